/* The flamelets of an unfinished table, one file each, in a folder beside it. They only save time,
 * so a file that cannot be written or read back is solved again. */
#ifndef SF_TABULATION_RESUME_H
#define SF_TABULATION_RESUME_H

#include "base/file.h"
#include "tabulation/profiles.h"

typedef struct {
    char folder[SF_PATH_SIZE]; /* empty to keep nothing */
    uint64_t origin;           /* the hash of what the table is made from */
} sf_resume;

/* `path` is the table's, or NULL. */
void sf_resume_open(const char *path, uint64_t origin, sf_resume *resume);

/* To be freed by the caller. NULL if it has not been saved. */
sf_profiles *sf_resume_load(const sf_resume *resume, sf_member which);
void sf_resume_save(const sf_resume *resume, const sf_profiles *flamelet);

void sf_resume_remove(const char *path);

#endif
