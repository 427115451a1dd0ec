/* The many names by which people, cases and mechanisms know one species. */
#ifndef SF_SPRAY_NAMES_H
#define SF_SPRAY_NAMES_H

#include "gas/gas.h"

/* The formula that stands for a common name such as ethanol or methane; else the name itself. */
const char *sf_name_formula(const char *name);

#endif
