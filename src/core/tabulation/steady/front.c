#include "tabulation/steady/front.h"

#include "base/error.h"

/* The fraction of the gas that has burnt is at most sqrt((1 - s) / DEPTH). Fronts that strain holds
 * in the layer have that shape, and stay below it. */
static const double DEPTH = 0.25;

/* A smaller change, in K, goes without a note. */
static const double NOTABLE = 50;

/* Returns by how much the point is cooled. Its elements and its enthalpy stay. */
static double hold_point(const sf_streams *streams, double *row) {
    const sf_mixture *mixture = &streams->mixture;
    const double s = row[SF_COLUMN_S], T = row[SF_COLUMN_T];
    double *Y = row + SF_COLUMN_SPECIES, *Y_excess = Y + mixture->count;
    const double burnt =
        sf_mixture_burnt(mixture, Y) - sf_blend(sf_mixture_burnt(mixture, streams->oxidiser.Y),
                                                sf_mixture_burnt(mixture, streams->carrier.Y), s);
    const double excess = burnt - sqrt(sf_clip((1 - s) / DEPTH, 0, 1)) *
                                      (burnt + sf_max(sf_mixture_unburnt(mixture, Y), 0));
    if (excess < 1e-9 || burnt < excess) {
        return 0;
    }
    const double enthalpy = sf_mixture_enthalpy(mixture, Y, T);
    sf_mixture_react(mixture, sf_mixture_unburnt(mixture, Y) + excess, Y);
    for (size_t k = 0; k < mixture->tabulated; ++k) {
        Y_excess[k] = sf_blend(Y_excess[k], streams->carrier.Y_excess[k], excess / burnt);
    }
    /* The heat that evaporated the droplets cannot be taken back. */
    row[SF_COLUMN_T] =
        sf_max(sf_mixture_temperature(mixture, Y, enthalpy, T), sf_min(T, streams->carrier.T));
    return T - row[SF_COLUMN_T];
}

void sf_front_hold_back(const sf_streams *streams, sf_profiles *flamelet) {
    double cooled = 0;
    for (size_t i = 0; streams->carrier.Y[SF_O2] > 0 && i < flamelet->points; ++i) {
        cooled = sf_max(cooled, hold_point(streams, flamelet->row + i * flamelet->columns));
    }
    if (cooled > NOTABLE) {
        sf_error_write(
            &flamelet->note, "",
            "a premixed front stands ahead of the mixing layer, where Zc is 0. The table "
            "holds it back, so that the carrier burns only as it mixes");
    }
}
