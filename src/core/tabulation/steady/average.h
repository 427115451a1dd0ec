/* From the flamelets to the table's nodes: sample in s, average over the PDF, then invert. */
#ifndef SF_TABULATION_STEADY_AVERAGE_H
#define SF_TABULATION_STEADY_AVERAGE_H

#include "tabulation/steady/flamelets.h"

/* Fills a table's grid on the plan's nodes. Unless `filtered`, it has no variance. */
sf_status sf_average_family(const sf_family *family, const sf_plan *plan, bool filtered,
                            sf_table *table, sf_error *error);

#endif
