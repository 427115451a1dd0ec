#include "table/average.h"

#include "base/error.h"
#include "table/invert.h"
#include "table/pdf.h"

/* For the PDF, each interval of s is split, and so is each interval of loading: the flame moves
 * with the loading, and flames must be blended before they are averaged, not after. */
enum { S_PARTS = 4, LOADING_PARTS = 3 };

typedef struct {
    size_t points, strains, loadings, nominal;
    double *s;
    sf_state *state; /* [point][strain][loading]; T_excess holds the temperature itself */
} samples;

static void sample_strain(const sf_family *family, size_t j, const sf_streams *streams,
                          sf_state *scratch, samples *fine) {
    const sf_mixture *mixture = &streams->mixture;
    const size_t n = fine->points,
                 parts = family->loadings > 1 ? (fine->loadings - 1) / (family->loadings - 1) : 1;
    for (size_t k = 0; k < family->loadings; ++k) {
        sf_family_sample(family->member[j][k], streams, n, fine->s, scratch + k * n);
    }
    for (size_t i = 0; i < n; ++i) {
        for (size_t k = 0; k < fine->loadings; ++k) {
            const sf_state *low = scratch + k / parts * n + i;
            sf_state *state = fine->state + (i * fine->strains + j) * fine->loadings + k;
            *state = k % parts ? sf_state_blend(mixture, low, low + n,
                                                (double)(k % parts) / (double)parts)
                               : *low;
            state->T_excess = sf_state_temperature(mixture, state);
        }
    }
}

static bool fill_slice(const samples *fine, size_t node, sf_table *table) {
    SF_SCOPED_ARENA(arena);
    const sf_mixture *mixture = &table->streams.mixture;
    const sf_axis_nodes *variance = &table->axis[SF_AXIS_VARIANCE];
    const size_t members = fine->strains * fine->loadings;
    double *weights = sf_arena_doubles(&arena, fine->points);
    sf_state *mean = sf_arena_take(&arena, members, sizeof *mean);
    if (!weights || !mean) {
        return false;
    }
    const double segregation = sf_square(variance->node[node % variance->size]);
    sf_pdf_weights(fine->points, fine->s, table->axis[SF_AXIS_ZC].node[node / variance->size],
                   segregation, weights);
    for (size_t i = 0; i < fine->points; ++i) {
        for (size_t m = 0; weights[i] > 1e-13 && m < members; ++m) {
            sf_state_accumulate(mixture, weights[i], fine->state + i * members + m, mean + m);
        }
    }
    for (size_t m = 0; m < members; ++m) {
        mean[m].T_excess -=
            sf_mixture_temperature(mixture, mean[m].Y, mean[m].enthalpy, mean[m].T_excess);
    }
    sf_invert_slice(&(sf_slice){fine->strains, fine->loadings, fine->nominal, segregation, mean},
                    node, table);
    return true;
}

sf_status sf_average_family(const sf_family *family, int threads, sf_table *table,
                            sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const sf_axis_nodes *s = &table->axis[SF_AXIS_ZC];
    const size_t variances = table->axis[SF_AXIS_VARIANCE].size;
    const size_t s_parts = variances > 1 ? S_PARTS : 1,
                 loading_parts = variances > 1 ? LOADING_PARTS : 1;
    samples fine = {.points = (s->size - 1) * s_parts + 1,
                    .strains = family->strains,
                    .loadings = (family->loadings - 1) * loading_parts + 1,
                    .nominal = family->nominal * loading_parts};
    fine.s = sf_arena_doubles(&arena, fine.points);
    fine.state =
        sf_arena_take(&arena, fine.points * fine.strains * fine.loadings, sizeof(sf_state));
    sf_state *scratch = sf_arena_take(&arena, fine.points * family->loadings, sizeof *scratch);
    if (arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < fine.points; ++i) {
        const double *low = s->node + i / s_parts;
        fine.s[i] =
            i % s_parts ? sf_blend(low[0], low[1], (double)(i % s_parts) / (double)s_parts) : *low;
    }
    for (size_t j = 0; j < family->strains; ++j) {
        sample_strain(family, j, &table->streams, scratch, &fine);
    }
    bool filled = true;
    (void)threads; /* Unused in a build without OpenMP. */
#pragma omp parallel for schedule(dynamic) num_threads(threads) reduction(&& : filled)
    for (size_t node = 0; node < s->size * variances; ++node) {
        filled = fill_slice(&fine, node, table) && filled;
    }
    return filled ? SF_OK : SF_OUT_OF_MEMORY(error);
}
