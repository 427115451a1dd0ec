/* The sources of a steady solver. docs/coupling.md derives them.
 *
 * In a burning cell the deficient reactant is drawn to the table implicitly, and so is each minor
 * species. The other gases and the heat get what that converted in the last iteration, which is the
 * present state's distance from the last target. Between calls, memory[0] holds the variable of the
 * reactant that was drawn, or 0, and the rest of `memory` holds that target. */
#include "closure/closure.h"

enum { FUEL = 1 + SF_FUEL, OXYGEN = 1 + SF_O2 };

/* A limit on expansion, and a target for the fuel that is left, that no cell reaches. */
static const double UNLIMITED = 1e6;

/* The mass of a reactant that burns with a unit mass of fuel. */
static double per_fuel(const sf_table *table, size_t reactant) {
    return -table->origin.streams.mixture.yield[reactant - 1];
}

/* How much fuel a cell's reactant is good for, with each minor species as its equivalent. */
static double burnable(const sf_table *table, const double *const *Y, size_t reactant, size_t i) {
    const sf_origin *origin = &table->origin;
    double sum = Y[reactant][i];
    for (size_t e = 0; e < origin->minors; ++e) {
        const double *minor = Y[1 + origin->streams.mixture.count + e];
        sum += minor ? minor[i] * origin->minor[e].equivalent[reactant - 1] : 0;
    }
    return sum / per_fuel(table, reactant);
}

static size_t deficient(const sf_table *table, const double *const *Y, size_t i) {
    return burnable(table, Y, FUEL, i) <= burnable(table, Y, OXYGEN, i) ? FUEL : OXYGEN;
}

static double fuel_left(const sf_table *table, const double *const *target, size_t i) {
    const size_t left = sf_table_fuel_left(table);
    return sf_max(sf_min(target[left][i], target[left + 1][i] / per_fuel(table, OXYGEN)), 0);
}

static bool carried(const sf_table *table, const double *const *Y, size_t v) {
    return v <= table->origin.streams.mixture.count + table->origin.minors && Y[v];
}

/* A resumed run was drawn to the present target, and a fresh one has converted nothing. */
static void begin(const sf_table *table, const double *const *Y, const double *const *target,
                  bool resumed, double *const *memory, size_t i) {
    memory[0][i] = resumed ? (double)deficient(table, Y, i) : 0;
    for (size_t v = 1; v < sf_table_variables(table); ++v) {
        memory[v][i] = !resumed && carried(table, Y, v) ? Y[v][i] : target[v][i];
    }
}

/* Makes the remembered target one from which a step burns what the drawn reactant lost, even if
 * the other has since become the deficient one. A cell that lost nothing has stopped burning. */
static void recall(const sf_table *table, const double *const *Y, double *const *memory, size_t i) {
    const size_t drawn = (size_t)memory[0][i], left = sf_table_fuel_left(table);
    const double lost =
        drawn ? burnable(table, Y, drawn, i) - fuel_left(table, (const double *const *)memory, i)
              : 0;
    memory[0][i] = lost > 0;
    memory[left][i] = lost > 0 ? burnable(table, Y, deficient(table, Y, i), i) - lost : UNLIMITED;
    memory[left + 1][i] = UNLIMITED;
}

/* On entry `slope` is the way to the present target, and `memory` what was converted. */
static void linearise(const sf_table *table, const double *const *Y, const double *const *target,
                      double *const *memory, double *const *change, double *const *slope,
                      size_t i) {
    const size_t reactant = deficient(table, Y, i), variables = sf_table_variables(table);
    const double lack = fuel_left(table, target, i) - burnable(table, Y, reactant, i);
    /* A burning cell waits for a target that has risen past it, or it would go out and relight. */
    const size_t drawn = memory[0][i] > 0 || lack <= 0 ? reactant : 0;
    memory[0][i] = (double)drawn;
    for (size_t v = 1; v < variables; ++v) {
        const double converted = memory[v][i];
        memory[v][i] = target[v][i];
        if (!carried(table, Y, v)) {
            continue;
        }
        if (v == drawn || v > table->origin.streams.mixture.count) {
            change[v][i] = slope[v][i];
            slope[v][i] = 1;
        } else {
            /* A sink in proportion to its species cannot take that below zero. */
            change[v][i] = converted;
            slope[v][i] = sf_clip(-converted / sf_max(Y[v][i], 1e-100), 0, 1);
        }
    }
    if (lack > 0) {
        memory[sf_table_fuel_left(table)][i] = sf_max(burnable(table, Y, reactant, i), 0);
        memory[sf_table_fuel_left(table) + 1][i] = UNLIMITED;
    }
}

void sf_global_react_steady(const sf_table *table, const sf_cells *cells) {
    for (size_t i = 0; i < cells->count; ++i) {
        if (cells->history != SF_STEADY_RUNNING) {
            begin(table, cells->Y, cells->target, cells->history == SF_STEADY_RESUMED,
                  cells->memory, i);
        }
        recall(table, cells->Y, cells->memory, i);
    }
    sf_cells step = {cells->count,           cells->Y,           cells->target, cells->T,
                     .change = cells->slope, .heat = cells->heat};
    sf_global_step(table, &step, UNLIMITED);
    /* Fuel that first meets air is drawn faster than oxygen can follow, so the usual limit on
     * expansion stays. A converged flame releases less than it allows. */
    step.target = (const double *const *)cells->memory;
    step.change = cells->memory;
    sf_global_react(table, &step);
    for (size_t i = 0; i < cells->count; ++i) {
        linearise(table, cells->Y, cells->target, cells->memory, cells->change, cells->slope, i);
    }
}
