#include "tabulation/progress/line.h"

#include "tabulation/progress/rate.h"

static double value_in(const sf_trajectory *way, size_t layer, size_t node, sf_derived which) {
    return sf_layer_value(&way->table->grid, &way->line, layer, node, way->table->schema.of[which]);
}

double sf_trajectory_value(const sf_trajectory *way, size_t node, sf_derived which) {
    double sum = 0;
    for (size_t l = 0; l < way->line.layers; ++l) {
        sum += way->line.layer_weight[l] * value_in(way, l, node, which);
    }
    return sum;
}

/* A corner counts by the progress that it can make, so pure air has no say. The tables of release
 * 1.1.0 were made for times that are linear between their nodes. */
static double time_in(const sf_trajectory *way, size_t layer, size_t node) {
    const sf_grid *grid = &way->table->grid;
    const sf_grid_line *line = &way->line;
    if (!way->table->rate_roots) {
        return value_in(way, layer, node, SF_PROGRESS_TIME);
    }
    const float *times = grid->values +
                         (node * line->stride + line->layer[layer]) * grid->variables +
                         way->table->schema.of[SF_PROGRESS_TIME];
    double root = 0;
    for (size_t c = 0; c < line->count; ++c) {
        root += line->part[c] / sqrtf(sqrtf(fmaxf(times[line->node[c] * grid->variables], 1e-15F)));
    }
    return 1 / sf_rate_of_root(root / way->burnt + 1e-10);
}

/* A time is exponential in the pressure and the enthalpy. */
static double time_at(const sf_trajectory *way, size_t node) {
    double sum = 0;
    for (size_t l = 0; l < way->line.layers; ++l) {
        const double time = sf_clip(time_in(way, l, node), 1e-15, SF_NEVER);
        if (way->line.layers == 1) {
            return time;
        }
        sum += way->line.layer_weight[l] * log(time);
    }
    return exp(sum);
}

void sf_trajectory_find(const sf_table *table, const double *const *inputs, size_t i,
                        sf_trajectory *way) {
    way->table = table, way->axis = table->grid.axis + SF_AXIS_PROGRESS;
    sf_grid_find_line(&table->grid, SF_AXIS_PROGRESS, inputs, i, &way->line);
    way->burnt = sf_max(way->line.reference, 1e-20);
}

static double mean_rate(const sf_trajectory *way, size_t k) {
    return (sf_trajectory_c(way, k + 1) - sf_trajectory_c(way, k)) / time_at(way, k);
}

/* Past the last node nothing reacts. */
sf_progress_interval sf_trajectory_interval_at(const sf_trajectory *way, size_t k) {
    const size_t last = way->axis->size - 1;
    sf_progress_interval in = {k, sf_trajectory_c(way, k),
                               k < last ? sf_trajectory_c(way, k + 1) : 1e100, 0, 0};
    const double time = k < last ? time_at(way, k) : SF_NEVER;
    if (time < 0.5 * SF_NEVER) {
        const double before = mean_rate(way, k - (k > 0)),
                     after = mean_rate(way, k + (k + 1 < last)),
                     ratio =
                         sf_rate_ratio(before,
                                       k > 0 && way->table->rate_roots ? (in.to - in.from) / time
                                                                       : sqrt(before * after),
                                       after);
        in.rate = (in.to - in.from) / time * sf_rate_shape(ratio, 0);
        in.slope = log(ratio) / time;
    }
    return in;
}

sf_progress_interval sf_trajectory_interval(const sf_trajectory *way, double c) {
    const size_t last = way->axis->size - 1;
    return sf_trajectory_interval_at(
        way, c >= sf_trajectory_c(way, last)
                 ? last
                 : sf_axis_locate(way->axis, sqrt(sqrt(sqrt(c))), &(double){0}));
}
