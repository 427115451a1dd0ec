/* What can be told only of whole reactions, and of all of them together. */
#include "base/hash.h"
#include "chemistry/builder.h"

#include <stdlib.h>
#include <string.h>

#define REFUSE(...) SF_REFUSE_AT(reaction->place, error, __VA_ARGS__)

static sf_status check_balance(const sf_builder *builder, const sf_mechanism_reaction *reaction,
                               sf_error *error) {
    double atoms[SF_DIRECTIONS][SF_MOST_DECLARED_ELEMENTS] = {{0}};
    for (size_t d = 0; d < SF_DIRECTIONS; ++d) {
        for (size_t i = 0; i < reaction->side[d].count; ++i) {
            const sf_term term = reaction->side[d].term[i];
            const sf_terms *own = &builder->species[term.species].atoms;
            for (size_t j = 0; j < own->count; ++j) {
                atoms[d][own->term[j].species] += term.value * own->term[j].value;
            }
        }
    }
    for (size_t e = 0; e < builder->element_count; ++e) {
        /* Lumped reactions are published with rounded coefficients. */
        if (fabs(atoms[0][e] - atoms[1][e]) > 1e-4 * (fabs(atoms[0][e]) + fabs(atoms[1][e]))) {
            return REFUSE("the reaction is unbalanced, with %g %.60s on the left and %g on "
                          "the right",
                          atoms[0][e], builder->element[e].name, atoms[1][e]);
        }
    }
    return SF_OK;
}

/* These limits keep the product of mole fractions, and its slopes, far from overflow. */
static sf_status check_orders(const sf_mechanism_reaction *reaction, const sf_terms *orders,
                              sf_error *error) {
    double positive = 0, negative = 0;
    size_t continued = 0;
    for (size_t i = 0; i < orders->count; ++i) {
        positive += sf_max(orders->term[i].value, 0);
        negative += sf_min(orders->term[i].value, 0);
        continued += !sf_order_is_whole(orders->term[i].value);
    }
    if (positive > 60 || negative < -4 || continued > 8) {
        return REFUSE("positive orders may add up to 60 and negative ones to -4, "
                      "and 8 may be fractional");
    }
    return SF_OK;
}

static sf_status check_rates(const sf_mechanism_reaction *reaction, sf_error *error) {
    if (!reaction->has_rate[SF_RATE_FORWARD] && reaction->pressure_count == 0 &&
        !reaction->chebyshev) {
        return REFUSE("the reaction has no rate");
    }
    if (reaction->chebyshev && (reaction->pressure_count || reaction->has_rate[SF_RATE_REVERSE])) {
        return REFUSE("a Chebyshev series is not supported with PLOG or REV");
    }
    const bool falloff = reaction->type == SF_FALLOFF;
    if (falloff && (!reaction->has_rate[SF_RATE_LOW] ||
                    reaction->rate[SF_RATE_LOW].sign * reaction->rate->sign < 0)) {
        return REFUSE(
            "a fall-off reaction needs LOW, a low-pressure rate whose A has the same sign");
    }
    if (reaction->has_rate[SF_RATE_REVERSE] && (falloff || reaction->pressure_count)) {
        return REFUSE(
            "REV is not supported with fall-off or PLOG: equilibrium sets their reverse rate");
    }
    /* PLOG interpolates logarithms. */
    for (size_t i = 0; !sf_plog_subtracts(reaction) && i < reaction->pressure_count;) {
        const double log_p = reaction->pressures[i].log_p;
        bool positive = false, negative = false;
        for (; i < reaction->pressure_count && reaction->pressures[i].log_p == log_p; ++i) {
            positive = positive || reaction->pressures[i].rate.sign > 0;
            negative = negative || reaction->pressures[i].rate.sign < 0;
        }
        if (negative && !positive) {
            return REFUSE("PLOG gives a negative rate at one of its pressures; that is allowed "
                          "only at all of them, in a DUPLICATE");
        }
    }
    return SF_OK;
}

/* An equation, whichever way round it is written. */
typedef struct {
    uint64_t key;
    bool turned;
    const sf_mechanism_reaction *reaction;
} equation;

static equation equation_of(const sf_builder *builder, const sf_mechanism_reaction *reaction) {
    const uint64_t sides[] = {sf_side_hash(reaction, SF_FORWARD),
                              sf_side_hash(reaction, SF_REVERSE)};
    const bool turned = sides[0] > sides[1];
    const unsigned char form[] = {reaction->pressure_count > 0, reaction->chebyshev != NULL,
                                  reaction->activated, (unsigned char)reaction->broadening};
    const uint64_t key = sf_hash(sides[turned], sides + !turned, sizeof *sides);
    return (equation){sf_hash(key, form, builder->forms_differ ? sizeof form : 0), turned,
                      reaction};
}

static int by_key(const void *first, const void *second) {
    const equation *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->reaction > b->reaction) - (a->reaction < b->reaction);
}

/* Whether each of two reactions with M has its own colliders, and only those. */
static bool colliders_differ(const sf_mechanism_reaction *a, const sf_mechanism_reaction *b) {
    if (a->default_efficiency > 0 && b->default_efficiency > 0) {
        return false;
    }
    bool some[2] = {a->default_efficiency > 0, b->default_efficiency > 0};
    for (size_t i = 0, j = 0; i < a->efficiency_count || j < b->efficiency_count;) {
        const size_t in_a = i < a->efficiency_count ? a->efficiencies[i].species : SIZE_MAX;
        const size_t in_b = j < b->efficiency_count ? b->efficiencies[j].species : SIZE_MAX;
        const bool by_a = (in_a <= in_b ? a->efficiencies[i++].value : a->default_efficiency) > 0;
        const bool by_b = (in_b <= in_a ? b->efficiencies[j++].value : b->default_efficiency) > 0;
        if (by_a && by_b) {
            return false;
        }
        some[0] |= by_a;
        some[1] |= by_b;
    }
    return some[0] && some[1];
}

static sf_status check_duplicates(const equation *same, size_t count, sf_error *error) {
    for (size_t i = 0; i < count; ++i) {
        const sf_mechanism_reaction *reaction = same[i].reaction;
        for (size_t j = 0; !reaction->duplicate && j < count; ++j) {
            const sf_mechanism_reaction *other = same[j].reaction;
            if (j != i && !colliders_differ(reaction, other) &&
                (same[i].turned == same[j].turned || reaction->reversible || other->reversible)) {
                const char *file = other->place.source;
                const bool far =
                    file && reaction->place.source && strcmp(file, reaction->place.source) != 0;
                return REFUSE("the reaction is also %s %zu%s%s; mark both DUPLICATE, or in YAML "
                              "'duplicate: true'",
                              file ? "on line" : "reaction", other->place.line, far ? " of " : "",
                              far ? file : "");
            }
        }
    }
    return SF_OK;
}

sf_status sf_builder_complete(sf_builder *builder, sf_error *error) {
    SF_TRY(sf_builder_complete_species(builder, error));
    SF_SCOPED_ARENA(arena);
    const size_t count = builder->reaction_count;
    equation *equations = sf_arena_take(&arena, count, sizeof *equations);
    if (!equations) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; ++i) {
        sf_mechanism_reaction *reaction = builder->reactions + i;
        SF_TRY(check_balance(builder, reaction, error));
        SF_TRY(check_rates(reaction, error));
        for (size_t d = 0; d <= reaction->reversible; ++d) {
            SF_TRY(check_orders(reaction, reaction->orders + d, error));
        }
        sf_reaction_convert(reaction);
        equations[i] = equation_of(builder, reaction);
    }
    qsort(equations, count, sizeof *equations, by_key);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && equations[end].key == equations[first].key) {
            ++end;
        }
        SF_TRY(check_duplicates(equations + first, end - first, error));
    }
    return SF_OK;
}
