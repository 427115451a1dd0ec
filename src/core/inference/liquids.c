#include "inference/liquids.h"

#include "base/error.h"
#include "spray/blend.h"

/* An inlet is a stream of a fuel above this mass fraction, unless it holds more of the products. */
static const double SECOND_FUEL = 0.01;

/* The greatest mass fraction of a species in any droplet. A solid gives gases, and has none. */
static double most_in_droplets(const sf_case *description, size_t k) {
    double most = 0;
    SF_EACH(const sf_injector, injector, description->injectors) {
        const bool liquid = injector->droplets > 0 || injector->mass_flow + injector->loading > 0;
        most = sf_max(most, liquid ? injector->Y[k] : 0);
    }
    return most;
}

static bool is_liquid_fuel(const sf_case *description, size_t k) {
    return description->species[k].flammability == SF_BURNS &&
           most_in_droplets(description, k) > SF_TRACE;
}

void sf_case_find_parts(sf_case *description) {
    size_t count = 0;
    for (size_t k = 0; k < description->count; ++k) {
        count += is_liquid_fuel(description, k);
    }
    for (size_t k = 0; count > 1 && k < description->count; ++k) {
        sf_case_species *species = description->species + k;
        species->part =
            is_liquid_fuel(description, description->fuel) && is_liquid_fuel(description, k);
        species->rival = species->rival && !species->part;
    }
}

sf_status sf_case_name_parts(sf_case *description, const char *fuel, sf_error *error) {
    sf_list list;
    double most = 0;
    SF_TRY(sf_fuel_list(fuel, &list, error));
    for (size_t i = 0; i < list.count; ++i) {
        const size_t k = sf_case_find(description, list.name[i]);
        if (k == description->count) {
            sf_value names = {""};
            for (size_t j = 0; j < description->count; ++j) {
                sf_text_append(names.text, sizeof names.text, " %s", description->species[j].name);
            }
            return SF_REFUSE(error, "fuel", "fuel has '%s'; allowed are the case's species:%s",
                             list.name[i], names.text);
        }
        description->species[k].part = true;
        description->fuel = list.value[i] > most ? k : description->fuel;
        most = sf_max(most, list.value[i]);
    }
    description->fuel_name = description->species[description->fuel].name;
    return SF_OK;
}

bool sf_case_has_parts(const sf_case *description) {
    return description->species[description->fuel].part;
}

sf_value sf_case_fuel_value(sf_case *description) {
    sf_value value = {""};
    if (!sf_case_has_parts(description)) {
        sf_text_append(value.text, sizeof value.text, "%s", description->fuel_name);
        return value;
    }
    double *Y = description->mixed.Y, sum = 0;
    for (size_t k = 0; k < description->count; ++k) {
        Y[k] = 0;
        SF_EACH(const sf_injector, injector,
                description->species[k].part ? description->injectors : NULL) {
            Y[k] += sf_injector_weight(description, injector) * injector->Y[k] /
                    sf_max(sf_case_fuel_in(description, injector->Y), 1e-100);
        }
        sum += Y[k];
    }
    /* Every part stays in the list, however little of it one injector gives. */
    for (size_t k = 0; k < description->count; ++k) {
        Y[k] = description->species[k].part ? sf_max(Y[k] / sum, 0.1 * SF_TRACE) : 0;
    }
    return sf_value_composition(description, Y);
}

static sf_status check_inlet(const sf_case *description, const sf_patch *patch, sf_error *error) {
    const double *Y = patch->typical->Y,
                 burnt = sf_case_fraction(description, Y, sf_case_find(description, "H2O")) +
                         sf_case_fraction(description, Y, sf_case_find(description, "CO2"));
    for (size_t k = 0; k < description->count; ++k) {
        const sf_case_species *species = description->species + k;
        if (species->flammability == SF_BURNS && !sf_case_is_fuel(description, k) &&
            Y[k] > sf_max(SECOND_FUEL, burnt)) {
            return SF_REFUSE(error, "fuel",
                             "fuel is missing, and cannot be inferred: there are two fuel streams, "
                             "the spray of %s and the %s of inlet %.200s. A table has one. Give a "
                             "pilot's inlet its burnt gas instead, or name the fuel that the table "
                             "is for, as in 'fuel %s;'. Fuel that is premixed with the air needs a "
                             "mechanism and 'progress transported'",
                             description->fuel_name, species->name, patch->name,
                             description->fuel_name);
        }
    }
    return SF_OK;
}

sf_status sf_case_check_streams(const sf_case *description, bool finite_rates, sf_error *error) {
    SF_EACH(const sf_patch, patch,
            most_in_droplets(description, description->fuel) > 0 ? description->patches : NULL) {
        /* With a mechanism, another fuel may be mixed with the air, or with the spray's vapour. */
        const bool mixed = patch->role == SF_OXIDISER_PATCH ||
                           (patch->role == SF_CARRIER_PATCH &&
                            sf_case_fuel_in(description, patch->typical->Y) > SF_TRACE);
        if (patch->inlet && !(finite_rates && mixed)) {
            SF_TRY(check_inlet(description, patch, error));
        }
    }
    return SF_OK;
}
