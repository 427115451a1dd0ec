#include "spray/names.h"

#include "base/error.h"
#include "spray/fuel.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Tables of atomic weights differ by less than this, and unlike formulas seldom do. */
static const double MASS_TOLERANCE = 1e-4;

/* What a name says of a molecule. Either text is empty if the name does not tell. */
typedef struct {
    double atoms[SF_ELEMENTS], molar_mass;
    bool has_formula;
    bool excited;                 /* as OH* and CH2(S), which only their own names find */
    char mark[SF_NAME_SIZE];      /* of an isomer: the n of NXC7H16, or the 1 of C4H8-1 */
    char structure[SF_NAME_SIZE]; /* a formula that shows more than the sum, as C2H5OH */
} molecule;

/* How well two names agree. */
typedef enum { OTHER_FORMULA, OTHER_ISOMER, MAY_BE, SAME_ISOMER } likeness;

static const char *const common[][2] = {
    {"hydrogen", "H2"},      {"oxygen", "O2"},        {"nitrogen", "N2"},
    {"water", "H2O"},        {"argon", "Ar"},         {"helium", "He"},
    {"ammonia", "NH3"},      {"methane", "CH4"},      {"ethane", "C2H6"},
    {"ethylene", "C2H4"},    {"acetylene", "C2H2"},   {"propane", "C3H8"},
    {"MeOH", "CH3OH"},       {"EtOH", "C2H5OH"},      {"CH3CH2OH", "C2H5OH"},
    {"DME", "CH3OCH3"},      {"acetone", "CH3COCH3"}, {"toluene", "C6H5CH3"},
    {"A1CH3", "C6H5CH3"},    {"heptane", "nC7H16"},   {"decane", "nC10H22"},
    {"dodecane", "nC12H26"}, {"isooctane", "iC8H18"}, {"iso-octane", "iC8H18"}};

/* The formula that stands for a common name such as ethanol or methane; else the name itself. */
static const char *formula_of(const char *name) {
    const int builtin = sf_fuel_find(name);
    const char *own = builtin < 0 ? name : sf_fuel_name((size_t)builtin);
    for (size_t i = 0; i < sizeof common / sizeof *common; ++i) {
        if (sf_text_same(own, common[i][0])) {
            return common[i][1];
        }
    }
    return builtin < 0 ? name : sf_fuel_species((size_t)builtin);
}

/* A sum formula has each element once, and carbon and hydrogen first. */
static bool is_sum(const char *formula) {
    char elements[SF_NAME_SIZE] = "";
    for (size_t count = 0; *formula; ++formula) {
        if (isalpha((unsigned char)*formula)) {
            elements[count++] = *formula;
        }
    }
    const char *rest = elements + (*elements == 'c');
    rest += *rest == 'h';
    return !strpbrk(rest, "ch") && (strlen(rest) < 2 || !strcmp(rest, "no") || !strcmp(rest, "on"));
}

/* The length of what marks an isomer before its formula. Letters that are elements belong to the
 * formula, as in NCO and OC12H23OOH, but for the n of a chain. */
static size_t prefix_length(const char *name) {
    if (name[0] == 'n' && name[1] == 'c' && isdigit((unsigned char)name[2])) {
        return 1;
    }
    for (size_t i = 0; isalpha((unsigned char)name[i]) || name[i] == '-'; ++i) {
        if (name[i] == 'c' && i > 0 &&
            (name[i - 1] == '-' || isdigit((unsigned char)name[i + 1]))) {
            return strspn(name, "chon") < i ? i : 0;
        }
    }
    return 0;
}

/* Takes apart a name in lower case. */
static void read_name(char *name, molecule *read) {
    /* Generated mechanisms number their species, as in O2(2). */
    char *number = strrchr(name, '(');
    if (number && strcmp(number + 1 + strspn(number + 1, "0123456789"), ")") == 0) {
        *number = '\0';
    }
    const size_t length = prefix_length(name);
    char *formula = name + length, *suffix = strchr(formula, '-');
    size_t kept = length - (length > 1 && name[length - 1] == '-');
    kept -= kept > 1 && name[kept - 1] == 'x';
    kept = kept == 3 && strncmp(name, "iso", 3) == 0 ? 1 : kept;
    snprintf(read->mark, sizeof read->mark, "%.*s%s", (int)kept, name, suffix ? suffix + 1 : "");
    if (suffix) {
        *suffix = '\0';
    }
    read->molar_mass = sf_gas_formula(formula, false, read->atoms);
    read->has_formula = read->molar_mass > 0;
    snprintf(read->structure, sizeof read->structure, "%s", is_sum(formula) ? "" : formula);
}

static bool weighs(double mass, double known, double tolerance) {
    return known > 0 && fabs(mass - known) <= tolerance * known;
}

static bool same_atoms(const double *a, const double *b) {
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

static molecule identify(sf_named species) {
    molecule found = {0};
    const int builtin = sf_fuel_find(species.name);
    const bool straight = builtin >= 0 && strncmp(sf_fuel_name((size_t)builtin), "n-", 2) == 0;
    char name[SF_NAME_SIZE];
    snprintf(name, sizeof name, "%s%s", straight ? "n-" : "", formula_of(species.name));
    for (char *at = name; *at; ++at) {
        *at = (char)tolower((unsigned char)*at);
    }
    const bool excited = strchr(name, '*') || strstr(name, "(s)");
    read_name(name, &found);

    double mass = 0;
    for (size_t e = 0; species.atoms && e < SF_ELEMENTS; ++e) {
        mass += species.atoms[e] * sf_atomic_mass[e];
    }
    /* A name that is no formula, or another molecule's, as C12OOH is, says nothing. */
    const bool composed = species.atoms && weighs(mass, species.molar_mass, 0.01);
    if (!found.has_formula || (composed && !same_atoms(found.atoms, species.atoms)) ||
        (species.molar_mass > 0 && !weighs(found.molar_mass, species.molar_mass, 0.01))) {
        found = (molecule){.molar_mass = species.molar_mass, .has_formula = composed};
        if (composed) {
            memcpy(found.atoms, species.atoms, sizeof found.atoms);
        }
    }
    found.excited = excited;
    return found;
}

/* Whether all that `a` says of its structure, `b` says too. */
static bool says_no_more(const molecule *a, const molecule *b) {
    return (!*a->mark || strcmp(a->mark, b->mark) == 0) &&
           (!*a->structure || strcmp(a->structure, b->structure) == 0);
}

static likeness compare(const molecule *a, sf_named species) {
    const molecule b = identify(species);
    if (a->has_formula && b.has_formula ? !same_atoms(a->atoms, b.atoms)
                                        : !weighs(a->molar_mass, b.molar_mass, MASS_TOLERANCE)) {
        return OTHER_FORMULA;
    }
    const bool less = says_no_more(a, &b), more = says_no_more(&b, a);
    if (a->excited || b.excited || !(less || more)) {
        return OTHER_ISOMER;
    }
    return less && more && (*a->mark || *a->structure) ? SAME_ISOMER : MAY_BE;
}

/* HyChem calls Jet A by the number of its sample. Its formula there is C11H22. */
static bool is_sample_of(const char *sample, const char *fuel) {
    return sf_text_same(sample, "POSF10325") && sf_text_same(fuel, "Jet-A");
}

/* How sure a match is; 0 if it is none. */
static int rank(sf_named wanted, const molecule *known, sf_named species) {
    if (sf_text_same(wanted.name, species.name)) {
        return SAME_ISOMER + (strcmp(wanted.name, species.name) == 0 ? 3 : 2);
    }
    const int builtin = sf_fuel_find(wanted.name);
    if (sf_text_same(builtin < 0 ? formula_of(wanted.name) : sf_fuel_species((size_t)builtin),
                     species.name)) {
        return SAME_ISOMER + 1;
    }
    const likeness found = compare(known, species);
    return found >= MAY_BE ? (int)found : is_sample_of(species.name, wanted.name) ? MAY_BE : 0;
}

size_t sf_names_find(sf_names names, sf_named wanted) {
    for (size_t k = 0; k < names.count; ++k) {
        if (strcmp(names.at(names.list, k).name, wanted.name) == 0) {
            return k;
        }
    }
    const molecule known = identify(wanted);
    size_t found = names.count;
    int best = 0;
    for (size_t k = 0; k < names.count; ++k) {
        const int own = rank(wanted, &known, names.at(names.list, k));
        found = own > best ? k : own == best ? names.count : found;
        best = own > best ? own : best;
    }
    return found;
}

bool sf_name_fits(const char *name, sf_named species) {
    const molecule known = identify(sf_name(name));
    return rank(sf_name(name), &known, species) > 0;
}

sf_status sf_names_refuse(sf_names names, sf_named wanted, const char *setting, const char *owner,
                          const char *answer, sf_error *error) {
    const molecule known = identify(wanted);
    char all[1200] = "", isomers[1200] = "";
    for (size_t k = 0; k < names.count; ++k) {
        const sf_named species = names.at(names.list, k);
        sf_text_append(all, sizeof all, " %s", species.name);
        if (sf_text_same(wanted.name, species.name) || compare(&known, species) != OTHER_FORMULA) {
            sf_text_append(isomers, sizeof isomers, " %s", species.name);
        }
    }
    if (*isomers) {
        return SF_REFUSE(error, setting,
                         "%s needs the species '%.200s', and its formula does not tell which of "
                         "%s's isomers that is, if any:%s. Name the one that you mean in %s",
                         setting, wanted.name, owner, isomers, answer);
    }
    return SF_REFUSE(error, setting, "%s needs the species '%.200s'; allowed are those of %s:%s%s",
                     setting, wanted.name, owner, all, strlen(all) + 1 == sizeof all ? " ..." : "");
}

static sf_named gas_at(const void *list, size_t index) {
    return sf_name_of_gas((const sf_gas *)list + index);
}

sf_names sf_names_of_gases(const sf_gas *gases, size_t count) {
    return (sf_names){gases, count, gas_at};
}

int sf_name_liquid(const char *name) {
    const molecule known = identify(sf_name(name));
    for (size_t i = 0; sf_fuel_name(i); ++i) {
        if (rank(sf_name(name), &known, sf_name(sf_fuel_species(i))) >= SAME_ISOMER ||
            is_sample_of(name, sf_fuel_name(i))) {
            return (int)i;
        }
    }
    return -1;
}
