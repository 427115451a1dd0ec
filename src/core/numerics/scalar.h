/* Small functions of one or two numbers. Unlike fmin and fmax, these compile to one instruction. */
#ifndef SF_NUMERICS_SCALAR_H
#define SF_NUMERICS_SCALAR_H

#include <math.h>
#include <stddef.h>

static inline double sf_min(double a, double b) { return a < b ? a : b; }
static inline double sf_max(double a, double b) { return a > b ? a : b; }
static inline double sf_clip(double x, double low, double high) {
    return sf_min(sf_max(x, low), high);
}
static inline double sf_square(double x) { return x * x; }
static inline double sf_blend(double a, double b, double weight) { return a + weight * (b - a); }

/* The standard normal density g, and its integral Phi. */
static inline double sf_normal_density(double x) { return exp(-0.5 * x * x) / sqrt(2 * M_PI); }
static inline double sf_normal_integral(double x) { return 0.5 * erfc(-x * M_SQRT1_2); }

/* Phi(b) - Phi(a), without cancellation in either tail. */
static inline double sf_normal_between(double a, double b) {
    return a > 0 ? sf_normal_integral(-a) - sf_normal_integral(-b)
                 : sf_normal_integral(b) - sf_normal_integral(a);
}

#endif
