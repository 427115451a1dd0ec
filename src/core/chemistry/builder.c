/* The builder's life, and its messages. */
#include "chemistry/builder.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

sf_status sf_builder_create(sf_builder **builder, sf_error *error) {
    *builder = calloc(1, sizeof **builder);
    if (!*builder) {
        return SF_OUT_OF_MEMORY(error);
    }
    (*builder)->place.setting = "mechanism";
    (*builder)->kelvins = 1;
    return SF_OK;
}

void sf_builder_destroy(sf_builder *builder) {
    if (builder) {
        sf_arena_free(&builder->arena);
        free(builder);
    }
}

void sf_builder_locate(sf_builder *builder, const char *source, size_t line) {
    if (!builder->place.source || strcmp(builder->place.source, source) != 0) {
        char *copy = sf_arena_take(&builder->arena, strlen(source) + 1, 1);
        builder->place.source = copy ? memcpy(copy, source, strlen(source) + 1) : NULL;
    }
    builder->place.line = line;
}

void sf_place_error(sf_place place, sf_error *error, const char *format, ...) {
    char cause[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (place.source) {
        sf_error_write(error, place.setting, "%s: '%s', line %zu: %s", place.setting, place.source,
                       place.line, cause);
    } else if (place.line) {
        sf_error_write(error, place.setting, "%s: reaction %zu: %s", place.setting, place.line,
                       cause);
    } else {
        sf_error_write(error, place.setting, "%s: %s", place.setting, cause);
    }
}

void sf_builder_warn(sf_builder *builder, const char *format, ...) {
    size_t w = 0;
    while (w < builder->warnings && builder->warning[w].format != format) {
        ++w;
    }
    if (w < SF_MOST_MECHANISM_WARNINGS && builder->warning[w].count++ == 0) {
        char cause[256];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
        builder->warning[builder->warnings++].format = format;
        sf_place_error(builder->place, &builder->warning[w].first, "%s", cause);
    }
}

sf_status sf_builder_range(const sf_builder *builder, const char *quantity, const char *of,
                           double value, double least, double most, sf_error *error) {
    return isfinite(value) && value >= least && value <= most
               ? SF_OK
               : SF_REFUSE_AT(builder->place, error, "%s%s%.60s%s is %g; allowed: %g to %g",
                              quantity, of ? " of '" : "", of ? of : "", of ? "'" : "", value,
                              least, most);
}

void *sf_builder_grow(sf_builder *builder, void *items, size_t count, size_t size) {
    if (count & (count - 1)) {
        return items; /* the room doubles at each power of two */
    }
    void *larger = sf_arena_take(&builder->arena, count ? 2 * count : 1, size);
    return larger && count ? memcpy(larger, items, count * size) : larger;
}
