#include "gas/mixture.h"

void sf_mixture_prepare(sf_mixture *mixture) {
    mixture->heat_of_combustion = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        mixture->heat_of_combustion -= mixture->yield[k] * mixture->gas[k].formation;
        for (size_t j = 0; j < mixture->count; ++j) {
            const double ratio = mixture->gas[j].molar_mass / mixture->gas[k].molar_mass;
            mixture->wilke_root[k][j] = sqrt(sqrt(ratio));
            mixture->wilke_scale[k][j] = 1 / sqrt(8 + 8 / ratio);
        }
    }
}

void sf_mixture_fix_heat_capacity(sf_mixture *mixture, double heat_capacity) {
    for (sf_gas *gas = mixture->gas; gas < mixture->gas + mixture->count; ++gas) {
        for (size_t i = 0; i < SF_GAS_POINTS; ++i) {
            const double T = SF_GAS_T_FIRST + (double)i * SF_GAS_T_STEP;
            gas->sample[i][SF_HEAT_CAPACITY] = heat_capacity;
            gas->sample[i][SF_ENTHALPY] = gas->formation + heat_capacity * (T - SF_T_STANDARD);
        }
    }
}

size_t sf_mixture_find(const sf_mixture *mixture, const char *name) {
    size_t k = 0;
    while (k < mixture->count && !sf_text_same(mixture->gas[k].name, name)) {
        ++k;
    }
    return k;
}

double sf_mixture_molar_mass(const sf_mixture *mixture, const double *Y) {
    double moles = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        moles += sf_max(Y[k], 0) / mixture->gas[k].molar_mass;
    }
    return 1 / moles;
}

double sf_mixture_enthalpy(const sf_mixture *mixture, const double *Y, double T) {
    const sf_gas_place at = sf_gas_locate(T);
    double sum = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        sum += Y[k] * sf_gas_enthalpy(&mixture->gas[k], at);
    }
    return sum;
}

static double weighted(const sf_mixture *mixture, const double *Y, double T, int property) {
    const sf_gas_place at = sf_gas_locate(T);
    double sum = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        sum += sf_max(Y[k], 0) * sf_gas_linear(&mixture->gas[k], at, property);
    }
    return sum;
}

double sf_mixture_heat_capacity(const sf_mixture *mixture, const double *Y, double T) {
    return weighted(mixture, Y, T, SF_HEAT_CAPACITY);
}

double sf_mixture_density(const sf_mixture *mixture, const double *Y, double T, double pressure) {
    return pressure * sf_mixture_molar_mass(mixture, Y) / (SF_GAS_CONSTANT * T);
}

double sf_mixture_temperature(const sf_mixture *mixture, const double *Y, double enthalpy,
                              double guess) {
    double T = guess;
    for (int i = 0; i < 40; ++i) {
        const double step = (enthalpy - sf_mixture_enthalpy(mixture, Y, T)) /
                            sf_mixture_heat_capacity(mixture, Y, T);
        T += step;
        if (fabs(step) < 1e-8) {
            break;
        }
    }
    return T;
}

void sf_mixture_transport(const sf_mixture *mixture, const double *Y, double T, double *viscosity,
                          double *conductivity) {
    if (mixture->mass_weighted) {
        *viscosity = weighted(mixture, Y, T, SF_VISCOSITY);
        *conductivity = weighted(mixture, Y, T, SF_CONDUCTIVITY);
        return;
    }
    /* Wilke's viscosity, and the mean of conductivities in series and in parallel. */
    const sf_gas_place at = sf_gas_locate(T);
    const double molar_mass = sf_mixture_molar_mass(mixture, Y);
    double X[SF_MOST_SPECIES], root[SF_MOST_SPECIES], inverse[SF_MOST_SPECIES];
    double parallel = 0, series = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        const sf_gas *gas = &mixture->gas[k];
        const double own = sf_gas_linear(gas, at, SF_CONDUCTIVITY);
        X[k] = sf_max(Y[k], 0) * molar_mass / gas->molar_mass;
        root[k] = sqrt(sf_gas_linear(gas, at, SF_VISCOSITY));
        inverse[k] = 1 / root[k];
        parallel += X[k] * own;
        series += X[k] / own;
    }
    *conductivity = 0.5 * (parallel + 1 / series);
    *viscosity = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        double sum = 0;
        for (size_t j = 0; j < mixture->count; ++j) {
            sum += X[j] * mixture->wilke_scale[k][j] *
                   sf_square(1 + root[k] * inverse[j] * mixture->wilke_root[k][j]);
        }
        *viscosity += X[k] * sf_square(root[k]) / sum;
    }
}

double sf_mixture_burnt(const sf_mixture *mixture, const double *Y) {
    double burnt = 1;
    for (size_t k = 0; k < mixture->count; ++k) {
        if (mixture->yield[k] > 0) {
            burnt = sf_min(burnt, Y[k] / mixture->yield[k]);
        }
    }
    return sf_max(burnt, 0);
}

void sf_mixture_react(const sf_mixture *mixture, double unburnt, double *Y) {
    const double extent = sf_mixture_extent(mixture, Y, unburnt);
    for (size_t k = 0; k < mixture->count; ++k) {
        Y[k] = sf_max(Y[k] + extent * mixture->yield[k], 0);
    }
}
