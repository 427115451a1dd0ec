#include "tabulation/build.h"

#include "base/error.h"
#include "table/sections.h"
#include "tabulation/average.h"
#include "tabulation/check.h"
#include "tabulation/minors.h"
#include "tabulation/origin.h"

#include <stdio.h>
#include <string.h>

enum { MOST_PASSES = 12 };

/* A large error that two passes leave above this share of itself comes from overlapping flamelets.
 */
static const double STALLED = 0.6;

/* The Prandtl number hardly changes with temperature, so it is taken at this one. */
static const double FLAME_T = 1800;

static void name_variables(sf_table *table) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    const size_t species = mixture->count + table->origin.minors;
    const sf_fuel_blend *blend = &table->origin.streams.blend;
    table->variables = 1 + species + (table->origin.mechanism ? 2 : blend->count);
    for (size_t v = 0; v < table->variables; ++v) {
        snprintf(table->variable[v].name, SF_NAME_SIZE, "%s",
                 v == 0                     ? "T"
                 : v <= mixture->count      ? mixture->gas[v - 1].name
                 : v <= species             ? table->origin.minor[v - 1 - mixture->count].name
                 : !table->origin.mechanism ? blend->component[v - 1 - species].name
                 : v == species + 1         ? "fuelLeft"
                                            : "oxygenLeft");
        snprintf(table->variable[v].unit, SF_NAME_SIZE, "%s", v ? "kg/kg" : "K");
    }
}

/* Without `filtered`, the table has no variance. */
static sf_status tabulate(const sf_family *family, const sf_plan *plan, bool filtered,
                          sf_arena *arena, sf_table *table, sf_error *error) {
    for (size_t a = 0; a < SF_AXES; ++a) {
        sf_axis_create(arena, a == SF_AXIS_VARIANCE && !filtered ? 1 : plan->list[a].count,
                       plan->list[a].at, &table->axis[a]);
    }
    return sf_average_family(family, plan, arena, table, error);
}

/* All ranks take the master's word, since machines may round differently. */
static void follow_master(const sf_communicator *comm, void *bytes, size_t size) {
    if (!sf_comm_is_master(comm)) {
        memset(bytes, 0, size);
    }
    sf_comm_or(comm, bytes, size, true);
}

static sf_status measure(const sf_family *family, const sf_plan *plan, sf_table *table,
                         sf_check *check, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const sf_communicator *comm = family->workers.comm;
    SF_TRY(tabulate(family, plan, false, &arena, table, error));
    SF_TRY(sf_check_flamelets(family, plan, table, check, error));
    follow_master(comm, check, sizeof *check);
    return SF_OK;
}

static sf_status refine_flamelets(sf_family *family, sf_plan *plan, sf_table *table,
                                  sf_check *check, sf_error *error) {
    *check = (sf_check){0};
    double earlier[SF_CHECK_KINDS] = {0}; /* two passes ago */
    for (int pass = 1;; ++pass) {
        const sf_check before = *check;
        *check = (sf_check){0};
        memcpy(check->misfit, before.misfit, sizeof check->misfit);
        for (size_t kind = 0; kind < SF_CHECK_KINDS; ++kind) {
            check->misfit[kind].error = 0;
        }
        SF_TRY(sf_family_complete(family, plan, error));
        SF_TRY(measure(family, plan, table, check, error));
        for (size_t kind = family->streams->chemistry ? SF_CHECK_NOMINAL : SF_CHECK_LOADED;
             kind < SF_CHECK_KINDS; ++kind) {
            sf_misfit *misfit = check->misfit + kind;
            misfit->abandoned |=
                pass > 2 && misfit->error > sf_max(STALLED * earlier[kind], 3 * table->tolerance);
            earlier[kind] = before.misfit[kind].error;
        }
        bool newly = false;
        for (size_t kind = 0; kind < SF_CHECK_KINDS; ++kind) {
            newly = newly || check->misfit[kind].abandoned != before.misfit[kind].abandoned;
        }
        if (pass == MOST_PASSES ||
            !(newly || sf_plan_refine(plan, &check->blame, table->tolerance))) {
            return SF_OK;
        }
    }
}

/* Adds its errors to the others, and returns that of the temperature. */
static double refine_variance(const sf_family *family, const sf_table *table, sf_plan *plan,
                              sf_accuracy *accuracy) {
    struct {
        sf_accuracy accuracy;
        sf_blame blame;
    } found;
    do {
        memset(&found, 0, sizeof found);
        sf_check_variance(family, plan, table, &found.blame, &found.accuracy);
        follow_master(family->workers.comm, &found, sizeof found);
    } while (sf_plan_refine(plan, &found.blame, table->tolerance));
    sf_accuracy_merge(table, &found.accuracy, accuracy);
    return found.accuracy.of[0].error;
}

static void report(const sf_family *family, const sf_plan *plan, const sf_check *check,
                   double variance_error, sf_table *table) {
    /* The first warning of the nominal flamelets stands for the rest. */
    const sf_nodes *strains = plan->list + SF_PLAN_STRAIN;
    for (size_t j = 0; j < strains->count && j <= sf_plan_anchor(plan) && table->warnings == 0;
         ++j) {
        const char *note =
            sf_family_find(family, strains->at[j], plan->nominal_loading)->note.message;
        if (*note) {
            sf_table_warn(table, "at strain %s 1/s, %.360s",
                          sf_text_rounded(strains->at[j], 3).text, note);
        }
    }
    const sf_misfit *crossing = check->misfit + SF_CHECK_CROSSING, *worst = check->misfit;
    worst = check->misfit[SF_CHECK_LOADED].error > worst->error ? check->misfit + SF_CHECK_LOADED
                                                                : worst;
    table->error = sf_max(sf_max(worst->error, variance_error),
                          crossing->error > table->tolerance ? 0 : crossing->error);
    table->overall_error = sf_max(check->accuracy.of[0].error, table->error);
    table->overlap_strain = check->overlap_strain;
    table->flamelets = (double)family->count;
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
            "as droplets cross or the flame goes out: the nominal ones err by up to %s K there",
            sf_text_rounded(table->tolerance, 3).text,
            sf_text_rounded(check->overlap_strain, 3).text,
            sf_text_rounded(crossing->error, 3).text);
    }
    if (check->failed > 0) {
        sf_table_warn(
            table,
            "%zu flamelets between the nodes did not converge, so the error is not known there",
            check->failed);
    }
    sf_accuracy_report(&check->accuracy, plan->nominal_loading, table);
}

static sf_status find_extinction(sf_family *family, sf_plan *plan, sf_table *table,
                                 sf_error *error) {
    SF_TRY(sf_family_trace(family, plan, error));
    double highest = 0;
    for (size_t k = 0; k < plan->list[SF_PLAN_LOADING].count; ++k) {
        highest = sf_max(
            highest,
            sf_family_find(family, SF_BRANCH, plan->list[SF_PLAN_LOADING].at[k])->extinction);
    }
    const sf_profiles *nominal = sf_family_find(family, SF_BRANCH, plan->nominal_loading);
    table->extinction = nominal->extinction;
    sf_plan_extinction(family->input, nominal->extinction, highest, plan);
    follow_master(family->workers.comm, plan, sizeof *plan);
    if (!nominal->burns || (nominal->extinction > 0 && plan->last_burning == 0 &&
                            nominal->extinction < 1.02 * plan->first_strains.at[0])) {
        sf_table_warn(
            table,
            "no flame: at the nominal loading it goes out at every strain from strainMin on");
    }
    return SF_OK;
}

static sf_status build(sf_family *family, sf_table *table, sf_error *error) {
    const sf_input *input = family->input;
    sf_plan plan = {0};
    sf_check check;
    SF_TRY(sf_plan_flamelets(input, &plan, error));
    follow_master(family->workers.comm, &plan, sizeof plan);
    SF_TRY(family->streams->chemistry ? find_extinction(family, &plan, table, error) : SF_OK);
    SF_TRY(sf_family_complete(family, &plan, error));
    const sf_nodes *strains = plan.list + SF_PLAN_STRAIN;
    const sf_profiles *typical =
        sf_family_find(family, strains->at[sf_plan_anchor(&plan) / 2], plan.nominal_loading);
    sf_plan_nodes(input, table, sf_profiles_flame(typical, family->streams), &plan);
    follow_master(family->workers.comm, &plan, sizeof plan);
    SF_TRY(refine_flamelets(family, &plan, table, &check, error));
    report(family, &plan, &check, refine_variance(family, table, &plan, &check.accuracy), table);
    SF_TRY(tabulate(family, &plan, true, &table->arena, table, error));
    return sf_comm_agree(family->workers.comm, sf_table_prepare(table, error), error);
}

sf_status sf_build_table(sf_family *family, sf_table *table, sf_error *error) {
    sf_streams *streams = &table->origin.streams;
    if (family->input->use == SF_POTENTIAL_TABLE) {
        /* States between flamelets must heat up as that model's own do. */
        sf_mixture_fix_heat_capacity(&streams->mixture, family->input->cp);
    }
    if (streams->unity_schmidt && !streams->chemistry) {
        double viscosity = 0, conductivity = 0;
        sf_mixture_transport(&streams->mixture, streams->oxidiser.Y, FLAME_T, &viscosity,
                             &conductivity);
        streams->mixture.sheet_loss =
            1 - viscosity *
                    sf_mixture_heat_capacity(&streams->mixture, streams->oxidiser.Y, FLAME_T) /
                    conductivity;
    }
    family->origin = &table->origin;
    family->streams = streams;
    table->scale = sf_streams_Z_scale(streams, 1, 1);
    table->format = SF_FORMAT;
    table->tolerance =
        SF_VALUE_OR(family->input, tolerance, 5 / sf_square(family->input->refinement));
    name_variables(table);
    const sf_status status = build(family, table, error);
    sf_family_release(family);
    return status;
}

sf_status sf_table_build(const sf_settings *settings, int threads, sf_progress progress,
                         void *context, sf_table **table, sf_error *error) {
    *table = NULL;
    sf_family family = {
        .workers = sf_workers_of(threads, NULL), .progress = progress, .context = context};
    sf_input input;
    SF_TRY(sf_input_open(settings, true, &input, error));
    family.input = &input;
    sf_table *made = NULL;
    SF_TRY(sf_table_create(&made, error));
    sf_status status = sf_origin_read(family.input, &made->arena, &made->origin, error);
    status = status == SF_OK ? sf_build_table(&family, made, error) : status;
    status = status == SF_OK && made->origin.mechanism ? sf_minors_adopt_host(settings, made, error)
                                                       : status;
    if (status == SF_OK) {
        *table = made;
    } else {
        sf_table_destroy(made);
    }
    return status;
}
