/* The lines without a variance, at one node of chi. In a spray, those of the loadings are
 * interpolated: near the flame in s at each Z, and elsewhere in Z at each s. */
#include "tabulation/enthalpy.h"
#include "tabulation/progress/manifold.h"

/* The band of the steady flame spans this much on either side, or else two intervals of c. */
static const double LEAST_BAND = 0.01;

/* A place is in a gap if no line is within this fraction of it. A flame fills it if its chi is
 * within this ratio, which is that of the first nodes of chi. */
static const double GAP = 0.25, NEARBY = 4;
enum { MOST_FILLERS = 16, HOMOGENEOUS = SF_MOST_NODES, FILLER = HOMOGENEOUS + 2 };

/* The lines of all loadings that pass one node of s or of Z, and the other of the two. */
typedef struct {
    size_t count, along;
    sf_line *line;
} crossing;

static double place_of(const sf_manifold *at, const crossing *all, const sf_line *one, size_t k) {
    return k < at->nodes            ? sf_extra(at, one->rows + k * at->width)[all->along]
           : all->along == SF_ROW_S ? one->s
                                    : one->Z;
}

/* The lines on either side of x, by their rows at node k or else by their own place. Returns the
 * part of the second, or -1 if x lies beyond them all. */
static double bracket(const sf_manifold *at, const crossing *all, size_t k, double x,
                      const sf_line *side[2]) {
    double low = -HUGE_VAL, high = HUGE_VAL;
    side[0] = side[1] = NULL;
    for (const sf_line *one = all->line; one < all->line + all->count; ++one) {
        const double own = place_of(at, all, one, k);
        if (!one->burns &&
            (k == at->nodes || sf_extra(at, one->rows + k * at->width)[SF_ROW_TIMED] == 0)) {
            continue;
        }
        if (own <= x && own > low) {
            side[0] = one, low = own;
        }
        if (own >= x && own < high) {
            side[1] = one, high = own;
        }
    }
    return !side[0] || !side[1] ? -1 : high > low ? (x - low) / (high - low) : 0;
}

/* At a fixed Z the flame keeps its shape from one loading to the next. Where Z peaks, loadings have
 * no Z in common, and are interpolated at a fixed s instead. This is the share of the second way.
 */
static double share_at_s(const sf_manifold *at, const sf_line *const by_Z[2],
                         const sf_line *const by_s[2], double Z) {
    const size_t a = by_Z[0]->loading, b = by_Z[1]->loading;
    const bool neighbours = a + 1 == b || b + 1 == a || a == FILLER || b == FILLER;
    return !neighbours
               ? 1
               : sf_clip(fabs(Z - at->table->scale.flame) / (by_s[1]->Z - by_s[0]->Z + 1e-12) - 1,
                         0, 1);
}

/* Gas with more progress than its line can make holds less of the carrier than s says. Beyond any
 * real gas, this goes on linearly, for look-ups between such a node and one of a lower reference.
 */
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
static void level_line(const sf_manifold *at, double *rows) {
    const size_t made = at->table->schema.of[SF_FUEL_BURNT];
    const double *steady = rows + at->burnt * at->width;
    const double fresh = sf_node_enthalpy(at->table, rows),
                 burnt = sf_node_enthalpy(at->table, steady),
                 most = SF_FURTHEST * (most_burnt(at) - rows[made]);
    for (size_t k = 1; k < at->nodes; ++k) {
        double *row = rows + k * at->width;
        if (k > at->burnt && row[made] > rows[made] + 1e-9) {
            const double wanted = sf_min(at->c[k] * (steady[made] - rows[made]), most);
            concentrate(at, rows, sf_clip(wanted / (row[made] - rows[made]), 1, at->c[k]), row);
        }
        row[0] = sf_node_temperature(at->table, row,
                                     sf_blend(sf_blend(fresh, burnt, sf_min(at->c[k], 1)),
                                              sf_node_enthalpy(at->table, row),
                                              sf_extra(at, row)[SF_ROW_TIMED]));
    }
}

/* Writes to the first scratch line, and returns its reference. */
static double interpolate(const sf_slab *work, const crossing *at_Z, const crossing *at_s, double s,
                          double Z) {
    const sf_manifold *at = work->at;
    const sf_line *by_Z[2], *by_s[2];
    double *rows = work->scratch + sf_line_rows(at), other[SF_ROW_SIZE];
    double along_s = bracket(at, at_Z, at->nodes, s, by_Z),
           along_Z = bracket(at, at_s, at->nodes, Z, by_s);
    double reference = sf_blend(by_Z[0]->reference, by_Z[1]->reference, along_s);
    const double share = along_Z < 0 ? 0 : share_at_s(at, by_Z, by_s, Z);
    if (share > 0) {
        reference =
            sf_blend(reference, sf_blend(by_s[0]->reference, by_s[1]->reference, along_Z), share);
    }
    for (size_t k = 0; k < sf_line_rows(at); k += at->width) {
        along_s = bracket(at, at_Z, k / at->width, s, by_Z);
        sf_row_blend(at, by_Z[0]->rows + k, by_Z[1]->rows + k, along_s, rows + k);
        if (share > 0 && (along_Z = bracket(at, at_s, k / at->width, Z, by_s)) >= 0) {
            sf_row_blend(at, by_s[0]->rows + k, by_s[1]->rows + k, along_Z, other);
            sf_row_blend(at, rows + k, other, share, rows + k);
        }
    }
    sf_line_resample(at, rows, reference, work->scratch);
    return reference;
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

static void gather(const sf_slab *work, size_t station, crossing *all) {
    for (size_t l = 0; l < sf_list_of(work->at, SF_PLAN_LOADING)->count; ++l) {
        all->count += sf_overlay(work, l, station, all->line + all->count);
    }
}

static bool is_in_gap(const sf_manifold *at, const crossing *all, double place) {
    bool alone = place > 0;
    for (const sf_line *one = all->line; one < all->line + all->count; ++one) {
        const double own = place_of(at, all, one, at->nodes);
        alone &= !one->burns || fabs(own - place) > GAP * sf_min(own, place);
    }
    return alone;
}

/* Once droplets cross the mixing layer, more strain moves their flame to a lower s, and hardly
 * changes its chi. No line passes there, so the flame of the nearest chi is added, if there is one.
 */
static bool fill_gap(const sf_slab *work, size_t station, crossing *all) {
    const sf_manifold *at = work->at;
    const sf_nodes *loadings = sf_list_of(at, SF_PLAN_LOADING);
    size_t loading = loadings->count, profile = 0;
    double least = log(NEARBY);
    for (size_t l = 0; l < loadings->count; ++l) {
        for (size_t p = 0; p < sf_family_branch(at->family, loadings->at[l])->stable; ++p) {
            const double *row = sf_steady_row(at, l, p, station),
                         distance = row[0] > 0 ? fabs(sf_mixing_of(at, row) - work->mixing) : least;
            if (distance < least && is_in_gap(at, all, sf_extra(at, row)[all->along])) {
                least = distance, loading = l, profile = p;
            }
        }
    }
    if (loading < loadings->count) {
        sf_overlay_profile(work, loading, station, profile, all->line + all->count);
        all->line[all->count++].loading = FILLER;
    }
    return loading < loadings->count;
}

static void fill_gaps(const sf_slab *work, size_t station, crossing *all) {
    for (size_t i = 0; sf_is_spray(work->at) && i < MOST_FILLERS && fill_gap(work, station, all);
         ++i) {
    }
}

static void add_homogeneous(const sf_manifold *at, double s, double Z, crossing *all) {
    sf_line *made = all->line + all->count++;
    made->s = s, made->burns = true, made->loading = HOMOGENEOUS;
    made->reference = sf_manifold_homogeneous_line(at, s, Z, 0, made->rows);
}

/* Those of one node of Z. Homogeneous mixtures stand at both ends of s, and for the streams without
 * droplets, unless those have a flame. */
static void gather_at_Z(const sf_slab *work, size_t node, crossing *all) {
    const sf_manifold *at = work->at;
    const double Z = sf_list_of(at, SF_AXIS_Z)->at[node];
    all->count = 0;
    gather(work, sf_station(at, SF_AT_LEAN_Z, node), all);
    gather(work, sf_station(at, SF_AT_FAR_Z, node), all);
    fill_gaps(work, sf_station(at, SF_AT_LEAN_Z, node), all);
    if (all->count > 0 && Z < at->Z_carrier && !(all->line->loading == 0 && all->line->burns)) {
        add_homogeneous(at, Z / at->Z_carrier, Z, all);
    }
    add_homogeneous(at, 0, Z, all);
    add_homogeneous(at, 1, Z, all);
}

static crossing open_crossing(const sf_manifold *at, size_t along, size_t most, sf_arena *arena) {
    const crossing all = {0, along, sf_arena_take(arena, most, sizeof *all.line)};
    for (size_t i = 0; all.line && i < most; ++i) {
        all.line[i].rows = sf_arena_doubles(arena, sf_line_rows(at));
    }
    return all;
}

/* To the first scratch line. Returns its reference. */
static double find_line(const sf_slab *work, bool mixing, const crossing *at_Z,
                        const crossing *at_s, double s, double Z) {
    const sf_manifold *at = work->at;
    if (at_Z->count > 2) {
        return interpolate(work, at_Z, at_s, s, Z);
    }
    if (!sf_is_spray(at) && at_s->count > 0) {
        sf_line_resample(at, at_s->line->rows, at_s->line->reference, work->scratch);
        return at_s->line->reference;
    }
    const double own = sf_manifold_homogeneous_line(at, s, Z, 0, work->scratch),
                 reach = mixing ? sf_manifold_reach(at, Z) : own;
    if (own > reach) {
        sf_manifold_homogeneous_line(at, s, Z, reach, work->scratch);
    }
    return sf_min(own, reach);
}

bool sf_manifold_laminar(const sf_manifold *at, size_t chi, float *lines, double *clocks) {
    SF_SCOPED_ARENA(arena);
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC), *Z = sf_list_of(at, SF_AXIS_Z);
    const size_t loadings = sf_list_of(at, SF_PLAN_LOADING)->count;
    const sf_slab work = {
        at, sf_list_of(at, SF_AXIS_CHI)->at[chi],
        sf_max(at->band[chi], sf_min(at->c[at->burnt + 2] - 1, LEAST_BAND) + 1e-9),
        sf_arena_doubles(&arena, 2 * sf_line_rows(at))};
    crossing at_Z = open_crossing(at, SF_ROW_S, 2 * loadings + 3 + MOST_FILLERS, &arena),
             at_s[SF_MOST_NODES];
    for (size_t i = 0; i < s->count; ++i) {
        at_s[i] = open_crossing(at, SF_ROW_Z, loadings + MOST_FILLERS * sf_is_spray(at), &arena);
        if (chi > 0 && !arena.failed) {
            gather(&work, i, at_s + i);
            fill_gaps(&work, i, at_s + i);
        }
    }
    for (size_t m = 0; !arena.failed && m < Z->count; ++m) {
        if (chi > 0 && sf_is_spray(at)) {
            gather_at_Z(&work, m, &at_Z);
        }
        for (size_t i = 0; i < s->count; ++i) {
            const double reference = find_line(&work, chi > 0, &at_Z, at_s + i, s->at[i],
                                               sf_is_spray(at) ? Z->at[m] : at->nominal[i]);
            if (sf_is_spray(at)) {
                level_line(at, work.scratch);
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
