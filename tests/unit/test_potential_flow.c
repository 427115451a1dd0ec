#include "support.h"

static const char *const spaces[] = {"x", "Zc"};

/* An independent solution, by shooting in T, Y_F and the radius. */
TEST(matches_the_reference_in_both_spaces) {
    static const char *const keys[] = {"xFlame", "TFlame",  "xVaporised",
                                       "ZMax",   "ZcTotal", "ZcFlame"};
    static const struct {
        const char *settings;
        double value[6];
    } rows[] = {
        {"fuel=ethanol M=0 LeF=1 LeO=1 St=0",
         {0.0000000, 1844.2501, -0.5388607, 1.0000000, 0.5000000, 0.7500000}},
        {"fuel=ethanol M=14 LeF=1 LeO=1 St=0",
         {0.8129075, 2716.5990, -0.4770308, 1.7992124, 1.0710915, 0.9514198}},
        {"fuel=methanol M=10 LeF=1 LeO=1 St=0",
         {0.6490127, 2633.1771, -0.3843606, 1.4246628, 0.8711908, 0.9259160}},
        {"fuel=ethanol M=14 LeF=1.73 LeO=1.06 St=0",
         {0.5759734, 2439.9072, -0.4739035, 1.7439759, 1.0158667, 0.9157084}},
        {"fuel=methanol M=10 LeF=1.25 LeO=1.06 St=0",
         {0.5524352, 2484.6068, -0.3821229, 1.4153498, 0.8567617, 0.9102957}},
        {"fuel=ethanol M=14 LeF=1.73 LeO=1.06 St=0.05",
         {0.5843962, 2448.2835, -0.4644141, 1.7595542, 1.0252274, 0.9173213}},
        {"fuel=ethanol M=14 LeF=1.73 LeO=1.06 St=0.1",
         {0.5925528, 2456.3538, -0.4551918, 1.7748269, 1.0344114, 0.9188608}},
        {"fuel=methanol M=10 LeF=1.25 LeO=1.06 St=0.1",
         {0.5677860, 2500.1734, -0.3642456, 1.4321072, 0.8691620, 0.9131762}},
    };
    for (size_t i = 0; i < 2 * sizeof rows / sizeof *rows; ++i) {
        sf_flamelet *flamelet = solve("%s space=%s", rows[i / 2].settings, spaces[i % 2]);
        for (size_t k = 0; k < 6; ++k) {
            assert_near(result(flamelet, keys[k]), rows[i / 2].value[k], k == 1 ? 0.05 : 2e-5);
        }
        sf_flamelet_destroy(flamelet);
    }
}

TEST(a_gas_gives_the_burke_schumann_flame) {
    for (size_t space = 0; space < 2; ++space) {
        sf_flamelet *flamelet = solve("M=0 phi=3 Pe=4 space=%s", spaces[space]);
        const double *x = sf_flamelet_profile(flamelet, "x"),
                     *Z = sf_flamelet_profile(flamelet, "Z");
        for (size_t i = 0; i < sf_flamelet_points(flamelet); ++i) {
            const double exact = 0.5 * erfc(2 * x[i] / sqrt(2));
            const double burnt = 0.21 / 2.087 * sf_min(3 * exact, 1 - exact);
            const double slope = 2 * exact * 2 * exp(-2 * x[i] * x[i]) / sqrt(2 * M_PI);
            assert_near(Z[i], exact, 1e-7);
            assert_near(sf_flamelet_profile(flamelet, "Zc")[i], 1 - Z[i] * Z[i], 1e-7);
            assert_near(sf_flamelet_profile(flamelet, "T")[i], 400 - 100 * exact + 29700 * burnt,
                        1e-3);
            assert_near(sf_flamelet_profile(flamelet, "YO")[i], 0.21 * sf_max(1 - 4 * exact, 0),
                        1e-7);
            assert_near(sf_flamelet_profile(flamelet, "chi")[i], 2 / 4.0 * slope * slope, 1e-6);
        }
        assert_near(result(flamelet, "ZcTotal"), 0.5, 1e-7);
        sf_flamelet_destroy(flamelet);
    }
}

RUN_TESTS(cmocka_unit_test(matches_the_reference_in_both_spaces),
          cmocka_unit_test(a_gas_gives_the_burke_schumann_flame))
