#include "tabulation/table.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include <string.h>

const char *const sf_rate_error_name[] = {"progressRate", "progressRateIntegral"};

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
        sf_grid_release(&table->grid);
        sf_arena arena = table->arena;
        sf_arena_free(&arena);
    }
}

void sf_table_warn(sf_table *table, const char *format, ...) {
    table->warnings -= table->warnings == SF_MOST_TABLE_WARNINGS;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(table->warning[table->warnings++], SF_WARNING_SIZE, format, arguments);
    va_end(arguments);
}

size_t sf_table_variables(const sf_table *table) { return table->grid.variables; }

const char *sf_table_variable_name(const sf_table *table, size_t index) {
    return index < table->grid.variables ? table->grid.variable[index].name : NULL;
}

const char *sf_table_variable_unit(const sf_table *table, size_t index) {
    return index < table->grid.variables ? table->grid.variable[index].unit : NULL;
}

const char *sf_table_warning(const sf_table *table, size_t index) {
    return index < table->warnings ? table->warning[index] : NULL;
}

size_t sf_table_axes(const sf_table *table) { return table->grid.axes; }

const char *sf_table_axis_name(const sf_table *table, size_t index) {
    return index < table->grid.axes ? table->grid.declared[index].name : NULL;
}

const char *sf_table_axis_unit(const sf_table *table, size_t index) {
    return index < table->grid.axes ? table->grid.declared[index].unit : NULL;
}

size_t sf_table_axis_nodes(const sf_table *table, size_t index) {
    return index < table->grid.axes ? table->grid.axis[index].size : 1;
}

size_t sf_table_axis_index(const sf_table *table, const char *name) {
    size_t a = 0;
    while (a < table->grid.axes && strcmp(table->grid.declared[a].name, name) != 0) {
        ++a;
    }
    return a;
}

bool sf_table_has_progress(const sf_table *table) {
    const sf_grid *grid = &table->grid;
    return table->origin.mechanism && grid->axes > SF_AXIS_PROGRESS &&
           grid->declared[SF_AXIS_PROGRESS].map == SF_MAP_POWER &&
           grid->axis[SF_AXIS_PROGRESS].low == 0 && grid->axis[SF_AXIS_PROGRESS].high >= 1;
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
    for (size_t q = 0; quantity && table->has_worst && q <= table->grid.variables; ++q) {
        if (strcmp(quantity,
                   q < table->grid.variables ? table->grid.variable[q].name : "heatRelease") == 0) {
            *value = absolute ? table->worst[q].error : table->worst[q].relative;
            return true;
        }
    }
    for (size_t r = 0; quantity && table->has_worst_rate && r < SF_RATE_ERRORS; ++r) {
        if (strcmp(quantity, sf_rate_error_name[r]) == 0) {
            *value = absolute ? table->worst_rate[r].error : table->worst_rate[r].relative;
            return true;
        }
    }
    return false;
}

bool sf_table_result(const sf_table *table, const char *name, double *value) {
    size_t sizes[SF_MOST_AXES];
    for (size_t a = 0; a < SF_MOST_AXES; ++a) {
        sizes[a] = sf_table_axis_nodes(table, a);
    }
    const struct {
        const char *name;
        double value;
    } results[] = {{"bytes", sf_grid_bytes(&table->grid, sizes)},
                   {"interpolationError", table->error},
                   {"tolerance", table->tolerance},
                   {"overallError", table->overall_error},
                   {"plainStrain", table->overlap_strain},
                   {"flamelets", table->flamelets},
                   {"format", table->format},
                   {"extinctionStrain", table->extinction},
                   {"worstError.T", table->overall_error}};
    if (strcmp(name, "progressFall") == 0) {
        *value = table->progress_fall;
        return sf_table_has_progress(table);
    }
    for (size_t i = 0; i < sizeof results / sizeof *results; ++i) {
        if (strcmp(name, results[i].name) == 0) {
            *value = results[i].value;
            return *value > 0 || strcmp(name, "extinctionStrain") != 0;
        }
    }
    return worst_error(table, name, value);
}
