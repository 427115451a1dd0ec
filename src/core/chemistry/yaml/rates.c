/* The types of reaction, and the rate of each. */
#include "chemistry/yaml/reader.h"

#include <string.h>

/* The latest reaction, whose every A is multiplied by `scale`. */
typedef struct {
    const sf_yaml_reader *reader;
    sf_yaml_scope map;
    sf_mechanism_reaction *reaction;
    double scale;
} rate_reader;

/* {A: 1, b: 2, Ea: 3} or [1, 2, 3]. */
static sf_status read_arrhenius(const rate_reader *in, sf_yaml_units outer,
                                const sf_yaml_node *node, sf_rate_kind kind, const char *allowed,
                                double rate[3]) {
    static const char *const keys[] = {"A", "b", "Ea"};
    const sf_yaml_reader *reader = in->reader;
    const sf_yaml_node *part[3];
    sf_yaml_scope scope = {node, outer};
    const bool listed = node->kind == SF_YAML_LIST && node->count == 3;
    if (!listed) {
        SF_TRY(sf_yaml_enter(reader, outer, node, "a rate constant", SF_YAML_MAP, &scope));
        SF_TRY(sf_yaml_allow(reader, node, allowed));
    }
    for (size_t i = 0; i < 3; ++i) {
        part[i] = listed ? node->entry[i].value : NULL;
        SF_TRY(listed ? SF_OK : sf_yaml_require(reader, node, keys[i], SF_YAML_TEXT, part + i));
    }
    SF_TRY(sf_yaml_rate_factor(reader, scope.units, part[0], sf_volume_power(in->reaction, kind),
                               rate));
    SF_TRY(sf_yaml_number(reader, part[1], "b", rate + 1));
    SF_TRY(sf_yaml_measure(reader, scope.units, part[2], "Ea", SF_YAML_ACTIVATION, rate + 2));
    sf_yaml_visit(reader, node);
    SF_TRY(sf_builder_range(reader->builder, "A in SI units", NULL, rate[0], -1e301, 1e301,
                            reader->error));
    rate[0] *= in->scale;
    return SF_OK;
}

static sf_status set_rate(const rate_reader *in, const char *key, sf_rate_kind kind) {
    const sf_yaml_reader *reader = in->reader;
    const sf_yaml_node *node = sf_yaml_find(in->map.node, key);
    if (!node) {
        return SF_REFUSE_NODE(reader, in->map.node, "'%s' is missing", key);
    }
    double rate[3];
    bool negative = false;
    SF_TRY(read_arrhenius(in, in->map.units, node, kind, "A, b, Ea", rate));
    SF_TRY(sf_yaml_flag(reader, in->map.node, "negative-A", &negative));
    return rate[0] >= 0 || negative
               ? sf_builder_set_rate(reader->builder, kind, rate, reader->error)
               : SF_REFUSE_NODE(reader, node, "a negative A needs 'negative-A: true'");
}

static sf_status read_plain(const rate_reader *in) {
    return set_rate(in, "rate-constant", SF_RATE_FORWARD);
}

static sf_status read_broadening(const rate_reader *in, sf_broadening form) {
    static const char *const keys[2][5] = {{"A", "T3", "T1", "T2"}, {"A", "B", "C", "D", "E"}};
    const sf_yaml_reader *reader = in->reader;
    const bool sri = form == SF_SRI;
    const sf_yaml_node *map = sf_yaml_find(in->map.node, sri ? "SRI" : "Troe"), *node = NULL;
    if (!map) {
        return SF_OK;
    }
    SF_TRY(sf_yaml_expect(reader, map, sri ? "SRI" : "Troe", SF_YAML_MAP));
    SF_TRY(sf_yaml_allow(reader, map, sri ? "A, B, C, D, E" : "A, T3, T1, T2"));
    double values[5] = {0, 0, 0, sri, 0};
    for (size_t i = 0; i < 4U + sri; ++i) {
        const char *key = keys[sri][i];
        if (i < 3 || sf_yaml_find(map, key)) {
            SF_TRY(sf_yaml_require(reader, map, key, SF_YAML_TEXT, &node));
            SF_TRY(i == 0 || (sri && i > 2) ? sf_yaml_number(reader, node, key, values + i)
                                            : sf_yaml_measure(reader, in->map.units, node, key,
                                                              SF_YAML_TEMPERATURE, values + i));
        }
    }
    sf_yaml_visit(reader, map);
    return sf_builder_set_falloff(reader->builder, form, 4U + sri, values, reader->error);
}

static sf_status read_falloff(const rate_reader *in) {
    SF_TRY(set_rate(in, "high-P-rate-constant", SF_RATE_FORWARD));
    SF_TRY(set_rate(in, "low-P-rate-constant", SF_RATE_LOW));
    SF_TRY(read_broadening(in, SF_TROE));
    return read_broadening(in, SF_SRI);
}

static sf_status read_activated(const rate_reader *in) {
    SF_TRY(sf_builder_mark_activated(in->reader->builder, in->reader->error));
    return read_falloff(in);
}

static sf_status read_range(const rate_reader *in, const char *key, sf_yaml_quantity quantity,
                            double range[2]) {
    const sf_yaml_node *list = NULL;
    SF_TRY(sf_yaml_require(in->reader, in->map.node, key, SF_YAML_LIST, &list));
    if (list->count != 2) {
        return SF_REFUSE_NODE(in->reader, list, "%s has %zu values, but needs 2", key, list->count);
    }
    for (size_t i = 0; i < 2; ++i) {
        SF_TRY(sf_yaml_measure(in->reader, in->map.units, list->entry[i].value, key, quantity,
                               range + i));
    }
    return SF_OK;
}

static sf_status read_chebyshev(const rate_reader *in) {
    const sf_yaml_reader *reader = in->reader;
    const sf_yaml_node *data = NULL;
    double T[2], p[2], coefficients[SF_MOST_CHEBYSHEV * SF_MOST_CHEBYSHEV] = {0};
    SF_TRY(read_range(in, "temperature-range", SF_YAML_TEMPERATURE, T));
    SF_TRY(read_range(in, "pressure-range", SF_YAML_PRESSURE, p));
    SF_TRY(sf_yaml_require(reader, in->map.node, "data", SF_YAML_LIST, &data));
    const size_t rows = data->count, columns = rows ? data->entry->value->count : 0;
    /* The builder refuses a series that is too large. */
    for (size_t i = 0; rows <= SF_MOST_CHEBYSHEV && columns <= SF_MOST_CHEBYSHEV && i < rows; ++i) {
        SF_TRY(sf_yaml_numbers(reader, data->entry[i].value, "a row of data", columns,
                               coefficients + i * columns));
    }
    const double unit =
        sf_yaml_rate_unit(in->map.units, sf_volume_power(in->reaction, SF_RATE_FORWARD));
    coefficients[0] = unit > 0 ? coefficients[0] + log10(unit) : INFINITY;
    sf_yaml_visit(reader, in->map.node);
    return sf_builder_set_chebyshev(reader->builder, T, p, rows, columns, coefficients,
                                    reader->error);
}

static sf_status read_plog(const rate_reader *in) {
    const sf_yaml_reader *reader = in->reader;
    const sf_yaml_node *node = NULL;
    sf_yaml_scope list, item;
    SF_TRY(sf_yaml_require(reader, in->map.node, "rate-constants", SF_YAML_LIST, &node));
    SF_TRY(sf_yaml_enter(reader, in->map.units, node, "rate-constants", SF_YAML_LIST, &list));
    for (size_t i = 0; i < list.node->count; ++i) {
        double p = 0, rate[3];
        SF_TRY(sf_yaml_enter(reader, list.units, list.node->entry[i].value, "a rate constant",
                             SF_YAML_MAP, &item));
        SF_TRY(sf_yaml_require(reader, item.node, "P", SF_YAML_TEXT, &node));
        SF_TRY(sf_yaml_measure(reader, item.units, node, "P", SF_YAML_PRESSURE, &p));
        SF_TRY(read_arrhenius(in, item.units, item.node, SF_RATE_FORWARD, "P, A, b, Ea", rate));
        SF_TRY(sf_builder_add_plog(reader->builder, p, rate, reader->error));
    }
    return SF_OK;
}

#define COMMON                                                                                     \
    "equation, type, duplicate, orders, negative-orders, nonreactant-orders, negative-A, id, "
#define COLLIDERS COMMON "efficiencies, default-efficiency, "
#define LIMITS COLLIDERS "low-P-rate-constant, high-P-rate-constant, Troe, SRI"

enum { PLAIN = 1U << SF_ELEMENTARY, WITH_M = 1U << SF_THREE_BODY, BRACKETED = 1U << SF_FALLOFF };

static const struct {
    const char *name, *keys;
    unsigned equations;
    sf_status (*read)(const rate_reader *);
} types[] = {
    {"elementary", COLLIDERS "rate-constant", PLAIN | WITH_M, read_plain},
    {"falloff", LIMITS, BRACKETED, read_falloff},
    {"Arrhenius", COLLIDERS "rate-constant", PLAIN | WITH_M, read_plain},
    {"three-body", COLLIDERS "rate-constant", PLAIN | WITH_M, read_plain},
    {"three-body-Arrhenius", COLLIDERS "rate-constant", PLAIN | WITH_M, read_plain},
    {"Lindemann", LIMITS, BRACKETED, read_falloff},
    {"Troe", LIMITS, BRACKETED, read_falloff},
    {"SRI", LIMITS, BRACKETED, read_falloff},
    {"pressure-dependent-Arrhenius", COMMON "rate-constants", PLAIN | BRACKETED, read_plog},
    {"chemically-activated", LIMITS, BRACKETED, read_activated},
    {"Chebyshev", COMMON "temperature-range, pressure-range, data", PLAIN | BRACKETED,
     read_chebyshev},
};

/* Without a type in the file, the equation decides between the first two. */
static sf_status find_type(const rate_reader *in, size_t *t) {
    const sf_yaml_node *type = sf_yaml_find(in->map.node, "type");
    *t = type ? 0 : in->reaction->type == SF_FALLOFF;
    while (type && !sf_yaml_is(type, types[*t].name)) {
        if (++*t == sizeof types / sizeof *types) {
            return SF_REFUSE_NODE(in->reader, type,
                                  "the type '%.60s' is not supported; allowed: elementary, "
                                  "three-body, falloff, chemically-activated, "
                                  "pressure-dependent-Arrhenius, Chebyshev",
                                  type->text);
        }
    }
    return SF_OK;
}

static bool shares_a_species(const sf_mechanism_reaction *reaction) {
    bool shared = false;
    for (size_t i = 0; i < reaction->side->count; ++i) {
        shared |= sf_terms_value(reaction->side + 1, reaction->side->term[i].species) > 0;
    }
    return shared;
}

sf_status sf_yaml_read_rate(const sf_yaml_reader *reader, sf_yaml_scope reaction, double scale) {
    const sf_builder *builder = reader->builder;
    const rate_reader in = {reader, reaction, builder->reactions + builder->reaction_count - 1,
                            scale};
    size_t t = 0;
    SF_TRY(find_type(&in, &t));
    const bool lacks_collider = strstr(types[t].name, "three-body") &&
                                in.reaction->type == SF_ELEMENTARY &&
                                !shares_a_species(in.reaction);
    if (!(types[t].equations & 1U << in.reaction->type) || lacks_collider) {
        return SF_REFUSE_NODE(reader, reaction.node, "the type '%s' needs an equation %s",
                              types[t].name,
                              lacks_collider ? "with + M, or a collider on both sides"
                              : types[t].equations == BRACKETED ? "with (+M)"
                              : in.reaction->type == SF_FALLOFF ? "without (+M)"
                                                                : "without + M");
    }
    SF_TRY(sf_yaml_allow_remarks(reader, reaction.node, types[t].keys));
    return types[t].read(&in);
}
