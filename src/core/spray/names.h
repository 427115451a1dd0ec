/* The many names by which people, cases and mechanisms know one species.
 * docs/reference/mechanisms.md gives the rules. */
#ifndef SF_SPRAY_NAMES_H
#define SF_SPRAY_NAMES_H

#include "gas/gas.h"

/* A species, as far as it is known. */
typedef struct {
    const char *name;
    double molar_mass;   /* kg/kmol, or 0 */
    const double *atoms; /* of C, H, O and N, or NULL */
} sf_named;

/* Any list of species. */
typedef struct {
    const void *list;
    size_t count;
    sf_named (*at)(const void *list, size_t index);
} sf_names;

static inline sf_named sf_name(const char *name) { return (sf_named){name, 0, NULL}; }

static inline sf_named sf_name_of_gas(const sf_gas *gas) {
    return (sf_named){gas->name, gas->molar_mass, gas->atoms};
}

sf_names sf_names_of_gases(const sf_gas *gases, size_t count);

/* The index of a species: by its very name, then whatever the letter case, and then by its formula.
 * It is `count` if there is none, or if several fit equally well. */
size_t sf_names_find(sf_names names, sf_named wanted);

/* Whether `name` would find this species in a list that held no other. */
bool sf_name_fits(const char *name, sf_named species);

/* Says why a species was not found: it lists its isomers, or else all species. `owner` is whose
 * they are, as in "the mechanism", and `answer` is the setting that chooses an isomer. */
sf_status sf_names_refuse(sf_names names, sf_named wanted, const char *setting, const char *owner,
                          const char *answer, sf_error *error);

/* The index of the built-in fuel that this name surely means, as NC12H26 does; or -1. */
int sf_name_liquid(const char *name);

#endif
