/* The axes of a flamelet table: what each is, where its nodes begin, and how far it is refined. A
 * new axis is a row of `axes` here, and its part in filling the nodes (steady/average.c) and in
 * finding their errors (steady/check.c). The file, the look-up and the commands follow from the
 * row. */
#include "tabulation/pdf.h"
#include "tabulation/plan.h"

#include <string.h>

/* What the first nodes depend on. */
typedef struct {
    const sf_input *input;
    const sf_table *table;
    const sf_plan *plan;
    double flame;
} flamelets;

static size_t scaled(const flamelets *of, double count) {
    return (size_t)ceil(of->input->refinement * count);
}

/* Both s and Z have a node on the flame, where the profiles have their kink. Droplets that cross
 * the mixing layer put their flame at very small s, so their nodes crowd there. */
static void place_s(const flamelets *of, sf_nodes *s) {
    const double flame = of->flame > 0.005 && of->flame < 0.9 ? of->flame : 0.3,
                 crowding = of->plan->nominal_loading > 0 ? 2 : 1;
    const size_t lean = scaled(of, 20 * sqrt(crowding)), rich = scaled(of, 36);
    for (size_t i = 1; i < lean + rich; ++i) {
        const double t = ((double)i - (double)lean) / (double)rich;
        s->at[s->count] = i <= lean
                              ? flame * pow((double)i / (double)lean, crowding)
                              : sf_blend(flame, 1, sf_blend(0.5 - 0.5 * cos(M_PI * t), t, 0.15));
        s->count += s->at[s->count] - s->at[s->count - 1] > 0.25 * s->narrowest;
    }
    s->at[s->count++] = 1;
}

static void place_Z(const flamelets *of, sf_nodes *Z) {
    if (of->plan->nominal_loading == 0) {
        return;
    }
    const sf_table *table = of->table;
    const double Z_flame = table->scale.flame, Z_vapour = sf_Z_of(table->scale, 1, 0);
    const size_t lean = scaled(of, 16), rich = scaled(of, 28);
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
    for (size_t i = 1; i <= lean + rich; ++i) {
        if (Z->at[i] - Z->at[Z->count - 1] > 2 * SF_AXIS_NARROWEST * Z_vapour) {
            Z->at[Z->count++] = Z->at[i];
        }
    }
}

/* Small variances already round off the peak, so their nodes are closer. */
static void place_variance(const flamelets *of, sf_nodes *variance) {
    variance->count += of->input->variance == SF_VARIANCE_NONE ? 0 : scaled(of, 11);
    for (size_t i = 1; i < variance->count; ++i) {
        variance->at[i] = sf_max(pow((double)i / (double)(variance->count - 1), 1.5),
                                 sqrt(SF_PDF_LEAST_SEGREGATION));
    }
}

static void place_chi(const flamelets *of, sf_nodes *chi) {
    const sf_nodes *strains = of->plan->nodes.list + SF_PLAN_STRAIN;
    for (chi->count = 0; chi->count < strains->count; ++chi->count) {
        chi->at[chi->count] = log(strains->at[chi->count]);
    }
}

/* Where flamelets overlap, no refinement helps, so it must stop somewhere: at `usual` nodes for a
 * tolerance of 5 K, at `most` for any, and at intervals of this fraction of the range. */
typedef struct {
    double usual, most, narrowest;
} limits;

static const struct {
    sf_axis_declaration declared;
    void (*place)(const flamelets *of, sf_nodes *nodes); /* it starts from one node at 0 */
    limits limit;
} axes[] = {
    [SF_AXIS_ZC] = {{"Zc", "", SF_MAP_ROOT, false, SF_OUTSIDE_ZC, SF_OUTSIDE_ZC},
                    place_s,
                    {128, SF_MOST_NODES, 2e-4}},
    [SF_AXIS_VARIANCE] = {{"variance", "", SF_MAP_VARIANCE, false, SF_OUTSIDE_VARIANCE,
                           SF_OUTSIDE_VARIANCE},
                          place_variance,
                          {24, 48, 4e-3}},
    [SF_AXIS_CHI] = {{"chi", "1/s", SF_MAP_LOG, false, SF_OUTSIDE_CHI_LOW, SF_OUTSIDE_CHI_HIGH},
                     place_chi,
                     {32, 64, 2e-3}},
    [SF_AXIS_Z] = {{"Z", "", SF_MAP_LINEAR, true, SF_OUTSIDE_Z_LOW, 0}, place_Z, {80, 160, 2e-4}}};

void sf_axes_declare(sf_table *table) {
    sf_grid *grid = &table->grid;
    for (grid->axes = 0; grid->axes < sizeof axes / sizeof *axes; ++grid->axes) {
        grid->declared[grid->axes] = axes[grid->axes].declared;
    }
    if (table->extinction > 0) {
        grid->declared[SF_AXIS_CHI].above = 0; /* Beyond the last node the flame stays out. */
    }
}

void sf_axes_declare_progress(sf_table *table) {
    sf_grid *grid = &table->grid;
    sf_axes_declare(table);
    grid->declared[grid->axes++] = (sf_axis_declaration){"progress", "kg/kg", .map = SF_MAP_POWER};
    /* Mixing at any rate has its states: the progress says what is left of the flame. */
    grid->declared[SF_AXIS_CHI].below = grid->declared[SF_AXIS_CHI].above = 0;
}

bool sf_axes_are_common(const sf_grid *grid) {
    bool same = grid->axes >= SF_COMMON_AXES && grid->axis[SF_AXIS_ZC].size > 1;
    for (size_t a = 0; a < SF_COMMON_AXES; ++a) {
        const sf_axis_declaration *ours = &axes[a].declared, *theirs = grid->declared + a;
        same = same && strcmp(ours->name, theirs->name) == 0 && ours->map == theirs->map &&
               ours->has_nominal == theirs->has_nominal;
    }
    return same;
}

static void limit(limits to, double room, sf_nodes *nodes) {
    nodes->most = (size_t)sf_min(room * to.usual, to.most);
    nodes->narrowest = to.narrowest;
}

void sf_axes_place(const sf_input *input, const sf_table *table, double flame, sf_plan *plan,
                   size_t axis) {
    sf_nodes *nodes = plan->nodes.list + axis;
    const double room = sqrt(sf_max(5 / table->tolerance, 1));
    *nodes = (sf_nodes){.count = 1};
    /* A table without a variance is small, and can afford longer axes. */
    limit(axes[axis].limit, (input->variance == SF_VARIANCE_NONE ? 2 : 1) * room, nodes);
    axes[axis].place(&(flamelets){input, table, plan, flame}, nodes);
}

void sf_axes_plan(const sf_input *input, const sf_table *table, double flame, sf_plan *plan) {
    sf_nodes *list = plan->nodes.list;
    const double room = sqrt(sf_max(5 / table->tolerance, 1));
    limit((limits){40, SF_MOST_STRAINS, 4e-3}, room, list + SF_PLAN_STRAIN);
    limit((limits){9, 32, 4e-3}, room, list + SF_PLAN_LOADING);
    for (size_t a = 0; a < table->grid.axes; ++a) {
        sf_axes_place(input, table, flame, plan, a);
    }
}
