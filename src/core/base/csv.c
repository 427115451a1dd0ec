/* Columns of numbers under a header, out of a sheet that may also hold titles, units and notes. */
#include "base/error.h"
#include "base/sheet.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_MIB = 256, MOST_CELLS = 1 << 25 };

struct sf_csv {
    sf_arena arena;
    size_t rows, columns;
    const char **cell;
};

static bool is_unit(const char *cell) {
    static const char *const units[] = {"-",  "K", "C",  "m",  "mm",  "um",  "cm",  "s",
                                        "ms", "W", "kg", "Pa", "kPa", "MPa", "bar", "l_c"};
    bool known =
        strchr("[(%", *cell) || strchr(cell, '/') || strstr(cell, "\xB0") || strstr(cell, "\xB5m");
    for (size_t k = 0; k < sizeof units / sizeof *units; ++k) {
        known = known || strcmp(cell, units[k]) == 0;
    }
    return known;
}

typedef enum { NOTE, NAMES, UNITS, LABELLED, NUMBERS } row_kind;

/* LABELLED is a word and a number: a row of a sweep over words, or a line of a title. */
static row_kind kind_of(const sf_row *row) {
    size_t filled = 0, numbers = 0, units = 0;
    bool leading = false;
    for (size_t k = 0; k < row->filled; ++k) {
        if (*row->cell[k]) {
            const bool number = sf_notation_observe(NULL, row->cell[k]);
            leading = filled++ == 0 ? number : leading;
            numbers += number;
            units += !number && is_unit(row->cell[k]);
        }
    }
    return numbers == 0                 ? (2 * units > filled ? UNITS
                                           : filled > 1       ? NAMES
                                                              : NOTE)
           : row->comment || filled < 2 ? NOTE
           : leading || numbers > 1     ? NUMBERS
                                        : LABELLED;
}

/* Titles come first, so it is the last row of names above the numbers. A comment serves only
 * where there is no other. NULL if there is none. */
static const sf_row *find_header(const sf_sheet *sheet) {
    const sf_row *names = NULL, *above_labels = NULL;
    for (const sf_row *row = sheet->row; row < sheet->row + sheet->rows; ++row) {
        const row_kind kind = kind_of(row);
        if (kind == NUMBERS && names) {
            return names;
        }
        above_labels = kind == LABELLED && names ? names : above_labels;
        if ((kind == NAMES &&
             (!row->comment || !names || names->comment || names->filled < row->filled)) ||
            (kind == UNITS && !names)) {
            names = row;
        }
    }
    return above_labels;
}

static sf_status read_columns(const char *path, sf_csv *csv, sf_error *error) {
    sf_sheet sheet = {.path = path, .setting = ""};
    char *text = NULL;
    SF_TRY(sf_text_read_up_to(&csv->arena, "", path, LARGEST_MIB, &text, error));
    SF_TRY(sf_sheet_split(&csv->arena, text, &sheet, error));
    const sf_row *header = find_header(&sheet), *end = sheet.row + sheet.rows;
    if (!header) {
        return sf_sheet_refuse(&sheet, 0, error, "has no rows below a header");
    }
    const size_t most = (size_t)(end - header);
    if (most * header->filled > MOST_CELLS) {
        return sf_sheet_refuse(&sheet, 0, error, "has %zu rows of %zu columns; allowed: %d cells",
                               most, header->filled, MOST_CELLS);
    }
    csv->cell = (const char **)sf_arena_take(&csv->arena, most * header->filled, sizeof *csv->cell);
    if (!csv->cell) {
        return SF_OUT_OF_MEMORY(error);
    }
    sf_sheet_observe(&sheet, (size_t)(header + 1 - sheet.row));
    size_t count = 0;
    for (const sf_row *row = header; row < end; ++row) {
        if (row > header) {
            if (row->comment || (csv->rows == 0 && kind_of(row) == UNITS)) {
                continue;
            }
            SF_TRY(sf_sheet_settle(&sheet, header, row, error));
            ++csv->rows;
        }
        for (size_t k = 0; k < header->filled; ++k) {
            if (*header->cell[k]) {
                csv->cell[count++] = sf_row_cell(row, k);
            }
        }
    }
    csv->columns = count / (csv->rows + 1);
    return SF_OK;
}

sf_status sf_csv_read(const char *path, sf_csv **csv, sf_error *error) {
    *csv = calloc(1, sizeof **csv);
    const sf_status status = *csv ? read_columns(path, *csv, error) : SF_OUT_OF_MEMORY(error);
    if (status != SF_OK) {
        sf_csv_destroy(*csv);
        *csv = NULL;
    }
    return status;
}

void sf_csv_destroy(sf_csv *csv) {
    if (csv) {
        sf_arena_free(&csv->arena);
        free(csv);
    }
}

const char *const *sf_csv_cells(const sf_csv *csv, size_t *rows, size_t *columns) {
    *rows = csv->rows;
    *columns = csv->columns;
    return csv->cell;
}
