/* The cumulative mixture fraction, for callers whose input is known to be sound. */
#ifndef SF_FLAMELET_COORDINATE_H
#define SF_FLAMELET_COORDINATE_H

#include "sprayflamelet.h"

/* Eq. 17: writes Z_C and, to full relative precision, 1 - Z_C. Returns Z_C^T. If that is zero,
 * Z_C is not defined and both arrays are left unscaled. */
double sf_coordinate_integrate(size_t count, const double *eta, const double *Z, double *Zc,
                               double *complement);

/* Near 1, doubles cannot tell neighbouring Z_C apart. Where the complement can, this rounds them
 * down to distinct values, so that Z_C stays usable as a coordinate. */
void sf_coordinate_separate(size_t count, const double *complement, double *Zc);

/* The eta at which Phi(eta) is below / (below + above). */
double sf_coordinate_eta(double below, double above);

/* Eq. 18: dZ_C/d eta. */
double sf_coordinate_slope(double eta, double Z, double Zc_total);

/* eta and d eta / dx of a steady counterflow, from rho u and rho D. `scratch` holds `count`. */
void sf_coordinate_from_flow(size_t count, const double *x, const double *mass_flux,
                             const double *diffusion, double *eta, double *slope, double *scratch);

/* Z_C and s from Z >= 0. Returns Z_C^T. `weight` gets the Z that was integrated. */
double sf_coordinate_of_flamelet(size_t count, const double *eta, const double *Z, double *weight,
                                 double *Zc, double *s);

#endif
