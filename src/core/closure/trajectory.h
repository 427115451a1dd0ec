/* A cell's way along the axis of progress, c = P / P_burnt. docs/progress.md derives it. */
#ifndef SF_CLOSURE_TRAJECTORY_H
#define SF_CLOSURE_TRAJECTORY_H

#include "closure/composition.h"

typedef struct {
    const sf_table *table;
    const sf_axis_nodes *axis;
    sf_grid_line line;
    double burnt; /* P_burnt */
} sf_trajectory;

/* That of cell i, at the inputs of sf_table_interpolate on all other axes. */
void sf_trajectory_find(const sf_table *table, const double *const *inputs, size_t i,
                        sf_trajectory *way);

/* An interval of the axis, in which  dc/dt = rate + slope (c - from). */
typedef struct {
    size_t index;
    double from, to, rate, slope;
} sf_interval;
sf_interval sf_trajectory_interval(const sf_trajectory *way, double c);

static inline double sf_interval_rate(const sf_interval *in, double c) {
    return sf_max(in->rate + in->slope * (c - in->from), 0);
}

typedef struct {
    double c;
    double rate;      /* the mean of the chemistry's on the way, 1/s */
    double stiffness; /* how fast that falls as c rises, at the end, 1/s */
} sf_arrival;

/* Solves  dc/dt = rate(c) + transport  exactly for `time`, from a c in interval `in`. */
sf_arrival sf_trajectory_follow(const sf_trajectory *way, sf_interval in, double c,
                                double transport, double time);

/* sf_cells_estimate_progress, for a known composition. */
void sf_trajectory_estimate(const sf_composition *of, size_t count, const double *const *inputs,
                            const double *const *Y, double *progress);

#endif
