/* An axis of any spacing whose intervals are found without a search. */
#ifndef SF_TABLE_AXIS_H
#define SF_TABLE_AXIS_H

#include "base/arena.h"
#include "numerics/scalar.h"

/* The narrowest interval that an axis may have, as a fraction of its range. */
#define SF_AXIS_NARROWEST 1e-5
enum { SF_LONGEST_AXIS = 4096 };

/* Even bins, narrower than any interval, name the interval in which they begin. */
typedef struct {
    size_t size;
    double *node, *inverse_width;
    double bins_per_unit;
    unsigned short *bin;
    /* The same in single precision: the range, and for each bin the node nearest to it. */
    float low, high, *piece;
} sf_axis_nodes;

/* A piece: its node, the bits of that node's index, and the inverse widths of the intervals beside
 * it. */
enum { SF_PIECE_NODE, SF_PIECE_INDEX, SF_PIECE_BELOW, SF_PIECE_ABOVE, SF_PIECE_SIZE };

/* Copies increasing nodes. Failure shows in the arena. */
void sf_axis_create(sf_arena *arena, size_t size, const double *node, sf_axis_nodes *axis);

/* The interval that holds the finite x, and the fraction of it below x. Needs size > 1. */
static inline size_t sf_axis_locate(const sf_axis_nodes *axis, double x, double *fraction) {
    x = sf_clip(x, axis->node[0], axis->node[axis->size - 1]);
    size_t i = axis->bin[(int)((x - axis->node[0]) * axis->bins_per_unit)];
    i += x > axis->node[i + 1];
    *fraction = sf_clip((x - axis->node[i]) * axis->inverse_width[i], 0, 1);
    return i;
}

#endif
