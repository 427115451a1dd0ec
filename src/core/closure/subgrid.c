/* Closures for the variance of s and for chi. docs/theory/coupling.md derives them.
 *
 * Eddies produce variance at 2 nu_t |grad s|^2, and it decays at a mixing frequency. What decays is
 * the subgrid part of the dissipation. The algebraic closure sets the two equal. */
#include "closure/model.h"

/* Evaporation adds this times the variance, times the relative rate at which it adds fuel. */
static const double EVAPORATION = 0.5;

void sf_cells_frequency_les(size_t count, double Cv, const double *diffusivity,
                            const double *eddy_diffusivity, const double *width,
                            double *frequency) {
    for (size_t i = 0; i < count; ++i) {
        frequency[i] = 2 * (diffusivity[i] + sf_max(eddy_diffusivity[i], 0)) /
                       (Cv * sf_square(width[i]) + 1e-100);
    }
}

void sf_cells_frequency_ras(size_t count, double Cchi, const double *eddy_diffusivity,
                            const double *energy, const double *strain, double *frequency) {
    for (size_t i = 0; i < count; ++i) {
        /* epsilon / k, in the terms that every model has. */
        frequency[i] =
            Cchi * SF_STRUCTURE *
            (energy ? SF_STRUCTURE * sf_max(energy[i], 0) / sf_max(eddy_diffusivity[i], 1e-15)
                    : strain[i]);
    }
}

void sf_cells_algebraic_variance(size_t count, const double *gradient_squared,
                                 const double *eddy_diffusivity, const double *frequency,
                                 double *variance) {
    for (size_t i = 0; i < count; ++i) {
        variance[i] = 2 * eddy_diffusivity[i] * gradient_squared[i] / (frequency[i] + 1e-30);
    }
}

void sf_cells_evaporation_growth(const sf_table *table, size_t count, const double *Z,
                                 const double *const *evaporated, double *growth) {
    const sf_fuel_blend *blend = &table->origin.streams.blend;
    const double Z_vapour = sf_Z_of(table->scale, 1, 0);
    for (size_t i = 0; i < count; ++i) {
        growth[i] = 0;
    }
    for (size_t v = 1; v < table->grid.variables; ++v) {
        const bool fuel =
            v == 1 + SF_FUEL || sf_blend_find(blend, table->grid.variable[v].name) < blend->count;
        for (size_t i = 0; fuel && evaporated[v] && i < count; ++i) {
            /* The added mass also dilutes the variance. */
            growth[i] += sf_max(evaporated[v][i], 0) *
                         (EVAPORATION * Z_vapour / (sf_max(Z[i], 0) + 1e-9) - 1);
        }
    }
}

void sf_cells_controls(size_t count, const double *s, const double *gradient_squared,
                       const double *diffusivity, const double *frequency, double *variance,
                       double *Zc, double *chi) {
    for (size_t i = 0; i < count; ++i) {
        double dissipation = 2 * diffusivity[i] * gradient_squared[i];
        if (variance) {
            variance[i] = sf_clip(variance[i], 0, sf_max(s[i] * (1 - s[i]), 0));
            dissipation += frequency[i] * variance[i];
        }
        chi[i] = 4 * sf_square(s[i]) * dissipation;
        Zc[i] = 1 - sf_square(s[i]);
    }
}
