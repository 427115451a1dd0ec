/* Unburnt hydrocarbons, which inlets and evaporation bring, and which nothing makes anew.
 *
 * The table alone cannot tell gas that has not burnt from burnt gas that was diluted before its CO
 * burnt out. Both lack some progress, and it would give both some fuel. So it only bounds these. */
#include "closure/scalars/scalar.h"

#include <string.h>

/* The bound, over the table's value. With 1, each slight lag of s would burn fuel for good. */
static const double SLACK = 2;

static const double *in_table(const sf_model *model) {
    return model->at.target[model->table->schema.of[SF_UHC]];
}

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    (void)own;
    return sf_pollutant_declare(model, settings, SF_POLLUTANT_CO, wanted, error);
}

static bool begin(sf_model *model, void *own, bool stored, double *values) {
    (void)own;
    if (!stored) {
        memcpy(values, in_table(model), model->at.points * sizeof *values);
    }
    return !stored;
}

static bool inflow(sf_model *model, void *own, double *values) {
    (void)own;
    const sf_arrays *at = &model->at;
    memcpy(values, in_table(model) + at->cells, (at->points - at->cells) * sizeof *values);
    return true;
}

/* OH attacks any hydrocarbon faster than CO. So where gas has burnt, they go at least at CO's rate.
 */
static double burning(const sf_model *model, size_t i) {
    const size_t v = model->table->schema.of[SF_FUEL_BURNT];
    const double burnt = v ? sf_max(model->at.target[v][i], 0) : 1;
    return sf_co_burning(model)[i] * burnt / (burnt + sf_max(in_table(model)[i], 0) + 1e-20);
}

static void sources(sf_model *model, void *own, size_t field, const double *values, double *source,
                    double *sink) {
    (void)own;
    const sf_arrays *at = &model->at;
    for (const sf_part *part = model->composition.part;
         part < model->composition.part + model->composition.count; ++part) {
        const double *vapour = sf_get(model, SF_GET_EVAPORATION, part->variable, at->scratch[0]);
        for (size_t i = 0; !part->minor && i < at->cells; ++i) {
            source[i] += vapour[i];
        }
    }
    const double *diagonal = sf_get(model, SF_GET_DIAGONAL, field, at->scratch[0]),
                 *residual = sf_get(model, SF_GET_RESIDUAL, field, at->scratch[1]),
                 *excess = at->target[model->table->schema.of[SF_EXCESS_FUEL]];
    for (size_t i = 0; model->step.reacting && i < at->cells; ++i) {
        /* What the excess fuel can hold has no oxygen to burn with. */
        const double most = SLACK * sf_max(in_table(model)[i], 0), rich = sf_max(excess[i], 0),
                     moved = diagonal[i] * values[i] + residual[i] + source[i],
                     rate = moved > diagonal[i] * rich ? burning(model, i) : 0;
        const bool held = moved + rate * rich > (diagonal[i] + rate) * most;
        sink[i] = held ? SF_HOLD * diagonal[i] : rate;
        source[i] += sink[i] * (held ? most : rich);
    }
}

static void finish(sf_model *model, void *own, double *values) {
    (void)own;
    for (size_t i = 0; model->step.reacting && i < model->at.cells; ++i) {
        values[i] = sf_min(values[i], SLACK * sf_max(in_table(model)[i], 0));
    }
}

const sf_scalar sf_scalar_hydrocarbons = {.name = "unburntHydrocarbons",
                                          .needs_table = true,
                                          .declare = declare,
                                          .begin = begin,
                                          .inflow = inflow,
                                          .sources = sources,
                                          .finish = finish};
