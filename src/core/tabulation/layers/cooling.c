/* Fills the axis of enthalpy: from the layers as far as they reach, and beyond them by cooling or
 * heating a gas of fixed composition. */
#include "flamelet/chemistry.h"
#include "numerics/mesh.h"
#include "tabulation/enthalpy.h"
#include "tabulation/layers/stack.h"
#include "tabulation/pdf.h"
#include "tabulation/progress/rate.h"

#include <string.h>

/* Below the coolest layer, rates and radicals have Arrhenius scaling with this activation
 * temperature [K]. It is the 30 kcal/mol of the global step in mechanisms/ethanol.inp. */
static const double ACTIVATION_T = 15000;

/* A layer counts at a node if it has at least this fraction of the step in enthalpy that it was
 * built for, and if it is a cooler one, of the burnt fuel of the layer before it. Otherwise its
 * flame is out there. */
static const double LEAST_STEP = 0.3, LEAST_BURNT = 0.7;

/* A time that grows by this factor from one layer to the next says that the flame has gone. */
static const double CLIFF = 1e5;

enum { MOST_LAYERS = 24 };

typedef struct {
    const sf_stack *stack;
    const sf_table *table;
    const sf_mixture *mixture;
    size_t j, variables, time; /* the last is that variable, or 0 */
    double offset[SF_MOST_SPECIES];
    bool scaled[SF_MOST_VARIABLES];
} cooling;

typedef struct {
    double defect, values[SF_MOST_VARIABLES], Y[SF_MOST_SPECIES];
} state;

/* An odd number of hydrogen atoms without nitrogen, or a single atom. */
static bool is_radical(const sf_table *table, const char *name) {
    const sf_mechanism *mechanism = &table->origin.streams.chemistry->mechanism;
    const size_t k = sf_mechanism_find(mechanism, name);
    const double *atoms = mechanism->species[k % mechanism->species_count].atoms;
    return k < mechanism->species_count &&
           ((fmod(atoms[SF_HYDROGEN], 2) == 1 && atoms[SF_NITROGEN] == 0) ||
            atoms[0] + atoms[1] + atoms[2] + atoms[3] == 1);
}

static cooling open_cooling(const sf_stack *stack, size_t j) {
    const sf_table *table = stack->table;
    const sf_grid *grid = &table->grid;
    cooling at = {stack,
                  table,
                  &table->origin.streams.mixture,
                  j,
                  .variables = grid->variables,
                  .time = table->schema.of[SF_PROGRESS_TIME]};
    sf_enthalpy_offsets(at.mixture, at.offset);
    for (size_t v = 1; table->origin.mechanism && v < grid->variables; ++v) {
        at.scaled[v] =
            table->schema.role[v] == SF_ROLE_RATE || is_radical(table, grid->variable[v].name);
    }
    return at;
}

static double enthalpy_of(const cooling *at, const double *Y, double T) {
    return sf_unburnt_enthalpy(at->mixture, at->offset, Y, T);
}

static void read_state(const cooling *at, size_t node, size_t k, state *found) {
    const float *values = sf_stack_values(at->stack, node, at->j, k);
    for (size_t v = 0; v < at->variables; ++v) {
        found->values[v] = values[v];
    }
    sf_node_gases(at->table, found->values, found->Y);
}

/* The adiabatic layer without variance: [s][inner][enthalpy, T and the gases]. */
static double *gather_laminar(const cooling *at, size_t inners, sf_arena *arena) {
    const size_t points = at->table->grid.axis[SF_AXIS_ZC].size, width = 2 + at->mixture->count;
    double *rows = sf_arena_doubles(arena, points * inners * width);
    for (size_t i = 0; rows && i < points * inners; ++i) {
        state laminar;
        read_state(at, i / inners * (at->stack->nodes / points) + i % inners, at->stack->adiabatic,
                   &laminar);
        rows[i * width] = enthalpy_of(at, laminar.Y, laminar.values[0]);
        rows[i * width + 1] = laminar.values[0];
        memcpy(rows + i * width + 2, laminar.Y, at->mixture->count * sizeof *rows);
    }
    return rows;
}

/* The mean enthalpy within a cell, less that of its mean temperature and composition. A host knows
 * the first, and the table the second. Within the cell, Z varies as in the nominal flamelet. */
static double excess_of(const cooling *at, const double *laminar, const double *weights,
                        size_t inner) {
    const sf_grid *grid = &at->table->grid;
    const sf_axis_nodes *s = grid->axis + SF_AXIS_ZC, *Z = grid->axis + SF_AXIS_Z;
    const size_t plane = at->stack->nodes / s->size,
                 chis = sf_grid_count(grid, SF_AXIS_Z) / s->size, line = plane / chis / Z->size,
                 m = inner / line % Z->size, chi = inner / line / Z->size,
                 inners = plane / grid->axis[SF_AXIS_VARIANCE].size;
    const double *nominal = grid->field[SF_AXIS_Z][SF_NOMINAL] + chi;
    double mean = 1e-9, enthalpy = 0, T = 0, Y[SF_MOST_SPECIES] = {0};
    for (size_t i = 0; i < s->size; ++i) {
        mean += weights[i] * sf_max(nominal[i * chis], 0);
    }
    for (size_t i = 0; i < s->size; ++i) {
        if (weights[i] > 1e-6) {
            const size_t own = Z->size > 1 ? sf_mesh_find(Z->size, Z->node,
                                                          Z->node[m] * nominal[i * chis] / mean, m)
                                           : 0;
            const double *row =
                laminar + (i * inners + (chi * Z->size + own) * line + inner % line) *
                              (2 + at->mixture->count);
            enthalpy += weights[i] * row[0];
            T += weights[i] * row[1];
            for (size_t g = 0; g < at->mixture->count; ++g) {
                Y[g] += weights[i] * row[2 + g];
            }
        }
    }
    return enthalpy - enthalpy_of(at, Y, T);
}

bool sf_stack_measure(const sf_stack *stack, size_t j, int threads) {
    SF_SCOPED_ARENA(arena);
    const cooling at = open_cooling(stack, j);
    const sf_grid *grid = &stack->table->grid;
    const sf_axis_nodes *s = grid->axis + SF_AXIS_ZC, *variance = grid->axis + SF_AXIS_VARIANCE;
    const size_t pairs = s->size * variance->size, inners = stack->nodes / pairs,
                 premixed = sf_table_has_progress(stack->table)
                                ? inners / grid->axis[SF_AXIS_CHI].size
                                : 0;
    double *const *field = grid->field[grid->axes - 1];
    const double *laminar = gather_laminar(&at, inners, &arena);
    if (!laminar) {
        return false;
    }
    (void)threads; /* Unused in a build without OpenMP. */
#pragma omp parallel for schedule(dynamic) num_threads(threads)
    for (size_t pair = 0; pair < pairs; ++pair) {
        const double segregation = sf_square(variance->node[pair % variance->size]);
        double weights[SF_MOST_NODES];
        sf_pdf_weights(s->size, s->node, s->node[pair / variance->size], segregation, weights);
        for (size_t inner = 0, node = pair * inners; inner < inners; ++inner, ++node) {
            state own;
            read_state(&at, node, stack->adiabatic, &own);
            const size_t place = node * stack->pressure.count + j;
            const double enthalpy = enthalpy_of(&at, own.Y, own.values[0]) +
                                    (segregation > 0 ? excess_of(&at, laminar, weights, inner) : 0);
            /* A premixed flamelet's own diffusion moves enthalpy, and a host's does not. */
            const size_t along = premixed ? inner % grid->axis[SF_AXIS_PROGRESS].size : 0;
            field[SF_OFFSET][place] = inner < premixed && along > 0
                                          ? field[SF_OFFSET][place - stack->pressure.count]
                                          : enthalpy;
            field[SF_REFERENCE][place] = sf_max(enthalpy - enthalpy_of(&at, own.Y, SF_T_COLD), 1e4);
        }
    }
    return true;
}

static void blend(const cooling *at, const state *a, const state *b, double defect, float *values) {
    const double part = (defect - a->defect) / (b->defect - a->defect);
    for (size_t v = 0; v < at->variables; ++v) {
        const double low = a->values[v], high = b->values[v];
        values[v] =
            (float)(v > 0 && v == at->time && low > 0 && high > 0 ? low * pow(high / low, part)
                                                                  : sf_blend(low, high, part));
    }
}

/* The streams may bring products of their own. */
static double burnt_of(const cooling *at, const state *gas) {
    const sf_streams *streams = &at->table->origin.streams;
    const size_t g = sf_mixture_main_product(at->mixture);
    const double Z = sf_Z_of(at->table->scale, gas->Y[SF_FUEL], gas->Y[SF_O2]),
                 top = sf_Z_of(at->table->scale, streams->carrier.Y[SF_FUEL],
                               streams->carrier.Y[SF_O2]),
                 brought = sf_blend(streams->oxidiser.Y[g], streams->carrier.Y[g],
                                    sf_clip(Z / sf_max(top, 1e-9), 0, 1));
    return sf_max(gas->Y[g] - brought, 0) / at->mixture->yield[g];
}

/* With a progress axis, the layers of a node have burnt alike. */
static bool burn_alike(const cooling *at, const state *a, const state *b) {
    const double one = burnt_of(at, a) + 1e-5, other = burnt_of(at, b) + 1e-5;
    return sf_table_has_progress(at->table) ||
           sf_min(one, other) > LEAST_BURNT * sf_max(one, other);
}

/* A steady flame that has gone out leaves all its fuel, so that a host's cells stop burning. */
static void extend(const cooling *at, const state *from, double heat, bool out, float *values) {
    const sf_table *table = at->table;
    const double before = from->values[0],
                 T = sf_max(sf_mixture_temperature(
                                at->mixture, from->Y,
                                sf_mixture_enthalpy(at->mixture, from->Y, before) + heat, before),
                            0.5 * SF_T_COLD),
                 arrhenius = exp(sf_clip(ACTIVATION_T * (1 / before - 1 / T), -40, 0));
    for (size_t v = 0; v < at->variables; ++v) {
        const double own =
            from->values[v] * (at->scaled[v] ? sf_grid_stored(&table->grid, v, arrhenius) : 1);
        values[v] = fabs(own) > 1e-30 ? (float)own : 0;
    }
    values[0] = (float)T;
    if (sf_table_has_progress(table)) {
        values[at->time] = (float)sf_min(from->values[at->time] / arrhenius, SF_NEVER);
    } else if (out && table->origin.mechanism) {
        const double burnt = burnt_of(at, from);
        values[table->schema.of[SF_FUEL_LEFT]] += (float)burnt;
        values[table->schema.of[SF_OXYGEN_LEFT]] -= (float)(burnt * at->mixture->yield[SF_O2]);
    }
}

/* Between a layer that burns and one that does not, the flame is not out at once. */
static void soften_cliff(const cooling *at, const state *warmer, double time_before,
                         state *cooler) {
    double *time = cooler->values + at->time;
    if (*time > CLIFF * time_before) {
        const double rise = 2 * ACTIVATION_T * (1 / cooler->values[0] - 1 / warmer->values[0]);
        *time = sf_min(*time, time_before * exp(sf_clip(rise, 1, 40)));
    }
}

/* From the adiabatic layer, which is `known[0]`, in one direction. */
static void resample_side(const cooling *at, size_t node, int step, size_t lowest, state *known) {
    const sf_stack *stack = at->stack;
    const sf_grid *grid = &at->table->grid;
    const size_t place = node * stack->pressure.count + at->j, end = stack->defect.count;
    const double offset = grid->field[grid->axes - 1][SF_OFFSET][place],
                 reference = grid->field[grid->axes - 1][SF_REFERENCE][place],
                 excess = offset - enthalpy_of(at, known->Y, known->values[0]),
                 *defect = stack->defect.at;
    size_t count = 1, last = stack->adiabatic;
    double time = known->values[at->time];
    for (size_t k = last + (size_t)step; k < end && k >= lowest; k += (size_t)step) {
        if (!stack->flamelets[k]) {
            continue;
        }
        state *next = known + count;
        read_state(at, node, k, next);
        next->defect =
            (enthalpy_of(at, next->Y, next->values[0]) + (1 + defect[k]) * excess - offset) /
            reference;
        const double taken = (next->defect - next[-1].defect) / (defect[k] - defect[last]);
        if (taken < LEAST_STEP || (step < 0 && !burn_alike(at, next, next - 1))) {
            break;
        }
        const double own_time = next->values[at->time];
        if (step < 0 && sf_table_has_progress(at->table)) {
            soften_cliff(at, next - 1, time, next);
        }
        ++count, last = k, time = own_time;
    }
    for (size_t k = stack->adiabatic + (size_t)step, i = 0; k < end; k += (size_t)step) {
        float *values = sf_stack_values(stack, node, at->j, k);
        while (i + 1 < count && step * (defect[k] - known[i + 1].defect) > 0) {
            ++i;
        }
        if (i + 1 < count) {
            blend(at, known + i, known + i + 1, defect[k], values);
        } else {
            extend(at, known + i, (defect[k] - known[i].defect) * reference, k < last && step < 0,
                   values);
        }
        grid->flags[sf_stack_node(stack, node, at->j, k)] =
            grid->flags[sf_stack_node(stack, node, at->j, stack->adiabatic)];
    }
}

void sf_stack_resample(const sf_stack *stack, size_t j, size_t lowest, int threads) {
    const cooling at = open_cooling(stack, j);
    (void)threads; /* Unused in a build without OpenMP. */
#pragma omp parallel for schedule(dynamic, 256) num_threads(threads)
    for (size_t node = 0; node < stack->nodes; ++node) {
        state known[MOST_LAYERS];
        known->defect = 0;
        read_state(&at, node, stack->adiabatic, known);
        resample_side(&at, node, -1, lowest, known);
        resample_side(&at, node, 1, lowest, known);
    }
}
