/* The two-equation soot model of Leung, Lindstedt and Jones, Combust. Flame 87 (1991) 289, at its
 * published constants. docs/how-to/pollutants.md gives the equations.
 *
 * Y is the mass fraction of soot. N is its number of particles, as the mass fraction that so many
 * nuclei would have. */
#ifndef SF_POLLUTANTS_SOOT_H
#define SF_POLLUTANTS_SOOT_H

/* kg/m3 */
#define SF_SOOT_DENSITY 2000.0

/* What the gas contributes to  dY/dt = inception + growth sqrt(A) - oxidation A,  where A is the
 * particles' surface [m2/kg]. Inception adds to N likewise. */
typedef struct {
    double inception, growth, oxidation;
    double carbon; /* of its acetylene, to which the first two are in proportion */
} sf_soot_rates;

/* At T [K], a density [kg/m3] and these mass fractions. */
sf_soot_rates sf_soot_rates_of(double T, double density, double acetylene, double oxygen);

/* A, of spheres of one size. */
double sf_soot_surface(double Y, double N);

/* The loss of N, over N [1/s]. It goes with N^(5/6). */
double sf_soot_coagulation(double T, double density, double Y, double N);

/* The Planck-mean absorption coefficient [1/m] of a volume fraction. */
double sf_soot_absorption(double T, double volume_fraction);

#endif
