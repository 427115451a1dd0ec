/* The axes of pressure and enthalpy. Each of their nodes is a layer: a whole table, built from
 * shifted streams. docs/how-to/heat-loss.md explains the method. */
#ifndef SF_TABULATION_LAYERS_STACK_H
#define SF_TABULATION_LAYERS_STACK_H

#include "tabulation/family.h"

/* An axis that the table lacks has one node. */
typedef struct {
    sf_table *table;
    sf_nodes pressure, defect;     /* Pa, and the relative change of the enthalpy above SF_T_COLD */
    size_t adiabatic;              /* the node of no defect */
    bool flamelets[SF_MOST_NODES]; /* whether a node of defect has a layer of its own */
    size_t axes, nodes;            /* of a layer */
} sf_stack;

/* The table's node, from those of a layer, of pressure and of defect. */
static inline size_t sf_stack_node(const sf_stack *stack, size_t node, size_t j, size_t k) {
    return (node * stack->pressure.count + j) * stack->defect.count + k;
}

static inline float *sf_stack_values(const sf_stack *stack, size_t node, size_t j, size_t k) {
    const sf_grid *grid = &stack->table->grid;
    return grid->values + sf_stack_node(stack, node, j, k) * grid->variables;
}

/* nodes.c. Places the nodes, for a table whose variables are named. */
sf_status sf_stack_plan(const sf_input *input, sf_table *table, sf_stack *stack, sf_error *error);

/* The size of the table over that of one layer. */
double sf_stack_copies(const sf_stack *stack);

/* The first layer's nodes of chi, and those on which the other layers extinguish, as far as a layer
 * stays within `memory`. */
void sf_stack_place_chi(const sf_stack *stack, const sf_table *first, sf_table *const *layers,
                        double memory, sf_nodes *chi);

/* Gives the table the axes and fields of its first layer, with these nodes of chi, and then its
 * own. One rank of each machine is the `keeper` of the values. */
sf_status sf_stack_allocate(sf_stack *stack, const sf_grid *first, const sf_nodes *chi,
                            const sf_communicator *comm, bool *keeper, sf_error *error);

/* cooling.c. Both are for node j of pressure. The first needs its adiabatic layer, and sets the
 * axis's offset and reference, or returns false for lack of memory. The second takes the layers
 * from node `lowest` of defect on, which lie only near their nodes, and fills every node from them.
 */
bool sf_stack_measure(const sf_stack *stack, size_t j, int threads);
void sf_stack_resample(const sf_stack *stack, size_t j, size_t lowest, int threads);

/* build.c. As sf_build_layer, for a table with any axes. */
sf_status sf_build_table(sf_family *family, sf_table *table, sf_error *error);

#endif
