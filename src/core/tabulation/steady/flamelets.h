/* The steady flamelets of a table, over strain and loading, and those between them that check it.
 */
#ifndef SF_TABULATION_STEADY_FLAMELETS_H
#define SF_TABULATION_STEADY_FLAMELETS_H

#include "tabulation/family.h"
#include "tabulation/steady/state.h"

enum { SF_COLUMN_S, SF_COLUMN_T, SF_COLUMN_DISSIPATION, SF_COLUMN_SPECIES };

/* With finite rates: traces the branch of each loading that has none yet. */
sf_status sf_family_trace(sf_family *family, const sf_plan *plan, sf_error *error);

/* Solves what the plan needs and the family lacks. Every rank ends with all of it. */
sf_status sf_family_complete(sf_family *family, const sf_plan *plan, sf_error *error);

/* A steady one, by its places in the plan. */
const sf_profiles *sf_family_at(const sf_family *family, const sf_plan *plan, size_t j, size_t k);

/* To be freed by the caller. NULL only for lack of memory. It starts from its branch, if that is
 * the first of its `neighbours`, or else from halfway between them, unless one is NULL. */
sf_profiles *sf_profiles_solve(const sf_input *input, const sf_table *table, sf_member which,
                               const sf_profiles *const neighbours[2]);

sf_state sf_profiles_state(const sf_profiles *flamelet, const sf_mixture *mixture, size_t point);

/* s at the flame, or 0 if there is none. */
double sf_profiles_flame(const sf_profiles *flamelet, const sf_streams *streams);

/* Its states at increasing values of s, from 0 to 1. A flamelet that is the same at every strain
 * may stand for another `strain`. */
void sf_profiles_sample(const sf_profiles *flamelet, const sf_streams *streams, double strain,
                        size_t count, const double *s, sf_state *states);

/* The quantities of a flamelet's state, whose temperature is T. */
void sf_accuracy_quantities(const sf_table *table, const sf_state *state, double T, double *values);

sf_status sf_build_steady_table(sf_family *family, sf_table *table, sf_error *error);

#endif
