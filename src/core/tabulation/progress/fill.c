/* Fills the table. The presumed PDF of s averages the laminar lines: at each time of the flamelet
 * where a gas ignites by itself, and otherwise in each stable flame. */
#include "base/error.h"
#include "numerics/mesh.h"
#include "numerics/vector.h"
#include "tabulation/pdf.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

typedef struct {
    const sf_manifold *at;
    size_t strain;  /* the node of chi */
    float *laminar; /* [s][Z][progress][variable], and then the progress of the burnt gas */
    sf_stages stages;
    sf_snapshots snapshots;  /* none unless they are averaged */
    double *weights, *means; /* at one node of s: [variance][s] and [variance][snapshot][width] */
    double *rows;
} slab;

/* Times add up as the rates do, which are those of the whole progress. */
static void average_gas(const slab *work, const double *weights, size_t stages, double *sum) {
    const sf_manifold *at = work->at;
    const size_t points = sf_list_of(at, SF_AXIS_ZC)->count, size = sf_line_size(at);
    double mean[SF_MOST_NODES] = {0}, reference = 0;
    for (size_t i = 0; i < points; ++i) {
        const double burnt = weights[i] * (work->laminar[(i + 1) * size - 1] + 1e-12);
        for (size_t j = 0; j < stages; ++j) {
            mean[j] += burnt * work->stages.c[i * stages + j];
        }
        reference += burnt;
    }
    for (size_t j = 0; j < stages; ++j) {
        mean[j] /= reference;
    }
    for (size_t i = 0; i < points; ++i) {
        if (weights[i] > 1e-12) {
            sf_stages_add_line(at, stages, work->stages.c + i * stages, mean,
                               work->laminar + i * size, weights[i], sum);
        }
    }
}

/* Within a cell, Z varies with s as it does in the nominal flamelet. */
static void average_spray(const slab *work, const double *weights, double Z, double nominal,
                          double *sum) {
    const sf_manifold *at = work->at;
    const sf_nodes *Zs = sf_list_of(at, SF_AXIS_Z);
    for (size_t i = 0; i < sf_list_of(at, SF_AXIS_ZC)->count; ++i) {
        const float *lines = work->laminar + i * Zs->count * sf_line_size(at);
        if (weights[i] > 1e-12) {
            const double own = Z * (at->nominal[i] + 1e-9) / (nominal + 1e-9);
            const size_t m = sf_mesh_find(Zs->count, Zs->at, own, 0);
            const double part = sf_clip((own - Zs->at[m]) / (Zs->at[m + 1] - Zs->at[m]), 0, 1);
            sf_stages_add_line(at, 0, NULL, NULL, lines + m * sf_line_size(at),
                               weights[i] * (1 - part), sum);
            sf_stages_add_line(at, 0, NULL, NULL, lines + (m + 1) * sf_line_size(at),
                               weights[i] * part, sum);
        }
    }
}

static void average(const slab *work, size_t i, size_t v, double *sum, sf_grid *grid) {
    const sf_manifold *at = work->at;
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC), *Zs = sf_list_of(at, SF_AXIS_Z);
    const double *weights = work->weights + v * s->count;
    double nominal = 0, dissipation = 0, burnt = 0;
    for (size_t j = 0; j < s->count; ++j) {
        nominal += weights[j] * at->nominal[j];
        burnt += weights[j] * (work->laminar[(j + 1) * sf_line_size(at) - 1] + 1e-12);
        dissipation += weights[j] * sf_square(at->root_dissipation[j]);
    }
    const size_t pair = i * grid->axis[SF_AXIS_VARIANCE].size + v,
                 place = pair * grid->axis[SF_AXIS_CHI].size + work->strain,
                 last = sf_line_size(at) - 1;
    if (work->strain == 0) {
        grid->field[SF_AXIS_CHI][SF_REFERENCE][pair] = sqrt(sf_max(dissipation, 1e-30));
    }
    grid->field[SF_AXIS_Z][SF_NOMINAL][place] = sf_max(nominal, 0);
    const size_t snapshots = work->snapshots.count;
    if (snapshots > 0 && v > 0 && burnt > 1e-9) {
        sf_snapshots_average(at, snapshots, work->means + v * snapshots * at->width, burnt,
                             work->rows);
        grid->field[SF_AXIS_PROGRESS][SF_REFERENCE][place] = burnt;
        for (size_t k = 0; k < at->nodes; ++k) {
            for (size_t n = 0; n < at->variables; ++n) {
                grid->values[place * last + k * at->variables + n] =
                    (float)sf_grid_stored(grid, n, sf_max(work->rows[k * at->width + n], 0));
            }
        }
        return;
    }
    for (size_t m = 0, node = place * Zs->count; m < Zs->count; ++m, ++node) {
        memset(sum, 0, sf_line_size(at) * sizeof *sum);
        if (sf_is_spray(at)) {
            average_spray(work, weights, Zs->at[m], nominal, sum);
        } else {
            average_gas(work, weights, v > 0 ? work->stages.count : 0, sum);
        }
        grid->field[SF_AXIS_PROGRESS][SF_REFERENCE][node] = sum[last];
        for (size_t first = 0; first < last; first += at->variables) {
            for (size_t n = 0; n < at->variables; ++n) {
                grid->values[node * last + first + n] =
                    (float)(n == at->time ? sum[last] / sum[first + n]
                                          : sf_grid_stored(grid, n, sum[first + n]));
            }
        }
    }
}

/* All the variances at one node of s share a pass over the snapshots. */
static void average_all(const slab *work, size_t i, double *sum, sf_grid *grid) {
    const sf_manifold *at = work->at;
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC), *variances = sf_list_of(at, SF_AXIS_VARIANCE);
    for (size_t v = 0; v < variances->count; ++v) {
        sf_pdf_weights(s->count, s->at, s->at[i], sf_square(variances->at[v]),
                       work->weights + v * s->count);
    }
    if (work->snapshots.count > 0) {
        const size_t length = work->snapshots.count * at->width;
        memset(work->means, 0, variances->count * length * sizeof *work->means);
        sf_vector_weigh(variances->count, s->count, length, work->weights, work->snapshots.rows,
                        work->means);
    }
    for (size_t v = 0; v < variances->count; ++v) {
        average(work, i, v, sum, grid);
    }
}

static bool fill_strain(const void *context, size_t strain, sf_grid *grid) {
    SF_SCOPED_ARENA(arena);
    const sf_manifold *at = context;
    const size_t count = sf_list_of(at, SF_AXIS_ZC)->count,
                 variances = sf_list_of(at, SF_AXIS_VARIANCE)->count;
    slab work = {
        at, strain,
        .laminar = sf_arena_take(
            &arena, count * sf_list_of(at, SF_AXIS_Z)->count * sf_line_size(at), sizeof(float))};
    work.weights = sf_arena_doubles(&arena, variances * count);
    double *sum = sf_arena_doubles(&arena, sf_line_size(at));
    const bool timed = at->ignites && !sf_is_spray(at) && variances > 1;
    double *clocks = timed ? sf_arena_doubles(&arena, count * at->nodes) : NULL;
    /* Without dissipation there is no flamelet, so a variance there takes that of the next node. */
    const size_t flamelet = strain + (timed && strain == 0);
    bool sound = !arena.failed && sf_manifold_laminar(at, flamelet, work.laminar, clocks);
    if (sound) {
        work.stages = sf_stages_of(at, strain, work.laminar, &arena);
        sound = !arena.failed;
    }
    if (sound && timed) {
        work.snapshots = sf_snapshots_of(at, clocks, work.laminar, &work.stages, &arena);
        work.means = sf_arena_doubles(&arena, variances * work.snapshots.count * at->width);
        work.rows = sf_arena_doubles(&arena, at->nodes * at->width);
        sound = !arena.failed &&
                (flamelet == strain || sf_manifold_laminar(at, strain, work.laminar, NULL));
    }
    for (size_t i = 0; sound && i < count; ++i) {
        average_all(&work, i, sum, grid);
    }
    return sound;
}

sf_status sf_manifold_fill(const sf_manifold *at, sf_error *error) {
    return sf_build_fill(&at->table->grid, &at->plan.nodes, at->family->workers,
                         sf_list_of(at, SF_AXIS_CHI)->count, fill_strain, at, error);
}
