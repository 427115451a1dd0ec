/* The rates of fixed nitrogen in a gas. docs/how-to/pollutants.md derives them. */
#ifndef SF_POLLUTANTS_NITROGEN_H
#define SF_POLLUTANTS_NITROGEN_H

#include "chemistry/mechanism.h"

typedef struct {
    double production, destruction; /* P and k of  dF/dt = P - k F,  1/s */
    double converted;               /* the part of F that is not NO */
} sf_nitrogen_rates;

/* With `oxides`, F leaves out amines and cyanides, among which such a fuel would be. `work` holds
 * three numbers a species, and the mechanism's scratch. */
sf_nitrogen_rates sf_nitrogen_rates_of(const sf_mechanism *mechanism, bool oxides, double p,
                                       double T, const double *Y, double *work);

#endif
