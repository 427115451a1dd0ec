/* The command line: a command's own flags, and one flag for each of the core's settings. */
#include "command.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMES = 128, NAME_SIZE = 64, TEXT_SIZE = 256 };

static size_t find_flag(const command *of, const char *name) {
    size_t i = 0;
    while (of->flags[i].name && strcmp(of->flags[i].name, name) != 0) {
        ++i;
    }
    return i;
}

const char *option(const options *given, const char *name) {
    return given->value[find_flag(given->command, name)];
}

/* The name of a setting or flag that is, or is nearest to, `word`. */
const char *suggest_setting(const char *word, const command *with_flags_of) {
    static char settings[MOST_NAMES][NAME_SIZE];
    const char *names[MOST_NAMES + MOST_FLAGS];
    size_t count = 0;
    while ((!with_flags_of || with_flags_of->takes_settings) && count < MOST_NAMES &&
           sf_setting_describe(count, SF_SETTING_NAME, settings[count], NAME_SIZE)) {
        names[count] = settings[count];
        ++count;
    }
    for (size_t i = 0; with_flags_of && with_flags_of->flags[i].name; ++i) {
        names[count++] = with_flags_of->flags[i].name;
    }
    return sf_suggest(word, count, names);
}

static exit_code refuse_flag(const char *word, const char *near, const command *of) {
    if (near) {
        return COMPLAIN(BAD_INPUT, "unknown flag '%s'. Did you mean --%s?", word, near);
    }
    return COMPLAIN(BAD_INPUT, "unknown flag '%s'; sprayflamelet %s --help lists them", word,
                    of->name);
}

static bool is_flag_of(const options *given, const char *name, const char *axis) {
    return strncmp(name, axis, strlen(axis)) == 0 &&
           strcmp(name + strlen(axis), given->command->axis_suffix) == 0;
}

const char *axis_option(const options *given, const sf_table *table, size_t axis) {
    const char *name = sf_table_axis_name(table, axis), *value = NULL;
    for (size_t i = 0; given->command->flags[i].name; ++i) {
        value = is_flag_of(given, given->command->flags[i].name, name) ? given->value[i] : value;
    }
    for (size_t i = 0; i < given->axis_count; ++i) {
        value = is_flag_of(given, given->axis[i].name, name) ? given->axis[i].value : value;
    }
    return value;
}

exit_code check_axis_flags(const options *given, const sf_table *table) {
    for (size_t i = 0; i < given->axis_count; ++i) {
        bool known = false;
        for (size_t a = 0; table && a < sf_table_axes(table); ++a) {
            known = known || is_flag_of(given, given->axis[i].name, sf_table_axis_name(table, a));
        }
        if (!known) {
            char word[NAME_SIZE + 2];
            snprintf(word, sizeof word, "--%s", given->axis[i].name);
            return refuse_flag(word, suggest_setting(word + 2, given->command), given->command);
        }
    }
    return DONE;
}

/* Reads the flag at words[*at], and moves on to its value if that is the next word. */
static exit_code parse_flag(int count, char **words, int *at, options *given) {
    const char *word = words[*at], *start = word + (word[1] == '-' ? 2 : 1);
    const char *value = strchr(start, '=');
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    if (strcmp(word, "-o") == 0) {
        snprintf(name, sizeof name, "output");
    }
    const char *near = suggest_setting(name, given->command);
    const bool known = near && strcmp(near, name) == 0,
               of_axis = !known && given->command->axis_suffix && word[1] == '-' &&
                         (value || (*at + 1 < count && strncmp(words[*at + 1], "--", 2) != 0)) &&
                         (!near || strlen(name) < 3 || *given->command->axis_suffix) &&
                         given->axis_count < MOST_FLAGS;
    if (!known && !of_axis) {
        return refuse_flag(word, near, given->command);
    }
    const size_t index = find_flag(given->command, name);
    const flag *own = &given->command->flags[index];
    if (own->name && !own->argument) {
        given->value[index] = "";
        return value ? COMPLAIN(BAD_INPUT, "--%s takes no value, but has '%s'", name, value + 1)
                     : DONE;
    }
    if (!value && (*at + 1 == count || strncmp(words[*at + 1], "--", 2) == 0)) {
        return COMPLAIN(BAD_INPUT, "%s needs a value", word);
    }
    value = value ? value + 1 : words[++*at];
    if (of_axis) {
        memcpy(given->axis[given->axis_count].name, name, sizeof name);
        given->axis[given->axis_count++].value = value;
        return DONE;
    }
    if (own->name) {
        given->value[index] = value;
        return DONE;
    }
    sf_error error;
    return report(sf_settings_set(given->settings, name, value, &error), &error);
}

static exit_code parse_words(int count, char **words, options *given) {
    for (int i = 0; i < count; ++i) {
        if (words[i][0] == '-' && words[i][1] != '\0') {
            const exit_code code = parse_flag(count, words, &i, given);
            if (code != DONE) {
                return code;
            }
        } else if (given->command->for_tables &&
                   (!option(given, "settings") || option(given, "settings") == words[i])) {
            given->value[find_flag(given->command, "settings")] = words[i];
        } else if (!given->command->takes_files) {
            return COMPLAIN(BAD_INPUT, "unexpected '%s'; %s takes only flags", words[i],
                            given->command->name);
        } else if (given->file_count == MOST_FILES) {
            return COMPLAIN(BAD_INPUT, "'%s' is one file more than the allowed %d", words[i],
                            MOST_FILES);
        } else {
            given->file[given->file_count++] = words[i];
        }
    }
    return DONE;
}

exit_code options_parse(int count, char **words, options *given) {
    exit_code code = parse_words(count, words, given);
    if (code != DONE || !given->command->takes_settings || !option(given, "settings")) {
        return code;
    }
    sf_error error;
    code = report(sf_settings_read(given->settings, option(given, "settings"), &error), &error);
    /* Once more, so that flags replace what the file says. */
    return code == DONE ? parse_words(count, words, given) : code;
}

bool serves(const char *use, const char *model, bool tables) {
    const char *found = strstr(use, model), *other = tables ? " flamelets" : " tables";
    return found && strncmp(found + strlen(model), other, strlen(other)) != 0;
}

static void describe_settings(const char *heading, bool tables, bool potential, bool two_way) {
    char text[SF_SETTING_USE + 1][TEXT_SIZE];
    printf("\n%s:\n", heading);
    for (size_t i = 0; sf_setting_describe(i, SF_SETTING_NAME, text[0], TEXT_SIZE); ++i) {
        for (sf_setting_field field = SF_SETTING_UNIT; field <= SF_SETTING_USE; ++field) {
            sf_setting_describe(i, field, text[field], TEXT_SIZE);
        }
        const char *use = text[SF_SETTING_USE];
        if (potential == serves(use, "potentialFlow", tables) &&
            two_way == serves(use, "twoWay", tables)) {
            printf("  --%-17s %s\n%22sallowed: %s\n%22sdefault: %s\n", text[SF_SETTING_NAME],
                   text[SF_SETTING_HELP], "", text[SF_SETTING_ALLOWED], "",
                   text[SF_SETTING_DEFAULT]);
        }
    }
}

void options_help(const command *about) {
    printf("Usage: sprayflamelet %s %s\n\n%s.\n\n", about->name, about->usage, about->summary);
    for (const flag *own = about->flags; own->name; ++own) {
        char left[NAME_SIZE];
        snprintf(left, sizeof left, "%s--%s %s", strcmp(own->name, "output") == 0 ? "-o, " : "",
                 own->name, own->argument ? own->argument : "");
        printf("  %-19s %s\n", left, own->help);
    }
    if (about->takes_settings) {
        describe_settings("Settings of both models", about->for_tables, true, true);
        describe_settings("Settings of potentialFlow", about->for_tables, true, false);
        describe_settings("Settings of twoWay", about->for_tables, false, true);
    }
}

size_t split_list(const char *text, char separator, char **items, size_t most) {
    size_t count = 0;
    items[0] = strdup(text);
    for (char *item = items[0]; item; ++count) {
        if (count > 0 && count < most) {
            items[count] = item;
        }
        item = strchr(item, separator);
        if (item) {
            *item++ = '\0';
        }
    }
    return count;
}

bool parse_number(const char *text, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && end[strspn(end, " \t")] == '\0' && isfinite(*value);
}
