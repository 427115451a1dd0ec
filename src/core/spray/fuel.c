#include "spray/fuel.h"

#include "base/error.h"
#include "base/sheet.h"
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

enum { BUILTIN_COUNT = sizeof builtin / sizeof *builtin, MOST_ROWS = 512, MOST_FIELDS = 10 };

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
    sf_notation notation;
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

typedef struct {
    size_t count; /* which may exceed the MOST_FIELDS that are kept */
    char *field[MOST_FIELDS];
    bool commas;
} fields;

static key key_of(const char *word) {
    key k = NAME;
    while (k < KEYS && !sf_text_same(word, key_names[k])) {
        ++k;
    }
    return k;
}

static bool is_number(const char *word) { return sf_notation_observe(NULL, word); }

/* Each line has its own separator, since a typed file may mix them. The entry's name comes first.
 */
static fields split_line(char *line) {
    line[strcspn(line, "#")] = '\0';
    char *comment = strstr(line, "//");
    if (comment) {
        *comment = '\0';
    }
    const char *start = line + strspn(line, " \t\""), *after = start + strcspn(start, " \t;=:,");
    const char other = (char)(strchr(start, ';') ? ';' : strchr(start, '\t') ? '\t' : ' ');
    fields found = {.commas = after[strspn(after, " ")] == ',' &&
                              (other == ' ' || !strchr("+-0123456789", *start))};
    const char separator = (char)(found.commas ? ',' : other);
    for (char end = separator; end == separator;) {
        char *cell = NULL;
        end = sf_sheet_cut(&line, separator, &cell);
        const size_t kept = found.count < MOST_FIELDS ? found.count : MOST_FIELDS;
        found.count += sf_text_split(cell, is_number(cell) ? "" : " \t;=:", found.field + kept,
                                     MOST_FIELDS - kept);
    }
    const key last =
        found.count > 1 && found.count <= MOST_FIELDS ? key_of(found.field[found.count - 1]) : KEYS;
    if (last < KEYS && key_of(found.field[0]) == KEYS &&
        found.count == key_rules[last].fields + 1 &&
        (last > SPECIES ? is_number(found.field[0]) : separator != ' ')) {
        char *name = found.field[found.count - 1];
        memmove((void *)(found.field + 1), (void *)found.field, (found.count - 1) * sizeof name);
        found.field[0] = name;
    }
    return found;
}

/* Every entry is required, so one that is taken for a title is missed later. */
static bool is_title(key k, size_t count, char *const *field) {
    if (count > 1 && sf_text_same(field[1], "value")) {
        return true;
    }
    if (k <= SPECIES) {
        return count > 2 && k == SPECIES;
    }
    const bool numeric = count > 1 && is_number(field[1]);
    return k < KEYS ? count > 2 && !numeric
                    : !((numeric || count == 2) && sf_suggest(field[0], KEYS, key_names)) &&
                          !(numeric && count > 4 && is_number(field[2]));
}

/* The headings or units of the liquid's columns. */
static bool is_heading(key k, const fields *line) {
    bool words = k >= LIQUID && line->count >= key_rules[LIQUID].fields;
    for (size_t i = 0; i < line->count && i < MOST_FIELDS; ++i) {
        words = words && !is_number(line->field[i]);
    }
    return words;
}

static sf_status read_numbers(const fields *line, key k, const char *place, fuel_file *file,
                              sf_error *error) {
    for (size_t i = 0; i < key_rules[k].fields; ++i) {
        const char *text = line->field[i + 1];
        char plain[SF_NUMBER_SIZE];
        double *value = &file->number[k][i];
        if (sf_notation_plain(&file->notation, text, plain) == SF_AMBIGUOUS) {
            return SF_REFUSE(error, "fuel", "%s: %s has '%s', " SF_AMBIGUOUS_ADVICE, place,
                             key_names[k], text);
        }
        if (!sf_text_number(plain, value) || *value < key_rules[k].least ||
            *value > key_rules[k].most) {
            return SF_REFUSE(error, "fuel",
                             "%s: %s has '%s'; allowed are numbers from %g to %g, in SI units",
                             place, key_names[k], text, key_rules[k].least, key_rules[k].most);
        }
    }
    return k == LIQUID ? add_row(file, place, error) : SF_OK;
}

static sf_status parse_line(fields line, const char *place, fuel_file *file, sf_error *error) {
    const key k = key_of(line.field[0]);
    if (file->begun ? is_heading(k, &line) : is_title(k, line.count, line.field)) {
        return SF_OK;
    }
    file->begun = true;
    if (k == KEYS) {
        return SF_REFUSE(error, "fuel",
                         "%s: unknown entry '%s'; allowed: name, species, Tcritical, Vcritical, "
                         "Tswitch, nasaLow, nasaHigh, liquid, and comments after #",
                         place, line.field[0]);
    }
    const char *unit = k == V_CRITICAL ? "m3/mol" : k == T_CRITICAL || k == T_SWITCH ? "K" : "-";
    const size_t values = line.count - 1 - (line.count == 3 && sf_text_same(line.field[2], unit));
    if (values != key_rules[k].fields || (file->word[k] && k != LIQUID)) {
        return SF_REFUSE(
            error, "fuel", "%s: %s must be given once, with %zu value(s); it has %zu%s", place,
            key_names[k], key_rules[k].fields, values,
            line.commas && values > key_rules[k].fields ? ". Is there a decimal comma?" : "");
    }
    file->word[k] = line.field[1];
    return k > SPECIES ? read_numbers(&line, k, place, file, error) : SF_OK;
}

/* The decimal mark is learnt first, from a copy. */
static sf_status parse_lines(sf_arena *arena, char *text, const char *path, fuel_file *file,
                             sf_error *error) {
    const size_t size = strlen(text) + 1;
    char *copy = sf_arena_take(arena, size, 1), *next = NULL;
    if (!copy) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (memcpy(copy, text, size); (next = sf_text_line(&copy));) {
        const fields line = split_line(next);
        for (size_t i = 1; i < line.count && i < MOST_FIELDS && key_of(line.field[0]) < KEYS; ++i) {
            sf_notation_observe(&file->notation, line.field[i]);
        }
    }
    for (int number = 1; (next = sf_text_line(&text)); ++number) {
        const fields line = split_line(next);
        if (line.count > 0) {
            char place[1024];
            snprintf(place, sizeof place, "fuel: '%s', line %d", path, number);
            SF_TRY(parse_line(line, place, file, error));
        }
    }
    return SF_OK;
}

/* Corresponding states are rough, but they tell kPa, g/cm3 and kJ/kg from SI units. */
static sf_status check_units(const fuel_file *file, double molar_mass, const char *path,
                             sf_error *error) {
    static const char *const names[] = {"vapour pressure [Pa]", "density [kg/m3]",
                                        "latent heat [J/kg]"};
    const double *x = file->column[0], *log_p = file->column[1];
    const double T_critical = file->number[T_CRITICAL][0],
                 volume = 1e3 * file->number[V_CRITICAL][0];
    const size_t last = file->rows - 1;
    const double slope = (log_p[last] - log_p[0]) / (x[last] - x[0]);
    /* Logarithms of the file's value over the estimate. The critical compressibility is near 0.27.
     */
    const double gaps[] = {log_p[last] + slope * (-1 / T_critical - x[last]) -
                               log(0.27 * SF_GAS_CONSTANT * T_critical / volume),
                           log(file->column[2][0] * volume / (2.7 * molar_mass)),
                           log(file->column[3][0] * molar_mass / (SF_GAS_CONSTANT * slope))};
    for (size_t k = 0; k < SF_LIQUID_PROPERTIES; ++k) {
        if (fabs(gaps[k]) > log(50)) {
            return SF_REFUSE(error, "fuel",
                             "fuel: '%s' has a %s about %s times %s than its other data imply; "
                             "allowed are SI units, with temperatures in K",
                             path, names[k],
                             sf_text_rounded(exp(sf_min(fabs(gaps[k]), 100)), 1).text,
                             gaps[k] < 0 ? "lower" : "higher");
        }
    }
    return SF_OK;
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

static sf_status make_fuel(const char *path, fuel_file *file, sf_fuel *fuel, sf_error *error) {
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
    SF_TRY(check_units(file, molecule.molar_mass, path, error));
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
        SF_TRY(sf_text_read_up_to(&arena, "fuel", name, SF_SMALL_FILE_MIB, &text, error));
    } else {
        return refuse_name(name, error);
    }
    SF_TRY(parse_lines(&arena, text, name, file, error));
    return make_fuel(name, file, fuel, error);
}
