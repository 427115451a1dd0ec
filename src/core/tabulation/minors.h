/* The species of a finite-rate table that the global reaction does not have. */
#ifndef SF_TABULATION_MINORS_H
#define SF_TABULATION_MINORS_H

#include "tabulation/table.h"

/* Chooses them, for an origin whose streams have been read. */
sf_status sf_minors_choose(const sf_input *input, sf_origin *origin, sf_error *error);

/* Takes on a host's gases, so that the sources conserve the host's mass and energy. */
sf_status sf_minors_adopt_host(const sf_settings *settings, sf_table *table, sf_error *error);

#endif
