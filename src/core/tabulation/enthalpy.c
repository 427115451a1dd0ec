#include "tabulation/enthalpy.h"

void sf_enthalpy_offsets(const sf_mixture *mixture, double offset[SF_MOST_SPECIES]) {
    double yield = 1e-9;
    for (size_t g = 0; g < mixture->count; ++g) {
        yield += sf_is_product(mixture, g) ? mixture->yield[g] : 0;
    }
    for (size_t g = 0; g < mixture->count; ++g) {
        offset[g] = mixture->gas[g].formation +
                    (sf_is_product(mixture, g) ? mixture->heat_of_combustion / yield : 0);
    }
}

void sf_node_gases(const sf_table *table, const double *values, double Y[SF_MOST_SPECIES]) {
    const sf_origin *origin = &table->origin;
    const sf_mixture *mixture = &origin->streams.mixture;
    const double *minor = values + 1 + mixture->count;
    double products = 0, rest = 1;
    for (size_t g = 0; g < mixture->count; ++g) {
        Y[g] = values[g <= SF_O2 ? table->schema.of[SF_FUEL_LEFT + g] : 1 + g];
        for (size_t e = 0; g > SF_O2 && e < origin->minors; ++e) {
            Y[g] += minor[e] * origin->minor[e].equivalent[g];
        }
        Y[g] = sf_max(Y[g], 0);
        products += sf_is_product(mixture, g) ? Y[g] : 0;
        rest -= sf_is_product(mixture, g) ? 0 : Y[g];
    }
    /* The species that are not tabulated have their share of the products too. */
    for (size_t g = 0; products > 1e-9 && g < mixture->count; ++g) {
        Y[g] *= sf_is_product(mixture, g) ? sf_max(rest, 0) / products : 1;
    }
}

double sf_node_enthalpy(const sf_table *table, const double *values) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    double Y[SF_MOST_SPECIES], offset[SF_MOST_SPECIES];
    sf_node_gases(table, values, Y);
    sf_enthalpy_offsets(mixture, offset);
    return sf_unburnt_enthalpy(mixture, offset, Y, values[0]);
}

double sf_node_temperature(const sf_table *table, const double *values, double enthalpy) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    double Y[SF_MOST_SPECIES], offset[SF_MOST_SPECIES];
    sf_node_gases(table, values, Y);
    sf_enthalpy_offsets(mixture, offset);
    for (size_t g = 0; g < mixture->count; ++g) {
        enthalpy += Y[g] * offset[g];
    }
    return sf_mixture_temperature(mixture, Y, enthalpy, values[0]);
}

void sf_enthalpy_add_input(sf_table *table) {
    sf_grid *grid = &table->grid;
    table->derives_T = sf_table_has_progress(table) && grid->axis[SF_AXIS_Z].size > 1;
    if (table->derives_T && sf_table_axis_index(table, "enthalpy") == grid->axes) {
        grid->declared[grid->axes] =
            (sf_axis_declaration){"enthalpy", "J/kg", .map = SF_MAP_LINEAR};
        sf_axis_create(&grid->arena, 1, &(double){0}, grid->axis + grid->axes++);
    }
}

size_t sf_enthalpy_input(const sf_table *table) {
    const size_t last = table->grid.axes - 1;
    return (table->derives_T || table->grid.axis[last].size == 1) && sf_table_has_progress(table) &&
                   last == sf_table_axis_index(table, "enthalpy")
               ? last
               : 0;
}
