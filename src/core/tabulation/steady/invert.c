#include "tabulation/steady/invert.h"

#include "tabulation/plan.h"

/* A node that is meant to lie on a flamelet must not slip past it. */
static const double ROUNDING = 1e-9;

static float fraction(double Y) { return Y > 1e-20 ? (float)Y : 0; }

static void store(const sf_table *table, const sf_state *state, float *values) {
    double exact[SF_MOST_VARIABLES];
    sf_state_variables(&table->origin.streams, table->origin.minors, state, exact + 1);
    for (size_t v = 1; v < table->grid.variables; ++v) {
        values[v] = fraction(sf_grid_stored(&table->grid, v, exact[v]));
    }
}

/* The state of this Z at the loading nearest to the nominal one that has it. Failing that, the
 * nearest state is given the fuel or the oxidiser that it lacks. */
static sf_state match_Z(const sf_table *table, const sf_slice *slice, const sf_state *states,
                        double Z, unsigned char *outside) {
    size_t nearest = 0, found = 0;
    double miss = sf_state_Z(table->scale, states) - Z, before = miss, weight = 0;
    for (size_t k = 1; k < slice->loadings && (!found || k + found <= 2 * slice->nominal); ++k) {
        const double here = sf_state_Z(table->scale, states + k) - Z;
        if ((before < 0) != (here < 0)) {
            found = k;
            weight = before / (before - here);
        }
        if (fabs(here) < fabs(miss)) {
            miss = here;
            nearest = k;
        }
        before = here;
    }
    if (found) {
        *outside = 0;
        return sf_state_blend(&table->origin.streams.mixture, states + found - 1, states + found,
                              weight);
    }
    *outside = fabs(miss) < 0.02 * table->scale.flame ? 0
               : miss > 0                             ? SF_OUTSIDE_Z_LOW
                                                      : SF_OUTSIDE_Z_HIGH;
    return sf_state_with_Z(&table->origin.streams, table->scale, states + nearest,
                           slice->segregation, Z);
}

/* The state at this value of the dissipation axis, among one state for each strain. */
static sf_state match_dissipation(const sf_table *table, size_t node, double wanted, size_t strains,
                                  const sf_state *states, size_t *nearest) {
    const double reference = sf_square(table->grid.field[SF_AXIS_CHI][SF_REFERENCE][node]);
    *nearest = 0;
    double before = 0;
    for (size_t j = 0; j < strains && reference > 1e-100; ++j) {
        const double here = log(sf_max(states[j].dissipation / reference, 1e-100)) + ROUNDING;
        if (here >= wanted && j == 0) {
            break;
        }
        if (here >= wanted) {
            const double weight = (wanted - before) / (here - before);
            *nearest = j - (weight < 0.5);
            return sf_state_blend(&table->origin.streams.mixture, states + j - 1, states + j,
                                  weight);
        }
        *nearest = j;
        before = here;
    }
    return states[*nearest];
}

double sf_invert_point(const sf_slice *slice, size_t node, const sf_table *table, double level,
                       const double *Z) {
    sf_state by_strain[SF_MOST_STRAINS];
    size_t j = 0;
    do {
        const sf_state *states = slice->state + j * slice->loadings;
        by_strain[j] = Z && slice->loadings > 1
                           ? match_Z(table, slice, states, *Z, &(unsigned char){0})
                           : states[slice->nominal];
    } while (++j < slice->strains);
    const sf_state state = match_dissipation(table, node, level, slice->strains, by_strain, &j);
    return sf_state_temperature(&table->origin.streams.mixture, &state, 1000);
}

/* The nominal flamelets' dissipation per unit of strain, averaged evenly over log(strain). If they
 * go out, it is the most that one withstands, which puts extinction on a node of the chi axis. */
static double reference_of(const sf_slice *slice, const sf_state *nominal) {
    double mean = 0, span = 0, most = 0;
    for (size_t j = 0; j < slice->strains; ++j) {
        const double *strain = slice->strain + j;
        const double weight = log(strain[j + 1 < slice->strains] / *(strain - (j > 0))) + 1e-9;
        mean += weight * log(sf_max(nominal[j].dissipation, 1e-200) / *strain);
        span += weight;
        most = sf_max(most, nominal[j].dissipation);
        if (j == slice->anchor) {
            return most / *strain;
        }
    }
    return exp(mean / span);
}

void sf_invert_slice(const sf_slice *slice, size_t node, sf_table *table) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    const sf_axis_nodes *Z = &table->grid.axis[SF_AXIS_Z], *chi = &table->grid.axis[SF_AXIS_CHI];
    sf_state by_strain[SF_MOST_STRAINS] = {{0}};
    unsigned char outside[SF_MOST_STRAINS] = {0};
    size_t nearest = 0;
    double *nominal_Z = table->grid.field[SF_AXIS_Z][SF_NOMINAL] + node * chi->size;

    for (size_t j = 0; j < slice->strains; ++j) {
        by_strain[j] = slice->state[j * slice->loadings + slice->nominal];
    }
    table->grid.field[SF_AXIS_CHI][SF_REFERENCE][node] = sqrt(reference_of(slice, by_strain));
    /* Without a Z, the carrier is as it enters. */
    const bool in_carrier =
        node + table->grid.axis[SF_AXIS_VARIANCE].size >= sf_grid_count(&table->grid, SF_AXIS_CHI);
    for (size_t c = 0; c < chi->size; ++c) {
        const sf_state state =
            match_dissipation(table, node, chi->node[c], slice->strains, by_strain, &nearest);
        const double *Y = in_carrier ? table->origin.streams.carrier.Y : state.Y;
        nominal_Z[c] = sf_Z_of(table->scale, Y[SF_FUEL], Y[SF_O2]);
    }

    double T = 1000;
    for (size_t z = 0; z < Z->size; ++z) {
        for (size_t j = 0; Z->size > 1 && j < slice->strains; ++j) {
            by_strain[j] =
                match_Z(table, slice, slice->state + j * slice->loadings, Z->node[z], &outside[j]);
        }
        for (size_t c = 0; c < chi->size; ++c) {
            const sf_state state =
                match_dissipation(table, node, chi->node[c], slice->strains, by_strain, &nearest);
            const size_t at = (node * chi->size + c) * Z->size + z;
            float *values = table->grid.values + at * table->grid.variables;
            table->grid.flags[at] = outside[nearest];
            T = sf_state_temperature(mixture, &state, T);
            values[0] = (float)T;
            store(table, &state, values);
        }
    }
}
