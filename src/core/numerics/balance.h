/* The finite-volume balance of a transported quantity over one mesh interval.
 *
 * The diffusive flux is the central difference. It changes across the interval by the `gain`:
 * what the sources add, less what convection takes. Splitting that change between the two ends,
 * and asking that the flux be continuous at each node, conserves the quantity exactly. */
#ifndef SF_NUMERICS_BALANCE_H
#define SF_NUMERICS_BALANCE_H

#include <math.h>

/* The fraction of an interval's gain that goes to its left node. It is 1/2 - Pe/12 at a small cell
 * Peclet number, which gives second order, and stays below 1/Pe, which rules out wiggles. */
static inline double sf_balance_left_weight(double peclet) {
    return 0.5 - 0.5 * peclet / sqrt(peclet * peclet + 36);
}

/* Adds an interval to the net inflows of its two nodes. */
static inline void sf_balance_add(double flux, double gain, double left_weight, double *left,
                                  double *right) {
    *left += left_weight * gain - flux;
    *right += (1 - left_weight) * gain + flux;
}

#endif
