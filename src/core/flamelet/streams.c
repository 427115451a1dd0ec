#include "flamelet/streams.h"

#include "base/error.h"
#include "flamelet/chemistry.h"
#include "flamelet/liquids.h"
#include "flamelet/saturate.h"
#include "gas/molecule.h"
#include "spray/fuel.h"
#include "spray/names.h"

#include <string.h>

static size_t fuels_of(const sf_streams *streams) {
    return streams->liquids ? streams->liquids->count : 1;
}

static sf_named builtin_at(const void *list, size_t index) {
    const sf_streams *streams = list;
    if (index < fuels_of(streams)) {
        return sf_name_of_gas(streams->liquids ? &streams->liquids->part[index].vapour
                                               : streams->mixture.gas + SF_FUEL);
    }
    const sf_molecule *molecule = sf_molecule_builtin(index - fuels_of(streams));
    return (sf_named){molecule->name, molecule->molar_mass, NULL};
}

/* The host's gases, or else the fuels and the built-in ones. */
static sf_names at_hand(const sf_settings *settings, const sf_streams *streams) {
    size_t count = 0;
    while (sf_molecule_builtin(count)) {
        ++count;
    }
    return settings->gas_count > 0 ? sf_names_of_gases(settings->gas, settings->gas_count)
                                   : (sf_names){streams, fuels_of(streams) + count, builtin_at};
}

/* Finds a species in the mixture, adding it first if need be. A part of a blend is the fuel. */
static sf_status include(const sf_settings *settings, sf_streams *streams, const char *setting,
                         const char *name, size_t *index, sf_error *error) {
    sf_mixture *mixture = &streams->mixture;
    const sf_names names = at_hand(settings, streams);
    const size_t i = sf_names_find(names, sf_name(name));
    if (i == names.count) {
        return sf_names_refuse(names, sf_name(name), setting,
                               settings->gas_count ? "the case" : "fast chemistry", setting, error);
    }
    name = names.at(names.list, i).name;
    *index = sf_blend_find(&streams->blend, name) < streams->blend.count
                 ? SF_FUEL
                 : sf_mixture_find(mixture, name);
    if (*index < mixture->count) {
        return SF_OK;
    }
    if (*index == SF_MOST_SPECIES) {
        return SF_REFUSE(error, setting, "%s adds '%s' to more than the allowed %d species",
                         setting, name, SF_MOST_SPECIES);
    }
    if (settings->gas_count > 0) {
        mixture->gas[mixture->count++] = settings->gas[i];
        return SF_OK;
    }
    return sf_molecule_sample(sf_molecule_builtin(i - fuels_of(streams)),
                              &mixture->gas[mixture->count++], error);
}

static sf_status read_fuel(const sf_input *input, sf_streams *streams, sf_error *error) {
    const char *name = input->fuel;
    sf_mixture *mixture = &streams->mixture;
    streams->liquid = *sf_settings_fuel_liquid(input->settings, name);
    if (input->settings->gas_count > 0) {
        size_t index = 0;
        SF_TRY(include(input->settings, streams, "fuel", name, &index, error));
    } else {
        sf_fuel fuel;
        SF_TRY(sf_fuel_load(name, &fuel, error));
        mixture->gas[mixture->count++] = fuel.vapour;
        if (streams->liquid.T_max == 0) {
            streams->liquid = fuel.liquid;
        }
    }
    sf_gas *vapour = &mixture->gas[SF_FUEL];
    const char *formula = input->formula;
    if (formula && fabs(sf_gas_formula(formula, false, vapour->atoms) - vapour->molar_mass) >
                       0.01 * vapour->molar_mass) {
        return SF_REFUSE(error, "formula",
                         "formula is '%s'; allowed: a formula of C, H, O and N with the molar "
                         "mass of %s, %g kg/kmol",
                         formula, vapour->name, vapour->molar_mass);
    }
    return SF_OK;
}

/* Without droplets, all the fuels that a host's fuel stream holds burn together. */
static void blend_fuels(const sf_input *input, sf_streams *streams) {
    sf_gas *fuel = streams->mixture.gas + SF_FUEL, mixed = {0};
    sf_fuel_blend blend = {0};
    const sf_list list = input->fuelStream;
    for (size_t i = 0; i < list.count; ++i) {
        const sf_gas *gas = sf_text_same(list.name[i], "fuel")
                                ? fuel
                                : sf_settings_gas(input->settings, sf_name(list.name[i]));
        gas = gas && strcmp(gas->name, fuel->name) == 0 ? fuel : gas;
        if (gas && list.value[i] > 0 && sf_oxygen_demand(gas->atoms) > 0) {
            sf_blend_add(&blend, gas, list.value[i], &mixed);
        }
    }
    if (blend.count > 1 && sf_blend_find(&blend, fuel->name) < blend.count && input->loading == 0) {
        sf_blend_finish(&blend, &mixed);
        streams->blend = blend;
        *fuel = mixed;
    }
}

const sf_gas *sf_streams_host_gas(const sf_settings *settings, const sf_streams *streams, size_t g,
                                  sf_gas *room) {
    const sf_gas *own = streams->mixture.gas + g;
    if (g != SF_FUEL || streams->blend.count == 0) {
        /* The setting fuel says which of the host's isomers burns, whatever a mechanism calls it.
         */
        const char *name = g == SF_FUEL ? sf_settings_get(settings, "fuel") : NULL;
        const sf_gas *fuel = name ? sf_settings_gas(settings, sf_name(name)) : NULL;
        return fuel && fabs(fuel->molar_mass / own->molar_mass - 1) <= 0.01
                   ? fuel
                   : sf_settings_gas(settings, sf_name_of_gas(own));
    }
    sf_fuel_blend blend = {0};
    memset(room, 0, sizeof *room);
    for (size_t c = 0; c < streams->blend.count; ++c) {
        const sf_gas *gas = sf_settings_gas(settings, sf_name(streams->blend.component[c].name));
        if (!gas) {
            return NULL;
        }
        sf_blend_add(&blend, gas, streams->blend.component[c].fraction, room);
    }
    sf_blend_finish(&blend, room);
    return room;
}

static sf_status balance_reaction(const sf_input *input, sf_streams *streams, sf_error *error) {
    sf_mixture *mixture = &streams->mixture;
    const double *atoms = mixture->gas[SF_FUEL].atoms;
    static const char *const names[] = {"O2", "CO2", "H2O", "N2"};
    const double needed[] = {1, atoms[SF_CARBON], atoms[SF_HYDROGEN], atoms[SF_NITROGEN]};
    if (sf_oxygen_demand(atoms) <= 0) {
        return SF_REFUSE(error, "fuel",
                         "fuel is '%s', whose name is not the formula of something that burns; "
                         "name another species, or give its elements in 'formula'",
                         mixture->gas[SF_FUEL].name);
    }
    for (size_t i = 0, k = 0; i < 4; ++i) {
        SF_TRY(needed[i] > 0 ? include(input->settings, streams, "fuel", names[i], &k, error)
                             : SF_OK);
    }
    sf_mixture_yields(mixture, atoms, mixture->yield);
    mixture->yield[SF_FUEL] = -1;
    if (streams->liquids) {
        sf_liquids_balance(streams);
    }
    return SF_OK;
}

/* Which of the liquids a name stands for; SF_MOST_LIQUIDS if none. */
static size_t liquid_of(const sf_input *input, const sf_streams *streams, const char *name) {
    if (!streams->liquids) {
        return SF_MOST_LIQUIDS;
    }
    const sf_names names = at_hand(input->settings, streams);
    const size_t i = sf_names_find(names, sf_name(name));
    size_t c = sf_liquids_find(input, streams, name);
    if (c == streams->liquids->count && i < names.count) {
        c = sf_blend_find(&streams->blend, names.at(names.list, i).name);
    }
    return c < streams->liquids->count ? c : SF_MOST_LIQUIDS;
}

/* Sets values[species] from a list, in which the fuel may go by any of its names. */
static sf_status read_list(const sf_input *input, sf_entry entry, sf_list list, sf_streams *streams,
                           double *values, sf_error *error) {
    const char *setting = entry.name, *text = entry.text, *fuel = input->fuel;
    bool seen[SF_MOST_SPECIES] = {false};
    for (size_t i = 0; i < list.count; ++i) {
        const char *name = list.name[i];
        size_t k = SF_FUEL;
        if (liquid_of(input, streams, name) < SF_MOST_LIQUIDS) {
            if (values == streams->lewis) {
                return SF_REFUSE(error, setting,
                                 "%s is '%s'; without a mechanism the parts of fuel are allowed "
                                 "one Lewis number, LeF",
                                 setting, text);
            }
        } else if (!sf_text_same(name, "fuel") && !sf_text_same(name, fuel)) {
            SF_TRY(include(input->settings, streams, setting, name, &k, error));
        }
        if (seen[k] && (k != SF_FUEL || streams->blend.count == 0 || values == streams->lewis)) {
            return SF_REFUSE(error, setting, "%s is '%s'; each species is allowed once", setting,
                             text);
        }
        seen[k] = true;
        values[k] += list.value[i];
    }
    return SF_OK;
}

/* The stream's fuel becomes what its vapours are worth. `sum` is that of the typed fractions. */
static sf_status read_vapours(const sf_input *input, sf_entry entry, const sf_list *list,
                              double sum, sf_streams *streams, sf_stream *stream, sf_error *error) {
    double vapour[SF_MOST_LIQUIDS] = {0};
    stream->Y[SF_FUEL] = 0;
    for (size_t i = 0; i < list->count; ++i) {
        const size_t named = liquid_of(input, streams, list->name[i]);
        for (size_t c = 0; c < streams->liquids->count; ++c) {
            const sf_liquid_part *part = streams->liquids->part + c;
            const double own = list->value[i] / sum *
                               (sf_text_same(list->name[i], "fuel") ? part->fraction : c == named);
            vapour[c] += own;
            stream->Y[SF_FUEL] += own * part->worth;
        }
    }
    return sf_liquids_enter(streams, stream == &streams->oxidiser, entry, vapour, error);
}

static sf_status read_stream(const sf_input *input, sf_entry entry, sf_list list,
                             sf_streams *streams, sf_stream *stream, sf_error *error) {
    const sf_mixture *mixture = &streams->mixture;
    const char *setting = entry.name;
    SF_TRY(read_list(input, entry, list, streams, stream->Y, error));
    double sum = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        sum += stream->Y[k];
    }
    for (size_t k = 0; k < mixture->count; ++k) {
        stream->Y[k] /= sum;
    }
    SF_TRY(streams->liquids ? read_vapours(input, entry, &list, sum, streams, stream, error)
                            : SF_OK);
    stream->enthalpy = sf_mixture_enthalpy(mixture, stream->Y, stream->T);
    if (stream->Y[SF_FUEL] > 0 && stream->Y[SF_O2] > 0) {
        return SF_REFUSE(
            error, setting,
            "%s is '%s'; with infinitely fast chemistry a stream is allowed fuel or "
            "oxygen, not both: it would burn at its inlet. Name a mechanism for finite rates",
            setting, entry.text);
    }
    return SF_OK;
}

static sf_status check_oxygen(const sf_input *input, const sf_streams *streams, sf_error *error) {
    const double oxygen = streams->oxidiser.Y[SF_O2];
    if (oxygen < 1e-3) {
        return SF_REFUSE(error, "oxidiser", "oxidiser is '%s'; it must hold at least 0.001 of O2",
                         input->entry.oxidiser.text);
    }
    if (sf_mixture_excess(&streams->mixture, streams->oxidiser.Y) * streams->mixture.yield[SF_O2] <
        0.999e-3) {
        return SF_REFUSE(error, "oxidiser",
                         "oxidiser is '%s'; it must be lean, and keep at least 0.001 of O2 once "
                         "its own fuel has burnt",
                         input->entry.oxidiser.text);
    }
    if (streams->carrier.Y[SF_O2] > oxygen * (1 + 1e-9)) {
        return SF_REFUSE(error, "fuelStream",
                         "fuelStream is '%s'; it is allowed no more oxygen than the oxidiser, %g",
                         input->entry.fuelStream.text, oxygen);
    }
    return SF_OK;
}

sf_Z_scale sf_streams_Z_scale(const sf_streams *streams, double lewis_fuel, double lewis_oxygen) {
    const double per_fuel = 1 / lewis_fuel;
    const double per_oxygen = -1 / (streams->mixture.yield[SF_O2] * lewis_oxygen);
    /* A premixed flamelet may have rich gas in the oxidiser's place. */
    const double oxygen = per_oxygen * streams->oxidiser.Y[SF_O2],
                 own = per_fuel * streams->oxidiser.Y[SF_FUEL],
                 lean = oxygen - (own < 0.999 * oxygen ? own : 0);
    double range =
        lean + per_fuel * streams->carrier.Y[SF_FUEL] - per_oxygen * streams->carrier.Y[SF_O2];
    /* A carrier that is like the oxidiser cannot be Z = 1. Pure vapour then takes its place. */
    if (range < 0.05 * lean + 1e-9 || streams->saturated) {
        range = lean + per_fuel;
    }
    return (sf_Z_scale){lean / range, per_fuel / range, per_oxygen / range};
}

sf_status sf_streams_complete_lewis(const sf_input *input, sf_streams *streams, sf_error *error) {
    const int model = sf_input_diffusion(input);
    if (SF_GIVEN(input, diffusion) && SF_GIVEN(input, transport) &&
        input->transport != SF_NO_CHOICE) {
        return SF_REFUSE(error, "diffusion",
                         "diffusion is '%s' and transport is '%s'; together they are allowed only "
                         "if transport is a file",
                         input->entry.diffusion.text, input->entry.transport.text);
    }
    streams->unity_schmidt = streams->mixture.mass_weighted = model == SF_DIFFUSION_UNITY_SCHMIDT;
    const sf_entry lewis[] = {input->entry.LeF, input->entry.LeO, input->entry.Le};
    for (size_t i = 0; model != SF_NO_CHOICE && model != SF_DIFFUSION_CONSTANT_LEWIS && i < 3;
         ++i) {
        if (lewis[i].given) {
            return SF_REFUSE(error, lewis[i].name,
                             "%s is '%s'; it is allowed only with transport constantLewis",
                             lewis[i].name, lewis[i].text);
        }
    }
    for (size_t k = SF_FUEL; k <= SF_O2; ++k) {
        if (streams->lewis[k] > 0 && lewis[k].given) {
            return SF_REFUSE(error, "Le",
                             "Le is '%s', and %s is given too; only one is allowed for a species",
                             input->entry.Le.text, lewis[k].name);
        }
    }
    for (size_t k = 0; k < SF_MOST_SPECIES; ++k) {
        if (streams->lewis[k] == 0) {
            streams->lewis[k] = k == SF_FUEL ? input->LeF : k == SF_O2 ? input->LeO : 1;
        }
    }
    return SF_OK;
}

static sf_status refuse_without_mechanism(const sf_input *input, sf_error *error) {
    const sf_entry entries[] = {
        input->entry.thermo,  input->entry.phase,     input->entry.fuelSpecies, input->entry.target,
        input->entry.species, input->entry.transport, input->entry.diffusion};
    const bool detailed = sf_input_diffusion(input) == SF_DIFFUSION_MIXTURE_AVERAGED ||
                          input->transport == SF_NO_CHOICE;
    for (size_t i = 0; i < 7; ++i) {
        if (entries[i].given && (i < 5 || detailed)) {
            return SF_REFUSE(error, entries[i].name,
                             "%s is '%s'; that is allowed only together with a mechanism",
                             entries[i].name, entries[i].text);
        }
    }
    return SF_OK;
}

static sf_status read_fast(const sf_input *input, sf_arena *arena, sf_streams *streams,
                           sf_error *error) {
    sf_mixture *mixture = &streams->mixture;
    SF_TRY(refuse_without_mechanism(input, error));
    if (sf_fuel_is_list(input->fuel)) {
        SF_TRY(sf_liquids_read(input, arena, NULL, streams, error));
    } else {
        SF_TRY(read_fuel(input, streams, error));
        blend_fuels(input, streams);
    }
    SF_TRY(balance_reaction(input, streams, error));
    SF_TRY(read_stream(input, input->entry.fuelStream, input->fuelStream, streams,
                       &streams->carrier, error));
    SF_TRY(read_stream(input, input->entry.oxidiser, input->oxidiser, streams, &streams->oxidiser,
                       error));
    SF_TRY(read_list(input, input->entry.Le, input->Le, streams, streams->lewis, error));
    sf_mixture_prepare(mixture);
    return sf_streams_complete_lewis(input, streams, error);
}

sf_status sf_streams_read(const sf_input *input, sf_arena *arena, sf_streams *streams,
                          sf_error *error) {
    memset(streams, 0, sizeof *streams);
    streams->carrier.T = input->TFuel;
    streams->oxidiser.T = input->TOxidiser;
    streams->pressure = input->p;
    streams->T_liquid = input->TLiquid;
    SF_TRY(SF_GIVEN(input, mechanism) ? sf_chemistry_read(input, arena, streams, error)
                                      : read_fast(input, arena, streams, error));
    SF_TRY(streams->droplet ? sf_liquids_finish(input, streams, error) : SF_OK);
    SF_TRY(check_oxygen(input, streams, error));
    return input->fuelPhase == SF_FUEL_LIQUID ? sf_streams_saturate(input, streams, error) : SF_OK;
}

sf_status sf_streams_need_liquid(const sf_streams *streams, sf_error *error) {
    const char *name = streams->mixture.gas[SF_FUEL].name;
    for (size_t c = 0; streams->droplet && c < streams->droplet->count; ++c) {
        const sf_liquid_part *part = streams->droplet->part + c;
        name = part->liquid.T_max == 0 ? part->vapour.name : name;
    }
    if (streams->liquid.T_max == 0) {
        return SF_REFUSE(error, "loading",
                         "loading is above 0, but there are no liquid properties for %s; only 0 "
                         "is allowed for a gaseous fuel",
                         name);
    }
    return SF_OK;
}
