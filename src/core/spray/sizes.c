#include "spray/sizes.h"

#include "base/error.h"
#include "base/text.h"
#include "numerics/scalar.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BINS = 4000, MOST_COLUMNS = 32 };

typedef struct {
    double diameter, mass;
} bin;

/* Each class takes the Sauter diameter of its part of the mass, so the spray keeps its surface.
 * The classes at both ends are narrower: they light the flame, and they reach furthest. */
static void merge(size_t count, const bin *bins, size_t classes, sf_sizes *sizes) {
    double total = 0;
    for (size_t i = 0; i < count; ++i) {
        total += bins[i].mass;
    }
    sizes->count = count < classes ? count : classes;
    for (size_t c = 0; c < sizes->count; ++c) {
        if (count <= classes) {
            sizes->diameter[c] = bins[c].diameter;
            sizes->fraction[c] = bins[c].mass / total;
            continue;
        }
        const double low = 0.5 - 0.5 * cos(M_PI * (double)c / (double)classes);
        const double high = 0.5 - 0.5 * cos(M_PI * (double)(c + 1) / (double)classes);
        double passed = 0, surface = 0;
        for (size_t i = 0; i < count; ++i) {
            const double after = passed + bins[i].mass / total;
            surface += sf_max(sf_min(after, high) - sf_max(passed, low), 0) / bins[i].diameter;
            passed = after;
        }
        sizes->fraction[c] = high - low;
        sizes->diameter[c] = (high - low) / surface;
    }
}

void sf_sizes_rosin_rammler(double size, double spread, double largest, size_t classes,
                            sf_sizes *sizes) {
    bin bins[MOST_BINS];
    const double top = sf_min(largest / size, pow(20, 1 / spread));
    double before = 0;
    for (size_t i = 0; i < MOST_BINS; ++i) {
        const double below = -expm1(-pow(top * sf_square((double)(i + 1) / MOST_BINS), spread));
        bins[i] = (bin){size * top * sf_square(((double)i + 0.5) / MOST_BINS), below - before};
        before = below;
    }
    merge(MOST_BINS, bins, classes, sizes);
}

typedef struct {
    char separator;
    size_t columns, filled, diameter, weight;
    double unit;
    bool by_number;
} layout;

/* Whether a lower-case heading holds one of these words. */
static bool has_word(const char *heading, const char *const *words) {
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

/* Cuts a row into its cells, in place. `filled` leaves out the empty ones at its end. */
static size_t split_row(char *line, char separator, char *cells[MOST_COLUMNS], size_t *filled) {
    size_t count = 0;
    *filled = 0;
    for (bool more = true; more; ++count) {
        char *end = line, *cell = NULL;
        for (bool quoted = false; *end && (quoted || *end != separator); ++end) {
            quoted ^= *end == '"';
        }
        more = *end != '\0';
        *end = '\0';
        *filled = sf_text_split(line, "", &cell, 1) ? count + 1 : *filled;
        if (count < MOST_COLUMNS) {
            cells[count] = cell ? cell : end;
        }
        line = end + 1;
    }
    return count;
}

static double unit_of(const char *heading) {
    static const struct {
        const char *words[3];
        double metres;
    } units[] = {{{"um", "micro"}, 1e-6},
                 {{"mm", "milli"}, 1e-3},
                 {{"nm", "nano"}, 1e-9},
                 {{"cm", "centi"}, 1e-2}};
    for (size_t k = 0; k < sizeof units / sizeof *units; ++k) {
        if (has_word(heading, units[k].words)) {
            return units[k].metres;
        }
    }
    return 1;
}

static bool read_header(const char *text, char separator, layout *found) {
    char line[4096], *headings[MOST_COLUMNS];
    snprintf(line, sizeof line, "%s", text);
    for (char *at = line; *at; ++at) {
        /* The micro sign, in whatever encoding, is the only such character that a unit holds. */
        *at = (char)((unsigned char)*at > 127 || *at == '?'
                         ? (tolower((unsigned char)at[1]) == 'm' ? 'u' : ' ')
                         : tolower(*at));
    }
    *found = (layout){.separator = separator, .diameter = MOST_COLUMNS, .weight = MOST_COLUMNS};
    found->columns = split_row(line, separator, headings, &found->filled);
    for (size_t k = found->filled; k-- > 0 && found->filled <= MOST_COLUMNS;) {
        const bool number = has_word(headings[k], (const char *[]){"count", "number", "n", NULL});
        if (has_word(headings[k], (const char *[]){"cumulative", "density", NULL})) {
            continue;
        }
        if (number || has_word(headings[k], (const char *[]){"mass", "volume", "vol", NULL})) {
            found->weight = k;
            found->by_number = number;
        } else if (has_word(headings[k], (const char *[]){"diameter", "size", "d", NULL})) {
            found->diameter = k;
            found->unit = unit_of(headings[k]);
        }
    }
    return found->diameter < MOST_COLUMNS && found->weight < MOST_COLUMNS;
}

static bool is_header(const char *line, layout *form) {
    for (const char *separator = ";\t,"; *separator; ++separator) {
        layout found;
        if (read_header(line, *separator, &found)) {
            *form = found;
            return true;
        }
    }
    return false;
}

/* Leaves the mass at zero for a blank row. */
static sf_status read_row(char *line, const layout *form, const char *path, int number, bin *row,
                          sf_error *error) {
    char *cells[MOST_COLUMNS];
    size_t filled = 0;
    const size_t count = split_row(line, form->separator, cells, &filled);
    *row = (bin){0, 0};
    if (filled == 0) {
        return SF_OK;
    }
    if (filled > form->filled || (filled < form->filled && count != form->columns)) {
        return SF_REFUSE(error, "histogram",
                         "histogram: '%s', line %d has %zu cells, but the header has %zu. "
                         "Is there a gap, or a decimal comma?",
                         path, number, filled, form->filled);
    }
    const char *diameter = cells[form->diameter], *weight = cells[form->weight];
    if (!sf_text_number(diameter, &row->diameter) || !sf_text_number(weight, &row->mass)) {
        return SF_REFUSE(
            error, "histogram",
            "histogram: '%s', line %d has '%s' and '%s'; allowed are plain numbers with "
            "a decimal point%s",
            path, number, diameter, weight,
            strchr(diameter, ',') || strchr(weight, ',')
                ? ". A comma is ambiguous: it could mark decimals or thousands"
                : "");
    }
    row->diameter *= form->unit;
    if (row->mass < 0 || row->mass > 1e30 ||
        (row->mass > 0 && (row->diameter < 0.999e-7 || row->diameter > 2e-3))) {
        return SF_REFUSE(
            error, "histogram",
            "histogram: '%s', line %d has the diameter %g m and the weight %g; allowed "
            "are 1e-7 to 2e-3 m, and weights from 0. For micrometres, head the column "
            "'diameter [um]'",
            path, number, row->diameter, row->mass);
    }
    if (row->mass > 0 && form->by_number) {
        row->mass *= pow(1e6 * row->diameter, 3);
    }
    return SF_OK;
}

/* With its blank, since a spreadsheet's #N/A is no comment. */
static bool is_comment(const char *line) { return line[0] == '#' && strchr(" \t", line[1]); }

static int by_diameter(const void *a, const void *b) {
    const double left = ((const bin *)a)->diameter, right = ((const bin *)b)->diameter;
    return (left > right) - (left < right);
}

sf_status sf_sizes_read(const char *path, size_t classes, sf_sizes *sizes, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    char *text = NULL, *line = NULL;
    SF_TRY(sf_text_read(&arena, "histogram", path, &text, error));
    bin bins[MOST_BINS + 1];
    layout form = {0};
    bool headed = false;
    size_t count = 0;
    sf_status status = SF_OK;
    for (int number = 1; count <= MOST_BINS && (line = sf_text_line(&text)); ++number) {
        /* A title can read like a header, so the last one above the droplets counts. */
        if (count == 0 && is_header(line, &form)) {
            headed = true;
            status = SF_OK;
        } else if (headed && status == SF_OK && !is_comment(line)) {
            status = read_row(line, &form, path, number, &bins[count], error);
            count += status == SF_OK && bins[count].mass > 1e-200;
        }
    }
    SF_TRY(status);
    if (!headed) {
        return SF_REFUSE(error, "histogram",
                         "histogram: '%s' has no header that says what its numbers are; it needs a "
                         "column 'diameter', and one named 'count', 'mass' or 'volume'",
                         path);
    }
    if (count == 0 || count > MOST_BINS) {
        return SF_REFUSE(error, "histogram",
                         "histogram: '%s' has %s rows with droplets; allowed: 1 to %d", path,
                         count ? "too many" : "no", MOST_BINS);
    }
    qsort(bins, count, sizeof *bins, by_diameter);
    merge(count, bins, classes, sizes);
    return SF_OK;
}
