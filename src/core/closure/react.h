/* Moves one cell along the reaction, to the looked-up state. docs/theory/coupling.md derives it. */
#ifndef SF_CLOSURE_REACT_H
#define SF_CLOSURE_REACT_H

#include "closure/composition.h"

/* The fraction of a cell's gap to the table's temperature that `temperature table` closes in a
 * step. Closing all of it would answer each sound wave a step late, and so drive it. */
#define SF_FOLLOWING 0.2

/* The fuel [kg/kg] that one step may burn in a cell at T. A premixed pocket, such as another model
 * leaves, would otherwise expand faster than a solver can follow. */
double sf_react_limit(const sf_composition *of, const sf_cell *cell, double T);

/* The fuel that the looked-up state leaves beside oxygen. */
double sf_react_left(const sf_table *table, const double *const *target, size_t i);

/* The same for a table with progress, whose burnt fraction is applied to the cell's own fuel. */
double sf_react_left_of(const sf_composition *of, const sf_cell *cell, const double *const *target,
                        size_t i);

/* The fuel to burn so that `left` remains, within `least` and `most`. Beyond these it only undoes
 * an overshoot below zero. */
double sf_react_extent(const sf_composition *of, const sf_cell *cell, double left, double least,
                       double most);

/* The changes of the parts when `extent` burns, and the minor species are made up to their targets
 * as far as no gas falls below zero. False, and no change, if one would anyway. */
bool sf_react_parts(const sf_composition *of, const sf_cell *cell, double extent,
                    const double *const *target, size_t i, double *change);

/* sf_cells_react, with `limited` false for no limit on the expansion. */
void sf_react_cells(const sf_composition *of, size_t count, const double *const *Y, const double *T,
                    bool follow, bool limited, const double *const *target, double *const *change,
                    double *heat);

/* The fraction of its fuel that a looked-up state has burnt. */
static inline double sf_burnt_fraction(const sf_table *table, double fuel, double oxygen,
                                       double burnt) {
    const double left = sf_min(fuel, -oxygen / table->origin.streams.mixture.yield[SF_O2]);
    return sf_max(burnt, 0) / (sf_max(burnt, 0) + sf_max(left, 0) + 1e-12);
}

#endif
