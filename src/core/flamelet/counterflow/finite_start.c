/* A steady flame with finite rates: by Newton's method, by time steps, and from no guess at all. */
#include "flamelet/counterflow/finite.h"

#include "base/error.h"
#include "flamelet/counterflow/solve.h"
#include "flamelet/result.h"
#include "numerics/mesh.h"

#include <string.h>

enum {
    T_ = SF_ENERGY,
    Y_ = SF_SPECIES,
    FIRST_POINTS = 48,
    DENSE_SPRAY_POINTS = 140,
    STEPS_A_MESH = 8,
    PATIENCE = 100,
    MOST_TIME_STEPS = 600
};

/* In seconds: short enough for the first radicals. */
static const double FIRST_STEP = 1e-6;

/* In flow times. By then only a stable state is left, and Newton's method may finish. */
static const double LONG_STEP = 8;

/* Of each radical in a flame that is seeded, in kmol/kg. */
static const double SEED = 2e-5;

/* A carrier that holds oxygen is left unburnt up to this eta. */
static const double PREMIXED_FRONT = -2;

bool sf_flame_newton(sf_flame *flame, bool hold_peak, double tolerance) {
    const sf_constraint peak = {sf_flame_hottest(flame, flame->now), 0, hold_peak};
    flame->unsteady = false;
    return sf_newton_solve(&flame->newton, (sf_newton_options){tolerance, 80, 30, 8, peak},
                           flame->now.u);
}

bool sf_flame_time_step(sf_flame *flame, double *time_step) {
    flame->time_step = *time_step;
    const bool taken = sf_newton_time_step(&flame->newton, time_step, flame->now.u);
    flame->time_step = 0;
    if (taken) {
        sf_flame_sum_sources(flame, flame->lagged);
    }
    return taken;
}

/* Newton's method, before and after refining the mesh. If it fails, the state is as it was. */
static bool polish(sf_flame *flame) {
    const bool burns = sf_flame_burns(flame);
    sf_flame_copy(flame, flame->now, flame->saved);
    if (sf_flame_newton(flame, false, SF_PATH_TOLERANCE)) {
        sf_flame_refine(flame, flame);
        if (sf_flame_newton(flame, false, SF_PATH_TOLERANCE) && sf_flame_burns(flame) == burns) {
            return true;
        }
        double *sums = flame->newton.trial;
        sf_mesh_interpolate(flame->points, flame->now.x, flame->lagged, flame->sources,
                            flame->points, flame->saved.x, sums);
        memcpy(flame->lagged, sums, flame->points * flame->sources * sizeof *sums);
    }
    sf_flame_copy(flame, flame->saved, flame->now);
    return false;
}

sf_outcome sf_flame_relax(sf_flame *flame, double time_step, bool until_steady) {
    flame->unsteady = false;
    sf_flame_update(flame, flame->now.u);
    sf_flame_sum_sources(flame, flame->lagged);
    for (int step = 1, taken = 0;
         step <= MOST_TIME_STEPS && time_step > 1e-12 && !sf_is_interrupted(flame->given.interrupt);
         ++step) {
        taken += sf_flame_time_step(flame, &time_step);
        if (!until_steady && !sf_flame_burns(flame)) {
            return SF_GOES_OUT;
        }
        /* A spray flame may oscillate about its steady state for ever. */
        if (time_step > LONG_STEP || step % PATIENCE == 0) {
            if (polish(flame)) {
                return sf_flame_burns(flame) ? SF_BURNS : SF_GOES_OUT;
            }
            time_step = sf_min(time_step, LONG_STEP / 20);
            taken = STEPS_A_MESH;
        }
        if (taken == STEPS_A_MESH) {
            sf_flame_refine(flame, flame);
            taken = 0;
        }
    }
    return SF_UNDECIDED;
}

sf_outcome sf_flame_converge(sf_flame *flame, double tolerance) {
    const bool burns = sf_flame_burns(flame);
    sf_flame_copy(flame, flame->now, flame->saved);
    if (sf_flame_newton(flame, false, tolerance) && sf_flame_burns(flame) == burns) {
        return burns ? SF_BURNS : SF_GOES_OUT;
    }
    sf_flame_copy(flame, flame->saved, flame->now);
    const sf_outcome outcome = sf_flame_relax(flame, 1e-4, true);
    return outcome != SF_UNDECIDED && sf_flame_newton(flame, false, tolerance) ? outcome
                                                                               : SF_UNDECIDED;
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

/* Droplets that evaporated in burnt gas leave more vapour than the restored carrier can hold, and
 * it would condense on them at once. */
static void remove_excess_vapour(const sf_streams *streams, double T, double *Y) {
    const sf_mixture *mixture = &streams->mixture;
    const double log_X =
        sf_liquid_value(&streams->liquid, SF_LOG_PRESSURE, sf_min(T, streams->liquid.T_max), NULL) -
        log(streams->pressure);
    const double X = exp(sf_clip(log_X, -200, 0)), mass = mixture->gas[SF_FUEL].molar_mass;
    double others = 0;
    for (size_t g = SF_FUEL + 1; g < mixture->count; ++g) {
        others += Y[g] / mixture->gas[g].molar_mass;
    }
    if (X > 0.99 || Y[SF_FUEL] > 0.99) {
        return;
    }
    const double vapour = others * mass * X / (1 - X), rest = 1 - Y[SF_FUEL];
    const double most = sf_max(vapour / (vapour + rest), streams->carrier.Y[SF_FUEL]);
    if (Y[SF_FUEL] > most) {
        for (size_t g = 0; g < mixture->count; ++g) {
            Y[g] = g == SF_FUEL ? most : Y[g] * (1 - most) / rest;
        }
    }
}

/* The vapours of a liquid blend keep their proportions, and are together worth `fuel`. */
static void take_over_vapours(const sf_flamelet *simple, const sf_flame *flame, size_t i,
                              double fuel, double *Y) {
    const sf_liquid_blend *liquids = flame->liquids;
    double worth = 0, sum = 0;
    for (size_t c = 0; c < liquids->count; ++c) {
        const sf_liquid_part *part = liquids->part + c;
        Y[flame->vapour[c]] =
            sf_result_species(simple, part->vapour.name)[i] + 1e-12 * part->in_stream[0];
        worth += part->worth * Y[flame->vapour[c]];
    }
    for (size_t c = 0; c < liquids->count; ++c) {
        Y[flame->vapour[c]] *= fuel / worth;
    }
    for (size_t k = 0; k < flame->species; ++k) {
        sum += Y[k];
    }
    for (size_t k = 0; k < flame->species; ++k) {
        Y[k] /= sum;
    }
}

static void take_over(const sf_flamelet *simple, sf_flame *flame) {
    const sf_streams *streams = flame->given.streams;
    const sf_mixture *mixture = &streams->mixture;
    const double *T = sf_flamelet_profile(simple, "T"), *eta = sf_flamelet_profile(simple, "eta");
    for (size_t i = 0; i < flame->points; ++i) {
        const double *seed = simple->seed + i * simple->seed_width;
        double *u = flame->now.u + i * flame->stride, Y[SF_MOST_SPECIES] = {0};
        flame->now.x[i] = seed[0];
        memcpy(u, seed + 1, T_ * sizeof *u);
        for (size_t g = 0; g < mixture->count; ++g) {
            Y[g] = sf_flamelet_profile(simple, mixture->gas[g].name)[i];
        }
        u[T_] = restore_carrier(streams, eta[i], T[i], Y) / SF_T_SCALE;
        if (flame->given.loading > 0 && SF_T_SCALE * u[T_] < T[i] - 1) {
            remove_excess_vapour(streams, SF_T_SCALE * u[T_], Y);
        }
        u[SF_SPREAD] *= sqrt(SF_T_SCALE * u[T_] / T[i]);
        for (size_t g = 0; g < mixture->count; ++g) {
            for (size_t part = 0; part < sf_chemistry_parts(streams, g); ++part) {
                double fraction = 0;
                const size_t k = sf_chemistry_part(streams, g, part, &fraction);
                u[Y_ + k] = fraction * Y[g];
            }
        }
        if (flame->liquids) {
            take_over_vapours(simple, flame, i, Y[SF_FUEL], u + Y_);
        }
    }
}

void sf_flame_restore_continuity(sf_flame *flame) {
    const size_t n = flame->stride;
    double *u = flame->now.u + SF_MASS_FLUX, *residual = flame->newton.residual + SF_MASS_FLUX,
           change = 0;
    sf_flame_residual(flame, flame->now.u, flame->newton.residual);
    for (size_t i = flame->points - 1; !flame->given.nozzles && i-- > 0;) {
        change += residual[i * n];
        u[i * n] += change;
    }
}

/* The edge of a dense, fine spray may need more points than the first mesh has. */
static sf_status solve_simple(sf_two_way simple, sf_flamelet **solved, sf_error *error) {
    simple.points = simple.points < FIRST_POINTS ? simple.points : FIRST_POINTS;
    const sf_status status = sf_fast_solve(&simple, NULL, solved, error);
    simple.points = DENSE_SPRAY_POINTS;
    return status == SF_NOT_CONVERGED ? sf_fast_solve(&simple, NULL, solved, error) : status;
}

/* Puts H, O and OH into the hottest gas. */
static void seed_radicals(sf_flame *flame) {
    const sf_mechanism *mechanism = &flame->chemistry->mechanism;
    const double peak = flame->now.u[sf_flame_hottest(flame, flame->now)];
    for (size_t k = 0; k < flame->species; ++k) {
        const double *atoms = mechanism->species[k].atoms;
        const bool radical = atoms[SF_CARBON] + atoms[SF_NITROGEN] == 0 &&
                             sf_max(atoms[SF_HYDROGEN], atoms[SF_OXYGEN]) == 1;
        for (size_t i = 0; radical && i < flame->points; ++i) {
            double *u = flame->now.u + i * flame->stride;
            u[Y_ + k] += SEED * mechanism->species[k].molecule.molar_mass *
                         sf_max(1 - 4 * (1 - u[T_] / peak), 0);
        }
    }
}

static sf_status start(sf_flame *flame, double strain, bool lit, bool seeded, sf_outcome *outcome,
                       sf_error *error) {
    SF_SCOPED_FLAME sf_flame *first = NULL;
    sf_two_way simple = sf_two_way_at_strain(&flame->given, strain);
    simple.reaction = lit ? &sf_reaction_fast : &sf_reaction_none;
    simple.points = flame->points;
    sf_flamelet *solved = NULL;
    SF_TRY(solve_simple(simple, &solved, error));
    const sf_status created = sf_flame_create(&flame->given, solved->points, &first, error);
    if (created != SF_OK) {
        sf_flamelet_destroy(solved);
        return created;
    }
    first->frozen = flame->frozen;
    take_over(solved, first);
    sf_flamelet_destroy(solved);
    *sf_flame_log_strain(first, first->now) = log(strain);
    if (seeded) {
        seed_radicals(first);
    }
    sf_flame_restore_continuity(first);
    *outcome = lit ? sf_flame_relax(first, FIRST_STEP * strain, false) : SF_GOES_OUT;
    sf_flame_refine(first, flame);
    if (lit && *outcome == SF_GOES_OUT) {
        return SF_OK;
    }
    const bool steady =
        *outcome != SF_UNDECIDED && sf_flame_newton(flame, false, SF_PATH_TOLERANCE);
    if (!steady || sf_flame_burns(flame) != lit) {
        sf_flame_refine(first, flame);
        *outcome = sf_flame_relax(flame, 10 * FIRST_STEP * strain, !lit);
    }
    return *outcome != SF_UNDECIDED
               ? SF_OK
               : SF_UNCONVERGED(
                     error,
                     "at strain %g 1/s the gas neither reached a steady state nor was extinguished",
                     strain);
}

/* Long time steps can damp the growth of the first radicals, and so put out a cool flame that would
 * burn. It gets a second chance with some. */
sf_status sf_flame_start(sf_flame *flame, double strain, bool lit, sf_outcome *outcome,
                         sf_error *error) {
    SF_TRY(start(flame, strain, lit, false, outcome, error));
    if (!lit || *outcome != SF_GOES_OUT) {
        return SF_OK;
    }
    const sf_status status = start(flame, strain, lit, true, outcome, NULL);
    return status == SF_OK ? SF_OK : start(flame, strain, lit, false, outcome, error);
}

sf_status sf_flame_mix(const sf_two_way *problem, sf_flame **flame, sf_error *error) {
    if (problem->reaction) {
        return SF_REFUSE(error, "mechanism", "a flamelet in time needs a mechanism");
    }
    SF_TRY(sf_flame_create(problem, problem->points, flame, error));
    sf_outcome outcome = SF_UNDECIDED;
    (*flame)->frozen = true;
    SF_TRY(sf_flame_start(*flame, problem->strain, false, &outcome, error));
    sf_flame_refine(*flame, *flame);
    outcome = sf_flame_converge(*flame, SF_FINAL_TOLERANCE);
    (*flame)->frozen = (*flame)->newton.factored = false;
    return outcome != SF_UNDECIDED
               ? SF_OK
               : SF_UNCONVERGED(error, "the mixing layer of strain %g 1/s did not converge",
                                problem->strain);
}
