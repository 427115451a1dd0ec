/* A host code's droplets, as the settings of a Rosin-Rammler distribution. */
#include "base/error.h"
#include "base/text.h"
#include "numerics/scalar.h"

#include <stdio.h>

/* The range of the setting `spread`. */
static const double WIDEST = 1.5, NARROWEST = 20;

/* The mass-mean diameter over the Sauter diameter: Gamma(1 + 1/n) Gamma(1 - 1/n). */
static double width(double spread) { return M_PI / spread / sin(M_PI / spread); }

/* Three digits, with a decimal point in any locale. */
static sf_status set_rounded(sf_settings *settings, const char *name, double value,
                             sf_error *error) {
    const int exponent = (int)floor(log10(value)) - 2;
    const long digits = lround(value / pow(10, exponent));
    char text[64];
    snprintf(text, sizeof text, "%ld.%02ld", digits / 100, digits % 100);
    if (exponent != -2) {
        sf_text_append(text, sizeof text, "e%d", exponent + 2);
    }
    return sf_settings_set(settings, name, text, error);
}

sf_status sf_settings_fit_sizes(sf_settings *settings, size_t count, const double *diameter,
                                const double *mass, sf_error *error) {
    double total = 0, surface = 0, length = 0;
    for (size_t i = 0; i < count; ++i) {
        if (!isfinite(diameter[i]) || !isfinite(mass[i]) || diameter[i] < 1e-15 ||
            diameter[i] > 1 || mass[i] < 0 || mass[i] > 1e100) {
            return SF_REFUSE(
                error, "diameter",
                "droplet %zu has diameter %g and mass %g; allowed: 1e-15 to 1 m, and masses from 0",
                i, diameter[i], mass[i]);
        }
        total += mass[i];
        surface += mass[i] / diameter[i];
        length += mass[i] * diameter[i];
    }
    if (total < 1e-100) {
        return SF_REFUSE(error, "diameter", "diameter cannot be found: the droplets have no mass");
    }
    const double sauter = total / surface, wanted = length / (total * sauter);
    if (wanted < width(NARROWEST)) {
        return set_rounded(settings, "diameter", sauter, error);
    }
    double low = WIDEST, high = NARROWEST;
    for (int i = 0; i < 40; ++i) {
        const double middle = 0.5 * (low + high);
        *(width(middle) > wanted ? &low : &high) = middle;
    }
    SF_TRY(set_rounded(settings, "diameter", sauter * tgamma(1 - 1 / low), error));
    return set_rounded(settings, "spread", low, error);
}
