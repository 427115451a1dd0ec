/* Block-tridiagonal matrices. */
#ifndef SF_NUMERICS_BLOCKS_H
#define SF_NUMERICS_BLOCKS_H

#include <stdbool.h>
#include <stddef.h>

/* Each node has `width` rows. A row holds 3 * width entries: those of the node before, of its
 * own node and of the node after. */
typedef struct {
    size_t nodes, width;
    double *entries; /* 3 * nodes * width * width */
    size_t *pivots;  /* nodes * width */
} sf_blocks;

static inline double *sf_blocks_row(const sf_blocks *matrix, size_t node, size_t row) {
    return matrix->entries + 3 * matrix->width * (node * matrix->width + row);
}

/* LU factors in place, pivoting within each node. False if the matrix is singular. */
bool sf_blocks_factor(sf_blocks *matrix);

/* Overwrites the right-hand side with the solution. */
void sf_blocks_solve(const sf_blocks *matrix, double *vector);

#endif
