/* The spray counterflow with two-way coupling and real properties. docs/two-way.md states it. */
#ifndef SF_FLAMELET_TWO_WAY_H
#define SF_FLAMELET_TWO_WAY_H

#include "flamelet/streams.h"
#include "gas/reaction.h"
#include "spray/droplet.h"
#include "spray/sizes.h"

typedef struct {
    const sf_streams *streams;
    const sf_reaction *reaction;
    sf_sizes sizes;
    double loading;
    double T_top;      /* the hottest that a droplet gets */
    double directions; /* in which the flow spreads: 1 if planar, 2 if axisymmetric */
    bool nozzles;      /* plug flows at given speeds, instead of potential flows */
    double carrier_flux, oxidiser_flux; /* kg/m2/s; the carrier's only for nozzles */
    double left, right;                 /* the inlets, from the expected stagnation plane */
    double strain;                      /* for nozzles, an estimate */
    double thickness, density;          /* of a cold mixing layer and of the oxidiser: the scales */
    size_t points;
} sf_two_way;

/* A node's unknowns, scaled: rho u, the spread V, the pressure curvature, the enthalpy, and from
 * SF_COMPOSITION_UNKNOWNS on, those of the chemistry. */
enum { SF_MASS_FLUX, SF_SPREAD, SF_CURVATURE, SF_GAS_ENTHALPY, SF_COMPOSITION_UNKNOWNS };
#define SF_ENTHALPY_SCALE 2e6

typedef struct {
    sf_ambient gas;
    double mass_flux, curvature, enthalpy, density, viscosity;
    double heat_diffusion, mass_diffusion; /* lambda / c_p, and rho D at a Lewis number of 1 */
    double carried[SF_MOST_SPECIES];       /* the enthalpy that each species takes along */
    double unknowns[SF_MOST_SPECIES + 1];  /* from which the thermal state was last found */
} sf_node;

/* What the droplets give to one interval, and how much of them it holds; all per unit area. */
typedef struct {
    double mass, momentum, energy;
    double liquid, liquid_velocity, liquid_T,
        liquid_surface; /* the last three weighted by liquid */
} sf_exchange;

/* The fate of the liquid, per unit area and time. */
typedef struct {
    double inflow, sideways, escaped, energy_out;
    double x_vanished; /* of the largest class that does */
    bool all_vanish;
    int turns;
} sf_fate;

typedef struct {
    const sf_two_way *problem;
    size_t points, width;
    double *x, *u;
    sf_node *node;
    sf_exchange *exchange;
    sf_fate fate;
    /* With finite rates: a node's species, `width` apart, and whether they burn. The nodes then
     * hold the equivalent gases for the report. */
    const double *species;
    bool burns;
} sf_two_way_mesh;

static inline double sf_two_way_flux_scale(const sf_two_way *problem) {
    return problem->density * problem->strain * problem->thickness;
}

/* two_way_input.c */
sf_status sf_two_way_read(const sf_input *input, const sf_streams *streams, double strain,
                          double loading, sf_two_way *problem, sf_error *error);

/* The same flow at another strain: lengths go as its inverse root, and speeds as its root. */
sf_two_way sf_two_way_at_strain(const sf_two_way *problem, double strain);

/* two_way_flow.c: the flow's part of the equations, whatever the chemistry. */
void sf_two_way_update_flow(const sf_two_way *problem, const double *u, sf_node *node);
void sf_two_way_add_momentum(const sf_two_way_mesh *mesh, size_t i, double *left, double *right);
double sf_two_way_inlet_spread(const sf_two_way *problem, double density); /* scaled */
void sf_two_way_close_flow(const sf_two_way_mesh *mesh, const double *u, double *r);

/* The gain of a quantity over an interval, in the form that continuity leaves. */
static inline double sf_two_way_gain(const sf_exchange *drops, double mass_flux, double source,
                                     double left, double right) {
    return source - drops->mass * 0.5 * (left + right) - mass_flux * (right - left);
}

static inline double sf_two_way_volume(const sf_two_way_mesh *mesh, size_t i) {
    return 0.5 * (mesh->x[i + (i + 1 < mesh->points)] - mesh->x[i - (i > 0)]);
}

/* two_way_gas.c */
void sf_two_way_update_nodes(sf_two_way_mesh *mesh, const double *u);
sf_status sf_two_way_relax(sf_two_way_mesh *mesh, double time_step, double tolerance,
                           sf_error *error);

/* The mass that leaves interval i sideways. */
static inline double sf_two_way_outflow(const sf_two_way_mesh *mesh, size_t i) {
    const sf_node *a = mesh->node + i, *b = a + 1;
    return mesh->problem->directions * (mesh->x[i + 1] - mesh->x[i]) * 0.5 *
           (a->density * a->gas.spread + b->density * b->gas.spread);
}

/* two_way_spray.c: follows the droplets through the gas, and sets the exchange and the fate. */
void sf_two_way_track(sf_two_way_mesh *mesh);

/* two_way_solve.c */
sf_status sf_two_way_solve(const sf_two_way *problem, const double *seed, sf_flamelet **flamelet,
                           sf_error *error);

/* two_way_report.c */
sf_status sf_two_way_report(const sf_two_way_mesh *mesh, sf_flamelet **flamelet, sf_error *error);

/* two_way_balances.c */
double sf_two_way_heat_release(const sf_two_way_mesh *mesh); /* per unit area */
void sf_two_way_report_balances(const sf_two_way_mesh *mesh, sf_flamelet *flamelet);

#endif
