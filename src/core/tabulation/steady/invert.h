/* Turns states by strain and loading into states by dissipation and Z, which cells know. */
#ifndef SF_TABULATION_STEADY_INVERT_H
#define SF_TABULATION_STEADY_INVERT_H

#include "tabulation/steady/state.h"
#include "tabulation/table.h"

/* The states of all flamelets at one node of s and variance. */
typedef struct {
    size_t strains, loadings, nominal;
    size_t anchor; /* the last strain before extinction, or `strains` */
    const double *strain;
    double segregation;    /* the variance over its greatest value */
    const sf_state *state; /* [strain][loading] */
} sf_slice;

/* Fills all that the table holds at this node of its first two axes. */
void sf_invert_slice(const sf_slice *slice, size_t node, sf_table *table);

/* The temperature that a node would hold at this value of the chi axis and this Z, which may be
 * NULL for the nominal loading. The slice must have been inverted. */
double sf_invert_point(const sf_slice *slice, size_t node, const sf_table *table, double level,
                       const double *Z);

#endif
