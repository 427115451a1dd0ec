/* Steady states with finite rates. docs/theory/finite-rate.md states the method. */
#ifndef SF_FLAMELET_COUNTERFLOW_FINITE_H
#define SF_FLAMELET_COUNTERFLOW_FINITE_H

#include "flamelet/counterflow/flame.h"

/* In K: the bounds of the temperature on the way to a solution. */
#define SF_T_LEAST 50.0
#define SF_T_MOST 6000.0

/* finite_chemistry.c. to = a + fraction (b - a), mesh and all, held within the bounds of the
 * unknowns. False if the mesh would fold. */
bool sf_flame_blend(const sf_flame *flame, sf_flame_state a, sf_flame_state b, double fraction,
                    sf_flame_state to);

static inline void sf_flame_copy(const sf_flame *flame, sf_flame_state from, sf_flame_state to) {
    sf_flame_blend(flame, from, from, 0, to);
}

/* The index of the highest temperature among the unknowns. */
size_t sf_flame_hottest(const sf_flame *flame, sf_flame_state state);
bool sf_flame_burns(const sf_flame *flame);
bool sf_flame_is_cool(const sf_flame *flame);

/* finite_start.c */
typedef enum { SF_BURNS, SF_GOES_OUT, SF_UNDECIDED } sf_outcome;

/* Enough for a state from which the next is guessed, and for balances of 1e-8. */
#define SF_PATH_TOLERANCE 1e-3
#define SF_FINAL_TOLERANCE 1e-9

/* Newton's method, at the present strain, or with the peak temperature held instead. Held so, a
 * flame near extinction converges, and finds its own strain. */
bool sf_flame_newton(sf_flame *flame, bool hold_peak, double tolerance);

/* The mass flux has no inertia, so a guess must have the one that fits its density. */
void sf_flame_restore_continuity(sf_flame *flame);

/* One time step without error control, as sf_newton_time_step, with the sources lagging. */
bool sf_flame_time_step(sf_flame *flame, double *time_step);

/* Takes time steps, from this first one in flow times, until the state is steady or cold. */
sf_outcome sf_flame_relax(sf_flame *flame, double time_step, bool until_steady);

/* Newton's method, or if that fails or changes whether the gas burns, time steps. */
sf_outcome sf_flame_converge(sf_flame *flame, double tolerance);

/* From the flamelet of infinitely fast chemistry, or with `lit` false, of none. */
sf_status sf_flame_start(sf_flame *flame, double strain, bool lit, sf_outcome *outcome,
                         sf_error *error);

/* Creates the steady mixing layer without reaction. Its chemistry is then on, ready to ignite. */
sf_status sf_flame_mix(const sf_two_way *problem, sf_flame **flame, sf_error *error);

#endif
