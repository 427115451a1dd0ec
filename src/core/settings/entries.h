/* What the readers of settings files have in common: the entries that they find. */
#ifndef SF_SETTINGS_ENTRIES_H
#define SF_SETTINGS_ENTRIES_H

#include "base/sheet.h"
#include "settings/settings.h"

enum { SF_VALUE_SIZE = 4096 };

/* A file is read twice, since a later number can show what an earlier one means. */
typedef struct {
    const char *path;
    bool surveying; /* the first time, when nothing is stored */
    sf_notation notation;
    int given[SF_MOST_SETTINGS]; /* the line of each setting, or 0 */
    sf_settings *found;
} sf_entries;

typedef struct {
    int line;
    char separator; /* what follows the name; a quote if the value was quoted */
    char name[2 * SF_NAME_SIZE], value[SF_VALUE_SIZE];
    size_t length; /* of the value, which is cut off if this is SF_VALUE_SIZE or more */
} sf_file_entry;

/* In any letter case. SF_MOST_SETTINGS if there is none. */
size_t sf_entries_find(const char *name);
bool sf_entries_is_path(const char *name);
bool sf_entries_is_the_plugins(const char *name);

/* `first` says that the line might have been meant as a title. */
sf_status sf_entries_store(sf_entries *entries, sf_file_entry *item, bool first, sf_error *error);

/* file.c: turns a value such as { O2 0.233; N2 0.767; } into a list. */
void sf_entries_ungroup(sf_file_entry *item);

/* sheet.c: `taken` says whether the sheet's columns tell where the names and values are. */
sf_status sf_entries_from_sheet(sf_entries *entries, const sf_sheet *sheet, bool *taken,
                                sf_error *error);

#endif
