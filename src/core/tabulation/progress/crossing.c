/* The lines of all loadings at one node of s or Z. Near the flame they are interpolated in s at
 * each Z, and elsewhere in Z at each s. */
#include "tabulation/progress/manifold.h"

/* A place is in a gap if no line is within this fraction of it. A flame fills it if its chi is
 * within this ratio, which is that of the first nodes of chi. */
static const double GAP = 0.25, NEARBY = 4;
enum { MOST_FILLERS = 16, HOMOGENEOUS = SF_MOST_NODES, FILLER = HOMOGENEOUS + 2 };

static double place_of(const sf_manifold *at, const sf_crossing *all, const sf_line *one,
                       size_t k) {
    return k < at->nodes            ? sf_extra(at, one->rows + k * at->width)[all->along]
           : all->along == SF_ROW_S ? one->s
                                    : one->Z;
}

/* The lines on either side of x, by their rows at node k or else by their own place. Returns the
 * part of the second, or -1 if x lies beyond them all. */
static double bracket(const sf_manifold *at, const sf_crossing *all, size_t k, double x,
                      const sf_line *side[2]) {
    double low = -HUGE_VAL, high = HUGE_VAL;
    side[0] = side[1] = all->line;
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
    return isinf(low) || isinf(high) ? -1 : high > low ? (x - low) / (high - low) : 0;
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

double sf_crossings_interpolate(const sf_manifold *at, const sf_crossing *at_Z,
                                const sf_crossing *at_s, double s, double Z, double *rows) {
    const sf_line *by_Z[2], *by_s[2];
    double other[SF_ROW_SIZE];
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
    return reference;
}

static void gather(const sf_slab *work, size_t station, sf_crossing *all) {
    for (size_t l = 0; l < sf_list_of(work->at, SF_PLAN_LOADING)->count; ++l) {
        all->count += sf_overlay(work, l, station, all->line + all->count);
    }
}

static bool is_in_gap(const sf_manifold *at, const sf_crossing *all, double place) {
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
static bool fill_gap(const sf_slab *work, size_t station, sf_crossing *all) {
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

static void fill_gaps(const sf_slab *work, size_t station, sf_crossing *all) {
    for (size_t i = 0; sf_is_spray(work->at) && i < MOST_FILLERS && fill_gap(work, station, all);
         ++i) {
    }
}

static void add_homogeneous(const sf_manifold *at, double s, double Z, sf_crossing *all) {
    sf_line *made = all->line + all->count++;
    made->s = s, made->burns = true, made->loading = HOMOGENEOUS;
    made->reference = sf_manifold_homogeneous_line(at, s, Z, 0, made->rows);
}

void sf_crossing_at_s(const sf_slab *work, size_t node, sf_crossing *all) {
    gather(work, node, all);
    fill_gaps(work, node, all);
}

/* Homogeneous mixtures stand at both ends of s, and for the streams without
 * droplets, unless those have a flame. */
void sf_crossing_at_Z(const sf_slab *work, size_t node, sf_crossing *all) {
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

sf_crossing sf_crossing_open(const sf_manifold *at, size_t along, sf_arena *arena) {
    const size_t loadings = sf_list_of(at, SF_PLAN_LOADING)->count,
                 most = (along == SF_ROW_S ? 2 * loadings + 3 : loadings) +
                        (sf_is_spray(at) ? MOST_FILLERS : 0);
    const sf_crossing all = {0, along, sf_arena_take(arena, most, sizeof *all.line)};
    for (size_t i = 0; all.line && i < most; ++i) {
        all.line[i].rows = sf_arena_doubles(arena, sf_line_rows(at));
    }
    return all;
}
