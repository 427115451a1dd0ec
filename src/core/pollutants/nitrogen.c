#include "pollutants/nitrogen.h"

/* Less fixed nitrogen than this is the solver's noise, and nothing destroys it. */
static const double TRACE = 1e-9;

/* The kg of NO that 1 kg of a species stands for. Those with two atoms of nitrogen, as N2O and NNH,
 * go back and forth to N2 and are not fixed; the exceptions are the dimers N2O3, N2O4 and N2O5. */
static double fixed_in(const sf_species *species, bool oxides) {
    const double *atoms = species->atoms, nitrogen = atoms[SF_NITROGEN];
    return (nitrogen == 1 || atoms[SF_OXYGEN] > nitrogen) &&
                   (!oxides || (atoms[SF_OXYGEN] > 0 && atoms[SF_CARBON] == 0))
               ? nitrogen * (sf_atomic_mass[SF_NITROGEN] + sf_atomic_mass[SF_OXYGEN]) /
                     species->molecule.molar_mass
               : 0;
}

static bool is_NO(const sf_species *species) {
    const double *atoms = species->atoms;
    return atoms[SF_NITROGEN] == 1 && atoms[SF_OXYGEN] == 1 &&
           fabs(fixed_in(species, true) - 1) < 0.01;
}

/* The net gain of fixed nitrogen [kg/m3/s]. `work` holds a number a species, and the scratch. */
static double fixation(const sf_mechanism *mechanism, bool oxides, double p, double T,
                       const double *Y, double *work) {
    double sum = 0;
    sf_kinetics_production(mechanism, p, T, Y, work + mechanism->species_count, work, NULL);
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        sum += fixed_in(mechanism->species + k, oxides) * work[k];
    }
    return sum;
}

/* By how much the gas was hotter before it made its NO. `work` holds two numbers a species. */
static double cooling_by_NO(const sf_mechanism *mechanism, double T, const double *Y,
                            double *work) {
    const size_t count = mechanism->species_count;
    double heat = 0, capacity = 0;
    sf_mechanism_thermo(mechanism, SF_T_STANDARD, work, work + count);
    for (size_t k = 0; k < count; ++k) {
        heat += is_NO(mechanism->species + k) ? Y[k] * work[count + k] : 0;
    }
    sf_mechanism_thermo(mechanism, T, work, work + count);
    for (size_t k = 0; k < count; ++k) {
        capacity += Y[k] * work[k];
    }
    return heat / capacity;
}

/* Only fixed nitrogen can be destroyed, so the same gas without it shows the production alone. A
 * fuel's own nitrogen is fixed within the flame, so that gas never was hotter. */
sf_nitrogen_rates sf_nitrogen_rates_of(const sf_mechanism *mechanism, bool oxides, double p,
                                       double T, const double *Y, double *work) {
    const size_t count = mechanism->species_count;
    double fixed = TRACE, converted = 0, *bare = work, *rest = work + count;
    for (size_t k = 0; k < count; ++k) {
        const double worth = fixed_in(mechanism->species + k, oxides);
        fixed += worth * Y[k];
        converted += is_NO(mechanism->species + k) ? 0 : worth * Y[k];
        bare[k] = worth > 0 ? 0 : Y[k];
    }
    const double volume = sf_mechanism_pressure(mechanism, 1, T, Y) / p,
                 net = fixation(mechanism, oxides, p, T, Y, rest),
                 before = oxides ? T : T + cooling_by_NO(mechanism, T, Y, rest),
                 gross = sf_max(fixation(mechanism, oxides, p, before, bare, rest), 0);
    return (sf_nitrogen_rates){volume * gross, volume * sf_max(gross - net, 0) / fixed, converted};
}
