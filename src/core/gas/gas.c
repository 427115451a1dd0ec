#include "gas/gas.h"

#include "base/error.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

const double sf_atomic_mass[SF_ELEMENTS] = {12.011, 1.008, 15.999, 14.007};

double sf_gas_formula(const char *formula, bool isomer, double atoms[SF_ELEMENTS]) {
    static const char symbols[] = "CHON";
    double mass = 0, found[SF_ELEMENTS] = {0};
    memset(atoms, 0, sizeof found);
    const char *at = formula + (isomer ? strcspn(formula, "Cc") : 0);
    while (*at) {
        const char *symbol = strchr(symbols, toupper((unsigned char)*at++));
        if (!symbol) {
            return 0;
        }
        double count = isdigit((unsigned char)*at) ? 0 : 1;
        for (; isdigit((unsigned char)*at) && count < 1000; ++at) {
            count = 10 * count + (*at - '0');
        }
        found[symbol - symbols] += count;
        mass += count * sf_atomic_mass[symbol - symbols];
    }
    memcpy(atoms, found, sizeof found);
    return mass;
}

static bool is_sound(const double values[SF_GAS_PROPERTIES]) {
    for (int k = 0; k < SF_GAS_PROPERTIES; ++k) {
        if (!isfinite(values[k]) || fabs(values[k]) > 1e12 ||
            (k != SF_ENTHALPY && values[k] <= 0)) {
            return false;
        }
    }
    return true;
}

sf_status sf_gas_sample(sf_gas *gas, const char *name, double molar_mass,
                        sf_gas_properties properties, void *context, sf_error *error) {
    if (strlen(name) >= SF_NAME_SIZE || !isfinite(molar_mass) || molar_mass < 1e-4) {
        return SF_REFUSE(error, "",
                         "species '%s' of molar mass %g: allowed are names of up to %d "
                         "characters and molar masses above 1e-4 kg/kmol",
                         name, molar_mass, SF_NAME_SIZE - 1);
    }
    snprintf(gas->name, sizeof gas->name, "%s", name);
    gas->molar_mass = molar_mass;
    if (fabs(sf_gas_formula(name, false, gas->atoms) - molar_mass) > 0.01 * molar_mass &&
        fabs(sf_gas_formula(name, true, gas->atoms) - molar_mass) > 0.01 * molar_mass) {
        memset(gas->atoms, 0, sizeof gas->atoms);
    }
    bool continued = false;
    for (size_t i = 0; i < SF_GAS_POINTS; ++i) {
        const double T = SF_GAS_T_FIRST + (double)i * SF_GAS_T_STEP;
        double *values = gas->sample[i];
        properties(context, T, values);
        /* Fits turn over beyond their range. From there on, hold the last sound properties. */
        continued =
            continued ||
            (T > 3000 && (!is_sound(values) ||
                          values[SF_HEAT_CAPACITY] < 0.998 * gas->sample[i - 1][SF_HEAT_CAPACITY]));
        if (continued) {
            memcpy(values, gas->sample[i - 1], sizeof gas->sample[i]);
            values[SF_ENTHALPY] += SF_GAS_T_STEP * values[SF_HEAT_CAPACITY];
        } else if (!is_sound(values)) {
            return SF_REFUSE(error, "",
                             "species '%s' has h = %g, cp = %g, viscosity %g and conductivity %g "
                             "at %g K; all must be finite, and the last three positive",
                             name, values[0], values[1], values[2], values[3], T);
        }
    }
    double standard[SF_GAS_PROPERTIES];
    properties(context, SF_T_STANDARD, standard);
    gas->formation = standard[SF_ENTHALPY];
    return SF_OK;
}
