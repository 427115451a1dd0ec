/* One species: its atoms, polynomials and transport data. */
#include "chemistry/yaml/reader.h"

#include <string.h>

static sf_status optional(const sf_yaml_reader *reader, sf_yaml_scope map, const char *key,
                          sf_yaml_quantity quantity, double *value) {
    const sf_yaml_node *node = sf_yaml_find(map.node, key);
    return node ? sf_yaml_measure(reader, map.units, node, key, quantity, value) : SF_OK;
}

/* Fills the limits of `count` ranges, and `width` coefficients for each. */
static sf_status read_ranges(const sf_yaml_reader *reader, sf_yaml_scope thermo, size_t most,
                             size_t width, size_t *count, double *limits, double *rows) {
    const sf_yaml_node *ranges = NULL, *data = NULL;
    SF_TRY(
        sf_yaml_allow(reader, thermo.node, "model, temperature-ranges, data, reference-pressure"));
    SF_TRY(sf_yaml_require(reader, thermo.node, "temperature-ranges", SF_YAML_LIST, &ranges));
    SF_TRY(sf_yaml_require(reader, thermo.node, "data", SF_YAML_LIST, &data));
    *count = data->count;
    if (*count < 1 || *count > most || ranges->count != *count + 1) {
        return SF_REFUSE_NODE(reader, ranges,
                              "%zu temperatures bound %zu rows of data; allowed: 1 to %zu rows, "
                              "and one more temperature than rows",
                              ranges->count, *count, most);
    }
    for (size_t i = 0; i <= *count; ++i) {
        SF_TRY(sf_yaml_measure(reader, thermo.units, ranges->entry[i].value, "a temperature",
                               SF_YAML_TEMPERATURE, limits + i));
        if (i == 2 && width == 7 && limits[i] < limits[i - 1]) {
            sf_yaml_visit(reader, ranges);
            sf_builder_warn(
                reader->builder,
                "temperature-ranges end below their middle, %g K, which still parts the rows",
                limits[1]);
        } else if (i > 0 && limits[i] < limits[i - 1]) {
            return SF_REFUSE_NODE(reader, ranges, "temperature-ranges must rise");
        }
    }
    for (size_t i = 0; i < *count; ++i) {
        SF_TRY(sf_yaml_numbers(reader, data->entry[i].value, "a row of data", width,
                               rows + i * width));
    }
    return SF_OK;
}

/* `shift` turns s/R at the file's reference pressure into that at one atmosphere. */
static sf_status read_nasa7(const sf_yaml_reader *reader, sf_yaml_scope thermo, const char *name,
                            double shift) {
    size_t count = 0;
    double limits[3] = {0}, rows[14] = {0};
    SF_TRY(read_ranges(reader, thermo, 2, 7, &count, limits, rows));
    rows[6] += shift;
    rows[13] += shift;
    return sf_builder_set_nasa7(reader->builder, name, count == 2 ? limits[1] : 1000, rows,
                                rows + 7 * (count - 1), reader->error);
}

static sf_status read_nasa9(const sf_yaml_reader *reader, sf_yaml_scope thermo, const char *name,
                            double shift) {
    size_t count = 0;
    double limits[SF_MOST_NASA9_RANGES + 1] = {0}, rows[9 * SF_MOST_NASA9_RANGES] = {0};
    SF_TRY(read_ranges(reader, thermo, SF_MOST_NASA9_RANGES, 9, &count, limits, rows));
    for (size_t i = 0; i < count; ++i) {
        rows[9 * i + 8] += shift;
    }
    return sf_builder_set_nasa9(reader->builder, name, count, limits, rows, reader->error);
}

static sf_status read_constant(const sf_yaml_reader *reader, sf_yaml_scope thermo, const char *name,
                               double shift) {
    double T = 298.15, h = 0, s = 0, cp = 0;
    SF_TRY(sf_yaml_allow(reader, thermo.node,
                         "model, T0, h0, s0, cp0, T-min, T-max, reference-pressure"));
    SF_TRY(optional(reader, thermo, "T0", SF_YAML_TEMPERATURE, &T));
    SF_TRY(optional(reader, thermo, "h0", SF_YAML_MOLAR_ENERGY, &h));
    SF_TRY(optional(reader, thermo, "s0", SF_YAML_MOLAR_ENTROPY, &s));
    SF_TRY(optional(reader, thermo, "cp0", SF_YAML_MOLAR_ENTROPY, &cp));
    SF_TRY(sf_builder_range(reader->builder, "T0", name, T, 1e-3, 1e5, reader->error));
    SF_TRY(sf_builder_range(reader->builder, "cp0 [J/kmol/K]", name, cp, 0, 1e9, reader->error));
    const double R = SF_GAS_CONSTANT;
    const double a[7] = {cp / R, [5] = (h - cp * T) / R, (s - cp * log(T)) / R + shift};
    return sf_builder_set_nasa7(reader->builder, name, 1000, a, a, reader->error);
}

static sf_status read_thermo(const sf_yaml_reader *reader, sf_yaml_scope species,
                             const char *name) {
    const sf_yaml_node *node = NULL, *model = NULL;
    sf_yaml_scope thermo;
    SF_TRY(sf_yaml_require(reader, species.node, "thermo", SF_YAML_MAP, &node));
    SF_TRY(sf_yaml_enter(reader, species.units, node, "thermo", SF_YAML_MAP, &thermo));
    SF_TRY(sf_yaml_require(reader, node, "model", SF_YAML_TEXT, &model));
    sf_yaml_visit(reader, node);
    double p = SF_ATMOSPHERE;
    SF_TRY(optional(reader, thermo, "reference-pressure", SF_YAML_PRESSURE, &p));
    SF_TRY(sf_builder_range(reader->builder, "the reference-pressure [Pa]", name, p, 1e-3, 1e10,
                            reader->error));
    const double shift = log(p / SF_ATMOSPHERE);
    if (sf_yaml_is(model, "NASA7")) {
        return read_nasa7(reader, thermo, name, shift);
    }
    if (sf_yaml_is(model, "NASA9")) {
        return read_nasa9(reader, thermo, name, shift);
    }
    if (sf_yaml_is(model, "constant-cp")) {
        return read_constant(reader, thermo, name, shift);
    }
    return SF_REFUSE_NODE(reader, model,
                          "the thermo model '%.60s' of '%s' is not supported; allowed: NASA7, "
                          "NASA9, constant-cp",
                          model->text, name);
}

/* These numbers are always in K, angstrom and debye, whatever the file's units. */
static sf_status read_transport(const sf_yaml_reader *reader, const sf_yaml_node *map,
                                const char *name) {
    static const char *const shapes[] = {"atom", "linear", "nonlinear"};
    static const char *const keys[] = {"geometry", "well-depth",     "diameter",
                                       "dipole",   "polarizability", "rotational-relaxation"};
    const sf_yaml_node *node = sf_yaml_find(map, "model");
    SF_TRY(sf_yaml_expect(reader, map, "transport", SF_YAML_MAP));
    if (node && !sf_yaml_is(node, "gas")) {
        return SF_REFUSE_NODE(reader, node, "the transport model is '%.60s'; allowed: gas",
                              node->text);
    }
    SF_TRY(sf_yaml_allow(reader, map,
                         "model, geometry, well-depth, diameter, dipole, polarizability, "
                         "rotational-relaxation, acentric-factor, dispersion-coefficient, "
                         "quadrupole-polarizability"));
    SF_TRY(sf_yaml_require(reader, map, keys[0], SF_YAML_TEXT, &node));
    size_t shape = 0;
    while (!sf_yaml_is(node, shapes[shape])) {
        if (++shape == 3) {
            return SF_REFUSE_NODE(
                reader, node, "geometry is '%.60s'; allowed: atom, linear, nonlinear", node->text);
        }
    }
    double values[6] = {(double)shape};
    for (size_t i = 1; i < 6; ++i) {
        if (i < 3 || sf_yaml_find(map, keys[i])) {
            SF_TRY(sf_yaml_require(reader, map, keys[i], SF_YAML_TEXT, &node));
            SF_TRY(sf_yaml_number(reader, node, keys[i], values + i));
        }
    }
    sf_yaml_visit(reader, map);
    return sf_builder_set_transport_customary(reader->builder, name, values, reader->error);
}

/* The first element that the phase's list leaves out, or NULL. */
static const sf_yaml_node *undeclared_element(const sf_yaml_reader *reader,
                                              const sf_yaml_node *atoms) {
    const sf_builder *builder = reader->builder;
    for (size_t i = 0; sf_yaml_find(reader->phase, "elements") && i < atoms->count; ++i) {
        const sf_yaml_node *symbol = atoms->entry[i].key;
        if (sf_builder_element(builder, symbol->text) == builder->element_count) {
            return symbol;
        }
    }
    return NULL;
}

static sf_status read_atoms(const sf_yaml_reader *reader, const sf_yaml_node *species,
                            const sf_yaml_node *atoms, const char *name) {
    double count = 0;
    for (size_t i = 0; i < atoms->count; ++i) {
        const sf_yaml_entry entry = atoms->entry[i];
        SF_TRY(sf_yaml_number(reader, entry.value, entry.key->text, &count));
        sf_yaml_visit(reader, entry.key);
        SF_TRY(sf_builder_add_atoms(reader->builder, name, entry.key->text, count, reader->error));
    }
    const sf_yaml_node *charge = sf_yaml_find(species, "charge");
    if (!charge || sf_yaml_find(atoms, "E")) {
        return SF_OK;
    }
    SF_TRY(sf_yaml_number(reader, charge, "charge", &count));
    sf_yaml_visit(reader, charge);
    return sf_builder_add_atoms(reader->builder, name, "E", -count, reader->error);
}

sf_status sf_yaml_read_species(const sf_yaml_reader *reader, sf_yaml_scope species) {
    sf_builder *builder = reader->builder;
    const sf_yaml_node *name = NULL, *atoms = NULL;
    bool skip = false;
    SF_TRY(sf_yaml_require(reader, species.node, "name", SF_YAML_TEXT, &name));
    SF_TRY(sf_yaml_require(reader, species.node, "composition", SF_YAML_MAP, &atoms));
    SF_TRY(sf_yaml_flag(reader, reader->phase, "skip-undeclared-elements", &skip));
    const sf_yaml_node *stray = undeclared_element(reader, atoms);
    if (stray) {
        return skip ? SF_OK
                    : SF_REFUSE_NODE(
                          reader, stray,
                          "'%.60s' holds '%.60s', which is not among the phase's elements",
                          name->text, stray->text);
    }
    const size_t before = builder->species_count;
    sf_yaml_visit(reader, name);
    SF_TRY(sf_builder_add_species(builder, name->text, 0, reader->error));
    if (builder->species_count == before) {
        return SF_REFUSE_NODE(reader, name, "the phase lists species '%s' twice", name->text);
    }
    SF_TRY(read_atoms(reader, species.node, atoms, name->text));
    SF_TRY(read_thermo(reader, species, name->text));
    const sf_yaml_node *transport = sf_yaml_find(species.node, "transport");
    return transport ? read_transport(reader, transport, name->text) : SF_OK;
}
