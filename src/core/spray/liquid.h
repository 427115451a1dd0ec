/* The liquid fuel. Its enthalpy is the vapour's less the latent heat, so that the two agree. */
#ifndef SF_SPRAY_LIQUID_H
#define SF_SPRAY_LIQUID_H

#include "numerics/scalar.h"
#include "sprayflamelet.h"

enum { SF_LIQUID_POINTS = 128 };
enum { SF_LOG_PRESSURE, SF_DENSITY, SF_LATENT_HEAT, SF_LIQUID_PROPERTIES };

/* The data end at this fraction of the critical temperature, where the latent heat is still finite.
 */
#define SF_LIQUID_TOP 0.98

typedef struct {
    double T_min, T_max; /* K; both zero when there is no liquid */
    double diffusivity;  /* of the vapour at 300 K and 1 atm, or 0 */
    double sample[SF_LIQUID_POINTS + 2][SF_LIQUID_PROPERTIES]; /* one more beyond each end */
} sf_liquid;

sf_status sf_liquid_sample(sf_liquid *liquid, double T_min, double T_critical,
                           sf_liquid_properties properties, void *context, sf_error *error);

/* A property and its slope: a Catmull-Rom cubic, continued in a straight line beyond the data. */
static inline double sf_liquid_value(const sf_liquid *liquid, int property, double T,
                                     double *slope) {
    const double rate = (SF_LIQUID_POINTS - 1) / (liquid->T_max - liquid->T_min);
    const double exact = (T - liquid->T_min) * rate;
    const double inside = sf_clip(exact, 0, SF_LIQUID_POINTS - 1.000001);
    const int i = (int)inside;
    const double t = inside - i;
    const double p0 = liquid->sample[i][property], p1 = liquid->sample[i + 1][property];
    const double p2 = liquid->sample[i + 2][property], p3 = liquid->sample[i + 3][property];
    const double a = 0.5 * (p2 - p0), b = p0 - 2.5 * p1 + 2 * p2 - 0.5 * p3;
    const double c = 0.5 * (p3 - p0) + 1.5 * (p1 - p2), rise = a + t * (2 * b + 3 * t * c);
    if (slope) {
        *slope = rate * rise;
    }
    return p1 + t * (a + t * (b + t * c)) + (exact - inside) * rise;
}

/* The boiling point, or T_max if the pressure is so high that the liquid does not boil. */
double sf_liquid_boiling_point(const sf_liquid *liquid, double pressure);

#endif
