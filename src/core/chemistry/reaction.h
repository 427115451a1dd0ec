/* A reaction as the builder holds it, in kmol, m, s and K. */
#ifndef SF_CHEMISTRY_REACTION_H
#define SF_CHEMISTRY_REACTION_H

#include "chemistry/mechanism.h"

enum { SF_MOST_REACTIONS = 50000, SF_MOST_TERMS = 24, SF_MOST_PRESSURES = 200 };
enum { SF_FORWARD, SF_REVERSE, SF_DIRECTIONS };

typedef struct {
    size_t species;
    double value;
} sf_term;

/* Sorted by species. */
typedef struct {
    size_t count;
    sf_term term[SF_MOST_TERMS];
} sf_terms;

/* sign exp(log_A) T^exponent exp(-activation / T). No choice of units can make a logarithm
 * overflow. A is as it was given. */
typedef struct {
    double sign, log_A, exponent, activation, A;
} sf_arrhenius;

typedef struct {
    double log_p;
    sf_arrhenius rate;
} sf_pressure_rate;

/* log10 k is the sum of coefficient[i * columns + j] T_i(1/T) T_j(log p), with both ranges mapped
 * to
 * [-1, 1]. The unit of k is the reaction's own. */
enum { SF_MOST_CHEBYSHEV = 16 };
typedef struct {
    double per_T[2], log_p[2];
    size_t rows, columns;
    const double *coefficient;
} sf_chebyshev;

/* Where something was defined. Without a `source`, `line` counts the reactions. */
typedef struct {
    const char *setting, *source;
    size_t line;
} sf_place;

typedef enum { SF_ELEMENTARY, SF_THREE_BODY, SF_FALLOFF } sf_reaction_type;

typedef struct {
    sf_place place;
    sf_terms side[SF_DIRECTIONS], orders[SF_DIRECTIONS]; /* of what each direction consumes */
    sf_arrhenius rate[SF_RATE_LOW + 1];
    bool has_rate[SF_RATE_LOW + 1], reversible, duplicate;
    bool activated;    /* chemically: a fall-off rate that falls with pressure */
    double log_volume; /* the unit of volume per amount in each A */
    sf_reaction_type type;
    size_t collider; /* species_count for M */
    double default_efficiency;
    sf_broadening broadening;
    double falloff[5]; /* the parameters of Troe or SRI */
    size_t efficiency_count, pressure_count;
    sf_term *efficiencies;         /* sorted by species */
    sf_pressure_rate *pressures;   /* sorted by pressure */
    const sf_chebyshev *chebyshev; /* or NULL */
} sf_mechanism_reaction;

/* The place of a species, or terms->count. */
static inline size_t sf_terms_find(const sf_terms *terms, size_t species) {
    size_t i = 0;
    while (i < terms->count && terms->term[i].species != species) {
        ++i;
    }
    return i;
}

static inline double sf_terms_value(const sf_terms *terms, size_t species) {
    const size_t i = sf_terms_find(terms, species);
    return i < terms->count ? terms->term[i].value : 0;
}

static inline double sf_terms_sum(const sf_terms *terms) {
    double sum = 0;
    for (size_t i = 0; i < terms->count; ++i) {
        sum += terms->term[i].value;
    }
    return sum;
}

/* The value of a species, which is added as 0 if it is missing. NULL if there is no room. */
double *sf_terms_entry(sf_terms *terms, size_t species);

/* The power of volume per amount in the unit of a rate's A. */
static inline double sf_volume_power(const sf_mechanism_reaction *reaction, sf_rate_kind kind) {
    const double order = sf_terms_sum(reaction->orders + (kind == SF_RATE_REVERSE)) +
                         (reaction->type == SF_THREE_BODY) - reaction->activated;
    return kind == SF_RATE_LOW ? order : order - 1;
}

/* A duplicate whose PLOG rates are all negative takes a part off its twin. */
static inline bool sf_plog_subtracts(const sf_mechanism_reaction *reaction) {
    bool negative = reaction->duplicate && reaction->pressure_count > 0;
    for (size_t i = 0; i < reaction->pressure_count; ++i) {
        negative = negative && reaction->pressures[i].rate.sign < 0;
    }
    return negative;
}

static inline bool sf_order_is_whole(double order) { return order >= 1 && order == floor(order); }

#endif
