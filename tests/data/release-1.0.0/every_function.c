/* A program written for release 1.0.0, which calls every function of that release's header.
 * every_function.txt is what it printed with that release. Do not adapt either to later ones.
 * Usage: every_function SPRAY-TABLE MECHANISM, in a folder that it may write to. */
#include "sprayflamelet.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 3, VARIABLES = 6, SAMPLES = 201 };

static sf_error error;

static void require(sf_status status) {
    if (status != SF_OK) {
        printf("failed: %s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static void show(const char *name, size_t count, const double *values) {
    printf("%s", name);
    for (size_t i = 0; i < count; ++i) {
        printf(" %.7g", values[i]);
    }
    puts("");
}

static sf_settings *settings_of(const char *text) {
    FILE *file = fopen("settings", "w");
    if (!file || fputs(text, file) < 0 || fclose(file) != 0) {
        exit(EXIT_FAILURE);
    }
    sf_settings *settings = NULL;
    require(sf_settings_create(&settings, &error));
    require(sf_settings_read(settings, "settings", &error));
    return settings;
}

static void use_settings(void) {
    printf("has a version %d\n", strchr(sf_version(), '.') != NULL);
    sf_settings *settings = settings_of("TFuel = 320\n");
    const sf_status status = sf_settings_set(settings, "TFuel", "warm", &error);
    printf("refused %d %s, kept %s\n", (int)status, error.setting,
           sf_settings_get(settings, "TFuel"));
    char text[256];
    for (size_t i = 0; sf_setting_describe(i, SF_SETTING_NAME, text, sizeof text); ++i) {
        if (strcmp(text, "TOxidiser") == 0) {
            sf_setting_describe(i, SF_SETTING_UNIT, text, sizeof text);
            printf("TOxidiser is in %s\n", text);
        }
    }
    printf("suggested %s\n", sf_suggest("stran", 2, (const char *[]){"loading", "strain"}));
    printf("fuel %s %s\n", sf_fuel_name(1), sf_fuel_species(1));
    require(sf_settings_fit_sizes(settings, 3, (double[]){10e-6, 20e-6, 40e-6}, (double[]){1, 3, 1},
                                  &error));
    show("sizes", 2,
         (double[]){1e6 * strtod(sf_settings_get(settings, "diameter"), NULL),
                    strtod(sf_settings_get(settings, "spread"), NULL)});
    sf_settings_destroy(settings);
}

static sf_flamelet *solve(const char *title, sf_settings *settings) {
    sf_flamelet *flamelet = NULL;
    require(sf_flamelet_solve(settings, &flamelet, &error));
    sf_settings_destroy(settings);
    double T = 0;
    sf_flamelet_result(flamelet, "TFlame", &T);
    show(title, 1, &T);
    return flamelet;
}

static void use_a_flamelet(void) {
    sf_flamelet *flamelet = solve("paper", settings_of("St = 0.11\npoints = 2000\n"));
    const size_t points = sf_flamelet_points(flamelet);
    printf("points %zu, warned %d\n", points, sf_flamelet_warning(flamelet, 0) != NULL);
    show("oxidiser", 1, sf_flamelet_profile(flamelet, "T") + points - 1);
    const char *name = NULL, *unit = NULL;
    for (size_t i = 0; (name = sf_flamelet_profile_name(flamelet, i, &unit)); ++i) {
        if (strcmp(name, "T") == 0) {
            printf("profile T is in %s\n", unit);
        }
    }
    for (size_t i = 0; (name = sf_flamelet_result_name(flamelet, i, &unit)); ++i) {
        if (strcmp(name, "TFlame") == 0) {
            printf("result TFlame is in %s\n", unit);
        }
    }
    sf_flamelet_destroy(flamelet);
}

static void gas(void *formation, double T, double values[4]) {
    values[0] = *(const double *)formation + 1300 * (T - 298.15);
    values[1] = 1300;
    values[2] = 1.8e-5 * pow(T / 300, 0.7);
    values[3] = 1300 * values[2] / 0.7;
}

static void liquid(void *context, double T, double values[3]) {
    (void)context;
    values[0] = 101325 * exp(4800 * (1 / 351.0 - 1 / T));
    values[1] = 790;
    values[2] = 850e3;
}

static void use_own_properties(const char *mechanism) {
    sf_settings *settings = settings_of("model = twoWay\nfuel = C2H5OH\n");
    const char *names[] = {"C2H5OH", "O2", "CO2", "H2O", "N2"};
    double mass[] = {46.069, 31.998, 44.009, 18.015, 28.014},
           formation[] = {-5.1e6, 0, -8.94e6, -13.42e6, 0};
    for (size_t k = 0; k < 5; ++k) {
        require(sf_settings_define_gas(settings, names[k], mass[k], gas, formation + k, &error));
    }
    require(sf_settings_define_liquid(settings, 200, 514, 1.2e-5, liquid, NULL, &error));
    sf_flamelet_destroy(solve("own properties", settings));

    static char text[1 << 16];
    FILE *file = fopen(mechanism, "r");
    if (!file || fread(text, 1, sizeof text - 1, file) == 0 || fclose(file) != 0) {
        exit(EXIT_FAILURE);
    }
    settings = settings_of("mechanism = own\nloading = 0\nfuelStream = fuel:1\nstrain = 50\n");
    require(sf_settings_define_mechanism(settings, text, &error));
    sf_flamelet_destroy(solve("own mechanism", settings));
}

static void use_the_coordinate(void) {
    double eta[SAMPLES], Z[SAMPLES], D[SAMPLES], Zc[SAMPLES], back[SAMPLES], chi[SAMPLES],
        total = 0;
    for (size_t i = 0; i < SAMPLES; ++i) {
        eta[i] = 0.04 * (double)i - 4;
        Z[i] = 0.5 * erfc(eta[i] / sqrt(2));
        D[i] = 1e-4;
    }
    require(sf_coordinate_from_Z(SAMPLES, eta, Z, Zc, &total, &error));
    require(
        sf_coordinate_chi(SAMPLES, eta, Z, total, D, (double[]){300, 400}, 2, true, chi, &error));
    show("Zc, its total and chi", 3, (double[]){Zc[110], total, chi[110]});
    require(sf_coordinate_to_eta(SAMPLES, Zc, Z, back, &total, &error));
    show("eta and the total", 2, (double[]){back[110], total});
}

static void count_calls(void *calls, size_t done, size_t total) { *(int *)calls += done <= total; }

static void merge_alone(void *context, uint64_t *words, size_t count) {
    (void)context, (void)words, (void)count;
}

static void build_and_store(void) {
    sf_settings *settings = settings_of("fuel = ethanol\nloading = 0\nfuelStream = fuel:1\n");
    sf_table *table = NULL;
    int calls = 0;
    require(sf_table_build(settings, 1, count_calls, &calls, &table, &error));
    require(sf_table_write(table, "gas.sft", &error));
    sf_table_destroy(table);
    const sf_team team = {0, 1, merge_alone, NULL};
    require(
        sf_table_obtain(settings, "gas.sft", SF_TABLE_NAMED, 1, &team, NULL, NULL, &table, &error));
    double T = 0, *values[VARIABLES] = {&T};
    require(
        sf_table_lookup(table, 1, &(double){0.75}, &(double){1}, NULL, NULL, values, NULL, &error));
    printf("built with progress %d, warned %d, T %.7g\n", calls > 0,
           sf_table_warning(table, 0) != NULL, T);
    sf_table_destroy(table);
    sf_settings_destroy(settings);
}

static void describe(const sf_table *table) {
    for (size_t v = 0; v < sf_table_variables(table); ++v) {
        printf("%s [%s] ", sf_table_variable_name(table, v), sf_table_variable_unit(table, v));
    }
    printf("of %s on", sf_table_setting(table, "fuel"));
    for (sf_axis axis = SF_AXIS_ZC; axis <= SF_AXIS_LOADING; ++axis) {
        printf(" %zu", sf_table_axis_size(table, axis));
    }
    double result = 0, controls[4], values[VARIABLES];
    printf("\nknown %d", sf_table_result(table, "interpolationError", &result));
    show("", 1, &result);
    printf("node %d\n", sf_table_node(table, 877, controls, values));
    show("controls", 4, controls);
    show("values", VARIABLES, values);
}

static void burn_cells(const sf_table *table) {
    const double own[VARIABLES][CELLS] = {{900, 1500, 600},   {0.01, 0.05, 0.2},
                                          {0.15, 0.04, 0.01}, {0.04, 0.1, 0.02},
                                          {0.02, 0.06, 0.01}, {0.78, 0.75, 0.76}};
    const double gradient[CELLS] = {1e3, 1e4, 3e3}, D[CELLS] = {1e-4, 2e-4, 5e-5},
                 eddy[CELLS] = {1e-3, 2e-3, 5e-4}, width[CELLS] = {1e-3, 1e-3, 2e-3};
    double found[VARIABLES][CELLS], *target[VARIABLES], Z[CELLS], s[CELLS], weight[CELLS],
        frequency[CELLS], variance[CELLS], Zc[CELLS], chi[CELLS], heat[CELLS];
    const double *Y[VARIABLES];
    for (size_t v = 0; v < VARIABLES; ++v) {
        Y[v] = own[v];
        target[v] = found[v];
    }
    sf_cells_mixture_fraction(table, CELLS, Y, Z);
    show("Z", CELLS, Z);
    sf_cells_estimate_s(table, CELLS, Y, s);
    show("s", CELLS, s);
    sf_cells_weight(CELLS, Z, s, weight);
    show("weight", CELLS, weight);
    sf_cells_frequency_ras(CELLS, 2, eddy, (double[]){1, 2, 3}, NULL, frequency);
    show("RAS", CELLS, frequency);
    sf_cells_frequency_les(CELLS, 0.1, D, eddy, width, frequency);
    show("LES", CELLS, frequency);
    sf_cells_algebraic_variance(CELLS, gradient, eddy, frequency, variance);
    sf_cells_controls(CELLS, s, gradient, D, frequency, variance, Zc, chi);
    show("variance", CELLS, variance);
    show("chi", CELLS, chi);
    unsigned char outside[CELLS];
    require(sf_table_lookup(table, CELLS, Zc, chi, variance, Z, target, outside, &error));
    show("T", CELLS, found[0]);
    printf("outside %d %d %d\n", outside[0], outside[1], outside[2]);
    sf_cells_react(table, CELLS, Y, own[0], false, (const double *const *)target, target, heat);
    show("change of O2", CELLS, found[2]);
    show("heat", CELLS, heat);
}

int main(int count, char **words) {
    if (count != 3) {
        return EXIT_FAILURE;
    }
    use_settings();
    use_a_flamelet();
    use_own_properties(words[2]);
    use_the_coordinate();
    build_and_store();
    sf_table *table = NULL;
    require(sf_table_read(words[1], &table, &error));
    describe(table);
    burn_cells(table);
    sf_table_destroy(table);
    return EXIT_SUCCESS;
}
