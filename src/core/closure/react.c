#include "closure/react.h"

/* The most that one step's reaction changes a cell's temperature, as a fraction of it. With a
 * progress variable the chemistry sets the rate, and a long step must not prolong a delay. Neither
 * acts on a steady flame. */
static const double GREATEST_EXPANSION = 0.2, IGNITING_EXPANSION = 0.5;

double sf_react_limit(const sf_composition *of, const sf_cell *cell, double T) {
    return (sf_table_has_progress(of->table) ? IGNITING_EXPANSION : GREATEST_EXPANSION) * T *
           sf_composition_capacity(of, cell->gas, T) / of->mixture->heat_of_combustion;
}

double sf_react_left(const sf_table *table, const double *const *target, size_t i) {
    const size_t *of = table->schema.of;
    const double gas[] = {target[of[SF_FUEL_LEFT]][i], target[of[SF_OXYGEN_LEFT]][i]};
    return sf_max(sf_mixture_unburnt(&table->origin.streams.mixture, gas), 0);
}

double sf_react_left_of(const sf_composition *of, const sf_cell *cell, const double *const *target,
                        size_t i) {
    const size_t *v = of->table->schema.of;
    const double fuel =
        sf_composition_burnt(of, cell->gas) + sf_mixture_unburnt(of->mixture, cell->gas);
    return sf_max(fuel, 0) *
           (1 - sf_burnt_fraction(of->table, target[v[SF_FUEL_LEFT]][i],
                                  target[v[SF_OXYGEN_LEFT]][i], target[v[SF_FUEL_BURNT]][i]));
}

double sf_react_extent(const sf_composition *of, const sf_cell *cell, double left, double least,
                       double most) {
    const double unburnt = sf_mixture_unburnt(of->mixture, cell->gas);
    const double extent = sf_min(sf_max(sf_min(unburnt - left, most), least), unburnt);
    return extent < 0 ? sf_max(extent, -sf_mixture_burnt(of->mixture, cell->gas)) : extent;
}

/* The cell with none of its minor species, or with all that the table has. Its gas[SF_FUEL] is the
 * fuel that these leave over. */
static void reach(const sf_composition *of, const sf_cell *cell, double extent,
                  const double *const *target, size_t i, sf_cell *end) {
    double fuel = cell->gas[SF_FUEL] - extent, present = 0;
    for (size_t j = 0; j < of->count; ++j) {
        const sf_part *part = of->part + j;
        end->part[j] = !part->minor ? sf_max(cell->part[j], 0)
                       : target     ? target[part->variable][i]
                                    : 0;
        *(part->minor ? &fuel : &present) -= end->part[j] * part->equivalent[SF_FUEL];
    }
    sf_composition_share(of, fuel + present, fuel + present < 0 ? cell->part : NULL, end->part);
    end->gas[SF_FUEL] = fuel;
    for (size_t g = SF_O2; of->has_minors && g < of->gases; ++g) {
        end->gas[g] = cell->plain[g];
        for (size_t j = 0; j < of->count; ++j) {
            end->gas[g] += (cell->part[j] - end->part[j]) * of->part[j].yield[g];
        }
    }
}

/* The fraction of the way from `from` to `to` that stays above zero, if less than `so_far`. */
static double stop_at_zero(double so_far, double from, double to) {
    const double room = sf_max(from, 0) + 1e-30, needed = from - to + 1e-30;
    return room < so_far * needed ? room / needed : so_far;
}

bool sf_react_parts(const sf_composition *of, const sf_cell *cell, double extent,
                    const double *const *target, size_t i, double *change) {
    sf_cell bare, full;
    reach(of, cell, extent, NULL, i, &bare);
    double fraction = 1, worst = 0;
    if (of->has_minors) {
        reach(of, cell, extent, target, i, &full);
        for (size_t g = 0; g < of->gases; ++g) {
            fraction = stop_at_zero(fraction, bare.gas[g], full.gas[g]);
        }
        for (size_t j = 0; j < of->count; ++j) {
            fraction =
                of->part[j].minor ? fraction : stop_at_zero(fraction, bare.part[j], full.part[j]);
        }
        for (size_t g = 0; g < of->gases; ++g) {
            worst = sf_min(worst, sf_blend(bare.gas[g], full.gas[g], fraction) -
                                      sf_min(sf_min(cell->plain[g], cell->gas[g] - extent), 0));
        }
    }
    const double possible = sf_clip(2 + 1e12 * worst, 0, 1);
    for (size_t j = 0; j < of->count; ++j) {
        const double after =
            of->has_minors ? sf_blend(bare.part[j], full.part[j], fraction) : bare.part[j];
        change[j] = possible * (after - cell->part[j]);
    }
    return possible == 1;
}

void sf_react_cells(const sf_composition *of, size_t count, const double *const *Y, const double *T,
                    bool follow, bool limited, const double *const *target, double *const *change,
                    double *heat) {
    for (size_t i = 0; i < count; ++i) {
        sf_cell cell;
        sf_cell_read(of, Y, i, &cell);
        const double extent = sf_react_extent(of, &cell, sf_react_left(of->table, target, i), 0,
                                              limited ? sf_react_limit(of, &cell, T[i]) : 1);
        double parts[SF_MOST_PARTS], after[SF_MOST_SPECIES], gap = 0;
        if (follow) {
            for (size_t g = 0; g < of->gases; ++g) {
                after[g] = cell.gas[g] + extent * of->mixture->yield[g];
            }
            gap = sf_mixture_enthalpy(of->mixture, after, target[0][i]) -
                  sf_mixture_enthalpy(of->mixture, cell.gas, T[i]);
        }
        sf_react_parts(of, &cell, extent, target, i, parts);
        heat[i] = SF_FOLLOWING * gap + sf_composition_complete(of, parts, change, i);
    }
}

void sf_cells_react(const sf_table *table, size_t count, const double *const *Y, const double *T,
                    bool follow, const double *const *target, double *const *change, double *heat) {
    sf_composition of;
    sf_composition_describe(table, Y, &of);
    sf_react_cells(&of, count, Y, T, follow, true, target, change, heat);
}

void sf_cells_fit_target(const sf_table *table, size_t count, const double *const *Y,
                         double *const *target) {
    sf_composition of;
    sf_composition_describe(table, Y, &of);
    double *fuel = target[table->schema.of[SF_FUEL_LEFT]],
           *oxygen = target[table->schema.of[SF_OXYGEN_LEFT]];
    for (size_t i = 0; i < count; ++i) {
        sf_cell cell;
        sf_cell_read(&of, Y, i, &cell);
        fuel[i] = sf_react_left_of(&of, &cell, (const double *const *)target, i);
        oxygen[i] = -fuel[i] * of.mixture->yield[SF_O2];
    }
}
