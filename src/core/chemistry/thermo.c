#include "chemistry/thermo.h"

#include "chemistry/kinetics.h"

static void evaluate(const sf_mechanism *mechanism, double T, double *heat_capacity,
                     double *enthalpy) {
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        const double *a = sf_nasa_range(&mechanism->species[k].molecule, T);
        const double R = SF_GAS_CONSTANT * mechanism->kinetics->per_mass[k];
        heat_capacity[k] = R * sf_nasa_heat_capacity(a, T);
        enthalpy[k] = R * sf_nasa_enthalpy(a, T);
    }
    for (size_t k = 0; mechanism->has_nasa9 && k < mechanism->species_count; ++k) {
        const sf_nasa9 *nasa9 = mechanism->species[k].molecule.nasa9;
        if (nasa9) {
            const sf_nasa9_values nine = sf_nasa9_at(nasa9, T);
            const double R = SF_GAS_CONSTANT * mechanism->kinetics->per_mass[k];
            heat_capacity[k] = R * nine.heat_capacity;
            enthalpy[k] = R * nine.enthalpy;
        }
    }
}

void sf_mechanism_thermo(const sf_mechanism *mechanism, double T, double *heat_capacity,
                         double *enthalpy) {
    evaluate(mechanism, sf_max(T, SF_T_COLD), heat_capacity, enthalpy);
    for (size_t k = 0; T < SF_T_COLD && k < mechanism->species_count; ++k) {
        enthalpy[k] += heat_capacity[k] * (T - SF_T_COLD);
    }
    for (size_t k = 0; mechanism->enthalpy_offset && k < mechanism->species_count; ++k) {
        enthalpy[k] -= mechanism->enthalpy_offset[k];
    }
}
