/* Finite-volume balances of mass, sideways momentum, species and enthalpy, with the droplets'
 * exchange as their sources. docs/theory/flamelets.md has the equations. */
#include "flamelet/counterflow/flame.h"

#include "numerics/balance.h"
#include "numerics/vector.h"

#include <string.h>

enum { FLUX = SF_MASS_FLUX, SPREAD = SF_SPREAD, CURVATURE = SF_CURVATURE, Y_ = SF_SPECIES };

void sf_flame_update_gas(sf_flame *flame, const double *u) {
    const sf_two_way *problem = &flame->problem;
    flame->problem = sf_two_way_at_strain(&flame->given, exp(u[flame->size - 1]));
    if (flame->model->evaluate) {
        flame->model->evaluate(flame, u);
    }
    for (size_t i = 0; i < flame->points; ++i, u += flame->stride) {
        sf_node *node = flame->node + i;
        flame->x[i] = problem->thickness * flame->now.x[i];
        flame->model->properties(flame, u, node);
        node->mass_flux = sf_two_way_flux_scale(problem) * u[FLUX];
        node->curvature = problem->density * sf_square(problem->strain) * u[CURVATURE];
        node->gas.spread = problem->strain * u[SPREAD];
        node->gas.velocity = node->mass_flux / node->density;
    }
}

void sf_flame_update(sf_flame *flame, const double *u) {
    sf_flame_update_gas(flame, u);
    sf_flame_track(flame);
}

sf_interval sf_flame_interval(const sf_flame *flame, size_t i, double *conductance) {
    const sf_node *a = flame->node + i, *b = a + 1;
    const double length = flame->x[i + 1] - flame->x[i], half = 0.5 / length;
    sf_interval span = {.length = length,
                        .mass_flux = 0.5 * (a->mass_flux + b->mass_flux),
                        .viscous = half * (a->viscosity + b->viscosity),
                        .slowest = half * (a->heat_diffusion + b->heat_diffusion)};
    for (size_t k = 0; k < flame->carried; ++k) {
        conductance[k] = half * (a->diffusion[k] + b->diffusion[k]);
    }
    flame->model->conduction(flame, i, conductance, &span);
    span.viscous_weight = sf_balance_left_weight(span.mass_flux / span.viscous);
    /* One weight for all scalars keeps their linear relations exact. */
    span.weight = sf_balance_left_weight(span.mass_flux / span.slowest);
    return span;
}

/* The sources of a liquid blend's vapours, and of their markers. */
static void add_vapours(const sf_flame *flame, const double *source, double weight, double *left,
                        double *right) {
    for (size_t c = 0; c < flame->liquids->count; ++c) {
        sf_balance_add(0, source[c], weight, left + flame->vapour[c], right + flame->vapour[c]);
    }
    for (size_t k = flame->species; k < flame->carried; ++k) {
        sf_balance_add(0, source[k - flame->species], weight, left + k, right + k);
    }
}

/* Adds an interval to the net inflows of its two nodes. Convection is in the form that continuity
 * leaves: a quantity gains `behind` times its left value, less `ahead` times its right one. */
SF_VECTORISED static void add_interval(const sf_flame *flame, size_t i, double *restrict flux,
                                       double *restrict left, double *restrict right) {
    const sf_node *a = flame->node + i, *b = a + 1;
    const double *source = flame->exchange[i].source, *Ya = a->Y, *Yb = b->Y, *ha = a->h,
                 *hb = b->h;
    const sf_interval span = sf_flame_interval(flame, i, flux);
    const double ahead = span.mass_flux + 0.5 * source[SF_SOURCE_MASS],
                 behind = span.mass_flux - 0.5 * source[SF_SOURCE_MASS], weight = span.weight;
    const double Va = a->gas.spread, Vb = b->gas.spread,
                 pressure =
                     0.5 * span.length *
                     (a->curvature + b->curvature + a->density * Va * Va + b->density * Vb * Vb);
    sf_balance_add(span.viscous * (Va - Vb),
                   source[SF_SOURCE_MOMENTUM] - pressure + behind * Va - ahead * Vb,
                   span.viscous_weight, left + SPREAD, right + SPREAD);

    /* Mole fractions drive mixture-averaged diffusion. */
    const double tilt = flame->chemistry && flame->chemistry->mixture_averaged
                            ? (a->molar_mass - b->molar_mass) / (a->molar_mass + b->molar_mass)
                            : 0;
    const size_t count = flame->species;
    double net = 0, carried = 0;
    for (size_t k = 0; k < count; ++k) {
        flux[k] *= (1 + tilt) * Ya[k] - (1 - tilt) * Yb[k];
        net += flux[k];
    }
    for (size_t k = count; k < flame->carried; ++k) {
        flux[k] *= Ya[k] - Yb[k];
    }
    for (size_t k = 0; k < flame->carried; ++k) {
        /* A correction velocity makes the diffusive fluxes sum to zero. */
        const double corrected = flux[k] - net * 0.5 * (Ya[k] + Yb[k]),
                     gain = behind * Ya[k] - ahead * Yb[k];
        left[Y_ + k] += weight * gain - corrected;
        right[Y_ + k] += (1 - weight) * gain + corrected;
        carried += 0.5 * (ha[k] + hb[k]) * corrected;
    }
    if (flame->liquids) {
        add_vapours(flame, source + SF_SOURCES, weight, left + Y_, right + Y_);
    } else {
        sf_balance_add(0, source[SF_SOURCE_MASS], weight, left + Y_ + flame->fuel,
                       right + Y_ + flame->fuel);
    }
    sf_balance_add(span.conduction + carried,
                   source[SF_SOURCE_ENERGY] + behind * a->enthalpy - ahead * b->enthalpy, weight,
                   left + SF_ENERGY, right + SF_ENERGY);
}

static void close_node(const sf_flame *flame, size_t i, const double *u, double *inflow,
                       double *r) {
    const sf_two_way *problem = &flame->problem;
    const sf_node *node = flame->node + i;
    const double scale = 1 / sf_two_way_flux_scale(problem);
    r[SPREAD] = scale * inflow[SPREAD] / problem->strain;
    if (i == 0 || i + 1 == flame->points) {
        /* A stream brings in its own composition and enthalpy, and nothing diffuses back into it.
         */
        const size_t end = i > 0;
        inflow[SF_ENERGY] += fabs(node->mass_flux) * (flame->inlet[end].enthalpy - node->enthalpy);
        for (size_t k = 0; k < flame->carried; ++k) {
            inflow[Y_ + k] += fabs(node->mass_flux) * (flame->inlet[end].Y[k] - node->Y[k]);
        }
        const double potential = sqrt(problem->density / flame->inlet[end].density);
        r[SPREAD] = (problem->nozzles ? 0 : potential / problem->directions) - u[SPREAD];
    }
    for (size_t k = SF_ENERGY; k < Y_ + flame->carried; ++k) {
        inflow[k] *= scale;
    }
    flame->model->react(flame, i, inflow, r);
}

/* The oxidiser's inflow is given. Potential flow fixes the pressure curvature too, and continuity
 * runs from the oxidiser's side. Between nozzles it runs from the carrier's given inflow, and the
 * curvature is that at which it meets the oxidiser's. */
static void close_flow(const sf_flame *flame, const double *u, double *r) {
    const sf_two_way *problem = &flame->problem;
    const size_t n = flame->stride, last = flame->points - 1;
    const double scale = 1 / sf_two_way_flux_scale(problem),
                 curvature = -1 / sf_square(problem->directions);
    for (size_t i = 0; i < last; ++i) {
        const double *a = u + i * n, *b = a + n;
        r[(problem->nozzles ? i + 1 : i) * n + FLUX] =
            b[FLUX] - a[FLUX] -
            scale * (flame->exchange[i].source[SF_SOURCE_MASS] - sf_flame_outflow(flame, i));
        r[i * n + CURVATURE] = (problem->nozzles ? b[CURVATURE] : curvature) - a[CURVATURE];
    }
    const double oxidiser = -scale * problem->oxidiser_flux - u[last * n + FLUX];
    if (problem->nozzles) {
        r[FLUX] = scale * problem->carrier_flux - u[FLUX];
        r[last * n + CURVATURE] = oxidiser;
    } else {
        r[last * n + FLUX] = oxidiser;
        r[last * n + CURVATURE] = curvature - u[last * n + CURVATURE];
    }
}

void sf_flame_balance(const sf_flame *flame, const double *u, double *residual) {
    const size_t n = flame->stride, width = Y_ + flame->carried;
    memset(flame->inflows, 0, width * sizeof(double));
    for (size_t i = 0; i < flame->points; ++i) {
        double *here = flame->inflows + i % 2 * width, *next = flame->inflows + (1 - i % 2) * width;
        memset(next, 0, width * sizeof *next);
        if (i + 1 < flame->points) {
            add_interval(flame, i, flame->inflows + 2 * width, here, next);
        }
        close_node(flame, i, u + i * n, here, residual + i * n);
    }
    close_flow(flame, u, residual);
}

void sf_flame_residual(void *context, const double *u, double *residual) {
    sf_flame *flame = context;
    sf_flame_update(flame, u);
    if (flame->time_step > 0) {
        sf_flame_mix_sources(flame, flame->lagged,
                             SF_SOURCE_LAG / (flame->time_step + SF_SOURCE_LAG));
    }
    sf_flame_balance(flame, u, residual);
}

/* Time is in flow times, 1 / strain. */
void sf_flame_inertia(void *context, double *inertia) {
    const sf_flame *flame = context;
    const size_t width = flame->chemistry ? Y_ + flame->species : flame->stride;
    for (size_t i = 0; i < flame->points; ++i, inertia += flame->stride) {
        const double mass = flame->node[i].density * sf_flame_volume(flame, i) /
                            (flame->problem.density * flame->problem.thickness);
        inertia[SPREAD] = i > 0 && i + 1 < flame->points ? mass : 0;
        for (size_t k = SF_ENERGY; k < width; ++k) {
            inertia[k] = mass;
        }
        if (flame->chemistry) {
            inertia[SF_ENERGY] *= flame->node[i].heat_capacity * SF_T_SCALE / SF_ENTHALPY_SCALE;
            inertia[Y_ + flame->chemistry->bulk] = 0;
        }
    }
}
