/* All steady flamelets of two streams: the burning branch, the unstable one, and the cold one. */
#ifndef SF_FLAMELET_COUNTERFLOW_S_CURVE_H
#define SF_FLAMELET_COUNTERFLOW_S_CURVE_H

#include "flamelet/counterflow/problem.h"

enum { SF_MOST_CURVE_POINTS = 1200 };

/* The branch's number rises by one at each turning point, which both branches hold. */
typedef struct {
    size_t count;
    sf_flamelet *flamelet[SF_MOST_CURVE_POINTS];
    double strain[SF_MOST_CURVE_POINTS];
    int branch[SF_MOST_CURVE_POINTS];
    double extinction, ignition; /* the strains of the first and the last turning point, or 0 */
    double stalled;              /* the strain at which the continuation gave up, or 0 */
} sf_s_curve;

/* Between two strains [1/s]. Whether it fails or not, the caller owns the flamelets. */
sf_status sf_s_curve_trace(const sf_two_way *problem, double low, double high, sf_s_curve *curve,
                           sf_error *error);

#endif
