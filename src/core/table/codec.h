/* Between memory and the sections of a file. One description serves for reading and for writing,
 * so the two cannot drift apart, and nothing is written that the reader would refuse.
 *
 * A file may have sound checksums and still hold nonsense, so every number has its range. After a
 * first failure the calls do nothing. While writing, they change nothing that they are given. */
#ifndef SF_TABLE_CODEC_H
#define SF_TABLE_CODEC_H

#include "table/grid.h"
#include "table/sections.h"

typedef struct {
    bool writing;
    sf_sections list; /* with the file's path, and when reading its sections */
    sf_arena arena;
    sf_status status;
    sf_error error;
    /* The open section, and the place in it. */
    char name[SF_SECTION_NAME_SIZE];
    double *number;
    char *text, *line;
} sf_codec;

/* Fails with "'PATH' is not valid: ..." unless the condition holds. Returns whether all is well. */
bool sf_codec_require(sf_codec *codec, bool condition, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* How many numbers a section has: when writing the `own` count, and 0 after a failure. */
size_t sf_codec_count(sf_codec *codec, const char *name, size_t own, size_t least, size_t most);

/* Opens a section of so many numbers, through which the next three then go. */
void sf_codec_open(sf_codec *codec, const char *name, size_t count);
void sf_codec_numbers(sf_codec *codec, double *numbers, size_t count, double least, double most);
void sf_codec_whole(sf_codec *codec, unsigned *number, size_t least, size_t most);
static inline void sf_codec_number(sf_codec *codec, double *number, double least, double most) {
    sf_codec_numbers(codec, number, 1, least, most);
}

/* A section of one integer. */
void sf_codec_hash(sf_codec *codec, const char *name, uint64_t *hash);

/* The condition of a loop from row 0 over a section of text, which has `*rows` of them. */
bool sf_codec_row(sf_codec *codec, const char *name, size_t row, size_t *rows, size_t most);

/* The next column of the row: writes `own`, or returns what it reads. */
const char *sf_codec_column(sf_codec *codec, const char *own);
void sf_codec_word(sf_codec *codec, char *word, size_t size);

/* file.c. A grid's axes and variables, and then its arrays. A file of format 1 does not list its
 * axes, so they must have been declared. All ranks call the second together, and must then agree
 * on the outcome before they use the arrays. */
void sf_codec_grid(sf_codec *codec, sf_grid *grid);
void sf_codec_arrays(sf_codec *codec, sf_grid *grid, sf_workers workers);

/* Both end the work and free the arena. The master writes, and all ranks get its outcome. */
sf_status sf_codec_finish(sf_codec *codec, sf_error *error);
sf_status sf_codec_save(sf_codec *codec, sf_workers workers, sf_error *error);

#endif
