/* Error-controlled integration of F(y, dy/dt) = 0 by backward differences of variable order and
 * step. This is SUNDIALS's IDA, with the caller's linear solver. */
#ifndef SF_NUMERICS_DAE_H
#define SF_NUMERICS_DAE_H

#include "sprayflamelet.h"

typedef struct {
    size_t size;
    void *context;
    double *y, *slope; /* the state and its derivative, which each step overwrites */
    /* False for a state that cannot be evaluated. The step is then shortened. */
    bool (*residual)(void *context, const double *y, const double *slope, double *residual);
    /* Factors dF/dy + rate dF/d(slope), at the state of the last residual. False if singular. */
    bool (*factor)(void *context, const double *y, double rate);
    void (*solve)(void *context, double *vector);
    /* The inverse of the error that a step may make in each unknown. */
    void (*weights)(void *context, const double *y, double *weights);
} sf_dae_system;

typedef struct sf_dae sf_dae;

sf_status sf_dae_create(sf_dae_system system, sf_dae **dae, sf_error *error);
void sf_dae_destroy(sf_dae **dae);

/* Starts, or starts again, from the system's y and slope. */
bool sf_dae_start(sf_dae *dae, double time, double first_step);

/* Takes one step, but not beyond `end`. False if even the shortest one fails. */
bool sf_dae_step(sf_dae *dae, double end, double *time);

#endif
