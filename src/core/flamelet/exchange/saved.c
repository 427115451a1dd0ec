#include "flamelet/exchange/saved.h"

#include "flamelet/chemistry.h"
#include "numerics/scalar.h"

#include <stdio.h>
#include <string.h>

/* A species that the mechanism lacks is passed over: below the first fraction in silence, and up
 * to the second with a warning. */
static const double TRACE = 1e-6, MINOR = 1e-3;

static const double LARGEST = 1e12;

sf_status sf_saved_begin(sf_saved_list *list, const char *source, double points) {
    if (points < SF_LEAST_SAVED_POINTS || points > SF_MOST_SAVED_POINTS) {
        return SF_REFUSE_SAVED(list, source, "has %g points; allowed: %d to %d", points,
                               SF_LEAST_SAVED_POINTS, SF_MOST_SAVED_POINTS);
    }
    sf_saved *made = sf_arena_take(list->arena, 1, sizeof *made);
    char *name = sf_arena_take(list->arena, strlen(source) + 1, 1);
    double *Y = sf_arena_doubles(list->arena, (size_t)points * list->mechanism->species_count);
    if (!made || !name || !Y) {
        return SF_OUT_OF_MEMORY(list->error);
    }
    memcpy(name, source, strlen(source) + 1);
    *made = (sf_saved){list->first, name, (size_t)points, .Y = Y};
    list->first = made;
    return SF_OK;
}

sf_status sf_saved_add(sf_saved_list *list, sf_saved_column column, const double *values) {
    static const struct {
        const char *name;
        double least, most;
    } ranges[] = {{"temperature", 50, 6000}, {"Z", 0, 1},          {"chi", 0, LARGEST},
                  {"position", -1e3, 1e3},   {"speed", -1e4, 1e4}, {"density", 1e-6, 1e4}};
    sf_saved *saved = list->first;
    double *own = saved->column[column] = sf_arena_doubles(list->arena, saved->points);
    for (size_t i = 0; own && i < saved->points; ++i) {
        if (values[i] < ranges[column].least || values[i] > ranges[column].most) {
            return SF_REFUSE_SAVED(list, saved->source, "has a %s of %g; allowed: %g to %g",
                                   ranges[column].name, values[i], ranges[column].least,
                                   ranges[column].most);
        }
        own[i] = values[i];
    }
    return own ? SF_OK : SF_OUT_OF_MEMORY(list->error);
}

sf_status sf_saved_add_species(sf_saved_list *list, const char *name, const double *values) {
    const sf_saved *saved = list->first;
    const size_t count = list->mechanism->species_count;
    double most = 0;
    for (size_t i = 0; i < saved->points; ++i) {
        most = sf_max(most, values[i]);
    }
    size_t k = sf_mechanism_find(list->mechanism, name);
    if (k == count && most > TRACE) {
        k = sf_names_find(sf_chemistry_names(list->mechanism), sf_name(name));
    }
    if (k == count && most > MINOR) {
        return SF_REFUSE_SAVED(list, saved->source,
                               "holds %.60s, which the mechanism lacks; allowed: flamelets of the "
                               "mechanism that is named",
                               name);
    }
    if (k == count && most > sf_max(list->lacking.most, TRACE)) {
        list->lacking.most = most;
        snprintf(list->lacking.name, sizeof list->lacking.name, "%s", name);
    }
    for (size_t i = 0; k < count && i < saved->points; ++i) {
        saved->Y[i * count + k] += sf_clip(values[i], 0, 2);
    }
    return SF_OK;
}

sf_status sf_saved_read(sf_saved_list *list, const char *path, const char *text) {
    SF_SCOPED_ARENA(arena);
    text += strspn(text, " \t\r\n");
    char *copy = sf_arena_take(&arena, strlen(text) + 1, 1);
    if (!copy) {
        return SF_OUT_OF_MEMORY(list->error);
    }
    memcpy(copy, text, strlen(text) + 1);
    if (strncmp(text, "header", 6) == 0) {
        return sf_saved_read_flamemaster(list, path, copy);
    }
    if (strncmp(text + (*text == '"'), "grid", 4) == 0 && text[4] != ':') {
        return sf_saved_read_cantera_csv(list, path, copy);
    }
    return strstr(text, "cantera-version")
               ? sf_saved_read_cantera_yaml(list, path, text)
               : SF_REFUSE_SAVED(
                     list, path, "is no flamelet; allowed: %s",
                     "FlameMaster's text, or a flame that Cantera 3 has saved as CSV or "
                     "YAML. In Python, the flames themselves may be passed");
}
