/* Settings files: one setting a line, or the plugin's dictionary. docs/settings.md gives the form.
 */
#include "base/error.h"
#include "settings/settings.h"
#include "spray/fuel.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { VALUE_SIZE = 4096, MOST_WORDS = 32 };

typedef struct {
    const char *path, *at;
    int line;
    int given[SF_MOST_SETTINGS]; /* the line of each setting, or 0 */
    char notes;                  /* the separator, if a header has columns after the value */
    sf_settings *found;
} reader;

typedef struct {
    int line;
    char notes; /* the reader's, if this is a row of that table */
    char name[2 * SF_NAME_SIZE], value[VALUE_SIZE];
    size_t length; /* of the value, which is cut off if this is VALUE_SIZE or more */
} entry;

static bool is_in(char c, const char *set) { return c != '\0' && strchr(set, c); }

static bool is_among(const char *word, const char *const *words) {
    while (*words && !sf_text_same(word, *words)) {
        ++words;
    }
    return *words != NULL;
}

static bool is_number(const char *word) {
    double number = 0;
    return sf_text_number(word, &number);
}

static bool is_path(const char *name) {
    return is_among(
        name, (const char *[]){"fuel", "histogram", "mechanism", "thermo", "transport", NULL});
}

static bool is_the_plugins(const char *name) {
    return is_among(name, (const char *[]){"carrierPatches", "table", "fields", NULL});
}

/* SF_MOST_SETTINGS if there is none. */
static size_t find(const char *name) {
    for (int exact = 1; exact >= 0; --exact) {
        for (size_t i = 0; sf_declaration_at(i); ++i) {
            if ((exact ? strcmp : strcasecmp)(sf_declaration_at(i)->name, name) == 0) {
                return i;
            }
        }
    }
    return SF_MOST_SETTINGS;
}

/* ---- Scanning ---- */

static void advance(reader *in) {
    in->line += *in->at == '\n' || (*in->at == '\r' && in->at[1] != '\n');
    ++in->at;
}

static bool at_comment(const char *at) { return *at == '#' || (*at == '/' && is_in(at[1], "/*")); }

/* Passes comments and the characters of `blanks`, but no comment that is never closed. */
static void skip(reader *in, const char *blanks) {
    for (;;) {
        const char *end = in->at + is_in(*in->at, blanks);
        if (strncmp(in->at, "/*", 2) == 0) {
            end = strstr(in->at + 2, "*/");
            end = end ? end + 2 : in->at;
        } else if (at_comment(in->at) && strncmp(in->at, "#include", 8) != 0) {
            end = in->at + strcspn(in->at, "\r\n");
        }
        if (end == in->at) {
            return;
        }
        while (in->at < end) {
            advance(in);
        }
    }
}

static void put(entry *item, char c) {
    if (++item->length < VALUE_SIZE) {
        item->value[item->length - 1] = c;
        item->value[item->length] = '\0';
    }
}

/* This and the next are false if the end is missing. */
static bool read_quoted(reader *in, entry *item) {
    const char quote = *in->at++;
    for (; *in->at && !is_in(*in->at, "\r\n"); put(item, *in->at++)) {
        if ((*in->at == '\\' || *in->at == quote) && in->at[1] == quote) {
            ++in->at;
        } else if (*in->at == quote) {
            ++in->at;
            return true;
        }
    }
    return false;
}

/* { O2 0.233; N2 0.767; } becomes O2:0.233,N2:0.767, and (OH CO) becomes OH,CO. */
static bool read_group(reader *in, entry *item) {
    const char open = *in->at++, close = open == '{' ? '}' : ')';
    char gap = 0;
    for (size_t depth = 1; *in->at;) {
        const char *before = in->at;
        skip(in, " \t:=");
        if (is_in(*in->at, ";,\r\n")) {
            gap = ',';
            advance(in);
        } else if (in->at != before) {
            gap = open == '(' || gap == ',' ? ',' : ':';
        } else if (strncmp(in->at, "/*", 2) == 0) {
            break;
        } else if (*in->at == close && --depth == 0) {
            ++in->at;
            return true;
        } else {
            if (gap && item->length > 0) {
                put(item, gap);
            }
            gap = 0;
            depth += *in->at == open;
            if (*in->at != '"') {
                put(item, *in->at++);
            } else if (!read_quoted(in, item)) {
                return false;
            }
        }
    }
    return false;
}

/* After a comma, a number or NAME:NUMBER could be more of the value, so it is no note. */
static bool at_note(const char *at, char separator) {
    if (*at != separator) {
        return false;
    }
    char cell[2 * SF_NAME_SIZE];
    sf_list list;
    snprintf(cell, sizeof cell, "%.*s", (int)strcspn(at + 1, ",\r\n"), at + 1);
    return separator != ',' || !(is_number(cell) || sf_text_list(cell, &list));
}

static void read_bare(reader *in, entry *item) {
    const char *start = in->at, *end = start;
    /* Within a path, # and // are no comment. */
    for (const bool path = is_path(item->name); *in->at && !is_in(*in->at, ";}\r\n"); ++in->at) {
        if (at_note(in->at, item->notes) ||
            (at_comment(in->at) && (!path || in->at == start || is_in(in->at[-1], " \t,")))) {
            break;
        }
        end = is_in(*in->at, " \t,") ? end : in->at + 1;
    }
    while (start < end) {
        put(item, *start++);
    }
}

static void read_name(reader *in, entry *item) {
    in->at += is_in(*in->at, "\"'");
    const size_t length = strcspn(in->at, " \t\r\n=:;,{}(\"'");
    snprintf(item->name, sizeof item->name, "%.*s", (int)length, in->at);
    in->at += length;
    in->at += is_in(*in->at, "\"'") && is_in(in->at[1], " \t=:;,");
    item->line = in->line;
    item->notes = (char)(*in->at == in->notes ? in->notes : 0);
    item->value[0] = '\0';
    item->length = 0;
}

static bool read_value(reader *in, entry *item) {
    skip(in, " \t");
    in->at += is_in(*in->at, "=:;,");
    skip(in, " \t");
    reader ahead = *in;
    skip(&ahead, " \t\r\n");
    if (is_in(*ahead.at, "{(")) {
        *in = ahead;
        return read_group(in, item);
    }
    if (!is_in(*in->at, "\"'")) {
        read_bare(in, item);
        return true;
    }
    if (!read_quoted(in, item)) {
        return false;
    }
    if (is_in(*item->value, "{(") && is_in(in->at[-2], "})") && item->length < VALUE_SIZE) {
        /* A spreadsheet quotes a group that holds its separator. */
        entry group = {0};
        reader inside = {.at = item->value};
        if (read_group(&inside, &group) && *inside.at == '\0') {
            memcpy(item->value, group.value, sizeof group.value);
        }
    }
    return true;
}

/* ---- Titles ---- */

/* A built-in fuel, or a word that some setting offers. */
static bool is_known_value(const char *word) {
    bool known = sf_fuel_find(word) >= 0;
    for (size_t i = 0; !known && sf_declaration_at(i); ++i) {
        if (sf_declaration_at(i)->kind == SF_CHOICE) {
            char copy[128], *words[8];
            snprintf(copy, sizeof copy, "%s", sf_declaration_at(i)->allowed);
            for (size_t k = sf_text_split(copy, ",", words, 8); k-- > 0;) {
                known = known || (k < 8 && sf_text_same(words[k], word));
            }
        }
    }
    return known;
}

static bool is_near_a_name(const char *word) {
    const char *names[SF_MOST_SETTINGS];
    size_t count = 0;
    for (; sf_declaration_at(count); ++count) {
        names[count] = sf_declaration_at(count)->name;
    }
    return sf_suggest(word, count, names) != NULL;
}

/* A row such as "setting;value;unit". */
static bool read_header(reader *in) {
    const char *at = in->at + strspn(in->at, " ");
    const char separator = *at;
    at += strspn(at, " \t;,\"");
    if (strncasecmp(at, "value", 5) != 0) {
        return false;
    }
    at += strcspn(at, "\t;,\r\n");
    at += strspn(at, " \t;,\"");
    in->notes = (char)(is_in(separator, "\t;,") && *at && !is_in(*at, "\r\n") ? separator : 0);
    return true;
}

/* Whether a line that starts with no setting's name could not be a mistyped setting either. */
static bool is_title(const char *text) {
    char line[VALUE_SIZE], *words[MOST_WORDS];
    size_t length = 0;
    for (; text[length] && !is_in(text[length], "\r\n") && length + 1 < sizeof line; ++length) {
        if (length > 0 && is_in(text[length - 1], " \t;,") && at_comment(text + length)) {
            break;
        }
        line[length] = text[length];
    }
    line[length] = '\0';
    const char *rest = line + strcspn(line, " \t=:;,");
    const bool parted = *rest == '\t' || is_in(rest[strspn(rest, " ")], "=:;,");
    rest += strspn(rest, " \t:;,");
    sf_list list;
    if (strncasecmp(line, "sep=", 4) == 0) { /* Excel's hint */
        return length <= 5;
    }
    if (strpbrk(line, "{}") || at_comment(line) || *rest == '(' || (*rest == '=' && *line != '=') ||
        sf_text_list(rest, &list)) {
        return false;
    }
    const bool joined = strchr(line, ';'), capital = !islower((unsigned char)*line);
    const size_t count = sf_text_split(line, " \t=:;,", words, MOST_WORDS);
    if (count == 0 || count > MOST_WORDS || (count > 1 && sf_text_same(words[1], "settings"))) {
        return true;
    }
    for (size_t k = 1; k < count; ++k) {
        /* After a name of a word or two, a value and at most its unit; or a further entry. */
        if ((is_number(words[k]) && ((k <= 2 && count <= k + 2) || (k == 1 && parted))) ||
            (joined && k + 1 < count && find(words[k]) < SF_MOST_SETTINGS)) {
            return false;
        }
    }
    const char *last = words[count - 1], *suffix = strrchr(last, '.');
    if ((suffix && isalpha((unsigned char)suffix[1]) && (count <= 3 || strchr(words[1], '/'))) ||
        (is_near_a_name(words[0]) &&
         (count <= 2 || !capital || isdigit((unsigned char)*words[1])))) {
        return false;
    }
    return count > 3 ||
           (!is_known_value(last) &&
            (count == 3 || (!strpbrk(last, "0123456789/") && (count == 1 || capital))));
}

/* ---- Entries ---- */

static void resolve_path(const char *file, entry *item) {
    const char *slash = strrchr(file, '/');
    char beside[VALUE_SIZE];
    struct stat about;
    if (slash && is_path(item->name) && *item->value != '/' &&
        !(sf_text_same(item->name, "fuel") && sf_fuel_find(item->value) >= 0) &&
        snprintf(beside, sizeof beside, "%.*s/%s", (int)(slash - file), file, item->value) <
            VALUE_SIZE &&
        stat(beside, &about) == 0 && !S_ISDIR(about.st_mode)) {
        memcpy(item->value, beside, sizeof beside);
    }
}

static bool has_decimal_comma(const char *value) {
    for (const char *at = strchr(value, ','); at; at = strchr(at + 1, ',')) {
        if (at > value && isdigit((unsigned char)at[-1]) && isdigit((unsigned char)at[1])) {
            return true;
        }
    }
    return false;
}

static sf_status store(reader *in, entry *item, bool first, sf_error *error) {
    const size_t index = find(item->name);
    const bool known = index < SF_MOST_SETTINGS;
    const char *name = known ? sf_declaration_at(index)->name : item->name;
    if (known && in->given[index]) {
        return SF_REFUSE(
            error, name,
            "'%s', line %d: %s is '%.400s', but line %d gave it as '%.400s'; allowed: once",
            in->path, item->line, name, item->value, in->given[index], in->found->value[index]);
    }
    resolve_path(in->path, item);
    sf_error cause;
    const sf_status status = sf_settings_set(in->found, name, item->value, &cause);
    if (status != SF_OK) {
        sf_error_write(
            error, name, "'%s', line %d: %s%s", in->path, item->line, cause.message,
            !known && first ? ". If this line is a title, start it with #"
            : known && has_decimal_comma(item->value)
                ? ". A comma in a number is ambiguous: it could mark decimals or thousands"
                : "");
    } else if (known) {
        in->given[index] = item->line;
    }
    return status;
}

static sf_status read_entries(reader *in, sf_error *error) {
    int block = 0; /* the line on which an open sprayFlameletCoeffs began */
    for (bool begun = false; skip(in, " \t\r\n;,"), *in->at;) {
        const char *start = in->at;
        if (block && *start == '}') {
            block = 0;
            ++in->at;
            continue;
        }
        if (*start == '"' && at_comment(start + 1)) { /* as a spreadsheet quotes a comment */
            in->at += strcspn(start, "\r\n");
            continue;
        }
        entry item;
        read_name(in, &item);
        if (!block && sf_text_same(item.name, "sprayFlameletCoeffs")) {
            skip(in, " \t\r\n;,");
            block = *in->at == '{' ? item.line : 0;
            in->at += block > 0;
            begun = true;
            continue;
        }
        const bool known = find(item.name) < SF_MOST_SETTINGS;
        const bool passed = !known && is_the_plugins(item.name);
        const bool header = !begun && !known && !passed && read_header(in);
        if (header || (!begun && !known && !passed && is_title(start))) {
            begun = header;
            in->at += strcspn(in->at, "\r\n");
            continue;
        }
        if (!*item.name || at_comment(start)) {
            return SF_REFUSE(error, "",
                             "'%s', line %d has '%.*s'; allowed: a setting's name and its value",
                             in->path, item.line, (int)strcspn(start, "\r\n"), start);
        }
        if (!read_value(in, &item) || item.length >= VALUE_SIZE) {
            return SF_REFUSE(error, item.name,
                             "'%s', line %d: %s is '%.80s'; allowed: up to %d characters, with "
                             "each quote and bracket closed",
                             in->path, item.line, item.name, item.value, VALUE_SIZE - 1);
        }
        if (!passed) {
            SF_TRY(store(in, &item, !begun, error));
        }
        in->at += item.notes && *in->at == item.notes ? strcspn(in->at, "\r\n") : 0;
        begun = true;
    }
    return block ? SF_REFUSE(error, "", "'%s', line %d: sprayFlameletCoeffs lacks its closing }",
                             in->path, block)
           : memcmp(in->given, (int[SF_MOST_SETTINGS]){0}, sizeof in->given) == 0
               ? SF_REFUSE(error, "",
                           "'%s' holds no settings; allowed are lines such as 'fuel ethanol'",
                           in->path)
               : SF_OK;
}

sf_status sf_settings_read(sf_settings *settings, const char *path, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    char *text = NULL;
    SF_TRY(sf_text_read(&arena, "", path, &text, error));
    reader in = {.path = path, .at = text, .line = 1};
    SF_TRY(sf_settings_create(&in.found, error));
    const sf_status status = read_entries(&in, error);
    for (size_t i = 0; status == SF_OK && i < SF_MOST_SETTINGS; ++i) {
        if (in.given[i]) {
            char *old = settings->value[i];
            settings->value[i] = in.found->value[i];
            in.found->value[i] = old;
        }
    }
    sf_settings_destroy(in.found);
    return status;
}
