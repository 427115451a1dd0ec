#include "numerics/newton.h"

#include "base/error.h"
#include "numerics/gmres.h"
#include "numerics/scalar.h"

#include <string.h>

/* Droplets that hover against their own vapour answer linearly only to a change this small. */
static const double PERTURBATION = 1e-7, PARAMETER_PERTURBATION = 1e-6;

static const double REJECTED = 1e100;

/* In the system's unit of time. Past the long one, a step is as good as steady. */
static const double SHORTEST_STEP = 2e-4, BRIEF_STEP = 0.02, LONG_STEP = 300;

sf_newton sf_newton_create(sf_arena *arena, sf_system system) {
    sf_newton made = {.system = system, .size = system.nodes * system.width + system.has_parameter};
    double **vectors[] = {&made.residual, &made.correction,     &made.trial,
                          &made.step,     &made.trial_residual, &made.trial_correction,
                          &made.inertia,  &made.by_parameter,   &made.scale};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; ++i) {
        *vectors[i] = sf_arena_doubles(arena, made.size);
    }
    if (system.jacobian != SF_JACOBIAN_EXACT) {
        made.basis = sf_arena_doubles(arena, (system.krylov_size + 1) * made.size);
    }
    if (system.local_residual) {
        made.blocks = sf_blocks_create(arena, system.nodes, system.width);
    }
    return made;
}

static double constrained_sum(const sf_newton *at, const double *u) {
    return at->constraint.parameter_weight * u[at->size - 1] +
           at->constraint.weight * u[at->constraint.index];
}

static void evaluate(const sf_newton *at, const double *u, double *residual) {
    at->system.residual(at->system.context, u, residual);
    if (at->system.has_parameter) {
        residual[at->size - 1] = at->constrained_sum - constrained_sum(at, u);
    }
}

static void begin(sf_newton *at, sf_constraint constraint, double rate, double *u) {
    const size_t width = at->system.width;
    at->u = u;
    at->rate = rate;
    at->constraint = constraint;
    at->constrained_sum = constrained_sum(at, u);
    if (at->system.scale) {
        at->system.scale(at->system.context, u, at->scale);
    }
    for (size_t i = at->system.scale ? width : 0; i < at->size; ++i) {
        at->scale[i] = i >= width && i < at->system.nodes * width ? at->scale[i - width] : 1;
    }
    evaluate(at, u, at->residual);
}

/* The state's residual must be the last that was evaluated. */
static bool factor(sf_newton *at) {
    const sf_system *system = &at->system;
    system->inertia(system->context, at->inertia);
    if (system->local_residual) {
        memcpy(at->trial, at->u, at->size * sizeof(double));
        sf_blocks_differentiate(&at->blocks, system->local_residual, system->context, at->trial,
                                at->residual, at->trial_residual);
        for (size_t i = 0; i < system->nodes * system->width; ++i) {
            sf_blocks_row(&at->blocks, 0, i)[system->width + i % system->width] +=
                at->rate * at->inertia[i];
        }
    }
    const bool sound = system->factor
                           ? system->factor(system->context, at->u, at->rate, at->inertia)
                           : sf_blocks_factor(&at->blocks);
    at->factored = sound && at->rate == 0;
    return sound;
}

static void solve(const sf_newton *at, double *vector) {
    if (at->system.solve) {
        at->system.solve(at->system.context, vector);
    } else {
        sf_blocks_solve(&at->blocks, vector);
    }
}

/* The tangent of the branch: how the state changes with the parameter. */
static void find_tangent(const sf_newton *at) {
    memcpy(at->trial, at->u, at->size * sizeof(double));
    at->trial[at->size - 1] += PARAMETER_PERTURBATION;
    evaluate(at, at->trial, at->by_parameter);
    for (size_t i = 0; i < at->size; ++i) {
        at->by_parameter[i] = (at->by_parameter[i] - at->residual[i]) / PARAMETER_PERTURBATION;
    }
    solve(at, at->by_parameter);
}

/* From a residual to the scaled correction that the factors give, bordered by the constraint.
 * Returns its root mean square, to which many small unknowns add as much as eight would. */
static double precondition(const sf_newton *at, double *vector) {
    const size_t count = at->system.nodes * at->system.width, index = at->constraint.index;
    const double weight = at->constraint.weight,
                 slope = at->constraint.parameter_weight + weight * at->by_parameter[index];
    solve(at, vector);
    const double change =
        weight != 0 && fabs(slope) > 1e-30 ? (vector[count] - weight * vector[index]) / slope : 0;
    double sum = 0;
    for (size_t i = 0; i < count; ++i) {
        vector[i] = sf_clip((vector[i] + change * at->by_parameter[i]) / at->scale[i], -1e30, 1e30);
        sum += vector[i] * vector[i];
    }
    if (at->system.has_parameter) {
        vector[count] = change;
    }
    return sqrt(sum / sf_min((double)count, 8 * (double)at->system.nodes) + change * change);
}

static void find_correction(sf_newton *at) {
    memcpy(at->correction, at->residual, at->size * sizeof(double));
    at->error = precondition(at, at->correction);
}

static void jacobian_product(void *context, const double *vector, double *result) {
    const sf_newton *at = context;
    for (size_t i = 0; i < at->size; ++i) {
        at->trial[i] = at->u[i] + PERTURBATION * at->scale[i] * vector[i];
    }
    evaluate(at, at->trial, result);
    for (size_t i = 0; i < at->size; ++i) {
        result[i] = at->rate * at->inertia[i] * at->scale[i] * vector[i] -
                    (result[i] - at->residual[i]) / PERTURBATION;
    }
    precondition(at, result);
}

/* Returns the greatest damping factor that the bounds allow. */
static double find_step(sf_newton *at, bool krylov) {
    const sf_system *system = &at->system;
    memcpy(at->step, at->correction, at->size * sizeof(double));
    if (krylov && system->jacobian != SF_JACOBIAN_EXACT) {
        sf_gmres_solve(at->size, jacobian_product, at, system->krylov_tolerance,
                       system->krylov_size, at->basis, at->step);
    }
    return system->bound_step ? system->bound_step(system->context, at->step) : 1;
}

/* False if the step is too wild to evaluate. */
static bool take_step(const sf_newton *at, double damping, double *to) {
    double square = 0;
    for (size_t i = 0; i < at->size; ++i) {
        to[i] = at->u[i] + damping * at->scale[i] * at->step[i];
        square += sf_square(sf_min(fabs(at->step[i]), REJECTED));
    }
    if (at->system.bound_state) {
        at->system.bound_state(at->system.context, at->error, to);
    }
    return at->system.bound_state || square < 1e6 * (double)at->size;
}

/* The size of the correction that is left after the damped step. */
static double try_step(const sf_newton *at, double damping) {
    if (!take_step(at, damping, at->trial) ||
        (at->system.admissible && !at->system.admissible(at->system.context, at->trial))) {
        return REJECTED;
    }
    evaluate(at, at->trial, at->trial_residual);
    for (size_t i = 0; i < at->size; ++i) {
        at->trial_correction[i] =
            at->trial_residual[i] - at->rate * at->inertia[i] * (at->trial[i] - at->u[i]);
    }
    return precondition(at, at->trial_correction);
}

/* Halves the damping factor until the correction shrinks, and says if it did. */
static bool damp(const sf_newton *at, int tries, double *damping, double *left) {
    *left = try_step(at, *damping);
    while (*left > (1 - 0.2 * *damping) * at->error && --tries > 0) {
        *damping /= 2;
        *left = try_step(at, *damping);
    }
    return *left <= (1 - 0.2 * *damping) * at->error;
}

/* The Jacobian is kept while it serves. Where even a new one is slow, GMRES takes over. */
bool sf_newton_solve(sf_newton *newton, sf_newton_options options, double *u) {
    const size_t bytes = newton->size * sizeof(double);
    bool exact = newton->system.jacobian != SF_JACOBIAN_APPROXIMATE, renew = true, fresh = false;
    int jacobians = 0;
    begin(newton, options.constraint, 0, u);
    for (newton->steps = 1; newton->steps <= options.most_steps; ++newton->steps) {
        if (renew) {
            fresh = !newton->factored;
            if (fresh && (++jacobians > options.most_jacobians || !factor(newton))) {
                return false;
            }
            if (options.constraint.weight != 0) {
                find_tangent(newton);
            }
            find_correction(newton);
        }
        double damping = find_step(newton, exact), left = REJECTED;
        if (newton->error < options.tolerance && damping == 1 && (fresh || newton->steps > 1)) {
            return take_step(newton, 1, u);
        }
        const bool taken =
            damp(newton, fresh && exact ? options.most_dampings : 1, &damping, &left) ||
            left < options.tolerance;
        if (!taken && fresh && exact) {
            return false;
        }
        const bool slow = left > 0.4 * newton->error && left > options.tolerance;
        renew = slow && (!fresh || (exact && taken));
        exact = exact || (slow && (fresh || jacobians > 1));
        newton->factored = newton->factored && !renew;
        if (taken) {
            memcpy(u, newton->trial, bytes);
            memcpy(newton->residual, newton->trial_residual, bytes);
            memcpy(newton->correction, newton->trial_correction, bytes);
            newton->error = left;
            fresh = false;
        } else if (renew) {
            evaluate(newton, u, newton->residual);
        }
    }
    return false;
}

/* Each of these two returns by how much the time step may grow, or 0 if the step fails. Without
 * bounds, only damping restrains the equations that have no inertia. */
static double damped_step(sf_newton *at, bool brief) {
    double damping = find_step(at, true), left = REJECTED;
    at->error = sf_max(at->error, 1e-9);
    if (!damp(at, brief ? 7 : 3, &damping, &left)) {
        return 0;
    }
    return damping < 1 ? 0.8 : sf_clip(0.9 / (left / at->error + 0.1), 1.3, 6);
}

/* In a brief step the far-reaching terms hardly answer, and the factors mostly suffice. */
static double bounded_step(sf_newton *at, bool brief) {
    const bool partial = at->system.jacobian == SF_JACOBIAN_PARTIAL;
    const double before = at->error + 1e-9, damping = find_step(at, partial && !brief);
    double left = damping > 0.5 ? try_step(at, damping) : REJECTED;
    if (partial && brief && left > 0.9 * before) {
        left = try_step(at, find_step(at, true));
    }
    return left < 0.9 * before ? sf_clip(1 / (left / before + 0.2), 1.1, 4) : 0;
}

bool sf_newton_time_step(sf_newton *newton, double *time_step, double *u) {
    double growth = 0;
    begin(newton, (sf_constraint){0}, 1 / *time_step, u);
    if (factor(newton)) {
        find_correction(newton);
        growth = (newton->system.bound_step ? bounded_step : damped_step)(newton,
                                                                          *time_step < BRIEF_STEP);
    }
    if (growth > 0) {
        memcpy(u, newton->trial, newton->size * sizeof(double));
    }
    *time_step *= growth > 0 ? growth : 0.25;
    return growth > 0;
}

sf_status sf_newton_relax(sf_newton *newton, double time_step, double tolerance, int most_steps,
                          double *u, sf_error *error) {
    int steps = 0;
    for (; steps < most_steps && time_step > SHORTEST_STEP; ++steps) {
        const int left = most_steps - steps;
        if (time_step <= LONG_STEP) {
            time_step =
                sf_newton_time_step(newton, &time_step, u) ? time_step : sf_min(time_step, 1);
        } else if (sf_newton_solve(newton, (sf_newton_options){tolerance, left, left, 3, {0}}, u)) {
            return SF_OK;
        } else {
            steps += newton->steps - 1;
            time_step = 1;
        }
    }
    return SF_UNCONVERGED(error,
                          "no convergence after %d steps on %zu points: the last residual was "
                          "%.3g, against a tolerance of %.3g",
                          steps, newton->system.nodes, newton->error, tolerance);
}
