#include "closure/emissions.h"

#include "closure/audit.h"
#include "closure/scalars/scalar.h"

#include <string.h>

const char *const sf_emission_name[] = {"CO", "UHC", "NOx", "soot", "fuel"};

/* What burns and is no hydrocarbon, with its lower heating value [J/kg]. */
enum { MONOXIDE, HYDROGEN, AMMONIA, SIMPLE };
static const struct {
    const char *name;
    double heat;
} GASES[SIMPLE] = {{"CO", 10.10e6}, {"H2", 119.96e6}, {"NH3", 18.60e6}};

/* NOx is counted as NO2 (ICAO Annex 16), and soot's precursor is C2H2. */
static const double NO2_PER_NO = 46.005 / 30.006, C2H2_PER_SOOT = 26.038 / 24.022;

/* Less than this part of the fuel or of the flow is none, and so is a smaller rise [K]. */
static const double TRACE = 1e-6, LEAST_RISE = 10;

enum { MASS_OUT = SF_EMITTED, HEAT_OUT, MASS_IN, HEAT_IN, SUMS };

typedef struct sf_emissions {
    size_t gas[SIMPLE];                         /* their variables, or 0 */
    double hydrocarbon_share, hydrocarbon_heat; /* of the fuel, and J/kg */
    size_t no, co, pool, hydrocarbons, soot;    /* their scalars */
    double sum[SUMS]; /* of this rank, over the steps; heat is mass times T */
} sf_emissions;

bool sf_emissions_declare(sf_model *model) {
    sf_emissions *is = model->emissions = sf_arena_take(&model->arena, 1, sizeof *is);
    if (!is) {
        return false;
    }
    const sf_table *table = model->table;
    const sf_fuel_blend *blend = &table->origin.streams.blend;
    double share = 1, heat = model->composition.mixture->heat_of_combustion;
    for (size_t k = 0; k < SIMPLE; ++k) {
        is->gas[k] = sf_table_variable_index(table, GASES[k].name) % table->grid.variables;
        const size_t c = sf_blend_find(blend, table->grid.variable[is->gas[k]].name);
        const double own = c < blend->count ? blend->component[c].fraction : is->gas[k] == 1;
        share -= own, heat -= own * GASES[k].heat;
        model->wanted[is->gas[k]] = true;
    }
    is->hydrocarbon_share = share > TRACE ? share : 0;
    is->hydrocarbon_heat = share > TRACE ? heat / share : 0;
    model->wanted[1 + SF_FUEL] = model->wanted[table->schema.of[SF_UHC]] = true;
    is->no = sf_model_scalar(model, &sf_scalar_no), is->co = sf_model_scalar(model, &sf_scalar_co);
    is->pool = sf_model_scalar(model, &sf_scalar_pool);
    is->hydrocarbons = sf_model_scalar(model, &sf_scalar_hydrocarbons);
    is->soot = sf_model_scalar(model, &sf_scalar_soot);
    return true;
}

static double scalar_at(const sf_model *model, size_t k, size_t i, double otherwise) {
    return k < model->scalars ? model->at.scalar[k][i] : otherwise;
}

/* A table without pollutants knows no hydrocarbon but its fuel. */
static double hydrocarbons_at(const sf_model *model, size_t i) {
    const size_t all = model->table->schema.of[SF_UHC];
    double *const *target = model->at.target;
    const double most = sf_max(model->emissions->hydrocarbon_share * target[1 + SF_FUEL][i],
                               all ? target[all][i] : 0);
    return sf_min(most, scalar_at(model, model->emissions->hydrocarbons, i, most));
}

/* Adds what `mass` of point i holds. Returns the fuel that has burnt in it. */
static double add_point(const sf_model *model, double *const *species, size_t i, double mass,
                        double *sum) {
    const sf_emissions *is = model->emissions;
    const sf_composition *of = &model->composition;
    double *const *target = model->at.target, Y[SIMPLE], heat = 0;
    sf_cell cell;
    sf_cell_read(of, sf_const(species), i, &cell);
    const double burnt = sf_composition_burnt(of, cell.gas),
                 soot = scalar_at(model, is->soot, i, 0),
                 taken = sf_mixture_excess(of->mixture, cell.gas) > 0 ? C2H2_PER_SOOT * soot : 0,
                 hydrocarbons = sf_max(hydrocarbons_at(model, i) - taken, 0);
    for (size_t k = 0; k < SIMPLE; ++k) {
        Y[k] = is->gas[k] ? sf_max(target[is->gas[k]][i], 0) : 0;
        heat += GASES[k].heat * (k == HYDROGEN ? scalar_at(model, is->pool, i, Y[k]) : Y[k]);
    }
    sum[SF_EMITTED_CO] += mass * Y[MONOXIDE];
    sum[SF_EMITTED_UHC] += mass * hydrocarbons;
    sum[SF_EMITTED_NOX] += mass * NO2_PER_NO * scalar_at(model, is->no, i, 0);
    sum[SF_EMITTED_SOOT] += mass * soot;
    sum[SF_EMITTED_FUEL] += mass * (burnt + sf_max(cell.gas[SF_FUEL], 0));
    sum[SF_EMITTED_HEAT] +=
        mass * (heat + is->hydrocarbon_heat * hydrocarbons + SF_CARBON_HEAT * soot);
    return mass * burnt;
}

sf_status sf_model_account_exit(sf_model *model, const double *outflow, size_t faces,
                                double duration, sf_error *error) {
    const sf_arrays *at = &model->at;
    double *sum = model->emissions->sum, kept = 0;
    SF_TRY(sf_audit_weigh(model, &duration, &kept, error));
    for (size_t k = 0; k < SUMS; ++k) {
        sum[k] *= kept;
    }
    size_t cells = 0, points = 0;
    model->host.count(model->host.context, &cells, &points);
    if (faces != points - cells) {
        return SF_REFUSE(error, "", "outflow has %zu faces; allowed: the host's %zu", faces,
                         points - cells);
    }
    /* A step after which the mesh has changed its size is left out. */
    if (!model->begun || cells != at->cells || points != at->points) {
        return SF_OK;
    }
    sf_get(model, SF_GET_TEMPERATURE, 0, at->T);
    for (size_t f = 0; f < faces; ++f) {
        const size_t i = at->cells + f;
        const double mass = duration * outflow[f], out = sf_max(mass, 0);
        at->exit_mass[f] = kept * at->exit_mass[f] + out;
        at->exit_heat[f] = kept * at->exit_heat[f] + out * at->T[i];
        if (mass < 0 && at->inlet[i] != SF_NO_INLET) {
            sum[MASS_IN] -= mass, sum[HEAT_IN] -= mass * at->T[i];
        } else if (mass != 0) {
            sum[MASS_OUT] += mass, sum[HEAT_OUT] += mass * at->T[i];
            add_point(model, at->next, i, mass, sum);
        }
    }
    return SF_OK;
}

static double hottest_exit(const sf_model *model, double mass_out) {
    const sf_arrays *at = &model->at;
    double hottest = 0;
    for (size_t f = 0; f < at->points - at->cells; ++f) {
        if (at->exit_mass[f] > sf_square(TRACE) * fabs(mass_out) + 1e-200) {
            hottest = sf_max(hottest, at->exit_heat[f] / at->exit_mass[f]);
        }
    }
    sf_reduce(model, SF_MAX, &hottest, 1);
    return hottest;
}

sf_performance sf_emissions_close(sf_model *model) {
    const sf_emissions *is = model->emissions;
    const sf_arrays *at = &model->at;
    const double heat = model->composition.mixture->heat_of_combustion,
                 *volume = sf_get(model, SF_GET_VOLUME, 0, at->scratch[0]);
    sf_performance found = {.known = {is->co < model->scalars, true, is->no < model->scalars,
                                      is->soot < model->scalars}};
    double sum[SUMS], held[2] = {0, 0}; /* the mass, and the burnt fuel */
    for (size_t i = 0; i < at->cells; ++i) {
        held[0] += at->density[i] * volume[i];
        held[1] += add_point(model, at->Y, i, at->density[i] * volume[i], found.total);
    }
    sf_reduce(model, SF_SUM, found.total, SF_EMITTED);
    sf_reduce(model, SF_SUM, held, 2);
    sf_reduce(model, SF_SUM, memcpy(sum, is->sum, sizeof sum), SUMS);
    found.heat_released = heat * held[1];

    /* The flux through a moving wall is rounding. */
    found.open = sum[MASS_OUT] > TRACE * held[0];
    const double hottest = hottest_exit(model, sum[MASS_OUT]), *of = found.open ? sum : found.total;
    found.exit_T = found.open ? sum[HEAT_OUT] / sum[MASS_OUT] : 0;
    const double rise = sum[MASS_IN] > 0 ? found.exit_T - sum[HEAT_IN] / sum[MASS_IN] : 0;
    found.heated = found.open && rise > LEAST_RISE;
    found.pattern_factor = found.heated ? sf_max(hottest - found.exit_T, 0) / rise : 0;
    found.fuelled = of[SF_EMITTED_FUEL] > TRACE * (found.open ? sum[MASS_OUT] : held[0]);
    for (size_t e = 0; found.fuelled && e < SF_EMISSIONS; ++e) {
        found.index[e] = 1000 * of[e] / of[SF_EMITTED_FUEL];
    }
    found.efficiency = found.fuelled ? 1 - of[SF_EMITTED_HEAT] / (heat * of[SF_EMITTED_FUEL]) : 0;
    return found;
}
