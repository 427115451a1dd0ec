#include "tabulation/steady/state.h"

#include <string.h>

sf_state sf_state_of(const sf_mixture *mixture, const double *Y, double T, double dissipation) {
    sf_state state = {.enthalpy = sf_mixture_enthalpy(mixture, Y, T), .dissipation = dissipation};
    memcpy(state.Y, Y, mixture->count * sizeof *Y);
    return state;
}

sf_state sf_state_of_stream(const sf_mixture *mixture, const sf_stream *stream,
                            double dissipation) {
    sf_state state = sf_state_of(mixture, stream->Y, stream->T, dissipation);
    memcpy(state.Y_excess, stream->Y_excess, sizeof state.Y_excess);
    return state;
}

double sf_state_temperature(const sf_mixture *mixture, const sf_state *state, double guess) {
    return sf_mixture_temperature(mixture, state->Y, state->enthalpy, guess - state->T_excess) +
           state->T_excess;
}

/* The vapours keep their proportions, whatever has burnt or been added since they were noted. */
static void divide_fuel(const sf_liquid_blend *liquids, const sf_state *state, double *vapour) {
    double worth = 0;
    for (size_t c = 0; c < liquids->count; ++c) {
        vapour[c] =
            sf_max(state->Y_excess[liquids->first + c], 0) + 1e-9 * liquids->part[c].fraction;
        worth += liquids->part[c].worth * vapour[c];
    }
    for (size_t c = 0; c < liquids->count; ++c) {
        vapour[c] *= state->Y[SF_FUEL] / worth;
    }
}

void sf_state_variables(const sf_streams *streams, size_t minors, const sf_state *state,
                        double *values) {
    const sf_mixture *mixture = &streams->mixture;
    for (size_t k = 0; k < mixture->count + minors; ++k) {
        *values++ = (k < mixture->count ? state->Y[k] : 0) +
                    (k < mixture->tabulated ? state->Y_excess[k] : 0);
    }
    if (streams->chemistry) {
        *values++ = state->Y[SF_FUEL];
        *values++ = state->Y[SF_O2];
    }
    if (streams->liquids && !streams->chemistry) {
        divide_fuel(streams->liquids, state, values);
        return;
    }
    for (size_t c = 0; !streams->chemistry && c < streams->blend.count; ++c) {
        *values++ = streams->blend.component[c].fraction * state->Y[SF_FUEL];
    }
}

void sf_state_pack(const sf_mixture *mixture, const sf_state *state, double *numbers) {
    numbers[0] = state->enthalpy;
    numbers[1] = state->T_excess;
    numbers[2] = state->dissipation;
    memcpy(numbers + 3, state->Y, mixture->count * sizeof *numbers);
    for (size_t k = 0; k < mixture->tabulated; ++k) {
        numbers[3 + mixture->count + k] = state->Y_excess[k];
    }
}

void sf_state_unpack(const sf_mixture *mixture, const double *numbers, sf_state *state) {
    state->enthalpy = numbers[0];
    state->T_excess = numbers[1];
    state->dissipation = numbers[2];
    memcpy(state->Y, numbers + 3, mixture->count * sizeof *numbers);
    for (size_t k = 0; k < mixture->tabulated; ++k) {
        state->Y_excess[k] = (float)numbers[3 + mixture->count + k];
    }
}

static sf_state mix(const sf_mixture *mixture, const sf_state *a, const sf_state *b,
                    double weight) {
    sf_state state = {.enthalpy = sf_blend(a->enthalpy, b->enthalpy, weight),
                      .T_excess = sf_blend(a->T_excess, b->T_excess, weight),
                      .dissipation = sf_blend(a->dissipation, b->dissipation, weight)};
    for (size_t k = 0; k < mixture->count; ++k) {
        state.Y[k] = sf_blend(a->Y[k], b->Y[k], weight);
    }
    for (size_t k = 0; k < mixture->tabulated; ++k) {
        state.Y_excess[k] = (float)sf_blend(a->Y_excess[k], b->Y_excess[k], weight);
    }
    return state;
}

/* Fuel times oxygen, in kg of fuel: zero in a laminar flame, and smooth across a filtered one. */
static double overlap(const sf_mixture *mixture, const double *Y) {
    return Y[SF_FUEL] * Y[SF_O2] / -mixture->yield[SF_O2];
}

static void burn_down_to(const sf_mixture *mixture, double wanted, double *Y) {
    const double excess = 0.5 * fabs(sf_mixture_excess(mixture, Y));
    if (overlap(mixture, Y) > wanted) {
        sf_mixture_react(mixture, sqrt(excess * excess + wanted) - excess, Y);
    }
}

sf_state sf_state_blend(const sf_mixture *mixture, const sf_state *a, const sf_state *b,
                        double weight) {
    sf_state state = mix(mixture, a, b, weight);
    const double fuel = state.Y[SF_FUEL];
    /* With finite rates, gas that has not burnt at all stays so. */
    if (mixture->tabulated == 0 || mixture->fast ||
        sf_min(sf_mixture_burnt(mixture, a->Y), sf_mixture_burnt(mixture, b->Y)) > 1e-6) {
        burn_down_to(mixture, sf_blend(overlap(mixture, a->Y), overlap(mixture, b->Y), weight),
                     state.Y);
    }
    state.enthalpy -= mixture->sheet_loss * mixture->heat_of_combustion * (fuel - state.Y[SF_FUEL]);
    return state;
}

sf_state sf_state_with_Z(const sf_streams *streams, sf_Z_scale scale, const sf_state *state,
                         double segregation, double Z) {
    const sf_mixture *mixture = &streams->mixture;
    const double vapour[SF_MOST_SPECIES] = {1}, own_Z = sf_state_Z(scale, state);
    sf_state added = sf_state_of_stream(mixture, &streams->oxidiser, state->dissipation);
    if (Z > own_Z) {
        added = sf_state_of(mixture, vapour, streams->T_liquid, state->dissipation);
        added.enthalpy -=
            sf_liquid_value(&streams->liquid, SF_LATENT_HEAT, streams->T_liquid, NULL);
        for (size_t c = 0; mixture->fast && c < streams->liquids->count; ++c) {
            added.Y_excess[mixture->count + c] = (float)streams->liquids->part[c].fraction;
        }
    }
    const double gap = sf_state_Z(scale, &added) - own_Z;
    sf_state result =
        mix(mixture, state, &added, fabs(gap) > 1e-14 ? sf_clip((Z - own_Z) / gap, 0, 1) : 0);

    if (streams->chemistry) {
        /* With finite rates, the same fraction of what could burn has done so. */
        const double burnt = sf_mixture_burnt(mixture, state->Y),
                     unburnt = sf_mixture_unburnt(mixture, result.Y);
        const double progress =
            burnt / (burnt + sf_max(sf_mixture_unburnt(mixture, state->Y), 0) + 1e-5);
        sf_mixture_react(
            mixture,
            sf_min(unburnt, (1 - progress) * (unburnt + sf_mixture_burnt(mixture, result.Y))),
            result.Y);
    } else {
        /* A constant overlap burns added fuel in the lean part of a cell. Where the streams have
         * not met at all, nothing burns. */
        burn_down_to(mixture,
                     sf_blend(overlap(mixture, state->Y), overlap(mixture, result.Y),
                              sf_square(segregation)),
                     result.Y);
    }

    /* Evaporation cannot cool the gas below the liquid that feeds it. */
    double coldest = sf_min(streams->T_liquid, streams->oxidiser.T);
    if (state->enthalpy < sf_mixture_enthalpy(mixture, state->Y, coldest - state->T_excess)) {
        coldest = sf_state_temperature(mixture, state, coldest);
    }
    result.enthalpy =
        sf_max(result.enthalpy, sf_mixture_enthalpy(mixture, result.Y, coldest - result.T_excess));
    return result;
}
