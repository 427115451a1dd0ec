/* A gaseous fuel of several species in fixed proportions, which the global reaction burns as one.
 */
#ifndef SF_GAS_BLEND_H
#define SF_GAS_BLEND_H

#include "gas/mixture.h"

/* The name under which a blend stands among the gases, and among a table's variables. */
#define SF_BLEND_NAME "fuel"

/* No product has a smaller yield but 0, since a source may divide by it. */
#define SF_LEAST_YIELD 1e-9

typedef struct {
    char name[SF_NAME_SIZE];
    double fraction;           /* of the blend's mass */
    double atoms[SF_ELEMENTS]; /* in a molecule */
    double formation;          /* enthalpy at the standard temperature, J/kg */
} sf_component;

typedef struct {
    size_t count; /* 0 for a fuel of one species */
    sf_component component[SF_LIST_SIZE];
} sf_fuel_blend;

/* The moles of O2 that burn a molecule; not above 0 if it does not burn. */
static inline double sf_oxygen_demand(const double atoms[SF_ELEMENTS]) {
    return atoms[SF_CARBON] + atoms[SF_HYDROGEN] / 4 - atoms[SF_OXYGEN] / 2;
}

/* Adds `mass`, in any unit, of a gas. `mixed` holds the blend's properties, and starts as zeros. */
void sf_blend_add(sf_fuel_blend *blend, const sf_gas *gas, double mass, sf_gas *mixed);
void sf_blend_finish(sf_fuel_blend *blend, sf_gas *mixed);

/* The index of a component, whatever its letter case; `count` if there is none. */
size_t sf_blend_find(const sf_fuel_blend *blend, const char *name);

/* The kg of each gas other than the fuel that burning 1 kg of such molecules makes; negative for
 * oxygen. The fuel's mass is taken as that of the products less the oxygen, so that mass and
 * elements balance to rounding whatever atomic masses a host has used. */
void sf_mixture_yields(const sf_mixture *mixture, const double atoms[SF_ELEMENTS], double *yield);

/* The index of the gas that an element ends in: CO2, H2O, O2 or N2; `count` if there is none. */
size_t sf_mixture_product(const sf_mixture *mixture, size_t element);

/* Whether the oxidiser brings a fuel of its own, which is a component without a fraction. */
static inline bool sf_blend_is_dual(const sf_fuel_blend *blend) {
    return blend->count > 1 && blend->component[blend->count - 1].fraction == 0;
}

/* The fuel that has bound as much oxygen as these products hold, whichever fuel made them. */
double sf_mixture_burnt_by_oxygen(const sf_mixture *mixture, const double *Y);

#endif
