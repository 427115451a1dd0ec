/* The settings as the entries of a CFD code's dictionary, one at a time. file.c reads a whole one.
 */
#include "base/error.h"
#include "settings/entries.h"
#include "spray/fuel.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool is_there(const char *name, const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && (!S_ISDIR(about.st_mode) || strcmp(name, "flamelets") == 0);
}

sf_status sf_settings_set_entry(sf_settings *settings, const char *folder, const char *name,
                                const char *value, sf_error *error) {
    if (!sf_declaration_at(sf_declaration_find(name)) && sf_entries_is_the_plugins(name)) {
        return SF_OK;
    }
    char inside[SF_VALUE_SIZE];
    const bool there = sf_entries_is_path(name) && sf_fuel_find(value) < 0 &&
                       !is_there(name, value) &&
                       snprintf(inside, sizeof inside, "%s/%s", folder, value) < SF_VALUE_SIZE &&
                       is_there(name, inside);
    return sf_settings_set(settings, name, there ? inside : value, error);
}

static void write_value(const char *name, const char *value, char *text, size_t size) {
    const bool quoted = strcmp(name, "histogram") == 0 || strpbrk(value, "/ "),
               list = !quoted && strchr(value, ':');
    sf_text_append(text, size, quoted ? "\"" : list ? "{ " : "");
    for (; *value; ++value) {
        sf_text_append(text, size,
                       list && *value == ':'     ? " "
                       : list && *value == ','   ? "; "
                       : quoted && *value == '"' ? "\\%c"
                                                 : "%c",
                       *value);
    }
    sf_text_append(text, size, quoted ? "\";" : list ? "; }" : ";");
}

const char *sf_settings_entry(const sf_settings *settings, size_t index, char *text, size_t size) {
    for (size_t k = 0; sf_declaration_at(k); ++k) {
        if (settings->value[k] && index-- == 0) {
            const char *name = sf_declaration_at(k)->name;
            snprintf(text, size, "%-15s ", name);
            write_value(name, settings->value[k], text, size);
            return name;
        }
    }
    return NULL;
}
