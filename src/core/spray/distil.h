/* A droplet of several liquids. It is well mixed, and its surface obeys Raoult's law. */
#ifndef SF_SPRAY_DISTIL_H
#define SF_SPRAY_DISTIL_H

#include "spray/blend.h"
#include "spray/droplet.h"

/* The mass fractions in a droplet, or their time derivatives. */
typedef struct {
    double of[SF_MOST_LIQUIDS];
} sf_composition;

typedef struct {
    const sf_liquid_blend *blend; /* the ambient gas holds its `gases` before `first` */
    /* Where each part alone boils or its data end, and by how much the logarithm of its vapour
     * pressure falls short of the gas's there. */
    double T_top[SF_MOST_LIQUIDS], shortfall[SF_MOST_LIQUIDS];
    double log_pressure, T_least, T_most;
} sf_still;

sf_still sf_still_of(const sf_liquid_blend *blend, double pressure);

/* As sf_droplet_step. The model's liquid, Lewis number and T_top are not used. */
double sf_distil_step(const sf_droplet_model *model, const sf_still *still, double time_step,
                      sf_droplet *droplet, sf_droplet *rate, sf_composition *liquid,
                      sf_composition *change);

#endif
