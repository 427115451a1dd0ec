/* The elementary steps of a mechanism among a few of its species. */
#ifndef SF_CHEMISTRY_SUBSET_H
#define SF_CHEMISTRY_SUBSET_H

#include "chemistry/mechanism.h"

enum { SF_MOST_SUBSET = 12, SF_MOST_SUBSET_STEPS = 128 };

/* One direction of a reaction and of its duplicates. Its rate is its constant times the mole
 * fractions of its reactants. */
typedef struct {
    unsigned char reactant[3]; /* places in the subset, rising; a spare one holds its size */
    signed char change[SF_MOST_SUBSET];
} sf_subset_step;

typedef struct {
    size_t count, steps;
    size_t species[SF_MOST_SUBSET];
    sf_subset_step step[SF_MOST_SUBSET_STEPS];
    size_t *step_of; /* of each forward, then each reverse direction: 1 + its step, or 0 */
} sf_subset;

/* Finds the steps that change only `species`. Others may take part as colliders. Failure shows in
 * the arena, and steps beyond the most are counted but not kept. */
void sf_subset_find(const sf_mechanism *mechanism, sf_arena *arena, sf_subset *subset);

/* Each step's constant [kmol/m3/s], with the colliders of a gas Y. */
void sf_subset_constants(const sf_mechanism *mechanism, const sf_subset *subset, double p, double T,
                         const double *Y, double *scratch, double *constant);

#endif
