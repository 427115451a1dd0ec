/* One droplet on the axis of a counterflow: drag, heating and evaporation. */
#ifndef SF_SPRAY_DROPLET_H
#define SF_SPRAY_DROPLET_H

#include "gas/mixture.h"
#include "spray/liquid.h"

/* Off the axis, at a distance r, gas and droplets move outwards at r times their `spread`. */
typedef struct {
    double velocity, spread, T, Y[SF_MOST_SPECIES];
} sf_ambient;

typedef struct {
    double x, velocity, spread, T;
    double size; /* (mass / initial mass)^(2/3), which falls linearly under the d^2 law */
} sf_droplet;

typedef struct {
    const sf_mixture *mixture;
    const sf_liquid *liquid;
    double pressure;
    double lewis;             /* of the vapour, unless the liquid gives its diffusivity */
    double T_top;             /* the boiling point, or else the end of the liquid's data */
    double diameter, density; /* initial */
    void (*ambient)(void *context, double x, sf_ambient *gas);
    void *context;
} sf_droplet_model;

/* One step of a second-order, L-stable scheme. `rate` holds the time derivatives at the end of the
 * step before, or zeros, and is brought up to date. Returns the integral of spread over the step.
 */
double sf_droplet_step(const sf_droplet_model *model, double time_step, sf_droplet *droplet,
                       sf_droplet *rate);

double sf_droplet_diameter(const sf_droplet_model *model, const sf_droplet *droplet);

/* Per kg of liquid, on the scale of the gases' enthalpies. */
double sf_droplet_enthalpy(const sf_mixture *mixture, const sf_liquid *liquid, double T);

#endif
