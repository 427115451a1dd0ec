/* A cell's place on the axis of enthalpy. */
#include "tabulation/enthalpy.h"

#include "closure/composition.h"

/* Products that neither a stream nor the burnt fuel accounts for have released no heat. They count
 * as oxidiser at the cell's temperature, and so do species that the table lacks. */
static void replace_undeclared(const sf_composition *of, double *gas) {
    const sf_streams *streams = &of->table->origin.streams;
    const double burnt = sf_composition_burnt(of, gas);
    double missing = 1;
    for (size_t g = 0; g < of->gases; ++g) {
        if (sf_is_product(of->mixture, g)) {
            /* In a spray, Z does not tell how much of the gas is the carrier. */
            const double doubt = of->table->grid.axis[SF_AXIS_Z].size > 1
                                     ? fabs(streams->carrier.Y[g] - streams->oxidiser.Y[g])
                                     : 0;
            const double declared =
                sf_composition_brought(of, gas, g) + of->mixture->yield[g] * burnt;
            gas[g] = sf_clip(gas[g], declared - doubt, declared + doubt);
        }
        missing -= gas[g];
    }
    for (size_t g = 0; g < of->gases; ++g) {
        gas[g] += missing * streams->oxidiser.Y[g];
    }
}

void sf_composition_enthalpy(const sf_composition *of, size_t count, const double *const *Y,
                             const double *T, double *enthalpy) {
    double offset[SF_MOST_SPECIES];
    sf_enthalpy_offsets(of->mixture, offset);
    sf_cell cell = {0};
    for (size_t i = 0; i < count; ++i) {
        sf_cell_read(of, Y, i, &cell);
        replace_undeclared(of, cell.gas);
        enthalpy[i] = sf_unburnt_enthalpy(of->mixture, offset, cell.gas, T[i]);
    }
}

void sf_cells_enthalpy(const sf_table *table, size_t count, const double *const *Y, const double *T,
                       double *enthalpy) {
    sf_composition of;
    sf_composition_describe(table, Y, &of);
    sf_composition_enthalpy(&of, count, Y, T, enthalpy);
}
