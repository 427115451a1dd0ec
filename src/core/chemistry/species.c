/* The elements and species of a builder. */
#include "base/hash.h"
#include "chemistry/builder.h"
#include "chemistry/thermo.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define REFUSE(...) SF_REFUSE_AT(builder->place, error, __VA_ARGS__)

/* From an electron to the largest section of soot [kg/kmol]. Its atoms are at most as many. */
static const double LIGHTEST = 5e-4, HEAVIEST = 1e12;

/* The atomic weights that Cantera 3.2 uses. */
static const struct {
    char name[3];
    double mass;
} known[] = {{"H", 1.008},        {"He", 4.002602},
             {"Li", 6.94},        {"Be", 9.0121831},
             {"B", 10.81},        {"C", 12.011},
             {"N", 14.007},       {"O", 15.999},
             {"F", 18.998403163}, {"Ne", 20.1797},
             {"Na", 22.98976928}, {"Mg", 24.305},
             {"Al", 26.9815384},  {"Si", 28.085},
             {"P", 30.973761998}, {"S", 32.06},
             {"Cl", 35.45},       {"Ar", 39.95},
             {"K", 39.0983},      {"Ca", 40.078},
             {"Sc", 44.955908},   {"Ti", 47.867},
             {"V", 50.9415},      {"Cr", 51.9961},
             {"Mn", 54.938043},   {"Fe", 55.845},
             {"Co", 58.933194},   {"Ni", 58.6934},
             {"Cu", 63.546},      {"Zn", 65.38},
             {"Ga", 69.723},      {"Ge", 72.63},
             {"As", 74.921595},   {"Se", 78.971},
             {"Br", 79.904},      {"Kr", 83.798},
             {"Rb", 85.4678},     {"Sr", 87.62},
             {"Y", 88.90584},     {"Zr", 91.224},
             {"Nb", 92.90637},    {"Mo", 95.95},
             {"Ru", 101.07},      {"Rh", 102.90549},
             {"Pd", 106.42},      {"Ag", 107.8682},
             {"Cd", 112.414},     {"In", 114.818},
             {"Sn", 118.71},      {"Sb", 121.76},
             {"Te", 127.6},       {"I", 126.90447},
             {"Xe", 131.293},     {"Cs", 132.90545196},
             {"Ba", 137.327},     {"La", 138.90547},
             {"Ce", 140.116},     {"Pr", 140.90766},
             {"Nd", 144.242},     {"Sm", 150.36},
             {"Eu", 151.964},     {"Gd", 157.25},
             {"Tb", 158.925354},  {"Dy", 162.5},
             {"Ho", 164.930328},  {"Er", 167.259},
             {"Tm", 168.934218},  {"Yb", 173.045},
             {"Lu", 174.9668},    {"Hf", 178.49},
             {"Ta", 180.94788},   {"W", 183.84},
             {"Re", 186.207},     {"Os", 190.23},
             {"Ir", 192.217},     {"Pt", 195.084},
             {"Au", 196.96657},   {"Hg", 200.592},
             {"Tl", 204.38},      {"Pb", 207.2},
             {"Bi", 208.9804},    {"Th", 232.0377},
             {"Pa", 231.03588},   {"U", 238.02891},
             {"D", 2.0141017781}, {"E", 5.485799088728283e-4}};

static double standard_weight(const char *symbol) {
    for (size_t i = 0; i < sizeof known / sizeof *known; ++i) {
        if (sf_text_same(known[i].name, symbol)) {
            return known[i].mass;
        }
    }
    return 0;
}

size_t sf_builder_element(const sf_builder *builder, const char *symbol) {
    size_t e = 0;
    while (e < builder->element_count &&
           strncasecmp(builder->element[e].name, symbol, SF_NAME_SIZE - 1) != 0) {
        ++e;
    }
    return e;
}

sf_status sf_builder_add_element(sf_builder *builder, const char *symbol, double weight,
                                 sf_error *error) {
    const size_t e = sf_builder_element(builder, symbol);
    if (e < builder->element_count && weight == 0) {
        return SF_OK;
    }
    weight = weight == 0 ? standard_weight(symbol) : weight;
    if (!isfinite(weight) || weight < (sf_text_same(symbol, "E") ? LIGHTEST : 0.5) ||
        weight > 1e4) {
        return REFUSE("element '%.60s' needs a weight from 0.5 to 10000", symbol);
    }
    if (e == SF_MOST_DECLARED_ELEMENTS) {
        return REFUSE("more than %d elements", SF_MOST_DECLARED_ELEMENTS);
    }
    snprintf(builder->element[e].name, SF_NAME_SIZE, "%s", symbol);
    builder->element[e].mass = weight;
    builder->element_count += e == builder->element_count;
    return SF_OK;
}

/* The slot that holds this very name, or the empty one where it belongs. `alike` gets the first
 * species that has it in any letter case. */
static size_t slot_of(const sf_builder *builder, const char *name, size_t length, size_t *alike) {
    uint64_t hash = SF_HASH_START;
    for (size_t i = 0; i < length; ++i) {
        hash = sf_hash(hash, &(char){(char)toupper((unsigned char)name[i])}, 1);
    }
    size_t slot = hash % SF_NAME_SLOTS;
    *alike = builder->species_count;
    for (; builder->slot[slot]; slot = (slot + 1) % SF_NAME_SLOTS) {
        const size_t k = builder->slot[slot] - 1U;
        const char *other = builder->species[k].data.molecule.name;
        if (strncasecmp(other, name, length) == 0 && other[length] == '\0') {
            *alike = k < *alike ? k : *alike;
            if (strncmp(other, name, length) == 0) {
                break;
            }
        }
    }
    return slot;
}

size_t sf_builder_find(const sf_builder *builder, const char *name, size_t length) {
    size_t alike = 0;
    const size_t entry = builder->slot[slot_of(builder, name, length, &alike)];
    return entry ? entry - 1 : alike;
}

sf_status sf_builder_require(const sf_builder *builder, const char *name, size_t *k,
                             sf_error *error) {
    *k = sf_builder_find(builder, name, strlen(name));
    return *k < builder->species_count ? SF_OK
                                       : REFUSE("'%.60s' is not declared as a species", name);
}

sf_status sf_builder_add_species(sf_builder *builder, const char *name, double molar_mass,
                                 sf_error *error) {
    size_t alike = 0;
    const size_t length = strlen(name), k = builder->species_count,
                 slot = slot_of(builder, name, length, &alike);
    if (builder->slot[slot]) {
        sf_builder_warn(builder, "species '%s' is declared again", name);
        return SF_OK;
    }
    if (alike < k) {
        sf_builder_warn(builder,
                        "'%s' and '%s' differ only in letter case, and count as two species",
                        builder->species[alike].data.molecule.name, name);
    }
    if (length >= SF_NAME_SIZE || strpbrk(name, "= ") || sf_text_same(name, "M") ||
        strspn(name, "0123456789.+-") == length) {
        return REFUSE("'%.60s' cannot name a species; allowed: up to %d characters "
                      "without '=' or blanks, other than M or a number",
                      name, SF_NAME_SIZE - 1);
    }
    if (k == SF_MOST_MECHANISM_SPECIES || builder->reaction_count > 0) {
        return REFUSE("up to %d species are allowed, all before the first reaction",
                      SF_MOST_MECHANISM_SPECIES);
    }
    SF_TRY(sf_builder_range(builder, "the molar mass", name, molar_mass, 0, HEAVIEST, error));
    char *copy = sf_arena_take(&builder->arena, SF_NAME_SIZE, 1);
    sf_builder_species *all = sf_builder_grow(builder, builder->species, k, sizeof *all);
    if (!copy || !all) {
        return SF_OUT_OF_MEMORY(error);
    }
    builder->species = all;
    all[k] = (sf_builder_species){.data.molecule.name = memcpy(copy, name, length + 1),
                                  .stated_mass = molar_mass,
                                  .declared = builder->place};
    builder->slot[slot] = (uint16_t)++builder->species_count;
    return SF_OK;
}

sf_status sf_builder_add_atoms(sf_builder *builder, const char *species, const char *element,
                               double count, sf_error *error) {
    size_t k = 0;
    SF_TRY(sf_builder_require(builder, species, &k, error));
    if (count == 0) {
        return SF_OK;
    }
    const bool charge = sf_text_same(element, "E");
    if (charge) {
        sf_builder_warn(builder, "'%s' is charged, and diffuses here as if it were not", species);
    }
    SF_TRY(sf_builder_range(builder, "a count of atoms", species, count, charge ? -1e3 : 0,
                            HEAVIEST, error));
    SF_TRY(sf_builder_add_element(builder, element, 0, error));
    double *atoms =
        sf_terms_entry(&builder->species[k].atoms, sf_builder_element(builder, element));
    if (!atoms) {
        return REFUSE("'%s' holds more than %d elements", species, SF_MOST_TERMS);
    }
    *atoms += count;
    return SF_OK;
}

sf_status sf_builder_set_nasa7(sf_builder *builder, const char *species, double T_mid,
                               const double low[7], const double high[7], sf_error *error) {
    size_t k = 0;
    SF_TRY(sf_builder_require(builder, species, &k, error));
    SF_TRY(sf_builder_range(builder, "the middle temperature", species, T_mid, 10, 1e5, error));
    for (size_t i = 0; i < 14; ++i) {
        const double a = i < 7 ? low[i] : high[i - 7];
        SF_TRY(sf_builder_range(builder, "a NASA coefficient", species, a, -1e15, 1e15, error));
    }
    sf_molecule *molecule = &builder->species[k].data.molecule;
    molecule->nasa9 = NULL;
    molecule->T_switch = T_mid;
    memcpy(molecule->low, low, sizeof molecule->low);
    memcpy(molecule->high, high, sizeof molecule->high);
    builder->species[k].has_thermo = true;
    builder->species[k].thermo = builder->place;
    return SF_OK;
}

sf_status sf_builder_set_nasa9(sf_builder *builder, const char *species, size_t count,
                               const double *limits, const double *coefficients, sf_error *error) {
    size_t k = 0;
    SF_TRY(sf_builder_require(builder, species, &k, error));
    SF_TRY(sf_builder_range(builder, "the number of ranges", species, (double)count, 1,
                            SF_MOST_NASA9_RANGES, error));
    for (size_t i = 0; i <= count; ++i) {
        SF_TRY(sf_builder_range(builder, "a temperature limit", species, limits[i],
                                i ? limits[i - 1] : 0, 1e6, error));
    }
    for (size_t i = 0; i < 9 * count; ++i) {
        const double most = i % 9 ? 1e9 : 1e12;
        SF_TRY(sf_builder_range(builder, "a NASA coefficient", species, coefficients[i], -most,
                                most, error));
    }
    sf_nasa9 *made = sf_arena_take(&builder->arena, 1, sizeof *made);
    if (!made) {
        return SF_OUT_OF_MEMORY(error);
    }
    made->count = count;
    memcpy(made->T_switch, limits + 1, (count - 1) * sizeof *limits);
    memcpy(made->a, coefficients, count * sizeof *made->a);
    const double none[7] = {0};
    SF_TRY(sf_builder_set_nasa7(builder, species, 1000, none, none, error));
    builder->species[k].data.molecule.nasa9 = made;
    return SF_OK;
}

/* Reads the atoms from a name such as CH2(S) or NC7H16: from the first letter on at which they
 * have the stated mass. */
static sf_status read_formula(sf_builder *builder, const sf_builder_species *species,
                              sf_error *error) {
    static const char *const symbols[] = {"AR", "HE", "C", "H", "O", "N", "S"};
    enum { COUNT = sizeof symbols / sizeof *symbols };
    const char *name = species->data.molecule.name, *end = name + strcspn(name, "(");
    for (const char *start = name; start < end; ++start) {
        double atoms[COUNT] = {0}, mass = 0;
        for (const char *at = start; at < end;) {
            size_t e = 0;
            while (e < COUNT && strncasecmp(at, symbols[e], strlen(symbols[e])) != 0) {
                ++e;
            }
            at += e < COUNT ? strlen(symbols[e]) : 1;
            if (e < COUNT) {
                const double count = isdigit((unsigned char)*at) ? (double)strtol(at, NULL, 10) : 1;
                atoms[e] += count;
                mass += count * standard_weight(symbols[e]);
            }
        }
        if (fabs(mass - species->stated_mass) < 0.2) {
            for (size_t e = 0; e < COUNT; ++e) {
                SF_TRY(sf_builder_add_atoms(builder, name, symbols[e], atoms[e], error));
            }
            return SF_OK;
        }
    }
    return SF_REFUSE_AT(species->declared, error,
                        "species '%s' needs its elements, since its name is no formula of molar "
                        "mass %g",
                        name, species->stated_mass);
}

static sf_status weigh(const sf_builder *builder, sf_builder_species *species, sf_error *error) {
    static const char *const symbols[SF_ELEMENTS] = {"C", "H", "O", "N"};
    const sf_terms *atoms = &species->atoms;
    double mass = 0;
    for (size_t i = 0; i < atoms->count; ++i) {
        mass += atoms->term[i].value * builder->element[atoms->term[i].species].mass;
    }
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        species->data.atoms[e] = sf_terms_value(atoms, sf_builder_element(builder, symbols[e]));
    }
    species->data.molecule.molar_mass = mass;
    return mass >= LIGHTEST && mass <= HEAVIEST
               ? SF_OK
               : SF_REFUSE_AT(species->thermo, error,
                              "the elements of '%s' give a molar mass of %g; allowed: %g to %g",
                              species->data.molecule.name, mass, LIGHTEST, HEAVIEST);
}

/* The bounds are those at which Cantera warns. */
static void warn_of_step(sf_builder *builder, const sf_builder_species *species) {
    const sf_molecule *molecule = &species->data.molecule;
    const double T = molecule->T_switch;
    double cp[2], h[2], s[2];
    for (size_t i = 0; i < 2; ++i) {
        const double *a = i ? molecule->high : molecule->low;
        cp[i] = sf_nasa_heat_capacity(a, T), h[i] = sf_nasa_enthalpy(a, T) / T;
        s[i] = h[i] - sf_nasa_gibbs(a, T, log(T));
    }
    if (fabs(cp[1] - cp[0]) > 0.01 * (fabs(cp[0]) + 1e-4) ||
        fabs(h[1] - h[0]) > 1e-3 * fabs(cp[0]) ||
        fabs(s[1] - s[0]) > 1e-3 * (fabs(s[0]) + fabs(cp[0]))) {
        builder->place = species->thermo;
        sf_builder_warn(builder,
                        "the polynomials of '%s' do not meet at %g K: cp/R steps by %.2g, h/RT "
                        "by %.2g and s/R by %.2g",
                        molecule->name, T, cp[1] - cp[0], h[1] - h[0], s[1] - s[0]);
    }
}

sf_status sf_builder_complete_species(sf_builder *builder, sf_error *error) {
    if (builder->species_count == 0) {
        return SF_REFUSE(error, "mechanism", "mechanism: no species are declared");
    }
    for (size_t k = 0; k < builder->species_count; ++k) {
        sf_builder_species *species = builder->species + k;
        if (!species->has_thermo || (builder->has_transport && !species->has_transport)) {
            const char *file = species->has_thermo ? builder->transport_file : builder->thermo_file;
            sf_place place = species->declared;
            place.setting = species->has_thermo ? "transport" : "thermo";
            return SF_REFUSE_AT(place, error, "species '%s' has no %s data%s%s%s",
                                species->data.molecule.name, place.setting,
                                file ? " in '" : "; name a file that has them", file ? file : "",
                                file ? "'" : "");
        }
        if (species->atoms.count == 0 && species->stated_mass > 0) {
            SF_TRY(read_formula(builder, species, error));
        }
        SF_TRY(weigh(builder, species, error));
        if (!species->checked) {
            species->checked = true;
            warn_of_step(builder, species);
        }
    }
    return SF_OK;
}
