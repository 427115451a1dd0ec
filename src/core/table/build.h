/* Chooses a grid's nodes and fills them, from a source that the caller supplies. */
#ifndef SF_TABLE_BUILD_H
#define SF_TABLE_BUILD_H

#include "base/parallel.h"
#include "table/grid.h"

enum { SF_MOST_NODES = 320, SF_MOST_LISTS = SF_MOST_AXES + 2 };

typedef struct {
    size_t count;
    double at[SF_MOST_NODES];
    /* Refinement ends at `most` nodes, and at intervals of the `narrowest` fraction of the range.
     */
    size_t most;
    double narrowest;
    bool geometric; /* it is halved in the logarithm */
} sf_nodes;

/* The nodes of each axis. From SF_MOST_AXES on, the lists are places at which the source is
 * sampled. Those are refined alike, but take no memory. */
typedef struct {
    sf_nodes list[SF_MOST_LISTS];
    double memory;  /* the bytes that the grid may take */
    bool exhausted; /* a node was left out for lack of them */
} sf_node_lists;

/* The error that each interval of each list causes, or 0 where that is small enough. */
typedef struct {
    float of[SF_MOST_LISTS][SF_MOST_NODES];
} sf_interval_errors;

double sf_nodes_middle(const sf_nodes *nodes, size_t interval);

/* Of a node above the first. */
void sf_nodes_insert(sf_nodes *nodes, double node);

/* What a grid on these nodes takes. */
double sf_build_bytes(const sf_grid *grid, const sf_node_lists *nodes);

/* Whether the memory allows one more node on this axis. */
bool sf_build_has_room(const sf_grid *grid, const sf_node_lists *nodes, size_t axis);

/* One job writes the values, flags and fields of any nodes that no other job writes. It may run
 * on any thread of any rank, and returns false for lack of memory. */
typedef bool (*sf_build_job)(const void *context, size_t job, sf_grid *grid);

/* Gives a declared grid these nodes, in place of any that it had. Every rank ends with all values.
 */
sf_status sf_build_fill(sf_grid *grid, const sf_node_lists *nodes, sf_workers workers, size_t jobs,
                        sf_build_job job, const void *context, sf_error *error);

/* Fills `errors`, which come as zeros, alike on all ranks. It may ask to `repeat` the pass on the
 * same nodes. */
typedef sf_status (*sf_build_estimate)(void *context, sf_interval_errors *errors, bool *repeat,
                                       sf_error *error);

/* Halves intervals, the worst first, until none is at fault or can be halved, or for so many
 * passes. The last estimate is always of the final nodes. */
sf_status sf_build_refine(const sf_grid *grid, sf_node_lists *nodes, int passes,
                          sf_build_estimate estimate, void *context, sf_error *error);

#endif
