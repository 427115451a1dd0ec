/* A homogeneous, adiabatic reactor at constant pressure or volume: the flamelet of zero
 * dissipation. */
#ifndef SF_FLAMELET_REACTOR_H
#define SF_FLAMELET_REACTOR_H

#include "chemistry/mechanism.h"

/* A gas in a mechanism's species, at one point. */
typedef struct {
    double T, density;
    const double *Y;
    const double *h, *production; /* by species: J/kg, and kg/m3/s */
} sf_reacting_gas;

/* Is called at the start and after each step, with the time in s. False ends the run. */
typedef bool (*sf_reactor_observer)(void *context, double time, const sf_reacting_gas *gas);

/* Advances T and Y by `duration` [s], from the pressure p [Pa]. `observer` may be NULL. */
sf_status sf_reactor_integrate(const sf_mechanism *mechanism, double p, bool closed,
                               double duration, double *T, double *Y, sf_reactor_observer observer,
                               void *context, sf_error *error);

/* The enthalpy [J/kg] of a mixture, and the temperature at which it has one. `scratch` holds two
 * numbers for each species. The temperature is not sought below `coldest`. */
double sf_reactor_enthalpy(const sf_mechanism *mechanism, double T, const double *Y,
                           double *scratch);
double sf_reactor_temperature(const sf_mechanism *mechanism, double enthalpy, const double *Y,
                              double coldest, double *scratch);

#endif
