/* The latent heat of `fuelPhase liquid`. docs/how-to/heat-loss.md explains it. */
#ifndef SF_FLAMELET_SATURATE_H
#define SF_FLAMELET_SATURATE_H

#include "flamelet/streams.h"

/* Makes the fuel stream the richest mixture that the oxidiser's heat can evaporate, so that the
 * enthalpy of every mixture of the two streams includes the latent heat. Where that cannot be, the
 * stream stays pure vapour, and `latent_heat` is set. */
sf_status sf_streams_saturate(const sf_input *input, sf_streams *streams, sf_error *error);

/* The temperature below which evaporation cannot cool: the liquid's or the wet bulb's. */
double sf_streams_coldest(const sf_streams *streams);

/* The temperature of the gases Y at T, less the cooling by the latent heat of the fuel among them.
 */
double sf_streams_cooled(const sf_streams *streams, const double *Y, double T, double coldest);

#endif
