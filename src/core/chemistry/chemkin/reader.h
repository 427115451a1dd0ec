/* What the parts of the Chemkin reader share. */
#ifndef SF_CHEMISTRY_CHEMKIN_READER_H
#define SF_CHEMISTRY_CHEMKIN_READER_H

#include "chemistry/builder.h"

/* A line that is not blank, without its comment and with tabs expanded. */
typedef struct {
    char *text;
    size_t number;
} sf_line;

typedef struct {
    const char *setting, *path;
    size_t count;
    sf_line *line;
} sf_lines;

typedef struct {
    sf_builder *builder;
    sf_arena *arena; /* for the files' text */
    sf_error *error;
} sf_reader;

#define SF_REFUSE_LINE(reader, ...)                                                                \
    SF_REFUSE_AT((reader)->builder->place, (reader)->error, __VA_ARGS__)

/* Fills a file whose setting and path are set, from `text` unless that is NULL. */
sf_status sf_reader_load(sf_reader *reader, const char *text, sf_lines *file);

/* Makes this line the one that a refusal names, and returns its text. */
char *sf_reader_visit(sf_reader *reader, const sf_lines *file, size_t index);

/* Whether the first word of `text` is `keyword`, or at least its first four letters. */
bool sf_chemkin_keyword(const char *text, const char *keyword);

/* Cuts the next `word` or `word /values/` off *cursor. *word is NULL at the end of the line, and
 * *values without slashes. The last slash of a line may be missing. */
sf_status sf_chemkin_item(const sf_reader *reader, char **cursor, char **word, char **values);

/* How many Fortran numbers `length` characters hold; SIZE_MAX if more than `most`, or other text.
 */
size_t sf_chemkin_numbers(const char *text, size_t length, double *values, size_t most);

/* Refuses an element that is not declared. */
sf_status sf_chemkin_add_atoms(const sf_reader *reader, const char *name, const char *symbol,
                               double count);

/* Whether this line opens a range of nine coefficients, as the third of such an entry does. */
bool sf_is_nasa9_range(const char *line);

/* Reads the entry at *index, which it leaves at the entry's last line. */
sf_status sf_read_nasa9(sf_reader *reader, const sf_lines *block, size_t *index, const char *name);

/* Each reads a block, which starts with the line of its keyword. A species' first entry counts. */
sf_status sf_read_thermo(sf_reader *reader, const sf_lines *block);
sf_status sf_read_transport(sf_reader *reader, const sf_lines *block);
sf_status sf_read_reactions(sf_reader *reader, const sf_lines *block);

/* The kelvins in a unit of activation energy, and the m^3/kmol in a unit of molar volume. */
typedef struct {
    double kelvins, volume;
} sf_chemkin_units;

sf_status sf_read_block_units(sf_reader *reader, const sf_lines *block, sf_chemkin_units *units);

/* Gives the builder the block's `units`, or those below the equation at `index`. */
sf_status sf_set_reaction_units(sf_reader *reader, const sf_lines *block, size_t index,
                                sf_chemkin_units units);

/* The length of the UNITS /words/ that start at `text`, or 0. */
size_t sf_chemkin_units_length(const char *text);

/* Whether a line holds an equation, and ends in three numbers. */
bool sf_chemkin_is_reaction(const char *text);

#endif
