/* Checks a look-up's input, and picks its kernel. */
#include "base/error.h"
#include "table/kernels.h"

static sf_status check_finite(const char *name, size_t count, const double *values,
                              sf_error *error) {
    for (size_t i = 0; values && i < count; ++i) {
        if (!isfinite(values[i])) {
            return SF_REFUSE(error, "",
                             "%s is %g at index %zu; the look-up allows finite values only", name,
                             values[i], i);
        }
    }
    return SF_OK;
}

sf_status sf_table_lookup(const sf_table *table, size_t count, const double *Zc, const double *chi,
                          const double *variance, const double *Z, double *const *values,
                          unsigned char *outside, sf_error *error) {
    const sf_query query = {count, Zc, chi, variance, Z, values, outside};
#ifdef SF_HAS_AVX2
    if (table->quads && (Z || table->axis[SF_AXIS_Z].size == 1) && sf_lookup_avx2(table, &query)) {
        return SF_OK;
    }
#endif
    SF_TRY(check_finite("Zc", count, Zc, error));
    SF_TRY(check_finite("chi", count, chi, error));
    SF_TRY(check_finite("the variance", count, variance, error));
    SF_TRY(check_finite("Z", count, Z, error));
    sf_lookup_portable(table, &query);
    return SF_OK;
}
