/* Tables with a progress axis, and the cells' way along it. */
#include "support.h"

#include "table/kernels.h"
#include "tabulation/table.h"

#include <stdlib.h>

#define ETHANOL                                                                                    \
    "mechanism=" SOURCE_FOLDER "/mechanisms/ethanol.inp progress=transported refinement=0.25 "     \
    "points=50 strainMin=100 strainMax=300 "

enum { T, FUEL, O2, CO2, H2O, N2, FUEL_LEFT, OXYGEN_LEFT, BURNT, TIME, VARIABLES };

static sf_table *hot;

static int set_up(void **state __attribute__((unused))) {
    hot = build(ETHANOL "loading=0 fuelStream=fuel:1 TFuel=1000 TOxidiser=1000");
    return 0;
}

static int tear_down(void **state __attribute__((unused))) {
    sf_table_destroy(hot);
    return 0;
}

typedef struct {
    double input[SF_MOST_AXES];
    const double *inputs[SF_MOST_AXES];
} cell;

static void draw_cell(uint64_t *seed, cell *one) {
    const double s = sf_square(draw(seed, 0, 1));
    *one = (cell){.input = {1 - s * s, s * (1 - s) * sf_max(draw(seed, -1, 1), 0),
                            exp(draw(seed, -10, 10)), s, exp(draw(seed, -25, 0))}};
    for (size_t a = 0; a <= SF_AXIS_PROGRESS; ++a) {
        one->inputs[a] = one->input + a;
    }
}

static double advanced(cell *one, double step) {
    double progress = 0;
    sf_cells_advance(hot, 1, one->inputs, &step, &progress);
    return progress;
}

TEST(many_short_steps_get_as_far_as_one_long_one) {
    uint64_t seed = 1;
    for (int trial = 0; trial < 500; ++trial) {
        cell one;
        draw_cell(&seed, &one);
        const double time = exp(draw(&seed, -14, -2)), start = one.input[SF_AXIS_PROGRESS],
                     whole = advanced(&one, time);
        assert_true(whole >= start);
        for (int step = 0; step < 20; ++step) {
            one.input[SF_AXIS_PROGRESS] = advanced(&one, time / 20);
        }
        assert_near(one.input[SF_AXIS_PROGRESS], whole, 1e-6 * whole);
    }
}

static void look_up(const cell *one, double *found) {
    double *values[VARIABLES];
    sf_error error;
    for (size_t v = 0; v < VARIABLES; ++v) {
        values[v] = found + v;
    }
    require(sf_table_interpolate(hot, 1, one->inputs, values, NULL, &error), &error);
}

TEST(both_kernels_agree_and_any_cell_is_sound) {
    uint64_t seed = 2;
    for (int trial = 0; trial < 3000; ++trial) {
        cell one;
        double found[VARIABLES], portable = 0, *const values[VARIABLES] = {&portable};
        draw_cell(&seed, &one);
        if (trial % 10 == 0) {
            one.input[SF_AXIS_PROGRESS] = (double[]){-1, 0, 1e-320, 1e30}[trial / 10 % 4];
        }
        look_up(&one, found);
        sf_lookup_portable(&hot->grid, &(sf_query){1, one.inputs, values, NULL});
        assert_near(found[T], portable, 0.5);
        assert_true(found[T] > 950 && found[T] < 3500 && isfinite(advanced(&one, 1e300)));
        assert_near(found[FUEL] + found[O2] + found[CO2] + found[H2O] + found[N2], 1, 1e-3);
    }
}

/* A looked-up state, taken as a cell's composition, gives its progress back. */
TEST(the_composition_implies_the_progress) {
    uint64_t seed = 3;
    for (int trial = 0; trial < 300; ++trial) {
        cell one;
        double found[VARIABLES], burnt = 0, estimate = 0;
        const double *const Y[VARIABLES] = {NULL,        found + FUEL, found + O2,
                                            found + CO2, found + H2O,  found + N2};
        draw_cell(&seed, &one);
        one.input[SF_AXIS_ZC] = 1 - sf_square(draw(&seed, 0.05, 0.09));
        one.input[SF_AXIS_VARIANCE] = one.input[SF_AXIS_CHI] = one.input[SF_AXIS_PROGRESS] = 0;
        sf_cells_advance(hot, 1, one.inputs, NULL, &burnt);
        one.input[SF_AXIS_PROGRESS] = trial % 3 ? burnt * draw(&seed, 0.05, 1) : 0;
        look_up(&one, found);
        sf_cells_estimate_progress(hot, 1, one.inputs, Y, &estimate);
        assert_near(estimate, one.input[SF_AXIS_PROGRESS], trial % 3 ? 0.005 * burnt : 0);
    }
}

TEST(fresh_gas_stays_so_whatever_its_composition) {
    uint64_t seed = 4;
    for (int trial = 0; trial < 1000; ++trial) {
        cell one;
        double found[VARIABLES], own[VARIABLES], heat = 1, *target[VARIABLES];
        const double *Y[VARIABLES] = {NULL};
        draw_cell(&seed, &one);
        one.input[SF_AXIS_PROGRESS] = 0;
        look_up(&one, found);
        for (size_t v = 0; v < VARIABLES; ++v) {
            own[v] = draw(&seed, 0, 0.2);
            Y[v] = v > T && v <= N2 ? own + v : NULL;
            target[v] = found + v;
        }
        sf_cells_fit_target(hot, 1, Y, target);
        sf_cells_react(hot, 1, Y, &(double){1000}, false, (const double *const *)target, target,
                       &heat);
        assert_near(heat, 0, 1e-6);
    }
}

/* Under traps, as in a solver: gases and sprays, hot and cold, with and without air in the carrier.
 */
TEST(random_tables_are_built) {
    static const char *const carriers[] = {"N2:1", "fuel:0.1,N2:0.9", "fuel:0.04,O2:0.2,N2:0.76",
                                           "O2:0.233,N2:0.767"};
    uint64_t seed = 5;
    for (int trial = 0; trial < (getenv("SPRAYFLAMELET_LONG") ? 32 : 4); ++trial) {
        char words[1024];
        const double air = draw(&seed, 300, 1400), p = exp(draw(&seed, 11.6, 15));
        snprintf(words, sizeof words,
                 ETHANOL "variance=none fuelStream=%s TOxidiser=%g p=%g loading=%g",
                 carriers[trial % 4], air, p, trial % 3 == 2 ? 0 : draw(&seed, 0.05, 0.4));
        if (trial < 2 && !getenv("SPRAYFLAMELET_LONG")) {
            continue; /* These two take the longest. */
        }
        print_message("%s\n", strstr(words, "fuelStream"));
        sf_table *table = build(words);
        double inputs[SF_MOST_AXES], found[VARIABLES];
        for (size_t node = 0; sf_table_at_node(table, node, inputs, found); ++node) {
            assert_true(found[0] >= 100 && found[0] < 4000 && found[TIME] > 0 &&
                        found[TIME] < 2e10);
        }
        sf_table_destroy(table);
    }
}

int main(void) {
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_short_steps_get_as_far_as_one_long_one),
        cmocka_unit_test(both_kernels_agree_and_any_cell_is_sound),
        cmocka_unit_test(the_composition_implies_the_progress),
        cmocka_unit_test(fresh_gas_stays_so_whatever_its_composition),
        cmocka_unit_test(random_tables_are_built)};
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
