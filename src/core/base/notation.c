#include "base/notation.h"

#include <string.h>

static size_t copy_digits(const char **from, char **to) {
    size_t count = 0;
    for (; **from >= '0' && **from <= '9'; ++count) {
        *(*to)++ = *(*from)++;
    }
    return count;
}

static void copy_sign(const char **from, char **to) {
    if (**from == '-' || **from == '+') {
        *(*to)++ = *(*from)++;
    }
}

/* False unless `text` is a number with this decimal mark. 0xA0 is Windows's non-breaking blank. */
static bool rewrite(const char *text, char decimal, char *to) {
    copy_sign(&text, &to);
    const bool zero = *text == '0';
    size_t digits = copy_digits(&text, &to);
    const char mark = *text;
    const bool grouped = mark && mark != decimal && strchr(".,' \xA0", mark);
    if (grouped && (zero || digits == 0 || digits > 3)) {
        return false;
    }
    while (grouped && *text == mark) {
        ++text;
        if (copy_digits(&text, &to) != 3) {
            return false;
        }
    }
    if (*text == decimal) {
        *to++ = '.';
        ++text;
        digits += copy_digits(&text, &to);
    }
    if (digits > 0 && !grouped && *text && strchr("eEdD", *text)) { /* Fortran writes D */
        *to++ = (char)(*text++ == 'E' ? 'E' : 'e');
        copy_sign(&text, &to);
        digits = copy_digits(&text, &to);
    }
    *to = '\0';
    return digits > 0 && *text == '\0';
}

typedef struct {
    bool point, comma;
    char with_point[SF_NUMBER_SIZE], with_comma[SF_NUMBER_SIZE];
} readings;

static void read_both(const char *text, readings *found) {
    const bool fits = strnlen(text, SF_NUMBER_SIZE) < SF_NUMBER_SIZE;
    found->point = fits && rewrite(text, '.', found->with_point);
    found->comma = fits && rewrite(text, ',', found->with_comma);
}

bool sf_notation_observe(sf_notation *notation, const char *text) {
    readings found;
    read_both(text, &found);
    if (notation && found.point != found.comma) {
        *(found.point ? &notation->point : &notation->comma) = true;
    }
    return found.point || found.comma;
}

sf_reading sf_notation_plain(const sf_notation *notation, const char *text,
                             char plain[SF_NUMBER_SIZE]) {
    readings found;
    read_both(text, &found);
    *plain = '\0';
    if (found.point && found.comma && strcmp(found.with_point, found.with_comma) != 0) {
        if (notation->point == notation->comma &&
            (notation->comma || notation->either || strchr(text, ','))) {
            return SF_AMBIGUOUS;
        }
        found.point = !notation->comma;
    }
    if (!found.point && !found.comma) {
        return SF_NO_NUMBER;
    }
    const char *chosen = found.point ? found.with_point : found.with_comma;
    memcpy(plain, chosen, strlen(chosen) + 1);
    return SF_NUMBER;
}
