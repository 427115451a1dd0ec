/* The closure for premixed fronts. */
#ifndef SF_CLOSURE_THICKENING_H
#define SF_CLOSURE_THICKENING_H

#include "closure/model.h"

void sf_thickening_declare(sf_model *model, const sf_settings *settings);

/* Adds the fronts' diffusion to the assembled equation of the progress, and sets each cell's rate
 * factor. It uses all scratch arrays. */
void sf_thickening_apply(sf_model *model, size_t field, const double *progress);

#endif
