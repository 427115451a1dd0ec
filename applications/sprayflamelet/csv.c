#include "csv.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

exit_code csv_read(const char *path, csv *table) {
    *table = (csv){.path = path};
    sf_error error;
    const sf_status status = sf_csv_read(path, &table->file, &error);
    if (status != SF_OK) {
        return report(status, &error);
    }
    table->cell = sf_csv_cells(table->file, &table->rows, &table->columns);
    return DONE;
}

void csv_free(csv *table) {
    if (!table->file) {
        free(table->text);
        free((void *)table->cell);
    }
    sf_csv_destroy(table->file);
}

bool csv_is_headed(const csv *table, size_t column, const char *name) {
    const char *heading = table->cell[column];
    const size_t length = strlen(name);
    return strncasecmp(heading, name, length) == 0 &&
           strchr("[(", heading[length + strspn(heading + length, " \r\n")]);
}

exit_code csv_column(const csv *table, const char *name, size_t *column) {
    for (int exact = 1; exact >= 0; --exact) {
        for (*column = 0; *column < table->columns; ++*column) {
            if (csv_is_headed(table, *column, name) &&
                (!exact || strncmp(table->cell[*column], name, strlen(name)) == 0)) {
                return DONE;
            }
        }
    }
    const char *near = sf_suggest(name, table->columns, table->cell);
    say("'%s' has no column '%s'.%s%s%s Its columns are:", table->path, name,
        near ? " Did you mean " : "", near ? near : "", near ? "?" : "");
    for (size_t k = 0; k < table->columns; ++k) {
        fprintf(stderr, " %s%s", table->cell[k], k + 1 == table->columns ? "\n" : "");
    }
    return BAD_INPUT;
}
