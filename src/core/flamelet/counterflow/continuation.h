/* The burning flamelets of one loading, from low strain to extinction. */
#ifndef SF_FLAMELET_COUNTERFLOW_CONTINUATION_H
#define SF_FLAMELET_COUNTERFLOW_CONTINUATION_H

#include "flamelet/counterflow/finite.h"

enum { SF_MOST_BRANCH_STATES = 400 };

typedef struct {
    size_t count;                                /* 0 if nothing burns */
    sf_flame_state state[SF_MOST_BRANCH_STATES]; /* by rising strain */
    bool ends;                                   /* whether the flame goes out beyond the last */
    double lowest; /* the strain from which on no flame was found, if there is none */
} sf_branch;

/* Covers the strains from `low` to `high`, or to extinction if that comes first. */
sf_status sf_branch_trace(sf_arena *arena, sf_flame *flame, double low, double high,
                          sf_branch *branch, sf_error *error);

#endif
