/* A reaction mechanism with its species. It is constant once read, so threads may share it. */
#ifndef SF_CHEMISTRY_MECHANISM_H
#define SF_CHEMISTRY_MECHANISM_H

#include "gas/molecule.h"

enum { SF_MOST_MECHANISM_SPECIES = 8000, SF_MOST_MECHANISM_WARNINGS = 16 };

typedef struct {
    sf_molecule molecule;      /* its name, molar mass, polynomials and Lennard-Jones data */
    double atoms[SF_ELEMENTS]; /* of C, H, O and N; it may hold other elements too */
    double polarisability;     /* cubic angstrom */
} sf_species;

typedef struct {
    size_t species_count, reaction_count;
    sf_species *species;
    bool has_transport; /* false if the species' transport data are estimates */
    bool has_nasa9;     /* some species have nine coefficients */
    uint64_t hash;      /* of what was read, whatever its layout, comments, letter case or path */
    const struct sf_kinetics *kinetics;
    const struct sf_transport *transport;
    const double *enthalpy_offset; /* NULL, or what is taken off each species' enthalpy [J/kg] */
    size_t warnings;               /* of what its files left in doubt: one for each kind */
    const char *warning[SF_MOST_MECHANISM_WARNINGS];
} sf_mechanism;

/* A Chemkin or YAML file. `thermo` and `transport` are Chemkin files or NULL. If `text` is not
 * NULL, it is the mechanism file's content, and `mechanism` only names it in messages. Likewise if
 * a host has `built` the mechanism, which sf_builder_complete must have accepted. */
typedef struct {
    const char *mechanism, *thermo, *transport, *text;
    const sf_builder *built;
    const char *phase; /* of a YAML file; NULL for its first ideal gas */
} sf_mechanism_source;

/* Everything goes into the arena. */
sf_status sf_mechanism_read(sf_arena *arena, sf_mechanism_source source, sf_mechanism *mechanism,
                            sf_error *error);

/* Only the mechanism's `hash`, in a time that is linear in the size of its files. */
sf_status sf_mechanism_identify(sf_mechanism_source source, uint64_t *hash, sf_error *error);

/* The index of a species, in any letter case if need be; species_count if there is none. */
size_t sf_mechanism_find(const sf_mechanism *mechanism, const char *name);

/* The most stable species of just these atoms of C, H, O and N; species_count if there is none. */
size_t sf_mechanism_find_atoms(const sf_mechanism *mechanism, const double atoms[SF_ELEMENTS]);

/* The pressure [Pa] of a gas of this density [kg/m3]. */
double sf_mechanism_pressure(const sf_mechanism *mechanism, double density, double T,
                             const double *Y);

/* The doubles of scratch that one thread needs for any of the functions below. */
size_t sf_mechanism_scratch(const sf_mechanism *mechanism);

/* Each species' heat capacity [J/kg/K] and enthalpy with formation [J/kg]. */
void sf_mechanism_thermo(const sf_mechanism *mechanism, double T, double *heat_capacity,
                         double *enthalpy);

/* Each species' net production [kg/m3/s] in an ideal gas of mass fractions Y. Gas that is colder
 * than SF_T_COLD reacts as at that temperature, since fitted rates may diverge in the cold.
 * `progress` may be NULL, and otherwise gets each reaction's net rate [kmol/m3/s]. */
void sf_kinetics_production(const sf_mechanism *mechanism, double p, double T, const double *Y,
                            double *scratch, double *production, double *progress);

/* Its derivatives at constant pressure: by_Y[k * stride + j] is that of species k by Y[j], with the
 * other mass fractions held, and by_T[k] that by temperature. Both are overwritten. */
void sf_kinetics_jacobian(const sf_mechanism *mechanism, double p, double T, const double *Y,
                          double *scratch, double *by_Y, size_t stride, double *by_T);

/* Mixture-averaged viscosity [Pa s] and conductivity [W/m/K]. `diffusion` may be NULL, and
 * otherwise gets rho D of each species [kg/m/s], for a flux -rho D (W_k / W) grad X_k. */
void sf_transport_mixture(const sf_mechanism *mechanism, double T, const double *Y, double *scratch,
                          double *viscosity, double *conductivity, double *diffusion);

#endif
