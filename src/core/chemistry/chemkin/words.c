/* The lines, words and numbers of a Chemkin file. */
#include "chemistry/chemkin/reader.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { TAB = 8, LONGEST_NUMBER = 60 };

sf_status sf_reader_load(sf_reader *reader, const char *text, sf_lines *file) {
    if (!text) {
        char *content = NULL;
        SF_TRY(sf_text_read(reader->arena, file->setting, file->path, &content, reader->error));
        text = content;
    }
    size_t lines = 1, size = 1;
    for (const char *at = text; *at; ++at) {
        lines += *at == '\n' || *at == '\r';
        size += *at == '\t' ? TAB : 1;
    }
    char *to = sf_arena_take(reader->arena, size, 1);
    file->line = sf_arena_take(reader->arena, lines, sizeof *file->line);
    if (!to || !file->line) {
        return SF_OUT_OF_MEMORY(reader->error);
    }
    for (size_t number = 1; *text; ++number) {
        size_t length = 0;
        for (const char *end = text + strcspn(text, "!\r\n"); text < end; ++text) {
            do { /* Control characters, such as DOS's end of file, count as blanks. */
                to[length++] = (char)((unsigned char)*text < ' ' ? ' ' : *text);
            } while (*text == '\t' && length % TAB);
        }
        while (length > 0 && to[length - 1] == ' ') {
            --length;
        }
        if (length > 0) {
            file->line[file->count++] = (sf_line){to, number};
            to[length] = '\0';
            to += length + 1;
        }
        text += strcspn(text, "\r\n");
        text += (*text != '\0') + (text[0] == '\r' && text[1] == '\n');
    }
    return SF_OK;
}

char *sf_reader_visit(sf_reader *reader, const sf_lines *file, size_t index) {
    reader->builder->place.setting = file->setting;
    sf_builder_locate(reader->builder, file->path, file->line[index].number);
    return file->line[index].text;
}

bool sf_chemkin_keyword(const char *text, const char *keyword) {
    text += strspn(text, " ");
    const size_t length = strcspn(text, " ");
    return length >= strnlen(keyword, 4) && strncasecmp(text, keyword, length) == 0;
}

sf_status sf_chemkin_item(const sf_reader *reader, char **cursor, char **word, char **values) {
    char *start = *cursor + strspn(*cursor, " "), *end = start + strcspn(start, " /");
    *word = *start ? start : NULL;
    *values = NULL;
    *cursor = end + strspn(end, " ");
    if (**cursor == '/') {
        char *close = *cursor + 1 + strcspn(*cursor + 1, "/");
        if (end == start) {
            return SF_REFUSE_LINE(reader, "'%.60s' is not of the form NAME /values/", start);
        }
        *values = *cursor + 1;
        *cursor = close + (*close == '/');
        *close = '\0';
    }
    *end = '\0';
    return SF_OK;
}

static bool is_digit(const char *at, const char *end) {
    return at < end && isdigit((unsigned char)*at);
}

static bool is_one_of(const char *at, const char *end, const char *set) {
    return at < end && strchr(set, *at);
}

/* Takes 1.0D+3, 1.0E 03 and 1.0+003 too. Returns the end of the number, or NULL. */
static const char *scan(const char *at, const char *end, double *value) {
    char plain[LONGEST_NUMBER + 4];
    size_t length = 0;
    while (length < LONGEST_NUMBER &&
           (is_digit(at, end) || is_one_of(at, end, length ? "." : ".+-"))) {
        plain[length++] = *at++;
    }
    const bool lettered = is_one_of(at, end, "EeDd"), pointed = memchr(plain, '.', length);
    if (lettered || (pointed && is_one_of(at, end, "+-"))) {
        at += lettered;
        plain[length++] = 'e';
        if (is_one_of(at, end, "+- ")) {
            plain[length++] = *at++ == '-' ? '-' : '+';
        }
        while (length < LONGEST_NUMBER && is_digit(at, end)) {
            plain[length++] = *at++;
        }
    } else if (!pointed && is_one_of(at, end, ",") && is_digit(at + 1, end)) {
        return NULL; /* perhaps a decimal comma */
    }
    plain[length] = '\0';
    return (at == end || is_one_of(at, end, " ,")) && sf_text_number(plain, value) ? at : NULL;
}

size_t sf_chemkin_numbers(const char *text, size_t length, double *values, size_t most) {
    const char *end = text + strnlen(text, length);
    for (size_t count = 0;; ++count) {
        while (is_one_of(text, end, count ? " ," : " ")) {
            ++text;
        }
        if (text == end) {
            return count;
        }
        text = count < most ? scan(text, end, values + count) : NULL;
        if (!text) {
            return SIZE_MAX;
        }
    }
}
