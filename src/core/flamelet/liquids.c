#include "flamelet/liquids.h"

#include "base/error.h"
#include "flamelet/chemistry.h"
#include "spray/fuel.h"

#include <stdio.h>
#include <string.h>

/* With fast chemistry a part is one of the host's gases, or else a built-in fuel or a file. */
static sf_status load_part(const sf_settings *settings, const char *name, sf_fuel *fuel,
                           sf_error *error) {
    if (settings->gas_count == 0) {
        return sf_fuel_load(name, fuel, error);
    }
    const sf_gas *gas = sf_settings_gas(settings, sf_name(name));
    if (!gas) {
        return sf_names_refuse(sf_names_of_gases(settings->gas, settings->gas_count), sf_name(name),
                               "fuel", "the case", "fuel", error);
    }
    fuel->vapour = *gas;
    return SF_OK;
}

static sf_status check_part(const sf_input *input, const sf_streams *streams, const char *name,
                            const sf_gas *vapour, sf_error *error) {
    if (sf_oxygen_demand(vapour->atoms) <= 0) {
        return SF_REFUSE(error, "fuel",
                         "fuel is '%s', and %s is not the formula of something that burns; "
                         "allowed in a list are only fuels",
                         input->fuel, name);
    }
    const sf_liquid_blend *droplet = streams->droplet;
    for (size_t c = 0; c < droplet->count; ++c) {
        if (!sf_text_same(droplet->part[c].vapour.name, vapour->name)) {
            continue;
        }
        if (!SF_GIVEN(input, fuelSpecies)) {
            return SF_REFUSE(error, "fuel", "fuel is '%s', which has %s twice; allowed: once",
                             input->fuel, vapour->name);
        }
        if (input->settings->gas_count > 0) {
            return SF_REFUSE(error, "fuelSpecies",
                             "fuelSpecies is '%s', but the case evaporates each liquid into a gas "
                             "of its own; allowed there: another species for each, or one liquid "
                             "that stands for the blend",
                             input->fuelSpecies);
        }
    }
    return SF_OK;
}

/* The setting fuelSpecies has one name for each part, or one for all. `text` is room for them. */
static sf_status read_species(const sf_input *input, size_t count, char *text, size_t size,
                              char **names, sf_error *error) {
    if (SF_GIVEN(input, formula)) {
        return SF_REFUSE(error, "formula", "formula is '%s'; it is allowed only for a single fuel",
                         input->formula);
    }
    snprintf(text, size, "%s", SF_GIVEN(input, fuelSpecies) ? input->fuelSpecies : "");
    const size_t given = *text ? sf_text_split(text, ", ()", names, SF_MOST_LIQUIDS) : count;
    if (given != count && given != 1) {
        return SF_REFUSE(error, "fuelSpecies",
                         "fuelSpecies is '%s'; allowed: one species for each of the %zu parts of "
                         "fuel, in their order, or one for all",
                         input->fuelSpecies, count);
    }
    for (size_t c = given; c < count; ++c) {
        names[c] = names[0];
    }
    return SF_OK;
}

/* Makes a vapour of each species that the droplet's parts become. */
static void gather(sf_streams *streams, const size_t *species, sf_chemistry *chemistry) {
    sf_liquid_blend *droplet = streams->droplet, *liquids = streams->liquids;
    for (size_t c = 0; c < droplet->count; ++c) {
        sf_liquid_part *part = droplet->part + c;
        while (part->into < liquids->count &&
               !sf_text_same(liquids->part[part->into].vapour.name, part->vapour.name)) {
            ++part->into;
        }
        liquids->count += part->into == liquids->count;
        liquids->part[part->into].vapour = part->vapour;
        liquids->part[part->into].fraction += part->fraction;
        if (chemistry) {
            chemistry->component[part->into] = species[c];
        }
    }
    sf_gas *fuel = streams->mixture.gas + SF_FUEL;
    streams->mixture.count = 1;
    if (liquids->count == 1) {
        *fuel = liquids->part[0].vapour;
        streams->liquids = NULL;
        return;
    }
    for (size_t c = 0; c < liquids->count; ++c) {
        sf_blend_add(&streams->blend, &liquids->part[c].vapour, liquids->part[c].fraction, fuel);
    }
    sf_blend_finish(&streams->blend, fuel);
}

sf_status sf_liquids_read(const sf_input *input, sf_arena *arena, sf_chemistry *chemistry,
                          sf_streams *streams, sf_error *error) {
    sf_list list;
    char text[SF_LIST_SIZE * SF_NAME_SIZE], *chosen[SF_MOST_LIQUIDS] = {NULL};
    SF_TRY(sf_fuel_list(input->fuel, &list, error));
    SF_TRY(read_species(input, list.count, text, sizeof text, chosen, error));
    sf_liquid_blend *droplet = streams->droplet = sf_arena_take(arena, 1, sizeof *droplet);
    streams->liquids = sf_arena_take(arena, 1, sizeof *streams->liquids);
    if (arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    size_t species[SF_MOST_LIQUIDS] = {0};
    bool liquid = true;
    for (size_t c = 0; c < list.count; ++c) {
        sf_fuel fuel = {0};
        SF_TRY(chemistry ? sf_chemistry_fuel(input, chemistry, list.name[c], chosen[c], &fuel,
                                             species + c, error)
                         : load_part(input->settings, list.name[c], &fuel, error));
        SF_TRY(check_part(input, streams, list.name[c], &fuel.vapour, error));
        const sf_liquid *hosts = sf_settings_liquid(input->settings, sf_name(list.name[c]));
        hosts = hosts ? hosts : sf_settings_liquid(input->settings, sf_name_of_gas(&fuel.vapour));
        sf_liquid_part *part = droplet->part + droplet->count++;
        part->vapour = fuel.vapour;
        part->liquid = hosts ? *hosts : fuel.liquid;
        part->fraction = list.value[c];
        liquid = liquid && part->liquid.T_max > 0;
    }
    gather(streams, species, chemistry);
    /* Raoult's law needs the liquids' own molar masses, which a shared species has lost. */
    for (size_t c = 0; sf_liquids_lumped(streams) && c < list.count; ++c) {
        sf_fuel own;
        if (sf_fuel_load(list.name[c], &own, NULL) == SF_OK) {
            droplet->part[c].vapour.molar_mass = own.vapour.molar_mass;
        }
    }
    return liquid ? sf_liquid_blend_mean(droplet, &streams->liquid, error) : SF_OK;
}

bool sf_liquids_lumped(const sf_streams *streams) {
    return streams->droplet &&
           streams->droplet->count > (streams->liquids ? streams->liquids->count : 1);
}

void sf_liquids_balance(sf_streams *streams) {
    sf_liquid_blend *liquids = streams->liquids;
    double oxygen = 0;
    for (sf_liquid_part *part = liquids->part; part < liquids->part + liquids->count; ++part) {
        sf_mixture_yields(&streams->mixture, part->vapour.atoms, part->yield);
        oxygen += part->fraction * part->yield[SF_O2];
    }
    for (sf_liquid_part *part = liquids->part; part < liquids->part + liquids->count; ++part) {
        part->worth = part->yield[SF_O2] / oxygen;
    }
}

size_t sf_liquids_find(const sf_input *input, const sf_streams *streams, const char *name) {
    sf_list list = {0};
    sf_fuel_list(input->fuel, &list, NULL);
    for (size_t c = 0; c < list.count; ++c) {
        if (sf_text_same(list.name[c], name)) {
            return streams->droplet->part[c].into;
        }
    }
    return streams->liquids ? sf_blend_find(&streams->blend, name) : 1;
}

sf_status sf_liquids_enter(sf_streams *streams, size_t end, sf_entry entry, const double *vapour,
                           sf_error *error) {
    sf_liquid_blend *liquids = streams->liquids;
    double *fuel = (end ? &streams->oxidiser : &streams->carrier)->Y + SF_FUEL, rest = *fuel;
    if (*fuel > 1 + 1e-4) {
        return SF_REFUSE(error, entry.name,
                         "%s is '%s', which needs %s times the oxygen of the fuel's own vapour; "
                         "allowed: up to 1. Write fuel:1 for that vapour",
                         entry.name, entry.text, sf_text_rounded(*fuel, 4).text);
    }
    for (size_t c = 0; c < liquids->count; ++c) {
        rest -= liquids->part[c].worth * vapour[c];
    }
    /* Whatever else of a mechanism burns stands for the blend as a whole. */
    for (size_t c = 0; c < liquids->count; ++c) {
        sf_liquid_part *part = liquids->part + c;
        part->in_stream[end] =
            *fuel > 1e-12 ? (vapour[c] + rest * part->fraction) / *fuel : part->fraction;
    }
    *fuel = sf_min(*fuel, 1);
    return SF_OK;
}

void sf_liquids_stream(const sf_streams *streams, size_t end, double *Y) {
    const sf_liquid_blend *liquids = streams->liquids;
    const sf_stream *stream = end ? &streams->oxidiser : &streams->carrier;
    memcpy(Y, stream->Y, liquids->first * sizeof *Y);
    Y[SF_FUEL] = 0;
    for (size_t c = 0; c < liquids->count; ++c) {
        Y[liquids->first + c] = stream->Y[SF_FUEL] * liquids->part[c].in_stream[end];
    }
}

/* A table of fast chemistry keeps the vapours where another keeps its minor species. */
static void tabulate_vapours(sf_streams *streams) {
    const sf_liquid_blend *liquids = streams->liquids;
    streams->mixture.tabulated = liquids->gases.count;
    streams->mixture.fast = true;
    for (size_t end = 0; end < 2; ++end) {
        sf_stream *stream = end ? &streams->oxidiser : &streams->carrier;
        double Y[SF_MOST_SPECIES];
        sf_liquids_stream(streams, end, Y);
        stream->enthalpy = sf_mixture_enthalpy(&liquids->gases, Y, stream->T);
        for (size_t k = liquids->first; k < liquids->gases.count; ++k) {
            stream->Y_excess[k] = (float)Y[k];
        }
    }
}

static void add_gases(const sf_streams *streams, sf_liquid_blend *blend) {
    blend->gases = streams->mixture;
    blend->first = streams->mixture.count;
    for (size_t c = 0; c < blend->count; ++c) {
        blend->gases.gas[blend->gases.count++] = blend->part[c].vapour;
    }
    sf_mixture_prepare(&blend->gases);
}

sf_status sf_liquids_finish(const sf_input *input, sf_streams *streams, sf_error *error) {
    sf_liquid_blend *droplet = streams->droplet;
    const sf_chemistry *chemistry = streams->chemistry;
    if (streams->mixture.count + droplet->count > SF_MOST_SPECIES) {
        return SF_REFUSE(error, "fuel",
                         "fuel is '%s', and the streams and products are %zu more gases; allowed: "
                         "%d in all",
                         input->fuel, streams->mixture.count - 1, SF_MOST_SPECIES - 1);
    }
    add_gases(streams, droplet);
    for (sf_liquid_part *part = droplet->part; part < droplet->part + droplet->count; ++part) {
        part->ambient = streams->liquids ? droplet->first + part->into : SF_FUEL;
        part->lewis = chemistry ? chemistry->lewis[chemistry->component[part->into]]
                                : streams->lewis[SF_FUEL];
    }
    if (streams->liquids) {
        add_gases(streams, streams->liquids);
    }
    if (streams->liquids && !chemistry) {
        tabulate_vapours(streams);
    }
    return SF_OK;
}
