/* Refines a table with a progress axis, until interpolation has its steady flames. */
#include "base/error.h"
#include "numerics/mesh.h"
#include "tabulation/progress/manifold.h"
#include "tabulation/variance.h"

#include <string.h>

/* An error of this fraction of its peak, in a species or the rate, counts as one of 1 K. */
static const double A_KELVIN = 0.005;

/* The band of a steady flame is twice the error of its interpolated progress, up to this. A spray
 * also errs between its loadings, which is not measured here, and so has the widest. */
static const double WIDEST_BAND = 0.03;

enum { MOST_PASSES = 6 };

/* A column of a profile, at the nodes of s. */
static void at_nodes(const sf_manifold *at, size_t points, const double *profile, size_t column,
                     bool root, double *values) {
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC);
    for (size_t i = 0, p = 0; i < s->count; ++i) {
        while (p + 2 < points && sf_extra(at, profile + (p + 1) * at->width)[SF_ROW_S] < s->at[i]) {
            ++p;
        }
        const double *a = sf_extra(at, profile + p * at->width), *b = a + at->width,
                     part = sf_clip((s->at[i] - a[SF_ROW_S]) / (b[SF_ROW_S] - a[SF_ROW_S] + 1e-100),
                                    0, 1);
        values[i] = root ? sf_blend(sqrt(a[column]), sqrt(b[column]), part)
                         : sf_max(sf_blend(a[column], b[column], part), 0);
    }
}

/* The coordinate of chi is the logarithm of the strain in one flamelet. Where gas ignites, that is
 * the cold mixing layer, so that each node has one igniting flamelet. Otherwise a gas takes its
 * last flame, and goes out on a node. Z is that of the flame that burns most. */
static void find_nominal(sf_manifold *at) {
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC);
    const sf_table *first = at->family->first;
    const sf_profiles *branch = sf_family_branch(at->family, at->plan.nominal_loading);
    const size_t points = branch->points / branch->profiles;
    const double *profile = sf_profile_of(at, branch,
                                          at->ignites || branch->stable == 0 ? branch->profiles - 1
                                          : sf_is_spray(at)                  ? 0
                                                                             : branch->stable - 1);
    at_nodes(at, points, profile, SF_ROW_DISSIPATION, true, at->root_dissipation);
    at_nodes(at, points, branch->row, SF_ROW_Z, false, at->nominal);
    for (size_t i = 0; i < s->count; ++i) {
        at->root_dissipation[i] =
            first
                ? first->grid
                      .field[SF_AXIS_CHI][SF_REFERENCE][i * sf_list_of(at, SF_AXIS_VARIANCE)->count]
                : at->root_dissipation[i] / sqrt(sf_extra(at, profile)[SF_ROW_STRAIN]);
        at->nominal[i] = sf_is_spray(at) && i > 0 ? at->nominal[i] : s->at[i] * at->Z_carrier;
    }
}

static sf_status sample_branches(sf_manifold *at, sf_arena *arena, sf_error *error) {
    const sf_nodes *loadings = sf_list_of(at, SF_PLAN_LOADING);
    const size_t size = sf_stations(at) * at->width;
    bool sound = true;
    for (size_t l = 0; sound && l < loadings->count; ++l) {
        const sf_profiles *branch = sf_family_branch(at->family, loadings->at[l]);
        at->steady[l] = sf_arena_doubles(arena, branch->profiles * size + 1);
        sound = at->steady[l] != NULL;
        for (size_t p = 0; sound && p < branch->profiles; ++p) {
            const size_t points = branch->points / branch->profiles;
            sound = sf_stations_sample(at, points, sf_profile_of(at, branch, p),
                                       at->steady[l] + p * size);
        }
    }
    return sf_comm_agree(at->family->workers.comm, sound ? SF_OK : SF_OUT_OF_MEMORY(error), error);
}

/* Keeps the error [K] of what was `found` for a row, if it is above the tolerance. */
static void judge(sf_manifold *at, const double *found, const double *row, const double *peak,
                  float *worst) {
    const sf_nodes *chi = sf_list_of(at, SF_AXIS_CHI);
    const size_t rate = at->variables + SF_ROW_RATE;
    double error = sf_max(fabs(found[0] - row[0]), fabs(found[rate] - sf_max(row[rate], 0)) /
                                                       (A_KELVIN * peak[rate] + 1e-9));
    for (size_t v = 1; at->table->schema.role[v] < SF_ROLE_EQUIVALENT; ++v) {
        error = sf_max(error, fabs(found[v] - row[v]) / (A_KELVIN * (peak[v] + 1e-5)));
    }
    const size_t P = at->variables + SF_ROW_PROGRESS;
    const double shift = fabs(found[P] - row[P]) / (peak[P] + 1e-9);
    double *band = at->band + sf_mesh_find(chi->count, chi->at, sf_mixing_of(at, row), 0);
    for (size_t j = 0; j < 2; ++j) {
        band[j] = sf_max(band[j], sf_min(2 * shift, WIDEST_BAND));
    }
    error = sf_max(error, shift * peak[0]);
    *worst = error > sf_max(*worst, at->table->tolerance) ? (float)error : *worst;
}

/* What interpolation between the stations misses of a stable flame, on the oxidiser's side. */
static void compare_across(sf_manifold *at, size_t points, const double *profile,
                           const double *stations, const double *peak, float *errors) {
    const size_t column = at->variables + (sf_is_spray(at) ? SF_ROW_Z : SF_ROW_S);
    const sf_nodes *nodes = sf_list_of(at, sf_is_spray(at) ? SF_AXIS_Z : SF_AXIS_ZC);
    double found[SF_ROW_SIZE], reached = 0;
    for (const double *row = profile; row < profile + points * at->width; row += at->width) {
        const size_t m = sf_mesh_find(nodes->count, nodes->at, row[column], 0);
        const double *low = stations + m * at->width,
                     *high = !sf_is_spray(at) && m + 2 == nodes->count
                                 ? profile + (points - 1) * at->width
                                 : low + at->width;
        if (row[column] > reached && low[0] > 0 && high[0] > 0) {
            sf_row_blend(at, low, high,
                         (row[column] - nodes->at[m]) / (nodes->at[m + 1] - nodes->at[m]), found);
            judge(at, found, row, peak, errors + m);
        }
        reached = sf_max(reached, row[column]);
    }
}

/* The same between the nodes of chi. */
static void compare_along(sf_manifold *at, size_t loading, const double *stations,
                          const double *peak, float *errors) {
    const sf_nodes *chi = sf_list_of(at, SF_AXIS_CHI);
    double low[SF_ROW_SIZE], high[SF_ROW_SIZE];
    for (size_t i = sf_station(at, sf_is_spray(at), 0); i < sf_station(at, sf_is_spray(at) + 1, 0);
         ++i) {
        const double *row = stations + i * at->width, mixing = sf_mixing_of(at, row);
        const size_t j = sf_mesh_find(chi->count, chi->at, mixing, 0);
        if (row[0] > 0 && j > 0 && mixing < chi->at[j + 1]) {
            sf_steady_state(at, loading, i, chi->at[j], low);
            sf_steady_state(at, loading, i, chi->at[j + 1], high);
            sf_row_blend(at, low, high, (mixing - chi->at[j]) / (chi->at[j + 1] - chi->at[j]), low);
            judge(at, low, row, peak, errors + j);
        }
    }
}

static sf_status estimate(void *context, sf_interval_errors *errors,
                          bool *repeat __attribute__((unused)), sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_manifold *at = context;
    const sf_nodes *loadings = sf_list_of(at, SF_PLAN_LOADING);
    const sf_communicator *comm = at->family->workers.comm;
    find_nominal(at);
    for (size_t j = 0; j < SF_MOST_NODES; ++j) {
        at->band[j] = sf_is_spray(at) ? WIDEST_BAND : 0;
    }
    SF_TRY(sample_branches(at, &arena, error));
    for (size_t l = 0; sf_comm_is_master(comm) && l < loadings->count; ++l) {
        const sf_profiles *branch = sf_family_branch(at->family, loadings->at[l]);
        for (size_t p = 0; p < branch->stable; ++p) {
            const size_t points = branch->points / branch->profiles;
            const double *profile = sf_profile_of(at, branch, p);
            const double *stations = at->steady[l] + p * sf_stations(at) * at->width;
            double peak[SF_ROW_SIZE] = {0};
            for (size_t i = 0; i < points * at->width; ++i) {
                peak[i % at->width] = sf_max(peak[i % at->width], profile[i]);
            }
            if (sf_is_strain_of(at, sf_extra(at, profile)[SF_ROW_STRAIN])) {
                compare_across(at, points, profile,
                               stations + sf_station(at, sf_is_spray(at), 0) * at->width, peak,
                               errors->of[sf_is_spray(at) ? SF_AXIS_Z : SF_AXIS_ZC]);
                if (loadings->at[l] == at->plan.nominal_loading)
                    compare_along(at, l, stations, peak, errors->of[SF_AXIS_CHI]);
            }
        }
    }
    sf_comm_follow(comm, errors, sizeof *errors);
    sf_comm_follow(comm, at->band, sizeof at->band);
    return SF_OK;
}

static double highest_strain(const sf_manifold *at) {
    const sf_nodes *loadings = sf_list_of(at, SF_PLAN_LOADING);
    double highest = 0;
    for (size_t l = 0; l < loadings->count; ++l) {
        const sf_profiles *branch = sf_family_branch(at->family, loadings->at[l]);
        highest =
            sf_max(highest, branch->extinction == 0 && branch->stable > 0 ? SF_HIGHEST_STRAIN
                                                                          : branch->extinction);
    }
    return highest == 0 && at->ignites ? SF_HIGHEST_STRAIN : highest;
}

/* A flame has a higher chi than the cold layer of its strain, so the axis may have to go on. */
static void cover_flames(sf_manifold *at) {
    const sf_profiles *branch = sf_family_branch(at->family, at->plan.nominal_loading);
    sf_nodes *chi = at->plan.nodes.list + SF_AXIS_CHI;
    const double last = chi->at[chi->count - 1];
    double highest = last;
    find_nominal(at);
    for (const double *row = branch->row; row < sf_profile_of(at, branch, branch->stable);
         row += at->width) {
        if (sf_is_probed(sf_extra(at, row)[SF_ROW_S]) &&
            sf_is_strain_of(at, sf_extra(at, row)[SF_ROW_STRAIN])) {
            highest = sf_max(highest, sf_mixing_of(at, row));
        }
    }
    chi->at[chi->count] = highest;
    chi->count +=
        highest > last + 0.1 && sf_build_has_room(&at->table->grid, &at->plan.nodes, SF_AXIS_CHI);
}

static void follow_first(sf_manifold *at, const sf_grid *first) {
    sf_nodes *list = at->plan.nodes.list;
    const double last = exp(first->axis[SF_AXIS_CHI].node[first->axis[SF_AXIS_CHI].size - 1]);
    sf_manifold_place_strains(at, sf_min(last, at->family->first->extinction > 0 && !sf_is_spray(at)
                                                   ? at->family->first->extinction
                                                   : last));
    for (size_t a = 0; a < SF_COMMON_AXES; ++a) {
        list[a].count = first->axis[a].size;
        memcpy(list[a].at, first->axis[a].node, list[a].count * sizeof *list[a].at);
    }
}

/* By the nominal loading's first profile, which lacks only the streams. */
sf_status sf_manifold_refine_variance(sf_manifold *at, sf_error *error) {
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC);
    sf_variance_test test = {at->family, &at->plan,
                             .is = {SF_BRANCH, 0, at->input->strainMin, at->plan.nominal_loading}};
    for (size_t i = 0; i < s->count; ++i) {
        double row[SF_ROW_SIZE];
        const double *flame = sf_steady_row(at, sf_plan_nominal(&at->plan), 0, i);
        sf_manifold_homogeneous(at, s->at[i], at->nominal[i], 0, row);
        memcpy(test.at[i], flame[0] > 0 ? flame : row, at->time * sizeof *row);
    }
    return sf_variance_refine(&test, &at->plan, error);
}

sf_status sf_manifold_refine(sf_manifold *at, sf_error *error) {
    const sf_profiles *nominal = sf_family_branch(at->family, at->plan.nominal_loading);
    if (!nominal->mixed) {
        return SF_UNCONVERGED(error, "at loading %g, %s", nominal->is.loading,
                              nominal->note.message);
    }
    at->table->extinction = nominal->extinction;
    if (at->family->first) {
        follow_first(at, &at->family->first->grid);
    } else {
        const double highest = highest_strain(at);
        sf_manifold_place_strains(at, highest);
        cover_flames(at);
        if (SF_GIVEN(at->input, strainMax) && at->input->strainMax < highest) {
            at->table->grid.declared[SF_AXIS_CHI].above = SF_OUTSIDE_CHI_HIGH;
        }
    }
    /* Where flamelets overlap, no refinement helps, so it must stop somewhere. A spray with a
     * variance has five axes, and can afford the fewest nodes. */
    sf_nodes *across = at->plan.nodes.list + (sf_is_spray(at) ? SF_AXIS_Z : SF_AXIS_ZC),
             *chi = at->plan.nodes.list + SF_AXIS_CHI;
    const double room = sqrt(SF_PROGRESS_TOLERANCE / at->table->tolerance) /
                        (1 + (sf_is_spray(at) && at->input->variance != SF_VARIANCE_NONE));
    across->most = (size_t)sf_min(128 * room, SF_MOST_NODES), across->narrowest = 2e-5;
    chi->most = (size_t)(24 * room), chi->narrowest = 5e-3;
    SF_TRY(sf_build_refine(&at->table->grid, &at->plan.nodes, at->family->first ? 1 : MOST_PASSES,
                           estimate, at, error));
    return sample_branches(at, at->arena, error);
}

void sf_manifold_halve_ignition(sf_manifold *at) {
    sf_nodes *strains = at->plan.nodes.list + SF_PLAN_STRAIN,
             *chi = at->plan.nodes.list + SF_AXIS_CHI;
    size_t j = strains->count;
    while (j > 0 &&
           !sf_family_find(at->family, SF_IGNITING, strains->at[j - 1], at->plan.nominal_loading)
                ->burns) {
        --j;
    }
    if (j == 0 || j == strains->count) {
        return;
    }
    const double middle = sf_nodes_middle(strains, j - 1), node = log(middle);
    const size_t i = sf_mesh_find(chi->count, chi->at, node, 0);
    sf_nodes_insert(strains, middle);
    const bool fits = sf_build_has_room(&at->table->grid, &at->plan.nodes, SF_AXIS_CHI);
    if (fits && !at->family->first && node > chi->at[i] + 0.1 && node < chi->at[i + 1] - 0.1) {
        memmove(at->band + i + 1, at->band + i, (chi->count - i) * sizeof *at->band);
        sf_nodes_insert(chi, node);
    }
}
