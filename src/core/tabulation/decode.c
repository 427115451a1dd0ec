/* A file may have sound checksums and still hold nonsense, so every number is held to a range in
 * which the look-up and the sources stay finite. */
#include "tabulation/codec.h"

#include "base/error.h"
#include "tabulation/origin.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_TEXT = 1 << 20, MOST_VALUES = 1 << 30 };

#define INVALID(path, error, format, ...)                                                          \
    SF_REFUSE(error, "table", "'%s' is not valid: " format, path, __VA_ARGS__)

static sf_status read_text(const sf_sections *list, const char *name, sf_arena *arena, char **text,
                           sf_error *error) {
    const sf_section *section = NULL;
    SF_TRY(sf_sections_find(list, name, 1, 0, LONGEST_TEXT, &section, error));
    *text = sf_arena_take(arena, section->count + 1, 1);
    return *text ? sf_sections_unpack(list, section, *text, 1, error) : SF_OUT_OF_MEMORY(error);
}

/* By its bits, since even to compare a NaN may trap. */
static bool is_within(const double *value, double least, double most) {
    uint64_t bits = 0;
    memcpy(&bits, value, sizeof bits);
    return (bits >> 52 & 0x7ff) != 0x7ff && *value >= least && *value <= most;
}

static sf_status check_range(const char *path, const char *name, const double *value, double least,
                             double most, sf_error *error) {
    return is_within(value, least, most)
               ? SF_OK
               : INVALID(path, error, "section '%s' has a number outside the allowed %g to %g",
                         name, least, most);
}

/* `*count` is the most that are allowed, and then how many there are. */
static sf_status read_numbers(const sf_sections *list, const char *name, size_t fewest,
                              size_t *count, double least, double most, double *numbers,
                              sf_error *error) {
    const sf_section *section = NULL;
    SF_TRY(sf_sections_find(list, name, 8, fewest, *count, &section, error));
    SF_TRY(sf_sections_unpack(list, section, numbers, sizeof *numbers, error));
    *count = section->count;
    for (size_t i = 0; i < *count; ++i) {
        SF_TRY(check_range(list->path, name, numbers + i, least, most, error));
    }
    return SF_OK;
}

static sf_status read_exactly(const sf_sections *list, const char *name, size_t count, double least,
                              double most, double *numbers, sf_error *error) {
    return read_numbers(list, name, count, &count, least, most, numbers, error);
}

/* Cuts a line at its tab, and returns what follows. */
static char *second_column(char *line) {
    char *tab = line + strcspn(line, "\t");
    if (*tab) {
        *tab++ = '\0';
    }
    return tab;
}

static sf_status read_texts(const sf_sections *list, sf_table *table, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    char *text = NULL, *line = NULL;
    SF_TRY(read_text(list, "release", &arena, &text, error));
    snprintf(table->origin.release, SF_NAME_SIZE, "%s", text);
    SF_TRY(read_text(list, "settings", &table->arena, &text, error));
    while ((line = sf_text_line(&text))) {
        char *value = second_column(line);
        const size_t index = sf_declaration_find(line);
        if (sf_declaration_at(index)) {
            table->origin.setting[index] = value;
        }
    }
    SF_TRY(read_text(list, "warnings", &arena, &text, error));
    while ((line = sf_text_line(&text))) {
        sf_table_warn(table, "%s", line);
    }
    SF_TRY(read_text(list, "variables", &arena, &text, error));
    while ((line = sf_text_line(&text))) {
        if (table->variables == SF_MOST_VARIABLES) {
            return INVALID(list->path, error, "it has more variables than the limit of %d",
                           SF_MOST_VARIABLES);
        }
        snprintf(table->variable[table->variables].unit, SF_NAME_SIZE, "%s", second_column(line));
        snprintf(table->variable[table->variables++].name, SF_NAME_SIZE, "%s", line);
    }
    return SF_OK;
}

static sf_status read_gas(const sf_sections *list, const double *row, const double *samples,
                          size_t k, sf_streams *streams, sf_error *error) {
    sf_gas *gas = streams->mixture.gas + k;
    SF_TRY(check_range(list->path, "gases", row + SF_GAS_MASS, 1e-4, 1e6, error));
    SF_TRY(check_range(list->path, "gases", row + SF_GAS_CARRIER, 0, 1, error));
    SF_TRY(check_range(list->path, "gases", row + SF_GAS_OXIDISER, 0, 1, error));
    const double least = k == SF_FUEL ? -1 : k == SF_O2 ? -100 : row[SF_GAS_YIELD] > 0 ? 1e-9 : 0;
    SF_TRY(check_range(list->path, "gases", row + SF_GAS_YIELD, least,
                       k == SF_FUEL ? -1
                       : k == SF_O2 ? -1e-3
                                    : 100,
                       error));
    gas->molar_mass = row[SF_GAS_MASS];
    memcpy(gas->atoms, row + SF_GAS_ATOMS, sizeof gas->atoms);
    gas->formation = row[SF_GAS_FORMATION];
    streams->mixture.yield[k] = row[SF_GAS_YIELD];
    streams->carrier.Y[k] = row[SF_GAS_CARRIER];
    streams->oxidiser.Y[k] = row[SF_GAS_OXIDISER];
    memcpy(gas->sample, samples, sizeof gas->sample);
    for (size_t i = 0; i < SF_GAS_POINTS; ++i) {
        SF_TRY(check_range(list->path, "gases.properties", &gas->sample[i][SF_HEAT_CAPACITY], 1e-3,
                           1e12, error));
    }
    return SF_OK;
}

static sf_status read_gases(const sf_sections *list, sf_table *table, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_mixture *mixture = &table->origin.streams.mixture;
    char *text = NULL, *line = NULL;
    SF_TRY(read_text(list, "gases.names", &arena, &text, error));
    while (mixture->count < SF_MOST_SPECIES && (line = sf_text_line(&text))) {
        snprintf(mixture->gas[mixture->count++].name, SF_NAME_SIZE, "%s", line);
    }
    if (mixture->count < 2 || mixture->count >= table->variables) {
        return INVALID(
            list->path, error,
            "it has %zu gases and %zu variables; allowed: at least 2 gases, and more variables",
            mixture->count, table->variables);
    }
    const size_t each = (size_t)SF_GAS_POINTS * SF_GAS_PROPERTIES;
    double *rows = sf_arena_doubles(&arena, mixture->count * SF_GAS_COLUMNS),
           *samples = sf_arena_doubles(&arena, mixture->count * each);
    if (!rows || !samples) {
        return SF_OUT_OF_MEMORY(error);
    }
    SF_TRY(read_exactly(list, "gases", mixture->count * SF_GAS_COLUMNS, -1e12, 1e12, rows, error));
    SF_TRY(
        read_exactly(list, "gases.properties", mixture->count * each, -1e13, 1e13, samples, error));
    for (size_t k = 0; k < mixture->count; ++k) {
        SF_TRY(read_gas(list, rows + k * SF_GAS_COLUMNS, samples + k * each, k,
                        &table->origin.streams, error));
    }
    sf_mixture_prepare(mixture);
    return check_range(list->path, "gases", &mixture->heat_of_combustion, 1, 1e12, error);
}

static sf_status read_blend(const sf_sections *list, sf_table *table, sf_error *error) {
    sf_streams *streams = &table->origin.streams;
    double rows[SF_LIST_SIZE * SF_BLEND_COLUMNS];
    size_t count = sizeof rows / sizeof *rows;
    if (!sf_sections_has(list, "blend")) {
        return SF_OK;
    }
    SF_TRY(read_numbers(list, "blend", 2 * (size_t)SF_BLEND_COLUMNS, &count, -1e12, 1e12, rows,
                        error));
    for (const double *row = rows; row + SF_BLEND_COLUMNS <= rows + count;
         row += SF_BLEND_COLUMNS) {
        SF_TRY(check_range(list->path, "blend", row + SF_BLEND_VARIABLE,
                           (double)streams->mixture.count + 1, (double)table->variables - 1,
                           error));
        SF_TRY(check_range(list->path, "blend", row + SF_BLEND_FRACTION, 0, 1, error));
        for (size_t e = 0; e < SF_ELEMENTS; ++e) {
            SF_TRY(check_range(list->path, "blend", row + SF_BLEND_ATOMS + e, 0, 1e4, error));
        }
        sf_component *component = streams->blend.component + streams->blend.count++;
        *component = (sf_component){.fraction = row[SF_BLEND_FRACTION],
                                    .formation = row[SF_BLEND_FORMATION]};
        memcpy(component->name, table->variable[(size_t)row[SF_BLEND_VARIABLE]].name, SF_NAME_SIZE);
        memcpy(component->atoms, row + SF_BLEND_ATOMS, sizeof component->atoms);
    }
    return SF_OK;
}

static sf_status read_minors(const sf_sections *list, sf_table *table, sf_error *error) {
    sf_origin *origin = &table->origin;
    const sf_section *section = NULL;
    SF_TRY(sf_sections_find(list, "mechanism", 8, 1, 1, &section, error));
    SF_TRY(sf_sections_unpack(list, section, &origin->mechanism, 8, error));
    const size_t gases = origin->streams.mixture.count, others = table->variables - 1 - gases;
    if (origin->mechanism ? others < 2 || others > SF_MOST_TABULATED
                          : others != origin->streams.blend.count) {
        return INVALID(list->path, error, "it has %zu variables, which do not fit its %zu gases",
                       table->variables, gases);
    }
    origin->minors = origin->mechanism ? others - 2 : 0;
    double rows[SF_MOST_TABULATED * (2 + SF_MOST_SPECIES)];
    SF_TRY(read_exactly(list, "minors", origin->minors * (2 + gases), -1e12, 1e12, rows, error));
    for (size_t e = 0; e < origin->minors; ++e) {
        const double *row = rows + e * (2 + gases);
        origin->minor[e] = (sf_minor){.molar_mass = row[0], .formation = row[1]};
        memcpy(origin->minor[e].name, table->variable[1 + gases + e].name, SF_NAME_SIZE);
        memcpy(origin->minor[e].equivalent, row + 2, gases * sizeof *row);
    }
    return SF_OK;
}

static sf_status read_scalars(const sf_sections *list, sf_table *table, sf_error *error) {
    double *const conditions[SF_CONDITIONS] = SF_CONDITIONS_OF(table), *const figures[SF_FIGURES] =
                                                                           SF_FIGURES_OF(table);
    double numbers[SF_CONDITIONS + SF_FIGURES];
    SF_TRY(read_exactly(list, "conditions", SF_CONDITIONS, 0, 1e12, numbers, error));
    SF_TRY(read_exactly(list, "figures", SF_FIGURES, 0, 1e12, numbers + SF_CONDITIONS, error));
    for (size_t i = 0; i < SF_CONDITIONS + SF_FIGURES; ++i) {
        *(i < SF_CONDITIONS ? conditions[i] : figures[i - SF_CONDITIONS]) = numbers[i];
    }
    sf_sizes *sizes = &table->origin.sizes;
    sizes->count = SF_MOST_CLASSES;
    SF_TRY(read_numbers(list, "sizes.diameter", 0, &sizes->count, 0, 1, sizes->diameter, error));
    SF_TRY(read_exactly(list, "sizes.share", sizes->count, 0, 1, sizes->share, error));
    const sf_section *origin = NULL;
    SF_TRY(sf_sections_find(list, "origin", 8, 1, 1, &origin, error));
    return sf_sections_unpack(list, origin, &table->origin.hash, 8, error);
}

static sf_status read_axis(const sf_sections *list, size_t a, sf_table *table, sf_error *error) {
    const bool unit = a <= SF_AXIS_VARIANCE;
    double node[SF_LONGEST_AXIS];
    size_t size = SF_LONGEST_AXIS;
    SF_TRY(read_numbers(list, sf_axis_sections[a], a == SF_AXIS_ZC ? 2 : 1, &size,
                        unit               ? 0
                        : a == SF_AXIS_CHI ? -40
                                           : -1e6,
                        unit               ? 1
                        : a == SF_AXIS_CHI ? 40
                                           : 1e6,
                        node, error));
    for (size_t i = 1; i < size; ++i) {
        if (node[i] - node[i - 1] < sf_max(SF_AXIS_NARROWEST * (node[size - 1] - node[0]), 1e-9)) {
            return INVALID(list->path, error,
                           "the nodes of '%s' must rise, by at least %g of their range",
                           sf_axis_sections[a], SF_AXIS_NARROWEST);
        }
    }
    sf_axis_create(&table->arena, size, node, &table->axis[a]);
    return table->arena.failed ? SF_OUT_OF_MEMORY(error) : SF_OK;
}

static sf_status find_values(const sf_sections *list, const sf_table *table, size_t variable,
                             const sf_section **section, sf_error *error) {
    const size_t nodes = sf_table_count(table, SF_AXES);
    char name[SF_SECTION_NAME_SIZE];
    snprintf(name, sizeof name, "values.%u", (unsigned)variable);
    return sf_sections_find(list, name, 4, nodes, nodes, section, error);
}

/* Tables of release 1.0.0 may lack this section. */
static sf_status read_errors(const sf_sections *list, sf_table *table, sf_error *error) {
    double numbers[2 * (SF_MOST_VARIABLES + 1)];
    table->has_worst = sf_sections_has(list, "errors");
    if (table->has_worst) {
        SF_TRY(read_exactly(list, "errors", 2 * (table->variables + 1), 0, 1e12, numbers, error));
        memcpy(table->worst, numbers, (table->variables + 1) * sizeof *table->worst);
    }
    return SF_OK;
}

sf_status sf_decode_check_size(const char *path, const sf_table *table, sf_error *error) {
    const double nodes = (double)sf_table_count(table, SF_AXES),
                 values = nodes * (double)table->variables,
                 most_nodes = (double)SF_LARGEST_SECTION / sizeof(float);
    return values <= MOST_VALUES && nodes <= most_nodes
               ? SF_OK
               : INVALID(path, error,
                         "it has %.0f values on %.0f nodes; the limit is %d values on %.0f nodes",
                         values, nodes, MOST_VALUES, most_nodes);
}

sf_status sf_decode_description(const sf_sections *list, sf_table *table, sf_error *error) {
    table->format = list->format;
    SF_TRY(read_texts(list, table, error));
    SF_TRY(read_gases(list, table, error));
    SF_TRY(read_blend(list, table, error));
    SF_TRY(read_minors(list, table, error));
    SF_TRY(read_scalars(list, table, error));
    SF_TRY(read_errors(list, table, error));
    for (size_t a = 0; a < SF_AXES; ++a) {
        SF_TRY(read_axis(list, a, table, error));
    }
    SF_TRY(sf_decode_check_size(list->path, table, error));
    for (size_t v = 0; v < table->variables; ++v) {
        const sf_section *section = NULL;
        SF_TRY(find_values(list, table, v, &section, error));
    }
    return SF_OK;
}

static sf_status read_values(const sf_sections *list, size_t variable, sf_table *table,
                             sf_error *error) {
    const sf_section *section = NULL;
    SF_TRY(find_values(list, table, variable, &section, error));
    return sf_sections_unpack(list, section, table->values + variable, table->width * sizeof(float),
                              error);
}

static sf_status check_values(const char *path, const sf_table *table, sf_error *error) {
    const float most = 1e12F;
    uint32_t limit = 0, greatest = 0;
    memcpy(&limit, &most, sizeof limit);
    const size_t count = sf_table_count(table, SF_AXES) * table->width;
    for (size_t i = 0; i < count; ++i) {
        uint32_t bits = 0;
        memcpy(&bits, table->values + i, sizeof bits);
        bits &= INT32_MAX;
        greatest = bits > greatest ? bits : greatest;
    }
    return greatest <= limit
               ? SF_OK
               : INVALID(path, error, "it has a value beyond the allowed %g", (double)most);
}

static sf_status fill_pages(const sf_sections *list, int threads, sf_table *table,
                            sf_error *error) {
    const size_t nodes = sf_table_count(table, SF_AXES);
    const sf_section *section = NULL;
    SF_TRY(sf_sections_find(list, "outside", 1, nodes, nodes, &section, error));
    SF_TRY(sf_sections_unpack(list, section, table->outside, 1, error));
    size_t failed = table->variables;
    (void)threads; /* Unused in a build without OpenMP. */
#pragma omp parallel for schedule(dynamic) num_threads(threads) reduction(min : failed)
    for (size_t v = 0; v < table->variables; ++v) {
        failed = v < failed && read_values(list, v, table, NULL) != SF_OK ? v : failed;
    }
    if (failed < table->variables) {
        SF_TRY(read_values(list, failed, table, error));
        return SF_OUT_OF_MEMORY(error);
    }
    return check_values(list->path, table, error);
}

static sf_status check_references(const char *path, const sf_table *table, sf_error *error) {
    for (size_t i = 0; i < sf_table_count(table, 2); ++i) {
        SF_TRY(check_range(path, "reference", table->reference + i, 0, 1e9, error));
    }
    for (size_t i = 0; i < sf_table_count(table, 3); ++i) {
        SF_TRY(check_range(path, "nominalZ", table->nominal_Z + i, -1e9, 1e9, error));
    }
    return SF_OK;
}

sf_status sf_decode_check_arrays(const char *path, const sf_table *table, sf_error *error) {
    SF_TRY(check_values(path, table, error));
    return check_references(path, table, error);
}

sf_status sf_decode_arrays(const sf_sections *list, sf_workers workers, sf_table *table,
                           sf_error *error) {
    bool fill = true;
    SF_TRY(sf_table_allocate(table, &table->arena, workers.comm, &fill, error));
    SF_TRY(fill ? fill_pages(list, workers.threads, table, error) : SF_OK);
    SF_TRY(read_exactly(list, "reference", sf_table_count(table, 2), -DBL_MAX, DBL_MAX,
                        table->reference, error));
    SF_TRY(read_exactly(list, "nominalZ", sf_table_count(table, 3), -DBL_MAX, DBL_MAX,
                        table->nominal_Z, error));
    SF_TRY(check_references(list->path, table, error));
    return sf_table_prepare(table, error);
}
