#include "closure/closure.h"

static const sf_closure GLOBAL = {sf_global_mixture_fraction, sf_global_estimate_s, sf_global_burnt,
                                  sf_global_unburnt, sf_global_react};

/* A code that carries a blend's components has no species for the blend as a whole. */
const sf_closure *sf_closure_of(const double *const *Y) {
    return Y[1 + SF_FUEL] ? &GLOBAL : &sf_blend_closure;
}

void sf_cells_mixture_fraction(const sf_table *table, size_t count, const double *const *Y,
                               double *Z) {
    sf_closure_of(Y)->mixture_fraction(table, count, Y, Z);
}

void sf_cells_estimate_s(const sf_table *table, size_t count, const double *const *Y, double *s) {
    sf_closure_of(Y)->estimate_s(table, count, Y, s);
}

void sf_cells_react(const sf_table *table, size_t count, const double *const *Y, const double *T,
                    bool follow, const double *const *target, double *const *change, double *heat) {
    sf_closure_of(Y)->react(
        table, &(sf_cells){count, Y, target, T, .follow = follow, .change = change, .heat = heat});
}

void sf_cells_react_steady(const sf_table *table, size_t count, const double *const *Y,
                           const double *T, const double *const *target, sf_steady_history history,
                           double *const *memory, double *const *change, double *const *slope,
                           double *heat) {
    sf_closure_of(Y)->react(
        table, &(sf_cells){count, Y, target, T, false, history, memory, change, slope, heat});
}
