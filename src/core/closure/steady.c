/* sf_cells_react_steady, for programs written against release 1.1.0. sf_model does not use it.
 *
 * In a burning cell the deficient reactant is drawn to the table implicitly, and so is each minor
 * species. The other gases and the heat get what that converted in the last iteration, which is the
 * present state's distance from the last target. Between calls, memory[0] holds 1 + the reactant
 * that was drawn, or 0, and the rest of `memory` holds that target. */
#include "closure/react.h"

/* A target for the fuel that is left, which no cell reaches. */
static const double UNLIMITED = 1e6;

/* How much fuel a cell's reactant is good for. */
static double burnable(const sf_composition *of, const sf_cell *cell, size_t reactant) {
    return -cell->gas[reactant] / of->mixture->yield[reactant];
}

static size_t deficient(const sf_composition *of, const sf_cell *cell) {
    return burnable(of, cell, SF_FUEL) <= burnable(of, cell, SF_O2) ? SF_FUEL : SF_O2;
}

/* Makes the remembered target one from which a step burns what the drawn reactant lost, even if
 * the other has since become the deficient one. A cell that lost nothing has stopped burning. */
static void recall(const sf_composition *of, const sf_cell *cell, double *const *memory, size_t i) {
    const size_t drawn = (size_t)memory[0][i], left = of->table->schema.of[SF_FUEL_LEFT];
    const double lost = drawn ? burnable(of, cell, drawn - 1) -
                                    sf_react_left(of->table, (const double *const *)memory, i)
                              : 0;
    memory[0][i] = lost > 0;
    memory[left][i] = lost > 0 ? burnable(of, cell, deficient(of, cell)) - lost : UNLIMITED;
    memory[of->table->schema.of[SF_OXYGEN_LEFT]][i] = UNLIMITED;
}

static bool is_drawn(const sf_composition *of, size_t v, size_t drawn) {
    for (size_t j = 0; j < of->count; ++j) {
        if (of->part[j].variable == v) {
            return of->part[j].minor || drawn == 1 + SF_FUEL;
        }
    }
    return v == drawn;
}

/* The products and the heat also follow the proportions in which a blend's fuels are drawn. */
static double follow_fuels(const sf_composition *of, double *const *converted, double *const *drawn,
                           size_t i) {
    double beyond[SF_MOST_PARTS], total = 0, heat = 0;
    for (size_t j = 0; j < of->count; ++j) {
        const size_t v = of->part[j].variable;
        beyond[j] = of->part[j].minor ? 0 : drawn[v][i] - converted[v][i];
        total += beyond[j] * of->part[j].worth;
    }
    sf_composition_share(of, -total, NULL, beyond);
    for (size_t j = 0; j < of->count; ++j) {
        heat -= beyond[j] * of->part[j].heat;
        for (size_t g = SF_O2 + 1; g < of->gases; ++g) {
            converted[1 + g][i] -= beyond[j] * of->part[j].yield[g];
        }
    }
    return heat;
}

/* On entry `slope` is the way to the present target, and `memory` what was converted. */
static void linearise(const sf_composition *of, const double *const *Y, const double *const *target,
                      double *const *memory, double *const *change, double *const *slope,
                      double *heat, size_t i) {
    sf_cell cell;
    sf_cell_read(of, Y, i, &cell);
    const size_t reactant = deficient(of, &cell), left = of->table->schema.of[SF_FUEL_LEFT];
    const double lack = sf_react_left(of->table, target, i) - burnable(of, &cell, reactant);
    /* A burning cell waits for a target that has risen past it, or it would go out and relight. */
    const size_t drawn = memory[0][i] > 0 || lack <= 0 ? 1 + reactant : 0;
    memory[0][i] = (double)drawn;
    heat[i] += drawn == 1 + SF_FUEL ? follow_fuels(of, memory, slope, i) : 0;
    for (size_t v = 1; v < sf_table_variables(of->table); ++v) {
        const double converted = memory[v][i];
        memory[v][i] = target[v][i];
        if (!Y[v] || (left > 1 && v >= left)) {
            continue;
        }
        const bool implicit = is_drawn(of, v, drawn);
        change[v][i] = implicit ? slope[v][i] : converted;
        /* A sink in proportion to its species cannot take that below zero. */
        slope[v][i] = implicit ? 1 : sf_clip(-converted / sf_max(Y[v][i], 1e-100), 0, 1);
    }
    if (lack > 0) {
        memory[left][i] = sf_max(burnable(of, &cell, reactant), 0);
        memory[of->table->schema.of[SF_OXYGEN_LEFT]][i] = UNLIMITED;
    }
}

void sf_cells_react_steady(const sf_table *table, size_t count, const double *const *Y,
                           const double *T, const double *const *target, sf_steady_history history,
                           double *const *memory, double *const *change, double *const *slope,
                           double *heat) {
    sf_composition of;
    sf_composition_describe(table, Y, &of);
    for (size_t i = 0; i < count; ++i) {
        sf_cell cell;
        sf_cell_read(&of, Y, i, &cell);
        /* A resumed run was drawn to the present target, and a fresh one has converted nothing. */
        const bool resumed = history == SF_STEADY_RESUMED;
        if (history != SF_STEADY_RUNNING) {
            memory[0][i] = resumed ? 1 + (double)deficient(&of, &cell) : 0;
            for (size_t v = 1; v < sf_table_variables(table); ++v) {
                memory[v][i] = !resumed && Y[v] ? Y[v][i] : target[v][i];
            }
        }
        recall(&of, &cell, memory, i);
    }
    sf_react_cells(&of, count, Y, T, false, false, target, slope, heat);
    /* Fuel that first meets air is drawn faster than oxygen can follow, so the usual limit on
     * expansion stays. A converged flame releases less than it allows. */
    sf_react_cells(&of, count, Y, T, false, true, (const double *const *)memory, memory, heat);
    for (size_t i = 0; i < count; ++i) {
        linearise(&of, Y, target, memory, change, slope, heat, i);
    }
}
