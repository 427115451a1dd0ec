/* Continuation by arc length, in the plane of log(strain) and peak temperature. Extinction is the
 * fold of the branch, with converged flamelets on both sides of it, or else a flame that is
 * followed in time and goes out. A failed step alone proves nothing. */
#include "flamelet/counterflow/continuation.h"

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
    sf_flame *flame;
    sf_branch *branch;
    size_t smooth; /* the last so many states lie on one smooth piece */
} continuation;

static sf_flame_state back(const continuation *at, size_t steps) {
    return at->branch->state[at->branch->count - 1 - steps];
}
static double strain_of(const continuation *at, sf_flame_state state) {
    return *sf_flame_log_strain(at->flame, state);
}

static double peak_of(const continuation *at, sf_flame_state state) {
    return state.u[sf_flame_hottest(at->flame, state)];
}

/* Newton's method that gives up early, where a better guess can be tried. */
static bool correct(sf_flame *flame, sf_constraint constraint, double tolerance, bool early) {
    return sf_newton_solve(&flame->newton,
                           early ? (sf_newton_options){tolerance, 30, 6, 5, constraint}
                                 : (sf_newton_options){tolerance, 80, 30, 8, constraint},
                           flame->now.u);
}

static sf_status keep(continuation *at, bool smooth, sf_error *error) {
    const sf_flame_state state = {sf_arena_doubles(at->arena, at->flame->points),
                                  sf_arena_doubles(at->arena, at->flame->size)};
    if (at->arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    if (at->branch->count == SF_MOST_BRANCH_STATES) {
        return SF_UNCONVERGED(error, "the continuation made no headway at strain %g 1/s",
                              exp(strain_of(at, at->flame->now)));
    }
    sf_flame_refine(at->flame, at->flame);
    sf_flame_copy(at->flame, at->flame->now, state);
    at->branch->state[at->branch->count++] = state;
    at->smooth = smooth ? at->smooth + 1 : 1;
    return SF_OK;
}

/* Goes on along the line through the last two states, mesh and all. */
static bool step(const continuation *at, double arc, double direction, int *steps) {
    sf_flame *flame = at->flame;
    const sf_flame_state last = back(at, 0);
    sf_constraint constraint = {0};
    flame->newton.factored = false;
    if (at->smooth < 2) {
        sf_flame_copy(flame, last, flame->now);
        *sf_flame_log_strain(flame, flame->now) += direction * arc;
    } else {
        const sf_flame_state before = back(at, 1);
        const double along = strain_of(at, last) - strain_of(at, before),
                     down = T_WEIGHT * (peak_of(at, last) - peak_of(at, before));
        const double fraction = 1 + arc / (hypot(along, down) + 1e-9);
        if (!sf_flame_blend(flame, before, last, fraction, flame->now)) {
            /* The nodes would overtake each other, so they stay. */
            sf_mesh_interpolate(flame->points, before.x, before.u, flame->stride, flame->points,
                                last.x, flame->now.u);
            *sf_flame_log_strain(flame, flame->now) = strain_of(at, before);
            sf_flame_blend(flame, (sf_flame_state){last.x, flame->now.u}, last, fraction,
                           flame->now);
        }
        if (direction > 0 && -down > 0.7 * along) {
            constraint =
                (sf_constraint){sf_flame_hottest(flame, flame->now), along, T_WEIGHT * down};
        }
    }
    const double aim = strain_of(at, flame->now), aim_T = peak_of(at, flame->now);
    bool solved = correct(flame, constraint, SF_PATH_TOLERANCE, arc > SHORTEST_ARC);
    *steps = flame->newton.steps;
    /* A spray flame moves with the strain. It may have left the fine part of its mesh, and burn
     * only for that reason. It must hold on a mesh that suits it. */
    if (solved && arc > SHORTEST_ARC && flame->given.loading > 0 &&
        sf_flame_needs_refining(flame)) {
        sf_flame_refine(flame, flame);
        constraint.index = sf_flame_hottest(flame, flame->now);
        solved = correct(flame, constraint, SF_PATH_TOLERANCE, true);
    }
    /* A flame far from the prediction may belong to another branch. */
    return solved && sf_flame_burns(flame) &&
           hypot(strain_of(at, flame->now) - aim, T_WEIGHT * (peak_of(at, flame->now) - aim_T)) <
               0.3 * arc + 0.1;
}

/* The present state is past the fold. A parabola through it and the two before gives the fold's
 * temperature, and the flamelet of that temperature replaces what lies beyond. */
static sf_status find_fold(continuation *at, sf_error *error) {
    sf_flame *flame = at->flame;
    const sf_flame_state before = back(at, 1), last = back(at, 0);
    const double T[] = {peak_of(at, before), peak_of(at, last), peak_of(at, flame->now)};
    if (T[1] > T[0] - 1e-5 || T[2] > T[1] - 1e-5) {
        return SF_OK;
    }
    const double first = (strain_of(at, last) - strain_of(at, before)) / (T[1] - T[0]);
    const double second = (strain_of(at, flame->now) - strain_of(at, last)) / (T[2] - T[1]);
    const double fold =
        sf_blend(0.5 * (T[0] + T[1]), 0.5 * (T[1] + T[2]), first / (first - second - 1e-30));
    const bool earlier = fold > T[1];
    sf_flame_blend(flame, last, earlier ? before : flame->now,
                   (fold - T[1]) / (T[earlier ? 0 : 2] - T[1]), flame->now);
    if (!sf_flame_newton(flame, true, SF_PATH_TOLERANCE) ||
        strain_of(at, flame->now) <= strain_of(at, earlier ? before : last)) {
        return SF_OK;
    }
    at->branch->count -= earlier;
    return keep(at, true, error);
}

/* Steps that stall or overshoot leave the branch short of its fold. On one mesh, and with the peak
 * temperature as the parameter, the strain is smooth through it, so a search finds its greatest. */
static sf_status maximise_strain(continuation *at, sf_error *error) {
    sf_flame *flame = at->flame;
    const sf_flame_state last = back(at, 0), best = flame->saved;
    const sf_constraint peak = {sf_flame_hottest(flame, last), 0, 1};
    sf_flame_copy(flame, last, flame->now);
    flame->newton.factored = false;
    if (!correct(flame, peak, FOLD_TOLERANCE, true)) {
        return SF_OK;
    }
    sf_flame_copy(flame, flame->now, best);
    double change = -FOLD_SEARCH;
    for (int trial = 0; trial < MOST_FOLD_TRIALS && fabs(change) > FOLD_SEARCH / 5; ++trial) {
        flame->now.u[peak.index] += change;
        if (correct(flame, peak, FOLD_TOLERANCE, true) &&
            strain_of(at, flame->now) > strain_of(at, best)) {
            sf_flame_copy(flame, flame->now, best);
        } else {
            sf_flame_copy(flame, best, flame->now);
            change /= -2;
        }
    }
    return strain_of(at, best) > strain_of(at, last) ? keep(at, false, error) : SF_OK;
}

/* Follows the last flame in time, just beyond its strain. It may find another way to burn. */
static sf_status jump(continuation *at, double direction, bool *out, sf_error *error) {
    sf_flame *flame = at->flame;
    sf_outcome outcome = SF_UNDECIDED;
    const double strain = exp(strain_of(at, back(at, 0)) + direction * BEYOND);
    /* A longer jump may clear a stretch in which the flame does not settle. If that puts it out, it
     * does not say where. */
    for (int attempt = 0; attempt < 3 && outcome == SF_UNDECIDED; ++attempt) {
        sf_flame_copy(flame, back(at, 0), flame->now);
        *sf_flame_log_strain(flame, flame->now) += direction * BEYOND * pow(3.5, attempt);
        outcome = sf_flame_relax(flame, 1e-3, false);
        outcome = attempt > 0 && outcome == SF_GOES_OUT ? SF_UNDECIDED : outcome;
    }
    *out = outcome == SF_GOES_OUT;
    if (outcome == SF_UNDECIDED) {
        return SF_UNCONVERGED(error,
                              "the continuation stalled at strain %g 1/s, where the flame neither "
                              "settles nor is extinguished",
                              strain);
    }
    return *out ? SF_OK : keep(at, false, error);
}

static sf_status march(continuation *at, double end, double direction, bool *out, sf_error *error) {
    double arc = FIRST_ARC;
    while (!*out && direction * (end - strain_of(at, back(at, 0))) > 0) {
        SF_TRY(sf_check_interrupt(at->flame->given.interrupt, error));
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
            SF_TRY(*out || direction < 0 ? SF_OK : maximise_strain(at, error));
            SF_TRY(*out ? SF_OK : jump(at, direction, out, error));
            arc = FIRST_ARC;
        }
    }
    return SF_OK;
}

/* A failure at one strain is forgiven if a flame is lit at another. A hot flame that goes out may
 * leave a cool one, which serves only if no lower strain has a hot one. */
static sf_status light(sf_flame *flame, double strain, double least, sf_outcome *outcome,
                       sf_error *error) {
    double cool = 0;
    for (*outcome = SF_GOES_OUT;; strain = sf_max(strain / 4, least)) {
        const sf_status status = sf_flame_start(flame, strain, true, outcome, error);
        const bool lit = status == SF_OK && *outcome == SF_BURNS;
        if (status == SF_NO_MEMORY || (lit && !sf_flame_is_cool(flame))) {
            return status;
        }
        cool = lit && cool == 0 ? strain : cool;
        if (strain == least) {
            return cool > strain ? sf_flame_start(flame, cool, true, outcome, error) : status;
        }
    }
}

sf_status sf_branch_trace(sf_arena *arena, sf_flame *flame, double low, double high,
                          sf_branch *branch, sf_error *error) {
    continuation at = {arena, flame, branch, 0};
    /* A premixed front would take long to travel to where it stands at a low strain. */
    const double first = flame->given.streams->carrier.Y[SF_O2] > 0
                             ? 3 * USUAL_STRAIN
                             : sf_clip(high, LEAST_STRAIN, USUAL_STRAIN);
    *branch = (sf_branch){.ends = true, .lowest = sf_min(low, USUAL_STRAIN / 16)};
    sf_outcome outcome = SF_GOES_OUT;
    sf_status status = light(flame, first, branch->lowest, &outcome, error);
    /* A fast front may settle only where a higher strain holds it in the mixing layer. */
    for (int i = 1; i < 3 && status == SF_NOT_CONVERGED; ++i) {
        const bool lit = sf_flame_start(flame, first * pow(4, i), true, &outcome, NULL) == SF_OK;
        status = lit && outcome == SF_BURNS ? SF_OK : status;
    }
    SF_TRY(sf_check_interrupt(flame->given.interrupt, error));
    SF_TRY(status);
    if (outcome != SF_BURNS) {
        return SF_OK;
    }
    SF_TRY(keep(&at, false, error));
    bool out = false;
    SF_TRY(march(&at, log(low), -1, &out, error));
    for (size_t i = 0; i < branch->count / 2; ++i) {
        const sf_flame_state kept = branch->state[i];
        branch->state[i] = back(&at, i);
        branch->state[branch->count - 1 - i] = kept;
    }
    at.smooth = at.smooth == branch->count && at.smooth > 1 ? 2 : 1;
    branch->ends = false;
    return march(&at, log(high), 1, &branch->ends, error);
}
