/* A plain description of a CFD case, and what has been inferred from it. */
#ifndef SF_INFERENCE_CASE_H
#define SF_INFERENCE_CASE_H

#include "base/text.h"

/* A mass fraction below which a species counts as absent. */
#define SF_TRACE 1e-3

typedef enum { SF_SPENT, SF_BURNS, SF_MAY_BURN /* its name is no formula */ } sf_flammability;

typedef struct {
    const char *name;
    double molar_mass;
    sf_flammability flammability;
    bool part;     /* of a fuel of several liquids */
    bool rival;    /* of the fuel that was inferred */
    bool reported; /* as a fuel that will not burn */
} sf_case_species;

typedef struct sf_inflow {
    struct sf_inflow *earlier;
    double area, mass_flow, T, *Y;
} sf_inflow;

typedef enum { SF_OTHER_PATCH, SF_CARRIER_PATCH, SF_OXIDISER_PATCH } sf_patch_role;

typedef struct sf_patch {
    struct sf_patch *next;
    const char *name;
    bool inlet; /* else it is open */
    sf_patch_role role;
    sf_inflow *history, observed;
    const sf_inflow *typical; /* of its history */
} sf_patch;

typedef struct sf_injector {
    struct sf_injector *next;
    const char *patch;
    double start, end, mass_flow, loading, T, *Y;
    size_t droplets;
    double *diameter, *mass;
} sf_injector;

typedef struct sf_note {
    struct sf_note *next;
    const char *name, *value;
} sf_note;

/* How far an observed quantity is from its setting, in units of what is tolerated. */
typedef struct {
    double gap;
    bool reported;
} sf_watch;

struct sf_case {
    sf_arena arena;
    bool checked;
    long checked_step;
    size_t count;
    sf_case_species *species;
    size_t inert, oxygen, fuel; /* each is `count` if the case lacks it */
    const char *fuel_name, *advice;
    sf_patch *patches;
    sf_injector *injectors;
    sf_inflow interior, mixed; /* the second is room for sf_case_mix */
    double *greatest;
    bool carrier_chosen;
    sf_note *suggested, *remembered, *warnings;
    struct {
        sf_watch T[SF_OXIDISER_PATCH + 1], Y[SF_OXIDISER_PATCH + 1], p, loading;
        double liquid_flow;           /* of fuel, or negative if none is waiting to be checked */
        double gas_flow, gas_samples; /* the sum and the count since the last such check */
    } watch;
};

// NOLINTNEXTLINE(bugprone-macro-parentheses): a type takes none
#define SF_EACH(type, item, first) for (type *item = (first); item; item = item->next)

static inline double sf_case_fraction(const sf_case *description, const double *Y, size_t k) {
    return k < description->count ? Y[k] : 0;
}

static inline bool sf_case_is_fuel(const sf_case *description, size_t k) {
    return k == description->fuel || description->species[k].part;
}

/* The mass fraction of the fuel, with all its parts. */
double sf_case_fuel_in(const sf_case *description, const double *Y);

sf_patch *sf_case_patch(const sf_case *description, const char *name);

/* The value of a note, or NULL. */
const char *sf_note_find(const sf_note *notes, const char *name);

/* Sets a note, or adds it at the end. */
void sf_note_set(sf_arena *arena, sf_note **notes, const char *name, const char *value);

void sf_case_warn(sf_case *description, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
