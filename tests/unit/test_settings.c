#include "support.h"

static void assert_mentions(const sf_error *error, const char *part) {
    if (!strstr(error->message, part)) {
        fail_msg("'%s' lacks '%s'", error->message, part);
    }
}

TEST(a_bad_value_is_named_and_changes_nothing) {
    static const char *const cases[][3] = {{"M", "-1", "0 to 200"},
                                           {"M", "nan", "0 to 200"},
                                           {"M", "1e999", "0 to 200"},
                                           {"M", "", "0 to 200"},
                                           {"M", "1,5", "decimal point"},
                                           {"M", "14 x", "0 to 200"},
                                           {"points", "100.5", "whole number"},
                                           {"space", "Zx", "Did you mean"},
                                           {"oxidiser", "O2:0.2,N2:0.7", "sum to 1"},
                                           {"oxidiser", "O2:0.5,o2:0.5", "sum to 1"},
                                           {"oxidiser", "O2", "sum to 1"},
                                           {"loadnig", "0.3", "Did you mean loading?"}};
    sf_settings *settings = settings_of("M=3");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
        sf_error error;
        assert_int_equal(sf_settings_set(settings, cases[i][0], cases[i][1], &error), SF_BAD_INPUT);
        assert_string_equal(error.setting, cases[i][0]);
        for (size_t k = 0; k < 3; ++k) {
            assert_mentions(&error, cases[i][k]);
        }
    }
    assert_int_equal(sf_settings_set(settings, "M", "x", NULL), SF_BAD_INPUT);
    assert_string_equal(sf_settings_get(settings, "M"), "3");
    sf_settings_destroy(settings);
}

TEST(settings_that_contradict_each_other_are_refused) {
    static const char *const cases[][3] = {
        {"model=potentialFlow M=3", "M", "does not use it"},
        {"fuel=ethnaol", "fuel", "Did you mean ethanol?"},
        {"oxidiser=N2:1", "oxidiser", "O2"},
        {"oxidiser=O2:0.2,He:0.8", "oxidiser", "'He'"},
        {"fuelStream=O2:0.1,C2H5OH:0.9", "fuelStream", "not both"},
        {"fuelStream=O2:1", "fuelStream", "no more oxygen"},
        {"formula=CH4", "formula", "molar mass"},
        {"strainMax=5", "strainMax", "greater"},
        {"loading=0.5 loadingMax=0.1", "loadingMax", "at least"},
        {"model=potentialFlow", "fuelStream", "C2H5OH"},
        {"model=potentialFlow fuelStream=fuel:0.1,N2:0.9 TFuel=400", "TFuel", "boiling"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
        sf_settings *settings = settings_of(cases[i][0]);
        sf_table *table = NULL;
        sf_error error;
        assert_int_equal(sf_table_build(settings, 1, NULL, NULL, &table, &error), SF_BAD_INPUT);
        assert_null(table);
        assert_string_equal(error.setting, cases[i][1]);
        assert_mentions(&error, cases[i][2]);
        sf_settings_destroy(settings);
    }
}

RUN_TESTS(cmocka_unit_test(a_bad_value_is_named_and_changes_nothing),
          cmocka_unit_test(settings_that_contradict_each_other_are_refused))
