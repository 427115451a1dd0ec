#include "flamelet/saturate.h"

#include "base/error.h"
#include "flamelet/chemistry.h"
#include "flamelet/reactor.h"
#include "flamelet/shift.h"

/* The mixture must be this many times as rich as the flame, or the table would end too near it. */
static const double LEAST_RICHNESS = 4;

static double latent_heat(const sf_streams *streams) {
    return sf_max(sf_liquid_value(&streams->liquid, SF_LATENT_HEAT, streams->T_liquid, NULL), 1);
}

/* The vapour's mass fraction once evaporation has cooled the oxidiser from one temperature to
 * another. */
static double vapour_at(const sf_streams *streams, double from, double to) {
    const sf_mixture *mixture = &streams->mixture;
    const double *air = streams->oxidiser.Y, vapour[SF_MOST_SPECIES] = {1};
    const double heat = sf_max(sf_mixture_enthalpy(mixture, air, from) -
                                   sf_mixture_enthalpy(mixture, air, to),
                               0),
                 cost = latent_heat(streams) + sf_mixture_enthalpy(mixture, vapour, to) -
                        sf_mixture_enthalpy(mixture, vapour, streams->T_liquid);
    return heat / (heat + sf_max(cost, 1));
}

sf_status sf_streams_saturate(const sf_input *input, sf_streams *streams, sf_error *error) {
    if (input->loading > 0 || streams->carrier.Y[SF_FUEL] < 1 - 1e-9 ||
        streams->liquid.T_max == 0) {
        return SF_REFUSE(error, "fuelPhase",
                         "fuelPhase is 'liquid'; that is allowed only with a liquid fuel, "
                         "'loading 0' and a fuelStream of that fuel alone");
    }
    const sf_mixture *mixture = &streams->mixture;
    const sf_chemistry *chemistry = streams->chemistry;
    const sf_stream *oxidiser = &streams->oxidiser;
    sf_stream *carrier = &streams->carrier;
    /* One composition must serve at all pressures. */
    double range[2];
    SF_TRY(sf_pressure_range(input, range, error));
    const double ratio = sf_max(sqrt(range[0] * range[1]) / streams->pressure, 1),
                 T = streams->T_liquid,
                 hot = sf_compressed(mixture, oxidiser->Y, oxidiser->T, ratio),
                 vapour = vapour_at(streams, hot, T);
    /* Fast chemistry allows no such mixture. Or else, only the flame can evaporate the fuel. */
    if (!chemistry || vapour < LEAST_RICHNESS * sf_streams_Z_scale(streams, 1, 1).flame) {
        streams->latent_heat = latent_heat(streams);
        return SF_OK;
    }
    SF_SCOPED_ARENA(arena);
    const size_t count = chemistry->mechanism.species_count;
    double *scratch = sf_arena_doubles(&arena, 2 * count);
    if (!scratch) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t k = 0; k < count; ++k) {
        chemistry->carrier[k] = sf_blend(chemistry->oxidiser[k], chemistry->carrier[k], vapour);
    }
    for (size_t g = 0; g < mixture->count; ++g) {
        carrier->Y[g] = sf_blend(oxidiser->Y[g], carrier->Y[g], vapour);
    }
    const double work = sf_mixture_enthalpy(mixture, oxidiser->Y, hot) -
                        sf_mixture_enthalpy(mixture, oxidiser->Y, oxidiser->T);
    carrier->T = sf_mixture_temperature(
        mixture, carrier->Y, sf_mixture_enthalpy(mixture, carrier->Y, T) - (1 - vapour) * work, T);
    carrier->enthalpy =
        sf_reactor_enthalpy(&chemistry->mechanism, carrier->T, chemistry->carrier, scratch);
    streams->saturated = true;
    return SF_OK;
}

double sf_streams_coldest(const sf_streams *streams) {
    const sf_mixture *mixture = &streams->mixture;
    const double ratio =
        sf_mixture_molar_mass(mixture, streams->oxidiser.Y) / mixture->gas[SF_FUEL].molar_mass;
    double high = sf_min(streams->T_liquid, streams->oxidiser.T), low = 0.5 * high;
    while (high - low > 1e-3) {
        const double T = 0.5 * (low + high), Y = vapour_at(streams, streams->oxidiser.T, T),
                     moles = Y * ratio / (1 - Y + Y * ratio),
                     most = exp(sf_liquid_value(&streams->liquid, SF_LOG_PRESSURE, T, NULL));
        *(moles * streams->pressure > most ? &low : &high) = T;
    }
    return high;
}

double sf_streams_cooled(const sf_streams *streams, const double *Y, double T, double coldest) {
    const sf_mixture *mixture = &streams->mixture;
    coldest = sf_min(coldest, T);
    const double enthalpy =
        sf_mixture_enthalpy(mixture, Y, T) - streams->latent_heat * sf_max(Y[SF_FUEL], 0);
    return enthalpy > sf_mixture_enthalpy(mixture, Y, coldest)
               ? sf_mixture_temperature(mixture, Y, enthalpy, T)
               : coldest;
}
