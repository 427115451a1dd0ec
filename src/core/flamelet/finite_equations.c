/* The finite volumes of two_way_gas.c, with every species and its production. The energy balance
 * has each species' balance, times its enthalpy, taken off. That leaves it conservative, and makes
 * it an equation of the temperature. */
#include "flamelet/finite.h"

#include "numerics/balance.h"
#include "numerics/vector.h"

#include <string.h>

enum {
    FLUX = SF_MASS_FLUX,
    SPREAD = SF_SPREAD,
    CURVATURE = SF_CURVATURE,
    T_ = SF_TEMPERATURE,
    Y_ = SF_FIRST_SPECIES
};

static void set_strain(sf_finite *flame, double strain) {
    const sf_two_way *problem = &flame->problem;
    flame->problem = sf_two_way_at_strain(&flame->given, strain);
    for (size_t i = 0; i < flame->points; ++i) {
        flame->gas.x[i] = problem->thickness * flame->now.x[i];
    }
}

static void update_node(sf_finite *flame, size_t i, const double *u) {
    const sf_chemistry *chemistry = flame->chemistry;
    const sf_mechanism *mechanism = &chemistry->mechanism;
    const sf_two_way *problem = &flame->problem;
    const sf_streams *streams = problem->streams;
    sf_node *node = flame->gas.node + i;
    const double *Y = u + Y_, T = node->gas.T = SF_T_SCALE * u[T_];
    double *cp = sf_finite_own(flame, i, SF_OWN_HEAT_CAPACITY),
           *h = sf_finite_own(flame, i, SF_OWN_ENTHALPY);
    double *diffusion = sf_finite_own(flame, i, SF_OWN_DIFFUSION), moles = 0, heat_capacity = 0,
           enthalpy = 0;
    sf_mechanism_thermo(mechanism, T, cp, h);
    sf_transport_mixture(mechanism, T, Y, flame->scratch, &node->viscosity, flame->conductivity + i,
                         chemistry->mixture_averaged ? diffusion : NULL);
    sf_kinetics_production(mechanism, streams->pressure, T, Y, flame->scratch,
                           sf_finite_own(flame, i, SF_OWN_PRODUCTION), NULL);
    for (size_t k = 0; k < flame->species; ++k) {
        moles += Y[k] * flame->inverse_mass[k];
        heat_capacity += Y[k] * cp[k];
        enthalpy += Y[k] * h[k];
    }
    flame->molar_mass[i] = 1 / moles;
    flame->heat_capacity[i] = heat_capacity;
    node->enthalpy = enthalpy;
    node->density = streams->pressure / (SF_GAS_CONSTANT * T * moles);
    node->heat_diffusion = flame->conductivity[i] / heat_capacity;
    node->mass_diffusion = streams->unity_schmidt ? node->viscosity : node->heat_diffusion;
    for (size_t k = 0; !chemistry->mixture_averaged && k < flame->species; ++k) {
        diffusion[k] = node->mass_diffusion / chemistry->lewis[k];
    }
    for (size_t g = 0; g < streams->mixture.count; ++g) {
        node->gas.Y[g] = Y[chemistry->species[g]];
    }
    sf_two_way_update_flow(problem, u, node);
}

sf_interval sf_finite_interval(const sf_finite *flame, size_t i, double *conductance) {
    const sf_node *a = flame->gas.node + i, *b = a + 1;
    const double *left = sf_finite_own(flame, i, SF_OWN_DIFFUSION),
                 *right = sf_finite_own(flame, i + 1, SF_OWN_DIFFUSION);
    const double length = flame->gas.x[i + 1] - flame->gas.x[i], half = 0.5 / length;
    sf_interval span = {.length = length,
                        .mass_flux = 0.5 * (a->mass_flux + b->mass_flux),
                        .viscous = half * (a->viscosity + b->viscosity),
                        .thermal = half * (flame->conductivity[i] + flame->conductivity[i + 1]),
                        .slowest = half * (a->heat_diffusion + b->heat_diffusion)};
    for (size_t k = 0; k < flame->species; ++k) {
        conductance[k] = half * (left[k] + right[k]);
    }
    /* The fuel's vapour stands for the heavy species, most of which are traces. */
    span.slowest = 1 / sqrt(0.5 / sf_square(span.slowest) +
                            0.5 / sf_square(conductance[flame->chemistry->species[SF_FUEL]]));
    span.viscous_share = sf_balance_left_share(span.mass_flux / span.viscous);
    span.share = sf_balance_left_share(span.mass_flux / span.slowest);
    return span;
}

SF_VECTORISED static void add_interval(const sf_finite *flame, size_t i, const double *restrict u,
                                       double *restrict r) {
    const size_t n = flame->stride, count = flame->species,
                 fuel = flame->chemistry->species[SF_FUEL];
    const sf_node *a = flame->gas.node + i, *b = a + 1;
    const sf_exchange *drops = flame->gas.exchange + i;
    const double *Ya = u + Y_, *Yb = Ya + n, *ha = sf_finite_own(flame, i, SF_OWN_ENTHALPY),
                 *hb = sf_finite_own(flame, i + 1, SF_OWN_ENTHALPY);
    double *flux = flame->scratch;
    const sf_interval span = sf_finite_interval(flame, i, flux);
    sf_two_way_add_momentum(&flame->gas, i, r + SPREAD, r + n + SPREAD);

    /* Mole fractions drive mixture-averaged diffusion. */
    const double *mass = flame->molar_mass + i,
                 tilt = flame->chemistry->mixture_averaged
                            ? (mass[0] - mass[1]) / (mass[0] + mass[1])
                            : 0;
    const double ahead = span.mass_flux + 0.5 * drops->mass,
                 behind = span.mass_flux - 0.5 * drops->mass, share = span.share;
    double net = 0, carried = 0, warming_a = 0, warming_b = 0;
#pragma omp simd reduction(+ : net)
    for (size_t k = 0; k < count; ++k) {
        flux[k] *= (1 + tilt) * Ya[k] - (1 - tilt) * Yb[k];
        net += flux[k];
    }
#pragma omp simd reduction(+ : carried, warming_a, warming_b)
    for (size_t k = 0; k < count; ++k) {
        /* A correction velocity makes the diffusive fluxes sum to zero. */
        const double corrected = flux[k] - net * 0.5 * (Ya[k] + Yb[k]),
                     gain = behind * Ya[k] - ahead * Yb[k], rise = hb[k] - ha[k];
        r[Y_ + k] += share * gain - corrected;
        r[n + Y_ + k] += (1 - share) * gain + corrected;
        carried += 0.5 * rise * corrected;
        warming_a += rise * Ya[k];
        warming_b += rise * Yb[k];
    }
    sf_balance_add(0, drops->mass, share, r + Y_ + fuel, r + n + Y_ + fuel);
    const double conducted = span.thermal * (a->gas.T - b->gas.T);
    r[T_] +=
        share * (drops->energy - ha[fuel] * drops->mass - ahead * warming_b) - conducted - carried;
    r[n + T_] += (1 - share) * (drops->energy - hb[fuel] * drops->mass - behind * warming_a) +
                 conducted - carried;
}

/* A stream brings in its own composition and enthalpy, and nothing diffuses back into it. */
static void add_stream(const sf_finite *flame, size_t i, const double *u, double *r) {
    const sf_two_way *problem = &flame->problem;
    const sf_stream *stream = i == 0 ? &problem->streams->carrier : &problem->streams->oxidiser;
    const double *Y = i == 0 ? flame->chemistry->carrier : flame->chemistry->oxidiser,
                 *h = sf_finite_own(flame, i, SF_OWN_ENTHALPY);
    const double inflow = fabs(flame->gas.node[i].mass_flux);
    double moles = 0;
    r[T_] += inflow * stream->enthalpy;
    for (size_t k = 0; k < flame->species; ++k) {
        r[Y_ + k] += inflow * (Y[k] - u[Y_ + k]);
        r[T_] -= inflow * Y[k] * h[k];
        moles += Y[k] * flame->inverse_mass[k];
    }
    const double density = problem->streams->pressure / (SF_GAS_CONSTANT * stream->T * moles);
    r[SPREAD] = sf_two_way_flux_scale(problem) * problem->strain *
                (sf_two_way_inlet_spread(problem, density) - u[SPREAD]);
}

static void close_node(const sf_finite *flame, size_t i, const double *u, double *r) {
    const double *h = sf_finite_own(flame, i, SF_OWN_ENTHALPY),
                 *production = sf_finite_own(flame, i, SF_OWN_PRODUCTION);
    const double volume = sf_two_way_volume(&flame->gas, i),
                 scale = 1 / sf_two_way_flux_scale(&flame->problem);
    if (i == 0 || i + 1 == flame->points) {
        add_stream(flame, i, u, r);
    }
    double heat = 0, sum = 0;
    for (size_t k = 0; k < flame->species; ++k) {
        r[Y_ + k] = scale * (r[Y_ + k] + volume * production[k]);
        heat -= h[k] * production[k];
        sum += u[Y_ + k];
    }
    r[Y_ + flame->chemistry->bulk] = 1 - sum;
    r[T_] = scale * (r[T_] + volume * heat) / SF_ENTHALPY_SCALE;
    r[SPREAD] *= scale / flame->problem.strain;
}

void sf_finite_update(sf_finite *flame, const double *u) {
    set_strain(flame, exp(u[flame->size - 1]));
    for (size_t i = 0; i < flame->points; ++i) {
        update_node(flame, i, u + i * flame->stride);
    }
    sf_two_way_track(&flame->gas);
}

void sf_finite_residual(sf_finite *flame, const double *u, double *residual) {
    sf_finite_update(flame, u);
    sf_finite_balance(flame, u, residual);
}

void sf_finite_balance(sf_finite *flame, const double *u, double *residual) {
    const size_t n = flame->stride;
    memset(residual, 0, flame->size * sizeof *residual);
    for (size_t i = 0; i < flame->points; ++i) {
        if (i + 1 < flame->points) {
            add_interval(flame, i, u + i * n, residual + i * n);
        }
        close_node(flame, i, u + i * n, residual + i * n);
    }
    sf_two_way_close_flow(&flame->gas, u, residual);
}
