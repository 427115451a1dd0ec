/* The two-way flamelet with finite rates. docs/finite-rate.md states it. It shares the droplets and
 * the report with the fast one, and keeps their view of the gas up to date. */
#ifndef SF_FLAMELET_FINITE_H
#define SF_FLAMELET_FINITE_H

#include "flamelet/chemistry.h"
#include "flamelet/two_way.h"
#include "numerics/arrow.h"

/* A node's unknowns are those of the flow, as in two_way.h, the temperature, and the species. */
enum { SF_TEMPERATURE = SF_GAS_ENTHALPY, SF_FIRST_SPECIES };
#define SF_T_SCALE 1000.0

/* In the scales of its own strain, so that a state at one strain is a guess at another. */
typedef struct {
    double *x; /* in thicknesses */
    double *u; /* [node][stride], and then the logarithm of the strain */
} sf_finite_state;

/* What a node has of each species. */
enum { SF_OWN_HEAT_CAPACITY, SF_OWN_ENTHALPY, SF_OWN_DIFFUSION, SF_OWN_PRODUCTION, SF_OWN_COUNT };

typedef struct {
    const sf_chemistry *chemistry;
    sf_two_way given, problem; /* the second at the strain that was last evaluated */
    sf_two_way_mesh gas;
    size_t points, species, stride, size; /* size: of u */
    sf_finite_state now;
    double *own, *molar_mass, *conductivity, *heat_capacity, *inverse_mass, *scratch;

    sf_arrow matrix; /* inertia / time step, less the Jacobian */
    double *work;    /* for Newton's method */
    bool factored;   /* the matrix is that of a steady state near this one */
} sf_finite;

static inline double *sf_finite_own(const sf_finite *flame, size_t node, size_t what) {
    return flame->own + (node * SF_OWN_COUNT + what) * flame->species;
}

static inline double *sf_finite_log_strain(const sf_finite *flame, sf_finite_state state) {
    return state.u + flame->size - 1;
}

/* finite_equations.c. The residual also sets the properties that the Jacobian then uses. */
void sf_finite_residual(sf_finite *flame, const double *u, double *residual);

/* Its two parts: the properties and the droplets, and the residual with these as they are. */
void sf_finite_update(sf_finite *flame, const double *u);
void sf_finite_balance(sf_finite *flame, const double *u, double *residual);

/* An interval's mass flux, its conductances, and the share of its gain that goes to the left. */
typedef struct {
    double length, mass_flux, viscous, thermal, slowest, viscous_share, share;
} sf_interval;
sf_interval sf_finite_interval(const sf_finite *flame, size_t i, double *conductance);

/* finite_jacobian.c. Sets the matrix, and the inertia of each unknown. */
void sf_finite_linearise(sf_finite *flame, const double *u, double rate, double *inertia);

/* finite_lag.c. The droplets' sources at the last time, summed from the carrier's inlet to each x,
 * so that they outlast a change of mesh. */
typedef struct {
    double *x, *sum;
} sf_finite_lag;
sf_finite_lag sf_finite_take_lag(sf_arena *arena, const sf_finite *flame);
void sf_finite_keep_sources(const sf_finite *flame, sf_finite_lag lag);

/* Turns the sources of droplets that were just tracked into those after this time step. */
void sf_finite_delay_sources(sf_finite *flame, sf_finite_lag lag, double time_step);

/* finite_newton.c */
enum { SF_FINITE_VECTORS = 9, SF_FINITE_KRYLOV = 40 };

/* Enough for a state from which the next is guessed. */
#define SF_PATH_TOLERANCE 1e-3

/* With a weight on the temperature of this node, the strain is an unknown too: the change of its
 * logarithm and that of the temperature, times their weights, must sum to zero. */
typedef struct {
    size_t node;
    double strain_weight, T_weight;
    bool hasty; /* gives up early, for a caller that can try a better guess */
} sf_control;
#define SF_FIXED_STRAIN ((sf_control){.strain_weight = 1})

/* Leaves the state undefined if it fails. */
bool sf_finite_newton(sf_finite *flame, sf_control control, double tolerance, int *steps);

/* One implicit step in time, in flow times. It adapts the next step, and says if this was taken. */
bool sf_finite_advance(sf_finite *flame, sf_finite_lag lag, double *time_step);

/* finite_mesh.c */
sf_status sf_finite_create(sf_arena *arena, const sf_two_way *problem, size_t points,
                           sf_finite *flame, sf_error *error);
sf_finite_state sf_finite_take_state(sf_arena *arena, const sf_finite *flame);

/* Holds unknowns to where the equations can be evaluated, and mass fractions to `least`. */
#define SF_FINITE_TRACE (-1e-7)
void sf_finite_bound(const sf_finite *flame, double least, double *u);

/* to = a + share (b - a), mesh and all. False if the mesh would fold. */
bool sf_finite_blend(const sf_finite *flame, sf_finite_state a, sf_finite_state b, double share,
                     sf_finite_state to);

/* Moves the state of `from`, which may be `to`, onto a mesh that suits it. */
void sf_finite_remesh(const sf_finite *from, sf_finite *to);
size_t sf_finite_hottest(const sf_finite *flame, sf_finite_state state);
bool sf_finite_burns(const sf_finite *flame);

/* finite_start.c */
typedef enum { SF_BURNS, SF_GOES_OUT, SF_UNDECIDED } sf_outcome;

/* Follows the state in time, from this first step, until it is steady or cold. */
sf_outcome sf_finite_settle(sf_finite *flame, double time_step, bool until_steady);

/* From the flamelet of infinitely fast chemistry, or with `lit` false, of none. */
sf_status sf_finite_start(sf_finite *flame, double strain, bool lit, sf_outcome *outcome,
                          sf_error *error);

#endif
