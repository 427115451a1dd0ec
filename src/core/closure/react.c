/* The sources of a CFD code's species and energy. docs/coupling.md derives them. Cells go a block
 * at a time through loops without branches, which become vector instructions. */
#include "closure/closure.h"
#include "numerics/vector.h"

#include <string.h>

enum { BLOCK = 128 };

/* The fraction of a cell's gap to the table's temperature that one step closes. Closing all of it
 * would answer each sound wave a step late, and so drive it. */
static const double FOLLOWING = 0.2;

/* The most that one step's reaction changes a cell's temperature, as a fraction of it. A premixed
 * pocket, such as another model leaves, would otherwise expand faster than a solver can follow. */
static const double GREATEST_EXPANSION = 0.2;

/* With a progress variable the chemistry sets the pace, and a long step must not prolong a delay.
 */
static const double IGNITING_EXPANSION = 0.5;

/* For that limit, heat capacities are straight lines between these temperatures. */
static const double COOL = 300, HOT = 2200;

typedef struct {
    const sf_table *table;
    const double *const *Y, *const *target, *T;
    double expansion; /* the most that the temperature may change, as a fraction of it */
    size_t first, count, gases, minors;
    size_t minor[SF_MOST_TABULATED]; /* those that are carried */
    double cool[SF_MOST_SPECIES], hot[SF_MOST_SPECIES];
    double own[SF_MOST_SPECIES][BLOCK]; /* with each minor species as its equivalent */
    double step[SF_MOST_SPECIES + SF_MOST_TABULATED]
               [BLOCK]; /* of the gases, then the carried minors */
    double heat[BLOCK];
} block;

#define INLINE static inline __attribute__((always_inline))
#define EACH_CELL for (size_t i = 0; i < n; ++i)

INLINE void add(size_t n, double factor, const double *restrict from, double *restrict to) {
    EACH_CELL { to[i] += factor * from[i]; }
}

INLINE size_t variable_of(const block *at, size_t row) {
    return 1 + (row < at->gases ? row : at->gases + at->minor[row - at->gases]);
}

INLINE const sf_minor *minor_of(const block *at, size_t m) {
    return at->table->origin.minor + at->minor[m];
}

INLINE void burn(block *at) {
    const sf_mixture *mixture = &at->table->origin.streams.mixture;
    const size_t n = at->count, left = sf_table_fuel_left(at->table);
    const double *T = at->T + at->first, *fuel = at->target[left] + at->first,
                 *oxygen = at->target[left + 1] + at->first;
    double hot[BLOCK], capacity[BLOCK], burnt[BLOCK], extent[BLOCK];
    EACH_CELL {
        hot[i] = sf_clip((T[i] - COOL) * (1 / (HOT - COOL)), 0, 1);
        capacity[i] = 0;
        burnt[i] = 1;
    }
    for (size_t g = 0; g < at->gases; ++g) {
        double *own = at->own[g];
        memcpy(own, at->Y[g + 1] + at->first, n * sizeof *own);
        for (size_t m = 0; m < at->minors; ++m) {
            add(n, minor_of(at, m)->equivalent[g],
                at->Y[variable_of(at, at->gases + m)] + at->first, own);
        }
        const double cool = at->cool[g], warm = at->hot[g], yield = mixture->yield[g];
        const double per_product = yield > 0 ? 1 / yield : 0, none = yield > 0 ? 0 : 1;
        EACH_CELL {
            capacity[i] += sf_max(own[i], 0) * sf_blend(cool, warm, hot[i]);
            burnt[i] = sf_min(burnt[i], own[i] * per_product + none);
        }
    }
    const double per_oxygen = -1 / mixture->yield[SF_O2],
                 per_heat = at->expansion / mixture->heat_of_combustion;
    EACH_CELL {
        // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): every table has both
        const double unburnt = sf_min(at->own[SF_FUEL][i], per_oxygen * at->own[SF_O2][i]);
        const double wanted = sf_max(sf_min(fuel[i], per_oxygen * oxygen[i]), 0);
        /* Products never turn back: heat that swung both ways with the variance would drive sound.
         * Only an overshoot below zero, which a time scheme can extrapolate to, is undone. */
        const double least = sf_min(sf_max(unburnt, -burnt[i]), 0);
        extent[i] = sf_clip(unburnt - wanted, least, per_heat * T[i] * capacity[i]);
    }
    for (size_t g = 0; g < at->gases; ++g) {
        const double yield = mixture->yield[g];
        EACH_CELL { at->step[g][i] = yield * extent[i]; }
    }
}

static void follow_table(block *at) {
    const sf_mixture *mixture = &at->table->origin.streams.mixture;
    for (size_t i = 0; i < at->count; ++i) {
        double own[SF_MOST_SPECIES], after[SF_MOST_SPECIES];
        for (size_t g = 0; g < at->gases; ++g) {
            own[g] = at->own[g][i];
            after[g] = own[g] + at->step[g][i];
        }
        at->heat[i] =
            FOLLOWING * (sf_mixture_enthalpy(mixture, after, at->target[0][at->first + i]) -
                         sf_mixture_enthalpy(mixture, own, at->T[at->first + i]));
    }
}

/* Makes the carried minor species out of their equivalents, as far as those last. */
INLINE void form_minors(block *at) {
    const size_t n = at->count, gases = at->gases;
    double needed[SF_MOST_SPECIES][BLOCK], fraction[BLOCK], worst[BLOCK];
    EACH_CELL {
        fraction[i] = 1;
        worst[i] = 0;
    }
    for (size_t g = 0; g < gases; ++g) {
        memset(needed[g], 0, sizeof needed[g]);
        for (size_t m = 0; m < at->minors; ++m) {
            add(n, minor_of(at, m)->equivalent[g],
                at->target[variable_of(at, gases + m)] + at->first, needed[g]);
        }
        EACH_CELL {
            at->own[g][i] += at->step[g][i];
            fraction[i] = sf_min(fraction[i], (sf_max(at->own[g][i], 0) + 1e-30) /
                                                  (sf_max(needed[g][i], 0) + 1e-30));
        }
    }
    for (size_t g = 0; g < gases; ++g) {
        const double *Y = at->Y[g + 1] + at->first;
        EACH_CELL {
            const double after = at->own[g][i] - fraction[i] * needed[g][i];
            at->step[g][i] = after - Y[i];
            worst[i] = sf_min(worst[i], after - sf_min(Y[i], 0));
        }
    }
    for (size_t row = gases; row < gases + at->minors; ++row) {
        const double *Y = at->Y[variable_of(at, row)] + at->first,
                     *target = at->target[variable_of(at, row)] + at->first;
        EACH_CELL { at->step[row][i] = fraction[i] * target[i] - Y[i]; }
    }
    /* A cell whose minor species have no equivalent in what it holds is left as it is. */
    EACH_CELL { fraction[i] = sf_clip(2 + 1e12 * worst[i], 0, 1); }
    for (size_t row = 0; row < gases + at->minors; ++row) {
        EACH_CELL { at->step[row][i] *= fraction[i]; }
    }
}

INLINE void react(block *at, bool follow, double *const *change, double *heat) {
    const size_t n = at->count;
    burn(at);
    memset(at->heat, 0, sizeof at->heat);
    if (follow) {
        follow_table(at);
    }
    if (at->minors > 0) {
        form_minors(at);
    }
    for (size_t row = 0; row < at->gases + at->minors; ++row) {
        add(n,
            row < at->gases ? -at->table->origin.streams.mixture.gas[row].formation
                            : -minor_of(at, row - at->gases)->formation,
            at->step[row], at->heat);
        if (change[variable_of(at, row)]) {
            memcpy(change[variable_of(at, row)] + at->first, at->step[row], n * sizeof(double));
        }
    }
    memcpy(heat + at->first, at->heat, n * sizeof *heat);
}

#ifdef SF_HAS_AVX2
__attribute__((target("avx2"))) static void react_avx2(block *at, bool follow,
                                                       double *const *change, double *heat) {
    react(at, follow, change, heat);
}
#endif

void sf_global_step(const sf_table *table, const sf_cells *cells, double expansion) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    block at;
    at.table = table, at.Y = cells->Y, at.target = cells->target, at.T = cells->T,
    at.gases = mixture->count, at.minors = 0, at.expansion = expansion;
    for (size_t g = 0; g < at.gases; ++g) {
        at.cool[g] = sf_gas_linear(mixture->gas + g, sf_gas_locate(COOL), SF_HEAT_CAPACITY);
        at.hot[g] = sf_gas_linear(mixture->gas + g, sf_gas_locate(HOT), SF_HEAT_CAPACITY);
    }
    for (size_t e = 0; e < table->origin.minors; ++e) {
        at.minor[at.minors] = e;
        at.minors += cells->Y[1 + at.gases + e] != NULL;
    }
    for (at.first = 0; at.first < cells->count; at.first += BLOCK) {
        at.count = cells->count - at.first < BLOCK ? cells->count - at.first : BLOCK;
#ifdef SF_HAS_AVX2
        if (table->grid.vectorised) {
            react_avx2(&at, cells->follow, cells->change, cells->heat);
            continue;
        }
#endif
        react(&at, cells->follow, cells->change, cells->heat);
    }
}

void sf_global_react(const sf_table *table, const sf_cells *cells) {
    if (cells->memory) {
        sf_global_react_steady(table, cells);
    } else {
        sf_global_step(table, cells,
                       sf_table_has_progress(table) ? IGNITING_EXPANSION : GREATEST_EXPANSION);
    }
}
