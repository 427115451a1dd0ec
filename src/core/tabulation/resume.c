#include "tabulation/resume.h"

#include "base/hash.h"
#include "table/sections.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PREFIX "flamelet-"

enum { NAME_SIZE = SF_PATH_SIZE + 300 };

void sf_resume_open(const char *path, uint64_t origin, sf_resume *resume) {
    resume->origin = origin;
    struct stat about;
    if (!path || (stat(path, &about) == 0 && !S_ISREG(about.st_mode)) ||
        (size_t)snprintf(resume->folder, SF_PATH_SIZE, "%s.partial", path) >= SF_PATH_SIZE) {
        resume->folder[0] = '\0';
    }
}

/* A flamelet is saved as it lies in memory, so its layout is a part of the name. */
static void name_of(const sf_resume *resume, sf_member which, char *name) {
    const double numbers[] = {which.kind, which.mixture, which.strain, which.loading,
                              sizeof(sf_profiles)};
    snprintf(name, NAME_SIZE, "%s/" PREFIX "%016" PRIx64, resume->folder,
             sf_hash(resume->origin, numbers, sizeof numbers));
}

sf_profiles *sf_resume_load(const sf_resume *resume, sf_member which) {
    SF_SCOPED_ARENA(arena);
    char name[NAME_SIZE];
    name_of(resume, which, name);
    unsigned char *bytes = NULL;
    size_t size = 0;
    sf_sections list;
    const sf_section *section = NULL;
    if (!*resume->folder || sf_sections_load(name, &arena, &bytes, &size, NULL) != SF_OK ||
        sf_sections_list(bytes, size, name, &list, NULL) != SF_OK ||
        sf_sections_find(&list, "flamelet", 1, sizeof(sf_profiles), SIZE_MAX, &section, NULL) !=
            SF_OK) {
        return NULL;
    }
    sf_profiles *flamelet = malloc(section->count);
    if (flamelet && sf_sections_unpack(&list, section, flamelet, 1, NULL) == SF_OK &&
        sf_profiles_size(flamelet) == section->count && sf_member_is(flamelet->is, which)) {
        return flamelet;
    }
    free(flamelet);
    return NULL;
}

void sf_resume_save(const sf_resume *resume, const sf_profiles *flamelet) {
    if (!*resume->folder || flamelet->status != SF_OK) {
        return;
    }
    SF_SCOPED_ARENA(arena);
    char name[NAME_SIZE];
    name_of(resume, flamelet->is, name);
    unsigned char *bytes = NULL;
    size_t size = 0;
    sf_sections list;
    list.count = 0;
    sf_sections_add(&list, "flamelet", 1, sf_profiles_size(flamelet), flamelet);
    mkdir(resume->folder, 0777);
    if (sf_sections_pack(&list, SF_ALONE, &arena, &bytes, &size, NULL) == SF_OK) {
        sf_file_replace(name, bytes, size, false, NULL);
    }
}

void sf_resume_remove(const char *path) {
    sf_resume resume;
    sf_resume_open(path, 0, &resume);
    DIR *folder = opendir(resume.folder);
    if (!folder) {
        return;
    }
    for (const struct dirent *entry = NULL; (entry = readdir(folder));) {
        if (strncmp(entry->d_name, PREFIX, strlen(PREFIX)) == 0) {
            unlinkat(dirfd(folder), entry->d_name, 0);
        }
    }
    closedir(folder);
    rmdir(resume.folder);
}
