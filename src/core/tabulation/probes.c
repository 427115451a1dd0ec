#include "tabulation/probes.h"

#include "base/error.h"
#include "tabulation/enthalpy.h"
#include "tabulation/progress/line.h"

#include <stdlib.h>
#include <string.h>

void sf_probes_add(sf_probes *probes, const sf_table *table, sf_probe probe, const double *exact) {
    const size_t variables = table->grid.variables;
    if (probes->count == probes->room && !probes->failed) {
        probes->room = 2 * probes->room + 1024;
        sf_probe *grown = realloc(probes->probe, probes->room * sizeof *grown);
        double *values = realloc(probes->exact, probes->room * variables * sizeof *values);
        probes->probe = grown ? grown : probes->probe;
        probes->exact = values ? values : probes->exact;
        probes->failed = !grown || !values;
    }
    if (!probes->failed) {
        probe.pressure = table->origin.streams.pressure;
        memcpy(probes->exact + probes->count * variables, exact, variables * sizeof *exact);
        probes->probe[probes->count++] = probe;
    }
}

void sf_probes_free(sf_probes *probes) {
    free(probes->probe);
    free(probes->exact);
}

/* The inputs are those that a host would find from the probe's gas. Writes the table's variables,
 * and its rate of progress. */
static sf_status look_up(const sf_table *table, const sf_probe *probe, const double *exact,
                         double *found, double *rate, sf_error *error) {
    const double Zc = 1 - sf_square(probe->s), chi = 4 * sf_square(probe->s) * probe->dissipation;
    double *values[SF_MOST_QUANTITIES];
    const double enthalpy = sf_node_enthalpy(table, exact),
                 *inputs[SF_MOST_AXES + 1] = {&Zc, NULL, &chi, &probe->Z};
    inputs[sf_table_axis_index(table, "progress")] = &probe->progress;
    inputs[sf_table_axis_index(table, "pressure")] = &probe->pressure;
    inputs[sf_table_axis_index(table, "enthalpy")] = &enthalpy;
    inputs[table->grid.axes] = NULL;
    for (size_t v = 0; v < table->grid.variables; ++v) {
        values[v] = found + v;
    }
    SF_TRY(sf_table_interpolate(table, 1, inputs, values, NULL, error));
    if (sf_table_has_progress(table)) {
        sf_trajectory way;
        sf_trajectory_find(table, inputs, 0, &way);
        const double c = sf_max(probe->progress, 0) / way.burnt;
        const sf_progress_interval in = sf_trajectory_interval(&way, c);
        *rate = way.burnt * sf_interval_rate(&in, c);
    }
    return SF_OK;
}

/* Of one flamelet's rate of progress. */
typedef struct {
    double peak, miss, integral_miss;
} rates;

sf_status sf_probes_measure(const sf_probes *probes, sf_table *table, sf_error *error) {
    if (probes->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    const size_t variables = table->grid.variables, *of = table->schema.of;
    sf_accuracy accuracy = {0};
    rates own = {0};
    for (size_t i = 0; i < probes->count; ++i) {
        const sf_probe *probe = probes->probe + i;
        double exact[SF_MOST_QUANTITIES], found[SF_MOST_QUANTITIES], rate = 0;
        memcpy(exact, probes->exact + i * variables, variables * sizeof *exact);
        SF_TRY(look_up(table, probe, exact, found, &rate, error));
        /* A flamelet's point has neither of these. */
        for (sf_derived d = SF_FUEL_BURNT; d <= SF_PROGRESS_TIME && of[d]; ++d) {
            exact[of[d]] = found[of[d]] = 0;
        }
        sf_accuracy_add_heat(table, exact);
        sf_accuracy_add_heat(table, found);
        sf_accuracy_compare(table, probe->of, exact, found, &accuracy);

        own = (rates){sf_max(own.peak, probe->peak),
                      probe->progress > 0 ? sf_max(own.miss, fabs(rate - probe->rate)) : own.miss,
                      own.integral_miss + probe->mass * (rate - probe->rate)};
        if (i + 1 == probes->count || !sf_member_is(probe->of, probe[1].of) ||
            probe->pressure != probe[1].pressure) {
            sf_accuracy_add_rate(SF_RATE_AT_POINT, probe->of, own.miss, own.peak, &accuracy);
            sf_accuracy_add_rate(SF_RATE_INTEGRAL, probe->of, fabs(own.integral_miss),
                                 probe->integral, &accuracy);
            own = (rates){0};
        }
    }
    sf_accuracy_merge(table, &probes->of_variance, &accuracy);
    table->overall_error = sf_max(accuracy.of[0].error, table->error);
    /* With a progress variable, no flamelet is excused as overlapping. */
    table->error = sf_table_has_progress(table) ? table->overall_error : table->error;
    sf_accuracy_report(&accuracy, probes->nominal_loading, table);
    return SF_OK;
}
