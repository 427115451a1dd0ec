#include "support.h"

#include "flamelet/counterflow/finite.h"
#include "flamelet/result.h"

#include <stdlib.h>

#define ETHANOL "mechanism=" SOURCE_FOLDER "/mechanisms/ethanol.inp "

TEST(the_arrow_solver_inverts_its_matrix) {
    uint64_t seed = 11;
    for (size_t width = 5; width < 24; width += 3) {
        SF_SCOPED_ARENA(arena);
        enum { NODES = 7 };
        sf_arrow matrix = sf_arrow_create(&arena, NODES, width);
        const size_t n = matrix.stride;
        double *exact = sf_arena_doubles(&arena, NODES * n),
               *side = sf_arena_doubles(&arena, NODES * n);
        for (size_t i = 0; i < NODES * n; ++i) {
            exact[i] = i % n < width ? draw(&seed, -1, 1) : 0;
        }
        for (size_t i = 0; i < NODES * width * width * 3; ++i) {
            const size_t node = i / (width * width * 3), row = i / (width * 3) % width,
                         column = i / 3 % width, where = i % 3;
            const bool inside = node + where > 0 && node + where <= NODES;
            if (inside && (where == SF_ARROW_OWN || row < SF_ARROW_HEAD || column < SF_ARROW_HEAD ||
                           row == column)) {
                /* The large entries are off the diagonal, so that rows must be swapped. */
                const double entry =
                    draw(&seed, -1, 1) +
                    (where == SF_ARROW_OWN && column == (row + 3) % width ? 20 : 0);
                *sf_arrow_entry(&matrix, node, where, row, column) = entry;
                side[node * n + row] += entry * exact[(node + where - 1) * n + column];
            }
        }
        assert_true(sf_arrow_factor(&matrix));
        sf_arrow_solve(&matrix, side);
        for (size_t i = 0; i < NODES * n; ++i) {
            assert_near(side[i], exact[i], 1e-12);
        }
    }
}

/* Gives the nodes the transport properties that they have at the state `now`. */
static void residual_with_old_transport(void *context, const double *u, double *residual) {
    sf_flame *flame = context;
    enum { POINTS = 80, SPECIES = 5 };
    sf_node old[POINTS];
    double diffusion[POINTS][SPECIES];
    assert_true(flame->points == POINTS && flame->species == SPECIES);
    sf_flame_residual(flame, flame->now.u, residual);
    memcpy(old, flame->node, sizeof old);
    for (size_t i = 0; i < POINTS; ++i) {
        memcpy(diffusion[i], flame->node[i].diffusion, sizeof diffusion[i]);
    }
    sf_flame_residual(flame, u, residual);
    for (size_t i = 0; i < POINTS; ++i) {
        memcpy(flame->node[i].diffusion, diffusion[i], sizeof diffusion[i]);
        flame->node[i].conductivity = old[i].conductivity;
        flame->node[i].viscosity = old[i].viscosity;
        flame->node[i].heat_diffusion = old[i].heat_diffusion;
    }
    sf_flame_balance(flame, u, residual);
}

static sf_settings *light_a_gas(sf_arena *arena, sf_flame **flame) {
    static sf_streams streams;
    sf_settings *settings = settings_of(ETHANOL "loading=0 fuelStream=fuel:0.3,N2:0.7");
    sf_input parsed, *input = &parsed;
    sf_two_way problem;
    sf_outcome outcome = SF_UNDECIDED;
    sf_error error;
    require(sf_input_open(settings, false, input, &error), &error);
    require(sf_streams_read(input, arena, &streams, &error), &error);
    require(sf_two_way_read(input, &streams, 100, 0, &problem, &error), &error);
    require(sf_flame_create(&problem, 80, flame, &error), &error);
    require(sf_flame_start(*flame, 100, true, &outcome, &error), &error);
    assert_int_equal(outcome, SF_BURNS);
    return settings;
}

/* The matrix's correction of a small, smooth error must remove that error. It leaves out how
 * transport properties depend on the composition, and only estimates how they do on T. */
TEST(the_flamelets_matrix_matches_finite_differences) {
    SF_SCOPED_ARENA(arena);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    sf_settings *settings = light_a_gas(&arena, &flame);
    const size_t size = flame->size, n = flame->stride;
    double *base = sf_arena_doubles(&arena, size), *moved = sf_arena_doubles(&arena, size),
           *u = sf_arena_doubles(&arena, size);
    sf_flame_residual(flame, flame->now.u, base);
    assert_true(sf_flame_factor(flame, flame->now.u, 0, moved));
    for (size_t unknown = 0; unknown < SF_SPECIES + 4; ++unknown) {
        memcpy(u, flame->now.u, size * sizeof *u);
        for (size_t i = 0; i < flame->points; ++i) {
            const double change = 1e-9 * exp(-sf_square(((double)i - 40) / 15));
            u[i * n + unknown] += change;
            u[i * n + SF_SPECIES + flame->chemistry->bulk] -= unknown < SF_SPECIES ? 0 : change;
        }
        (unknown < SF_SPECIES ? sf_flame_residual : residual_with_old_transport)(flame, u, moved);
        for (size_t i = 0; i < size; ++i) {
            moved[i] -= base[i];
        }
        sf_arrow_solve(&flame->matrix, moved);
        for (size_t i = 0; i < flame->points; ++i) {
            assert_near(
                (u[i * n + unknown] + moved[i * n + unknown] - flame->now.u[i * n + unknown]) /
                    1e-9,
                0, unknown == SF_ENERGY ? 0.1 : 1e-3);
        }
    }
    sf_settings_destroy(settings);
}

static void check_balances(sf_flame *flame, double least, double most) {
    static const char *const names[] = {"massResidual",   "carbonResidual",   "hydrogenResidual",
                                        "oxygenResidual", "nitrogenResidual", "energyResidual"};
    sf_flamelet *flamelet = NULL;
    sf_error error;
    sf_flame_update(flame, flame->now.u);
    require(sf_result_create(1, 1, &flamelet, &error), &error);
    sf_flame_report_balances(flame, flamelet);
    for (size_t k = 0; k < sizeof names / sizeof *names; ++k) {
        assert_near(result(flamelet, names[k]), 0.5 * (least + most), 0.5 * (most - least));
    }
    sf_flamelet_destroy(flamelet);
}

/* Many tests rely on these residuals being small. */
TEST(each_balance_reports_a_state_that_breaks_it) {
    SF_SCOPED_ARENA(arena);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    sf_settings *settings = light_a_gas(&arena, &flame);
    check_balances(flame, 0, 1e-3);
    for (size_t i = 0; i < flame->points; ++i) {
        flame->now.u[i * flame->stride + SF_SPREAD] *= 1.2;
    }
    check_balances(flame, 0.05, 10);
    sf_settings_destroy(settings);
}

TEST(a_premixed_spray_is_traced_to_extinction_with_traps_on) {
    sf_flamelet *flame = solve(
        ETHANOL
        "fuelStream=fuel:0.05,O2:0.22,N2:0.73 loading=0.1 strain=300 target=extinction points=60");
    assert_true(result(flame, "TFlame") > 1500 && result(flame, "extinctionStrain") > 300);
    assert_near(result(flame, "energyResidual"), 0, 1e-6);
    sf_flamelet_destroy(flame);
}

RUN_TESTS(cmocka_unit_test(the_arrow_solver_inverts_its_matrix),
          cmocka_unit_test(the_flamelets_matrix_matches_finite_differences),
          cmocka_unit_test(each_balance_reports_a_state_that_breaks_it),
          cmocka_unit_test(a_premixed_spray_is_traced_to_extinction_with_traps_on))
