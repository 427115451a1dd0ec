/* Solves the counterflow flamelets: in time from the cold mixing layer, and along the steady
 * flames, through their fold and down the unstable branch. */
#include "base/error.h"
#include "flamelet/counterflow/continuation.h"
#include "flamelet/counterflow/unsteady.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* Delays come out within a few tenths of a per cent. After them, only the states count. */
static const double TIME_TOLERANCE = 1e-4, BURNING_TOLERANCE = 1e-3;

/* An igniting flamelet is followed for so many flow times, and once it burns, for so many delays or
 * steps at most: the steady flames take over from there. */
static const double PATIENCE = 10, DELAYS = 10;
enum { MOST_BURNING_STEPS = 1000, MOST_DROPS = 80 };

/* The unstable branch is followed in steps of peak temperature. */
static const double LONGEST_DROP = 60 / SF_T_SCALE, SHORTEST_DROP = 10 / SF_T_SCALE;

/* Of a flamelet that is followed in time, a profile is kept at each such change of its peak [K]. */
static const double PROFILE_STEP = 50;

typedef struct {
    const sf_manifold *at;
    sf_arena arena;
    sf_flame *flame;
    sf_profiles *made;
    sf_member is;
    sf_recorder *recorder;      /* for each station; NULL if profiles are kept */
    double *points, *sampled;   /* the flamelet's profile, and its stations */
    double *residue;            /* at each station: the progress that mere mixing seems to make */
    double time, ignited, kept; /* now and of ignition [s], and the mark of the last profile */
    size_t steps;
    sf_status status;
} run;

static sf_status sample(run *work) {
    const sf_manifold *at = work->at;
    sf_flame *flame = work->flame;
    sf_flamelet *flamelet = NULL;
    SF_TRY(sf_flame_report(flame, &flamelet, &work->made->note));
    const double *s = sf_flamelet_profile(flamelet, "s"),
                 *chi = sf_flamelet_profile(flamelet, "chi"),
                 *eta = sf_flamelet_profile(flamelet, "eta");
    for (size_t i = 0; i < flame->points; ++i) {
        const size_t from = flame->points - 1 - i;
        const sf_node *node = flame->node + from;
        double *row = work->points + i * at->width, *extra = sf_extra(at, row);
        sf_manifold_sample(
            at, &(sf_reacting_gas){node->gas.T, node->density, node->Y, node->h, node->production},
            row);
        extra[SF_ROW_S] = s[from];
        extra[SF_ROW_MASS] = flame->unsteady ? 0 : node->density * sf_flame_volume(flame, from);
        extra[SF_ROW_STRAIN] = flame->problem.strain;
        extra[SF_ROW_CLOCK] = work->time;
        extra[SF_ROW_TIMED] = work->is.kind == SF_IGNITING;
        extra[SF_ROW_DISSIPATION] = chi[from] / (4 * sf_square(s[from]) + 1e-100);
        extra[SF_ROW_CARRIER] = sf_normal_integral(-eta[from]);
        extra[SF_ROW_PROGRESS] -= sf_manifold_unburnt(at, extra[SF_ROW_CARRIER], extra[SF_ROW_Z]);
    }
    sf_flamelet_destroy(flamelet);
    return SF_OK;
}

static double peak_of(const sf_flame *flame) {
    return SF_T_SCALE * flame->now.u[sf_flame_hottest(flame, flame->now)];
}

static double rise_of(const sf_flame *flame) {
    const sf_streams *streams = flame->given.streams;
    return peak_of(flame) - sf_max(streams->carrier.T, streams->oxidiser.T);
}

static sf_status record_stations(run *work) {
    const sf_manifold *at = work->at;
    if (!sf_stations_sample(at, work->flame->points, work->points, work->sampled)) {
        return SF_NO_MEMORY;
    }
    for (size_t i = 0; i < sf_stations(at); ++i) {
        double *row = work->sampled + i * at->width, *extra = sf_extra(at, row),
               steady[SF_ROW_SIZE];
        sf_recorder *recorder = work->recorder + i;
        if (row[0] > 0 && !recorder->begun) {
            const sf_nodes *loadings = sf_list_of(at, SF_PLAN_LOADING);
            size_t loading = 0;
            while (loadings->at[loading] != work->is.loading) {
                ++loading;
            }
            const bool burns = sf_steady_state(at, loading, i, log(work->is.strain), steady) > 0;
            recorder->reference = sf_reference_of(at, burns ? steady : NULL, burns ? steady : row);
            work->residue[i] = work->time == 0 ? extra[SF_ROW_PROGRESS] : 0;
            recorder->floor = 0.1 * fabs(work->residue[i]);
        }
        extra[SF_ROW_PROGRESS] -= work->residue[i];
        if (row[0] > 0 && (!recorder->begun || recorder->reference > SF_LEAST_PROGRESS)) {
            sf_recorder_add(at, recorder, row, -1);
        }
    }
    return SF_OK;
}

/* Takes the flame's present state. */
static bool record(run *work) {
    sf_profiles *made = work->made;
    work->status = work->status == SF_OK ? sample(work) : work->status;
    if (work->status == SF_OK && work->recorder) {
        work->status = record_stations(work);
    } else if (work->status == SF_OK &&
               made->profiles + (rise_of(work->flame) > 1) < SF_MOST_PROFILES) {
        memcpy(made->row + made->points * made->columns, work->points,
               work->flame->points * made->columns * sizeof(double));
        made->points += work->flame->points;
        ++made->profiles;
    }
    return work->status == SF_OK;
}

/* Records a state in time, if its mark has moved far enough. */
static bool record_at(run *work, double mark) {
    const bool due = work->recorder || fabs(mark - work->kept) > PROFILE_STEP;
    work->kept = due ? mark : work->kept;
    return !due || record(work);
}

/* Once it burns, each doubling of the time counts as a step. */
static bool observe_ignition(void *context, double time, sf_flame *flame) {
    run *work = context;
    const bool burning = work->ignited > 0;
    work->time = work->ignited + time;
    work->ignited = !burning && rise_of(flame) > 400 ? time : work->ignited;
    return record_at(work, peak_of(flame) +
                               (burning ? PROFILE_STEP * log2(work->time / work->ignited) : 0)) &&
           (burning ? ++work->steps < MOST_BURNING_STEPS : work->ignited == 0);
}

static bool observe_extinction(void *context, double time, sf_flame *flame) {
    (void)time;
    return record_at(context, peak_of(flame) + PROFILE_STEP * log2(sf_max(rise_of(flame), 1))) &&
           ++((run *)context)->steps < MOST_BURNING_STEPS && rise_of(flame) > 1;
}

static sf_status ignite(run *work, const sf_two_way *problem, sf_error *error) {
    SF_TRY(sf_flame_mix(problem, &work->flame, error));
    if (!work->at->ignites) {
        record(work);
        return SF_OK;
    }
    sf_integration course = {problem->strain,  sf_min(PATIENCE / problem->strain, work->at->wait),
                             TIME_TOLERANCE,   false,
                             observe_ignition, work};
    SF_TRY(sf_flame_integrate(work->flame, course, error));
    work->made->burns = work->ignited > 0;
    course.duration = (DELAYS - 1) * work->ignited, course.tolerance = BURNING_TOLERANCE;
    return work->ignited > 0 ? sf_flame_integrate(work->flame, course, error) : SF_OK;
}

/* With the peak temperature held, Newton's method finds the strain, past the fold too. Where that
 * ends, the flame is left to go out in time. */
static sf_status descend(run *work, sf_error *error) {
    sf_flame *flame = work->flame;
    const sf_flame_state last = {sf_arena_doubles(&work->arena, flame->points),
                                 sf_arena_doubles(&work->arena, flame->size)};
    if (work->arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    const double fold = *sf_flame_log_strain(flame, flame->now);
    double drop = LONGEST_DROP / 2;
    for (int step = 0; step < MOST_DROPS && drop > SHORTEST_DROP && rise_of(flame) > 100; ++step) {
        sf_flame_copy(flame, flame->now, last);
        const double rise = rise_of(flame) / SF_T_SCALE, base = peak_of(flame) / SF_T_SCALE - rise;
        for (size_t i = SF_ENERGY; i < flame->size - 1; i += flame->stride) {
            flame->now.u[i] -= drop * sf_max(flame->now.u[i] - base, 0) / rise;
        }
        flame->newton.factored = false;
        const bool solved = sf_flame_newton(flame, true, SF_PATH_TOLERANCE);
        const double strain = *sf_flame_log_strain(flame, flame->now);
        if (solved && strain > log(work->at->input->strainMin) && strain < fold + 1) {
            record(work);
            sf_flame_refine(flame, flame);
            drop = sf_min(1.5 * drop, LONGEST_DROP);
        } else {
            sf_flame_copy(flame, last, flame->now);
            drop /= 2;
        }
    }
    const double strain = 2 * exp(*sf_flame_log_strain(flame, flame->now));
    return sf_flame_integrate(flame,
                              (sf_integration){strain, PATIENCE / strain, BURNING_TOLERANCE, false,
                                               observe_extinction, work},
                              error);
}

static sf_status trace(run *work, const sf_two_way *problem, sf_error *error) {
    const sf_input *input = work->at->input;
    sf_branch branch;
    SF_TRY(sf_flame_create(problem, problem->points, &work->flame, error));
    sf_flame *flame = work->flame;
    const sf_status status = sf_branch_trace(
        &work->arena, flame, problem->strain,
        sf_max(SF_GIVEN(input, strainMax) ? input->strainMax : 0, SF_HIGHEST_STRAIN), &branch,
        error);
    const bool rising = branch.count > 1 && *sf_flame_log_strain(flame, branch.state[1]) >
                                                *sf_flame_log_strain(flame, branch.state[0]);
    work->made->burns = branch.count > 0;
    /* The table also takes the flames halfway between these, and a test those a quarter of the way.
     */
    const bool test = work->is.kind == SF_TEST_BRANCH;
    for (size_t quarter = test; quarter + 4 <= 4 * branch.count && (rising || status == SF_OK);
         quarter += test ? 4 : 2) {
        const size_t i = quarter / 4, between = quarter % 4 > 0;
        flame->newton.factored = false;
        /* A kept state has been moved to a new mesh since it converged. */
        const bool solved = sf_flame_blend(flame, branch.state[i], branch.state[i + between],
                                           (double)(quarter % 4) / 4, flame->now) &&
                            sf_flame_newton(flame, i + 1 == branch.count && branch.ends, 1e-5) &&
                            sf_flame_burns(flame);
        if (!solved && !between) {
            sf_flame_copy(flame, branch.state[i], flame->now);
        }
        if (solved || !between) {
            record(work);
        }
    }
    work->made->stable = work->made->profiles;
    if (test || work->made->profiles == 0) {
        return status;
    }
    work->made->extinction =
        status == SF_OK && branch.ends ? exp(*sf_flame_log_strain(flame, flame->now)) : 0;
    return work->made->extinction > 0 ? descend(work, error) : status;
}

static sf_status follow(run *work, sf_error *error) {
    const sf_manifold *at = work->at;
    const sf_member which = work->is;
    const bool steady = which.kind == SF_BRANCH || which.kind == SF_TEST_BRANCH;
    const size_t count = which.kind == SF_IGNITING ? sf_stations(at) : 0;
    sf_two_way problem;
    SF_TRY(sf_two_way_read(at->input, at->streams, steady ? at->input->strainMin : which.strain,
                           which.loading, &problem, error));
    work->points = sf_arena_doubles(&work->arena, problem.points * at->width);
    if (count > 0) {
        work->sampled = sf_arena_doubles(&work->arena, count * at->width);
        work->residue = sf_arena_doubles(&work->arena, count);
        work->recorder = sf_arena_take(&work->arena, count, sizeof *work->recorder);
    }
    work->made = sf_profiles_create(
        count > 0 ? count * at->nodes : SF_MOST_PROFILES * problem.points, at->width);
    if (work->arena.failed || !work->made) {
        return SF_OUT_OF_MEMORY(error);
    }
    work->made->points = count * at->nodes;
    for (size_t i = 0; i < count; ++i) {
        work->recorder[i].rows = work->made->row + i * at->nodes * at->width;
    }
    sf_status status = steady ? trace(work, &problem, error) : ignite(work, &problem, error);
    for (size_t i = 0; i < count; ++i) {
        sf_recorder_finish(at, work->recorder + i);
    }
    /* The last profile of a branch is the cold mixing layer. */
    if (which.kind == SF_BRANCH && (status == SF_OK || status == SF_NOT_CONVERGED)) {
        sf_flame_destroy(&work->flame);
        SF_TRY(sf_flame_mix(&problem, &work->flame, error));
        work->made->mixed = record(work);
    }
    return work->status != SF_OK ? SF_OUT_OF_MEMORY(error) : status;
}

/* A flamelet that stops converging keeps what it has reached, and its reason. */
sf_profiles *sf_manifold_solve_flamelet(const sf_manifold *at, sf_member which) {
    run work = {at, .is = which};
    sf_error error = {"", ""};
    const sf_status status = follow(&work, &error);
    work.made = work.made ? work.made : sf_profiles_create(0, 0);
    if (work.made) {
        work.made->status = status == SF_NOT_CONVERGED ? SF_OK : status;
        sf_error_write(&work.made->note, error.setting, "%s", status == SF_OK ? "" : error.message);
    }
    sf_flame_destroy(&work.flame);
    sf_arena_free(&work.arena);
    return work.made;
}
