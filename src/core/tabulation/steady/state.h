/* A state of the gas while a table is built. Enthalpy stands in for temperature, because it is
 * smooth across the flame: a blend of a lean and a rich state then keeps the peak between them. */
#ifndef SF_TABULATION_STEADY_STATE_H
#define SF_TABULATION_STEADY_STATE_H

#include "flamelet/streams.h"

typedef struct {
    double enthalpy;
    double T_excess;    /* the mean temperature, less that of the mean enthalpy and composition */
    double dissipation; /* 2 D |grad s|^2 */
    double Y[SF_MOST_SPECIES];
    /* With finite rates Y is the equivalent mixture. These are what the real one has more of each
     * gas, and then its minor species. With fast chemistry, the vapours of a liquid blend stand in
     * their place. */
    float Y_excess[SF_MOST_TABULATED];
} sf_state;

sf_state sf_state_of(const sf_mixture *mixture, const double *Y, double T, double dissipation);
sf_state sf_state_of_stream(const sf_mixture *mixture, const sf_stream *stream, double dissipation);
double sf_state_temperature(const sf_mixture *mixture, const sf_state *state, double guess);

static inline double sf_state_Z(sf_Z_scale scale, const sf_state *state) {
    return sf_Z_of(scale, state->Y[SF_FUEL], state->Y[SF_O2]);
}

/* Writes the variables that follow T in a table with so many `minors`. */
void sf_state_variables(const sf_streams *streams, size_t minors, const sf_state *state,
                        double *values);

/* A state as a short row of numbers, all of which can be averaged. */
static inline size_t sf_state_numbers(const sf_mixture *mixture) {
    return 3 + mixture->count + mixture->tabulated;
}
void sf_state_pack(const sf_mixture *mixture, const sf_state *state, double *numbers);
void sf_state_unpack(const sf_mixture *mixture, const double *numbers, sf_state *state);

/* Between two states. Fuel and oxygen that meet only through the blending are burnt. */
sf_state sf_state_blend(const sf_mixture *mixture, const sf_state *a, const sf_state *b,
                        double weight);

/* Adds evaporated liquid, or oxidiser, until the state has this Z. The segregation is the
 * variance of s over its greatest value. */
sf_state sf_state_with_Z(const sf_streams *streams, sf_Z_scale scale, const sf_state *state,
                         double segregation, double Z);

#endif
