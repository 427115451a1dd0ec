#include "tabulation/steady/flamelets.h"

#include "base/error.h"
#include "flamelet/saturate.h"

const sf_profiles *sf_family_at(const sf_family *family, const sf_plan *plan, size_t j, size_t k) {
    const bool inside = j < 2 * plan->nodes.list[SF_PLAN_STRAIN].count - 1 &&
                        k < 2 * plan->nodes.list[SF_PLAN_LOADING].count - 1;
    return inside
               ? sf_family_find(family, SF_STEADY_FLAMELET, sf_plan_place(plan, SF_PLAN_STRAIN, j),
                                sf_plan_place(plan, SF_PLAN_LOADING, k))
               : NULL;
}

typedef enum { BRANCHES, NODES, CHECKS } stage;

static size_t list_branches(const sf_family *family, const sf_plan *plan, sf_job *jobs) {
    size_t count = 0;
    for (size_t k = plan->nodes.list[SF_PLAN_LOADING].count;
         family->streams->chemistry && k-- > 0;) {
        jobs[count] = (sf_job){
            .is = sf_family_member(family, SF_BRANCH, 0, plan->nodes.list[SF_PLAN_LOADING].at[k])};
        count += !sf_family_branch(family, jobs[count].is.loading);
    }
    return count;
}

/* The table's own flamelets, or else its checks. The dearest come first. */
static size_t list_jobs(const sf_family *family, const sf_plan *plan, bool checks, sf_job *jobs) {
    size_t count = 0;
    for (size_t k = 2 * plan->nodes.list[SF_PLAN_LOADING].count - 1; k-- > 0;) {
        for (size_t j = 0; j + 1 < 2 * plan->nodes.list[SF_PLAN_STRAIN].count; ++j) {
            const bool wanted = checks ? sf_plan_is_check(plan, j, k) : j % 2 + k % 2 == 0;
            const sf_profiles *known = wanted ? sf_family_at(family, plan, j, k) : NULL;
            if (!wanted || (k == 0 && j > 0 && !family->streams->chemistry) ||
                (known && (checks || known->points > 0))) {
                continue;
            }
            sf_job *next = jobs + count++;
            *next = (sf_job){.is = sf_family_member(family, SF_STEADY_FLAMELET,
                                                    sf_plan_place(plan, SF_PLAN_STRAIN, j),
                                                    sf_plan_place(plan, SF_PLAN_LOADING, k))};
            next->again = known != NULL;
            const size_t along = checks ? j % 2 : 2, across = k % 2;
            next->neighbour[0] = sf_family_at(family, plan, j - along, k - across);
            next->neighbour[1] = sf_family_at(family, plan, j + along, k + across);
            if (!next->neighbour[0] || !next->neighbour[1]) {
                next->neighbour[0] = sf_family_at(family, plan, j, k - 2);
                next->neighbour[1] = sf_family_at(family, plan, j, k + 2);
            }
            if (family->streams->chemistry && k % 2 == 0) {
                next->neighbour[0] = sf_family_branch(family, next->is.loading);
            }
        }
    }
    return count;
}

/* A check that fails only goes unused; a flamelet of the table is needed. */
static sf_status require_flamelets(const sf_family *family, const sf_plan *plan, stage now,
                                   sf_error *error) {
    const sf_nodes *strains = plan->nodes.list + SF_PLAN_STRAIN,
                   *loadings = plan->nodes.list + SF_PLAN_LOADING;
    for (size_t i = 0; i < strains->count * loadings->count; ++i) {
        const sf_profiles *flamelet =
            sf_family_find(family, now == BRANCHES ? SF_BRANCH : SF_STEADY_FLAMELET,
                           now == BRANCHES ? 0 : strains->at[i / loadings->count],
                           loadings->at[i % loadings->count]);
        if (!flamelet) {
            continue;
        }
        if (flamelet->status == SF_NOT_CONVERGED && now == BRANCHES) {
            return SF_UNCONVERGED(error,
                                  "the flamelets of loading %g failed: %s. Narrow strainMin, "
                                  "strainMax or loadingMax to leave that out",
                                  flamelet->is.loading, flamelet->note.message);
        }
        if (flamelet->status == SF_NOT_CONVERGED) {
            return SF_UNCONVERGED(
                error,
                "the flamelet of strain %g 1/s and loading %g failed, as did its neighbours: "
                "%s. Narrow strainMin, strainMax or loadingMax to leave it out",
                flamelet->is.strain, flamelet->is.loading, flamelet->note.message);
        }
    }
    return SF_OK;
}

static sf_profiles *solve_steady(const void *context, const sf_job *job) {
    const sf_family *family = context;
    const sf_streams *streams = family->streams;
    sf_profiles *made = sf_profiles_solve(family->input, family->table, job->is, job->neighbour);
    if (made && streams->latent_heat > 0 && job->is.kind != SF_BRANCH) {
        const double coldest = sf_streams_coldest(streams);
        for (size_t i = 0; i < made->points; ++i) {
            double *row = made->row + i * made->columns;
            row[SF_COLUMN_T] =
                sf_streams_cooled(streams, row + SF_COLUMN_SPECIES, row[SF_COLUMN_T], coldest);
        }
    }
    return made;
}

static sf_status complete(sf_family *family, const sf_plan *plan, stage now, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_job *jobs = sf_arena_take(&arena,
                                 4 * plan->nodes.list[SF_PLAN_STRAIN].count *
                                     plan->nodes.list[SF_PLAN_LOADING].count,
                                 sizeof *jobs);
    SF_TRY(sf_comm_agree(family->workers.comm, jobs ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    const size_t count = now == BRANCHES ? list_branches(family, plan, jobs)
                                         : list_jobs(family, plan, now == CHECKS, jobs);
    const size_t later = now == CHECKS ? 0 : list_jobs(family, plan, now == NODES, jobs + count);
    SF_TRY(sf_family_solve(family, count, jobs, later, solve_steady, family, error));
    return require_flamelets(family, plan, now, error);
}

sf_status sf_family_trace(sf_family *family, const sf_plan *plan, sf_error *error) {
    return complete(family, plan, BRANCHES, error);
}

sf_status sf_family_complete(sf_family *family, const sf_plan *plan, sf_error *error) {
    SF_TRY(complete(family, plan, BRANCHES, error));
    SF_TRY(complete(family, plan, NODES, error));
    return complete(family, plan, CHECKS, error);
}
