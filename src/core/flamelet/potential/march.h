/* The paper's equations as an initial-value problem, marched from the spray's side. */
#ifndef SF_FLAMELET_POTENTIAL_MARCH_H
#define SF_FLAMELET_POTENTIAL_MARCH_H

#include "flamelet/potential/potential.h"
#include "numerics/runge_kutta.h"

/* Temperatures count in this many kelvins, which makes them of order one. */
#define SF_MARCH_KELVIN 1000.0

enum { SF_MARCH_MOST_STEPS = 2000 };

/* Within a step, both fluxes are held without the factor by which convection makes them decay.
 * DECAY is its exponent. */
enum { SF_MARCH_Z, SF_MARCH_T, SF_MARCH_SIZE, SF_MARCH_FLUX_Z, SF_MARCH_FLUX_T, SF_MARCH_DECAY };

/* A step never crosses the flame or the boiling point, so the equations are smooth within it. */
typedef struct {
    const sf_potential *problem;
    bool rich, boiling;
    double eta, y[SF_RK_WIDTH];
} sf_march_point;

typedef struct {
    size_t count;
    double eta_flame;
    sf_march_point point[SF_MARCH_MOST_STEPS];
} sf_march_path;

/* Upstream, Z and T leave the carrier's values as `amplitude` times an error function each. Sets by
 * how much they `miss` the oxidiser's, or returns false if they run away. The miss of T includes
 * the heat of the oxygen, so that it has no kink where the flame is lost. `path` may be NULL. */
bool sf_march(const sf_potential *problem, const double amplitude[2], double tolerance,
              double miss[2], sf_march_path *path);

/* The state at a place within the step that begins at `from`. */
sf_march_point sf_march_within(const sf_march_point *from, double eta);

/* How far Z or T is above its end, if only an error function is left downstream. */
double sf_march_tail(const sf_march_point *at, size_t k);

#endif
