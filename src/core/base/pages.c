/* Shared pages never have a name in any file system, so they go with the last process that holds
 * them, however it ends. The first rank of a machine makes them, and the others open its descriptor
 * by way of /proc. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for syscall, madvise and
                    // MAP_ANONYMOUS

#include "base/pages.h"

#include "base/hash.h"
#include "base/parallel.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Where a rank keeps its pages, and how to recognise them. All zero if it has none. */
typedef struct {
    uint64_t process, descriptor, device, inode;
} offer;

static sf_pages map(size_t size, int descriptor) {
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       descriptor < 0 ? MAP_PRIVATE | MAP_ANONYMOUS : MAP_SHARED, descriptor, 0);
    return (sf_pages){start == MAP_FAILED ? NULL : start, size};
}

static sf_pages take_own(size_t size) {
#ifdef MADV_HUGEPAGE
    /* Large pages spare the look-up most of its address translations. */
    const size_t large = (size_t)1 << 21;
    const sf_pages pages = map(size < large / 4 ? size : size + 2 * large, -1);
    if (pages.start) {
        madvise(pages.start, pages.size, MADV_HUGEPAGE);
    }
    return pages;
#else
    return map(size, -1);
#endif
}

/* The same for processes of one user that see each other under one kernel. 0 if it is unknown. */
static uint64_t machine(void) {
    char boot[40] = "";
    struct stat processes;
    FILE *file = fopen("/proc/sys/kernel/random/boot_id", "r");
    const bool known =
        file && fgets(boot, sizeof boot, file) && stat("/proc/self/ns/pid", &processes) == 0;
    if (file) {
        fclose(file);
    }
    const uint64_t place[] = {known ? processes.st_ino : 0, geteuid()};
    return known ? sf_hash(sf_hash(SF_HASH_START, boot, sizeof boot), place, sizeof place) | 1 : 0;
}

static int first_on_machine(const sf_communicator *comm, uint64_t *machines) {
    machines[comm->rank] = machine();
    sf_comm_or(comm, machines, (size_t)comm->ranks * sizeof *machines, true);
    int first = 0;
    while (machines[first] != machines[comm->rank]) {
        ++first;
    }
    return machines[comm->rank] ? first : comm->rank;
}

/* Returns the descriptor, which must stay open until the others have come, or -1. */
static int create(size_t size, sf_pages *pages, offer *made) {
#ifdef SYS_memfd_create
    /* The C library has the function, and a name for its flag, only since glibc 2.27. */
    const unsigned close_on_exec = 1;
    const int descriptor = (int)syscall(SYS_memfd_create, "sprayFlamelet", close_on_exec);
#else
    const int descriptor = -1;
#endif
    struct stat about;
    /* Pages that are only promised would kill the process when there turn out to be none. */
    if (descriptor >= 0 && fstat(descriptor, &about) == 0 &&
        posix_fallocate(descriptor, 0, (off_t)size) == 0) {
        *pages = map(size, descriptor);
        *made = (offer){pages->start ? (uint64_t)getpid() : 0, (uint64_t)descriptor, about.st_dev,
                        about.st_ino};
    }
    return descriptor;
}

static bool is_offered(const struct stat *about, const offer *from, size_t size) {
    return about->st_dev == from->device && about->st_ino == from->inode &&
           (size_t)about->st_size == size;
}

static sf_pages join(const offer *from, size_t size) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/fd/%ld", (long)from->process, (long)from->descriptor);
    struct stat about;
    const int descriptor =
        from->process && stat(path, &about) == 0 && is_offered(&about, from, size)
            ? open(path, O_RDWR | O_CLOEXEC)
            : -1;
    sf_pages pages = {NULL, 0};
    if (descriptor >= 0) {
        pages = map(size, descriptor);
        close(descriptor);
    }
    return pages;
}

static sf_pages take_shared(const sf_communicator *comm, size_t size, bool *fill) {
    SF_SCOPED_ARENA(arena);
    const size_t ranks = (size_t)comm->ranks;
    uint64_t *machines = sf_arena_take(&arena, ranks, sizeof *machines);
    offer *offers = sf_arena_take(&arena, ranks, sizeof *offers);
    sf_pages pages = {NULL, 0};
    if (sf_comm_agree(comm, machines && offers ? SF_OK : SF_NO_MEMORY, NULL) != SF_OK) {
        return pages;
    }
    const int first = first_on_machine(comm, machines);
    *fill = first == comm->rank;
    const int descriptor = *fill ? create(size, &pages, offers + first) : -1;
    sf_comm_or(comm, offers, ranks * sizeof *offers, true);
    pages = *fill ? pages : join(offers + first, size);
    sf_comm_agree(comm, SF_OK, NULL);
    if (descriptor >= 0) {
        close(descriptor);
    }
    return pages;
}

sf_pages sf_pages_take(const sf_communicator *comm, size_t size, bool *fill) {
    const sf_pages shared = comm ? take_shared(comm, size, fill) : (sf_pages){NULL, 0};
    if (shared.start) {
        return shared;
    }
    *fill = true;
    return take_own(size);
}

void sf_pages_release(sf_pages *pages) {
    if (pages->start) {
        munmap(pages->start, pages->size);
        pages->start = NULL;
    }
}
