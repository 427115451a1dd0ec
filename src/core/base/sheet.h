/* Delimited text, as people type it and spreadsheets save it. docs/reference/settings.md gives the
 * forms. */
#ifndef SF_BASE_SHEET_H
#define SF_BASE_SHEET_H

#include "base/notation.h"
#include "base/text.h"

typedef struct {
    char **cell;          /* trimmed and unquoted */
    int line;             /* on which it starts */
    bool comment;         /* it began with "# ", which its first cell no longer holds */
    size_t count, filled; /* `filled` leaves out the empty cells at its end */
} sf_row;

typedef struct {
    const char *path, *setting; /* for messages; the setting may be empty */
    char separator;             /* a blank stands for any run of blanks */
    size_t rows;                /* of which none is empty */
    sf_row *row;
    sf_notation notation;
} sf_sheet;

/* Finds the separator, and cuts `text` into cells in place. `path` and `setting` must be set. */
sf_status sf_sheet_split(sf_arena *arena, char *text, sf_sheet *sheet, sf_error *error);

/* Cuts one cell off *cursor, in place, and returns what ended it: the separator, a line's end or 0.
 */
char sf_sheet_cut(char **cursor, char separator, char **cell);

static inline const char *sf_row_cell(const sf_row *row, size_t column) {
    return column < row->count ? row->cell[column] : "";
}

/* Learns the decimal mark from the rows from `first` on. */
void sf_sheet_observe(sf_sheet *sheet, size_t first);

/* Rewrites the numbers of a row of data as C writes them. Refuses one that is ambiguous, and a row
 * whose cells may not lie under their headings. */
sf_status sf_sheet_settle(const sf_sheet *sheet, const sf_row *header, const sf_row *row,
                          sf_error *error);

/* Refuses the file, with its setting, its path and the line ahead of the message. */
sf_status sf_sheet_refuse(const sf_sheet *sheet, int line, sf_error *error, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
