/* What a table needs of one flamelet, in one piece that can be sent to other ranks or saved. */
#ifndef SF_TABULATION_PROFILES_H
#define SF_TABULATION_PROFILES_H

#include "tabulation/table.h"

/* Without a strainMax, extinction is sought up to here [1/s]. */
#define SF_HIGHEST_STRAIN 1e5

typedef enum {
    SF_STEADY_FLAMELET, /* at one strain; a row is a point */
    SF_BRANCH,          /* of a loading: the steady flamelets up to extinction, and any beyond */
    SF_IGNITING,        /* in time from the cold mixing layer, at one strain */
    SF_MIXTURE,         /* a homogeneous reactor or a premixed flamelet */
    SF_TEST_BRANCH,     /* points of the like, from which a table with progress is not built */
    SF_TEST_IGNITING
} sf_flamelet_kind;

/* Which flamelet of a table. What its kind does not have is 0. */
typedef struct {
    sf_flamelet_kind kind;
    unsigned mixture; /* its place among them */
    double strain, loading;
} sf_member;

static inline bool sf_member_is(sf_member a, sf_member b) {
    return a.kind == b.kind && a.mixture == b.mixture && a.strain == b.strain &&
           a.loading == b.loading;
}

typedef struct {
    sf_member is;    /* as asked for */
    double crossing; /* the fraction of its evaporation that is beyond the stagnation plane */
    size_t points, columns;  /* no points if it failed */
    size_t seed_width;       /* the last columns are the seed */
    double extinction;       /* of a branch: its strain, or 0 */
    size_t profiles, stable; /* of a branch with a progress variable: all, and those to its fold */
    double fall;             /* of a homogeneous mixture: how far its progress falls back */
    bool burns, mixed;       /* the second: that branch ends with the cold mixing layer */
    sf_status status;
    sf_error note; /* why it failed, or its first warning */
    double row[];  /* [point][column], from the spray's side */
} sf_profiles;

static inline size_t sf_profiles_size(const sf_profiles *flamelet) {
    return sizeof *flamelet + flamelet->points * flamelet->columns * sizeof(double);
}

/* Zeros, to be freed by the caller. NULL for lack of memory. */
sf_profiles *sf_profiles_create(size_t points, size_t columns);

#endif
