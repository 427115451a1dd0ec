#include "flamelet/dual.h"

#include "base/error.h"

/* The equivalent mixture may lose this much of the oxidiser's heat [J/kg], which is about 10 K. */
static const double NEGLIGIBLE = 1e4;

/* The next species of the oxidiser that burns, and is none of the fuel's. */
static size_t other_fuel(const sf_streams *streams, size_t k) {
    const sf_chemistry *chemistry = streams->chemistry;
    while (k < chemistry->mechanism.species_count &&
           !(chemistry->oxidiser[k] > 0 && sf_chemistry_in_liquid(streams, k) == 0 &&
             sf_oxygen_demand(chemistry->mechanism.species[k].atoms) > 0)) {
        ++k;
    }
    return k;
}

bool sf_dual_is_needed(const sf_streams *streams, double *scratch) {
    const sf_chemistry *chemistry = streams->chemistry;
    double *enthalpy = scratch + chemistry->mechanism.species_count, exact[SF_MOST_SPECIES],
           possible[SF_MOST_SPECIES];
    sf_mechanism_thermo(&chemistry->mechanism, streams->oxidiser.T, scratch, enthalpy);
    sf_chemistry_equivalent(streams, chemistry->oxidiser, enthalpy, false, exact);
    sf_chemistry_equivalent(streams, chemistry->oxidiser, enthalpy, true, possible);
    return (exact[SF_FUEL] - possible[SF_FUEL]) * streams->mixture.heat_of_combustion >
               NEGLIGIBLE &&
           other_fuel(streams, 0) < chemistry->mechanism.species_count;
}

/* What the table's other parts cannot do with it. */
static sf_status check(const sf_input *input, const sf_streams *streams, const char *other,
                       sf_error *error) {
    const char *wanted = streams->blend.count > 0 && !streams->liquids ? "a fuelStream of one fuel"
                         : input->loading > 0                          ? "'loading 0'"
                         : input->progress != SF_PROGRESS_TRANSPORTED
                             ? "a table that has 'progress transported'"
                         : input->heatLoss == SF_ON ? "'heatLoss off'"
                                                    : NULL;
    return wanted ? SF_REFUSE(error, "oxidiser",
                              "oxidiser holds another fuel, %s, besides %s. Such a dual fuel is "
                              "allowed only with %s",
                              other, input->fuel, wanted)
                  : SF_OK;
}

/* A single fuel becomes a blend of one part. */
static sf_status open_blend(sf_arena *arena, sf_chemistry *chemistry, sf_streams *streams,
                            sf_error *error) {
    sf_gas *fuel = streams->mixture.gas + SF_FUEL, mixed = {0};
    sf_liquid_blend *liquids = streams->liquids = sf_arena_take(arena, 1, sizeof *liquids),
                    *droplet = streams->droplet ? NULL : sf_arena_take(arena, 1, sizeof *droplet);
    if (!liquids || (!droplet && !streams->droplet)) {
        return SF_OUT_OF_MEMORY(error);
    }
    liquids->count = 1;
    liquids->part->vapour = *fuel, liquids->part->fraction = 1;
    if (droplet) {
        *droplet = *liquids;
        droplet->part->liquid = streams->liquid;
        streams->droplet = droplet;
    }
    chemistry->component[0] = chemistry->species[SF_FUEL];
    sf_blend_add(&streams->blend, fuel, 1, &mixed);
    sf_blend_finish(&streams->blend, &mixed);
    *fuel = mixed;
    return SF_OK;
}

static sf_status add_fuel(sf_chemistry *chemistry, size_t k, sf_streams *streams, sf_error *error) {
    const sf_species *species = chemistry->mechanism.species + k;
    sf_liquid_blend *liquids = streams->liquids;
    if (liquids->count == SF_MOST_LIQUIDS ||
        streams->mixture.count + liquids->count == SF_MOST_SPECIES) {
        return SF_REFUSE(error, "oxidiser", "oxidiser adds '%s' to more than the allowed %zu fuels",
                         species->molecule.name, liquids->count);
    }
    sf_gas *vapour = &liquids->part[liquids->count].vapour, unused = {0};
    SF_TRY(sf_molecule_sample(&species->molecule, vapour, error));
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        vapour->atoms[e] = species->atoms[e];
    }
    chemistry->component[liquids->count++] = k;
    sf_blend_add(&streams->blend, vapour, 0, &unused);
    return SF_OK;
}

sf_status sf_dual_add_fuels(const sf_input *input, sf_arena *arena, sf_chemistry *chemistry,
                            sf_streams *streams, sf_error *error) {
    const sf_mechanism *mechanism = &chemistry->mechanism;
    size_t k = other_fuel(streams, 0);
    SF_TRY(check(input, streams, mechanism->species[k].molecule.name, error));
    SF_TRY(streams->liquids ? SF_OK : open_blend(arena, chemistry, streams, error));
    for (; k < mechanism->species_count; k = other_fuel(streams, k + 1)) {
        SF_TRY(add_fuel(chemistry, k, streams, error));
    }
    return SF_OK;
}
