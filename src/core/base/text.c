#include "base/text.h"

#include "base/error.h"

#include <ctype.h>
#include <errno.h>
#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <zlib.h>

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

sf_rounded sf_text_rounded(double value, int digits) {
    sf_rounded number;
    snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    if (strstr(number.text, "e+") && fabs(value) < 1e12) {
        snprintf(number.text, sizeof number.text, "%.0f", value);
    }
    return number;
}

double sf_text_bytes(const char *text) {
    static const struct {
        const char *name;
        double bytes;
    } units[] = {{"", 1},         {"B", 1},    {"KiB", 0x1p10}, {"MiB", 0x1p20},
                 {"GiB", 0x1p30}, {"kB", 1e3}, {"MB", 1e6},     {"GB", 1e9}};
    char digits[64];
    const size_t length = strcspn(text, "BbKkMmGg");
    double number = 0;
    snprintf(digits, sizeof digits, "%.*s", (int)length, text);
    for (size_t i = 0; length < sizeof digits && i < sizeof units / sizeof *units; ++i) {
        if (sf_text_same(text + length, units[i].name) && sf_text_number(digits, &number)) {
            return fabs(number) < 1e100 ? number * units[i].bytes : -1;
        }
    }
    return -1;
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

static size_t put_utf8(unsigned char *to, unsigned code) {
    static const unsigned lead[] = {0, 0xC0, 0xE0, 0xF0};
    const size_t more = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = more; i > 0; --i, code >>= 6) {
        to[i] = (unsigned char)(0x80 | (code & 0x3F));
    }
    to[0] = (unsigned char)(lead[more] | code);
    return more + 1;
}

/* UTF-16 becomes UTF-8, and anything else stays. NULL if memory runs out. */
static unsigned char *decode(sf_arena *arena, unsigned char *bytes, size_t *size) {
    if (*size < 2 || (bytes[0] + bytes[1] != 0xFF + 0xFE && (bytes[0] == 0) == (bytes[1] == 0))) {
        return bytes;
    }
    const size_t low = bytes[0] == 0xFE || bytes[0] == 0;
    unsigned char *text = sf_arena_take(arena, *size / 2 + 1, 3);
    size_t length = 0;
    unsigned before = 0;
    for (size_t i = 0; text && i + 1 < *size; i += 2) {
        const unsigned unit = bytes[i + low] + 256U * bytes[i + 1 - low];
        if (before >> 10 == 0x36 && unit >> 10 == 0x37) { /* a surrogate pair */
            length += put_utf8(text + length, 0x10000 + ((before & 0x3FF) << 10) + (unit & 0x3FF));
        } else if (unit >> 10 != 0x36) {
            length += put_utf8(text + length, unit);
        }
        before = unit;
    }
    *size = length;
    return text;
}

/* Drops byte-order marks, and undoes what a word processor does to blanks, signs and quotes. */
static void make_plain(char *text) {
    static const struct {
        char fancy[4], plain;
    } forms[] = {{"\xEF\xBB\xBF", 0},   {"\xE2\x80\x8B", 0},   {"\xC2\xA0", ' '},
                 {"\xE2\x80\xAF", ' '}, {"\xE2\x80\x89", ' '}, {"\xE2\x88\x92", '-'},
                 {"\xE2\x80\x9C", '"'}, {"\xE2\x80\x9D", '"'}};
    char *to = text;
    while (*text) {
        char next = *text;
        size_t length = 1;
        for (size_t k = 0; (unsigned char)next > 127 && k < sizeof forms / sizeof *forms; ++k) {
            if (strncmp(text, forms[k].fancy, strlen(forms[k].fancy)) == 0) {
                next = forms[k].plain;
                length = strlen(forms[k].fancy);
            }
        }
        text += length;
        if (next) {
            *to++ = next;
        }
    }
    *to = '\0';
}

/* Stops once it is past the limit. A pipe does not tell its size, so the buffer may grow. */
static unsigned char *read_all(sf_arena *arena, FILE *file, size_t limit, size_t *size) {
    struct stat about;
    size_t room =
        fstat(fileno(file), &about) == 0 && about.st_size > 0 ? (size_t)about.st_size : BUFSIZ;
    for (const unsigned char *before = NULL;; room *= 4) {
        room = room < limit ? room : limit;
        unsigned char *bytes = sf_arena_take(arena, room + 1, 1);
        if (!bytes) {
            return NULL;
        }
        if (before) {
            memcpy(bytes, before, *size);
        }
        *size += fread(bytes + *size, 1, room + 1 - *size, file);
        if (*size <= room || room == limit) {
            return bytes;
        }
        before = bytes;
    }
}

/* Unpacks gzip, and stops once it is past the limit. NULL if memory runs out. */
static unsigned char *unpack(sf_arena *arena, unsigned char *bytes, size_t limit, size_t *size,
                             bool *damaged) {
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)*size};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) {
        return NULL;
    }
    unsigned char *text = NULL;
    size_t length = 0;
    int state = Z_OK;
    for (size_t room = 8 * *size; state == Z_OK && length <= limit; room *= 4) {
        room = room < limit ? room : limit;
        const unsigned char *before = text;
        text = sf_arena_take(arena, room + 2, 1);
        if (!text) {
            break;
        }
        if (before) {
            memcpy(text, before, length);
        }
        stream.next_out = text + length;
        stream.avail_out = (uInt)(room + 1 - length);
        while (state == Z_OK && stream.avail_out > 0) {
            state = inflate(&stream, Z_NO_FLUSH);
            /* Files that were joined after packing follow each other. */
            state = state == Z_STREAM_END && stream.avail_in > 0 ? inflateReset(&stream) : state;
        }
        length = room + 1 - stream.avail_out;
    }
    inflateEnd(&stream);
    *size = length;
    *damaged = state != Z_OK && state != Z_STREAM_END && state != Z_MEM_ERROR;
    return state == Z_MEM_ERROR ? NULL : text;
}

sf_status sf_text_read(sf_arena *arena, const char *setting, const char *path, char **text,
                       sf_error *error) {
    return sf_text_read_up_to(arena, setting, path, 64, text, error);
}

sf_status sf_text_read_up_to(sf_arena *arena, const char *setting, const char *path, int mebibytes,
                             char **text, sf_error *error) {
    const size_t limit = (size_t)mebibytes << 20;
    const char *colon = *setting ? ": " : "";
    size_t size = 0;
    FILE *file = fopen(path, "rb");
    unsigned char *bytes = file ? read_all(arena, file, limit, &size) : NULL;
    const int cause = !file || ferror(file) ? errno : 0;
    if (file) {
        fclose(file);
    }
    if (cause) {
        return SF_REFUSE(error, setting, "%s%scannot read '%s': %s", setting, colon, path,
                         strerror(cause));
    }
    bool damaged = false;
    if (bytes && size >= 2 && size <= limit && bytes[0] == 0x1F && bytes[1] == 0x8B) {
        bytes = unpack(arena, bytes, limit, &size, &damaged);
    }
    if (damaged) {
        return SF_REFUSE(error, setting, "%s%s'%s' is a damaged gzip file", setting, colon, path);
    }
    if (size > limit) {
        return SF_REFUSE(error, setting, "%s%s'%s' is larger than the allowed %d MiB", setting,
                         colon, path, mebibytes);
    }
    bytes = bytes ? decode(arena, bytes, &size) : NULL;
    if (!bytes) {
        return SF_OUT_OF_MEMORY(error);
    }
    if (memchr(bytes, 0, size)) {
        return SF_REFUSE(error, setting, "%s%s'%s' is not a text file; allowed: UTF-8 or UTF-16%s",
                         setting, colon, path,
                         *bytes == 'P' || *bytes == 0xD0 ? ". Save a workbook as CSV" : "");
    }
    *text = (char *)bytes;
    make_plain(*text);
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
                best = cost[i - 1][j - 1] +
                       (tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]));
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
    const size_t length = strlen(word);
    size_t least = 2 + length / 4;
    for (size_t i = 0; i < count; ++i) {
        const size_t other = strlen(candidates[i]);
        if (length >= other + least || other >= length + least) {
            continue;
        }
        const size_t distance = edit_distance(word, candidates[i]);
        if (distance < least) {
            least = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}
