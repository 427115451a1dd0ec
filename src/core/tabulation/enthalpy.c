#include "tabulation/enthalpy.h"

void sf_enthalpy_offsets(const sf_mixture *mixture, double offset[SF_MOST_SPECIES]) {
    double yield = 1e-9;
    for (size_t g = 0; g < mixture->count; ++g) {
        yield += sf_is_product(mixture, g) ? mixture->yield[g] : 0;
    }
    for (size_t g = 0; g < mixture->count; ++g) {
        offset[g] = mixture->gas[g].formation +
                    (sf_is_product(mixture, g) ? mixture->heat_of_combustion / yield : 0);
    }
}

void sf_node_gases(const sf_table *table, const double *values, double Y[SF_MOST_SPECIES]) {
    const sf_origin *origin = &table->origin;
    const sf_mixture *mixture = &origin->streams.mixture;
    const double *minor = values + 1 + mixture->count;
    double products = 0, rest = 1;
    for (size_t g = 0; g < mixture->count; ++g) {
        Y[g] = values[g <= SF_O2 ? table->schema.of[SF_FUEL_LEFT + g] : 1 + g];
        for (size_t e = 0; g > SF_O2 && e < origin->minors; ++e) {
            Y[g] += minor[e] * origin->minor[e].equivalent[g];
        }
        Y[g] = sf_max(Y[g], 0);
        products += sf_is_product(mixture, g) ? Y[g] : 0;
        rest -= sf_is_product(mixture, g) ? 0 : Y[g];
    }
    /* The species that are not tabulated have their share of the products too. */
    for (size_t g = 0; products > 1e-9 && g < mixture->count; ++g) {
        Y[g] *= sf_is_product(mixture, g) ? sf_max(rest, 0) / products : 1;
    }
}
