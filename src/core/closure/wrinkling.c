#include "closure/wrinkling.h"

#include "numerics/scalar.h"

double sf_wrinkling_les(double F, double velocity) {
    const double Ck = 1.5, spectrum = Ck * M_PI * cbrt(M_PI), Re = 4 * F * velocity;
    if (F <= 1 || Re < 0.1) { /* there Xi is under 1 + 1e-22 */
        return 1;
    }
    const double by_velocity = 4 * sqrt(27 * Ck / 110) * (18 * Ck / 55) * sf_square(velocity),
                 by_size = sqrt(27 * spectrum / 110 * (F * cbrt(F) - 1)),
                 by_viscosity = sqrt(9 * Re / 55 * exp(-1.5 * spectrum / Re)),
                 a = 0.6 + 0.2 * exp(-0.1 * velocity) - 0.2 * exp(-0.01 * F), b = 1.4,
                 efficiency = pow(pow(pow(by_velocity, -a) + pow(by_size, -a), b / a) +
                                      pow(by_viscosity, -b),
                                  -1 / b);
    return sqrt(1 + sf_min(F - 1, efficiency * velocity));
}

double sf_wrinkling_ras(double velocity, double length) {
    const double a4 = 0.78, b1 = 2, b3 = 1, half = a4 * sf_square(b3) / (2 * b1) * length,
                 small_eddies = a4 * sf_square(b3) * velocity * length;
    return 1 + small_eddies / (half + sqrt(sf_square(half) + small_eddies) + 1e-100);
}
