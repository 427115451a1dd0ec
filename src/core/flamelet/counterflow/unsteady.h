/* The finite-rate counterflow in time. docs/theory/finite-rate.md states the equations. */
#ifndef SF_FLAMELET_COUNTERFLOW_UNSTEADY_H
#define SF_FLAMELET_COUNTERFLOW_UNSTEADY_H

#include "flamelet/counterflow/finite.h"

/* Is called at the start and after each accepted step, with the time in s. It reads the state
 * `flame->now`, or calls sf_flame_report for the profiles, after which `flame->node` is up to date
 * too, production rates included. It must not change the state. False ends the run. */
typedef bool (*sf_flame_observer)(void *context, double time, sf_flame *flame);

typedef struct {
    double strain;    /* 1/s. The state keeps its shape in thicknesses, so chi changes at once. */
    double duration;  /* s */
    double tolerance; /* on the relative error of a step; SF_TIME_TOLERANCE serves for ignition */
    bool fixed_mesh;
    sf_flame_observer observer; /* may be NULL */
    void *context;
} sf_integration;
#define SF_TIME_TOLERANCE 1e-5

/* Integrates from the flame's state, steady or not, and leaves the last accepted one. */
sf_status sf_flame_integrate(sf_flame *flame, sf_integration run, sf_error *error);

#endif
