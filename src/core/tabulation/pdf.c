/* The density is never evaluated, since it may be infinite at either end. Each interval's
 * probability and first moment come from the incomplete beta function instead. */
#include "tabulation/pdf.h"

#include "numerics/mesh.h"
#include "numerics/scalar.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <string.h>

void sf_pdf_weights(size_t count, const double *s, double mean, double segregation,
                    double *weights) {
    memset(weights, 0, count * sizeof *weights);
    if (segregation == 0 || mean == 0 || mean == 1) {
        const size_t i = sf_mesh_find(count, s, mean, 0);
        weights[i + 1] = (mean - s[i]) / (s[i + 1] - s[i]);
        weights[i] = 1 - weights[i + 1];
        return;
    }
    if (segregation == 1) {
        weights[0] = 1 - mean;
        weights[count - 1] = mean;
        return;
    }
    const double sum = 1 / segregation - 1, a = mean * sum, b = sum - a;
    const double log_scale = gsl_sf_lnbeta(a, b) + log(sum);
    /* The integrals of the density, and of (s - mean) times it, from 0 to the last node. */
    double below = 0, moment = 0;
    for (size_t i = 0; i + 1 < count; ++i) {
        const double end = s[i + 1];
        const double exponent = end < 1 ? a * log(end) + b * log1p(-end) - log_scale : -700;
        const double next_moment = exponent > -60 ? -exp(exponent) : 0;
        const double next_below = exponent > -60 ? gsl_cdf_beta_P(end, a, b) : end > mean;
        const double probability = next_below - below;
        const double right = (next_moment - moment + (mean - s[i]) * probability) / (end - s[i]);
        weights[i] += probability - right;
        weights[i + 1] += right;
        below = next_below;
        moment = next_moment;
    }
}
