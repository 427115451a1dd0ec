/* The streams of a chamber that is compressed or cooled. docs/how-to/heat-loss.md explains them. */
#ifndef SF_FLAMELET_SHIFT_H
#define SF_FLAMELET_SHIFT_H

#include "flamelet/streams.h"

/* Reads the setting pressureRange [Pa]. Without it, both ends are the setting p. */
sf_status sf_pressure_range(const sf_input *input, double range[2], sf_error *error);
bool sf_pressure_range_parse(const char *text, double range[2]);

/* The temperature of a gas after its pressure has changed by this ratio, at constant entropy. */
double sf_compressed(const sf_mixture *mixture, const double *Y, double T, double ratio);

/* Takes the streams to another pressure [Pa]. Their enthalpy above SF_T_COLD, and the heat that
 * their reactions release, then change by the normalised enthalpy `defect`, which is negative for a
 * loss. The heat of reaction is also lowered by `latent_heat`. Rates and equilibria stay those of
 * the mechanism. */
sf_status sf_streams_shift(sf_streams *streams, double pressure, double defect, sf_arena *arena,
                           sf_error *error);

#endif
