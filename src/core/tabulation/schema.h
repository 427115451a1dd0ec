/* The variables of a table, each declared once: its name, its unit and its role. */
#ifndef SF_TABULATION_SCHEMA_H
#define SF_TABULATION_SCHEMA_H

#include "table/grid.h"

/* A role says how a variable is blended and averaged, and whether its error is reported. */
typedef enum {
    SF_ROLE_TEMPERATURE, /* it follows from the enthalpy and the composition */
    SF_ROLE_FRACTION,    /* a mass fraction, which mixes linearly */
    SF_ROLE_RATE,        /* averaged linearly, and interpolated in a root */
    SF_ROLE_EQUIVALENT,  /* of the equivalent mixture: its error is that of the heat release */
    SF_ROLE_SUM,         /* of species, whose errors stand for its own */
    SF_ROLE_TIME         /* averaged as its inverse, and exponential in pressure and enthalpy */
} sf_role;

/* T is variable 0, and the gases and the minor species follow it. Then come these, in this order,
 * as far as the table has them. Those of pollutants also count among the origin's minor species. */
typedef enum {
    SF_NO_PRODUCTION,
    SF_NO_DESTRUCTION,
    SF_NO_CONVERTED,
    SF_SOOT_INCEPTION,
    SF_SOOT_GROWTH,
    SF_SOOT_OXIDATION,
    SF_SOOT_PRECURSOR, /* the carbon in it */
    SF_EXCESS_FUEL,    /* beyond what the oxygen beside it can burn */
    SF_UHC,
    SF_ZONE_SHARE, /* of the gas in which CO cannot burn out yet, and what that holds */
    SF_ZONE_CO,
    SF_ZONE_POOL,
    SF_FUEL_LEFT, /* with fast chemistry, these two are the gases themselves */
    SF_OXYGEN_LEFT,
    SF_FUEL_BURNT,
    SF_PROGRESS_TIME,
    SF_DERIVED
} sf_derived;

enum { SF_POLLUTANT_NO = 1, SF_POLLUTANT_CO = 2, SF_POLLUTANT_SOOT = 4, SF_ANY_POLLUTANT = 7 };

typedef struct {
    size_t of[SF_DERIVED]; /* each one's variable, or 0 if the table lacks it */
    size_t species;        /* the minor ones, without the variables of pollutants */
    sf_role role[SF_MOST_VARIABLES];
} sf_schema;

const char *sf_derived_name(sf_derived which);

/* The pollutants for which a table has it. */
unsigned sf_derived_pollutants(sf_derived which);

/* For a table whose origin is known. The first also names the grid's variables, for a new one. */
void sf_schema_declare(sf_table *table, bool progress);
void sf_schema_find(sf_table *table, bool progress);

#endif
