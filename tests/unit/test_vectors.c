#include "support.h"

#include "tabulation/table.h"

#include <stdlib.h>

enum { CELLS = 1237, VARIABLES = 16 };

typedef struct {
    double input[SF_COMMON_AXES][CELLS], T[CELLS], Y[VARIABLES][CELLS], found[VARIABLES][CELLS],
        change[VARIABLES][CELLS], heat[CELLS];
    unsigned char outside[CELLS];
} cells;

static void use(const sf_table *table, size_t count, cells *at) {
    double *found[VARIABLES], *change[VARIABLES];
    const double *Y[VARIABLES];
    for (size_t v = 0; v < VARIABLES; ++v) {
        found[v] = at->found[v], change[v] = at->change[v], Y[v] = at->Y[v];
    }
    sf_error error;
    require(sf_table_lookup(table, count, at->input[0], at->input[1], at->input[2], at->input[3],
                            found, at->outside, &error),
            &error);
    sf_cells_react(table, count, Y, at->T, false, (const double *const *)found, change, at->heat);
}

static void compare_paths(sf_table *table) {
    static cells ours, portable;
    uint64_t seed = 5;
    memset(&ours, 0, sizeof ours);
    for (size_t i = 0; i < CELLS; ++i) {
        const double s = draw(&seed, -0.02, 1.02);
        ours.input[0][i] = i % 40 == 1 ? 1e-9 : i % 40 == 2 ? 1 - 1e-12 : 1 - s * fabs(s);
        ours.input[1][i] = i % 50 ? exp(draw(&seed, -6, 9)) : 0;
        ours.input[2][i] = i % 7 ? draw(&seed, -0.01, 0.1) : 0;
        ours.input[3][i] = draw(&seed, -0.1, 5);
        ours.T[i] = draw(&seed, 300, 2300);
        for (size_t v = 0; v < VARIABLES; ++v) {
            ours.Y[v][i] = draw(&seed, 0, v < 6 ? 0.2 : 0.002);
        }
    }
    portable = ours;
    /* The last cell must stay untouched. */
    use(table, CELLS - 1 - table->grid.variables % 3, &ours);
    setenv("SPRAYFLAMELET_PORTABLE", "1", 1);
    assert_int_equal(sf_grid_vectorise(&table->grid, NULL), SF_OK);
    unsetenv("SPRAYFLAMELET_PORTABLE");
    assert_false(table->grid.vectorised);
    use(table, CELLS - 1 - table->grid.variables % 3, &portable);
    for (size_t i = 0; i < CELLS; ++i) {
        assert_int_equal(ours.outside[i], portable.outside[i]);
        assert_near(ours.heat[i], portable.heat[i], 100);
        for (size_t v = 0; v < table->grid.variables; ++v) {
            assert_near(ours.found[v][i], portable.found[v][i], v == 0 ? 0.02 : 2e-6);
            assert_near(ours.change[v][i], portable.change[v][i], 1e-5);
            assert_true(ours.found[v][i] >= 0 && (i + 1 < CELLS || ours.found[v][i] == 0));
        }
    }
    sf_table_destroy(table);
}

TEST(both_paths_agree_for_any_number_of_axes) {
    compare_paths(build("loading=0 fuelStream=fuel:1 variance=none"));
    compare_paths(build("loading=0 fuelStream=fuel:1 refinement=0.5"));
    compare_paths(build("refinement=0.25 variance=none strainMax=100"));
    compare_paths(build("refinement=0.25 strainMax=100"));
}

TEST(and_with_finite_rates) {
    sf_table *table = NULL;
    sf_error error;
    require(sf_table_read(SOURCE_FOLDER "/tests/data/format1-finite.sft", &table, &error), &error);
    compare_paths(table);
}

RUN_TESTS(cmocka_unit_test(both_paths_agree_for_any_number_of_axes),
          cmocka_unit_test(and_with_finite_rates))
