/* The sections that a phase takes its elements, species and reactions from, in any file. */
#include "base/file.h"
#include "chemistry/yaml/reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

sf_status sf_yaml_open(sf_yaml_reader *reader, const char *path, const char *text) {
    SF_SCOPED_ARENA(arena);
    char *content = NULL, *name = sf_arena_take(reader->arena, strlen(path) + 1, 1);
    if (!name) {
        return SF_OUT_OF_MEMORY(reader->error);
    }
    memcpy(name, path, strlen(path) + 1);
    SF_TRY(text ? SF_OK : sf_text_read(&arena, "mechanism", path, &content, reader->error));
    const sf_yaml_node *root = NULL;
    SF_TRY(sf_yaml_parse(reader, name, text ? text : content, &root));
    return sf_yaml_enter(reader, (sf_yaml_units){1, 1, 1, 1, 1, 1, 0}, root, "the file",
                         SF_YAML_MAP, reader->file + reader->file_count++);
}

static bool is_in(const char *folder, size_t length, const char *name, char path[SF_PATH_SIZE]) {
    const bool slash = length > 0 && folder[length - 1] != '/';
    const int size =
        snprintf(path, SF_PATH_SIZE, "%.*s%s%s", (int)length, folder, slash ? "/" : "", name);
    struct stat status;
    return size < SF_PATH_SIZE && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Looks where Cantera does, apart from its own installation. */
static bool locate(const char *beside, const char *name, char path[SF_PATH_SIZE]) {
    const char *slash = strrchr(beside, '/');
    if ((slash && *name != '/' && is_in(beside, (size_t)(slash - beside) + 1, name, path)) ||
        is_in("", 0, name, path)) {
        return true;
    }
    for (const char *at = getenv("CANTERA_DATA"); at && *at; at += *at == ':') {
        const size_t length = strcspn(at, ":");
        if (is_in(at, length, name, path)) {
            return true;
        }
        at += length;
    }
    return false;
}

static sf_status find_file(sf_yaml_reader *reader, const sf_yaml_node *from, const char *name,
                           size_t length, size_t *index) {
    char file[SF_PATH_SIZE], path[SF_PATH_SIZE];
    snprintf(file, sizeof file, "%.*s", (int)length, name);
    for (char *at = strchr(file, '\\'); at; at = strchr(at, '\\')) {
        *at = '/'; /* as written on Windows */
    }
    if (!locate(reader->file->node->path, file, path)) {
        return SF_REFUSE_NODE(reader, from,
                              "the file '%.200s' is neither beside this one, nor in the working "
                              "folder, nor in a folder that CANTERA_DATA lists",
                              file);
    }
    for (*index = 0; *index < reader->file_count; ++*index) {
        if (strcmp(reader->file[*index].node->path, path) == 0) {
            return SF_OK;
        }
    }
    return *index < SF_YAML_MOST_SECTIONS
               ? sf_yaml_open(reader, path, NULL)
               : SF_REFUSE_NODE(reader, from, "more than %d files", SF_YAML_MOST_SECTIONS);
}

sf_status sf_yaml_section(sf_yaml_reader *reader, const sf_yaml_node *from, const char *name,
                          sf_yaml_scope *section) {
    const char *slash = strrchr(name, '/');
    size_t index = 0;
    if (slash) {
        SF_TRY(find_file(reader, from, name, (size_t)(slash - name), &index));
        name = slash + 1;
    }
    const sf_yaml_scope file = reader->file[index];
    const sf_yaml_node *list = sf_yaml_find(file.node, name);
    return list
               ? sf_yaml_enter(reader, file.units, list, name, SF_YAML_LIST, section)
               : SF_REFUSE_NODE(reader, from, "'%s' has no section '%.60s'", file.node->path, name);
}

sf_status sf_yaml_index(const sf_yaml_reader *reader, const sf_yaml_node *section, const char *key,
                        sf_yaml_node *index) {
    sf_yaml_entry *entries = sf_arena_take(reader->arena, section->count, sizeof *entries);
    if (!entries) {
        return SF_OUT_OF_MEMORY(reader->error);
    }
    for (size_t i = 0; i < section->count; ++i) {
        entries[i] = (sf_yaml_entry){NULL, section->entry[i].value, i};
        SF_TRY(sf_yaml_expect(reader, entries[i].value, "an item of the section", SF_YAML_MAP));
        SF_TRY(sf_yaml_require(reader, entries[i].value, key, SF_YAML_TEXT, &entries[i].key));
    }
    sf_yaml_sort(entries, section->count);
    for (size_t i = 1; i < section->count; ++i) {
        if (sf_yaml_is(entries[i - 1].key, entries[i].key->text)) {
            return SF_REFUSE_NODE(reader, entries[i].key, "'%.60s' is also defined on line %zu",
                                  entries[i].key->text, entries[i - 1].key->line);
        }
    }
    *index = (sf_yaml_node){.kind = SF_YAML_MAP, .count = section->count, .entry = entries};
    return SF_OK;
}

sf_status sf_yaml_each_section(sf_yaml_reader *reader, const sf_yaml_node *list,
                               sf_yaml_section_reader *read) {
    if (list->count > SF_YAML_MOST_SECTIONS) {
        return SF_REFUSE_NODE(reader, list, "more than %d sections", SF_YAML_MOST_SECTIONS);
    }
    for (size_t i = 0; i < list->count; ++i) {
        const sf_yaml_node *item = list->entry[i].value;
        if (item->kind == SF_YAML_TEXT) {
            const sf_yaml_node all = {.path = item->path, .text = "all", .line = item->line};
            SF_TRY(read(reader, item->text, &all));
        } else if (item->kind == SF_YAML_MAP && item->count == 1) {
            SF_TRY(read(reader, item->entry->key->text, item->entry->value));
        } else {
            return SF_REFUSE_NODE(reader, item,
                                  "expected one section here, as in '- species: all'");
        }
    }
    return SF_OK;
}
