/* Builds a table with a progress axis: its nodes, its jobs, and the check of its errors. */
#include "base/error.h"
#include "base/hash.h"
#include "flamelet/saturate.h"
#include "tabulation/enthalpy.h"
#include "tabulation/progress/front.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* The interval of strain in which ignition ends is halved so often. */
enum { LIMIT_HALVINGS = 2 };

/* In nodes of Z. These choose the flamelet from which a premixed one starts. */
enum { WIDEST_GAP = 16 };
static const double FARTHEST_SEED = 12, LEVEL_DISTANCE = 3, LAYER_DISTANCE = 1.5;

static sf_profiles *solve(const void *context, const sf_job *job) {
    const sf_manifold *at = context;
    sf_profiles *made = job->is.kind == SF_MIXTURE
                            ? sf_manifold_solve_mixture(at, job->is.mixture, job->neighbour[0])
                            : sf_manifold_solve_flamelet(at, job->is);
    if (made && at->streams->latent_heat > 0) {
        const double coldest = sf_streams_coldest(at->streams);
        for (double *row = made->row; row < made->row + made->points * at->width;
             row += at->width) {
            double Y[SF_MOST_SPECIES];
            sf_node_gases(at->table, row, Y);
            row[0] = row[0] > 0 ? sf_streams_cooled(at->streams, Y, row[0], coldest) : 0;
        }
    }
    return made;
}

enum { MOST_JOBS = 4096 };
typedef struct {
    size_t count;
    sf_job job[MOST_JOBS];
} jobs;

static void add(jobs *list, sf_member which) {
    if (list->count < MOST_JOBS) {
        list->job[list->count++] = (sf_job){.is = which};
    }
}

/* Those that the family lacks. */
static void list_igniting(const sf_manifold *at, jobs *list) {
    const sf_nodes *strains = sf_list_of(at, SF_PLAN_STRAIN),
                   *loadings = sf_list_of(at, SF_PLAN_LOADING);
    list->count = 0;
    for (size_t l = loadings->count; l-- > 0;) {
        for (size_t j = 0; j < strains->count; ++j) {
            if (!sf_family_find(at->family, SF_IGNITING, strains->at[j], loadings->at[l])) {
                add(list, (sf_member){SF_IGNITING, 0, strains->at[j], loadings->at[l]});
            }
        }
    }
}

/* Steady flames between the loadings, and igniting ones between the strains. */
static void add_tests(const sf_manifold *at, jobs *list) {
    const sf_nodes *strains = sf_list_of(at, SF_PLAN_STRAIN),
                   *loadings = sf_list_of(at, SF_PLAN_LOADING);
    for (size_t j = 0; at->ignites && j + 1 < strains->count; j += 2) {
        add(list, (sf_member){SF_TEST_IGNITING, 0, sf_nodes_middle(strains, j),
                              at->plan.nominal_loading});
    }
    for (size_t l = loadings->count; l-- > 1;) {
        add(list, (sf_member){SF_TEST_BRANCH, .loading = sf_nodes_middle(loadings, l - 1)});
    }
}

/* The nearest mixture that has a premixed flamelet, here or in the sub-table before. */
static const sf_profiles *find_similar(const sf_manifold *at, size_t place) {
    const sf_family *const families[] = {at->family, at->family->earlier};
    const sf_profiles *best = NULL;
    double least = FARTHEST_SEED;
    for (size_t f = 0; f < 2 && families[f]; ++f) {
        for (size_t i = 0; i < families[f]->count; ++i) {
            const sf_profiles *one = families[f]->flamelet[i];
            const size_t other = one->is.mixture,
                         levels[] = {other / at->Z.count, place / at->Z.count};
            const double distance =
                fabs((double)(other % at->Z.count) - (double)(place % at->Z.count)) +
                fabs((double)levels[0] - (double)levels[1]) * LEVEL_DISTANCE +
                (double)f * LAYER_DISTANCE;
            if (one->is.kind == SF_MIXTURE && one->seed_width > 0 && distance < least) {
                best = one, least = distance;
            }
        }
    }
    return best;
}

/* Each wave halves the gaps between the mixtures that are solved, and starts from those. So the
 * result does not depend on which thread or rank is first. */
static sf_status solve_mixtures(sf_manifold *at, jobs *list, size_t later, sf_error *error) {
    sf_family *family = at->family;
    const size_t all = at->levels * at->Z.count;
    for (size_t gap = WIDEST_GAP; gap > 0; gap /= 2) {
        list->count = 0;
        for (unsigned place = 0; place < all; ++place) {
            if (!at->mixture[place] && place % at->Z.count % gap == 0) {
                add(list, (sf_member){SF_MIXTURE, .mixture = place});
                list->job[list->count - 1].neighbour[0] = find_similar(at, place);
            }
        }
        const size_t before = family->count;
        SF_TRY(sf_family_solve(family, list->count, list->job, later + all - before - list->count,
                               solve, at, error));
        for (size_t i = before; i < family->count; ++i) {
            at->mixture[family->flamelet[i]->is.mixture] = family->flamelet[i];
        }
    }
    return SF_OK;
}

static sf_status solve_all(sf_manifold *at, jobs *list, sf_error *error) {
    sf_family *family = at->family;
    const sf_nodes *loadings = at->plan.nodes.list + SF_PLAN_LOADING;
    list_igniting(at, list);
    add_tests(at, list);
    const size_t later = list->count, branches = loadings->count + (loadings->count == 1);
    SF_TRY(solve_mixtures(at, list, later + branches, error));
    for (size_t i = 0; i < at->levels * at->Z.count; ++i) {
        if (at->mixture[i]->status != SF_OK) {
            return SF_UNCONVERGED(error, "at Z = %g, %s", at->Z.at[i % at->Z.count],
                                  at->mixture[i]->note.message);
        }
        at->ignites |= at->mixture[i]->burns;
        at->table->progress_fall = sf_max(at->table->progress_fall, at->mixture[i]->fall);
    }
    list->count = 0;
    for (size_t l = loadings->count; l-- > 0;) {
        add(list, (sf_member){SF_BRANCH, .loading = loadings->at[l]});
    }
    /* A gas has one branch, and its test occupies a second thread meanwhile. */
    if (loadings->count == 1) {
        add(list, (sf_member){SF_TEST_BRANCH, .loading = 0});
    }
    SF_TRY(sf_family_solve(family, list->count, list->job, later, solve, at, error));
    SF_TRY(sf_manifold_refine(at, error));
    /* A saved igniting flamelet serves only on its own stations. */
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC), *Z = sf_list_of(at, SF_AXIS_Z);
    family->resume.origin = sf_hash(family->resume.origin, s->at, s->count * sizeof *s->at);
    family->resume.origin = sf_hash(family->resume.origin, Z->at, Z->count * sizeof *Z->at);
    for (int halving = 0; halving < LIMIT_HALVINGS; ++halving) {
        list_igniting(at, list);
        SF_TRY(sf_family_solve(family, list->count, list->job, loadings->count, solve, at, error));
        sf_manifold_halve_ignition(at);
    }
    list_igniting(at, list);
    add_tests(at, list);
    return sf_family_solve(family, list->count, list->job, 0, solve, at, error);
}

static void keep_probes(const sf_manifold *at, sf_member of, const double *profile,
                        const double *end) {
    double peak = 0, integral = 0;
    for (const double *row = profile; row < end; row += at->width) {
        peak = sf_max(peak, sf_extra(at, row)[SF_ROW_RATE]);
        integral += sf_extra(at, row)[SF_ROW_MASS] * sf_extra(at, row)[SF_ROW_RATE];
    }
    of.strain = sf_extra(at, profile)[SF_ROW_STRAIN];
    for (const double *row = profile; row < end && sf_is_strain_of(at, of.strain);
         row += at->width) {
        const double *extra = sf_extra(at, row);
        const sf_probe probe = {of,
                                .s = extra[SF_ROW_S],
                                extra[SF_ROW_DISSIPATION],
                                extra[SF_ROW_Z],
                                extra[SF_ROW_PROGRESS],
                                extra[SF_ROW_RATE],
                                extra[SF_ROW_MASS],
                                peak,
                                integral};
        if (sf_is_probed(probe.s)) {
            sf_probes_add(at->family->probes, at->table, probe, row);
        }
    }
}

static void report(const sf_manifold *at) {
    sf_table *table = at->table;
    size_t failed = 0;
    const char *reason = "";
    double most = 1e-12;
    for (size_t i = 0; i < at->family->count; ++i) {
        const sf_profiles *flamelet = at->family->flamelet[i];
        reason = failed == 0 ? flamelet->note.message : reason;
        failed += *flamelet->note.message != '\0';
        if (flamelet->is.kind == SF_MIXTURE) {
            most =
                sf_max(most, sf_extra(at, flamelet->row + at->burnt * at->width)[SF_ROW_PROGRESS]);
        }
        for (size_t p = 0; flamelet->is.kind >= SF_TEST_BRANCH && p < flamelet->profiles; ++p) {
            keep_probes(at, flamelet->is, sf_profile_of(at, flamelet, p),
                        sf_profile_of(at, flamelet, p + 1));
        }
    }
    table->progress_fall /= most;
    table->flamelets = (double)at->family->count;
    if (failed > 0) {
        sf_table_warn(table,
                      "%zu of %zu flamelets ended early, and homogeneous mixtures stand in "
                      "for the rest of them. The first: %.250s",
                      failed, at->family->count, reason);
    }
    if (table->progress_fall > 0.05) {
        sf_table_warn(table,
                      "the progress is not monotonic: in some mixture it falls by %.0f %% of "
                      "its range, and the table ends there. Give other progressWeights",
                      100 * table->progress_fall);
    }
    if (at->plan.nodes.exhausted) {
        sf_table_warn(table, "the memory of %.40s thinned the nodes; raise it for smaller errors",
                      at->input->entry.memory.text);
    }
}

sf_status sf_build_progress_table(sf_family *family, sf_table *table, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const sf_streams *streams = family->streams;
    const sf_communicator *comm = family->workers.comm;
    const sf_mechanism *mechanism = &streams->chemistry->mechanism;
    sf_manifold *at = sf_arena_take(&arena, 1, sizeof *at);
    jobs *list = sf_arena_take(&arena, 1, sizeof *list);
    double *weight = sf_arena_doubles(&arena, mechanism->species_count);
    const sf_profiles **mixture = sf_arena_take(&arena, MOST_JOBS, sizeof(sf_profiles *));
    SF_TRY(sf_comm_agree(comm, at && list && weight && mixture ? SF_OK : SF_OUT_OF_MEMORY(error),
                         error));
    const size_t variables = table->grid.variables;
    *at = (sf_manifold){
        family->input,
        streams,
        mechanism,
        table,
        family,
        &arena,
        .variables = variables,
        .width = variables + SF_ROW_EXTRAS,
        .time = table->schema.of[SF_PROGRESS_TIME],
        .weight = weight,
        .Z_carrier = sf_Z_of(table->scale, streams->carrier.Y[SF_FUEL], streams->carrier.Y[SF_O2]),
        .Z_vapour = sf_Z_of(table->scale, 1, 0),
        .wait = SF_WAIT / family->input->strainMin,
        .mixture = mixture};
    for (size_t e = 0; e < table->origin.minors; ++e) {
        at->minor[e] = sf_mechanism_find(mechanism, table->origin.minor[e].name);
    }
    sf_two_way problem;
    SF_TRY(sf_two_way_read(at->input, streams, 1, at->input->loading, &problem, error));
    SF_TRY(sf_manifold_plan(at, error));
    SF_TRY(sf_manifold_weigh(at, error));
    SF_TRY(solve_all(at, list, error));
    SF_TRY(sf_comm_agree(comm, table->arena.failed ? SF_OUT_OF_MEMORY(error) : SF_OK, error));
    SF_TRY(sf_manifold_refine_variance(at, error));
    SF_TRY(sf_manifold_fill(at, error));
    report(at);
    return sf_comm_agree(comm, sf_grid_vectorise(&table->grid, error), error);
}
