/* A cell's way along the axis of progress, c = P / P_burnt. docs/theory/progress.md derives it. */
#ifndef SF_CLOSURE_TRAJECTORY_H
#define SF_CLOSURE_TRAJECTORY_H

#include "closure/composition.h"
#include "tabulation/progress/line.h"

typedef struct {
    double c;
    double rate;      /* the mean of the chemistry's on the way, 1/s */
    double stiffness; /* how fast that falls as c rises, at the end, 1/s */
} sf_arrival;

/* Solves  dc/dt = rate(c) + transport  exactly for `time`, from a c in interval `in`. */
sf_arrival sf_trajectory_follow(const sf_trajectory *way, sf_progress_interval in, double c,
                                double transport, double time);

/* sf_cells_estimate_progress, for a known composition. */
void sf_trajectory_estimate(const sf_composition *of, size_t count, const double *const *inputs,
                            const double *const *Y, double *progress);

#endif
