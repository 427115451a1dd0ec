/* The line of one loading at one station and one node of chi. Over the homogeneous mixture lie, in
 * turn, the last flamelet that ignites, the steady flames, and the flamelets of this chi in time.
 */
#include "numerics/mesh.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* From the middle of the band to its edge, the rate changes by at most this fraction. */
static const double BAND_RATE = 0.2;

static double progress_of(const sf_manifold *at, const double *row) {
    return sf_extra(at, row)[SF_ROW_PROGRESS];
}

/* The gas `from`, changed by this multiple of what takes a to b. The progress always is, and the
 * rest as far as the reactants last. `row` may be b. */
static void extend(const sf_manifold *at, const double *from, const double *a, const double *b,
                   double factor, double *row) {
    const double gain = factor * (progress_of(at, b) - progress_of(at, a)),
                 lack = factor * (sf_extra(at, b)[SF_ROW_LACK] - sf_extra(at, a)[SF_ROW_LACK]);
    double part = 1;
    for (size_t v = 1; v < at->time; ++v) {
        const double loss = factor * (a[v] - b[v]), held = sf_max(from[v], 0) + 1e-9;
        part = part * loss > held ? held / loss : part;
    }
    for (size_t v = 0; v < at->width; ++v) {
        row[v] = from[v] + (v < at->time ? part * factor * (b[v] - a[v]) : 0);
    }
    sf_extra(at, row)[SF_ROW_PROGRESS] += gain;
    sf_extra(at, row)[SF_ROW_LACK] += sf_blend(gain, lack, part);
}

/* A spray's flame moves with the strain. At half or twice the s or the Z, it is that of another
 * loading. */
static double nearness(const sf_manifold *at, const double *row, const double *steady) {
    double near = row[0] > 0;
    for (size_t v = SF_ROW_Z; sf_is_spray(at) && v <= SF_ROW_S; ++v) {
        const double a = sf_extra(at, row)[v], b = sf_extra(at, steady)[v];
        near *= sf_max(2 * sf_min(a, b) / (sf_max(a, b) + 1e-100) - 1, 0);
    }
    return near;
}

/* A flame that needs a higher chi than the gas has, by the ratio 1 / r, has the share r (2 - r).
 * The rest lies under it: without dissipation, half-burnt gas is igniting, or in a premixed front.
 */
static void record_steady(const sf_slab *work, const double *row, const double *steady,
                          double mixing, sf_recorder *recorder) {
    double own[SF_ROW_SIZE];
    const double ratio = exp(sf_min(work->mixing - mixing, 0));
    memcpy(own, row, work->at->width * sizeof *own);
    sf_extra(work->at, own)[SF_ROW_SHARE] = ratio * (2 - ratio) * nearness(work->at, row, steady);
    sf_extra(work->at, own)[SF_ROW_S] = sf_extra(work->at, steady)[SF_ROW_S];
    sf_extra(work->at, own)[SF_ROW_Z] = sf_extra(work->at, steady)[SF_ROW_Z];
    sf_recorder_add(work->at, recorder, own, -1);
}

/* The whole branch, as far as its progress falls with the strain on either side of `steady`.
 * Returns the progress at its fold. */
static double record_branch(const sf_slab *work, size_t loading, size_t station,
                            const double *steady, size_t next, sf_recorder *recorder) {
    const sf_manifold *at = work->at;
    const sf_profiles *branch =
        sf_family_branch(at->family, sf_list_of(at, SF_PLAN_LOADING)->at[loading]);
    const size_t stride = sf_stations(at) * at->width;
    const double *first = at->steady[loading] + station * at->width, *below[SF_MOST_PROFILES];
    double mixing[SF_MOST_PROFILES], highest = work->mixing, lowest = progress_of(at, steady),
                                     fold = lowest;
    size_t count = 0;
    for (size_t p = next; p + branch->mixed < branch->profiles; ++p) {
        const double *row = first + p * stride;
        highest =
            row[0] > 0 && p < branch->stable ? sf_max(highest, sf_mixing_of(at, row)) : highest;
        if (nearness(at, row, steady) > 0 && progress_of(at, row) < lowest) {
            lowest = progress_of(at, row);
            fold = p < branch->stable ? lowest : fold;
            below[count] = row, mixing[count++] = highest;
        }
    }
    while (count-- > 0) {
        record_steady(work, below[count], steady, mixing[count], recorder);
    }
    record_steady(work, steady, steady, work->mixing, recorder);
    for (size_t p = next; p-- > 0;) {
        if (nearness(at, first + p * stride, steady) > 0) {
            record_steady(work, first + p * stride, steady, work->mixing, recorder);
        }
    }
    sf_recorder_finish(at, recorder);
    return fold;
}

/* Beyond the flame of the lowest strain, a mixture that can burn goes over to its own line, within
 * as much progress as the stable flames span. Any other has no rate there. If lean, it goes
 * straight to its burnt gas, and if rich, it changes as its own line does. */
static void lay_steady(const sf_slab *work, size_t loading, size_t station, const double *steady,
                       size_t next, double homogeneous, sf_line *made) {
    const sf_manifold *at = work->at;
    sf_recorder recorder = {memset(work->scratch, 0, sf_line_rows(at) * sizeof(double)),
                            .reference = made->reference};
    const double fold = record_branch(work, loading, station, steady, next, &recorder),
                 top = progress_of(at, recorder.last), room = sf_max(homogeneous - top, 0);
    const bool burns =
        sf_manifold_burns(at, sf_extra(at, steady)[SF_ROW_CARRIER], sf_extra(at, steady)[SF_ROW_Z]);
    const size_t i = sf_mesh_find(at->nodes, at->c, recorder.c, 0);
    double base[SF_ROW_SIZE];
    sf_row_blend(at, made->rows + i * at->width, made->rows + (i + 1) * at->width,
                 sf_min((recorder.c - at->c[i]) / (at->c[i + 1] - at->c[i]), 1), base);
    for (size_t k = 0; k < at->nodes; ++k) {
        double *row = made->rows + k * at->width, *own = recorder.rows + k * at->width;
        const double beyond = made->reference * at->c[k] - top;
        if (beyond > 0 && burns && room > 0) {
            sf_row_blend(at, recorder.last, row,
                         sf_min(beyond / sf_min(sf_max(top - fold, 0) + 1e-12, room), 1), row);
        } else if (beyond > 0 && room > 0 && made->Z < at->table->scale.flame) {
            sf_row_blend(at, recorder.last, made->rows + sf_line_rows(at) - at->width,
                         sf_min(beyond / room, 1), row);
            sf_extra(at, row)[SF_ROW_RATE] = 0;
        } else if (beyond > 0) {
            extend(at, recorder.last, base, row, 1, row);
            sf_extra(at, row)[SF_ROW_RATE] = 0;
        } else if (own[0] > 0) {
            sf_extra(at, own)[SF_ROW_RATE] =
                sf_extra(at, own[at->time] > 0 ? own : recorder.last)[SF_ROW_RATE];
            /* A spray's flame may gain progress with the strain, and then the next below it is far
             * from it. */
            const double least = sf_is_spray(at) && progress_of(at, own) < progress_of(at, steady)
                                     ? sf_extra(at, row)[SF_ROW_RATE]
                                     : 0;
            const bool shared = burns || sf_extra(at, row)[SF_ROW_TIMED] > 0;
            sf_row_blend(at, row, own, shared ? sf_extra(at, own)[SF_ROW_SHARE] : 1, row);
            sf_extra(at, row)[SF_ROW_RATE] = sf_max(sf_extra(at, row)[SF_ROW_RATE], least);
        }
    }
    /* Below its flames, a gas that cannot burn is their products, diluted. */
    for (size_t k = i; !burns && k-- > 1;) {
        double *row = made->rows + k * at->width;
        for (size_t v = 0; recorder.rows[k * at->width] == 0 && v < at->time; ++v) {
            row[v] = sf_blend(made->rows[v], row[v + at->width], at->c[k] / at->c[k + 1]);
        }
    }
}

/* Interpolation moves a steady flame's progress by up to the band. Within it the progress cannot
 * tell flamelets apart, so chi decides, and the rate changes by little. On the way there, a rate
 * that has reached the flame's does not fall below it, or the gas would stop short. */
static void lay_band(const sf_slab *work, const double *steady, sf_line *made) {
    const sf_manifold *at = work->at;
    const double own = progress_of(at, steady) / made->reference + 1e-12,
                 rate = sf_max(sf_extra(at, steady)[SF_ROW_RATE], 0);
    bool reached = false;
    for (size_t k = 1; k < at->nodes; ++k) {
        double *row = made->rows + k * at->width, mean = sf_extra(at, row)[SF_ROW_RATE];
        reached |= mean >= rate;
        mean = reached && at->c[k] < own ? sf_max(mean, rate) : mean;
        const double distance = fabs(0.5 * (at->c[k] + at->c[k + (k + 1 < at->nodes)]) / own - 1) /
                                work->band,
                     most = 1 + BAND_RATE * distance;
        if (fabs(at->c[k] / own - 1) < work->band) {
            extend(at, steady, made->rows, steady, at->c[k] / own - 1, row);
        } else if (at->c[k] > own && progress_of(at, row) <= progress_of(at, row - at->width)) {
            memcpy(row, row - at->width, at->width * sizeof *row);
        }
        sf_extra(at, row)[SF_ROW_RATE] =
            distance < 1 ? sf_clip(mean, rate / most, rate * most) : mean;
    }
}

static const sf_profiles *igniting_flamelet(const sf_manifold *at, size_t strain, size_t loading) {
    return sf_family_find(at->family, SF_IGNITING, sf_list_of(at, SF_PLAN_STRAIN)->at[strain],
                          sf_list_of(at, SF_PLAN_LOADING)->at[loading]);
}

static const double *igniting_line(const sf_manifold *at, size_t strain, size_t loading,
                                   size_t station) {
    return igniting_flamelet(at, strain, loading)->row + station * sf_line_rows(at);
}

/* Node k of a line, with an igniting flamelet's state and rate as far as that gets before c = end.
 */
static void overlay_row(const sf_manifold *at, const double *igniting, size_t k, double end,
                        const double *rows, double *row) {
    const double *own = igniting + k * at->width, *under = rows + k * at->width,
                 rate = sf_extra(
                     at, own[at->time] > 0 && at->c[k + 1] < end + 1e-6 ? own : under)[SF_ROW_RATE];
    memmove(row, own[0] > 0 && (own[at->time] > 0 || k == 0) ? own : under,
            at->width * sizeof *row);
    sf_extra(at, row)[SF_ROW_RATE] = rate;
}

static void lay_igniting(const sf_slab *work, size_t loading, size_t station, double end,
                         double *rows) {
    const sf_manifold *at = work->at;
    const sf_nodes *strains = sf_list_of(at, SF_PLAN_STRAIN);
    const size_t j = sf_mesh_find(strains->count, strains->at, exp(work->mixing), 0);
    const double part = sf_clip((work->mixing - log(strains->at[j])) /
                                    log(strains->at[j + 1] / strains->at[j]),
                                0, 1),
                 *low = igniting_line(at, j, loading, station),
                 *high = igniting_line(at, j + 1, loading, station);
    for (size_t k = 0; k < at->burnt && at->c[k] < end + 1e-6; ++k) {
        double side[2][SF_ROW_SIZE];
        overlay_row(at, low, k, end, rows, side[0]);
        overlay_row(at, high, k, end, rows, side[1]);
        sf_row_blend(at, side[0], side[1], part, rows + k * at->width);
    }
}

/* Above the strain at which ignition ends, a flamelet stalls in its cool flame. Beyond that, the
 * nearest states are those of the last flamelet that ignites. A reactor or an unstable flame of the
 * same progress can be 25 times as fast, and would ignite it at any strain. */
static void lay_last_igniting(const sf_slab *work, size_t loading, size_t station, double end,
                              double *rows) {
    const sf_manifold *at = work->at;
    const sf_nodes *strains = sf_list_of(at, SF_PLAN_STRAIN);
    size_t j = sf_mesh_find(strains->count, strains->at, exp(work->mixing), 0) + 1;
    while (j > 0 && !igniting_flamelet(at, j - 1, loading)->burns) {
        --j;
    }
    for (size_t k = 0; j > 0 && k < at->burnt && at->c[k] < end + 1e-6; ++k) {
        overlay_row(at, igniting_line(at, j - 1, loading, station), k, end, rows,
                    rows + k * at->width);
    }
}

static double end_of_ignition(const sf_slab *work, const double *steady, const sf_line *made) {
    return made->burns ? (1 - work->band) * progress_of(work->at, steady) / made->reference
                       : HUGE_VAL;
}

/* `mixture` is the steady flame, if there is a profile `next` to it. */
static void lay_mixture(const sf_slab *work, size_t loading, size_t station, const double *mixture,
                        size_t next, sf_line *made) {
    const sf_manifold *at = work->at;
    made->s = sf_extra(at, mixture)[SF_ROW_S], made->Z = sf_extra(at, mixture)[SF_ROW_Z];
    made->loading = loading;
    made->reference = sf_reference_of(at, next > 0 ? mixture : NULL, mixture);
    const double homogeneous = sf_manifold_homogeneous_line(
        at, sf_extra(at, mixture)[SF_ROW_CARRIER], made->Z, made->reference, work->scratch);
    memcpy(made->rows, work->scratch, sf_line_rows(at) * sizeof(double));
    for (size_t k = 0; k < at->nodes; ++k) {
        sf_extra(at, made->rows + k * at->width)[SF_ROW_S] = made->s;
        sf_extra(at, made->rows + k * at->width)[SF_ROW_Z] = made->Z;
    }
    made->burns = next > 0;
    lay_last_igniting(work, loading, station, end_of_ignition(work, mixture, made), made->rows);
    if (next > 0) {
        lay_steady(work, loading, station, mixture, next, homogeneous, made);
        lay_band(work, mixture, made);
    }
    /* Only the flamelets of this chi keep their time. */
    for (size_t k = 0; k < at->nodes; ++k) {
        double *extra = sf_extra(at, made->rows + k * at->width);
        extra[SF_ROW_TIMED] = extra[SF_ROW_CLOCK] = 0;
    }
}

void sf_overlay_profile(const sf_slab *work, size_t loading, size_t station, size_t profile,
                        sf_line *made) {
    lay_mixture(work, loading, station, sf_steady_row(work->at, loading, profile, station),
                profile + 1, made);
}

bool sf_overlay(const sf_slab *work, size_t loading, size_t station, sf_line *made) {
    const sf_manifold *at = work->at;
    const sf_nodes *strains = sf_list_of(at, SF_PLAN_STRAIN);
    double steady[SF_ROW_SIZE];
    const size_t next = sf_steady_state(at, loading, station, work->mixing, steady);
    const double *mixture =
        next > 0
            ? steady
            : igniting_line(at, sf_mesh_find(strains->count, strains->at, exp(work->mixing), 0),
                            loading, station);
    if (mixture[0] == 0) {
        return false;
    }
    lay_mixture(work, loading, station, mixture, next, made);
    lay_igniting(work, loading, station, end_of_ignition(work, mixture, made), made->rows);
    return true;
}
