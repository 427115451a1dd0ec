#include "closure/composition.h"

#include "tabulation/enthalpy.h"

#include <string.h>

/* Heat capacities are taken as straight lines between these temperatures. */
static const double COOL = 300, HOT = 2200;

static sf_part *add_part(sf_composition *of, size_t variable) {
    sf_part *part = memset(of->part + of->count++, 0, sizeof *part);
    part->variable = variable;
    return part;
}

static void set_heat(const sf_mixture *mixture, double formation, sf_part *part) {
    part->yield[SF_FUEL] = 0;
    part->heat = formation;
    for (size_t g = SF_O2; g < mixture->count; ++g) {
        part->heat -= part->yield[g] * mixture->gas[g].formation;
    }
}

static void add_minor(sf_composition *of, size_t e) {
    const sf_minor *minor = of->table->origin.minor + e;
    sf_part *part = add_part(of, 1 + of->gases + e);
    part->minor = of->has_minors = true;
    for (size_t g = 0; g < of->gases; ++g) {
        part->equivalent[g] = minor->equivalent[g];
        part->yield[g] = minor->equivalent[g] + minor->equivalent[SF_FUEL] * of->mixture->yield[g];
    }
    set_heat(of->mixture, minor->formation, part);
}

/* With finite rates a blend's gases are minor species. Its vapours never are: distillation sets
 * their proportions cell by cell. */
static void add_component(sf_composition *of, const double *const *Y, const sf_component *own) {
    const size_t variable = sf_grid_find(&of->table->grid, own->name);
    if (variable == of->table->grid.variables || !Y[variable]) {
        return;
    }
    const char *fuel = sf_table_setting(of->table, "fuel");
    const bool vapour = (fuel && sf_text_list(fuel, &(sf_list){0})) ||
                        sf_blend_is_dual(&of->table->origin.streams.blend);
    size_t j = 0;
    for (; j < of->count && of->part[j].variable != variable; ++j) {
    }
    sf_part *part = j < of->count ? of->part + j : add_part(of, variable);
    double yield[SF_MOST_SPECIES];
    sf_mixture_yields(of->mixture, own->atoms, yield);
    part->share = own->fraction;
    part->worth = yield[SF_O2] / of->mixture->yield[SF_O2];
    if (vapour || !part->minor) {
        part->minor = false;
        memset(part->equivalent, 0, sizeof part->equivalent);
        part->equivalent[SF_FUEL] = part->worth;
        memcpy(part->yield, yield, of->gases * sizeof *yield);
        set_heat(of->mixture, own->formation, part);
    }
}

static double dot(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Unburnt gas lies in the plane of the oxidiser and the fuel. False if burning does not leave that
 * plane, or if the carrier lies outside it. */
static bool find_balance(sf_composition *of, size_t inert, const double *fuel) {
    const sf_streams *streams = &of->table->origin.streams;
    const double *Y[] = {streams->oxidiser.Y, fuel, streams->carrier.Y, of->mixture->yield};
    double at[4][3], normal[3];
    for (size_t k = 0; k < 4; ++k) {
        at[k][0] = Y[k][SF_FUEL], at[k][1] = Y[k][SF_O2], at[k][2] = Y[k][inert];
    }
    for (size_t k = 0; k < 3; ++k) {
        normal[k] =
            at[0][(k + 1) % 3] * at[1][(k + 2) % 3] - at[0][(k + 2) % 3] * at[1][(k + 1) % 3];
    }
    const double size = sqrt(dot(normal, normal)), burning = dot(normal, at[3]);
    if (size < 1e-3 || fabs(burning) < 0.1 * size || fabs(dot(normal, at[2])) > 1e-6 * size) {
        return false;
    }
    of->inert = inert;
    for (size_t k = 0; k < 3; ++k) {
        of->balance[k] = normal[k] / burning;
    }
    return true;
}

static void describe_streams(sf_composition *of, const double *const *Y) {
    const sf_streams *streams = &of->table->origin.streams;
    const double vapour[SF_MOST_SPECIES] = {1}, *carrier = streams->carrier.Y;
    size_t inert = 0;
    double most = 0;
    for (size_t g = 0; g < of->gases; ++g) {
        of->cool[g] = sf_gas_linear(of->mixture->gas + g, sf_gas_locate(COOL), SF_HEAT_CAPACITY);
        of->hot[g] = sf_gas_linear(of->mixture->gas + g, sf_gas_locate(HOT), SF_HEAT_CAPACITY);
        if (g > SF_O2 && Y[1 + g] && !sf_is_product(of->mixture, g) &&
            streams->oxidiser.Y[g] > most) {
            inert = g, most = streams->oxidiser.Y[g];
        }
    }
    of->inert = 0;
    if (inert && !find_balance(of, inert, vapour) && of->table->grid.axis[SF_AXIS_Z].size == 1) {
        find_balance(of, inert, carrier);
    }
    of->per_Z = 1 / sf_max(sf_Z_of(of->table->scale, carrier[SF_FUEL], carrier[SF_O2]), 1e-9);
}

void sf_composition_describe(const sf_table *table, const double *const *Y, sf_composition *of) {
    const sf_streams *streams = &table->origin.streams;
    of->table = table, of->mixture = &streams->mixture, of->gases = streams->mixture.count;
    of->count = 0, of->has_minors = of->by_fuel = false;
    for (size_t e = 0; e < table->origin.minors; ++e) {
        if (Y[1 + of->gases + e]) {
            add_minor(of, e);
        }
    }
    if (Y[1 + SF_FUEL]) {
        sf_part *fuel = add_part(of, 1 + SF_FUEL);
        fuel->share = fuel->worth = fuel->equivalent[SF_FUEL] = 1;
        memcpy(fuel->yield, of->mixture->yield, sizeof fuel->yield);
        set_heat(of->mixture, of->mixture->gas[SF_FUEL].formation, fuel);
    }
    for (size_t c = 0; !Y[1 + SF_FUEL] && c < streams->blend.count; ++c) {
        add_component(of, Y, streams->blend.component + c);
    }
    describe_streams(of, Y);
}

double sf_composition_brought(const sf_composition *of, const double *gas, size_t g) {
    const sf_streams *streams = &of->table->origin.streams;
    const double Z = sf_Z_of(of->table->scale, gas[SF_FUEL], gas[SF_O2]);
    return sf_blend(streams->oxidiser.Y[g], streams->carrier.Y[g], sf_clip(Z * of->per_Z, 0, 1));
}

/* Each product measures it, and so does the oxygen that is missing beside the inert gas. One
 * undeclared gas raises one of these, so the median of three is right, and the lesser of two.
 * Two fuels make their products in other proportions, and only the bound oxygen measures both. */
double sf_composition_burnt(const sf_composition *of, const double *gas) {
    if (sf_blend_is_dual(&of->table->origin.streams.blend)) {
        double made[SF_MOST_SPECIES];
        for (size_t g = 0; g < of->gases; ++g) {
            made[g] = gas[g] - sf_composition_brought(of, gas, g);
        }
        return sf_max(sf_mixture_burnt_by_oxygen(of->mixture, made), 0);
    }
    double least = HUGE_VAL, second = HUGE_VAL;
    size_t count = 0;
    for (size_t g = SF_O2 + 1; g < of->gases; ++g) {
        if (g == of->inert || sf_is_product(of->mixture, g)) {
            const double burnt =
                g == of->inert
                    ? dot(of->balance, (double[]){gas[SF_FUEL], gas[SF_O2], gas[g]})
                    : (gas[g] - sf_composition_brought(of, gas, g)) / of->mixture->yield[g];
            second = sf_min(second, sf_max(least, burnt));
            least = sf_min(least, burnt);
            ++count;
        }
    }
    return count == 0 ? 0 : sf_max(count > 2 ? second : least, 0);
}

double sf_composition_capacity(const sf_composition *of, const double *gas, double T) {
    const double hot = sf_clip((T - COOL) * (1 / (HOT - COOL)), 0, 1);
    double capacity = 0;
    for (size_t g = 0; g < of->gases; ++g) {
        capacity += sf_max(gas[g], 0) * sf_blend(of->cool[g], of->hot[g], hot);
    }
    return capacity;
}

void sf_composition_share(const sf_composition *of, double amount, const double *weight,
                          double *parts) {
    double own[SF_MOST_PARTS], worth = 1e-200;
    for (size_t j = 0; j < of->count; ++j) {
        own[j] =
            (weight && !of->part[j].minor ? sf_max(weight[j], 0) : 0) + 1e-100 * of->part[j].share;
        worth += own[j] * of->part[j].worth;
    }
    for (size_t j = 0; j < of->count; ++j) {
        parts[j] += amount * (own[j] / worth);
    }
}

double sf_composition_complete(const sf_composition *of, const double *parts, double *const *change,
                               size_t i) {
    double heat = 0;
    for (size_t g = SF_O2; g < of->gases; ++g) {
        double sum = 0;
        for (size_t j = 0; j < of->count; ++j) {
            sum -= parts[j] * of->part[j].yield[g];
        }
        if (change[1 + g]) {
            change[1 + g][i] = sum;
        }
    }
    for (size_t j = 0; j < of->count; ++j) {
        heat -= parts[j] * of->part[j].heat;
        if (change[of->part[j].variable]) {
            change[of->part[j].variable][i] = parts[j];
        }
    }
    return heat;
}
