#include "base/text.h"

#include "base/error.h"

#include <errno.h>
#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LARGEST_FILE = 1 << 22 };

bool sf_text_same(const char *a, const char *b) { return strcasecmp(a, b) == 0; }

bool sf_text_number(const char *text, double *value) {
    if (text[strspn(text, "0123456789+-.eE \t")] != '\0') {
        return false;
    }
    /* Neither the host's locale nor its trap on overflow may decide what a number means. */
    const locale_t plain = newlocale(LC_NUMERIC_MASK, "C", (locale_t)0);
    const locale_t host = uselocale(plain);
    fenv_t environment;
    feholdexcept(&environment);
    char *end = NULL;
    *value = strtod(text, &end);
    fesetenv(&environment);
    uselocale(host);
    if (plain) {
        freelocale(plain);
    }
    return end != text && end[strspn(end, " \t")] == '\0' && isfinite(*value);
}

void sf_text_append(char *text, size_t size, const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

char *sf_text_line(char **cursor) {
    char *line = *cursor;
    if (*line == '\0') {
        return NULL;
    }
    char *end = line + strcspn(line, "\r\n");
    *cursor = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
    *end = '\0';
    return line;
}

size_t sf_text_split(char *line, const char *separators, char **fields, size_t most) {
    size_t count = 0;
    char *rest = NULL;
    for (char *field = strtok_r(line, separators, &rest); field;
         field = strtok_r(NULL, separators, &rest)) {
        field += strspn(field, " \t\"");
        size_t length = strlen(field);
        while (length > 0 && strchr(" \t\"", field[length - 1])) {
            field[--length] = '\0';
        }
        if (length > 0 && count++ < most) {
            fields[count - 1] = field;
        }
    }
    return count;
}

/* Only ASCII carries meaning in our files, so any other UTF-16 character becomes '?'. */
static size_t decode(unsigned char *bytes, size_t size) {
    if (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0) {
        memmove(bytes, bytes + 3, size - 3);
        return size - 3;
    }
    if (size < 2) {
        return size;
    }
    const bool marked = bytes[0] + bytes[1] == 0xFF + 0xFE;
    if (!marked && (bytes[0] == 0) == (bytes[1] == 0)) {
        return size;
    }
    const size_t low = bytes[0] == 0xFE || bytes[0] == 0;
    size_t length = 0;
    for (size_t i = marked ? 2 : 0; i + 1 < size; i += 2) {
        bytes[length++] = bytes[i + 1 - low] == 0 && bytes[i + low] < 128 ? bytes[i + low] : '?';
    }
    return length;
}

sf_status sf_text_read(sf_arena *arena, const char *setting, const char *path, char **text,
                       sf_error *error) {
    unsigned char *bytes = sf_arena_take(arena, LARGEST_FILE + 2, 1);
    if (!bytes) {
        return SF_OUT_OF_MEMORY(error);
    }
    FILE *file = fopen(path, "rb");
    size_t size = file ? fread(bytes, 1, LARGEST_FILE + 1, file) : 0;
    const int cause = !file || ferror(file) ? errno : 0;
    if (file) {
        fclose(file);
    }
    if (cause) {
        return SF_REFUSE(error, setting, "%s: cannot read '%s': %s", setting, path,
                         strerror(cause));
    }
    if (size > LARGEST_FILE) {
        return SF_REFUSE(error, setting, "%s: '%s' is larger than the allowed %d bytes", setting,
                         path, LARGEST_FILE);
    }
    size = decode(bytes, size);
    if (memchr(bytes, 0, size)) {
        return SF_REFUSE(error, setting, "%s: '%s' is not a text file", setting, path);
    }
    bytes[size] = 0;
    *text = (char *)bytes;
    return SF_OK;
}

bool sf_text_list(const char *text, sf_list *list) {
    char copy[2 * SF_LIST_SIZE * SF_NAME_SIZE];
    char *items[SF_LIST_SIZE] = {NULL};
    if ((size_t)snprintf(copy, sizeof copy, "%s", text) >= sizeof copy) {
        return false;
    }
    list->count = sf_text_split(copy, ",", items, SF_LIST_SIZE);
    if (list->count == 0 || list->count > SF_LIST_SIZE) {
        return false;
    }
    for (size_t i = 0; i < list->count; ++i) {
        char *parts[2];
        if (!items[i] || sf_text_split(items[i], ":", parts, 2) != 2 ||
            strlen(parts[0]) >= SF_NAME_SIZE || !sf_text_number(parts[1], &list->value[i])) {
            return false;
        }
        snprintf(list->name[i], SF_NAME_SIZE, "%s", parts[0]);
        for (size_t j = 0; j < i; ++j) {
            if (sf_text_same(list->name[j], parts[0])) {
                return false;
            }
        }
    }
    return true;
}

/* Edits that turn a into b, ignoring case; a swap of neighbours counts as one. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = strnlen(a, SF_NAME_SIZE), columns = strnlen(b, SF_NAME_SIZE);
    size_t cost[SF_NAME_SIZE + 1][SF_NAME_SIZE + 1] = {{0}};
    for (size_t i = 0; i <= rows; ++i) {
        for (size_t j = 0; j <= columns; ++j) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + (strncasecmp(a + i - 1, b + j - 1, 1) != 0);
                best = cost[i - 1][j] < best ? cost[i - 1][j] + 1 : best;
                best = cost[i][j - 1] < best ? cost[i][j - 1] + 1 : best;
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] &&
                cost[i - 2][j - 2] < best) {
                best = cost[i - 2][j - 2] + 1;
            }
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

const char *sf_suggest(const char *word, size_t count, const char *const *candidates) {
    const char *nearest = NULL;
    size_t least = 2 + strlen(word) / 4;
    for (size_t i = 0; i < count; ++i) {
        const size_t distance = edit_distance(word, candidates[i]);
        if (distance < least) {
            least = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}
