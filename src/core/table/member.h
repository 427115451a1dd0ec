/* What a table needs of one flamelet, in one piece that can be sent to other ranks or saved. */
#ifndef SF_TABLE_MEMBER_H
#define SF_TABLE_MEMBER_H

#include "table/state.h"
#include "table/table.h"

enum { SF_MEMBER_S, SF_MEMBER_T, SF_MEMBER_DISSIPATION, SF_MEMBER_SPECIES };

typedef struct {
    double strain, loading; /* as asked for */
    double crossing;        /* the share of its evaporation that is beyond the stagnation plane */
    size_t points, columns; /* no points if it failed */
    size_t seed_width;      /* the last columns are the seed */
    double extinction;      /* of a branch: its strain, or 0 */
    bool burns;
    sf_status status;
    sf_error note; /* why it failed, or its first warning */
    double row[];  /* [point][column], from the spray's side */
} sf_member;

static inline size_t sf_member_size(const sf_member *member) {
    return sizeof *member + member->points * member->columns * sizeof(double);
}

/* With finite rates, the member of this strain is the branch of its loading, with a state a row. */
#define SF_BRANCH 0.0

/* To be freed by the caller. NULL only for lack of memory. It starts from its branch, if that is
 * the first of its `neighbours`, or else from halfway between them, unless one is NULL. */
sf_member *sf_member_solve(const sf_input *input, const sf_origin *origin, double strain,
                           double loading, const sf_member *const neighbours[2]);

sf_state sf_member_state(const sf_member *member, const sf_mixture *mixture, size_t point);

/* s at the flame, or 0 if there is none. */
double sf_member_flame(const sf_member *member, const sf_streams *streams);

/* Its states at increasing values of s, from 0 to 1. A flamelet that is the same at every strain
 * may stand for another `strain`. */
void sf_member_sample(const sf_member *member, const sf_streams *streams, double strain,
                      size_t count, const double *s, sf_state *states);

#endif
