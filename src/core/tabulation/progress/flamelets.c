/* The trajectories of counterflow flamelets, each at a fixed s: in time from the cold mixing layer,
 * and along the steady flames, through their fold and down the unstable branch. */
#include "base/error.h"
#include "flamelet/counterflow/continuation.h"
#include "flamelet/counterflow/unsteady.h"
#include "numerics/mesh.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* Delays come out within a few tenths of a per cent. */
static const double TIME_TOLERANCE = 1e-4;

/* An igniting flamelet is followed for so many flow times, and once it burns, for so many delays or
 * steps at most: the steady flames take over from there. */
static const double PATIENCE = 10, DELAYS = 10;
enum { MOST_BURNING_STEPS = 400, MOST_DROPS = 80 };

/* The unstable branch is followed in steps of peak temperature. */
static const double LONGEST_DROP = 60 / SF_T_SCALE, SHORTEST_DROP = 10 / SF_T_SCALE;

/* Without a strainMax, extinction is sought up to here. */
static const double HIGHEST_STRAIN = 1e5;

enum { MOST_CHECKS = 4000 };

typedef struct {
    const sf_manifold *at;
    sf_arena arena;
    sf_flame *flame;
    sf_profiles *made;
    sf_recorder *recorder;         /* for each node of s; NULL in a check */
    double *s, *points, *sampled;  /* the flamelet from the oxidiser's side, and on the nodes */
    double *residue;               /* on the nodes: the progress that mere mixing seems to make */
    double time, ignited, checked; /* now, of ignition and of the last check [s] */
    size_t steps;
    sf_status status;
} run;

static const sf_nodes *s_nodes(const sf_manifold *at) { return at->plan.nodes.list + SF_AXIS_ZC; }

static sf_status sample(run *work) {
    const sf_manifold *at = work->at;
    sf_flame *flame = work->flame;
    sf_flamelet *flamelet = NULL;
    SF_TRY(sf_flame_report(flame, &flamelet, &work->made->note));
    const double *s = sf_flamelet_profile(flamelet, "s"),
                 *chi = sf_flamelet_profile(flamelet, "chi");
    for (size_t i = 0; i < flame->points; ++i) {
        const size_t from = flame->points - 1 - i;
        const sf_node *node = flame->node + from;
        double *row = work->points + i * at->width, *extra = sf_extra(at, row);
        sf_manifold_sample(
            at, &(sf_reacting_gas){node->gas.T, node->density, node->Y, node->h, node->production},
            row);
        work->s[i] = extra[SF_ROW_S] = s[from];
        extra[SF_ROW_MASS] = flame->unsteady ? 0 : node->density * sf_flame_volume(flame, from);
        extra[SF_ROW_STRAIN] = flame->problem.strain;
        extra[SF_ROW_CLOCK] = work->time;
        extra[SF_ROW_DISSIPATION] = chi[from] / (4 * sf_square(s[from]) + 1e-100);
        extra[SF_ROW_PROGRESS] -= sf_manifold_unburnt(at, s[from], extra[SF_ROW_Z]);
    }
    sf_flamelet_destroy(flamelet);
    return SF_OK;
}

static void keep_points(run *work) {
    const sf_manifold *at = work->at;
    sf_profiles *made = work->made;
    if (SF_GIVEN(at->input, strainMax) && work->flame->problem.strain > at->input->strainMax) {
        return;
    }
    for (size_t i = 0; i < work->flame->points && made->points < MOST_CHECKS; ++i) {
        if (sf_is_probed(work->s[i])) {
            double *row = made->row + made->points++ * at->width;
            memcpy(row, work->points + i * at->width, at->width * sizeof *row);
        }
    }
}

/* Takes the flame's present state. That of a cold mixing layer is the `first`. */
static bool record(run *work, bool first) {
    const sf_manifold *at = work->at;
    const sf_nodes *s = s_nodes(at);
    work->status = work->status == SF_OK ? sample(work) : work->status;
    if (work->status == SF_OK && !work->recorder) {
        keep_points(work);
    }
    if (work->status != SF_OK || !work->recorder) {
        return work->status == SF_OK;
    }
    sf_mesh_interpolate(work->flame->points, work->s, work->points, at->width, s->count, s->at,
                        work->sampled);
    for (size_t i = 0; i < s->count; ++i) {
        double *row = work->sampled + i * at->width, *extra = sf_extra(at, row), burnt[SF_ROW_SIZE];
        sf_manifold_homogeneous(at, s->at[i], extra[SF_ROW_Z], at->burnt, burnt);
        const double reference = sf_extra(at, burnt)[SF_ROW_PROGRESS];
        if (first) {
            work->residue[i] = extra[SF_ROW_PROGRESS];
            work->recorder[i].floor = 0.1 * fabs(work->residue[i]) / sf_max(reference, 1e-12);
        }
        extra[SF_ROW_PROGRESS] -= work->residue[i];
        if (first || reference > 1e-6) {
            sf_recorder_add(at, work->recorder + i, row, reference, -1);
        }
    }
    return true;
}

static double peak_of(const sf_flame *flame) {
    return SF_T_SCALE * flame->now.u[sf_flame_hottest(flame, flame->now)];
}

static double rise_of(const sf_flame *flame) {
    const sf_streams *streams = flame->given.streams;
    return peak_of(flame) - sf_max(streams->carrier.T, streams->oxidiser.T);
}

static bool observe_ignition(void *context, double time, sf_flame *flame) {
    run *work = context;
    work->time = time;
    work->ignited = work->ignited == 0 && rise_of(flame) > 400 ? time : work->ignited;
    work->steps += work->ignited > 0;
    /* A check takes a state at each 50 K, and then at each doubling of the time. */
    const double mark = peak_of(flame) + (work->ignited > 0 ? 70 * log(time / work->ignited) : 0);
    const bool due = work->recorder || fabs(mark - work->checked) > 50;
    work->checked = due ? mark : work->checked;
    return (!due || record(work, time == 0)) &&
           (work->ignited == 0 ||
            (time < DELAYS * work->ignited && work->steps < MOST_BURNING_STEPS));
}

static bool observe_extinction(void *context, double time, sf_flame *flame) {
    (void)time;
    return record(context, false) && ++((run *)context)->steps < MOST_BURNING_STEPS &&
           rise_of(flame) > 1;
}

static sf_status ignite(run *work, const sf_two_way *problem, sf_error *error) {
    SF_TRY(sf_flame_mix(problem, &work->flame, error));
    if (!work->at->ignites) {
        record(work, true);
        return SF_OK;
    }
    const sf_integration course = {
        problem->strain,  sf_min(PATIENCE / problem->strain, work->at->wait),
        TIME_TOLERANCE,   false,
        observe_ignition, work};
    return sf_flame_integrate(work->flame, course, error);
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
            record(work, false);
            sf_flame_refine(flame, flame);
            drop = sf_min(1.5 * drop, LONGEST_DROP);
        } else {
            sf_flame_copy(flame, last, flame->now);
            drop /= 2;
        }
    }
    const double strain = 2 * exp(*sf_flame_log_strain(flame, flame->now));
    return sf_flame_integrate(flame,
                              (sf_integration){strain, PATIENCE / strain, 10 * TIME_TOLERANCE,
                                               false, observe_extinction, work},
                              error);
}

static sf_status trace(run *work, const sf_two_way *problem, sf_error *error) {
    const sf_input *input = work->at->input;
    sf_branch branch;
    SF_TRY(sf_flame_create(problem, problem->points, &work->flame, error));
    sf_flame *flame = work->flame;
    const sf_status status = sf_branch_trace(
        &work->arena, flame, problem->strain,
        sf_max(SF_GIVEN(input, strainMax) ? input->strainMax : 0, HIGHEST_STRAIN), &branch, error);
    const bool rising = branch.count > 1 && *sf_flame_log_strain(flame, branch.state[1]) >
                                                *sf_flame_log_strain(flame, branch.state[0]);
    work->made->burns = branch.count > 0;
    for (size_t i = 0; i < branch.count && (rising || status == SF_OK); ++i) {
        sf_flame_copy(flame, branch.state[i], flame->now);
        flame->newton.factored = false;
        /* A kept state has been moved to a new mesh since it converged. */
        if (!sf_flame_newton(flame, i + 1 == branch.count && branch.ends, SF_PATH_TOLERANCE) ||
            !sf_flame_burns(flame)) {
            sf_flame_copy(flame, branch.state[i], flame->now);
        }
        record(work, false);
    }
    if (status != SF_OK || branch.count == 0 || !branch.ends) {
        return status;
    }
    work->made->extinction = exp(*sf_flame_log_strain(flame, flame->now));
    return work->recorder ? descend(work, error) : SF_OK;
}

static bool is_test(sf_member which) {
    return which.kind == SF_TEST_BRANCH || which.kind == SF_TEST_IGNITING;
}

static sf_status follow(run *work, sf_member which, sf_error *error) {
    const bool check = is_test(which),
               steady = which.kind == SF_BRANCH || which.kind == SF_TEST_BRANCH;
    const sf_manifold *at = work->at;
    const size_t count = s_nodes(at)->count;
    sf_two_way problem;
    /* A check of steady flames starts elsewhere, and so takes other strains. */
    const double first = steady ? at->input->strainMin * (check ? 1.5 : 1) : which.strain;
    SF_TRY(sf_two_way_read(at->input, at->streams, first, which.loading, &problem, error));
    work->s = sf_arena_doubles(&work->arena, problem.points);
    work->points = sf_arena_doubles(&work->arena, problem.points * at->width);
    work->sampled = sf_arena_doubles(&work->arena, count * at->width);
    work->residue = sf_arena_doubles(&work->arena, count);
    work->recorder = check ? NULL : sf_arena_take(&work->arena, count, sizeof *work->recorder);
    if (work->arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; work->recorder && i < count; ++i) {
        work->recorder[i] = (sf_recorder){work->made->row + i * at->nodes * at->width,
                                          .direction = steady ? -1 : 1};
    }
    const sf_status status = steady ? trace(work, &problem, error) : ignite(work, &problem, error);
    for (size_t i = 0; work->recorder && i < count; ++i) {
        sf_recorder_finish(at, work->recorder + i);
    }
    return work->status != SF_OK ? SF_OUT_OF_MEMORY(error) : status;
}

/* A flamelet that stops converging keeps what it has reached, and its reason. */
sf_profiles *sf_manifold_solve_flamelet(const sf_manifold *at, sf_member which) {
    const bool check = is_test(which);
    run work = {at, .made = sf_profiles_create(check ? MOST_CHECKS : s_nodes(at)->count * at->nodes,
                                               at->width)};
    if (work.made) {
        sf_error error = {"", ""};
        work.made->points = check ? 0 : work.made->points;
        const sf_status status = follow(&work, which, &error);
        work.made->status = status == SF_NOT_CONVERGED ? SF_OK : status;
        sf_error_write(&work.made->note, error.setting, "%s", status == SF_OK ? "" : error.message);
    }
    sf_flame_destroy(&work.flame);
    sf_arena_free(&work.arena);
    return work.made;
}
