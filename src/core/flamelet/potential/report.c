/* The profiles and numbers of a solved potential-flow flamelet. */
#include "flamelet/potential/potential.h"

#include "base/error.h"
#include "flamelet/coordinate.h"
#include "flamelet/result.h"
#include "numerics/mesh.h"

enum { WIDTH = SF_POTENTIAL_WIDTH };
enum {
    X,
    ETA,
    DETA_DX,
    Z_,
    ZC,
    S,
    H_,
    T_,
    YF,
    YO,
    RADIUS,
    VELOCITY,
    LAMBDA,
    SV,
    CHI,
    CHI_Z,
    PROFILES
};

static const char *const names[PROFILES] = {
    "x",  "eta",    "detadx",          "Z",      "Zc", "s",   "H",   "T", "YF",
    "YO", "radius", "dropletVelocity", "lambda", "Sv", "chi", "chiZ"};

/* Returns Z_C^T. */
static double fill_profiles(const sf_potential *problem, const sf_potential_mesh *mesh,
                            double *const *out) {
    const size_t n = mesh->points;
    const double deta_dx = sqrt(problem->peclet);
    for (size_t i = 0; i < n; ++i) {
        out[ETA][i] = mesh->eta[i];
        out[X][i] = mesh->eta[i] / deta_dx;
        out[DETA_DX][i] = deta_dx;
        out[Z_][i] = sf_max(mesh->u[i * WIDTH + SF_POTENTIAL_Z], 0);
    }
    const double total = sf_coordinate_integrate(n, mesh->eta, out[Z_], out[ZC], out[S]);
    sf_coordinate_separate(n, out[S], out[ZC]);
    for (size_t i = 0; i < n; ++i) {
        const sf_potential_state state = sf_potential_evaluate(problem, mesh->u + i * WIDTH);
        const double a = mesh->eta[i] < 0 ? state.radius : 0;
        out[S][i] = sqrt(out[S][i]);
        out[H_][i] = state.H;
        out[T_][i] = state.T;
        out[YF][i] = state.fuel * problem->lewis_fuel * problem->oxygen /
                     (problem->lewis_oxygen * problem->nu);
        out[YO][i] = state.oxygen * problem->oxygen;
        out[RADIUS][i] = a;
        out[VELOCITY][i] = -out[X][i] * (1 + a * a * problem->stokes);
        out[LAMBDA][i] = state.beta * a;
        out[SV][i] = problem->spray_parameter * state.beta * a;
        out[CHI][i] = 2 * state.conductivity *
                      sf_square(sf_coordinate_slope(mesh->eta[i], out[Z_][i], total));
        out[CHI_Z][i] = 2 * state.conductivity * sf_square(sf_mesh_slope(n, mesh->eta, out[Z_], i));
    }
    return total;
}

/* Where the last droplet vanishes; false if the gas is never hot enough for that. */
static bool find_vaporised(const sf_potential *problem, const sf_potential_mesh *mesh,
                           double *eta) {
    for (size_t i = 0; i + 1 < mesh->points && mesh->eta[i] < 0; ++i) {
        const double *u = mesh->u + i * WIDTH;
        const double beta =
            sf_potential_evaluate(problem, u).beta + sf_potential_evaluate(problem, u + WIDTH).beta;
        if (beta > 0 && u[WIDTH + SF_POTENTIAL_SIZE] < 1e-12) {
            *eta = mesh->eta[i] * exp(-u[SF_POTENTIAL_SIZE] / beta);
            return true;
        }
    }
    return false;
}

static void report_droplets(const sf_potential *problem, const sf_potential_mesh *mesh,
                            double eta_flame, double radius_at_flame, sf_flamelet *flamelet) {
    const double scale = 1 / sqrt(problem->peclet);
    double eta_gone = 0;
    if (find_vaporised(problem, mesh, &eta_gone)) {
        sf_result_add(flamelet, "xVaporised", "l_c", eta_gone * scale);
    } else if (problem->spray_parameter > 0) {
        sf_result_warn(flamelet, "the droplets gather at the stagnation plane, where the gas is "
                                 "below their boiling point");
    }
    const bool crossing = eta_flame < eta_gone;
    sf_result_add(flamelet, "radiusAtFlame", "", crossing ? radius_at_flame : 0);
    if (crossing && problem->spray_parameter > 0) {
        sf_result_warn(flamelet,
                       "droplets reach the flame at x = %.4g with %.3f of their radius, and burn "
                       "on its oxidiser side up to x = %.4g",
                       eta_flame * scale, radius_at_flame, eta_gone * scale);
    }
    if (problem->stokes > 0.1) {
        sf_result_warn(flamelet,
                       "St = %g is above 0.1, where the drift approximation of the "
                       "droplet velocity no longer holds",
                       problem->stokes);
    }
}

sf_status sf_potential_report(const sf_potential *problem, const sf_potential_mesh *mesh,
                              sf_flamelet **flamelet, sf_error *error) {
    const size_t n = mesh->points;
    SF_TRY(sf_result_create(n, PROFILES, flamelet, error));
    double *out[PROFILES];
    for (size_t k = 0; k < PROFILES; ++k) {
        out[k] = sf_result_add_profile(*flamelet, names[k], k == T_ ? "K" : "");
    }
    const double total = fill_profiles(problem, mesh, out);

    const double Z_flame = 1 / (1 + problem->strength);
    size_t i = n - 2;
    while (i > 0 && out[Z_][i] < Z_flame) {
        --i;
    }
    const double share = (out[Z_][i] - Z_flame) / (out[Z_][i] - out[Z_][i + 1]);
    const double eta_flame = sf_blend(mesh->eta[i], mesh->eta[i + 1], share);
    double u[WIDTH];
    sf_mesh_interpolate(n, mesh->eta, mesh->u, WIDTH, 1, &eta_flame, u);
    const sf_potential_state flame = sf_potential_evaluate(problem, u);
    sf_result_add(*flamelet, "xFlame", "l_c", sf_blend(out[X][i], out[X][i + 1], share));
    sf_result_add(*flamelet, "TFlame", "K", flame.T);
    report_droplets(problem, mesh, eta_flame, flame.radius, *flamelet);
    sf_result_add(*flamelet, "ZMax", "", sf_mesh_peak(n, mesh->eta, out[Z_]));
    sf_result_add(*flamelet, "ZcTotal", "", total);
    sf_result_add(*flamelet, "ZcFlame", "", sf_blend(out[ZC][i], out[ZC][i + 1], share));

    const double fuel = sf_mesh_peak(n, mesh->eta, out[YF]);
    if (fuel > 1) {
        sf_result_warn(*flamelet,
                       "the fuel's mass fraction reaches %.3f: potential flow leaves "
                       "out the dilution of the gas by vapour",
                       fuel);
    }
    return SF_OK;
}
