#include "table/axis.h"

#include "numerics/mesh.h"

#include <stdint.h>
#include <string.h>

/* Rounded down, so that no fraction of the interval comes out beyond its ends. */
static float single_inverse(const double *ends) {
    return (float)((1 - 3e-7) / sf_max((double)(float)ends[1] - (double)(float)ends[0], 1e-20));
}

void sf_axis_create(sf_arena *arena, size_t size, const double *node, sf_axis_nodes *axis) {
    const double range = node[size - 1] - node[0];
    double narrowest = size > 1 ? range : 1;
    for (size_t i = 1; i < size; ++i) {
        narrowest = sf_min(narrowest, node[i] - node[i - 1]);
    }
    const size_t bins = (size_t)(1.01 * range / narrowest) + 2;
    *axis = (sf_axis_nodes){size,
                            sf_arena_doubles(arena, size),
                            sf_arena_doubles(arena, size),
                            1.01 / narrowest,
                            sf_arena_take(arena, bins, sizeof *axis->bin),
                            (float)node[0],
                            (float)node[size - 1],
                            sf_arena_aligned(arena, bins * SF_PIECE_SIZE, sizeof(float))};
    if (arena->failed) {
        return;
    }
    memcpy(axis->node, node, size * sizeof *node);
    for (size_t i = 1; i < size; ++i) {
        axis->inverse_width[i - 1] = 1 / (node[i] - node[i - 1]);
    }
    for (size_t b = 0, i = 0; size > 1 && b < bins; ++b) {
        i = sf_mesh_find(size, node, node[0] + (double)b / axis->bins_per_unit, i);
        axis->bin[b] = (unsigned short)i;
        const double middle = node[0] + ((double)b + 0.5) / axis->bins_per_unit;
        const size_t near = i + (i + 2 < size && middle > 0.5 * (node[i] + node[i + 1]));
        float *piece = axis->piece + b * SF_PIECE_SIZE;
        piece[SF_PIECE_NODE] = (float)node[near];
        memcpy(piece + SF_PIECE_INDEX, &(int32_t){(int32_t)near}, sizeof(int32_t));
        piece[SF_PIECE_BELOW] = single_inverse(node + near - (near > 0));
        piece[SF_PIECE_ABOVE] = single_inverse(node + near);
    }
}
