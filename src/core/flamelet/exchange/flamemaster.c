/* Reads FlameMaster's text: a header of  key = value  lines, and after the line "body" each array's
 * name and then its numbers. */
#include "flamelet/exchange/saved.h"

#include <string.h>

enum { MOST_WORDS = 16 };

static sf_status read_header(sf_saved_list *list, const char *path, char **text) {
    double points = 0, bars = 0;
    for (char *line = NULL, *word[MOST_WORDS]; (line = sf_text_line(text));) {
        const size_t count = sf_text_split(line, " \t=", word, MOST_WORDS);
        if (count > 0 && strcmp(word[0], "body") == 0) {
            break;
        }
        double *into = count < 2                             ? NULL
                       : sf_text_same(word[0], "pressure")   ? &bars
                       : sf_text_same(word[0], "gridPoints") ? &points
                                                             : NULL;
        if (into && (!sf_text_number(word[1], into) ||
                     (into == &bars && count > 2 && strcmp(word[2], "[bar]") != 0))) {
            *into = 0;
        }
    }
    if (bars <= 0 || bars > 1e4) {
        return SF_REFUSE_SAVED(list, path, "lacks a line such as '%s'", "pressure = 1 [bar]");
    }
    SF_TRY(sf_saved_begin(list, path, points));
    list->first->pressure = 1e5 * bars;
    return SF_OK;
}

static sf_status take_array(sf_saved_list *list, const char *name, size_t count,
                            const double *values) {
    static const char prefix[] = "massfraction-";
    static const char *const names[] = {
        [SF_SAVED_T] = "temperature", [SF_SAVED_Z] = "Z", [SF_SAVED_CHI] = "chi"};
    const bool species = strncmp(name, prefix, sizeof prefix - 1) == 0;
    sf_saved_column column = 0;
    while (column <= SF_SAVED_CHI && strcmp(names[column], name) != 0) {
        ++column;
    }
    if (!species && column > SF_SAVED_CHI) {
        return SF_OK;
    }
    if (count != list->first->points) {
        return SF_REFUSE_SAVED(list, list->first->source,
                               "has %zu numbers for %.80s; allowed: %zu, as gridPoints says", count,
                               name, list->first->points);
    }
    return species ? sf_saved_add_species(list, name + sizeof prefix - 1, values)
                   : sf_saved_add(list, column, values);
}

sf_status sf_saved_read_flamemaster(sf_saved_list *list, const char *path, char *text) {
    SF_SCOPED_ARENA(arena);
    SF_TRY(read_header(list, path, &text));
    const size_t points = list->first->points;
    double *values = sf_arena_doubles(&arena, points);
    if (!values) {
        return SF_OUT_OF_MEMORY(list->error);
    }
    const char *name = "";
    size_t count = 0;
    for (char *line = NULL, *word[MOST_WORDS];
         strcmp(name, "trailer") != 0 && (line = sf_text_line(&text));) {
        const size_t words = sf_text_split(line, " \t", word, MOST_WORDS);
        double value = 0;
        if (words > 0 && !sf_text_number(word[0], &value)) {
            SF_TRY(take_array(list, name, count, values));
            name = word[0], count = 0;
            continue;
        }
        for (size_t w = 0; w < words && w < MOST_WORDS && sf_text_number(word[w], &value); ++w) {
            values[count < points ? count : 0] = value;
            ++count;
        }
    }
    SF_TRY(take_array(list, name, count, values));
    double *const *column = list->first->column;
    return column[SF_SAVED_T] && column[SF_SAVED_Z] && column[SF_SAVED_CHI]
               ? sf_saved_complete(list)
               : SF_REFUSE_SAVED(list, path, "lacks one of the arrays %s",
                                 "Z, temperature and chi; allowed: a flamelet that was solved in "
                                 "the mixture fraction");
}
