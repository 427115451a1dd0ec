/* Each size class is followed in time from the inlet, so it may turn back as often as it likes.
 * The gas receives exactly what the droplets lose. Time steps and sources depend continuously on
 * the gas, so that Newton's method can solve for both together. */
#include "flamelet/counterflow/flame.h"

#include "numerics/mesh.h"

#include <string.h>

/* The most that a step may cover of a mesh interval, of the flow time, and of a droplet's life. */
static const double CELL_FRACTION = 0.6, FLOW_FRACTION = 0.15, LIFE_FRACTION = 0.12;

/* The most that a step may change a part's mass fraction in a blend, as a fraction of it. */
static const double DISTILLED_FRACTION = 0.3;

/* A droplet and its film are this many diameters wide. Spreading its sources so keeps them finite
 * at a turning point, where point droplets would pile up without bound. */
static const double FILM_DIAMETERS = 2;

/* A class is given up when this fraction of its mass flux is left; the rest counts as carried off.
 */
static const double NEGLIGIBLE = 1e-10;

typedef struct {
    sf_flame *flame;
    size_t interval, gases;
} cursor;

static double locate(cursor *at, double x) {
    const double *node = at->flame->x;
    const size_t i = at->interval = sf_mesh_find(at->flame->points, node, x, at->interval);
    return sf_clip((x - node[i]) / (node[i + 1] - node[i]), 0, 1);
}

static void ambient(void *context, double x, sf_ambient *gas) {
    cursor *at = context;
    const double fraction = locate(at, x);
    const sf_ambient *a = &at->flame->node[at->interval].gas,
                     *b = &at->flame->node[at->interval + 1].gas;
    gas->velocity = sf_blend(a->velocity, b->velocity, fraction);
    gas->spread = sf_blend(a->spread, b->spread, fraction);
    gas->T = sf_blend(a->T, b->T, fraction);
    for (size_t k = 0; k < at->gases; ++k) {
        gas->Y[k] = sf_blend(a->Y[k], b->Y[k], fraction);
    }
}

/* The mesh spacing, as a continuous function of x. */
static double spacing(cursor *at, double x) {
    const double fraction = locate(at, x), *node = at->flame->x + at->interval,
                 own = node[1] - node[0];
    const double before = at->interval > 0 ? node[0] - node[-1] : own;
    const double after = at->interval + 2 < at->flame->points ? node[2] - node[1] : own;
    return 0.5 * (own + sf_blend(before, after, fraction));
}

/* Spreads a step's exchange evenly along its path. A short path is widened, or a droplet that
 * rests on a node would flip its source from one interval to the other. */
static void deposit(cursor *at, double from, double to, double least_width,
                    const sf_exchange *step) {
    const double *x = at->flame->x, half = 0.5 * sf_max(fabs(to - from), least_width);
    const size_t last = at->flame->points - 1;
    const double low = sf_max(0.5 * (from + to) - half, x[0]),
                 high = sf_min(0.5 * (from + to) + half, x[last]);
    for (size_t i = sf_mesh_find(last + 1, x, low, at->interval); i < last && x[i] < high; ++i) {
        const double fraction = (sf_min(x[i + 1], high) - sf_max(x[i], low)) / (high - low);
        sf_exchange *sum = at->flame->exchange + i;
        for (size_t k = 0; k < SF_SOURCES; ++k) {
            sum->source[k] += fraction * step->source[k];
        }
        for (size_t k = SF_SOURCES; k < at->flame->sources; ++k) {
            sum->source[k] += fraction * step->source[k];
        }
        sum->liquid += fraction * step->liquid;
        sum->velocity += fraction * step->velocity;
        sum->T += fraction * step->T;
        sum->surface += fraction * step->surface;
    }
}

/* A class at one moment. Its mass flux is number * mass. */
typedef struct {
    sf_droplet droplet;
    double number, mass, energy; /* mass: relative to the initial one; energy: mass * enthalpy */
    sf_composition liquid;       /* of a blend */
} parcel;

static parcel parcel_of(const sf_droplet_model *model, const sf_droplet *droplet,
                        const sf_composition *liquid, double number) {
    const sf_liquid_blend *liquids =
        ((const cursor *)model->context)->flame->given.streams->droplet;
    const double size = sf_max(droplet->size, 0), mass = size * sqrt(size);
    const double enthalpy = liquids
                                ? sf_liquid_blend_enthalpy(liquids, liquid->of, droplet->T)
                                : sf_droplet_enthalpy(model->mixture, model->liquid, droplet->T);
    return (parcel){*droplet, number, mass, mass * enthalpy, *liquid};
}

static void exchange_step(const sf_droplet_model *model, const parcel *a, const parcel *b,
                          double time, double least_width) {
    cursor *at = model->context;
    const double number = 0.5 * (a->number + b->number), mass = 0.5 * (a->mass + b->mass);
    const double liquid = number * mass * time, left = a->number - b->number;
    sf_exchange step = {
        .source[SF_SOURCE_MASS] = number * (a->mass - b->mass),
        .source[SF_SOURCE_MOMENTUM] =
            number *
            (a->mass * a->droplet.spread - b->mass * b->droplet.spread -
             0.5 * time *
                 (a->mass * sf_square(a->droplet.spread) + b->mass * sf_square(b->droplet.spread))),
        .source[SF_SOURCE_ENERGY] = number * (a->energy - b->energy),
        .liquid = liquid,
        .velocity = liquid * 0.5 * (a->droplet.velocity + b->droplet.velocity),
        .T = liquid * 0.5 * (a->droplet.T + b->droplet.T),
        .surface =
            number * time * 0.5 * (a->droplet.size + sf_max(b->droplet.size, 0)) / model->diameter};
    const sf_liquid_blend *blend = at->flame->given.streams->droplet;
    for (size_t c = 0; at->flame->liquids && c < blend->count; ++c) {
        const double before = a->mass * a->liquid.of[c], after = b->mass * b->liquid.of[c];
        step.source[SF_SOURCES + blend->part[c].into] += number * (before - after);
        at->flame->liquid.parts_out[blend->part[c].into] += left * 0.5 * (before + after);
    }
    deposit(at, a->droplet.x, b->droplet.x, least_width, &step);
    at->flame->liquid.sideways += left * mass;
    at->flame->liquid.energy_out += left * 0.5 * (a->energy + b->energy);
}

/* Cuts a step short where the droplet leaves through an inlet. Returns the fraction that is kept.
 */
static double stop_at_inlet(const sf_flame *flame, const sf_droplet *from, sf_droplet *to) {
    const double end = sf_clip(to->x, flame->x[0], flame->x[flame->points - 1]);
    if (end == to->x) {
        return 1;
    }
    const double fraction = (end - from->x) / (to->x - from->x);
    *to =
        (sf_droplet){end, sf_blend(from->velocity, to->velocity, fraction),
                     sf_blend(from->spread, to->spread, fraction),
                     sf_blend(from->T, to->T, fraction), sf_blend(from->size, to->size, fraction)};
    return fraction;
}

/* The square of the rate at which steps must follow a blend's composition. */
static double distilling(size_t parts, const parcel *now, const sf_composition *change) {
    double sum = 0;
    for (size_t c = 0; c < parts; ++c) {
        sum += sf_square(change->of[c] / (DISTILLED_FRACTION * (now->liquid.of[c] + 0.1)));
    }
    return sum;
}

static void follow(const sf_droplet_model *model, double flux) {
    cursor *at = model->context;
    sf_flame *flame = at->flame;
    const sf_two_way *problem = &flame->problem;
    const sf_node *inlet = flame->node;
    const sf_streams *streams = problem->streams;
    const double carrier_density = flame->liquids
                                       ? flame->inlet[0].density
                                       : sf_mixture_density(&streams->mixture, streams->carrier.Y,
                                                            streams->carrier.T, streams->pressure);
    sf_droplet droplet = {flame->x[0], inlet->mass_flux / carrier_density, inlet->gas.spread,
                          streams->T_liquid, 1},
               rate = {0};
    const size_t parts = streams->droplet ? streams->droplet->count : 0;
    sf_composition liquid = {{0}}, change = {{0}};
    for (size_t c = 0; c < parts; ++c) {
        liquid.of[c] = streams->droplet->part[c].fraction;
    }
    parcel now = parcel_of(model, &droplet, &liquid, flux);
    /* Steps grow from a small fraction of the time in which the droplet first heats up or cools. */
    double age = 0.003 * model->density * sf_square(model->diameter) / inlet->heat_diffusion,
           kept = 1;
    double heading = 1;
    int turns = 0;
    for (size_t steps = 0; kept == 1 && now.number * now.mass > NEGLIGIBLE * flux &&
                           steps < 2000 + 40 * flame->points;
         ++steps) {
        const double reach = CELL_FRACTION * spacing(at, droplet.x);
        const double time =
            1 /
            sqrt(sf_square(droplet.velocity / reach) + sf_square(problem->strain / FLOW_FRACTION) +
                 sf_square(rate.size / (LIFE_FRACTION * (droplet.size + 0.05))) +
                 sf_square(1 / age) + distilling(parts, &now, &change));
        const double spreading = parts > 0 ? sf_distil_step(model, &flame->still, time, &droplet,
                                                            &rate, &liquid, &change)
                                           : sf_droplet_step(model, time, &droplet, &rate);
        /* In a trial state whose gas converges on the axis, the spread would grow without bound. */
        droplet.spread = sf_clip(droplet.spread, -1e3 * problem->strain, 1e3 * problem->strain);
        kept = stop_at_inlet(flame, &now.droplet, &droplet);
        for (size_t c = 0; kept < 1 && c < parts; ++c) {
            liquid.of[c] = sf_blend(now.liquid.of[c], liquid.of[c], kept);
        }
        const parcel next =
            parcel_of(model, &droplet, &liquid,
                      now.number * exp(-kept * problem->directions * sf_clip(spreading, 0, 50)));
        exchange_step(
            model, &now, &next, kept * time,
            sf_max(0.7 * reach, sf_min(FILM_DIAMETERS * model->diameter, problem->thickness)));
        if (next.mass == 0) {
            flame->liquid.x_vanished = sf_blend(
                now.droplet.x, droplet.x, now.droplet.size / (now.droplet.size - droplet.size));
        }
        if (heading * droplet.velocity < -1e-3 * problem->strain * problem->thickness) {
            heading = -heading;
            ++turns;
        }
        age += time;
        now = next;
    }
    if (now.mass > 0 && now.mass < 1e-4) {
        flame->liquid.x_vanished = droplet.x;
    }
    *(kept < 1 ? &flame->liquid.escaped : &flame->liquid.sideways) += now.number * now.mass;
    flame->liquid.energy_out += now.number * now.energy;
    for (size_t c = 0; c < parts; ++c) {
        flame->liquid.parts_out[streams->droplet->part[c].into] +=
            now.number * now.mass * now.liquid.of[c];
    }
    flame->liquid.all_vanish = flame->liquid.all_vanish && now.mass < 1e-4;
    flame->liquid.turns = turns > flame->liquid.turns ? turns : flame->liquid.turns;
}

void sf_flame_track(sf_flame *flame) {
    const sf_two_way *problem = &flame->problem;
    const sf_streams *streams = problem->streams;
    memset(flame->exchange, 0, flame->points * sizeof *flame->exchange);
    flame->liquid = (sf_liquid_balance){.inflow = problem->loading * flame->node[0].mass_flux,
                                        .all_vanish = true};
    for (size_t c = 0; c < problem->sizes.count; ++c) {
        cursor at = {flame, 0,
                     flame->liquids ? flame->liquids->gases.count : streams->mixture.count};
        const sf_droplet_model model = {
            .mixture = &streams->mixture,
            .liquid = &streams->liquid,
            .pressure = streams->pressure,
            .lewis = streams->lewis[SF_FUEL],
            .T_top = problem->T_top,
            .diameter = problem->sizes.diameter[c],
            .density = sf_liquid_value(&streams->liquid, SF_DENSITY, streams->T_liquid, NULL),
            .ambient = ambient,
            .context = &at};
        follow(&model, problem->sizes.fraction[c] * flame->liquid.inflow);
    }
}

/* Droplets are tracked as if the gas were steady, so in time they would answer at once. Where their
 * vapour blows against them, the mass flux may then have no solution, however short the time step.
 * Their sources therefore lag. No steady state depends on this. */
void sf_flame_sum_sources(const sf_flame *flame, double *sums) {
    const size_t n = flame->sources;
    memset(sums, 0, n * sizeof *sums);
    for (size_t i = 0; i + 1 < flame->points; ++i, sums += n) {
        for (size_t k = 0; k < n; ++k) {
            sums[n + k] = sums[k] + flame->exchange[i].source[k];
        }
    }
}

void sf_flame_mix_sources(sf_flame *flame, const double *sums, double weight) {
    const size_t n = flame->sources;
    for (size_t i = 0; i + 1 < flame->points; ++i, sums += n) {
        double *source = flame->exchange[i].source;
        for (size_t k = 0; k < n; ++k) {
            source[k] = sf_blend(source[k], sums[n + k] - sums[k], weight);
        }
    }
}
