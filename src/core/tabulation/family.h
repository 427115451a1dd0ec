/* The flamelets of a table, which threads and ranks solve together. */
#ifndef SF_TABULATION_FAMILY_H
#define SF_TABULATION_FAMILY_H

#include "base/parallel.h"
#include "tabulation/plan.h"
#include "tabulation/probes.h"
#include "tabulation/resume.h"

typedef struct sf_family {
    const sf_input *input;
    const sf_table *table; /* with its origin and its schema */
    const sf_streams *streams;
    sf_workers workers;
    sf_progress progress;
    void *context;
    sf_resume resume;
    sf_probes *probes; /* of all layers */
    /* For one layer of a table: the whole over its own size, and the layer that was built first.
     * With a progress axis, all have the nodes of that one. */
    double copies;
    const sf_table *first;
    const struct sf_family
        *earlier; /* the mixtures of the nearest sub-table that is built, or NULL */
    size_t count;
    sf_profiles **flamelet;
} sf_family;

typedef struct {
    sf_member is;
    const sf_profiles *neighbour[2];
    bool again; /* as a check it failed or was passed over, and now the table needs it */
} sf_job;

/* Runs on any thread of any rank. NULL for lack of memory. */
typedef sf_profiles *(*sf_job_solver)(const void *context, const sf_job *job);

/* Adds the jobs' flamelets to the family on every rank, in their order, from an interrupted build
 * if it has them. So many jobs will come `later`. Only one that did not converge is no failure
 * here. */
sf_status sf_family_solve(sf_family *family, size_t count, const sf_job *jobs, size_t later,
                          sf_job_solver solver, const void *context, sf_error *error);

/* Frees all but the mixtures from which another sub-table may start. */
void sf_family_keep_seeds(sf_family *family);
void sf_family_release(sf_family *family);

/* Without droplets, an infinitely fast flame is the same at every strain. */
static inline sf_member sf_family_member(const sf_family *family, sf_flamelet_kind kind,
                                         double strain, double loading) {
    return (sf_member){kind, 0, loading == 0 && !family->streams->chemistry ? 100 : strain,
                       loading};
}

/* NULL if it has not been asked for. */
const sf_profiles *sf_family_find(const sf_family *family, sf_flamelet_kind kind, double strain,
                                  double loading);

static inline const sf_profiles *sf_family_branch(const sf_family *family, double loading) {
    return sf_family_find(family, SF_BRANCH, 0, loading);
}

#endif
