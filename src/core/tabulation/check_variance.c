#include "tabulation/check.h"

#include "tabulation/pdf.h"

#include <string.h>

/* A flamelet's quantities on the nodes of s. */
typedef struct {
    const sf_nodes *s;
    double at[SF_MOST_NODES][SF_MOST_QUANTITIES];
} profiles;

/* Returns the node of the greatest temperature. */
static size_t sample(const sf_table *table, const sf_profiles *source, profiles *flamelet) {
    const sf_streams *streams = &table->origin.streams;
    sf_state states[SF_MOST_NODES];
    sf_profiles_sample(source, streams, source->is.strain, flamelet->s->count, flamelet->s->at,
                       states);
    size_t peak = 0;
    for (size_t i = 0; i < flamelet->s->count; ++i) {
        sf_accuracy_quantities(table, states + i,
                               sf_state_temperature(&streams->mixture, states + i, 1000),
                               flamelet->at[i]);
        peak = flamelet->at[i][0] > flamelet->at[peak][0] ? i : peak;
    }
    return peak;
}

/* `root` is the square root of the segregation. */
static void average(const sf_table *table, const profiles *flamelet, size_t node, double root,
                    double *mean) {
    const sf_nodes *s = flamelet->s;
    double weights[SF_MOST_NODES];
    sf_pdf_weights(s->count, s->at, s->at[node], root * root, weights);
    memset(mean, 0, SF_MOST_QUANTITIES * sizeof *mean);
    for (size_t i = 0; i < s->count; ++i) {
        for (size_t v = 0; v < table->grid.variables; ++v) {
            mean[v] += weights[i] * flamelet->at[i][v];
        }
    }
    sf_accuracy_add_heat(table, mean);
}

void sf_check_variance(const sf_family *family, const sf_plan *plan, const sf_table *table,
                       sf_interval_errors *intervals, sf_accuracy *accuracy) {
    const sf_nodes *variance = plan->nodes.list + SF_AXIS_VARIANCE;
    const sf_profiles *source = sf_family_find(
        family, SF_STEADY_FLAMELET, plan->nodes.list[SF_PLAN_STRAIN].at[0], plan->nominal_loading);
    profiles flamelet = {.s = plan->nodes.list + SF_AXIS_ZC};
    for (size_t i = sample(table, source, &flamelet) % 4; i < flamelet.s->count; i += 4) {
        double found[SF_MOST_QUANTITIES], exact[SF_MOST_QUANTITIES], after[SF_MOST_QUANTITIES];
        memcpy(found, flamelet.at[i], sizeof found);
        for (size_t j = 0; j + 1 < variance->count; ++j) {
            const double middle =
                sf_max(sf_nodes_middle(variance, j), sqrt(SF_PDF_LEAST_SEGREGATION));
            average(table, &flamelet, i, variance->at[j + 1], after);
            average(table, &flamelet, i, middle, exact);
            for (size_t v = 0; v < table->grid.variables; ++v) {
                found[v] = sf_grid_blend(&table->grid, v, found[v], after[v], 0.5);
            }
            sf_accuracy_add_heat(table, found);
            sf_accuracy_compare(table, source->is, exact, found, accuracy);
            const double error = fabs(found[0] - exact[0]);
            if (error > table->tolerance) {
                float *worst = intervals->of[SF_AXIS_VARIANCE] + j;
                *worst = (float)sf_max(*worst, error);
            }
            memcpy(found, after, sizeof found);
        }
    }
}
