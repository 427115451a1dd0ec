/* From the states of a reactor or a flamelet to rows on the nodes of progress. */
#include "numerics/mesh.h"
#include "tabulation/pollutants.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

void sf_manifold_sample(const sf_manifold *at, const sf_reacting_gas *gas, double *row) {
    const sf_streams *streams = at->streams;
    const sf_mixture *mixture = &streams->mixture;
    const size_t *of = at->table->schema.of, product = sf_mixture_main_product(mixture);
    double equivalent[SF_MOST_SPECIES], *extra = sf_extra(at, row);
    memset(row, 0, at->width * sizeof *row);
    sf_chemistry_equivalent(streams, gas->Y, gas->h, true, equivalent);
    row[0] = gas->T;
    for (size_t g = 0; g < mixture->count; ++g) {
        for (size_t i = 0; i < sf_chemistry_parts(streams, g); ++i) {
            row[1 + g] += gas->Y[sf_chemistry_part(streams, g, i, &(double){0})];
        }
    }
    for (size_t e = 0; e < at->table->schema.species; ++e) {
        row[1 + mixture->count + e] = gas->Y[at->minor[e]];
    }
    if (at->table->schema.species < at->table->origin.minors &&
        !sf_pollutants_sample(
            at->table, sf_mechanism_pressure(at->mechanism, gas->density, gas->T, gas->Y), gas->T,
            gas->Y, row + 1 + mixture->count + at->table->schema.species)) {
#pragma omp atomic write
        at->table->arena.failed = true; /* The build looks at it once the flamelets are solved. */
    }
    row[of[SF_FUEL_LEFT]] = equivalent[SF_FUEL];
    row[of[SF_OXYGEN_LEFT]] = equivalent[SF_O2];
    row[of[SF_FUEL_BURNT]] = sf_blend_is_dual(&streams->blend)
                                 ? sf_mixture_burnt_by_oxygen(mixture, equivalent)
                                 : equivalent[product] / mixture->yield[product];
    extra[SF_ROW_Z] = sf_Z_of(at->table->scale, equivalent[SF_FUEL], equivalent[SF_O2]);
    for (size_t k = 0; k < at->mechanism->species_count; ++k) {
        extra[SF_ROW_PROGRESS] += at->weight[k] * gas->Y[k];
        extra[SF_ROW_RATE] += at->weight[k] * gas->production[k] / gas->density;
    }
}

void sf_row_blend(const sf_manifold *at, const double *a, const double *b, double part,
                  double *row) {
    const double rate = sf_rate_of_root(sf_blend(sf_rate_root(sf_extra(at, a)[SF_ROW_RATE]),
                                                 sf_rate_root(sf_extra(at, b)[SF_ROW_RATE]), part));
    for (size_t v = 0; v < at->width; ++v) {
        row[v] = sf_grid_blend(&at->table->grid, v, a[v], b[v], part);
    }
    sf_extra(at, row)[SF_ROW_RATE] = rate;
}

/* The time from one fraction of a step to another, per unit of c. Between sparse samples a rate is
 * more nearly exponential than linear. */
static double slowness(double low, double high, double from, double to) {
    const double growth = log(high / low);
    return fabs(growth) < 1e-6 ? (to - from) / low
                               : (exp(-growth * from) - exp(-growth * to)) / (growth * low);
}

static void put(const sf_manifold *at, const double *a, const double *b, double fraction,
                double *row) {
    for (size_t v = 0; v < at->width; ++v) {
        row[v] = v == at->time ? row[v] : sf_blend(a[v], b[v], fraction);
    }
}

/* From the last sample to one at `high`. */
static void record_step(const sf_manifold *at, sf_recorder *recorder, const double *sample,
                        double high, double elapsed) {
    const double low = recorder->c,
                 first = sf_max(sf_extra(at, recorder->last)[SF_ROW_RATE], 1e-30),
                 last = sf_max(sf_extra(at, sample)[SF_ROW_RATE], 1e-30),
                 scale = elapsed > 0 ? elapsed / slowness(first, last, 0, 1)
                                     : (high - low) * recorder->reference;
    for (size_t k = sf_mesh_find(at->nodes, at->c, low, 0); k < at->nodes && at->c[k] <= high;
         ++k) {
        double *row = recorder->rows + k * at->width;
        const double from = sf_max(at->c[k], low),
                     to = k + 1 < at->nodes ? sf_min(at->c[k + 1], high) : from;
        if (at->c[k] >= low) {
            put(at, recorder->last, sample, (at->c[k] - low) / (high - low), row);
        }
        if (to > from && at->c[k + 1] * recorder->reference > recorder->floor) {
            recorder->covered[k] += to - from;
            row[at->time] += scale * slowness(first, last, (from - low) / (high - low),
                                              (to - low) / (high - low));
        }
    }
}

void sf_recorder_add(const sf_manifold *at, sf_recorder *recorder, const double *sample,
                     double time) {
    const double c =
        sf_max(sf_extra(at, sample)[SF_ROW_PROGRESS], 0) / sf_max(recorder->reference, 1e-12);
    if (recorder->begun && c <= recorder->c + 1e-14) {
        recorder->fall = sf_max(recorder->fall, recorder->c - c);
        /* Until there is any progress, the radicals gather. */
        if (recorder->c == 0) {
            sf_extra(at, recorder->last)[SF_ROW_RATE] = sf_extra(at, sample)[SF_ROW_RATE];
        }
        return;
    }
    if (recorder->begun) {
        record_step(at, recorder, sample, c, time - recorder->time);
    } else if (c < at->c[1]) {
        put(at, sample, sample, 0, recorder->rows);
    }
    recorder->begun = true;
    recorder->c = c;
    recorder->time = time;
    memcpy(recorder->last, sample, at->width * sizeof *sample);
}

void sf_recorder_finish(const sf_manifold *at, sf_recorder *recorder) {
    for (size_t k = 0; k < at->nodes; ++k) {
        double *row = recorder->rows + k * at->width, *time = row + at->time;
        const double width = k + 1 < at->nodes ? at->c[k + 1] - at->c[k] : 0;
        *time = recorder->covered[k] > 0.5 * width
                    ? sf_clip(*time * width / recorder->covered[k], 1e-15, SF_NEVER)
                    : 0;
        sf_extra(at, row)[SF_ROW_RATE] = *time > 0 ? recorder->reference * width / *time : 0;
        sf_extra(at, row)[SF_ROW_PROGRESS] = recorder->reference * at->c[k];
    }
}

/* A row is dropped unless its progress is below that of all after it. Returns how many are left. */
static size_t rising_rows(const sf_manifold *at, const double *line, const double **row,
                          double *progress) {
    size_t first = at->nodes;
    for (size_t k = at->nodes; k-- > 0;) {
        const double own = sf_extra(at, line + k * at->width)[SF_ROW_PROGRESS];
        if (first == at->nodes || own < progress[first] - 1e-9 * fabs(progress[first]) - 1e-30) {
            row[--first] = line + k * at->width;
            progress[first] = own;
        }
    }
    memmove((void *)row, (const void *)(row + first), (at->nodes - first) * sizeof *row);
    memmove(progress, progress + first, (at->nodes - first) * sizeof *progress);
    return at->nodes - first;
}

/* An interval keeps the time that its parts take. One in which the gas comes to rest is crossed,
 * so that the gas gets there. */
void sf_line_resample(const sf_manifold *at, const double *from, double reference, double *to) {
    const double *row[SF_MOST_PROGRESS_NODES];
    double progress[SF_MOST_PROGRESS_NODES] = {0}, rate[SF_MOST_PROGRESS_NODES] = {0};
    const size_t count = rising_rows(at, from, row, progress), last = count - 1;
    for (size_t j = 0; j < count; ++j) {
        rate[j] = sf_extra(at, row[j])[SF_ROW_RATE] + 1e-30;
    }
    for (size_t k = 0, i = 0; k < at->nodes; ++k, to += at->width) {
        const double low = reference * at->c[k], high = reference * at->c[k + (k + 1 < at->nodes)];
        i = sf_mesh_find(count, progress, low, i);
        sf_row_blend(at, row[i], row[i + (last > 0)],
                     last > 0 ? sf_clip((low - progress[i]) / (progress[i + 1] - progress[i]), 0, 1)
                              : 0,
                     to);
        double covered = 0, time = 1e-100;
        for (size_t j = i; j < last && progress[j] < high; ++j) {
            const double width = progress[j + 1] - progress[j],
                         start = sf_max(low - progress[j], 0) / width,
                         end = sf_min((high - progress[j]) / width, 1);
            if (end > start + 1e-6 && width < 1e-3 * SF_NEVER * rate[j]) {
                const double ratio = sf_rate_ratio(rate[j - (j > 0)], rate[j], rate[j + 1]);
                covered += width * (end - start);
                time += width / rate[j] / log(ratio) *
                        log(sf_rate_shape(ratio, end) / sf_rate_shape(ratio, start));
            }
        }
        sf_extra(at, to)[SF_ROW_RATE] = covered / time;
    }
}
