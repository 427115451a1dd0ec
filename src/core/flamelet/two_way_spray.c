/* Each size class is followed in time from the inlet, so it may turn back as often as it likes.
 * The gas receives exactly what the droplets lose. Time steps and sources depend continuously on
 * the gas, so that Newton's method can solve for both together. */
#include "flamelet/two_way.h"

#include "numerics/mesh.h"

#include <string.h>

/* The most that a step may cover of a mesh interval, of the flow time, and of a droplet's life. */
static const double CELL_SHARE = 0.6, FLOW_SHARE = 0.15, LIFE_SHARE = 0.12;

/* A droplet and its film are this many diameters wide. Spreading its sources so keeps them finite
 * at a turning point, where point droplets would pile up without bound. */
static const double FILM_DIAMETERS = 2;

/* A class is given up when this share of its mass flux is left; the rest counts as carried off. */
static const double NEGLIGIBLE = 1e-10;

typedef struct {
    sf_two_way_mesh *mesh;
    size_t interval;
} cursor;

static double locate(cursor *at, double x) {
    const double *node = at->mesh->x;
    const size_t i = at->interval = sf_mesh_find(at->mesh->points, node, x, at->interval);
    return sf_clip((x - node[i]) / (node[i + 1] - node[i]), 0, 1);
}

static void ambient(void *context, double x, sf_ambient *gas) {
    cursor *at = context;
    const double share = locate(at, x);
    const sf_ambient *a = &at->mesh->node[at->interval].gas,
                     *b = &at->mesh->node[at->interval + 1].gas;
    gas->velocity = sf_blend(a->velocity, b->velocity, share);
    gas->spread = sf_blend(a->spread, b->spread, share);
    gas->T = sf_blend(a->T, b->T, share);
    for (size_t k = 0; k < at->mesh->problem->streams->mixture.count; ++k) {
        gas->Y[k] = sf_blend(a->Y[k], b->Y[k], share);
    }
}

/* The mesh spacing, as a continuous function of x. */
static double spacing(cursor *at, double x) {
    const double share = locate(at, x), *node = at->mesh->x + at->interval, own = node[1] - node[0];
    const double before = at->interval > 0 ? node[0] - node[-1] : own;
    const double after = at->interval + 2 < at->mesh->points ? node[2] - node[1] : own;
    return 0.5 * (own + sf_blend(before, after, share));
}

/* Spreads a step's exchange evenly along its path. A short path is widened, or a droplet that
 * rests on a node would flip its source from one interval to the other. */
static void deposit(cursor *at, double from, double to, double least_width,
                    const sf_exchange *gift) {
    const double *x = at->mesh->x, half = 0.5 * sf_max(fabs(to - from), least_width);
    const size_t last = at->mesh->points - 1;
    const double low = sf_max(0.5 * (from + to) - half, x[0]),
                 high = sf_min(0.5 * (from + to) + half, x[last]);
    for (size_t i = sf_mesh_find(last + 1, x, low, at->interval); i < last && x[i] < high; ++i) {
        const double share = (sf_min(x[i + 1], high) - sf_max(x[i], low)) / (high - low);
        sf_exchange *sum = at->mesh->exchange + i;
        sum->mass += share * gift->mass;
        sum->momentum += share * gift->momentum;
        sum->energy += share * gift->energy;
        sum->liquid += share * gift->liquid;
        sum->liquid_velocity += share * gift->liquid_velocity;
        sum->liquid_T += share * gift->liquid_T;
        sum->liquid_surface += share * gift->liquid_surface;
    }
}

/* A class at one moment. Its mass flux is number * mass. */
typedef struct {
    sf_droplet droplet;
    double number, mass, energy; /* mass: relative to the initial one; energy: mass * enthalpy */
} moment;

static moment moment_of(const sf_droplet_model *model, const sf_droplet *droplet, double number) {
    const double size = sf_max(droplet->size, 0), mass = size * sqrt(size);
    return (moment){*droplet, number, mass,
                    mass * sf_droplet_enthalpy(model->mixture, model->liquid, droplet->T)};
}

static void exchange_step(const sf_droplet_model *model, const moment *a, const moment *b,
                          double time, double least_width) {
    cursor *at = model->context;
    const double number = 0.5 * (a->number + b->number), mass = 0.5 * (a->mass + b->mass);
    const double liquid = number * mass * time, left = a->number - b->number;
    const sf_exchange gift = {
        .mass = number * (a->mass - b->mass),
        .momentum = number * (a->mass * a->droplet.spread - b->mass * b->droplet.spread -
                              0.5 * time *
                                  (a->mass * sf_square(a->droplet.spread) +
                                   b->mass * sf_square(b->droplet.spread))),
        .energy = number * (a->energy - b->energy),
        .liquid = liquid,
        .liquid_velocity = liquid * 0.5 * (a->droplet.velocity + b->droplet.velocity),
        .liquid_T = liquid * 0.5 * (a->droplet.T + b->droplet.T),
        .liquid_surface =
            number * time * 0.5 * (a->droplet.size + sf_max(b->droplet.size, 0)) / model->diameter};
    deposit(at, a->droplet.x, b->droplet.x, least_width, &gift);
    at->mesh->fate.sideways += left * mass;
    at->mesh->fate.energy_out += left * 0.5 * (a->energy + b->energy);
}

/* Cuts a step short where the droplet leaves through an inlet. Returns the share that is kept. */
static double stop_at_inlet(const sf_two_way_mesh *mesh, const sf_droplet *from, sf_droplet *to) {
    const double end = sf_clip(to->x, mesh->x[0], mesh->x[mesh->points - 1]);
    if (end == to->x) {
        return 1;
    }
    const double share = (end - from->x) / (to->x - from->x);
    *to = (sf_droplet){end, sf_blend(from->velocity, to->velocity, share),
                       sf_blend(from->spread, to->spread, share), sf_blend(from->T, to->T, share),
                       sf_blend(from->size, to->size, share)};
    return share;
}

static void follow(const sf_droplet_model *model, double flux) {
    cursor *at = model->context;
    sf_two_way_mesh *mesh = at->mesh;
    const sf_two_way *problem = mesh->problem;
    const sf_node *inlet = mesh->node;
    const sf_streams *streams = problem->streams;
    const double carrier_density = sf_mixture_density(&streams->mixture, streams->carrier.Y,
                                                      streams->carrier.T, streams->pressure);
    sf_droplet droplet = {mesh->x[0], inlet->mass_flux / carrier_density, inlet->gas.spread,
                          streams->T_liquid, 1},
               rate = {0};
    moment now = moment_of(model, &droplet, flux);
    /* Steps grow from a small share of the time in which the droplet first heats up or cools. */
    double age = 0.003 * model->density * sf_square(model->diameter) / inlet->heat_diffusion,
           kept = 1;
    double heading = 1;
    int turns = 0;
    for (size_t steps = 0;
         kept == 1 && now.number * now.mass > NEGLIGIBLE * flux && steps < 2000 + 40 * mesh->points;
         ++steps) {
        const double reach = CELL_SHARE * spacing(at, droplet.x);
        const double time =
            1 /
            sqrt(sf_square(droplet.velocity / reach) + sf_square(problem->strain / FLOW_SHARE) +
                 sf_square(rate.size / (LIFE_SHARE * (droplet.size + 0.05))) + sf_square(1 / age));
        const double spreading = sf_droplet_step(model, time, &droplet, &rate);
        kept = stop_at_inlet(mesh, &now.droplet, &droplet);
        const moment next =
            moment_of(model, &droplet,
                      now.number * exp(-kept * problem->directions * sf_clip(spreading, 0, 50)));
        exchange_step(
            model, &now, &next, kept * time,
            sf_max(0.7 * reach, sf_min(FILM_DIAMETERS * model->diameter, problem->thickness)));
        if (next.mass == 0) {
            mesh->fate.x_vanished = sf_blend(now.droplet.x, droplet.x,
                                             now.droplet.size / (now.droplet.size - droplet.size));
        }
        if (heading * droplet.velocity < -1e-3 * problem->strain * problem->thickness) {
            heading = -heading;
            ++turns;
        }
        age += time;
        now = next;
    }
    if (now.mass > 0 && now.mass < 1e-4) {
        mesh->fate.x_vanished = droplet.x;
    }
    *(kept < 1 ? &mesh->fate.escaped : &mesh->fate.sideways) += now.number * now.mass;
    mesh->fate.energy_out += now.number * now.energy;
    mesh->fate.all_vanish = mesh->fate.all_vanish && now.mass < 1e-4;
    mesh->fate.turns = turns > mesh->fate.turns ? turns : mesh->fate.turns;
}

void sf_two_way_track(sf_two_way_mesh *mesh) {
    const sf_two_way *problem = mesh->problem;
    const sf_streams *streams = problem->streams;
    memset(mesh->exchange, 0, mesh->points * sizeof *mesh->exchange);
    mesh->fate =
        (sf_fate){.inflow = problem->loading * mesh->node[0].mass_flux, .all_vanish = true};
    for (size_t c = 0; c < problem->sizes.count; ++c) {
        cursor at = {mesh, 0};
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
        follow(&model, problem->sizes.share[c] * mesh->fate.inflow);
    }
}
