/* Takes a Chemkin file apart into its blocks. */
#include "chemistry/chemkin/chemkin.h"
#include "chemistry/chemkin/reader.h"

#include <string.h>

typedef enum { ELEMENTS, SPECIES, THERMO, TRANSPORT, REACTIONS, OUTSIDE } block_kind;
enum { MOST_BLOCKS = 64 };

/* The blocks that are read once all species are known. */
typedef struct {
    size_t count;
    block_kind kind[MOST_BLOCKS];
    sf_lines lines[MOST_BLOCKS];
} blocks;

static block_kind opened_by(const char *text) {
    static const char *const keywords[] = {"ELEMENTS", "SPECIES", "THERMODYNAMICS", "TRANSPORT",
                                           "REACTIONS"};
    block_kind kind = ELEMENTS;
    while (kind < OUTSIDE && !sf_chemkin_keyword(text, keywords[kind])) {
        ++kind;
    }
    return kind;
}

static bool is_end(const char *text) {
    return sf_chemkin_keyword(text, "END") ||
           (sf_chemkin_keyword(text, "ENDOFDATA") && strcspn(text + strspn(text, " "), " ") > 8);
}

/* Reads a line word by word. If a block of whole lines opens, *cursor is left at its keyword. */
static sf_status declare(sf_reader *reader, char **cursor, block_kind *kind) {
    for (bool ended = false; **cursor;) {
        const block_kind opened = opened_by(*cursor);
        *kind = opened == OUTSIDE ? *kind : opened;
        if (opened != OUTSIDE && opened >= THERMO) {
            break;
        }
        if (ended && *kind == OUTSIDE) {
            sf_builder_warn(reader->builder, "the words after END are ignored");
            break;
        }
        char *word = NULL, *values = NULL;
        SF_TRY(sf_chemkin_item(reader, cursor, &word, &values));
        if (!word || opened != OUTSIDE) {
            continue;
        }
        if (is_end(word)) {
            *kind = OUTSIDE, ended = true;
        } else if (*kind == ELEMENTS) {
            double weight = 0;
            if (values && (sf_chemkin_numbers(values, SIZE_MAX, &weight, 1) != 1 || weight == 0)) {
                return SF_REFUSE_LINE(reader, "'%.60s' is no weight of an element", values);
            }
            SF_TRY(sf_builder_add_element(reader->builder, word, weight, reader->error));
        } else if (*kind == SPECIES && !values) {
            SF_TRY(sf_builder_add_species(reader->builder, word, 0, reader->error));
        } else {
            return SF_REFUSE_LINE(reader,
                                  "'%.60s' is not supported here; allowed: the gas-phase Chemkin "
                                  "blocks ELEMENTS, SPECIES, THERMO, TRANSPORT and REACTIONS",
                                  word);
        }
    }
    return SF_OK;
}

static size_t words_in(const char *text) {
    size_t count = 0;
    for (; *(text += strspn(text, " ")); text += strcspn(text, " ")) {
        ++count;
    }
    return count;
}

/* A title may stand before the elements and the species. */
static size_t skip_title(sf_reader *reader, const sf_lines *file) {
    size_t first = 0;
    while (first < file->count && opened_by(file->line[first].text) > SPECIES &&
           (opened_by(file->line[first].text) == OUTSIDE || words_in(file->line[first].text) > 2)) {
        ++first;
    }
    if (first > 0 && first < file->count) {
        sf_reader_visit(reader, file, 0);
        sf_builder_warn(reader->builder, "the text before the first block is ignored");
    }
    return first;
}

/* Whether notes begin at this line, which follows a block. They follow the last END, and may begin
 * with a keyword; but a block that the mechanism still lacks may well have no END. */
static bool begins_notes(const sf_lines *file, size_t index, const blocks *found) {
    for (size_t i = index; i < file->count; ++i) {
        if (is_end(file->line[i].text) && words_in(file->line[i].text) == 1) {
            return false;
        }
    }
    const char *text = file->line[index].text;
    const block_kind opened = opened_by(text);
    bool reactions = false;
    for (size_t b = 0; b < found->count; ++b) {
        reactions |= found->kind[b] == REACTIONS;
    }
    return reactions && ((opened != THERMO && opened != TRANSPORT) || words_in(text) > 2);
}

static sf_status find_blocks(sf_reader *reader, sf_lines *file, blocks *found) {
    block_kind kind = OUTSIDE;
    for (size_t i = skip_title(reader, file); i < file->count; ++i) {
        char *text = sf_reader_visit(reader, file, i);
        if (kind == OUTSIDE && begins_notes(file, i, found)) {
            sf_builder_warn(reader->builder, "the text after the last END is ignored");
            for (; i < file->count; ++i) {
                if (sf_chemkin_is_reaction(sf_reader_visit(reader, file, i))) {
                    sf_builder_warn(reader->builder, "A REACTION IS LEFT OUT, since it follows the "
                                                     "last END; move that END below it");
                }
            }
            break;
        }
        if (kind >= THERMO && kind != OUTSIDE && opened_by(text) == OUTSIDE && !is_end(text)) {
            ++found->lines[found->count - 1].count;
            continue;
        }
        SF_TRY(declare(reader, &text, &kind));
        if (kind >= THERMO && kind != OUTSIDE) {
            if (found->count == MOST_BLOCKS) {
                return SF_REFUSE_LINE(reader, "more than %d blocks", MOST_BLOCKS);
            }
            file->line[i].text = text;
            found->kind[found->count] = kind;
            found->lines[found->count++] = (sf_lines){file->setting, file->path, 1, file->line + i};
        }
    }
    return reader->builder->species_count
               ? SF_OK
               : SF_REFUSE(reader->error, "mechanism", "mechanism: '%s' declares no SPECIES",
                           file->path);
}

/* The mechanism's own blocks come first, so that they override a database. */
static sf_status read_blocks(sf_reader *reader, const blocks *found, block_kind kind,
                             sf_lines file) {
    sf_status (*const read)(sf_reader *, const sf_lines *) = kind == THERMO ? sf_read_thermo
                                                             : kind == TRANSPORT
                                                                 ? sf_read_transport
                                                                 : sf_read_reactions;
    for (size_t b = 0; b < found->count; ++b) {
        if (found->kind[b] == kind) {
            reader->builder->has_transport |= kind == TRANSPORT && found->lines[b].count > 1;
            SF_TRY(read(reader, found->lines + b));
        }
    }
    if (file.path) {
        SF_TRY(sf_reader_load(reader, NULL, &file));
        SF_TRY(read(reader, &file));
    }
    return SF_OK;
}

sf_status sf_chemkin_read(sf_mechanism_source source, sf_builder *builder, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_reader reader = {builder, &arena, error};
    sf_lines file = {"mechanism", source.mechanism, 0, NULL};
    blocks found = {0};
    if (source.text) {
        builder->forms_differ = true;
        SF_TRY(sf_reader_load(&reader, source.text, &file));
        SF_TRY(find_blocks(&reader, &file, &found));
    }
    builder->thermo_file = source.thermo;
    builder->transport_file = source.transport;
    builder->has_transport |= source.transport != NULL;
    SF_TRY(read_blocks(&reader, &found, THERMO, (sf_lines){"thermo", source.thermo, 0, NULL}));
    SF_TRY(read_blocks(&reader, &found, TRANSPORT,
                       (sf_lines){"transport", source.transport, 0, NULL}));
    return read_blocks(&reader, &found, REACTIONS, (sf_lines){0});
}
