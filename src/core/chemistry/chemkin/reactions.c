/* A block of reactions: each equation, and the lines below it. */
#include "chemistry/chemkin/reader.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Cuts the last number off `text`. */
static bool cut_number(char *text, double *value) {
    size_t starts[2], at = strlen(text);
    for (size_t i = 0; i < 2; ++i) {
        while (at > 0 && text[at - 1] == ' ') {
            --at;
        }
        while (at > 0 && text[at - 1] != ' ') {
            --at;
        }
        starts[i] = at;
    }
    /* The last two words are one number in 1.0E 03. */
    const char *before = text + starts[1];
    const bool joined =
        before[strcspn(before, ". ")] == '.' && sf_chemkin_numbers(before, SIZE_MAX, value, 1) == 1;
    if (!joined && sf_chemkin_numbers(text + starts[0], SIZE_MAX, value, 1) != 1) {
        return false;
    }
    text[starts[joined]] = '\0';
    return true;
}

bool sf_chemkin_is_reaction(const char *text) {
    char copy[256];
    snprintf(copy, sizeof copy, "%s", text);
    size_t numbers = 0;
    while (numbers < 3 && strchr(copy, '=') && cut_number(copy, &(double){0})) {
        ++numbers;
    }
    return numbers == 3;
}

static sf_status read_order(const sf_reader *reader, char *values, bool reverse) {
    char *name = values + strspn(values, " "), *end = name + strcspn(name, " ");
    double order = 0;
    if (sf_chemkin_numbers(end, SIZE_MAX, &order, 1) != 1) {
        return SF_REFUSE_LINE(reader, "'%.60s' is not a species and its order", name);
    }
    *end = '\0';
    return sf_builder_set_order(reader->builder, reverse, name, order, reader->error);
}

/* The numbers of CHEB run over several lines, and start with the numbers of rows and columns. */
enum { MOST_CHEB = 2 + SF_MOST_CHEBYSHEV * SF_MOST_CHEBYSHEV };
typedef struct {
    bool given;
    size_t count;
    double T[2], p[2], numbers[MOST_CHEB];
} chebyshev;

static sf_status read_chebyshev(const sf_reader *reader, const char *word, const char *values,
                                chebyshev *fit) {
    if (!fit->given) {
        *fit = (chebyshev){
            .given = true, .T = {300, 2500}, .p = {0.001, 100}}; /* Chemkin's defaults */
    }
    if (!sf_text_same(word, "CHEB")) {
        return sf_chemkin_numbers(values, SIZE_MAX, sf_text_same(word, "TCHEB") ? fit->T : fit->p,
                                  2) == 2
                   ? SF_OK
                   : SF_REFUSE_LINE(reader, "%s takes 2 numbers", word);
    }
    const size_t count =
        sf_chemkin_numbers(values, SIZE_MAX, fit->numbers + fit->count, MOST_CHEB - fit->count);
    if (count == SIZE_MAX) {
        return SF_REFUSE_LINE(reader, "CHEB takes only numbers, and up to %d by %d coefficients",
                              SF_MOST_CHEBYSHEV, SF_MOST_CHEBYSHEV);
    }
    fit->count += count;
    return SF_OK;
}

static sf_status finish_chebyshev(const sf_reader *reader, chebyshev *fit) {
    sf_mechanism_reaction *reaction = NULL;
    if (!fit->given) {
        return SF_OK;
    }
    fit->given = false;
    SF_TRY(sf_builder_latest(reader->builder, &reaction, reader->error));
    reader->builder->place = reaction->place;
    const size_t rows = (size_t)sf_clip(fit->numbers[0], 0, MOST_CHEB);
    const size_t columns = (size_t)sf_clip(fit->numbers[1], 0, MOST_CHEB);
    if ((double)rows != fit->numbers[0] || (double)columns != fit->numbers[1] ||
        fit->count != 2 + rows * columns) {
        return SF_REFUSE_LINE(
            reader, "CHEB has %zu numbers, but needs N, M and then N times M coefficients",
            fit->count);
    }
    if (reaction->efficiency_count || reaction->collider != reader->builder->species_count) {
        sf_builder_warn(reader->builder,
                        "CHEB holds the whole effect of pressure, so the colliders are left out");
        reaction->efficiency_count = 0, reaction->collider = reader->builder->species_count;
    }
    return sf_builder_set_chebyshev(reader->builder, fit->T, fit->p, rows, columns,
                                    fit->numbers + 2, reader->error);
}

/* With HIGH, the rate beside the equation is the low-pressure limit. */
static sf_status read_high(const sf_reader *reader, const double rate[3]) {
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(reader->builder, &reaction, reader->error));
    if (reaction->has_rate[SF_RATE_LOW]) {
        return SF_REFUSE_LINE(reader, "a reaction may have one LOW or one HIGH");
    }
    SF_TRY(sf_builder_mark_activated(reader->builder, reader->error));
    reaction->rate[SF_RATE_LOW] = reaction->rate[SF_RATE_FORWARD];
    reaction->has_rate[SF_RATE_LOW] = true;
    reaction->has_rate[SF_RATE_FORWARD] = false;
    return sf_builder_set_rate(reader->builder, SF_RATE_FORWARD, rate, reader->error);
}

/* Published files repeat efficiencies, keep those of species that a reduction has removed, and
 * leave them below reactions that have lost their M. */
static sf_status read_efficiency(const sf_reader *reader, const char *name, double value) {
    sf_builder *builder = reader->builder;
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(builder, &reaction, reader->error));
    const size_t k = sf_builder_find(builder, name, strlen(name));
    if (k == builder->species_count) {
        sf_builder_warn(builder, "'%.60s' is no species, so its efficiency is ignored", name);
        return SF_OK;
    }
    if (reaction->type == SF_ELEMENTARY || reaction->collider != builder->species_count) {
        sf_builder_warn(builder, "the reaction has no M, so the efficiency of '%s' is ignored",
                        name);
        return SF_OK;
    }
    for (size_t i = 0; i < reaction->efficiency_count; ++i) {
        if (reaction->efficiencies[i].species == k) {
            sf_builder_warn(builder, "the efficiency of '%s' is given again, and the last counts",
                            name);
            memmove(reaction->efficiencies + i, reaction->efficiencies + i + 1,
                    (--reaction->efficiency_count - i) * sizeof(sf_term));
        }
    }
    return sf_builder_set_efficiency(builder, name, value, reader->error);
}

/* `count`, or `most` if it is more and no failure. */
static size_t at_most(const sf_reader *reader, const char *word, size_t count, size_t most) {
    if (count > most && count != SIZE_MAX) {
        sf_builder_warn(reader->builder, "%s has more numbers than it takes, which are ignored",
                        word);
        return most;
    }
    return count;
}

static void warn_of_replacement(const sf_reader *reader, const char *word) {
    sf_builder_warn(reader->builder, "%s replaces earlier parameters of its reaction", word);
}

/* LOW or REV. */
static sf_status read_rate(const sf_reader *reader, const char *word, size_t count,
                           const double *numbers) {
    const sf_rate_kind kind = sf_text_same(word, "LOW") ? SF_RATE_LOW : SF_RATE_REVERSE;
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(reader->builder, &reaction, reader->error));
    if (at_most(reader, word, count, 3) != 3) {
        return SF_REFUSE_LINE(reader, "%s takes 3 numbers", word);
    }
    if (reaction->has_rate[kind] && !reaction->activated) {
        warn_of_replacement(reader, word);
        reaction->has_rate[kind] = false;
    }
    if (kind == SF_RATE_REVERSE && !reaction->reversible && numbers[0] != 0) {
        sf_builder_warn(reader->builder, "REV makes an irreversible reaction run both ways");
        reaction->reversible = true;
    }
    return sf_builder_set_rate(reader->builder, kind, numbers, reader->error);
}

/* TROE or SRI, which may be left over in a reaction that has lost its fall-off. */
static sf_status read_broadening(const sf_reader *reader, const char *word, size_t count,
                                 const double *numbers) {
    const sf_broadening form = sf_text_same(word, "SRI") ? SF_SRI : SF_TROE;
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(reader->builder, &reaction, reader->error));
    if (reaction->type != SF_FALLOFF) {
        sf_builder_warn(reader->builder, "the reaction has no fall-off, so %s is ignored", word);
        return SF_OK;
    }
    if (reaction->broadening != SF_LINDEMANN) {
        warn_of_replacement(reader, word);
        reaction->broadening = SF_LINDEMANN;
    }
    const size_t most = form == SF_TROE ? 4 : count < 5 ? 3 : 5;
    return sf_builder_set_falloff(reader->builder, form, at_most(reader, word, count, most),
                                  numbers, reader->error);
}

static sf_status read_item(const sf_reader *reader, const char *word, char *values,
                           chebyshev *fit) {
    sf_builder *builder = reader->builder;
    sf_error *error = reader->error;
    if (!values && strncasecmp(word, "DUP", 3) == 0) {
        return sf_builder_mark_duplicate(builder, error);
    }
    double numbers[5];
    const size_t count = values ? sf_chemkin_numbers(values, SIZE_MAX, numbers, 5) : 0;
    if (count == 1 && sf_builder_find(builder, word, strlen(word)) < builder->species_count) {
        return read_efficiency(reader, word, numbers[0]);
    }
    if (sf_text_same(word, "LOW") || sf_text_same(word, "REV")) {
        return read_rate(reader, word, count, numbers);
    }
    if (sf_text_same(word, "HIGH")) {
        return count == 3 ? read_high(reader, numbers)
                          : SF_REFUSE_LINE(reader, "HIGH takes 3 numbers");
    }
    if (values && (sf_text_same(word, "CHEB") || sf_text_same(word, "TCHEB") ||
                   sf_text_same(word, "PCHEB"))) {
        return read_chebyshev(reader, word, values, fit);
    }
    if (sf_text_same(word, "PLOG")) {
        return at_most(reader, word, count, 4) == 4
                   ? sf_builder_add_plog(builder, numbers[0], numbers + 1, error)
                   : SF_REFUSE_LINE(reader, "PLOG takes 4 numbers");
    }
    if (sf_text_same(word, "TROE") || sf_text_same(word, "SRI")) {
        return read_broadening(reader, word, count, numbers);
    }
    if (values && (sf_text_same(word, "FORD") || sf_text_same(word, "RORD"))) {
        return read_order(reader, values, sf_text_same(word, "RORD"));
    }
    if (count == 1) {
        return read_efficiency(reader, word, numbers[0]);
    }
    return SF_REFUSE_LINE(
        reader,
        "'%.60s' is not supported; allowed below a reaction: LOW, HIGH, TROE, SRI, "
        "PLOG, CHEB, TCHEB, PCHEB, REV, FORD, RORD, UNITS, DUPLICATE, and a species with its "
        "/efficiency/",
        word);
}

static sf_status read_equation(const sf_reader *reader, char *text) {
    double rate[3];
    if (!cut_number(text, rate + 2) || !cut_number(text, rate + 1) || !cut_number(text, rate)) {
        return SF_REFUSE_LINE(reader, "a reaction must end in three numbers, A, b and E, with "
                                      "decimal points and blanks between them");
    }
    SF_TRY(sf_builder_add_reaction(reader->builder, text, 0, reader->error));
    return sf_builder_set_rate(reader->builder, SF_RATE_FORWARD, rate, reader->error);
}

sf_status sf_read_reactions(sf_reader *reader, const sf_lines *block) {
    sf_chemkin_units units;
    SF_TRY(sf_read_block_units(reader, block, &units));
    chebyshev fit = {0};
    for (size_t i = 1; i < block->count; ++i) {
        if (i == 1 || strchr(block->line[i].text, '=')) {
            SF_TRY(finish_chebyshev(reader, &fit));
            SF_TRY(sf_set_reaction_units(reader, block, i, units));
            SF_TRY(read_equation(reader, sf_reader_visit(reader, block, i)));
            continue;
        }
        char *cursor = sf_reader_visit(reader, block, i), *word = NULL, *values = NULL;
        for (bool first = true; *cursor; first = false) {
            /* What follows a line's parameters is a remark, if it has no slash but at its start. */
            cursor += strspn(cursor, first ? " " : " /");
            if (sf_chemkin_units_length(cursor) > 0) {
                cursor += sf_chemkin_units_length(cursor);
                continue;
            }
            if (!first && *cursor && !strchr(cursor, '/') && strncasecmp(cursor, "DUP", 3) != 0) {
                sf_builder_warn(reader->builder, "the words after the parameters are ignored");
                break;
            }
            SF_TRY(sf_chemkin_item(reader, &cursor, &word, &values));
            SF_TRY(word ? read_item(reader, word, values, &fit) : SF_OK);
        }
    }
    return finish_chebyshev(reader, &fit);
}
