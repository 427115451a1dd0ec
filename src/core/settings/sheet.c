/* Settings in a spreadsheet's columns, in any order, or in two of its rows. */
#include "base/error.h"
#include "settings/entries.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static const size_t NONE = SIZE_MAX;

static bool is_setting(const char *cell) { return sf_entries_find(cell) < SF_MOST_SETTINGS; }

static bool is_comment(const char *cell) { return *cell == '#' || strncmp(cell, "//", 2) == 0; }

/* The first filled cell from `column` on that starts with `word`. */
static size_t find_cell(const sf_row *row, size_t column, const char *word) {
    for (; column < row->filled; ++column) {
        if (*row->cell[column] && strncasecmp(row->cell[column], word, strlen(word)) == 0) {
            return column;
        }
    }
    return NONE;
}

/* By their letters alone, so that 1/s is s^-1, and J/kg/K is J/(kg K). Nothing is any unit. */
static bool is_unit(const char *given, const char *unit) {
    char letters[2][SF_NAME_SIZE] = {"", ""};
    for (size_t k = 0; k < 2; ++k) {
        size_t count = 0;
        for (const char *at = k ? unit : given; *at && count + 1 < SF_NAME_SIZE; ++at) {
            if (isalpha((unsigned char)*at) || (unsigned char)*at > 0xC2 || *at == '\xB5' ||
                *at == '%') {
                letters[k][count++] = *at;
            }
        }
    }
    return *unit ? !*letters[0] || sf_text_same(letters[0], letters[1]) : !strchr(given, '%');
}

static sf_status store(sf_entries *entries, sf_file_entry *item, const char *unit,
                       sf_error *error) {
    const size_t index = sf_entries_find(item->name);
    if (index < SF_MOST_SETTINGS && !is_unit(unit, sf_declaration_at(index)->unit)) {
        const char *own = sf_declaration_at(index)->unit;
        return SF_REFUSE(error, item->name, "'%s', line %d: %s has the unit '%.40s'; allowed: %s",
                         entries->path, item->line, item->name, unit, *own ? own : "none");
    }
    item->length = strlen(item->value);
    if (item->length + 1 == SF_VALUE_SIZE) {
        return SF_REFUSE(error, item->name,
                         "'%s', line %d: %s is too long; allowed: under %d characters",
                         entries->path, item->line, item->name, SF_VALUE_SIZE - 1);
    }
    for (char *at = item->value; (at = strchr(at, ' ')); ++at) {
        if (is_comment(at + 1) &&
            (!sf_entries_is_path(item->name) || at[2] == ' ' || at[2] == '/')) {
            for (; at > item->value && at[-1] == ' '; --at) {
            }
            *at = '\0';
            break;
        }
    }
    sf_entries_ungroup(item);
    return sf_entries_store(entries, item, false, error);
}

static sf_file_entry entry_of(const sf_sheet *sheet, int line, const char *name,
                              const char *value) {
    sf_file_entry item = {.line = line, .separator = (char)(sheet->separator == ';' ? ';' : '"')};
    snprintf(item.name, sizeof item.name, "%s", name);
    snprintf(item.value, sizeof item.value, "%s", value);
    return item;
}

/* Returns how many further cells it takes. After a comma, a number or NAME:NUMBER could be more of
 * the value, and so could anything within brackets. */
static size_t join_cells(const sf_sheet *sheet, const sf_row *row, size_t column,
                         sf_file_entry *item) {
    size_t k = column + 1;
    for (; k < row->filled && strlen(item->value) + 1 < sizeof item->value; ++k) {
        sf_list list;
        const bool open = *item->value && strchr("{(", *item->value) && !strpbrk(item->value, "})");
        const bool number =
            sf_notation_observe(NULL, row->cell[k]) && strpbrk(item->value, "0123456789");
        if (!open && (sheet->separator != ',' || !(number || sf_text_list(row->cell[k], &list)))) {
            break;
        }
        item->separator = ',';
        sf_text_append(item->value, sizeof item->value, "%c%s", sheet->separator, row->cell[k]);
    }
    return k - column - 1;
}

typedef struct {
    size_t name, value, unit;
    bool notes; /* the header goes on after the name and the value */
} columns;

static sf_status read_rows(sf_entries *entries, const sf_sheet *sheet, const sf_row *first,
                           columns at, sf_error *error) {
    for (const sf_row *row = first; row < sheet->row + sheet->rows; ++row) {
        const char *value = sf_row_cell(row, at.value);
        if (row->comment || is_comment(row->cell[find_cell(row, 0, "")])) {
            continue;
        }
        sf_file_entry item = entry_of(sheet, row->line, "", value);
        const size_t shift = at.value < row->count ? join_cells(sheet, row, at.value, &item) : 0;
        const char *name = sf_row_cell(row, at.name + (at.name > at.value ? shift : 0));
        const bool units = row == first && strchr("-[(", *name) && !strpbrk(value, "0123456789");
        if (units || is_comment(name) || !(*name || *value)) {
            continue;
        }
        const size_t more =
            find_cell(row, (at.name > at.value ? at.name : at.value) + shift + 1, "");
        if (!at.notes && more != NONE && !is_comment(row->cell[more])) {
            return sf_sheet_refuse(sheet, row->line, error,
                                   "has '%s' in a column without a heading, such as unit or note",
                                   row->cell[more]);
        }
        snprintf(item.name, sizeof item.name, "%s", name);
        const size_t unit = at.unit + (at.unit != NONE && at.unit > at.value ? shift : 0);
        SF_TRY(store(entries, &item, sf_row_cell(row, unit), error));
    }
    return SF_OK;
}

/* Names side by side, with their values in the last row, and perhaps their units between. */
static sf_status read_across(sf_entries *entries, const sf_row *names, const sf_sheet *sheet,
                             sf_error *error) {
    const sf_row *values = sheet->row + sheet->rows - 1;
    if (values->filled > names->filled) {
        return sf_sheet_settle(sheet, names, values, error);
    }
    for (size_t k = 0; k < names->filled; ++k) {
        sf_file_entry item = entry_of(sheet, values->line, names->cell[k], sf_row_cell(values, k));
        if (*item.name || *item.value) {
            SF_TRY(
                store(entries, &item, values > names + 1 ? sf_row_cell(names + 1, k) : "", error));
        }
    }
    return SF_OK;
}

sf_status sf_entries_from_sheet(sf_entries *entries, const sf_sheet *sheet, bool *taken,
                                sf_error *error) {
    const sf_row *header = NULL, *row = sheet->row, *end = row + sheet->rows;
    size_t name = NONE, names = 0;
    /* The first row with a setting's name in a cell of its own shows the layout. */
    for (*taken = false; row < end && names == 0; row += names == 0) {
        for (size_t k = row->filled; !row->comment && !is_comment(*row->cell) && k-- > 0;) {
            names += is_setting(row->cell[k]);
            name = is_setting(row->cell[k]) ? k : name;
        }
        header = names == 0 && row->filled > 1 && find_cell(row, 0, "value") != NONE &&
                         (!row->comment || !header)
                     ? row
                     : header;
    }
    if (names == 0 || sheet->separator == ' ') {
        return SF_OK;
    }
    const size_t lead = find_cell(row, 0, ""), next = find_cell(row, lead + 1, "");
    if (header && !header->comment && name != find_cell(header, 0, "value")) {
        *taken = true;
        columns at = {name, find_cell(header, 0, "value"), find_cell(header, 0, "unit"), false};
        if (name > at.value) { /* an unquoted list may have moved this row's name */
            sf_file_entry item = entry_of(sheet, 0, "", row->cell[at.value]);
            at.name -= join_cells(sheet, row, at.value, &item);
        }
        at.notes = header->filled > at.name + 1 && header->filled > at.value + 1;
        return read_rows(entries, sheet, header + 1, at, error);
    }
    if (name == next && row == sheet->row && !strpbrk(row->cell[lead], " =")) {
        *taken = true;
        return read_rows(entries, sheet, row, (columns){name, lead, NONE, false}, error);
    }
    *taken = name == lead && is_setting(sf_row_cell(row, next)) &&
             (end - row == 2 || end - row == 3) && !is_setting(sf_row_cell(end - 1, lead));
    return *taken ? read_across(entries, row, sheet, error) : SF_OK;
}
