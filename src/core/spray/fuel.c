#include "spray/fuel.h"

#include "base/error.h"
#include "gas/molecule.h"
#include "spray/names.h"

#include <gsl/gsl_interp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The build turns each file of spray/fuels into one row. */
static const struct {
    const char *name, *species, *text;
} builtin[] = {
#include "builtin_fuels.inc"
};

enum { BUILTIN_COUNT = sizeof builtin / sizeof *builtin, MOST_ROWS = 512, MOST_FIELDS = 8 };

typedef enum { NAME, SPECIES, T_CRITICAL, V_CRITICAL, T_SWITCH, LOW, HIGH, LIQUID, KEYS } key;

static const char *const key_names[KEYS] = {"name",    "species", "Tcritical", "Vcritical",
                                            "Tswitch", "nasaLow", "nasaHigh",  "liquid"};
static const struct {
    size_t fields;
    double least, most;
} key_rules[KEYS] = {{1, 0, 0},      {1, 0, 0},      {1, 20, 5000},  {1, 1e-5, 1e-2},
                     {1, 200, 5000}, {7, -1e8, 1e8}, {7, -1e8, 1e8}, {4, 1e-30, 1e9}};

typedef struct {
    const char *word[KEYS]; /* the first field of each entry that was seen */
    double number[KEYS][MOST_FIELDS];
    bool begun;
    size_t rows;
    double column[4][MOST_ROWS]; /* -1/T, log(vapour pressure), density, latent heat */
    gsl_interp *curve[SF_LIQUID_PROPERTIES];
} fuel_file;

const char *sf_fuel_name(size_t index) {
    return index < BUILTIN_COUNT ? builtin[index].name : NULL;
}

const char *sf_fuel_species(size_t index) {
    return index < BUILTIN_COUNT ? builtin[index].species : NULL;
}

int sf_fuel_find(const char *name) {
    for (int i = 0; i < BUILTIN_COUNT; ++i) {
        if (sf_text_same(name, builtin[i].name) || sf_text_same(name, builtin[i].species)) {
            return i;
        }
    }
    return -1;
}

bool sf_fuel_implies_spray(const char *name) {
    enum { SPRAYS_BY_FORMULA = 5 }; /* the liquids of release 1.0.0 */
    const int index = sf_fuel_find(name);
    return index >= 0 && (index < SPRAYS_BY_FORMULA || !sf_text_same(name, builtin[index].species));
}

static sf_status add_row(fuel_file *file, const char *place, sf_error *error) {
    const double *row = file->number[LIQUID];
    const double values[4] = {-1 / row[0], log(row[1]), row[2], row[3]};
    const size_t n = file->rows;
    if (n == MOST_ROWS ||
        (n > 0 && (values[0] <= file->column[0][n - 1] || values[1] <= file->column[1][n - 1]))) {
        return SF_REFUSE(error, "fuel",
                         "%s: liquid rows must rise in temperature and in vapour pressure, and "
                         "number at most %d",
                         place, MOST_ROWS);
    }
    for (int k = 0; k < 4; ++k) {
        file->column[k][n] = values[k];
    }
    ++file->rows;
    return SF_OK;
}

/* Every entry is required, so one that is taken for a title is missed later. */
static bool is_title(key k, size_t count, char *const *fields) {
    double number = 0;
    if (count > 1 && sf_text_same(fields[1], "value")) {
        return true;
    }
    if (k <= SPECIES) {
        return count > 2 && k == SPECIES;
    }
    const bool numeric = count > 1 && sf_text_number(fields[1], &number);
    return k < KEYS ? count > 2 && !numeric
                    : !((numeric || count == 2) && sf_suggest(fields[0], KEYS, key_names)) &&
                          !(numeric && count > 4 && sf_text_number(fields[2], &number));
}

static sf_status parse_line(char *line, const char *place, fuel_file *file, sf_error *error) {
    char *fields[MOST_FIELDS];
    line[strcspn(line, "#")] = '\0';
    char *comment = strstr(line, "//");
    if (comment) {
        *comment = '\0';
    }
    /* Commas part the values only if one follows the entry's name. */
    const char *name = line + strspn(line, " \t\""), *after = name + strcspn(name, " \t;=:,");
    const bool commas = after[strspn(after, " ")] == ',';
    const size_t count = sf_text_split(line, commas ? " \t;=:," : " \t;=:", fields, MOST_FIELDS);
    if (count == 0) {
        return SF_OK;
    }
    key k = NAME;
    while (k < KEYS && !sf_text_same(fields[0], key_names[k])) {
        ++k;
    }
    if (!file->begun && is_title(k, count, fields)) {
        return SF_OK;
    }
    file->begun = true;
    if (k == KEYS) {
        return SF_REFUSE(error, "fuel",
                         "%s: unknown entry '%s'; allowed: name, species, Tcritical, Vcritical, "
                         "Tswitch, nasaLow, nasaHigh, liquid, and comments after #",
                         place, fields[0]);
    }
    if (count != key_rules[k].fields + 1 || (file->word[k] && k != LIQUID)) {
        return SF_REFUSE(
            error, "fuel", "%s: %s must be given once, with %zu value(s); it has %zu%s", place,
            key_names[k], key_rules[k].fields, count - 1,
            commas && count > key_rules[k].fields + 1 ? ". Is there a decimal comma?" : "");
    }
    file->word[k] = fields[1];
    for (size_t i = 1; k > SPECIES && i < count; ++i) {
        double *value = &file->number[k][i - 1];
        if (!sf_text_number(fields[i], value) || *value < key_rules[k].least ||
            *value > key_rules[k].most) {
            return SF_REFUSE(error, "fuel",
                             "%s: %s has '%s'; allowed are numbers from %g to %g, in SI units, "
                             "with a decimal point and no comma",
                             place, key_names[k], fields[i], key_rules[k].least, key_rules[k].most);
        }
    }
    return k == LIQUID ? add_row(file, place, error) : SF_OK;
}

/* Between the last row and the critical point: Clausius-Clapeyron, and Watson's latent heat. */
static void liquid_properties(void *context, double T, double values[SF_LIQUID_PROPERTIES]) {
    const fuel_file *file = context;
    const double *x = file->column[0], T_critical = file->number[T_CRITICAL][0];
    const size_t last = file->rows - 1;
    const double at = sf_clip(-1 / T, x[0], x[last]);
    for (int k = 0; k < SF_LIQUID_PROPERTIES; ++k) {
        gsl_interp_eval_e(file->curve[k], x, file->column[k + 1], at, NULL, &values[k]);
    }
    const double slope =
        (file->column[1][last] - file->column[1][last - 1]) / (x[last] - x[last - 1]);
    values[0] = exp(sf_min(values[0] + slope * (-1 / T - at), 50));
    values[SF_LATENT_HEAT] *= pow((T_critical - T) / (T_critical + 1 / at), 0.38);
}

static sf_status sample_liquid(fuel_file *file, sf_liquid *liquid, sf_error *error) {
    for (int k = 0; k < SF_LIQUID_PROPERTIES; ++k) {
        file->curve[k] = gsl_interp_alloc(gsl_interp_steffen, file->rows);
        gsl_interp_init(file->curve[k], file->column[0], file->column[k + 1], file->rows);
    }
    liquid->diffusivity = 0;
    const sf_status status =
        sf_liquid_sample(liquid, -1 / file->column[0][0], file->number[T_CRITICAL][0],
                         liquid_properties, file, error);
    for (int k = 0; k < SF_LIQUID_PROPERTIES; ++k) {
        gsl_interp_free(file->curve[k]);
    }
    return status;
}

static sf_status parse(char *text, const char *path, fuel_file *file, sf_fuel *fuel,
                       sf_error *error) {
    char *line = NULL;
    for (int number = 1; (line = sf_text_line(&text)); ++number) {
        char place[1024];
        snprintf(place, sizeof place, "fuel: '%s', line %d", path, number);
        SF_TRY(parse_line(line, place, file, error));
    }
    for (key k = NAME; k < KEYS; ++k) {
        if (!file->word[k]) {
            return SF_REFUSE(error, "fuel", "fuel: '%s' lacks the entry %s", path, key_names[k]);
        }
    }
    const double T_critical = file->number[T_CRITICAL][0];
    if (file->rows < 3 || file->number[LIQUID][0] >= T_critical) {
        return SF_REFUSE(error, "fuel",
                         "fuel: '%s' has %zu liquid rows, up to %g K; it needs at least 3, all "
                         "below Tcritical = %g K",
                         path, file->rows, file->number[LIQUID][0], T_critical);
    }
    double atoms[SF_ELEMENTS];
    /* Letters before the first C mark an isomer, unless they hold hydrogen, as in HCOOH or NH3. */
    const char *species = file->word[SPECIES];
    const bool isomer = strcspn(species, "Cc") < strcspn(species, "Hh");
    /* Chung's estimate of the Lennard-Jones parameters from the critical point. */
    sf_molecule molecule = {.name = species,
                            .molar_mass = sf_gas_formula(species, isomer, atoms),
                            .T_switch = file->number[T_SWITCH][0],
                            .rotation = 1.5,
                            .diameter = 80.9 * cbrt(file->number[V_CRITICAL][0]),
                            .well_depth = T_critical / 1.2593,
                            .relaxation = 1};
    if (molecule.molar_mass == 0) {
        return SF_REFUSE(error, "fuel",
                         "fuel: '%s' has species '%s'; allowed is a formula of C, H, O and N, such "
                         "as C2H5OH or iC8H18",
                         path, molecule.name);
    }
    memcpy(molecule.low, file->number[LOW], sizeof molecule.low);
    memcpy(molecule.high, file->number[HIGH], sizeof molecule.high);
    SF_TRY(sf_molecule_sample(&molecule, &fuel->vapour, error));
    return sample_liquid(file, &fuel->liquid, error);
}

static sf_status refuse_name(const char *name, sf_error *error) {
    const char *names[BUILTIN_COUNT];
    char list[256] = "";
    for (size_t i = 0; i < BUILTIN_COUNT; ++i) {
        names[i] = builtin[i].name;
        sf_text_append(list, sizeof list, "%s, ", names[i]);
    }
    sf_text_append(list, sizeof list, "or the path of a fuel file");
    const char *near = sf_suggest(name, BUILTIN_COUNT, names);
    if (near) {
        sf_text_append(list, sizeof list, ". Did you mean %s?", near);
    }
    return SF_REFUSE(error, "fuel", "fuel is '%s'; allowed: %s", name, list);
}

sf_status sf_fuel_load(const char *name, sf_fuel *fuel, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const int index = access(name, F_OK) == 0 ? sf_fuel_find(name) : sf_name_liquid(name);
    const size_t size = index < 0 ? 1 : strlen(builtin[index].text) + 1;
    fuel_file *file = sf_arena_take(&arena, 1, sizeof *file);
    char *text = sf_arena_take(&arena, size, 1);
    if (arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    if (index >= 0) {
        memcpy(text, builtin[index].text, size);
    } else if (access(name, F_OK) == 0) {
        SF_TRY(sf_text_read(&arena, "fuel", name, &text, error));
    } else {
        return refuse_name(name, error);
    }
    return parse(text, name, file, fuel, error);
}
