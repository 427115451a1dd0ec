/* The profiles and numbers of a solved two-way flamelet, with its coordinate Z_C. */
#include "flamelet/counterflow/finite.h"

#include "base/error.h"
#include "flamelet/coordinate.h"
#include "flamelet/result.h"
#include "numerics/mesh.h"

#include <string.h>

enum {
    X,
    ETA,
    DETA_DX,
    Z_,
    ZC,
    S,
    T_,
    CHI,
    CHI_Z,
    RHO,
    U,
    V,
    H,
    SV,
    LIQUID,
    DIAMETER,
    U_LIQUID,
    T_LIQUID,
    SPECIES
};

static const char *const columns[SPECIES][2] = {{"x", "m"},
                                                {"eta", ""},
                                                {"detadx", "1/m"},
                                                {"Z", ""},
                                                {"Zc", ""},
                                                {"s", ""},
                                                {"T", "K"},
                                                {"chi", "1/s"},
                                                {"chiZ", "1/s"},
                                                {"rho", "kg/m3"},
                                                {"u", "m/s"},
                                                {"V", "1/s"},
                                                {"h", "J/kg"},
                                                {"Sv", "kg/m3/s"},
                                                {"liquid", "kg/m3"},
                                                {"diameter", "m"},
                                                {"dropletVelocity", "m/s"},
                                                {"TLiquid", "K"}};

/* Combustion that would warm the mixing layer by less than this is not called a flame. */
static const double LEAST_HEATING = 10;

static const double MARKER_TAIL = 1e-6;

static double stagnation_plane(const sf_flame *flame) {
    size_t i = 0;
    while (flame->node[i + 1].mass_flux > 0) {
        ++i;
    }
    const double before = flame->node[i].mass_flux, after = flame->node[i + 1].mass_flux;
    return sf_blend(flame->x[i], flame->x[i + 1], before / (before - after));
}

static void fill_node(const sf_flame *flame, size_t i, double *const *out) {
    const sf_node *node = flame->node + i;
    out[T_][i] = node->gas.T;
    out[RHO][i] = node->density;
    out[U][i] = node->gas.velocity;
    out[V][i] = node->gas.spread;
    out[H][i] = node->enthalpy;

    /* The exchange past the last interval is zero. */
    const sf_exchange *a = flame->exchange + (i > 0 ? i : flame->points) - 1,
                      *b = flame->exchange + i;
    const double length = flame->x[i + (i + 1 < flame->points)] - flame->x[i - (i > 0)],
                 liquid = a->liquid + b->liquid;
    out[SV][i] = (a->source[SF_SOURCE_MASS] + b->source[SF_SOURCE_MASS]) / length;
    out[LIQUID][i] = liquid / length;
    if (liquid > 1e-100) {
        out[DIAMETER][i] = liquid / (a->surface + b->surface);
        out[U_LIQUID][i] = (a->velocity + b->velocity) / liquid;
        out[T_LIQUID][i] = (a->T + b->T) / liquid;
    }
}

static void fill_eta(const sf_flame *flame, double *const *out) {
    double *mass_flux = out[CHI], *diffusion = out[CHI_Z];
    for (size_t i = 0; i < flame->points; ++i) {
        mass_flux[i] = flame->node[i].mass_flux, diffusion[i] = flame->node[i].mass_diffusion;
    }
    sf_coordinate_from_flow(flame->points, flame->x, mass_flux, diffusion, out[ETA], out[DETA_DX],
                            out[S]);
}

/* In time the marker is an unknown, with few digits in its tails. There eta goes on linearly. */
static void fill_unsteady_eta(const sf_flame *flame, double *const *out) {
    const double *x = flame->x, *marker = flame->marker;
    double *eta = out[ETA];
    size_t first = 0, last = flame->points - 1;
    while (first + 1 < last && marker[first] > 1 - MARKER_TAIL) {
        ++first;
    }
    while (first + 1 < last && marker[last] < MARKER_TAIL) {
        --last;
    }
    for (size_t i = first; i <= last; ++i) {
        const double own = sf_clip(marker[i], 1e-15, 1 - 1e-15);
        eta[i] = sf_max(sf_coordinate_eta(1 - own, own), i > first ? eta[i - 1] : -SF_ETA_LIMIT);
    }
    for (size_t i = 0; i < flame->points; ++i) {
        const size_t j = i < first ? first : last - 1;
        if (i < first || i > last) {
            eta[i] = sf_clip(sf_blend(eta[j], eta[j + 1], (x[i] - x[j]) / (x[j + 1] - x[j])),
                             -SF_ETA_LIMIT, SF_ETA_LIMIT);
        }
    }
    for (size_t i = 0; i < flame->points; ++i) {
        out[DETA_DX][i] = sf_mesh_slope(flame->points, x, eta, i);
    }
}

/* With finite rates, Z is Bilger's. */
static sf_Z_scale scale_of(const sf_flame *flame) {
    const sf_streams *streams = flame->problem.streams;
    return flame->chemistry
               ? sf_streams_Z_scale(streams, 1, 1)
               : sf_streams_Z_scale(streams, streams->lewis[SF_FUEL], streams->lewis[SF_O2]);
}

/* Returns Z_C^T. */
static double fill_coordinate(const sf_flame *flame, double *const *out) {
    const sf_Z_scale scale = scale_of(flame);
    const size_t n = flame->points;
    double *weight = out[CHI];
    (flame->unsteady ? fill_unsteady_eta : fill_eta)(flame, out);
    for (size_t i = 0; i < n; ++i) {
        out[Z_][i] =
            sf_max(sf_Z_of(scale, flame->node[i].gas.Y[SF_FUEL], flame->node[i].gas.Y[SF_O2]), 0);
    }
    const double total = sf_coordinate_of_flamelet(n, out[ETA], out[Z_], weight, out[ZC], out[S]);
    for (size_t i = 0; i < n; ++i) {
        const double diffusivity = flame->node[i].mass_diffusion / flame->node[i].density;
        out[CHI][i] =
            2 * diffusivity *
            sf_square(out[DETA_DX][i] * sf_coordinate_slope(out[ETA][i], weight[i], total));
        out[CHI_Z][i] = 2 * diffusivity * sf_square(sf_mesh_slope(n, flame->x, out[Z_], i));
    }
    return total;
}

/* The gases of the global reaction; in a limit of chemistry, with the vapours of a liquid blend. */
static const sf_mixture *gases_of(const sf_flame *flame) {
    return flame->chemistry ? &flame->problem.streams->mixture : sf_flame_gases(flame);
}

/* The gas at a fraction of interval i, once its fuel and oxygen have met. */
static void burn_between(const sf_flame *flame, size_t i, double fraction, double *Y) {
    const sf_node *a = flame->node + i, *b = a + 1;
    if (flame->liquids && !flame->chemistry) {
        double mixed[SF_MOST_SPECIES + SF_MOST_LIQUIDS], unknowns[SF_MOST_SPECIES];
        for (size_t k = 0; k < flame->carried; ++k) {
            mixed[k] = sf_blend(a->Y[k], b->Y[k], fraction);
        }
        sf_vapours_pack(flame, mixed, unknowns);
        sf_vapours_unpack(flame, unknowns, mixed);
        memcpy(Y, mixed, flame->species * sizeof *Y);
        return;
    }
    for (size_t k = 0; k < gases_of(flame)->count; ++k) {
        Y[k] = sf_blend(a->gas.Y[k], b->gas.Y[k], fraction);
    }
    sf_mixture_react(gases_of(flame), 0, Y);
}

/* The hottest flame sheet, or with finite rates and where droplets burn in excess oxygen, the
 * hottest point. */
static void report_flame(const sf_flame *flame, double *const *out, sf_flamelet *flamelet) {
    const double stoichiometric = scale_of(flame).flame;
    double x = 0, T = 0, dissipation = -1;
    for (size_t i = 0; i + 1 < flame->points; ++i) {
        const double before = out[Z_][i] - stoichiometric, after = out[Z_][i + 1] - stoichiometric;
        if ((before > 0) != (after > 0)) {
            /* Enthalpy, and what is left once fuel and oxygen have met, are smooth across it. */
            const double fraction = before / (before - after);
            double Y[SF_MOST_SPECIES];
            burn_between(flame, i, fraction, Y);
            const double sheet = sf_mixture_temperature(
                gases_of(flame), Y, sf_blend(out[H][i], out[H][i + 1], fraction), out[T_][i]);
            x = sheet > T ? sf_blend(out[X][i], out[X][i + 1], fraction) : x;
            T = sf_max(T, sheet);
            dissipation = sf_blend(out[CHI_Z][i], out[CHI_Z][i + 1], fraction);
        }
    }
    if (T == 0 || flame->chemistry) {
        T = 0;
        for (size_t i = 0; i < flame->points; ++i) {
            x = out[T_][i] > T ? out[X][i] : x;
            T = sf_max(T, out[T_][i]);
        }
    }
    double Zc = 0;
    T = flame->chemistry ? sf_mesh_peak(flame->points, out[X], out[T_]) : T;
    sf_mesh_interpolate(flame->points, out[X], out[ZC], 1, 1, &x, &Zc);
    sf_result_add(flamelet, "xFlame", "m", x);
    sf_result_add(flamelet, "TFlame", "K", T);
    sf_result_add(flamelet, "ZcFlame", "", Zc);
    if (flame->chemistry) {
        sf_result_add(flamelet, "strain", "1/s", flame->problem.strain);
    }
    if (flame->chemistry && dissipation >= 0) {
        sf_result_add(flamelet, "chiStoichiometric", "1/s", dissipation);
    }
}

static void explain_no_flame(const sf_flame *flame, sf_flamelet *flamelet) {
    const sf_liquid_balance *liquid = &flame->liquid;
    if (liquid->inflow == 0) {
        sf_result_warn(
            flamelet,
            "no flame: there are no droplets, and the carrier holds too little fuel vapour");
        return;
    }
    const double evaporated =
        sf_max(100 * (1 - (liquid->escaped + liquid->sideways) / liquid->inflow), 0);
    sf_result_warn(
        flamelet,
        "no flame: %.1f %% of the liquid evaporates, too little vapour to heat the gas; %s",
        evaporated,
        evaporated > 50 ? "the loading is too low"
        : liquid->escaped > liquid->sideways
            ? "the droplets fly through the mixing layer and out at the far inlet"
            : "the flow carries the droplets off sideways before they warm up");
}

static void report_spray(const sf_flame *flame, double origin, sf_flamelet *flamelet) {
    const sf_liquid_balance *liquid = &flame->liquid;
    if (liquid->inflow == 0) {
        return;
    }
    if (liquid->all_vanish) {
        sf_result_add(flamelet, "xVaporised", "m", liquid->x_vanished - origin);
    } else {
        sf_result_warn(flamelet,
                       "some droplets never evaporate fully: %.1f %% of the liquid leaves through "
                       "an inlet, and %.1f %% sideways",
                       100 * liquid->escaped / liquid->inflow,
                       100 * liquid->sideways / liquid->inflow);
    }
    sf_result_add(flamelet, "evaporatedShare", "",
                  1 - (liquid->escaped + liquid->sideways) / liquid->inflow);
    sf_result_add(flamelet, "dropletTurns", "", liquid->turns);
}

/* The seed, and with finite rates the equivalent gases, which the nodes then hold too. */
static sf_status keep_state(sf_flame *flame, sf_flamelet **flamelet, sf_error *error) {
    sf_flamelet *made = *flamelet;
    made->seed_width = 1 + flame->stride;
    double *seed = made->seed = sf_arena_doubles(&made->arena, flame->points * made->seed_width);
    if (flame->chemistry) {
        made->equivalent = sf_arena_take(&made->arena, flame->points, sizeof *made->equivalent);
    }
    if (made->arena.failed) {
        sf_flamelet_destroy(made);
        *flamelet = NULL;
        return SF_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < flame->points; ++i, seed += made->seed_width) {
        sf_node *node = flame->node + i;
        seed[0] = flame->now.x[i];
        memcpy(seed + 1, flame->now.u + i * flame->stride, flame->stride * sizeof *seed);
        if (flame->chemistry) {
            sf_chemistry_equivalent(flame->given.streams, node->Y, node->h, true, node->gas.Y);
            memcpy(made->equivalent[i], node->gas.Y, sizeof *made->equivalent);
        }
    }
    return SF_OK;
}

sf_status sf_flame_report(sf_flame *flame, sf_flamelet **flamelet, sf_error *error) {
    const sf_two_way *problem = &flame->problem;
    const sf_streams *streams = problem->streams;
    const sf_mixture *mixture = &streams->mixture;
    const size_t n = flame->points;
    const size_t count = flame->species;
    if (flame->unsteady) {
        sf_flame_update_gas(flame, flame->now.u);
        sf_flame_mix_sources(flame, flame->lagged, 1);
    } else {
        sf_flame_update(flame, flame->now.u);
    }
    SF_TRY(sf_result_create(n, SPECIES + count, flamelet, error));
    SF_TRY(keep_state(flame, flamelet, error));
    double *out[SPECIES];
    for (size_t k = 0; k < SPECIES; ++k) {
        out[k] = sf_result_add_profile(*flamelet, columns[k][0], columns[k][1]);
    }
    for (size_t k = 0; k < count; ++k) {
        double *Y = sf_result_add_species(
            *flamelet, flame->chemistry ? streams->chemistry->mechanism.species[k].molecule.name
                                        : gases_of(flame)->gas[k].name);
        for (size_t i = 0; i < n; ++i) {
            Y[i] = sf_max((flame->chemistry ? flame->node[i].Y : flame->node[i].gas.Y)[k], 0);
        }
    }
    const double origin = flame->unsteady ? 0 : stagnation_plane(flame);
    for (size_t i = 0; i < n; ++i) {
        out[X][i] = flame->x[i] - origin;
        fill_node(flame, i, out);
    }
    const double total = fill_coordinate(flame, out), heat_release = sf_flame_heat_release(flame);
    const double heat_capacity =
        sf_mixture_heat_capacity(mixture, streams->oxidiser.Y, streams->oxidiser.T);
    if (flame->chemistry
            ? sf_flame_burns(flame)
            : heat_release > LEAST_HEATING * heat_capacity * sf_two_way_flux_scale(problem)) {
        report_flame(flame, out, *flamelet);
    } else if (!flame->chemistry) {
        explain_no_flame(flame, *flamelet);
    }
    report_spray(flame, origin, *flamelet);
    sf_result_add(*flamelet, "ZMax", "", sf_mesh_peak(n, flame->x, out[Z_]));
    sf_result_add(*flamelet, "ZcTotal", "", total);
    sf_result_add(*flamelet, "heatRelease", "W/m2", heat_release);
    sf_result_add(*flamelet, "gap", "m", problem->right - problem->left);
    if (!flame->unsteady) {
        sf_flame_report_balances(flame, *flamelet);
    }
    if (sf_normal_integral(out[ETA][0]) + sf_normal_integral(-out[ETA][n - 1]) > 1e-3) {
        sf_result_warn(*flamelet, "the mixing layer reaches an inlet; a wider gap would free it");
    }
    return SF_OK;
}
