/* A stage is implicit in the temperature and the composition together: a droplet that loses its
 * light part heats up, which slows that loss. docs/theory/flamelets.md has the laws. */
#include "spray/distil.h"

#include "spray/film.h"

enum { MOST = SF_MOST_LIQUIDS, MOST_ITERATIONS = 60 };

/* The differences from which slopes are taken, and the last steps of Newton's method, which are
 * still applied. Temperatures are in K. */
static const double T_DIFFERENCE = 1e-6, T_TOLERANCE = 1e-5, DIFFERENCE = 1e-8, TOLERANCE = 1e-6;

/* What stays fixed in a stage. Flows of heat and mass are over pi d. */
typedef struct {
    const sf_still *still;
    size_t count;
    double T_gas, T_base, inertia, conduction;
    double turnover; /* the stage's time over the mass */
    double gas_molar_mass, log_gas_far;
    double mean_diffusion, diffusion[MOST]; /* Sh rho D */
    double far[MOST], base[MOST], per_mass[MOST], vapour_heat_capacity[MOST];
} stage;

/* The parts at one temperature: vapour pressure over the gas's, and latent heat. */
typedef struct {
    double T, pressure[MOST], latent[MOST];
} volatility;

/* The heat balance, which rises with T; the evaporation; and the balances of the composition. */
typedef struct {
    double heat, flow, part[MOST];
} balances;

sf_still sf_still_of(const sf_liquid_blend *blend, double pressure) {
    sf_still still = {.blend = blend, .log_pressure = log(pressure)};
    for (size_t c = 0; c < blend->count; ++c) {
        const sf_liquid *liquid = &blend->part[c].liquid;
        still.T_top[c] = sf_liquid_boiling_point(liquid, pressure);
        still.shortfall[c] = sf_max(
            still.log_pressure - sf_liquid_value(liquid, SF_LOG_PRESSURE, still.T_top[c], NULL), 0);
        still.T_least = c > 0 ? sf_min(still.T_least, liquid->T_min) : liquid->T_min;
        still.T_most = sf_max(still.T_most, still.T_top[c]);
    }
    return still;
}

/* Also gives the values at a temperature that is higher by T_DIFFERENCE. */
static void volatility_at(const sf_still *still, double T, volatility *own, volatility *warmer) {
    own->T = T;
    warmer->T = T + T_DIFFERENCE;
    for (size_t c = 0; c < still->blend->count; ++c) {
        const sf_liquid_part *part = still->blend->part + c;
        const double width = SF_CRITICAL_RAMP * still->T_top[c],
                     ramp = sf_clip(1 + (T - still->T_top[c]) / width, 0, 1);
        double rise = 0, latent_slope = 0;
        const double log_X = sf_part_value(part, SF_LOG_PRESSURE, T, &rise) - still->log_pressure +
                             still->shortfall[c] * ramp * ramp;
        rise += ramp < 1 ? still->shortfall[c] * 2 * ramp / width : 0;
        own->pressure[c] = exp(sf_clip(log_X, -200, 30));
        own->latent[c] = sf_part_value(part, SF_LATENT_HEAT, T, &latent_slope);
        warmer->pressure[c] = own->pressure[c] * (1 + rise * T_DIFFERENCE);
        warmer->latent[c] = own->latent[c] + latent_slope * T_DIFFERENCE;
    }
}

/* Raoult's law. Sets the vapours' mass fractions at the surface, and returns the logarithm of that
 * of the other gases. Past the bubble point this falls on smoothly, so that the liquid boils. */
static double surface_of(const stage *at, const volatility *parts, const double *liquid,
                         double *vapour) {
    double moles = 0, X = 0, mass = 0;
    for (size_t c = 0; c < at->count; ++c) {
        vapour[c] = liquid[c] * parts->pressure[c];
        moles += liquid[c] * at->per_mass[c];
        X += vapour[c] * at->per_mass[c];
        mass += vapour[c];
    }
    const double gas = sf_max(moles - X, 0) * at->gas_molar_mass, per_mass = 1 / (mass + gas);
    for (size_t c = 0; c < at->count; ++c) {
        vapour[c] *= per_mass;
    }
    return X < moles ? log(gas * per_mass + SF_TRACE_OF_GAS)
                     : log(SF_TRACE_OF_GAS) -
                           log(X / moles) * X * at->gas_molar_mass * per_mass / SF_TRACE_OF_GAS;
}

/* z / (exp(z) - 1), by which an outflow weakens diffusion. */
static double shield(double z) {
    return fabs(z) < 1e-5 ? 1 - z / 2 + z * z / 12 : z / expm1(sf_clip(z, -200, 200));
}

static void evaluate(const stage *at, const volatility *parts, const double *liquid,
                     balances *out) {
    double vapour[MOST], flow[MOST], total = 0, latent = 0, blowing = 0;
    const double transfer = at->log_gas_far - surface_of(at, parts, liquid, vapour),
                 outflow = at->mean_diffusion * transfer, weakened = shield(transfer);
    for (size_t c = 0; c < at->count; ++c) {
        flow[c] = (outflow * vapour[c] + weakened * at->diffusion[c] * (vapour[c] - at->far[c])) *
                  (1 / (1 + SF_TRACE_OF_GAS));
        total += flow[c];
        latent += flow[c] * parts->latent[c];
        blowing += flow[c] * at->vapour_heat_capacity[c];
    }
    out->flow = total;
    out->heat = at->inertia * (parts->T - at->T_base) + latent -
                at->conduction * (at->T_gas - parts->T) * shield(blowing / at->conduction);
    /* A droplet's last step takes more mass than is left. Its composition then changes as if half
     * of the mass went, or there would be no solution. */
    const double turnover = at->turnover / sqrt(1 + sf_square(2 * at->turnover * total));
    for (size_t c = 0; c < at->count; ++c) {
        out->part[c] = liquid[c] - at->base[c] + turnover * (flow[c] - liquid[c] * total);
    }
}

/* Turns `moved` into the slopes of the balances. */
static void differentiate(size_t count, const balances *own, double difference, balances *moved) {
    moved->heat = (moved->heat - own->heat) / difference;
    moved->flow = (moved->flow - own->flow) / difference;
    for (size_t c = 0; c < count; ++c) {
        moved->part[c] = (moved->part[c] - own->part[c]) / difference;
    }
}

/* Newton's method inside a shrinking bracket, at a fixed composition. It stops before its last
 * step. */
static void solve_temperature(const stage *at, const double *liquid, double T, volatility *parts,
                              balances *own, balances *by_T) {
    double low = 0.3 * at->still->T_least, high = (1 + SF_CRITICAL_RAMP) * at->still->T_most;
    volatility warmer;
    T = sf_clip(T, low, high);
    for (int i = 0; i < MOST_ITERATIONS; ++i) {
        volatility_at(at->still, T, parts, &warmer);
        evaluate(at, parts, liquid, own);
        evaluate(at, &warmer, liquid, by_T);
        differentiate(at->count, own, T_DIFFERENCE, by_T);
        const double step = by_T->heat > 1e-12 ? -own->heat / by_T->heat : high - low;
        if (fabs(step) < T_TOLERANCE) {
            return;
        }
        *(own->heat < 0 ? &low : &high) = T;
        T = T + step > low && T + step < high ? T + step : 0.5 * (low + high);
    }
    own->heat = 0; /* The bracket has closed on a kink, or on one of its ends. */
    by_T->heat = sf_max(by_T->heat, at->inertia);
}

/* Gaussian elimination. The last column is the right side, and becomes the solution. */
static bool eliminate(size_t n, double rows[MOST][MOST + 1]) {
    for (size_t k = 0; k < n; ++k) {
        size_t pivot = k;
        for (size_t i = k + 1; i < n; ++i) {
            pivot = fabs(rows[i][k]) > fabs(rows[pivot][k]) ? i : pivot;
        }
        if (fabs(rows[pivot][k]) < 1e-12) {
            return false;
        }
        const double inverse = 1 / rows[pivot][k];
        for (size_t j = k; j <= n; ++j) {
            const double kept = rows[pivot][j];
            rows[pivot][j] = rows[k][j];
            rows[k][j] = kept * inverse;
        }
        for (size_t i = 0; i < n; ++i) {
            const double factor = i == k ? 0 : rows[i][k];
            for (size_t j = k; j <= n; ++j) {
                rows[i][j] -= factor * rows[k][j];
            }
        }
    }
    return true;
}

static void normalise(size_t count, double *liquid) {
    double sum = 0;
    for (size_t c = 0; c < count; ++c) {
        sum += liquid[c] = sf_max(liquid[c], 1e-30);
    }
    for (size_t c = 0; c < count; ++c) {
        liquid[c] /= sum;
    }
}

/* Newton's method for the composition, with the temperature eliminated. Returns the evaporation. */
static double solve_liquid(const stage *at, double *T, double *liquid) {
    const size_t n = at->count;
    double flow = 0, largest = 1;
    for (int i = 0; i < MOST_ITERATIONS && largest > TOLERANCE; ++i) {
        volatility parts;
        balances own, by_T, by_part;
        double rows[MOST][MOST + 1], T_slope[MOST], flow_slope[MOST];
        solve_temperature(at, liquid, *T, &parts, &own, &by_T);
        const double warming = -own.heat / by_T.heat;
        for (size_t j = 0; j < n; ++j) {
            const double kept = liquid[j];
            liquid[j] += DIFFERENCE;
            evaluate(at, &parts, liquid, &by_part);
            liquid[j] = kept;
            differentiate(n, &own, DIFFERENCE, &by_part);
            T_slope[j] = -by_part.heat / by_T.heat;
            flow_slope[j] = by_part.flow + by_T.flow * T_slope[j];
            for (size_t c = 0; c < n; ++c) {
                rows[c][j] = by_part.part[c] + by_T.part[c] * T_slope[j];
            }
            rows[j][n] = -own.part[j] - by_T.part[j] * warming;
        }
        *T = parts.T + warming;
        flow = own.flow + by_T.flow * warming;
        if (!eliminate(n, rows)) {
            break;
        }
        /* No step takes more than nine tenths of a part, unless that is a trace. */
        double damping = 1;
        largest = 0;
        for (size_t c = 0; c < n; ++c) {
            const double room = 0.9 * liquid[c] + TOLERANCE;
            damping = -rows[c][n] > room ? sf_min(damping, room / -rows[c][n]) : damping;
            largest = sf_max(largest, fabs(rows[c][n]));
        }
        for (size_t c = 0; c < n; ++c) {
            liquid[c] += damping * rows[c][n];
            *T += damping * rows[c][n] * T_slope[c];
            flow += damping * rows[c][n] * flow_slope[c];
        }
        normalise(n, liquid);
    }
    *T = sf_clip(*T, 0.3 * at->still->T_least, (1 + SF_CRITICAL_RAMP) * at->still->T_most);
    return flow;
}

/* Parts that become one species share it in the gas as they do at the surface. They then have one
 * Spalding number, and none condenses while another evaporates. */
static double share_of(const sf_liquid_blend *blend, const double *vapour, size_t c) {
    double sum = 0;
    for (size_t i = 0; i < blend->count; ++i) {
        sum += blend->part[i].into == blend->part[c].into ? vapour[i] + SF_TRACE_OF_GAS : 0;
    }
    return (vapour[c] + SF_TRACE_OF_GAS) / sum;
}

/* Also sets what the stage knows of the gas. `vapour` gets the mass fractions at the surface. */
static sf_film film_of(stage *at, const sf_ambient *gas, double pressure, const double *liquid,
                       double T, double *vapour) {
    const sf_liquid_blend *blend = at->still->blend;
    const sf_gas *species = blend->gases.gas;
    double others = 0, moles = 0, far = 0, Y[SF_MOST_SPECIES] = {0};
    for (size_t k = SF_FUEL + 1; k < blend->first; ++k) {
        others += Y[k] = sf_max(gas->Y[k], 0) + 1e-9;
        moles += Y[k] / species[k].molar_mass;
    }
    for (size_t c = 0; c < at->count; ++c) {
        at->per_mass[c] = 1 / blend->part[c].vapour.molar_mass;
    }
    at->T_gas = gas->T;
    at->gas_molar_mass = others / moles;

    volatility parts, warmer;
    volatility_at(at->still, T, &parts, &warmer);
    surface_of(at, &parts, liquid, vapour);
    for (size_t c = 0; c < at->count; ++c) {
        far += at->far[c] = gas->Y[blend->part[c].ambient] * share_of(blend, vapour, c);
    }
    at->log_gas_far = log(sf_max(1 - far, 0) + SF_TRACE_OF_GAS);
    for (size_t c = 0; far > 1 && c < at->count; ++c) {
        at->far[c] /= far;
    }
    const double T_film = sf_blend(T, gas->T, 1.0 / 3);
    const sf_gas_place place = sf_gas_locate(T_film);
    double rest = 1, value[SF_GAS_PROPERTIES] = {0};
    for (size_t c = 0; c < at->count; ++c) {
        rest -= Y[blend->first + c] = sf_blend(vapour[c], sf_clip(at->far[c], 0, 1), 1.0 / 3);
        at->vapour_heat_capacity[c] =
            sf_gas_linear(&blend->part[c].vapour, place, SF_HEAT_CAPACITY);
    }
    moles = 0;
    for (size_t k = SF_FUEL + 1; k < blend->gases.count; ++k) {
        const double own = k < blend->first ? sf_max(rest, 0) * Y[k] / others : Y[k];
        moles += own / species[k].molar_mass;
        for (int property = SF_HEAT_CAPACITY; property < SF_GAS_PROPERTIES; ++property) {
            value[property] += own * sf_gas_linear(species + k, place, property);
        }
    }
    return (sf_film){pressure / (moles * SF_GAS_CONSTANT * T_film), value[SF_HEAT_CAPACITY],
                     value[SF_VISCOSITY], value[SF_CONDUCTIVITY], 0};
}

typedef struct {
    sf_droplet droplet;
    sf_composition liquid;
} state;

/* Solves  now = base + time * rate(now). On entry `now` is a prediction, which sets the droplet's
 * position, its size and its film. */
static void solve_stage(const sf_droplet_model *model, const sf_still *still, const state *base,
                        double time, state *now) {
    const sf_liquid_blend *blend = still->blend;
    sf_droplet *droplet = &now->droplet;
    stage at = {.still = still, .count = blend->count, .T_base = base->droplet.T};
    sf_ambient gas;
    model->ambient(model->context, droplet->x, &gas);
    for (size_t c = 0; c < at.count; ++c) {
        at.base[c] = base->liquid.of[c];
    }
    /* Extrapolation overshoots a part that is nearly gone. */
    normalise(at.count, at.base);
    double *liquid = now->liquid.of, vapour[MOST],
           T = sf_clip(droplet->T, 0.5 * still->T_least, still->T_most);
    normalise(at.count, liquid);
    const sf_film around = film_of(&at, &gas, model->pressure, liquid, T, vapour);
    const double swollen = cbrt(model->density / sf_liquid_blend_density(blend, liquid, T)),
                 size = sf_max(droplet->size, 0) + 1e-8,
                 bulk = model->density * sf_square(model->diameter),
                 mass_per_diameter = bulk * size / (6 * swollen);
    const double convection = sf_film_drag(&around, &gas, model->diameter * sqrt(size) * swollen,
                                           mass_per_diameter, &base->droplet, time, droplet);
    double heat_capacity = 0, weights = 0;
    for (size_t c = 0; c < at.count; ++c) {
        const sf_liquid_part *part = blend->part + c;
        double latent_slope = 0;
        sf_part_value(part, SF_LATENT_HEAT, T, &latent_slope);
        heat_capacity +=
            liquid[c] *
            (sf_gas_linear(&part->vapour, sf_gas_locate(T), SF_HEAT_CAPACITY) - latent_slope);
        at.diffusion[c] =
            sf_film_transfer(&around, convection,
                             sf_film_diffusion(&around, &part->liquid, part->lewis,
                                               sf_blend(T, gas.T, 1.0 / 3), model->pressure));
        at.mean_diffusion += vapour[c] * at.diffusion[c];
        weights += vapour[c];
    }
    at.mean_diffusion /= weights;
    at.conduction = sf_film_conduction(&around, convection);
    at.inertia = mass_per_diameter * sf_max(heat_capacity, 100) / time;
    at.turnover = time / mass_per_diameter;

    const double flow = solve_liquid(&at, &T, liquid);
    droplet->T = T;
    droplet->size = base->droplet.size - time * 4 * flow * swollen / bulk;
}

/* a + factor * (b - c) */
static state shifted(const state *a, double factor, const state *b, const state *c) {
    state sum = {.droplet = sf_droplet_shifted(&a->droplet, factor, &b->droplet, &c->droplet)};
    for (size_t k = 0; k < MOST; ++k) {
        sum.liquid.of[k] = a->liquid.of[k] + factor * (b->liquid.of[k] - c->liquid.of[k]);
    }
    return sum;
}

double sf_distil_step(const sf_droplet_model *model, const sf_still *still, double time_step,
                      sf_droplet *droplet, sf_droplet *rate, sf_composition *liquid,
                      sf_composition *change) {
    const double gamma = SF_FIRST_STAGE, time = gamma * time_step;
    rate->x = droplet->velocity;
    const state zero = {0}, start = {*droplet, *liquid};
    state first = shifted(&start, time, &(state){*rate, *change}, &zero);
    solve_stage(model, still, &start, time, &first);
    const state base = shifted(&start, (1 - gamma) / gamma, &first, &start);
    state end = shifted(&start, 1 / gamma, &first, &start);
    solve_stage(model, still, &base, time, &end);
    const state slope = shifted(&zero, 1 / time, &end, &base);
    *droplet = end.droplet;
    *liquid = end.liquid;
    *rate = slope.droplet;
    *change = slope.liquid;
    return time_step * sf_blend(first.droplet.spread, droplet->spread, gamma);
}
