#include "tabulation/variance.h"

#include "base/error.h"
#include "tabulation/pdf.h"

#include <string.h>

/* Lean gas owes its CO to the rich tail of the PDF, which grows steeply with the variance. It may
 * err by this fraction, and this mass fraction. */
static const double TAIL = 0.25, LEAST_CO = 5e-5;

/* `root` is the square root of the segregation. */
static void average(const sf_variance_test *test, size_t node, double root, double *mean) {
    const sf_nodes *s = test->plan->nodes.list + SF_AXIS_ZC;
    const sf_table *table = test->family->table;
    double weights[SF_MOST_NODES];
    sf_pdf_weights(s->count, s->at, s->at[node], root * root, weights);
    memset(mean, 0, SF_MOST_QUANTITIES * sizeof *mean);
    for (size_t i = 0; i < s->count; ++i) {
        for (size_t v = 0; v < table->grid.variables; ++v) {
            mean[v] += weights[i] * test->at[i][v];
        }
    }
    sf_accuracy_add_heat(table, mean);
}

static void test_node(sf_variance_test *test, size_t node, float *errors) {
    const sf_nodes *variance = test->plan->nodes.list + SF_AXIS_VARIANCE;
    const sf_table *table = test->family->table;
    double found[SF_MOST_QUANTITIES], exact[SF_MOST_QUANTITIES], after[SF_MOST_QUANTITIES];
    memcpy(found, test->at[node], sizeof found);
    for (size_t j = 0; j + 1 < variance->count; ++j) {
        average(test, node, variance->at[j + 1], after);
        average(test, node, sf_max(sf_nodes_middle(variance, j), sqrt(SF_PDF_LEAST_SEGREGATION)),
                exact);
        for (size_t v = 0; v < table->grid.variables; ++v) {
            found[v] = sf_grid_blend(&table->grid, v, found[v], after[v], 0.5);
        }
        sf_accuracy_add_heat(table, found);
        sf_accuracy_compare(table, test->is, exact, found, &test->accuracy);
        const size_t CO = table->schema.of[SF_ZONE_CO];
        const double tail =
                         CO ? fabs(found[CO] - exact[CO]) / (TAIL * fabs(exact[CO]) + LEAST_CO) : 0,
                     error = sf_max(fabs(found[0] - exact[0]), tail * table->tolerance);
        errors[j] = error > sf_max(table->tolerance, errors[j]) ? (float)error : errors[j];
        memcpy(found, after, sizeof found);
    }
}

/* At every fourth node of s, the hottest among them. */
sf_status sf_variance_estimate(void *context, sf_interval_errors *errors,
                               bool *repeat __attribute__((unused)),
                               sf_error *error __attribute__((unused))) {
    sf_variance_test *test = context;
    const size_t count = test->plan->nodes.list[SF_AXIS_ZC].count;
    size_t peak = 0;
    for (size_t i = 0; i < count; ++i) {
        peak = test->at[i][0] > test->at[peak][0] ? i : peak;
    }
    memset(&test->accuracy, 0, sizeof test->accuracy);
    for (size_t i = peak % 4; i < count; i += 4) {
        test_node(test, i, errors->of[SF_AXIS_VARIANCE]);
    }
    sf_comm_follow(test->family->workers.comm, errors, sizeof *errors);
    sf_comm_follow(test->family->workers.comm, &test->accuracy, sizeof test->accuracy);
    return SF_OK;
}

sf_status sf_variance_refine(sf_variance_test *test, sf_plan *plan, sf_error *error) {
    const sf_family *family = test->family;
    SF_TRY(
        sf_build_refine(&family->table->grid, &plan->nodes,
                        family->first && sf_table_has_progress(family->first) ? 1 : SF_MOST_NODES,
                        sf_variance_estimate, test, error));
    sf_accuracy_merge(family->table, &test->accuracy, &family->probes->of_variance);
    return SF_OK;
}
