/* The flamelets of a table, over strain and loading, and those between them that check it. */
#ifndef SF_TABLE_FAMILY_H
#define SF_TABLE_FAMILY_H

#include "base/team.h"
#include "table/plan.h"
#include "table/resume.h"

typedef struct {
    const sf_input *input;
    const sf_origin *origin;
    const sf_streams *streams;
    sf_workers workers;
    sf_progress progress;
    void *context;
    sf_resume resume;
    size_t count;
    sf_member **member;
} sf_family;

/* With finite rates: traces the branch of each loading that has none yet. */
sf_status sf_family_trace(sf_family *family, const sf_plan *plan, sf_error *error);

/* Solves what the plan needs and the family lacks. Every rank ends with all of it. */
sf_status sf_family_complete(sf_family *family, const sf_plan *plan, sf_error *error);
void sf_family_release(sf_family *family);

/* NULL if it has not been asked for. */
const sf_member *sf_family_find(const sf_family *family, double strain, double loading);

/* The same, by its places in the plan. */
const sf_member *sf_family_at(const sf_family *family, const sf_plan *plan, size_t j, size_t k);

#endif
