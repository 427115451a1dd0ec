/* Reads what the method `save` of Cantera's CounterflowDiffusionFlame writes. */
#include "flamelet/exchange/saved.h"

#include "base/sheet.h"
#include "chemistry/yaml/reader.h"

#include <string.h>

/* SF_SAVED_COLUMNS for any other. */
static sf_saved_column column_of(const char *name) {
    return strcmp(name, "T") == 0                                   ? SF_SAVED_T
           : strcmp(name, "grid") == 0                              ? SF_SAVED_X
           : strcmp(name, "velocity") == 0                          ? SF_SAVED_U
           : strcmp(name, "D") == 0 || strcmp(name, "density") == 0 ? SF_SAVED_DENSITY
                                                                    : SF_SAVED_COLUMNS;
}

static sf_status finish(sf_saved_list *list) {
    double *const *column = list->first->column;
    return column[SF_SAVED_T] && column[SF_SAVED_X] && column[SF_SAVED_U] &&
                   column[SF_SAVED_DENSITY]
               ? sf_saved_complete(list)
               : SF_REFUSE_SAVED(list, list->first->source, "lacks one of %s",
                                 "grid, velocity, T and D, the density");
}

static sf_status read_number(const sf_saved_list *list, const char *name, const char *text,
                             double *value) {
    return sf_text_number(text, value)
               ? SF_OK
               : SF_REFUSE_SAVED(list, list->first->source,
                                 "has '%.40s' for %.60s; allowed: a number", text, name);
}

sf_status sf_saved_read_cantera_csv(sf_saved_list *list, const char *path, char *text) {
    SF_SCOPED_ARENA(arena);
    sf_sheet sheet = {.path = path, .setting = "flamelets"};
    SF_TRY(sf_sheet_split(&arena, text, &sheet, list->error));
    SF_TRY(sf_saved_begin(list, path, (double)sheet.rows - 1));
    double *values = sf_arena_doubles(&arena, sheet.rows);
    if (!values) {
        return SF_OUT_OF_MEMORY(list->error);
    }
    sf_sheet_observe(&sheet, 1);
    for (size_t i = 1; i < sheet.rows; ++i) {
        SF_TRY(sf_sheet_settle(&sheet, sheet.row, sheet.row + i, list->error));
    }
    for (size_t k = 0; k < sheet.row->filled; ++k) {
        const char *name = sheet.row->cell[k];
        const bool species = strncmp(name, "Y_", 2) == 0 || strncmp(name, "X_", 2) == 0;
        if (!species && column_of(name) == SF_SAVED_COLUMNS) {
            continue;
        }
        for (size_t i = 1; i < sheet.rows; ++i) {
            SF_TRY(read_number(list, name, sf_row_cell(sheet.row + i, k), values + i - 1));
        }
        list->first->molar |= species && *name == 'X';
        SF_TRY(species ? sf_saved_add_species(list, name + 2, values)
                       : sf_saved_add(list, column_of(name), values));
    }
    return finish(list);
}

static const sf_yaml_node *find(const sf_yaml_node *map, const char *key) {
    return map && map->kind == SF_YAML_MAP ? sf_yaml_find(map, key) : NULL;
}

/* The species are the components that follow the density. */
static sf_status read_domain(sf_saved_list *list, const char *source, const sf_yaml_node *domain) {
    SF_SCOPED_ARENA(arena);
    const sf_yaml_node *names = find(domain, "components");
    const size_t points = find(domain, "grid")->count;
    SF_TRY(sf_saved_begin(list, source, (double)points));
    list->first->molar = sf_yaml_is(find(domain, "basis"), "mole");
    double *values = sf_arena_doubles(&arena, points);
    if (!values) {
        return SF_OUT_OF_MEMORY(list->error);
    }
    for (size_t k = 0; k < names->count; ++k) {
        const char *name = names->entry[k].value->text;
        const sf_yaml_node *numbers = find(domain, name);
        const bool species = list->first->column[SF_SAVED_DENSITY] != NULL;
        if (!species && column_of(name) == SF_SAVED_COLUMNS) {
            continue;
        }
        if (!numbers || numbers->count != points) {
            return SF_REFUSE_SAVED(list, source, "lacks %zu numbers for %.60s", points, name);
        }
        for (size_t i = 0; i < points; ++i) {
            SF_TRY(read_number(list, name, numbers->entry[i].value->text, values + i));
        }
        SF_TRY(species ? sf_saved_add_species(list, name, values)
                       : sf_saved_add(list, column_of(name), values));
    }
    return finish(list);
}

/* A file may hold many flames, each under its name, which may have several parts. */
static sf_status read_flames(sf_saved_list *list, const char *path, const sf_yaml_node *root) {
    enum { DEEPEST = 6 };
    const sf_yaml_node *map[DEEPEST] = {root};
    size_t next[DEEPEST] = {0};
    for (size_t depth = root->kind == SF_YAML_MAP; depth > 0;) {
        if (next[depth - 1] == map[depth - 1]->count) {
            --depth;
            continue;
        }
        const sf_yaml_node *node = map[depth - 1]->entry[next[depth - 1]++].value;
        if (find(node, "components") && find(node, "grid")) {
            char source[512] = "";
            sf_text_append(source, sizeof source, "%.400s, line %zu", path, node->line);
            SF_TRY(read_domain(list, source, node));
        } else if (node->kind == SF_YAML_MAP && depth < DEEPEST) {
            map[depth] = node, next[depth++] = 0;
        }
    }
    return SF_OK;
}

sf_status sf_saved_read_cantera_yaml(sf_saved_list *list, const char *path, const char *text) {
    SF_SCOPED_ARENA(arena);
    sf_yaml_reader reader = {.arena = &arena, .error = list->error};
    const sf_yaml_node *root = NULL;
    const sf_saved *before = list->first;
    SF_TRY(sf_yaml_parse(&reader, path, text, &root));
    SF_TRY(root ? read_flames(list, path, root) : SF_OK);
    return list->first != before
               ? SF_OK
               : SF_REFUSE_SAVED(list, path, "holds no flame; allowed: %s",
                                 "what the method save of a counterflow flame of Cantera 3 writes");
}
