/* The species that a host carries, in terms of a table's global reaction. docs/theory/coupling.md
 * derives what follows from them.
 *
 * The *parts* are the fuels and the minor species. The elements fix the changes of the other gases
 * (O2, the products and N2) once those of the parts are known, so whatever is done to the parts
 * conserves them. */
#ifndef SF_CLOSURE_COMPOSITION_H
#define SF_CLOSURE_COMPOSITION_H

#include "tabulation/table.h"

enum { SF_MOST_PARTS = SF_MOST_TABULATED + SF_LIST_SIZE + 1 };

typedef struct {
    size_t variable;
    bool minor;   /* the table gives its value; else it burns in proportion to its presence */
    double share; /* its mass fraction in the table's fuel */
    double worth; /* for a fuel: the mass of the table's fuel that needs the oxygen of 1 kg */
    double equivalent[SF_MOST_SPECIES]; /* the gases that 1 kg counts as */
    double yield[SF_MOST_SPECIES];      /* the gases, but for the fuel, that burning 1 kg makes */
    double heat;                        /* that burning it releases, J/kg */
} sf_part;

typedef struct {
    const sf_table *table;
    const sf_mixture *mixture;
    size_t count, gases;
    bool has_minors;
    sf_part part[SF_MOST_PARTS];
    /* Burnt fuel = balance . (fuel, O2, `inert`), whatever else dilutes the gas. 0 without one. */
    size_t inert;
    double balance[3];
    bool by_fuel; /* Z follows from the fuel, burnt or not, because some air is not the oxidiser */
    double per_Z; /* the carrier's fraction of a mixture, over its Z */
    double cool[SF_MOST_SPECIES], hot[SF_MOST_SPECIES]; /* heat capacities */
} sf_composition;

/* coordinates.c. Z(s) of a nominal laminar flamelet, from the oxidiser up to its greatest Z. */
typedef struct {
    size_t count;
    const double *s;
    double Z[SF_LONGEST_AXIS];
} sf_lean_branch;
void sf_lean_branch_find(const sf_table *table, sf_lean_branch *lean);
void sf_lean_branch_invert(const sf_lean_branch *lean, size_t count, double *values); /* Z to s */

/* dZ/ds of a gaseous table without variance, at the coordinate u of its axis of chi. */
double sf_slope_of_Z(const sf_grid *grid, double s, double u);

/* Y[v] is NULL for each variable that is not carried. */
void sf_composition_describe(const sf_table *table, const double *const *Y, sf_composition *of);

typedef struct {
    double part[SF_MOST_PARTS];
    double plain[SF_MOST_SPECIES]; /* the gases as they are carried, but for the fuel */
    double gas[SF_MOST_SPECIES];   /* the equivalent mixture */
} sf_cell;

static inline void sf_cell_read(const sf_composition *of, const double *const *Y, size_t i,
                                sf_cell *cell) {
    cell->gas[SF_FUEL] = cell->plain[SF_FUEL] = 0;
    cell->gas[SF_O2] = cell->plain[SF_O2] = Y[1 + SF_O2][i];
    for (size_t g = SF_O2 + 1; g < of->gases; ++g) {
        cell->gas[g] = cell->plain[g] = Y[1 + g] ? Y[1 + g][i] : 0;
    }
    for (size_t j = 0; j < of->count; ++j) {
        const sf_part *part = of->part + j;
        cell->part[j] = Y[part->variable][i];
        for (size_t g = 0; g < (part->minor ? of->gases : 1); ++g) {
            cell->gas[g] += cell->part[j] * part->equivalent[g];
        }
    }
}

/* The mass of product g that the streams have brought to this mixture. */
double sf_composition_brought(const sf_composition *of, const double *gas, size_t g);

/* coordinates.c. Whether point i is unburnt air with other oxygen than the table's oxidiser has,
 * and whether `by_fuel` can mend that. Bilger's Z would count the difference as fuel. */
bool sf_composition_is_other_air(const sf_composition *of, const double *const *Y, size_t i);
bool sf_composition_can_count_fuel(const sf_composition *of);

/* The fuel that has burnt [kg/kg]. A gas that no stream declares, such as water, does not count. */
double sf_composition_burnt(const sf_composition *of, const double *gas);

/* [J/kg/K], to a few per cent. */
double sf_composition_capacity(const sf_composition *of, const double *gas, double T);

/* Shares `amount` of the table's fuel among the fuels: in proportion to `weight`, or if that is
 * NULL or nothing, as in the table's. It is added to `parts`. */
void sf_composition_share(const sf_composition *of, double amount, const double *weight,
                          double *parts);

/* Writes changes of the parts, and those that they imply for the other gases, to cell i of each
 * change[v] that is not NULL. Returns their heat release. */
double sf_composition_complete(const sf_composition *of, const double *parts, double *const *change,
                               size_t i);

/* coordinates.c and enthalpy.c: the public functions of these names, for a known composition. */
void sf_composition_Z(const sf_composition *of, size_t count, const double *const *Y, double *Z);
void sf_composition_s(const sf_composition *of, size_t count, const double *const *Y, double *s);
void sf_composition_enthalpy(const sf_composition *of, size_t count, const double *const *Y,
                             const double *T, double *enthalpy);

#endif
