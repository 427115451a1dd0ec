/* The look-up, in portable C and with vector instructions. Both give the same to rounding. */
#ifndef SF_TABLE_KERNELS_H
#define SF_TABLE_KERNELS_H

#include "numerics/vector.h"
#include "table/grid.h"

/* Where s (1 - s) is below this, the reference of SF_MAP_LOG may vanish, so nothing is flagged. */
#define SF_END_MARGIN 1e-2

/* Inputs may overshoot their range by this much before they are flagged. */
#define SF_SLACK 1e-6

/* The same for the coordinate of SF_MAP_LINEAR and SF_MAP_SCALED. */
static inline double sf_linear_slack(const sf_axis_nodes *axis) {
    return 1e-3 * sf_min(axis->node[axis->size - 1] - axis->node[0], 1);
}

/* The arguments of sf_grid_interpolate. */
typedef struct {
    size_t count;
    const double *const *inputs;
    double *const *values;
    unsigned char *flags;
} sf_query;

/* portable.c. The inputs must be finite. */
void sf_lookup_portable(const sf_grid *grid, const sf_query *query);

#ifdef SF_HAS_AVX2
/* avx2.c. It returns false if an input is huge or not finite, or if it lacks one that it needs. */
bool sf_lookup_avx2(const sf_grid *grid, const sf_query *query);
#endif

#endif
