/* The variables by which a host transports NO. docs/pollutants.md derives them. They are the last
 * of a table's minor species, and have no mass, so they are averaged and stored as those are. */
#ifndef SF_TABULATION_POLLUTANTS_H
#define SF_TABULATION_POLLUTANTS_H

#include "chemistry/mechanism.h"
#include "tabulation/table.h"

enum { SF_NO_PRODUCTION, SF_NO_DESTRUCTION, SF_NO_CONVERTED, SF_POLLUTANT_VARIABLES };

/* Whether that setting's text, which may be NULL, asks for NO. */
sf_status sf_pollutants_read(const char *list, bool *wanted, sf_error *error);

/* Reads the setting `pollutants`, and appends its variables to the minor species. */
sf_status sf_pollutants_choose(const sf_input *input, sf_origin *origin, sf_error *error);

/* How many of the minor species are these variables: all of them, or none. */
size_t sf_pollutants_count(const sf_origin *origin);

/* That of any minor species. */
const char *sf_pollutants_unit(const sf_minor *minor);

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
