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

/* The rate at the end of an interval over that at its start, from its mean and those beside it. The
 * lesser change counts, so that the rate has no extremes which the means lack: at each, a steady
 * flame could come to rest. */
static inline double sf_rate_ratio(double before, double own, double after) {
    const double left = own / before, right = after / own,
                 ratio = (left > 1) != (right > 1) ? 1
                         : left > 1                ? sf_min(sf_min(left, right), 4)
                                                   : sf_max(sf_max(left, right), 0.25);
    return fabs(ratio - 1) < 1e-6 ? 1 + 1e-6 : ratio;
}

/* The rate at a fraction of an interval, over its mean. */
static inline double sf_rate_shape(double ratio, double fraction) {
    return (1 + (ratio - 1) * fraction) * log(ratio) / (ratio - 1);
}

#endif
