/* Chooses a phase, and gathers the elements, species and reactions that it lists. */
#include "chemistry/yaml/reader.h"
#include "chemistry/yaml/yaml.h"

#include <string.h>
#include <strings.h>

bool sf_yaml_recognise(const char *path, const char *text) {
    if (text[strspn(text, " \t\r\n")] == '{') {
        return true; /* JSON is YAML too */
    }
    for (const char *line = text; *line; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n{\"'");
        if (strncmp(line, "phases", 6) == 0 && line[6 + strspn(line + 6, "\"' ")] == ':') {
            return true;
        }
    }
    const char *name = strrchr(path, '/') ? strrchr(path, '/') : path;
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.')) {
        if (strncasecmp(dot, ".yaml", 5) == 0 || strncasecmp(dot, ".yml", 4) == 0) {
            /* Chemkin starts with a comment or with its elements, and has no colon after them. */
            text += strspn(text, " \t\r\n");
            return *text != '!' &&
                   (strncasecmp(text, "ELEM", 4) != 0 || text[strcspn(text, ": \t\r\n")] == ':');
        }
    }
    return false;
}

static sf_status choose_phase(sf_yaml_reader *reader, const char *wanted) {
    const sf_yaml_node *list = NULL, *name = NULL, *model = NULL;
    sf_yaml_scope phases;
    SF_TRY(sf_yaml_require(reader, reader->file->node, "phases", SF_YAML_LIST, &list));
    SF_TRY(sf_yaml_enter(reader, reader->file->units, list, "phases", SF_YAML_LIST, &phases));
    char others[400] = "";
    for (size_t i = 0; i < phases.node->count; ++i) {
        reader->phase = phases.node->entry[i].value;
        SF_TRY(sf_yaml_expect(reader, reader->phase, "a phase", SF_YAML_MAP));
        SF_TRY(sf_yaml_require(reader, reader->phase, "name", SF_YAML_TEXT, &name));
        SF_TRY(sf_yaml_require(reader, reader->phase, "thermo", SF_YAML_TEXT, &model));
        const bool ideal = sf_yaml_is(model, "ideal-gas");
        if (wanted ? sf_yaml_is(name, wanted) : ideal) {
            return ideal ? SF_OK
                         : SF_REFUSE_NODE(reader, model,
                                          "phase '%.60s' is '%.60s'; allowed: ideal-gas",
                                          name->text, model->text);
        }
        sf_text_append(others, sizeof others, "%s%.60s (%.60s)", i ? ", " : "", name->text,
                       model->text);
    }
    return wanted ? SF_REFUSE(reader->error, "phase", "phase is '%.60s'; '%s' has: %s", wanted,
                              list->path, *others ? others : "none")
                  : SF_REFUSE_NODE(reader, list, "no phase is an ideal-gas; the file has: %s",
                                   *others ? others : "none");
}

static bool lists_sections(const sf_yaml_node *node) {
    return node->kind == SF_YAML_LIST && node->count && node->entry->value->kind == SF_YAML_MAP;
}

/* A symbol that is not in `defined` has its standard weight if `standard` allows. */
static sf_status add_elements(sf_yaml_reader *reader, const sf_yaml_node *symbols,
                              const sf_yaml_node *defined, bool standard) {
    SF_TRY(sf_yaml_expect(reader, symbols, "elements", SF_YAML_LIST));
    for (size_t i = 0; i < symbols->count; ++i) {
        const sf_yaml_node *symbol = symbols->entry[i].value, *node = NULL;
        SF_TRY(sf_yaml_expect(reader, symbol, "an element", SF_YAML_TEXT));
        const sf_yaml_node *own = sf_yaml_find(defined, symbol->text);
        double weight = 0;
        if (own) {
            SF_TRY(sf_yaml_require(reader, own, "atomic-weight", SF_YAML_TEXT, &node));
            SF_TRY(sf_yaml_number(reader, node, "atomic-weight", &weight));
        } else if (!standard) {
            return SF_REFUSE_NODE(reader, symbol, "the section has no element '%.60s'",
                                  symbol->text);
        }
        sf_yaml_visit(reader, own ? node : symbol);
        SF_TRY(sf_builder_add_element(reader->builder, symbol->text,
                                      own && weight == 0 ? -1 : weight, reader->error));
    }
    return SF_OK;
}

static sf_status index_elements(sf_yaml_reader *reader, const char *name, const sf_yaml_node *from,
                                sf_yaml_node *index) {
    sf_yaml_scope section;
    SF_TRY(sf_yaml_section(reader, from, name, &section));
    return sf_yaml_index(reader, section.node, "symbol", index);
}

static sf_status take_elements(sf_yaml_reader *reader, const char *name,
                               const sf_yaml_node *symbols) {
    sf_yaml_node index = {0};
    const bool standard = strcmp(name, "default") == 0;
    SF_TRY(standard ? SF_OK : index_elements(reader, name, symbols, &index));
    return add_elements(reader, symbols, &index, standard);
}

static sf_status read_elements(sf_yaml_reader *reader) {
    const sf_yaml_node *list = sf_yaml_find(reader->phase, "elements");
    if (!list || lists_sections(list)) {
        return list ? sf_yaml_each_section(reader, list, take_elements) : SF_OK;
    }
    sf_yaml_node index = {0};
    if (sf_yaml_find(reader->file->node, "elements")) {
        SF_TRY(index_elements(reader, "elements", list, &index));
    }
    return add_elements(reader, list, &index, true);
}

static sf_status take_species(sf_yaml_reader *reader, const char *name,
                              const sf_yaml_node *choice) {
    sf_yaml_scope section, species;
    sf_yaml_node index;
    const bool all = sf_yaml_is(choice, "all");
    SF_TRY(all ? SF_OK
               : sf_yaml_expect(reader, choice, "the choice of species, unless it is 'all',",
                                SF_YAML_LIST));
    SF_TRY(sf_yaml_section(reader, choice, name, &section));
    SF_TRY(sf_yaml_index(reader, section.node, "name", &index));
    const sf_yaml_node *list = all ? section.node : choice;
    for (size_t i = 0; i < list->count; ++i) {
        const sf_yaml_node *item = list->entry[i].value;
        SF_TRY(all ? SF_OK : sf_yaml_expect(reader, item, "a species' name", SF_YAML_TEXT));
        const sf_yaml_node *node = all ? item : sf_yaml_find(&index, item->text);
        if (!all && !node) {
            return SF_REFUSE_NODE(reader, item, "the section '%.200s' has no species '%.60s'", name,
                                  item->text);
        }
        SF_TRY(sf_yaml_enter(reader, section.units, node, "a species", SF_YAML_MAP, &species));
        SF_TRY(sf_yaml_read_species(reader, species));
    }
    return SF_OK;
}

static sf_status read_species(sf_yaml_reader *reader) {
    const sf_yaml_node all = {
        .path = reader->phase->path, .text = "all", .line = reader->phase->line};
    const sf_yaml_node *list = sf_yaml_find(reader->phase, "species");
    SF_TRY(list && lists_sections(list) ? sf_yaml_each_section(reader, list, take_species)
                                        : take_species(reader, "species", list ? list : &all));
    return reader->builder->species_count
               ? SF_OK
               : SF_REFUSE_NODE(reader, reader->phase, "the phase has no species");
}

static sf_status take_reactions(sf_yaml_reader *reader, const char *name,
                                const sf_yaml_node *rule) {
    const bool declared = sf_yaml_is(rule, "declared-species");
    if (!declared && !sf_yaml_is(rule, "all")) {
        return sf_yaml_is(rule, "none")
                   ? SF_OK
                   : SF_REFUSE_NODE(reader, rule,
                                    "the choice of reactions is '%.60s'; allowed: all, "
                                    "declared-species, none",
                                    rule->text);
    }
    sf_yaml_scope section, reaction;
    SF_TRY(sf_yaml_section(reader, rule, name, &section));
    for (size_t i = 0; i < section.node->count; ++i) {
        SF_TRY(sf_yaml_enter(reader, section.units, section.node->entry[i].value, "a reaction",
                             SF_YAML_MAP, &reaction));
        SF_TRY(sf_yaml_read_reaction(reader, reaction, declared));
    }
    return SF_OK;
}

static sf_status read_reactions(sf_yaml_reader *reader) {
    const sf_yaml_node *model = sf_yaml_find(reader->phase, "kinetics");
    const sf_yaml_node *list = sf_yaml_find(reader->phase, "reactions");
    if (!model || sf_yaml_is(model, "none")) {
        return model || !list || sf_yaml_is(list, "none")
                   ? SF_OK
                   : SF_REFUSE_NODE(reader, list, "a phase with reactions needs 'kinetics: gas'");
    }
    if (!sf_yaml_is(model, "gas") && !sf_yaml_is(model, "bulk")) {
        return SF_REFUSE_NODE(reader, model, "kinetics is '%.60s'; allowed: gas, bulk, none",
                              model->text);
    }
    const sf_yaml_node all = {.path = model->path, .text = "all", .line = model->line};
    return list && list->kind == SF_YAML_LIST
               ? sf_yaml_each_section(reader, list, take_reactions)
               : take_reactions(reader, "reactions", list ? list : &all);
}

/* A phase that names no transport model may have data for only some of its species. */
static void settle_transport(const sf_yaml_reader *reader) {
    sf_builder *builder = reader->builder;
    const sf_yaml_node *model = sf_yaml_find(reader->phase, "transport");
    for (size_t k = 0; (!model || sf_text_same(model->text, "none")) && k < builder->species_count;
         ++k) {
        builder->has_transport &= builder->species[k].has_transport;
    }
}

sf_status sf_yaml_read(sf_mechanism_source source, sf_builder *builder, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_yaml_reader reader = {.builder = builder, .arena = &arena, .error = error};
    SF_TRY(sf_yaml_open(&reader, source.mechanism, source.text));
    builder->forms_differ = true;
    SF_TRY(choose_phase(&reader, source.phase));
    SF_TRY(read_elements(&reader));
    SF_TRY(read_species(&reader));
    settle_transport(&reader);
    return read_reactions(&reader);
}
