/* Where a table has its flamelets and its nodes. */
#ifndef SF_TABULATION_PLAN_H
#define SF_TABULATION_PLAN_H

#include "table/build.h"
#include "tabulation/table.h"

/* The flamelets' parameters, whose lists follow those of the axes. */
enum { SF_PLAN_STRAIN = SF_MOST_AXES, SF_PLAN_LOADING };
enum { SF_MOST_STRAINS = 96 };

typedef struct {
    sf_node_lists nodes;
    double nominal_loading;
    double last_burning;    /* the strain of the nominal flamelet just before extinction, or 0 */
    sf_nodes first_strains; /* before any is halved */
} sf_plan;

sf_status sf_plan_flamelets(const sf_input *input, sf_plan *plan, sf_error *error);

/* The strains of the flamelets beside extinction, over its own. */
#define SF_LAST_BURNING 0.995
#define SF_FIRST_COLD 1.05

/* With finite rates: puts flamelets on both sides of the nominal loading's extinction, and goes on
 * past the highest of any loading. Either is 0 if there is none. */
void sf_plan_extinction(const sf_input *input, double nominal, double highest, sf_plan *plan);

/* axes.c. Gives a table its axes, as yet without nodes. */
void sf_axes_declare(sf_table *table);
void sf_axes_declare_progress(sf_table *table);

/* Whether a grid from a file begins with the axes that every table has. */
bool sf_axes_are_common(const sf_grid *grid);

/* The first nodes of each axis, and how far each list may be refined. `flame` is s at the flame of
 * a typical flamelet, or 0. */
void sf_axes_plan(const sf_input *input, const sf_table *table, double flame, sf_plan *plan);
void sf_axes_place(const sf_input *input, const sf_table *table, double flame, sf_plan *plan,
                   size_t axis); /* one of them */

/* A place counts nodes and the middles between them: 2 i is node i. */
double sf_plan_place(const sf_plan *plan, size_t list, size_t place);

/* The node of the nominal loading. */
size_t sf_plan_nominal(const sf_plan *plan);

/* The node of that last burning strain, or one past the last. */
size_t sf_plan_anchor(const sf_plan *plan);

/* Whether the table is checked at place j of strain and place k of loading: between all strains at
 * the nominal loading, and between all loadings at the first strains. */
bool sf_plan_is_check(const sf_plan *plan, size_t j, size_t k);

#endif
