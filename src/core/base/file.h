/* Files that are replaced whole or not at all. */
#ifndef SF_BASE_FILE_H
#define SF_BASE_FILE_H

#include "sprayflamelet.h"

enum { SF_PATH_SIZE = 4200 };

/* Fails as a write to this path would, without changing anything. */
sf_status sf_file_check_writable(const char *path, sf_error *error);

/* With `durable`, the bytes reach the disk before they take the earlier file's place, and the new
 * name does before this returns. */
sf_status sf_file_replace(const char *path, const void *bytes, size_t size, bool durable,
                          sf_error *error);

#endif
