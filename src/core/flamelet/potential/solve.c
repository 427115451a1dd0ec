/* From a gaseous flame on a coarse mesh to the spray flame on the final one. */
#include "flamelet/potential/potential.h"

#include "base/error.h"
#include "flamelet/result.h"
#include "numerics/mesh.h"

enum { WIDTH = SF_POTENTIAL_WIDTH, COARSE_POINTS = 160, COARSE_PASSES = 3 };

/* The domain ends where the slowest tail has fallen by this power of e. */
static const double TAIL_DECAY = 21;

static sf_potential_mesh take_mesh(sf_arena *arena, size_t points) {
    return (sf_potential_mesh){points, sf_arena_doubles(arena, points),
                               sf_arena_doubles(arena, points),
                               sf_arena_doubles(arena, points * WIDTH)};
}

/* Walks out from `start`. Tails fall as exp(-integral of Le |eta| / conductivity). */
static double domain_end(const sf_potential *problem, const sf_potential_mesh *mesh, double start,
                         double direction) {
    const double step = 0.02 * direction;
    const double lewis = sf_min(1, direction < 0 ? problem->lewis_fuel : problem->lewis_oxygen);
    double eta = start, decay = 0;
    for (size_t i = 0; decay < TAIL_DECAY && fabs(eta) < 25; eta += step) {
        i = sf_mesh_find(mesh->points, mesh->eta, eta, i);
        decay +=
            lewis * eta * step / sf_potential_evaluate(problem, mesh->u + i * WIDTH).conductivity;
    }
    return eta;
}

static sf_status remesh(const sf_potential *problem, sf_arena *arena, size_t points,
                        sf_potential_mesh *mesh, sf_error *error) {
    const size_t n = mesh->points;
    sf_potential_mesh next = take_mesh(arena, points);
    double *T = sf_arena_doubles(arena, n), *density = sf_arena_doubles(arena, n);
    double *frame = sf_arena_doubles(arena, n);
    if (arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    double T_max = 1, Z_max = 1, first = 0, last = 0;
    for (size_t i = 0; i < n; ++i) {
        const sf_potential_state state = sf_potential_evaluate(problem, mesh->u + i * WIDTH);
        T[i] = state.T;
        T_max = sf_max(T_max, state.T);
        Z_max = sf_max(Z_max, mesh->u[i * WIDTH]);
        /* The tails begin outside the flame and the zone of evaporation. */
        first = state.beta > 0 || state.oxygen > 0 ? sf_min(first, mesh->eta[i]) : first;
        last = state.fuel > 0 ? sf_max(last, mesh->eta[i]) : last;
    }
    const double left = domain_end(problem, mesh, sf_max(first, -4), -1);
    const double right = domain_end(problem, mesh, last, 1);
    for (size_t i = 0; i < n; ++i) {
        density[i] = 0.12;
    }
    sf_mesh_monitor(n, mesh->eta, T, 1, T_max, 1, 1, density);
    sf_mesh_monitor(n, mesh->eta, mesh->u + SF_POTENTIAL_Z, WIDTH, Z_max, 0, 1, density);
    if (problem->spray_parameter > 0) {
        sf_mesh_monitor(n, mesh->eta, mesh->u + SF_POTENTIAL_SIZE, WIDTH, 1, 0.5, 0, density);
    }
    /* Keep the old nodes that lie in the new domain, with their densities. */
    size_t kept = 0;
    for (size_t i = 0; i + 1 < n; ++i) {
        if (mesh->eta[i + 1] > left && mesh->eta[i] < right) {
            frame[kept] = mesh->eta[i];
            density[kept++] = density[i];
        }
    }
    frame[0] = left;
    frame[kept] = right;
    sf_mesh_distribute(kept + 1, frame, density, 2, points, next.eta);
    sf_mesh_interpolate(n, mesh->eta, mesh->u, WIDTH, points, next.eta, next.u);
    *mesh = next;
    return SF_OK;
}

static sf_status relax(const sf_potential *problem, sf_potential_mesh *mesh, bool cold,
                       double tolerance, int *iterations, sf_error *error) {
    if (problem->in_Zc) {
        return sf_potential_relax_in_Zc(problem, mesh, cold, tolerance, iterations, error);
    }
    for (size_t i = 0; i + 1 < mesh->points; ++i) {
        mesh->width[i] = mesh->eta[i + 1] - mesh->eta[i];
    }
    return sf_potential_relax(problem, mesh, cold, error);
}

sf_status sf_potential_solve(const sf_potential *problem, sf_flamelet **flamelet, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_potential_mesh mesh = take_mesh(&arena, problem->shooting ? problem->points : COARSE_POINTS);
    if (arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    if (problem->shooting) {
        SF_TRY(sf_potential_shoot(problem, &mesh, error));
        return sf_potential_report(problem, &mesh, flamelet, error);
    }
    for (size_t i = 0; i < mesh.points; ++i) {
        mesh.eta[i] = sf_blend(-8, 8, (double)i / (COARSE_POINTS - 1));
        sf_potential_gaseous(problem, sf_normal_integral(-mesh.eta[i]), mesh.u + i * WIDTH);
    }
    int iterations = 0;
    for (int pass = 0; pass < COARSE_PASSES; ++pass) {
        SF_TRY(remesh(problem, &arena, COARSE_POINTS, &mesh, error));
        SF_TRY(relax(problem, &mesh, pass == 0, 1e-2, &iterations, error));
    }
    if (problem->points > 2000) {
        SF_TRY(remesh(problem, &arena, 1000, &mesh, error));
        SF_TRY(relax(problem, &mesh, false, 1e-4, &iterations, error));
    }
    SF_TRY(remesh(problem, &arena, problem->points, &mesh, error));
    SF_TRY(relax(problem, &mesh, false, 1e-10, &iterations, error));
    SF_TRY(sf_potential_report(problem, &mesh, flamelet, error));
    if (problem->in_Zc) {
        sf_result_add(*flamelet, "outerIterations", "", iterations);
    }
    return SF_OK;
}
