/* The sections that say what a table was made from. docs/reference/table-format.md specifies them.
 * Every number is held to a range in which the sources stay finite. */
#include "base/error.h"
#include "tabulation/origin.h"
#include "tabulation/plan.h"

#include <stdio.h>
#include <string.h>

static const double LARGE = 1e12;

static void code_texts(sf_codec *codec, sf_table *table) {
    sf_origin *origin = &table->origin;
    for (size_t i = 0, rows = 1; sf_codec_row(codec, "release", i, &rows, 1); ++i) {
        sf_codec_word(codec, origin->release, sizeof origin->release);
    }
    for (size_t i = 0; sf_codec_row(codec, "warnings", i, &table->warnings, SF_MOST_TABLE_WARNINGS);
         ++i) {
        sf_codec_word(codec, table->warning[i], SF_WARNING_SIZE);
    }
    size_t rows = 0, given[SF_MOST_SETTINGS] = {0};
    for (size_t i = 0; sf_declaration_at(i); ++i) {
        given[rows] = i;
        rows += origin->setting[i] != NULL;
    }
    for (size_t row = 0; sf_codec_row(codec, "settings", row, &rows, SIZE_MAX); ++row) {
        const size_t own = codec->writing ? given[row] : 0,
                     found =
                         sf_declaration_find(sf_codec_column(codec, sf_declaration_at(own)->name));
        const char *value = sf_codec_column(codec, origin->setting[own]);
        if (!codec->writing && sf_declaration_at(found)) {
            origin->setting[found] = sf_origin_copy(&table->arena, value);
            codec->status = table->arena.failed ? SF_OUT_OF_MEMORY(&codec->error) : SF_OK;
        }
    }
}

static void code_gases(sf_codec *codec, size_t variables, sf_streams *streams) {
    sf_mixture *mixture = &streams->mixture;
    for (size_t k = 0; sf_codec_row(codec, "gases.names", k, &mixture->count, SF_MOST_SPECIES);
         ++k) {
        sf_codec_word(codec, mixture->gas[k].name, SF_NAME_SIZE);
    }
    sf_codec_require(
        codec, mixture->count >= 2 && mixture->count < variables,
        "it has %zu gases and %zu variables; allowed: at least 2 gases, and more variables",
        mixture->count, variables);
    sf_codec_open(codec, "gases", mixture->count * (5 + SF_ELEMENTS));
    for (size_t k = 0; k < mixture->count; ++k) {
        double *yield = mixture->yield + k;
        sf_codec_number(codec, &mixture->gas[k].molar_mass, 1e-4, 1e6);
        sf_codec_numbers(codec, mixture->gas[k].atoms, SF_ELEMENTS, -LARGE, LARGE);
        sf_codec_number(codec, &mixture->gas[k].formation, -LARGE, LARGE);
        sf_codec_number(codec, yield,
                        k == SF_FUEL ? -1
                        : k == SF_O2 ? -100
                                     : 0,
                        k == SF_FUEL ? -1
                        : k == SF_O2 ? -1e-3
                                     : 100);
        sf_codec_require(codec, codec->status != SF_OK || *yield <= 0 || *yield >= SF_LEAST_YIELD,
                         "section 'gases' has a yield between 0 and 1e-9");
        sf_codec_number(codec, streams->carrier.Y + k, 0, 1);
        sf_codec_number(codec, streams->oxidiser.Y + k, 0, 1);
    }
    const size_t each = (size_t)SF_GAS_POINTS * SF_GAS_PROPERTIES;
    sf_codec_open(codec, "gases.properties", mixture->count * each);
    for (size_t i = 0; i < mixture->count * each; ++i) {
        const size_t property = i % SF_GAS_PROPERTIES;
        sf_codec_number(codec,
                        &mixture->gas[i / each].sample[i % each / SF_GAS_PROPERTIES][property],
                        property == SF_HEAT_CAPACITY ? 1e-3 : -10 * LARGE,
                        property == SF_HEAT_CAPACITY ? LARGE : 10 * LARGE);
    }
    if (!codec->writing && codec->status == SF_OK) {
        sf_mixture_prepare(mixture);
    }
    sf_codec_require(codec,
                     mixture->heat_of_combustion >= 1 && mixture->heat_of_combustion <= LARGE,
                     "its gases have a heat of combustion outside the allowed 1 to %g", LARGE);
}

static void code_blend(sf_codec *codec, const sf_grid *grid, sf_streams *streams) {
    sf_fuel_blend *blend = &streams->blend;
    const size_t columns = 3 + SF_ELEMENTS,
                 count = sf_codec_count(codec, "blend", blend->count * columns, 2 * columns,
                                        SF_LIST_SIZE * columns) /
                         columns;
    sf_codec_open(codec, "blend", count * columns);
    for (sf_component *part = blend->component; part < blend->component + count; ++part) {
        unsigned variable = codec->writing ? (unsigned)sf_grid_find(grid, part->name) : 0;
        sf_codec_whole(codec, &variable, streams->mixture.count + 1, grid->variables - 1);
        sf_codec_number(codec, &part->fraction, 0, 1);
        sf_codec_number(codec, &part->formation, -LARGE, LARGE);
        sf_codec_numbers(codec, part->atoms, SF_ELEMENTS, 0, 1e4);
        if (!codec->writing) {
            memcpy(part->name, grid->variable[variable].name, SF_NAME_SIZE);
            ++blend->count;
        }
    }
}

static void code_minors(sf_codec *codec, sf_table *table) {
    const sf_grid *grid = &table->grid;
    sf_origin *origin = &table->origin;
    sf_codec_hash(codec, "mechanism", &origin->mechanism);
    const size_t last = sf_table_has_progress(table) ? 4 : 2; /* variables that are no species */
    const size_t gases = origin->streams.mixture.count, others = grid->variables - 1 - gases;
    const bool fit = sf_codec_require(
        codec,
        origin->mechanism ? others >= last && others - last + 2 <= SF_MOST_TABULATED
                          : others == origin->streams.blend.count,
        "it has %zu variables, which do not fit its %zu gases", grid->variables, gases);
    const size_t count = fit && origin->mechanism ? others - last : 0;
    sf_codec_open(codec, "minors", count * (2 + gases));
    for (size_t e = 0; e < count; ++e) {
        sf_minor *minor = origin->minor + e;
        sf_codec_number(codec, &minor->molar_mass, -LARGE, LARGE);
        sf_codec_number(codec, &minor->formation, -LARGE, LARGE);
        sf_codec_numbers(codec, minor->equivalent, gases, -LARGE, LARGE);
        if (!codec->writing) {
            memcpy(minor->name, grid->variable[1 + gases + origin->minors++].name, SF_NAME_SIZE);
        }
    }
}

/* A section of numbers that lie apart in memory. The list ends with NULL. */
static void code_scalars(sf_codec *codec, const char *name, double *const *numbers) {
    size_t count = 0;
    while (numbers[count]) {
        ++count;
    }
    sf_codec_open(codec, name, count);
    for (size_t i = 0; i < count; ++i) {
        sf_codec_number(codec, numbers[i], 0, LARGE);
    }
}

static void code_errors(sf_codec *codec, const char *name, size_t count, sf_miss *miss) {
    sf_codec_open(codec, name, 2 * count);
    for (size_t q = 0; q < count; ++q) {
        sf_codec_number(codec, &miss[q].error, 0, LARGE);
        sf_codec_number(codec, &miss[q].relative, 0, LARGE);
    }
}

static void code_numbers(sf_codec *codec, sf_table *table) {
    sf_origin *origin = &table->origin;
    sf_streams *streams = &origin->streams;
    code_scalars(codec, "conditions",
                 (double *[]){&streams->pressure, &streams->carrier.T, &streams->oxidiser.T,
                              &streams->T_liquid, &origin->T_boil, &origin->latent_heat,
                              &table->scale.flame, &table->scale.per_fuel, &table->scale.per_oxygen,
                              NULL});
    code_scalars(codec, "figures",
                 (double *[]){&table->tolerance, &table->error, &table->overall_error,
                              &table->overlap_strain, &table->flamelets, &table->extinction, NULL});
    if (sf_table_has_progress(table)) {
        code_scalars(codec, "progress", (double *[]){&table->progress_fall, NULL});
    }
    sf_codec_hash(codec, "origin", &origin->hash);
    const size_t classes =
        sf_codec_count(codec, "sizes.diameter", origin->sizes.count, 0, SF_MOST_CLASSES);
    sf_codec_open(codec, "sizes.diameter", classes);
    sf_codec_numbers(codec, origin->sizes.diameter, classes, 0, 1);
    sf_codec_open(codec, "sizes.share", classes);
    sf_codec_numbers(codec, origin->sizes.fraction, classes, 0, 1);
    if (!codec->writing) {
        origin->sizes.count = classes;
        table->has_worst = sf_sections_has(&codec->list, "errors");
        table->has_worst_rate = sf_sections_has(&codec->list, "errors.rate");
        table->rate_roots = sf_sections_has(&codec->list, "progress.root");
        table->derives_T = sf_sections_has(&codec->list, "enthalpy.T");
    }
    if (table->derives_T) {
        sf_codec_open(codec, "enthalpy.T", 0);
    }
    if (table->rate_roots) {
        sf_codec_open(codec, "progress.root", 1);
        sf_codec_number(codec, &(double){4}, 4, 4);
    }
    if (table->has_worst) {
        code_errors(codec, "errors", table->grid.variables + 1, table->worst);
    }
    if (table->has_worst_rate) {
        code_errors(codec, "errors.rate", SF_RATE_ERRORS, table->worst_rate);
    }
}

/* Format 1 has the common axes and no others, and its own names for their sections. */
static void adopt_format_1(sf_sections *list, sf_table *table) {
    static const char *const names[][2] = {
        {"axis.s", "axis.0"}, {"axis.variance", "axis.1"},  {"axis.chi", "axis.2"},
        {"axis.Z", "axis.3"}, {"reference", "reference.2"}, {"nominalZ", "nominal.3"}};
    for (sf_section *section = list->section; section < list->section + list->count; ++section) {
        for (size_t i = 0; i < sizeof names / sizeof *names; ++i) {
            if (strcmp(section->name, names[i][0]) == 0) {
                snprintf(section->name, sizeof section->name, "%s", names[i][1]);
            }
        }
    }
    sf_axes_declare(table);
}

void sf_table_describe(sf_codec *codec, sf_table *table) {
    sf_grid *grid = &table->grid;
    const bool old = !codec->writing && codec->list.format == 1;
    if (old) {
        adopt_format_1(&codec->list, table);
    }
    sf_codec_grid(codec, grid);
    sf_codec_require(codec, sf_axes_are_common(grid),
                     "its axes do not begin with Zc, variance, chi and Z");
    code_texts(codec, table);
    code_gases(codec, grid->variables, &table->origin.streams);
    if (codec->writing ? table->origin.streams.blend.count > 0
                       : sf_sections_has(&codec->list, "blend")) {
        code_blend(codec, grid, &table->origin.streams);
    }
    code_minors(codec, table);
    if (!codec->writing && codec->status == SF_OK) {
        sf_schema_find(table, sf_table_has_progress(table));
        for (size_t v = 0; v < grid->variables; ++v) {
            sf_codec_require(codec,
                             !grid->variable[v].rooted || table->schema.role[v] == SF_ROLE_RATE,
                             "it has the roots of variable %zu, which is no rate", v);
        }
    }
    code_numbers(codec, table);
    if (old) {
        sf_axes_declare(table); /* again, now that its extinction is known */
    }
    if (!codec->writing) {
        table->format = codec->list.format;
    }
}

sf_status sf_table_save(const sf_table *table, sf_workers workers, const char *path,
                        sf_error *error) {
    sf_codec codec = {.writing = true, .list.path = path};
    sf_table *unchanged = (sf_table *)table;
    sf_table_describe(&codec, unchanged);
    sf_codec_arrays(&codec, &unchanged->grid, workers);
    return sf_codec_save(&codec, workers, error);
}

sf_status sf_table_write(const sf_table *table, const char *path, sf_error *error) {
    return sf_table_save(table, SF_ALONE, path, error);
}
