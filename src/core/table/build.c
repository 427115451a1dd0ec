#include "table/build.h"

#include "base/deal.h"
#include "base/error.h"

double sf_nodes_middle(const sf_nodes *nodes, size_t interval) {
    const double *ends = nodes->at + interval;
    return nodes->geometric ? sqrt(ends[0] * ends[1]) : 0.5 * (ends[0] + ends[1]);
}

static double bytes_with(const sf_grid *grid, const sf_node_lists *nodes, size_t longer) {
    size_t sizes[SF_MOST_AXES] = {0};
    for (size_t a = 0; a < grid->axes; ++a) {
        sizes[a] = nodes->list[a].count + (a == longer);
    }
    return sf_grid_bytes(grid, sizes);
}

double sf_build_bytes(const sf_grid *grid, const sf_node_lists *nodes) {
    return bytes_with(grid, nodes, SF_MOST_AXES);
}

bool sf_build_has_room(const sf_grid *grid, const sf_node_lists *nodes, size_t axis) {
    return bytes_with(grid, nodes, axis) <= nodes->memory;
}

sf_status sf_build_fill(sf_grid *grid, const sf_node_lists *nodes, sf_workers workers, size_t jobs,
                        sf_build_job job, const void *context, sf_error *error) {
    const sf_communicator *comm = workers.comm;
    size_t resolved = 0;
    sf_grid_release(grid);
    for (size_t a = 0; a < grid->axes; ++a) {
        sf_axis_create(&grid->arena, nodes->list[a].count, nodes->list[a].at, grid->axis + a);
        resolved += nodes->list[a].count > 1;
    }
    if (resolved == 0 || resolved > SF_MOST_RESOLVED) {
        return SF_REFUSE(error, "", "the table would resolve %zu axes; allowed: 1 to %d", resolved,
                         SF_MOST_RESOLVED);
    }
    bool keeper = true, filled = true;
    SF_TRY(sf_comm_agree(comm, sf_grid_allocate(grid, comm, &keeper, error), error));
    sf_deal deal = sf_deal_open(comm, jobs);
#pragma omp parallel for schedule(dynamic) num_threads(workers.threads) reduction(&& : filled)
    for (size_t i = 0; i < jobs; ++i) {
        filled = (sf_is_interrupted(workers.interrupt) || !sf_deal_take(&deal, i) ||
                  job(context, i, grid)) &&
                 filled;
    }
    sf_deal_close(&deal);
    SF_TRY(sf_comm_agree(
        comm, filled ? sf_check_interrupt(workers.interrupt, error) : SF_OUT_OF_MEMORY(error),
        error));
    /* One rank of each machine stores what the other machines have made. */
    if (!sf_comm_is_sole(comm, keeper)) {
        const unsigned char *end = grid->flags + sf_grid_count(grid, grid->axes);
        sf_comm_or(comm, grid->values, (size_t)(end - (unsigned char *)grid->values), keeper);
    }
    for (size_t a = 0; a < grid->axes; ++a) {
        for (sf_field f = 0; f < SF_FIELDS; ++f) {
            sf_comm_or(comm, grid->field[a][f],
                       grid->field[a][f] ? sf_grid_count(grid, a) * sizeof(double) : 0, true);
        }
    }
    return SF_OK;
}

static bool can_halve(const sf_nodes *nodes, size_t i) {
    const double *at = nodes->at, last = at[nodes->count - 1];
    const double fraction = nodes->geometric ? log(at[i + 1] / at[i]) / log(last / at[0])
                                             : (at[i + 1] - at[i]) / (last - at[0]);
    return fraction > 2.5 * nodes->narrowest;
}

/* Takes the greatest error out of `errors`, and says where it was. 0 if none is left. */
static double take_worst(const sf_node_lists *nodes, sf_interval_errors *errors, size_t *list,
                         size_t *interval) {
    float worst = 0;
    for (size_t l = 0; l < SF_MOST_LISTS; ++l) {
        for (size_t i = 0; i + 1 < nodes->list[l].count; ++i) {
            if (errors->of[l][i] > worst && can_halve(nodes->list + l, i)) {
                worst = errors->of[l][i];
                *list = l, *interval = i;
            }
        }
    }
    errors->of[*list][*interval] = 0;
    return worst;
}

void sf_nodes_insert(sf_nodes *nodes, double node) {
    size_t i = nodes->count++;
    for (; nodes->at[i - 1] > node; --i) {
        nodes->at[i] = nodes->at[i - 1];
    }
    nodes->at[i] = node;
}

/* An axis is refined only where its error is above the fraction `least` of the worst one. Returns
 * whether any node is added. */
static bool halve(const sf_grid *grid, const sf_node_lists *old, sf_interval_errors errors,
                  double least, sf_node_lists *made) {
    *made = *old;
    bool changed = false;
    size_t l = 0, i = 0;
    for (double error = 0, bar = 0; (error = take_worst(old, &errors, &l, &i)) > 0;) {
        sf_nodes *list = made->list + l;
        if (list->count >= list->most || (l < grid->axes && error < bar)) {
            continue;
        }
        const bool fits = l >= grid->axes || sf_build_has_room(grid, made, l);
        made->exhausted |= !fits;
        if (fits) {
            sf_nodes_insert(list, sf_nodes_middle(old->list + l, i));
            bar = l < grid->axes ? sf_max(bar, least * error) : bar;
            changed = true;
        }
    }
    return changed;
}

/* Halving an interval quarters its error. So once memory is scarce, an interval with under a
 * quarter of the worst error waits: the worst one may need halving again first. */
sf_status sf_build_refine(const sf_grid *grid, sf_node_lists *nodes, int passes,
                          sf_build_estimate estimate, void *context, sf_error *error) {
    for (int pass = 1;; ++pass) {
        sf_interval_errors errors = {0};
        bool repeat = false;
        SF_TRY(estimate(context, &errors, &repeat, error));
        if (pass == passes) {
            return SF_OK;
        }
        const sf_node_lists old = *nodes;
        if (!repeat && !halve(grid, &old, errors, 0, nodes)) {
            return SF_OK;
        }
        if (!repeat && sf_build_bytes(grid, nodes) > 0.5 * nodes->memory) {
            halve(grid, &old, errors, 0.25, nodes);
        }
    }
}
