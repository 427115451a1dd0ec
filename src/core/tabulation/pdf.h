/* The presumed beta distribution of s. */
#ifndef SF_TABULATION_PDF_H
#define SF_TABULATION_PDF_H

#include <stddef.h>

/* The least segregation above 0 for which the incomplete beta function is sure to converge. */
#define SF_PDF_LEAST_SEGREGATION 2e-5

/* Weights on nodes from 0 to 1. Their sum with a profile that is linear between the nodes is its
 * exact mean. The variance is segregation * mean * (1 - mean), with segregation from 0 to 1. */
void sf_pdf_weights(size_t count, const double *s, double mean, double segregation,
                    double *weights);

#endif
