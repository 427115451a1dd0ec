/* Gives a saved flamelet the coordinate that our own have: eta, from a marker of the fuel stream
 * that diffuses as heat does. FlameMaster's Z is that marker. */
#include "flamelet/exchange/saved.h"

#include "flamelet/coordinate.h"
#include "gas/blend.h"
#include "numerics/scalar.h"

/* How far the fractions of a point may be from summing to 1. */
static const double SUM_TOLERANCE = 0.01;

double sf_saved_demand(const sf_mechanism *mechanism, const double *Y) {
    double sum = 0;
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        const sf_species *species = mechanism->species + k;
        sum += Y[k] * sf_oxygen_demand(species->atoms) / species->molecule.molar_mass;
    }
    return sum;
}

static sf_status normalise(const sf_saved_list *list, sf_saved *saved) {
    const size_t count = list->mechanism->species_count;
    for (double *Y = saved->Y; Y < saved->Y + saved->points * count; Y += count) {
        double sum = 0, mass = 0;
        for (size_t k = 0; k < count; ++k) {
            sum += Y[k];
            Y[k] *= saved->molar ? list->mechanism->species[k].molecule.molar_mass : 1;
            mass += Y[k];
        }
        if (fabs(sum - 1) > SUM_TOLERANCE) {
            return SF_REFUSE_SAVED(list, saved->source,
                                   "has species whose fractions sum to %.4g; allowed: 1", sum);
        }
        for (size_t k = 0; k < count; ++k) {
            Y[k] /= mass;
        }
    }
    return SF_OK;
}

static void reverse(size_t count, size_t width, double *values) {
    for (size_t i = 0; values && i < count / 2 * width; ++i) {
        double *other = values + (count - 1 - i / width) * width + i % width;
        const double own = values[i];
        values[i] = *other, *other = own;
    }
}

static void put_fuel_first(const sf_mechanism *mechanism, sf_saved *saved) {
    const size_t count = mechanism->species_count, n = saved->points;
    if (sf_saved_demand(mechanism, saved->Y) <
        sf_saved_demand(mechanism, saved->Y + (n - 1) * count)) {
        reverse(n, count, saved->Y);
        for (size_t c = 0; c < SF_SAVED_COLUMNS; ++c) {
            reverse(n, 1, saved->column[c]);
            for (size_t i = 0; saved->column[c] && (c == SF_SAVED_X || c == SF_SAVED_U) && i < n;
                 ++i) {
                saved->column[c][i] *= -1;
            }
        }
    }
}

static sf_status eta_from_Z(const sf_saved_list *list, sf_saved *saved) {
    const double *Z = saved->column[SF_SAVED_Z], range = Z[0] - Z[saved->points - 1];
    for (size_t i = 0; i < saved->points; ++i) {
        if (range < 1e-6 || (i > 0 && Z[i] > Z[i - 1])) {
            return SF_REFUSE_SAVED(
                list, saved->source,
                "has a Z that turns back at %g; allowed: one that rises from the "
                "oxidiser to the fuel",
                Z[i]);
        }
        saved->eta[i] = sf_coordinate_eta(Z[0] - Z[i], sf_max(Z[i] - Z[saved->points - 1], 0));
        saved->column[SF_SAVED_CHI][i] /= sf_square(range);
    }
    return SF_OK;
}

/* chi = 2 D (d marker / dx)^2, with rho D = lambda / c_p. */
static sf_status eta_from_flow(const sf_saved_list *list, sf_saved *saved) {
    SF_SCOPED_ARENA(arena);
    const sf_mechanism *mechanism = list->mechanism;
    const size_t count = mechanism->species_count, n = saved->points;
    const double *x = saved->column[SF_SAVED_X], *T = saved->column[SF_SAVED_T],
                 *density = saved->column[SF_SAVED_DENSITY];
    double *flux = sf_arena_doubles(&arena, 4 * n + 2 * count + sf_mechanism_scratch(mechanism)),
           *chi = saved->column[SF_SAVED_CHI] = sf_arena_doubles(list->arena, n);
    if (!flux || !chi) {
        return SF_OUT_OF_MEMORY(list->error);
    }
    double *diffusion = flux + n, *slope = diffusion + n, *spare = slope + n, *cp = spare + n;
    bool opposed = true;
    for (size_t i = 0; i < n; ++i) {
        double viscosity = 0, conductivity = 0, mean = 0;
        sf_mechanism_thermo(mechanism, T[i], cp, cp + count);
        sf_transport_mixture(mechanism, T[i], saved->Y + i * count, cp + 2 * count, &viscosity,
                             &conductivity, NULL);
        for (size_t k = 0; k < count; ++k) {
            mean += saved->Y[i * count + k] * cp[k];
        }
        flux[i] = density[i] * saved->column[SF_SAVED_U][i];
        diffusion[i] = conductivity / mean;
        opposed = opposed && mean > 0 && (i == 0 || x[i] > x[i - 1] + 1e-15);
    }
    if (!opposed || flux[0] < 1e-9 || flux[n - 1] > -1e-9) {
        return SF_REFUSE_SAVED(list, saved->source, "is no counterflow; allowed: %s",
                               "a rising grid, with fuel and oxidiser entering at its two ends");
    }
    sf_coordinate_from_flow(n, x, flux, diffusion, saved->eta, slope, spare);
    for (size_t i = 0; i < n; ++i) {
        chi[i] =
            2 * diffusion[i] / density[i] * sf_square(slope[i] * sf_normal_density(saved->eta[i]));
    }
    saved->pressure =
        sf_mechanism_pressure(mechanism, density[n - 1], T[n - 1], saved->Y + (n - 1) * count);
    return SF_OK;
}

/* chi = 2 a phi(eta)^2, with the normal density phi, which is Peters' (a / pi) exp(-eta^2). */
static double strain_at(const sf_saved *saved, size_t i) {
    return saved->column[SF_SAVED_CHI][i] /
           (2 * sf_square(sf_normal_density(sf_clip(saved->eta[i], -8, 8))));
}

static void characterise(const sf_mechanism *mechanism, sf_saved *saved) {
    double before = 0;
    for (size_t i = 0; i < saved->points; ++i) {
        const double demand = sf_saved_demand(mechanism, saved->Y + i * mechanism->species_count);
        if (before > 0 && demand <= 0) {
            saved->strain =
                sf_blend(strain_at(saved, i - 1), strain_at(saved, i), before / (before - demand));
        }
        saved->peak = sf_max(saved->peak, saved->column[SF_SAVED_T][i]);
        before = demand;
    }
}

sf_status sf_saved_complete(sf_saved_list *list) {
    sf_saved *saved = list->first;
    SF_TRY(normalise(list, saved));
    put_fuel_first(list->mechanism, saved);
    saved->eta = sf_arena_doubles(list->arena, saved->points);
    SF_TRY(!saved->eta                 ? SF_OUT_OF_MEMORY(list->error)
           : saved->column[SF_SAVED_Z] ? eta_from_Z(list, saved)
                                       : eta_from_flow(list, saved));
    characterise(list->mechanism, saved);
    return saved->strain > 0
               ? SF_OK
               : SF_REFUSE_SAVED(list, saved->source, "has no %s; allowed: %s",
                                 "stoichiometric point with a chi above 0",
                                 "a diffusion flame between a rich stream and a lean one");
}
