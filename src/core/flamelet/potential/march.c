#include "flamelet/potential/march.h"

#include "numerics/scalar.h"

#include <string.h>

enum {
    Z_ = SF_MARCH_Z,
    T_ = SF_MARCH_T,
    SIZE = SF_MARCH_SIZE,
    FLUX_Z = SF_MARCH_FLUX_Z,
    FLUX_T = SF_MARCH_FLUX_T,
    DECAY = SF_MARCH_DECAY
};

/* A profile ends where its fluxes are below this, and droplets end this near the stagnation plane.
 */
static const double NEGLIGIBLE = 1e-9;

/* Evaporation begins once the gas is at least this much warmer than the carrier. One at its boiling
 * point would otherwise evaporate from wherever the march starts, at a rate lost in rounding. */
static const double LEAST_WARMING = 1e-7;

/* What is the same throughout a step. */
typedef struct {
    const sf_potential *problem;
    double lewis, vapour,
        heat; /* the last two are the sources of Z and T for each unit of beta a */
    double T_boil, transfer;
    bool evaporating;
} zone;

static double conductivity(const sf_potential *problem, double T) {
    return problem->gamma > 0
               ? pow(sf_max(T * SF_MARCH_KELVIN / problem->T_oxidiser, 0.01), problem->gamma)
               : 1;
}

static double onset(const sf_potential *problem) {
    return sf_max(problem->T_boil / SF_MARCH_KELVIN,
                  problem->T_fuel / SF_MARCH_KELVIN + LEAST_WARMING);
}

static zone zone_of(const sf_march_point *at) {
    const sf_potential *p = at->problem;
    const double sensible =
        (p->heat_capacity * p->T_boil - p->latent_heat) / sf_potential_energy(p);
    return (zone){.problem = p,
                  .lewis = at->rich ? p->lewis_fuel : p->lewis_oxygen,
                  .vapour = p->spray_parameter / (1 + p->strength),
                  .heat = p->spray_parameter * sf_potential_kelvin(p) / SF_MARCH_KELVIN *
                          (sensible + (at->rich ? 0 : sf_potential_heat(p))),
                  .T_boil = p->T_boil / SF_MARCH_KELVIN,
                  .transfer = p->heat_capacity * SF_MARCH_KELVIN / p->latent_heat,
                  .evaporating = at->boiling && at->y[SIZE] > 0 && at->eta < 0};
}

static inline void slopes(const void *context, double eta, const double *y, double *slope) {
    const zone *in = context;
    const sf_potential *problem = in->problem;
    const double resistance = 1 / conductivity(problem, y[T_]);
    const double decay = sf_clip(y[DECAY], -20, 20), of_T = exp(-decay),
                 of_Z = in->lewis == 1 ? of_T : exp(-in->lewis * decay);
    slope[Z_] = y[FLUX_Z] * of_Z * resistance;
    slope[T_] = y[FLUX_T] * of_T * resistance;
    slope[DECAY] = eta * resistance;
    slope[SIZE] = slope[FLUX_Z] = slope[FLUX_T] = 0;
    if (in->evaporating) {
        const double beta =
            problem->beta_factor * log(1 + sf_max(in->transfer * (y[T_] - in->T_boil), -0.5));
        const double rate = beta * sf_potential_radius(problem, y[SIZE]);
        slope[SIZE] = 2 * beta / eta;
        slope[FLUX_Z] = -in->vapour * rate / of_Z;
        slope[FLUX_T] = -in->heat * rate / of_T;
    }
}

static void advance(const zone *in, const sf_march_point *from, double length, sf_rk_step *step) {
    sf_rk_advance(slopes, in, from->eta, from->y, length, step);
}

static void arrive(const zone *in, double length, const double *y, sf_march_point *at) {
    const double decay = sf_clip(y[DECAY], -20, 20);
    memcpy(at->y, y, sizeof at->y);
    at->eta += length;
    at->y[FLUX_Z] *= exp(-in->lewis * decay);
    at->y[FLUX_T] *= exp(-decay);
    at->y[DECAY] = 0;
    if (at->y[SIZE] < 0 || (in->evaporating && at->eta > -NEGLIGIBLE)) {
        at->y[SIZE] = 0;
    }
}

sf_march_point sf_march_within(const sf_march_point *from, double eta) {
    const zone in = zone_of(from);
    sf_march_point at = *from;
    sf_rk_step step;
    slopes(&in, at.eta, at.y, step.slope[0]);
    advance(&in, &at, eta - at.eta, &step);
    arrive(&in, eta - at.eta, step.y, &at);
    return at;
}

/* The share of a step after which unknown k reaches `level`, on the cubic through its ends. */
static double crossing(const sf_march_point *from, const sf_rk_step *step, double length, size_t k,
                       double level) {
    const double rise = step->y[k] - from->y[k], first = length * step->slope[0][k] - rise,
                 last = length * step->slope[SF_RK_STAGES - 1][k] - rise;
    double low = 0, high = 1;
    for (int halving = 0; halving < 24; ++halving) {
        const double t = 0.5 * (low + high);
        const double value = from->y[k] + t * (rise + (1 - t) * (first * (1 - t) - last * t));
        *((value > level) == (step->y[k] > level) ? &high : &low) = t;
    }
    return high;
}

/* The jump in the flux of T for each unit of the flux of Z. */
static double heat_of_flame(const sf_potential *problem) {
    return sf_potential_heat(problem) * (1 + problem->strength) * sf_potential_kelvin(problem) /
           SF_MARCH_KELVIN;
}

/* Takes the step, but stops at the flame or the boiling point. Returns whether it met the flame. */
static bool accept(const zone *in, double length, sf_rk_step *step, sf_march_point *at) {
    const sf_potential *problem = at->problem;
    const double level[] = {[Z_] = 1 / (1 + problem->strength), [T_] = onset(problem)};
    const bool met[] = {[Z_] = (step->y[Z_] > level[Z_]) != at->rich,
                        [T_] = (step->y[T_] > level[T_]) != at->boiling && at->y[SIZE] > 0 &&
                               at->eta < 0};
    if (!met[Z_] && !met[T_]) {
        arrive(in, length, step->y, at);
        return false;
    }
    const double share[] = {met[Z_] ? crossing(at, step, length, Z_, level[Z_]) : 2,
                            met[T_] ? crossing(at, step, length, T_, level[T_]) : 2};
    const size_t k = share[Z_] < share[T_] ? Z_ : T_;
    length *= share[k];
    advance(in, at, length, step);
    const double *slope = step->slope[SF_RK_STAGES - 1], short_by = level[k] - step->y[k];
    const double rest = fabs(short_by) < 0.01 * length * fabs(slope[k]) ? short_by / slope[k] : 0;
    for (size_t i = 0; i < SF_RK_WIDTH; ++i) {
        step->y[i] += rest * slope[i];
    }
    arrive(in, length + rest, step->y, at);
    if (k == T_) {
        at->boiling = !at->boiling;
        return false;
    }
    at->y[FLUX_T] += (at->rich ? 1 : -1) * at->y[FLUX_Z] * heat_of_flame(problem);
    at->rich = !at->rich;
    return true;
}

/* The error functions are exact while the conductivity is constant and nothing evaporates or burns.
 * A path begins further out, where they are negligible. */
static sf_march_point start(const sf_potential *problem, const double *amplitude, bool whole) {
    const double T = problem->T_fuel / SF_MARCH_KELVIN, kappa = conductivity(problem, T);
    const double lewis[] = {problem->lewis_fuel, 1};
    const double room[] = {whole ? NEGLIGIBLE : problem->strength / (1 + problem->strength),
                           whole || problem->gamma > 0 ? NEGLIGIBLE : onset(problem) - T};
    sf_march_point at = {problem, true, false, -1, {1, T}};
    for (size_t k = Z_; k <= T_; ++k) {
        const double folds = log(1 + (fabs(amplitude[k]) + whole) / room[k]);
        at.eta = sf_min(at.eta, -sqrt(2 * folds * kappa / lewis[k]));
    }
    at.y[SIZE] = 1 + 0.5 * problem->stokes;
    for (size_t k = Z_; k <= T_; ++k) {
        const double scale = sqrt(lewis[k] / kappa), place = sf_max(scale * at.eta, -30);
        at.y[k] += amplitude[k] * sf_normal_integral(place);
        at.y[FLUX_Z + k] = amplitude[k] * kappa * scale * sf_normal_density(place);
    }
    return at;
}

static double error_of(const sf_rk_step *step, const sf_march_point *from) {
    /* Upstream, convection amplifies the fluxes, so their errors count relatively. */
    double error = 1e-100;
    for (size_t k = Z_; k <= SIZE; ++k) {
        error = sf_max(error, fabs(step->error[k]));
    }
    for (size_t k = FLUX_Z; k <= FLUX_T; ++k) {
        error = sf_max(error, fabs(step->error[k]) /
                                  sf_clip(fabs(from->y[FLUX_T]) + fabs(from->y[k]), NEGLIGIBLE, 1));
    }
    return sf_max(error, fabs(step->error[DECAY]));
}

/* How far the droplets get at their present rate, or to the stagnation plane. */
static double life_of(const sf_march_point *at, const double *slope) {
    return at->y[SIZE] < slope[SIZE] * at->eta ? at->y[SIZE] / -slope[SIZE] : -at->eta;
}

/* The radius ends in a square root. Steps approach that geometrically, and the last of the vapour
 * is added in closed form. */
static bool finish_droplets(const double *slope, double tolerance, sf_march_point *at) {
    const double life = life_of(at, slope);
    if (life == -at->eta || (fabs(slope[FLUX_Z]) + fabs(slope[FLUX_T])) * life * life > tolerance ||
        life > 1e-2) {
        return false;
    }
    at->y[FLUX_Z] += slope[FLUX_Z] * life * 2 / 3;
    at->y[FLUX_T] += slope[FLUX_T] * life * 2 / 3;
    at->y[SIZE] = 0;
    return true;
}

/* Steps of a few e-foldings keep the tails' digits, which Z_C needs. */
static double longest_step(const zone *in, const sf_march_point *at, const double *slope,
                           double resistance) {
    const double tail = 2 / (sf_max(in->lewis, 1) * resistance * (fabs(at->eta) + 1));
    return in->evaporating ? sf_min(tail, 0.6 * life_of(at, slope)) : tail;
}

double sf_march_tail(const sf_march_point *at, size_t k) {
    const double kappa = conductivity(at->problem, at->y[T_]),
                 scale = sqrt((k == Z_ ? zone_of(at).lewis : 1) / kappa),
                 place = sf_min(scale * at->eta, 30);
    return -at->y[FLUX_Z + k] / (kappa * scale) * sf_normal_integral(-place) /
           sf_normal_density(place);
}

bool sf_march(const sf_potential *problem, const double amplitude[2], double tolerance,
              double miss[2], sf_march_path *path) {
    sf_march_point at = start(problem, amplitude, path != NULL);
    const double end = path ? NEGLIGIBLE : problem->gamma > 0 ? sqrt(tolerance) : 1e-2;
    double length = 0.1;
    for (size_t count = 0; count < SF_MARCH_MOST_STEPS; ++count) {
        if (path) {
            path->point[count] = at;
            path->count = count + 1;
        }
        const zone in = zone_of(&at);
        const double kappa = conductivity(problem, at.y[T_]),
                     flux = sf_max(fabs(at.y[FLUX_Z]), fabs(at.y[FLUX_T]));
        if (flux > 1e6 || fabs(at.y[T_]) > 1e4 || at.eta > 60) {
            return false;
        }
        if (at.eta > 1 && flux < (at.rich ? NEGLIGIBLE : end)) {
            for (size_t k = Z_; k <= T_; ++k) {
                miss[k] = at.y[k] - sf_march_tail(&at, k);
            }
            miss[T_] -= problem->T_oxidiser / SF_MARCH_KELVIN +
                        heat_of_flame(problem) * sf_min(miss[Z_], 1 / (1 + problem->strength));
            return true;
        }
        sf_rk_step step;
        slopes(&in, at.eta, at.y, step.slope[0]);
        if (in.evaporating && finish_droplets(step.slope[0], tolerance, &at)) {
            continue;
        }
        length = sf_min(length, longest_step(&in, &at, step.slope[0], 1 / kappa));
        advance(&in, &at, length, &step);
        double error = error_of(&step, &at) / tolerance;
        while (error > 1 && length > 1e-13) {
            length *= sf_max(0.8 * pow(error, -0.25), 0.1);
            advance(&in, &at, length, &step);
            error = error_of(&step, &at) / tolerance;
        }
        if (accept(&in, length, &step, &at) && path) {
            path->eta_flame = at.eta;
        }
        length *= sf_min(0.85 * pow(error, -0.2), 5);
    }
    return false;
}
