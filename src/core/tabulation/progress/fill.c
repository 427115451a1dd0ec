/* Fills the table. A laminar node is the homogeneous mixture of its s, Z and progress, plus what
 * the flamelets of its strain differ from theirs. The presumed PDF of s then averages these: at
 * each moment where a gas ignites by itself, and otherwise at each relative progress. */
#include "base/error.h"
#include "numerics/mesh.h"
#include "tabulation/pdf.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* Beyond the flamelets' range of Z, their effect fades over this factor in Z. */
static const double FADING = 1.5;

/* Between two flamelets, a time stays within this factor of theirs. */
static const double OVERSHOOT = 3;

/* How a flamelet differs from the homogeneous mixture at its own Z. */
typedef struct {
    double Z, log_time;         /* the second is the flamelet's own */
    double change[SF_ROW_SIZE]; /* of each variable, and of the logarithm of the time */
} departure;

typedef struct {
    const sf_manifold *at;
    size_t strain;  /* the node of chi */
    float *laminar; /* [s][Z][progress][variable], and then the progress of the burnt gas */
    double nominal[SF_MOST_NODES], dissipation[SF_MOST_NODES]; /* Z, and that per unit strain */
    sf_moments moments;                                        /* none unless they are averaged */
    double *rows;
} slab;

static const sf_nodes *list(const sf_manifold *at, size_t index) {
    return at->plan.nodes.list + index;
}

static size_t line_size(const sf_manifold *at) { return at->nodes * at->variables + 1; }

static const double *row_of(const sf_manifold *at, const sf_profiles *flamelet, size_t s,
                            size_t node) {
    return flamelet->row + (s * at->nodes + node) * at->width;
}

static void depart(const sf_manifold *at, double s, size_t node, const double *row, double weight,
                   departure *found) {
    double base[SF_ROW_SIZE];
    found->Z = sf_extra(at, row)[SF_ROW_Z];
    sf_manifold_homogeneous(at, s, found->Z, node, base);
    for (size_t v = 0; v < at->time; ++v) {
        found->change[v] = weight * (row[v] - base[v]);
    }
    found->change[at->time] = row[at->time] > 0 ? weight * log(row[at->time] / base[at->time]) : 0;
    found->log_time = log(base[at->time]) + found->change[at->time];
}

/* The departures of one strain and loading, for each node of progress. The igniting flamelet comes
 * first. A steady flame counts in full at its own strain and above. A cell that mixes much more
 * slowly than that is in a premixed front instead. */
static void follow(const sf_manifold *at, size_t s, double strain, double loading,
                   departure *found) {
    const double own = list(at, SF_AXIS_ZC)->at[s], *strains = list(at, SF_PLAN_STRAIN)->at,
                 reach = strain * strains[1] / strains[0];
    const double *igniting =
                     row_of(at, sf_family_find(at->family, SF_IGNITING, strain, loading), s, 0),
                 *steady = row_of(at, sf_family_branch(at->family, loading), s, 0);
    bool known[SF_MOST_PROGRESS_NODES];
    double highest = reach;
    for (size_t k = at->nodes; k-- > 0;) {
        const double *a = igniting + k * at->width, *b = steady + k * at->width;
        highest = b[0] > 0 ? sf_max(highest, sf_extra(at, b)[SF_ROW_STRAIN]) : highest;
        const bool unsteady = a[0] > 0 && (a[at->time] > 0 || b[0] == 0 || k == 0);
        known[k] = unsteady || b[0] > 0;
        if (known[k]) {
            depart(at, own, k, unsteady ? a : b, unsteady ? 1 : reach / highest, found + k);
        }
    }
    for (size_t k = 0; k < at->nodes; ++k) {
        if (!known[k]) {
            double base[SF_ROW_SIZE];
            found[k] = k > 0 ? found[k - 1] : (departure){.Z = own * at->Z_carrier};
            sf_manifold_homogeneous(at, own, found[k].Z, k, base);
            found[k].change[at->time] = 0;
            found[k].log_time = log(base[at->time]);
        }
    }
}

/* Adds to a homogeneous row what the flamelets on either side of Z differ by. They lie `stride`
 * apart. A gas has one flamelet, whose Z counts as the node's. */
static void correct(const sf_manifold *at, const departure *all, size_t count, size_t stride,
                    double Z, double *row) {
    const departure *low = NULL, *high = NULL;
    for (const departure *one = all; one < all + count * stride; one += stride) {
        low = one->Z <= Z && (!low || one->Z > low->Z) ? one : low;
        high = one->Z > Z && (!high || one->Z < high->Z) ? one : high;
    }
    const departure *a = low ? low : high, *b = high ? high : low;
    if (!a || !b) {
        return;
    }
    const double part = a == b ? 0 : (Z - a->Z) / (b->Z - a->Z),
                 beyond = fabs(log((Z + 1e-9) / (sf_max(a->Z, 0) + 1e-9))) / log(FADING),
                 weight = a != b || at->levels == 1 ? 1 : sf_max(1 - beyond, 0);
    for (size_t v = 0; v < at->time; ++v) {
        row[v] += weight * sf_blend(a->change[v], b->change[v], part);
    }
    const double own = log(row[at->time]), room = at->levels > 1 ? log(OVERSHOOT) : 0,
                 wanted = sf_clip(own + sf_blend(a->change[at->time], b->change[at->time], part),
                                  sf_min(a->log_time, b->log_time) - room,
                                  sf_max(a->log_time, b->log_time) + room);
    row[at->time] = sf_min(exp(sf_blend(own, wanted, weight)), SF_NEVER);
}

static bool fill_laminar(const slab *work, size_t i) {
    SF_SCOPED_ARENA(arena);
    const sf_manifold *at = work->at;
    const sf_nodes *loadings = list(at, SF_PLAN_LOADING), *Zs = list(at, SF_AXIS_Z);
    const double s = list(at, SF_AXIS_ZC)->at[i];
    const size_t count = work->strain > 0 ? loadings->count : 0,
                 burnt = at->table->schema.of[SF_FUEL_BURNT];
    departure *all = sf_arena_take(&arena, loadings->count * at->nodes, sizeof *all);
    for (size_t l = 0; all && l < count; ++l) {
        follow(at, i, list(at, SF_PLAN_STRAIN)->at[work->strain - 1], loadings->at[l],
               all + l * at->nodes);
    }
    for (size_t m = 0; all && m < Zs->count; ++m) {
        const double Z = Zs->count > 1 ? Zs->at[m] : work->nominal[i];
        float *line = work->laminar + (i * Zs->count + m) * line_size(at);
        double row[SF_ROW_SIZE], in_streams = 0;
        for (size_t k = 0; k < at->nodes; ++k) {
            sf_manifold_homogeneous(at, s, Z, k, row);
            correct(at, all + k, count, at->nodes, Z, row);
            in_streams = k == 0 ? row[burnt] : in_streams;
            row[burnt] -= in_streams;
            for (size_t v = 0; v < at->variables; ++v) {
                line[k * at->variables + v] = (float)sf_max(row[v], v ? 0 : 100);
            }
            if (k == at->burnt) {
                line[line_size(at) - 1] = (float)sf_extra(at, row)[SF_ROW_PROGRESS];
            }
        }
    }
    return all != NULL;
}

/* Times add up as the rates do, which are those of the whole progress. */
static void add_line(const sf_manifold *at, const float *line, double weight, double *sum) {
    const size_t last = line_size(at) - 1;
    const double burnt = weight * (line[last] + 1e-12);
    for (size_t k = 0; k < last; k += at->variables) {
        for (size_t v = 0; v < at->time; ++v) {
            sum[k + v] += weight * line[k + v];
        }
        sum[k + at->time] += burnt / line[k + at->time];
    }
    sum[last] += burnt;
}

/* Within a cell, Z varies with s as it does in the nominal flamelet. */
static void average_line(const slab *work, const double *weights, double Z, double nominal,
                         double *sum) {
    const sf_manifold *at = work->at;
    const sf_nodes *Zs = list(at, SF_AXIS_Z);
    memset(sum, 0, line_size(at) * sizeof *sum);
    for (size_t i = 0; i < list(at, SF_AXIS_ZC)->count; ++i) {
        const float *lines = work->laminar + i * Zs->count * line_size(at);
        if (weights[i] > 1e-12 && Zs->count == 1) {
            add_line(at, lines, weights[i], sum);
        } else if (weights[i] > 1e-12) {
            const double own = Z * (work->nominal[i] + 1e-9) / (nominal + 1e-9);
            const size_t m = sf_mesh_find(Zs->count, Zs->at, own, 0);
            const double part = sf_clip((own - Zs->at[m]) / (Zs->at[m + 1] - Zs->at[m]), 0, 1);
            add_line(at, lines + m * line_size(at), weights[i] * (1 - part), sum);
            add_line(at, lines + (m + 1) * line_size(at), weights[i] * part, sum);
        }
    }
}

static void average(const slab *work, size_t i, size_t v, double *sum, sf_grid *grid) {
    const sf_manifold *at = work->at;
    const sf_nodes *s = list(at, SF_AXIS_ZC), *Zs = list(at, SF_AXIS_Z);
    double weights[SF_MOST_NODES], nominal = 0, dissipation = 0;
    sf_pdf_weights(s->count, s->at, s->at[i], sf_square(list(at, SF_AXIS_VARIANCE)->at[v]),
                   weights);
    for (size_t j = 0; j < s->count; ++j) {
        nominal += weights[j] * work->nominal[j];
        dissipation += weights[j] * work->dissipation[j];
    }
    const size_t pair = i * grid->axis[SF_AXIS_VARIANCE].size + v,
                 place = pair * grid->axis[SF_AXIS_CHI].size + work->strain,
                 last = line_size(at) - 1;
    if (work->strain == 0) {
        grid->field[SF_AXIS_CHI][SF_REFERENCE][pair] = sqrt(sf_max(dissipation, 1e-30));
    }
    grid->field[SF_AXIS_Z][SF_NOMINAL][place] = sf_max(nominal, 0);
    for (size_t m = 0, node = place * Zs->count; m < Zs->count; ++m, ++node) {
        average_line(work, weights, Zs->at[m], nominal, sum);
        grid->field[SF_AXIS_PROGRESS][SF_REFERENCE][node] = sum[last];
        for (size_t k = 0; k < last; ++k) {
            grid->values[node * last + k] =
                (float)(k % at->variables == at->time ? sum[last] / sum[k] : sum[k]);
        }
        if (work->moments.count > 0 && v > 0 && sum[last] > 1e-9) {
            sf_moments_average(at, &work->moments, weights, sum[last], work->rows);
            for (size_t k = 0; k < last; ++k) {
                grid->values[node * last + k] =
                    (float)sf_max(work->rows[k / at->variables * at->width + k % at->variables], 0);
            }
        }
    }
}

/* Z is that of the nominal spray where it burns most, and the dissipation that of its mixing. */
static void find_nominal(slab *work) {
    const sf_manifold *at = work->at;
    const sf_nodes *s = list(at, SF_AXIS_ZC);
    const double strain = list(at, SF_PLAN_STRAIN)->at[0], loading = at->plan.nominal_loading;
    for (size_t i = 0; i < s->count; ++i) {
        const double *mixing = sf_extra(
            at, row_of(at, sf_family_find(at->family, SF_IGNITING, strain, loading), i, 0));
        work->dissipation[i] = mixing[SF_ROW_DISSIPATION] / strain;
        work->nominal[i] = loading > 0 ? mixing[SF_ROW_Z] : s->at[i] * at->Z_carrier;
        for (size_t k = 0; loading > 0 && k <= at->burnt; ++k) {
            const double *row = row_of(at, sf_family_branch(at->family, loading), i, k);
            work->nominal[i] = row[0] > 0 ? sf_extra(at, row)[SF_ROW_Z] : work->nominal[i];
        }
        work->nominal[i] = i > 0 ? sf_max(work->nominal[i], 0) : 0;
    }
}

static bool fill_strain(const void *context, size_t strain, sf_grid *grid) {
    SF_SCOPED_ARENA(arena);
    const sf_manifold *at = context;
    const size_t count = list(at, SF_AXIS_ZC)->count;
    slab work = {at, strain,
                 .laminar = sf_arena_take(
                     &arena, count * list(at, SF_AXIS_Z)->count * line_size(at), sizeof(float))};
    double *sum = sf_arena_doubles(&arena, line_size(at));
    bool sound = !arena.failed;
    find_nominal(&work);
    for (size_t i = 0; sound && i < count; ++i) {
        sound = fill_laminar(&work, i);
    }
    if (sound && at->ignites && at->levels == 1 && list(at, SF_AXIS_VARIANCE)->count > 1) {
        work.moments = sf_moments_of(at, list(at, SF_PLAN_STRAIN)->at[strain - (strain > 0)],
                                     work.laminar, &arena);
        work.rows = sf_arena_doubles(&arena, at->nodes * at->width);
        sound = !arena.failed;
    }
    for (size_t i = 0; sound && i < count; ++i) {
        for (size_t v = 0; v < list(at, SF_AXIS_VARIANCE)->count; ++v) {
            average(&work, i, v, sum, grid);
        }
    }
    return sound;
}

sf_status sf_manifold_fill(const sf_manifold *at, sf_error *error) {
    return sf_build_fill(&at->table->grid, &at->plan.nodes, at->family->workers,
                         list(at, SF_AXIS_CHI)->count, fill_strain, at, error);
}
