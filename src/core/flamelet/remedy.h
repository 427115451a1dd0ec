/* What to change where a flamelet with finite rates does not burn. */
#ifndef SF_FLAMELET_REMEDY_H
#define SF_FLAMELET_REMEDY_H

#include "settings/input.h"

/* Solves the flamelet with a few changes of its settings, and adds the first with which it has a
 * hot flame to the warning that it has none at this strain [1/s]. */
void sf_remedy_add(const sf_input *input, double strain, sf_flamelet *flamelet);

#endif
