#include "table/grid.h"

#include "base/error.h"
#include "numerics/vector.h"

size_t sf_grid_count(const sf_grid *grid, size_t axes) {
    size_t count = 1;
    for (size_t a = 0; a < axes; ++a) {
        count *= grid->axis[a].size;
    }
    return count;
}

double sf_grid_bytes(const sf_grid *grid, const size_t *sizes) {
    double nodes = 1, bytes = 0;
    for (size_t a = 0; a < grid->axes; nodes *= (double)sizes[a++]) {
        for (sf_field f = 0; f < SF_FIELDS; ++f) {
            const size_t each = sizeof(double) + (f < SF_NOMINAL ? 4 * sizeof(float) : 0);
            bytes += sf_axis_has(grid->declared + a, f) ? nodes * (double)each : 0;
        }
    }
    return bytes + nodes * (double)(grid->variables * sizeof(float) + 1);
}

size_t sf_grid_find(const sf_grid *grid, const char *name) {
    size_t v = 0;
    while (v < grid->variables && !sf_text_same(grid->variable[v].name, name)) {
        ++v;
    }
    return v;
}

sf_status sf_grid_allocate(sf_grid *grid, const sf_communicator *comm, bool *fill,
                           sf_error *error) {
    const size_t nodes = sf_grid_count(grid, grid->axes);
    /* The kernels read whole vectors, which may run on past the last node. */
    const size_t bytes = (nodes * grid->variables + SF_GRID_LANES) * sizeof(float);
    grid->pages = sf_pages_take(comm, bytes + nodes, fill);
    for (size_t a = 0; a < grid->axes; ++a) {
        for (sf_field f = 0; f < SF_FIELDS; ++f) {
            if (sf_axis_has(grid->declared + a, f)) {
                grid->field[a][f] = sf_arena_doubles(&grid->arena, sf_grid_count(grid, a));
            }
        }
    }
    if (!grid->pages.start || grid->arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    grid->values = grid->pages.start;
    grid->flags = (unsigned char *)grid->pages.start + bytes;
    return SF_OK;
}

void sf_grid_release(sf_grid *grid) {
    sf_pages_release(&grid->pages);
    sf_arena_free(&grid->arena);
    grid->vectorised = false;
}

static bool wants_vectors(const sf_grid *grid) {
    bool able = sf_widest_instructions() >= SF_AVX2;
    /* Single precision must tell an axis's bins apart. */
    for (const sf_axis_nodes *axis = grid->axis; axis < grid->axis + grid->axes; ++axis) {
        const double largest = sf_max(fabs(axis->node[0]), fabs(axis->node[axis->size - 1]));
        able = able && (axis->size == 1 || largest * axis->bins_per_unit < 2e5);
    }
    return able;
}

sf_status sf_grid_vectorise(sf_grid *grid, sf_error *error) {
    grid->vectorised = wants_vectors(grid);
    for (size_t a = 0, row = 1; grid->vectorised && a < grid->axes; ++a) {
        const size_t count = sf_grid_count(grid, a), size = grid->axis[a].size;
        for (sf_field f = 0; size > 1 && f < SF_NOMINAL && grid->field[a][f]; ++f) {
            float *quads = grid->quads[a][f] =
                sf_arena_aligned(&grid->arena, 4 * count, sizeof(float));
            for (size_t i = 0; quads && i < 4 * count; ++i) {
                const size_t node = i / 4 + (i & 2 ? row : 0) + (i & 1);
                quads[i] = node < count ? (float)grid->field[a][f][node] : 0;
            }
        }
        row = size > 1 ? size : row;
    }
    return grid->arena.failed ? SF_OUT_OF_MEMORY(error) : SF_OK;
}

double sf_map_input(sf_map map, double u, double s, double reference, double offset) {
    switch (map) {
    case SF_MAP_SCALED:
        return offset + u * reference;
    case SF_MAP_POWER:
        return reference * pow(u, 8);
    case SF_MAP_ROOT:
        return 1 - u * u;
    case SF_MAP_VARIANCE:
        return s * (1 - s) * sf_square(u);
    case SF_MAP_LOG:
        return sf_square(2 * s * reference) * exp(u);
    default:
        return u;
    }
}

void sf_grid_inputs(const sf_grid *grid, size_t node, double *inputs) {
    const double s =
        grid->axis[0].node[node / (sf_grid_count(grid, grid->axes) / grid->axis[0].size)];
    for (size_t a = grid->axes; a-- > 0;) {
        const sf_axis_nodes *axis = grid->axis + a;
        double *const *field = grid->field[a], u = axis->node[node % axis->size];
        node /= axis->size;
        u = axis->size == 1 && field[SF_NOMINAL] ? field[SF_NOMINAL][node] : u;
        inputs[a] = sf_map_input(grid->declared[a].map, u, s,
                                 field[SF_REFERENCE] ? field[SF_REFERENCE][node] : 1,
                                 field[SF_OFFSET] ? field[SF_OFFSET][node] : 0);
    }
}
