/* Premixed fronts that stand ahead of the mixing layer. docs/theory/finite-rate.md says why a table
 * holds them back. */
#ifndef SF_TABULATION_STEADY_FRONT_H
#define SF_TABULATION_STEADY_FRONT_H

#include "tabulation/steady/flamelets.h"

/* Changes nothing in a flamelet whose front lies within the layer, or that has none. */
void sf_front_hold_back(const sf_streams *streams, sf_profiles *flamelet);

#endif
