#include "flamelet/chemistry.h"

#include "base/error.h"
#include "flamelet/dual.h"
#include "flamelet/liquids.h"
#include "flamelet/result.h"
#include "spray/names.h"

#include <string.h>
#include <unistd.h>

static const char *const products[SF_ELEMENTS] = {"CO2", "H2O", "O2", "N2"};

static sf_named species_at(const void *list, size_t index) {
    const sf_species *species = (const sf_species *)list + index;
    return (sf_named){species->molecule.name, species->molecule.molar_mass, species->atoms};
}

sf_names sf_chemistry_names(const sf_mechanism *mechanism) {
    return (sf_names){mechanism->species, mechanism->species_count, species_at};
}

void sf_chemistry_warn(const sf_chemistry *chemistry, sf_flamelet *flamelet) {
    for (size_t w = 0; w < chemistry->mechanism.warnings; ++w) {
        sf_result_warn(flamelet, "%s", chemistry->mechanism.warning[w]);
    }
}

/* The host knows the molar mass of a species whose name is no formula. */
static sf_named as_known(const sf_settings *settings, const char *name) {
    const sf_gas *gas = sf_settings_gas(settings, sf_name(name));
    return (sf_named){name, gas ? gas->molar_mass : 0, NULL};
}

sf_status sf_chemistry_find(const sf_input *input, const sf_chemistry *chemistry,
                            const char *setting, const char *name, size_t *index, sf_error *error) {
    const sf_names names = sf_chemistry_names(&chemistry->mechanism);
    const size_t fuel = chemistry->species[SF_FUEL];
    const sf_named wanted = as_known(input->settings, name);
    const bool named = sf_text_same(name, "fuel") || sf_text_same(name, input->fuel);
    *index = named ? fuel : sf_names_find(names, wanted);
    /* Of several isomers, the one that was chosen as the fuel is meant. */
    if (*index == names.count &&
        ((SF_GIVEN(input, fuelSpecies) && sf_name_fits(name, sf_name(input->fuel))) ||
         sf_name_fits(name, species_at(names.list, fuel)))) {
        *index = fuel;
    }
    return *index < names.count
               ? SF_OK
               : sf_names_refuse(names, wanted, setting, "the mechanism", setting, error);
}

static sf_status add_gas(sf_chemistry *chemistry, size_t index, sf_mixture *mixture,
                         sf_error *error) {
    const sf_species *species = chemistry->mechanism.species + index;
    if (sf_mixture_find(mixture, species->molecule.name) < mixture->count) {
        return SF_OK;
    }
    if (mixture->count == SF_MOST_SPECIES) {
        return SF_REFUSE(error, "fuelStream",
                         "the streams add '%s' to more than the allowed %d gases",
                         species->molecule.name, SF_MOST_SPECIES);
    }
    sf_gas *gas = mixture->gas + mixture->count;
    chemistry->species[mixture->count++] = index;
    SF_TRY(sf_molecule_sample(&species->molecule, gas, error));
    memcpy(gas->atoms, species->atoms, sizeof gas->atoms);
    return SF_OK;
}

sf_status sf_chemistry_fuel(const sf_input *input, const sf_chemistry *chemistry, const char *name,
                            const char *chosen, sf_fuel *fuel, size_t *index, sf_error *error) {
    const sf_names names = sf_chemistry_names(&chemistry->mechanism);
    sf_named wanted = as_known(input->settings, name);
    if (sf_fuel_find(name) >= 0) {
        SF_TRY(sf_fuel_load(name, fuel, error));
    } else if (sf_names_find(names, wanted) == names.count && access(name, F_OK) == 0) {
        SF_TRY(sf_fuel_load(name, fuel, error));
        wanted = sf_name_of_gas(&fuel->vapour);
    }
    wanted = chosen ? sf_name(chosen) : wanted;
    *index = sf_names_find(names, wanted);
    if (*index == names.count) {
        wanted.name = !chosen && *fuel->vapour.name ? fuel->vapour.name : wanted.name;
        const sf_status status = sf_names_refuse(names, wanted, chosen ? "fuelSpecies" : "fuel",
                                                 "the mechanism", "fuelSpecies", error);
        if (error && !chosen && *fuel->vapour.name && !strstr(error->message, "fuelSpecies")) {
            sf_text_append(error->message, sizeof error->message,
                           ". fuelSpecies may name one that %s evaporates into", name);
        }
        return status;
    }
    /* Droplets of a mechanism's species are the built-in liquid that it surely is. */
    const sf_species *species = chemistry->mechanism.species + *index;
    const int liquid = sf_name_liquid(chosen ? name : species->molecule.name);
    if (fuel->liquid.T_max == 0 && liquid >= 0 &&
        (input->loading > 0 || sf_fuel_is_list(input->fuel))) {
        SF_TRY(sf_fuel_load(sf_fuel_name((size_t)liquid), fuel, error));
    }
    SF_TRY(sf_molecule_sample(&species->molecule, &fuel->vapour, error));
    memcpy(fuel->vapour.atoms, species->atoms, sizeof fuel->vapour.atoms);
    return SF_OK;
}

static sf_status read_fuel(const sf_input *input, sf_arena *arena, sf_chemistry *chemistry,
                           sf_streams *streams, sf_error *error) {
    if (sf_fuel_is_list(input->fuel)) {
        SF_TRY(sf_liquids_read(input, arena, chemistry, streams, error));
        chemistry->species[SF_FUEL] = chemistry->component[0];
        return SF_OK;
    }
    sf_fuel fuel = {0};
    SF_TRY(sf_chemistry_fuel(input, chemistry, input->fuel, input->fuelSpecies, &fuel,
                             chemistry->species + SF_FUEL, error));
    const sf_liquid *hosts = sf_settings_fuel_liquid(input->settings, input->fuel);
    streams->liquid = hosts->T_max > 0 ? *hosts : fuel.liquid;
    streams->mixture.gas[streams->mixture.count++] = fuel.vapour;
    return SF_OK;
}

static size_t liquids_of(const sf_streams *streams) {
    return streams->liquids ? streams->liquids->count : 0;
}

/* The word fuel stands for all the liquids of a list, which share a mass fraction. */
static sf_status read_list(const sf_input *input, const sf_streams *streams, sf_entry entry,
                           sf_list list, double *values, sf_error *error) {
    const sf_chemistry *chemistry = streams->chemistry;
    const size_t liquids = streams->liquids ? liquids_of(streams) : streams->droplet != NULL;
    for (size_t i = 0; i < list.count; ++i) {
        const bool all = streams->liquids && sf_text_same(list.name[i], "fuel");
        for (size_t c = 0; c < (all ? liquids : 1); ++c) {
            const size_t part = all || !liquids ? c : sf_liquids_find(input, streams, list.name[i]);
            size_t k = part < liquids ? chemistry->component[part] : 0;
            SF_TRY(part < liquids
                       ? SF_OK
                       : sf_chemistry_find(input, chemistry, entry.name, list.name[i], &k, error));
            if (values[k] != 0) {
                return SF_REFUSE(error, entry.name, "%s is '%s'; each species is allowed once",
                                 entry.name, entry.text);
            }
            values[k] =
                list.value[i] *
                (all && values != chemistry->lewis ? streams->liquids->part[c].fraction : 1);
        }
    }
    return SF_OK;
}

/* Oxygen, what the elements of the fuel and the streams burn to, and the streams' noble gases. */
static sf_status choose_gases(const sf_input *input, sf_chemistry *chemistry, sf_mixture *mixture,
                              sf_error *error) {
    const sf_mechanism *mechanism = &chemistry->mechanism;
    static const int order[SF_ELEMENTS] = {SF_OXYGEN, SF_CARBON, SF_HYDROGEN, SF_NITROGEN};
    for (size_t pass = 0; pass <= SF_ELEMENTS; ++pass) {
        for (size_t k = 0; k < mechanism->species_count; ++k) {
            const bool fuel = k == chemistry->species[SF_FUEL],
                       present = fuel || chemistry->carrier[k] + chemistry->oxidiser[k] > 0;
            const double *atoms = fuel ? mixture->gas[SF_FUEL].atoms : mechanism->species[k].atoms;
            size_t index = k;
            if (present && pass < SF_ELEMENTS && (pass == 0 || atoms[order[pass]] > 0)) {
                SF_TRY(sf_chemistry_find(input, chemistry, "fuel", products[order[pass]], &index,
                                         error));
                SF_TRY(add_gas(chemistry, index, mixture, error));
            } else if (present && pass == SF_ELEMENTS &&
                       atoms[0] + atoms[1] + atoms[2] + atoms[3] == 0) {
                SF_TRY(add_gas(chemistry, index, mixture, error));
            }
        }
    }
    return SF_OK;
}

static void burn_species(const sf_species *species, const sf_mixture *mixture, double *burnt) {
    const double *atoms = species->atoms;
    const double moles[SF_ELEMENTS] = {
        atoms[SF_CARBON], atoms[SF_HYDROGEN] / 2,
        atoms[SF_OXYGEN] / 2 - atoms[SF_CARBON] - atoms[SF_HYDROGEN] / 4, atoms[SF_NITROGEN] / 2};
    double rest = 1;
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        const size_t k = sf_mixture_product(mixture, e);
        if (k < mixture->count) {
            burnt[k] = moles[e] * mixture->gas[k].molar_mass / species->molecule.molar_mass;
            rest -= burnt[k];
        }
    }
    /* Other elements count as the species itself, or else as the last gas. */
    const size_t own = sf_mixture_find(mixture, species->molecule.name);
    burnt[own > SF_FUEL && own < mixture->count ? own : mixture->count - 1] +=
        fabs(rest) > 1e-12 ? rest : 0;
}

size_t sf_chemistry_parts(const sf_streams *streams, size_t g) {
    return g == SF_FUEL && streams->blend.count > 0 ? streams->blend.count : 1;
}

size_t sf_chemistry_part(const sf_streams *streams, size_t g, size_t i, double *fraction) {
    const bool blended = sf_chemistry_parts(streams, g) > 1;
    *fraction = blended ? streams->blend.component[i].fraction : 1;
    return blended ? streams->chemistry->component[i] : streams->chemistry->species[g];
}

double sf_chemistry_in_liquid(const sf_streams *streams, size_t k) {
    for (size_t c = 0; c < liquids_of(streams); ++c) {
        if (k == streams->chemistry->component[c]) {
            return streams->liquids->part[c].fraction;
        }
    }
    return k == streams->chemistry->species[SF_FUEL];
}

void sf_chemistry_equivalent(const sf_streams *streams, const double *Y, const double *enthalpy,
                             bool bounded, double *gases) {
    const sf_chemistry *chemistry = streams->chemistry;
    const sf_mixture *mixture = &streams->mixture;
    double unreleased = 0, heat = 0;
    memset(gases, 0, mixture->count * sizeof *gases);
    for (size_t k = 0; k < chemistry->mechanism.species_count; ++k) {
        unreleased += Y[k] * enthalpy[k];
        for (size_t g = 0; g < mixture->count; ++g) {
            gases[g] += Y[k] * chemistry->burnt[k][g];
        }
    }
    for (size_t g = 0; g < mixture->count; ++g) {
        for (size_t i = 0; i < sf_chemistry_parts(streams, g); ++i) {
            double fraction = 0;
            const double own = enthalpy[sf_chemistry_part(streams, g, i, &fraction)];
            unreleased -= gases[g] * fraction * own;
            heat -= mixture->yield[g] * fraction * own;
        }
    }
    for (size_t c = 0; c < liquids_of(streams); ++c) {
        const sf_liquid_part *part = streams->liquids->part;
        const size_t k = chemistry->component[c];
        unreleased -= Y[k] * enthalpy[k];
        for (size_t i = 0; i < liquids_of(streams); ++i) {
            unreleased +=
                Y[k] * part[c].worth * part[i].fraction * enthalpy[chemistry->component[i]];
        }
    }
    double fuel = unreleased / heat;
    if (bounded) {
        fuel = sf_max(sf_clip(fuel, 0, sf_mixture_burnt(mixture, gases)),
                      gases[SF_O2] / mixture->yield[SF_O2]);
    }
    for (size_t g = 0; g < mixture->count; ++g) {
        gases[g] -= fuel * mixture->yield[g];
    }
}

static sf_status finish_stream(const sf_streams *streams, const char *setting, double *Y,
                               double *scratch, sf_stream *stream, sf_error *error) {
    const sf_mechanism *mechanism = &streams->chemistry->mechanism;
    double sum = 0, *enthalpy = scratch + mechanism->species_count;
    sf_mechanism_thermo(mechanism, stream->T, scratch, enthalpy);
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        sum += Y[k];
    }
    stream->enthalpy = 0;
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        Y[k] /= sum;
        stream->enthalpy += Y[k] * enthalpy[k];
    }
    sf_chemistry_equivalent(streams, Y, enthalpy, true, stream->Y);
    for (size_t g = 0; g < streams->mixture.count; ++g) {
        if (stream->Y[g] < -1e-9) {
            return SF_REFUSE(
                error, setting,
                "%s holds another fuel besides %s, and the two cannot be burnt as one. "
                "Several fuels are allowed in fuelStream only with 'loading 0'. "
                "Leave the other fuel out of %s",
                setting,
                streams->liquids
                    ? "those of the setting fuel"
                    : streams->chemistry->mechanism.species[streams->chemistry->species[SF_FUEL]]
                          .molecule.name,
                setting);
        }
        stream->Y[g] = stream->Y[g] > 1e-12 ? stream->Y[g] : 0;
        /* Rounding, and the traces that are dropped here, may leave more than 1. The vapours of
         * several liquids may be worth more, which sf_liquids_enter judges. */
        stream->Y[g] = streams->liquids && g == SF_FUEL ? stream->Y[g] : sf_min(stream->Y[g], 1);
    }
    return SF_OK;
}

/* Makes the fuel a blend of all that burns in the fuel stream. */
static sf_status blend_fuels(sf_chemistry *chemistry, sf_streams *streams, sf_error *error) {
    sf_mixture *mixture = &streams->mixture;
    sf_gas gas, mixed = {0};
    for (size_t k = 0; k < chemistry->mechanism.species_count; ++k) {
        const sf_species *species = chemistry->mechanism.species + k;
        if (chemistry->carrier[k] > 0 && sf_oxygen_demand(species->atoms) > 0) {
            SF_TRY(sf_molecule_sample(&species->molecule, &gas, error));
            memcpy(gas.atoms, species->atoms, sizeof gas.atoms);
            chemistry->component[streams->blend.count] = k;
            sf_blend_add(&streams->blend, &gas, chemistry->carrier[k], &mixed);
        }
    }
    if (streams->blend.count == 1 && chemistry->component[0] != chemistry->species[SF_FUEL]) {
        return SF_REFUSE(error, "fuel",
                         "fuel is %s, but fuelStream holds only %s; name that as fuel",
                         mixture->gas[SF_FUEL].name, streams->blend.component[0].name);
    }
    if (streams->blend.count < 2) {
        return SF_BAD_INPUT; /* for the reason that one fuel gave */
    }
    sf_blend_finish(&streams->blend, &mixed);
    mixture->gas[SF_FUEL] = mixed;
    sf_mixture_yields(mixture, mixed.atoms, mixture->yield);
    mixture->yield[SF_FUEL] = -1;
    sf_mixture_prepare(mixture);
    return SF_OK;
}

/* A vapour of a liquid blend burns to what the fuel that it is worth does. */
static void burn_liquids(sf_chemistry *chemistry, sf_streams *streams) {
    sf_mixture *mixture = &streams->mixture;
    sf_mixture_yields(mixture, mixture->gas[SF_FUEL].atoms, mixture->yield);
    sf_liquids_balance(streams);
    for (size_t c = 0; c < streams->liquids->count; ++c) {
        for (size_t g = 0; g < mixture->count; ++g) {
            chemistry->burnt[chemistry->component[c]][g] =
                streams->liquids->part[c].worth * mixture->yield[g];
        }
    }
}

static sf_status enter_liquids(const sf_input *input, sf_streams *streams, sf_error *error) {
    const sf_chemistry *chemistry = streams->chemistry;
    for (size_t end = 0; streams->liquids && end < 2; ++end) {
        double vapour[SF_MOST_LIQUIDS];
        for (size_t c = 0; c < streams->liquids->count; ++c) {
            vapour[c] = (end ? chemistry->oxidiser : chemistry->carrier)[chemistry->component[c]];
        }
        SF_TRY(sf_liquids_enter(streams, end, end ? input->entry.oxidiser : input->entry.fuelStream,
                                vapour, error));
    }
    return SF_OK;
}

static sf_status read_diffusion(const sf_input *input, sf_chemistry *chemistry, sf_streams *streams,
                                sf_error *error) {
    const bool lewis = SF_GIVEN(input, LeF) || SF_GIVEN(input, LeO) || SF_GIVEN(input, Le);
    const int chosen = sf_input_diffusion(input);
    chemistry->mixture_averaged = chosen != SF_NO_CHOICE
                                      ? chosen == SF_DIFFUSION_MIXTURE_AVERAGED
                                      : chemistry->mechanism.has_transport && !lewis &&
                                            input->progress != SF_PROGRESS_TRANSPORTED;
    if (chemistry->mixture_averaged && !chemistry->mechanism.has_transport) {
        return SF_REFUSE(error, "transport",
                         "mixtureAveraged needs the species' data: give their Chemkin file as "
                         "transport, and mixtureAveraged as diffusion");
    }
    SF_TRY(read_list(input, streams, input->entry.Le, input->Le, chemistry->lewis, error));
    for (size_t g = 0; g < streams->mixture.count; ++g) {
        streams->lewis[g] = chemistry->lewis[chemistry->species[g]];
    }
    SF_TRY(sf_streams_complete_lewis(input, streams, error));
    for (size_t c = 0; c < liquids_of(streams); ++c) {
        double *own = chemistry->lewis + chemistry->component[c];
        *own = *own > 0 ? *own : input->LeF;
    }
    for (size_t k = 0; k < chemistry->mechanism.species_count; ++k) {
        chemistry->lewis[k] += chemistry->lewis[k] == 0;
    }
    for (size_t g = 0; g < streams->mixture.count; ++g) {
        chemistry->lewis[chemistry->species[g]] = streams->lewis[g];
    }
    return SF_OK;
}

sf_status sf_chemistry_read(const sf_input *input, sf_arena *arena, sf_streams *streams,
                            sf_error *error) {
    sf_chemistry *chemistry = sf_arena_take(arena, 1, sizeof *chemistry);
    if (!chemistry) {
        return SF_OUT_OF_MEMORY(error);
    }
    streams->chemistry = chemistry;
    SF_TRY(sf_mechanism_read(arena, sf_input_mechanism(input), &chemistry->mechanism, error));
    const size_t count = chemistry->mechanism.species_count;
    sf_mixture *mixture = &streams->mixture;
    chemistry->carrier = sf_arena_doubles(arena, count);
    chemistry->oxidiser = sf_arena_doubles(arena, count);
    chemistry->lewis = sf_arena_doubles(arena, count);
    chemistry->burnt = sf_arena_take(arena, count, sizeof *chemistry->burnt);
    double *scratch = sf_arena_doubles(arena, 2 * count);
    if (arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    SF_TRY(read_fuel(input, arena, chemistry, streams, error));
    SF_TRY(read_list(input, streams, input->entry.fuelStream, input->fuelStream, chemistry->carrier,
                     error));
    SF_TRY(read_list(input, streams, input->entry.oxidiser, input->oxidiser, chemistry->oxidiser,
                     error));
    SF_TRY(choose_gases(input, chemistry, mixture, error));
    for (size_t k = 0; k < count; ++k) {
        burn_species(chemistry->mechanism.species + k, mixture, chemistry->burnt[k]);
        const size_t bulk = chemistry->bulk;
        chemistry->bulk = chemistry->carrier[k] + 2 * chemistry->oxidiser[k] >
                                  chemistry->carrier[bulk] + 2 * chemistry->oxidiser[bulk]
                              ? k
                              : bulk;
    }
    if (streams->liquids) {
        burn_liquids(chemistry, streams);
    } else {
        memcpy(mixture->yield, chemistry->burnt[chemistry->species[SF_FUEL]],
               sizeof mixture->yield);
    }
    mixture->yield[SF_FUEL] = -1;
    sf_mixture_prepare(mixture);
    if (mixture->count < 3 || mixture->yield[SF_O2] >= 0 || mixture->heat_of_combustion <= 0) {
        return SF_REFUSE(error, "fuel", "fuel is '%s'; allowed: a species that burns in oxygen",
                         mixture->gas[SF_FUEL].name);
    }
    /* One fuel can stand for others that are poorer in carbon and hydrogen, such as its fragments.
     */
    if (finish_stream(streams, "fuelStream", chemistry->carrier, scratch, &streams->carrier,
                      error) != SF_OK) {
        SF_TRY(input->loading > 0 || streams->liquids ? SF_BAD_INPUT
                                                      : blend_fuels(chemistry, streams, error));
        SF_TRY(finish_stream(streams, "fuelStream", chemistry->carrier, scratch, &streams->carrier,
                             error));
    }
    if (sf_dual_is_needed(streams, scratch)) {
        SF_TRY(sf_dual_add_fuels(input, arena, chemistry, streams, error));
        burn_liquids(chemistry, streams);
        mixture->yield[SF_FUEL] = -1;
        sf_mixture_prepare(mixture);
    }
    SF_TRY(finish_stream(streams, "oxidiser", chemistry->oxidiser, scratch, &streams->oxidiser,
                         error));
    SF_TRY(enter_liquids(input, streams, error));
    return read_diffusion(input, chemistry, streams, error);
}
