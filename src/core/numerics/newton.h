/* The damped Newton's method, for steady states of one-dimensional problems, and the implicit time
 * steps that bring a poor guess within its reach. A step is accepted if it shortens the next Newton
 * correction (Deuflhard's natural monotonicity test). */
#ifndef SF_NUMERICS_NEWTON_H
#define SF_NUMERICS_NEWTON_H

#include "base/arena.h"
#include "numerics/blocks.h"
#include "sprayflamelet.h"

/* What the block-tridiagonal Jacobian leaves out. GMRES supplies it from whole residuals. */
typedef enum {
    SF_JACOBIAN_EXACT,
    SF_JACOBIAN_APPROXIMATE, /* GMRES is used once the iteration is slow */
    SF_JACOBIAN_PARTIAL      /* terms reach beyond a node's neighbours: GMRES is always used */
} sf_jacobian_kind;

/* inertia * du/dt = residual(u), with unknowns scaled to be of order one. */
typedef struct {
    size_t nodes, width;
    bool has_parameter; /* one more unknown follows the last node, for continuation */
    sf_jacobian_kind jacobian;
    size_t krylov_size;      /* the most products of one GMRES solution */
    double krylov_tolerance; /* and what it leaves of the correction */
    void *context;
    void (*residual)(void *context, const double *u, double *residual);
    /* At the last residual's state. Zero for an equation without a time derivative. */
    void (*inertia)(void *context, double *inertia);
    /* Optional: false for a state at which the residual must not be evaluated. */
    bool (*admissible)(void *context, const double *u);

    /* Either the Jacobian is found by differences of this residual, which keeps the far-reaching
     * terms and the side of each kink as the last call of `residual` left them, */
    sf_local_residual local_residual;
    /* or the system factors  rate * inertia - Jacobian  itself, and solves with that. */
    bool (*factor)(void *context, const double *u, double rate, const double *inertia);
    void (*solve)(void *context, double *vector);

    /* Optional, all or none: the scale of each of a node's unknowns; the greatest damping factor
     * that a scaled step may have; and the projection of a trial state onto its bounds. `error` is
     * the size of the correction that led to it. */
    void (*scale)(void *context, const double *u, double *scale);
    double (*bound_step)(void *context, const double *step);
    void (*bound_state)(void *context, double error, double *u);
} sf_system;

/* With a weight on unknown `index`, the parameter is solved for too: the changes of the two, times
 * their weights, must sum to zero. */
typedef struct {
    size_t index;
    double parameter_weight, weight;
} sf_constraint;

typedef struct {
    double tolerance; /* on the root mean square of the scaled correction */
    int most_steps, most_jacobians, most_dampings;
    sf_constraint constraint;
} sf_newton_options;

typedef struct {
    sf_system system;
    size_t size;
    bool
        factored; /* the factors are those of a steady state near this one, and may be used again */
    int steps;    /* of the last solution */
    double error; /* the size of the last correction */

    sf_constraint constraint;
    double rate, constrained_sum;
    double *u, *residual, *correction, *trial, *trial_residual, *trial_correction;
    double *step, *inertia, *by_parameter, *scale, *basis;
    sf_blocks blocks;
} sf_newton;

/* Failure shows in the arena. */
sf_newton sf_newton_create(sf_arena *arena, sf_system system);

/* Each of these leaves the last accepted state in u, also when it fails. */
bool sf_newton_solve(sf_newton *newton, sf_newton_options options, double *u);

/* One linearised backward Euler step. It adapts the time step, and says if this one was taken. */
bool sf_newton_time_step(sf_newton *newton, double *time_step, double *u);

/* Time steps that grow into Newton's method, and return whenever that fails. A first time step of
 * SF_STEADY starts with Newton's method. */
#define SF_STEADY 1e12
sf_status sf_newton_relax(sf_newton *newton, double time_step, double tolerance, int most_steps,
                          double *u, sf_error *error);

#endif
