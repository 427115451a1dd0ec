/* What a flamelet solver needs to know about chemistry. */
#ifndef SF_PHYSICS_REACTION_H
#define SF_PHYSICS_REACTION_H

#include "physics/mixture.h"

/* The chemistry chooses the unknowns that stand for a node's composition, and closes their
 * equations. Finite rates would keep the mass fractions, and add their production. */
typedef struct {
    size_t (*count)(const sf_mixture *mixture);
    void (*pack)(const sf_mixture *mixture, const double *Y, double *unknowns);
    void (*unpack)(const sf_mixture *mixture, const double *unknowns, double *Y);
    /* `inflow` is each species' gain by transport in a volume that holds `mass` of gas. */
    void (*close)(const sf_mixture *mixture, const double *Y, double T, double density, double mass,
                  const double *inflow, double *residuals);
} sf_reaction;

extern const sf_reaction sf_reaction_fast;

#endif
