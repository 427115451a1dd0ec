/* Makes a model: checks its settings together, and declares its fields. */
#include "closure/audit.h"
#include "closure/emissions.h"
#include "closure/scalars/scalar.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const sf_scalar *const SCALARS[] = {
    &sf_scalar_s,    &sf_scalar_variance,     &sf_scalar_progress,    &sf_scalar_no,  &sf_scalar_co,
    &sf_scalar_pool, &sf_scalar_hydrocarbons, &sf_scalar_soot_number, &sf_scalar_soot};

bool sf_setting_is(const sf_settings *settings, const char *name, const char *choice) {
    const char *value = sf_settings_value(settings, name);
    return value && sf_text_same(value, choice);
}

double sf_setting_number(const sf_settings *settings, const char *name) {
    double value = 0;
    sf_text_number(sf_settings_value(settings, name), &value);
    return value;
}

size_t sf_model_declare(sf_model *model, const char *name, sf_field_role role, int mass, int length,
                        int time) {
    sf_declared_field *field = model->field + model->fields;
    *field = (sf_declared_field){.unit = {mass, length, time}, .role = role};
    snprintf(field->name, sizeof field->name, "%s", name);
    return model->fields++;
}

size_t sf_model_scalar(const sf_model *model, const sf_scalar *kind) {
    size_t k = 0;
    while (k < model->scalars && model->scalar[k].kind != kind) {
        ++k;
    }
    return k;
}

const sf_declared_field *sf_model_field(const sf_model *model, size_t index) {
    return index < model->fields ? model->field + index : NULL;
}

static sf_status describe_species(sf_model *model, sf_error *error) {
    const sf_table *table = model->table;
    const sf_mixture *mixture = &table->origin.streams.mixture;
    const double *Y[SF_MOST_VARIABLES] = {NULL}, any = 0;
    for (size_t v = 1; v < table->grid.variables; ++v) {
        model->carried[v] = model->host.carried[v];
        Y[v] = model->carried[v] ? &any : NULL;
    }
    for (size_t g = 0; g < mixture->count; ++g) {
        const bool blended = g == SF_FUEL && table->origin.streams.blend.count > 0;
        if (!Y[1 + g] && mixture->yield[g] != 0 && !blended) {
            return SF_REFUSE(error, "",
                             "the species lack %s; allowed: a set with the fuel, O2 and "
                             "their main products",
                             mixture->gas[g].name);
        }
    }
    sf_composition_describe(table, Y, &model->composition);
    model->rate_field = model->fields;
    for (size_t j = 0; j < model->composition.count; ++j) {
        const sf_part *part = model->composition.part + j;
        char name[sizeof model->field->name];
        snprintf(name, sizeof name, "flameletSource_%s", table->grid.variable[part->variable].name);
        sf_model_declare(model, name, SF_FIELD_KEPT, 1, -3, -1);
        model->wanted[part->variable] |= part->minor;
    }
    const size_t *of = table->schema.of;
    model->wanted[0] = model->wanted[of[SF_FUEL_LEFT]] = model->wanted[of[SF_OXYGEN_LEFT]] = true;
    return SF_OK;
}

static sf_status declare_scalars(sf_model *model, const sf_settings *settings, sf_error *error) {
    for (size_t k = 0; k < sizeof SCALARS / sizeof(const sf_scalar *); ++k) {
        const sf_scalar *kind = SCALARS[k];
        void *state = sf_arena_take(&model->arena, 1, kind->state_size + 1);
        bool wanted = false;
        SF_TRY(state ? kind->declare(model, settings, state, &wanted, error)
                     : SF_OUT_OF_MEMORY(error));
        if (wanted) {
            const size_t field = sf_model_declare(model, kind->name, SF_FIELD_TRANSPORTED, 0, 0, 0);
            model->field[field].follows_species = kind->follows_species;
            model->scalar[model->scalars].kind = kind;
            model->scalar[model->scalars].field = field;
            model->scalar[model->scalars++].state = state;
        }
    }
    return SF_OK;
}

static sf_status set_up(sf_model *model, const sf_settings *settings, sf_error *error) {
    const sf_host *host = &model->host;
    if (!host->carried || !host->count || !host->get || !host->stored || !host->set ||
        !host->assemble || !host->solve || !host->predict || !host->multiply || !host->divide ||
        !host->say) {
        return SF_REFUSE(error, "",
                         "a member of sf_host is NULL; allowed only for context and "
                         "reduce");
    }
    model->follow_table = sf_setting_is(settings, "temperature", "table");
    if (model->follow_table && host->stepping == SF_STEADY) {
        return SF_REFUSE(error, "temperature",
                         "temperature is 'table'; allowed in a steady run: enthalpy");
    }
    model->Zc_field = sf_model_declare(model, "Zc", SF_FIELD_SHOWN, 0, 0, 0);
    model->Z_field = sf_model_declare(model, "Z", SF_FIELD_SHOWN, 0, 0, 0);
    model->chi_field = sf_model_declare(model, "chi", SF_FIELD_SHOWN, 0, 0, -1);
    model->shown[0] = 1 + sf_model_declare(model, "TFlamelet", SF_FIELD_SHOWN, 0, 0, 0);
    model->field[model->shown[0] - 1].unit[3] = 1;
    SF_TRY(describe_species(model, error));
    SF_TRY(declare_scalars(model, settings, error));
    model->audit = sf_arena_take(&model->arena, 1, sizeof *model->audit);
    return model->audit && sf_emissions_declare(model) ? SF_OK : SF_OUT_OF_MEMORY(error);
}

sf_status sf_model_create(const sf_table *table, const sf_settings *settings, const sf_host *host,
                          sf_model **model, sf_error *error) {
    sf_model *made = calloc(1, sizeof *made);
    *model = NULL;
    if (!made) {
        return SF_OUT_OF_MEMORY(error);
    }
    made->table = table, made->host = *host;
    const sf_status status = set_up(made, settings, error);
    if (status == SF_OK) {
        *model = made;
    } else {
        sf_model_destroy(made);
    }
    return status;
}

void sf_model_destroy(sf_model *model) {
    if (model) {
        if (model->audit) {
            sf_audit_free(model->audit);
        }
        sf_arena_free(&model->at.arena);
        sf_arena_free(&model->arena);
        free(model);
    }
}

sf_status sf_model_show(sf_model *model, const char *variable, sf_error *error) {
    const sf_grid *grid = &model->table->grid;
    const size_t v = sf_table_variable_index(model->table, variable);
    if (model->begun) {
        return SF_REFUSE(error, "fields", "fields has '%s'; allowed only before the first step",
                         variable);
    }
    if (v == 0 || v == grid->variables) {
        char known[2048] = "";
        for (size_t k = 1; k < grid->variables; ++k) {
            sf_text_append(known, sizeof known, " %s", grid->variable[k].name);
        }
        return SF_REFUSE(error, "fields", "fields has '%s'; allowed are the table's variables:%s",
                         variable, known);
    }
    if (!model->shown[v]) {
        char name[sizeof model->field->name];
        snprintf(name, sizeof name, "%.48sFlamelet", variable);
        model->shown[v] = 1 + sf_model_declare(model, name, SF_FIELD_SHOWN, 0, 0, 0);
        model->wanted[v] = true;
        model->at.outside = NULL; /* so the arrays are made anew */
    }
    return SF_OK;
}

static size_t find_memory(const sf_model *model, const char *name) {
    size_t k = 0;
    for (; k < model->memories && strcmp(model->memory[k].name, name) != 0; ++k) {
    }
    return k;
}

const char *sf_model_recall(const sf_model *model, const char *name) {
    const size_t k = find_memory(model, name);
    return k < model->memories ? model->memory[k].value : NULL;
}

const char *sf_model_memory(const sf_model *model, size_t index, const char **value) {
    *value = index < model->memories ? model->memory[index].value : NULL;
    return index < model->memories ? model->memory[index].name : NULL;
}

sf_status sf_model_remember(sf_model *model, const char *name, const char *value, sf_error *error) {
    const bool time = strcmp(name, "time") == 0;
    if ((time && !sf_text_number(value, &(double){0})) ||
        strlen(value) >= sizeof model->memory->value) {
        return SF_REFUSE(error, "", "the restart data have %s '%.80s'; allowed: %s", name, value,
                         time ? "a number" : "a shorter text");
    }
    /* Other names are a later release's. */
    if (time || strcmp(name, "progressWeights") == 0) {
        const size_t k = find_memory(model, name);
        model->memories += k == model->memories;
        snprintf(model->memory[k].name, sizeof model->memory->name, "%s", name);
        snprintf(model->memory[k].value, sizeof model->memory->value, "%s", value);
    }
    return SF_OK;
}
