/* The builder's reactions and their rates. */
#include "chemistry/builder.h"

#include <string.h>

#define REFUSE(...) SF_REFUSE_AT(builder->place, error, __VA_ARGS__)

sf_status sf_builder_set_units(sf_builder *builder, double volume, double pressure,
                               double activation, sf_error *error) {
    SF_TRY(sf_builder_range(builder, "the unit of volume", NULL, volume, 1e-40, 1e40, error));
    SF_TRY(sf_builder_range(builder, "the unit of pressure", NULL, pressure, 1e-40, 1e40, error));
    SF_TRY(sf_builder_range(builder, "the unit of E/R", NULL, activation, 1e-40, 1e40, error));
    builder->log_volume = log(volume);
    builder->log_pressure = log(pressure);
    builder->kelvins = activation;
    return SF_OK;
}

sf_status sf_builder_add_reaction(sf_builder *builder, const char *equation, unsigned options,
                                  sf_error *error) {
    if (builder->reaction_count == SF_MOST_REACTIONS) {
        return REFUSE("more than %d reactions", SF_MOST_REACTIONS);
    }
    sf_mechanism_reaction reaction = {
        .place = builder->place, .log_volume = builder->log_volume, .default_efficiency = 1};
    SF_TRY(sf_equation_parse(builder, equation, options, &reaction, error));
    sf_mechanism_reaction *all =
        sf_builder_grow(builder, builder->reactions, builder->reaction_count, sizeof *all);
    if (!all) {
        return SF_OUT_OF_MEMORY(error);
    }
    if (!reaction.place.source) {
        reaction.place.line = builder->reaction_count + 1;
    }
    builder->reactions = all;
    all[builder->reaction_count++] = reaction;
    return SF_OK;
}

sf_status sf_builder_latest(const sf_builder *builder, sf_mechanism_reaction **reaction,
                            sf_error *error) {
    if (builder->reaction_count == 0) {
        return REFUSE("a reaction must be added before its parameters");
    }
    *reaction = builder->reactions + builder->reaction_count - 1;
    return SF_OK;
}

static sf_status arrhenius(const sf_builder *builder, const double given[3], sf_arrhenius *rate,
                           sf_error *error) {
    const double A = given[0], most = 1e9 / builder->kelvins;
    SF_TRY(sf_builder_range(builder, "A", NULL, A, -INFINITY, INFINITY, error));
    SF_TRY(sf_builder_range(builder, "the exponent b", NULL, given[1], -1e3, 1e3, error));
    SF_TRY(sf_builder_range(builder, "the activation energy", NULL, given[2], -most, most, error));
    *rate = (sf_arrhenius){.A = A,
                           .sign = (A > 0) - (A < 0),
                           .exponent = given[1],
                           .activation = given[2] * builder->kelvins};
    return SF_OK;
}

sf_status sf_builder_set_rate(sf_builder *builder, sf_rate_kind kind, const double rate[3],
                              sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    sf_arrhenius made;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    SF_TRY(sf_builder_range(builder, "the kind of rate", NULL, kind, 0, SF_RATE_LOW, error));
    SF_TRY(arrhenius(builder, rate, &made, error));
    if (reaction->has_rate[kind]) {
        return REFUSE("the reaction has this rate already");
    }
    if (kind == SF_RATE_LOW && reaction->type != SF_FALLOFF) {
        return REFUSE("a low-pressure rate (LOW) needs a fall-off reaction, with (+M)");
    }
    if (kind == SF_RATE_REVERSE) {
        /* With A = 0 it only says that there is no way back, which suits every reaction. */
        if (!reaction->reversible && made.A != 0) {
            return REFUSE("a reverse rate (REV) needs a reversible reaction");
        }
        reaction->reversible = made.A != 0;
    }
    reaction->rate[kind] = made;
    reaction->has_rate[kind] = kind != SF_RATE_REVERSE || reaction->reversible;
    return SF_OK;
}

sf_status sf_builder_add_plog(sf_builder *builder, double pressure, const double rate[3],
                              sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    sf_pressure_rate made;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    SF_TRY(arrhenius(builder, rate, &made.rate, error));
    if (!isfinite(pressure) || pressure <= 0 || reaction->has_rate[SF_RATE_LOW] ||
        reaction->efficiency_count || reaction->pressure_count == SF_MOST_PRESSURES) {
        return REFUSE("PLOG needs a positive pressure and a reaction without LOW or efficiencies, "
                      "and may come %d times",
                      SF_MOST_PRESSURES);
    }
    if (reaction->type != SF_ELEMENTARY) {
        sf_builder_warn(builder,
                        "PLOG holds the whole effect of pressure, so the third body is left out");
        reaction->type = SF_ELEMENTARY, reaction->collider = builder->species_count;
    }
    made.log_p = log(pressure) + builder->log_pressure;
    sf_pressure_rate *at =
        sf_builder_grow(builder, reaction->pressures, reaction->pressure_count, sizeof *at);
    if (!at) {
        return SF_OUT_OF_MEMORY(error);
    }
    reaction->pressures = at;
    for (at += reaction->pressure_count++; at > reaction->pressures && at[-1].log_p > made.log_p;
         --at) {
        *at = at[-1];
    }
    *at = made;
    return SF_OK;
}

sf_status sf_builder_set_falloff(sf_builder *builder, sf_broadening form, size_t count,
                                 const double *parameters, sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    if (reaction->type != SF_FALLOFF || reaction->broadening != SF_LINDEMANN) {
        return REFUSE("TROE or SRI may come once, for a fall-off reaction, with (+M)");
    }
    const bool sri = form == SF_SRI;
    if (form == SF_TROE || sri ? count != 3 && count != 4U + sri : form != SF_LINDEMANN || count) {
        return REFUSE("TROE takes 3 or 4 numbers, SRI 3 or 5, and Lindemann's form none");
    }
    double values[5] = {0, 0, 0, sri, 0};
    for (size_t i = 0; i < count; ++i) {
        const double most = i == 0 ? 1e9 : i == 4 ? 1e3 : INFINITY;
        SF_TRY(sf_builder_range(builder, "a parameter", sri ? "SRI" : "TROE", parameters[i],
                                sri && i == 3 ? 1e-300 : -most, most, error));
        values[i] = parameters[i];
    }
    reaction->broadening = form;
    memcpy(reaction->falloff, values, sizeof values);
    return SF_OK;
}

sf_status sf_builder_set_efficiency(sf_builder *builder, const char *species, double efficiency,
                                    sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    size_t k = 0;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    SF_TRY(sf_builder_require(builder, species, &k, error));
    SF_TRY(sf_builder_range(builder, "the efficiency", species, efficiency, 0, 1e6, error));
    if (reaction->type == SF_ELEMENTARY || reaction->collider != builder->species_count) {
        return REFUSE("the efficiency of '%s' needs a reaction with M", species);
    }
    size_t i = 0;
    for (size_t end = reaction->efficiency_count; i < end;) {
        const size_t middle = (i + end) / 2, other = reaction->efficiencies[middle].species;
        if (other == k) {
            return REFUSE("the efficiency of '%s' is given twice", species);
        }
        i = other < k ? middle + 1 : i;
        end = other < k ? end : middle;
    }
    sf_term *all =
        sf_builder_grow(builder, reaction->efficiencies, reaction->efficiency_count, sizeof *all);
    if (!all) {
        return SF_OUT_OF_MEMORY(error);
    }
    memmove(all + i + 1, all + i, (reaction->efficiency_count++ - i) * sizeof *all);
    all[i] = (sf_term){k, efficiency};
    reaction->efficiencies = all;
    return SF_OK;
}

sf_status sf_builder_set_default_efficiency(sf_builder *builder, double efficiency,
                                            sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    SF_TRY(sf_builder_range(builder, "the default efficiency", NULL, efficiency, 0, 1e6, error));
    if (reaction->type == SF_ELEMENTARY || reaction->collider != builder->species_count) {
        return REFUSE("a default efficiency needs a reaction with M");
    }
    reaction->default_efficiency = efficiency;
    return SF_OK;
}

sf_status sf_builder_set_order(sf_builder *builder, bool reverse, const char *species, double order,
                               sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    size_t k = 0;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    SF_TRY(sf_builder_require(builder, species, &k, error));
    SF_TRY(sf_builder_range(builder, "the order", species, order, -60, 60, error));
    if (reverse && !reaction->reversible) {
        return REFUSE("a reverse order (RORD) needs a reversible reaction");
    }
    if (order == 0 && sf_terms_value(reaction->side + reverse, k) == 0) {
        return SF_OK;
    }
    double *entry = sf_terms_entry(reaction->orders + reverse, k);
    if (!entry) {
        return REFUSE("more than %d orders", SF_MOST_TERMS);
    }
    *entry = order;
    return SF_OK;
}

sf_status sf_builder_mark_duplicate(sf_builder *builder, sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    reaction->duplicate = true;
    return SF_OK;
}

sf_status sf_builder_mark_activated(sf_builder *builder, sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    if (reaction->type != SF_FALLOFF) {
        return REFUSE("a chemically activated reaction (HIGH) needs (+M)");
    }
    reaction->activated = true;
    return SF_OK;
}

static void convert(sf_arrhenius *rate, double log_unit) {
    rate->log_A = (rate->A != 0 ? log(fabs(rate->A)) : 0) + log_unit;
}

void sf_reaction_convert(sf_mechanism_reaction *reaction) {
    for (sf_rate_kind kind = SF_RATE_FORWARD; kind <= SF_RATE_LOW; ++kind) {
        if (reaction->has_rate[kind]) {
            convert(reaction->rate + kind, sf_volume_power(reaction, kind) * reaction->log_volume);
        }
    }
    for (size_t i = 0; i < reaction->pressure_count; ++i) {
        convert(&reaction->pressures[i].rate,
                sf_volume_power(reaction, SF_RATE_FORWARD) * reaction->log_volume);
    }
}

double *sf_terms_entry(sf_terms *terms, size_t species) {
    size_t i = sf_terms_find(terms, species);
    if (i == SF_MOST_TERMS) {
        return NULL;
    }
    if (i == terms->count) {
        for (++terms->count; i > 0 && terms->term[i - 1].species > species; --i) {
            terms->term[i] = terms->term[i - 1];
        }
        terms->term[i] = (sf_term){species, 0};
    }
    return &terms->term[i].value;
}
