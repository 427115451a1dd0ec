/* The error of interpolating along the variance, against the exact means of one flamelet. */
#ifndef SF_TABULATION_VARIANCE_H
#define SF_TABULATION_VARIANCE_H

#include "tabulation/accuracy.h"
#include "tabulation/family.h"

typedef struct {
    const sf_family *family;
    const sf_plan *plan;
    sf_member is;
    double at[SF_MOST_NODES][SF_MOST_QUANTITIES]; /* its variables on the nodes of s */
    sf_accuracy accuracy;                         /* as last estimated */
} sf_variance_test;

/* For sf_build_refine, whose context is such a test. */
sf_status sf_variance_estimate(void *context, sf_interval_errors *errors, bool *repeat,
                               sf_error *error);

/* Refines the axis, and leaves the errors with the family's probes. */
sf_status sf_variance_refine(sf_variance_test *test, sf_plan *plan, sf_error *error);

#endif
