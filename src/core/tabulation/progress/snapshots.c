/* Profiles of an igniting flamelet are PDF-averaged at constant flamelet time, as in UFPV models:
 * within a cell the most reactive mixture ignites first, so c is not uniform. */
#include "numerics/mesh.h"
#include "tabulation/progress/manifold.h"

#include <stdlib.h>
#include <string.h>

/* So many snapshots are taken for each node of progress, and for each stage. */
enum { SNAPSHOTS_A_NODE = 8 };

/* The times at which the flamelet's mixture at one node of s passes the nodes of progress. Returns
 * how many it passes. */
static size_t arrivals(const sf_manifold *at, const double *clock, double *time) {
    size_t count = 1;
    time[0] = 0;
    for (; count < at->nodes && clock[count] >= 0; ++count) {
        time[count] = sf_max(clock[count], time[count - 1] * (1 + 1e-9) + 1e-20);
    }
    return count;
}

static double progress_at(const sf_manifold *at, size_t count, const double *time, double now) {
    if (count < 2 || now >= time[count - 1]) {
        return at->c[count - 1];
    }
    const size_t k = sf_mesh_find(count, time, now, 0);
    const double part = (now - time[k]) / (time[k + 1] - time[k]);
    return k == 0 ? part * at->c[1] : at->c[k] * pow(at->c[k + 1] / at->c[k], part);
}

static double mean_rate(const sf_manifold *at, const float *line, size_t k) {
    return (at->c[k + 1] - at->c[k]) / sf_max(line[k * at->variables + at->time], 1e-15);
}

static void read_line(const sf_manifold *at, const float *line, double c, double *row) {
    const size_t k = sf_mesh_find(at->nodes, at->c, c, 0), variables = at->variables;
    const double part = sf_clip((c - at->c[k]) / (at->c[k + 1] - at->c[k]), 0, 1),
                 burnt = line[at->nodes * variables] + 1e-12,
                 ratio = sf_rate_ratio(mean_rate(at, line, k - (k > 0)), mean_rate(at, line, k),
                                       mean_rate(at, line, k + (k + 2 < at->nodes)));
    for (size_t v = 0; v < at->time; ++v) {
        row[v] = sf_blend(line[k * variables + v], line[(k + 1) * variables + v], part);
    }
    sf_extra(at, row)[SF_ROW_PROGRESS] = burnt * c;
    sf_extra(at, row)[SF_ROW_RATE] = burnt * mean_rate(at, line, k) * sf_rate_shape(ratio, part);
}

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

sf_snapshots sf_snapshots_of(const sf_manifold *at, const double *clocks, const float *laminar,
                             const sf_stages *stages, sf_arena *arena) {
    const size_t points = at->plan.nodes.list[SF_AXIS_ZC].count,
                 timed = SNAPSHOTS_A_NODE * at->nodes,
                 staged = SNAPSHOTS_A_NODE * (stages->count - 1),
                 total = timed + staged + at->nodes;
    const sf_snapshots snapshots = {total, sf_arena_doubles(arena, points * total * at->width)};
    double *all = sf_arena_doubles(arena, points * at->nodes), time[SF_MOST_PROGRESS_NODES] = {0};
    if (!all || !snapshots.rows) {
        return snapshots;
    }
    size_t passed = 1;
    for (size_t s = 0; s < points; ++s) {
        const size_t count = arrivals(at, clocks + s * at->nodes, time);
        memcpy(all + passed, time + 1, (count - 1) * sizeof *time);
        passed += count - 1;
    }
    qsort(all, passed, sizeof *all, compare);
    for (size_t s = 0; s < points; ++s) {
        const float *line = laminar + s * (at->nodes * at->variables + 1);
        const size_t count = arrivals(at, clocks + s * at->nodes, time);
        const double last = at->c[count - 1], *stage = stages->c + s * stages->count;
        double *row = snapshots.rows + s * snapshots.count * at->width;
        for (size_t m = 0; m < timed; ++m, row += at->width) {
            read_line(at, line, progress_at(at, count, time, all[m * (passed - 1) / (timed - 1)]),
                      row);
        }
        /* Beyond the flamelet's reach, the part of the way that is left does not depend on s. */
        for (size_t k = 0; k < at->burnt; ++k, row += at->width) {
            read_line(at, line, sf_max(last, sf_blend(last, stage[0], at->c[k])), row);
        }
        for (size_t m = 0; m < staged; ++m, row += at->width) {
            const size_t j = m / SNAPSHOTS_A_NODE;
            const double part = (double)(m % SNAPSHOTS_A_NODE) / SNAPSHOTS_A_NODE;
            read_line(at, line, sf_max(last, sf_blend(stage[j], stage[j + 1], part)), row);
        }
        for (size_t k = at->burnt; k < at->nodes; ++k, row += at->width) {
            read_line(at, line, sf_max(sf_max(last, stage[stages->count - 1]), at->c[k]), row);
        }
    }
    return snapshots;
}

void sf_snapshots_average(const sf_manifold *at, size_t count, const double *means,
                          double burnt_progress, double *rows) {
    const size_t width = at->width;
    sf_recorder recorder = {memset(rows, 0, at->nodes * width * sizeof *rows),
                            .reference = burnt_progress};
    const double *mean = means + (count - 1) * width;
    for (size_t m = 0; m < count; ++m) {
        sf_recorder_add(at, &recorder, means + m * width, -1);
    }
    sf_recorder_finish(at, &recorder);
    for (double *row = rows; row < rows + at->nodes * width; row += width) {
        if (row[0] == 0) {
            memcpy(row, mean, at->time * sizeof *row);
        }
        row[at->time] = row[at->time] > 0 ? row[at->time] : SF_NEVER;
    }
}
