#include "table/table.h"

void sf_table_destroy(sf_table *table) {
    if (table) {
        sf_arena arena = table->arena;
        sf_arena_free(&arena);
    }
}

size_t sf_table_variables(const sf_table *table) { return 1 + table->streams.mixture.count; }

const char *sf_table_variable_name(const sf_table *table, size_t index) {
    if (index >= sf_table_variables(table)) {
        return NULL;
    }
    return index == 0 ? "T" : table->streams.mixture.gas[index - 1].name;
}

const char *sf_table_warning(const sf_table *table, size_t index) {
    return index == 0 && *table->warning ? table->warning : NULL;
}

size_t sf_table_axis_size(const sf_table *table, sf_axis axis) {
    return (size_t)axis < SF_AXES ? table->axis[axis].size : 1;
}
