/* Preloaded into a command, it reports each fsync and rename on standard error. */
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for syscall

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

int fsync(int descriptor) {
    struct stat about;
    const int folder = fstat(descriptor, &about) == 0 && S_ISDIR(about.st_mode);
    fprintf(stderr, "called fsync %s\n", folder ? "folder" : "file");
    return (int)syscall(SYS_fsync, descriptor);
}

int rename(const char *from, const char *to) {
    fprintf(stderr, "called rename %s\n", to);
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
