/* Work that threads and ranks share. A NULL communicator is a single process. */
#ifndef SF_BASE_PARALLEL_H
#define SF_BASE_PARALLEL_H

#include "base/arena.h"
#include "base/interrupt.h"

typedef struct {
    int threads;
    const sf_communicator *comm;
    const atomic_bool *interrupt;
} sf_workers;
#define SF_ALONE ((sf_workers){1, NULL, NULL})

/* `threads` = 0 stands for OpenMP's default, or in a communicator for one. */
sf_workers sf_workers_of(int threads, const sf_communicator *comm);

static inline bool sf_comm_is_master(const sf_communicator *comm) {
    return !comm || comm->rank == 0;
}

/* Jobs are dealt back and forth, which evens out a cost that rises along the list. */
static inline size_t sf_comm_owner(const sf_communicator *comm, size_t job) {
    const size_t ranks = comm ? (size_t)comm->ranks : 1, place = job % (2 * ranks);
    return place < ranks ? place : 2 * ranks - 1 - place;
}

static inline bool sf_comm_owns(const sf_communicator *comm, size_t job) {
    return !comm || sf_comm_owner(comm, job) == (size_t)comm->rank;
}

/* The bitwise OR over all ranks. A rank that does not `keep` it leaves its own bytes untouched. */
void sf_comm_or(const sf_communicator *comm, void *bytes, size_t size, bool keep);

/* All ranks take the master's bytes, since machines may round differently. */
void sf_comm_follow(const sf_communicator *comm, void *bytes, size_t size);

/* Gives every rank the first failing rank's status and error, so that none is left waiting. */
sf_status sf_comm_first_failure(const sf_communicator *comm, sf_status status, sf_error *error);

/* The same, in a form from which a checker sees that a rank's own failure is never SF_OK. */
static inline sf_status sf_comm_agree(const sf_communicator *comm, sf_status status,
                                      sf_error *error) {
    const sf_status first = sf_comm_first_failure(comm, status, error);
    return first != SF_OK ? first : status;
}

/* Whether no two ranks have `claimed`. */
bool sf_comm_is_sole(const sf_communicator *comm, bool claimed);

/* Copies the master's bytes into the other ranks' arenas. */
sf_status sf_comm_broadcast(const sf_communicator *comm, sf_arena *arena, unsigned char **bytes,
                            size_t *size, sf_error *error);

#endif
