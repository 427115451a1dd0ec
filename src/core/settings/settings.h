/* The values of the settings, and the properties that a host code has defined. */
#ifndef SF_SETTINGS_SETTINGS_H
#define SF_SETTINGS_SETTINGS_H

#include "base/interrupt.h"
#include "chemistry/mechanism.h"
#include "settings/declaration.h"
#include "spray/liquid.h"
#include "spray/names.h"

typedef struct {
    char species[SF_NAME_SIZE];
    sf_liquid liquid;
} sf_host_liquid;

struct sf_settings {
    char *value[SF_MOST_SETTINGS];
    size_t gas_count;
    sf_gas *gas;
    sf_liquid liquid;
    size_t liquid_count; /* of those that are defined by species */
    sf_host_liquid *liquids;
    char *mechanism;   /* its text, if a host has defined it */
    sf_builder *built; /* or else the builder that a host has filled */
    atomic_bool interrupt;
};

/* The gas that the host has defined for a species, by any of its names, or NULL. */
const sf_gas *sf_settings_gas(const sf_settings *settings, sf_named species);

/* The same for a liquid that it has defined by species. */
const sf_liquid *sf_settings_liquid(const sf_settings *settings, sf_named species);

/* The host's liquid of a single fuel, however it was defined. Its T_max is 0 if there is none. */
const sf_liquid *sf_settings_fuel_liquid(const sf_settings *settings, const char *fuel);

#endif
