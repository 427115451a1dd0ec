/* Lays the reactions out as kinetics.h describes. */
#include "chemistry/kinetics.h"

#include <string.h>

enum { NO_COLUMN = SF_MOST_MECHANISM_SPECIES };

static bool by_equilibrium(const sf_mechanism_reaction *reaction) {
    return reaction->reversible && !reaction->has_rate[SF_RATE_REVERSE];
}

/* False, with all slots spare, unless this is mass action of few enough molecules. */
static bool fill_slots(const sf_mechanism_reaction *reaction, size_t spare, sf_slots *slots) {
    const uint16_t s = (uint16_t)spare;
    sf_slots filled = *slots = (sf_slots){{{s, s, s}, {s, s, s}}};
    for (size_t d = 0; d <= reaction->reversible; ++d) {
        const sf_terms *orders = reaction->orders + d;
        size_t used = 0;
        for (size_t i = 0; i < orders->count; ++i) {
            const sf_term term = orders->term[i];
            if (!sf_order_is_whole(term.value) || (double)used + term.value > SF_SLOTS ||
                term.value != sf_terms_value(reaction->side + d, term.species)) {
                return false;
            }
            for (size_t j = 0; j < (size_t)term.value; ++j) {
                filled.species[d][used++] = (uint16_t)term.species;
            }
        }
    }
    *slots = filled;
    return true;
}

static void set_constants(sf_kinetics *kinetics, size_t count, size_t i,
                          const sf_mechanism_reaction *reaction) {
    for (size_t d = 0; d <= reaction->reversible; ++d) {
        sf_arrhenius rate = reaction->rate[reaction->has_rate[SF_RATE_REVERSE] ? d : SF_FORWARD];
        rate = reaction->activated ? reaction->rate[SF_RATE_LOW] : rate;
        if (reaction->pressure_count) {
            rate = (sf_arrhenius){.sign = sf_plog_subtracts(reaction) ? -1 : 1};
        } else if (reaction->chebyshev) {
            rate = (sf_arrhenius){.sign = 1,
                                  .log_A = sf_volume_power(reaction, SF_RATE_FORWARD) *
                                           reaction->log_volume};
        } else if (reaction->broadening == SF_SRI) {
            rate.log_A += log(reaction->falloff[3]);
            rate.exponent += reaction->falloff[4];
        }
        const size_t j = d * count + i;
        kinetics->sign[j] = reaction->type == SF_FALLOFF &&
                                    reaction->rate[SF_RATE_LOW].sign * reaction->rate->sign == 0
                                ? 0
                                : rate.sign;
        kinetics->log_A[j] = rate.log_A;
        kinetics->exponent[j] = rate.exponent;
        kinetics->activation[j] = rate.activation;
        kinetics->order[j] = sf_terms_sum(reaction->orders + d) + (reaction->type == SF_THREE_BODY);
    }
}

/* Mechanisms switch a term off with a temperature of 0 or 1e-30. */
static double decay_of(double T) { return fabs(T) > 1e-3 ? 1 / T : T < 0 ? -1e3 : 1e3; }

static sf_falloff falloff_of(const sf_mechanism_reaction *reaction) {
    const sf_arrhenius low = reaction->rate[SF_RATE_LOW], high = reaction->rate[SF_FORWARD];
    const sf_arrhenius ratio = {1, low.log_A - high.log_A, low.exponent - high.exponent,
                                low.activation - high.activation, 0};
    const double *parameter = reaction->falloff;
    if (reaction->broadening == SF_LINDEMANN) {
        return (sf_falloff){SF_LINDEMANN, reaction->activated, ratio, {1, 0, 0}, {0, 0}, 0};
    }
    if (reaction->broadening == SF_SRI) {
        return (sf_falloff){SF_SRI,
                            reaction->activated,
                            ratio,
                            {1, 0, parameter[0]},
                            {decay_of(parameter[2]), 0},
                            sf_clip(parameter[1], -1e9, 1e9)};
    }
    return (sf_falloff){SF_TROE,
                        reaction->activated,
                        ratio,
                        {1 - parameter[0], parameter[0], parameter[3] != 0},
                        {decay_of(parameter[1]), decay_of(parameter[2])},
                        sf_clip(parameter[3], -1e9, 1e9)};
}

/* A matrix is filled twice: first to count each row, and then, with its entries allocated, to
 * place them. Meanwhile start[row + 1] is the row's cursor. */
static void put(sf_sparse *matrix, size_t row, size_t from, size_t column, double weight) {
    if (matrix->entry) {
        matrix->entry[matrix->start[row + 1]] =
            (sf_sparse_entry){(uint32_t)from, (uint32_t)column, weight};
    }
    ++matrix->start[row + 1];
}

static void allocate(sf_arena *arena, sf_sparse *matrix, size_t rows) {
    size_t total = 0;
    for (size_t row = 0; row < rows; ++row) {
        const size_t count = matrix->start[row + 1];
        matrix->start[row + 1] = total;
        total += count;
    }
    matrix->entry = sf_arena_take(arena, total, sizeof *matrix->entry);
}

/* Enters a slope of the reaction's rate, or with no column the rate, for each species it changes.
 */
static void put_stoichiometry(sf_sparse *matrix, const sf_mechanism_reaction *reaction, size_t from,
                              size_t column, double weight) {
    const sf_terms *left = reaction->side + SF_FORWARD, *right = reaction->side + SF_REVERSE;
    for (size_t i = 0; i < left->count + right->count; ++i) {
        const bool consumed = i < left->count;
        const size_t k = consumed ? left->term[i].species : right->term[i - left->count].species;
        const double net = sf_terms_value(right, k) - sf_terms_value(left, k);
        if (consumed ? net < 0 : net > 0) {
            put(matrix, column == NO_COLUMN ? k : 2 * k + (column == k), from, column,
                net * weight);
        }
    }
}

static void fill_matrices(sf_kinetics *kinetics, const sf_mechanism *mechanism,
                          const sf_mechanism_reaction *reactions) {
    const size_t spare = mechanism->species_count;
    for (size_t c = 0; c < kinetics->collider_count; ++c) {
        const sf_mechanism_reaction *reaction = reactions + kinetics->third_body_reaction[c];
        const bool named = reaction->collider != spare;
        kinetics->base_efficiency[c] = named ? 0 : reaction->default_efficiency;
        for (size_t j = 0; j < (named ? 1 : reaction->efficiency_count); ++j) {
            const size_t k = named ? reaction->collider : reaction->efficiencies[j].species;
            const double extra =
                named ? 1 : reaction->efficiencies[j].value - reaction->default_efficiency;
            put(&kinetics->efficiencies, c, k, NO_COLUMN, extra);
            put_stoichiometry(&kinetics->jacobian, reaction, c, k, extra);
        }
    }
    size_t slope = kinetics->collider_count;
    for (size_t i = 0; i < mechanism->reaction_count; ++i) {
        put_stoichiometry(&kinetics->production, reactions + i, i, NO_COLUMN, 1);
        for (size_t d = 0; d < SF_DIRECTIONS; ++d) {
            for (size_t s = 0; s < SF_SLOTS; ++s, ++slope) {
                const size_t k = kinetics->slots[i].species[d][s];
                if (k != spare) {
                    put_stoichiometry(&kinetics->jacobian, reactions + i, slope, k, d ? -1 : 1);
                }
            }
        }
    }
    for (size_t g = 0; g < kinetics->general_count; ++g) {
        sf_general *general = kinetics->general + g;
        general->first_slope = slope;
        for (size_t d = 0; d < SF_DIRECTIONS; ++d) {
            for (size_t j = 0; j < general->orders[d].count; ++j, ++slope) {
                put_stoichiometry(&kinetics->jacobian, reactions + general->reaction, slope,
                                  general->orders[d].term[j].species, d ? -1 : 1);
            }
        }
    }
    kinetics->slope_count = slope;
}

static sf_pressure_rate *copy_pressures(sf_arena *arena, const sf_mechanism_reaction *reaction) {
    sf_pressure_rate *copy = sf_arena_take(arena, reaction->pressure_count, sizeof *copy);
    const double sign = sf_plog_subtracts(reaction) ? -1 : 1;
    for (size_t i = 0; copy && i < reaction->pressure_count; ++i) {
        copy[i] = reaction->pressures[i];
        copy[i].rate.sign *= sign;
    }
    return copy;
}

static void sort_reactions(sf_arena *arena, sf_kinetics *kinetics, const sf_mechanism *mechanism,
                           const sf_mechanism_reaction *reactions) {
    sf_general *general = kinetics->general;
    sf_plog *plog = kinetics->plog;
    size_t falloff = 0, third_body = kinetics->falloff_count;
    for (size_t i = 0; i < mechanism->reaction_count; ++i) {
        const sf_mechanism_reaction *reaction = reactions + i;
        set_constants(kinetics, mechanism->reaction_count, i, reaction);
        if (!fill_slots(reaction, mechanism->species_count, kinetics->slots + i)) {
            *general = (sf_general){.reaction = i, .by_equilibrium = by_equilibrium(reaction)};
            memcpy(general->side, reaction->side, sizeof general->side);
            memcpy(general->orders, reaction->orders,
                   (1U + reaction->reversible) * sizeof(sf_terms));
            general->collider = reaction->type == SF_FALLOFF      ? falloff
                                : reaction->type == SF_THREE_BODY ? third_body
                                                                  : kinetics->collider_count;
            ++general;
        }
        const uint16_t s = (uint16_t)mechanism->species_count;
        kinetics->equilibrium[i] =
            by_equilibrium(reaction) ? kinetics->slots[i] : (sf_slots){{{s, s, s}, {s, s, s}}};
        if (reaction->type == SF_FALLOFF) {
            kinetics->falloff[falloff] = falloff_of(reaction);
            kinetics->third_body_reaction[falloff++] = i;
        } else if (reaction->type == SF_THREE_BODY) {
            kinetics->third_body_reaction[third_body++] = i;
        } else if (reaction->pressure_count) {
            *plog++ = (sf_plog){i,
                                reaction->pressure_count,
                                by_equilibrium(reaction),
                                copy_pressures(arena, reaction),
                                {{0}, {0}, 0, 0, NULL}};
        } else if (reaction->chebyshev) {
            sf_chebyshev fit = *reaction->chebyshev;
            const size_t size = fit.rows * fit.columns * sizeof *fit.coefficient;
            void *copy = sf_arena_take(arena, size, 1);
            fit.coefficient = copy ? memcpy(copy, fit.coefficient, size) : NULL;
            *plog++ = (sf_plog){i, 0, by_equilibrium(reaction), NULL, fit};
        }
    }
}

const sf_kinetics *sf_kinetics_prepare(sf_arena *arena, const sf_mechanism *mechanism,
                                       const sf_mechanism_reaction *reactions) {
    const size_t n = mechanism->species_count, count = mechanism->reaction_count;
    sf_kinetics made = {0};
    for (size_t i = 0; i < count; ++i) {
        made.general_count += !fill_slots(reactions + i, n, &(sf_slots){0});
        made.collider_count += reactions[i].type != SF_ELEMENTARY;
        made.falloff_count += reactions[i].type == SF_FALLOFF;
        made.plog_count += reactions[i].pressure_count > 0 || reactions[i].chebyshev;
        made.has_activated |= reactions[i].activated;
    }
    made.mass = sf_arena_doubles(arena, n);
    made.per_mass = sf_arena_doubles(arena, n);
    made.sign = sf_arena_doubles(arena, 2 * count);
    made.log_A = sf_arena_doubles(arena, 2 * count);
    made.exponent = sf_arena_doubles(arena, 2 * count);
    made.activation = sf_arena_doubles(arena, 2 * count);
    made.order = sf_arena_doubles(arena, 2 * count);
    made.slots = sf_arena_take(arena, count, sizeof *made.slots);
    made.equilibrium = sf_arena_take(arena, count, sizeof *made.equilibrium);
    made.general = sf_arena_take(arena, made.general_count, sizeof *made.general);
    made.plog = sf_arena_take(arena, made.plog_count, sizeof *made.plog);
    made.falloff = sf_arena_take(arena, made.falloff_count, sizeof *made.falloff);
    made.third_body_reaction =
        sf_arena_take(arena, made.collider_count, sizeof *made.third_body_reaction);
    made.base_efficiency = sf_arena_doubles(arena, made.collider_count);
    made.efficiencies.start = sf_arena_take(arena, made.collider_count + 1, sizeof(size_t));
    made.production.start = sf_arena_take(arena, n + 1, sizeof(size_t));
    made.jacobian.start = sf_arena_take(arena, 2 * n + 1, sizeof(size_t));
    sf_kinetics *kinetics = sf_arena_take(arena, 1, sizeof *kinetics);
    if (arena->failed) {
        return NULL;
    }
    for (size_t k = 0; k < n; ++k) {
        made.mass[k] = mechanism->species[k].molecule.molar_mass;
        made.per_mass[k] = 1 / made.mass[k];
    }
    sort_reactions(arena, &made, mechanism, reactions);
    fill_matrices(&made, mechanism, reactions);
    allocate(arena, &made.efficiencies, made.collider_count);
    allocate(arena, &made.production, n);
    allocate(arena, &made.jacobian, 2 * n);
    fill_matrices(&made, mechanism, reactions);
    if (!arena->failed) {
        sf_kinetics_prepare_implicit(arena, n, &made);
    }
    *kinetics = made;
    return arena->failed ? NULL : kinetics;
}
