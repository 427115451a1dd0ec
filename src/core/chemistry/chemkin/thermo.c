/* NASA polynomials in Chemkin's four lines of fixed columns. */
#include "chemistry/chemkin/reader.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Columns count from 0. */
enum { NAME = 18, ATOMS = 24, PHASE = 44, RANGE = 45, MIDDLE = 65, FIFTH = 73, MARK = 79 };
enum { ATOM_WIDTH = 5, RANGE_WIDTH = 10, COEFFICIENT_WIDTH = 15 };

sf_status sf_chemkin_add_atoms(const sf_reader *reader, const char *name, const char *symbol,
                               double count) {
    if (count != 0 && !sf_text_same(symbol, "E") &&
        sf_builder_element(reader->builder, symbol) == reader->builder->element_count) {
        return SF_REFUSE_LINE(reader, "'%s' holds '%.60s', which ELEMENTS does not declare", name,
                              symbol);
    }
    return sf_builder_add_atoms(reader->builder, name, symbol, count, reader->error);
}

/* A count that has more room takes the place of one in the heading's columns. */
static sf_status replace_atoms(const sf_reader *reader, const char *name, const char *symbol,
                               double count) {
    sf_builder *builder = reader->builder;
    sf_terms *atoms = &builder->species[sf_builder_find(builder, name, strlen(name))].atoms;
    const size_t i = sf_terms_find(atoms, sf_builder_element(builder, symbol));
    if (i < atoms->count) {
        atoms->term[i].value = 0;
    }
    return sf_chemkin_add_atoms(reader, name, symbol, count);
}

static sf_status read_atom_field(const sf_reader *reader, const char *name, const char *field) {
    char symbol[3] = {field[field[0] == ' '], (char)(field[0] == ' ' ? ' ' : field[1])};
    symbol[strcspn(symbol, " ")] = '\0';
    double count = 0;
    /* The letter of the phase may have slipped into the last field. */
    if (strspn(field, " 0.Gg") >= ATOM_WIDTH) {
        return SF_OK;
    }
    if (sf_chemkin_numbers(field + 2, ATOM_WIDTH - 2, &count, 1) > 1) {
        return SF_REFUSE_LINE(reader,
                              "'%.5s' is no element with its count; they belong in columns 25 to "
                              "44, five to each",
                              field);
    }
    return sf_chemkin_add_atoms(reader, name, symbol, count);
}

/* Past the 80th column an element takes ten. Other text there is a remark. */
static sf_status read_wide_fields(const sf_reader *reader, const char *name, const char *text) {
    enum { WIDTH = 10 };
    for (size_t left = strlen(text); left >= WIDTH; left -= WIDTH, text += WIDTH) {
        const char symbol[3] = {text[0], (char)(text[1] == ' ' ? '\0' : text[1])};
        double count = 0;
        if (sf_builder_element(reader->builder, symbol) < reader->builder->element_count &&
            sf_chemkin_numbers(text + 2, WIDTH - 2, &count, 1) == 1) {
            SF_TRY(replace_atoms(reader, name, symbol, count));
        }
    }
    return SF_OK;
}

static bool is_continued(const char *line) { return line[strlen(line) - 1] == '&'; }

/* A line that follows an ampersand: any number of elements, each with its count. */
static sf_status read_atom_list(const sf_reader *reader, const char *name, char *text) {
    char *words[2 * SF_MOST_TERMS];
    const size_t most = sizeof words / sizeof *words,
                 count = sf_text_split(text, " &", words, most);
    for (size_t i = 0; i < count; i += 2) {
        double atoms = 0;
        if (count % 2 || count > most || !sf_text_number(words[i + 1], &atoms)) {
            return SF_REFUSE_LINE(reader, "expected elements, each with its count, after '&'");
        }
        SF_TRY(replace_atoms(reader, name, words[i], atoms));
    }
    return SF_OK;
}

static sf_status read_heading(const sf_reader *reader, const char *name, const char *text,
                              double *middle) {
    char card[MARK + 1];
    snprintf(card, sizeof card, "%-*.*s", MARK, MARK, text);
    for (size_t column = ATOMS; column < PHASE; column += ATOM_WIDTH) {
        SF_TRY(read_atom_field(reader, name, card + column));
    }
    if (strchr("SsLl", card[PHASE])) {
        sf_builder_warn(reader->builder, "'%s' is solid or liquid, and counts here as a gas", name);
    }
    /* Without a fifth element, the middle temperature often spills into its columns. */
    const bool fifth = isalpha((unsigned char)card[FIFTH]);
    if (fifth) {
        SF_TRY(read_atom_field(reader, name, card + FIFTH));
    }
    double T[4] = {0};
    if (sf_chemkin_numbers(card + RANGE, RANGE_WIDTH, T, 1) > 1 ||
        sf_chemkin_numbers(card + RANGE + RANGE_WIDTH, RANGE_WIDTH, T + 1, 1) > 1 ||
        sf_chemkin_numbers(card + MIDDLE, fifth ? FIFTH - MIDDLE : RANGE_WIDTH, T + 2, 2) > 2) {
        T[2] = 0;
        const size_t count = sf_chemkin_numbers(card + RANGE, FIFTH - RANGE, T, 3);
        T[2] = count == 2 || count == 3 ? T[2] : -1;
    }
    if (T[2] != 0 && T[2] < sf_max(T[0], 0)) {
        return SF_REFUSE_LINE(reader,
                              "'%s' needs its lowest, highest and middle temperature in columns "
                              "46 to 73",
                              name);
    }
    *middle = T[2] != 0 ? T[2] : *middle;
    return SF_OK;
}

static bool read_coefficients(const char *text, size_t row, double *values) {
    const size_t count = row == 2 ? 4 : 5, length = strlen(text);
    bool fixed = length > (count - 1) * COEFFICIENT_WIDTH;
    for (size_t i = 0; fixed && i < count; ++i) {
        const char *field = text + i * COEFFICIENT_WIDTH;
        fixed = sf_chemkin_numbers(field, COEFFICIENT_WIDTH, values + i, 1) == 1;
    }
    /* A shifted or cut line could end a field within its exponent, and still give a number. */
    const size_t end = count * COEFFICIENT_WIDTH;
    fixed = fixed && (row == 2 || length <= end || !isdigit((unsigned char)text[end]));
    if (!fixed) {
        double loose[6];
        const size_t found = sf_chemkin_numbers(text, SIZE_MAX, loose, 6);
        const bool marked = found && found <= 6 && loose[found - 1] == (double)row + 2;
        if (found > 6 || found - marked < count || found - marked > 5) {
            return false;
        }
        memcpy(values, loose, count * sizeof *values);
    }
    return length != MARK + 1 || !strchr("1234", text[MARK]) || text[MARK] == "234"[row];
}

static bool is_empty(const double *coefficients) {
    bool empty = true;
    for (size_t i = 0; i < 7; ++i) {
        empty = empty && coefficients[i] == 0;
    }
    return empty;
}

/* Leaves *index at the entry's last line. */
static sf_status read_entry(sf_reader *reader, const sf_lines *block, size_t *index,
                            const char *name, double middle) {
    const size_t first = *index;
    char *heading = block->line[*index].text;
    size_t continued = 0;
    while (first + continued < block->count && is_continued(block->line[first + continued].text)) {
        ++continued;
    }
    if (*index + 3 + continued >= block->count) {
        return SF_REFUSE_LINE(reader, "the entry of '%s' has fewer than four lines", name);
    }
    SF_TRY(read_heading(reader, name, heading, &middle));
    if (continued == 0 && strlen(heading) > MARK + 1 && heading[MARK] == '1') {
        SF_TRY(read_wide_fields(reader, name, heading + MARK + 1));
    }
    for (; continued > 0; --continued) {
        SF_TRY(read_atom_list(reader, name, sf_reader_visit(reader, block, ++*index)));
    }
    double values[15];
    for (size_t row = 0; row < 3; ++row) {
        if (!read_coefficients(sf_reader_visit(reader, block, ++*index), row, values + 5 * row)) {
            return SF_REFUSE_LINE(reader,
                                  "expected line %zu of '%s': %d coefficients of 15 columns each",
                                  row + 2, name, row == 2 ? 4 : 5);
        }
    }
    sf_reader_visit(reader, block, first);
    /* An entry of one range leaves the other set at zero. */
    const double *high = values, *low = values + 7;
    return sf_builder_set_nasa7(reader->builder, name, middle, is_empty(low) ? high : low,
                                is_empty(high) ? low : high, reader->error);
}

/* The lines of an entry have their numbers in the 80th column, in a database that keeps to them. */
static bool is_stray(const sf_lines *block, size_t i) {
    const char *text = block->line[i].text;
    return i > 0 && (strlen(text) <= MARK || !strchr("1234", text[MARK])) &&
           !is_continued(block->line[i - 1].text) &&
           strncasecmp(text + strspn(text, " "), "END", 3) != 0;
}

/* Those whose names have the letter case of their species, or else the others. */
static sf_status read_entries(sf_reader *reader, const sf_lines *block, bool exact) {
    sf_builder *builder = reader->builder;
    double middle = 1000;
    bool nine = false, mixed = false;
    for (size_t i = 0; i < block->count; ++i) {
        const char *text = sf_reader_visit(reader, block, i), *name = text + strspn(text, " ");
        double T[3];
        if (i < 2 && sf_chemkin_numbers(text, SIZE_MAX, T, 3) == 3) {
            middle = sf_max(sf_min(T[0], T[1]), sf_min(sf_max(T[0], T[1]), T[2]));
            continue;
        }
        if (sf_chemkin_keyword(text, "THERMODYNAMICS")) {
            nine = sf_chemkin_keyword(name + strcspn(name, " "), "NASA9");
        }
        /* NASA's own database does not announce its form. */
        const bool unannounced = i + 2 < block->count && sf_is_nasa9_range(block->line[i + 2].text);
        mixed |= unannounced;
        /* Only the entries in use are looked at: databases hold many malformed ones. */
        const size_t length = strcspn(name, " ");
        size_t k = sf_builder_find(builder, name, length);
        if (k == builder->species_count && length > ATOMS) { /* a name that runs into the date */
            k = sf_builder_find(builder, name, NAME);
        }
        const char *own = k < builder->species_count ? builder->species[k].data.molecule.name : "";
        if (exact != (strncmp(name, own, strlen(own)) == 0)) {
            continue;
        }
        if (k < builder->species_count && !builder->species[k].has_thermo) {
            name = builder->species[k].data.molecule.name;
            SF_TRY(nine || unannounced ? sf_read_nasa9(reader, block, &i, name)
                                       : read_entry(reader, block, &i, name, middle));
        } else if (k < builder->species_count) {
            sf_builder_warn(builder, "a further entry of '%.*s' is ignored", (int)length, name);
        } else if (!nine && !mixed && is_stray(block, i)) {
            if (sf_chemkin_is_reaction(text)) {
                return SF_REFUSE_LINE(reader, "a reaction is allowed only below REACTIONS");
            }
            sf_builder_warn(builder, "a line that belongs to no entry is ignored");
        }
    }
    return SF_OK;
}

sf_status sf_read_thermo(sf_reader *reader, const sf_lines *block) {
    SF_TRY(read_entries(reader, block, true));
    return read_entries(reader, block, false);
}
