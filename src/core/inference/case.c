/* Takes in the description of a case. */
#include "inference/case.h"

#include "base/error.h"
#include "gas/blend.h"
#include "spray/names.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *copy_of(sf_arena *arena, const void *from, size_t count, size_t size) {
    void *copy = sf_arena_take(arena, count + 1, size);
    return copy && count ? memcpy(copy, from, count * size) : copy;
}

static const char *copy_text(sf_arena *arena, const char *text) {
    return text ? copy_of(arena, text, strlen(text), 1) : NULL;
}

static sf_status outcome(const sf_case *description, sf_error *error) {
    return description->arena.failed ? SF_OUT_OF_MEMORY(error) : SF_OK;
}

static sf_flammability flammability_of(const char *name, double molar_mass) {
    static const char *const spent[] = {"air", "Ar", "He", "Ne", "Kr", "Xe", "SO2", "SF6", "water"};
    for (size_t i = 0; i < sizeof spent / sizeof *spent; ++i) {
        if (sf_text_same(name, spent[i])) {
            return SF_SPENT;
        }
    }
    for (int isomer = 0; isomer < 2; ++isomer) {
        double atoms[SF_ELEMENTS];
        if (fabs(sf_gas_formula(name, isomer, atoms) - molar_mass) <= 0.01 * molar_mass) {
            return sf_oxygen_demand(atoms) > 0 ? SF_BURNS : SF_SPENT;
        }
    }
    return SF_MAY_BURN;
}

sf_status sf_case_create(size_t species, const char *const *names, const double *molar_mass,
                         const char *inert, sf_case **description, sf_error *error) {
    sf_case *made = *description = calloc(1, sizeof *made);
    if (!made) {
        return SF_OUT_OF_MEMORY(error);
    }
    made->species = sf_arena_take(&made->arena, species + 1, sizeof *made->species);
    made->interior.Y = sf_arena_doubles(&made->arena, species + 1);
    made->mixed.Y = sf_arena_doubles(&made->arena, species + 1);
    made->greatest = sf_arena_doubles(&made->arena, species + 1);
    for (; made->count < species && !made->arena.failed; ++made->count) {
        const size_t k = made->count;
        made->species[k] =
            (sf_case_species){.name = copy_text(&made->arena, names[k]),
                              .molar_mass = molar_mass[k],
                              .flammability = flammability_of(names[k], molar_mass[k])};
    }
    if (made->arena.failed) {
        sf_case_destroy(made);
        *description = NULL;
        return SF_OUT_OF_MEMORY(error);
    }
    made->fuel = species;
    made->inert = sf_case_find(made, inert);
    made->oxygen = sf_case_find(made, "O2");
    made->watch.liquid_flow = -1;
    return SF_OK;
}

void sf_case_destroy(sf_case *description) {
    if (description) {
        sf_arena_free(&description->arena);
        free(description);
    }
}

static sf_named species_at(const void *list, size_t index) {
    const sf_case_species *species = (const sf_case_species *)list + index;
    return (sf_named){species->name, species->molar_mass, NULL};
}

size_t sf_case_find(const sf_case *description, const char *name) {
    const sf_names names = {description->species, description->count, species_at};
    const size_t k = sf_names_find(names, sf_name(name));
    return k == description->count && sf_text_same(name, "fuel") ? description->fuel : k;
}

double sf_case_fuel_in(const sf_case *description, const double *Y) {
    double sum = 0;
    for (size_t k = 0; k < description->count; ++k) {
        sum += sf_case_is_fuel(description, k) ? Y[k] : 0;
    }
    return sum;
}

sf_patch *sf_case_patch(const sf_case *description, const char *name) {
    SF_EACH(sf_patch, patch, name ? description->patches : NULL) {
        if (strcmp(patch->name, name) == 0) {
            return patch;
        }
    }
    return NULL;
}

static sf_status check_numbers(const char *what, const char *where, size_t count,
                               const double *values, sf_error *error) {
    for (size_t i = 0; i < count; ++i) {
        if (!isfinite(values[i]) || fabs(values[i]) > 1e100) {
            return SF_REFUSE(error, "", "%s of %.200s is %g; allowed: a finite number", what, where,
                             values[i]);
        }
    }
    return SF_OK;
}

/* Where a patch prescribes fuel, that washes out whatever the patch only takes from its cells. The
 * inert species is what the others leave, whatever the patch says. */
static void complete(const sf_case *description, const double *Y, const bool *prescribed,
                     double *whole) {
    bool fuel = false;
    for (size_t k = 0; prescribed && k < description->count; ++k) {
        fuel |=
            prescribed[k] && description->species[k].flammability == SF_BURNS && Y[k] > SF_TRACE;
    }
    double sum = 0;
    for (size_t k = 0; k < description->count; ++k) {
        whole[k] = (fuel && !prescribed[k]) || k == description->inert ? 0 : sf_max(Y[k], 0);
        sum += whole[k];
    }
    whole[description->inert] = sf_max(1 - sum, 0);
}

static sf_patch *add_patch(sf_case *description, const char *name) {
    sf_patch **end = &description->patches;
    while (*end) {
        end = &(*end)->next;
    }
    sf_patch *patch = sf_arena_take(&description->arena, 1, sizeof *patch);
    const char *copy = copy_text(&description->arena, name);
    double *Y = sf_arena_doubles(&description->arena, description->count + 1);
    if (description->arena.failed) {
        return NULL;
    }
    *patch = (sf_patch){.name = copy, .observed.Y = Y};
    return *end = patch;
}

sf_status sf_case_add_inflow(sf_case *description, const char *patch, sf_inflow_kind kind,
                             double area, double mass_flow, double T, const double *Y,
                             const bool *prescribed, sf_error *error) {
    SF_TRY(check_numbers("the area, flow or temperature", patch, 3, (double[]){area, mass_flow, T},
                         error));
    SF_TRY(check_numbers("a mass fraction", patch, description->count, Y, error));
    sf_patch *own = sf_case_patch(description, patch);
    if (area <= 0 || (!own && kind == SF_INFLOW_OBSERVED)) {
        return SF_OK;
    }
    if (kind == SF_INFLOW_OBSERVED) {
        own->observed = (sf_inflow){NULL, area, sf_max(mass_flow, 0), T, own->observed.Y};
        complete(description, Y, prescribed, own->observed.Y);
        return SF_OK;
    }
    sf_inflow *inflow = sf_arena_take(&description->arena, 1, sizeof *inflow);
    double *whole = sf_arena_doubles(&description->arena, description->count + 1);
    own = own ? own : add_patch(description, patch);
    if (!own || !inflow || !whole) {
        return SF_OUT_OF_MEMORY(error);
    }
    complete(description, Y, prescribed, whole);
    *inflow = (sf_inflow){own->history, area, sf_max(mass_flow, 0), T, whole};
    own->history = inflow;
    own->inlet |= kind == SF_INFLOW_INLET;
    return SF_OK;
}

sf_status sf_case_add_injector(sf_case *description, const char *patch, double start, double end,
                               double mass_flow, double loading, double T, const double *Y,
                               size_t droplets, const double *diameter, const double *mass,
                               sf_error *error) {
    SF_TRY(check_numbers("a time, the flow or the temperature", "an injector", 5,
                         (double[]){start, end, mass_flow, loading, T}, error));
    SF_TRY(check_numbers("a mass fraction", "an injector", description->count, Y, error));
    SF_TRY(check_numbers("a droplet's mass", "an injector", droplets, mass, error));
    sf_arena *arena = &description->arena;
    sf_injector **last = &description->injectors,
                *injector = sf_arena_take(arena, 1, sizeof **last);
    const sf_injector whole = {
        .patch = copy_text(arena, patch),
        .start = start,
        .end = end,
        .mass_flow = sf_max(mass_flow, 0),
        .loading = sf_max(loading, 0),
        .T = T,
        .Y = copy_of(arena, Y, description->count, sizeof *Y),
        .droplets = droplets,
        .diameter = copy_of(arena, diameter, droplets, sizeof *diameter),
        .mass = copy_of(arena, mass, droplets, sizeof *mass),
    };
    SF_TRY(outcome(description, error));
    while (*last) {
        last = &(*last)->next;
    }
    *injector = whole;
    *last = injector;
    return SF_OK;
}

sf_status sf_case_set_interior(sf_case *description, double T, const double *Y,
                               const double *greatest, sf_error *error) {
    SF_TRY(check_numbers("the temperature", "the cells", 1, &T, error));
    SF_TRY(check_numbers("a mass fraction", "the cells", description->count, Y, error));
    SF_TRY(check_numbers("a mass fraction", "the cells", description->count, greatest, error));
    description->interior.T = T;
    memcpy(description->interior.Y, Y, description->count * sizeof *Y);
    memcpy(description->greatest, greatest, description->count * sizeof *Y);
    return SF_OK;
}

sf_status sf_case_choose_carrier(sf_case *description, size_t count, const char *const *patches,
                                 sf_error *error) {
    for (size_t i = 0; i < count; ++i) {
        sf_patch *patch = sf_case_patch(description, patches[i]);
        if (!patch) {
            char inlets[1024] = "";
            SF_EACH(const sf_patch, inlet, description->patches) {
                sf_text_append(inlets, sizeof inlets, inlet->inlet ? " %s" : "%.0s", inlet->name);
            }
            return SF_REFUSE(error, "carrierPatches",
                             "carrierPatches has '%.200s'; allowed are the inlets:%s", patches[i],
                             *inlets ? inlets : " none");
        }
        patch->role = SF_CARRIER_PATCH;
    }
    description->carrier_chosen = true;
    return SF_OK;
}

const char *sf_note_find(const sf_note *notes, const char *name) {
    SF_EACH(const sf_note, note, notes) {
        if (strcmp(note->name, name) == 0) {
            return note->value;
        }
    }
    return NULL;
}

void sf_note_set(sf_arena *arena, sf_note **notes, const char *name, const char *value) {
    while (*notes && strcmp((*notes)->name, name) != 0) {
        notes = &(*notes)->next;
    }
    sf_note *note = sf_arena_take(arena, 1, sizeof *note);
    const sf_note whole = {*notes ? (*notes)->next : NULL, copy_text(arena, name),
                           copy_text(arena, value)};
    if (!arena->failed) {
        *note = whole;
        *notes = note;
    }
}

static const char *note_at(const sf_note *note, size_t index, const char **value) {
    for (; note && index > 0; --index) {
        note = note->next;
    }
    if (note && value) {
        *value = note->value;
    }
    return note ? note->name : NULL;
}

sf_status sf_case_suggest(sf_case *description, const char *name, const char *value,
                          sf_error *error) {
    if (*value) {
        sf_note_set(&description->arena, &description->suggested, name, value);
    }
    return outcome(description, error);
}

sf_status sf_case_remember(sf_case *description, const char *name, const char *value,
                           sf_error *error) {
    sf_note_set(&description->arena, &description->remembered, name, value);
    return outcome(description, error);
}

const char *sf_case_memory(const sf_case *description, size_t index, const char **value) {
    return note_at(description->remembered, index, value);
}

void sf_case_warn(sf_case *description, const char *format, ...) {
    char text[sizeof(sf_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sf_note_set(&description->arena, &description->warnings, text, "");
}

const char *sf_case_warning(const sf_case *description, size_t index) {
    return note_at(description->warnings, index, NULL);
}

const char *sf_case_fuel(const sf_case *description) { return description->fuel_name; }

const char *sf_case_carrier(const sf_case *description, size_t index) {
    SF_EACH(const sf_patch, patch, description->patches) {
        if (patch->role == SF_CARRIER_PATCH && index-- == 0) {
            return patch->name;
        }
    }
    return NULL;
}
