/* Work that threads and ranks share. A NULL team is a single process. */
#ifndef SF_BASE_TEAM_H
#define SF_BASE_TEAM_H

#include "base/arena.h"
#include "sprayflamelet.h"

typedef struct {
    int threads;
    const sf_team *team;
} sf_workers;
#define SF_ALONE ((sf_workers){1, NULL})

/* `threads` = 0 stands for OpenMP's default, or in a team for one. */
sf_workers sf_workers_of(int threads, const sf_team *team);

static inline bool sf_team_leads(const sf_team *team) { return !team || team->rank == 0; }

/* Jobs are dealt back and forth, which evens out a cost that rises along the list. */
static inline bool sf_team_owns(const sf_team *team, size_t job) {
    const size_t ranks = team ? (size_t)team->ranks : 1, place = job % (2 * ranks);
    return !team || (place < ranks ? place : 2 * ranks - 1 - place) == (size_t)team->rank;
}

/* The bitwise OR over all ranks. A rank that does not `keep` it leaves its own bytes untouched. */
void sf_team_merge(const sf_team *team, void *bytes, size_t size, bool keep);

/* Gives every rank the first failing rank's status and error, so that none is left waiting. */
sf_status sf_team_first_failure(const sf_team *team, sf_status status, sf_error *error);

/* The same, in a form from which a checker sees that a rank's own failure is never SF_OK. */
static inline sf_status sf_team_agree(const sf_team *team, sf_status status, sf_error *error) {
    const sf_status first = sf_team_first_failure(team, status, error);
    return first != SF_OK ? first : status;
}

/* Whether no two ranks have `claimed`. */
bool sf_team_is_sole(const sf_team *team, bool claimed);

/* Copies the leader's bytes into the other ranks' arenas. */
sf_status sf_team_broadcast(const sf_team *team, sf_arena *arena, unsigned char **bytes,
                            size_t *size, sf_error *error);

#endif
