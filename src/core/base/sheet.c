#include "base/sheet.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_LINES = 1 << 22, MOST_CELLS = 1 << 25, VOTING_LINES = 1000 };

static bool is_in(char c, const char *set) { return c != '\0' && strchr(set, c); }

/* With its blank, since a spreadsheet's #N/A is no comment. */
static bool at_comment(const char *at) { return at[0] == '#' && strchr(" \t\r\n", at[1]); }

/* Semicolons and tabs count ahead of commas, which may mark decimals. */
static char separator_of(const char *line, size_t length) {
    bool quoted = false, tab = false, comma = false, gap = false;
    for (size_t i = 0; i < length; ++i) {
        quoted ^= line[i] == '"';
        if (quoted) {
            continue;
        }
        if (line[i] == ';') {
            return ';';
        }
        if (i > 0 && i + 1 < length && !is_in(line[i - 1], ", \t")) {
            const size_t next = i + strspn(line + i, " \t");
            const bool parts = next > i && next < length && line[next] != ',';
            tab = tab || (parts && memchr(line + i, '\t', next - i));
            gap = gap || parts;
        }
        comma = comma || line[i] == ',';
    }
    const bool numeric = strspn(line, "0123456789+-.,eE ") >= length;
    return (char)(tab ? '\t' : comma && !(gap && numeric) ? ',' : gap ? ' ' : 0);
}

/* That of most lines. Titles and notes may hold any, so lines that start with a number decide. */
static char find_separator(const char *text) {
    static const char choices[] = ";\t, ";
    if (strncasecmp(text + (*text == '"'), "sep=", 4) == 0 &&
        is_in(text[4 + (*text == '"')], ";\t,|")) {
        return text[4 + (*text == '"')]; /* Excel's hint */
    }
    size_t votes[sizeof choices] = {0}, best = 0;
    for (size_t lines = 0; *(text += strspn(text, " \t\r\n")) && lines < VOTING_LINES; ++lines) {
        const size_t length = strcspn(text, "\r\n");
        const size_t k = (size_t)(strchr(choices, separator_of(text, length)) - choices);
        const bool numeric = is_in(text[strspn(text, "\";,+-.")], "0123456789");
        votes[k] += *text == '#' ? 0 : numeric ? 8 : choices[k] == ' ' ? 0 : 1;
        text += length;
    }
    for (size_t k = 1; choices[k]; ++k) {
        best = votes[k] > votes[best] ? k : best;
    }
    return (char)(votes[best] ? choices[best] : ',');
}

/* The quote that closes the one at `at` and ends its cell, or NULL. */
static char *closing_quote(char *at, char separator) {
    do {
        at = strchr(at + 1, '"');
    } while (at && at[1] == '"' && ++at);
    for (const char *next = at ? at + 1 : NULL; next; ++next) {
        if (*next == separator || strchr("\r\n", *next)) {
            return at;
        }
        if (!is_in(*next, " \t")) {
            break;
        }
    }
    return NULL;
}

char sf_sheet_cut(char **cursor, char separator, char **cell) {
    char *from = *cursor + strspn(*cursor, separator == '\t' ? " " : " \t"), *to = from;
    const char *close = *from == '"' ? closing_quote(from, separator) : NULL;
    *cell = from;
    if (close) {
        for (++from; from < close; from += 1 + (*from == '"')) {
            *to++ = *from;
        }
        ++from;
    }
    for (; !strchr("\r\n", *from); *to++ = *from++) {
        /* Between blanks, a unit in brackets stays with its heading. */
        if (separator == ' ' ? is_in(*from, " \t") && !is_in(from[1], " \t[(")
                             : *from == separator) {
            break;
        }
    }
    const char end = (char)(is_in(*from, " \t") ? separator : *from);
    *cursor = from + (end != '\0') + (end == '\r' && from[1] == '\n');
    while (to > *cell && is_in(to[-1], " \t")) {
        --to;
    }
    *to = '\0';
    *cell += strspn(*cell, " \t");
    return end;
}

static size_t line_ends(const char *text) {
    size_t count = 0;
    for (; *text; ++text) {
        count += *text == '\n' || (*text == '\r' && text[1] != '\n');
    }
    return count;
}

sf_status sf_sheet_split(sf_arena *arena, char *text, sf_sheet *sheet, sf_error *error) {
    const char separator = sheet->separator = find_separator(text);
    sheet->notation = (sf_notation){.either = is_in(separator, ";\t")};
    const size_t lines = line_ends(text) + 1;
    size_t cells = lines;
    for (const char *at = text; *at; ++at) {
        cells += separator == ' ' ? is_in(*at, " \t") && !is_in(at[1], " \t") : *at == separator;
    }
    if (lines > MOST_LINES || cells > MOST_CELLS) {
        return sf_sheet_refuse(sheet, 0, error, "has %zu lines and %zu cells; allowed: %d and %d",
                               lines, cells, MOST_LINES, MOST_CELLS);
    }
    char **cell = (char **)sf_arena_take(arena, cells, sizeof *cell);
    sheet->row = sf_arena_take(arena, lines, sizeof *sheet->row);
    if (!cell || !sheet->row) {
        return SF_OUT_OF_MEMORY(error);
    }
    sheet->rows = 0;
    for (int line = 1; *text; ++line) {
        sf_row row = {cell, line, at_comment(text + strspn(text, " ")), 0, 0};
        text += row.comment ? strspn(text, " ") + 1 : 0;
        for (char end = separator; end == separator; ++cell) {
            end = sf_sheet_cut(&text, separator, cell);
            ++row.count;
            row.filled = **cell ? row.count : row.filled;
            line += (int)line_ends(*cell);
        }
        row.comment = row.comment || strncmp(*row.cell, "# ", 2) == 0; /* within quotes */
        sheet->row[sheet->rows] = row;
        sheet->rows += row.filled > 0;
    }
    return SF_OK;
}

void sf_sheet_observe(sf_sheet *sheet, size_t first) {
    for (const sf_row *row = sheet->row + first; row < sheet->row + sheet->rows; ++row) {
        for (size_t k = 0; !row->comment && k < row->filled; ++k) {
            sf_notation_observe(&sheet->notation, row->cell[k]);
        }
    }
}

sf_status sf_sheet_settle(const sf_sheet *sheet, const sf_row *header, const sf_row *row,
                          sf_error *error) {
    /* Commas and blanks also stand within numbers, so with them no row may leave cells out. */
    const bool exact = is_in(sheet->separator, ", ");
    if (row->filled > header->filled || (exact && row->count < header->filled)) {
        const bool more = row->filled > header->filled;
        return sf_sheet_refuse(sheet, row->line, error, "has %zu cells, but the header has %zu%s",
                               more ? row->filled : row->count, header->filled,
                               !exact ? ""
                               : more ? ". Is there a decimal comma, or a mark between thousands?"
                                      : ". Is one left out?");
    }
    for (size_t k = 0; k < row->filled; ++k) {
        char plain[SF_NUMBER_SIZE];
        const sf_reading reading = sf_notation_plain(&sheet->notation, row->cell[k], plain);
        if (reading == SF_AMBIGUOUS) {
            return sf_sheet_refuse(sheet, row->line, error, "has '%s', " SF_AMBIGUOUS_ADVICE,
                                   row->cell[k]);
        }
        if (reading == SF_NUMBER) {
            memcpy(row->cell[k], plain, strlen(plain) + 1);
        }
    }
    return SF_OK;
}

sf_status sf_sheet_refuse(const sf_sheet *sheet, int line, sf_error *error, const char *format,
                          ...) {
    char cause[1024], place[32] = "";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line > 0) {
        snprintf(place, sizeof place, ", line %d", line);
    }
    return SF_REFUSE(error, sheet->setting, "%s%s'%s'%s %s", sheet->setting,
                     *sheet->setting ? ": " : "", sheet->path, place, cause);
}
