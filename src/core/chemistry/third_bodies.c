/* Third bodies and fall-off. Each stage runs over all reactions, so that their logarithms and
 * exponentials do not wait for each other. */
#include "chemistry/exponential.h"
#include "chemistry/kinetics.h"

/* Columns of scratch, by reaction. The three of TERMS make up the centre of broadening. */
enum { TERMS, RATIO = 3, CENTRE, REDUCED, LOG_CENTRE, LOG_REDUCED, BROADENING, COLUMNS };
_Static_assert(COLUMNS <= (int)SF_FALLOFF_SCRATCH, "the columns must fit");

/* Both Troe and SRI raise the centre to the power v^2 / (u^2 + v^2). */
typedef struct {
    double u, v, per_norm;
} broadening_exponent;

static inline broadening_exponent exponent_of(const sf_falloff *falloff, double log_centre,
                                              double log_reduced) {
    const bool troe = falloff->broadening == SF_TROE;
    const double decades = M_LOG10E * log_centre;
    const double u = M_LOG10E * log_reduced - (troe ? 0.4 + 0.67 * decades : 0);
    const double v = troe ? 0.75 - 1.27 * decades - 0.14 * u : 1;
    return (broadening_exponent){u, v, 1 / (u * u + v * v + 1e-20)};
}

static void differentiate(const sf_falloff *falloff, const sf_conditions *at, double *const *column,
                          size_t c, const sf_rates *rates) {
    const double log_centre = column[LOG_CENTRE][c], centre = column[CENTRE][c];
    const broadening_exponent b = exponent_of(falloff, log_centre, column[LOG_REDUCED][c]);
    const double troe = falloff->broadening == SF_TROE, *w = falloff->weight;
    /* These two are derivatives of the logarithm of the broadening. */
    const double common = 2 * b.u * b.v * sf_square(b.per_norm) * M_LOG10E * log_centre;
    const double by_log_reduced = -common * (b.v + troe * 0.14 * b.u);
    const double by_log_centre =
        b.v * b.v * b.per_norm - troe * (0.67 * by_log_reduced + 1.27 * common * b.u);

    const double centre_by_T =
        w[2] * column[TERMS + 2][c] * falloff->activation * sf_square(at->per_T) -
        w[0] * column[TERMS][c] * falloff->decay[0] -
        w[1] * column[TERMS + 1][c] * falloff->decay[1];
    const double log_centre_by_T =
        centre > 1e-300 && fabs(centre_by_T) < 1e20 * centre ? centre_by_T / centre : 0;
    const double log_ratio_by_T = sf_log_rate_by_T(&falloff->ratio, at) - at->per_T;
    const double open = 1 / (1 + fabs(column[REDUCED][c])), order = open + by_log_reduced;
    if (falloff->activated) {
        /* The broadening's slope has no bound where the collider vanishes. */
        const double reduced = column[REDUCED][c], size = fabs(reduced);
        const double by_size = (size > 1e-30 ? by_log_reduced / size : 0) - open;
        rates->factor_by_collider[c] =
            copysign(column[RATIO][c], reduced) * rates->factor[c] * by_size;
        rates->factor_by_T[c] =
            rates->factor[c] *
            ((by_log_reduced - size * open) * log_ratio_by_T + by_log_centre * log_centre_by_T);
        return;
    }
    rates->factor_by_collider[c] = column[RATIO][c] * open * column[BROADENING][c] * order;
    rates->factor_by_T[c] =
        rates->factor[c] * (order * log_ratio_by_T + by_log_centre * log_centre_by_T);
}

/* Turns the collider's mole fraction into the fraction of the high-pressure rate. That is odd in
 * the mole fraction, so a collider which is slightly negative does no harm. */
static void fall_off(const sf_kinetics *kinetics, const sf_conditions *at, bool derivatives,
                     const sf_rates *rates) {
    const size_t count = kinetics->falloff_count;
    const sf_falloff *falloff = kinetics->falloff;
    double *column[COLUMNS];
    for (size_t i = 0; i < COLUMNS; ++i) {
        column[i] = rates->falloff + i * count;
    }
    for (size_t c = 0; c < count; ++c) {
        column[TERMS][c] = -at->T * falloff[c].decay[0];
        column[TERMS + 1][c] = -at->T * falloff[c].decay[1];
        column[TERMS + 2][c] = -at->per_T * falloff[c].activation;
        column[RATIO][c] = sf_min(sf_log_rate(&falloff[c].ratio, at) + at->log_concentration, 92);
    }
    sf_exponentials((RATIO + 1) * count, column[TERMS]);
    for (size_t c = 0; c < count; ++c) {
        const double *w = falloff[c].weight;
        column[CENTRE][c] =
            w[0] * column[TERMS][c] + w[1] * column[TERMS + 1][c] + w[2] * column[TERMS + 2][c];
        column[REDUCED][c] = column[RATIO][c] * rates->factor[c];
        column[LOG_CENTRE][c] = sf_max(column[CENTRE][c], 1e-300);
        column[LOG_REDUCED][c] = sf_max(fabs(column[REDUCED][c]), 1e-300);
    }
    sf_logarithms(2 * count, column[LOG_CENTRE]);
    for (size_t c = 0; c < count; ++c) {
        const broadening_exponent b =
            exponent_of(falloff + c, column[LOG_CENTRE][c], column[LOG_REDUCED][c]);
        column[BROADENING][c] = sf_min(b.v * b.v * b.per_norm * column[LOG_CENTRE][c], 20);
    }
    sf_exponentials(count, column[BROADENING]);
    for (size_t c = 0; c < count; ++c) {
        rates->factor[c] =
            column[REDUCED][c] / (1 + fabs(column[REDUCED][c])) * column[BROADENING][c];
    }
    /* Chemically activated, it is the fraction of the low-pressure rate. */
    for (size_t c = 0; kinetics->has_activated && c < count; ++c) {
        if (falloff[c].activated) {
            rates->factor[c] = column[BROADENING][c] / (1 + fabs(column[REDUCED][c]));
        }
    }
    for (size_t c = 0; derivatives && c < count; ++c) {
        differentiate(falloff + c, at, column, c, rates);
    }
}

void sf_third_body_factors(const sf_kinetics *kinetics, const sf_conditions *at, bool derivatives,
                           const sf_rates *rates) {
    for (size_t c = 0; c < kinetics->collider_count; ++c) {
        rates->factor[c] =
            kinetics->base_efficiency[c] + sf_sparse_row(&kinetics->efficiencies, c, rates->x);
        rates->factor_by_collider[c] = 1;
        rates->factor_by_T[c] = 0;
    }
    fall_off(kinetics, at, derivatives, rates);
}
