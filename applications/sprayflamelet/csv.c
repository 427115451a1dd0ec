#include "csv.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 28 };

static exit_code read_text(csv *table) {
    FILE *stream = fopen(table->path, "rb");
    table->text = stream ? calloc(LARGEST_FILE + 1, 1) : NULL;
    const size_t size = table->text ? fread(table->text, 1, LARGEST_FILE, stream) : 0;
    const int cause = !table->text || ferror(stream) ? errno : 0;
    if (stream) {
        fclose(stream);
    }
    if (cause || !table->text) {
        return COMPLAIN(BAD_INPUT, "cannot read '%s': %s", table->path, strerror(cause));
    }
    if (size == LARGEST_FILE || strlen(table->text) != size) {
        return COMPLAIN(BAD_INPUT, "'%s' is not allowed: it must be UTF-8 text of under %d MiB",
                        table->path, LARGEST_FILE >> 20);
    }
    return DONE;
}

/* Cuts one cell off the text, in place, and returns what ended it. */
static char cut_cell(char **cursor, char separator, char **cell) {
    char *from = *cursor + strspn(*cursor, " "), *to = from;
    *cell = from;
    for (bool quoted = false;
         *from && (quoted || !(*from == separator || *from == '\r' || *from == '\n')); ++from) {
        if (*from != '"' || (quoted && from[1] == '"' && ++from)) {
            *to++ = *from;
        } else {
            quoted = !quoted;
        }
    }
    const char end = *from;
    *cursor = from + (end != '\0');
    while (to > *cell && to[-1] == ' ') {
        --to;
    }
    *to = '\0';
    return end;
}

exit_code csv_read(const char *path, csv *table) {
    *table = (csv){.path = path};
    const exit_code code = read_text(table);
    if (code != DONE) {
        return code;
    }
    char *cursor = table->text + (strncmp(table->text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
    const char *first = strpbrk(cursor, ",;\t");
    const char separator = *(first ? first : ",");
    size_t room = 1, count = 0;
    for (const char *at = cursor; *at; ++at) {
        room += *at == separator || *at == '\r' || *at == '\n';
    }
    table->cell = calloc(room + 1, sizeof *table->cell);
    if (!table->cell) {
        return COMPLAIN(FAILED, "out of memory");
    }
    while (*cursor) {
        const size_t start = count;
        bool blank = true;
        for (char end = separator; end == separator; ++count) {
            end = cut_cell(&cursor, separator, &table->cell[count]);
            blank = blank && *table->cell[count] == '\0';
        }
        if (blank) {
            count = start;
        } else if (table->columns == 0) {
            table->columns = count;
        } else if (count - start == table->columns) {
            ++table->rows;
        } else {
            return COMPLAIN(BAD_INPUT,
                            "'%s': row %zu has %zu cells, but the header in the first line has %zu",
                            path, table->rows + 1, count - start, table->columns);
        }
    }
    return table->rows > 0 ? DONE : COMPLAIN(BAD_INPUT, "'%s' has no rows below a header", path);
}

void csv_free(csv *table) {
    free(table->text);
    free((void *)table->cell);
}

exit_code csv_column(const csv *table, const char *name, size_t *column) {
    for (*column = 0; *column < table->columns; ++*column) {
        if (strcmp(table->cell[*column], name) == 0) {
            return DONE;
        }
    }
    const char *near = sf_suggest(name, table->columns, (const char *const *)table->cell);
    say("'%s' has no column '%s'.%s%s%s Its columns are:", table->path, name,
        near ? " Did you mean " : "", near ? near : "", near ? "?" : "");
    for (size_t k = 0; k < table->columns; ++k) {
        fprintf(stderr, " %s%s", table->cell[k], k + 1 == table->columns ? "\n" : "");
    }
    return BAD_INPUT;
}
