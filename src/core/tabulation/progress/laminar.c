/* The lines without a variance, at one node of chi. */
#include "tabulation/enthalpy.h"
#include "tabulation/progress/manifold.h"

/* The band of the steady flame spans this much on either side, or else two intervals of c. */
static const double LEAST_BAND = 0.01;

/* Gas with more progress than its line holds has less of the carrier than s says. Beyond any real
 * gas, this goes on linearly, for look-ups between such a node and one of a lower reference. */
static void concentrate(const sf_manifold *at, const double *fresh, double factor, double *row) {
    const sf_mixture *mixture = &at->streams->mixture;
    const size_t *of = at->table->schema.of;
    double inert = 1e-12;
    for (size_t v = 0; v < at->time; ++v) {
        row[v] = sf_blend(fresh[v], row[v], factor);
    }
    const double lacking = -sf_min(row[of[SF_FUEL_LEFT]], 0) - sf_min(row[of[SF_OXYGEN_LEFT]], 0);
    for (size_t g = SF_O2 + 1; g < mixture->count; ++g) {
        inert += sf_is_product(mixture, g) ? 0 : row[1 + g];
    }
    for (size_t g = SF_O2 + 1; g < mixture->count; ++g) {
        row[1 + g] *= sf_is_product(mixture, g) ? 1 : sf_max(1 - lacking / inert, 0);
    }
}

/* The fuel that a stoichiometric mixture can burn, with none of the carrier or with all. */
static double most_burnt(const sf_manifold *at) {
    double row[2][SF_ROW_SIZE];
    for (int end = 0; end < 2; ++end) {
        sf_manifold_homogeneous(at, end, at->table->scale.flame, at->burnt, row[end]);
    }
    const size_t made = at->table->schema.of[SF_FUEL_BURNT];
    return sf_max(row[0][made], row[1][made]);
}

/* Droplets take heat from the gas that a homogeneous mixture keeps. So outside the igniting
 * flamelets, the enthalpy is linear in c up to the steady flame's, and T follows from it. */
static void level_line(const sf_manifold *at, double stoichiometric, double reference,
                       double *rows) {
    const size_t made = at->table->schema.of[SF_FUEL_BURNT];
    const double fresh = sf_node_enthalpy(at->table, rows),
                 burnt = sf_node_enthalpy(at->table, rows + at->burnt * at->width),
                 most = SF_FURTHEST * (stoichiometric - rows[made]);
    for (size_t k = 1; k < at->nodes; ++k) {
        double *row = rows + k * at->width;
        const double held = sf_extra(at, row)[SF_ROW_PROGRESS] - sf_extra(at, row)[SF_ROW_LACK];
        if (held > SF_LEAST_PROGRESS && row[made] > rows[made] + 1e-9) {
            concentrate(
                at, rows,
                sf_max(sf_min(reference * at->c[k] / held, most / (row[made] - rows[made])), 1),
                row);
        }
        row[0] = sf_node_temperature(at->table, row,
                                     sf_blend(sf_blend(fresh, burnt, sf_min(at->c[k], 1)),
                                              sf_node_enthalpy(at->table, row),
                                              sf_extra(at, row)[SF_ROW_TIMED]));
    }
}

/* The fuel that the streams have burnt before they meet does not count. */
static void store(const sf_manifold *at, const double *rows, double reference, float *values) {
    const size_t burnt = at->table->schema.of[SF_FUEL_BURNT];
    for (size_t k = 0; k < at->nodes; ++k, values += at->variables) {
        const double *row = rows + k * at->width, rate = sf_extra(at, row)[SF_ROW_RATE];
        for (size_t v = 0; v < at->time; ++v) {
            values[v] = (float)sf_max(row[v] - (v == burnt ? rows[v] : 0), v ? 0 : 100);
        }
        values[at->time] =
            (float)(k + 1 < at->nodes && rate > 0 && reference > SF_LEAST_PROGRESS
                        ? sf_clip(reference * (at->c[k + 1] - at->c[k]) / rate, 1e-15, SF_NEVER)
                        : SF_NEVER);
    }
    *values = (float)reference;
}

/* To the first scratch line. Returns its reference. Without mixing, every layer keeps its own, on
 * which its burn-out ends. */
static double find_line(const sf_slab *work, bool mixing, const sf_crossing *at_Z,
                        const sf_crossing *at_s, size_t node, double Z) {
    const sf_manifold *at = work->at;
    const double s = sf_list_of(at, SF_AXIS_ZC)->at[node],
                 place[SF_ROW_EXTRAS] = {[SF_ROW_Z] = Z,
                                         [SF_ROW_S] = s,
                                         [SF_ROW_DISSIPATION] =
                                             sf_square(at->root_dissipation[node]) *
                                             exp(work->mixing)};
    double *rows = work->scratch + sf_line_rows(at), reference = 0;
    if (at_Z->count > 2) {
        reference = sf_crossings_interpolate(at, at_Z, at_s, s, Z, rows);
    } else if (!sf_is_spray(at) && at_s->count > 0) {
        rows = at_s->line->rows, reference = at_s->line->reference;
    } else if (mixing) {
        reference =
            sf_min(sf_manifold_homogeneous_line(at, s, Z, 0, rows), sf_manifold_reach(at, Z));
    } else {
        return sf_manifold_homogeneous_line(at, s, Z, 0, work->scratch);
    }
    reference = sf_reference_shared(at, place, reference);
    sf_line_resample(at, rows, reference, work->scratch);
    return reference;
}

bool sf_manifold_laminar(const sf_manifold *at, size_t chi, float *lines, double *clocks) {
    SF_SCOPED_ARENA(arena);
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC), *Z = sf_list_of(at, SF_AXIS_Z);
    const sf_slab work = {
        at, sf_list_of(at, SF_AXIS_CHI)->at[chi],
        sf_max(at->band[chi], sf_min(at->c[at->burnt + 2] - 1, LEAST_BAND) + 1e-9),
        sf_arena_doubles(&arena, 2 * sf_line_rows(at))};
    const double stoichiometric = most_burnt(at);
    sf_crossing at_Z = sf_crossing_open(at, SF_ROW_S, &arena), at_s[SF_MOST_NODES] = {{0}};
    for (size_t i = 0; i < s->count; ++i) {
        at_s[i] = sf_crossing_open(at, SF_ROW_Z, &arena);
        if (chi > 0 && !arena.failed) {
            sf_crossing_at_s(&work, i, at_s + i);
        }
    }
    for (size_t m = 0; !arena.failed && m < Z->count; ++m) {
        if (chi > 0 && sf_is_spray(at)) {
            sf_crossing_at_Z(&work, m, &at_Z);
        }
        for (size_t i = 0; i < s->count; ++i) {
            const double reference = find_line(&work, chi > 0, &at_Z, at_s + i, i,
                                               sf_is_spray(at) ? Z->at[m] : at->nominal[i]);
            if (sf_is_spray(at)) {
                level_line(at, stoichiometric, reference, work.scratch);
            }
            for (size_t k = 0; clocks && k < at->nodes; ++k) {
                const double *extra = sf_extra(at, work.scratch + k * at->width);
                *clocks++ =
                    extra[SF_ROW_TIMED] > 0.5 ? extra[SF_ROW_CLOCK] / extra[SF_ROW_TIMED] : -1;
            }
            store(at, work.scratch, reference, lines + (i * Z->count + m) * sf_line_size(at));
        }
    }
    return !arena.failed;
}
