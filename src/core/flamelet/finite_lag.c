/* In time, the droplets' sources follow the gas with a lag. Droplets are tracked as if the gas were
 * steady, so without one they would answer at once. Where their vapour blows against them, the mass
 * flux may then have no solution, however short the time step. No steady state depends on this. */
#include "flamelet/finite.h"

#include "numerics/mesh.h"

#include <string.h>

enum { MASS, MOMENTUM, ENERGY, SOURCES };

/* In flow times. */
static const double LAG = 0.1;

sf_finite_lag sf_finite_take_lag(sf_arena *arena, const sf_finite *flame) {
    return (sf_finite_lag){sf_arena_doubles(arena, flame->points),
                           sf_arena_doubles(arena, SOURCES * flame->points)};
}

void sf_finite_keep_sources(const sf_finite *flame, sf_finite_lag lag) {
    memcpy(lag.x, flame->now.x, flame->points * sizeof *lag.x);
    double *sum = lag.sum;
    for (size_t i = 0; i + 1 < flame->points; ++i, sum += SOURCES) {
        const sf_exchange *drops = flame->gas.exchange + i;
        sum[SOURCES + MASS] = sum[MASS] + drops->mass;
        sum[SOURCES + MOMENTUM] = sum[MOMENTUM] + drops->momentum;
        sum[SOURCES + ENERGY] = sum[ENERGY] + drops->energy;
    }
}

void sf_finite_delay_sources(sf_finite *flame, sf_finite_lag lag, double time_step) {
    const double share = time_step / (time_step + LAG);
    double before[SOURCES] = {0};
    for (size_t i = 0, j = 0; i + 1 < flame->points; ++i) {
        const double x = flame->now.x[i + 1];
        j = sf_mesh_find(flame->points, lag.x, x, j);
        double sum[SOURCES];
        sf_mesh_interpolate(2, lag.x + j, lag.sum + j * SOURCES, SOURCES, 1, &x, sum);
        sf_exchange *drops = flame->gas.exchange + i;
        drops->mass = sf_blend(sum[MASS] - before[MASS], drops->mass, share);
        drops->momentum = sf_blend(sum[MOMENTUM] - before[MOMENTUM], drops->momentum, share);
        drops->energy = sf_blend(sum[ENERGY] - before[ENERGY], drops->energy, share);
        memcpy(before, sum, sizeof sum);
    }
}
