/* Measured droplet sizes. docs/theory/flamelets.md gives the file's form. */
#include "base/error.h"
#include "base/sheet.h"
#include "spray/sizes.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HEADING_SIZE = 256 };

typedef struct {
    const sf_row *header;
    size_t lower, upper, weight; /* the columns of a bin's edges, which are one for its diameter */
    double unit;                 /* [m], or 0 if none is given */
    bool by_number;
} layout;

/* Whether a heading holds one of these words. Those of four letters or more may go on. */
static bool has_word(const char *text, const char *const *words) {
    char heading[HEADING_SIZE];
    snprintf(heading, sizeof heading, "%s", text);
    for (char *at = heading; *at; ++at) {
        /* The micro sign, in whatever encoding, is the only such character that a unit holds. */
        *at = (char)((unsigned char)*at > 127 || *at == '?'
                         ? (tolower((unsigned char)at[1]) == 'm' ? 'u' : ' ')
                         : tolower(*at));
    }
    for (; *words; ++words) {
        const size_t length = strlen(*words);
        for (const char *at = strstr(heading, *words); at; at = strstr(at + 1, *words)) {
            if ((at == heading || !isalpha((unsigned char)at[-1])) &&
                (length > 3 || !isalpha((unsigned char)at[length]))) {
                return true;
            }
        }
    }
    return false;
}
#define HAS_WORD(text, ...) has_word(text, (const char *[]){__VA_ARGS__, NULL})

static double unit_of(const char *heading) {
    return HAS_WORD(heading, "um", "micro", "mum")    ? 1e-6
           : HAS_WORD(heading, "mm", "milli")         ? 1e-3
           : HAS_WORD(heading, "nm", "nano")          ? 1e-9
           : HAS_WORD(heading, "cm", "centi")         ? 1e-2
           : HAS_WORD(heading, "inch", "in]", "in)")  ? 0.0254
           : HAS_WORD(heading, "m", "metre", "meter") ? 1
                                                      : 0;
}

/* Of several columns that could serve, the first does. */
static bool read_header(const sf_row *row, layout *form) {
    const size_t none = row->filled;
    size_t diameter = none;
    layout found = {row, none, none, none, 0, false};
    for (size_t k = row->filled; k-- > 0;) {
        const char *heading = row->cell[k];
        const bool number = HAS_WORD(heading, "count", "number", "n");
        if (!*heading || HAS_WORD(heading, "cumul", "cum", "undersize", "oversize", "density") ||
            (number && HAS_WORD(heading, "bin number", "class number"))) {
            continue;
        }
        if (number || HAS_WORD(heading, "mass", "volume", "vol")) {
            found.weight = k;
            found.by_number = number;
        } else if (HAS_WORD(heading, "diameter", "size", "d")) {
            *(HAS_WORD(heading, "lower", "min", "minimum", "from") ? &found.lower
              : HAS_WORD(heading, "upper", "max", "maximum", "to") ? &found.upper
                                                                   : &diameter) = k;
        }
    }
    if (diameter < none || found.lower == none || found.upper == none) {
        found.lower = found.upper = diameter < none      ? diameter
                                    : found.lower < none ? found.lower
                                                         : found.upper;
    }
    if (found.lower == none || found.weight == none) {
        return false;
    }
    found.unit = unit_of(row->cell[found.lower]);
    found.unit = found.unit > 0 ? found.unit : unit_of(row->cell[found.upper]);
    *form = found;
    return true;
}

static bool has_digit(const char *cell) { return strpbrk(cell, "0123456789") != NULL; }

/* A title can read like a header, so the last one above the droplets counts. */
static bool find_header(const sf_sheet *sheet, layout *form) {
    for (const sf_row *row = sheet->row; row < sheet->row + sheet->rows; ++row) {
        if (!(row->comment && form->header && !form->header->comment &&
              row->filled < form->header->filled) &&
            !read_header(row, form) && form->header && !row->comment &&
            sf_notation_observe(NULL, sf_row_cell(row, form->lower)) &&
            has_digit(sf_row_cell(row, form->weight))) {
            break;
        }
    }
    return form->header != NULL;
}

static sf_status read_units(const sf_sheet *sheet, const sf_row *row, layout *form,
                            sf_error *error) {
    const char *cell = sf_row_cell(row, form->lower);
    const double unit = unit_of(cell);
    if (unit > 0 ? form->unit > 0 && unit != form->unit : cell[strspn(cell, "-[]()")] != '\0') {
        return sf_sheet_refuse(
            sheet, row->line, error,
            "has '%s' under '%s'; allowed: a number, or one unit of m, cm, mm, um and nm", cell,
            form->header->cell[form->lower]);
    }
    form->unit = unit > 0 ? unit : form->unit;
    return SF_OK;
}

static sf_status read_bin(const sf_sheet *sheet, const sf_row *row, const layout *form,
                          bool percent, sf_bin *bin, sf_error *error) {
    SF_TRY(sf_sheet_settle(sheet, form->header, row, error));
    const size_t columns[] = {form->lower, form->upper, form->weight};
    double values[3];
    for (size_t k = 0; k < 3; ++k) {
        const char *cell = sf_row_cell(row, columns[k]);
        if (!sf_text_number(cell, &values[k])) {
            return sf_sheet_refuse(sheet, row->line, error,
                                   "has '%s' under '%s'; allowed: a number", cell,
                                   form->header->cell[columns[k]]);
        }
    }
    *bin = (sf_bin){(0.5 * values[0] + 0.5 * values[1]) * (form->unit > 0 ? form->unit : 1),
                    percent ? values[2] / 100 : values[2]};
    if (bin->mass < 0 || bin->mass > 1e30 ||
        (bin->mass > 0 && (bin->diameter < 0.999e-7 || bin->diameter > 2e-3))) {
        return sf_sheet_refuse(
            sheet, row->line, error,
            "has the diameter %g m and the weight %g; allowed are 1e-7 to 2e-3 m, "
            "and weights from 0. For micrometres, head the column 'diameter [um]'",
            bin->diameter, bin->mass);
    }
    if (bin->mass > 0 && form->by_number) {
        bin->mass *= pow(1e6 * bin->diameter, 3);
    }
    return SF_OK;
}

/* Takes the sign off a weight such as 12.5 %. */
static bool cut_percent(const sf_row *row, size_t column) {
    char *sign = column < row->count ? strchr(row->cell[column], '%') : NULL;
    if (!sign || sign[1] != '\0') {
        return false;
    }
    do {
        *sign = '\0';
    } while (sign > row->cell[column] && strchr(" \xA0", *--sign));
    return true;
}

static sf_status read_bins(sf_arena *arena, sf_sheet *sheet, layout *form, sf_bin *bins,
                           size_t *count, sf_error *error) {
    const size_t first = (size_t)(form->header + 1 - sheet->row);
    bool *percent = sf_arena_take(arena, sheet->rows, sizeof *percent), begun = false;
    if (!percent) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t i = first; i < sheet->rows; ++i) {
        percent[i] = cut_percent(sheet->row + i, form->weight);
    }
    sf_sheet_observe(sheet, first);
    for (size_t i = first; i < sheet->rows && *count <= SF_MOST_BINS; ++i) {
        const sf_row *row = sheet->row + i;
        const char *diameter = sf_row_cell(row, form->lower);
        const bool units = !begun && !has_digit(diameter);
        if (row->comment ? !units || unit_of(diameter) == 0 || strchr(diameter, ' ')
                         : !has_digit(diameter) &&
                               HAS_WORD(*diameter ? diameter : *row->cell, "total", "sum")) {
            continue;
        }
        /* A 1 may be the unit of a count, but only beside that of the diameter. */
        if (units && (unit_of(diameter) > 0 || !has_digit(sf_row_cell(row, form->weight)))) {
            SF_TRY(read_units(sheet, row, form, error));
            continue;
        }
        begun = true;
        SF_TRY(read_bin(sheet, row, form, percent[i], bins + *count, error));
        *count += bins[*count].mass > 1e-200;
    }
    return SF_OK;
}

static int by_diameter(const void *a, const void *b) {
    const double left = ((const sf_bin *)a)->diameter, right = ((const sf_bin *)b)->diameter;
    return (left > right) - (left < right);
}

sf_status sf_sizes_read(const char *path, size_t classes, sf_sizes *sizes, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_sheet sheet = {.path = path, .setting = "histogram"};
    char *text = NULL;
    SF_TRY(sf_text_read_up_to(&arena, sheet.setting, path, SF_SMALL_FILE_MIB, &text, error));
    SF_TRY(sf_sheet_split(&arena, text, &sheet, error));
    layout form = {0};
    if (!find_header(&sheet, &form)) {
        return sf_sheet_refuse(&sheet, 0, error,
                               "has no header that says what its numbers are; it needs a column "
                               "'diameter', and one named 'count', 'mass' or 'volume'");
    }
    sf_bin bins[SF_MOST_BINS + 1];
    size_t count = 0;
    SF_TRY(read_bins(&arena, &sheet, &form, bins, &count, error));
    if (count == 0 || count > SF_MOST_BINS) {
        return sf_sheet_refuse(&sheet, 0, error, "has %s rows with droplets; allowed: 1 to %d",
                               count ? "too many" : "no", SF_MOST_BINS);
    }
    qsort(bins, count, sizeof *bins, by_diameter);
    sf_sizes_merge(count, bins, classes, sizes);
    return SF_OK;
}
