/* All integrals take Z as linear in Phi(eta) between samples. That is exact for a gaseous flame,
 * also at its singular end, and makes the way there and the way back exact inverses. */
#include "flamelet/coordinate.h"

#include "base/arena.h"
#include "base/error.h"
#include "numerics/scalar.h"

#include <gsl/gsl_cdf.h>

/* Below this, 1 - Z_C has too few digits left to be differenced. */
static const double RESOLVED = 1e-11;
static const double LARGEST = 1e30, SMALLEST = 1e-290;

/* The exponent p of Z = c * measure^p through two samples, from 0 to `most`. */
static double tail_exponent(double Z_before, double Z, double measure_before, double measure,
                            double most) {
    if (Z <= 0 || Z_before <= Z || measure <= 0 || measure_before <= measure * (1 + 1e-13)) {
        return 0;
    }
    return sf_min((log(Z_before) - log(Z)) / (log(measure_before) - log(measure)), most);
}

double sf_coordinate_integrate(size_t count, const double *eta, const double *Z, double *Zc,
                               double *complement) {
    const size_t last = count - 1;
    Zc[0] = Z[0] * sf_normal_integral(eta[0]);
    for (size_t i = 0; i < last; ++i) {
        complement[i] = 0.5 * (Z[i] + Z[i + 1]) * sf_normal_between(eta[i], eta[i + 1]);
        Zc[i + 1] = Zc[i] + complement[i];
    }
    const double beyond = sf_normal_integral(-eta[last]);
    complement[last] =
        Z[last] * beyond /
        (1 + tail_exponent(Z[last - 1], Z[last], sf_normal_integral(-eta[last - 1]), beyond, 50));
    for (size_t i = last; i-- > 0;) {
        complement[i] += complement[i + 1];
    }
    const double total = Zc[0] + complement[0];
    if (total < SMALLEST) {
        return 0;
    }
    for (size_t i = 0; i < count; ++i) {
        Zc[i] /= total;
        complement[i] /= total;
        if (Zc[i] > 0.5) {
            Zc[i] = 1 - complement[i];
        } else {
            complement[i] = 1 - Zc[i];
        }
    }
    return total;
}

void sf_coordinate_separate(size_t count, const double *complement, double *Zc) {
    for (size_t i = count - 1; i-- > 0 && Zc[i] > 0.5;) {
        Zc[i] =
            sf_min(Zc[i], complement[i] > complement[i + 1] ? nextafter(Zc[i + 1], 0) : Zc[i + 1]);
    }
}

double sf_coordinate_eta(double below, double above) {
    const double tail = sf_min(below, above) / (below + above);
    const double size = tail > 1e-299 ? -gsl_cdf_ugaussian_Pinv(tail) : SF_ETA_LIMIT;
    return below < above ? -size : size;
}

/* The carrier's marker obeys  rho u zeta' = (rho D zeta')',  so its diffusive flux is the
 * exponential of the integral of u / D. Then eta = -inverse Phi(zeta). */
void sf_coordinate_from_flow(size_t count, const double *x, const double *mass_flux,
                             const double *diffusion, double *eta, double *slope, double *scratch) {
    const size_t last = count - 1;
    double *exponent = slope, *below = eta, *above = scratch, top = 0;
    for (size_t i = 0; i < last; ++i) {
        above[i] = 2 * (x[i + 1] - x[i]) / (diffusion[i] + diffusion[i + 1]);
        exponent[i + 1] = exponent[i] + 0.5 * (mass_flux[i] + mass_flux[i + 1]) * above[i];
        top = sf_max(top, exponent[i + 1]);
    }
    for (size_t i = 0; i <= last; ++i) {
        exponent[i] = sf_max(exponent[i] - top, -600);
    }
    below[0] = exp(exponent[0]) / mass_flux[0];
    for (size_t i = 0; i < last; ++i) {
        const double fall = fabs(exponent[i + 1] - exponent[i]) + 1e-12;
        above[i] *= exp(sf_max(exponent[i], exponent[i + 1])) * -expm1(-fall) / fall;
        below[i + 1] = below[i] + above[i];
    }
    above[last] = -exp(exponent[last]) / mass_flux[last];
    for (size_t i = last; i-- > 0;) {
        above[i] += above[i + 1];
    }
    const double total = below[0] + above[0];
    for (size_t i = 0; i <= last; ++i) {
        eta[i] = sf_coordinate_eta(below[i], above[i]);
        slope[i] = exp(exponent[i]) / (total * diffusion[i] * sf_normal_density(eta[i]));
    }
}

/* Where the streams are alike and nothing evaporates, Z is zero throughout; the marker then stands
 * in for it, as it would for a trace of vapour in the carrier. A floor the size of rounding keeps
 * Z_C rising. */
double sf_coordinate_of_flamelet(size_t count, const double *eta, const double *Z, double *weight,
                                 double *Zc, double *s) {
    for (size_t i = 0; i < count; ++i) {
        weight[i] = Z[i] + 1e-9 * sf_normal_integral(-eta[i]) + 1e-15;
    }
    const double total = sf_coordinate_integrate(count, eta, weight, Zc, s);
    sf_coordinate_separate(count, s, Zc);
    for (size_t i = 0; i < count; ++i) {
        s[i] = sqrt(s[i]);
    }
    return total;
}

double sf_coordinate_slope(double eta, double Z, double Zc_total) {
    return sf_normal_density(eta) * Z / Zc_total;
}

static sf_status check_range(const char *name, size_t count, const double *values, double least,
                             double most, sf_error *error) {
    for (size_t i = 0; i < count; ++i) {
        if (!isfinite(values[i]) || values[i] < least || values[i] > most) {
            return SF_REFUSE(error, "", "%s[%zu] is %g; allowed: %g to %g", name, i, values[i],
                             least, most);
        }
    }
    return SF_OK;
}

static sf_status check_samples(const char *name, size_t count, const double *axis, double least,
                               double most, const double *Z, sf_error *error) {
    if (count < 2) {
        return SF_REFUSE(error, "", "count is %zu; at least 2 samples are needed", count);
    }
    SF_TRY(check_range(name, count, axis, least, most, error));
    for (size_t i = 1; i < count; ++i) {
        if (axis[i] < axis[i - 1]) {
            return SF_REFUSE(error, "",
                             "%s[%zu] is %.17g, below the sample before it; %s must increase", name,
                             i, axis[i], name);
        }
    }
    return check_range("Z", count, Z, 0, LARGEST, error);
}

sf_status sf_coordinate_from_Z(size_t count, const double *eta, const double *Z, double *Zc,
                               double *Zc_total, sf_error *error) {
    SF_TRY(check_samples("eta", count, eta, -LARGEST, LARGEST, Z, error));
    SF_SCOPED_ARENA(arena);
    double *complement = sf_arena_doubles(&arena, count);
    if (!complement) {
        return SF_OUT_OF_MEMORY(error);
    }
    *Zc_total = sf_coordinate_integrate(count, eta, Z, Zc, complement);
    if (*Zc_total == 0) {
        return SF_REFUSE(error, "", "Z is 0 everywhere; Z_C needs Z > 0 somewhere near eta = 0");
    }
    sf_coordinate_separate(count, complement, Zc);
    return SF_OK;
}

/* Adds `rise` / `Z` to a sum: a piece of the integral in eq. 19. */
static sf_status add_piece(double rise, double Z, size_t index, double *sum, sf_error *error) {
    if (rise > 0 && Z < 1e-200) {
        return SF_REFUSE(error, "", "Z[%zu] is 0 where Z_C rises; Z must be positive there", index);
    }
    *sum += rise > 0 ? rise / Z : 0;
    return SF_OK;
}

sf_status sf_coordinate_to_eta(size_t count, const double *Zc, const double *Z, double *eta,
                               double *Zc_total, sf_error *error) {
    SF_TRY(check_samples("Zc", count, Zc, 0, 1, Z, error));
    SF_SCOPED_ARENA(arena);
    double *below = sf_arena_doubles(&arena, count), *above = sf_arena_doubles(&arena, count);
    if (!below || !above) {
        return SF_OUT_OF_MEMORY(error);
    }
    size_t end = 1;
    while (end + 1 < count && 1 - Zc[end] > RESOLVED) {
        ++end;
    }
    SF_TRY(add_piece(Zc[0], Z[0], 0, &below[0], error));
    for (size_t i = 0; i < end; ++i) {
        SF_TRY(add_piece(Zc[i + 1] - Zc[i], 0.5 * (Z[i] + Z[i + 1]), i, &above[i], error));
        below[i + 1] = below[i] + above[i];
    }
    /* Past the last resolved sample, Z is continued as a power of 1 - Z_C. */
    const double power = tail_exponent(Z[end - 1], Z[end], 1 - Zc[end - 1], 1 - Zc[end], 0.95);
    if (Z[end] > 0 || 1 - Zc[end] > RESOLVED) {
        SF_TRY(add_piece(1 - Zc[end], (1 - power) * Z[end], end, &above[end], error));
    }
    for (size_t i = end; i-- > 0;) {
        above[i] += above[i + 1];
    }
    for (size_t i = end + 1; i < count; ++i) {
        below[i] = below[end];
        if (power > 0.05) {
            above[i] = above[end] * pow(sf_min(Z[i], Z[end]) / Z[end], 1 / power - 1);
        } else if (Zc[end] < 1) {
            above[i] = above[end] * (1 - Zc[i]) / (1 - Zc[end]);
        }
        above[i] = Zc[i] < 1 ? sf_min(above[i], above[i - 1]) : 0;
    }
    if (below[0] + above[0] < SMALLEST) {
        return SF_REFUSE(error, "", "Z_C does not rise; the samples must span part of 0 to 1");
    }
    *Zc_total = 1 / (below[0] + above[0]);
    for (size_t i = 0; i < count; ++i) {
        eta[i] = sf_coordinate_eta(below[i], above[i]);
    }
    return SF_OK;
}

sf_status sf_coordinate_chi(size_t count, const double *eta, const double *Z, double Zc_total,
                            const double *diffusivity, const double *gradient, size_t dimensions,
                            bool constant, double *chi, sf_error *error) {
    if (dimensions < 1 || dimensions > 3) {
        return SF_REFUSE(error, "", "dimensions is %zu; allowed: 1, 2 or 3", dimensions);
    }
    SF_TRY(check_range("Zc_total", 1, &Zc_total, 1 / LARGEST, LARGEST, error));
    SF_TRY(check_range("eta", count, eta, -LARGEST, LARGEST, error));
    SF_TRY(check_range("Z", count, Z, 0, LARGEST, error));
    SF_TRY(check_range("diffusivity", count, diffusivity, 0, LARGEST, error));
    SF_TRY(check_range("gradient", dimensions * (constant ? 1 : count), gradient, -LARGEST, LARGEST,
                       error));
    for (size_t i = 0; i < count; ++i) {
        double square = 0;
        for (size_t k = 0; k < dimensions; ++k) {
            square += sf_square(gradient[(constant ? 0 : i * dimensions) + k]);
        }
        chi[i] =
            2 * diffusivity[i] * square * sf_square(sf_coordinate_slope(eta[i], Z[i], Zc_total));
    }
    return SF_OK;
}
