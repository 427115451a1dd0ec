#include "settings/entries.h"

#include "base/error.h"
#include "spray/fuel.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool is_among(const char *word, const char *const *words) {
    while (*words && !sf_text_same(word, *words)) {
        ++words;
    }
    return *words != NULL;
}

bool sf_entries_is_path(const char *name) {
    return is_among(name, (const char *[]){"fuel", "flamelets", "histogram", "mechanism", "thermo",
                                           "transport", NULL});
}

bool sf_entries_is_the_plugins(const char *name) {
    return is_among(name, (const char *[]){"carrierPatches", "table", "fields", "ignition", NULL});
}

size_t sf_entries_find(const char *name) {
    for (int exact = 1; exact >= 0; --exact) {
        for (size_t i = 0; sf_declaration_at(i); ++i) {
            if ((exact ? strcmp : strcasecmp)(sf_declaration_at(i)->name, name) == 0) {
                return i;
            }
        }
    }
    return SF_MOST_SETTINGS;
}

static void resolve_path(const char *file, sf_file_entry *item) {
    const char *slash = strrchr(file, '/');
    char beside[SF_VALUE_SIZE];
    struct stat about;
    if (slash && sf_entries_is_path(item->name) && *item->value != '/' &&
        !(sf_text_same(item->name, "fuel") && sf_fuel_find(item->value) >= 0) &&
        snprintf(beside, sizeof beside, "%.*s/%s", (int)(slash - file), file, item->value) <
            SF_VALUE_SIZE &&
        stat(beside, &about) == 0 && !S_ISDIR(about.st_mode)) {
        memcpy(item->value, beside, sizeof beside);
    }
}

/* O2:0,233,N2:0,767. Digits alone are no name, and no number in a list reaches a thousand. */
static void point_list(char *value) {
    static const char digits[] = "0123456789";
    for (char *at = strchr(value, ':'); at; at = strchr(at + 1, ':')) {
        char *number = at + 1 + strspn(at + 1, " "), *mark = number + strspn(number, digits);
        if (mark > number && *mark == ',' && isdigit((unsigned char)mark[1]) &&
            strchr(", ", mark[1 + strspn(mark + 1, digits)])) {
            *mark = '.';
        }
    }
}

/* What parts the name from the value could also part two values. */
static bool could_be_two(const sf_file_entry *item) {
    return item->separator == ',' ? strchr(item->value, ',') != NULL
                                  : !strchr(";\t\"", item->separator) && strchr(item->value, ' ');
}

/* Settings are often typed, in mixed notations. So a lone mark is never taken for thousands, and it
 * is taken for decimals if the other reading is more than the setting allows. False if in doubt. */
static bool settle_number(const sf_entries *entries, const sf_declaration *setting,
                          sf_file_entry *item) {
    const bool comma = strchr(item->value, ',');
    char plain[SF_NUMBER_SIZE], decimals[SF_NUMBER_SIZE], thousands[SF_NUMBER_SIZE];
    if (sf_notation_plain(&(sf_notation){.point = !comma, .comma = comma}, item->value, decimals) ==
        SF_NO_NUMBER) {
        return true;
    }
    if (could_be_two(item)) {
        return !comma;
    }
    sf_notation_plain(&(sf_notation){.point = comma, .comma = !comma}, item->value, thousands);
    sf_notation notation = entries->notation;
    notation.either = item->separator == ';';
    sf_notation_plain(&notation, item->value, plain);
    double large = 0;
    if (strcmp(plain, decimals) != 0 && sf_text_number(thousands, &large) &&
        large <= setting->most) {
        return false;
    }
    memcpy(item->value, decimals, sizeof decimals);
    return true;
}

sf_status sf_entries_store(sf_entries *entries, sf_file_entry *item, bool first, sf_error *error) {
    const size_t index = sf_entries_find(item->name);
    const sf_declaration *setting = index < SF_MOST_SETTINGS ? sf_declaration_at(index) : NULL;
    const char *name = setting ? setting->name : item->name;
    const bool numeric = setting && (setting->kind == SF_REAL || setting->kind == SF_INTEGER);
    if (!setting && sf_entries_is_the_plugins(name)) {
        return SF_OK;
    }
    if (entries->surveying) {
        sf_notation_observe(&entries->notation, numeric && !could_be_two(item) ? item->value : "");
        return SF_OK;
    }
    if (setting && entries->given[index]) {
        return SF_REFUSE(
            error, name,
            "'%s', line %d: %s is '%.400s', but line %d gave it as '%.400s'; allowed: once",
            entries->path, item->line, name, item->value, entries->given[index],
            entries->found->value[index]);
    }
    if (numeric && !settle_number(entries, setting, item)) {
        return SF_REFUSE(error, name, "'%s', line %d: %s is '%s', " SF_AMBIGUOUS_ADVICE,
                         entries->path, item->line, name, item->value);
    }
    if (setting && (setting->kind == SF_COMPOSITION || setting->kind == SF_NUMBERS ||
                    strcmp(name, "fuel") == 0)) {
        point_list(item->value);
    }
    resolve_path(entries->path, item);
    sf_error cause;
    const sf_status status = sf_settings_set(entries->found, name, item->value, &cause);
    if (status != SF_OK) {
        sf_error_write(error, name, "'%s', line %d: %s%s", entries->path, item->line, cause.message,
                       !setting && first ? ". If this line is a title, start it with #" : "");
    } else if (setting) {
        entries->given[index] = item->line;
    }
    return status;
}
