/* A table of flamelet states. docs/table.md explains its axes. */
#ifndef SF_TABLE_TABLE_H
#define SF_TABLE_TABLE_H

#include "flamelet/result.h"
#include "flamelet/streams.h"
#include "numerics/axis.h"

enum { SF_AXES = 4, SF_TABLE_LANES = 8 };

struct sf_table {
    sf_arena arena;
    sf_streams streams;
    sf_Z_scale scale;
    /* In the order of sf_axis, the last varying fastest:
     * s;  sqrt(variance / (s (1 - s)));  log(dissipation of s / reference);  Z. */
    sf_axis_nodes axis[SF_AXES];
    size_t width;           /* variables of a node, padded to whole SF_TABLE_LANES */
    float *values;          /* T, then the species */
    unsigned char *outside; /* the SF_OUTSIDE_LOADING bits of each node */
    double *reference;      /* its square root, on the first two axes */
    double *nominal_Z;      /* Z at the nominal loading, on the first three */
    char warning[SF_WARNING_SIZE];
};

#endif
