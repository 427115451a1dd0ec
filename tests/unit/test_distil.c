/* Droplets of several liquids. */
#include "support.h"

#include "flamelet/streams.h"
#include "spray/distil.h"

static sf_streams streams;

/* Hot nitrogen, which may hold each part's vapour. */
typedef struct {
    double T, vapour[2];
} surroundings;

static void ambient(void *context, double x __attribute__((unused)), sf_ambient *gas) {
    const surroundings *around = context;
    *gas = (sf_ambient){.T = around->T};
    gas->Y[sf_mixture_find(&streams.mixture, "N2")] = 1 - around->vapour[0] - around->vapour[1];
    memcpy(gas->Y + streams.liquids->first, around->vapour, sizeof around->vapour);
}

/* Made-up liquids, whose vapour pressures have the same ratio at all temperatures. */
static void ideal(void *context, double T, double values[3]) {
    values[0] = *(const double *)context * 1e5 * exp(4000 * (1 / 400.0 - 1 / T));
    values[1] = 700;
    values[2] = 3e5;
}

typedef struct {
    sf_droplet_model model;
    sf_still still;
    sf_droplet droplet, rate;
    sf_composition liquid, change;
} run;

static run start(sf_arena *arena, double volatility, surroundings *around) {
    sf_settings *settings = settings_of("fuel=n-heptane:0.4,n-decane:0.6");
    sf_input input;
    sf_error error;
    require(
        sf_settings_define_liquid_of(settings, "C7H16", 200, 700, 0, ideal, &volatility, &error),
        &error);
    require(
        sf_settings_define_liquid_of(settings, "C10H22", 200, 700, 0, ideal, &(double){1}, &error),
        &error);
    require(sf_input_open(settings, true, &input, &error), &error);
    require(sf_streams_read(&input, arena, &streams, &error), &error);
    sf_settings_destroy(settings);
    return (run){.model = {.pressure = streams.pressure,
                           .diameter = 50e-6,
                           .density = 700,
                           .ambient = ambient,
                           .context = around},
                 .still = sf_still_of(streams.droplet, streams.pressure),
                 .droplet = {.T = 300, .size = 1},
                 .liquid = {{0.4, 0.6}}};
}

static void step(run *at, double time) {
    sf_distil_step(&at->model, &at->still, time, &at->droplet, &at->rate, &at->liquid, &at->change);
}

/* Rayleigh: what is left of the light part is that of the heavy one to the power of the relative
 * volatility. Returns the greatest error in it, until a tenth of the mass is left. */
static double rayleigh_error(double volatility, double time) {
    SF_SCOPED_ARENA(arena);
    run at = start(&arena, volatility, &(surroundings){1000, {0}});
    double worst = 0;
    for (double mass = 1; mass > 0.1;) {
        step(&at, time);
        mass = pow(at.droplet.size, 1.5);
        const double light = mass * at.liquid.of[0] / 0.4, heavy = mass * at.liquid.of[1] / 0.6;
        worst = sf_max(worst, fabs(light - pow(heavy, volatility)));
    }
    return worst;
}

TEST(a_droplet_follows_rayleighs_distillation) {
    const double errors[] = {rayleigh_error(1, 2e-5), rayleigh_error(3, 2e-5),
                             rayleigh_error(10, 2e-5)};
    printf("Rayleigh: %.1e, %.1e, %.1e\n", errors[0], errors[1], errors[2]);
    for (size_t i = 0; i < 3; ++i) {
        assert_near(errors[i], 0, 1e-4);
    }
    assert_near(log2(rayleigh_error(3, 1e-4) / rayleigh_error(3, 5e-5)), 2, 0.2);
}

/* Gas that is in equilibrium with an equimolar liquid makes any droplet equimolar. */
TEST(a_droplet_takes_the_composition_of_raoults_law) {
    SF_SCOPED_ARENA(arena);
    const double W[] = {100.205, 142.286}, T = 320;
    const double X = 0.5 * 1e5 * exp(4000 * (1 / 400.0 - 1 / T)) / SF_ATMOSPHERE,
                 mass = 3 * X * W[0] + X * W[1] + (1 - 4 * X) * 28.014;
    surroundings around = {T, {3 * X * W[0] / mass, X * W[1] / mass}};
    run at = start(&arena, 3, &around);
    at.liquid = (sf_composition){{0.1, 0.9}};
    for (int i = 0; i < 4000; ++i) {
        step(&at, 5e-4);
    }
    assert_near(at.droplet.T, T, 1e-3);
    assert_near(at.liquid.of[0], W[0] / (W[0] + W[1]), 1e-4);
    assert_true(at.droplet.size > 1);
}

/* The hard corners, for the sanitizers and the traps. */
TEST(extreme_blends_solve_cleanly) {
    static const char *const cases[] = {
        "fuel=n-heptane:0.5,n-dodecane:0.5 p=5e6 TOxidiser=800 spread=3 classes=2",
        "fuel=ammonia:0.2,n-dodecane:0.8 p=2e6 TLiquid=280",
        "fuel=methanol:1e-9,n-decane:1 diameter=1e-4 strain=2000",
        "fuel=acetone:0.3,toluene:0.7 fuelStream=fuel:1 TFuel=400 loading=0.5",
        "fuel=ethanol:0.2,iso-octane:0.5,toluene:0.3 oxidiser=O2:1 fuelStream=Ar:1 LeF=2"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
        check_balances_and_destroy(solve("model=twoWay points=70 %s", cases[i]));
    }
}

RUN_TESTS(cmocka_unit_test(a_droplet_follows_rayleighs_distillation),
          cmocka_unit_test(a_droplet_takes_the_composition_of_raoults_law),
          cmocka_unit_test(extreme_blends_solve_cleanly))
