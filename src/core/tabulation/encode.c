#include "tabulation/codec.h"

#include "base/error.h"
#include "base/parallel.h"

#include <stdio.h>
#include <string.h>

static void add_text(sf_sections *list, const char *name, const char *text) {
    sf_sections_add(list, name, 1, strlen(text), text);
}

static sf_status add_texts(const sf_table *table, sf_arena *arena, sf_sections *list,
                           sf_error *error) {
    const sf_origin *origin = &table->origin;
    size_t size = (size_t)SF_MOST_VARIABLES * 2 * (SF_NAME_SIZE + 1);
    for (size_t i = 0; sf_declaration_at(i); ++i) {
        size += origin->setting[i] ? strlen(origin->setting[i]) : 0;
    }
    char *settings = sf_arena_take(arena, size, 1), *variables = sf_arena_take(arena, size, 1);
    char *warnings = sf_arena_take(arena, size, 1), *gases = sf_arena_take(arena, size, 1);
    if (!settings || !variables || !warnings || !gases) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; sf_declaration_at(i); ++i) {
        if (origin->setting[i]) {
            sf_text_append(settings, size, "%s\t%s\n", sf_declaration_at(i)->name,
                           origin->setting[i]);
        }
    }
    for (size_t v = 0; v < table->variables; ++v) {
        sf_text_append(variables, size, "%s\t%s\n", table->variable[v].name,
                       table->variable[v].unit);
    }
    for (size_t i = 0; i < table->warnings; ++i) {
        sf_text_append(warnings, size, "%s\n", table->warning[i]);
    }
    for (size_t k = 0; k < origin->streams.mixture.count; ++k) {
        sf_text_append(gases, size, "%s\n", origin->streams.mixture.gas[k].name);
    }
    add_text(list, "release", origin->release);
    add_text(list, "settings", settings);
    add_text(list, "variables", variables);
    add_text(list, "warnings", warnings);
    add_text(list, "gases.names", gases);
    return SF_OK;
}

typedef struct {
    double conditions[SF_CONDITIONS], figures[SF_FIGURES];
    double gases[SF_MOST_SPECIES][SF_GAS_COLUMNS];
    double samples[SF_MOST_SPECIES][SF_GAS_POINTS][SF_GAS_PROPERTIES];
    double minors[SF_MOST_TABULATED * (2 + SF_MOST_SPECIES)];
    double blend[SF_LIST_SIZE][SF_BLEND_COLUMNS];
} numbers;

static void add_blend(const sf_table *table, numbers *kept, sf_sections *list) {
    const sf_fuel_blend *blend = &table->origin.streams.blend;
    for (size_t c = 0; c < blend->count; ++c) {
        const sf_component *component = blend->component + c;
        double *row = kept->blend[c];
        row[SF_BLEND_VARIABLE] = (double)sf_table_find(table, component->name);
        row[SF_BLEND_FRACTION] = component->fraction;
        row[SF_BLEND_FORMATION] = component->formation;
        memcpy(row + SF_BLEND_ATOMS, component->atoms, sizeof component->atoms);
    }
    if (blend->count > 0) {
        sf_sections_add(list, "blend", 8, blend->count * SF_BLEND_COLUMNS, kept->blend);
    }
}

static void add_numbers(const sf_table *table, numbers *kept, sf_sections *list) {
    const sf_streams *streams = &table->origin.streams;
    const double *const conditions[SF_CONDITIONS] = SF_CONDITIONS_OF(table);
    const double *const figures[SF_FIGURES] = SF_FIGURES_OF(table);
    for (size_t i = 0; i < SF_CONDITIONS; ++i) {
        kept->conditions[i] = *conditions[i];
    }
    for (size_t i = 0; i < SF_FIGURES; ++i) {
        kept->figures[i] = *figures[i];
    }
    const size_t count = streams->mixture.count;
    for (size_t k = 0; k < count; ++k) {
        const sf_gas *gas = streams->mixture.gas + k;
        double *row = kept->gases[k];
        row[SF_GAS_MASS] = gas->molar_mass;
        memcpy(row + SF_GAS_ATOMS, gas->atoms, sizeof gas->atoms);
        row[SF_GAS_FORMATION] = gas->formation;
        row[SF_GAS_YIELD] = streams->mixture.yield[k];
        row[SF_GAS_CARRIER] = streams->carrier.Y[k];
        row[SF_GAS_OXIDISER] = streams->oxidiser.Y[k];
        memcpy(kept->samples[k], gas->sample, sizeof gas->sample);
    }
    for (size_t e = 0; e < table->origin.minors; ++e) {
        double *row = kept->minors + e * (2 + count);
        row[0] = table->origin.minor[e].molar_mass;
        row[1] = table->origin.minor[e].formation;
        memcpy(row + 2, table->origin.minor[e].equivalent, count * sizeof *row);
    }
    sf_sections_add(list, "minors", 8, table->origin.minors * (2 + count), kept->minors);
    sf_sections_add(list, "mechanism", 8, 1, &table->origin.mechanism);
    sf_sections_add(list, "origin", 8, 1, &table->origin.hash);
    sf_sections_add(list, "conditions", 8, SF_CONDITIONS, kept->conditions);
    sf_sections_add(list, "figures", 8, SF_FIGURES, kept->figures);
    if (table->has_worst) {
        sf_sections_add(list, "errors", 8, 2 * (table->variables + 1), table->worst);
    }
    sf_sections_add(list, "gases", 8, count * SF_GAS_COLUMNS, kept->gases);
    sf_sections_add(list, "gases.properties", 8, count * SF_GAS_POINTS * SF_GAS_PROPERTIES,
                    kept->samples);
    sf_sections_add(list, "sizes.diameter", 8, table->origin.sizes.count,
                    table->origin.sizes.diameter);
    sf_sections_add(list, "sizes.share", 8, table->origin.sizes.count, table->origin.sizes.share);
}

sf_status sf_encode(const sf_table *table, sf_workers workers, sf_arena *arena,
                    unsigned char **bytes, size_t *size, sf_error *error) {
    SF_SCOPED_ARENA(scratch);
    sf_sections *list = sf_arena_take(&scratch, 1, sizeof *list);
    numbers *kept = sf_arena_take(&scratch, 1, sizeof *kept);
    SF_TRY(sf_comm_agree(
        workers.comm,
        list && kept ? add_texts(table, &scratch, list, error) : SF_OUT_OF_MEMORY(error), error));
    add_numbers(table, kept, list);
    add_blend(table, kept, list);
    for (size_t a = 0; a < SF_AXES; ++a) {
        sf_sections_add(list, sf_axis_sections[a], 8, table->axis[a].size, table->axis[a].node);
    }
    const size_t nodes = sf_table_count(table, SF_AXES);
    sf_sections_add(list, "reference", 8, sf_table_count(table, 2), table->reference);
    sf_sections_add(list, "nominalZ", 8, sf_table_count(table, 3), table->nominal_Z);
    for (size_t v = 0; v < table->variables; ++v) {
        char name[SF_SECTION_NAME_SIZE];
        snprintf(name, sizeof name, "values.%u", (unsigned)v);
        sf_sections_add(list, name, 4, nodes, table->values + v)->stride =
            table->width * sizeof(float);
    }
    sf_sections_add(list, "outside", 1, nodes, table->outside);
    return sf_sections_pack(list, workers, arena, bytes, size, error);
}
