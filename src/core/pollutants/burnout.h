/* The burn-out of CO behind a flame, by a mechanism's own steps among CO, H2 and their radicals.
 * docs/how-to/pollutants.md explains it.
 *
 * Two mass fractions describe the gas: its CO, and its *pool* of H2 and radicals, which is counted
 * as the H2 that would take as many recombinations to burn. */
#ifndef SF_POLLUTANTS_BURNOUT_H
#define SF_POLLUTANTS_BURNOUT_H

#include "chemistry/mechanism.h"
#include "gas/mixture.h"

enum { SF_BURNOUT_CO, SF_BURNOUT_POOL, SF_BURNOUT_SCALARS, SF_BURNOUT_MEMORY = 7 };

/* Colder gas is frozen [K]. */
#define SF_BURNOUT_COLDEST 600.0

typedef struct sf_burnout sf_burnout;

/* Refuses a mechanism that lacks those steps, or has them as global ones. */
sf_status sf_burnout_check(const sf_mechanism *mechanism, sf_error *error);

/* The colliders are those of `oxidiser` in which the mixture's fuel has burnt. The result needs the
 * mechanism no longer. */
sf_status sf_burnout_create(const sf_mechanism *mechanism, const sf_mixture *mixture,
                            const double *oxidiser, sf_arena *arena, const sf_burnout **burnout,
                            sf_error *error);

/* The pool in a gas of the mechanism's species. */
double sf_burnout_pool(const sf_mechanism *mechanism, const double *Y);

/* A gas as it would be with all burnt that can: kg of fuel burnt, mass fractions, and kg/kmol. */
typedef struct {
    double T, p, burnt, O2, H2O, CO2, molar_mass;
} sf_burnt_gas;

typedef struct {
    double from[SF_BURNOUT_SCALARS], exchange[SF_BURNOUT_SCALARS]; /* the latter in 1/s */
    double end[SF_BURNOUT_SCALARS];
    double stiffness[SF_BURNOUT_SCALARS]; /* the gross rate at which each is consumed, 1/s */
} sf_burnout_step;

/* Solves  exchange (end - from) = rate(end).  `memory` holds the last solution of this gas, from
 * which the pool is divided among its species, or zeros. False if it does not converge. */
bool sf_burnout_solve(const sf_burnout *burnout, const sf_burnt_gas *gas, double *memory,
                      sf_burnout_step *step);

#endif
