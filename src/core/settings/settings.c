#include "settings/settings.h"

#include "base/error.h"
#include "chemistry/builder.h"
#include "spray/blend.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* How far typed mass fractions may be from summing to 1. They are then scaled to do so. */
static const double SUM_TOLERANCE = 1e-3;

sf_status sf_settings_create(sf_settings **settings, sf_error *error) {
    *settings = calloc(1, sizeof **settings);
    return *settings ? SF_OK : SF_OUT_OF_MEMORY(error);
}

void sf_settings_destroy(sf_settings *settings) {
    if (settings) {
        for (size_t i = 0; i < SF_MOST_SETTINGS; ++i) {
            free(settings->value[i]);
        }
        free(settings->gas);
        free(settings->liquids);
        free(settings->mechanism);
        sf_builder_destroy(settings->built);
        free(settings);
    }
}

void sf_settings_interrupt(sf_settings *settings) { atomic_store(&settings->interrupt, true); }

static bool is_list(const sf_declaration *setting, const char *value) {
    sf_list list;
    if (!sf_text_list(value, &list)) {
        return false;
    }
    double sum = 0;
    for (size_t i = 0; i < list.count; ++i) {
        if (list.value[i] < setting->least || list.value[i] > setting->most) {
            return false;
        }
        sum += list.value[i];
    }
    return setting->kind == SF_NUMBERS || fabs(sum - 1) <= SUM_TOLERANCE;
}

static bool is_allowed(const sf_declaration *setting, const char *value, char *hint, size_t size) {
    double number = 0;
    switch (setting->kind) {
    case SF_REAL:
    case SF_INTEGER:
        if (strchr(value, ',')) {
            sf_text_append(hint, size, ". Write a decimal point, and no comma");
        }
        return sf_text_number(value, &number) && number >= setting->least &&
               number <= setting->most && (setting->kind == SF_REAL || number == floor(number));
    case SF_BYTES:
        return sf_text_bytes(value) >= setting->least && sf_text_bytes(value) <= setting->most;
    case SF_CHOICE:
        return sf_declaration_choice(setting, value, hint, size) >= 0;
    case SF_CHOICE_OR_FILE:
        return sf_declaration_choice(setting, value, hint, size) >= 0 || strpbrk(value, "./") ||
               access(value, F_OK) == 0;
    case SF_TEXT:
        return *value != '\0';
    default:
        return is_list(setting, value);
    }
}

static sf_status refuse_name(const char *name, const char *value, sf_error *error) {
    const char *names[SF_MOST_SETTINGS];
    char hint[128] = "", all[1024] = "";
    size_t count = 0;
    for (; sf_declaration_at(count); ++count) {
        names[count] = sf_declaration_at(count)->name;
        sf_text_append(all, sizeof all, "%s%s", count ? ", " : "", names[count]);
    }
    const char *near = sf_suggest(name, count, names);
    if (near) {
        sf_text_append(hint, sizeof hint, ". Did you mean %s?", near);
    }
    return SF_REFUSE(error, name, "unknown setting '%.200s' (given '%.200s')%s%s Allowed: %s", name,
                     value, hint, *hint ? "" : ".", all);
}

sf_status sf_settings_set(sf_settings *settings, const char *name, const char *value,
                          sf_error *error) {
    const size_t index = sf_declaration_find(name);
    if (!sf_declaration_at(index)) {
        return refuse_name(name, value, error);
    }
    char hint[128] = "", allowed[256];
    if (!is_allowed(sf_declaration_at(index), value, hint, sizeof hint)) {
        sf_setting_describe(index, SF_SETTING_ALLOWED, allowed, sizeof allowed);
        return SF_REFUSE(error, name, "%s is '%.400s'; allowed: %s%s", name, value, allowed, hint);
    }
    sf_list fuels;
    if (strcmp(sf_declaration_at(index)->name, "fuel") == 0 && sf_fuel_is_list(value)) {
        SF_TRY(sf_fuel_list(value, &fuels, error));
        value = fuels.count == 1 ? fuels.name[0] : value;
    }
    char *copy = strdup(value);
    if (!copy) {
        return SF_OUT_OF_MEMORY(error);
    }
    free(settings->value[index]);
    settings->value[index] = copy;
    return SF_OK;
}

const char *sf_settings_get(const sf_settings *settings, const char *name) {
    const size_t index = sf_declaration_find(name);
    return sf_declaration_at(index) ? settings->value[index] : NULL;
}

sf_status sf_settings_define_gas(sf_settings *settings, const char *species, double molar_mass,
                                 sf_gas_properties properties, void *context, sf_error *error) {
    sf_gas gas;
    SF_TRY(sf_gas_sample(&gas, species, molar_mass, properties, context, error));
    size_t index = 0;
    while (index < settings->gas_count && strcmp(settings->gas[index].name, species) != 0) {
        ++index;
    }
    if (index == settings->gas_count) {
        sf_gas *grown = realloc(settings->gas, (index + 1) * sizeof gas);
        if (!grown) {
            return SF_OUT_OF_MEMORY(error);
        }
        settings->gas = grown;
        ++settings->gas_count;
    }
    settings->gas[index] = gas;
    return SF_OK;
}

const sf_gas *sf_settings_gas(const sf_settings *settings, sf_named species) {
    const size_t i = sf_names_find(sf_names_of_gases(settings->gas, settings->gas_count), species);
    return i < settings->gas_count ? settings->gas + i : NULL;
}

static sf_status replace_mechanism(sf_settings *settings, const char *text, sf_builder *built,
                                   sf_error *error) {
    if (!sf_settings_get(settings, "mechanism")) {
        SF_TRY(sf_settings_set(settings, "mechanism", "case", error));
    }
    char *copy = text ? strdup(text) : NULL;
    if (text && !copy) {
        return SF_OUT_OF_MEMORY(error);
    }
    free(settings->mechanism);
    sf_builder_destroy(settings->built);
    settings->mechanism = copy;
    settings->built = built;
    return SF_OK;
}

sf_status sf_settings_define_mechanism(sf_settings *settings, const char *text, sf_error *error) {
    return replace_mechanism(settings, text, NULL, error);
}

sf_status sf_settings_take_mechanism(sf_settings *settings, sf_builder *builder, sf_error *error) {
    SF_TRY(sf_builder_complete(builder, error));
    return replace_mechanism(settings, NULL, builder, error);
}
