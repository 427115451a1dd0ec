/* One reaction: its equation, colliders and orders. */
#include "chemistry/yaml/reader.h"

#include <string.h>

static bool is_declared(const sf_builder *builder, const char *name, size_t length) {
    return sf_builder_find(builder, name, length) < builder->species_count;
}

/* What a reaction names that the phase lacks. A collider stands once on each side. */
typedef enum { NOTHING, A_COLLIDER, SPECIES } lack;

/* Blanks part the words of an equation. Gives the next that names a species, or NULL. */
static const char *next_name(const char **cursor, size_t *length, size_t *side) {
    bool collider = false;
    while (*(*cursor += strspn(*cursor, " \t\n"))) {
        const char *word = *cursor;
        *cursor += strcspn(word, " \t\n");
        if (strncmp(word, "(+", 2) == 0) {
            collider = true;
            word += 2;
        }
        *length = (size_t)(*cursor - word);
        if (collider && *length > 0) {
            *length -= word[*length - 1] == ')';
            collider = false;
        }
        *side += memchr(word, '=', *length) != NULL;
        const bool number =
            strchr("0123456789.", *word) && strspn(word, "0123456789.eE+-") >= *length;
        if (!number && strspn(word, "+<=>)") < *length && !(*length == 1 && *word == 'M')) {
            return word;
        }
    }
    return NULL;
}

static lack lacks(const sf_builder *builder, const char *equation, const sf_yaml_node *orders) {
    for (size_t i = 0; orders && i < orders->count; ++i) {
        const char *name = orders->entry[i].key->text;
        if (!is_declared(builder, name, strlen(name))) {
            return SPECIES;
        }
    }
    const char *first = NULL, *word = NULL;
    size_t count = 0, length = 0, first_length = 0, side = 0;
    while ((word = next_name(&equation, &length, &side))) {
        if (memchr(word, '=', length)) {
            return NOTHING; /* written without blanks: the builder reads it, or refuses */
        }
        if (!is_declared(builder, word, length)) {
            if (side != count++ ||
                (first && (length != first_length || memcmp(first, word, length) != 0))) {
                return SPECIES;
            }
            first = word;
            first_length = length;
        }
    }
    return count == 0 ? NOTHING : count == 2 ? A_COLLIDER : SPECIES;
}

/* Cantera takes the only species on both sides for a third body, if the type says so or if one side
 * has three molecules. Gives that species, or SIZE_MAX. */
static size_t implied_collider(const sf_mechanism_reaction *reaction, const sf_yaml_node *type) {
    size_t shared = 0, collider = SIZE_MAX;
    bool whole = true;
    for (size_t d = 0; d < SF_DIRECTIONS; ++d) {
        for (size_t i = 0; i < reaction->side[d].count; ++i) {
            const sf_term term = reaction->side[d].term[i];
            whole = whole && sf_order_is_whole(term.value);
            if (d == SF_FORWARD && sf_terms_value(reaction->side + 1, term.species) > 0) {
                collider = term.species;
                ++shared;
            }
        }
    }
    const bool three = sf_terms_sum(reaction->side) == 3 || sf_terms_sum(reaction->side + 1) == 3;
    const bool implied = type ? strstr(type->text, "three-body") != NULL : whole && three;
    return implied && shared == 1 && reaction->type == SF_ELEMENTARY ? collider : SIZE_MAX;
}

static sf_status read_orders(const sf_yaml_reader *reader, const sf_yaml_node *map,
                             const sf_yaml_node *orders) {
    sf_builder *builder = reader->builder;
    const sf_mechanism_reaction *reaction = builder->reactions + builder->reaction_count - 1;
    bool negative = false, nonreactant = false;
    SF_TRY(sf_yaml_flag(reader, map, "negative-orders", &negative));
    SF_TRY(sf_yaml_flag(reader, map, "nonreactant-orders", &nonreactant));
    for (size_t i = 0; orders && i < orders->count; ++i) {
        const sf_yaml_node *name = orders->entry[i].key;
        double order = 0;
        size_t k = 0;
        sf_yaml_visit(reader, name);
        SF_TRY(sf_builder_require(builder, name->text, &k, reader->error));
        SF_TRY(sf_yaml_number(reader, orders->entry[i].value, "an order", &order));
        const char *need = reaction->reversible     ? "an irreversible reaction, with =>"
                           : order < 0 && !negative ? "'negative-orders: true'"
                           : sf_terms_value(reaction->side, k) == 0 && !nonreactant
                               ? "'nonreactant-orders: true'"
                               : NULL;
        if (need) {
            return SF_REFUSE_NODE(reader, name, "the order %g of '%s' needs %s", order, name->text,
                                  need);
        }
        /* A third body's own factor comes on top of its order. */
        order += k == implied_collider(reaction, sf_yaml_find(map, "type"));
        SF_TRY(sf_builder_set_order(builder, false, name->text, order, reader->error));
    }
    return SF_OK;
}

/* A collider that the equation names, as in H + O2 + AR <=> HO2 + AR, is a reactant like any other,
 * and its efficiency scales the rate. */
static sf_status read_efficiencies(const sf_yaml_reader *reader, const sf_yaml_node *map,
                                   double *scale) {
    sf_builder *builder = reader->builder;
    sf_mechanism_reaction *reaction = builder->reactions + builder->reaction_count - 1;
    const sf_yaml_node *list = sf_yaml_find(map, "efficiencies");
    const sf_yaml_node *base = sf_yaml_find(map, "default-efficiency");
    const bool named =
        reaction->type == SF_ELEMENTARY || reaction->collider < builder->species_count;
    bool skip = false;
    double value = 0;
    if (base) {
        SF_TRY(sf_yaml_number(reader, base, "default-efficiency", &value));
        sf_yaml_visit(reader, base);
        SF_TRY(named && value == 0
                   ? SF_OK
                   : sf_builder_set_default_efficiency(builder, value, reader->error));
    }
    SF_TRY(sf_yaml_flag(reader, reader->phase, "skip-undeclared-third-bodies", &skip));
    SF_TRY(list ? sf_yaml_expect(reader, list, "efficiencies", SF_YAML_MAP) : SF_OK);
    for (size_t i = 0; list && i < list->count; ++i) {
        const sf_yaml_node *name = list->entry[i].key;
        const size_t k = sf_builder_find(builder, name->text, strlen(name->text));
        SF_TRY(sf_yaml_number(reader, list->entry[i].value, "an efficiency", &value));
        sf_yaml_visit(reader, name);
        if (k == builder->species_count) {
            SF_TRY(
                skip ? SF_OK
                     : SF_REFUSE_NODE(reader, name,
                                      "the third body '%.60s' is not a species of the phase, which "
                                      "would need 'skip-undeclared-third-bodies: true'",
                                      name->text));
        } else if (reaction->type == SF_ELEMENTARY && list->count == 1 &&
                   sf_terms_value(reaction->side, k) >= 1 &&
                   sf_terms_value(reaction->side + 1, k) >= 1) {
            SF_TRY(sf_builder_range(builder, "the efficiency", name->text, value, 0, 1e6,
                                    reader->error));
            *scale = value;
        } else if (k != reaction->collider || value != 1) {
            if (k == reaction->collider &&
                list->count == 1) { /* (+AR) is then an M of argon alone */
                reaction->collider = builder->species_count;
                reaction->default_efficiency = 0;
            }
            SF_TRY(sf_builder_set_efficiency(builder, name->text, value, reader->error));
        }
    }
    return SF_OK;
}

sf_status sf_yaml_read_reaction(const sf_yaml_reader *reader, sf_yaml_scope reaction,
                                bool declared_only) {
    const sf_yaml_node *map = reaction.node, *equation = NULL,
                       *orders = sf_yaml_find(map, "orders");
    SF_TRY(sf_yaml_require(reader, map, "equation", SF_YAML_TEXT, &equation));
    SF_TRY(orders ? sf_yaml_expect(reader, orders, "orders", SF_YAML_MAP) : SF_OK);
    bool skip = false;
    SF_TRY(sf_yaml_flag(reader, reader->phase, "skip-undeclared-third-bodies", &skip));
    const lack lacking =
        declared_only || skip ? lacks(reader->builder, equation->text, orders) : NOTHING;
    if (declared_only ? lacking != NOTHING : lacking == A_COLLIDER) {
        return SF_OK;
    }
    sf_yaml_visit(reader, equation);
    SF_TRY(sf_builder_add_reaction(reader->builder, equation->text, 0, reader->error));
    bool duplicate = false;
    double scale = 1;
    SF_TRY(sf_yaml_flag(reader, map, "duplicate", &duplicate));
    SF_TRY(duplicate ? sf_builder_mark_duplicate(reader->builder, reader->error) : SF_OK);
    SF_TRY(read_orders(reader, map, orders));
    SF_TRY(read_efficiencies(reader, map, &scale));
    return sf_yaml_read_rate(reader, reaction, scale);
}
