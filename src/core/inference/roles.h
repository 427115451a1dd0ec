/* Which species is the fuel, and which patches bring the carrier gas and the oxidiser. */
#ifndef SF_INFERENCE_ROLES_H
#define SF_INFERENCE_ROLES_H

#include "inference/case.h"

/* `named` is the user's fuel, or NULL. */
sf_status sf_case_choose_fuel(sf_case *description, const char *named, sf_error *error);

/* Refuses an inferred fuel whose rivals will not burn along with it in this stream. */
sf_status sf_case_check_rivals(const sf_case *description, const double *fuel_stream, bool spray,
                               sf_error *error);

/* Only with finite rates can air be a carrier. */
void sf_case_assign_patches(sf_case *description, bool finite_rates);

/* After that, for `droplets on`: unless there is a carrier, it is the inlet of air that is nearest
 * to the injector. */
sf_status sf_case_carry_droplets(sf_case *description, bool finite_rates, sf_error *error);

#endif
