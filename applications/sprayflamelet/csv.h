/* Reads the CSV files that solve and sweep write, also after a spreadsheet has saved them. */
#ifndef CSV_H
#define CSV_H

#include "command.h"

typedef struct {
    const char *path;
    sf_csv *file; /* or NULL, if `text` holds the cells */
    char *text;
    size_t columns, rows;    /* rows: below the header */
    const char *const *cell; /* row by row, from the header on */
} csv;

/* Whether it fails or not, the table must then be freed. */
exit_code csv_read(const char *path, csv *table);
void csv_free(csv *table);

/* In any letter case, and with or without a unit in brackets. The same case wins. */
bool csv_is_headed(const csv *table, size_t column, const char *name);
exit_code csv_column(const csv *table, const char *name, size_t *column);

static inline const char *csv_cell(const csv *table, size_t row, size_t column) {
    return table->cell[(row + 1) * table->columns + column];
}

#endif
