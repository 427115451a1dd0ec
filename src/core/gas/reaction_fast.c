/* Infinitely fast chemistry. The unknowns are the mass fractions that would be left if all the
 * fuel burnt, borrowing oxygen where it must. The reaction cancels out of their balances. They sum
 * to 1, so the last is left out. */
#include "gas/reaction.h"

static size_t count(const sf_mixture *mixture) { return mixture->count - 2; }

static void pack(const sf_mixture *mixture, const double *Y, double *unknowns) {
    for (size_t k = SF_O2; k + 1 < mixture->count; ++k) {
        unknowns[k - 1] = Y[k] + mixture->yield[k] * Y[SF_FUEL];
    }
}

static void unpack(const sf_mixture *mixture, const double *unknowns, double *Y) {
    Y[SF_FUEL] = sf_max(unknowns[0] / mixture->yield[SF_O2], 0);
    Y[SF_O2] = sf_max(unknowns[0], 0);
    double rest = 1 - Y[SF_FUEL] - Y[SF_O2];
    for (size_t k = SF_O2 + 1; k + 1 < mixture->count; ++k) {
        Y[k] = unknowns[k - 1] - mixture->yield[k] * Y[SF_FUEL];
        rest -= Y[k];
    }
    Y[mixture->count - 1] = rest;
}

const sf_reaction sf_reaction_fast = {count, pack, unpack};
