#include "support.h"

#include "flamelet/counterflow/unsteady.h"
#include "numerics/dae.h"

/* y0' = -y0 y1 and 0 = y1 - 2 y0, whose solution is y0 = 1 / (1 + 2 t). */
static bool decay(void *context, const double *y, const double *slope, double *residual) {
    (void)context;
    residual[0] = slope[0] + y[0] * y[1];
    residual[1] = y[1] - 2 * y[0];
    return true;
}

typedef struct {
    double tolerance, row[2];
} decaying;

static bool factor(void *context, const double *y, double rate) {
    *(decaying *)context = (decaying){((decaying *)context)->tolerance, {rate + y[1], y[0]}};
    return true;
}

static void substitute(void *context, double *vector) {
    const double *row = ((decaying *)context)->row;
    vector[0] = (vector[0] - row[1] * vector[1]) / (row[0] + 2 * row[1]);
    vector[1] += 2 * vector[0];
}

static void weights(void *context, const double *y, double *weight) {
    weight[0] = weight[1] = 1 / (((decaying *)context)->tolerance * y[0]);
}

TEST(a_closed_form_is_met_to_the_tolerance) {
    for (int digits = 3; digits <= 9; digits += 2) {
        decaying context = {pow(10, -digits), {0}};
        double y[] = {1, 2}, slope[] = {-2, -4}, time = 0;
        sf_dae *dae = NULL;
        sf_error error;
        require(sf_dae_create(
                    (sf_dae_system){2, &context, y, slope, decay, factor, substitute, weights},
                    &dae, &error),
                &error);
        assert_true(sf_dae_start(dae, 0, 1e-9));
        while (time < 2) {
            assert_true(sf_dae_step(dae, 2, &time));
        }
        assert_near(y[0], 0.2, 10 * context.tolerance);
        sf_dae_destroy(&dae);
    }
}

/* The fuel burns at the rate at which heat is released. */
static bool while_burning(void *context, double time, sf_flame *flame) {
    sf_flamelet *flamelet = NULL;
    sf_error error;
    require(sf_flame_report(flame, &flamelet, &error), &error);
    double burnt = 0;
    for (size_t i = 0; i < flame->points; ++i) {
        burnt -= sf_flame_volume(flame, i) * flame->node[i].production[flame->fuel];
    }
    assert_near(result(flamelet, "heatRelease") / (burnt + 1e-30),
                flame->given.streams->mixture.heat_of_combustion, 1e6);
    sf_flamelet_destroy(flamelet);
    *(double *)context = time;
    return sf_flame_burns(flame);
}

TEST(a_flame_that_is_strained_out_stays_out) {
    SF_SCOPED_ARENA(arena);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    static sf_streams streams;
    sf_settings *settings = settings_of(
        "mechanism=" SOURCE_FOLDER "/mechanisms/ethanol.inp loading=0 fuelStream=fuel:0.3,N2:0.7");
    sf_input input;
    sf_two_way problem;
    sf_outcome outcome = SF_UNDECIDED;
    sf_error error;
    require(sf_input_open(settings, false, &input, &error), &error);
    require(sf_streams_read(&input, &arena, &streams, &error), &error);
    require(sf_two_way_read(&input, &streams, 100, 0, &problem, &error), &error);
    require(sf_flame_create(&problem, 40, &flame, &error), &error);
    require(sf_flame_start(flame, 100, true, &outcome, &error), &error);

    double time = 0;
    require(sf_flame_integrate(
                flame, (sf_integration){100, 0.05, 1e-3, false, while_burning, &time}, &error),
            &error);
    assert_near(time, 0.05, 1e-12);
    require(sf_flame_integrate(
                flame, (sf_integration){2e4, 0.05, 1e-3, false, while_burning, &time}, &error),
            &error);
    assert_true(time < 10 / 2e4);
    require(sf_flame_integrate(flame, (sf_integration){100, 0.1, 1e-3, false, NULL, NULL}, &error),
            &error);
    assert_near(SF_T_SCALE * flame->now.u[sf_flame_hottest(flame, flame->now)], 300, 1);

    assert_int_equal(
        sf_flame_integrate(flame, (sf_integration){100, -1, 1e-3, false, NULL, NULL}, &error),
        SF_BAD_INPUT);
    assert_non_null(strstr(error.message, "the duration -1 s"));
    sf_settings_destroy(settings);
}

RUN_TESTS(cmocka_unit_test(a_closed_form_is_met_to_the_tolerance),
          cmocka_unit_test(a_flame_that_is_strained_out_stays_out))
