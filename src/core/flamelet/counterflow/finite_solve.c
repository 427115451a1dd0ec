/* Finite-rate flamelets at given strains, from their branch. */
#include "flamelet/counterflow/solve.h"

#include "base/error.h"
#include "flamelet/counterflow/continuation.h"
#include "flamelet/result.h"

#include <string.h>

enum { BRANCH_POINTS = 80 };

/* The highest strain that the setting allows. */
static const double HIGHEST_STRAIN = 1e6;

/* Enough for a hundredth of a kelvin in a table. */
static const double TABLE_TOLERANCE = 1e-4;

static double log_strain(const sf_flame *flame, const sf_branch *branch, size_t index) {
    return *sf_flame_log_strain(flame, branch->state[index]);
}

static double extinction_of(const sf_flame *flame, const sf_branch *branch) {
    return branch->ends && branch->count > 0 ? exp(log_strain(flame, branch, branch->count - 1))
                                             : 0;
}

static bool is_on(const sf_flame *flame, const sf_branch *branch, double strain) {
    return branch->count > 0 && (!branch->ends || strain <= extinction_of(flame, branch));
}

static void guess_from(const sf_branch *branch, double strain, sf_flame *flame) {
    size_t i = 0;
    while (i + 2 < branch->count && log_strain(flame, branch, i + 1) < log(strain)) {
        ++i;
    }
    const size_t next = i + (branch->count > 1);
    const double low = log_strain(flame, branch, i), high = log_strain(flame, branch, next);
    double fraction = sf_clip((log(strain) - low) / (high - low + 1e-12), 0, 1);
    /* Towards a fold, the state changes with the root of the distance. */
    fraction = branch->ends && next + 1 == branch->count ? 1 - sqrt(1 - fraction) : fraction;
    sf_flame_blend(flame, branch->state[i], branch->state[next], fraction, flame->now);
    *sf_flame_log_strain(flame, flame->now) = log(strain);
    flame->newton.factored = false;
}

static sf_status solve_cold(sf_flame *flame, double strain, double tolerance, sf_error *error) {
    sf_outcome outcome = SF_UNDECIDED;
    SF_TRY(sf_flame_start(flame, strain, false, &outcome, error));
    return sf_flame_converge(flame, tolerance) != SF_UNDECIDED
               ? SF_OK
               : SF_UNCONVERGED(
                     error, "the extinguished flamelet of strain %g 1/s did not converge", strain);
}

static void explain(const sf_flame *flame, double extinction, double lowest,
                    sf_flamelet *flamelet) {
    if (extinction > 0) {
        sf_result_add(flamelet, "extinctionStrain", "1/s", extinction);
    }
    if (!sf_flame_burns(flame) && extinction > 0) {
        sf_result_warn(flamelet, "no flame: it is extinguished above a strain of %.1f 1/s",
                       extinction);
    } else if (!sf_flame_burns(flame)) {
        sf_result_warn(flamelet,
                       "no flame: once ignited it is extinguished, at every strain that was tried "
                       "down to %g 1/s",
                       lowest);
    } else if (sf_flame_is_cool(flame)) {
        sf_result_warn(flamelet,
                       "no hot flame: this is a cool flame, of low-temperature chemistry");
    } else if (flame->node[0].gas.T > flame->given.streams->carrier.T + 100) {
        sf_result_warn(flamelet, "the carrier burns at its inlet, since it flows more slowly than "
                                 "a premixed flame; a wider gap would free it");
    }
}

static sf_status solve_last(sf_flame *coarse, sf_flame *flame, const sf_branch *branch,
                            sf_error *error) {
    const double extinction = extinction_of(coarse, branch);
    for (int retreat = 0; retreat < 4; ++retreat) {
        guess_from(branch, extinction * (1 - 0.01 * retreat * retreat), coarse);
        sf_flame_refine(coarse, flame);
        if (retreat == 0 && sf_flame_newton(flame, true, SF_FINAL_TOLERANCE) &&
            fabs(*sf_flame_log_strain(flame, flame->now) - log(extinction)) < 0.05) {
            *sf_flame_log_strain(coarse, branch->state[branch->count - 1]) =
                *sf_flame_log_strain(flame, flame->now);
            return SF_OK;
        }
        if (retreat > 0 && sf_flame_converge(flame, SF_FINAL_TOLERANCE) == SF_BURNS) {
            return SF_OK;
        }
    }
    return SF_UNCONVERGED(
        error, "the flamelet at extinction, near a strain of %g 1/s, did not converge", extinction);
}

/* The branch needs fewer points than a flamelet that is shown. */
static sf_status solve(sf_arena *arena, sf_flame *coarse, sf_flame *flame, bool to_extinction,
                       sf_branch *branch, sf_error *error) {
    const double strain = flame->given.strain;
    SF_TRY(sf_branch_trace(arena, coarse, strain, to_extinction ? HIGHEST_STRAIN : strain, branch,
                           error));
    if (to_extinction && branch->count > 0 && !branch->ends) {
        return SF_UNCONVERGED(error, "the flame has no extinction up to a strain of %.0f 1/s",
                              HIGHEST_STRAIN);
    }
    if (to_extinction && branch->count > 0) {
        return solve_last(coarse, flame, branch, error);
    }
    if (!is_on(coarse, branch, strain)) {
        return solve_cold(flame, strain, SF_FINAL_TOLERANCE, error);
    }
    /* A dense spray may hover about its steady state on one mesh, and settle on the next. */
    guess_from(branch, strain, coarse);
    if (sf_flame_converge(coarse, SF_PATH_TOLERANCE) == SF_UNDECIDED) {
        guess_from(branch, strain, coarse);
    }
    sf_outcome outcome = SF_UNDECIDED;
    for (int attempt = 0; attempt < 2 && outcome == SF_UNDECIDED; ++attempt) {
        sf_flame_refine(attempt == 0 ? coarse : flame, flame);
        outcome = sf_flame_converge(flame, SF_FINAL_TOLERANCE);
    }
    if (outcome == SF_GOES_OUT) {
        /* A finer mesh has moved the fold to just below this strain. */
        branch->ends = true;
        *sf_flame_log_strain(coarse, branch->state[branch->count - 1]) = log(strain);
    }
    return outcome != SF_UNDECIDED
               ? SF_OK
               : SF_UNCONVERGED(error,
                                "the flamelet of strain %g 1/s did not converge on %zu points",
                                strain, flame->points);
}

sf_status sf_finite_solve(const sf_two_way *problem, bool to_extinction, sf_flamelet **flamelet,
                          sf_error *error) {
    SF_SCOPED_ARENA(arena);
    SF_SCOPED_FLAME sf_flame *coarse = NULL;
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    sf_branch branch;
    SF_TRY(sf_flame_create(problem,
                           problem->points < BRANCH_POINTS ? problem->points : BRANCH_POINTS,
                           &coarse, error));
    SF_TRY(sf_flame_create(problem, problem->points, &flame, error));
    SF_TRY(solve(&arena, coarse, flame, to_extinction, &branch, error));
    SF_TRY(sf_flame_report(flame, flamelet, error));
    explain(flame, extinction_of(coarse, &branch), branch.lowest, *flamelet);
    return SF_OK;
}

static size_t state_size(const sf_flame *flame) { return flame->points + flame->size; }

sf_status sf_finite_trace(const sf_two_way *problem, double low, double high, sf_arena *arena,
                          sf_path *path, sf_error *error) {
    SF_SCOPED_ARENA(scratch);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    sf_branch branch;
    SF_TRY(sf_flame_create(problem, problem->points, &flame, error));
    SF_TRY(sf_branch_trace(&scratch, flame, low, high, &branch, error));
    double *numbers = sf_arena_doubles(arena, branch.count * state_size(flame));
    if (!numbers) {
        return SF_OUT_OF_MEMORY(error);
    }
    *path = (sf_path){branch.count, state_size(flame), extinction_of(flame, &branch), numbers};
    for (size_t i = 0; i < branch.count; ++i, numbers += path->width) {
        memcpy(numbers, branch.state[i].x, flame->points * sizeof *numbers);
        memcpy(numbers + flame->points, branch.state[i].u, flame->size * sizeof *numbers);
    }
    return SF_OK;
}

sf_status sf_finite_solve_on(const sf_two_way *problem, const sf_path *path, sf_flamelet **flamelet,
                             sf_error *error) {
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    SF_TRY(sf_flame_create(problem, problem->points, &flame, error));
    sf_branch branch = {.count = path->count, .ends = path->extinction > 0};
    for (size_t i = 0; i < path->count; ++i) {
        double *numbers = (double *)path->numbers + i * path->width;
        branch.state[i] = (sf_flame_state){numbers, numbers + flame->points};
    }
    const double strain = problem->strain;
    if (!is_on(flame, &branch, strain)) {
        SF_TRY(solve_cold(flame, strain, TABLE_TOLERANCE, error));
        return sf_flame_report(flame, flamelet, error);
    }
    guess_from(&branch, strain, flame);
    bool burns = path->extinction > 0 && strain > 0.95 * path->extinction &&
                 sf_flame_newton(flame, true, TABLE_TOLERANCE);
    if (!burns) {
        guess_from(&branch, strain, flame);
        burns = sf_flame_newton(flame, false, TABLE_TOLERANCE) && sf_flame_burns(flame);
    }
    if (!burns) {
        /* Beside a jump of the branch, its nearest state serves, at that state's own strain. */
        size_t nearest = 0;
        for (size_t i = 1; i < branch.count; ++i) {
            nearest = fabs(log_strain(flame, &branch, i) - log(strain)) <
                              fabs(log_strain(flame, &branch, nearest) - log(strain))
                          ? i
                          : nearest;
        }
        sf_flame_copy(flame, branch.state[nearest], flame->now);
        burns = sf_flame_converge(flame, TABLE_TOLERANCE) == SF_BURNS;
    }
    return burns ? sf_flame_report(flame, flamelet, error)
                 : SF_UNCONVERGED(error, "the flame of strain %g 1/s did not converge", strain);
}

sf_status sf_finite_solve_from(const sf_two_way *problem, const double *seed,
                               sf_flamelet **flamelet, sf_error *error) {
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    SF_TRY(sf_flame_create(problem, problem->points, &flame, error));
    sf_flame_read_seed(flame, seed);
    return sf_flame_newton(flame, false, TABLE_TOLERANCE)
               ? sf_flame_report(flame, flamelet, error)
               : SF_UNCONVERGED(error, "the flame of strain %g 1/s did not converge",
                                problem->strain);
}
