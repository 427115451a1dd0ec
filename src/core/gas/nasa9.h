/* NASA's polynomials of nine coefficients, in several ranges of temperature. */
#ifndef SF_GAS_NASA9_H
#define SF_GAS_NASA9_H

#include <math.h>
#include <stddef.h>

enum { SF_MOST_NASA9_RANGES = 8 };

typedef struct {
    size_t count;
    double T_switch[SF_MOST_NASA9_RANGES - 1]; /* where each range but the first starts */
    double a[SF_MOST_NASA9_RANGES][9];
} sf_nasa9;

/* Each is per mole, and over R. */
typedef struct {
    double heat_capacity, enthalpy, entropy;
} sf_nasa9_values;

static inline sf_nasa9_values sf_nasa9_at(const sf_nasa9 *nasa9, double T) {
    size_t range = 0;
    while (range + 1 < nasa9->count && T >= nasa9->T_switch[range]) {
        ++range;
    }
    const double *a = nasa9->a[range], per_T = 1 / T, log_T = log(T);
    return (sf_nasa9_values){
        per_T * (per_T * a[0] + a[1]) + a[2] + T * (a[3] + T * (a[4] + T * (a[5] + T * a[6]))),
        a[7] - per_T * a[0] + a[1] * log_T +
            T * (a[2] + T * (a[3] / 2 + T * (a[4] / 3 + T * (a[5] / 4 + T * a[6] / 5)))),
        a[8] - per_T * (per_T * a[0] / 2 + a[1]) + a[2] * log_T +
            T * (a[3] + T * (a[4] / 2 + T * (a[5] / 3 + T * a[6] / 4)))};
}

#endif
