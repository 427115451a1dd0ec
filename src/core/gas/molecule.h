/* Gas properties from NASA polynomials and the kinetic theory of gases. */
#ifndef SF_GAS_MOLECULE_H
#define SF_GAS_MOLECULE_H

#include "gas/gas.h"
#include "gas/nasa9.h"

typedef struct {
    const char *name;
    double molar_mass;
    double T_switch, low[7], high[7]; /* NASA polynomials below and above T_switch */
    double rotation;                  /* rotational heat capacity over R: 0, 1 or 1.5 */
    double diameter, well_depth;      /* Lennard-Jones, in angstrom and K */
    double dipole;                    /* debye */
    double relaxation;                /* rotational collision number at 298 K */
    const sf_nasa9 *nasa9;            /* if not NULL, it stands in for `low` and `high` */
} sf_molecule;

/* The built-in gases other than fuels. NULL past the last. */
const sf_molecule *sf_molecule_builtin(size_t index);

/* Neufeld's collision integrals of the Lennard-Jones potential, at T over the well depth. */
double sf_molecule_omega11(double t);
double sf_molecule_omega22(double t);

/* Chapman-Enskog's viscosity and conductivity, with `cp` per mole and over R. */
void sf_molecule_transport(const sf_molecule *molecule, double T, double cp, double omega11,
                           double omega22, double *viscosity, double *conductivity);

sf_status sf_molecule_sample(const sf_molecule *molecule, sf_gas *gas, sf_error *error);

#endif
