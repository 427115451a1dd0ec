/* Continuation by arc length, in the plane of log(strain) and peak temperature. Extinction is the
 * fold of the branch, with converged flamelets on both sides of it, or else a flame that is
 * followed in time and goes out. A failed step alone proves nothing. */
#include "flamelet/finite_branch.h"

#include "base/error.h"
#include "numerics/mesh.h"

#include <string.h>

/* A flame is first lit near this strain, and if it does not hold, at lower ones down to the least.
 */
static const double USUAL_STRAIN = 100, LEAST_STRAIN = 2;

/* A change of the scaled peak temperature counts this much against one of log(strain). */
static const double T_WEIGHT = 10;

static const double FIRST_ARC = 0.1, LONGEST_ARC = 1, SHORTEST_ARC = 0.03, BEYOND = 0.03;

/* The search for a fold: its first step in the scaled temperature, and Newton's tolerance. */
static const double FOLD_SEARCH = 4 / SF_T_SCALE, FOLD_TOLERANCE = 1e-4;
enum { MOST_FOLD_TRIALS = 10 };

typedef struct {
    sf_arena *arena;
    sf_finite *flame;
    sf_branch *branch;
    size_t smooth; /* the last so many states lie on one smooth piece */
} tracer;

static sf_finite_state back(const tracer *at, size_t steps) {
    return at->branch->state[at->branch->count - 1 - steps];
}
static double strain_of(const tracer *at, sf_finite_state state) {
    return *sf_finite_log_strain(at->flame, state);
}

static double T_of(const tracer *at, sf_finite_state state, size_t node) {
    return state.u[node * at->flame->stride + SF_TEMPERATURE];
}
static double peak_of(const tracer *at, sf_finite_state state) {
    return T_of(at, state, sf_finite_hottest(at->flame, state));
}

static sf_status keep(tracer *at, bool smooth, sf_error *error) {
    const sf_finite_state state = sf_finite_take_state(at->arena, at->flame);
    if (at->arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    if (at->branch->count == SF_MOST_BRANCH_STATES) {
        return SF_UNCONVERGED(error, "the continuation made no headway at strain %g 1/s",
                              exp(strain_of(at, at->flame->now)));
    }
    sf_finite_remesh(at->flame, at->flame);
    sf_finite_blend(at->flame, at->flame->now, at->flame->now, 0, state);
    at->branch->state[at->branch->count++] = state;
    at->smooth = smooth ? at->smooth + 1 : 1;
    return SF_OK;
}

/* Goes on along the line through the last two states, mesh and all. */
static bool step(const tracer *at, double arc, double direction, int *steps) {
    sf_finite *flame = at->flame;
    const sf_finite_state last = back(at, 0);
    sf_control control = SF_FIXED_STRAIN;
    flame->factored = false;
    if (at->smooth < 2) {
        sf_finite_blend(flame, last, last, 0, flame->now);
        *sf_finite_log_strain(flame, flame->now) += direction * arc;
    } else {
        const sf_finite_state before = back(at, 1);
        const double along = strain_of(at, last) - strain_of(at, before),
                     down = T_WEIGHT * (peak_of(at, last) - peak_of(at, before));
        const double share = 1 + arc / (hypot(along, down) + 1e-9);
        if (!sf_finite_blend(flame, before, last, share, flame->now)) {
            /* The nodes would overtake each other, so they stay. */
            sf_mesh_interpolate(flame->points, before.x, before.u, flame->stride, flame->points,
                                last.x, flame->now.u);
            *sf_finite_log_strain(flame, flame->now) = strain_of(at, before);
            sf_finite_blend(flame, (sf_finite_state){last.x, flame->now.u}, last, share,
                            flame->now);
        }
        if (direction > 0 && -down > 0.7 * along) {
            control =
                (sf_control){sf_finite_hottest(flame, flame->now), along, T_WEIGHT * down, false};
        }
    }
    control.hasty = arc > SHORTEST_ARC;
    const double aim = strain_of(at, flame->now), aim_T = peak_of(at, flame->now);
    const bool solved = sf_finite_newton(flame, control, SF_PATH_TOLERANCE, steps);
    /* A flame far from the prediction may belong to another branch. */
    return solved && sf_finite_burns(flame) &&
           hypot(strain_of(at, flame->now) - aim, T_WEIGHT * (peak_of(at, flame->now) - aim_T)) <
               0.3 * arc + 0.1;
}

/* The present state is past the fold. A parabola through it and the two before gives the fold's
 * temperature, and the flamelet of that temperature replaces what lies beyond. */
static sf_status find_fold(tracer *at, sf_error *error) {
    sf_finite *flame = at->flame;
    const sf_finite_state before = back(at, 1), last = back(at, 0);
    const double T[] = {peak_of(at, before), peak_of(at, last), peak_of(at, flame->now)};
    if (T[1] > T[0] - 1e-5 || T[2] > T[1] - 1e-5) {
        return SF_OK;
    }
    const double first = (strain_of(at, last) - strain_of(at, before)) / (T[1] - T[0]);
    const double second = (strain_of(at, flame->now) - strain_of(at, last)) / (T[2] - T[1]);
    const double fold =
        sf_blend(0.5 * (T[0] + T[1]), 0.5 * (T[1] + T[2]), first / (first - second - 1e-30));
    const bool earlier = fold > T[1];
    sf_finite_blend(flame, last, earlier ? before : flame->now,
                    (fold - T[1]) / (T[earlier ? 0 : 2] - T[1]), flame->now);
    int steps = 0;
    if (!sf_finite_newton(flame, (sf_control){sf_finite_hottest(flame, flame->now), 0, 1, false},
                          SF_PATH_TOLERANCE, &steps) ||
        strain_of(at, flame->now) <= strain_of(at, earlier ? before : last)) {
        return SF_OK;
    }
    at->branch->count -= earlier;
    return keep(at, true, error);
}

/* Steps that stall or overshoot leave the branch short of its fold. On one mesh, and with the peak
 * temperature as the parameter, the strain is smooth through it, so a search finds its greatest. */
static sf_status climb(tracer *at, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_finite *flame = at->flame;
    const sf_finite_state last = back(at, 0), best = sf_finite_take_state(&arena, flame);
    if (arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    const sf_control control = {
        .node = sf_finite_hottest(flame, last), .T_weight = 1, .hasty = true};
    int steps = 0;
    sf_finite_blend(flame, last, last, 0, flame->now);
    flame->factored = false;
    if (!sf_finite_newton(flame, control, FOLD_TOLERANCE, &steps)) {
        return SF_OK;
    }
    sf_finite_blend(flame, flame->now, flame->now, 0, best);
    double change = -FOLD_SEARCH;
    for (int trial = 0; trial < MOST_FOLD_TRIALS && fabs(change) > FOLD_SEARCH / 5; ++trial) {
        flame->now.u[control.node * flame->stride + SF_TEMPERATURE] += change;
        if (sf_finite_newton(flame, control, FOLD_TOLERANCE, &steps) &&
            strain_of(at, flame->now) > strain_of(at, best)) {
            sf_finite_blend(flame, flame->now, flame->now, 0, best);
        } else {
            sf_finite_blend(flame, best, best, 0, flame->now);
            change /= -2;
        }
    }
    return strain_of(at, best) > strain_of(at, last) ? keep(at, false, error) : SF_OK;
}

/* Follows the last flame in time, just beyond its strain. It may find another way to burn. */
static sf_status leap(tracer *at, double direction, bool *out, sf_error *error) {
    sf_finite *flame = at->flame;
    sf_outcome outcome = SF_UNDECIDED;
    const double strain = exp(strain_of(at, back(at, 0)) + direction * BEYOND);
    /* A longer leap may clear a stretch in which the flame does not settle. If that puts it out, it
     * does not say where. */
    for (int attempt = 0; attempt < 3 && outcome == SF_UNDECIDED; ++attempt) {
        sf_finite_blend(flame, back(at, 0), back(at, 0), 0, flame->now);
        *sf_finite_log_strain(flame, flame->now) += direction * BEYOND * pow(3.5, attempt);
        outcome = sf_finite_settle(flame, 1e-3, false);
        outcome = attempt > 0 && outcome == SF_GOES_OUT ? SF_UNDECIDED : outcome;
    }
    *out = outcome == SF_GOES_OUT;
    if (outcome == SF_UNDECIDED) {
        return SF_UNCONVERGED(error,
                              "the continuation stalled at strain %g 1/s, where the flame neither "
                              "settles nor goes out",
                              strain);
    }
    return *out ? SF_OK : keep(at, false, error);
}

static sf_status march(tracer *at, double end, double direction, bool *out, sf_error *error) {
    double arc = FIRST_ARC;
    while (!*out && direction * (end - strain_of(at, back(at, 0))) > 0) {
        int steps = 0;
        const bool solved = step(at, arc, direction, &steps);
        if (solved &&
            direction * (strain_of(at, at->flame->now) - strain_of(at, back(at, 0))) > 0) {
            SF_TRY(keep(at, true, error));
            arc = sf_min(arc * (steps < 6 ? 2.5 : steps < 10 ? 1.6 : 1), LONGEST_ARC);
        } else if (!solved && arc > SHORTEST_ARC) {
            arc /= 2.5;
        } else {
            if (solved) {
                SF_TRY(find_fold(at, error));
            }
            /* Sprays and premixed carriers have more than one way to burn. */
            const sf_two_way *problem = &at->flame->given;
            *out = solved && problem->loading == 0 && problem->streams->carrier.Y[SF_O2] == 0;
            SF_TRY(*out || direction < 0 ? SF_OK : climb(at, error));
            SF_TRY(*out ? SF_OK : leap(at, direction, out, error));
            arc = FIRST_ARC;
        }
    }
    return SF_OK;
}

/* A failure at one strain is forgiven if a flame is lit at another. */
static sf_status light(sf_finite *flame, double strain, double least, sf_outcome *outcome,
                       sf_error *error) {
    sf_status failure = SF_OK;
    for (*outcome = SF_GOES_OUT;; strain = sf_max(strain / 4, least)) {
        const sf_status status = sf_finite_start(flame, strain, true, outcome, error);
        if (status == SF_NO_MEMORY || (status == SF_OK && *outcome == SF_BURNS)) {
            return status;
        }
        failure = status;
        if (strain == least) {
            return failure;
        }
    }
}

sf_status sf_branch_trace(sf_arena *arena, sf_finite *flame, double low, double high,
                          sf_branch *branch, sf_error *error) {
    tracer at = {arena, flame, branch, 0};
    /* A premixed front would take long to travel to where it stands at a low strain. */
    const double first = flame->given.streams->carrier.Y[SF_O2] > 0
                             ? 3 * USUAL_STRAIN
                             : sf_clip(high, LEAST_STRAIN, USUAL_STRAIN);
    *branch = (sf_branch){.ends = true, .lowest = sf_min(low, USUAL_STRAIN / 16)};
    sf_outcome outcome = SF_GOES_OUT;
    SF_TRY(light(flame, first, branch->lowest, &outcome, error));
    if (outcome != SF_BURNS) {
        return SF_OK;
    }
    SF_TRY(keep(&at, false, error));
    bool out = false;
    SF_TRY(march(&at, log(low), -1, &out, error));
    for (size_t i = 0; i < branch->count / 2; ++i) {
        const sf_finite_state kept = branch->state[i];
        branch->state[i] = back(&at, i);
        branch->state[branch->count - 1 - i] = kept;
    }
    at.smooth = at.smooth == branch->count && at.smooth > 1 ? 2 : 1;
    branch->ends = false;
    return march(&at, log(high), 1, &branch->ends, error);
}
