/* What a combustor is run for: its efficiency, exit temperature and emission indices.
 * docs/how-to/audit.md defines them. */
#ifndef SF_CLOSURE_EMISSIONS_H
#define SF_CLOSURE_EMISSIONS_H

#include "closure/model.h"

enum {
    SF_EMITTED_CO,
    SF_EMITTED_UHC,
    SF_EMITTED_NOX,
    SF_EMITTED_SOOT,
    SF_EMISSIONS,
    SF_EMITTED_FUEL = SF_EMISSIONS, /* burnt or not */
    SF_EMITTED_HEAT,                /* that the gas could still release */
    SF_EMITTED
};

extern const char *const sf_emission_name[SF_EMITTED_FUEL + 1];

typedef struct {
    bool open, heated, fuelled; /* gas leaves; it is hotter than it came; it has held fuel */
    double exit_T, pattern_factor, efficiency;
    bool known[SF_EMISSIONS];
    double index[SF_EMISSIONS];              /* g/kg */
    double total[SF_EMITTED], heat_released; /* in the domain: kg and J */
} sf_performance;

/* Once the scalars are declared. False for lack of memory. */
bool sf_emissions_declare(sf_model *model);

/* Collective. It needs the species and the density as they are. */
sf_performance sf_emissions_close(sf_model *model);

#endif
