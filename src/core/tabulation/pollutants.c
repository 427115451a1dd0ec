#include "tabulation/pollutants.h"

#include "base/error.h"
#include "flamelet/chemistry.h"
#include "pollutants/burnout.h"
#include "pollutants/nitrogen.h"
#include "pollutants/soot.h"

#include <stdio.h>
#include <string.h>

static const double ACETYLENE[SF_ELEMENTS] = {2, 2}, MONOXIDE[SF_ELEMENTS] = {1, 0, 1};

/* Fewer hydrocarbons than this are the solver's noise. */
static const double TRACE = 1e-6;

sf_status sf_pollutants_read(const char *list, unsigned *wanted, sf_error *error) {
    static const char *const known[] = {"NO", "CO", "soot"};
    enum { KNOWN = sizeof known / sizeof *known };
    char text[256], *names[KNOWN + 1];
    const bool whole = (size_t)snprintf(text, sizeof text, "%s", list ? list : "") < sizeof text;
    const size_t count = sf_text_split(text, ", ()", names, KNOWN + 1);
    size_t found = 0;
    *wanted = 0;
    for (size_t i = 0; i < count && i <= KNOWN; ++i) {
        for (unsigned k = 0; k < KNOWN; ++k) {
            if (sf_text_same(names[i], known[k]) && !(*wanted & 1U << k)) {
                *wanted |= 1U << k, ++found;
            }
        }
    }
    return whole && found == count
               ? SF_OK
               : SF_REFUSE(error, "pollutants",
                           "pollutants is '%.100s'; allowed: any of NO, CO and soot, each once",
                           list);
}

static bool fuel_holds(const sf_chemistry *chemistry, size_t element) {
    bool holds = false;
    for (size_t k = 0; k < chemistry->mechanism.species_count; ++k) {
        const double *atoms = chemistry->mechanism.species[k].atoms;
        holds |= atoms[element] > 0 &&
                 (k == chemistry->species[SF_FUEL] ||
                  (chemistry->carrier[k] + chemistry->oxidiser[k] > 0 &&
                   atoms[SF_CARBON] + atoms[SF_HYDROGEN] > 0 && sf_oxygen_demand(atoms) > 0));
    }
    return holds;
}

static sf_status check_mechanism(const sf_chemistry *chemistry, unsigned wanted, sf_error *error) {
    const sf_mechanism *mechanism = &chemistry->mechanism;
    const size_t none = mechanism->species_count;
    if (wanted & SF_POLLUTANT_NO &&
        sf_names_find(sf_chemistry_names(mechanism), sf_name("NO")) == none) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants has 'NO'; that is allowed only with a mechanism that has the "
                         "species NO, and this one has not");
    }
    if (wanted & ~(unsigned)SF_POLLUTANT_NO && !fuel_holds(chemistry, SF_CARBON)) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants has '%s'; that is allowed only with a fuel that holds carbon",
                         wanted & SF_POLLUTANT_CO ? "CO" : "soot");
    }
    if (wanted & SF_POLLUTANT_SOOT && sf_mechanism_find_atoms(mechanism, ACETYLENE) == none) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants has 'soot'; that is allowed only with a mechanism that has "
                         "its precursor C2H2, and this one has not");
    }
    return wanted & SF_POLLUTANT_CO ? sf_burnout_check(mechanism, error) : SF_OK;
}

/* CO cannot burn out where oxygen is short, or while hydrocarbons take the radicals and make more
 * of it. `work` holds a number a species, and the scratch. */
static bool is_flame_zone(const sf_mechanism *mechanism, double p, double T, const double *Y,
                          const double *sums, double *work) {
    if (sums[SF_EXCESS_FUEL] > 0 || sums[SF_UHC] < TRACE) {
        return sums[SF_EXCESS_FUEL] > 0;
    }
    sf_kinetics_production(mechanism, p, T, Y, work + mechanism->species_count, work, NULL);
    return work[sf_mechanism_find_atoms(mechanism, MONOXIDE)] > 0;
}

/* Writes those of `all` that belong to the wanted pollutants. False for lack of memory. */
static bool sample(const sf_streams *streams, unsigned wanted, double p, double T, const double *Y,
                   double all[SF_FUEL_LEFT]) {
    SF_SCOPED_ARENA(arena);
    const sf_chemistry *chemistry = streams->chemistry;
    const sf_mechanism *mechanism = &chemistry->mechanism;
    const sf_mixture *mixture = &streams->mixture;
    const size_t count = mechanism->species_count;
    double *own = sf_arena_doubles(&arena, 4 * count + sf_mechanism_scratch(mechanism));
    if (!own) {
        return false;
    }
    for (size_t k = 0; k < count; ++k) {
        const double *atoms = mechanism->species[k].atoms;
        own[k] = sf_max(Y[k], 0);
        all[SF_UHC] += atoms[SF_CARBON] > 0 && atoms[SF_HYDROGEN] > 0 ? own[k] : 0;
        all[SF_EXCESS_FUEL] += own[k] * chemistry->burnt[k][SF_O2] / mixture->yield[SF_O2];
    }
    all[SF_EXCESS_FUEL] = sf_max(all[SF_EXCESS_FUEL], 0);
    if (wanted & SF_POLLUTANT_NO) {
        const sf_nitrogen_rates rates = sf_nitrogen_rates_of(
            mechanism, fuel_holds(chemistry, SF_NITROGEN), p, T, own, own + count);
        all[SF_NO_PRODUCTION] = rates.production, all[SF_NO_DESTRUCTION] = rates.destruction;
        all[SF_NO_CONVERTED] = rates.converted;
    }
    if (wanted & SF_POLLUTANT_SOOT) {
        const sf_soot_rates rates = sf_soot_rates_of(
            T, p / sf_mechanism_pressure(mechanism, 1, T, own),
            own[sf_mechanism_find_atoms(mechanism, ACETYLENE)], own[chemistry->species[SF_O2]]);
        all[SF_SOOT_INCEPTION] = rates.inception, all[SF_SOOT_GROWTH] = rates.growth;
        all[SF_SOOT_OXIDATION] = rates.oxidation, all[SF_SOOT_PRECURSOR] = rates.carbon;
    }
    if (wanted & SF_POLLUTANT_CO && is_flame_zone(mechanism, p, T, own, all, own + count)) {
        all[SF_ZONE_SHARE] = 1;
        all[SF_ZONE_CO] = own[sf_mechanism_find_atoms(mechanism, MONOXIDE)];
        all[SF_ZONE_POOL] = sf_burnout_pool(mechanism, own);
    }
    return true;
}

sf_status sf_pollutants_choose(const sf_input *input, sf_origin *origin, sf_error *error) {
    sf_streams *streams = &origin->streams;
    unsigned wanted = 0;
    SF_TRY(
        sf_pollutants_read(SF_GIVEN(input, pollutants) ? input->pollutants : NULL, &wanted, error));
    if (!wanted) {
        origin->setting[sf_declaration_find("pollutants")] = NULL;
        return SF_OK;
    }
    if (!streams->chemistry) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants is '%s'; that is allowed only together with a mechanism",
                         input->pollutants);
    }
    SF_TRY(check_mechanism(streams->chemistry, wanted, error));
    const bool carbon = fuel_holds(streams->chemistry, SF_CARBON);
    double ends[2][SF_FUEL_LEFT] = {{0}, {0}};
    if (!sample(streams, wanted, streams->pressure, streams->carrier.T, streams->chemistry->carrier,
                ends[0]) ||
        !sample(streams, wanted, streams->pressure, streams->oxidiser.T,
                streams->chemistry->oxidiser, ends[1])) {
        return SF_OUT_OF_MEMORY(error);
    }
    const size_t species = streams->mixture.tabulated;
    for (sf_derived d = 0; d < SF_FUEL_LEFT; ++d) {
        if (!(wanted & sf_derived_pollutants(d)) || (d == SF_UHC && !carbon)) {
            continue;
        }
        if (streams->mixture.tabulated == SF_MOST_TABULATED) {
            return SF_REFUSE(error, "pollutants",
                             "pollutants is '%s'; its variables and the %zu tabulated species are "
                             "more than the %d that a table is allowed",
                             input->pollutants, species, SF_MOST_TABULATED);
        }
        streams->carrier.Y_excess[streams->mixture.tabulated] = (float)ends[0][d];
        streams->oxidiser.Y_excess[streams->mixture.tabulated++] = (float)ends[1][d];
        snprintf(origin->minor[origin->minors++].name, SF_NAME_SIZE, "%s", sf_derived_name(d));
    }
    return SF_OK;
}

bool sf_pollutants_sample(const sf_table *table, double p, double T, const double *Y,
                          double *values) {
    const size_t *of = table->schema.of;
    const unsigned wanted = (of[SF_NO_PRODUCTION] ? SF_POLLUTANT_NO : 0) |
                            (of[SF_ZONE_SHARE] ? SF_POLLUTANT_CO : 0) |
                            (of[SF_SOOT_INCEPTION] ? SF_POLLUTANT_SOOT : 0);
    double all[SF_FUEL_LEFT] = {0};
    const bool sound = sample(&table->origin.streams, wanted, p, T, Y, all);
    for (size_t d = 0; d < SF_FUEL_LEFT; ++d) {
        if (of[d]) {
            *values++ = all[d];
        }
    }
    return sound;
}

bool sf_pollutants_profile(const sf_table *table, const sf_flamelet *flamelet, size_t stride,
                           double *values) {
    SF_SCOPED_ARENA(arena);
    const sf_streams *streams = &table->origin.streams;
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
        sound = sf_pollutants_sample(table, streams->pressure, T[i], Y + i * count,
                                     values + i * stride);
    }
    return sound;
}
