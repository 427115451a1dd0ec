/* The spray counterflow with two-way coupling and real properties. docs/theory/flamelets.md states
 * it. */
#ifndef SF_FLAMELET_COUNTERFLOW_PROBLEM_H
#define SF_FLAMELET_COUNTERFLOW_PROBLEM_H

#include "flamelet/streams.h"
#include "gas/reaction.h"
#include "spray/sizes.h"

typedef struct {
    const sf_streams *streams;
    const sf_reaction *reaction; /* a limit of chemistry, or NULL for the mechanism's rates */
    sf_sizes sizes;
    double loading;    /* kg of liquid per kg of carrier */
    double T_top;      /* K, the hottest that a droplet gets */
    double directions; /* in which the flow spreads: 1 if planar, 2 if axisymmetric */
    bool nozzles;      /* plug flows at given speeds, instead of potential flows */
    double carrier_flux, oxidiser_flux; /* kg/m2/s; the carrier's only for nozzles */
    double left, right;                 /* m: the inlets, from the expected stagnation plane */
    double strain;                      /* 1/s; for nozzles, an estimate */
    double thickness, density; /* the scales: of a cold mixing layer, m, and the oxidiser, kg/m3 */
    size_t points;
    const atomic_bool *interrupt; /* may be NULL */
} sf_two_way;

sf_status sf_two_way_read(const sf_input *input, const sf_streams *streams, double strain,
                          double loading, sf_two_way *problem, sf_error *error);

/* The same flow at another strain: lengths go as its inverse root, and speeds as its root. */
sf_two_way sf_two_way_at_strain(const sf_two_way *problem, double strain);

static inline double sf_two_way_flux_scale(const sf_two_way *problem) {
    return problem->density * problem->strain * problem->thickness;
}

#endif
