/* Beyond extinction the continuation is locally parametrised (Rheinboldt and Burkardt, 1983): each
 * step holds the unknown that changed most in the last, and solves for the strain. That is the
 * temperature near extinction, and a radical near ignition, where hardly any heat is released. */
#include "flamelet/counterflow/s_curve.h"

#include "flamelet/counterflow/continuation.h"
#include "numerics/mesh.h"

/* The greatest step: in log(strain), in the scaled temperature, and of a species over its peak.
 * These space the points, and do not move them. */
static const double STRAIN_STEP = 0.25, T_STEP = 40 / SF_T_SCALE, SPECIES_STEP = 0.4;

/* A species that stays below this is not resolved, and cannot be the parameter. */
static const double TRACE = 1e-8;

static const double TOLERANCE = 1e-7, SHORTEST_STEP = 2e-3;

/* The strain must come back by this much of its logarithm to count as a turn. A new mesh moves it
 * by less. */
static const double LEAST_TURN = 0.03;

typedef struct {
    sf_flame *flame;
    sf_flame_state before, last; /* on one mesh */
    double low, high;
    sf_s_curve *curve;
    size_t turn; /* the point of the present branch that is furthest along in strain */
} tracer;

static double strain_of(const tracer *at, sf_flame_state state) {
    return exp(*sf_flame_log_strain(at->flame, state));
}

static bool has_room(const tracer *at) { return at->curve->count + 2 < SF_MOST_CURVE_POINTS; }

static sf_status record(tracer *at, int branch, sf_error *error) {
    sf_s_curve *curve = at->curve;
    SF_TRY(sf_check_interrupt(at->flame->given.interrupt, error));
    const double strain = strain_of(at, at->flame->now);
    if (has_room(at) && strain > 0.999 * at->low && strain < 1.001 * at->high) {
        SF_TRY(sf_flame_report(at->flame, curve->flamelet + curve->count, error));
        curve->strain[curve->count] = strain;
        curve->branch[curve->count++] = branch;
    }
    return SF_OK;
}

/* Starts a new branch at the furthest point, once the last one is clearly on the way back. */
static void find_turn(tracer *at) {
    sf_s_curve *curve = at->curve;
    const size_t last = curve->count - 1;
    const double onward =
        (curve->branch[last] % 2 ? -1 : 1) * log(curve->strain[last] / curve->strain[at->turn]);
    if (onward < -LEAST_TURN) {
        for (size_t i = curve->count++; i > at->turn; --i) {
            curve->flamelet[i] = curve->flamelet[i - 1];
            curve->strain[i] = curve->strain[i - 1];
            curve->branch[i] = curve->branch[i - 1] + 1;
        }
        *(curve->branch[at->turn] ? &curve->ignition : &curve->extinction) =
            curve->strain[at->turn];
    }
    at->turn = onward > 0 || onward < -LEAST_TURN ? curve->count - 1 : at->turn;
}

static double peak_of(const sf_flame *flame, sf_flame_state state) {
    return state.u[sf_flame_hottest(flame, state)];
}

/* The burning branch, with flamelets between its states. */
static sf_status record_branch(tracer *at, const sf_branch *branch, sf_error *error) {
    sf_flame *flame = at->flame;
    for (size_t i = 0; i < branch->count; ++i) {
        const sf_flame_state from = branch->state[i - (i > 0)], to = branch->state[i];
        const double along = fabs(log(strain_of(at, to) / strain_of(at, from))) / STRAIN_STEP,
                     down = fabs(peak_of(flame, to) - peak_of(flame, from)) / T_STEP;
        const int parts = (int)sf_max(ceil(sf_max(along, down)), 1);
        for (int part = 1; part <= parts; ++part) {
            flame->newton.factored = false;
            if (sf_flame_blend(flame, from, to, (double)part / parts, flame->now) &&
                sf_flame_newton(flame, down > 2 * along, TOLERANCE) && sf_flame_burns(flame)) {
                SF_TRY(record(at, 0, error));
                /* The search for the fold may step back, which the secant must not follow. */
                if (peak_of(flame, at->last) > peak_of(flame, flame->now) + T_STEP / 20) {
                    sf_flame_copy(flame, at->last, at->before);
                }
                sf_flame_copy(flame, flame->now, at->last);
            }
        }
    }
    return SF_OK;
}

/* The length of the last step, in greatest steps, and the unknown that decides it. */
static double measure(const tracer *at, sf_constraint *held) {
    const sf_flame *flame = at->flame;
    const double *a = at->before.u, *b = at->last.u;
    double length = fabs(b[flame->size - 1] - a[flame->size - 1]) / STRAIN_STEP;
    *held = (sf_constraint){0};
    for (size_t k = SF_ENERGY; k < flame->stride; ++k) {
        size_t top = k;
        double before = 0;
        for (size_t i = k; i + 1 < flame->size; i += flame->stride) {
            top = b[i] > b[top] ? i : top;
            before = sf_max(before, a[i]);
        }
        const double own = k == SF_ENERGY ? fabs(b[top] - before) / T_STEP
                           : b[top] > TRACE && before > TRACE
                               ? fabs(log(b[top] / before)) / SPECIES_STEP
                               : 0;
        if (own > length) {
            length = own;
            *held = (sf_constraint){top, 0, 1};
        }
    }
    return length;
}

/* Along the secant. Species that fall do so exponentially, and so stay positive. */
static bool advance(const tracer *at, double fraction, sf_constraint held) {
    sf_flame *flame = at->flame;
    const double *a = at->before.u, *b = at->last.u;
    sf_flame_blend(flame, at->before, at->last, 1 + fraction, flame->now);
    for (size_t i = 0; i + 1 < flame->size; ++i) {
        if (i % flame->stride >= SF_SPECIES && b[i] > 0 && b[i] < a[i]) {
            flame->now.u[i] = b[i] * pow(b[i] / a[i], fraction);
        }
    }
    const double aim = *sf_flame_log_strain(flame, flame->now), aim_T = peak_of(flame, flame->now);
    flame->newton.factored = false;
    return sf_newton_solve(&flame->newton, (sf_newton_options){TOLERANCE, 40, 10, 5, held},
                           flame->now.u) &&
           fabs(*sf_flame_log_strain(flame, flame->now) - aim) < STRAIN_STEP &&
           fabs(peak_of(flame, flame->now) - aim_T) < T_STEP;
}

/* Makes the flame's state the last one, and moves `earlier` onto its mesh. */
static void move_on(tracer *at, sf_flame_state earlier) {
    sf_flame *flame = at->flame;
    sf_flame_copy(flame, earlier, flame->saved);
    sf_flame_copy(flame, flame->now, at->before);
    sf_mesh_interpolate(flame->points, flame->saved.x, flame->saved.u, flame->stride, flame->points,
                        at->before.x, at->before.u);
    *sf_flame_log_strain(flame, at->before) = *sf_flame_log_strain(flame, flame->saved);
    sf_flame_copy(flame, flame->now, at->last);
}

/* From the last two states on, until the strain leaves its range. */
static sf_status pass_folds(tracer *at, sf_error *error) {
    sf_flame *flame = at->flame;
    sf_s_curve *curve = at->curve;
    sf_flame_copy(flame, at->last, flame->now);
    move_on(at, at->before);
    at->turn = curve->count - 1;
    const double fold = peak_of(flame, at->last);
    for (double step = 0.25;
         strain_of(at, at->last) > at->low && strain_of(at, at->last) < at->high;) {
        SF_TRY(sf_check_interrupt(flame->given.interrupt, error));
        sf_constraint held;
        const double length = measure(at, &held);
        if (step < SHORTEST_STEP || length < 1e-6 || !has_room(at)) {
            curve->stalled = strain_of(at, at->last);
            break;
        }
        /* A flame that is hotter than that of the fold is back on the burning branch. */
        if (!advance(at, sf_min(step / length, 3), held) ||
            peak_of(flame, flame->now) > fold + T_STEP / 20) {
            step = sf_min(step, 3 * length) / 2;
            continue;
        }
        SF_TRY(record(at, curve->branch[curve->count - 1], error));
        find_turn(at);
        if (sf_flame_needs_refining(flame)) {
            sf_flame_refine(flame, flame);
            sf_flame_newton(flame,
                            peak_of(flame, flame->now) > peak_of(flame, at->last) ||
                                sf_flame_burns(flame),
                            TOLERANCE);
        }
        move_on(at, at->last);
        step = sf_min(1.5 * step, 1);
    }
    return SF_OK;
}

/* Where the streams are too cold to ignite, this branch does not meet the others. */
static sf_status record_cold(tracer *at, sf_error *error) {
    sf_flame *flame = at->flame;
    const int branch =
        at->curve->count > 0 ? at->curve->branch[at->curve->count - 1] / 2 * 2 + 2 : 2;
    const int steps = (int)ceil(log2(at->high / at->low));
    for (int i = 0; i <= steps; ++i) {
        sf_outcome outcome = SF_UNDECIDED;
        const sf_status status = sf_flame_start(
            flame, at->low * pow(at->high / at->low, (double)i / steps), false, &outcome, error);
        SF_TRY(status == SF_NOT_CONVERGED ? SF_OK : status);
        if (status == SF_OK && sf_flame_converge(flame, TOLERANCE) == SF_GOES_OUT) {
            SF_TRY(record(at, branch, error));
        }
    }
    return SF_OK;
}

sf_status sf_s_curve_trace(const sf_two_way *problem, double low, double high, sf_s_curve *curve,
                           sf_error *error) {
    SF_SCOPED_ARENA(arena);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    SF_TRY(sf_flame_create(problem, problem->points, &flame, error));
    tracer at = {flame,
                 {sf_arena_doubles(&arena, flame->points), sf_arena_doubles(&arena, flame->size)},
                 {sf_arena_doubles(&arena, flame->points), sf_arena_doubles(&arena, flame->size)},
                 low,
                 high,
                 curve,
                 0};
    sf_branch branch;
    SF_TRY(arena.failed ? SF_OUT_OF_MEMORY(error)
                        : sf_branch_trace(&arena, flame, low, high, &branch, error));
    SF_TRY(record_branch(&at, &branch, error));
    if (!branch.ends) {
        return SF_OK;
    }
    if (curve->count > 0) {
        curve->extinction = curve->strain[curve->count - 1];
    }
    at.high = sf_min(high, 2 * sf_max(curve->extinction, 10 * low));
    const bool has_secant = peak_of(flame, at.before) > 0 && curve->count > 0;
    curve->stalled = has_secant ? 0 : curve->extinction;
    SF_TRY(has_secant ? pass_folds(&at, error) : SF_OK);
    if (has_secant && strain_of(&at, at.last) >= at.high) {
        return SF_OK;
    }
    curve->ignition = 0;
    return record_cold(&at, error);
}
