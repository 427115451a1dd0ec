/* Dual fuel: an oxidiser that is premixed with another fuel. docs/how-to/fuels.md explains it. */
#ifndef SF_FLAMELET_DUAL_H
#define SF_FLAMELET_DUAL_H

#include "flamelet/chemistry.h"

/* Whether the fuel cannot stand for what burns in the oxidiser. `scratch` holds two numbers for
 * each species. */
bool sf_dual_is_needed(const sf_streams *streams, double *scratch);

/* Makes the oxidiser's fuels vapours of a blend, of which the fuel stream holds none. */
sf_status sf_dual_add_fuels(const sf_input *input, sf_arena *arena, sf_chemistry *chemistry,
                            sf_streams *streams, sf_error *error);

#endif
