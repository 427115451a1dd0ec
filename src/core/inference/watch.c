/* Compares a table's settings with what really enters the domain. */
#include "inference/watch.h"

#include "inference/flows.h"
#include "tabulation/table.h"

#include <string.h>

/* A gap that falls below this part of the one before it is closing. */
static const double CLOSING = 0.995;

double sf_listed_fraction(const sf_case *description, const char *text, size_t species) {
    sf_list list = {0};
    double fraction = 0;
    for (size_t i = 0; text && (i > 0 || sf_text_list(text, &list)) && i < list.count; ++i) {
        fraction += sf_case_find(description, list.name[i]) == species ? list.value[i] : 0;
    }
    return fraction;
}

static double gap_of(double a, double b, double absolute, double relative) {
    return fabs(a - b) / (absolute + relative * sf_max(fabs(a), fabs(b)) + 1e-100);
}

double sf_setting_gap(const sf_case *description, const char *name, const char *one,
                      const char *other) {
    double a = 0, b = 0, gap = 0;
    if (sf_text_number(one, &a) && sf_text_number(other, &b)) {
        return *name == 'T'                   ? gap_of(a, b, SF_TOLERATED_KELVINS, 0)
               : strcmp(name, "loading") == 0 ? gap_of(a, b, 0.002, 0.2)
                                              : gap_of(a, b, 0, 0.1);
    }
    for (size_t k = 0; k < description->count; ++k) {
        gap = sf_max(gap, gap_of(sf_listed_fraction(description, one, k),
                                 sf_listed_fraction(description, other, k), 0.002, 0.05));
    }
    return gap;
}

typedef struct {
    sf_case *description;
    const sf_settings *settings;
    const sf_table *table;
    bool last;
} check;

static void compare(const check *at, sf_watch *watch, const char *name, const sf_value *observed,
                    const char *what) {
    const char *used = sf_settings_get(at->settings, name);
    if (!used || watch->reported) {
        return;
    }
    const double before = watch->gap;
    watch->gap = sf_setting_gap(at->description, name, used, observed->text);
    if (watch->gap > 1 && (at->last || (before > 1 && watch->gap > CLOSING * before))) {
        watch->reported = true;
        sf_case_warn(at->description,
                     "the table is for '%s', but %s. If it stays so, set '%s' in "
                     "sprayFlameletCoeffs",
                     sf_value_entry(name, used).text, what,
                     sf_value_entry(name, observed->text).text);
    }
}

/* A mechanism may lack an inert gas of the case, such as argon. The table's own stands for it. */
static sf_value composition_of(const check *at, const double *Y) {
    sf_case *description = at->description;
    double *own = memmove(description->mixed.Y, Y, description->count * sizeof *Y);
    for (size_t k = 0; at->table->origin.mechanism && description->inert < description->count &&
                       k < description->count;
         ++k) {
        if (k != description->inert && description->species[k].flammability == SF_SPENT &&
            sf_table_variable_index(at->table, description->species[k].name) ==
                at->table->grid.variables) {
            own[description->inert] += own[k], own[k] = 0;
        }
    }
    return sf_value_composition(description, own);
}

static void keep_if_used(const check *at, const char *name, sf_value other, sf_value *observed) {
    const char *used = sf_settings_get(at->settings, name);
    if (used && sf_setting_gap(at->description, name, used, other.text) <= 1) {
        *observed = other;
    }
}

/* A stream may be the mean of its inlets, or the one of them that feeds the flame. */
static void compare_stream(const check *at, sf_patch_role role, const char *composition,
                           const char *temperature) {
    sf_case *description = at->description;
    const sf_inflow *gas = sf_case_mix(description, role, true);
    if (gas->mass_flow <= 0) {
        return;
    }
    sf_value what = {""}, T = sf_value_number(gas->T, 4), Y = composition_of(at, gas->Y);
    SF_EACH(const sf_patch, patch, description->patches) {
        if (patch->role == role && patch->observed.mass_flow > 0) {
            keep_if_used(at, composition, composition_of(at, patch->observed.Y), &Y);
            keep_if_used(at, temperature, sf_value_number(patch->observed.T, 4), &T);
        }
    }
    sf_text_append(what.text, sizeof what.text, "the gas that enters through %s differs",
                   sf_value_patches(description, role).text);
    compare(at, description->watch.Y + role, composition, &Y, what.text);
    compare(at, description->watch.T + role, temperature, &T, what.text);
}

void sf_case_observe_spray(sf_case *description, double from, double to, const double *mass) {
    double fuel = 0;
    SF_EACH(const sf_injector, injector, description->injectors) {
        fuel += *mass++ * sf_case_fuel_in(description, injector->Y);
    }
    const double time = sf_case_spraying_time(description, from, to);
    if (time > 0 || (fuel > 0 && to > from)) {
        description->watch.liquid_flow = fuel / (time > 0 ? time : to - from);
    } else {
        description->watch.gas_flow = description->watch.gas_samples = 0;
    }
}

static void compare_loading(const check *at) {
    sf_case *description = at->description;
    const sf_inflow *gas = sf_case_mix(description, SF_CARRIER_PATCH, true);
    description->watch.gas_flow += gas->mass_flow;
    description->watch.gas_samples += gas->area > 0;
    if (description->watch.liquid_flow >= 0 && description->watch.gas_flow > 0) {
        const sf_value observed =
            sf_value_number(description->watch.liquid_flow * description->watch.gas_samples /
                                description->watch.gas_flow,
                            2);
        compare(at, &description->watch.loading, "loading", &observed,
                "the injectors give another mass of liquid fuel per mass of carrier gas");
        description->watch.liquid_flow = -1;
        description->watch.gas_flow = description->watch.gas_samples = 0;
    }
}

static void compare_pressure(sf_case *description, const sf_table *table, double p) {
    const size_t a = sf_table_axis_index(table, "pressure");
    const sf_axis_nodes *axis = a < table->grid.axes ? table->grid.axis + a : NULL;
    const double low = axis ? axis->node[0] : table->origin.streams.pressure,
                 high = axis ? axis->node[axis->size - 1] : low, slack = axis ? 0.02 : 0.1;
    if (description->watch.p.reported || (p >= (1 - slack) * low && p <= (1 + slack) * high)) {
        return;
    }
    description->watch.p.reported = true;
    if (axis) {
        sf_case_warn(description,
                     "the table is for 'pressureRange (%g %g);', but the mean pressure is %.3g Pa. "
                     "Its nearer end is used; widen it in sprayFlameletCoeffs",
                     low, high, p);
    } else {
        sf_case_warn(description,
                     "the table is for 'p %g;', but the mean pressure differs by more than 10 %%. "
                     "If it stays so, set 'p %s;' in sprayFlameletCoeffs. If it varies, set "
                     "'pressureRange (min max);'",
                     low, sf_value_number(p, 3).text);
    }
}

/* Beyond its gases, a table has the parts of a blended fuel, and minor species. */
static bool is_burnt(const sf_case *description, const sf_table *table, size_t k) {
    const size_t v = sf_grid_find(&table->grid, description->species[k].name);
    return sf_case_is_fuel(description, k) ||
           (v > table->origin.streams.mixture.count && v < table->grid.variables);
}

/* The greatest mass fraction of a species in what has been described as entering. */
static double entering(const sf_case *description, size_t k) {
    double most = 0;
    SF_EACH(const sf_patch, patch, description->patches) {
        most = sf_max(most, patch->inlet ? patch->typical->Y[k] : 0);
    }
    SF_EACH(const sf_injector, injector, description->injectors) {
        most = sf_max(most, injector->Y[k]);
    }
    return most;
}

static void find_unburnt_fuels(sf_case *description, const sf_settings *settings,
                               const sf_table *table, const double *greatest) {
    for (size_t k = 0; k < description->count; ++k) {
        sf_case_species *species = description->species + k;
        const double most = sf_max(entering(description, k), greatest[k]);
        if (species->flammability != SF_SPENT && most > SF_TRACE && !species->reported &&
            !is_burnt(description, table, k)) {
            species->reported = true;
            sf_case_warn(
                description,
                "%s will not burn: it crosses the flame as an inert gas, and its heat is "
                "not released. Its mass fraction reaches %.3f, and the table's fuel is %s. "
                "%s 'species %s;'",
                species->name, most, description->fuel_name,
                sf_settings_get(settings, "mechanism")
                    ? "To burn it too, set"
                    : "To burn it too, name a mechanism that has it, and set",
                species->name);
        }
    }
}

bool sf_case_due(sf_case *description, long step, bool written) {
    const long interval = 20, since = step - description->checked_step;
    const bool due = !description->checked || since >= interval || (written && since != 0);
    description->checked = true;
    description->checked_step = due ? step : description->checked_step;
    return due;
}

void sf_case_check(sf_case *description, const sf_settings *settings, const sf_table *table,
                   double p, const double *greatest, bool last) {
    const check at = {description, settings, table, last};
    find_unburnt_fuels(description, settings, table, greatest);
    compare_pressure(description, table, p);
    compare_stream(&at, SF_CARRIER_PATCH, "fuelStream", "TFuel");
    compare_stream(&at, SF_OXIDISER_PATCH, "oxidiser", "TOxidiser");
    compare_loading(&at);
    SF_EACH(sf_patch, patch, description->patches) {
        patch->observed.area = patch->observed.mass_flow = 0;
    }
}
