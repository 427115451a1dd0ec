#include "base/file.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    char target[SF_PATH_SIZE], temporary[SF_PATH_SIZE + 48]; /* no temporary for a device */
    int descriptor;
} draft;

/* Returns 0, or the cause of failure. */
static int begin(const char *path, draft *file) {
    struct stat earlier;
    const bool exists = stat(path, &earlier) == 0;
    file->temporary[0] = '\0';
    if (exists && !S_ISREG(earlier.st_mode)) {
        file->descriptor = open(path, O_WRONLY);
        return file->descriptor < 0 ? errno : 0;
    }
    /* Through a link, replace the file that it points to. */
    if (exists && (access(path, W_OK) != 0 || !realpath(path, file->target))) {
        return errno;
    }
    if (!exists && (size_t)snprintf(file->target, SF_PATH_SIZE, "%s", path) >= SF_PATH_SIZE) {
        return ENAMETOOLONG;
    }
    /* Jobs on other machines may have the same process number. */
    for (int attempt = 0; attempt < 1000; ++attempt) {
        snprintf(file->temporary, sizeof file->temporary, "%s.%ld-%d.tmp", file->target,
                 (long)getpid(), attempt);
        file->descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (file->descriptor >= 0 || errno != EEXIST) {
            break;
        }
    }
    if (file->descriptor < 0) {
        return errno;
    }
    if (exists) {
        fchmod(file->descriptor, earlier.st_mode & 0777);
    }
    return 0;
}

/* Makes a file's new name last. Not every folder may be read, nor every file system synced. */
static int sync_folder(char *path) {
    const int descriptor = open(dirname(path), O_RDONLY | O_DIRECTORY);
    if (descriptor < 0) {
        return 0;
    }
    const int cause = fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP ? errno : 0;
    close(descriptor);
    return cause;
}

static sf_status outcome(const char *path, int cause, sf_error *error) {
    return cause ? SF_UNWRITTEN(error, "cannot write '%s': %s", path, strerror(cause)) : SF_OK;
}

sf_status sf_file_check_writable(const char *path, sf_error *error) {
    struct stat earlier;
    if (stat(path, &earlier) == 0 && S_ISFIFO(earlier.st_mode)) {
        return SF_OK; /* Closing a pipe would end its reader. */
    }
    draft file = {.descriptor = -1};
    const int cause = begin(path, &file);
    if (!cause) {
        close(file.descriptor);
        unlink(file.temporary);
    }
    return outcome(path, cause, error);
}

sf_status sf_file_replace(const char *path, const void *bytes, size_t size, bool durable,
                          sf_error *error) {
    draft file = {.descriptor = -1};
    int cause = begin(path, &file);
    SF_TRY(outcome(path, cause, error));
    for (size_t done = 0; !cause && done < size;) {
        const ssize_t written = write(file.descriptor, (const char *)bytes + done, size - done);
        cause = written < 0 && errno != EINTR ? errno : 0;
        done += written > 0 ? (size_t)written : 0;
    }
    const bool regular = file.temporary[0] != '\0';
    cause = !cause && regular && durable && fsync(file.descriptor) != 0 ? errno : cause;
    cause = close(file.descriptor) != 0 && !cause ? errno : cause;
    cause = !cause && regular && rename(file.temporary, file.target) != 0 ? errno : cause;
    if (cause) {
        unlink(file.temporary);
    } else if (regular && durable) {
        cause = sync_folder(file.target);
    }
    return outcome(path, cause, error);
}
