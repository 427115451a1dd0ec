/* Steady states of one-dimensional problems: pseudo-transient steps that grow into Newton's. */
#ifndef SF_NUMERICS_NEWTON_H
#define SF_NUMERICS_NEWTON_H

#include "sprayflamelet.h"

/* inertia * du/dt = residual(u), with unknowns scaled to be of order one. */
typedef struct {
    size_t nodes, width;
    void *context;
    /* A node's residuals may depend only on its own unknowns and those of its two neighbours. */
    void (*residual)(void *context, const double *u, double *residual);
    /* Optional: updates terms with a longer reach, which `residual` treats as fixed. */
    void (*refresh)(void *context, const double *u);
    /* Optional: chooses the side of each kink, which `residual` then keeps to. A difference across
     * a kink would be the slope of neither side. */
    void (*choose_sides)(void *context, const double *u);
    /* Zero for an equation without a time derivative. */
    void (*inertia)(void *context, const double *u, double *inertia);
    /* Optional: false for a state at which the residual must not be evaluated. */
    bool (*admissible)(void *context, const double *u);
} sf_system;

typedef struct {
    double time_step; /* the first; SF_STEADY starts with Newton's method */
    double tolerance; /* on the root mean square of Newton's correction */
    int most_steps;
} sf_newton_options;

#define SF_STEADY 1e12

/* Leaves the last accepted state in u, also when it fails. */
sf_status sf_newton_solve(const sf_system *system, sf_newton_options options, double *u,
                          sf_error *error);

#endif
