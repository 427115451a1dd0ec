/* From a case's description to the settings of its table. docs/start/own-case.md gives the rules.
 */
#include "base/error.h"
#include "inference/liquids.h"
#include "inference/roles.h"
#include "inference/watch.h"
#include "numerics/scalar.h"
#include "table/grid.h"

#include <string.h>

/* Inlets whose mass fractions are this near to their mean make one stream. */
static const double ALIKE = 5e-3;

/* Above this temperature [K], common fuels ignite by themselves within a second. */
static const double AUTOIGNITING = 650;

typedef struct {
    sf_case *description;
    sf_settings *settings;
    bool restarted; /* with the same fuel and carrier, so that the table should stay */
    sf_error *error;
} inference;

static bool is_set(const inference *at, const char *name) {
    return sf_settings_get(at->settings, name) != NULL;
}

static bool is_choice(const inference *at, const char *name, const char *choice) {
    return is_set(at, name) && sf_text_same(sf_settings_get(at->settings, name), choice);
}

static bool has_progress(const inference *at) { return is_choice(at, "progress", "transported"); }

static sf_status infer(const inference *at, const char *name, const char *value) {
    sf_error cause;
    if (value && !is_set(at, name) && sf_settings_set(at->settings, name, value, &cause) != SF_OK) {
        return SF_REFUSE(at->error, name, "as inferred from the case, %.1800s. Set it here instead",
                         cause.message);
    }
    return SF_OK;
}

/* What was read off the cells burns away, so it is always taken from the earlier run. */
static sf_status infer_once(const inference *at, const char *name, const char *value, bool cells) {
    sf_case *description = at->description;
    if (is_set(at, name)) {
        return SF_OK;
    }
    const char *kept = cells || at->restarted ? sf_note_find(description->remembered, name) : NULL;
    if (!kept) {
        sf_note_set(&description->arena, &description->remembered, name, value);
    } else if (!cells && sf_setting_gap(description, name, kept, value) > 1) {
        sf_case_warn(description,
                     "the restart keeps '%s', but the case now gives another value. To build the "
                     "table anew, set '%s' in sprayFlameletCoeffs",
                     sf_value_entry(name, kept).text, sf_value_entry(name, value).text);
    }
    return infer(at, name, kept ? kept : value);
}

static sf_status infer_gas(const inference *at, const sf_inflow *gas, const char *composition,
                           const char *temperature) {
    sf_case *description = at->description;
    const bool cells = gas == &description->interior;
    const double *Y = gas->Y, fuel = sf_case_fuel_in(description, gas->Y);
    /* A premixed charge lies on the way from its air to its fuel. */
    if (cells && has_progress(at) && fuel > 0 && fuel < 1) {
        for (size_t k = 0; k < description->count; ++k) {
            description->mixed.Y[k] = sf_case_is_fuel(description, k) ? 0 : gas->Y[k] / (1 - fuel);
        }
        Y = description->mixed.Y;
    }
    SF_TRY(infer_once(at, composition, sf_value_composition(description, Y).text, cells));
    return infer_once(at, temperature, sf_value_number(gas->T, 6).text, cells);
}

static sf_status infer_stream(const inference *at, sf_patch_role role, const char *composition,
                              const char *temperature) {
    sf_case *description = at->description;
    const sf_inflow *mixed = sf_case_mix(description, role, false);
    SF_EACH(const sf_patch, patch, description->patches) {
        double gap = 0;
        for (size_t k = 0; patch->role == role && k < description->count; ++k) {
            gap = sf_max(gap, fabs(patch->typical->Y[k] - mixed->Y[k]));
        }
        if (gap >= ALIKE && !is_set(at, composition)) {
            return SF_REFUSE(
                at->error, composition,
                "%s is missing, and cannot be inferred: the inlets %.500s differ. A table has one: "
                "give "
                "that of the inlet that feeds the flame, or their mixture, '%.1000s'",
                composition, sf_value_patches(description, role).text,
                sf_value_entry(composition, sf_value_composition(description, mixed->Y).text).text);
        }
        if (patch->role == role && !is_set(at, temperature) &&
            fabs(patch->typical->T - mixed->T) > SF_TOLERATED_KELVINS) {
            sf_case_warn(description,
                         "inlet %s is at %.0f K, but a table has one %s: the inlets' mean, %.0f K. "
                         "Set %s to that of the inlet that feeds the flame",
                         patch->name, patch->typical->T, temperature, mixed->T, temperature);
        }
    }
    return infer_gas(at, mixed, composition, temperature);
}

/* 0 if no injector gives fuel. */
static double liquid_temperature(const sf_case *description) {
    double sum = 0, total = 0;
    SF_EACH(const sf_injector, injector, description->injectors) {
        sum += sf_injector_weight(description, injector) * injector->T;
        total += sf_injector_weight(description, injector);
    }
    return total > 0 ? sum / total : 0;
}

static sf_status fit_sizes(const sf_case *description, sf_settings *fitted, sf_error *error) {
    size_t count = 0;
    SF_EACH(const sf_injector, injector, description->injectors) { count += injector->droplets; }
    SF_SCOPED_ARENA(arena);
    double *diameter = sf_arena_doubles(&arena, count + 1),
           *mass = sf_arena_doubles(&arena, count + 1);
    if (arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    count = 0;
    SF_EACH(const sf_injector, injector, description->injectors) {
        const double weight = sf_injector_weight(description, injector);
        double total = 0;
        for (size_t i = 0; i < injector->droplets; ++i) {
            total += injector->mass[i];
        }
        for (size_t i = 0; weight > 0 && total > 0 && i < injector->droplets; ++i, ++count) {
            diameter[count] = injector->diameter[i];
            mass[count] = weight * injector->mass[i] / total;
        }
    }
    return count ? sf_settings_fit_sizes(fitted, count, diameter, mass, error) : SF_OK;
}

static sf_status take_sizes(const inference *at, sf_settings *fitted) {
    SF_TRY(fit_sizes(at->description, fitted, at->error));
    const char *diameter = sf_settings_get(fitted, "diameter");
    double loading = 0;
    sf_text_number(sf_settings_get(at->settings, "loading"), &loading);
    if (!diameter) {
        return loading > 0 ? SF_REFUSE(at->error, "diameter",
                                       "diameter is missing, and no injector has a "
                                       "sizeDistribution. Allowed: a number from 1e-07 to 0.002 m")
                           : SF_OK;
    }
    SF_TRY(infer_once(at, "diameter", diameter, false));
    const char *spread = sf_settings_get(fitted, "spread");
    return spread && !is_choice(at, "model", "potentialFlow")
               ? infer_once(at, "spread", spread, false)
               : SF_OK;
}

static sf_status infer_droplets(const inference *at) {
    const double T = liquid_temperature(at->description);
    if (T == 0) {
        return SF_OK;
    }
    SF_TRY(infer_once(at, "TLiquid", sf_value_number(T, 6).text, false));
    if (is_set(at, "diameter") || is_set(at, "histogram")) {
        return SF_OK;
    }
    sf_settings *fitted = NULL;
    SF_TRY(sf_settings_create(&fitted, at->error));
    const sf_status status = take_sizes(at, fitted);
    sf_settings_destroy(fitted);
    return status;
}

/* The fuel, with its rivals in the proportions of the droplets. */
static const double *vapour_of(sf_case *description) {
    double *Y = description->mixed.Y, sum = 0;
    for (size_t k = 0; k < description->count; ++k) {
        Y[k] = 0;
        SF_EACH(const sf_injector, injector, description->injectors) {
            Y[k] += k == description->fuel || description->species[k].rival
                        ? sf_injector_weight(description, injector) * injector->Y[k]
                        : 0;
        }
        sum += Y[k];
    }
    for (size_t k = 0; k < description->count; ++k) {
        Y[k] = sum > 0 ? Y[k] / sum : k == description->fuel;
    }
    return Y;
}

/* An injector in still air. Its vapour is the fuel stream, unless a loading has the air carry its
 * droplets into the flame. */
static sf_status infer_injected(const inference *at) {
    sf_case *description = at->description;
    const double T = liquid_temperature(description), *vapour = vapour_of(description);
    const char *stream = sf_settings_get(at->settings, "fuelStream"),
               *air = sf_settings_get(at->settings, "TOxidiser");
    SF_TRY(sf_case_check_rivals(description, vapour, false, at->error));
    SF_TRY(infer(at, "loading", "0"));
    double loading = 0;
    sf_text_number(sf_settings_get(at->settings, "loading"), &loading);
    if (loading > 0 && T > 0 && !stream && !is_choice(at, "model", "potentialFlow")) {
        SF_TRY(infer(at, "fuelStream", sf_settings_get(at->settings, "oxidiser")));
        return infer(at, "TFuel", air);
    }
    const bool pure = !stream || sf_listed_fraction(description, stream, description->fuel) == 1,
               evaporated =
                   T > 0 && pure && loading == 0 && !is_choice(at, "model", "potentialFlow");
    SF_TRY(infer(at, "fuelStream",
                 sf_case_has_parts(description) ? "fuel:1"
                                                : sf_value_composition(description, vapour).text));
    SF_TRY(T > 0 ? infer_once(at, "TFuel", sf_value_number(T, 6).text, false)
                 : infer(at, "TFuel", air));
    return infer(at, "fuelPhase", evaporated ? "liquid" : NULL);
}

static sf_status infer_fuel_stream(const inference *at, double liquid) {
    sf_case *description = at->description;
    const sf_inflow *carrier = sf_case_mix(description, SF_CARRIER_PATCH, false);
    if (carrier->area == 0) {
        return infer_injected(at);
    }
    const double gas = carrier->mass_flow;
    SF_TRY(sf_case_check_rivals(description, carrier->Y, liquid > 0, at->error));
    SF_TRY(infer_stream(at, SF_CARRIER_PATCH, "fuelStream", "TFuel"));
    if (liquid > 0 && gas == 0) {
        SF_TRY(infer(at, "loading",
                     at->restarted ? sf_note_find(description->remembered, "loading") : NULL));
        return is_set(at, "loading")
                   ? SF_OK
                   : SF_REFUSE(at->error, "loading",
                               "loading is missing, and the case does not give the gas flow "
                               "through %s. Allowed: kg of liquid per kg of carrier gas, from 0 to "
                               "10; the injectors give %g kg/s",
                               sf_value_patches(description, SF_CARRIER_PATCH).text, liquid);
    }
    /* Each cell picks its own loading, so two digits do. */
    return infer_once(at, "loading", sf_value_number(liquid > 0 ? liquid / gas : 0, 2).text, false);
}

static bool is_premixed(const inference *at, const char *stream) {
    const sf_case *description = at->description;
    const char *text = sf_settings_get(at->settings, stream);
    bool fuel = false;
    for (size_t k = 0; k < description->count; ++k) {
        fuel |= sf_case_is_fuel(description, k) && sf_listed_fraction(description, text, k) > 0;
    }
    return fuel && sf_listed_fraction(description, text, description->oxygen) > 0;
}

/* Says when a case would need a progress variable. */
static void advise(const inference *at, bool premixed) {
    double T = 0;
    sf_text_number(sf_settings_value(at->settings, "TOxidiser"), &T);
    if (!is_set(at, "progress") && (premixed || T > AUTOIGNITING)) {
        at->description->advice =
            premixed
                ? "a stream is premixed, but no flame can propagate into it. For that, name a "
                  "mechanism and set 'progress transported;'"
                : "the oxidiser is hot enough to autoignite, but whatever mixes burns at once. "
                  "For a delay, name a mechanism and set 'progress transported;'";
    }
}

static sf_status infer_chemistry(const inference *at) {
    const bool premixed = is_premixed(at, "fuelStream") || is_premixed(at, "oxidiser");
    advise(at, premixed);
    /* Infinitely fast chemistry would burn such a stream at its inlet. */
    if (premixed || has_progress(at)) {
        SF_TRY(infer(at, "mechanism", sf_note_find(at->description->suggested, "mechanism")));
    }
    const char *own = sf_note_find(at->description->suggested, "transport");
    const bool lewis = is_set(at, "LeF") || is_set(at, "LeO") || is_set(at, "Le");
    /* A resolved flame ignites as the solver's own diffusion makes it. */
    if (has_progress(at) && is_choice(at, "variance", "none") && !lewis &&
        !is_set(at, "diffusion")) {
        return infer(at, "transport", own);
    }
    if (is_set(at, "mechanism") || is_choice(at, "model", "potentialFlow")) {
        return SF_OK;
    }
    return infer(at, "transport", own && lewis ? "constantLewis" : own);
}

/* The species that are written as fields must be in the table. */
static sf_status add_fields(const inference *at) {
    const char *fields = sf_note_find(at->description->suggested, "fields"),
               *given = sf_settings_get(at->settings, "species");
    sf_value list = {""}, all = {""};
    char *names[SF_MOST_VARIABLES];
    sf_text_append(list.text, sizeof list.text, "%s",
                   fields && is_set(at, "mechanism") ? fields : "");
    sf_text_append(all.text, sizeof all.text, "%s", given ? given : "");
    const size_t count = sf_text_split(list.text, "() ", names, SF_MOST_VARIABLES);
    for (size_t i = 0; i < count && i < SF_MOST_VARIABLES; ++i) {
        sf_text_append(all.text, sizeof all.text, "%s%s", *all.text ? " " : "", names[i]);
    }
    return count ? sf_settings_set(at->settings, "species", all.text, at->error) : SF_OK;
}

/* A premixed charge in a closed vessel ignites all at once, and so at constant volume. */
static sf_status infer_reactor(const inference *at) {
    const sf_case *description = at->description;
    const bool charge = !description->patches && !description->injectors &&
                        !is_set(at, "pressureRange") &&
                        sf_case_fuel_in(description, description->interior.Y) > SF_TRACE;
    return charge || sf_note_find(description->remembered, "reactor")
               ? infer_once(at, "reactor", "constantVolume", true)
               : SF_OK;
}

/* A restart keeps its table while the fuel, the carrier and the presence of a spray stay. */
static void recall(inference *at, bool spray) {
    sf_case *description = at->description;
    sf_value basis = {""};
    sf_text_append(basis.text, sizeof basis.text, "%s %s (%s)", description->fuel_name,
                   spray ? "spray" : "gas", sf_value_patches(description, SF_CARRIER_PATCH).text);
    const char *earlier = sf_note_find(description->remembered, "basis");
    at->restarted = earlier && strcmp(earlier, basis.text) == 0;
    sf_note_set(&description->arena, &description->remembered, "basis", basis.text);
    sf_note_set(&description->arena, &description->remembered, "fuel", description->fuel_name);
}

static sf_status carry_droplets(const inference *at, bool finite_rates) {
    double loading = 1;
    return is_set(at, "loading") &&
                   sf_text_number(sf_settings_get(at->settings, "loading"), &loading) &&
                   loading == 0
               ? SF_REFUSE(at->error, "droplets",
                           "droplets is 'on'; that is allowed only with a loading above 0, or with "
                           "none given")
               : sf_case_carry_droplets(at->description, finite_rates, at->error);
}

sf_status sf_case_infer(sf_case *description, double start, double end, sf_settings *settings,
                        sf_error *error) {
    inference at = {description, settings, false, error};
    const sf_note *suggested = description->suggested;
    sf_case_find_typical(description);
    SF_TRY(sf_case_choose_fuel(description, sf_settings_get(settings, "fuel"), error));
    const bool named = is_set(&at, "fuel"), finite = is_set(&at, "mechanism") || has_progress(&at);
    SF_TRY(infer(&at, "fuel", named ? NULL : sf_case_fuel_value(description).text));
    sf_case_assign_patches(description, finite);
    SF_TRY(is_choice(&at, "droplets", "on") ? carry_droplets(&at, finite) : SF_OK);
    SF_TRY(named ? SF_OK : sf_case_check_streams(description, finite, error));
    const double liquid = sf_case_liquid_flow(description, start, end);
    recall(&at, liquid > 0);

    const char *outlets = sf_note_find(suggested, "p"), *mean = sf_note_find(suggested, "pMean");
    if (outlets || mean) {
        SF_TRY(infer_once(&at, "p", outlets ? outlets : mean, !outlets));
    }
    SF_TRY(*sf_value_patches(description, SF_OXIDISER_PATCH).text
               ? infer_stream(&at, SF_OXIDISER_PATCH, "oxidiser", "TOxidiser")
               : infer_gas(&at, &description->interior, "oxidiser", "TOxidiser"));
    SF_TRY(infer_fuel_stream(&at, liquid));
    SF_TRY(infer_droplets(&at));
    SF_TRY(infer(&at, "variance", sf_note_find(suggested, "variance")));
    SF_TRY(infer_chemistry(&at));
    SF_TRY(add_fields(&at));
    SF_TRY(!outlets && has_progress(&at) ? infer_reactor(&at) : SF_OK);
    return description->arena.failed ? SF_OUT_OF_MEMORY(error) : SF_OK;
}

const char *sf_case_advice(const sf_case *description) { return description->advice; }
