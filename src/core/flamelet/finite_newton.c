/* Newton's method for a finite-rate flamelet. The matrix is kept while it serves. Where it does not
 * suffice even when new, it preconditions GMRES on the whole Jacobian. */
#include "flamelet/finite.h"

#include "numerics/gmres.h"

#include <string.h>

enum { T_ = SF_TEMPERATURE, Y_ = SF_FIRST_SPECIES };

typedef struct {
    int steps, factors, halvings;
} limits;
static const limits HASTY = {30, 6, 5}, PATIENT = {80, 30, 8};

/* Droplets that hover against their own vapour answer linearly only to a change this small. */
static const double PERTURBATION = 1e-7, STRAIN_PERTURBATION = 1e-6;

/* A species counts relative to its peak, but to no less than this. */
static const double LEAST_PEAK = 1e-3;

/* A steady solution may dip a little below zero, where a species falls faster than the mesh
 * resolves. */
static const double DEEPEST = -1e-3;

/* The most that a step may change the scaled temperature, the flow, and the logarithm of the
 * strain. */
static const double T_REACH = 0.4, FLOW_REACH = 5, STRAIN_REACH = 0.7;

typedef struct {
    sf_finite *flame;
    sf_control control;
    double rate, aim; /* aim: the weighted sum that the control holds */
    double *residual, *trial, *trial_residual, *correction, *trial_correction, *step, *inertia,
        *by_strain, *scale, *basis;
    sf_finite_lag lag; /* only in time */
    double noise;      /* of a trace's mass fraction after the step */
} solver;

static solver open_solver(sf_finite *flame, sf_control control, double rate) {
    double *at = flame->work;
    const size_t n = flame->size;
    const double *u = flame->now.u;
    const solver made = {flame,
                         control,
                         rate,
                         control.strain_weight * u[n - 1] +
                             control.T_weight * u[control.node * flame->stride + T_],
                         at,
                         at + n,
                         at + 2 * n,
                         at + 3 * n,
                         at + 4 * n,
                         at + 5 * n,
                         at + 6 * n,
                         at + 7 * n,
                         at + 8 * n,
                         at + SF_FINITE_VECTORS * n,
                         {0},
                         0};
    for (size_t k = 0; k < flame->stride; ++k) {
        made.scale[k] = k == SF_MASS_FLUX ? 10 : k < Y_ ? 1 : LEAST_PEAK;
    }
    for (size_t i = 0; i < flame->points; ++i) {
        for (size_t k = Y_; k < flame->stride; ++k) {
            made.scale[k] = sf_max(made.scale[k], u[i * flame->stride + k]);
        }
    }
    for (size_t i = flame->stride; i < n; ++i) {
        made.scale[i] = i + 1 < n ? made.scale[i - flame->stride] : 1;
    }
    return made;
}

static size_t controlled(const solver *at) { return at->control.node * at->flame->stride + T_; }

static void evaluate(const solver *at, const double *u, double *residual) {
    const size_t last = at->flame->size - 1;
    sf_finite_update(at->flame, u);
    if (at->rate > 0) {
        sf_finite_delay_sources(at->flame, at->lag, 1 / at->rate);
    }
    sf_finite_balance(at->flame, u, residual);
    residual[last] =
        at->aim - at->control.strain_weight * u[last] - at->control.T_weight * u[controlled(at)];
}

/* From a residual to the scaled correction that the matrix gives. Returns its root mean square. */
static double precondition(const solver *at, double *vector) {
    const size_t last = at->flame->size - 1;
    const sf_control *control = &at->control;
    sf_arrow_solve(&at->flame->matrix, vector);
    const double slope = control->strain_weight + control->T_weight * at->by_strain[controlled(at)];
    const double change = control->T_weight != 0 && fabs(slope) > 1e-30
                              ? (vector[last] - control->T_weight * vector[controlled(at)]) / slope
                              : 0;
    double sum = 0;
    for (size_t i = 0; i < last; ++i) {
        vector[i] = sf_clip((vector[i] + change * at->by_strain[i]) / at->scale[i], -1e30, 1e30);
        sum += vector[i] * vector[i];
    }
    vector[last] = change;
    return sqrt(sum / (double)(at->flame->points * 8) + change * change);
}

/* The state's residual must be the last that was evaluated. */
static bool factor(const solver *at) {
    sf_finite *flame = at->flame;
    sf_finite_linearise(flame, flame->now.u, at->rate, at->inertia);
    const bool sound = sf_arrow_factor(&flame->matrix);
    flame->factored = sound && at->rate == 0;
    return sound;
}

static void find_response(const solver *at) {
    const size_t size = at->flame->size;
    memcpy(at->trial, at->flame->now.u, size * sizeof(double));
    at->trial[size - 1] += STRAIN_PERTURBATION;
    evaluate(at, at->trial, at->by_strain);
    for (size_t i = 0; i < size; ++i) {
        at->by_strain[i] = (at->by_strain[i] - at->residual[i]) / STRAIN_PERTURBATION;
    }
    sf_arrow_solve(&at->flame->matrix, at->by_strain);
}

static void whole_product(void *context, const double *vector, double *result) {
    const solver *at = context;
    const size_t size = at->flame->size;
    for (size_t i = 0; i < size; ++i) {
        at->trial[i] = at->flame->now.u[i] + PERTURBATION * at->scale[i] * vector[i];
    }
    evaluate(at, at->trial, result);
    for (size_t i = 0; i < size; ++i) {
        result[i] = at->rate * at->inertia[i] * at->scale[i] * vector[i] -
                    (result[i] - at->residual[i]) / PERTURBATION;
    }
    precondition(at, result);
}

/* Returns the greatest share of the step that is within reach. */
static double find_step(solver *at, double defect, bool whole) {
    const sf_finite *flame = at->flame;
    memcpy(at->step, at->correction, flame->size * sizeof(double));
    if (whole) {
        sf_gmres_solve(flame->size, whole_product, at, 0.05, SF_FINITE_KRYLOV, at->basis, at->step);
    }
    at->noise = 0.1 * defect * LEAST_PEAK;
    double excess = sf_max(fabs(at->step[flame->size - 1]) / STRAIN_REACH, 1);
    for (const double *step = at->step; step < at->step + flame->size - 1; step += flame->stride) {
        excess = sf_max(
            excess, sf_max(fabs(step[T_]) / T_REACH,
                           sf_max(fabs(step[SF_MASS_FLUX]), fabs(step[SF_SPREAD])) / FLOW_REACH));
    }
    return 1 / excess;
}

static void take_step(const solver *at, double share, double *to) {
    const sf_finite *flame = at->flame;
    for (size_t i = 0; i < flame->size; ++i) {
        to[i] = flame->now.u[i] + share * at->scale[i] * at->step[i];
    }
    /* A negative trace within the step's own error is noise. Left in cold gas, such radicals would
     * react with each other, and lead to false roots. */
    for (double *node = to; node < to + flame->size - 1; node += flame->stride) {
        for (size_t k = Y_; k < flame->stride; ++k) {
            node[k] = node[k] < 0 && node[k] > -at->noise ? 0 : node[k];
        }
    }
    sf_finite_bound(flame, at->rate > 0 ? SF_FINITE_TRACE : DEEPEST, to);
}

/* The size of the correction that is left after a share of the step. */
static double try_step(const solver *at, double share) {
    const sf_finite *flame = at->flame;
    take_step(at, share, at->trial);
    if (at->trial[SF_MASS_FLUX] <= 0) {
        return 1e100;
    }
    evaluate(at, at->trial, at->trial_residual);
    for (size_t i = 0; i < flame->size; ++i) {
        at->trial_correction[i] =
            at->trial_residual[i] - at->rate * at->inertia[i] * (at->trial[i] - flame->now.u[i]);
    }
    return precondition(at, at->trial_correction);
}

static double correct(const solver *at) {
    memcpy(at->correction, at->residual, at->flame->size * sizeof(double));
    return precondition(at, at->correction);
}

bool sf_finite_advance(sf_finite *flame, sf_finite_lag lag, double *time_step) {
    solver at = open_solver(flame, SF_FIXED_STRAIN, 1 / *time_step);
    at.lag = lag;
    evaluate(&at, flame->now.u, at.residual);
    double ratio = 1e100;
    if (factor(&at)) {
        const double defect = correct(&at);
        /* In a brief step the droplets hardly answer, and the matrix mostly suffices. */
        const bool spray = flame->problem.sizes.count > 0, brief = *time_step < 0.02;
        double share = find_step(&at, defect, spray && !brief);
        ratio = share > 0.5 ? try_step(&at, share) / (defect + 1e-9) : ratio;
        if (spray && brief && ratio > 0.9) {
            share = find_step(&at, defect, true);
            ratio = try_step(&at, share) / (defect + 1e-9);
        }
    }
    const bool taken = ratio < 0.9;
    if (taken) {
        memcpy(flame->now.u, at.trial, flame->size * sizeof(double));
        sf_finite_keep_sources(flame, lag);
    }
    *time_step *= taken ? sf_clip(1 / (ratio + 0.2), 1.1, 4) : 0.25;
    return taken;
}

bool sf_finite_newton(sf_finite *flame, sf_control control, double tolerance, int *steps) {
    solver at = open_solver(flame, control, 0);
    const limits most = control.hasty ? HASTY : PATIENT;
    const size_t bytes = flame->size * sizeof(double);
    bool whole = flame->problem.sizes.count > 0, renew = true, fresh = false;
    double defect = 0;
    int factors = 0;
    evaluate(&at, flame->now.u, at.residual);
    for (*steps = 1; *steps <= most.steps; ++*steps) {
        if (renew) {
            fresh = !flame->factored;
            if (fresh && (++factors > most.factors || !factor(&at))) {
                return false;
            }
            if (control.T_weight != 0) {
                find_response(&at);
            }
            defect = correct(&at);
        }
        double share = find_step(&at, defect, whole), left = 1e100;
        if (defect < tolerance && share == 1 && (fresh || *steps > 1)) {
            take_step(&at, 1, flame->now.u);
            return true;
        }
        for (int halving = 0;
             halving < (fresh && whole ? most.halvings : 1) && left > (1 - 0.2 * share) * defect;
             ++halving) {
            share /= halving ? 2 : 1;
            left = try_step(&at, share);
        }
        const bool taken = left <= (1 - 0.2 * share) * defect || left < tolerance;
        if (!taken && fresh && whole) {
            return false;
        }
        const bool slow = left > 0.4 * defect && left > tolerance;
        renew = slow && (!fresh || (whole && taken));
        whole = whole || (slow && (fresh || factors > 1));
        flame->factored = flame->factored && !renew;
        if (taken) {
            memcpy(flame->now.u, at.trial, bytes);
            memcpy(at.residual, at.trial_residual, bytes);
            memcpy(at.correction, at.trial_correction, bytes);
            defect = left;
            fresh = false;
        } else if (renew) {
            evaluate(&at, flame->now.u, at.residual);
        }
    }
    return false;
}
