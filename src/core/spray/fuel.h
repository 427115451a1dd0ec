/* Fuels: the built-in ones, and the user's own files. docs/how-to/fuels.md gives the format. */
#ifndef SF_SPRAY_FUEL_H
#define SF_SPRAY_FUEL_H

#include "gas/gas.h"
#include "spray/liquid.h"

typedef struct {
    sf_gas vapour;
    sf_liquid liquid;
} sf_fuel;

/* The index of the built-in fuel with this name or species name, or -1. */
int sf_fuel_find(const char *name);

/* Whether this fuel is by default a spray, even with a mechanism: "ammonia" is, and "NH3" is not.
 */
bool sf_fuel_implies_spray(const char *name);

/* `name` is that of a built-in fuel, or the path of a file. */
sf_status sf_fuel_load(const char *name, sf_fuel *fuel, sf_error *error);

#endif
