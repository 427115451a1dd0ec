/* The variables by which a host transports pollutants. They have no mass, and are stored after the
 * minor species. */
#ifndef SF_TABULATION_POLLUTANTS_H
#define SF_TABULATION_POLLUTANTS_H

#include "chemistry/mechanism.h"
#include "tabulation/table.h"

/* The bits of those that the setting's text names. It may be NULL. */
sf_status sf_pollutants_read(const char *list, unsigned *wanted, sf_error *error);

/* Reads the setting `pollutants`, and appends its variables to the minor species. */
sf_status sf_pollutants_choose(const sf_input *input, sf_origin *origin, sf_error *error);

/* Writes those variables of a gas at p [Pa] and T [K], in their order. False for lack of memory. */
bool sf_pollutants_sample(const sf_table *table, double p, double T, const double *Y,
                          double *values);

/* The same at each point of a flamelet, whose values lie `stride` apart. */
bool sf_pollutants_profile(const sf_table *table, const sf_flamelet *flamelet, size_t stride,
                           double *values);

#endif
