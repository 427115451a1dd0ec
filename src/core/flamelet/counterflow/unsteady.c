/* The steady residual with its time derivatives, that of the density included. Two things are
 * carried along: the carrier's marker, from which Z_C follows, and the droplets' lagging sources.
 * The unknowns are the flame's, then the marker, then the sums of the sources. */
#include "flamelet/counterflow/unsteady.h"

#include "base/error.h"
#include "flamelet/counterflow/split.h"
#include "numerics/balance.h"
#include "numerics/dae.h"

#include <string.h>

enum { T_ = SF_ENERGY, Y_ = SF_SPECIES, STEPS_A_CHECK = 5, MOST_STEPS = 200000, MOST_STALLS = 100 };

/* A species is held to the relative tolerance down to this fraction of its peak, and for the first
 * radicals' sake, down to this trace. */
static const double TAIL = 1e-2, TRACE = 1e-8;

/* The matrix is split while a step is within this many of every node's times of transport. */
static const double BRIEF = 0.5;

static const double FIRST_STEP = 1e-9; /* s */

typedef struct {
    sf_flame *flame;
    double tolerance, rate;
    size_t sources, size; /* where the sums of the sources begin, and all unknowns */
    double *y, *slope, *inertia, *scratch;
    sf_blocks transport, factors; /* of the marker */
    sf_split split;
} equations;

/* The marker diffuses and is convected as a species of unit Lewis number, but is not diluted. Its
 * net inflow is the carrier's, less this matrix times the marker. */
static void marker_transport(const equations *at) {
    const sf_flame *flame = at->flame;
    const double scale = 1 / sf_two_way_flux_scale(&flame->problem);
    double *row = memset(at->transport.entries, 0, 3 * flame->points * sizeof *row);
    row[1] = scale * fabs(flame->node[0].mass_flux);
    for (size_t i = 0; i + 1 < flame->points; ++i, row += 3) {
        const sf_interval span = sf_flame_interval(flame, i, flame->scratch);
        const double conductance =
            0.5 * (flame->node[i].mass_diffusion + flame->node[i + 1].mass_diffusion) / span.length;
        sf_balance_add(scale * conductance, scale * span.mass_flux, span.weight, row + 2, row + 4);
        row[1] -= row[2];
        row[3] = -row[4];
    }
    row[1] += scale * fabs(flame->node[flame->points - 1].mass_flux);
}

static bool factor_marker(equations *at, double rate) {
    memcpy(at->factors.entries, at->transport.entries, 3 * at->flame->points * sizeof(double));
    for (size_t i = 0; i < at->flame->points; ++i) {
        at->factors.entries[3 * i + 1] += rate * at->inertia[at->flame->size + i];
    }
    return sf_blocks_factor(&at->factors);
}

/* Tracks the droplets, and sums their sources. They cannot follow the brief surge of a gas that
 * expands into potential flow, so they see the mass flux of steady continuity instead. */
static bool track(sf_flame *flame, const double *u, double *sums) {
    for (size_t i = flame->points - 1; !flame->given.nozzles && i-- > 0;) {
        sf_node *node = flame->node + i;
        node->mass_flux = node[1].mass_flux + sf_flame_outflow(flame, i) -
                          flame->exchange[i].source[SF_SOURCE_MASS];
        node->gas.velocity = node->mass_flux / node->density;
    }
    if (flame->node[0].mass_flux <= 0) {
        return false;
    }
    sf_flame_track(flame);
    sf_flame_sum_sources(flame, sums);
    for (size_t i = 0; i < flame->points; ++i) {
        flame->node[i].mass_flux =
            sf_two_way_flux_scale(&flame->problem) * u[i * flame->stride + SF_MASS_FLUX];
    }
    return true;
}

/* Takes the mass that each interval stores off its continuity. Between nozzles, whose inflows are
 * both fixed, only an impulse of pressure could drive that mass out. There it is left out. */
static void store_mass(const sf_flame *flame, const double *u, const double *slope,
                       double *result) {
    const size_t n = flame->stride;
    /* The bulk species has no rate of its own: the others displace it. */
    const double bulk = flame->inverse_mass[flame->chemistry->bulk];
    double before = 0;
    for (size_t i = 0; i < flame->points; ++i, u += n, slope += n) {
        double moles = 0;
        for (size_t k = 0; k < flame->species; ++k) {
            moles += slope[Y_ + k] * (flame->inverse_mass[k] - bulk);
        }
        const double growth = -flame->node[i].density / flame->problem.density *
                              (slope[T_] / u[T_] + flame->node[i].molar_mass * moles);
        if (i > 0) {
            result[(i - 1) * n + SF_MASS_FLUX] -=
                0.5 * (flame->now.x[i] - flame->now.x[i - 1]) * (before + growth);
        }
        before = growth;
    }
}

static bool admissible(const sf_flame *flame, const double *u) {
    bool sound = true;
    for (size_t i = 0; i < flame->points; ++i, u += flame->stride) {
        sound = sound && u[T_] > SF_T_LEAST / SF_T_SCALE && u[T_] < SF_T_MOST / SF_T_SCALE &&
                fabs(u[SF_SPREAD]) < 1e3 && fabs(u[SF_MASS_FLUX]) + fabs(u[SF_CURVATURE]) < 1e30;
        for (size_t k = Y_; k < flame->stride; ++k) {
            sound = sound && u[k] > -0.01 && u[k] < 1.1;
        }
    }
    return sound;
}

static bool residual(void *context, const double *y, const double *slope, double *result) {
    equations *at = context;
    sf_flame *flame = at->flame;
    if (!admissible(flame, y)) {
        return false;
    }
    sf_flame_update_gas(flame, y);
    if (at->size > at->sources) {
        sf_flame_mix_sources(flame, y + at->sources, 1);
        if (!track(flame, y, result + at->sources)) {
            return false;
        }
        sf_flame_mix_sources(flame, y + at->sources, 1);
    }
    sf_flame_balance(flame, y, result);
    result[flame->size - 1] = 0;
    sf_flame_inertia(flame, at->inertia);
    marker_transport(at);
    const double *marker = y + flame->size, *row = at->transport.entries;
    for (size_t i = 0; i < flame->points; ++i, row += 3) {
        at->inertia[flame->size + i] = flame->node[i].density * sf_flame_volume(flame, i) /
                                       (flame->problem.density * flame->problem.thickness);
        result[flame->size + i] = (i > 0 ? -row[0] * marker[i - 1] : fabs(y[SF_MASS_FLUX])) -
                                  row[1] * marker[i] -
                                  (i + 1 < flame->points ? row[2] * marker[i + 1] : 0);
    }
    for (size_t i = at->sources; i < at->size; ++i) {
        at->inertia[i] = SF_SOURCE_LAG;
        result[i] -= y[i];
    }
    for (size_t i = 0; i < at->size; ++i) {
        result[i] = at->inertia[i] * slope[i] - result[i];
    }
    if (!flame->given.nozzles) {
        store_mass(flame, y, slope, result);
    }
    return true;
}

/* The three parts are factored apart. What ties them is weak within a step. */
static bool factor(void *context, const double *y, double rate) {
    equations *at = context;
    at->rate = rate;
    bool brief = at->split.flame != NULL;
    for (size_t i = 0; brief && i < at->flame->points; ++i) {
        brief = at->transport.entries[3 * i + 1] < BRIEF * rate * at->inertia[at->flame->size + i];
    }
    return (brief ? sf_split_factor(&at->split, y, rate, at->inertia)
                  : sf_flame_factor(at->flame, y, rate, at->inertia)) &&
           factor_marker(at, rate);
}

static void solve(void *context, double *vector) {
    const equations *at = context;
    if (at->flame->matrix.thin) {
        sf_split_solve(&at->split, vector);
    } else {
        sf_arrow_solve(&at->flame->matrix, vector);
    }
    sf_blocks_solve(&at->factors, vector + at->flame->size);
    for (size_t i = at->sources; i < at->size; ++i) {
        vector[i] /= 1 + at->rate * SF_SOURCE_LAG;
    }
}

/* Unknowns without inertia follow from the others, and have no error of their own. */
static void weights(void *context, const double *y, double *weight) {
    const equations *at = context;
    const sf_flame *flame = at->flame;
    const double flux = sf_two_way_flux_scale(&flame->problem),
                 source[SF_SOURCES] = {flux, flux * flame->problem.strain,
                                       flux * SF_ENTHALPY_SCALE};
    for (size_t k = 0; k < flame->stride; ++k) {
        double least = k < T_ ? 1 : TRACE;
        for (size_t i = k; k >= Y_ && i < flame->size - 1; i += flame->stride) {
            least = sf_max(least, TAIL * y[i]);
        }
        for (size_t i = k; i < flame->size - 1; i += flame->stride) {
            weight[i] = fabs(y[i]) + least;
        }
    }
    for (size_t i = flame->size - 1; i < at->size; ++i) {
        const size_t k = i < at->sources ? 0 : (i - at->sources) % flame->sources;
        weight[i] =
            fabs(y[i]) + (i < at->sources ? 0.01 : source[k < SF_SOURCES ? k : SF_SOURCE_MASS]);
    }
    for (size_t i = 0; i < at->size; ++i) {
        weight[i] = at->inertia[i] > 0 ? 1 / (at->tolerance * weight[i]) : 1e-30;
    }
}

static void copy(double *y, double *own, size_t count, bool to_flame) {
    memcpy(to_flame ? own : y, to_flame ? y : own, count * sizeof *y);
}

static void exchange_state(const equations *at, bool to_flame) {
    sf_flame *flame = at->flame;
    copy(at->y, flame->now.u, flame->size, to_flame);
    copy(at->y + flame->size, flame->marker, flame->points, to_flame);
    copy(at->y + at->sources, flame->lagged, at->size - at->sources, to_flame);
}

/* A steady state has a steady marker, and droplets that do not lag. */
static bool begin(equations *at, double strain) {
    sf_flame *flame = at->flame;
    double *log_strain = sf_flame_log_strain(flame, flame->now);
    const double root = exp(0.5 * (log(strain) - *log_strain));
    if (!flame->unsteady) {
        sf_flame_update(flame, flame->now.u);
        sf_flame_sum_sources(flame, flame->lagged);
        marker_transport(at);
        if (!factor_marker(at, 0)) {
            return false;
        }
        memset(flame->marker, 0, flame->points * sizeof(double));
        flame->marker[0] = fabs(flame->now.u[SF_MASS_FLUX]);
        sf_blocks_solve(&at->factors, flame->marker);
    }
    for (size_t i = 0; i < flame->sources * flame->points; ++i) {
        flame->lagged[i] *= i % flame->sources == SF_SOURCE_MOMENTUM ? root * root * root : root;
    }
    *log_strain = log(strain);
    flame->unsteady = true;
    flame->newton.factored = false;
    return true;
}

static bool start(equations *at, sf_dae *dae, double time, double first_step) {
    /* Between nozzles continuity constrains the spread, and two instants restore that. */
    for (int instant = 0; at->flame->given.nozzles && instant < 2; ++instant) {
        sf_flame_time_step(at->flame, &(double){1e-8});
    }
    exchange_state(at, false);
    memset(at->slope, 0, at->size * sizeof(double));
    if (!residual(at, at->y, at->slope, at->scratch)) {
        return false;
    }
    for (size_t i = 0; i < at->size; ++i) {
        at->slope[i] = at->inertia[i] > 0 ? -at->scratch[i] / at->inertia[i] : 0;
    }
    return sf_dae_start(dae, time, first_step);
}

static sf_status march(equations *at, sf_dae *dae, const sf_integration *run, sf_error *error) {
    sf_flame *flame = at->flame;
    const double end = run->duration * run->strain;
    double time = 0;
    bool sound = begin(at, run->strain) && start(at, dae, 0, sf_min(FIRST_STEP * run->strain, end));
    /* A stall is a step that is lost in the rounding of the time. */
    for (int steps = 1, stalls = 0; sound && steps <= MOST_STEPS && stalls < MOST_STALLS; ++steps) {
        SF_TRY(sf_check_interrupt(flame->given.interrupt, error));
        if ((run->observer && !run->observer(run->context, time / run->strain, flame)) ||
            time >= end) {
            return SF_OK;
        }
        if (!run->fixed_mesh && steps % STEPS_A_CHECK == 0 && sf_flame_needs_refining(flame)) {
            sf_flame_refine(flame, flame);
            sound = start(at, dae, time, sf_min(FIRST_STEP * run->strain, end - time));
        }
        const double before = time;
        sound = sound && sf_dae_step(dae, end, &time);
        stalls = time > before ? 0 : stalls + 1;
        if (sound) {
            exchange_state(at, true);
        }
    }
    return SF_UNCONVERGED(error, "the time integration at strain %g 1/s %s at %g s of %g s",
                          run->strain, sound ? "made no headway" : "failed", time / run->strain,
                          run->duration);
}

sf_status sf_flame_integrate(sf_flame *flame, sf_integration run, sf_error *error) {
    if (!flame->chemistry) {
        return SF_REFUSE(error, "mechanism", "a flamelet in time needs a mechanism");
    }
    if (!isfinite(run.strain) || !isfinite(run.duration) || !isfinite(run.tolerance) ||
        run.strain <= 0 || run.duration <= 0 || run.tolerance < 1e-10 || run.tolerance > 1e-2) {
        return SF_REFUSE(error, "",
                         "the strain is %g 1/s, the duration %g s and the tolerance %g; allowed: "
                         "above 0, above 0, and 1e-10 to 0.01",
                         run.strain, run.duration, run.tolerance);
    }
    SF_SCOPED_ARENA(arena);
    const size_t sources = flame->size + flame->points,
                 size =
                     sources + (flame->given.sizes.count > 0 ? flame->sources * flame->points : 0);
    equations at = {.flame = flame,
                    .tolerance = run.tolerance,
                    .sources = sources,
                    .size = size,
                    .y = sf_arena_doubles(&arena, size),
                    .slope = sf_arena_doubles(&arena, size),
                    .inertia = sf_arena_doubles(&arena, size),
                    .scratch = sf_arena_doubles(&arena, size),
                    .transport = sf_blocks_create(&arena, flame->points, 1),
                    .factors = sf_blocks_create(&arena, flame->points, 1),
                    .split = sf_split_create(&arena, flame)};
    if (arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    __attribute__((cleanup(sf_dae_destroy))) sf_dae *dae = NULL;
    SF_TRY(sf_dae_create(
        (sf_dae_system){size, &at, at.y, at.slope, residual, factor, solve, weights}, &dae, error));
    return march(&at, dae, &run, error);
}
