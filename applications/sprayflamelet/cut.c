/* From flags to the named inputs of a table, and from those to its states. */
#include "slice.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

bool is_table(const char *path) {
    const char *suffix = strrchr(path, '.');
    struct stat about;
    char start[4] = "";
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rb") : NULL;
    const bool signed_so =
        file && fread(start, 1, 4, file) == 4 && memcmp(start, "\x89SFT", 4) == 0;
    if (file) {
        fclose(file);
    }
    return signed_so || (suffix && strcasecmp(suffix, ".sft") == 0);
}

const char *input_name(const sf_table *table, size_t index) {
    static const char *const others[] = {"s", "chiZ", "c"};
    const size_t axes = sf_table_axes(table);
    return index < axes       ? sf_table_axis_name(table, index)
           : index < axes + 3 ? others[index - axes]
                              : NULL;
}

const char *input_option(const options *given, const sf_table *table, size_t index) {
    return index < sf_table_axes(table) ? axis_option(given, table, index)
                                        : option(given, input_name(table, index));
}

exit_code read_input(const char *name, const char *text, double *value) {
    return parse_number(text, value)
               ? DONE
               : COMPLAIN(BAD_INPUT, "--%s is '%s'; allowed: a number", name, text);
}

static size_t find(const cut *at, const char *name) {
    size_t k = 0;
    while (k < at->count && strcmp(at->name[k], name) != 0) {
        ++k;
    }
    return k;
}

void cut_fix(cut *at, const char *name, double value) {
    const size_t k = find(at, name);
    at->count += k == at->count;
    at->name[k] = name, at->value[k] = value;
}

bool cut_has(const cut *at, const char *name) { return find(at, name) < at->count; }

exit_code cut_states(const sf_table *table, const cut *at, const char *along, size_t count,
                     const double *values, sf_flamelet **states) {
    *states = NULL;
    double *room = calloc(at->count * count + 1, sizeof *room);
    if (!room) {
        return COMPLAIN(FAILED, "out of memory");
    }
    const char *names[MOST_INPUTS + 1];
    const double *inputs[MOST_INPUTS + 1];
    for (size_t k = 0; k < at->count; ++k) {
        names[k] = at->name[k], inputs[k] = room + k * count;
        for (size_t i = 0; i < count; ++i) {
            room[k * count + i] = at->value[k];
        }
    }
    names[at->count] = along, inputs[at->count] = values;
    sf_error error;
    const sf_status status =
        sf_table_states(table, count, at->count + (along != NULL), names, inputs, states, &error);
    free(room);
    return report(status, &error);
}
