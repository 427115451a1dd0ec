#include "tabulation/plan.h"

#include "base/error.h"

static size_t scaled(double refinement, double count) { return (size_t)ceil(refinement * count); }

/* Goes on to `end`, with so many nodes for each factor of 2. */
static void extend(sf_nodes *strains, double end, double density) {
    const double start = strains->at[strains->count - 1];
    const size_t steps = end > 1.009 * start ? scaled(density, log2(end / start)) : 0;
    for (size_t j = 1; j <= steps; ++j) {
        strains->at[strains->count++] = start * pow(end / start, (double)j / (double)steps);
    }
}

void sf_plan_extinction(const sf_input *input, double nominal, double highest, sf_plan *plan) {
    sf_nodes *strains = plan->nodes.list + SF_PLAN_STRAIN;
    const double refinement = input->refinement, last = SF_LAST_BURNING * nominal,
                 first_cold = SF_FIRST_COLD * nominal;
    const double given = input->strainMax;
    const double high = SF_GIVEN(input, strainMax)
                            ? given
                            : 2 * sf_max(highest > 0 ? highest : given / 2, strains->at[0]);
    strains->count = 1;
    if (last > 1.01 * strains->at[0] && nominal < high) {
        extend(strains, last, refinement);
        plan->last_burning = strains->at[strains->count - 1];
        strains->at[strains->count++] = first_cold;
    }
    extend(strains, high, refinement);
    plan->first_strains = *strains;
}

sf_status sf_plan_flamelets(const sf_input *input, sf_plan *plan, sf_error *error) {
    const bool finite = SF_GIVEN(input, mechanism);
    const double low = input->strainMin;
    const double high =
        finite && !SF_GIVEN(input, strainMax) ? sf_max(2000, 2 * low) : input->strainMax;
    const double loading = input->loading;
    const double most = SF_VALUE_OR(input, loadingMax, 3 * loading);
    const double refinement = input->refinement;
    if (high < 1.01 * low) {
        return SF_REFUSE(error, SF_GIVEN(input, strainMax) ? "strainMax" : "strainMin",
                         "strainMax is %g and strainMin is %g; strainMax must be the greater, by "
                         "at least 1 %%",
                         high, low);
    }
    if (most < loading || (loading == 0 && most > 0)) {
        return SF_REFUSE(error, "loadingMax",
                         "loadingMax is %g; allowed: at least loading, %g, and 0 if that is 0",
                         most, loading);
    }
    /* Without droplets, an infinitely fast flame is the same at every strain. */
    sf_nodes *strains = plan->nodes.list + SF_PLAN_STRAIN,
             *loadings = plan->nodes.list + SF_PLAN_LOADING;
    *strains = (sf_nodes){.count = 1, .at = {low}, .geometric = true};
    if (loading > 0 || finite) {
        extend(strains, high, refinement);
    }
    const size_t below = loading == 0 ? 0 : scaled(refinement, 3);
    const size_t above =
        most > 1.001 * loading
            ? (size_t)sf_min(ceil(refinement * log2(most / sf_max(loading, 1e-9))), 16)
            : 0;
    loadings->count = below + 1 + above;
    for (size_t k = 1; k <= below; ++k) {
        loadings->at[k] = loading * pow((double)k / (double)below, 1.5);
    }
    for (size_t k = 1; k <= above; ++k) {
        const double weight = (double)k / (double)above;
        loadings->at[below + k] = pow(loading, 1 - weight) * pow(most, weight);
    }
    plan->nodes.memory = input->memory;
    plan->nominal_loading = loading;
    plan->first_strains = *strains;
    return SF_OK;
}

double sf_plan_place(const sf_plan *plan, size_t list, size_t place) {
    const sf_nodes *nodes = plan->nodes.list + list;
    return place % 2 ? sf_nodes_middle(nodes, place / 2) : nodes->at[place / 2];
}

static size_t find(const sf_nodes *nodes, double value) {
    size_t i = 0;
    while (i < nodes->count && nodes->at[i] != value) {
        ++i;
    }
    return i;
}

size_t sf_plan_nominal(const sf_plan *plan) {
    return find(plan->nodes.list + SF_PLAN_LOADING, plan->nominal_loading);
}

size_t sf_plan_anchor(const sf_plan *plan) {
    return find(plan->nodes.list + SF_PLAN_STRAIN, plan->last_burning);
}

bool sf_plan_is_check(const sf_plan *plan, size_t j, size_t k) {
    if (plan->nodes.list[SF_PLAN_STRAIN].count * plan->nodes.list[SF_PLAN_LOADING].count == 1) {
        return true; /* The only flamelet checks its own nodes. */
    }
    return j % 2 ? k == 2 * sf_plan_nominal(plan)
                 : k % 2 && find(&plan->first_strains, plan->nodes.list[SF_PLAN_STRAIN].at[j / 2]) <
                                plan->first_strains.count;
}
