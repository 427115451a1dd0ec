/* A known function of six axes, through the builder, the file and the kernels of real tables. */
#include "support.h"

#include "table/build.h"
#include "table/codec.h"
#include "tabulation/pdf.h"

#include <stdlib.h>
#include <unistd.h>

/* The axes are of every kind. One job stands for one unsteady flamelet: it has the parameters CHI,
 * HEAT and P, yields all nodes of S and PROGRESS at once, and is averaged for each VARIANCE. */
enum { S, VARIANCE, CHI, HEAT, P, PROGRESS, AXES };
enum { VARIABLES = 3, CELLS = 2001, POINTS = 3 };

static const sf_axis_declaration declared[AXES] = {
    {"Zc", "", SF_MAP_ROOT, false, 1, 1},      {"variance", "", SF_MAP_VARIANCE, false, 2, 2},
    {"chi", "1/s", SF_MAP_LOG, false, 4, 4},   {"heat", "J/kg", SF_MAP_LINEAR, true, 8, 8},
    {"p", "Pa", SF_MAP_LINEAR, false, 16, 16}, {"progress", "", SF_MAP_SCALED, false, 32, 64}};
static const double low[AXES] = {0, 0, 1, -1e5, 1e5, 0}, high[AXES] = {1, 1, 3, 1e5, 5e5, 1};

/* The fields are multilinear, so that they are interpolated exactly. */
static double reference(const double *u) { return 1 + u[S] - 0.5 * u[VARIANCE]; }
static double offset(const double *u) { return 0.1 * u[S] * u[CHI] + 1e-7 * u[P]; }
static double span(const double *u) { return 1 + u[VARIANCE] + 1e-6 * u[HEAT] * u[S]; }
static double nominal_heat(const double *u) { return 1e4 * u[CHI] - 5e4 * u[S]; }

/* `mean` is that of s over its PDF. Progress bends the first variable far more than P does. */
static double known(size_t v, const double *u, double mean) {
    const double t = u[HEAT] * 1e-5, p = u[P] * 1e-5;
    return v == 0 ? sin(2 * u[S]) + sf_square(u[VARIANCE]) + exp(0.4 * u[CHI]) +
                        cos(t) * (1 + 0.1 * u[S]) + 0.002 * p * p + 4 * sf_square(u[PROGRESS])
           : v == 1 ? mean * u[CHI] * (2 + t) * p * u[PROGRESS]
                    : 7;
}

static void coordinates(const sf_grid *grid, size_t node, double *u) {
    for (size_t a = AXES; a-- > 0; node /= grid->axis[a].size) {
        u[a] = grid->axis[a].node[node % grid->axis[a].size];
    }
}

static bool fill_flamelet(const void *context __attribute__((unused)), size_t job, sf_grid *grid) {
    const size_t planes = sf_grid_count(grid, CHI), jobs = sf_grid_count(grid, PROGRESS) / planes,
                 steps = grid->axis[PROGRESS].size, heats = grid->axis[HEAT].size,
                 ps = grid->axis[P].size;
    static const double s[POINTS] = {0, 0.4, 1};
    for (size_t plane = 0; plane < planes; ++plane) {
        const size_t row = plane * jobs + job;
        double u[AXES], weights[POINTS];
        coordinates(grid, row * steps, u);
        sf_pdf_weights(POINTS, s, u[S], sf_square(u[VARIANCE]), weights);
        if (job == 0) {
            grid->field[CHI][SF_REFERENCE][plane] = reference(u);
        }
        if (job % (heats * ps) == 0) {
            grid->field[HEAT][SF_NOMINAL][row / (heats * ps)] = nominal_heat(u);
        }
        grid->field[PROGRESS][SF_OFFSET][row] = offset(u);
        grid->field[PROGRESS][SF_REFERENCE][row] = span(u);
        for (size_t i = 0; i < steps * VARIABLES; ++i) {
            u[PROGRESS] = grid->axis[PROGRESS].node[i / VARIABLES];
            grid->values[row * steps * VARIABLES + i] =
                (float)known(i % VARIABLES, u, weights[1] * s[1] + weights[2]);
        }
    }
    return true;
}

static void inputs_of(const double *u, double *x) {
    x[S] = 1 - sf_square(u[S]);
    x[VARIANCE] = u[S] * (1 - u[S]) * sf_square(u[VARIANCE]);
    x[CHI] = sf_square(2 * u[S] * reference(u)) * exp(u[CHI]);
    x[HEAT] = u[HEAT], x[P] = u[P];
    x[PROGRESS] = offset(u) + span(u) * u[PROGRESS];
}

typedef struct {
    sf_grid grid;
    sf_node_lists nodes;
    double tolerance;
} problem;

static void fill(problem *it, int threads) {
    const sf_nodes *list = it->nodes.list;
    sf_error error;
    require(sf_build_fill(&it->grid, &it->nodes, sf_workers_of(threads, NULL),
                          list[CHI].count * list[HEAT].count * list[P].count, fill_flamelet, NULL,
                          &error),
            &error);
}

/* The first `axes` have `count` even nodes, and the rest have one. */
static problem *even(size_t axes, size_t count) {
    problem *it = calloc(1, sizeof *it);
    it->grid.axes = AXES, it->grid.variables = VARIABLES;
    memcpy(it->grid.declared, declared, sizeof declared);
    for (size_t a = 0; a < AXES; ++a) {
        sf_nodes *list = it->nodes.list + a;
        *list = (sf_nodes){.count = a < axes ? count : 1, .most = SF_MOST_NODES, .narrowest = 1e-3};
        for (size_t i = 0; i < list->count; ++i) {
            list->at[i] = sf_blend(low[a], high[a], (double)i / (double)(count - 1));
        }
    }
    for (size_t v = 0; v < VARIABLES; ++v) {
        snprintf(it->grid.variable[v].name, SF_NAME_SIZE, "v%zu", v);
    }
    fill(it, 2);
    return it;
}

static void destroy(problem *it) {
    sf_grid_release(&it->grid);
    free(it);
}

/* The mean error of the first variable at seeded cells. The others must be exact. */
static double mean_error(const sf_grid *grid, bool nominal) {
    static double u[CELLS][AXES], x[AXES][CELLS], found[VARIABLES][CELLS];
    static unsigned char flags[CELLS];
    uint64_t seed = 7;
    for (size_t i = 0; i < CELLS; ++i) {
        double own[AXES];
        for (size_t a = 0; a < AXES; ++a) {
            u[i][a] =
                sf_blend(low[a], high[a], grid->axis[a].size > 1 ? draw(&seed, 0.001, 0.999) : 0);
        }
        u[i][HEAT] = nominal ? nominal_heat(u[i]) : u[i][HEAT];
        inputs_of(u[i], own);
        for (size_t a = 0; a < AXES; ++a) {
            x[a][i] = own[a];
        }
    }
    const double *inputs[] = {x[0], x[1], x[2], nominal ? NULL : x[3], x[4], x[5]};
    sf_error error;
    require(sf_grid_interpolate(grid, CELLS, inputs, (double *[]){found[0], found[1], found[2]},
                                flags, &error),
            &error);
    double sum = 0;
    for (size_t i = 0; i < CELLS; ++i) {
        sum += fabs(found[0][i] - known(0, u[i], u[i][S]));
        assert_near(found[1][i], known(1, u[i], u[i][S]), 5e-5);
        assert_near(found[2][i], 7, 5e-6);
        assert_int_equal(flags[i], 0);
    }
    return sum / CELLS;
}

/* Through a file, which also prepares it for vector instructions. */
static problem *stored(problem *it) {
    SF_SCOPED_ARENA(arena);
    char path[] = "/tmp/grid-XXXXXX";
    close(mkstemp(path));
    sf_error error;
    sf_codec out = {.writing = true, .list.path = path}, in = {0};
    sf_codec_grid(&out, &it->grid);
    sf_codec_arrays(&out, &it->grid, SF_ALONE);
    require(sf_codec_save(&out, SF_ALONE, &error), &error);
    unsigned char *bytes = NULL;
    size_t size = 0;
    require(sf_sections_load(path, &arena, &bytes, &size, &error), &error);
    require(sf_sections_list(bytes, size, path, &in.list, &error), &error);
    problem *copy = calloc(1, sizeof *copy);
    sf_codec_grid(&in, &copy->grid);
    sf_codec_arrays(&in, &copy->grid, SF_ALONE);
    require(sf_codec_finish(&in, &error), &error);
    unlink(path);
    assert_memory_equal(copy->grid.declared, it->grid.declared, sizeof it->grid.declared);
    assert_memory_equal(copy->grid.values, it->grid.values,
                        sf_grid_count(&it->grid, AXES) * VARIABLES * sizeof(float));
    destroy(it);
    return copy;
}

TEST(one_to_six_axes_converge_to_second_order_in_both_kernels) {
    for (size_t axes = 1; axes <= AXES; ++axes) {
        double errors[2];
        for (size_t fine = 0; fine < 2; ++fine) {
            problem *it = even(axes, fine ? 9 : 5);
            const double portable = mean_error(&it->grid, false);
            it = stored(it);
            errors[fine] = mean_error(&it->grid, false);
            assert_near(errors[fine], portable, 2e-6);
            assert_true(axes <= HEAT || mean_error(&it->grid, true) < 1.5 * portable);
            destroy(it);
        }
        assert_near(log2(errors[0] / errors[1]), 2, 0.1);
    }
}

TEST(nodes_give_their_inputs_and_each_axis_flags_its_ends) {
    problem *it = stored(even(AXES, 3));
    for (size_t node = 0; node < sf_grid_count(&it->grid, AXES); ++node) {
        double u[AXES], expected[AXES], found[AXES];
        coordinates(&it->grid, node, u);
        inputs_of(u, expected);
        sf_grid_inputs(&it->grid, node, found);
        for (size_t a = 0; a < AXES; ++a) {
            assert_near(found[a], expected[a], 1e-12 * fabs(expected[a]));
        }
    }
    for (size_t trial = 0; trial < 4 * (size_t)AXES; ++trial) {
        const size_t a = trial / 4;
        double x[AXES];
        inputs_of((double[]){0.5, 0.5, 2, 0, 3e5, 0.5}, x);
        x[a] = trial % 2 ? 1e7 : -1e7;
        it->grid.vectorised = it->grid.quads[CHI][SF_REFERENCE] && trial % 4 < 2;
        unsigned char flags = 0;
        sf_grid_interpolate(&it->grid, 1, (const double *[]){x, x + 1, x + 2, x + 3, x + 4, x + 5},
                            (double *[VARIABLES]){NULL}, &flags, NULL);
        assert_true(flags & (trial % 2 ? declared[a].above : declared[a].below));
    }
    destroy(it);
}

/* Each interval's error is that at its middle, on a line through the middle nodes. */
static sf_status estimate(void *context, sf_interval_errors *errors,
                          bool *repeat __attribute__((unused)), sf_error *error) {
    problem *it = context;
    fill(it, 1);
    for (size_t a = 0; a < AXES; ++a) {
        for (size_t i = 0; i + 1 < it->nodes.list[a].count; ++i) {
            double u[AXES], x[AXES], found = 0;
            for (size_t b = 0; b < AXES; ++b) {
                u[b] = b == a ? sf_nodes_middle(it->nodes.list + a, i) : 0.5 * (low[b] + high[b]);
            }
            inputs_of(u, x);
            require(sf_grid_interpolate(&it->grid, 1,
                                        (const double *[]){x, x + 1, x + 2, x + 3, x + 4, x + 5},
                                        (double *[VARIABLES]){&found}, NULL, error),
                    error);
            const double miss = fabs(found - known(0, u, u[S]));
            errors->of[a][i] = miss > it->tolerance ? (float)miss : 0;
        }
    }
    return SF_OK;
}

static problem *refined(double tolerance, double memory) {
    problem *it = even(AXES, 3);
    it->tolerance = tolerance, it->nodes.memory = memory;
    sf_error error;
    require(sf_build_refine(&it->grid, &it->nodes, 30, estimate, it, &error), &error);
    assert_true(sf_build_bytes(&it->grid, &it->nodes) <= memory);
    return it;
}

TEST(refinement_reaches_a_tolerance_with_nodes_only_where_they_are_needed) {
    problem *it = refined(0.01, 1e9);
    /* The error of a x^2 at the middle of an interval h is a h^2 / 4. */
    assert_int_equal(it->grid.axis[VARIANCE].size, 9);
    assert_int_equal(it->grid.axis[PROGRESS].size, 17);
    assert_int_equal(it->grid.axis[P].size, 3);
    assert_true(!it->nodes.exhausted && mean_error(&it->grid, false) < 0.01 * AXES / 2);
    destroy(it);
}

TEST(a_budget_is_kept_and_spent_better_than_on_even_nodes) {
    problem *plain = even(AXES, 6);
    const double memory = sf_build_bytes(&plain->grid, &plain->nodes);
    problem *it = refined(1e-5, memory);
    assert_true(it->nodes.exhausted && sf_build_bytes(&it->grid, &it->nodes) > 0.8 * memory);
    assert_true(mean_error(&it->grid, false) < mean_error(&plain->grid, false));
    destroy(plain);
    destroy(it);
}

RUN_TESTS(cmocka_unit_test(one_to_six_axes_converge_to_second_order_in_both_kernels),
          cmocka_unit_test(nodes_give_their_inputs_and_each_axis_flags_its_ends),
          cmocka_unit_test(refinement_reaches_a_tolerance_with_nodes_only_where_they_are_needed),
          cmocka_unit_test(a_budget_is_kept_and_spent_better_than_on_even_nodes))
