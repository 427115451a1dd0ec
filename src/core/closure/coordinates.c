/* What a CFD code needs in each cell, before the look-up. docs/theory/coupling.md derives it. */
#include "closure/composition.h"
#include "numerics/mesh.h"

/* Air has more oxygen than the first, and differs by less than the second only in its rounding. The
 * second would count as 3e-6 kg of a hydrocarbon. */
static const double AIR_OXYGEN = 0.08, SAME_OXYGEN = 1e-5;

bool sf_composition_is_other_air(const sf_composition *of, const double *const *Y, size_t i) {
    const sf_streams *streams = &of->table->origin.streams;
    sf_cell cell;
    sf_cell_read(of, Y, i, &cell);
    const double oxygen = cell.gas[SF_O2];
    return oxygen > AIR_OXYGEN && fabs(oxygen - streams->oxidiser.Y[SF_O2]) > SAME_OXYGEN &&
           fabs(oxygen - streams->carrier.Y[SF_O2]) > SAME_OXYGEN &&
           cell.gas[SF_FUEL] + sf_composition_burnt(of, cell.gas) < 0.1 * SAME_OXYGEN;
}

bool sf_composition_can_count_fuel(const sf_composition *of) {
    const sf_streams *streams = &of->table->origin.streams;
    return of->table->grid.axis[SF_AXIS_Z].size == 1 && streams->carrier.Y[SF_FUEL] > 0 &&
           streams->oxidiser.Y[SF_FUEL] == 0;
}

void sf_composition_Z(const sf_composition *of, size_t count, const double *const *Y, double *Z) {
    const sf_Z_scale scale = of->table->scale;
    if (of->by_fuel) {
        const double per_fuel = 1 / (of->per_Z * of->table->origin.streams.carrier.Y[SF_FUEL]);
        for (size_t i = 0; i < count; ++i) {
            sf_cell cell;
            sf_cell_read(of, Y, i, &cell);
            Z[i] = per_fuel * (cell.gas[SF_FUEL] + sf_composition_burnt(of, cell.gas));
        }
        return;
    }
    for (size_t i = 0; i < count; ++i) {
        Z[i] = sf_Z_of(scale, 0, Y[1 + SF_O2][i]);
    }
    for (size_t j = 0; j < of->count; ++j) {
        const double *carried = Y[of->part[j].variable], *equivalent = of->part[j].equivalent;
        const double weight =
            scale.per_fuel * equivalent[SF_FUEL] - scale.per_oxygen * equivalent[SF_O2];
        for (size_t i = 0; i < count; ++i) {
            Z[i] += weight * carried[i];
        }
    }
}

void sf_lean_branch_find(const sf_table *table, sf_lean_branch *lean) {
    const sf_axis_nodes *s = &table->grid.axis[SF_AXIS_ZC];
    const size_t chi = table->grid.axis[SF_AXIS_CHI].size,
                 stride = table->grid.axis[SF_AXIS_VARIANCE].size * chi;
    const double *nominal =
        table->grid.field[SF_AXIS_Z][SF_NOMINAL] + chi / (table->extinction > 0 ? 4 : 2);
    size_t rising = 1;
    lean->Z[0] = nominal[0];
    for (; rising < s->size && nominal[rising * stride] > lean->Z[rising - 1] + 1e-100; ++rising) {
        lean->Z[rising] = nominal[rising * stride];
    }
    lean->count = rising, lean->s = s->node;
}

/* Neighbouring cells are alike, so each search starts where the last one ended. */
void sf_lean_branch_invert(const sf_lean_branch *lean, size_t count, double *values) {
    const double *Z = lean->Z;
    for (size_t i = 0, at = 0; i < count; ++i) {
        const double own = sf_clip(values[i], Z[0], Z[lean->count - 1]);
        at = sf_mesh_find(lean->count, Z, own, at);
        values[i] = lean->count < 2 ? 0
                                    : sf_blend(lean->s[at], lean->s[at + 1],
                                               (own - Z[at]) / (Z[at + 1] - Z[at]));
    }
}

double sf_slope_of_Z(const sf_grid *grid, double s, double u) {
    const sf_axis_nodes *across = grid->axis + SF_AXIS_ZC, *chi = grid->axis + SF_AXIS_CHI;
    const size_t stride = grid->axis[SF_AXIS_VARIANCE].size * chi->size;
    double part[2] = {0, 0}, slope = 0;
    const size_t i = sf_axis_locate(across, s, part),
                 j = chi->size > 1 ? sf_axis_locate(chi, u, part + 1) : 0;
    for (size_t corner = 0; corner < (chi->size > 1 ? 4 : 2); ++corner) {
        const size_t at = i + corner % 2, low = at - (at > 0), high = at + (at + 1 < across->size);
        const double *Z = grid->field[SF_AXIS_Z][SF_NOMINAL] + j + corner / 2;
        slope += (corner % 2 ? part[0] : 1 - part[0]) * (corner / 2 ? part[1] : 1 - part[1]) *
                 (Z[high * stride] - Z[low * stride]) / (across->node[high] - across->node[low]);
    }
    return sf_max(slope, 1e-6);
}

/* The carrier's fraction of the gas that is not evaporated liquid, from the fuel and oxygen that
 * the cell would hold if nothing had burnt. 0 if the carrier cannot be told from the oxidiser. */
static double carrier_fraction(const sf_streams *streams, double *Y) {
    const sf_mixture *mixture = &streams->mixture;
    sf_stream carrier = streams->carrier, oxidiser = streams->oxidiser;
    sf_mixture_react(mixture, 1, Y);
    sf_mixture_react(mixture, 1, carrier.Y);
    sf_mixture_react(mixture, 1, oxidiser.Y);
    const double ratio = Y[SF_O2] / sf_max(1 - Y[SF_FUEL], 1e-12);
    const double lean = oxidiser.Y[SF_O2] - ratio * (1 - oxidiser.Y[SF_FUEL]);
    const double rich = ratio * (1 - carrier.Y[SF_FUEL]) - carrier.Y[SF_O2];
    return lean + rich > 0.05 * oxidiser.Y[SF_O2] ? sf_clip(lean / (lean + rich), 0, 1) : 0;
}

void sf_composition_s(const sf_composition *of, size_t count, const double *const *Y, double *s) {
    const sf_table *table = of->table;
    sf_composition_Z(of, count, Y, s);
    sf_lean_branch lean;
    sf_lean_branch_find(table, &lean);
    sf_lean_branch_invert(&lean, count, s);
    for (size_t i = 0; table->grid.axis[SF_AXIS_Z].size > 1 && i < count; ++i) {
        sf_cell cell;
        sf_cell_read(of, Y, i, &cell);
        s[i] = sf_max(s[i], carrier_fraction(&table->origin.streams, cell.gas));
    }
}

void sf_cells_mixture_fraction(const sf_table *table, size_t count, const double *const *Y,
                               double *Z) {
    sf_composition of;
    sf_composition_describe(table, Y, &of);
    sf_composition_Z(&of, count, Y, Z);
}

void sf_cells_estimate_s(const sf_table *table, size_t count, const double *const *Y, double *s) {
    sf_composition of;
    sf_composition_describe(table, Y, &of);
    sf_composition_s(&of, count, Y, s);
}

void sf_cells_weight(size_t count, const double *Z, const double *s, double *weight) {
    for (size_t i = 0; i < count; ++i) {
        weight[i] = (sf_max(Z[i], 0) + 1e-9) / (sf_max(s[i], 0) + 1e-8);
    }
}
