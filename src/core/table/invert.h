/* Turns states by strain and loading into states by dissipation and Z, which cells know. */
#ifndef SF_TABLE_INVERT_H
#define SF_TABLE_INVERT_H

#include "table/state.h"
#include "table/table.h"

/* The states of all flamelets at one node of s and variance. */
typedef struct {
    size_t strains, loadings, nominal;
    double segregation;    /* the variance over its greatest value */
    const sf_state *state; /* [strain][loading] */
} sf_slice;

/* Fills all that the table holds at this node of its first two axes. */
void sf_invert_slice(const sf_slice *slice, size_t node, sf_table *table);

#endif
