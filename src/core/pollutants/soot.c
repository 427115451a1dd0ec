#include "pollutants/soot.h"

#include "gas/gas.h"

#define AVOGADRO 6.02214076e26 /* 1/kmol */

/* Molar masses, and the mass of a nucleus of 100 atoms [kg]. */
static const double CARBON = 12.011, ACETYLENE = 26.038, OXYGEN = 31.998,
                    NUCLEUS = 100 * 12.011 / AVOGADRO;

sf_soot_rates sf_soot_rates_of(double T, double density, double acetylene, double oxygen) {
    const double carbon = 2 * CARBON * acetylene / ACETYLENE;
    return (sf_soot_rates){
        1e4 * exp(-21100 / T) * carbon, 6e3 * exp(-12100 / T) * carbon * sqrt(density),
        1e4 * sqrt(T) * exp(-19680 / T) * CARBON * density * oxygen / OXYGEN, carbon};
}

double sf_soot_surface(double Y, double N) {
    return cbrt(M_PI * sf_square(6 * Y / SF_SOOT_DENSITY) * N / NUCLEUS);
}

/* Free-molecular collisions, with an agglomeration constant of 9. */
double sf_soot_coagulation(double T, double density, double Y, double N) {
    const double boltzmann = SF_GAS_CONSTANT / AVOGADRO, number = N / NUCLEUS;
    return 2 * 9 * sqrt(6 * boltzmann * T / SF_SOOT_DENSITY) * density *
           sqrt(cbrt(6 * Y / (M_PI * SF_SOOT_DENSITY))) * pow(number, 5.0 / 6);
}

/* In the Rayleigh limit it is 3.83 C0 f_v T / C2, with the second radiation constant C2. C0 = 7 is
 * that of Hottel and Sarofim. */
double sf_soot_absorption(double T, double volume_fraction) {
    return 3.83 * 7 * volume_fraction * T / 1.4388e-2;
}
