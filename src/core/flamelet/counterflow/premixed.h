/* A premixed flamelet: fresh gas against its own products. It exists for any mixture, and at a low
 * strain it is the freely propagating flame. */
#ifndef SF_FLAMELET_COUNTERFLOW_PREMIXED_H
#define SF_FLAMELET_COUNTERFLOW_PREMIXED_H

#include "flamelet/counterflow/flame.h"

/* A gas in the mechanism's species. */
typedef struct {
    double T, enthalpy, *Y;
} sf_mixed_gas;

/* The flame's nodes run from the fresh gas, and it refers to memory in the arena. `mass_flux`
 * [kg/m2/s] is what it consumes, or 0 if it does not propagate. `seed` is NULL, or a similar
 * flame to start from, as sf_premixed_save wrote it. */
sf_status sf_premixed_solve(const sf_input *input, const sf_streams *streams, sf_mixed_gas fresh,
                            sf_mixed_gas burnt, const double *seed, sf_arena *arena,
                            sf_flame **flame, double *mass_flux, sf_error *error);

/* A seed takes so many numbers. */
static inline size_t sf_premixed_seed_size(const sf_flame *flame) {
    return flame->points + flame->size;
}
void sf_premixed_save(const sf_flame *flame, double *seed);

#endif
