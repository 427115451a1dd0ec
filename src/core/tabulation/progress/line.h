/* A finished table along its axis of progress, c = P / P_burnt, and the rate there. */
#ifndef SF_TABULATION_PROGRESS_LINE_H
#define SF_TABULATION_PROGRESS_LINE_H

#include "tabulation/table.h"

typedef struct {
    const sf_table *table;
    const sf_axis_nodes *axis;
    sf_grid_line line;
    double burnt; /* P_burnt */
} sf_trajectory;

/* That of cell i, at the inputs of sf_table_interpolate on all other axes. */
void sf_trajectory_find(const sf_table *table, const double *const *inputs, size_t i,
                        sf_trajectory *way);

static inline double sf_trajectory_c(const sf_trajectory *way, size_t node) {
    return sf_square(sf_square(sf_square(way->axis->node[node])));
}
double sf_trajectory_value(const sf_trajectory *way, size_t node, sf_derived which);

/* An interval of the axis, in which  dc/dt = rate + slope (c - from). */
typedef struct {
    size_t index;
    double from, to, rate, slope;
} sf_progress_interval;
sf_progress_interval sf_trajectory_interval(const sf_trajectory *way, double c);
sf_progress_interval sf_trajectory_interval_at(const sf_trajectory *way, size_t k);

static inline double sf_interval_rate(const sf_progress_interval *in, double c) {
    return sf_max(in->rate + in->slope * (c - in->from), 0);
}

#endif
