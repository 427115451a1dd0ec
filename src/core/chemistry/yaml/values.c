/* Finding values in a tree, and checking their kind. */
#include "chemistry/yaml/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static int by_key(const void *first, const void *second) {
    const sf_yaml_entry *a = first, *b = second;
    const int order = strcmp(a->key->text, b->key->text);
    return order ? order : (a->rank > b->rank) - (a->rank < b->rank);
}

void sf_yaml_sort(sf_yaml_entry *entries, size_t count) {
    if (count > 1) {
        qsort(entries, count, sizeof *entries, by_key);
    }
}

static int to_key(const void *key, const void *entry) {
    return strcmp(key, ((const sf_yaml_entry *)entry)->key->text);
}

const sf_yaml_node *sf_yaml_find(const sf_yaml_node *map, const char *key) {
    const sf_yaml_entry *found = map->kind == SF_YAML_MAP && map->count
                                     ? bsearch(key, map->entry, map->count, sizeof *found, to_key)
                                     : NULL;
    return found ? found->value : NULL;
}

bool sf_yaml_is(const sf_yaml_node *node, const char *text) {
    return node && node->kind == SF_YAML_TEXT && strcmp(node->text, text) == 0;
}

void sf_yaml_visit(const sf_yaml_reader *reader, const sf_yaml_node *node) {
    sf_builder_locate(reader->builder, node->path, node->line);
}

sf_status sf_yaml_expect(const sf_yaml_reader *reader, const sf_yaml_node *node, const char *name,
                         sf_yaml_kind kind) {
    static const char *const kinds[] = {"a single value", "a list", "a map of keys and values"};
    if (node->kind == kind) {
        return SF_OK;
    }
    return node->kind == SF_YAML_TEXT
               ? SF_REFUSE_NODE(reader, node, "%.60s is '%.60s', but must be %s", name, node->text,
                                kinds[kind])
               : SF_REFUSE_NODE(reader, node, "%.60s is %s, but must be %s", name,
                                kinds[node->kind], kinds[kind]);
}

sf_status sf_yaml_require(const sf_yaml_reader *reader, const sf_yaml_node *map, const char *key,
                          sf_yaml_kind kind, const sf_yaml_node **value) {
    *value = sf_yaml_find(map, key);
    return *value ? sf_yaml_expect(reader, *value, key, kind)
                  : SF_REFUSE_NODE(reader, map, "'%s' is missing", key);
}

sf_status sf_yaml_number(const sf_yaml_reader *reader, const sf_yaml_node *node, const char *name,
                         double *value) {
    SF_TRY(sf_yaml_expect(reader, node, name, SF_YAML_TEXT));
    return sf_text_number(node->text, value)
               ? SF_OK
               : SF_REFUSE_NODE(reader, node,
                                "%.60s is '%.60s', but must be a number such as 1.5e3", name,
                                node->text);
}

sf_status sf_yaml_numbers(const sf_yaml_reader *reader, const sf_yaml_node *list, const char *name,
                          size_t count, double *values) {
    SF_TRY(sf_yaml_expect(reader, list, name, SF_YAML_LIST));
    if (list->count != count) {
        return SF_REFUSE_NODE(reader, list, "%s has %zu values, but needs %zu", name, list->count,
                              count);
    }
    for (size_t i = 0; i < count; ++i) {
        SF_TRY(sf_yaml_number(reader, list->entry[i].value, "a value", values + i));
    }
    return SF_OK;
}

sf_status sf_yaml_flag(const sf_yaml_reader *reader, const sf_yaml_node *map, const char *key,
                       bool *value) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    const sf_yaml_node *node = sf_yaml_find(map, key);
    *value = false;
    for (size_t i = 0; node && i < sizeof words / sizeof *words; ++i) {
        if (sf_text_same(node->text, words[i])) {
            *value = i % 2;
            return SF_OK;
        }
    }
    return node ? SF_REFUSE_NODE(reader, node, "%s is '%.60s'; allowed: true, false", key,
                                 node->text)
                : SF_OK;
}

static bool is_listed(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (; *list; list += strspn(list, ", ")) {
        const size_t own = strcspn(list, ",");
        if (own == length && strncmp(list, word, length) == 0) {
            return true;
        }
        list += own;
    }
    return false;
}

static sf_status allow(const sf_yaml_reader *reader, const sf_yaml_node *map, const char *keys,
                       bool remarks) {
    for (size_t i = 0; i < map->count; ++i) {
        const sf_yaml_node *key = map->entry[i].key;
        const bool remark = remarks && isalpha((unsigned char)*map->entry[i].value->text);
        if (!remark && !is_listed(key->text, keys) && !is_listed(key->text, "units, note")) {
            return SF_REFUSE_NODE(reader, key, "'%.60s' is not supported here; allowed: %s, note",
                                  key->text, keys);
        }
    }
    return SF_OK;
}

sf_status sf_yaml_allow(const sf_yaml_reader *reader, const sf_yaml_node *map, const char *keys) {
    return allow(reader, map, keys, false);
}

sf_status sf_yaml_allow_remarks(const sf_yaml_reader *reader, const sf_yaml_node *map,
                                const char *keys) {
    return allow(reader, map, keys, true);
}
