#include "flamelet/counterflow/premixed.h"

#include "base/error.h"
#include "flamelet/counterflow/finite.h"
#include "flamelet/reactor.h"

#include <string.h>

/* The strain is lowered from the first to where the Karlovitz number, the fresh gas's strain times
 * the flame's time, is this small. A mixture that is too slow for that does not propagate. */
static const double FIRST_STRAIN = 3e4, LEAST_STRAIN = 2, KARLOVITZ = 0.015;

/* A flame at its limit may not converge that far. It still has a speed within this factor of that
 * strain. */
static const double NEARLY_FREE = 4;

/* A flame that does not settle at the first strain may be too fast for it, and run upstream. */
static const double FAST_STRAIN = 2e6;

/* The factors by which one move changes the strain, and how near its logarithm must come. */
static const double LONGEST_MOVE = 2, LONGEST_STEP = 3, ARRIVED = 0.1, DETACHED = 100;
enum { MOST_MOVES = 30, MOST_FAILURES = 4 };

static void set_stream(const sf_streams *streams, sf_mixed_gas gas, double *scratch,
                       sf_stream *stream) {
    const sf_mechanism *mechanism = &streams->chemistry->mechanism;
    stream->T = gas.T;
    stream->enthalpy = sf_reactor_enthalpy(mechanism, gas.T, gas.Y, scratch);
    sf_chemistry_equivalent(streams, gas.Y, scratch + mechanism->species_count, true, stream->Y);
    for (size_t g = 0; g < streams->mixture.count; ++g) {
        stream->Y[g] = sf_max(stream->Y[g], 0);
    }
}

/* By the deficient reactant. */
static double consumption(const sf_flame *flame) {
    const sf_streams *streams = flame->given.streams;
    const size_t g = sf_mixture_excess(&streams->mixture, streams->carrier.Y) > 0 ? SF_O2 : SF_FUEL;
    double rate = 0, inflow = 1e-100;
    for (size_t part = 0; part < sf_chemistry_parts(streams, g); ++part) {
        const size_t k = sf_chemistry_part(streams, g, part, &(double){0});
        inflow += flame->inlet[0].Y[k];
        for (size_t i = 0; i < flame->points; ++i) {
            rate -= sf_flame_volume(flame, i) * flame->node[i].production[k];
        }
    }
    return sf_max(rate / inflow, 1e-100);
}

/* The products' strain at which a flame of this consumption would be free. */
static double free_strain(const sf_flame *flame, double mass_flux) {
    const sf_node *fresh = flame->node, *burnt = flame->node + flame->points - 1;
    return KARLOVITZ * sf_square(mass_flux) / (fresh->density * fresh->heat_diffusion) *
           sqrt(fresh->density / burnt->density);
}

void sf_premixed_save(const sf_flame *flame, double *seed) {
    memcpy(seed, flame->now.x, flame->points * sizeof *seed);
    memcpy(seed + flame->points, flame->now.u, flame->size * sizeof *seed);
}

/* The seed's profiles between the new streams. */
static void adapt(const double *seed, sf_mixed_gas fresh, sf_mixed_gas burnt, sf_flame *flame) {
    const size_t n = flame->stride;
    const double *first = seed + flame->points, *last = first + (flame->points - 1) * n;
    sf_flame_copy(flame, (sf_flame_state){(double *)seed, (double *)first}, flame->now);
    for (size_t i = 0; i < flame->points; ++i) {
        double *u = flame->now.u + i * n;
        const double c =
            sf_clip((u[SF_ENERGY] - first[SF_ENERGY]) / (last[SF_ENERGY] - first[SF_ENERGY]), 0, 1);
        u[SF_ENERGY] += sf_blend(fresh.T / SF_T_SCALE - first[SF_ENERGY],
                                 burnt.T / SF_T_SCALE - last[SF_ENERGY], c);
        for (size_t k = 0; k < flame->species; ++k) {
            const size_t j = SF_SPECIES + k;
            const double before = sf_blend(first[j], last[j], c),
                         after = sf_blend(fresh.Y[k], burnt.Y[k], c);
            /* A reactant that is used up stays so. */
            u[j] =
                u[j] < before ? sf_max(u[j], 0) * after / (before + 1e-30) : u[j] + after - before;
        }
    }
    sf_flame_copy(flame, flame->now, flame->now);
    sf_flame_restore_continuity(flame);
}

static size_t find_front(const sf_flame *flame) {
    const double *T = flame->now.u + SF_ENERGY,
                 half = 0.5 * (T[0] + T[(flame->points - 1) * flame->stride]);
    size_t node = 1;
    while (node + 2 < flame->points && T[node * flame->stride] < half) {
        ++node;
    }
    return node;
}

/* With the front held at one node, the strain is the eigenvalue that the flame's speed is in a free
 * flame. */
static bool converge(sf_flame *flame, bool held, sf_flame_state kept) {
    const sf_newton_options options = {
        SF_PATH_TOLERANCE, 40, 6, 4, {find_front(flame) * flame->stride + SF_ENERGY, 0, held}};
    double time_step = 1e-4;
    for (int attempt = 0; attempt < 3; ++attempt) {
        sf_flame_copy(flame, flame->now, kept);
        flame->newton.factored = false;
        if (sf_newton_solve(&flame->newton, options, flame->now.u)) {
            return true;
        }
        sf_flame_copy(flame, kept, flame->now);
        for (int step = 0; attempt < 2 && step < 6; ++step) {
            sf_flame_time_step(flame, &time_step);
        }
    }
    return false;
}

/* In thicknesses, a front stands off the stagnation plane by the inverse root of the strain. */
static void move_front(sf_flame *flame, size_t node, double ratio) {
    double *x = flame->now.x;
    size_t plane = node + 1;
    while (plane + 1 < flame->points && flame->now.u[plane * flame->stride + SF_MASS_FLUX] > 0) {
        ++plane;
    }
    const double front = x[node], end = x[plane], shift = (end - front) * (1 / sqrt(ratio) - 1);
    for (size_t i = 1; i < plane; ++i) {
        x[i] -= shift * (i < node ? (x[i] - x[0]) / (front - x[0]) : (end - x[i]) / (end - front));
    }
    *sf_flame_log_strain(flame, flame->now) += log(ratio);
    sf_flame_restore_continuity(flame);
}

/* Moves the front until its Karlovitz number is that of a free flame. Returns the strain over that
 * of the free flame: of the last state that converged, which the flame then has, or 0 if none did.
 */
static double set_free(sf_flame *flame, bool held, sf_flame_state kept, sf_flame_state last,
                       bool *arrived) {
    double *log_strain = sf_flame_log_strain(flame, flame->now), excess = 0, ratio = 1;
    *arrived = false;
    for (int move = 0, failures = 0; move < MOST_MOVES && failures < MOST_FAILURES; ++move) {
        const bool solved = converge(flame, held, kept);
        if (solved) {
            sf_flame_update(flame, flame->now.u);
            sf_flame_copy(flame, flame->now, last);
            const double strain = exp(*log_strain), wanted = free_strain(flame, consumption(flame));
            excess = strain / wanted, ratio = sf_max(wanted, LEAST_STRAIN) / strain;
            *arrived = move > 0 && fabs(log(ratio)) < ARRIVED;
            if (*arrived) {
                break;
            }
        } else if (excess == 0) {
            return 0;
        } else {
            ++failures;
            sf_flame_copy(flame, last, flame->now);
        }
        /* Until the front leaves the mixing layer, its place says little of the strain. */
        const bool least = excess > 1 && *log_strain + log(ratio) < log(1.01 * LEAST_STRAIN) &&
                           ratio > 1 / LONGEST_MOVE;
        held = solved ? excess < DETACHED && !least : !held;
        const double longest = pow(held ? LONGEST_MOVE : LONGEST_STEP, 1.0 / (1 + failures));
        if (held || least) {
            move_front(flame, find_front(flame), sf_clip(ratio, 1 / longest, longest));
        } else {
            *log_strain += log(sf_clip(ratio, 1 / longest, longest));
        }
        sf_flame_refine(flame, flame);
    }
    sf_flame_copy(flame, last, flame->now);
    sf_flame_update(flame, flame->now.u);
    return excess;
}

/* From the mixing layer to a steady flame at a high strain. */
static sf_status start_cold(const sf_two_way *problem, sf_flame **flame, sf_flame_state kept,
                            sf_error *error) {
    const double first[] = {FIRST_STRAIN, FAST_STRAIN, FIRST_STRAIN / 4};
    SF_TRY(sf_flame_mix(problem, flame, error));
    sf_flame_copy(*flame, (*flame)->now, kept);
    for (size_t k = 0; k < 3; ++k) {
        sf_flame_copy(*flame, kept, (*flame)->now);
        *sf_flame_log_strain(*flame, (*flame)->now) = log(first[k]);
        if (sf_flame_relax(*flame, 1e-3, true) != SF_UNDECIDED) {
            return SF_OK;
        }
    }
    return SF_UNCONVERGED(error, "a premixed flamelet failed at strains of %g, %g and %g 1/s",
                          first[2], first[0], first[1]);
}

sf_status sf_premixed_solve(const sf_input *input, const sf_streams *streams, sf_mixed_gas fresh,
                            sf_mixed_gas burnt, const double *seed, sf_arena *arena,
                            sf_flame **flame, double *mass_flux, sf_error *error) {
    const size_t count = streams->chemistry->mechanism.species_count;
    sf_streams *own = sf_arena_take(arena, 1, sizeof *own);
    sf_chemistry *chemistry = sf_arena_take(arena, 1, sizeof *chemistry);
    double *scratch = sf_arena_doubles(arena, 2 * count);
    if (!own || !chemistry || !scratch) {
        return SF_OUT_OF_MEMORY(error);
    }
    *own = *streams;
    *chemistry = *streams->chemistry;
    own->chemistry = chemistry;
    chemistry->carrier = fresh.Y;
    chemistry->oxidiser = burnt.Y;
    for (size_t k = 0; k < count; ++k) {
        const size_t bulk = chemistry->bulk;
        chemistry->bulk =
            sf_min(fresh.Y[k], burnt.Y[k]) > sf_min(fresh.Y[bulk], burnt.Y[bulk]) ? k : bulk;
    }
    /* A flame's speed is the real one unless the user has chosen how real species diffuse. */
    const int chosen = sf_input_diffusion(input);
    own->unity_schmidt = false;
    chemistry->mixture_averaged |=
        chemistry->mechanism.has_transport &&
        (chosen == SF_DIFFUSION_UNITY_SCHMIDT || (chosen == SF_NO_CHOICE && !SF_GIVEN(input, LeF) &&
                                                  !SF_GIVEN(input, LeO) && !SF_GIVEN(input, Le)));
    set_stream(own, fresh, scratch, &own->carrier);
    set_stream(own, burnt, scratch, &own->oxidiser);
    sf_two_way problem;
    SF_TRY(sf_two_way_read(input, own, FIRST_STRAIN, 0, &problem, error));
    SF_TRY(sf_flame_create(&problem, problem.points, flame, error));
    const size_t points = (*flame)->points, size = (*flame)->size;
    const sf_flame_state kept = {sf_arena_doubles(arena, points), sf_arena_doubles(arena, size)},
                         last = {sf_arena_doubles(arena, points), sf_arena_doubles(arena, size)};
    if (arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    bool arrived = false;
    double excess = 0;
    if (seed) {
        adapt(seed, fresh, burnt, *flame);
        const bool free = *sf_flame_log_strain(*flame, (*flame)->now) > log(1.01 * LEAST_STRAIN);
        excess = set_free(*flame, free, kept, last, &arrived);
    }
    if (!arrived) {
        SF_TRY(start_cold(&problem, flame, kept, error));
        excess = set_free(*flame, false, kept, last, &arrived);
    }
    if (excess == 0) {
        return SF_UNCONVERGED(error,
                              "a premixed flamelet did not converge once its front was held");
    }
    *mass_flux = excess < (arrived ? exp(2 * ARRIVED) : NEARLY_FREE) ? consumption(*flame) : 0;
    return SF_OK;
}
