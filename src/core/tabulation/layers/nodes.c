/* The nodes of pressure and enthalpy, and the grid that holds them. */
#include "base/error.h"
#include "flamelet/shift.h"
#include "numerics/mesh.h"
#include "tabulation/layers/stack.h"

#include <string.h>

/* A step of pressure, or of defect, changes the temperature of hot air by about 45 or 70 K. */
static const double PRESSURE_RATIO = 1.2, DEFECT_STEP = 0.1;

/* No flame survives the first defect. */
static const double LEAST_DEFECT = -0.7, MOST_DEFECT = 0.25;

static void extend(sf_nodes *pressure, double end, double refinement) {
    const double start = pressure->at[pressure->count - 1],
                 steps = ceil(refinement * log(end / start) / log(PRESSURE_RATIO) - 1e-9);
    for (size_t i = 1; (double)i <= steps; ++i) {
        pressure->at[pressure->count++] =
            (double)i == steps ? end : start * pow(end / start, (double)i / steps);
    }
}

static void add_defect(sf_stack *stack, double defect, bool flamelets) {
    stack->adiabatic = defect == 0 ? stack->defect.count : stack->adiabatic;
    stack->flamelets[stack->defect.count] = flamelets || defect == 0;
    stack->defect.at[stack->defect.count++] = defect;
}

/* Infinitely fast chemistry burns alike at any enthalpy, so it needs no further flamelets. */
static void place_defects(const sf_input *input, sf_stack *stack) {
    const bool finite = stack->table->origin.mechanism != 0;
    const double step = finite ? DEFECT_STEP / sf_min(input->refinement, 2) : MOST_DEFECT;
    stack->defect.at[0] = -1;
    for (int i = (int)ceil((finite ? LEAST_DEFECT : -0.75) / step - 1e-9);
         i * step < 0.6 * MOST_DEFECT; ++i) {
        add_defect(stack, i * step, finite);
    }
    add_defect(stack, MOST_DEFECT, finite);
}

sf_status sf_stack_plan(const sf_input *input, sf_table *table, sf_stack *stack, sf_error *error) {
    double range[2];
    SF_TRY(sf_pressure_range(input, range, error));
    *stack = (sf_stack){table,
                        {.count = 1, .at = {range[0]}},
                        {.count = 1},
                        .flamelets = {input->heatLoss != SF_ON}};
    if (input->p > 1.01 * range[0] && 1.01 * input->p < range[1]) {
        extend(&stack->pressure, input->p, input->refinement);
    }
    extend(&stack->pressure, range[1], input->refinement);
    if (input->heatLoss == SF_ON) {
        place_defects(input, stack);
    }
    return SF_OK;
}

/* Beside its values, a node of a layer has a nominal pressure, and at each pressure the three
 * fields of the enthalpy, of which two are also kept for vector instructions. */
double sf_stack_copies(const sf_stack *stack) {
    const double node = (double)(stack->table->grid.variables * sizeof(float) + 1),
                 pressures = (double)stack->pressure.count, defects = (double)stack->defect.count,
                 fields = (pressures > 1) * (double)sizeof(double) +
                          (defects > 1) * pressures * (3 * sizeof(double) + 8 * sizeof(float));
    return pressures * defects + fields / node;
}

/* A node that lies between two others, and is not within 1 % of their chi. */
static void insert(sf_nodes *chi, double node) {
    const size_t i = sf_mesh_find(chi->count, chi->at, node, 0) + 1;
    if (chi->count < SF_MOST_NODES && node > chi->at[i - 1] + 0.01 && node < chi->at[i] - 0.01) {
        sf_nodes_insert(chi, node);
    }
}

/* A layer has its last flame and its first cold state on two nodes of its own coordinate. That is
 * the first layer's, but for a shift that varies with s. */
static void bracket_extinction(const sf_grid *first, const sf_table *layer, sf_nodes *chi) {
    const sf_grid *own = &layer->grid;
    const sf_axis_nodes *s = first->axis + SF_AXIS_ZC;
    const size_t stride = own->axis[SF_AXIS_VARIANCE].size;
    double least = HUGE_VAL, most = -HUGE_VAL, part = 0;
    for (size_t i = 0; i < s->size; ++i) {
        const double *
            reference = own->field[SF_AXIS_CHI][SF_REFERENCE] +
                        stride * sf_axis_locate(own->axis + SF_AXIS_ZC, s->node[i], &part),
           common = first->field[SF_AXIS_CHI][SF_REFERENCE][i * first->axis[SF_AXIS_VARIANCE].size];
        if (sf_is_probed(s->node[i])) {
            const double shift =
                2 *
                log((sf_blend(reference[0], reference[stride], part) + 1e-100) / (common + 1e-100));
            least = sf_min(least, shift), most = sf_max(most, shift);
        }
    }
    insert(chi, log(SF_LAST_BURNING * layer->extinction) + least);
    insert(chi, log(SF_FIRST_COLD * layer->extinction) + most);
}

void sf_stack_place_chi(const sf_stack *stack, const sf_table *first, sf_table *const *layers,
                        double memory, sf_nodes *chi) {
    const sf_grid *grid = &first->grid;
    size_t sizes[SF_MOST_AXES] = {0};
    for (size_t a = 0; a < grid->axes; ++a) {
        sizes[a] = grid->axis[a].size;
    }
    chi->count = sizes[SF_AXIS_CHI];
    memcpy(chi->at, grid->axis[SF_AXIS_CHI].node, chi->count * sizeof *chi->at);
    /* With a progress variable no state jumps at extinction. */
    for (size_t i = 0;
         !sf_table_has_progress(first) && i < stack->pressure.count * stack->defect.count; ++i) {
        sizes[SF_AXIS_CHI] = chi->count + 2;
        if (layers[i] && layers[i]->extinction > 0 && sf_grid_bytes(grid, sizes) <= memory) {
            bracket_extinction(grid, layers[i], chi);
        }
    }
}

static void add_axis(sf_grid *grid, sf_axis_declaration declared, size_t count, const double *at) {
    grid->declared[grid->axes] = declared;
    sf_axis_create(&grid->arena, count, at, grid->axis + grid->axes++);
}

sf_status sf_stack_allocate(sf_stack *stack, const sf_grid *first, const sf_nodes *chi,
                            const sf_communicator *comm, bool *keeper, sf_error *error) {
    sf_grid *grid = &stack->table->grid;
    const sf_nodes *pressure = &stack->pressure, *defect = &stack->defect;
    stack->axes = first->axes;
    for (size_t a = 0; a < first->axes; ++a) {
        add_axis(grid, first->declared[a], a == SF_AXIS_CHI ? chi->count : first->axis[a].size,
                 a == SF_AXIS_CHI ? chi->at : first->axis[a].node);
    }
    stack->nodes = sf_grid_count(grid, grid->axes);
    if (pressure->count > 1) {
        add_axis(grid,
                 (sf_axis_declaration){"pressure", "Pa", SF_MAP_LINEAR, true, SF_OUTSIDE_OTHER,
                                       SF_OUTSIDE_OTHER},
                 pressure->count, pressure->at);
    }
    if (defect->count > 1) {
        add_axis(grid,
                 (sf_axis_declaration){"enthalpy", "J/kg", SF_MAP_SCALED, true, SF_OUTSIDE_OTHER,
                                       SF_OUTSIDE_OTHER},
                 defect->count, defect->at);
    }
    SF_TRY(sf_comm_agree(comm, sf_grid_allocate(grid, comm, keeper, error), error));
    for (size_t a = 0; a < first->axes; ++a) {
        for (sf_field f = 0; f < SF_FIELDS; ++f) {
            if (first->field[a][f]) {
                memcpy(grid->field[a][f], first->field[a][f],
                       sf_grid_count(first, a) * sizeof(double));
            }
        }
    }
    const sf_axis_nodes *own = first->axis + SF_AXIS_CHI;
    for (size_t node = 0; chi->count > own->size && node < sf_grid_count(grid, SF_AXIS_Z); ++node) {
        double part = 0;
        const double *Z = first->field[SF_AXIS_Z][SF_NOMINAL] + node / chi->count * own->size +
                          sf_axis_locate(own, chi->at[node % chi->count], &part);
        grid->field[SF_AXIS_Z][SF_NOMINAL][node] = sf_blend(Z[0], Z[1], part);
    }
    for (size_t node = 0; pressure->count > 1 && node < stack->nodes; ++node) {
        grid->field[first->axes][SF_NOMINAL][node] =
            sf_clip(stack->table->origin.streams.pressure, pressure->at[0],
                    pressure->at[pressure->count - 1]);
    }
    return SF_OK;
}
