#include "flamelet/shift.h"

#include "base/error.h"
#include "flamelet/chemistry.h"
#include "flamelet/reactor.h"

#include <stdio.h>

static const double LEAST_PRESSURE = 5e4, MOST_PRESSURE = 3e7;

bool sf_pressure_range_parse(const char *text, double range[2]) {
    char copy[128], *words[3];
    return text && (size_t)snprintf(copy, sizeof copy, "%s", text) < sizeof copy &&
           sf_text_split(copy, "(), \t", words, 3) == 2 && sf_text_number(words[0], range) &&
           sf_text_number(words[1], range + 1) && range[0] >= LEAST_PRESSURE &&
           range[1] <= MOST_PRESSURE && range[1] >= 1.01 * range[0];
}

sf_status sf_pressure_range(const sf_input *input, double range[2], sf_error *error) {
    range[0] = range[1] = input->p;
    if (!SF_GIVEN(input, pressureRange)) {
        return SF_OK;
    }
    if (!sf_pressure_range_parse(input->pressureRange, range)) {
        return SF_REFUSE(error, "pressureRange",
                         "pressureRange is '%.200s'; allowed: two pressures from %g to %g Pa, of "
                         "which the second is at least 1 %% higher, as in (2e6 8e6) or 2e6,8e6",
                         input->pressureRange, LEAST_PRESSURE, MOST_PRESSURE);
    }
    return input->reactor == SF_CONSTANT_VOLUME
               ? SF_REFUSE(error, "reactor",
                           "reactor is 'constantVolume'; allowed with pressureRange, which "
                           "compresses the gas already: constantPressure")
               : SF_OK;
}

double sf_compressed(const sf_mixture *mixture, const double *Y, double T, double ratio) {
    enum { STEPS = 32 };
    const double step = log(ratio) / STEPS * SF_GAS_CONSTANT / sf_mixture_molar_mass(mixture, Y);
    for (int i = 0; i < STEPS; ++i) {
        const double middle = T * exp(0.5 * step / sf_mixture_heat_capacity(mixture, Y, T));
        T *= exp(step / sf_mixture_heat_capacity(mixture, Y, middle));
    }
    return T;
}

static double heat_of(const sf_mixture *mixture, const double *Y, double from, double to) {
    return sf_mixture_enthalpy(mixture, Y, to) - sf_mixture_enthalpy(mixture, Y, from);
}

static void add_heat(const sf_mixture *mixture, double heat, sf_stream *stream) {
    const double enthalpy = sf_mixture_enthalpy(mixture, stream->Y, stream->T) + heat;
    stream->T = sf_max(sf_mixture_temperature(mixture, stream->Y, enthalpy, stream->T),
                       sf_min(stream->T, SF_T_COLD));
}

/* Gases at one temperature may have mixed before they are compressed. So the fuel stream takes the
 * heat with which their stoichiometric mixture keeps its entropy. */
static double heat_of_charge(const sf_streams *streams, double ratio, double of_oxidiser) {
    const sf_mixture *mixture = &streams->mixture;
    const double lean = sf_mixture_excess(mixture, streams->oxidiser.Y),
                 rich = sf_mixture_excess(mixture, streams->carrier.Y),
                 part = lean < 0 && rich > 0 ? lean / (lean - rich) : 1, T = streams->carrier.T;
    double Y[SF_MOST_SPECIES];
    for (size_t g = 0; g < mixture->count; ++g) {
        Y[g] = sf_blend(streams->oxidiser.Y[g], streams->carrier.Y[g], part);
    }
    return (heat_of(mixture, Y, T, sf_compressed(mixture, Y, T, ratio)) -
            (1 - part) * of_oxidiser) /
           part;
}

static void compress(sf_streams *streams, double ratio) {
    const sf_mixture *mixture = &streams->mixture;
    sf_stream *oxidiser = &streams->oxidiser, *carrier = &streams->carrier;
    const double T = sf_compressed(mixture, oxidiser->Y, oxidiser->T, ratio),
                 heat = heat_of(mixture, oxidiser->Y, oxidiser->T, T);
    /* A liquid takes no work. */
    if (streams->saturated) {
        add_heat(mixture, heat * carrier->Y[SF_O2] / oxidiser->Y[SF_O2], carrier);
    } else if (streams->latent_heat == 0 && fabs(carrier->T - oxidiser->T) < 0.5) {
        add_heat(mixture, heat_of_charge(streams, ratio, heat), carrier);
    } else if (streams->latent_heat == 0) {
        carrier->T = sf_compressed(mixture, carrier->Y, carrier->T, ratio);
    }
    oxidiser->T = T;
}

static void scale_formation(sf_gas *gas, double fraction) {
    for (size_t i = 0; i < SF_GAS_POINTS; ++i) {
        gas->sample[i][SF_ENTHALPY] -= fraction * gas->formation;
    }
    gas->formation *= 1 - fraction;
}

static void scale_formations(sf_mixture *mixture, double fraction) {
    for (size_t g = 0; g < mixture->count; ++g) {
        scale_formation(mixture->gas + g, fraction);
    }
    sf_mixture_prepare(mixture);
}

/* Taking a fraction off every enthalpy of formation takes it off the heat of every reaction. */
static sf_status scale_heat_of_reaction(sf_streams *streams, double fraction, sf_arena *arena,
                                        sf_error *error) {
    scale_formations(&streams->mixture, fraction);
    for (size_t i = 0; i < 2; ++i) {
        sf_liquid_blend **own = i ? &streams->liquids : &streams->droplet;
        if (!*own) {
            continue;
        }
        sf_liquid_blend *copy = sf_arena_take(arena, 1, sizeof *copy);
        if (!copy) {
            return SF_OUT_OF_MEMORY(error);
        }
        *copy = **own;
        scale_formations(&copy->gases, fraction);
        for (size_t c = 0; c < copy->count; ++c) {
            scale_formation(&copy->part[c].vapour, fraction);
        }
        *own = copy;
    }
    for (size_t c = 0; c < streams->blend.count; ++c) {
        streams->blend.component[c].formation *= 1 - fraction;
    }
    if (!streams->chemistry) {
        return SF_OK;
    }
    const size_t count = streams->chemistry->mechanism.species_count;
    sf_chemistry *chemistry = sf_arena_take(arena, 1, sizeof *chemistry);
    double *enthalpy_offset = sf_arena_doubles(arena, 2 * count);
    if (!chemistry || !enthalpy_offset) {
        return SF_OUT_OF_MEMORY(error);
    }
    *chemistry = *streams->chemistry;
    sf_mechanism_thermo(&chemistry->mechanism, SF_T_STANDARD, enthalpy_offset + count,
                        enthalpy_offset);
    for (size_t k = 0; k < count; ++k) {
        enthalpy_offset[k] *= fraction;
    }
    chemistry->mechanism.enthalpy_offset = enthalpy_offset;
    streams->chemistry = chemistry;
    return SF_OK;
}

sf_status sf_streams_shift(sf_streams *streams, double pressure, double defect, sf_arena *arena,
                           sf_error *error) {
    const sf_mixture *mixture = &streams->mixture;
    if (pressure == streams->pressure && defect == 0 && streams->latent_heat == 0) {
        return SF_OK;
    }
    compress(streams, pressure / streams->pressure);
    streams->pressure = pressure;
    SF_TRY(scale_heat_of_reaction(
        streams, 1 - (1 + defect) * (1 - streams->latent_heat / mixture->heat_of_combustion), arena,
        error));
    const sf_chemistry *chemistry = streams->chemistry;
    double *scratch =
        sf_arena_doubles(arena, chemistry ? 2 * chemistry->mechanism.species_count : 1);
    for (size_t end = 0; scratch && end < 2; ++end) {
        sf_stream *stream = end ? &streams->oxidiser : &streams->carrier;
        add_heat(mixture, defect * sf_max(heat_of(mixture, stream->Y, SF_T_COLD, stream->T), 0),
                 stream);
        stream->enthalpy =
            chemistry ? sf_reactor_enthalpy(&chemistry->mechanism, stream->T,
                                            end ? chemistry->oxidiser : chemistry->carrier, scratch)
                      : sf_mixture_enthalpy(mixture, stream->Y, stream->T);
    }
    return scratch ? SF_OK : SF_OUT_OF_MEMORY(error);
}
