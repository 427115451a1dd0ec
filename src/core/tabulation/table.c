#include "tabulation/table.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

sf_status sf_table_create(sf_table **table, sf_error *error) {
    sf_arena arena = {0};
    *table = sf_arena_take(&arena, 1, sizeof **table);
    if (!*table) {
        return SF_OUT_OF_MEMORY(error);
    }
    (*table)->arena = arena;
    return SF_OK;
}

void sf_table_destroy(sf_table *table) {
    if (table) {
        sf_pages_release(&table->pages);
        sf_arena arena = table->arena;
        sf_arena_free(&arena);
    }
}

size_t sf_table_find(const sf_table *table, const char *name) {
    size_t v = 0;
    while (v < table->variables && !sf_text_same(table->variable[v].name, name)) {
        ++v;
    }
    return v;
}

size_t sf_table_count(const sf_table *table, size_t axes) {
    size_t count = 1;
    for (size_t a = 0; a < axes; ++a) {
        count *= table->axis[a].size;
    }
    return count;
}

sf_status sf_table_allocate(sf_table *table, sf_arena *arena, const sf_communicator *comm,
                            bool *fill, sf_error *error) {
    const size_t nodes = sf_table_count(table, SF_AXES);
    table->width = (table->variables + SF_TABLE_LANES - 1) / SF_TABLE_LANES * SF_TABLE_LANES;
    const size_t bytes = nodes * table->width * sizeof(float);
    sf_pages_release(&table->pages);
    table->pages = sf_pages_take(comm, bytes + nodes, fill);
    table->reference = sf_arena_doubles(arena, sf_table_count(table, 2));
    table->nominal_Z = sf_arena_doubles(arena, sf_table_count(table, 3));
    if (!table->pages.start || arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    table->values = table->pages.start;
    table->outside = (unsigned char *)table->pages.start + bytes;
    return SF_OK;
}

static bool wants_vectors(const sf_table *table) {
    const char *portable = getenv("SPRAYFLAMELET_PORTABLE");
    bool able = false;
#ifdef SF_HAS_AVX2
    able = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
    /* Single precision must tell an axis's bins apart. */
    for (const sf_axis_nodes *axis = table->axis; axis < table->axis + SF_AXES; ++axis) {
        able = able &&
               (axis->size == 1 || sf_max(fabs(axis->node[0]), fabs(axis->node[axis->size - 1])) *
                                           axis->bins_per_unit <
                                       2e5);
    }
    return able && !(portable && *portable && strcmp(portable, "0") != 0);
}

sf_status sf_table_prepare(sf_table *table, sf_error *error) {
    const size_t slices = sf_table_count(table, 2), row = table->axis[SF_AXIS_VARIANCE].size;
    table->quads =
        wants_vectors(table) ? sf_arena_aligned(&table->arena, 4 * slices, sizeof(float)) : NULL;
    for (size_t i = 0; table->quads && i < 4 * slices; ++i) {
        const size_t node = i / 4 + (i & 2 ? row : 0) + (i & 1 && row > 1);
        table->quads[i] = node < slices ? (float)table->reference[node] : 0;
    }
    return table->arena.failed ? SF_OUT_OF_MEMORY(error) : SF_OK;
}

void sf_table_warn(sf_table *table, const char *format, ...) {
    table->warnings -= table->warnings == SF_MOST_TABLE_WARNINGS;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(table->warning[table->warnings++], SF_WARNING_SIZE, format, arguments);
    va_end(arguments);
}

size_t sf_table_variables(const sf_table *table) { return table->variables; }

const char *sf_table_variable_name(const sf_table *table, size_t index) {
    return index < table->variables ? table->variable[index].name : NULL;
}

const char *sf_table_variable_unit(const sf_table *table, size_t index) {
    return index < table->variables ? table->variable[index].unit : NULL;
}

const char *sf_table_warning(const sf_table *table, size_t index) {
    return index < table->warnings ? table->warning[index] : NULL;
}

size_t sf_table_axis_size(const sf_table *table, sf_axis axis) {
    return (size_t)axis < SF_AXES ? table->axis[axis].size : 1;
}

const char *sf_table_setting(const sf_table *table, const char *name) {
    const size_t index = sf_declaration_find(name);
    return sf_declaration_at(index) ? table->origin.setting[index] : NULL;
}

/* What follows `prefix` in `name`, or NULL. */
static const char *after(const char *prefix, const char *name) {
    return strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : NULL;
}

static bool worst_error(const sf_table *table, const char *name, double *value) {
    const char *absolute = after("worstError.", name),
               *quantity = absolute ? absolute : after("worstRelativeError.", name);
    for (size_t q = 0; quantity && table->has_worst && q <= table->variables; ++q) {
        if (strcmp(quantity, q < table->variables ? table->variable[q].name : "heatRelease") == 0) {
            *value = absolute ? table->worst[q].error : table->worst[q].share;
            return true;
        }
    }
    return false;
}

bool sf_table_result(const sf_table *table, const char *name, double *value) {
    const struct {
        const char *name;
        double value;
    } results[] = {{"interpolationError", table->error},    {"tolerance", table->tolerance},
                   {"overallError", table->overall_error},  {"plainStrain", table->overlap_strain},
                   {"flamelets", table->flamelets},         {"format", table->format},
                   {"extinctionStrain", table->extinction}, {"worstError.T", table->overall_error}};
    for (size_t i = 0; i < sizeof results / sizeof *results; ++i) {
        if (strcmp(name, results[i].name) == 0) {
            *value = results[i].value;
            return *value > 0 || strcmp(name, "extinctionStrain") != 0;
        }
    }
    return worst_error(table, name, value);
}

bool sf_table_node(const sf_table *table, size_t node, double controls[4], double *values) {
    if (node >= sf_table_count(table, SF_AXES)) {
        return false;
    }
    const sf_axis_nodes *axis = table->axis;
    const size_t row = node / axis[SF_AXIS_Z].size, slice = row / axis[SF_AXIS_CHI].size;
    const double s = axis[SF_AXIS_ZC].node[slice / axis[SF_AXIS_VARIANCE].size];
    controls[SF_AXIS_ZC] = 1 - s * s;
    controls[SF_AXIS_VARIANCE] =
        s * (1 - s) * sf_square(axis[SF_AXIS_VARIANCE].node[slice % axis[SF_AXIS_VARIANCE].size]);
    controls[SF_AXIS_CHI] = sf_square(2 * s * table->reference[slice]) *
                            exp(axis[SF_AXIS_CHI].node[row % axis[SF_AXIS_CHI].size]);
    controls[SF_AXIS_Z] = axis[SF_AXIS_Z].size > 1
                              ? axis[SF_AXIS_Z].node[node % axis[SF_AXIS_Z].size]
                              : table->nominal_Z[row];
    for (size_t v = 0; v < table->variables; ++v) {
        values[v] = table->values[node * table->width + v];
    }
    return true;
}
