#include "tabulation/family.h"

#include "base/deal.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

sf_profiles *sf_profiles_create(size_t points, size_t columns) {
    sf_profiles *profiles = calloc(1, sizeof *profiles + points * columns * sizeof(double));
    if (profiles) {
        profiles->points = points;
        profiles->columns = columns;
    }
    return profiles;
}

const sf_profiles *sf_family_find(const sf_family *family, sf_flamelet_kind kind, double strain,
                                  double loading) {
    const sf_member wanted = sf_family_member(family, kind, strain, loading);
    for (size_t i = family->count; i-- > 0;) {
        if (sf_member_is(family->flamelet[i]->is, wanted)) {
            return family->flamelet[i];
        }
    }
    return NULL;
}

static void solve_own(sf_family *family, size_t count, size_t total, const sf_job *jobs,
                      sf_job_solver solver, const void *context, sf_profiles **solved) {
    const sf_communicator *comm = family->workers.comm;
    size_t done = 0;
    sf_deal deal = sf_deal_open(count > 0 ? comm : NULL, count);
#pragma omp parallel for schedule(dynamic) num_threads(family->workers.threads)
    for (size_t i = 0; i < count; ++i) {
        if (sf_is_interrupted(family->workers.interrupt) || !sf_deal_take(&deal, i)) {
            continue;
        }
        solved[i] = jobs[i].again ? NULL : sf_resume_load(&family->resume, jobs[i].is);
        if (!solved[i]) {
            solved[i] = solver(context, jobs + i);
            if (solved[i]) {
                solved[i]->is = jobs[i].is;
            }
            if (solved[i] && !jobs[i].again && !sf_is_interrupted(family->workers.interrupt)) {
                sf_resume_save(&family->resume, solved[i]);
            }
        }
#pragma omp critical(sf_family)
        {
            /* The other ranks are taken to be as far. */
            done += comm ? (size_t)comm->ranks : 1;
            if (family->progress && done < count) {
                family->progress(family->context, family->count + done, total);
            }
        }
    }
    sf_deal_close(&deal);
}

static sf_status exchange(const sf_communicator *comm, size_t count, sf_profiles **solved,
                          size_t *size, sf_error *error) {
    for (size_t i = 0; i < count; ++i) {
        size[i] = solved[i] ? sf_profiles_size(solved[i]) : 0;
    }
    sf_comm_or(comm, size, count * sizeof *size, true);
    bool whole = true;
    for (size_t i = 0; i < count; ++i) {
        solved[i] = solved[i] || size[i] == 0 ? solved[i] : calloc(1, size[i]);
        whole = whole && solved[i];
    }
    SF_TRY(sf_comm_agree(comm, whole ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    for (size_t i = 0; i < count; ++i) {
        sf_comm_or(comm, solved[i], size[i], true);
    }
    return SF_OK;
}

sf_status sf_family_solve(sf_family *family, size_t count, const sf_job *jobs, size_t later,
                          sf_job_solver solver, const void *context, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const sf_communicator *comm = family->workers.comm;
    size_t *sizes = sf_arena_take(&arena, count + 1, sizeof *sizes);
    sf_profiles **grown =
        realloc(family->flamelet, (family->count + count + 1) * sizeof(sf_profiles *));
    family->flamelet = grown ? grown : family->flamelet;
    SF_TRY(sf_comm_agree(comm, grown && sizes ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    sf_profiles **solved = grown + family->count;
    memset((void *)solved, 0, count * sizeof(sf_profiles *));
    solve_own(family, count, family->count + count + later, jobs, solver, context, solved);
    family->count += count;
    SF_TRY(sf_comm_agree(comm, sf_check_interrupt(family->workers.interrupt, error), error));
    SF_TRY(exchange(comm, count, solved, sizes, error));
    for (size_t i = 0; i < count; ++i) {
        if (solved[i]->status != SF_OK && solved[i]->status != SF_NOT_CONVERGED) {
            sf_error_write(error, solved[i]->note.setting, "%s", solved[i]->note.message);
            return solved[i]->status;
        }
    }
    if (family->progress && count > 0) {
        family->progress(family->context, family->count, family->count + later);
    }
    return SF_OK;
}

void sf_family_keep_seeds(sf_family *family) {
    size_t kept = 0;
    for (size_t i = 0; i < family->count; ++i) {
        sf_profiles *one = family->flamelet[i];
        if (one && one->is.kind == SF_MIXTURE && one->seed_width > 0) {
            family->flamelet[kept++] = one;
        } else {
            free(one);
        }
    }
    family->count = kept;
}

void sf_family_release(sf_family *family) {
    for (size_t i = 0; i < family->count; ++i) {
        free(family->flamelet[i]);
    }
    free((void *)family->flamelet);
}
