#include "numerics/newton.h"

#include "base/arena.h"
#include "base/error.h"
#include "numerics/blocks.h"
#include "numerics/gmres.h"
#include "numerics/scalar.h"

#include <string.h>

static const double PERTURBATION = 1e-7;

typedef struct {
    const sf_system *system;
    size_t size;
    double *u, *residual; /* the accepted state */
    double *trial, *trial_residual, *step, *inertia, *basis;
    double time_step;
    sf_blocks jacobian, factors; /* factors: of inertia / time_step - jacobian */
} newton;

static void evaluate(const newton *solver, const double *u, double *residual) {
    const sf_system *system = solver->system;
    if (system->refresh) {
        system->refresh(system->context, u);
    }
    if (system->choose_sides) {
        system->choose_sides(system->context, u);
    }
    system->residual(system->context, u, residual);
}

static double norm(size_t size, const double *vector) {
    double sum = 0;
    for (size_t i = 0; i < size; ++i) {
        sum += sf_square(sf_min(fabs(vector[i]), 1e100));
    }
    return sqrt(sum / (double)size);
}

/* Nodes three apart share no residual, so one unknown of every third node is perturbed at once. */
static void difference(newton *solver, size_t first, size_t unknown) {
    const sf_system *system = solver->system;
    const size_t width = system->width, nodes = system->nodes;
    for (size_t node = first; node < nodes; node += 3) {
        const size_t i = node * width + unknown;
        solver->trial[i] += PERTURBATION * (1 + fabs(solver->u[i]));
    }
    system->residual(system->context, solver->trial, solver->trial_residual);
    for (size_t node = first; node < nodes; node += 3) {
        const size_t i = node * width + unknown;
        const double scale = 1 / (solver->trial[i] - solver->u[i]);
        solver->trial[i] = solver->u[i];
        for (size_t near = node - (node > 0); near <= node + 1 && near < nodes; ++near) {
            for (size_t k = 0; k < width; ++k) {
                const size_t row = near * width + k;
                sf_blocks_row(&solver->jacobian, near, k)[(node + 1 - near) * width + unknown] =
                    scale * (solver->trial_residual[row] - solver->residual[row]);
            }
        }
    }
}

static void differentiate(newton *solver) {
    const sf_system *system = solver->system;
    memcpy(solver->trial, solver->u, solver->size * sizeof(double));
    for (size_t first = 0; first < 3; ++first) {
        for (size_t unknown = 0; unknown < system->width; ++unknown) {
            difference(solver, first, unknown);
        }
    }
    system->inertia(system->context, solver->u, solver->inertia);
}

static bool factor(newton *solver) {
    const size_t width = solver->system->width;
    for (size_t i = 0; i < 3 * width * solver->size; ++i) {
        solver->factors.entries[i] = -solver->jacobian.entries[i];
    }
    for (size_t node = 0; node < solver->system->nodes; ++node) {
        for (size_t k = 0; k < width; ++k) {
            sf_blocks_row(&solver->factors, node, k)[width + k] +=
                solver->inertia[node * width + k] / solver->time_step;
        }
    }
    return sf_blocks_factor(&solver->factors);
}

/* The whole Jacobian, long-reaching terms included, preconditioned by its local part. */
static void whole_product(void *context, const double *vector, double *result) {
    newton *solver = context;
    for (size_t i = 0; i < solver->size; ++i) {
        solver->trial[i] = solver->u[i] + PERTURBATION * vector[i];
    }
    evaluate(solver, solver->trial, result);
    for (size_t i = 0; i < solver->size; ++i) {
        result[i] = solver->inertia[i] * vector[i] / solver->time_step -
                    (result[i] - solver->residual[i]) / PERTURBATION;
    }
    sf_blocks_solve(&solver->factors, result);
}

/* Sets the step, and returns the size of the preconditioned residual that it should remove. */
static double find_step(newton *solver) {
    memcpy(solver->step, solver->residual, solver->size * sizeof(double));
    sf_blocks_solve(&solver->factors, solver->step);
    const double defect = norm(solver->size, solver->step);
    if (solver->system->refresh && defect < 1e6) {
        sf_gmres_solve(solver->size, whole_product, solver, 0.02, SF_GMRES_DEPTH, solver->basis,
                       solver->step);
    }
    return defect;
}

/* Tries a share of the step, and returns what is left of the defect of the implicit time step. */
static double try_step(newton *solver, double share, double *scratch) {
    const sf_system *system = solver->system;
    for (size_t i = 0; i < solver->size; ++i) {
        solver->trial[i] = solver->u[i] + share * solver->step[i];
    }
    if (norm(solver->size, solver->step) > 1e3 ||
        (system->admissible && !system->admissible(system->context, solver->trial))) {
        return 1e100;
    }
    evaluate(solver, solver->trial, solver->trial_residual);
    for (size_t i = 0; i < solver->size; ++i) {
        scratch[i] = solver->trial_residual[i] -
                     solver->inertia[i] * share * solver->step[i] / solver->time_step;
    }
    sf_blocks_solve(&solver->factors, scratch);
    return norm(solver->size, scratch);
}

static sf_status iterate(newton *solver, sf_newton_options options, double *scratch,
                         sf_error *error) {
    /* Past this many flow times a step is as good as steady. */
    const double long_step = 300;
    evaluate(solver, solver->u, solver->residual);
    bool need_jacobian = true, need_factors = true;
    double defect = norm(solver->size, solver->residual);
    int steps = 0;
    for (; steps < options.most_steps && solver->time_step > 2e-4; ++steps) {
        const bool steady = solver->time_step >= SF_STEADY, fresh = need_jacobian;
        if (need_jacobian) {
            differentiate(solver);
        }
        double share = 1, ratio = 1;
        if (!(need_jacobian || need_factors) || factor(solver)) {
            defect = sf_max(find_step(solver), 1e-100);
            if (steady && sf_max(defect, norm(solver->size, solver->step)) < options.tolerance) {
                for (size_t i = 0; i < solver->size; ++i) {
                    solver->u[i] += solver->step[i];
                }
                return SF_OK;
            }
            /* A short time step does not damp the equations without inertia; halving does. */
            const int halvings = solver->time_step < 0.02 ? 7 : 3;
            for (int halving = 0; halving < halvings && ratio > 1 - 0.2 * share; ++halving) {
                share = ldexp(1, -halving);
                ratio = try_step(solver, share, scratch) / sf_max(defect, options.tolerance);
            }
        }
        need_factors = !steady;
        if (ratio > 1 - 0.2 * share) {
            /* An old Jacobian gets a second chance; a fresh one needs a shorter step. */
            if (fresh) {
                solver->time_step = sf_min(solver->time_step, 4) / 4;
            }
            evaluate(solver, solver->u, solver->residual);
            need_jacobian = true;
            continue;
        }
        memcpy(solver->u, solver->trial, solver->size * sizeof(double));
        memcpy(solver->residual, solver->trial_residual, solver->size * sizeof(double));
        need_jacobian = !steady || ratio > 0.05;
        if (!steady) {
            solver->time_step *= share < 1 ? 0.8 : sf_clip(0.9 / (ratio + 0.1), 1.3, 6);
            if (solver->time_step > long_step) {
                solver->time_step = SF_STEADY;
            }
        }
    }
    return SF_UNCONVERGED(error,
                          "no convergence after %d steps on %zu points: the last residual was "
                          "%.3g, against a tolerance of %.3g",
                          steps, solver->system->nodes, defect, options.tolerance);
}

static sf_blocks take_blocks(sf_arena *arena, const sf_system *system) {
    const size_t size = system->nodes * system->width;
    return (sf_blocks){system->nodes, system->width,
                       sf_arena_doubles(arena, 3 * system->width * size),
                       sf_arena_take(arena, size, sizeof(size_t))};
}

sf_status sf_newton_solve(const sf_system *system, sf_newton_options options, double *u,
                          sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const size_t size = system->nodes * system->width;
    newton solver = {
        .system = system,
        .size = size,
        .residual = sf_arena_doubles(&arena, size),
        .trial = sf_arena_doubles(&arena, size),
        .trial_residual = sf_arena_doubles(&arena, size),
        .step = sf_arena_doubles(&arena, size),
        .inertia = sf_arena_doubles(&arena, size),
        .basis = sf_arena_doubles(&arena, system->refresh ? (SF_GMRES_DEPTH + 1) * size : 0),
        .time_step = options.time_step,
        .jacobian = take_blocks(&arena, system),
        .factors = take_blocks(&arena, system),
    };
    solver.u = u;
    double *scratch = sf_arena_doubles(&arena, size);
    return arena.failed ? SF_OUT_OF_MEMORY(error) : iterate(&solver, options, scratch, error);
}
