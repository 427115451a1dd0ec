/* Units: those that a file or a part of it declares, and those written after a number. */
#include "chemistry/yaml/reader.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>

enum { MASS, LENGTH, TIME, TEMPERATURE, QUANTITY, DIMENSIONS, LONGEST = 100 };

typedef struct {
    double factor, power[DIMENSIONS];
} unit;

#define AVOGADRO 6.02214076e26
// clang-format off
#define ENERGY {1, 2, -2, 0, 0}
#define PRESSURE {1, -1, -2, 0, 0}
static const struct {
    const char *name;
    unit is;
} known[] = {
    {"1", {1, {0}}},                  {"g", {1e-3, {[MASS] = 1}}},
    {"m", {1, {[LENGTH] = 1}}},       {"angstrom", {1e-10, {[LENGTH] = 1}}},
    {"micron", {1e-6, {[LENGTH] = 1}}}, {"cc", {1e-6, {[LENGTH] = 3}}},
    {"l", {1e-3, {[LENGTH] = 3}}},    {"L", {1e-3, {[LENGTH] = 3}}},
    {"liter", {1e-3, {[LENGTH] = 3}}}, {"s", {1, {[TIME] = 1}}},
    {"min", {60, {[TIME] = 1}}},      {"hr", {3600, {[TIME] = 1}}},
    {"K", {1, {[TEMPERATURE] = 1}}},  {"mol", {1e-3, {[QUANTITY] = 1}}},
    {"gmol", {1e-3, {[QUANTITY] = 1}}}, {"mole", {1e-3, {[QUANTITY] = 1}}},
    {"kgmol", {1, {[QUANTITY] = 1}}}, {"molec", {1 / AVOGADRO, {[QUANTITY] = 1}}},
    {"J", {1, ENERGY}},               {"cal", {4.184, ENERGY}},
    {"erg", {1e-7, ENERGY}},          {"eV", {1.602176634e-19, ENERGY}},
    {"N", {1, {1, 1, -2}}},           {"dyn", {1e-5, {1, 1, -2}}},
    {"Pa", {1, PRESSURE}},            {"bar", {1e5, PRESSURE}},
    {"atm", {SF_ATMOSPHERE, PRESSURE}}};
static const unit energy = {1, ENERGY}, pressure = {1, PRESSURE};
static const unit molar_energy = {1, {1, 2, -2, 0, -1}}, molar_entropy = {1, {1, 2, -2, -1, -1}};
static const unit temperature = {1, {[TEMPERATURE] = 1}};
// clang-format on

static bool find_plain(const char *name, unit *found) {
    for (size_t i = 0; i < sizeof known / sizeof *known; ++i) {
        if (strcmp(known[i].name, name) == 0) {
            *found = known[i].is;
            return true;
        }
    }
    return false;
}

static bool find_prefixed(const char *name, unit *found) {
    static const char prefixes[] = "GMkhdcmunpf";
    static const double factors[] = {1e9, 1e6, 1e3, 100, 0.1, 0.01, 1e-3, 1e-6, 1e-9, 1e-12, 1e-15};
    if (find_plain(name, found)) {
        return true;
    }
    const char *prefix = *name ? strchr(prefixes, *name) : NULL;
    if (!prefix || !find_plain(name + 1, found)) {
        return false;
    }
    found->factor *= factors[prefix - prefixes];
    return true;
}

/* A product such as "cm^3/mol/s". */
static bool parse_unit(const char *text, unit *product) {
    *product = (unit){1, {0}};
    for (double sign = 1;; sign = *text++ == '/' ? -1 : 1) {
        char word[LONGEST];
        size_t length = 0;
        for (; *text && !strchr("*/", *text) && length + 1 < sizeof word; ++text) {
            word[length] = *text;
            length += *text != ' ';
        }
        word[length] = '\0';
        char *caret = strchr(word, '^');
        double power = 1;
        if (caret) {
            *caret = '\0';
        }
        unit part;
        if (length + 1 == sizeof word || !find_prefixed(word, &part) ||
            (caret && !sf_text_number(caret + 1, &power)) || fabs(power) > 200 ||
            fabs(log(product->factor) + sign * power * log(part.factor)) > 230) {
            return false;
        }
        product->factor *= pow(part.factor, sign * power);
        for (size_t d = 0; d < DIMENSIONS; ++d) {
            product->power[d] += sign * power * part.power[d];
        }
        if (!*text) {
            return true;
        }
    }
}

static bool is_like(unit a, unit b) {
    for (size_t d = 0; d < DIMENSIONS; ++d) {
        if (fabs(a.power[d] - b.power[d]) > 1e-6) {
            return false;
        }
    }
    return true;
}

/* The kelvins of an activation energy of 1 in this unit, or 0. */
static double kelvins_of(unit given) {
    return given.factor * (is_like(given, temperature)    ? 1
                           : is_like(given, molar_energy) ? 1 / SF_GAS_CONSTANT
                           : is_like(given, energy)       ? AVOGADRO / SF_GAS_CONSTANT
                                                          : 0);
}

static sf_status declare(const sf_yaml_reader *reader, const sf_yaml_node *map,
                         sf_yaml_units *units) {
    double kelvin = 1;
    const struct {
        const char *key, *examples;
        double *factor;
        unit like;
    } kinds[] = {{"activation-energy", "cal/mol, kJ/mol, K or eV", &units->activation, energy},
                 {"mass", "kg or g", &units->mass, {1, {[MASS] = 1}}},
                 {"length", "m or cm", &units->length, {1, {[LENGTH] = 1}}},
                 {"time", "s or ms", &units->time, {1, {[TIME] = 1}}},
                 {"quantity", "kmol, mol or molec", &units->quantity, {1, {[QUANTITY] = 1}}},
                 {"pressure", "Pa, bar or atm", &units->pressure, pressure},
                 {"energy", "J, cal or erg", &units->energy, energy},
                 {"temperature", "K", &kelvin, temperature}};
    SF_TRY(sf_yaml_expect(reader, map, "units", SF_YAML_MAP));
    SF_TRY(sf_yaml_allow(reader, map,
                         "length, mass, time, temperature, current, quantity, pressure, energy, "
                         "activation-energy"));
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; ++i) {
        const sf_yaml_node *node = sf_yaml_find(map, kinds[i].key);
        unit given;
        if (node) {
            const double factor = !parse_unit(node->text, &given) ? 0
                                  : i == 0                        ? kelvins_of(given)
                                           : given.factor * is_like(given, kinds[i].like);
            *kinds[i].factor = factor;
            if (factor < 1e-40 || factor > 1e40 || kelvin != 1) {
                return SF_REFUSE_NODE(reader, node,
                                      "the unit of %s is '%.60s'; allowed: units such as %s",
                                      kinds[i].key, node->text, kinds[i].examples);
            }
        }
    }
    return SF_OK;
}

sf_status sf_yaml_enter(const sf_yaml_reader *reader, sf_yaml_units outer, const sf_yaml_node *node,
                        const char *name, sf_yaml_kind kind, sf_yaml_scope *scope) {
    SF_TRY(sf_yaml_expect(reader, node, name, kind));
    *scope = (sf_yaml_scope){node, outer};
    const sf_yaml_node *holder = kind == SF_YAML_LIST && node->count ? node->entry->value : node;
    const sf_yaml_node *units = sf_yaml_find(holder, "units");
    if (!units || (holder != node && holder->count > 1)) {
        return SF_OK;
    }
    if (holder != node) {
        sf_yaml_node *rest = sf_arena_take(reader->arena, 1, sizeof *rest);
        if (!rest) {
            return SF_OUT_OF_MEMORY(reader->error);
        }
        *rest = *node;
        ++rest->entry;
        --rest->count;
        scope->node = rest;
    }
    return declare(reader, units, &scope->units);
}

/* Leaves the unit's factor 0 if the number is bare. */
static sf_status split(const sf_yaml_reader *reader, const sf_yaml_node *node, const char *name,
                       double *number, unit *given) {
    const size_t length = strcspn(node->text, " ");
    *given = (unit){0};
    if (!node->text[length]) {
        return sf_yaml_number(reader, node, name, number);
    }
    char word[LONGEST];
    snprintf(word, sizeof word, "%.*s", (int)length, node->text);
    return length < sizeof word && sf_text_number(word, number) &&
                   parse_unit(node->text + length, given)
               ? SF_OK
               : SF_REFUSE_NODE(reader, node,
                                "%s is '%.60s', but must be a number, which a known unit may "
                                "follow, as in 1.5e3 cm^3/mol/s, 2 kcal/mol or 1 atm",
                                name, node->text);
}

static sf_status convert(const sf_yaml_reader *reader, const sf_yaml_node *node, const char *name,
                         double factor, double *value) {
    if (!(factor > 0) || log(sf_max(fabs(*value), 1)) + log(factor) > 709) {
        return SF_REFUSE_NODE(reader, node, "%s is '%.60s', which is out of range in SI units",
                              name, node->text);
    }
    *value *= factor;
    return SF_OK;
}

sf_status sf_yaml_measure(const sf_yaml_reader *reader, sf_yaml_units units,
                          const sf_yaml_node *node, const char *name, sf_yaml_quantity quantity,
                          double *value) {
    const double molar = units.energy / units.quantity;
    const struct {
        const char *example;
        unit like;
        double bare;
    } kinds[] = {{"K", temperature, 1},
                 {"Pa or atm", pressure, units.pressure},
                 {"J/mol", molar_energy, molar},
                 {"J/mol/K", molar_entropy, molar},
                 {"cal/mol, K or eV", molar_energy,
                  units.activation > 0 ? units.activation : molar / SF_GAS_CONSTANT}};
    unit given;
    SF_TRY(split(reader, node, name, value, &given));
    const double factor = given.factor == 0 ? kinds[quantity].bare
                          : quantity == SF_YAML_ACTIVATION
                              ? kelvins_of(given)
                              : given.factor * is_like(given, kinds[quantity].like);
    return factor > 0 ? convert(reader, node, name, factor, value)
                      : SF_REFUSE_NODE(reader, node, "%s is '%.60s', but needs a unit such as %s",
                                       name, node->text, kinds[quantity].example);
}

double sf_yaml_rate_unit(sf_yaml_units units, double power) {
    const double volume = units.length * units.length * units.length / units.quantity;
    return fabs(power * log(volume)) < 600 ? pow(volume, power) / units.time : 0;
}

sf_status sf_yaml_rate_factor(const sf_yaml_reader *reader, sf_yaml_units units,
                              const sf_yaml_node *node, double power, double *value) {
    unit given;
    SF_TRY(split(reader, node, "A", value, &given));
    if (given.factor > 0 &&
        !is_like(given, (unit){1, {[LENGTH] = 3 * power, [TIME] = -1, [QUANTITY] = -power}})) {
        return SF_REFUSE_NODE(reader, node,
                              "A is '%.60s', but this rate needs a unit such as cm^%g/mol^%g/s",
                              node->text, 3 * power, power);
    }
    return convert(reader, node, "A",
                   given.factor > 0 ? given.factor : sf_yaml_rate_unit(units, power), value);
}
