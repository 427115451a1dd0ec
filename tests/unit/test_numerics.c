#include "support.h"

#include "numerics/blocks.h"
#include "numerics/gmres.h"
#include "numerics/newton.h"
#include "table/axis.h"

enum { NODES = 9, WIDTH = 4, SIZE = NODES * WIDTH };

static void multiply(void *context, const double *vector, double *product) {
    for (size_t i = 0; i < SIZE; ++i) {
        product[i] = 0;
        for (size_t j = 0; j < (size_t)3 * WIDTH; ++j) {
            const size_t column = i / WIDTH * WIDTH + j;
            if (column >= WIDTH && column < SIZE + WIDTH) {
                product[i] +=
                    sf_blocks_row(context, i / WIDTH, i % WIDTH)[j] * vector[column - WIDTH];
            }
        }
    }
}

TEST(linear_solvers_undo_a_product) {
    static double entries[3 * WIDTH * SIZE], basis[(SF_GMRES_DEPTH + 1) * SIZE];
    size_t pivots[SIZE];
    sf_blocks matrix = {NODES, WIDTH, entries, pivots, NULL};
    for (uint64_t trial = 0, seed = 1; trial < 20; ++trial) {
        double exact[SIZE], direct[SIZE], iterated[SIZE];
        for (size_t i = 0; i < SIZE; ++i) {
            exact[i] = draw(&seed, -1, 1);
            for (size_t j = 0; j < (size_t)3 * WIDTH; ++j) {
                /* The large entry lies off the diagonal, so rows must be exchanged. */
                sf_blocks_row(&matrix, i / WIDTH, i % WIDTH)[j] =
                    draw(&seed, -1, 1) + (j == WIDTH + (i + trial) % WIDTH ? 6 : 0);
            }
        }
        multiply(&matrix, exact, direct);
        multiply(&matrix, exact, iterated);
        assert_true(sf_gmres_solve(SIZE, multiply, &matrix, 1e-12, SF_GMRES_DEPTH, basis,
                                   iterated) < 1e-12);
        assert_true(sf_blocks_factor(&matrix));
        sf_blocks_solve(&matrix, direct);
        for (size_t i = 0; i < SIZE; ++i) {
            assert_near(direct[i], exact[i], 1e-11);
            assert_near(iterated[i], exact[i], 1e-9);
        }
    }
    memset(entries, 0, sizeof entries);
    assert_false(sf_blocks_factor(&matrix));
}

static void without_a_root(void *context __attribute__((unused)), const double *u,
                           double *residual) {
    residual[0] = 2 + sin(u[0]);
}

static void unit_inertia(void *context __attribute__((unused)), double *inertia) { inertia[0] = 1; }

TEST(failure_to_converge_gives_the_last_residual) {
    const sf_system system = {.nodes = 1,
                              .width = 1,
                              .residual = without_a_root,
                              .local_residual = without_a_root,
                              .inertia = unit_inertia};
    SF_SCOPED_ARENA(arena);
    sf_newton newton = sf_newton_create(&arena, system);
    double u = 0;
    sf_error error;
    assert_int_equal(sf_newton_relax(&newton, 0.1, 1e-9, 50, &u, &error), SF_NOT_CONVERGED);
    assert_non_null(strstr(error.message, "last residual was"));
}

TEST(an_axis_finds_the_interval_of_any_point) {
    SF_SCOPED_ARENA(arena);
    uint64_t seed = 2;
    double node[40] = {-3};
    for (size_t i = 1; i < 40; ++i) {
        node[i] = node[i - 1] + exp(draw(&seed, -6, 0));
    }
    sf_axis_nodes axis;
    sf_axis_create(&arena, 40, node, &axis);
    for (size_t trial = 0; trial < 20000; ++trial) {
        const double x = trial < 40 ? node[trial] : draw(&seed, -4, node[39] + 1);
        double share = 0;
        const size_t i = sf_axis_locate(&axis, x, &share);
        assert_in_range(i, 0, 38);
        assert_near(sf_blend(node[i], node[i + 1], share), sf_clip(x, node[0], node[39]), 1e-14);
    }
}

RUN_TESTS(cmocka_unit_test(linear_solvers_undo_a_product),
          cmocka_unit_test(failure_to_converge_gives_the_last_residual),
          cmocka_unit_test(an_axis_finds_the_interval_of_any_point))
