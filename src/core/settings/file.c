/* Settings files: one setting a line, or the plugin's dictionary. docs/reference/settings.md gives
 * the form.
 */
#include "base/error.h"
#include "settings/entries.h"
#include "spray/fuel.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_WORDS = 32 };

typedef struct {
    const char *at;
    int line;
} reader;

typedef sf_file_entry entry;

static bool is_in(char c, const char *set) { return c != '\0' && strchr(set, c); }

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
    if (++item->length < SF_VALUE_SIZE) {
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

void sf_entries_ungroup(entry *item) {
    entry group = {0};
    reader inside = {.at = item->value};
    if (is_in(*item->value, "{(") && read_group(&inside, &group) && *inside.at == '\0') {
        memcpy(item->value, group.value, sizeof group.value);
    }
}

static void read_bare(reader *in, entry *item) {
    const char *start = in->at, *end = start;
    /* Within a path, # and // are no comment. */
    for (const bool path = sf_entries_is_path(item->name); *in->at && !is_in(*in->at, ";}\r\n");
         ++in->at) {
        if (at_comment(in->at) && (!path || in->at == start || is_in(in->at[-1], " \t,"))) {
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
    item->value[0] = '\0';
    item->length = 0;
}

static bool read_value(reader *in, entry *item) {
    item->separator = *in->at == '\t' ? '\t' : ' ';
    skip(in, " \t");
    if (is_in(*in->at, "=:;,")) {
        item->separator = *in->at++;
        skip(in, item->separator == ';'   ? "; "
                 : item->separator == ',' ? ", "
                                          : ""); /* empty columns */
    }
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
    item->separator = (char)(item->separator == ';' ? ';' : '"');
    sf_entries_ungroup(item); /* A spreadsheet quotes a group that holds its separator. */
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

/* A row such as "setting;value". */
static bool at_header(const char *at) {
    return strncasecmp(at + strspn(at, " \t;,\""), "value", 5) == 0;
}

/* Whether a line that starts with no setting's name could not be a mistyped setting either. */
static bool is_title(const char *text) {
    char line[SF_VALUE_SIZE], *words[MOST_WORDS];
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
        if ((sf_notation_observe(NULL, words[k]) &&
             ((k <= 2 && count <= k + 2) || (k == 1 && parted))) ||
            (joined && k + 1 < count && sf_entries_find(words[k]) < SF_MOST_SETTINGS)) {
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

static sf_status read_lines(sf_entries *entries, reader *in, sf_error *error) {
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
        const bool known = sf_entries_find(item.name) < SF_MOST_SETTINGS;
        const bool passed = !known && sf_entries_is_the_plugins(item.name);
        const bool header = !begun && !known && !passed && at_header(in->at);
        if (header || (!begun && !known && !passed && is_title(start))) {
            begun = header;
            in->at += strcspn(in->at, "\r\n");
            continue;
        }
        if (!*item.name || at_comment(start)) {
            return SF_REFUSE(error, "",
                             "'%s', line %d has '%.*s'; allowed: a setting's name and its value",
                             entries->path, item.line, (int)strcspn(start, "\r\n"), start);
        }
        if (!read_value(in, &item) || item.length >= SF_VALUE_SIZE) {
            return SF_REFUSE(error, item.name,
                             "'%s', line %d: %s is '%.80s'; allowed: up to %d characters, with "
                             "each quote and bracket closed",
                             entries->path, item.line, item.name, item.value, SF_VALUE_SIZE - 1);
        }
        SF_TRY(sf_entries_store(entries, &item, !begun, error));
        begun = true;
    }
    return block ? SF_REFUSE(error, "", "'%s', line %d: sprayFlameletCoeffs lacks its closing }",
                             entries->path, block)
                 : SF_OK;
}

static sf_status read_entries(sf_arena *arena, sf_entries *entries, sf_error *error) {
    char *text = NULL;
    SF_TRY(sf_text_read_up_to(arena, "", entries->path, SF_SMALL_FILE_MIB, &text, error));
    const size_t size = strlen(text) + 1;
    char *cells = sf_arena_take(arena, size, 1);
    if (!cells) {
        return SF_OUT_OF_MEMORY(error);
    }
    sf_sheet sheet = {.path = entries->path, .setting = ""};
    SF_TRY(sf_sheet_split(arena, memcpy(cells, text, size), &sheet, error));
    sf_status status = SF_OK;
    for (int pass = 0; pass < 2; ++pass) {
        bool taken = false;
        entries->surveying = pass == 0;
        status = sf_entries_from_sheet(entries, &sheet, &taken, error);
        status = taken ? status : read_lines(entries, &(reader){text, 1}, error);
    }
    return status == SF_OK &&
                   memcmp(entries->given, (int[SF_MOST_SETTINGS]){0}, sizeof entries->given) == 0
               ? SF_REFUSE(error, "",
                           "'%s' holds no settings; allowed are lines such as 'fuel ethanol'",
                           entries->path)
               : status;
}

sf_status sf_settings_read(sf_settings *settings, const char *path, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_entries entries = {.path = path};
    SF_TRY(sf_settings_create(&entries.found, error));
    const sf_status status = read_entries(&arena, &entries, error);
    for (size_t i = 0; status == SF_OK && i < SF_MOST_SETTINGS; ++i) {
        if (entries.given[i]) {
            char *old = settings->value[i];
            settings->value[i] = entries.found->value[i];
            entries.found->value[i] = old;
        }
    }
    sf_settings_destroy(entries.found);
    return status;
}
