#include "tabulation/match.h"

#include "base/error.h"
#include "flamelet/shift.h"
#include "spray/fuel.h"
#include "tabulation/minors.h"
#include "tabulation/origin.h"
#include "tabulation/pollutants.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What still counts as the same. A case's spray is inferred to two or three digits, and two sources
 * of a property differ by about as much. */
static const double SETTING_TOLERANCE = 1e-3, SPRAY_TOLERANCE = 0.03, FRACTION_GAP = 1e-3,
                    PROPERTY_TOLERANCE = 0.03;

typedef struct {
    char text[sizeof(sf_error)];
    const char *first;
} differences;

static void add(differences *found, const char *name, const char *ours, const char *theirs) {
    found->first = found->first ? found->first : name;
    sf_text_append(found->text, sizeof found->text,
                   "\n    %s: the case has %.150s, and the table %.150s", name,
                   ours ? ours : "none", theirs ? theirs : "none");
}

static bool is_near(double a, double b, double tolerance) {
    return fabs(a - b) <= tolerance * sf_max(fabs(a), fabs(b));
}

static void compare_numbers(differences *found, const char *name, const char *of, double ours,
                            double theirs, double tolerance) {
    if (!is_near(ours, theirs, tolerance)) {
        found->first = found->first ? found->first : "table";
        sf_text_append(found->text, sizeof found->text,
                       "\n    %s of %s: the case has %s, and the table %s", name, of,
                       sf_text_rounded(ours, 6).text, sf_text_rounded(theirs, 6).text);
    }
}

static sf_named listed_at(const void *list, size_t index) {
    return sf_name(((const sf_list *)list)->name[index]);
}

/* Gives each species that the table holds the table's name for it. */
static bool read_list(const char *text, const sf_table *table, sf_list *list) {
    const bool read = sf_text_list(text, list);
    for (size_t i = 0; read && i < list->count; ++i) {
        const size_t v = sf_table_variable_index(table, list->name[i]);
        if (v < table->grid.variables) {
            memcpy(list->name[i], table->grid.variable[v].name, SF_NAME_SIZE);
        }
    }
    return read;
}

static double listed(const sf_list *list, const char *species, double absent) {
    const size_t i = sf_names_find((sf_names){list, list->count, listed_at}, sf_name(species));
    return i < list->count ? list->value[i] : absent;
}

static bool lists_agree(const char *ours, const char *theirs, const sf_table *table,
                        double absent) {
    sf_list lists[2] = {{0}, {0}};
    bool same = read_list(ours, table, lists) && read_list(theirs, table, lists + 1);
    for (const sf_list *list = lists; same && list < lists + 2; ++list) {
        for (size_t i = 0; same && i < list->count; ++i) {
            same = fabs(listed(lists, list->name[i], absent) -
                        listed(lists + 1, list->name[i], absent)) <= FRACTION_GAP;
        }
    }
    return same;
}

static bool is_one_of(const char *name, const char *names) {
    char word[SF_NAME_SIZE + 2];
    snprintf(word, sizeof word, " %s ", name);
    return strstr(names, word) != NULL;
}

static bool covers(const char *range, const char *wanted) {
    double outer[2], inner[2];
    return sf_pressure_range_parse(range, outer) && sf_pressure_range_parse(wanted, inner) &&
           outer[0] <= inner[0] * (1 + SETTING_TOLERANCE) &&
           outer[1] >= inner[1] * (1 - SETTING_TOLERANCE);
}

/* A table of a gaseous fuel still serves for its liquid. */
static bool lacks_latent_heat(const sf_settings *settings, const sf_table *table) {
    const char *phase = sf_settings_get(settings, "fuelPhase");
    return phase && sf_text_same(phase, "liquid") && !sf_table_setting(table, "fuelPhase");
}

static bool wants_no_pollutant(const char *list) {
    unsigned wanted = 0;
    return sf_pollutants_read(list, &wanted, NULL) == SF_OK && !wanted;
}

static bool settings_agree(const sf_declaration *setting, const char *ours, const char *theirs,
                           const sf_table *table) {
    double a = 0, b = 0;
    if (!ours || !theirs) {
        return ours == theirs;
    }
    switch (setting->kind) {
    case SF_TEXT:
        /* What the others name is compared instead. */
        return strcmp(setting->name, "pressureRange") != 0 || covers(theirs, ours);
    case SF_CHOICE_OR_FILE:
        return sf_text_same(ours, theirs) ||
               (sf_is_transport_file(ours) && sf_is_transport_file(theirs));
    case SF_CHOICE:
        return strcmp(setting->name, "variance") == 0
                   ? sf_text_same(ours, "none") || !sf_text_same(theirs, "none")
                   : sf_text_same(ours, theirs);
    case SF_REAL:
    case SF_INTEGER:
        return sf_text_number(ours, &a) && sf_text_number(theirs, &b) && fabs(b) < 1e100 &&
               is_near(a, b,
                       is_one_of(setting->name, " loading diameter spread ") ? SPRAY_TOLERANCE
                                                                             : SETTING_TOLERANCE);
    default:
        return lists_agree(ours, theirs, table, setting->kind == SF_NUMBERS);
    }
}

static void compare_settings(const sf_settings *settings, const sf_table *table,
                             differences *found) {
    const bool sized =
        sf_settings_get(settings, "diameter") || sf_settings_get(settings, "histogram");
    const bool spray = table->grid.axis[SF_AXIS_Z].size > 1;
    for (size_t i = 0; sf_declaration_at(i); ++i) {
        const sf_declaration *setting = sf_declaration_at(i);
        const char *ours = settings->value[i], *theirs = table->origin.setting[i];
        const bool idle =
            (setting->uses & SF_RUN_ONLY) ||
            (is_one_of(setting->name, " pollutants ") && wants_no_pollutant(ours)) ||
            (is_one_of(setting->name, " fuelPhase ") && lacks_latent_heat(settings, table)) ||
            is_one_of(setting->name, " fuel fuelSpecies formula thermo species memory ") ||
            sf_origin_ignores(setting->name, spray, false);
        /* A choice that the table does not state is the first. */
        const bool usual = ours && !theirs &&
                           is_one_of(setting->name, " progress fuelPhase reactor heatLoss ") &&
                           sf_declaration_choice(setting, ours, NULL, 0) == 0;
        const bool implied = sized && is_one_of(setting->name, " spread histogram ");
        if (!idle && !usual && (ours || implied) && !settings_agree(setting, ours, theirs, table)) {
            add(found, setting->name, ours, theirs);
        }
    }
}

static void compare_gas(const sf_gas *ours, const sf_gas *theirs, const sf_table *table,
                        differences *found) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    compare_numbers(found, "molar mass", ours->name, ours->molar_mass, theirs->molar_mass,
                    SETTING_TOLERANCE);
    if (fabs(ours->formation - theirs->formation) >
        0.1 * PROPERTY_TOLERANCE * mixture->heat_of_combustion) {
        compare_numbers(found, "enthalpy of formation", ours->name, ours->formation,
                        theirs->formation, 0);
    }
    const char *model = sf_table_setting(table, "model");
    if (model && sf_text_same(model, "twoWay")) {
        const sf_gas_place hot = sf_gas_locate(1500);
        compare_numbers(found, "sensible enthalpy at 1500 K", ours->name,
                        sf_gas_enthalpy(ours, hot) - ours->formation,
                        sf_gas_enthalpy(theirs, hot) - theirs->formation, PROPERTY_TOLERANCE);
    }
}

static sf_status compare_fuel(const sf_settings *settings, const sf_table *table,
                              differences *found, sf_error *error) {
    const sf_streams *streams = &table->origin.streams;
    const sf_gas *vapour = streams->mixture.gas + SF_FUEL;
    const char *name = sf_settings_get(settings, "fuel");
    const char *chosen = sf_settings_get(settings, "fuelSpecies");
    const char *theirs = sf_table_setting(table, "fuel");
    if (name && theirs && (sf_fuel_is_list(name) || sf_fuel_is_list(theirs))) {
        if (!lists_agree(name, theirs, table, 0)) {
            add(found, "fuel", name, theirs);
        }
        return SF_OK;
    }
    sf_fuel fuel = {.liquid = name ? *sf_settings_fuel_liquid(settings, name) : settings->liquid};
    /* A mechanism has its own names and properties. */
    if (name && !table->origin.mechanism && settings->gas_count == 0) {
        SF_TRY(sf_fuel_load(name, &fuel, error));
        name = fuel.vapour.name;
    }
    const char *species = chosen ? chosen : name ? name : vapour->name;
    const char *variable = sf_table_variable_name(table, sf_table_variable_index(table, species));
    if (variable && sf_blend_find(&streams->blend, variable) < streams->blend.count) {
        return SF_OK;
    }
    if (!variable || strcmp(variable, vapour->name) != 0) {
        add(found, chosen ? "fuelSpecies" : "fuel", species, vapour->name);
        return SF_OK;
    }
    if (*fuel.vapour.name) {
        compare_gas(&fuel.vapour, vapour, table, found);
    }
    if (fuel.liquid.T_max > 0 && table->origin.T_boil > 0) {
        compare_numbers(found, "boiling point", species,
                        sf_liquid_boiling_point(&fuel.liquid, streams->pressure),
                        table->origin.T_boil, PROPERTY_TOLERANCE);
        compare_numbers(found, "latent heat", species,
                        sf_liquid_value(&fuel.liquid, SF_LATENT_HEAT, streams->T_liquid, NULL),
                        table->origin.latent_heat, 2 * PROPERTY_TOLERANCE);
    }
    return SF_OK;
}

static sf_status compare_histogram(const sf_settings *settings, const sf_table *table,
                                   differences *found, sf_error *error) {
    const sf_sizes *theirs = &table->origin.sizes;
    const char *path = sf_settings_get(settings, "histogram");
    if (!path || theirs->count == 0) {
        return SF_OK;
    }
    const char *text = sf_table_setting(table, "classes");
    double classes = 0;
    sf_sizes ours;
    SF_TRY(sf_sizes_read(path,
                         text && sf_text_number(text, &classes)
                             ? (size_t)sf_clip(classes, 1, SF_MOST_CLASSES)
                             : theirs->count,
                         &ours, error));
    bool same = ours.count == theirs->count;
    for (size_t c = 0; same && c < ours.count; ++c) {
        same = is_near(ours.diameter[c], theirs->diameter[c], SETTING_TOLERANCE) &&
               is_near(ours.fraction[c], theirs->fraction[c], SETTING_TOLERANCE);
    }
    if (!same) {
        add(found, "histogram", path, "other sizes");
    }
    return SF_OK;
}

static sf_status compare_mechanism(const sf_settings *settings, const sf_table *table,
                                   differences *found, sf_error *error) {
    sf_input input;
    sf_input_parse(settings, true, &input);
    const sf_mechanism_source source = sf_input_mechanism(&input);
    uint64_t hash = 0;
    if (source.mechanism && table->origin.mechanism) {
        SF_TRY(sf_mechanism_identify(source, &hash, error));
        if ((hash | 1) != table->origin.mechanism) {
            add(found, "mechanism", source.mechanism, "other reactions, species or transport data");
        }
    }
    return SF_OK;
}

sf_status sf_match(const sf_settings *settings, const char *path, sf_table *table,
                   sf_error *error) {
    differences found = {"", NULL};
    compare_settings(settings, table, &found);
    SF_TRY(compare_fuel(settings, table, &found, error));
    SF_TRY(compare_mechanism(settings, table, &found, error));
    SF_TRY(compare_histogram(settings, table, &found, error));
    const sf_mixture *mixture = &table->origin.streams.mixture;
    for (size_t k = 0; settings->gas_count > 0 && k < mixture->count; ++k) {
        sf_gas room;
        const sf_gas *ours = sf_streams_host_gas(settings, &table->origin.streams, k, &room);
        if (ours) {
            compare_gas(ours, mixture->gas + k, table, &found);
        } else {
            add(&found, "species", NULL, mixture->gas[k].name);
        }
    }
    if (found.first) {
        return SF_REFUSE(error, "table",
                         "the table '%s' does not match the case, and is left as it is:%s", path,
                         found.text);
    }
    if (lacks_latent_heat(settings, table)) {
        sf_table_warn(table, "the table leaves out the liquid's latent heat; build it again with "
                             "'fuelPhase liquid'");
    }
    return sf_minors_adopt_host(settings, table, error);
}
