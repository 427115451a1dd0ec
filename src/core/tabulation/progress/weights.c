/* The weights of the progress variable, after Ihme, Shunn and Zhang (2012): they minimise its
 * non-monotonicity in reactors and in an igniting flamelet. docs/theory/progress.md gives the cost
 * function. */
#include "base/error.h"
#include "flamelet/counterflow/unsteady.h"
#include "tabulation/origin.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* The main products, and what the first stage of ignition makes. */
static const char *const CANDIDATES[] = {"H2O", "CO2", "CO", "H2", "CH2O", "HO2"};

/* The reactors' equivalence ratios. One that does not ignite by itself is heated. */
static const double RATIOS[] = {0.5, 1, 1.5, 2.5};
static const double HEATED = 1200; /* K */

/* The flamelet's strain times that delay: it ignites, and diffusion then moves its rich side as
 * fast as chemistry does. It is followed for so many flow times, and ends with the steady flame. */
static const double STRAIN = 0.25, FLOW_TIMES = 10;

/* A fall beyond this fraction of its range outweighs all else. */
static const double MOST_FALL = 0.015;

enum { MOST = 6, REACTORS = 4, STEPS = 1500, FLAMELET_STEPS = 6000 };

typedef struct {
    size_t count;
    double time[STEPS], T[STEPS], Y[STEPS][MOST];
} history;

typedef struct {
    size_t count, species[MOST];
    const sf_manifold *of;
    double Z[REACTORS], delay;            /* the shortest of a reactor that ignites by itself [s] */
    history reactor[2 * REACTORS], *open; /* and then the same mixtures in a flamelet */
    size_t steps;
} search;

/* A step is kept if anything has changed by about a hundredth. */
static bool observe(void *context, double time, const sf_reacting_gas *gas) {
    const search *at = context;
    history *kept = at->open;
    const size_t last = kept->count - (kept->count > 0);
    bool changed = kept->count == 0 || fabs(gas->T - kept->T[last]) > 5;
    for (size_t m = 0; m < at->count; ++m) {
        changed |= fabs(gas->Y[at->species[m]] - kept->Y[last][m]) > 1e-3;
    }
    if (kept->count < STEPS && (changed || time > 1.05 * kept->time[last] + 1e-7)) {
        kept->time[kept->count] = time;
        kept->T[kept->count] = gas->T;
        for (size_t m = 0; m < at->count; ++m) {
            kept->Y[kept->count][m] = gas->Y[at->species[m]];
        }
        ++kept->count;
    }
    return kept->count < STEPS;
}

static bool observe_flamelet(void *context, double time, sf_flame *flame) {
    search *at = context;
    double row[SF_ROW_SIZE], before = 0, *Y = flame->scratch;
    sf_flame_update_gas(flame, flame->now.u);
    for (size_t i = flame->points, r = 0; i-- > 0 && r < REACTORS;) {
        const sf_node *node = flame->node + i, *last = node + (i + 1 < flame->points);
        sf_manifold_sample(
            at->of,
            &(sf_reacting_gas){node->gas.T, node->density, node->Y, node->h, node->production},
            row);
        const double Z = sf_extra(at->of, row)[SF_ROW_Z];
        for (; r < REACTORS && Z > at->Z[r]; ++r) {
            const double part = (at->Z[r] - before) / (Z - before);
            for (size_t m = 0; m < at->count; ++m) {
                Y[at->species[m]] =
                    sf_blend(last->Y[at->species[m]], node->Y[at->species[m]], part);
            }
            at->open = at->reactor + REACTORS + r;
            observe(at, time, &(sf_reacting_gas){sf_blend(last->gas.T, node->gas.T, part), .Y = Y});
        }
        before = Z;
    }
    return ++at->steps < FLAMELET_STEPS;
}

static double progress_at(const search *at, const history *kept, const double *weight, size_t i) {
    double sum = 0;
    for (size_t m = 0; m < at->count; ++m) {
        sum += weight[m] * (kept->Y[i][m] - kept->Y[0][m]);
    }
    return sum;
}

/* At least 1, which it is if the temperature is linear in the progress. A change of temperature
 * that the progress hides counts 50 times, as does a fall, or a hidden part of a reactor's delay.
 * In a flamelet, a point also waits because diffusion takes what it makes, whatever the weights. */
static double cost_of(const search *at, const history *kept, const double *weight) {
    double top = 1e-30, hottest = kept->T[0] + 1, delay = 0, cost = 0, reached = 0, fall = 0;
    for (size_t i = 0; i < kept->count; ++i) {
        top = sf_max(top, progress_at(at, kept, weight, i));
        hottest = sf_max(hottest, kept->T[i]);
    }
    for (size_t i = 0; kept < at->reactor + REACTORS && i < kept->count &&
                       kept->T[i] < 0.5 * (kept->T[0] + hottest);
         ++i) {
        delay = kept->time[i];
    }
    for (size_t i = 1; i < kept->count; ++i) {
        const double c = progress_at(at, kept, weight, i) / top, gain = sf_max(c - reached, 0),
                     rise = fabs(kept->T[i] - kept->T[i - 1]) / (hottest - kept->T[0]);
        cost += sf_square(rise) / (gain + 0.02 * rise + 1e-30);
        cost += gain == 0 && delay > 0 && kept->time[i] <= delay
                    ? 50 * (kept->time[i] - kept->time[i - 1]) / delay
                    : 0;
        reached += gain;
        fall = sf_max(fall, reached - c);
    }
    return cost + 50 * fall + 1000 * sf_max(fall - MOST_FALL, 0);
}

static double total_cost(const search *at, const double *weight) {
    double cost = 0;
    for (size_t r = 0; r < 2 * (size_t)REACTORS; ++r) {
        cost += cost_of(at, at->reactor + r, weight);
    }
    return cost;
}

/* Weights stay on a ladder, so that rounding cannot give another machine other ones. */
static void optimise(const search *at, double *weight) {
    static const double ladder[] = {0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.4, 2, 3, 5, 10, 20};
    double least = total_cost(at, weight);
    for (bool better = true; better;) {
        better = false;
        for (size_t m = 1; m < at->count; ++m) {
            for (size_t rung = 0; rung < sizeof ladder / sizeof *ladder; ++rung) {
                const double before = weight[m];
                weight[m] = ladder[rung];
                const double cost = total_cost(at, weight);
                weight[m] = cost < 0.99 * least ? weight[m] : before;
                better |= cost < 0.99 * least;
                least = cost < 0.99 * least ? cost : least;
            }
        }
    }
}

static sf_status run_reactors(const sf_manifold *of, search *at, sf_arena *arena, sf_error *error) {
    const size_t count = of->mechanism->species_count;
    sf_mixed_gas gas = {.Y = sf_arena_doubles(arena, 3 * count)};
    if (!gas.Y) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t r = 0; r < REACTORS; ++r) {
        const double Z = at->Z[r] =
            sf_min(RATIOS[r] * of->table->scale.flame, 0.9 * of->Z.at[of->Z.count - 1]);
        at->open = at->reactor + r;
        for (int heated = 0; heated < 2; ++heated) {
            sf_manifold_mix(of, !sf_is_spray(of), Z, &gas, gas.Y + count);
            const double start = gas.T = sf_max(gas.T, heated * HEATED);
            at->open->count = 0;
            SF_TRY(sf_reactor_integrate(of->mechanism, of->streams->pressure, false, of->wait,
                                        &gas.T, gas.Y, observe, at, error));
            for (size_t i = 0; !heated && i < at->open->count; ++i) {
                at->delay =
                    at->open->T[i] > start + 300 ? sf_min(at->delay, at->open->time[i]) : at->delay;
            }
            heated += gas.T > start + 300;
        }
    }
    return SF_OK;
}

/* Rich gas that has ignited goes on to take up the flame's products, which no reactor shows. A
 * flamelet that stops converging counts as far as it has got. */
static sf_status run_flamelet(search *at, sf_error *error) {
    const sf_manifold *of = at->of;
    const double strain = sf_min(STRAIN / at->delay, SF_HIGHEST_STRAIN);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    sf_two_way problem;
    if (strain < of->input->strainMin) {
        return SF_OK;
    }
    SF_TRY(
        sf_two_way_read(of->input, of->streams, strain, of->plan.nominal_loading, &problem, error));
    sf_status status = sf_flame_mix(&problem, &flame, error);
    status = status == SF_OK
                 ? sf_flame_integrate(flame,
                                      (sf_integration){strain, FLOW_TIMES / strain, 1e-3, false,
                                                       observe_flamelet, at},
                                      error)
                 : status;
    if (status == SF_OK && sf_flame_burns(flame) &&
        sf_flame_converge(flame, SF_PATH_TOLERANCE) == SF_BURNS) {
        observe_flamelet(at, FLOW_TIMES / strain, flame);
    }
    return status == SF_NOT_CONVERGED ? SF_OK : status;
}

static sf_status choose(sf_manifold *of, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    search *at = sf_arena_take(&arena, 1, sizeof *at);
    if (!at) {
        return SF_OUT_OF_MEMORY(error);
    }
    const sf_chemistry *chemistry = of->streams->chemistry;
    double weight[MOST];
    for (size_t m = 0; m < MOST; ++m) {
        const size_t k = sf_names_find(sf_chemistry_names(of->mechanism), sf_name(CANDIDATES[m]));
        /* A fuel is no product. */
        if (k < of->mechanism->species_count && k != chemistry->species[SF_FUEL] &&
            (m < 2 || chemistry->carrier[k] == 0)) {
            weight[at->count] = 1;
            at->species[at->count++] = k;
        }
    }
    at->of = of, at->delay = HUGE_VAL;
    SF_TRY(run_reactors(of, at, &arena, error));
    SF_TRY(run_flamelet(at, error));
    optimise(at, weight);
    for (size_t m = 0; m < at->count; ++m) {
        of->weight[at->species[m]] = weight[m];
    }
    return SF_OK;
}

/* Weights of inert gases, reactants or intermediates alone cannot tell burnt gas from unburnt. */
static sf_status check_gain(const sf_manifold *at, sf_error *error) {
    const sf_mixture *mixture = &at->streams->mixture;
    double gain = 0;
    for (size_t g = 0; g < mixture->count; ++g) {
        const size_t k = at->streams->chemistry->species[g];
        gain += k < at->mechanism->species_count ? at->weight[k] * mixture->yield[g] : 0;
    }
    return gain > 0 ? SF_OK
                    : SF_REFUSE(error, "progressWeights",
                                "progressWeights is '%.200s', a sum that does not grow as the fuel "
                                "burns; allowed: weights with a final product, such as H2O:1",
                                sf_table_setting(at->table, "progressWeights"));
}

sf_status sf_manifold_weigh(sf_manifold *at, sf_error *error) {
    const sf_list *given = &at->input->progressWeights;
    const sf_chemistry *chemistry = at->streams->chemistry;
    const sf_communicator *comm = at->family->workers.comm;
    const size_t count = at->mechanism->species_count;
    sf_status status = given->count == 0 && sf_comm_is_master(comm) ? choose(at, error) : SF_OK;
    for (size_t i = 0, k = 0; status == SF_OK && i < given->count; ++i) {
        status =
            sf_chemistry_find(at->input, chemistry, "progressWeights", given->name[i], &k, error);
        at->weight[status == SF_OK ? k : 0] = given->value[i];
    }
    SF_TRY(sf_comm_agree(comm, status, error));
    sf_comm_or(comm, at->weight, count * sizeof *at->weight, true);
    char text[SF_LIST_SIZE * (SF_NAME_SIZE + 16)] = "";
    for (size_t k = 0; k < count; ++k) {
        at->in_oxidiser += at->weight[k] * chemistry->oxidiser[k];
        at->in_carrier += at->weight[k] * chemistry->carrier[k];
        if (at->weight[k] > 0) {
            sf_text_append(text, sizeof text, "%s%s:%g", *text ? "," : "",
                           at->mechanism->species[k].molecule.name, at->weight[k]);
        }
    }
    if (given->count == 0) {
        at->table->origin.setting[sf_declaration_find("progressWeights")] =
            sf_origin_copy(&at->table->arena, text);
    }
    return check_gain(at, error);
}
