#include "tabulation/steady/average.h"

#include "base/error.h"
#include "numerics/vector.h"
#include "tabulation/pdf.h"
#include "tabulation/steady/invert.h"

#include <string.h>

/* For the PDF, the intervals of s and of loading are split until there are about this many: the
 * flame moves with the loading, and flames must be blended before they are averaged, not after. */
enum { FINE_POINTS = 260, FINE_LOADINGS = 15 };

typedef struct {
    sf_table *table;
    size_t points, strains, loadings, nominal, anchor, parts;
    size_t numbers; /* of a state */
    const double *strain;
    double *s;
    double *state; /* [point][strain][loading][number]; T_excess holds the temperature itself */
} samples;

static size_t parts_of(size_t nodes, size_t wanted) {
    return nodes > 1 && nodes <= wanted ? (wanted + nodes / 2) / (nodes - 1) : 1;
}

static bool sample_strain(const sf_family *family, const sf_plan *plan, size_t j, bool filtered,
                          samples *fine) {
    SF_SCOPED_ARENA(arena);
    const sf_mixture *mixture = &family->streams->mixture;
    const sf_nodes *loadings = plan->nodes.list + SF_PLAN_LOADING;
    const size_t n = fine->points, parts = fine->parts;
    const double strain = plan->nodes.list[SF_PLAN_STRAIN].at[j];
    sf_state *own = sf_arena_take(&arena, n * loadings->count, sizeof *own);
    for (size_t k = 0; own && k < loadings->count; ++k) {
        sf_profiles_sample(sf_family_find(family, SF_STEADY_FLAMELET, strain, loadings->at[k]),
                           family->streams, strain, n, fine->s, own + k * n);
    }
    for (size_t i = 0; own && i < n; ++i) {
        double T = 1000;
        for (size_t k = 0; k < fine->loadings; ++k) {
            const sf_state *low = own + k / parts * n + i;
            sf_state state = k % parts ? sf_state_blend(mixture, low, low + n,
                                                        (double)(k % parts) / (double)parts)
                                       : *low;
            if (filtered) {
                state.T_excess = T = sf_state_temperature(mixture, &state, T);
            }
            sf_state_pack(mixture, &state,
                          fine->state +
                              ((i * fine->strains + j) * fine->loadings + k) * fine->numbers);
        }
    }
    return own != NULL;
}

/* All the variances at one node of s, which then share each pass over the samples. */
static bool fill_plane(const void *context, size_t node, sf_grid *grid) {
    SF_SCOPED_ARENA(arena);
    const samples *fine = context;
    sf_table *table = fine->table;
    const sf_mixture *mixture = &table->origin.streams.mixture;
    const sf_axis_nodes *variance = grid->axis + SF_AXIS_VARIANCE;
    const size_t flamelets = fine->strains * fine->loadings, length = flamelets * fine->numbers;
    double *weights = sf_arena_doubles(&arena, variance->size * fine->points);
    double *sums = sf_arena_doubles(&arena, variance->size * length);
    sf_state *mean = sf_arena_take(&arena, flamelets, sizeof *mean);
    if (!weights || !sums || !mean) {
        return false;
    }
    for (size_t v = 0; v < variance->size; ++v) {
        sf_pdf_weights(fine->points, fine->s, grid->axis[SF_AXIS_ZC].node[node],
                       sf_square(variance->node[v]), weights + v * fine->points);
    }
    sf_vector_weigh(variance->size, fine->points, length, weights, fine->state, sums);
    for (size_t v = 0; v < variance->size; ++v) {
        for (size_t m = 0; m < flamelets; ++m) {
            sf_state_unpack(mixture, sums + v * length + m * fine->numbers, mean + m);
            if (variance->size > 1) {
                mean[m].T_excess -=
                    sf_mixture_temperature(mixture, mean[m].Y, mean[m].enthalpy, mean[m].T_excess);
            }
        }
        sf_invert_slice(&(sf_slice){fine->strains, fine->loadings, fine->nominal, fine->anchor,
                                    fine->strain, sf_square(variance->node[v]), mean},
                        node * variance->size + v, table);
    }
    return true;
}

sf_status sf_average_family(const sf_family *family, const sf_plan *plan, bool filtered,
                            sf_table *table, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_node_lists nodes = plan->nodes;
    const sf_nodes *s = nodes.list + SF_AXIS_ZC, *loadings = nodes.list + SF_PLAN_LOADING;
    filtered = filtered && nodes.list[SF_AXIS_VARIANCE].count > 1;
    nodes.list[SF_AXIS_VARIANCE].count = filtered ? nodes.list[SF_AXIS_VARIANCE].count : 1;
    const size_t s_parts = filtered ? parts_of(s->count, FINE_POINTS) : 1;
    samples fine = {.table = table,
                    .points = (s->count - 1) * s_parts + 1,
                    .strains = plan->nodes.list[SF_PLAN_STRAIN].count,
                    .strain = plan->nodes.list[SF_PLAN_STRAIN].at,
                    .anchor = sf_plan_anchor(plan),
                    .parts = filtered ? parts_of(loadings->count, FINE_LOADINGS) : 1,
                    .numbers = sf_state_numbers(&family->streams->mixture)};
    fine.loadings = (loadings->count - 1) * fine.parts + 1;
    fine.nominal = sf_plan_nominal(plan) * fine.parts;
    fine.s = sf_arena_doubles(&arena, fine.points);
    fine.state =
        sf_arena_doubles(&arena, fine.points * fine.strains * fine.loadings * fine.numbers);
    for (size_t i = 0; fine.s && i < fine.points; ++i) {
        const double *low = s->at + i / s_parts;
        fine.s[i] =
            i % s_parts ? sf_blend(low[0], low[1], (double)(i % s_parts) / (double)s_parts) : *low;
    }
    const bool room = fine.s && fine.state;
    bool filled = room;
#pragma omp parallel for schedule(dynamic) num_threads(family->workers.threads) reduction(&& : filled)
    for (size_t j = 0; j < fine.strains; ++j) {
        filled = room && sample_strain(family, plan, j, filtered, &fine) && filled;
    }
    SF_TRY(sf_comm_agree(family->workers.comm, filled ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    return sf_build_fill(&table->grid, &nodes, family->workers, s->count, fill_plane, &fine, error);
}
