#include "tabulation/plan.h"

#include "base/error.h"
#include "tabulation/pdf.h"

#include <string.h>

/* Where flamelets overlap, no refinement helps, so it must stop somewhere: at `usual` nodes for a
 * tolerance of 5 K, at `most` for any, and at intervals of this fraction of the range. */
static const struct {
    double usual, most, narrowest;
} limits[SF_PLAN_LISTS] = {[SF_PLAN_S] = {128, SF_MOST_NODES, 2e-4},
                           [SF_PLAN_VARIANCE] = {24, 48, 4e-3},
                           [SF_PLAN_CHI] = {32, 64, 2e-3},
                           [SF_PLAN_Z] = {80, 160, 2e-4},
                           [SF_PLAN_STRAIN] = {40, SF_MOST_STRAINS, 4e-3},
                           [SF_PLAN_LOADING] = {9, 32, 4e-3}};

static size_t scaled(double refinement, double count) { return (size_t)ceil(refinement * count); }

/* Goes on to `end`, with so many nodes for each factor of 2. */
static void extend(sf_nodes *strains, double end, double density) {
    const double start = strains->at[strains->count - 1];
    const size_t steps = end > 1.009 * start ? scaled(density, log2(end / start)) : 0;
    for (size_t j = 1; j <= steps; ++j) {
        strains->at[strains->count++] = start * pow(end / start, (double)j / (double)steps);
    }
}

void sf_plan_extinction(const sf_input *input, double nominal, double highest, sf_plan *plan) {
    sf_nodes *strains = plan->list + SF_PLAN_STRAIN;
    const double refinement = input->refinement, last = 0.995 * nominal,
                 first_cold = 1.05 * nominal;
    const double given = input->strainMax;
    const double high = SF_GIVEN(input, strainMax)
                            ? given
                            : 2 * sf_max(highest > 0 ? highest : given / 2, strains->at[0]);
    strains->count = 1;
    if (last > 1.01 * strains->at[0] && nominal < high) {
        extend(strains, last, refinement);
        plan->last_burning = strains->at[strains->count - 1];
        strains->at[strains->count++] = first_cold;
    }
    extend(strains, high, refinement);
    plan->first_strains = *strains;
}

sf_status sf_plan_flamelets(const sf_input *input, sf_plan *plan, sf_error *error) {
    const bool finite = SF_GIVEN(input, mechanism);
    const double low = input->strainMin;
    const double high =
        finite && !SF_GIVEN(input, strainMax) ? sf_max(2000, 2 * low) : input->strainMax;
    const double loading = input->loading;
    const double most = SF_VALUE_OR(input, loadingMax, 3 * loading);
    const double refinement = input->refinement;
    if (high < 1.01 * low) {
        return SF_REFUSE(error, SF_GIVEN(input, strainMax) ? "strainMax" : "strainMin",
                         "strainMax is %g and strainMin is %g; strainMax must be the greater, by "
                         "at least 1 %%",
                         high, low);
    }
    if (most < loading || (loading == 0 && most > 0)) {
        return SF_REFUSE(error, "loadingMax",
                         "loadingMax is %g; allowed: at least loading, %g, and 0 if that is 0",
                         most, loading);
    }
    /* Without droplets, an infinitely fast flame is the same at every strain. */
    sf_nodes *strains = plan->list + SF_PLAN_STRAIN, *loadings = plan->list + SF_PLAN_LOADING;
    *strains = (sf_nodes){1, {low}};
    if (loading > 0 || finite) {
        extend(strains, high, refinement);
    }
    const size_t below = loading == 0 ? 0 : scaled(refinement, 3);
    const size_t above =
        most > 1.001 * loading
            ? (size_t)sf_min(ceil(refinement * log2(most / sf_max(loading, 1e-9))), 16)
            : 0;
    loadings->count = below + 1 + above;
    for (size_t k = 1; k <= below; ++k) {
        loadings->at[k] = loading * pow((double)k / (double)below, 1.5);
    }
    for (size_t k = 1; k <= above; ++k) {
        const double weight = (double)k / (double)above;
        loadings->at[below + k] = pow(loading, 1 - weight) * pow(most, weight);
    }
    plan->nominal_loading = loading;
    plan->first_strains = *strains;
    return SF_OK;
}

/* Droplets that cross the mixing layer put their flame at very small s, so their nodes crowd there.
 */
static void plan_s(double refinement, double flame, double crowding, sf_nodes *s) {
    flame = flame > 0.005 && flame < 0.9 ? flame : 0.3;
    const size_t lean = scaled(refinement, 20 * sqrt(crowding)), rich = scaled(refinement, 36);
    s->count = 1;
    for (size_t i = 1; i < lean + rich; ++i) {
        const double t = ((double)i - (double)lean) / (double)rich;
        s->at[s->count] = i <= lean
                              ? flame * pow((double)i / (double)lean, crowding)
                              : sf_blend(flame, 1, sf_blend(0.5 - 0.5 * cos(M_PI * t), t, 0.15));
        s->count += s->at[s->count] - s->at[s->count - 1] > 0.25 * limits[SF_PLAN_S].narrowest;
    }
    s->at[s->count++] = 1;
}

static void plan_Z(double refinement, const sf_table *table, sf_nodes *Z) {
    const double Z_flame = table->scale.flame, Z_vapour = sf_Z_of(table->scale, 1, 0);
    const size_t lean = scaled(refinement, 16), rich = scaled(refinement, 28);
    for (size_t i = 1; i <= lean + rich; ++i) {
        Z->at[i] =
            Z_flame * (i <= lean ? (double)i / (double)lean
                                 : pow(Z_vapour / Z_flame, (double)(i - lean) / (double)rich));
    }
    /* The carrier is a kink too: anything leaner has been mixed with oxidiser, and has burnt. */
    const double *carrier = table->origin.streams.carrier.Y;
    const double Z_carrier = sf_Z_of(table->scale, carrier[SF_FUEL], carrier[SF_O2]);
    for (size_t i = lean + 1; i < lean + rich && Z_carrier > 1.01 * Z_flame; ++i) {
        if (Z_carrier < 0.5 * (Z->at[i] + Z->at[i + 1])) {
            Z->at[i] = Z_carrier;
            break;
        }
    }
    /* A very lean oxidiser leaves room for fewer nodes. */
    Z->count = 1;
    for (size_t i = 1; i <= lean + rich; ++i) {
        if (Z->at[i] - Z->at[Z->count - 1] > 2 * SF_AXIS_NARROWEST * Z_vapour) {
            Z->at[Z->count++] = Z->at[i];
        }
    }
}

/* Both s and Z have a node on the flame, where the profiles have their kink. */
void sf_plan_nodes(const sf_input *input, const sf_table *table, double flame, sf_plan *plan) {
    const double refinement = input->refinement;
    const bool spray = plan->nominal_loading > 0;
    plan_s(refinement, flame, spray ? 2 : 1, plan->list + SF_PLAN_S);
    plan->list[SF_PLAN_Z].count = 1;
    if (spray) {
        plan_Z(refinement, table, plan->list + SF_PLAN_Z);
    }
    sf_nodes *chi = plan->list + SF_PLAN_CHI;
    for (; chi->count < plan->list[SF_PLAN_STRAIN].count; ++chi->count) {
        chi->at[chi->count] = log(plan->list[SF_PLAN_STRAIN].at[chi->count]);
    }
    /* Small variances already round off the peak, so their nodes are closer. */
    sf_nodes *variance = plan->list + SF_PLAN_VARIANCE;
    variance->count = 1 + (input->variance == SF_VARIANCE_NONE ? 0 : scaled(refinement, 11));
    for (size_t i = 1; i < variance->count; ++i) {
        variance->at[i] = sf_max(pow((double)i / (double)(variance->count - 1), 1.5),
                                 sqrt(SF_PDF_LEAST_SEGREGATION));
    }
}

double sf_plan_middle(const sf_plan *plan, size_t list, size_t interval) {
    const double *ends = plan->list[list].at + interval;
    return list == SF_PLAN_STRAIN ? sqrt(ends[0] * ends[1]) : 0.5 * (ends[0] + ends[1]);
}

double sf_plan_place(const sf_plan *plan, size_t list, size_t place) {
    return place % 2 ? sf_plan_middle(plan, list, place / 2) : plan->list[list].at[place / 2];
}

static size_t find(const sf_nodes *nodes, double value) {
    size_t i = 0;
    while (i < nodes->count && nodes->at[i] != value) {
        ++i;
    }
    return i;
}

size_t sf_plan_nominal(const sf_plan *plan) {
    return find(plan->list + SF_PLAN_LOADING, plan->nominal_loading);
}

size_t sf_plan_anchor(const sf_plan *plan) {
    return find(plan->list + SF_PLAN_STRAIN, plan->last_burning);
}

bool sf_plan_is_check(const sf_plan *plan, size_t j, size_t k) {
    return j % 2 ? k == 2 * sf_plan_nominal(plan)
                 : k % 2 && find(&plan->first_strains, plan->list[SF_PLAN_STRAIN].at[j / 2]) <
                                plan->first_strains.count;
}

static bool can_halve(const sf_nodes *nodes, size_t list, size_t i) {
    const double *at = nodes->at, last = at[nodes->count - 1];
    const double weight = list == SF_PLAN_STRAIN ? log(at[i + 1] / at[i]) / log(last / at[0])
                                                 : (at[i + 1] - at[i]) / (last - at[0]);
    return weight > 2.5 * limits[list].narrowest;
}

static bool refine_list(sf_plan *plan, size_t list, const float *blame, double tolerance) {
    const sf_nodes old = plan->list[list];
    bool halved[SF_MOST_NODES] = {false};
    /* A table without a variance is small, and can afford longer axes. */
    const double room = plan->list[SF_PLAN_VARIANCE].count == 1 && list < SF_PLAN_STRAIN ? 2 : 1;
    const size_t most = (size_t)sf_min(room * limits[list].usual * sqrt(sf_max(5 / tolerance, 1)),
                                       limits[list].most);
    for (size_t count = old.count; count < most; ++count) {
        size_t worst = old.count;
        for (size_t i = 0; i + 1 < old.count; ++i) {
            if (!halved[i] && blame[i] > (worst < old.count ? blame[worst] : 0) &&
                can_halve(&old, list, i)) {
                worst = i;
            }
        }
        if (worst == old.count) {
            break;
        }
        halved[worst] = true;
    }
    sf_nodes made = {0};
    for (size_t i = 0; i < old.count; ++i) {
        made.at[made.count++] = old.at[i];
        if (halved[i]) {
            made.at[made.count++] = sf_plan_middle(plan, list, i);
        }
    }
    plan->list[list] = made;
    return made.count > old.count;
}

bool sf_plan_refine(sf_plan *plan, const sf_blame *blame, double tolerance) {
    bool changed = false;
    for (size_t list = 0; list < SF_PLAN_LISTS; ++list) {
        changed = refine_list(plan, list, blame->of[list], tolerance) || changed;
    }
    return changed;
}
