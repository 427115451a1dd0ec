#include "tabulation/steady/check.h"

#include "base/error.h"
#include "numerics/mesh.h"
#include "tabulation/steady/invert.h"

/* Droplets cross the mixing layer if this fraction of their vapour forms beyond it. */
static const double CROSSING = 1e-2;

typedef struct {
    const sf_plan *plan;
    const sf_table *table;
    sf_slice slice;               /* of the first node of s; those of the others follow it */
    size_t list, interval;        /* that which the flamelet halves */
    sf_state node[SF_MOST_NODES]; /* the flamelet on the nodes of s */
} trial;

/* The temperature. Z is NULL for the nominal loading. */
static double look_up(const sf_grid *grid, double s, double dissipation, const double *Z) {
    const double Zc = 1 - s * s, chi = 4 * s * s * dissipation;
    const double *const inputs[SF_MOST_AXES] = {
        [SF_AXIS_ZC] = &Zc, [SF_AXIS_CHI] = &chi, [SF_AXIS_Z] = Z};
    double T = 0, *values[SF_MOST_QUANTITIES] = {&T};
    sf_grid_interpolate(grid, 1, inputs, values, NULL, NULL);
    return T;
}

static void add_error(sf_interval_errors *intervals, size_t list, size_t interval, double error) {
    intervals->of[list][interval] = (float)sf_max(intervals->of[list][interval], fabs(error));
}

/* At one node of s: the error that is left with infinitely fine axes, and what each axis adds. */
static void split_error(const trial *on, size_t node, bool by_Z, double weight, double *part,
                        size_t *interval) {
    const sf_table *table = on->table;
    const sf_axis_nodes *chi = &table->grid.axis[SF_AXIS_CHI], *Z = &table->grid.axis[SF_AXIS_Z];
    const sf_state *own = on->node + node;
    sf_slice slice = on->slice;
    slice.state += node * slice.strains * slice.loadings;
    const double level =
        log((own->dissipation + 1e-100) /
            (sf_square(table->grid.field[SF_AXIS_CHI][SF_REFERENCE][node]) + 1e-100));
    const double own_Z = sf_state_Z(table->scale, own), *given = by_Z ? &own_Z : NULL;
    const double exact = sf_invert_point(&slice, node, table, level, given);
    double along_chi = exact, fraction = 0;
    if (chi->size > 1) {
        const size_t c = sf_axis_locate(chi, level, &fraction);
        along_chi =
            sf_blend(sf_invert_point(&slice, node, table, chi->node[c], given),
                     sf_invert_point(&slice, node, table, chi->node[c + 1], given), fraction);
        interval[SF_AXIS_CHI] = weight < 0.5 ? interval[SF_AXIS_CHI] : c;
    }
    double along_Z = exact;
    if (Z->size > 1) {
        const size_t z = sf_axis_locate(Z, own_Z, &fraction);
        along_Z +=
            sf_blend(sf_invert_point(&slice, node, table, level, Z->node + z),
                     sf_invert_point(&slice, node, table, level, Z->node + z + 1), fraction) -
            sf_invert_point(&slice, node, table, level, &own_Z);
        interval[SF_AXIS_Z] = weight < 0.5 ? interval[SF_AXIS_Z] : z;
    }
    const double T = sf_state_temperature(&table->origin.streams.mixture, own, 1000);
    part[on->list] += weight * (exact - T);
    part[SF_AXIS_CHI] += weight * (along_chi - exact);
    part[SF_AXIS_Z] += weight * (along_Z - exact);
    part[SF_AXIS_ZC] -= weight * (look_up(&table->grid, table->grid.axis[SF_AXIS_ZC].node[node],
                                          own->dissipation, given) -
                                  T);
}

static void find_cause(const trial *on, double s, bool by_Z, double error, sf_check *check) {
    double part[SF_MOST_LISTS] = {[SF_AXIS_ZC] = error}, fraction = 0;
    size_t interval[SF_MOST_LISTS] = {
        [SF_AXIS_ZC] = sf_axis_locate(&on->table->grid.axis[SF_AXIS_ZC], s, &fraction)};
    interval[on->list] = on->interval;
    split_error(on, interval[SF_AXIS_ZC], by_Z, 1 - fraction, part, interval);
    split_error(on, interval[SF_AXIS_ZC] + 1, by_Z, fraction, part, interval);
    size_t worst = SF_AXIS_ZC;
    for (size_t list = 0; list < SF_MOST_LISTS; ++list) {
        worst = fabs(part[list]) > fabs(part[worst]) ? list : worst;
    }
    for (size_t list = 0; list < SF_MOST_LISTS; ++list) {
        if (list == worst || fabs(part[list]) > 0.5 * on->table->tolerance) {
            add_error(&check->intervals, list, interval[list], part[list]);
        }
    }
}

static void check_flamelet(trial *on, const sf_profiles *flamelet, sf_check *check) {
    const sf_table *table = on->table;
    const sf_streams *streams = &table->origin.streams;
    const sf_nodes *nodes = on->plan->nodes.list + SF_AXIS_ZC;
    const bool nominal = flamelet->is.loading == on->plan->nominal_loading;
    const bool unique = flamelet->is.strain <= check->overlap_strain || on->slice.strains == 1;
    sf_worst_point *worst = check->worst + (!nominal ? SF_CHECK_LOADED
                                            : unique ? SF_CHECK_NOMINAL
                                                     : SF_CHECK_CROSSING);
    if (flamelet->status != SF_OK) {
        ++check->failed;
        return;
    }
    if (streams->chemistry && !flamelet->burns) {
        return;
    }
    sf_profiles_sample(flamelet, streams, flamelet->is.strain, nodes->count, nodes->at, on->node);
    for (size_t i = 0; i < flamelet->points; ++i) {
        const double *row = flamelet->row + i * flamelet->columns, s = row[SF_COLUMN_S];
        const sf_state state = sf_profiles_state(flamelet, &streams->mixture, i);
        const double Z = sf_state_Z(table->scale, &state);
        for (int by_Z = !nominal; by_Z < 2 && sf_is_probed(s); ++by_Z) {
            const double error =
                look_up(&table->grid, s, state.dissipation, by_Z ? &Z : NULL) - row[SF_COLUMN_T];
            const bool applies = unique || (nominal && by_Z);
            if (applies && fabs(error) > worst->error) {
                *worst = (sf_worst_point){fabs(error), flamelet->is.strain, flamelet->is.loading, s,
                                          worst->stalled};
            }
            if (applies && !worst->stalled && fabs(error) > table->tolerance) {
                find_cause(on, s, by_Z, error, check);
            }
        }
    }
}

/* Flamelets begin to overlap before their droplets cross, and before they go out. The first strains
 * decide, so that the range does not move as the table is refined. */
static double overlap_strain(const sf_family *family, const sf_plan *plan) {
    const sf_nodes *strains = &plan->first_strains;
    const double top =
        plan->last_burning > 0 ? plan->last_burning / 2 : strains->at[strains->count - 1];
    for (size_t j = 0; j < strains->count; ++j) {
        const sf_profiles *flamelet =
            sf_family_find(family, SF_STEADY_FLAMELET, strains->at[j], plan->nominal_loading);
        if (flamelet->crossing > CROSSING && (flamelet->burns || !family->streams->chemistry)) {
            return sf_min(strains->at[j] / 3, top);
        }
    }
    return top;
}

/* Each flamelet has a check of its own, so that the order of the work does not matter. */
typedef struct {
    size_t j, k;
    sf_check found;
} part_of_check;

static void add_part(const sf_check *part, sf_check *check) {
    for (size_t kind = 0; kind < SF_CHECK_KINDS; ++kind) {
        if (part->worst[kind].error > check->worst[kind].error) {
            check->worst[kind] = part->worst[kind];
        }
    }
    check->failed += part->failed;
    for (size_t list = 0; list < SF_MOST_LISTS; ++list) {
        for (size_t i = 0; i < SF_MOST_NODES; ++i) {
            add_error(&check->intervals, list, i, part->intervals.of[list][i]);
        }
    }
}

/* Only counts them if `parts` is NULL. */
static size_t list_parts(const sf_plan *plan, part_of_check *parts) {
    const size_t strains = plan->nodes.list[SF_PLAN_STRAIN].count,
                 loadings = plan->nodes.list[SF_PLAN_LOADING].count;
    size_t count = 0;
    for (size_t k = 0; k + 1 < 2 * loadings; ++k) {
        for (size_t j = 0; j + 1 < 2 * strains; ++j) {
            const bool wanted = sf_plan_is_check(plan, j, k);
            if (wanted && parts) {
                parts[count].j = j;
                parts[count].k = k;
            }
            count += wanted;
        }
    }
    return count;
}

static sf_slice sample_flamelets(const sf_family *family, const sf_plan *plan, sf_state *states) {
    const sf_nodes *s = plan->nodes.list + SF_AXIS_ZC, *strains = plan->nodes.list + SF_PLAN_STRAIN,
                   *loadings = plan->nodes.list + SF_PLAN_LOADING;
    const size_t flamelets = strains->count * loadings->count;
#pragma omp parallel for schedule(dynamic) num_threads(family->workers.threads)
    for (size_t m = 0; m < flamelets; ++m) {
        const double strain = strains->at[m / loadings->count];
        sf_state node[SF_MOST_NODES];
        sf_profiles_sample(
            sf_family_find(family, SF_STEADY_FLAMELET, strain, loadings->at[m % loadings->count]),
            family->streams, strain, s->count, s->at, node);
        for (size_t i = 0; i < s->count; ++i) {
            states[i * flamelets + m] = node[i];
        }
    }
    return (sf_slice){strains->count,
                      loadings->count,
                      sf_plan_nominal(plan),
                      sf_plan_anchor(plan),
                      strains->at,
                      0,
                      states};
}

sf_status sf_check_flamelets(const sf_family *family, const sf_plan *plan, const sf_table *table,
                             sf_check *check, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const sf_communicator *comm = family->workers.comm;
    const size_t count = list_parts(plan, NULL),
                 flamelets = plan->nodes.list[SF_PLAN_STRAIN].count *
                             plan->nodes.list[SF_PLAN_LOADING].count;
    sf_state *states =
        sf_arena_take(&arena, plan->nodes.list[SF_AXIS_ZC].count * flamelets, sizeof *states);
    part_of_check *parts = sf_arena_take(&arena, count, sizeof *parts);
    SF_TRY(sf_comm_agree(comm, states && parts ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    list_parts(plan, parts);
    const sf_slice slice = sample_flamelets(family, plan, states);
    check->overlap_strain = overlap_strain(family, plan);
#pragma omp parallel for schedule(dynamic) num_threads(family->workers.threads)
    for (size_t i = 0; i < count; ++i) {
        const size_t j = parts[i].j, k = parts[i].k;
        if (sf_comm_owns(comm, i)) {
            trial on = {.plan = plan,
                        .table = table,
                        .slice = slice,
                        .list = k % 2 ? SF_PLAN_LOADING : SF_PLAN_STRAIN,
                        .interval = (k % 2 ? k : j) / 2};
            parts[i].found = *check;
            check_flamelet(&on, sf_family_at(family, plan, j, k), &parts[i].found);
        }
    }
    sf_comm_or(comm, parts, count * sizeof *parts, true);
    for (size_t i = 0; i < count; ++i) {
        add_part(&parts[i].found, check);
    }
    return SF_OK;
}

static void keep_probes(const sf_profiles *flamelet, const sf_table *table, sf_probes *probes) {
    const sf_streams *streams = &table->origin.streams;
    for (size_t i = 0; (flamelet->burns || !streams->chemistry) && i < flamelet->points; ++i) {
        const double *row = flamelet->row + i * flamelet->columns;
        if (sf_is_probed(row[SF_COLUMN_S])) {
            const sf_state state = sf_profiles_state(flamelet, &streams->mixture, i);
            double exact[SF_MOST_QUANTITIES];
            sf_accuracy_quantities(table, &state, row[SF_COLUMN_T], exact);
            sf_probes_add(probes, table,
                          (sf_probe){flamelet->is, .s = row[SF_COLUMN_S], state.dissipation,
                                     sf_state_Z(table->scale, &state)},
                          exact);
        }
    }
}

void sf_check_keep(const sf_family *family, const sf_plan *plan, const sf_table *table) {
    const size_t strains = plan->nodes.list[SF_PLAN_STRAIN].count;
    for (size_t k = 0; k + 1 < 2 * plan->nodes.list[SF_PLAN_LOADING].count; ++k) {
        for (size_t j = 0; j + 1 < 2 * strains; ++j) {
            if (sf_plan_is_check(plan, j, k)) {
                keep_probes(sf_family_at(family, plan, j, k), table, family->probes);
            }
        }
    }
}
