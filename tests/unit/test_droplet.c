#include "support.h"

#include "flamelet/streams.h"
#include "spray/droplet.h"

#include <complex.h>

static sf_streams streams;

typedef struct {
    double strain, T;
} flow;

static void nitrogen(void *context, double x, sf_ambient *gas) {
    const flow *around = context;
    *gas = (sf_ambient){.velocity = -around->strain * x, .T = around->T};
    gas->Y[sf_mixture_find(&streams.mixture, "N2")] = 1;
}

static sf_droplet_model model_of(const char *words, double diameter, double T, flow *around) {
    sf_settings *settings = settings_of(words);
    sf_input parsed, *input = &parsed;
    sf_error error;
    require(sf_input_open(settings, true, input, &error), &error);
    SF_SCOPED_ARENA(arena);
    require(sf_streams_read(input, &arena, &streams, &error), &error);
    sf_settings_destroy(settings);
    return (sf_droplet_model){&streams.mixture,
                              &streams.liquid,
                              streams.pressure,
                              1,
                              sf_liquid_boiling_point(&streams.liquid, streams.pressure),
                              diameter,
                              sf_liquid_value(&streams.liquid, SF_DENSITY, T, NULL),
                              nitrogen,
                              around};
}

static double property(const char *species, int which, double T) {
    return sf_gas_linear(&streams.mixture.gas[sf_mixture_find(&streams.mixture, species)],
                         sf_gas_locate(T), which);
}

/* Spalding's steady droplet in nitrogen, at a Lewis number of 1. Returns the evaporation constant
 * that mass transfer allows at this surface temperature, and that which the heat supply does. */
static void spalding(double T, double T_gas, double *by_mass, double *by_heat) {
    const double X =
        exp(sf_liquid_value(&streams.liquid, SF_LOG_PRESSURE, T, NULL)) / SF_ATMOSPHERE;
    const double Y = 46.069 * X / (46.069 * X + 28.014 * (1 - X)), T_film = (2 * T + T_gas) / 3;
    const double cp_vapour = property("C2H5OH", SF_HEAT_CAPACITY, T_film);
    const double cp = sf_blend(property("N2", SF_HEAT_CAPACITY, T_film), cp_vapour, 2 * Y / 3);
    const double factor = 8 / sf_liquid_value(&streams.liquid, SF_DENSITY, T, NULL) *
                          sf_blend(property("N2", SF_CONDUCTIVITY, T_film),
                                   property("C2H5OH", SF_CONDUCTIVITY, T_film), 2 * Y / 3);
    *by_mass = factor / cp * log1p(Y / (1 - Y));
    *by_heat =
        factor / cp_vapour *
        log1p(cp_vapour * (T_gas - T) / sf_liquid_value(&streams.liquid, SF_LATENT_HEAT, T, NULL));
}

TEST(a_lone_droplet_reaches_its_wet_bulb_and_follows_the_d2_law) {
    flow around = {0, 1000};
    const sf_droplet_model model = model_of("fuel=ethanol", 50e-6, 290, &around);
    double cold = 280, hot = 350, constant = 0, by_heat = 0;
    while (hot - cold > 1e-9) {
        spalding(0.5 * (cold + hot), around.T, &constant, &by_heat);
        *(constant < by_heat ? &cold : &hot) = 0.5 * (cold + hot);
    }
    sf_droplet droplet = {.T = 290, .size = 1}, rate = {0};
    size_t checked = 0;
    while (droplet.size > 0.05) {
        const double before = sf_square(sf_droplet_diameter(&model, &droplet));
        sf_droplet_step(&model, 2e-5, &droplet, &rate);
        assert_true(droplet.T < model.T_top);
        if (droplet.size < 0.4) {
            assert_near(droplet.T, cold, 0.02);
            assert_near((before - sf_square(sf_droplet_diameter(&model, &droplet))) / 2e-5,
                        constant, 1e-3 * constant);
            ++checked;
        }
    }
    assert_true(checked > 50);
}

/* The greatest error in the path of a droplet that starts at rest, over its amplitude. */
static double path_error(double stokes, int steps) {
    flow around = {100, 270};
    const double viscosity =
        (model_of("fuel=n-dodecane", 1, 270, &around), property("N2", SF_VISCOSITY, 270));
    const double density = sf_liquid_value(&streams.liquid, SF_DENSITY, 270, NULL),
                 tau = stokes / around.strain;
    const sf_droplet_model model =
        model_of("fuel=n-dodecane p=1e7", sqrt(18 * viscosity * tau / density), 270, &around);
    /* So small an amplitude leaves Stokes's drag alone. */
    const double start = -1e-14, step = 0.1 / steps;
    const double complex root = csqrt(1 - 4 * stokes), fast = (-1 - root) / (2 * tau),
                         slow = (-1 + root) / (2 * tau);
    sf_droplet droplet = {.x = start, .T = 270, .size = 1}, rate = {0};
    double worst = 0, furthest = start;
    for (int i = 1; i <= steps; ++i) {
        sf_droplet_step(&model, step, &droplet, &rate);
        const double exact =
            creal((fast * cexp(slow * i * step) - slow * cexp(fast * i * step)) / (fast - slow));
        worst = sf_max(worst, fabs(droplet.x / start - exact));
        furthest = sf_max(furthest, droplet.x);
    }
    assert_int_equal(furthest > 0, stokes > 0.25);
    return worst;
}

TEST(without_evaporation_the_path_is_a_damped_oscillation) {
    assert_near(path_error(0.2, 2000), 0, 1e-5);
    assert_near(path_error(0.5, 2000), 0, 1e-5);
    assert_near(path_error(3, 2000), 0, 1e-5);
    assert_near(log2(path_error(1, 200) / path_error(1, 400)), 2, 0.1);
}

/* How fast a droplet that hardly evaporates warms and slows, in still gas that is 10 K warmer. */
static sf_droplet rates_at(double speed) {
    flow around = {0, 280};
    const sf_droplet_model model = model_of("fuel=n-dodecane", 100e-6, 270, &around);
    sf_droplet droplet = {.velocity = speed, .T = 270, .size = 1}, rate = {0};
    sf_droplet_step(&model, 1e-6, &droplet, &rate);
    return rate;
}

TEST(a_fast_droplet_has_putnams_drag_and_the_heat_transfer_of_ranz_and_marshall) {
    const sf_droplet still = rates_at(0), moving = rates_at(10);
    const double T = 270 + 10.0 / 3, viscosity = property("N2", SF_VISCOSITY, T);
    const double reynolds = SF_ATMOSPHERE * 28.014 / (8314.46 * T) * 10 * 100e-6 / viscosity;
    const double prandtl =
        viscosity * property("N2", SF_HEAT_CAPACITY, T) / property("N2", SF_CONDUCTIVITY, T);
    const double stokes =
        -18 * viscosity * 10 / (sf_liquid_value(&streams.liquid, SF_DENSITY, 270, NULL) * 1e-8);
    assert_near(moving.velocity / stokes, 1 + pow(reynolds, 2.0 / 3) / 6, 0.02);
    assert_near(moving.T / still.T, 1 + 0.3 * sqrt(reynolds) * cbrt(prandtl), 0.02);
}

/* The normal boiling points, from the equations of state; then four from the CRC Handbook, and
 * Rachner's of Jet A. */
TEST(the_fuels_boil_where_they_should) {
    static const double T_boil[] = {337.6, 351.6, 371.5,  447.3, 489.4,
                                    372.4, 329.2, 383.75, 239.8, 483.15};
    for (size_t i = 0; sf_fuel_name(i); ++i) {
        char words[64];
        snprintf(words, sizeof words, "fuel=%s", sf_fuel_name(i));
        assert_near(model_of(words, 1, 300, NULL).T_top, T_boil[i], 0.15);
    }
}

/* The CRC Handbook's latent heats [kJ/mol] at the normal boiling point. */
TEST(the_fuels_have_their_latent_heats) {
    static const struct {
        const char *words;
        double latent_heat;
    } fuels[] = {{"fuel=iso-octane", 30.79},
                 {"fuel=acetone", 29.10},
                 {"fuel=toluene", 33.18},
                 {"fuel=ammonia", 23.33}};
    for (size_t i = 0; i < sizeof fuels / sizeof *fuels; ++i) {
        const double T_boil = model_of(fuels[i].words, 1, 300, NULL).T_top;
        const double per_mass = sf_liquid_value(&streams.liquid, SF_LATENT_HEAT, T_boil, NULL);
        assert_near(1e-6 * per_mass * streams.mixture.gas[SF_FUEL].molar_mass /
                        fuels[i].latent_heat,
                    1, 0.01);
    }
}

TEST(with_a_mechanism_ammonia_is_a_spray_and_NH3_a_gas) {
    static const char *const cases[] = {"mechanism=any fuel=NH3", "mechanism=any fuel=ammonia",
                                        "mechanism=any fuel=C7H16"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
        sf_settings *settings = settings_of(cases[i]);
        sf_input input;
        sf_input_parse(settings, false, &input);
        assert_int_equal(input.loading > 0, i > 0);
        sf_settings_destroy(settings);
    }
}

/* The hard corners of the solver, here for the sanitizers and the traps. */
TEST(extreme_sprays_solve_cleanly) {
    static const char *const cases[] = {
        "fuel=n-heptane p=5e6 TOxidiser=800 spread=3",
        "diameter=2e-6 loading=1 strain=10",
        "fuel=n-dodecane diameter=1e-4 strain=2000",
        "fuelStream=fuel:1 TFuel=400 loading=0.5",
        "oxidiser=O2:1 fuelStream=Ar:1 LeF=2 LeO=0.8 geometry=planar",
        "UFuel=1 UOxidiser=0.3 gap=0.02",
        "loading=0 fuelStream=O2:0.233,N2:0.767"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
        check_balances_and_destroy(solve("model=twoWay points=100 %s", cases[i]));
    }
}

RUN_TESTS(
    cmocka_unit_test(a_lone_droplet_reaches_its_wet_bulb_and_follows_the_d2_law),
    cmocka_unit_test(without_evaporation_the_path_is_a_damped_oscillation),
    cmocka_unit_test(a_fast_droplet_has_putnams_drag_and_the_heat_transfer_of_ranz_and_marshall),
    cmocka_unit_test(the_fuels_boil_where_they_should),
    cmocka_unit_test(the_fuels_have_their_latent_heats),
    cmocka_unit_test(with_a_mechanism_ammonia_is_a_spray_and_NH3_a_gas),
    cmocka_unit_test(extreme_sprays_solve_cleanly))
