#include "numerics/axis.h"

#include "numerics/mesh.h"

#include <string.h>

void sf_axis_create(sf_arena *arena, size_t size, const double *node, sf_axis_nodes *axis) {
    const double range = node[size - 1] - node[0];
    double narrowest = size > 1 ? range : 1;
    for (size_t i = 1; i < size; ++i) {
        narrowest = sf_min(narrowest, node[i] - node[i - 1]);
    }
    const size_t bins = (size_t)(1.01 * range / narrowest) + 2;
    *axis = (sf_axis_nodes){size, sf_arena_doubles(arena, size), sf_arena_doubles(arena, size),
                            1.01 / narrowest, sf_arena_take(arena, bins, sizeof *axis->bin)};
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
    }
}
