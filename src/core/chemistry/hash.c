/* The identity of a mechanism. Table files hold it, so no change here may alter it. */
#include "base/hash.h"
#include "chemistry/builder.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static uint64_t hash_numbers(uint64_t hash, const double *values, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        hash = sf_hash(hash, &(double){values[i] == 0 ? 0 : values[i]}, sizeof(double)); /* -0 */
    }
    return hash;
}

#define HASH(hash, ...)                                                                            \
    hash_numbers(hash, (double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))

static double rounded_to(const char *format, double value) {
    char text[32];
    snprintf(text, sizeof text, format, value);
    return fabs(value) < 1e300 ? strtod(text, NULL) : value;
}

static double digits15(double value) { return rounded_to("%.15g", value); }

static uint64_t hash_terms(uint64_t hash, const sf_term *terms, size_t count, bool rounded) {
    for (size_t i = 0; i < count; ++i) {
        hash = HASH(hash, (double)terms[i].species,
                    rounded ? digits15(terms[i].value) : terms[i].value);
    }
    return HASH(hash, (double)count);
}

static uint64_t hash_rate(uint64_t hash, sf_arrhenius rate) {
    return HASH(hash, rate.sign, rate.log_A, rate.exponent, rate.activation);
}

uint64_t sf_side_hash(const sf_mechanism_reaction *reaction, size_t direction) {
    return hash_terms(HASH(SF_HASH_START, reaction->type, (double)reaction->collider),
                      reaction->side[direction].term, reaction->side[direction].count, false);
}

/* A host's mechanism counts as the Chemkin file that holds it would: with nine digits of each
 * polynomial coefficient, elements in alphabetical order, and rates in mol and cm3. A table
 * therefore still matches when its host goes over from sf_settings_define_mechanism to a builder.
 */
static void round_species(const sf_builder *builder, sf_builder_species *species) {
    sf_molecule *molecule = &species->data.molecule;
    sf_terms masses = {0};
    for (size_t i = 0; i < species->atoms.count; ++i) {
        const sf_term atoms = species->atoms.term[i];
        size_t rank = 0;
        for (size_t e = 0; e < builder->element_count; ++e) {
            rank += strcasecmp(builder->element[e].name, builder->element[atoms.species].name) < 0;
        }
        *sf_terms_entry(&masses, rank) = atoms.value * builder->element[atoms.species].mass;
    }
    molecule->molar_mass = sf_terms_sum(&masses);
    molecule->T_switch = rounded_to("%.2f", molecule->T_switch);
    for (size_t i = 0; i < 7; ++i) {
        molecule->low[i] = rounded_to("%.8e", molecule->low[i]);
        molecule->high[i] = rounded_to("%.8e", molecule->high[i]);
    }
}

static void round_reaction(sf_mechanism_reaction *reaction) {
    const sf_mechanism_reaction exact = *reaction;
    for (size_t d = 0; d < SF_DIRECTIONS; ++d) {
        for (size_t i = 0; i < exact.orders[d].count; ++i) {
            const sf_term order = exact.orders[d].term[i];
            const bool own = order.value != sf_terms_value(exact.side + d, order.species);
            reaction->orders[d].term[i].value = rounded_to(own ? "%.15g" : "%.12g", order.value);
        }
        for (size_t i = 0; i < exact.side[d].count; ++i) {
            reaction->side[d].term[i].value = rounded_to("%.12g", exact.side[d].term[i].value);
        }
    }
    for (size_t i = 0; i < 5; ++i) {
        reaction->falloff[i] = digits15(exact.falloff[i]);
    }
    for (sf_rate_kind kind = SF_RATE_FORWARD; kind <= SF_RATE_LOW; ++kind) {
        sf_arrhenius *rate = reaction->rate + kind;
        if (exact.has_rate[kind] && exact.log_volume == 0 && fabs(rate->log_A) < 250) {
            const double A = digits15(fabs(rate->A) * pow(1e3, sf_volume_power(&exact, kind)));
            rate->log_A = (A > 0 ? log(A) : 0) + sf_volume_power(reaction, kind) * log(1e-3);
        }
        rate->exponent = digits15(rate->exponent);
        rate->activation = digits15(rate->activation);
    }
}

/* Each counts only where it is used, so a mechanism without them keeps the hash of release 1.0.0.
 */
static uint64_t hash_rarer_forms(uint64_t hash, const sf_mechanism_reaction *reaction) {
    if (reaction->default_efficiency != 1) {
        hash = HASH(hash, reaction->default_efficiency);
    }
    const sf_chebyshev *fit = reaction->chebyshev;
    if (fit) {
        hash = HASH(hash, fit->per_T[0], fit->per_T[1], fit->log_p[0], fit->log_p[1],
                    (double)fit->rows, reaction->log_volume);
        hash = hash_numbers(hash, fit->coefficient, fit->rows * fit->columns);
    }
    return reaction->activated ? HASH(hash, -1) : hash;
}

uint64_t sf_builder_hash(const sf_builder *builder, bool rounded) {
    uint64_t hash = SF_HASH_START;
    for (size_t k = 0; k < builder->species_count; ++k) {
        sf_builder_species species = builder->species[k];
        if (rounded) {
            round_species(builder, &species);
        }
        if (!builder->has_transport) {
            sf_species_estimate_transport(&species.data, &species.atoms);
        }
        const sf_molecule *m = &species.data.molecule;
        for (const char *at = m->name; *at; ++at) {
            hash = HASH(hash, toupper((unsigned char)*at));
        }
        hash = HASH(hash, m->molar_mass, m->T_switch, m->rotation, m->diameter, m->well_depth,
                    m->dipole, m->relaxation, species.data.polarisability);
        hash = hash_numbers(hash_numbers(hash, m->low, 7), m->high, 7);
        hash = hash_numbers(hash, species.data.atoms, SF_ELEMENTS);
        for (size_t i = 0; m->nasa9 && i < m->nasa9->count; ++i) {
            hash = hash_numbers(HASH(hash, i ? m->nasa9->T_switch[i - 1] : 0), m->nasa9->a[i], 9);
        }
    }
    for (size_t i = 0; i < builder->reaction_count; ++i) {
        sf_mechanism_reaction r = builder->reactions[i];
        if (rounded) {
            round_reaction(&r);
        }
        hash = HASH(hash, r.reversible, r.type, (double)r.collider, r.broadening);
        for (size_t d = 0; d < SF_DIRECTIONS; ++d) {
            hash = hash_terms(hash, r.side[d].term, r.side[d].count, false);
            hash = hash_terms(hash, r.orders[d].term, r.orders[d].count, false);
            hash = hash_rate(hash, r.rate[d]);
        }
        hash = hash_numbers(hash_rate(hash, r.rate[SF_RATE_LOW]), r.falloff, 5);
        hash = hash_terms(hash, r.efficiencies, r.efficiency_count, rounded);
        for (size_t j = 0; j < r.pressure_count; ++j) {
            hash = hash_rate(HASH(hash, r.pressures[j].log_p), r.pressures[j].rate);
        }
        hash = hash_rarer_forms(hash, &r);
    }
    return hash;
}
