/* Settings -> flamelets -> a table of one pressure and enthalpy. */
#ifndef SF_TABULATION_BUILD_H
#define SF_TABULATION_BUILD_H

#include "tabulation/family.h"

/* Completes a new table whose origin has been read. The family has its input, workers, progress and
 * folder, and is released. Every rank ends with the values. */
sf_status sf_build_layer(sf_family *family, sf_table *table, sf_error *error);

#endif
