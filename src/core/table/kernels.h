/* The look-up, in portable C and with vector instructions. Both give the same to rounding. */
#ifndef SF_TABLE_KERNELS_H
#define SF_TABLE_KERNELS_H

#include "tabulation/table.h"

/* Nearer than this to either stream, s leaves the state no room to depend on chi. */
#define SF_STREAM_MARGIN 1e-2

/* Inputs may overshoot their range by this much before they count as outside. */
#define SF_SLACK 1e-6

/* The arguments of sf_table_lookup. */
typedef struct {
    size_t count;
    const double *Zc, *chi, *variance, *Z;
    double *const *values;
    unsigned char *outside;
} sf_query;

/* portable.c. The inputs must be finite. */
void sf_lookup_portable(const sf_table *table, const sf_query *query);

#ifdef SF_HAS_AVX2
/* avx2.c. A table with a loading axis needs Z. It stops, and returns false, at an input that is
 * huge or not finite. */
bool sf_lookup_avx2(const sf_table *table, const sf_query *query);
#endif

#endif
