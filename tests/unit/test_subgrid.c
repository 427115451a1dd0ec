#include "support.h"

#include "numerics/mesh.h"
#include "tabulation/pdf.h"

#include <gsl/gsl_integration.h>

enum { N = 60 };
static double s[N], profile[N], weights[N];

/* A flame's temperature, with its kink, on uneven nodes. */
static void sample_flame(void) {
    for (size_t i = 0; i < N; ++i) {
        s[i] = pow((double)i / (N - 1), 1.7);
        profile[i] = 300 + 2000 * sf_min(sqrt(s[i] / 0.07), sf_square((1 - s[i]) / 0.93));
    }
}

static double weighted(const double *values) {
    double sum = 0;
    for (size_t i = 0; i < N; ++i) {
        sum += weights[i] * values[i];
    }
    return sum;
}

typedef struct {
    double a, b, log_scale; /* the powers of s and 1 - s that the integrator does not apply */
} density;

static double integrand(double at, void *context) {
    const density *pdf = context;
    double value = 0;
    sf_mesh_interpolate(N, s, profile, 1, 1, &at, &value);
    return value * exp(pdf->a * log(sf_max(at, 1e-300)) + pdf->b * log(sf_max(1 - at, 1e-300)) -
                       pdf->log_scale);
}

static double by_quadrature(double mean, double segregation) {
    const double a = mean * (1 / segregation - 1), b = (1 - mean) * (1 / segregation - 1);
    gsl_integration_workspace *work = gsl_integration_workspace_alloc(1000);
    double sum = 0;
    for (size_t i = 0; i + 1 < N; ++i) {
        const double left = i == 0 && a < 2 ? a - 1 : 0, right = i + 2 == N && b < 2 ? b - 1 : 0;
        density pdf = {a - 1 - left, b - 1 - right, lgamma(a) + lgamma(b) - lgamma(a + b)};
        gsl_integration_qaws_table *ends = gsl_integration_qaws_table_alloc(left, right, 0, 0);
        double part = 0, estimate = 0;
        gsl_integration_qaws(&(gsl_function){integrand, &pdf}, s[i], s[i + 1], ends, 1e-8, 1e-9,
                             1000, work, &part, &estimate);
        gsl_integration_qaws_table_free(ends);
        sum += part;
    }
    gsl_integration_workspace_free(work);
    return sum;
}

TEST(the_pdf_matches_adaptive_quadrature_and_keeps_the_mean) {
    sample_flame();
    uint64_t seed = 5;
    double worst = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const double mean = 1 / (1 + exp(draw(&seed, -7, 7)));
        const double segregation =
            sf_max(1 / (1 + exp(draw(&seed, -5, 11))), SF_PDF_LEAST_SEGREGATION);
        sf_pdf_weights(N, s, mean, segregation, weights);
        double sum = 0;
        for (size_t i = 0; i < N; ++i) {
            assert_true(weights[i] > -1e-10);
            sum += weights[i];
        }
        assert_near(sum, 1, 1e-12);
        assert_near(weighted(s), mean, 1e-12);
        worst = sf_max(worst, fabs(weighted(profile) / by_quadrature(mean, segregation) - 1));
    }
    print_message("the PDF differs from quadrature by at most %.1e\n", worst);
    assert_near(worst, 0, 1e-6);
}

TEST(the_pdf_is_right_in_its_limits) {
    sample_flame();
    sf_pdf_weights(N, s, s[20], 0, weights);
    assert_near(weighted(profile), profile[20], 0);
    for (int near = 0; near < 2; ++near) {
        sf_pdf_weights(N, s, 0.3, 1 - 1e-9 * near, weights);
        assert_near(weights[0], 0.7, 1e-7);
        assert_near(weights[N - 1], 0.3, 1e-7);
        sf_pdf_weights(N, s, 1e-12 * near, 0.5, weights);
        assert_near(weights[0], 1, 1e-9);
        sf_pdf_weights(N, s, 1 - 1e-12 * near, 0.5, weights);
        assert_near(weights[N - 1], 1, 1e-9);
    }
}

/* A top-hat filter of width 2 on a slope of 0.1 leaves a variance of 0.2^2 / 12. */
TEST(the_closures_have_their_closed_forms) {
    const double mean = 0.5, gradient = 0.01, none = 0, eddy = 3, width = 2, energy = 10,
                 molecular = 1;
    double frequency = 0, variance = 0, Zc = 0, chi = 0;
    sf_cells_frequency_les(1, 1.0 / 12, &none, &eddy, &width, &frequency);
    sf_cells_algebraic_variance(1, &gradient, &eddy, &frequency, &variance);
    assert_near(variance, 0.04 / 12, 1e-15);
    sf_cells_controls(1, &mean, &gradient, &molecular, &frequency, &variance, &Zc, &chi);
    assert_near(Zc, 0.75, 0);
    assert_near(chi, 2 * (molecular + eddy) * sf_square(2 * mean) * gradient, 1e-15);

    sf_cells_frequency_ras(1, 2, &eddy, &energy, NULL, &frequency);
    assert_near(frequency, 2 * (0.09 * energy * energy / eddy) / energy, 1e-15);
    variance = 1;
    sf_cells_controls(1, &mean, &gradient, &molecular, &frequency, &variance, &Zc, &chi);
    assert_near(variance, 0.25, 0);
}

TEST(droplets_are_fitted_by_their_own_distribution) {
    enum { COUNT = 20000 };
    static double diameter[COUNT], mass[COUNT];
    for (size_t i = 0; i < COUNT; ++i) {
        diameter[i] = 40e-6 * pow(-log(((double)i + 0.5) / COUNT), 1 / 3.5);
        mass[i] = 1;
    }
    sf_settings *settings = settings_of("");
    sf_error error;
    require(sf_settings_fit_sizes(settings, 1, (double[]){25e-6}, mass, &error), &error);
    assert_string_equal(sf_settings_get(settings, "diameter"), "2.50e-5");
    assert_null(sf_settings_get(settings, "spread"));
    require(sf_settings_fit_sizes(settings, COUNT, diameter, mass, &error), &error);
    assert_string_equal(sf_settings_get(settings, "diameter"), "4.00e-5");
    assert_string_equal(sf_settings_get(settings, "spread"), "3.50");
    sf_settings_destroy(settings);
}

RUN_TESTS(cmocka_unit_test(the_pdf_matches_adaptive_quadrature_and_keeps_the_mean),
          cmocka_unit_test(the_pdf_is_right_in_its_limits),
          cmocka_unit_test(the_closures_have_their_closed_forms),
          cmocka_unit_test(droplets_are_fitted_by_their_own_distribution))
