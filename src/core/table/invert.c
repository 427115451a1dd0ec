#include "table/invert.h"

#include "table/family.h"

/* The state of this Z at the lowest loading that has it. Failing that, the nearest one is given
 * the fuel or the oxidiser that it lacks. */
static sf_state match_Z(const sf_table *table, size_t loadings, const sf_state *states,
                        double segregation, double Z, unsigned char *outside) {
    size_t nearest = 0;
    double miss = sf_state_Z(table->scale, states) - Z, before = miss;
    for (size_t k = 1; k < loadings; ++k) {
        const double here = sf_state_Z(table->scale, states + k) - Z;
        if ((before < 0) != (here < 0)) {
            *outside = 0;
            return sf_state_blend(&table->streams.mixture, states + k - 1, states + k,
                                  before / (before - here));
        }
        if (fabs(here) < fabs(miss)) {
            miss = here;
            nearest = k;
        }
        before = here;
    }
    *outside = fabs(miss) < 0.02 * table->scale.flame ? 0
               : miss > 0                             ? SF_OUTSIDE_LOADING_LOW
                                                      : SF_OUTSIDE_LOADING_HIGH;
    return sf_state_with_Z(&table->streams, table->scale, states + nearest, segregation, Z);
}

/* The state at node `chi` of the dissipation axis, among one state for each strain. */
static sf_state match_dissipation(const sf_table *table, size_t node, size_t chi, size_t strains,
                                  const sf_state *states, size_t *nearest) {
    const double wanted = table->axis[SF_AXIS_CHI].node[chi],
                 reference = sf_square(table->reference[node]);
    *nearest = 0;
    double before = 0;
    for (size_t j = 0; j < strains && reference > 1e-100; ++j) {
        const double here = log(sf_max(states[j].dissipation / reference, 1e-100));
        if (here >= wanted && j == 0) {
            break;
        }
        if (here >= wanted) {
            const double share = (wanted - before) / (here - before);
            *nearest = j - (share < 0.5);
            return sf_state_blend(&table->streams.mixture, states + j - 1, states + j, share);
        }
        *nearest = j;
        before = here;
    }
    return states[*nearest];
}

void sf_invert_slice(const sf_slice *slice, size_t node, sf_table *table) {
    const sf_mixture *mixture = &table->streams.mixture;
    const sf_axis_nodes *Z = &table->axis[SF_AXIS_LOADING], *chi = &table->axis[SF_AXIS_CHI];
    sf_state by_strain[SF_MOST_STRAINS] = {{0}};
    unsigned char outside[SF_MOST_STRAINS] = {0};
    size_t nearest = 0;

    /* The reference is the nominal flamelet's dissipation per unit of strain. */
    double mean = 0;
    for (size_t j = 0; j < slice->strains; ++j) {
        by_strain[j] = slice->state[j * slice->loadings + slice->nominal];
        mean += log(sf_max(by_strain[j].dissipation, 1e-200));
    }
    table->reference[node] = exp(
        0.5 * (mean / (double)slice->strains - 0.5 * (chi->node[0] + chi->node[chi->size - 1])));
    for (size_t c = 0; c < chi->size; ++c) {
        const sf_state state =
            match_dissipation(table, node, c, slice->strains, by_strain, &nearest);
        table->nominal_Z[node * chi->size + c] = sf_state_Z(table->scale, &state);
    }

    for (size_t z = 0; z < Z->size; ++z) {
        for (size_t j = 0; Z->size > 1 && j < slice->strains; ++j) {
            by_strain[j] = match_Z(table, slice->loadings, slice->state + j * slice->loadings,
                                   slice->segregation, Z->node[z], &outside[j]);
        }
        for (size_t c = 0; c < chi->size; ++c) {
            const sf_state state =
                match_dissipation(table, node, c, slice->strains, by_strain, &nearest);
            const size_t at = (node * chi->size + c) * Z->size + z;
            float *values = table->values + at * table->width;
            table->outside[at] = outside[nearest];
            values[0] = (float)sf_state_temperature(mixture, &state);
            for (size_t k = 0; k < mixture->count; ++k) {
                values[k + 1] = state.Y[k] > 1e-20 ? (float)state.Y[k] : 0;
            }
        }
    }
}
