/* The rate of progress within one interval of its axis. A table holds the time that each interval
 * takes. Within one, the rate is linear in the progress, with the slope that its neighbours imply.
 * That is exact for the exponential growth of an induction period. */
#ifndef SF_TABULATION_PROGRESS_RATE_H
#define SF_TABULATION_PROGRESS_RATE_H

#include "numerics/scalar.h"

/* The time of an interval that is never crossed, in s. */
#define SF_NEVER 1e10

/* Rates are interpolated in this root. That is nearly their logarithm, in which they are smooth,
 * but a rate of 0 does not put out its neighbours. */
static inline double sf_rate_root(double rate) { return sqrt(sqrt(sf_max(rate, 0))); }
static inline double sf_rate_of_root(double root) { return sf_square(sf_square(root)); }

/* The rate at the end of an interval over that at its start, from the mean rates beside it. */
static inline double sf_rate_ratio(double before, double after) {
    const double ratio = sqrt(sf_clip(after / before, 1.0 / 16, 16));
    return fabs(ratio - 1) < 1e-6 ? 1 + 1e-6 : ratio;
}

/* The rate at a fraction of an interval, over its mean. */
static inline double sf_rate_shape(double ratio, double fraction) {
    return (1 + (ratio - 1) * fraction) * log(ratio) / (ratio - 1);
}

#endif
