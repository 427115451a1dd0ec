/* LANES points, and their thermodynamics as in thermo.c. */
#include "chemistry/kinetics.h"
#include "chemistry/points.h"
#include "chemistry/transport.h"
#include "numerics/kernels/functions.h"

typedef struct {
    const sf_mechanism *mechanism;
    sf_point *point[LANES]; /* the last is repeated in lanes that have none */
    vec real_T, T, per_T, log_T, log_concentration; /* all but the first from SF_T_COLD on */
    double log_p;
    vec *Y, *x, *gibbs, *work, *forward, *reverse,
        *rate; /* `work` has room for five rows of species */
    double *scalars;
} batch;

#define EACH_LANE for (size_t l = 0; l < LANES; ++l)
#define EACH_SPECIES for (size_t k = 0, n = at->mechanism->species_count; k < n; ++k)

#define HAND_OUT(member, rows)                                                                     \
    EACH_LANE {                                                                                    \
        double *restrict to = at->point[l]->member;                                                \
        EACH_SPECIES { to[k] = ((const double *)(rows))[k * LANES + l]; }                          \
    }

INLINE batch open_batch(const sf_points *points, double p) {
    const size_t row = points->mechanism->transport->width + 1,
                 reactions = points->mechanism->reaction_count;
    vec *room = (vec *)points->scratch, *rest = room + 8 * row;
    return (batch){points->mechanism,
                   .log_p = log(p),
                   .Y = room,
                   .x = room + row,
                   .gibbs = room + 2 * row,
                   .work = room + 3 * row,
                   .forward = rest,
                   .reverse = rest + reactions,
                   .rate = rest + 2 * reactions,
                   .scalars = (double *)(rest + 3 * reactions)};
}

INLINE void choose_points(batch *at, const sf_points *points, size_t first) {
    EACH_LANE {
        at->point[l] = points->point + (first + l < points->count ? first + l : points->count - 1);
    }
}

/* Takes the points' compositions, and their temperatures times a factor. */
INLINE void take_gas(batch *at, double factor) {
    EACH_LANE {
        const double *Y = at->point[l]->Y;
        at->real_T[l] = factor * at->point[l]->T;
        EACH_SPECIES { ((double *)at->Y)[k * LANES + l] = Y[k]; }
    }
    at->T = MOST(at->real_T, SPLAT(SF_T_COLD));
    at->per_T = 1 / at->T;
    at->log_T = logarithm(at->T);
    at->log_concentration = (at->log_p - log(SF_GAS_CONSTANT)) - at->log_T;
}

/* Leaves the heat capacities, and then the enthalpies, in `work`. */
COMPILED void find_thermo(const batch *at) {
    const sf_mechanism *mechanism = at->mechanism;
    const vec T = at->T, log_volume = at->log_T + log(SF_GAS_CONSTANT / SF_ATMOSPHERE);
    vec *cp = at->work, *h = cp + mechanism->species_count;
    EACH_SPECIES {
        const sf_molecule *molecule = &mechanism->species[k].molecule;
        const vec_bits low = T <= molecule->T_switch;
        vec a[7];
        for (size_t m = 0; m < 7; ++m) {
            a[m] = CHOOSE(low, SPLAT(molecule->low[m]), SPLAT(molecule->high[m]));
        }
        const vec b = a[1] * T, c = a[2] * (T * T), d = a[3] * (T * T * T),
                  e = a[4] * (T * T * T * T),
                  mean = a[0] + b * 0.5 + c * (1.0 / 3) + d * 0.25 + e * 0.2;
        const double R = SF_GAS_CONSTANT * mechanism->kinetics->per_mass[k];
        cp[k] = R * (a[0] + b + c + d + e);
        h[k] = R * (a[5] + T * mean) + cp[k] * (at->real_T - T) -
               (mechanism->enthalpy_offset ? mechanism->enthalpy_offset[k] : 0);
        at->gibbs[k] = a[0] * (1 - at->log_T) - b * 0.5 - c * (1.0 / 6) - d * (1.0 / 12) -
                       e * 0.05 + a[5] * at->per_T - a[6] + log_volume;
    }
    at->gibbs[mechanism->species_count] = (vec){0};
}
