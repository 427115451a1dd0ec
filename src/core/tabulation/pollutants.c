#include "tabulation/pollutants.h"

#include "base/error.h"
#include "flamelet/chemistry.h"

#include <stdio.h>
#include <string.h>

/* Less fixed nitrogen than this is the solver's noise, and nothing destroys it. */
static const double TRACE = 1e-9;

/* The kg of NO that 1 kg of a species stands for. Those with two atoms of nitrogen, as N2O and NNH,
 * go back and forth to N2 and are not fixed; the exceptions are the dimers N2O3, N2O4 and N2O5. */
static double fixed_in(const sf_species *species) {
    const double *atoms = species->atoms, nitrogen = atoms[SF_NITROGEN];
    return nitrogen == 1 || atoms[SF_OXYGEN] > nitrogen
               ? nitrogen * (sf_atomic_mass[SF_NITROGEN] + sf_atomic_mass[SF_OXYGEN]) /
                     species->molecule.molar_mass
               : 0;
}

static bool is_NO(const sf_species *species) {
    const double *atoms = species->atoms;
    return atoms[SF_NITROGEN] == 1 && atoms[SF_OXYGEN] == 1 && fabs(fixed_in(species) - 1) < 0.01;
}

sf_status sf_pollutants_read(const char *list, bool *wanted, sf_error *error) {
    char text[256], *names[4];
    snprintf(text, sizeof text, "%s", list ? list : "");
    const size_t count = sf_text_split(text, ", ()", names, sizeof names / sizeof *names);
    *wanted = count > 0;
    return count > 1 || (count == 1 && !sf_text_same(names[0], "NO"))
               ? SF_REFUSE(error, "pollutants", "pollutants is '%.100s'; allowed: NO", list)
               : SF_OK;
}

/* A fuel's own nitrogen would enter with its vapour, and mostly leave as N2 within the flame. NO
 * would be the small difference of two rates that no table holds well enough. */
static sf_status check_streams(const sf_streams *streams, sf_error *error) {
    const sf_chemistry *chemistry = streams->chemistry;
    const sf_mechanism *mechanism = &chemistry->mechanism;
    if (sf_names_find(sf_chemistry_names(mechanism), sf_name("NO")) == mechanism->species_count) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants has 'NO'; that is allowed only with a mechanism that has the "
                         "species NO, and this one has not");
    }
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        const sf_species *species = mechanism->species + k;
        const bool fuel = k == chemistry->species[SF_FUEL] ||
                          (chemistry->carrier[k] + chemistry->oxidiser[k] > 0 &&
                           species->atoms[SF_CARBON] + species->atoms[SF_HYDROGEN] > 0);
        if (fuel && species->atoms[SF_NITROGEN] > 0) {
            return SF_REFUSE(error, "pollutants",
                             "pollutants has 'NO'; that is allowed only with fuels that hold no "
                             "nitrogen, and '%s' does",
                             species->molecule.name);
        }
    }
    return SF_OK;
}

sf_status sf_pollutants_choose(const sf_input *input, sf_origin *origin, sf_error *error) {
    sf_streams *streams = &origin->streams;
    bool wanted = false;
    SF_TRY(
        sf_pollutants_read(SF_GIVEN(input, pollutants) ? input->pollutants : NULL, &wanted, error));
    if (!wanted) {
        origin->setting[sf_declaration_find("pollutants")] = NULL;
        return SF_OK;
    }
    if (!streams->chemistry) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants has 'NO'; that is allowed only together with a mechanism");
    }
    SF_TRY(check_streams(streams, error));
    if (streams->mixture.tabulated + SF_POLLUTANT_VARIABLES > SF_MOST_TABULATED) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants has 'NO'; that is allowed beside at most %d tabulated "
                         "species, and there are %zu",
                         SF_MOST_TABULATED - SF_POLLUTANT_VARIABLES, streams->mixture.tabulated);
    }
    for (size_t i = 0; i < SF_POLLUTANT_VARIABLES; ++i, ++streams->mixture.tabulated) {
        snprintf(origin->minor[origin->minors++].name, SF_NAME_SIZE, "%s",
                 sf_derived_name((sf_derived)i));
    }
    return SF_OK;
}

double sf_pollutants_pressure(const sf_mechanism *mechanism, double density, double T,
                              const double *Y) {
    double moles = 0;
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        moles += Y[k] / mechanism->species[k].molecule.molar_mass;
    }
    return density * SF_GAS_CONSTANT * T * moles;
}

/* The net gain of fixed nitrogen [kg/m3/s]. `work` holds a number a species, and the scratch. */
static double fixation(const sf_mechanism *mechanism, double p, double T, const double *Y,
                       double *work) {
    double sum = 0;
    sf_kinetics_production(mechanism, p, T, Y, work + mechanism->species_count, work, NULL);
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        sum += fixed_in(mechanism->species + k) * work[k];
    }
    return sum;
}

/* By how much the gas was hotter before it made its NO. `work` holds two numbers a species. */
static double cooling_by_NO(const sf_mechanism *mechanism, double T, const double *Y,
                            double *work) {
    const size_t count = mechanism->species_count;
    double heat = 0, capacity = 0;
    sf_mechanism_thermo(mechanism, SF_T_STANDARD, work, work + count);
    for (size_t k = 0; k < count; ++k) {
        heat += is_NO(mechanism->species + k) ? Y[k] * work[count + k] : 0;
    }
    sf_mechanism_thermo(mechanism, T, work, work + count);
    for (size_t k = 0; k < count; ++k) {
        capacity += Y[k] * work[k];
    }
    return heat / capacity;
}

/* Only fixed nitrogen can be destroyed, so the same gas without it shows the production alone. */
bool sf_pollutants_sample(const sf_mechanism *mechanism, double p, double T, const double *Y,
                          double *values) {
    SF_SCOPED_ARENA(arena);
    const size_t count = mechanism->species_count;
    double *own = sf_arena_doubles(&arena, 3 * count + sf_mechanism_scratch(mechanism));
    if (!own) {
        return false;
    }
    double fixed = TRACE, converted = 0;
    for (size_t k = 0; k < count; ++k) {
        own[k] = sf_max(Y[k], 0);
        const double part = fixed_in(mechanism->species + k) * own[k];
        fixed += part;
        converted += is_NO(mechanism->species + k) ? 0 : part;
    }
    const double volume = sf_pollutants_pressure(mechanism, 1, T, own) / p,
                 net = fixation(mechanism, p, T, own, own + count),
                 before = T + cooling_by_NO(mechanism, T, own, own + count);
    for (size_t k = 0; k < count; ++k) {
        own[k] = fixed_in(mechanism->species + k) > 0 ? 0 : own[k];
    }
    const double gross = sf_max(fixation(mechanism, p, before, own, own + count), 0);
    values[SF_NO_PRODUCTION] = volume * gross;
    values[SF_NO_DESTRUCTION] = volume * sf_max(gross - net, 0) / fixed;
    values[SF_NO_CONVERTED] = converted;
    return true;
}

bool sf_pollutants_profile(const sf_streams *streams, const sf_flamelet *flamelet, size_t stride,
                           double *values) {
    SF_SCOPED_ARENA(arena);
    const sf_mechanism *mechanism = &streams->chemistry->mechanism;
    const size_t count = mechanism->species_count;
    const double *T = sf_flamelet_profile(flamelet, "T");
    double *Y = sf_arena_doubles(&arena, flamelet->points * count);
    for (size_t k = 0; Y && k < count; ++k) {
        const double *profile = sf_result_species(flamelet, mechanism->species[k].molecule.name);
        for (size_t i = 0; i < flamelet->points; ++i) {
            Y[i * count + k] = profile[i];
        }
    }
    bool sound = Y != NULL;
    for (size_t i = 0; sound && i < flamelet->points; ++i) {
        sound = sf_pollutants_sample(mechanism, streams->pressure, T[i], Y + i * count,
                                     values + i * stride);
    }
    return sound;
}
