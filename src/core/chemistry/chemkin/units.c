/* The units of rates, for a block of reactions or for one of them. */
#include "chemistry/chemkin/reader.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define AVOGADRO 6.02214076e26

static const struct {
    const char *name;
    sf_chemkin_units units;
} known[] = {{"CAL/MOLE", {.kelvins = 4184 / SF_GAS_CONSTANT}},
             {"KCAL/MOLE", {.kelvins = 4184e3 / SF_GAS_CONSTANT}},
             {"JOULES/MOLE", {.kelvins = 1e3 / SF_GAS_CONSTANT}},
             {"KJOULES/MOLE", {.kelvins = 1e6 / SF_GAS_CONSTANT}},
             {"KELVINS", {.kelvins = 1}},
             {"EVOLTS", {.kelvins = 1.602176634e-19 * AVOGADRO / SF_GAS_CONSTANT}},
             {"MOLES", {.volume = 1e-3}},
             {"MOLECULES", {.volume = 1e-6 * AVOGADRO}},
             {"CAL", {.kelvins = 4184 / SF_GAS_CONSTANT}},
             {"MOL", {.volume = 1e-3}},
             {"MWON", {0, 0}},
             {"MWOFF", {0, 0}}};

/* Overrides those of `units` that `text` names. */
static sf_status read_words(const sf_reader *reader, char *text, sf_chemkin_units *units) {
    const size_t choices = sizeof known / sizeof *known;
    sf_chemkin_units named = {0};
    char *rest = NULL;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        size_t i = 0;
        while (i < choices && !sf_chemkin_keyword(word, known[i].name)) {
            ++i;
        }
        if (i == choices) {
            return SF_REFUSE_LINE(reader,
                                  "'%.60s' is not supported here; allowed: one of CAL/MOLE, "
                                  "KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, KELVINS and EVOLTS, and "
                                  "one of MOLES and MOLECULES",
                                  word);
        }
        const sf_chemkin_units found = known[i].units;
        if (named.kelvins * found.kelvins > 0 || named.volume * found.volume > 0) {
            sf_builder_warn(reader->builder, "'%.60s' replaces an earlier unit", word);
        }
        if (found.kelvins > 0) {
            units->kelvins = named.kelvins = found.kelvins;
        } else if (found.volume > 0) {
            units->volume = named.volume = found.volume;
        }
    }
    return SF_OK;
}

sf_status sf_read_block_units(sf_reader *reader, const sf_lines *block, sf_chemkin_units *units) {
    char *text = sf_reader_visit(reader, block, 0);
    text += strspn(text, " ");
    *units = (sf_chemkin_units){.kelvins = known[0].units.kelvins, .volume = 1e-3};
    return read_words(reader, text + strcspn(text, " "), units);
}

size_t sf_chemkin_units_length(const char *text) {
    if (strncasecmp(text, "UNITS", 5) != 0 || text[5 + strspn(text + 5, " ")] != '/') {
        return 0;
    }
    const char *at = strchr(text, '/');
    do { /* The slash of KCAL/MOLE closes nothing. */
        at += 1 + strcspn(at + 1, "/");
    } while (strncasecmp(at, "/MOL", 4) == 0);
    return (size_t)(at - text) + (*at == '/');
}

sf_status sf_set_reaction_units(sf_reader *reader, const sf_lines *block, size_t index,
                                sf_chemkin_units units) {
    for (size_t i = index + 1; i < block->count && !strchr(block->line[i].text, '='); ++i) {
        const char *line = block->line[i].text;
        for (const char *at = line; *at; ++at) {
            const size_t length =
                at == line || strchr(" /", at[-1]) ? sf_chemkin_units_length(at) : 0;
            if (length > 0) {
                const char *words = strchr(at, '/') + 1, *end = at + length;
                char copy[128];
                snprintf(copy, sizeof copy, "%.*s",
                         (int)(end - words) - (end > words && end[-1] == '/'), words);
                sf_reader_visit(reader, block, i);
                SF_TRY(read_words(reader, copy, &units));
            }
        }
    }
    return sf_builder_set_units(reader->builder, units.volume, SF_ATMOSPHERE, units.kelvins,
                                reader->error);
}
