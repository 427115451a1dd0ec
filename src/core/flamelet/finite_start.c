/* A first finite-rate flamelet, from one of fast chemistry or of none, by following it in time. */
#include "flamelet/finite.h"

#include "base/error.h"
#include "flamelet/result.h"

#include <string.h>

enum {
    T_ = SF_TEMPERATURE,
    Y_ = SF_FIRST_SPECIES,
    FIRST_POINTS = 48,
    STEPS_A_MESH = 8,
    PATIENCE = 100,
    MOST_TIME_STEPS = 600
};

/* In seconds: short enough for the first radicals. */
static const double FIRST_STEP = 1e-6;

/* In flow times. By then only a stable state is left, and Newton's method may finish. */
static const double LONG_STEP = 8;

/* A carrier that holds oxygen is left unburnt up to this eta. */
static const double PREMIXED_FRONT = -2;

static bool polish(sf_finite *flame) {
    int steps = 0;
    bool steady = sf_finite_newton(flame, SF_FIXED_STRAIN, SF_PATH_TOLERANCE, &steps);
    if (steady) {
        sf_finite_remesh(flame, flame);
        steady = sf_finite_newton(flame, SF_FIXED_STRAIN, SF_PATH_TOLERANCE, &steps);
    }
    return steady;
}

sf_outcome sf_finite_settle(sf_finite *flame, double time_step, bool until_steady) {
    SF_SCOPED_ARENA(arena);
    const sf_finite_state kept = sf_finite_take_state(&arena, flame);
    const sf_finite_lag lag = sf_finite_take_lag(&arena, flame);
    if (arena.failed) {
        return SF_UNDECIDED;
    }
    sf_finite_update(flame, flame->now.u);
    sf_finite_keep_sources(flame, lag);
    for (int step = 1, taken = 0; step <= MOST_TIME_STEPS && time_step > 1e-12; ++step) {
        taken += sf_finite_advance(flame, lag, &time_step);
        if (!until_steady && !sf_finite_burns(flame)) {
            return SF_GOES_OUT;
        }
        /* A spray flame may oscillate about its steady state for ever. */
        if (time_step > LONG_STEP || step % PATIENCE == 0) {
            const bool burnt = sf_finite_burns(flame);
            sf_finite_blend(flame, flame->now, flame->now, 0, kept);
            if (polish(flame) && sf_finite_burns(flame) == burnt) {
                return burnt ? SF_BURNS : SF_GOES_OUT;
            }
            sf_finite_blend(flame, kept, kept, 0, flame->now);
            time_step = sf_min(time_step, LONG_STEP / 20);
            taken = STEPS_A_MESH;
        }
        if (taken == STEPS_A_MESH) {
            sf_finite_remesh(flame, flame);
            taken = 0;
        }
    }
    return SF_UNDECIDED;
}

/* Fast chemistry would burn a premixed carrier at its inlet. Returns the temperature. */
static double restore_carrier(const sf_streams *streams, double eta, double T, double *Y) {
    const sf_mixture *mixture = &streams->mixture;
    const double enthalpy = sf_mixture_enthalpy(mixture, Y, T),
                 lacking = (Y[SF_O2] - streams->carrier.Y[SF_O2]) / mixture->yield[SF_O2];
    const double extent = sf_clip(0.5 + PREMIXED_FRONT - eta, 0, 1) *
                          sf_clip(lacking, 0, sf_mixture_burnt(mixture, Y));
    for (size_t g = 0; g < mixture->count; ++g) {
        Y[g] -= extent * mixture->yield[g];
    }
    return extent > 0 ? sf_max(sf_mixture_temperature(mixture, Y, enthalpy, T), streams->carrier.T)
                      : T;
}

static void take_over(const sf_flamelet *simple, sf_finite *flame) {
    const sf_streams *streams = flame->given.streams;
    const sf_mixture *mixture = &streams->mixture;
    const double *T = sf_flamelet_profile(simple, "T"), *eta = sf_flamelet_profile(simple, "eta");
    memset(flame->now.u, 0, flame->size * sizeof(double));
    for (size_t i = 0; i < flame->points; ++i) {
        const double *seed = simple->seed + i * simple->seed_width;
        double *u = flame->now.u + i * flame->stride, Y[SF_MOST_SPECIES] = {0};
        flame->now.x[i] = seed[0];
        memcpy(u, seed + 1, T_ * sizeof *u);
        for (size_t g = 0; g < mixture->count; ++g) {
            Y[g] = sf_flamelet_profile(simple, mixture->gas[g].name)[i];
        }
        u[T_] = restore_carrier(streams, eta[i], T[i], Y) / SF_T_SCALE;
        u[SF_SPREAD] *= sqrt(SF_T_SCALE * u[T_] / T[i]);
        for (size_t g = 0; g < mixture->count; ++g) {
            for (size_t part = 0; part < sf_chemistry_parts(streams, g); ++part) {
                double fraction = 0;
                const size_t k = sf_chemistry_part(streams, g, part, &fraction);
                u[Y_ + k] = fraction * Y[g];
            }
        }
    }
}

/* The mass flux has no inertia, so it must fit the new density from the start. */
static void restore_continuity(sf_finite *flame) {
    const size_t n = flame->stride;
    double *u = flame->now.u + SF_MASS_FLUX, *residual = flame->work + SF_MASS_FLUX, change = 0;
    sf_finite_residual(flame, flame->now.u, flame->work);
    for (size_t i = flame->points - 1; !flame->given.nozzles && i-- > 0;) {
        change += residual[i * n];
        u[i * n] += change;
    }
}

sf_status sf_finite_start(sf_finite *flame, double strain, bool lit, sf_outcome *outcome,
                          sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_finite first;
    SF_TRY(sf_finite_create(&arena, &flame->given,
                            flame->points < FIRST_POINTS ? flame->points : FIRST_POINTS, &first,
                            error));
    sf_two_way simple = sf_two_way_at_strain(&flame->given, strain);
    simple.reaction = lit ? &sf_reaction_fast : &sf_reaction_none;
    simple.points = first.points;
    sf_flamelet *solved = NULL;
    SF_TRY(sf_two_way_solve(&simple, NULL, &solved, error));
    take_over(solved, &first);
    sf_flamelet_destroy(solved);
    *sf_finite_log_strain(&first, first.now) = log(strain);
    restore_continuity(&first);
    *outcome = lit ? sf_finite_settle(&first, FIRST_STEP * strain, false) : SF_GOES_OUT;
    sf_finite_remesh(&first, flame);
    if (lit && *outcome == SF_GOES_OUT) {
        return SF_OK;
    }
    int steps = 0;
    const bool steady = *outcome != SF_UNDECIDED &&
                        sf_finite_newton(flame, SF_FIXED_STRAIN, SF_PATH_TOLERANCE, &steps);
    if (!steady || sf_finite_burns(flame) != lit) {
        sf_finite_remesh(&first, flame);
        *outcome = sf_finite_settle(flame, 10 * FIRST_STEP * strain, !lit);
    }
    return *outcome != SF_UNDECIDED
               ? SF_OK
               : SF_UNCONVERGED(
                     error, "at strain %g 1/s the gas neither reached a steady state nor went out",
                     strain);
}
