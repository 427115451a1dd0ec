/* Words, numbers and text files, as users write them. */
#ifndef SF_BASE_TEXT_H
#define SF_BASE_TEXT_H

#include "base/arena.h"
#include "sprayflamelet.h"

enum { SF_NAME_SIZE = 48 };

/* Equal but for letter case. */
bool sf_text_same(const char *a, const char *b);

/* True if all of `text`, apart from blanks at its ends, is one finite decimal number. */
bool sf_text_number(const char *text, double *value);

/* The bytes that a text such as "512MiB", "2 GB" or "1e9" stands for, or -1. */
double sf_text_bytes(const char *text);

/* Appends to a string that has room for `size` bytes. */
void sf_text_append(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A number for a message, with at least so many digits. Unlike with "%.2g", 100 stays 100: only
 * numbers below 1e-4 or from 1e12 on get an exponent. Use it as  sf_text_rounded(x, 3).text. */
typedef struct {
    char text[32];
} sf_rounded;
sf_rounded sf_text_rounded(double value, int digits);

/* Cuts the next line off *cursor, in place. NULL at the end. */
char *sf_text_line(char **cursor);

/* Splits `line` in place at any of `separators`, and trims blanks and quotes. Empty fields are
 * dropped. Returns the number of fields, which may exceed the `most` that are stored. */
size_t sf_text_split(char *line, const char *separators, char **fields, size_t most);

/* Reads a file or pipe of up to 64 MiB, which `setting` names unless that is empty. Gzip is
 * unpacked, UTF-16 becomes UTF-8, byte-order marks go, and typographic blanks, quotes and minus
 * signs become plain ones. */
sf_status sf_text_read(sf_arena *arena, const char *setting, const char *path, char **text,
                       sf_error *error);

/* The same with another limit. Settings, fuels and histograms are small files. */
enum { SF_SMALL_FILE_MIB = 4 };
sf_status sf_text_read_up_to(sf_arena *arena, const char *setting, const char *path, int mebibytes,
                             char **text, sf_error *error);

/* A list such as "O2:0.233,N2:0.767". */
enum { SF_LIST_SIZE = 16 };
typedef struct {
    size_t count;
    char name[SF_LIST_SIZE][SF_NAME_SIZE];
    double value[SF_LIST_SIZE];
} sf_list;

/* False if the list is malformed, too long, or has a name twice. */
bool sf_text_list(const char *text, sf_list *list);

#endif
