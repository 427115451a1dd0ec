/* What a table is made from, and whether two tables are made from the same. */
#ifndef SF_TABULATION_ORIGIN_H
#define SF_TABULATION_ORIGIN_H

#include "tabulation/table.h"

/* Its texts go into the arena. */
sf_status sf_origin_read(const sf_input *input, sf_arena *arena, sf_origin *origin,
                         sf_error *error);

#endif
