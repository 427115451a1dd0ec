/* A table's states, on its nodes and between them. */
#include "tabulation/enthalpy.h"

#include <string.h>

/* An enthalpy that gives a temperature beyond these is outside the table [K]. */
static const double COLDEST = 100, HOTTEST = 6000;

bool sf_table_at_node(const sf_table *table, size_t node, double *inputs, double *values) {
    const sf_grid *grid = &table->grid;
    if (node >= sf_grid_count(grid, grid->axes)) {
        return false;
    }
    sf_grid_inputs(grid, node, inputs);
    const size_t enthalpy = grid->axis[grid->axes - 1].size == 1 ? sf_enthalpy_input(table) : 0;
    double own[SF_MOST_VARIABLES];
    values = values ? values : enthalpy ? own : NULL;
    for (size_t v = 0; values && v < grid->variables; ++v) {
        values[v] = sf_grid_value(grid, v, grid->values[node * grid->variables + v]);
    }
    if (enthalpy) {
        inputs[enthalpy] = sf_node_enthalpy(table, values);
    }
    return true;
}

bool sf_table_at_nodes(const sf_table *table, size_t first, size_t step, size_t count,
                       double *inputs, double *values) {
    bool found = true;
    for (size_t i = 0; found && i < count; ++i) {
        found = sf_table_at_node(table, first + i * step, inputs + i * table->grid.axes,
                                 values ? values + i * table->grid.variables : NULL);
    }
    return found;
}

/* T follows from all the gases, so a block of cells looks up every variable. */
static bool at_enthalpy(const sf_table *table, size_t count, const double *const *inputs,
                        const double *enthalpies, double *const *values, unsigned char *outside) {
    enum { BLOCK = 32 };
    const sf_grid *grid = &table->grid;
    double found[SF_MOST_VARIABLES][BLOCK], *into[SF_MOST_VARIABLES], state[SF_MOST_VARIABLES];
    const double *from[SF_MOST_AXES] = {NULL};
    for (size_t first = 0; first < count; first += BLOCK) {
        const size_t cells = count - first < BLOCK ? count - first : BLOCK;
        for (size_t a = 0; a < grid->axes; ++a) {
            from[a] = inputs[a] ? inputs[a] + first : NULL;
        }
        for (size_t v = 0; v < grid->variables; ++v) {
            into[v] = values[v] ? values[v] + first : found[v];
        }
        if (sf_grid_interpolate(grid, cells, from, into, outside ? outside + first : NULL, NULL) !=
            SF_OK) {
            return false;
        }
        for (size_t i = 0; i < cells; ++i) {
            for (size_t v = 0; v < grid->variables; ++v) {
                state[v] = into[v][i];
            }
            const double enthalpy = enthalpies[first + i];
            if (!isfinite(enthalpy)) {
                return false;
            }
            const double T = sf_node_temperature(table, state, sf_clip(enthalpy, -1e9, 1e9));
            values[0][first + i] = sf_clip(T, COLDEST, HOTTEST);
            if (outside && T != values[0][first + i]) {
                outside[first + i] |= SF_OUTSIDE_OTHER;
            }
        }
    }
    return true;
}

/* An input that is not finite is named by the look-up of all cells. */
sf_status sf_table_interpolate(const sf_table *table, size_t count, const double *const *inputs,
                               double *const *values, unsigned char *outside, sf_error *error) {
    const size_t enthalpy = sf_enthalpy_input(table);
    return enthalpy && inputs[enthalpy] && values[0] &&
                   at_enthalpy(table, count, inputs, inputs[enthalpy], values, outside)
               ? SF_OK
               : sf_grid_interpolate(&table->grid, count, inputs, values, outside, error);
}

/* ---- The same for the common axes alone ---- */

size_t sf_table_axis_size(const sf_table *table, sf_axis axis) {
    return sf_table_axis_nodes(table, (size_t)axis);
}

bool sf_table_node(const sf_table *table, size_t node, double controls[4], double *values) {
    double inputs[SF_MOST_AXES];
    const bool found = sf_table_at_node(table, node, inputs, values);
    memcpy(controls, inputs, found ? SF_COMMON_AXES * sizeof *inputs : 0);
    return found;
}

sf_status sf_table_lookup(const sf_table *table, size_t count, const double *Zc, const double *chi,
                          const double *variance, const double *Z, double *const *values,
                          unsigned char *outside, sf_error *error) {
    const double *const inputs[SF_MOST_AXES] = {Zc, variance, chi, Z};
    return sf_table_interpolate(table, count, inputs, values, outside, error);
}
