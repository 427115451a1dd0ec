/* No chemistry. The unknowns are the mass fractions but the last. */
#include "gas/reaction.h"

#include <string.h>

static size_t count(const sf_mixture *mixture) { return mixture->count - 1; }

static void pack(const sf_mixture *mixture, const double *Y, double *unknowns) {
    memcpy(unknowns, Y, count(mixture) * sizeof *Y);
}

static void unpack(const sf_mixture *mixture, const double *unknowns, double *Y) {
    Y[count(mixture)] = 1;
    for (size_t k = 0; k < count(mixture); ++k) {
        Y[k] = unknowns[k];
        Y[count(mixture)] -= Y[k];
    }
}

const sf_reaction sf_reaction_none = {count, pack, unpack};
