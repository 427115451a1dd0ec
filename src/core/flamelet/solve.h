/* The choice among flamelet models. */
#ifndef SF_FLAMELET_SOLVE_H
#define SF_FLAMELET_SOLVE_H

#include "flamelet/streams.h"

/* One flamelet of a table. It has the profiles s, T, chi, and one for each species. `seed` is NULL,
 * or a blend of the seeds of similar flamelets. Finite rates need one. */
sf_status sf_solve_member(const sf_input *input, const sf_streams *streams, double strain,
                          double loading, const double *seed, sf_flamelet **flamelet,
                          sf_error *error);

#endif
