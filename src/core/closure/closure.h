/* A closure stands between a table and the cells of a CFD code. It turns a cell's species into its
 * place in the table, and the looked-up state into changes of species and a heat release that
 * conserve elements and energy. docs/coupling.md derives them. */
#ifndef SF_CLOSURE_CLOSURE_H
#define SF_CLOSURE_CLOSURE_H

#include "tabulation/table.h"

/* The arguments of sf_cells_react, or, with `memory`, those of sf_cells_react_steady. */
typedef struct {
    size_t count;
    const double *const *Y, *const *target, *T;
    bool follow;
    sf_steady_history history;
    double *const *memory, *const *change, *const *slope, *heat;
} sf_cells;

typedef void sf_cell_function(const sf_table *table, size_t count, const double *const *Y,
                              double *result);

typedef struct {
    sf_cell_function *mixture_fraction, *estimate_s;
    sf_cell_function *burnt, *unburnt; /* the fuel that has burnt, and that still could */
    void (*react)(const sf_table *table, const sf_cells *cells);
} sf_closure;

/* One fuel, which burns in one global reaction. Minor species count as their equivalents. */
sf_cell_function sf_global_mixture_fraction, sf_global_estimate_s, sf_global_burnt,
    sf_global_unburnt;
void sf_global_react(const sf_table *table, const sf_cells *cells);
void sf_global_react_steady(const sf_table *table, const sf_cells *cells);

/* A time step in which the temperature may change by `expansion` times itself. */
void sf_global_step(const sf_table *table, const sf_cells *cells, double expansion);

/* Several fuels, each with its own elements and heat of combustion. */
extern const sf_closure sf_blend_closure;

/* The one for a code that carries these species. */
const sf_closure *sf_closure_of(const double *const *Y);

#endif
