#include "tabulation/accuracy.h"

#include "base/text.h"

/* An error is large above this fraction of its quantity's range. */
static const double LARGE = 0.1;

/* A species below this mass fraction is absent, and an error beside it means nothing. */
static const double TRACE = 1e-12;

/* A rate below this [1/s], or its integral [kg/m2/s], is that of a flamelet that only mixes. */
static const double SLOWEST[SF_RATE_ERRORS] = {1, 1e-4};

/* So many are named in a warning, which must leave room for the advice. */
enum { MOST_NAMED = 3 };

/* The sources burn a cell until it has as little left to burn as the looked-up state. So an error
 * in that remainder is one in the heat released. */
void sf_accuracy_add_heat(const sf_table *table, double *values) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    values[table->grid.variables] =
        mixture->heat_of_combustion *
        sf_max(sf_mixture_unburnt(mixture, values + table->schema.of[SF_FUEL_LEFT]), 0);
}

static void add(const sf_worst *one, bool first, sf_worst *all) {
    const double low = first ? one->low : sf_min(one->low, all->low),
                 high = first ? one->high : sf_max(one->high, all->high);
    *all = first || one->error > all->error ? *one : *all;
    all->low = low;
    all->high = high;
}

void sf_accuracy_compare(const sf_table *table, sf_member flamelet, const double *exact,
                         const double *found, sf_accuracy *accuracy) {
    const sf_mixture *mixture = &table->origin.streams.mixture;
    const double released = mixture->heat_of_combustion * sf_mixture_burnt(mixture, exact + 1);
    for (size_t q = 0; q <= table->grid.variables; ++q) {
        /* Temperature counts from its least value, and the heat includes what has been released. */
        const sf_worst one = {fabs(found[q] - exact[q]), flamelet, q == 0 ? exact[q] : 0,
                              exact[q] + (q == table->grid.variables ? released : 0)};
        add(&one, accuracy->samples == 0, accuracy->of + q);
    }
    ++accuracy->samples;
}

void sf_accuracy_add_rate(size_t kind, sf_member flamelet, double error, double scale,
                          sf_accuracy *accuracy) {
    sf_worst *worst = accuracy->rate + kind;
    if (scale > SLOWEST[kind] && error * worst->high >= worst->error * scale) {
        *worst = (sf_worst){error, flamelet, 0, scale};
    }
}

void sf_accuracy_merge(const sf_table *table, const sf_accuracy *part, sf_accuracy *accuracy) {
    for (size_t q = 0; part->samples > 0 && q <= table->grid.variables; ++q) {
        add(part->of + q, accuracy->samples == 0, accuracy->of + q);
    }
    accuracy->samples += part->samples;
}

/* Lists the quantities whose errors are large, the largest first. Returns how many there are. */
static size_t list_large(const sf_table *table, size_t *large) {
    size_t count = 0;
    for (size_t q = 0; q <= table->grid.variables; ++q) {
        /* The heat release stands for the fuel and the oxygen that are left. */
        const bool repeated = table->schema.role[q] >= SF_ROLE_EQUIVALENT;
        if (!repeated && table->worst[q].relative > LARGE &&
            (q > 0 || table->worst[q].error > table->tolerance)) {
            size_t at = count++;
            for (; at > 0 && table->worst[large[at - 1]].relative < table->worst[q].relative;
                 --at) {
                large[at] = large[at - 1];
            }
            large[at] = q;
        }
    }
    return count;
}

static void name_large(const sf_table *table, const size_t *large, size_t count, char *text,
                       size_t size) {
    for (size_t i = 0; i < count && i < MOST_NAMED; ++i) {
        const size_t q = large[i];
        sf_text_append(text, size, "%s%.16s by %.0f %s", i ? ", " : "",
                       q < table->grid.variables ? table->grid.variable[q].name
                                                 : "the heat release",
                       q ? 100 * table->worst[q].relative : table->worst[q].error, q ? "%" : "K");
    }
    if (count > MOST_NAMED) {
        sf_text_append(text, size, ", and %zu others", count - MOST_NAMED);
    }
}

static const char *advice(const sf_table *table, const sf_worst *worst, double nominal_loading) {
    if (sf_table_has_progress(table)) {
        return "A higher refinement lowers the part of them that interpolation causes, but not "
               "that of flamelets which differ at one progress";
    }
    if (table->origin.mechanism && table->grid.axes > SF_COMMON_AXES && nominal_loading == 0) {
        return "Steady flamelets jump at extinction, which each pressure and enthalpy has at its "
               "own chi. If burning cells mix so fast, use 'progress transported'";
    }
    if (nominal_loading > 0 && worst->of.strain > table->overlap_strain) {
        return table->extinction > 0 ? "Flamelets overlap there as they near extinction, and more "
                                       "nodes do not help: check that few burning cells mix so fast"
                                     : "Flamelets overlap there, and more nodes do not help: lower "
                                       "strainMax if the case allows";
    }
    return worst->of.loading > nominal_loading
               ? "Lower loadingMax if the case allows, or else lower tolerance or raise refinement"
               : "Lower tolerance or raise refinement";
}

static void warn(const sf_accuracy *accuracy, double nominal_loading, sf_table *table) {
    size_t large[SF_MOST_QUANTITIES];
    const size_t count = list_large(table, large);
    if (count == 0) {
        return;
    }
    char names[128] = "";
    name_large(table, large, count, names, sizeof names);
    const sf_worst *worst = accuracy->of + large[0];
    sf_table_warn(
        table,
        "large errors: the table misses %s. The largest is %sat strain %s 1/s and loading "
        "%s. %s. Do not rely on these quantities in such flames",
        names, worst->of.kind == SF_TEST_IGNITING ? "during ignition, " : "",
        sf_text_rounded(worst->of.strain, 3).text, sf_text_rounded(worst->of.loading, 3).text,
        advice(table, worst, nominal_loading));
}

/* The rate is so steep in the progress that a flame makes up for an error at one point. */
static void warn_of_rate(const sf_worst *worst, sf_table *table) {
    const double relative = table->worst_rate[SF_RATE_INTEGRAL].relative;
    if (relative > LARGE) {
        sf_table_warn(table,
                      "the rate of progress, integrated across the flamelet of strain %s 1/s and "
                      "loading %s, is missed by %.0f %%. Such a flame settles at another progress, "
                      "so its radicals and its extinction are less sure than the other errors say",
                      sf_text_rounded(worst->of.strain, 3).text,
                      sf_text_rounded(worst->of.loading, 3).text, 100 * relative);
    }
}

void sf_accuracy_report(const sf_accuracy *accuracy, double nominal_loading, sf_table *table) {
    for (size_t q = 0; q <= table->grid.variables; ++q) {
        const sf_worst *worst = accuracy->of + q;
        /* Refinement also asks for the temperature without a Z. */
        const double error = q ? worst->error : table->overall_error,
                     range = worst->high - worst->low;
        table->worst[q].error = error;
        table->worst[q].relative = range > TRACE ? sf_min(error / range, 1e6) : 0;
    }
    table->has_worst = accuracy->samples > 0;
    for (size_t r = 0; r < SF_RATE_ERRORS; ++r) {
        const sf_worst *worst = accuracy->rate + r;
        table->worst_rate[r] = (sf_miss){sf_min(worst->error, 1e11),
                                         sf_min(worst->error / (worst->high + 1e-100), 1e6)};
    }
    table->has_worst_rate = accuracy->rate[SF_RATE_AT_POINT].high > 0;
    warn_of_rate(accuracy->rate + SF_RATE_INTEGRAL, table);
    warn(accuracy, nominal_loading, table);
}
