#include "support.h"

#include "flamelet/solve.h"

enum { T, FUEL, O2, CO2, H2O, N2, VARIABLES };

#define SPRAY "model=potentialFlow fuelStream=C2H5OH:0.1,N2:0.9 "

static unsigned char look_up(const sf_table *table, double Zc, double chi, const double *Z,
                             double *state) {
    double *const values[] = {state, state + 1, state + 2, state + 3, state + 4, state + 5};
    unsigned char outside = 0;
    sf_error error;
    require(sf_table_lookup(table, 1, &Zc, &chi, NULL, Z, values, &outside, &error), &error);
    return outside;
}

static double Z_of(const sf_table *table, const double *state) {
    const double *const Y[] = {NULL, state + 1, state + 2, state + 3, state + 4, state + 5};
    double Z = 0;
    sf_cells_mixture_fraction(table, 1, Y, &Z);
    return Z;
}

/* The greatest error in T along a flamelet that the table has not seen. */
static double error_along(const sf_table *table, double strain, double loading, bool give_Z) {
    static sf_streams streams;
    sf_settings *settings = settings_of(SPRAY);
    sf_flamelet *flamelet = NULL;
    sf_input parsed, *input = &parsed;
    sf_error error;
    require(sf_input_open(settings, true, input, &error), &error);
    require(sf_streams_read(input, NULL, &streams, &error), &error);
    require(sf_solve_member(input, &streams, strain, loading, NULL, &flamelet, &error), &error);
    double worst = 0;
    for (size_t i = 0; i < sf_flamelet_points(flamelet); ++i) {
        double exact[VARIABLES], found[VARIABLES];
        for (size_t v = 0; v < VARIABLES; ++v) {
            exact[v] = sf_flamelet_profile(flamelet, sf_table_variable_name(table, v))[i];
        }
        const double Z = Z_of(table, exact);
        look_up(table, 1 - sf_square(sf_flamelet_profile(flamelet, "s")[i]),
                sf_flamelet_profile(flamelet, "chi")[i], give_Z ? &Z : NULL, found);
        worst = sf_max(worst, fabs(found[T] - exact[T]));
    }
    sf_flamelet_destroy(flamelet);
    sf_settings_destroy(settings);
    return worst;
}

TEST(the_table_gives_back_flamelets_between_its_nodes) {
    sf_table *table = build(SPRAY "tolerance=5000 variance=none");
    /* One per cent of the temperature rise. */
    assert_near(error_along(table, 50, 0.2, false), 0, 22);
    assert_near(error_along(table, 400, 0.2, false), 0, 22);
    assert_near(error_along(table, 150, 0.27, true), 0, 22);
    assert_true(error_along(table, 150, 0.27, false) > 22);
    sf_table_destroy(table);
}

TEST(any_finite_cell_gets_a_sound_state_with_its_own_fuel) {
    sf_table *table = build(SPRAY "refinement=0.5");
    uint64_t seed = 3;
    double found[VARIABLES];
    for (int trial = 0; trial < 20000; ++trial) {
        const double Zc = draw(&seed, -0.05, 1.05), Z = draw(&seed, 0, 5);
        const unsigned outside = look_up(table, Zc, exp(draw(&seed, -20, 20)), &Z, found);
        assert_int_equal((outside & SF_OUTSIDE_ZC) != 0, Zc < -1e-6 || Zc > 1 + 1e-6);
        assert_true(found[T] > 200 && found[T] < 4000);
        assert_near(found[FUEL] + found[O2] + found[CO2] + found[H2O] + found[N2], 1, 1e-6);
        assert_near(Z_of(table, found), Z, 1e-5);
        assert_near(sf_min(found[FUEL], found[O2]), 0, 1e-7);
    }
    const double extremes[] = {-1e308, -1, 0, 1e-320, 1, 1e308};
    for (size_t i = 0; i < 216; ++i) {
        look_up(table, extremes[i % 6], extremes[i / 6 % 6], &extremes[i / 36], found);
        assert_true(found[T] > 200 && found[T] < 4000);
    }
    const double rich = 4;
    assert_int_equal(look_up(table, 0.75, 1e9, NULL, found), SF_OUTSIDE_CHI_HIGH);
    assert_int_equal(look_up(table, 0.75, 0, &rich, found),
                     SF_OUTSIDE_CHI_LOW | SF_OUTSIDE_LOADING_HIGH);

    const double good[] = {0.5, 0.5, 0.5}, bad[] = {0.5, 0.5, NAN};
    double *const none[VARIABLES] = {NULL};
    sf_error error;
    assert_int_equal(sf_table_lookup(table, 3, good, bad, NULL, NULL, none, NULL, &error),
                     SF_BAD_INPUT);
    assert_non_null(strstr(error.message, "chi is nan at index 2"));
    sf_table_destroy(table);
}

TEST(reacting_keeps_elements_and_positivity) {
    sf_table *table = build(SPRAY "loading=0");
    uint64_t seed = 4;
    for (int trial = 0; trial < 5000; ++trial) {
        double Y[VARIABLES], target[VARIABLES], change[VARIABLES], heat = 0;
        const double *Ys[VARIABLES], *targets[VARIABLES];
        double *changes[VARIABLES];
        for (size_t v = 0; v < VARIABLES; ++v) {
            Y[v] = sf_max(draw(&seed, -0.05, 0.2), 0);
            target[v] = sf_max(draw(&seed, -0.1, 0.2), 0);
            Ys[v] = Y + v, targets[v] = target + v, changes[v] = change + v;
        }
        /* First cold, and then so hot that no burning is too much for one step. */
        sf_cells_react(table, 1, Ys, &(double){300}, false, targets, changes, &heat);
        assert_true(heat >= 0 && heat < 0.2 * 300 * 1400);
        sf_cells_react(table, 1, Ys, &(double){1e6}, false, targets, changes, &heat);
        const double fuel = change[FUEL] / 46.069, oxygen = change[O2] / 31.998;
        const double dioxide = change[CO2] / 44.009, water = change[H2O] / 18.015;
        assert_near(2 * fuel + dioxide, 0, 1e-16);
        assert_near(6 * fuel + 2 * water, 0, 1e-16);
        assert_near(fuel + 2 * oxygen + 2 * dioxide + water, 0, 1e-16);
        /* Ethanol vapour's lower heating value is 1277.5 kJ/mol. */
        assert_near(heat, -fuel * 1277.5e6, 1e-3 * fabs(heat));
        for (size_t v = FUEL; v < VARIABLES; ++v) {
            assert_true(Y[v] + change[v] > -1e-16);
        }
        if (target[FUEL] == 0) {
            assert_near(sf_min(Y[FUEL] + change[FUEL], Y[O2] + change[O2]), 0, 1e-16);
        }
    }
    sf_table_destroy(table);
}

RUN_TESTS(cmocka_unit_test(the_table_gives_back_flamelets_between_its_nodes),
          cmocka_unit_test(any_finite_cell_gets_a_sound_state_with_its_own_fuel),
          cmocka_unit_test(reacting_keeps_elements_and_positivity))
