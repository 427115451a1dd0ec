/* From a source, through its reader and the builder, to a mechanism that is ready for use. */
#include "chemistry/builder.h"
#include "chemistry/chemkin/chemkin.h"
#include "chemistry/kinetics.h"
#include "chemistry/thermo.h"
#include "chemistry/transport.h"
#include "chemistry/yaml/yaml.h"

#include <stdio.h>
#include <string.h>

/* A host's builder stays as it is: files add their data to a copy of its species. */
static sf_status borrow(const sf_builder *built, sf_builder *builder, sf_error *error) {
    *builder = *built;
    builder->arena = (sf_arena){0};
    builder->species = sf_arena_take(&builder->arena, built->species_count, sizeof *built->species);
    if (!builder->species) {
        return SF_OUT_OF_MEMORY(error);
    }
    memcpy(builder->species, built->species, built->species_count * sizeof *built->species);
    return SF_OK;
}

static sf_status fill(sf_mechanism_source source, sf_builder *builder, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    if (!source.built && !source.text) {
        char *text = NULL;
        SF_TRY(sf_text_read(&arena, "mechanism", source.mechanism, &text, error));
        source.text = text;
    }
    const bool yaml = !source.built && sf_yaml_recognise(source.mechanism, source.text);
    if (source.phase && !yaml) {
        return SF_REFUSE(error, "phase", "phase is '%.60s', but only a YAML mechanism has phases",
                         source.phase);
    }
    SF_TRY(source.built ? borrow(source.built, builder, error) : SF_OK);
    SF_TRY(yaml ? sf_yaml_read(source, builder, error) : SF_OK);
    source.text = yaml || source.built ? NULL : source.text;
    SF_TRY(sf_chemkin_read(source, builder, error));
    return source.built ? sf_builder_complete_species(builder, error)
                        : sf_builder_complete(builder, error);
}

static void keep_warnings(sf_arena *arena, const sf_builder *builder, sf_mechanism *made) {
    made->warnings = 0;
    for (size_t w = 0; w < builder->warnings; ++w) {
        const char *first = builder->warning[w].first.message;
        const size_t size = strlen(first) + 48;
        char *text = sf_arena_take(arena, size, 1);
        if (text) {
            snprintf(text, size, builder->warning[w].count > 1 ? "%s (%zu such places)" : "%s",
                     first, builder->warning[w].count);
            made->warning[made->warnings++] = text;
        }
    }
}

static sf_status prepare(sf_arena *arena, const sf_builder *builder, sf_mechanism *made,
                         sf_error *error) {
    made->species_count = builder->species_count;
    made->reaction_count = builder->reaction_count;
    made->has_transport = builder->has_transport;
    made->has_nasa9 = false;
    made->species = sf_arena_take(arena, made->species_count, sizeof *made->species);
    char(*names)[SF_NAME_SIZE] = sf_arena_take(arena, made->species_count, sizeof *names);
    if (!made->species || !names) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t k = 0; k < made->species_count; ++k) {
        sf_species *species = made->species + k;
        *species = builder->species[k].data;
        species->molecule.name = memcpy(names[k], species->molecule.name, SF_NAME_SIZE);
        if (species->molecule.nasa9) {
            sf_nasa9 *copy = sf_arena_take(arena, 1, sizeof *copy);
            if (!copy) {
                return SF_OUT_OF_MEMORY(error);
            }
            species->molecule.nasa9 = memcpy(copy, species->molecule.nasa9, sizeof *copy);
            made->has_nasa9 = true;
        }
        if (!made->has_transport) {
            sf_species_estimate_transport(species, &builder->species[k].atoms);
        }
    }
    keep_warnings(arena, builder, made);
    made->kinetics = sf_kinetics_prepare(arena, made, builder->reactions);
    made->transport = sf_transport_prepare(arena, made);
    return made->kinetics && made->transport ? SF_OK : SF_OUT_OF_MEMORY(error);
}

sf_status sf_mechanism_read(sf_arena *arena, sf_mechanism_source source, sf_mechanism *mechanism,
                            sf_error *error) {
    mechanism->enthalpy_offset = NULL;
    sf_builder *builder = NULL;
    SF_TRY(sf_builder_create(&builder, error));
    sf_status status = fill(source, builder, error);
    if (status == SF_OK) {
        mechanism->hash = sf_builder_hash(builder, source.built != NULL);
        status = prepare(arena, builder, mechanism, error);
    }
    sf_builder_destroy(builder);
    return status;
}

sf_status sf_mechanism_identify(sf_mechanism_source source, uint64_t *hash, sf_error *error) {
    sf_builder *builder = NULL;
    SF_TRY(sf_builder_create(&builder, error));
    const sf_status status = fill(source, builder, error);
    *hash = status == SF_OK ? sf_builder_hash(builder, source.built != NULL) : 0;
    sf_builder_destroy(builder);
    return status;
}

size_t sf_mechanism_find(const sf_mechanism *mechanism, const char *name) {
    size_t found = mechanism->species_count;
    for (size_t k = found; k-- > 0;) {
        const char *own = mechanism->species[k].molecule.name;
        if (strcmp(own, name) == 0) {
            return k;
        }
        found = sf_text_same(own, name) ? k : found;
    }
    return found;
}

size_t sf_mechanism_scratch(const sf_mechanism *mechanism) {
    const size_t kinetics = sf_kinetics_scratch(mechanism);
    const size_t transport = sf_transport_scratch(mechanism);
    return kinetics > transport ? kinetics : transport;
}

/* An excited state, such as OH*, has the atoms of its ground state, and more energy. */
size_t sf_mechanism_find_atoms(const sf_mechanism *mechanism, const double atoms[SF_ELEMENTS]) {
    size_t found = mechanism->species_count;
    double least = HUGE_VAL;
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        const sf_species *species = mechanism->species + k;
        double rest = species->molecule.molar_mass;
        bool same = true;
        for (size_t e = 0; e < SF_ELEMENTS; ++e) {
            same &= species->atoms[e] == atoms[e];
            rest -= atoms[e] * sf_atomic_mass[e];
        }
        const sf_molecule *own = &species->molecule;
        const double energy =
            !same || fabs(rest) > 0.5 ? HUGE_VAL
            : own->nasa9              ? sf_nasa9_at(own->nasa9, SF_T_STANDARD).enthalpy
                         : sf_nasa_enthalpy(sf_nasa_range(own, SF_T_STANDARD), SF_T_STANDARD);
        found = energy < least ? k : found;
        least = sf_min(least, energy);
    }
    return found;
}

double sf_mechanism_pressure(const sf_mechanism *mechanism, double density, double T,
                             const double *Y) {
    double moles = 0;
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        moles += Y[k] / mechanism->species[k].molecule.molar_mass;
    }
    return density * SF_GAS_CONSTANT * T * moles;
}
