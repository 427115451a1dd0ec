/* The lines without a variance, at one node of chi. In a spray, those of the loadings are
 * interpolated in s at each Z. */
#include "tabulation/progress/manifold.h"

/* The band of the steady flame spans this much on either side, or else two intervals of c. */
static const double LEAST_BAND = 0.01;

/* The lines on either side of s, by their rows at node k or else by their own s. */
static double bracket(const sf_manifold *at, const sf_line *all, size_t count, size_t k, double s,
                      const sf_line *side[2]) {
    double low = -1, high = 2;
    side[0] = side[1] = all;
    for (const sf_line *one = all; one < all + count; ++one) {
        const double own =
            k < at->nodes ? sf_extra(at, one->rows + k * at->width)[SF_ROW_S] : one->s;
        if (!one->burns &&
            (k == at->nodes || sf_extra(at, one->rows + k * at->width)[SF_ROW_TIMED] == 0)) {
            continue;
        }
        if (own <= s && own > low) {
            side[0] = one, low = own;
        }
        if (own >= s && own < high) {
            side[1] = one, high = own;
        }
    }
    return high > low ? (s - low) / (high - low) : 0;
}

/* At a fixed Z, the elements and the enthalpy are linear in s. Writes to the first scratch line,
 * and returns its reference. */
static double interpolate(const sf_slab *work, const sf_line *all, size_t count, double s) {
    const sf_manifold *at = work->at;
    const sf_line *side[2];
    double *rows = work->scratch + sf_line_rows(at);
    for (size_t k = 0; k < sf_line_rows(at); k += at->width) {
        const double part = bracket(at, all, count, k / at->width, s, side);
        sf_row_blend(at, side[0]->rows + k, side[1]->rows + k, part, rows + k);
    }
    const double part = bracket(at, all, count, at->nodes, s, side),
                 reference = sf_blend(side[0]->reference, side[1]->reference, part);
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

/* Those of one node of Z in a spray, with the homogeneous mixtures at both ends of s; or the one of
 * a node of s in a gas. Returns how many there are. */
static size_t gather(const sf_slab *work, size_t node, sf_line *all) {
    const sf_manifold *at = work->at;
    const sf_nodes *Z = sf_list_of(at, SF_AXIS_Z);
    size_t count = 0;
    for (size_t l = 0; l < sf_list_of(at, SF_PLAN_LOADING)->count; ++l) {
        for (size_t side = 0; side <= sf_is_spray(at); ++side) {
            count += sf_overlay(work, l, side * Z->count + node, all + count);
        }
    }
    for (int end = 0; sf_is_spray(at) && count > 0 && end < 2; ++end, ++count) {
        all[count].s = end, all[count].burns = true;
        all[count].reference =
            sf_manifold_homogeneous_line(at, end, Z->at[node], 0, all[count].rows);
    }
    return count;
}

bool sf_manifold_laminar(const sf_manifold *at, size_t chi, float *lines, double *clocks) {
    SF_SCOPED_ARENA(arena);
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC), *Z = sf_list_of(at, SF_AXIS_Z);
    const size_t most = 2 * sf_list_of(at, SF_PLAN_LOADING)->count + 2;
    const sf_slab work = {
        at, sf_list_of(at, SF_AXIS_CHI)->at[chi],
        sf_max(at->band[chi], sf_min(at->c[at->burnt + 2] - 1, LEAST_BAND) + 1e-9),
        sf_arena_doubles(&arena, 2 * sf_line_rows(at))};
    sf_line *all = sf_arena_take(&arena, most, sizeof *all);
    for (size_t i = 0; all && i < most; ++i) {
        all[i].rows = sf_arena_doubles(&arena, sf_line_rows(at));
    }
    for (size_t m = 0, count = 0; all && !arena.failed && m < Z->count; ++m) {
        for (size_t i = 0; i < s->count; ++i) {
            if (chi > 0 && (i == 0 || !sf_is_spray(at))) {
                count = gather(&work, sf_is_spray(at) ? m : i, all);
            }
            const double own = sf_is_spray(at) ? Z->at[m] : at->nominal[i];
            double reference =
                count > 0 ? interpolate(&work, all, count, s->at[i])
                          : sf_manifold_homogeneous_line(at, s->at[i], own, 0, work.scratch);
            if (count == 0 && chi > 0 && reference > sf_manifold_reach(at, own)) {
                reference = sf_manifold_reach(at, own);
                sf_manifold_homogeneous_line(at, s->at[i], own, reference, work.scratch);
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
