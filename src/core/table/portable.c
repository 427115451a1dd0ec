/* Multilinear look-up. A node's variables lie side by side, so they share one stencil. */
#include "table/kernels.h"

/* Vectors that every processor has. */
typedef float stored_pair __attribute__((vector_size(8), aligned(4), may_alias));
typedef double pair __attribute__((vector_size(16)));

/* The corners around a point, on the axes that have been added so far. */
typedef struct {
    size_t count, nearest, node[1 << SF_MOST_RESOLVED];
    double weight[1 << SF_MOST_RESOLVED];
    double s; /* the coordinate of SF_MAP_ROOT */
    unsigned flags;
} stencil;

static inline void add_axis(stencil *corners, const sf_axis_nodes *axis, double u) {
    double fraction = 0;
    const size_t index = sf_axis_locate(axis, u, &fraction), count = corners->count;
    for (size_t c = 0; c < count; ++c) {
        corners->node[c] = corners->node[c] * axis->size + index;
        corners->node[c + count] = corners->node[c] + 1;
        corners->weight[c + count] = corners->weight[c] * fraction;
        corners->weight[c] *= 1 - fraction;
    }
    corners->nearest = corners->nearest * axis->size + index + (fraction > 0.5);
    corners->count = 2 * count;
}

static inline double interpolate(const stencil *corners, const double *field) {
    double sum = 0;
    for (size_t c = 0; c < corners->count; ++c) {
        sum += corners->weight[c] * field[corners->node[c]];
    }
    return sum;
}

static inline double flagged(const sf_axis_declaration *axis, double x, double low, double high,
                             double slack, stencil *corners) {
    corners->flags |= (x < low - slack ? axis->below : 0) | (x > high + slack ? axis->above : 0);
    return x;
}

static inline double coordinate(const sf_grid *grid, size_t a, double x, stencil *corners) {
    const sf_axis_declaration *declared = grid->declared + a;
    const sf_axis_nodes *axis = grid->axis + a;
    double *const *field = grid->field[a];
    const double s = corners->s, greatest = s * (1 - s), low = axis->node[0],
                 high = axis->node[axis->size - 1];
    if (declared->map == SF_MAP_ROOT) {
        return corners->s = sqrt(1 - sf_clip(flagged(declared, x, 0, 1, SF_SLACK, corners), 0, 1));
    }
    if (declared->map == SF_MAP_VARIANCE) {
        flagged(declared, x, 0, axis->size > 1 ? greatest : 0, SF_SLACK, corners);
        return sqrt(sf_clip(x, 0, greatest) / (greatest + 1e-100));
    }
    if (axis->size == 1) {
        return low;
    }
    if (declared->map == SF_MAP_LOG) {
        const double unit = sf_square(2 * s * interpolate(corners, field[SF_REFERENCE]));
        const double u = log(sf_clip(x, 1e-100, 1e100) / (unit + 1e-100));
        return greatest > SF_END_MARGIN ? flagged(declared, u, low, high, 0, corners) : u;
    }
    if (declared->map == SF_MAP_POWER) {
        x = sqrt(sqrt(
            sqrt(sf_clip(x, 0, 1e100) / sf_max(interpolate(corners, field[SF_REFERENCE]), 1e-20))));
    }
    if (declared->map == SF_MAP_SCALED) {
        x = (sf_clip(x, -1e100, 1e100) - interpolate(corners, field[SF_OFFSET])) /
            sf_max(interpolate(corners, field[SF_REFERENCE]), 1e-20);
    }
    return flagged(declared, x, low, high, sf_linear_slack(axis), corners);
}

static inline void start(const sf_grid *grid, stencil *corners) {
    corners->count = 1;
    corners->nearest = corners->node[0] = corners->flags = 0;
    corners->weight[0] = 1;
    corners->s = grid->axis[0].node[0];
}

static inline double place_on(const sf_grid *grid, size_t a, const double *const *inputs, size_t i,
                              stencil *corners) {
    const double *nominal = grid->axis[a].size > 1 ? grid->field[a][SF_NOMINAL] : NULL;
    return inputs[a] ? coordinate(grid, a, inputs[a][i], corners)
           : nominal ? interpolate(corners, nominal)
                     : grid->axis[a].node[0];
}

/* The flags of the nodes do not hold for a nominal coordinate. */
static inline void find_corners(const sf_grid *grid, size_t axes, const double *const *inputs,
                                size_t i, bool flags, stencil *corners) {
    start(grid, corners);
    bool given = true;
    for (size_t a = 0; a < axes; ++a) {
        const double u = place_on(grid, a, inputs, i, corners);
        if (grid->axis[a].size > 1) {
            add_axis(corners, grid->axis + a, u);
            given = given && (inputs[a] || !grid->field[a][SF_NOMINAL]);
        }
    }
    corners->flags |= given && flags ? grid->flags[corners->nearest] : 0U;
}

void sf_lookup_portable(const sf_grid *grid, const sf_query *query) {
    double *const *values = query->values;
    const size_t variables = grid->variables;
    for (size_t i = 0; i < query->count; ++i) {
        stencil corners;
        find_corners(grid, grid->axes, query->inputs, i, query->flags != NULL, &corners);
        if (query->flags) {
            query->flags[i] = (unsigned char)corners.flags;
        }
        for (size_t first = 0; first < variables; first += SF_GRID_LANES) {
            pair sum[SF_GRID_LANES / 2] = {{0}};
            for (size_t c = 0; c < corners.count; ++c) {
                const stored_pair *node =
                    (const stored_pair *)(grid->values + corners.node[c] * variables + first);
#pragma GCC unroll 4
                for (size_t v = 0; v < SF_GRID_LANES / 2; ++v) {
                    sum[v] += corners.weight[c] * __builtin_convertvector(node[v], pair);
                }
            }
            for (size_t v = 0; v < SF_GRID_LANES && first + v < variables; ++v) {
                if (values[first + v]) {
                    values[first + v][i] = sum[v / 2][v % 2];
                }
            }
        }
    }
}

double sf_grid_input_at(const sf_grid *grid, size_t a, const double *const *inputs, size_t cell,
                        double u) {
    stencil corners;
    find_corners(grid, a, inputs, cell, false, &corners);
    double *const *field = grid->field[a];
    return sf_map_input(grid->declared[a].map, u, corners.s,
                        field[SF_REFERENCE] ? interpolate(&corners, field[SF_REFERENCE]) : 1,
                        field[SF_OFFSET] ? interpolate(&corners, field[SF_OFFSET]) : 0);
}

static void find_layers(const sf_grid *grid, size_t along, const double *const *inputs, size_t cell,
                        stencil *corners, sf_grid_line *line) {
    stencil layers;
    start(grid, &layers);
    for (size_t a = along; along + 1 < grid->axes && a < grid->axes; ++a) {
        if (grid->axis[a].size > 1) {
            const double u = place_on(grid, a, inputs, cell, corners);
            add_axis(corners, grid->axis + a, u);
            if (a > along) {
                add_axis(&layers, grid->axis + a, u);
            }
        }
    }
    line->layers = 0;
    for (size_t c = 0; c < layers.count; ++c) {
        line->layer[line->layers] = layers.node[c];
        line->layer_weight[line->layers] = layers.weight[c];
        line->layers += layers.weight[c] > 0;
    }
}

void sf_grid_find_line(const sf_grid *grid, size_t along, const double *const *inputs, size_t cell,
                       sf_grid_line *line) {
    stencil corners;
    find_corners(grid, along, inputs, cell, false, &corners);
    line->stride = 1;
    for (size_t a = along + 1; a < grid->axes; ++a) {
        line->stride *= grid->axis[a].size;
    }
    const double *reference = grid->field[along][SF_REFERENCE];
    line->count = 0;
    for (size_t c = 0; c < corners.count; ++c) {
        line->node[line->count] = corners.node[c] * grid->axis[along].size * line->stride;
        line->part[line->count] = corners.weight[c] * (reference ? reference[corners.node[c]] : 1);
        line->weight[line->count] = corners.weight[c];
        line->count += corners.weight[c] > 0;
    }
    line->reference = reference ? interpolate(&corners, reference) : 1;
    find_layers(grid, along, inputs, cell, &corners, line);
}
