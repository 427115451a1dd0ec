#ifndef SF_FLAMELET_SATURATE_H
#define SF_FLAMELET_SATURATE_H

#include "flamelet/streams.h"

/* For `fuelPhase liquid`: makes the fuel stream the richest mixture that the oxidiser's heat can
 * evaporate, so that every mixture of the two streams has paid its latent heat. */
sf_status sf_streams_saturate(const sf_input *input, sf_streams *streams, sf_error *error);

#endif
