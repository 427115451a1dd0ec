/* The states of a steady flamelet, at its own points and at any s. */
#include "tabulation/steady/flamelets.h"

/* Nearer than this to 1, s says that the carrier has not begun to mix. */
static const double UNMIXED = 1e-3;

static double value_at(const sf_profiles *flamelet, size_t point, size_t column) {
    return flamelet->row[point * flamelet->columns + column];
}

sf_state sf_profiles_state(const sf_profiles *flamelet, const sf_mixture *mixture, size_t point) {
    const double *row = flamelet->row + point * flamelet->columns;
    sf_state state =
        sf_state_of(mixture, row + SF_COLUMN_SPECIES, row[SF_COLUMN_T], row[SF_COLUMN_DISSIPATION]);
    for (size_t k = 0; k < mixture->tabulated; ++k) {
        state.Y_excess[k] = (float)row[SF_COLUMN_SPECIES + mixture->count + k];
    }
    return state;
}

double sf_profiles_flame(const sf_profiles *flamelet, const sf_streams *streams) {
    double lean = 0;
    for (size_t i = flamelet->points; i-- > 0;) {
        const double excess = sf_mixture_excess(
            &streams->mixture, flamelet->row + i * flamelet->columns + SF_COLUMN_SPECIES);
        if (excess > 0 && lean < 0) {
            return sf_blend(value_at(flamelet, i + 1, SF_COLUMN_S),
                            value_at(flamelet, i, SF_COLUMN_S), lean / (lean - excess));
        }
        lean = excess;
    }
    return 0;
}

/* Droplets cool the carrier on its way to the mixing layer, all at s = 1. The coldest state stands
 * for that stretch; those before it have the Z of a lower loading. */
static sf_state unmixed_carrier(const sf_profiles *flamelet, const sf_streams *streams) {
    const sf_mixture *mixture = &streams->mixture;
    sf_state state = sf_state_of_stream(mixture, &streams->carrier, 0);
    double coldest = streams->carrier.T;
    for (size_t i = 0; flamelet->is.loading > 0 && i < flamelet->points &&
                       value_at(flamelet, i, SF_COLUMN_S) > 1 - UNMIXED;
         ++i) {
        if (value_at(flamelet, i, SF_COLUMN_T) < coldest) {
            coldest = value_at(flamelet, i, SF_COLUMN_T);
            state = sf_profiles_state(flamelet, mixture, i);
        }
    }
    state.dissipation = 0;
    return state;
}

void sf_profiles_sample(const sf_profiles *flamelet, const sf_streams *streams, double strain,
                        size_t count, const double *s, sf_state *states) {
    const sf_mixture *mixture = &streams->mixture;
    size_t i = flamelet->points - 1;
    for (size_t m = 1; m + 1 < count; ++m) {
        while (i > 1 && value_at(flamelet, i - 1, SF_COLUMN_S) < s[m]) {
            --i;
        }
        const sf_state lean = sf_profiles_state(flamelet, mixture, i),
                       rich = sf_profiles_state(flamelet, mixture, i - 1);
        const double low = value_at(flamelet, i, SF_COLUMN_S),
                     high = value_at(flamelet, i - 1, SF_COLUMN_S);
        states[m] = sf_state_blend(mixture, &lean, &rich,
                                   sf_clip((s[m] - low) / sf_max(high - low, 1e-100), 0, 1));
        states[m].dissipation *= strain / flamelet->is.strain;
    }
    states[0] = sf_state_of_stream(mixture, &streams->oxidiser, 0);
    states[count - 1] = unmixed_carrier(flamelet, streams);
}

void sf_accuracy_quantities(const sf_table *table, const sf_state *state, double T,
                            double *values) {
    values[0] = T;
    sf_state_variables(&table->origin.streams, table->origin.minors, state, values + 1);
    sf_accuracy_add_heat(table, values);
}
