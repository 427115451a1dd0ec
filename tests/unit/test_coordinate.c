#include "support.h"

enum { N = 2001 };
static double eta[N], Z[N], Zc[N], back[N];

static void sample(double reach, double (*profile)(double)) {
    for (size_t i = 0; i < N; ++i) {
        const double t = 2.0 * (double)i / (N - 1) - 1;
        eta[i] = reach * (0.6 * t + 0.4 * t * t * t);
        Z[i] = profile(eta[i]);
    }
}

static double gas(double at) { return sf_normal_integral(-at); }
static double bump(double at) { return exp(-0.5 * at * at); }

TEST(closed_forms_are_recovered) {
    double total = 0;
    sf_error error;
    sample(7, gas);
    require(sf_coordinate_from_Z(N, eta, Z, Zc, &total, &error), &error);
    assert_near(total, 0.5, 1e-11);
    for (size_t i = 0; i < N; ++i) {
        assert_near(Zc[i], 1 - Z[i] * Z[i], 1e-11);
    }
    sample(7, bump);
    require(sf_coordinate_from_Z(N, eta, Z, Zc, &total, &error), &error);
    assert_near(total, M_SQRT1_2, 2e-6);
    for (size_t i = 0; i < N; ++i) {
        assert_near(Zc[i], sf_normal_integral(M_SQRT2 * eta[i]), 2e-6);
    }
}

TEST(the_way_back_finds_eta_from_a_solved_spray) {
    sf_flamelet *flamelet = solve("points=%d LeF=1.73 LeO=1.06 gamma=0.7", N);
    const double *exact = sf_flamelet_profile(flamelet, "eta");
    double total = 0;
    sf_error error;
    require(sf_coordinate_to_eta(N, sf_flamelet_profile(flamelet, "Zc"),
                                 sf_flamelet_profile(flamelet, "Z"), back, &total, &error),
            &error);
    assert_near(total, result(flamelet, "ZcTotal"), 1e-8);
    for (size_t i = 0; i < N; ++i) {
        assert_true(isfinite(back[i]) && (i == 0 || back[i] >= back[i - 1]));
        if (exact[i] < 3.5) {
            assert_near(back[i], exact[i], 1e-5);
        }
    }
    sf_flamelet_destroy(flamelet);
}

TEST(the_way_back_takes_both_singular_ends) {
    for (size_t i = 0; i < N; ++i) {
        Zc[i] = (double)i / (N - 1);
        Z[i] = sqrt(1 - Zc[i]);
    }
    double total = 0;
    sf_error error;
    require(sf_coordinate_to_eta(N, Zc, Z, back, &total, &error), &error);
    assert_near(total, 0.5, 1e-12);
    for (size_t i = 0; i < N; ++i) {
        assert_near(gas(back[i]), Z[i], 1e-12);
    }
    assert_near(back[N - 1], SF_ETA_LIMIT, 0);
}

/* A flame at an angle, with eta = sinh(n) along its normal n, against differences of Z_C. */
TEST(chi_follows_a_varying_gradient_at_an_angle) {
    static double gradient[N][3], diffusivity[N], chi[N];
    sample(5, gas);
    for (size_t i = 0; i < N; ++i) {
        const double slope = sqrt(1 + eta[i] * eta[i]);
        memcpy(gradient[i], (double[]){slope * 2 / 7, slope * -3 / 7, slope * 6 / 7},
               sizeof gradient[i]);
        diffusivity[i] = 2 + sin(eta[i]);
    }
    sf_error error;
    require(sf_coordinate_chi(N, eta, Z, 0.5, diffusivity, gradient[0], 3, false, chi, &error),
            &error);
    for (size_t i = 0; i < N; ++i) {
        const double n = asinh(eta[i]),
                     rise = sf_square(gas(sinh(n - 1e-5))) - sf_square(gas(sinh(n + 1e-5)));
        assert_near(chi[i], 2 * diffusivity[i] * sf_square(rise / 2e-5), 1e-8);
    }
    require(sf_coordinate_chi(N, eta, Z, 0.5, diffusivity, (double[]){3, 4}, 2, true, chi, &error),
            &error);
    assert_near(chi[N / 2], 2 * 2 * 25 / (2 * M_PI), 1e-12);
}

TEST(bad_samples_are_refused_with_their_index) {
    const double rising[] = {0, 0.5, 1}, falling[] = {0, 0.5, 0.4}, broken[] = {1, NAN, 1},
                 none[] = {0, 0, 0};
    double total = 0;
    sf_error error;
    assert_int_equal(sf_coordinate_from_Z(3, falling, rising, Zc, &total, &error), SF_BAD_INPUT);
    assert_non_null(strstr(error.message, "eta[2]"));
    assert_int_equal(sf_coordinate_to_eta(3, rising, broken, back, &total, &error), SF_BAD_INPUT);
    assert_non_null(strstr(error.message, "Z[1]"));
    assert_int_equal(sf_coordinate_from_Z(3, rising, none, Zc, &total, &error), SF_BAD_INPUT);
    assert_int_equal(sf_coordinate_to_eta(3, rising, none, back, &total, &error), SF_BAD_INPUT);
    assert_int_equal(sf_coordinate_from_Z(1, rising, rising, Zc, &total, &error), SF_BAD_INPUT);
}

RUN_TESTS(cmocka_unit_test(closed_forms_are_recovered),
          cmocka_unit_test(the_way_back_finds_eta_from_a_solved_spray),
          cmocka_unit_test(the_way_back_takes_both_singular_ends),
          cmocka_unit_test(chi_follows_a_varying_gradient_at_an_angle),
          cmocka_unit_test(bad_samples_are_refused_with_their_index))
