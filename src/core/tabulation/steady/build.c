/* Builds a table of steady flamelets: its nodes, their refinement, and its warnings. */
#include "base/error.h"
#include "tabulation/steady/average.h"
#include "tabulation/steady/check.h"
#include "tabulation/variance.h"

#include <string.h>

enum { MOST_PASSES = 12 };

/* A large error that two passes leave above this fraction of itself comes from overlapping
 * flamelets.
 */
static const double STALLED = 0.6;

typedef struct {
    sf_family *family;
    sf_table *table;
    sf_plan plan;
    int pass;
    sf_check check;
    double earlier[SF_CHECK_KINDS]; /* the errors of the pass before that */
    sf_variance_test variance;
} refinement;

static sf_variance_test *sample_flamelet(refinement *work) {
    const sf_streams *streams = work->family->streams;
    const sf_nodes *s = work->plan.nodes.list + SF_AXIS_ZC;
    const sf_profiles *source =
        sf_family_at(work->family, &work->plan, 0, 2 * sf_plan_nominal(&work->plan));
    sf_state states[SF_MOST_NODES];
    sf_profiles_sample(source, streams, source->is.strain, s->count, s->at, states);
    work->variance.is = source->is;
    for (size_t i = 0; i < s->count; ++i) {
        sf_accuracy_quantities(work->table, states + i,
                               sf_state_temperature(&streams->mixture, states + i, 1000),
                               work->variance.at[i]);
    }
    return &work->variance;
}

/* Solves the flamelets that the plan lacks, and checks a table without variance against them. */
static sf_status estimate_laminar(void *context, sf_interval_errors *errors, bool *repeat,
                                  sf_error *error) {
    refinement *work = context;
    sf_family *family = work->family;
    sf_check *check = &work->check, before = *check;
    *check = (sf_check){0};
    for (size_t kind = 0; kind < SF_CHECK_KINDS; ++kind) {
        check->worst[kind] = before.worst[kind];
        check->worst[kind].error = 0;
    }
    SF_TRY(sf_family_complete(family, &work->plan, error));
    SF_TRY(sf_average_family(family, &work->plan, false, work->table, error));
    SF_TRY(sf_check_flamelets(family, &work->plan, work->table, check, error));
    sf_comm_follow(family->workers.comm, check, sizeof *check);
    ++work->pass;
    for (size_t kind = family->streams->chemistry ? SF_CHECK_NOMINAL : SF_CHECK_LOADED;
         kind < SF_CHECK_KINDS; ++kind) {
        sf_worst_point *worst = check->worst + kind;
        worst->stalled |= work->pass > 2 && worst->error > sf_max(STALLED * work->earlier[kind],
                                                                  3 * work->table->tolerance);
        *repeat |= worst->stalled != before.worst[kind].stalled;
        work->earlier[kind] = before.worst[kind].error;
    }
    *errors = check->intervals;
    /* The variance has its turn afterwards, unless the other axes might leave it no memory. */
    const sf_node_lists *nodes = &work->plan.nodes;
    return sf_build_bytes(&work->table->grid, nodes) > 0.25 * nodes->memory
               ? sf_variance_estimate(sample_flamelet(work), errors, repeat, error)
               : SF_OK;
}

static void report(const sf_family *family, const sf_plan *plan, const sf_check *check,
                   double variance_error, sf_table *table) {
    /* The first warning of the nominal flamelets stands for the rest. */
    const sf_nodes *strains = plan->nodes.list + SF_PLAN_STRAIN;
    const size_t before = table->warnings;
    for (size_t j = 0; j < strains->count && j <= sf_plan_anchor(plan) && table->warnings == before;
         ++j) {
        const char *note =
            sf_family_find(family, SF_STEADY_FLAMELET, strains->at[j], plan->nominal_loading)
                ->note.message;
        if (*note) {
            sf_table_warn(table, "at strain %s 1/s, %.360s",
                          sf_text_rounded(strains->at[j], 3).text, note);
        }
    }
    const sf_worst_point *crossing = check->worst + SF_CHECK_CROSSING, *worst = check->worst;
    worst =
        check->worst[SF_CHECK_LOADED].error > worst->error ? check->worst + SF_CHECK_LOADED : worst;
    table->error = sf_max(sf_max(worst->error, variance_error),
                          crossing->error > table->tolerance ? 0 : crossing->error);
    table->overlap_strain = check->overlap_strain;
    table->flamelets = (double)family->count;
    if (plan->nodes.exhausted) {
        sf_table_warn(table,
                      "the memory of %.40s ended the refinement. It leaves an error of %s K; raise "
                      "memory for less",
                      family->input->entry.memory.text, sf_text_rounded(table->error, 3).text);
    }
    if (table->error > table->tolerance) {
        sf_table_warn(
            table,
            "the tolerance of %s K is not reached: refinement ended at an error of %s K. The "
            "flamelet of strain %s 1/s and loading %s fits worst, at Zc = %.4g",
            sf_text_rounded(table->tolerance, 3).text, sf_text_rounded(table->error, 3).text,
            sf_text_rounded(worst->strain, 3).text, sf_text_rounded(worst->loading, 3).text,
            1 - sf_square(worst->s));
    }
    if (crossing->error > table->tolerance) {
        sf_table_warn(
            table,
            "the tolerance of %s K is not reached above strain %s 1/s, where flamelets overlap "
            "%s: %s err by up to %s K there",
            sf_text_rounded(table->tolerance, 3).text,
            sf_text_rounded(check->overlap_strain, 3).text,
            plan->nominal_loading > 0 ? "as droplets cross or near extinction" : "near extinction",
            plan->nominal_loading > 0 ? "those of the nominal loading" : "they",
            sf_text_rounded(crossing->error, 3).text);
    }
    if (check->failed > 0) {
        sf_table_warn(
            table,
            "%zu flamelets between the nodes did not converge, so the error is not known there",
            check->failed);
    }
    sf_check_keep(family, plan, table);
}

static sf_status find_extinction(sf_family *family, sf_plan *plan, sf_table *table,
                                 sf_error *error) {
    SF_TRY(sf_family_trace(family, plan, error));
    double highest = 0;
    for (size_t k = 0; k < plan->nodes.list[SF_PLAN_LOADING].count; ++k) {
        highest = sf_max(
            highest, sf_family_branch(family, plan->nodes.list[SF_PLAN_LOADING].at[k])->extinction);
    }
    const sf_profiles *nominal = sf_family_branch(family, plan->nominal_loading);
    table->extinction = nominal->extinction;
    sf_axes_declare(table);
    sf_plan_extinction(family->input, nominal->extinction, highest, plan);
    sf_comm_follow(family->workers.comm, plan, sizeof *plan);
    if (!nominal->burns || (nominal->extinction > 0 && plan->last_burning == 0 &&
                            nominal->extinction < 1.02 * plan->first_strains.at[0])) {
        sf_table_warn(table, "no flame: at the nominal loading it is extinguished at every strain "
                             "from strainMin on");
    }
    return SF_OK;
}

/* The first nodes are known before any flamelet is, but for where the flame and its extinction lie.
 */
static sf_status check_memory(const sf_family *family, const sf_table *table, sf_plan plan,
                              sf_error *error) {
    const sf_input *input = family->input;
    sf_axes_plan(input, table, 0, &plan);
    const double bytes = sf_build_bytes(&table->grid, &plan.nodes);
    return bytes <= input->memory
               ? SF_OK
               : SF_REFUSE(error, "memory",
                           "memory is '%.40s'; allowed: at least %.0f KiB, "
                           "which this table takes before it "
                           "is refined. A lower refinement takes less",
                           input->entry.memory.text, ceil(family->copies * bytes / 1024));
}

/* Extinction may lie further than the memory was checked for. Then chi loses every other node, from
 * the low strains on, where it matters least. */
static void thin_chi(const sf_grid *grid, sf_node_lists *nodes) {
    sf_nodes *chi = nodes->list + SF_AXIS_CHI;
    for (size_t i = 1; chi->count > 2 && sf_build_bytes(grid, nodes) > nodes->memory;
         i = i + 4 < chi->count ? i + 1 : 1) {
        nodes->exhausted = true;
        --chi->count;
        memmove(chi->at + i, chi->at + i + 1, (chi->count - i) * sizeof *chi->at);
    }
}

sf_status sf_build_steady_table(sf_family *family, sf_table *table, sf_error *error) {
    const sf_communicator *comm = family->workers.comm;
    refinement work = {
        .family = family, .table = table, .variance = {.family = family, .plan = &work.plan}};
    sf_plan *plan = &work.plan;
    sf_grid *grid = &table->grid;
    SF_TRY(sf_plan_flamelets(family->input, plan, error));
    sf_comm_follow(comm, plan, sizeof *plan);
    SF_TRY(sf_comm_agree(comm, check_memory(family, table, *plan, error), error));
    SF_TRY(family->streams->chemistry ? find_extinction(family, plan, table, error) : SF_OK);
    SF_TRY(sf_family_complete(family, plan, error));
    const sf_profiles *typical = sf_family_find(
        family, SF_STEADY_FLAMELET, plan->nodes.list[SF_PLAN_STRAIN].at[sf_plan_anchor(plan) / 2],
        plan->nominal_loading);
    sf_axes_plan(family->input, table, sf_profiles_flame(typical, family->streams), plan);
    thin_chi(grid, &plan->nodes);
    sf_comm_follow(comm, plan, sizeof *plan);
    SF_TRY(sf_build_refine(grid, &plan->nodes, MOST_PASSES, estimate_laminar, &work, error));
    SF_TRY(sf_variance_refine(sample_flamelet(&work), plan, error));
    report(family, plan, &work.check, work.variance.accuracy.of[0].error, table);
    SF_TRY(sf_average_family(family, plan, true, table, error));
    return sf_comm_agree(comm, sf_grid_vectorise(grid, error), error);
}
