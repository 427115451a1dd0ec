/* The paper's flamelet: a spray in a potential counterflow. docs/theory/flamelets.md states it.
 *
 * Pe only scales lengths, so the equations are solved in eta = x sqrt(Pe). */
#ifndef SF_FLAMELET_POTENTIAL_H
#define SF_FLAMELET_POTENTIAL_H

#include "flamelet/streams.h"
#include "numerics/scalar.h"

typedef struct {
    double spray_parameter;          /* M */
    double lewis_fuel, lewis_oxygen; /* Le_F, Le_O */
    double stokes, gamma, peclet;    /* St, gamma, Pe */
    double strength;                 /* phi */
    double oxygen;                   /* Y_O in the oxidiser */
    double heat_capacity;            /* c_p, J/kg/K */
    double T_fuel, T_oxidiser;       /* K */
    double nu;                       /* kg of oxygen per kg of fuel */
    double heat_of_combustion;       /* J/kg */
    double latent_heat, T_boil;      /* J/kg, K */
    double beta_factor;
    bool upwind, shooting, in_Zc;
    size_t points;
} sf_potential;

/* The unknowns of a node: Z, H / (1 + Q), and the droplet's size a^2 (1 + a^2 St / 2). */
enum { SF_POTENTIAL_Z, SF_POTENTIAL_H, SF_POTENTIAL_SIZE, SF_POTENTIAL_WIDTH };

typedef struct {
    double T, fuel, oxygen; /* K, and the paper's scaled Y_F and Y_O */
    double H, conductivity, beta, radius;
} sf_potential_state;

typedef struct {
    size_t points;
    double *eta;
    double *width; /* of each interval, in eta */
    double *u;
} sf_potential_mesh;

static inline double sf_potential_energy(const sf_potential *p) {
    return p->nu * p->heat_capacity * p->T_oxidiser;
}

/* The paper's Q. */
static inline double sf_potential_heat(const sf_potential *p) {
    return p->heat_of_combustion / sf_potential_energy(p);
}

/* T / Theta. */
static inline double sf_potential_kelvin(const sf_potential *p) {
    return p->oxygen * p->T_oxidiser / p->lewis_oxygen;
}

static inline double sf_potential_radius(const sf_potential *p, double size) {
    return size > 0 ? sqrt(p->stokes > 0 ? 2 * size / (1 + sqrt(1 + 2 * p->stokes * size)) : size)
                    : 0;
}

/* input.c */
sf_status sf_potential_read(const sf_input *input, sf_potential *problem, sf_error *error);
sf_status sf_potential_read_real(const sf_input *input, const sf_streams *streams, double strain,
                                 double loading, sf_potential *problem, sf_error *error);

/* equations.c */
sf_potential_state sf_potential_evaluate(const sf_potential *problem, const double *u);
void sf_potential_unknowns(const sf_potential *problem, double Z, double T, double size, double *u);
void sf_potential_gaseous(const sf_potential *problem, double Z, double *u);
sf_status sf_potential_relax(const sf_potential *problem, sf_potential_mesh *mesh, bool cold,
                             sf_error *error);

/* zc.c: solves on the nodes of Z_C that the mesh's present state has. */
sf_status sf_potential_relax_in_Zc(const sf_potential *problem, sf_potential_mesh *mesh, bool cold,
                                   double tolerance, int *iterations, sf_error *error);

/* shoot.c: fills the mesh's eta and u. */
sf_status sf_potential_shoot(const sf_potential *problem, sf_potential_mesh *mesh, sf_error *error);

/* solve.c */
sf_status sf_potential_solve(const sf_potential *problem, sf_flamelet **flamelet, sf_error *error);

/* report.c */
sf_status sf_potential_report(const sf_potential *problem, const sf_potential_mesh *mesh,
                              sf_flamelet **flamelet, sf_error *error);

/* real.c: a flamelet of real streams, with the profiles that a table needs. */
sf_status sf_potential_solve_real(const sf_input *input, const sf_streams *streams, double strain,
                                  double loading, sf_flamelet **flamelet, sf_error *error);

#endif
