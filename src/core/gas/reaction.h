/* The two limits of chemistry, in which a flamelet needs no rates. */
#ifndef SF_GAS_REACTION_H
#define SF_GAS_REACTION_H

#include "gas/mixture.h"

/* The unknowns that stand for a node's composition. They are linear in it, and the reaction leaves
 * them unchanged, so `pack` also turns the species' balances into theirs. */
typedef struct {
    size_t (*count)(const sf_mixture *mixture);
    void (*pack)(const sf_mixture *mixture, const double *Y, double *unknowns);
    void (*unpack)(const sf_mixture *mixture, const double *unknowns, double *Y);
} sf_reaction;

extern const sf_reaction sf_reaction_fast, sf_reaction_none;

#endif
