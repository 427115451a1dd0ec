#include "chemistry/subset.h"

#include "chemistry/kinetics.h"

#include <string.h>

static size_t place_of(const sf_subset *subset, size_t species) {
    size_t place = 0;
    while (place < subset->count && subset->species[place] != species) {
        ++place;
    }
    return place;
}

static sf_subset_step step_from(const sf_subset *subset, const uint16_t *slots,
                                const signed char *change, int sign) {
    sf_subset_step step = {0};
    for (size_t s = 0; s < SF_SLOTS; ++s) {
        size_t at = s;
        const unsigned char own = (unsigned char)place_of(subset, slots[s]);
        for (; at > 0 && step.reactant[at - 1] > own; --at) {
            step.reactant[at] = step.reactant[at - 1];
        }
        step.reactant[at] = own;
    }
    for (size_t k = 0; k < subset->count; ++k) {
        step.change[k] = (signed char)(sign * change[k]);
    }
    return step;
}

/* Returns 1 + its place. */
static size_t enter(sf_subset *subset, sf_subset_step step) {
    size_t j = 0;
    while (j < subset->steps && j < SF_MOST_SUBSET_STEPS &&
           memcmp(subset->step + j, &step, sizeof step) != 0) {
        ++j;
    }
    subset->steps += j == subset->steps;
    if (j < SF_MOST_SUBSET_STEPS) {
        subset->step[j] = step;
    }
    return j < SF_MOST_SUBSET_STEPS ? 1 + j : 0;
}

void sf_subset_find(const sf_mechanism *mechanism, sf_arena *arena, sf_subset *subset) {
    const sf_kinetics *kinetics = mechanism->kinetics;
    const size_t count = mechanism->reaction_count;
    signed char(*change)[SF_MOST_SUBSET] = sf_arena_take(arena, count + 1, sizeof *change);
    bool *foreign = sf_arena_take(arena, count + 1, sizeof *foreign);
    subset->step_of = sf_arena_take(arena, 2 * count + 1, sizeof *subset->step_of);
    subset->steps = 0;
    if (!change || !foreign || !subset->step_of) {
        return;
    }
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        const size_t place = place_of(subset, k);
        for (size_t e = kinetics->production.start[k]; e < kinetics->production.start[k + 1]; ++e) {
            const sf_sparse_entry *entry = kinetics->production.entry + e;
            if (place == subset->count || entry->weight != round(sf_clip(entry->weight, -3, 3))) {
                foreign[entry->from] = true;
            } else {
                change[entry->from][place] = (signed char)entry->weight;
            }
        }
    }
    for (size_t j = 0; j < 2 * count; ++j) {
        const size_t i = j < count ? j : j - count;
        const uint16_t *slots = kinetics->slots[i].species[j >= count];
        /* A direction that does not run, or not by mass action, has only spare slots. */
        if (!foreign[i] && slots[0] != mechanism->species_count) {
            subset->step_of[j] =
                enter(subset, step_from(subset, slots, change[i], j < count ? 1 : -1));
        }
    }
}

void sf_subset_constants(const sf_mechanism *mechanism, const sf_subset *subset, double p, double T,
                         const double *Y, double *scratch, double *constant) {
    const sf_kinetics *kinetics = mechanism->kinetics;
    const size_t count = mechanism->reaction_count;
    const sf_rates rates = sf_rate_constants(mechanism, p, T, Y, false, scratch);
    for (size_t c = 0; c < kinetics->collider_count; ++c) {
        rates.constant[kinetics->third_body_reaction[c]] *= rates.factor[c];
        rates.constant[count + kinetics->third_body_reaction[c]] *= rates.factor[c];
    }
    memset(constant, 0, subset->steps * sizeof *constant);
    for (size_t j = 0; j < 2 * count; ++j) {
        const uint16_t *slots = kinetics->slots[j < count ? j : j - count].species[j >= count];
        for (size_t s = 0; subset->step_of[j] && s < SF_SLOTS; ++s) {
            rates.constant[j] *= place_of(subset, slots[s]) < subset->count ? 1 : rates.x[slots[s]];
        }
        if (subset->step_of[j]) {
            constant[subset->step_of[j] - 1] += rates.constant[j];
        }
    }
}
