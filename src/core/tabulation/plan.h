/* Where a table has its flamelets and its nodes. */
#ifndef SF_TABULATION_PLAN_H
#define SF_TABULATION_PLAN_H

#include "tabulation/table.h"

/* The first four are the axes, as a table holds them. */
enum {
    SF_PLAN_S,
    SF_PLAN_VARIANCE,
    SF_PLAN_CHI,
    SF_PLAN_Z,
    SF_PLAN_STRAIN,
    SF_PLAN_LOADING,
    SF_PLAN_LISTS
};
enum { SF_MOST_NODES = 320, SF_MOST_STRAINS = 96 };

typedef struct {
    size_t count;
    double at[SF_MOST_NODES];
} sf_nodes;

typedef struct {
    sf_nodes list[SF_PLAN_LISTS];
    double nominal_loading;
    double last_burning;    /* the strain of the nominal flamelet just before extinction, or 0 */
    sf_nodes first_strains; /* before any is halved */
} sf_plan;

/* The error that each interval of each list causes, where that is above the tolerance. */
typedef struct {
    float of[SF_PLAN_LISTS][SF_MOST_NODES];
} sf_blame;

sf_status sf_plan_flamelets(const sf_input *input, sf_plan *plan, sf_error *error);

/* With finite rates: puts flamelets on both sides of the nominal loading's extinction, and goes on
 * past the highest of any loading. Either is 0 if there is none. */
void sf_plan_extinction(const sf_input *input, double nominal, double highest, sf_plan *plan);

/* `flame` is s at the flame of a typical flamelet, or 0. */
void sf_plan_nodes(const sf_input *input, const sf_table *table, double flame, sf_plan *plan);

double sf_plan_middle(const sf_plan *plan, size_t list, size_t interval);

/* A place counts nodes and the middles between them: 2 i is node i. */
double sf_plan_place(const sf_plan *plan, size_t list, size_t place);

/* The node of the nominal loading. */
size_t sf_plan_nominal(const sf_plan *plan);

/* The node of that last burning strain, or one past the last. */
size_t sf_plan_anchor(const sf_plan *plan);

/* Whether the table is checked at place j of strain and place k of loading: between all strains at
 * the nominal loading, and between all loadings at the first strains. */
bool sf_plan_is_check(const sf_plan *plan, size_t j, size_t k);

/* Halves the blamed intervals, the worst first, as far as the limits allow. False if none is. */
bool sf_plan_refine(sf_plan *plan, const sf_blame *blame, double tolerance);

#endif
