/* The variables by which a host transports NO. docs/pollutants.md derives them. They have no
 * mass, and are stored after the minor species. */
#ifndef SF_TABULATION_POLLUTANTS_H
#define SF_TABULATION_POLLUTANTS_H

#include "chemistry/mechanism.h"
#include "tabulation/table.h"

/* Whether that setting's text, which may be NULL, asks for NO. */
sf_status sf_pollutants_read(const char *list, bool *wanted, sf_error *error);

/* Reads the setting `pollutants`, and appends its variables to the minor species. */
sf_status sf_pollutants_choose(const sf_input *input, sf_origin *origin, sf_error *error);

/* The variables of a gas at p [Pa] and T [K]. False for lack of memory. */
bool sf_pollutants_sample(const sf_mechanism *mechanism, double p, double T, const double *Y,
                          double *values);

/* The same at each point of a flamelet, whose values lie `stride` apart. */
bool sf_pollutants_profile(const sf_streams *streams, const sf_flamelet *flamelet, size_t stride,
                           double *values);

/* The pressure [Pa] of a gas of this density [kg/m3]. */
double sf_pollutants_pressure(const sf_mechanism *mechanism, double density, double T,
                              const double *Y);

#endif
