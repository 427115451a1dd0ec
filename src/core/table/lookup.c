/* Checks a look-up's input, and picks its kernel. */
#include "base/error.h"
#include "table/kernels.h"

sf_status sf_grid_interpolate(const sf_grid *grid, size_t count, const double *const *inputs,
                              double *const *values, unsigned char *flags, sf_error *error) {
    const sf_query query = {count, inputs, values, flags};
#ifdef SF_HAS_AVX2
    if (grid->vectorised && sf_lookup_avx2(grid, &query)) {
        return SF_OK;
    }
#endif
    for (size_t a = 0; a < grid->axes; ++a) {
        for (size_t i = 0; inputs[a] && i < count; ++i) {
            if (!isfinite(inputs[a][i])) {
                return SF_REFUSE(error, "",
                                 "%s is %g at index %zu; the look-up allows finite values only",
                                 grid->declared[a].name, inputs[a][i], i);
            }
        }
    }
    sf_lookup_portable(grid, &query);
    return SF_OK;
}
