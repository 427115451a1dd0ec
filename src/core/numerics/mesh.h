/* One-dimensional meshes: interpolation on them, and their adaptation. */
#ifndef SF_NUMERICS_MESH_H
#define SF_NUMERICS_MESH_H

#include <stddef.h>

/* The interval of the non-decreasing x that holds `at`, walking from the interval `hint`. */
static inline size_t sf_mesh_find(size_t count, const double *x, double at, size_t hint) {
    while (hint + 2 < count && at >= x[hint + 1]) {
        ++hint;
    }
    while (hint > 0 && at < x[hint]) {
        --hint;
    }
    return hint;
}

/* Linear interpolation of `width` values a node. Beyond the ends, the end values hold. */
void sf_mesh_interpolate(size_t count, const double *x, const double *values, size_t width,
                         size_t new_count, const double *new_x, double *new_values);

/* The same by cubics, within the ends. They make no new extremes, but keep a peak between nodes. */
void sf_mesh_interpolate_cubic(size_t count, const double *x, const double *values, size_t width,
                               size_t new_count, const double *new_x, double *new_values);

/* The derivative at a node, and the greatest value, from parabolas through three nodes. */
double sf_mesh_slope(size_t count, const double *x, const double *values, size_t node);
double sf_mesh_peak(size_t count, const double *x, const double *values);

/* Adds to the node density of each interval, for a profile whose values lie `stride` apart:
 * `slope` nodes over a change of `range`, and `curvature` times the density that evens out the
 * error of linear interpolation. */
void sf_mesh_monitor(size_t count, const double *x, const double *values, size_t stride,
                     double range, double slope, double curvature, double *density);

/* Places new_count nodes from x[0] to x[count - 1] in proportion to the density. That is first
 * raised in place, so that 1/density changes by at most `grading` per unit of length. */
void sf_mesh_distribute(size_t count, const double *x, double *density, double grading,
                        size_t new_count, double *new_x);

#endif
