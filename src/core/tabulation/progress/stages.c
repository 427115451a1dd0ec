/* The mixtures in a cell belong to one flamelet. So the presumed PDF averages states of the same
 * stable flame, as FPV models do, and not those of the same c: the strain changes the progress of
 * rich gas by half, and that of the reaction zone by a tenth. */
#include "tabulation/progress/manifold.h"

/* A spray's flame has no one place in s, and without dissipation there is no flame. */
sf_stages sf_stages_of(const sf_manifold *at, size_t chi, const float *laminar, sf_arena *arena) {
    const sf_nodes *mixing = sf_list_of(at, SF_AXIS_CHI);
    const size_t points = sf_list_of(at, SF_AXIS_ZC)->count,
                 count = chi > 0 && !sf_is_spray(at) ? mixing->count : 1;
    const sf_stages stages = {count, sf_arena_doubles(arena, points * count)};
    for (size_t s = 0; stages.c && s < points; ++s) {
        const double reference = laminar[(s + 1) * sf_line_size(at) - 1] + 1e-12;
        double c = 0, flame[SF_ROW_SIZE];
        for (size_t j = 0; j + 1 < count; ++j) {
            if (sf_steady_state(at, 0, s, mixing->at[count - 1 - j], flame) > 0) {
                c = sf_clip(sf_extra(at, flame)[SF_ROW_PROGRESS] / reference, c,
                            at->c[at->nodes - 2]);
            }
            stages.c[s * count + j] = c;
        }
        stages.c[(s + 1) * count - 1] = sf_max(c, 1);
    }
    return stages;
}

/* Linear between the stages, and to both ends of the axis. */
static double own_progress(const sf_manifold *at, size_t stages, const double *own,
                           const double *mean, double c) {
    const double end = at->c[at->nodes - 1];
    size_t j = 0;
    while (j < stages && mean[j] <= c) {
        ++j;
    }
    const double from = j > 0 ? mean[j - 1] : 0;
    return sf_blend(j > 0 ? own[j - 1] : 0, j < stages ? own[j] : end,
                    (c - from) / ((j < stages ? mean[j] : end) - from));
}

/* The mean of dc/dt between two c, of which the first lies in interval j. */
static double mean_rate(const sf_manifold *at, const float *line, size_t j, double from,
                        double to) {
    double sum = 0;
    to = sf_max(to, from * (1 + 1e-9) + 1e-15);
    for (; j + 1 < at->nodes && at->c[j] < to; ++j) {
        sum += (sf_min(at->c[j + 1], to) - sf_max(at->c[j], from)) * (at->c[j + 1] - at->c[j]) /
               line[j * at->variables + at->time];
    }
    return sum / (to - from);
}

void sf_stages_add_line(const sf_manifold *at, size_t stages, const double *own, const double *mean,
                        const float *line, double weight, double *sum) {
    const size_t last = sf_line_size(at) - 1, variables = at->variables;
    const double burnt = weight * (line[last] + 1e-12);
    size_t k = 0;
    double c = 0;
    for (size_t j = 0; stages > 1 && k + 1 < at->nodes; ++k) {
        while (j + 2 < at->nodes && at->c[j + 1] <= c) {
            ++j;
        }
        const double part = (c - at->c[j]) / (at->c[j + 1] - at->c[j]),
                     next = own_progress(at, stages, own, mean, at->c[k + 1]);
        for (size_t v = 0; v < at->time; ++v) {
            sum[k * variables + v] +=
                weight * sf_blend(line[j * variables + v], line[(j + 1) * variables + v], part);
        }
        sum[k * variables + at->time] +=
            burnt * mean_rate(at, line, j, c, next) / (at->c[k + 1] - at->c[k]);
        c = next;
    }
    for (k *= variables; k < last; k += variables) {
        for (size_t v = 0; v < at->time; ++v) {
            sum[k + v] += weight * line[k + v];
        }
        sum[k + at->time] += burnt / line[k + at->time];
    }
    sum[last] += burnt;
}
