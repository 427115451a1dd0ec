/* From the flamelets to the table's nodes: sample in s, average over the PDF, then invert. */
#ifndef SF_TABULATION_AVERAGE_H
#define SF_TABULATION_AVERAGE_H

#include "tabulation/family.h"

/* Takes and fills the arrays of a table whose axes exist. The ranks of a machine share the large
 * ones, and the small ones are in `arena`. */
sf_status sf_average_family(const sf_family *family, const sf_plan *plan, sf_arena *arena,
                            sf_table *table, sf_error *error);

#endif
