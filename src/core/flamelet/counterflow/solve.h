/* Steady counterflow flamelets, one at a time or for a table. */
#ifndef SF_FLAMELET_COUNTERFLOW_SOLVE_H
#define SF_FLAMELET_COUNTERFLOW_SOLVE_H

#include "flamelet/counterflow/problem.h"

/* In K. A flame whose peak is below this lives on low-temperature chemistry alone. */
#define SF_COOL_FLAME 1000.0

/* With a limit of chemistry. `seed` is NULL, or a blend of the seeds of similar flamelets. */
sf_status sf_fast_solve(const sf_two_way *problem, const double *seed, sf_flamelet **flamelet,
                        sf_error *error);

/* With finite rates: the flamelet at the problem's strain, or the last one that burns above it. */
sf_status sf_finite_solve(const sf_two_way *problem, bool to_extinction, sf_flamelet **flamelet,
                          sf_error *error);

/* A branch of burning flamelets as plain numbers: `count` states, each of `width`. */
typedef struct {
    size_t count, width;
    double extinction; /* its strain, or 0 if the branch has no end or no flame */
    const double *numbers;
} sf_path;

sf_status sf_finite_trace(const sf_two_way *problem, double low, double high, sf_arena *arena,
                          sf_path *path, sf_error *error);

/* The flamelet at the problem's strain: from the path, or beyond that an extinguished one. Near a
 * fold, its strain may be that of a neighbouring state. */
sf_status sf_finite_solve_on(const sf_two_way *problem, const sf_path *path, sf_flamelet **flamelet,
                             sf_error *error);

/* The same from a blend of the seeds of similar flamelets. */
sf_status sf_finite_solve_from(const sf_two_way *problem, const double *seed,
                               sf_flamelet **flamelet, sf_error *error);

#endif
