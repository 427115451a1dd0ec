/* The error of a table against flamelets between its own, and the intervals that cause it.
 * docs/theory/table.md says where the tolerance applies, and why not everywhere. */
#ifndef SF_TABULATION_STEADY_CHECK_H
#define SF_TABULATION_STEADY_CHECK_H

#include "tabulation/accuracy.h"
#include "tabulation/steady/flamelets.h"

/* The nominal loading and the others up to the overlap strain, and the nominal loading above it. */
enum { SF_CHECK_NOMINAL, SF_CHECK_LOADED, SF_CHECK_CROSSING, SF_CHECK_KINDS };

typedef struct {
    double error;              /* the greatest, in K */
    double strain, loading, s; /* where that is */
    bool stalled;              /* given by the caller: no interval is to be halved for it */
} sf_worst_point;

typedef struct {
    sf_worst_point worst[SF_CHECK_KINDS];
    double
        overlap_strain; /* a third of that at which the nominal droplets cross the mixing layer */
    size_t failed;      /* checks that did not converge */
    sf_interval_errors intervals;
} sf_check;

/* The table has the plan's axes, but no variance. `check` holds no errors yet. */
sf_status sf_check_flamelets(const sf_family *family, const sf_plan *plan, const sf_table *table,
                             sf_check *check, sf_error *error);

/* Adds the points of those flamelets to the family's probes. */
void sf_check_keep(const sf_family *family, const sf_plan *plan, const sf_table *table);

#endif
