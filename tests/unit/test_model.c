/* sf_model in closed cells that exchange nothing: its refusals, and what any state must keep. */
#include "support.h"

enum { CELLS = 200, MOST = 16, FUEL = 1, OXYGEN, CARBON_DIOXIDE, WATER, NITROGEN };
static const double STEP = 1e-4;

static sf_table *table;
static sf_settings *settings;
static double Y[MOST][CELLS], field[MOST][CELLS];
static char said[4096];

static void count(void *context, size_t *cells, size_t *points) {
    (void)context;
    *cells = *points = CELLS;
}

static void get(void *context, sf_quantity quantity, size_t index, double *values) {
    (void)context;
    for (size_t i = 0; i < CELLS; ++i) {
        values[i] = quantity == SF_GET_SPECIES                                ? Y[index][i]
                    : quantity == SF_GET_FIELD                                ? field[index][i]
                    : quantity == SF_GET_TEMPERATURE                          ? 600
                    : quantity == SF_GET_SPECIES_DIAGONAL                     ? 1 / STEP
                    : quantity == SF_GET_DENSITY || quantity == SF_GET_VOLUME ? 1
                                                                              : 0;
    }
}

static bool stored(void *context, size_t index) {
    (void)context, (void)index;
    return false;
}

static void set(void *context, size_t index, const double *values, bool afresh) {
    (void)context, (void)afresh;
    memcpy(field[index], values, sizeof field[index]);
}

static void unused(void *context, size_t index, const double *one, const double *other) {
    (void)context, (void)index, (void)one, (void)other;
    fail_msg("this model has no equation");
}

static void predict(void *context, const double *const *source, double *const *next) {
    (void)context;
    for (size_t v = FUEL; v <= NITROGEN; ++v) {
        for (size_t i = 0; i < CELLS; ++i) {
            next[v][i] = Y[v][i] + STEP * source[v][i];
        }
    }
}

static void multiply(void *context, const double *x, double *source) {
    (void)context;
    for (size_t i = 0; i < CELLS; ++i) {
        source[i] = x[i] / STEP;
    }
}

static void divide(void *context, const double *source, const double *sink, double *x) {
    (void)context;
    for (size_t i = 0; i < CELLS; ++i) {
        x[i] = source[i] / (1 / STEP + sink[i]);
    }
}

static void say(void *context, bool warning, const char *text) {
    (void)context, (void)warning;
    const size_t used = strlen(said);
    snprintf(said + used, sizeof said - used, "%s", text);
}

static const bool CARRIED[MOST] = {false, true, true, true, true, true};
static const sf_host HOST = {.carried = CARRIED,
                             .count = count,
                             .get = get,
                             .stored = stored,
                             .set = set,
                             .assemble = unused,
                             .solve = unused,
                             .predict = predict,
                             .multiply = multiply,
                             .divide = divide,
                             .say = say};

static sf_model *create(void) {
    uint64_t seed = 3;
    memset(Y, 0, sizeof Y), memset(field, 0, sizeof field);
    for (size_t i = 0; i < CELLS; ++i) {
        Y[FUEL][i] = pow(draw(&seed, 0, 1), 4);
        Y[OXYGEN][i] = 0.233 * (1 - Y[FUEL][i]), Y[NITROGEN][i] = 0.767 * (1 - Y[FUEL][i]);
    }
    sf_model *model = NULL;
    sf_error error;
    require(sf_model_create(table, settings, &HOST, &model, &error), &error);
    return model;
}

static sf_status take_step(sf_model *model, sf_step step, double *heat, sf_error *error) {
    static double rate[MOST][CELLS];
    double *source[MOST], *next[MOST];
    for (size_t v = 0; v < MOST; ++v) {
        source[v] = rate[v], next[v] = Y[v];
    }
    const sf_status status = sf_model_step(model, &step, source, heat, error);
    if (status == SF_OK) {
        predict(NULL, (const double *const *)source, next);
    }
    return status;
}

static void assert_refused(sf_status status, const sf_error *error, const char *words) {
    assert_int_equal(status, SF_BAD_INPUT);
    assert_non_null(strstr(error->message, words));
}

TEST(any_mixture_burns_out_and_no_further) {
    sf_model *model = create();
    sf_error error;
    double heat[CELLS];
    require(sf_model_open_audit(model, &error), &error);
    for (long n = 1; n <= 40; ++n) {
        require(take_step(model, (sf_step){n, (double)n * STEP, STEP, 1, true, 1, 1}, heat, &error),
                &error);
        for (size_t i = 0; i < CELLS; ++i) {
            /* No gas has 4 kJ/kg/K at 600 K. */
            assert_true(heat[i] * STEP > -1e-3 && heat[i] * STEP < 0.2 * 600 * 4000);
            assert_true(Y[FUEL][i] >= 0 && Y[OXYGEN][i] >= 0);
        }
    }
    for (size_t i = 0; i < CELLS; ++i) {
        assert_true(sf_min(Y[FUEL][i], Y[OXYGEN][i]) < 1e-4);
        assert_near(Y[CARBON_DIOXIDE][i] / 44.009 * 3, Y[WATER][i] / 18.015 * 2, 1e-6);
    }
    sf_model_destroy(model);
}

TEST(bad_calls_are_refused) {
    sf_model *model = NULL;
    sf_error error;
    sf_host lacking = HOST;
    lacking.divide = NULL;
    assert_refused(sf_model_create(table, settings, &lacking, &model, &error), &error, "NULL");
    lacking = HOST, lacking.carried = (const bool[MOST]){false, true, true, false, true, true};
    assert_refused(sf_model_create(table, settings, &lacking, &model, &error), &error, "lack CO2");
    assert_null(model);

    model = create();
    const char *json = NULL;
    double heat[CELLS];
    assert_refused(sf_model_report(model, 1, &json, &error), &error, "only after");
    assert_refused(sf_model_account(model, NULL, 0, 1, &error), &error, "sf_model_open_audit");
    assert_refused(sf_model_show(model, "OH", &error), &error, "fields has 'OH'");
    assert_refused(sf_model_spark(model, (double[3]){0}, 1, 0, 1, &error), &error, "progress");
    assert_refused(sf_model_thicken(model, NULL, &error), &error, "with a function");
    assert_refused(sf_model_remember(model, "time", "soon", &error), &error, "'soon'");
    assert_refused(take_step(model, (sf_step){1, 0, 0, 1, true, 1, 1}, heat, &error), &error,
                   "step is 0");
    assert_refused(take_step(model, (sf_step){1, 1, 1, 1, true, 0, 1}, heat, &error), &error,
                   "relaxation");
    sf_model_destroy(model);
}

TEST(a_name_stays_text_in_the_summary) {
    sf_model *model = create();
    sf_error error;
    const char *json = NULL;
    double heat[CELLS];
    require(sf_model_open_audit(model, &error), &error);
    require(take_step(model, (sf_step){1, STEP, STEP, 1, true, 1, 1}, heat, &error), &error);
    require(
        sf_model_account(model, &(sf_flow){"patch", "a\"b\\\n%s", 1e6, 0, NULL}, 1, STEP, &error),
        &error);
    require(sf_model_report(model, 1, &json, &error), &error);
    assert_non_null(strstr(json, "\"name\": \"a\\u0022b\\u005c\\u000a%s\""));
    assert_non_null(strstr(said, "the balance of mass does not close"));
    sf_model_destroy(model);
}

TEST(an_entry_is_written_as_a_dictionary_has_it) {
    sf_settings *own = settings_of("oxidiser=O2:0.2,N2:0.8");
    sf_error error;
    char text[100];
    require(sf_settings_set_entry(own, ".", "ignition", "any", &error), &error);
    require(sf_settings_set_entry(own, SOURCE_FOLDER, "mechanism", "my \"%s\".inp", &error),
            &error);
    assert_string_equal(sf_settings_entry(own, 0, text, sizeof text), "oxidiser");
    assert_string_equal(text, "oxidiser        { O2 0.2; N2 0.8; }");
    assert_string_equal(sf_settings_entry(own, 1, text, sizeof text), "mechanism");
    assert_string_equal(text, "mechanism       \"my \\\"%s\\\".inp\";");
    assert_null(sf_settings_entry(own, 2, text, sizeof text));
    sf_settings_destroy(own);
}

int main(void) {
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    const char *words =
        "fuel=ethanol fuelStream=fuel:1 TFuel=400 loading=0 variance=none refinement=0.25";
    table = build(words), settings = settings_of(words);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_mixture_burns_out_and_no_further),
        cmocka_unit_test(bad_calls_are_refused), cmocka_unit_test(a_name_stays_text_in_the_summary),
        cmocka_unit_test(an_entry_is_written_as_a_dictionary_has_it)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    sf_table_destroy(table), sf_settings_destroy(settings);
    return failed;
}
