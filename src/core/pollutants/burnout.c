#include "pollutants/burnout.h"

#include "base/error.h"
#include "chemistry/exponential.h"
#include "chemistry/subset.h"
#include "gas/blend.h"
#include "numerics/mesh.h"

#include <string.h>

/* The last three follow from the elements. A mechanism may lack the two before them. */
enum { CO, H2, H, O, OH, HO2, H2O2, O2, H2O, CO2, SPECIES, UNKNOWNS = O2 };

static const struct {
    const char *name;
    double atoms[SF_ELEMENTS];
    double pool; /* twice the moles that vanish as it burns; a peroxide counts as OH does */
} KINDS[] = {{"CO", {1, 0, 1}, 0},     {"H2", {0, 2, 0}, 1},   {"H", {0, 1, 0}, 1.5},
             {"O", {0, 0, 1}, 1},      {"OH", {0, 1, 1}, 0.5}, {"HO2", {0, 1, 2}, 0.5},
             {"H2O2", {0, 2, 2}, 0.5}, {"O2", {0, 0, 2}, 0},   {"H2O", {0, 2, 1}, 0},
             {"CO2", {1, 0, 2}, 0}};

/* The moles of O2, H2O and CO2 that a gas has, beside its burnt state, for a mole of each. */
static const double BESIDE[SPECIES - UNKNOWNS][UNKNOWNS] = {
    {0.5, 0.5, 0.25, -0.5, -0.25, -0.75, -0.5}, {0, -1, -0.5, 0, -0.5, -0.5, -1}, {-1}};

/* Constants are interpolated in their logarithms, along 1 / T, ln p and the burnt fuel. */
enum { TEMPERATURES = 64, PRESSURES = 8, BATHS = 5 };
static const double HOTTEST = 4000, LOWEST = 5e4, HIGHEST = 3e7,
                    BATH[BATHS] = {0, 0.1, 0.27, 0.55, 1};

/* A mole fraction that counts for nothing, and the relative change at which Newton's method ends.
 */
static const double TRACE = 1e-13, TOLERANCE = 1e-3;

struct sf_burnout {
    size_t steps;
    sf_subset_step step[SF_MOST_SUBSET_STEPS];
    double stoichiometric; /* the most fuel that burns, kg/kg */
    double *constant;      /* [T][p][bath][step]: the logarithm, of 1/s */
};

static double molar_mass_of(const double *atoms) {
    double sum = 0;
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        sum += atoms[e] * sf_atomic_mass[e];
    }
    return sum;
}

double sf_burnout_pool(const sf_mechanism *mechanism, const double *Y) {
    double moles = 0;
    for (size_t k = H2; k < UNKNOWNS; ++k) {
        const size_t own = sf_mechanism_find_atoms(mechanism, KINDS[k].atoms);
        moles += own < mechanism->species_count
                     ? KINDS[k].pool * Y[own] / molar_mass_of(KINDS[k].atoms)
                     : 0;
    }
    return moles * molar_mass_of(KINDS[H2].atoms);
}

static sf_status find_steps(const sf_mechanism *mechanism, sf_arena *arena, sf_subset *subset,
                            sf_error *error) {
    subset->count = SPECIES;
    for (size_t k = 0; k < SPECIES; ++k) {
        subset->species[k] = sf_mechanism_find_atoms(mechanism, KINDS[k].atoms);
        if (subset->species[k] == mechanism->species_count && k != HO2 && k != H2O2) {
            return SF_REFUSE(error, "pollutants",
                             "pollutants has 'CO'; that is allowed only with a mechanism that has "
                             "the elementary chemistry of CO and H2, and this one lacks %s",
                             KINDS[k].name);
        }
        subset->species[k] += subset->species[k] == mechanism->species_count; /* no spare slot */
    }
    sf_subset_find(mechanism, arena, subset);
    if (arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    bool burns = false;
    for (size_t j = 0; j < subset->steps && subset->steps <= SF_MOST_SUBSET_STEPS; ++j) {
        burns |= subset->step[j].change[CO] < 0 && subset->step[j].change[OH] < 0;
    }
    return burns ? SF_OK
                 : SF_REFUSE(error, "pollutants",
                             "pollutants has 'CO'; that is allowed only with a mechanism that has "
                             "the step CO + OH = CO2 + H, among at most %d of CO and H2",
                             SF_MOST_SUBSET_STEPS / 2);
}

sf_status sf_burnout_check(const sf_mechanism *mechanism, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_subset subset;
    return find_steps(mechanism, &arena, &subset, error);
}

static void mix_bath(const sf_mechanism *mechanism, const sf_mixture *mixture,
                     const double *oxidiser, double burnt, double *Y) {
    memset(Y, 0, mechanism->species_count * sizeof *Y);
    for (size_t g = SF_O2; g < mixture->count; ++g) {
        size_t k = sf_mechanism_find(mechanism, mixture->gas[g].name);
        k = k < mechanism->species_count
                ? k
                : sf_mechanism_find_atoms(mechanism, mixture->gas[g].atoms);
        if (k < mechanism->species_count) {
            Y[k] = sf_max((1 - burnt) * oxidiser[g] + burnt * mixture->yield[g], 0);
        }
    }
}

sf_status sf_burnout_create(const sf_mechanism *mechanism, const sf_mixture *mixture,
                            const double *oxidiser, sf_arena *arena, const sf_burnout **burnout,
                            sf_error *error) {
    SF_SCOPED_ARENA(work);
    sf_subset subset;
    SF_TRY(find_steps(mechanism, &work, &subset, error));
    const size_t nodes = (size_t)TEMPERATURES * PRESSURES * BATHS;
    sf_burnout *made = sf_arena_take(arena, 1, sizeof *made);
    double *constant = sf_arena_doubles(arena, nodes * subset.steps),
           *Y = sf_arena_doubles(&work, mechanism->species_count + sf_mechanism_scratch(mechanism));
    if (!made || !constant || !Y) {
        return SF_OUT_OF_MEMORY(error);
    }
    made->steps = subset.steps, made->constant = constant;
    made->stoichiometric = oxidiser[SF_O2] / (oxidiser[SF_O2] - mixture->yield[SF_O2]);
    memcpy(made->step, subset.step, sizeof made->step);
    for (size_t node = 0; node < nodes; ++node, constant += subset.steps) {
        const size_t m = node / BATHS % PRESSURES, n = node / BATHS / PRESSURES;
        const double T = 1 / sf_blend(1 / SF_BURNOUT_COLDEST, 1 / HOTTEST,
                                      (double)n / (TEMPERATURES - 1)),
                     p = LOWEST * pow(HIGHEST / LOWEST, (double)m / (PRESSURES - 1));
        mix_bath(mechanism, mixture, oxidiser, BATH[node % BATHS] * made->stoichiometric, Y);
        sf_subset_constants(mechanism, &subset, p, T, Y, Y + mechanism->species_count, constant);
        for (size_t j = 0; j < subset.steps; ++j) {
            constant[j] = log(sf_clip(constant[j] * SF_GAS_CONSTANT * T / p, 1e-60, 1e30));
        }
    }
    *burnout = made;
    return SF_OK;
}

/* The interval of evenly spaced nodes that a fraction of their range lies in, or beyond. */
static size_t locate(double fraction, size_t nodes, double *part) {
    const double place = fraction * (double)(nodes - 1),
                 low = floor(sf_clip(place, 0, (double)nodes - 2));
    *part = place - low;
    return (size_t)low;
}

static void find_constants(const sf_burnout *of, const sf_burnt_gas *gas, double *constant) {
    double part[3];
    const double burnt = sf_clip(gas->burnt / of->stoichiometric, 0, 1);
    const size_t n = locate((1 / SF_BURNOUT_COLDEST - 1 / sf_max(gas->T, SF_BURNOUT_COLDEST)) /
                                (1 / SF_BURNOUT_COLDEST - 1 / HOTTEST),
                            TEMPERATURES, part),
                 m = locate(log(sf_max(gas->p, 1) / LOWEST) / log(HIGHEST / LOWEST), PRESSURES,
                            part + 1),
                 b = sf_mesh_find(BATHS, BATH, burnt, 0);
    part[2] = (burnt - BATH[b]) / (BATH[b + 1] - BATH[b]);
    memset(constant, 0, of->steps * sizeof *constant);
    for (size_t corner = 0; corner < 8; ++corner) {
        const size_t up[] = {corner & 1, corner >> 1 & 1, corner >> 2};
        const double *node =
            of->constant + (((n + up[0]) * PRESSURES + m + up[1]) * BATHS + b + up[2]) * of->steps;
        double weight = 1;
        for (size_t a = 0; a < 3; ++a) {
            weight *= up[a] ? part[a] : 1 - part[a];
        }
        for (size_t j = 0; j < of->steps; ++j) {
            constant[j] += weight * node[j];
        }
    }
    sf_exponentials(of->steps, constant);
}

/* In mole fractions. */
typedef struct {
    const sf_burnout *of;
    double constant[SF_MOST_SUBSET_STEPS];
    double burnt[SPECIES - UNKNOWNS], from[UNKNOWNS], exchange[UNKNOWNS];
    double x[SPECIES + 1];
    double rate[SF_MOST_SUBSET], slope[SPECIES + 1][SF_MOST_SUBSET]; /* [by][of] */
} problem;

/* Fills in the gases that the elements fix. False if one of them has run out. */
static bool complete(const problem *at, double *x) {
    bool sound = true;
    for (size_t b = UNKNOWNS; b < SPECIES; ++b) {
        x[b] = at->burnt[b - UNKNOWNS];
        for (size_t k = 0; k < UNKNOWNS; ++k) {
            x[b] += BESIDE[b - UNKNOWNS][k] * x[k];
        }
        sound &= x[b] > -TRACE;
    }
    x[SPECIES] = 1;
    return sound;
}

static void evaluate(problem *at) {
    memset(at->rate, 0, sizeof at->rate);
    memset(at->slope, 0, sizeof at->slope);
    for (size_t j = 0; j < at->of->steps; ++j) {
        const sf_subset_step *step = at->of->step + j;
        const unsigned char *r = step->reactant;
        const double k = at->constant[j], a = at->x[r[0]], b = at->x[r[1]], c = at->x[r[2]];
        for (size_t i = 0; i < UNKNOWNS; ++i) {
            if (step->change[i]) {
                const double own = k * step->change[i];
                at->rate[i] += own * a * b * c;
                at->slope[r[0]][i] += own * b * c;
                at->slope[r[1]][i] += own * a * c;
                at->slope[r[2]][i] += own * a * b;
            }
        }
    }
}

/* One implicit step in pseudo-time, of the length 1 / damping. False if it is singular. */
static bool correct(const problem *at, double damping, double *change) {
    double a[UNKNOWNS][UNKNOWNS + 1];
    for (size_t i = 0; i < UNKNOWNS; ++i) {
        for (size_t k = 0; k < UNKNOWNS; ++k) {
            a[i][k] = (i == k ? at->exchange[i] + damping : 0) - at->slope[k][i];
            for (size_t b = UNKNOWNS; b < SPECIES; ++b) {
                a[i][k] -= at->slope[b][i] * BESIDE[b - UNKNOWNS][k];
            }
        }
        a[i][UNKNOWNS] = at->rate[i] - at->exchange[i] * (at->x[i] - at->from[i]);
    }
    /* A pivot that is not positive says that chains branch faster than this step can follow. */
    for (size_t k = 0; k < UNKNOWNS; ++k) {
        if (a[k][k] < 1e-30) {
            return false;
        }
        for (size_t i = k + 1; i < UNKNOWNS; ++i) {
            const double factor = a[i][k] / a[k][k];
            for (size_t m = k + 1; m <= UNKNOWNS; ++m) {
                a[i][m] -= factor * a[k][m];
            }
        }
    }
    for (size_t k = UNKNOWNS; k-- > 0;) {
        change[k] = a[k][UNKNOWNS];
        for (size_t m = k + 1; m < UNKNOWNS; ++m) {
            change[k] -= a[k][m] * change[m];
        }
        change[k] /= a[k][k];
    }
    return true;
}

/* Newton's method, with pseudo-transient continuation where it would leave the positive states. */
static bool iterate(problem *at) {
    enum { MOST_STEPS = 400 };
    const double least = at->exchange[H2];
    double damping = 0;
    evaluate(at);
    for (size_t tried = 0; tried < MOST_STEPS && damping < 1e20; ++tried) {
        double change[UNKNOWNS] = {0}, next[SPECIES + 1];
        bool sound = correct(at, damping, change), settled = damping == 0;
        for (size_t k = 0; k < UNKNOWNS; ++k) {
            sound &= change[k] > -2 * at->x[k] - TRACE && change[k] < 1;
            settled &= fabs(change[k]) < TOLERANCE * at->x[k] + TRACE;
            next[k] = sf_max(at->x[k] + change[k], 0.01 * at->x[k]);
        }
        if (!sound || !complete(at, next)) {
            damping = sf_max(4 * damping, least);
            continue;
        }
        memcpy(at->x, next, sizeof next);
        if (settled) {
            return true;
        }
        evaluate(at);
        damping = damping > least ? damping / 3 : 0;
    }
    return false;
}

static double pool_of(const double *x) {
    double sum = 0;
    for (size_t k = H2; k < UNKNOWNS; ++k) {
        sum += KINDS[k].pool * x[k];
    }
    return sum;
}

/* Divides the pool as `memory` does. What arrives brings its own elements, if the gas lacks them.
 */
static void start(problem *at, const double *moles, const double *memory) {
    const double scale = moles[SF_BURNOUT_POOL] / pool_of(memory);
    for (size_t k = 0; k < UNKNOWNS; ++k) {
        at->from[k] = at->x[k] = k == CO ? moles[SF_BURNOUT_CO] : scale * memory[k];
    }
    complete(at, at->x);
    for (size_t b = UNKNOWNS; b < SPECIES; ++b) {
        at->burnt[b - UNKNOWNS] -= sf_min(at->x[b], 0);
    }
    memcpy(at->x, memory, UNKNOWNS * sizeof *memory);
    if (!complete(at, at->x)) {
        memcpy(at->x, at->from, sizeof at->from);
        complete(at, at->x);
    }
}

bool sf_burnout_solve(const sf_burnout *burnout, const sf_burnt_gas *gas, double *memory,
                      sf_burnout_step *step) {
    /* Without a memory, so many solutions find how the pool divides. */
    enum { FIRST_PASSES = 4 };
    const double W = gas->molar_mass,
                 per_kg[] = {W / molar_mass_of(KINDS[CO].atoms),
                             W / molar_mass_of(KINDS[H2].atoms)},
                 moles[] = {step->from[0] * per_kg[0], step->from[1] * per_kg[1]};
    problem at;
    at.of = burnout;
    at.burnt[O2 - UNKNOWNS] = gas->O2 * W / molar_mass_of(KINDS[O2].atoms);
    at.burnt[H2O - UNKNOWNS] = gas->H2O * W / molar_mass_of(KINDS[H2O].atoms);
    at.burnt[CO2 - UNKNOWNS] = gas->CO2 * W / molar_mass_of(KINDS[CO2].atoms);
    find_constants(burnout, gas, at.constant);
    const bool known = pool_of(memory) > 0;
    for (size_t k = 0; k < UNKNOWNS; ++k) {
        at.exchange[k] = step->exchange[k == CO ? SF_BURNOUT_CO : SF_BURNOUT_POOL];
        memory[k] = known     ? memory[k]
                    : k == CO ? moles[SF_BURNOUT_CO]
                              : (k == H2 || k == OH) * (0.5 * moles[SF_BURNOUT_POOL] + TRACE);
    }
    for (size_t pass = 0; pass < (known ? 1 : FIRST_PASSES); ++pass) {
        start(&at, moles, memory);
        if (!iterate(&at)) {
            memset(memory, 0, UNKNOWNS * sizeof *memory);
            return false;
        }
        memcpy(memory, at.x, UNKNOWNS * sizeof *memory);
        memory[OH] += 1e-30;
    }
    const double pool = pool_of(memory);
    double recombination = 0;
    for (size_t k = H2; k < UNKNOWNS; ++k) {
        recombination -= pool_of(at.slope[k]) * at.x[k] / pool;
    }
    step->end[SF_BURNOUT_CO] = at.x[CO] / per_kg[0];
    step->end[SF_BURNOUT_POOL] = pool / per_kg[1];
    step->stiffness[SF_BURNOUT_CO] = sf_max(-at.slope[CO][CO], 0);
    step->stiffness[SF_BURNOUT_POOL] =
        sf_max(recombination, step->stiffness[SF_BURNOUT_CO] * at.x[CO] / pool);
    return true;
}
