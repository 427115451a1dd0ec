/* The input of the axis of enthalpy, which a table's nodes and a host's cells find alike. */
#ifndef SF_TABULATION_ENTHALPY_H
#define SF_TABULATION_ENTHALPY_H

#include "tabulation/table.h"

/* Carbon dioxide or water. */
static inline bool sf_is_product(const sf_mixture *mixture, size_t g) {
    const double *atoms = mixture->gas[g].atoms;
    return mixture->yield[g] > 0 && (atoms[SF_NITROGEN] == 0 || atoms[SF_OXYGEN] > 0);
}

/* What each kg of a gas takes off the mixture's enthalpy [J/kg]: its heat of formation, and for a
 * product, the heat that its forming released. */
void sf_enthalpy_offsets(const sf_mixture *mixture, double offset[SF_MOST_SPECIES]);

/* The sensible enthalpy that the gases Y at T would have if nothing had burnt. Neither reaction nor
 * mixing changes it. */
static inline double sf_unburnt_enthalpy(const sf_mixture *mixture, const double *offset,
                                         const double *Y, double T) {
    double enthalpy = sf_mixture_enthalpy(mixture, Y, T);
    for (size_t g = 0; g < mixture->count; ++g) {
        enthalpy -= Y[g] * offset[g];
    }
    return enthalpy;
}

/* The gases of the equivalent mixture, from a table's variables. */
void sf_node_gases(const sf_table *table, const double *values, double Y[SF_MOST_SPECIES]);

/* That enthalpy of a table's variables, and the temperature that they would have at another. */
double sf_node_enthalpy(const sf_table *table, const double *values);
double sf_node_temperature(const sf_table *table, const double *values, double enthalpy);

/* Spray flamelets of different enthalpies can share s, Z, chi and the progress, so T follows from
 * the gases and the input. A table without layers of enthalpy gets an axis of one node for it. */
void sf_enthalpy_add_input(sf_table *table);

/* The axis from whose input T follows, or else 0. */
size_t sf_enthalpy_input(const sf_table *table);

#endif
