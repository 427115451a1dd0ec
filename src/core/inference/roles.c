#include "inference/roles.h"

#include "base/error.h"
#include "inference/flows.h"
#include "inference/liquids.h"
#include "spray/blend.h"

/* Air is richer in oxygen than this, and a pilot's burnt gas poorer. */
static const double AIR_OXYGEN = 0.08;

/* A gas is a second fuel, and no mere by-product, above this part of the main one. */
static const double RIVAL = 0.1;

/* Where the fuel is sought, in this order. */
typedef enum { DROPLETS, INLETS, CELLS, OPEN_PATCHES, PLACES } place;

static double most_of(const sf_case *description, place where, size_t k) {
    double most = where == CELLS ? description->greatest[k] : 0;
    SF_EACH(const sf_injector, injector, where == DROPLETS ? description->injectors : NULL) {
        most = sf_max(most, injector->Y[k]);
    }
    SF_EACH(const sf_patch, patch, description->patches) {
        if (where == (patch->inlet ? INLETS : OPEN_PATCHES)) {
            most = sf_max(most, patch->typical->Y[k]);
        }
    }
    return most;
}

/* Takes the most plentiful fuel of a place as the case's, and marks its rivals. */
static bool pick_fuel(sf_case *description, place where) {
    double most = 0;
    for (size_t k = 0; k < description->count; ++k) {
        if (description->species[k].flammability != SF_SPENT &&
            most_of(description, where, k) > most) {
            most = most_of(description, where, k);
            description->fuel = k;
        }
    }
    for (size_t k = 0; most > 0 && k < description->count; ++k) {
        description->species[k].rival = description->species[k].flammability != SF_SPENT &&
                                        k != description->fuel &&
                                        most_of(description, where, k) > RIVAL * most;
    }
    return most > 0;
}

static sf_value species_of(const sf_case *description, bool fuels_only) {
    sf_value names = {""};
    for (size_t k = 0; k < description->count; ++k) {
        if (!fuels_only || description->species[k].flammability != SF_SPENT) {
            sf_text_append(names.text, sizeof names.text, " %s", description->species[k].name);
        }
    }
    return names;
}

static sf_status refuse_species(const sf_case *description, const char *lacking, sf_error *error) {
    return SF_REFUSE(error, "fuel",
                     "nothing can burn in this case: it has no %s among its species,%s. Add the "
                     "fuel, O2, CO2 and H2O to the case's species, or set 'combustionModel none;'",
                     lacking, species_of(description, false).text);
}

static sf_status find_fuel(sf_case *description, const char **name, sf_error *error) {
    for (place where = DROPLETS; where < PLACES; ++where) {
        /* What was in the cells may have burnt since an earlier run. */
        *name = where == INLETS  ? sf_note_find(description->suggested, "fuel")
                : where == CELLS ? sf_note_find(description->remembered, "fuel")
                                 : NULL;
        if (*name || pick_fuel(description, where)) {
            *name = *name ? *name : description->species[description->fuel].name;
            return SF_OK;
        }
    }
    return SF_REFUSE(
        error, "fuel",
        "fuel is missing, and no fuel is in the cells, flows in or evaporates into the "
        "gas. If one is added later, name it, as in 'fuel NAME;'. Allowed:%s",
        species_of(description, true).text);
}

sf_status sf_case_check_rivals(const sf_case *description, const double *fuel_stream, bool spray,
                               sf_error *error) {
    sf_value names = {""};
    bool together = true, any = false;
    for (size_t k = 0; k < description->count; ++k) {
        const sf_case_species *species = description->species + k;
        if (species->rival || k == description->fuel) {
            sf_text_append(names.text, sizeof names.text, " %s", species->name);
            together &= fuel_stream[k] > 0 && species->flammability == SF_BURNS && !spray;
            any |= species->rival;
        }
    }
    return together || !any
               ? SF_OK
               : SF_REFUSE(
                     error, "fuel",
                     "fuel is missing, and cannot be inferred. The fuels that flow in are:%s. "
                     "Several burn together only as one spray or one stream of gas, and if their "
                     "names are "
                     "their formulas. "
                     "Otherwise one alone burns: name it, as in 'fuel %s;'",
                     names.text, description->fuel_name);
}

sf_status sf_case_choose_fuel(sf_case *description, const char *named, sf_error *error) {
    if (!*species_of(description, true).text) {
        return refuse_species(description, "fuel", error);
    }
    if (description->oxygen == description->count) {
        return refuse_species(description, "O2", error);
    }
    if (sf_fuel_is_list(named)) {
        return sf_case_name_parts(description, named, error);
    }
    const bool inferred = !named;
    if (inferred) {
        SF_TRY(find_fuel(description, &named, error));
    }
    description->fuel = sf_case_find(description, named);
    if (description->fuel == description->count) {
        return SF_REFUSE(error, "fuel",
                         "fuel is '%.200s'; allowed are the case's species:%s. A formula must fit "
                         "one of them alone, and a mechanism's own name goes into fuelSpecies",
                         named, species_of(description, false).text);
    }
    description->fuel_name = description->species[description->fuel].name;
    if (inferred) {
        sf_case_find_parts(description);
    }
    return SF_OK;
}

static double oxygen_in(const sf_case *description, const sf_patch *patch) {
    return patch->typical->Y[description->oxygen];
}

/* Whether fuel is sprayed in steadily through this patch, or with NULL, through any. */
static bool is_sprayed(const sf_case *description, const sf_patch *patch) {
    bool sprayed = false;
    SF_EACH(const sf_injector, injector, description->injectors) {
        sprayed |= sf_case_fuel_in(description, injector->Y) > 0 && injector->patch &&
                   injector->mass_flow + injector->loading > 0 &&
                   (!patch || patch == sf_case_patch(description, injector->patch));
    }
    return sprayed;
}

static void assign_carrier(sf_case *description, bool finite_rates) {
    const size_t water = sf_case_find(description, "H2O");
    bool found = false, injected = false;
    SF_EACH(sf_patch, patch, description->patches) {
        const bool air = !finite_rates && oxygen_in(description, patch) > AIR_OXYGEN;
        if (patch->inlet && (sf_case_fuel_in(description, patch->typical->Y) > SF_TRACE ||
                             (is_sprayed(description, patch) && !air))) {
            patch->role = SF_CARRIER_PATCH;
            found = true;
        }
    }
    SF_EACH(const sf_injector, injector, description->injectors) {
        injected |= sf_injector_fuel_flow(description, injector) > 0;
    }
    SF_EACH(sf_patch, patch, found || is_sprayed(description, NULL) ? NULL : description->patches) {
        const double *Y = patch->typical->Y;
        const double spent = Y[description->oxygen] + sf_case_fraction(description, Y, water);
        /* An injector that sits in an inert stream is carried by it. Without one, fuel can still
         * come through a patch that prescribes no flow, such as a wall that gives off gas. */
        if (injected ? patch->inlet && spent < SF_TRACE
                     : sf_case_fuel_in(description, Y) > SF_TRACE && Y[description->oxygen] == 0) {
            patch->role = SF_CARRIER_PATCH;
        }
    }
}

/* Those inlets, or open patches, that are nearly as rich in oxygen as the richest. */
static bool assign_oxidiser(sf_case *description, bool inlets, double least) {
    double most = 0;
    SF_EACH(const sf_patch, patch, description->patches) {
        if (patch->inlet == inlets && patch->role == SF_OTHER_PATCH) {
            most = sf_max(most, oxygen_in(description, patch));
        }
    }
    SF_EACH(sf_patch, patch, most > least ? description->patches : NULL) {
        if (patch->inlet == inlets && patch->role == SF_OTHER_PATCH &&
            oxygen_in(description, patch) > sf_max(0.8 * most, least)) {
            patch->role = SF_OXIDISER_PATCH;
        }
    }
    return most > least;
}

static double distance_of(const sf_case *description, const sf_patch *patch) {
    sf_value name = {"distance "};
    double distance = 1e100;
    sf_text_append(name.text, sizeof name.text, "%s", patch->name);
    const char *known = sf_note_find(description->suggested, name.text);
    return known && sf_text_number(known, &distance) ? distance : 1e100;
}

sf_status sf_case_carry_droplets(sf_case *description, bool finite_rates, sf_error *error) {
    sf_patch *nearest = NULL;
    size_t inlets = 0;
    if (*sf_value_patches(description, SF_CARRIER_PATCH).text) {
        return SF_OK;
    }
    SF_EACH(sf_patch, patch, description->patches) {
        if (patch->role == SF_OXIDISER_PATCH && patch->inlet) {
            ++inlets;
            nearest =
                !nearest || distance_of(description, patch) < distance_of(description, nearest)
                    ? patch
                    : nearest;
        }
    }
    const char *lacking =
        !description->injectors       ? "an injector of fuel"
        : description->carrier_chosen ? "an inlet in carrierPatches, or no such entry"
        : !finite_rates               ? "a mechanism, since air with droplets is premixed"
        : inlets < 2 ? "two inlets of air, of which one is the carrier and one the oxidiser. In a "
                       "single stream or in still air, give a loading instead"
        : distance_of(description, nearest) == 1e100
            ? "carrierPatches, since the injector's place is not known"
            : NULL;
    if (lacking) {
        return SF_REFUSE(error, "droplets", "droplets is 'on'; that is allowed only with %s",
                         lacking);
    }
    nearest->role = SF_CARRIER_PATCH;
    return SF_OK;
}

void sf_case_assign_patches(sf_case *description, bool finite_rates) {
    if (!description->carrier_chosen) {
        assign_carrier(description, finite_rates);
    }
    const double inside = description->interior.Y[description->oxygen];
    if (!assign_oxidiser(description, true, AIR_OXYGEN) &&
        !(inside <= AIR_OXYGEN && assign_oxidiser(description, false, AIR_OXYGEN))) {
        /* A diluted oxidiser, as in a hot coflow, unless the cells hold more oxygen. */
        assign_oxidiser(description, true, sf_max(0.8 * inside, SF_TRACE));
    }
}
