/* Polynomials of nine coefficients, in the columns of NASA's thermo.inp. */
#include "chemistry/chemkin/reader.h"

#include <stdio.h>
#include <string.h>

/* Columns count from 0. */
enum { ATOMS = 10, ATOM_WIDTH = 8, PHASE = 50, RANGE_WIDTH = 11, POWERS = 23, POWER_WIDTH = 5 };
enum { COEFFICIENT_WIDTH = 16, CARD = 80 };

typedef struct {
    char text[CARD + 1];
} card;

static card card_of(const char *line) {
    card made;
    snprintf(made.text, sizeof made.text, "%-*.*s", CARD, CARD, line);
    return made;
}

static bool read_field(const card *from, size_t column, size_t width, double *value) {
    return sf_chemkin_numbers(from->text + column, width, value, 1) == 1;
}

bool sf_is_nasa9_range(const char *line) {
    const card range = card_of(line);
    double power = 0;
    bool usual = range.text[POWERS - 1] == '7';
    for (size_t i = 0; usual && i < 7; ++i) {
        usual = read_field(&range, POWERS + i * POWER_WIDTH, POWER_WIDTH, &power) &&
                power == (double)i - 2;
    }
    return usual;
}

static sf_status read_heading(const sf_reader *reader, const char *name, card heading,
                              size_t *count) {
    double number = 0;
    if (!read_field(&heading, 0, 2, &number) || number < 1 || number > SF_MOST_NASA9_RANGES) {
        return SF_REFUSE_LINE(reader, "'%s' needs its number of ranges, 1 to %d, in column 2", name,
                              SF_MOST_NASA9_RANGES);
    }
    *count = (size_t)number;
    for (size_t column = ATOMS; column < PHASE; column += ATOM_WIDTH) {
        char symbol[3] = {heading.text[column], heading.text[column + 1]};
        symbol[strcspn(symbol, " ")] = '\0';
        number = 0;
        if (sf_chemkin_numbers(heading.text + column + 2, ATOM_WIDTH - 2, &number, 1) > 1) {
            return SF_REFUSE_LINE(reader,
                                  "'%.8s' is no element with its count; they belong in columns 11 "
                                  "to 50, eight to each",
                                  heading.text + column);
        }
        SF_TRY(sf_chemkin_add_atoms(reader, name, symbol, number));
    }
    return read_field(&heading, PHASE, 2, &number) && number != 0
               ? SF_REFUSE_LINE(reader, "'%s' is solid or liquid; only gases are supported", name)
               : SF_OK;
}

/* Reads three lines from `first` on. The third field of the last is unused. */
static sf_status read_range(sf_reader *reader, const sf_lines *block, size_t first,
                            const char *name, double limits[2], double a[9]) {
    card line = card_of(sf_reader_visit(reader, block, first));
    if (!read_field(&line, 0, RANGE_WIDTH, limits) ||
        !read_field(&line, RANGE_WIDTH, RANGE_WIDTH, limits + 1) || !sf_is_nasa9_range(line.text)) {
        return SF_REFUSE_LINE(reader,
                              "expected a range of '%s': two temperatures of 11 columns each, a 7, "
                              "and the powers -2.0 to 4.0 of 5 columns each",
                              name);
    }
    for (size_t i = 0; i < 9; ++i) {
        line = card_of(sf_reader_visit(reader, block, first + 1 + i / 5));
        if (!read_field(&line, (i + (i > 6)) % 5 * COEFFICIENT_WIDTH, COEFFICIENT_WIDTH, a + i)) {
            return SF_REFUSE_LINE(reader, "expected coefficients of '%s', of 16 columns each",
                                  name);
        }
    }
    return SF_OK;
}

sf_status sf_read_nasa9(sf_reader *reader, const sf_lines *block, size_t *index, const char *name) {
    const size_t first = *index;
    size_t count = 1;
    if (first + 1 < block->count) {
        SF_TRY(
            read_heading(reader, name, card_of(sf_reader_visit(reader, block, first + 1)), &count));
    }
    *index += 1 + 3 * count;
    if (*index >= block->count) {
        return SF_REFUSE_LINE(reader, "the entry of '%s' needs three lines for each range", name);
    }
    double limits[SF_MOST_NASA9_RANGES + 1] = {0}, a[SF_MOST_NASA9_RANGES * 9];
    for (size_t i = 0; i < count; ++i) {
        const double end = limits[i];
        SF_TRY(read_range(reader, block, first + 2 + 3 * i, name, limits + i, a + 9 * i));
        if (i > 0 && (limits[i] < end - 0.01 || limits[i] > end + 0.01)) {
            sf_reader_visit(reader, block, first + 2 + 3 * i);
            return SF_REFUSE_LINE(reader,
                                  "a range of '%s' starts at %g K, but the one before ends at %g K",
                                  name, limits[i], end);
        }
    }
    sf_reader_visit(reader, block, first);
    return sf_builder_set_nasa9(reader->builder, name, count, limits, a, reader->error);
}
