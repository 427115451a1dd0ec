/* One ideal gas. Its properties are sampled on a grid of temperatures, whatever their source. */
#ifndef SF_GAS_GAS_H
#define SF_GAS_GAS_H

#include "base/text.h"
#include "numerics/scalar.h"

#define SF_GAS_CONSTANT 8314.46261815324 /* J/kmol/K */
#define SF_ATMOSPHERE 101325.0           /* Pa */
#define SF_T_STANDARD 298.15             /* K */
#define SF_T_COLD 200.0      /* K; below it, polynomials give way to a constant heat capacity */
#define SF_GAS_T_FIRST 140.0 /* K */
#define SF_GAS_T_STEP 20.0   /* K */
enum { SF_GAS_POINTS = 220 };

enum { SF_CARBON, SF_HYDROGEN, SF_OXYGEN, SF_NITROGEN, SF_ELEMENTS };
extern const double sf_atomic_mass[SF_ELEMENTS];

enum { SF_ENTHALPY, SF_HEAT_CAPACITY, SF_VISCOSITY, SF_CONDUCTIVITY, SF_GAS_PROPERTIES };

typedef struct {
    char name[SF_NAME_SIZE];
    double molar_mass;         /* kg/kmol */
    double atoms[SF_ELEMENTS]; /* all zero if the name is no formula of C, H, O and N */
    double formation;          /* enthalpy at the standard temperature, J/kg */
    double sample[SF_GAS_POINTS][SF_GAS_PROPERTIES];
} sf_gas;

/* Reads a formula such as C2H5OH, and returns its molar mass, or 0. Letters before the first
 * carbon that mark an isomer (nC7H16, IC8H18) are passed over when `isomer` is set. */
double sf_gas_formula(const char *formula, bool isomer, double atoms[SF_ELEMENTS]);

sf_status sf_gas_sample(sf_gas *gas, const char *name, double molar_mass,
                        sf_gas_properties properties, void *context, sf_error *error);

/* A place on the grid, found once for all species. Beyond the grid, heat capacity is constant. */
typedef struct {
    size_t index;
    double weight, beyond;
} sf_gas_place;

static inline sf_gas_place sf_gas_locate(double T) {
    const double exact = (T - SF_GAS_T_FIRST) * (1 / SF_GAS_T_STEP);
    const double inside = sf_clip(exact, 0, SF_GAS_POINTS - 1.000001);
    const int index = (int)inside;
    return (sf_gas_place){(size_t)index, inside - index, (exact - inside) * SF_GAS_T_STEP};
}

static inline double sf_gas_linear(const sf_gas *gas, sf_gas_place at, int property) {
    return sf_blend(gas->sample[at.index][property], gas->sample[at.index + 1][property],
                    at.weight);
}

/* Cubic Hermite, with the heat capacity as its slope. */
static inline double sf_gas_enthalpy(const sf_gas *gas, sf_gas_place at) {
    const double *a = gas->sample[at.index], *b = gas->sample[at.index + 1], t = at.weight;
    const double rise = b[SF_ENTHALPY] - a[SF_ENTHALPY];
    const double bend = sf_blend(SF_GAS_T_STEP * a[SF_HEAT_CAPACITY] - rise,
                                 rise - SF_GAS_T_STEP * b[SF_HEAT_CAPACITY], t);
    return a[SF_ENTHALPY] + t * (rise + (1 - t) * bend) +
           at.beyond * sf_gas_linear(gas, at, SF_HEAT_CAPACITY);
}

#endif
