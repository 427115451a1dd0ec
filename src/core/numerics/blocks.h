/* Block-tridiagonal matrices. */
#ifndef SF_NUMERICS_BLOCKS_H
#define SF_NUMERICS_BLOCKS_H

#include "base/arena.h"

/* Each node has `width` rows. A row holds 3 * width entries: those of the node before, of its
 * own node and of the node after. */
typedef struct {
    size_t nodes, width;
    double *entries; /* 3 * nodes * width * width */
    size_t *pivots;  /* nodes * width */
    double *kept;    /* one unknown of each node, while it is perturbed */
} sf_blocks;

static inline double *sf_blocks_row(const sf_blocks *matrix, size_t node, size_t row) {
    return matrix->entries + 3 * matrix->width * (node * matrix->width + row);
}

/* Failure shows in the arena. */
sf_blocks sf_blocks_create(sf_arena *arena, size_t nodes, size_t width);

/* A node's residuals depend only on its own unknowns and those of its two neighbours. */
typedef void (*sf_local_residual)(void *context, const double *u, double *residual);

/* Sets the matrix to minus the Jacobian at u, whose residual is `base`. It leaves u as it was. */
void sf_blocks_differentiate(sf_blocks *matrix, sf_local_residual residual, void *context,
                             double *u, const double *base, double *scratch);

/* LU factors in place, pivoting within each node. False if the matrix is singular. */
bool sf_blocks_factor(sf_blocks *matrix);

/* Overwrites the right-hand side with the solution. */
void sf_blocks_solve(const sf_blocks *matrix, double *vector);

#endif
