#include "base/parallel.h"

#include "base/error.h"

#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

enum { CHUNK_WORDS = 1 << 15 };

sf_workers sf_workers_of(int threads, const sf_communicator *comm) {
#ifdef _OPENMP
    /* The other cores belong to the other ranks. */
    threads = threads > 0 ? threads : comm && comm->ranks > 1 ? 1 : omp_get_max_threads();
#else
    threads = 1;
#endif
    return (sf_workers){threads, comm && comm->ranks > 1 ? comm : NULL, NULL};
}

void sf_comm_or(const sf_communicator *comm, void *bytes, size_t size, bool keep) {
    uint64_t words[CHUNK_WORDS];
    for (size_t done = 0; comm && done < size; done += sizeof words) {
        const size_t part = size - done < sizeof words ? size - done : sizeof words;
        const size_t count = (part + sizeof *words - 1) / sizeof *words;
        words[count - 1] = 0;
        memcpy(words, (char *)bytes + done, part);
        comm->merge(comm->context, words, count);
        if (keep) {
            memcpy((char *)bytes + done, words, part);
        }
    }
}

void sf_comm_follow(const sf_communicator *comm, void *bytes, size_t size) {
    if (!sf_comm_is_master(comm)) {
        memset(bytes, 0, size);
    }
    sf_comm_or(comm, bytes, size, true);
}

sf_status sf_comm_first_failure(const sf_communicator *comm, sf_status status, sf_error *error) {
    uint64_t failed = status != SF_OK;
    sf_comm_or(comm, &failed, sizeof failed, true);
    if (!comm || !failed) {
        return status;
    }
    /* Bit by bit from the top, ranks drop out if a lower one has failed too. */
    bool first = status != SF_OK;
    for (int bit = 30; bit >= 0; --bit) {
        const bool low = !((comm->rank >> bit) & 1);
        uint64_t any_low = first && low;
        sf_comm_or(comm, &any_low, sizeof any_low, true);
        first = first && (low || !any_low);
    }
    struct {
        sf_status status;
        sf_error error;
    } outcome = {first ? status : SF_OK, {"", ""}};
    if (first && error) {
        sf_error_write(&outcome.error, error->setting, "%s", error->message);
    }
    sf_comm_or(comm, &outcome, sizeof outcome, true);
    sf_error_write(error, outcome.error.setting, "%s", outcome.error.message);
    return outcome.status;
}

bool sf_comm_is_sole(const sf_communicator *comm, bool claimed) {
    const uint64_t rank = comm ? (uint64_t)comm->rank : 0;
    uint64_t bits[] = {claimed ? rank : 0, claimed ? ~rank : 0};
    sf_comm_or(comm, bits, sizeof bits, true);
    return (bits[0] & bits[1]) == 0;
}

sf_status sf_comm_broadcast(const sf_communicator *comm, sf_arena *arena, unsigned char **bytes,
                            size_t *size, sf_error *error) {
    const bool master = sf_comm_is_master(comm);
    *size = master ? *size : 0;
    sf_comm_or(comm, size, sizeof *size, true);
    *bytes = master ? *bytes : sf_arena_take(arena, *size + 1, 1);
    SF_TRY(sf_comm_agree(comm, *bytes || master ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    sf_comm_or(comm, *bytes, *size, !master);
    return SF_OK;
}
