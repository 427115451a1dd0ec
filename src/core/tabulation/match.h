/* Whether a table that was made elsewhere serves a case. */
#ifndef SF_TABULATION_MATCH_H
#define SF_TABULATION_MATCH_H

#include "tabulation/table.h"

/* Refuses the table with a list of its differences from the settings that are given. Otherwise it
 * takes on the host's gases, so that its sources conserve the host's mass and energy. */
sf_status sf_match(const sf_settings *settings, const char *path, sf_table *table, sf_error *error);

#endif
