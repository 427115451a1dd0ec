#include "gas/blend.h"

#include <string.h>

void sf_blend_add(sf_fuel_blend *blend, const sf_gas *gas, double mass, sf_gas *mixed) {
    sf_component *component = blend->component + blend->count++;
    *component = (sf_component){.fraction = mass, .formation = gas->formation};
    memcpy(component->name, gas->name, sizeof gas->name);
    memcpy(component->atoms, gas->atoms, sizeof gas->atoms);

    /* Until the blend is finished, these are sums, and the molar mass holds the moles. */
    mixed->molar_mass += mass / gas->molar_mass;
    mixed->formation += mass * gas->formation;
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        mixed->atoms[e] += mass / gas->molar_mass * gas->atoms[e];
    }
    for (size_t i = 0; i < SF_GAS_POINTS; ++i) {
        for (size_t p = 0; p < SF_GAS_PROPERTIES; ++p) {
            mixed->sample[i][p] += mass * gas->sample[i][p];
        }
    }
}

void sf_blend_finish(sf_fuel_blend *blend, sf_gas *mixed) {
    double mass = 0;
    for (size_t c = 0; c < blend->count; ++c) {
        mass += blend->component[c].fraction;
    }
    for (size_t c = 0; c < blend->count; ++c) {
        blend->component[c].fraction /= mass;
    }
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        mixed->atoms[e] /= mixed->molar_mass;
    }
    for (size_t i = 0; i < SF_GAS_POINTS; ++i) {
        for (size_t p = 0; p < SF_GAS_PROPERTIES; ++p) {
            mixed->sample[i][p] /= mass;
        }
    }
    mixed->molar_mass = mass / mixed->molar_mass;
    mixed->formation /= mass;
    memcpy(mixed->name, SF_BLEND_NAME, sizeof SF_BLEND_NAME);
}

size_t sf_blend_find(const sf_fuel_blend *blend, const char *name) {
    size_t c = 0;
    while (c < blend->count && !sf_text_same(blend->component[c].name, name)) {
        ++c;
    }
    return c;
}

size_t sf_mixture_product(const sf_mixture *mixture, size_t element) {
    static const char *const names[SF_ELEMENTS] = {"CO2", "H2O", "O2", "N2"};
    static const double atoms[][SF_ELEMENTS] = {
        {1, 0, 2, 0}, {0, 2, 1, 0}, {0, 0, 2, 0}, {0, 0, 0, 2}};
    size_t found = sf_mixture_find(mixture, names[element]);
    for (size_t k = SF_O2; k < mixture->count && found == mixture->count; ++k) {
        double gap = 0;
        for (size_t e = 0; e < SF_ELEMENTS; ++e) {
            gap += fabs(mixture->gas[k].atoms[e] - atoms[element][e]);
        }
        found = gap == 0 ? k : found;
    }
    return found;
}

void sf_mixture_yields(const sf_mixture *mixture, const double atoms[SF_ELEMENTS], double *yield) {
    static const size_t elements[] = {SF_OXYGEN, SF_CARBON, SF_HYDROGEN, SF_NITROGEN};
    const double moles[] = {-sf_oxygen_demand(atoms), atoms[SF_CARBON], atoms[SF_HYDROGEN] / 2,
                            atoms[SF_NITROGEN] / 2};
    double fuel_mass = 0;
    memset(yield, 0, mixture->count * sizeof *yield);
    for (size_t i = 0; i < SF_ELEMENTS; ++i) {
        const size_t k = sf_mixture_product(mixture, elements[i]);
        if (k < mixture->count && moles[i] != 0) {
            yield[k] = moles[i] * mixture->gas[k].molar_mass;
            fuel_mass += yield[k];
        }
    }
    for (size_t k = 1; fuel_mass > 0 && k < mixture->count; ++k) {
        yield[k] /= fuel_mass;
    }
    /* What a trace in a blend burns to counts as the greatest product. */
    size_t greatest = 0;
    for (size_t k = 1; k < mixture->count; ++k) {
        greatest = yield[k] > yield[greatest] ? k : greatest;
    }
    for (size_t k = 1; k < mixture->count; ++k) {
        if (yield[k] > 0 && yield[k] < SF_LEAST_YIELD) {
            yield[greatest] += yield[k];
            yield[k] = 0;
        }
    }
}

double sf_mixture_burnt_by_oxygen(const sf_mixture *mixture, const double *Y) {
    double bound = 0, per_fuel = 0;
    for (size_t g = SF_O2 + 1; g < mixture->count; ++g) {
        const double oxygen = mixture->gas[g].atoms[SF_OXYGEN] / mixture->gas[g].molar_mass;
        bound += oxygen * Y[g], per_fuel += oxygen * mixture->yield[g];
    }
    return bound / per_fuel;
}
