/* From the states of a reactor or a flamelet to rows on the nodes of progress. */
#include "tabulation/pollutants.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* The induction period grows exponentially, so the first nodes do too. The last ones hold what
 * diffusion adds to the burnt mixture. */
static const double PIVOTS[] = {1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.03, 0.06, 0.11,
                                0.17, 0.24, 0.32, 0.4,  0.48, 0.56, 0.64, 0.72,
                                0.8,  0.87, 0.93, 0.97, 1,    1.05, 1.2,  1.6};

void sf_manifold_place_nodes(sf_manifold *at) {
    const size_t parts = (size_t)sf_clip(ceil(2 * at->input->refinement), 1, 5);
    at->c[1] = PIVOTS[0];
    at->nodes = 2;
    for (size_t i = 1; i < sizeof PIVOTS / sizeof *PIVOTS; ++i) {
        for (size_t k = parts; k-- > 0;) {
            at->c[at->nodes++] =
                PIVOTS[i] * pow(PIVOTS[i - 1] / PIVOTS[i], (double)k / (double)parts);
        }
        at->burnt = PIVOTS[i] == 1 ? at->nodes - 1 : at->burnt;
    }
}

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
    if (of[SF_NO_PRODUCTION] &&
        !sf_pollutants_sample(at->mechanism,
                              sf_pollutants_pressure(at->mechanism, gas->density, gas->T, gas->Y),
                              gas->T, gas->Y, row + of[SF_NO_PRODUCTION])) {
#pragma omp atomic write
        at->table->arena.failed = true; /* The build looks at it once the flamelets are solved. */
    }
    row[of[SF_FUEL_LEFT]] = equivalent[SF_FUEL];
    row[of[SF_OXYGEN_LEFT]] = equivalent[SF_O2];
    row[of[SF_FUEL_BURNT]] = equivalent[product] / mixture->yield[product];
    extra[SF_ROW_Z] = sf_Z_of(at->table->scale, equivalent[SF_FUEL], equivalent[SF_O2]);
    for (size_t k = 0; k < at->mechanism->species_count; ++k) {
        extra[SF_ROW_PROGRESS] += at->weight[k] * gas->Y[k];
        extra[SF_ROW_RATE] += at->weight[k] * gas->production[k] / gas->density;
    }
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

/* Between two samples, of which `a` has the lower progress. */
static void record_step(const sf_manifold *at, sf_recorder *recorder, const double *a,
                        const double *b, double low, double high, double elapsed) {
    const double first = sf_max(sf_extra(at, a)[SF_ROW_RATE], 1e-30),
                 last = sf_max(sf_extra(at, b)[SF_ROW_RATE], 1e-30),
                 scale = elapsed > 0 ? elapsed / slowness(first, last, 0, 1) : high - low;
    for (size_t k = 0; k < at->nodes && at->c[k] <= high; ++k) {
        double *row = recorder->rows + k * at->width;
        const double from = sf_max(at->c[k], low),
                     to = k + 1 < at->nodes ? sf_min(at->c[k + 1], high) : from;
        if (at->c[k] >= low) {
            put(at, a, b, (at->c[k] - low) / (high - low), row);
        }
        if (to > from && at->c[k + 1] > recorder->floor) {
            recorder->covered[k] += to - from;
            row[at->time] += scale * slowness(first, last, (from - low) / (high - low),
                                              (to - low) / (high - low));
        }
    }
}

void sf_recorder_add(const sf_manifold *at, sf_recorder *recorder, const double *sample,
                     double burnt_progress, double time) {
    double own[SF_ROW_SIZE];
    const double scale = 1 / sf_max(burnt_progress, 1e-12);
    memcpy(own, sample, at->width * sizeof *own);
    sf_extra(at, own)[SF_ROW_RATE] *= scale;
    const double c = sf_max(sf_extra(at, own)[SF_ROW_PROGRESS] * scale, 0),
                 gain = recorder->direction * (c - recorder->c);
    if (recorder->begun && gain <= 1e-14) {
        recorder->fall = sf_max(recorder->fall, -gain);
        /* Until there is any progress, the radicals gather. */
        if (recorder->c == 0) {
            sf_extra(at, recorder->last)[SF_ROW_RATE] = sf_extra(at, own)[SF_ROW_RATE];
        }
        return;
    }
    if (!recorder->begun && recorder->direction > 0) {
        put(at, own, own, 0, recorder->rows);
    } else if (recorder->begun && recorder->direction > 0) {
        record_step(at, recorder, recorder->last, own, recorder->c, c, time - recorder->time);
    } else if (recorder->begun) {
        record_step(at, recorder, own, recorder->last, c, recorder->c, 0);
    }
    /* The node beyond the highest sample continues the line to it. */
    if (!recorder->begun || recorder->direction > 0) {
        recorder->top = c;
        memcpy(recorder->highest, own, at->width * sizeof *own);
    }
    recorder->begun = true;
    recorder->c = c;
    recorder->time = time;
    memcpy(recorder->last, own, at->width * sizeof *own);
}

void sf_recorder_finish(const sf_manifold *at, sf_recorder *recorder) {
    for (size_t k = 0; k + 1 < at->nodes; ++k) {
        double *row = recorder->rows + k * at->width;
        const double width = at->c[k + 1] - at->c[k], part = (recorder->top - at->c[k]) / width;
        row[at->time] = recorder->covered[k] > 0.2 * width
                            ? sf_clip(row[at->time] * width / recorder->covered[k], 1e-15, SF_NEVER)
                            : 0;
        if (row[0] > 0 && part > 0.2 && part < 1) {
            put(at, row, recorder->highest, 1 / part, row + at->width);
            row[at->width] = sf_max(row[at->width], 0.5 * row[0]);
        }
    }
}
