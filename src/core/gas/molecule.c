#include "gas/molecule.h"

/* Data of GRI-Mech 3.0. */
static const sf_molecule builtin[] = {
    {"O2",
     31.998,
     1000,
     {3.78245636, -0.00299673416, 9.84730201e-06, -9.68129509e-09, 3.24372837e-12, -1063.94356,
      3.65767573},
     {3.28253784, 0.00148308754, -7.57966669e-07, 2.09470555e-10, -2.16717794e-14, -1088.45772,
      5.45323129},
     1,
     3.458,
     107.4,
     0,
     3.8,
     NULL},
    {"CO2",
     44.009,
     1000,
     {2.35677352, 0.00898459677, -7.12356269e-06, 2.45919022e-09, -1.43699548e-13, -48371.9697,
      9.90105222},
     {3.85746029, 0.00441437026, -2.21481404e-06, 5.23490188e-10, -4.72084164e-14, -48759.166,
      2.27163806},
     1,
     3.763,
     244,
     0,
     2.1,
     NULL},
    {"H2O",
     18.015,
     1000,
     {4.19864056, -0.0020364341, 6.52040211e-06, -5.48797062e-09, 1.77197817e-12, -30293.7267,
      -0.849032208},
     {3.03399249, 0.00217691804, -1.64072518e-07, -9.7041987e-11, 1.68200992e-14, -30004.2971,
      4.9667701},
     1.5,
     2.605,
     572.4,
     1.844,
     4,
     NULL},
    {"N2",
     28.014,
     1000,
     {3.298677, 0.0014082404, -3.963222e-06, 5.641515e-09, -2.444854e-12, -1020.8999, 3.950372},
     {2.92664, 0.0014879768, -5.68476e-07, 1.0097038e-10, -6.753351e-15, -922.7977, 5.980528},
     1,
     3.621,
     97.53,
     0,
     4,
     NULL},
    {"Ar",
     39.95,
     1000,
     {2.5, 0, 0, 0, 0, -745.375, 4.366},
     {2.5, 0, 0, 0, 0, -745.375, 4.366},
     0,
     3.33,
     136.5,
     0,
     0,
     NULL},
};

const sf_molecule *sf_molecule_builtin(size_t index) {
    return index < sizeof builtin / sizeof *builtin ? builtin + index : NULL;
}

/* Parker's dependence of the rotational collision number on reduced temperature. */
static double parker(double reduced) {
    const double root = 1 / sqrt(reduced);
    return 1 + pow(M_PI, 1.5) * root * (0.5 + root * root) + (0.25 * M_PI * M_PI + 2) / reduced;
}

double sf_molecule_omega11(double t) {
    return 1.06036 * pow(t, -0.1561) + 0.193 * exp(-0.47635 * t) + 1.03587 * exp(-1.52996 * t) +
           1.76474 * exp(-3.89411 * t);
}

double sf_molecule_omega22(double t) {
    return 1.16145 * pow(t, -0.14874) + 0.52487 * exp(-0.7732 * t) + 2.16178 * exp(-2.43787 * t) -
           6.435e-4 * pow(t, 0.14874) * sin(18.0323 * pow(t, -0.7683) - 7.27371);
}

void sf_molecule_transport(const sf_molecule *molecule, double T, double cp, double omega11,
                           double omega22, double *viscosity, double *conductivity) {
    *viscosity =
        2.66957e-6 * sqrt(molecule->molar_mass * T) / (sf_square(molecule->diameter) * omega22);

    /* Mason and Monchick: translation, rotation and vibration each carry heat at their own rate. */
    const double internal = 1.2 * omega22 / omega11, rotation = molecule->rotation;
    const double collisions = molecule->relaxation * parker(298 / molecule->well_depth) /
                              parker(T / molecule->well_depth);
    const double exchange =
        (2.5 - internal) / (0.5 * M_PI * collisions + 5 * rotation / 3 + internal);
    *conductivity =
        *viscosity * (SF_GAS_CONSTANT / molecule->molar_mass) *
        (2.5 * (1.5 - exchange * rotation) + internal * (cp - 2.5 + exchange * rotation));
}

/* Sets the enthalpy and the heat capacity, and returns the second per mole and over R. */
static double thermo(const sf_molecule *molecule, double T, double values[SF_GAS_PROPERTIES]) {
    const double *a = T < molecule->T_switch ? molecule->low : molecule->high;
    const double R = SF_GAS_CONSTANT / molecule->molar_mass;
    double cp = a[0] + T * (a[1] + T * (a[2] + T * (a[3] + T * a[4])));
    values[SF_ENTHALPY] =
        R * (a[5] + T * (a[0] + T * (a[1] / 2 + T * (a[2] / 3 + T * (a[3] / 4 + T * a[4] / 5)))));
    if (molecule->nasa9) {
        const sf_nasa9_values nine = sf_nasa9_at(molecule->nasa9, T);
        cp = nine.heat_capacity;
        values[SF_ENTHALPY] = R * nine.enthalpy;
    }
    values[SF_HEAT_CAPACITY] = R * cp;
    return cp;
}

static void properties(void *context, double T, double values[SF_GAS_PROPERTIES]) {
    const sf_molecule *molecule = context;
    const double cp = thermo(molecule, sf_max(T, SF_T_COLD), values);
    values[SF_ENTHALPY] += values[SF_HEAT_CAPACITY] * sf_min(T - SF_T_COLD, 0);

    /* Brokaw's term for polar gases. */
    const double t = T / molecule->well_depth;
    const double polar = sf_square(3621.5 * sf_square(molecule->dipole) /
                                   (molecule->well_depth * pow(molecule->diameter, 3))) /
                         t;
    sf_molecule_transport(molecule, T, cp, sf_molecule_omega11(t) + 0.19 * polar,
                          sf_molecule_omega22(t) + 0.2 * polar, values + SF_VISCOSITY,
                          values + SF_CONDUCTIVITY);
}

sf_status sf_molecule_sample(const sf_molecule *molecule, sf_gas *gas, sf_error *error) {
    sf_molecule copy = *molecule;
    return sf_gas_sample(gas, copy.name, copy.molar_mass, properties, &copy, error);
}
