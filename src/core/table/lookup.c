/* Checks a look-up's input, and picks its kernel. */
#include "base/error.h"
#include "table/kernels.h"

static sf_status look_up(const sf_grid *grid, const sf_query *query, sf_error *error) {
#ifdef SF_HAS_AVX2
    if (grid->vectorised && sf_lookup_avx2(grid, query)) {
        return SF_OK;
    }
#endif
    for (size_t a = 0; a < grid->axes; ++a) {
        const double *input = query->inputs[a];
        for (size_t i = 0; input && i < query->count; ++i) {
            if (!isfinite(input[i])) {
                return SF_REFUSE(error, "",
                                 "%s is %g at index %zu; the look-up allows finite values only",
                                 grid->declared[a].name, input[i], i);
            }
        }
    }
    sf_lookup_portable(grid, query);
    return SF_OK;
}

sf_status sf_grid_interpolate(const sf_grid *grid, size_t count, const double *const *inputs,
                              double *const *values, unsigned char *flags, sf_error *error) {
    SF_TRY(look_up(grid, &(sf_query){count, inputs, values, flags}, error));
    for (size_t v = 0; v < grid->variables; ++v) {
        for (size_t i = 0; grid->variable[v].rooted && values[v] && i < count; ++i) {
            values[v][i] = sf_grid_value(grid, v, values[v][i]);
        }
    }
    return SF_OK;
}
