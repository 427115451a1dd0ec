/* Finite-volume balances of Z, H and droplet size. They hold in any coordinate: the mesh says how
 * wide each volume is. */
#include "flamelet/potential/potential.h"

#include "base/error.h"
#include "numerics/balance.h"
#include "numerics/newton.h"

enum {
    Z_ = SF_POTENTIAL_Z,
    H_ = SF_POTENTIAL_H,
    SIZE = SF_POTENTIAL_SIZE,
    WIDTH = SF_POTENTIAL_WIDTH
};

typedef struct {
    const sf_potential *problem;
    const sf_potential_mesh *mesh;
    double *droplet_time; /* the integral of -dx/x over each interval of the spray's side */
    bool *boiling;        /* whether each node is above the boiling point */
} equations;

typedef struct {
    sf_potential_state state;
    double carried_Z, carried_H; /* the integral of L dZ, and H_N */
    double liquid;               /* the integral of a^2 (1 + a^2 St) da */
} node;

static double temperature(const sf_potential *problem, const double *u) {
    const double Q = sf_potential_heat(problem), excess = (1 + problem->strength) * u[Z_] - 1;
    return sf_potential_kelvin(problem) * ((1 + problem->strength) * ((1 + Q) * u[H_]) -
                                           (Q - 1) * sf_max(excess, 0) - sf_max(-excess, 0));
}

static sf_potential_state state_of(const sf_potential *problem, const double *u, bool boiling) {
    const double excess = (1 + problem->strength) * u[Z_] - 1;
    sf_potential_state state = {.T = temperature(problem, u),
                                .fuel = sf_max(excess, 0),
                                .oxygen = sf_max(-excess, 0),
                                .H = (1 + sf_potential_heat(problem)) * u[H_],
                                .conductivity = 1};
    if (problem->gamma > 0) {
        state.conductivity = pow(sf_max(state.T / problem->T_oxidiser, 0.01), problem->gamma);
    }
    if (boiling) {
        const double transfer =
            problem->heat_capacity * (state.T - problem->T_boil) / problem->latent_heat;
        state.beta = problem->beta_factor * log1p(sf_max(transfer, -0.5));
    }
    state.radius = sf_potential_radius(problem, u[SIZE]);
    return state;
}

sf_potential_state sf_potential_evaluate(const sf_potential *problem, const double *u) {
    return state_of(problem, u, temperature(problem, u) > problem->T_boil);
}

void sf_potential_unknowns(const sf_potential *problem, double Z, double T, double size,
                           double *u) {
    const double Q = sf_potential_heat(problem), excess = (1 + problem->strength) * Z - 1;
    u[Z_] = Z;
    u[H_] = (T / sf_potential_kelvin(problem) + (Q - 1) * sf_max(excess, 0) + sf_max(-excess, 0)) /
            ((1 + problem->strength) * (1 + Q));
    u[SIZE] = size;
}

void sf_potential_gaseous(const sf_potential *problem, double Z, double *u) {
    const double Q = sf_potential_heat(problem), phi = problem->strength;
    u[Z_] = Z;
    u[H_] = sf_blend(problem->T_oxidiser / sf_potential_kelvin(problem) + 1,
                     problem->T_fuel / sf_potential_kelvin(problem) + (Q - 1) * phi, Z) /
            ((1 + phi) * (1 + Q));
    u[SIZE] = 1 + 0.5 * problem->stokes;
}

static node evaluate_node(const sf_potential *problem, const double *u, bool boiling) {
    node at = {.state = state_of(problem, u, boiling)};
    const double Q = sf_potential_heat(problem), a = at.state.radius;
    const double rich = at.state.fuel / (1 + problem->strength), lean = u[Z_] - rich;
    at.carried_Z = problem->lewis_oxygen * lean + problem->lewis_fuel * rich;
    at.carried_H =
        u[H_] +
        ((1 - problem->lewis_oxygen) * lean + (1 - problem->lewis_fuel) * (1 - Q) * rich) / (1 + Q);
    at.liquid = a * a * a * (1.0 / 3 + 0.2 * problem->stokes * a * a);
    return at;
}

static void local_residual(void *context, const double *u, double *r) {
    const equations *system = context;
    const sf_potential *problem = system->problem;
    const double *eta = system->mesh->eta, Q = sf_potential_heat(problem);
    const double heat_per_vapour =
        (Q - 1 +
         (problem->heat_capacity * problem->T_boil - problem->latent_heat) /
             sf_potential_energy(problem)) /
        (1 + Q);
    const double lewis = sf_max(1, sf_max(problem->lewis_fuel, problem->lewis_oxygen));
    const size_t last = system->mesh->points - 1;
    node left = evaluate_node(problem, u, system->boiling[0]);
    r[Z_] = r[H_] = 0;
    for (size_t i = 0; i < last; ++i) {
        const double *a = u + i * WIDTH, *b = a + WIDTH;
        double *ra = r + i * WIDTH, *rb = ra + WIDTH;
        const node right = evaluate_node(problem, b, system->boiling[i + 1]);
        const double velocity = -0.5 * (eta[i] + eta[i + 1]);
        const double conductance =
            0.5 * (left.state.conductivity + right.state.conductivity) / system->mesh->width[i];
        /* S_v dx = M x d(liquid), which stays smooth where the radius ends in a square root. */
        const double vapour = problem->spray_parameter / (1 + problem->strength) * 0.5 *
                              (sf_min(eta[i], 0) + sf_min(eta[i + 1], 0)) *
                              (right.liquid - left.liquid);
        const double weight = problem->upwind
                                  ? (velocity < 0 ? 1 : 0)
                                  : sf_balance_left_weight(lewis * velocity / conductance);
        rb[Z_] = rb[H_] = 0;
        sf_balance_add(conductance * (a[Z_] - b[Z_]),
                       vapour - velocity * (right.carried_Z - left.carried_Z), weight, ra + Z_,
                       rb + Z_);
        sf_balance_add(conductance * (a[H_] - b[H_]),
                       heat_per_vapour * vapour - velocity * (right.carried_H - left.carried_H),
                       weight, ra + H_, rb + H_);
        rb[SIZE] =
            sf_max(a[SIZE] - (left.state.beta + right.state.beta) * system->droplet_time[i], 0) -
            b[SIZE];
        left = right;
    }
    double stream[WIDTH];
    sf_potential_gaseous(problem, 1, stream);
    for (size_t k = 0; k < WIDTH; ++k) {
        r[k] = stream[k] - u[k];
    }
    /* Z leaves with the slope of its Gaussian tail, and so stays positive, as Z_C needs. */
    sf_potential_gaseous(problem, 0, stream);
    r[last * WIDTH + Z_] -=
        (problem->lewis_oxygen * eta[last] + 1 / eta[last]) * u[last * WIDTH + Z_];
    r[last * WIDTH + H_] = stream[H_] - u[last * WIDTH + H_];
}

/* A carrier at its boiling point has all its upstream nodes on the kink of beta. A difference
 * across it would be the slope of neither side, so differences keep to the sides chosen here. */
static void residual(void *context, const double *u, double *r) {
    const equations *system = context;
    for (size_t i = 0; i < system->mesh->points; ++i) {
        system->boiling[i] = temperature(system->problem, u + i * WIDTH) > system->problem->T_boil;
    }
    local_residual(context, u, r);
}

static void inertia(void *context, double *mass) {
    const sf_potential_mesh *mesh = ((const equations *)context)->mesh;
    for (size_t i = 1; i + 1 < mesh->points; ++i) {
        mass[i * WIDTH + Z_] = mass[i * WIDTH + H_] = 0.5 * (mesh->width[i - 1] + mesh->width[i]);
    }
}

sf_status sf_potential_relax(const sf_potential *problem, sf_potential_mesh *mesh, bool cold,
                             sf_error *error) {
    SF_SCOPED_ARENA(arena);
    equations context = {problem, mesh, sf_arena_doubles(&arena, mesh->points),
                         sf_arena_take(&arena, mesh->points, sizeof(bool))};
    if (arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    double *u = mesh->u;
    for (size_t i = 0; i + 1 < mesh->points; ++i, u += WIDTH) {
        /* A droplet never reaches the stagnation plane, so its time there has no bound. */
        context.droplet_time[i] =
            log(sf_min(mesh->eta[i], -1e-100) / sf_min(mesh->eta[i + 1], -1e-100));
        const double beta =
            sf_potential_evaluate(problem, u).beta + sf_potential_evaluate(problem, u + WIDTH).beta;
        u[WIDTH + SIZE] = sf_max(u[SIZE] - beta * context.droplet_time[i], 0);
    }
    const sf_system system = {.nodes = mesh->points,
                              .width = WIDTH,
                              .context = &context,
                              .residual = residual,
                              .local_residual = local_residual,
                              .inertia = inertia};
    sf_newton newton = sf_newton_create(&arena, system);
    return arena.failed
               ? SF_OUT_OF_MEMORY(error)
               : sf_newton_relax(&newton, cold ? 0.1 : SF_STEADY, 1e-9, 500, mesh->u, error);
}
