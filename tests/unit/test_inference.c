/* Settings from the description of a case, without OpenFOAM. */
#include "support.h"

#include <stdlib.h>

enum { ETHANOL, METHANOL, METHANE, O2, H2O, CO2, N2, SPECIES };

static const double AIR[SPECIES] = {[O2] = 0.233}, NITROGEN[SPECIES] = {0},
                    VAPOUR[SPECIES] = {[ETHANOL] = 0.1}, LIQUID[SPECIES] = {[ETHANOL] = 1},
                    WATER[SPECIES] = {[H2O] = 1}, GAS[SPECIES] = {[METHANE] = 1};

typedef struct {
    sf_case *description;
    sf_settings *settings;
    sf_error error;
} fixture;

static void create(fixture *f) {
    static const char *const names[] = {"C2H5OH", "CH3OH", "CH4", "O2", "H2O", "CO2", "N2"};
    static const double molar_mass[] = {46.07, 32.04, 16.04, 32, 18.015, 44.01, 28.01};
    const double air[SPECIES] = {[O2] = 0.233, [N2] = 0.767};
    assert_int_equal(sf_case_create(SPECIES, names, molar_mass, "N2", &f->description, NULL),
                     SF_OK);
    assert_int_equal(sf_settings_create(&f->settings, NULL), SF_OK);
    assert_int_equal(sf_case_set_interior(f->description, 800, air, air, NULL), SF_OK);
}

static void destroy(fixture *f) {
    sf_case_destroy(f->description);
    sf_settings_destroy(f->settings);
}

static void inflow(fixture *f, const char *patch, sf_inflow_kind kind, double flow, double T,
                   const double *Y) {
    assert_int_equal(sf_case_add_inflow(f->description, patch, kind, 1, flow, T, Y, NULL, NULL),
                     SF_OK);
}

static void injector(fixture *f, const char *patch, double start, double end, double flow, double T,
                     const double *Y) {
    assert_int_equal(sf_case_add_injector(f->description, patch, start, end, flow, 0, T, Y, 1,
                                          (double[]){2e-5}, (double[]){1}, NULL),
                     SF_OK);
}

static void burner(fixture *f, double gas, double T) {
    create(f);
    inflow(f, "jet", SF_INFLOW_INLET, gas, T, VAPOUR);
    inflow(f, "air", SF_INFLOW_INLET, 5, 400, AIR);
    injector(f, "jet", 0, 10, 0.2, 290, LIQUID);
}

static sf_status infer(fixture *f) {
    return sf_case_infer(f->description, 0, 1, f->settings, &f->error);
}

#define assert_inferred(f, name, value)                                                            \
    assert_string_equal(sf_settings_get((f).settings, name), value)

static size_t warnings_with(const fixture *f, const char *text) {
    size_t count = 0;
    for (size_t i = 0; sf_case_warning(f->description, i); ++i) {
        count += strstr(sf_case_warning(f->description, i), text) != NULL;
    }
    return count;
}

TEST(a_burner_gives_its_streams_and_spray) {
    fixture f;
    burner(&f, 1, 300);
    assert_int_equal(infer(&f), SF_OK);
    assert_inferred(f, "fuel", "C2H5OH");
    assert_inferred(f, "fuelStream", "C2H5OH:0.1,N2:0.9");
    assert_inferred(f, "oxidiser", "O2:0.233,N2:0.767");
    assert_inferred(f, "TOxidiser", "400");
    assert_inferred(f, "loading", "0.2");
    assert_inferred(f, "TLiquid", "290");
    assert_inferred(f, "diameter", "2.00e-5");
    assert_string_equal(sf_case_carrier(f.description, 0), "jet");
    assert_null(sf_case_carrier(f.description, 1));
    assert_null(sf_case_warning(f.description, 0));
    destroy(&f);
}

static void combustor(fixture *f, const char *swirler, const char *dilution, bool mechanism) {
    create(f);
    inflow(f, "swirler", SF_INFLOW_INLET, 2, 650, AIR);
    if (dilution) {
        inflow(f, "dilution", SF_INFLOW_INLET, 4, 500, AIR);
        assert_int_equal(sf_case_suggest(f->description, "distance dilution", dilution, NULL),
                         SF_OK);
    }
    injector(f, NULL, 0, 10, 0.2, 290, LIQUID);
    assert_int_equal(sf_case_suggest(f->description, "distance swirler", swirler, NULL), SF_OK);
    assert_int_equal(sf_settings_set(f->settings, "droplets", "on", NULL), SF_OK);
    if (mechanism) {
        assert_int_equal(sf_settings_set(f->settings, "mechanism", "chem.yaml", NULL), SF_OK);
    }
}

TEST(the_nearest_inlet_of_air_carries_the_droplets) {
    for (int far = 0; far < 2; ++far) {
        fixture f;
        combustor(&f, far ? "0.1" : "5e-3", "0.04", true);
        assert_int_equal(infer(&f), SF_OK);
        assert_string_equal(sf_case_carrier(f.description, 0), far ? "dilution" : "swirler");
        assert_null(sf_case_carrier(f.description, 1));
        assert_inferred(f, "loading", far ? "0.05" : "0.1");
        assert_inferred(f, "TFuel", far ? "500" : "650");
        assert_inferred(f, "TOxidiser", far ? "650" : "500");
        assert_inferred(f, "fuelStream", "O2:0.233,N2:0.767");
        assert_null(sf_case_warning(f.description, 0));
        destroy(&f);
    }
}

TEST(droplets_say_what_they_lack) {
    static const struct {
        const char *swirler, *dilution;
        bool mechanism;
        const char *lacking;
    } cases[] = {{"1", "2", false, "a mechanism"},
                 {"1", NULL, true, "two inlets of air"},
                 {"", "", true, "carrierPatches"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
        fixture f;
        combustor(&f, cases[i].swirler, cases[i].dilution, cases[i].mechanism);
        assert_int_equal(infer(&f), SF_BAD_INPUT);
        assert_string_equal(f.error.setting, "droplets");
        assert_non_null(strstr(f.error.message, cases[i].lacking));
        destroy(&f);
    }
}

TEST(droplets_are_refused_beside_a_loading_of_0) {
    fixture f;
    combustor(&f, "1", "2", true);
    assert_int_equal(sf_settings_set(f.settings, "loading", "0", NULL), SF_OK);
    assert_int_equal(infer(&f), SF_BAD_INPUT);
    assert_non_null(strstr(f.error.message, "a loading above 0"));
    destroy(&f);
}

TEST(water_is_no_loading) {
    fixture f;
    create(&f);
    inflow(&f, "jet", SF_INFLOW_INLET, 1, 300, GAS);
    inflow(&f, "mist", SF_INFLOW_INLET, 1, 300, NITROGEN);
    injector(&f, "mist", 0, 10, 2, 280, WATER);
    assert_int_equal(infer(&f), SF_OK);
    assert_inferred(f, "fuelStream", "CH4:1");
    assert_inferred(f, "loading", "0");
    assert_inferred(f, "TOxidiser", "800");
    assert_null(sf_settings_get(f.settings, "TLiquid"));
    destroy(&f);
}

TEST(several_liquids_make_one_fuel) {
    fixture f;
    burner(&f, 1, 300);
    injector(&f, "jet", 0, 10, 0.4, 290, (double[SPECIES]){[METHANOL] = 0.75, [H2O] = 0.25});
    assert_int_equal(infer(&f), SF_OK);
    assert_inferred(f, "fuel", "C2H5OH:0.4,CH3OH:0.6");
    assert_inferred(f, "fuelStream", "C2H5OH:0.1,N2:0.9");
    assert_inferred(f, "loading", "0.5");
    destroy(&f);
}

TEST(a_second_fuel_stream_is_refused_unless_it_has_burnt) {
    for (int burnt = 0; burnt < 2; ++burnt) {
        fixture f;
        burner(&f, 1, 300);
        inflow(&f, "pilot", SF_INFLOW_INLET, 0.1, 300,
               (double[SPECIES]){[METHANE] = burnt ? 0.02 : 0.055, [H2O] = 0.1 * burnt});
        assert_int_equal(infer(&f), burnt ? SF_OK : SF_BAD_INPUT);
        assert_true(burnt || strstr(f.error.message, "spray of C2H5OH and the CH4 of inlet pilot"));
        destroy(&f);
    }
}

TEST(an_inlet_counts_while_it_brings_fuel) {
    fixture f;
    create(&f);
    for (int i = 0; i < 9; ++i) {
        inflow(&f, "jet", SF_INFLOW_INLET,
               i < 2    ? 0
               : i == 8 ? 7
                        : 2,
               300, i < 5 ? NITROGEN : VAPOUR);
    }
    injector(&f, NULL, 0, 10, 0.2, 290, LIQUID);
    assert_int_equal(infer(&f), SF_OK);
    assert_inferred(f, "fuelStream", "C2H5OH:0.1,N2:0.9");
    assert_inferred(f, "loading", "0.1");
    destroy(&f);
}

/* Against counting, on a fine clock, the liquid and the time for which any flows. */
TEST(injectors_add_up_while_they_overlap) {
    uint64_t seed = 1;
    for (int trial = 0; trial < 50; ++trial) {
        fixture f;
        create(&f);
        inflow(&f, "jet", SF_INFLOW_INLET, 1, 300, VAPOUR);
        double flow[100] = {0}, mass = 0, ticks = 0;
        for (int i = 0; i < 4; ++i) {
            const long start = (long)draw(&seed, 0, 90), end = start + 1 + (long)draw(&seed, 0, 40);
            const double own = draw(&seed, 0.1, 1.1);
            injector(&f, "jet", 0.01 * (double)start, 0.01 * (double)end, own, 290, LIQUID);
            for (long t = start; t < end && t < 100; ++t) {
                flow[t] += own;
            }
        }
        for (int t = 0; t < 100; ++t) {
            mass += flow[t];
            ticks += flow[t] > 0;
        }
        assert_int_equal(infer(&f), SF_OK);
        const double loading = strtod(sf_settings_get(f.settings, "loading"), NULL);
        assert_true(fabs(loading - mass / ticks) <= (loading < 1 ? 0.00501 : 0.0501));
        destroy(&f);
    }
}

TEST(a_restart_keeps_its_table_and_tells_of_changes) {
    fixture first, second;
    burner(&first, 1, 300);
    assert_int_equal(infer(&first), SF_OK);
    burner(&second, 2, 305);
    const char *name = NULL, *value = NULL;
    for (size_t i = 0; (name = sf_case_memory(first.description, i, &value)); ++i) {
        assert_int_equal(sf_case_remember(second.description, name, value, NULL), SF_OK);
    }
    assert_int_equal(infer(&second), SF_OK);
    assert_inferred(second, "loading", "0.2");
    assert_inferred(second, "TFuel", "300");
    assert_int_equal(warnings_with(&second, "set 'loading 0.1;'"), 1);
    assert_int_equal(warnings_with(&second, ""), 1);
    destroy(&first);
    destroy(&second);
}

TEST(a_premixed_stream_takes_the_hosts_mechanism) {
    for (int premixed = 0; premixed < 2; ++premixed) {
        fixture f;
        create(&f);
        inflow(&f, "jet", SF_INFLOW_INLET, 1, 300,
               (double[SPECIES]){[METHANE] = 0.15, [O2] = 0.2 * premixed});
        assert_int_equal(sf_case_suggest(f.description, "mechanism", "case", NULL), SF_OK);
        assert_int_equal(infer(&f), SF_OK);
        assert_int_equal(sf_settings_get(f.settings, "mechanism") != NULL, premixed);
        destroy(&f);
    }
}

TEST(what_cannot_be_inferred_names_its_entry) {
    fixture f;
    create(&f);
    assert_int_equal(infer(&f), SF_BAD_INPUT);
    assert_string_equal(f.error.setting, "fuel");
    destroy(&f);

    burner(&f, 0, 300);
    assert_int_equal(infer(&f), SF_BAD_INPUT);
    assert_string_equal(f.error.setting, "loading");
    assert_int_equal(
        sf_case_add_inflow(f.description, "jet", SF_INFLOW_INLET, 1, NAN, 300, AIR, NULL, NULL),
        SF_BAD_INPUT);
    destroy(&f);
}

TEST(a_lasting_difference_is_reported_once) {
    fixture f;
    burner(&f, 1, 300);
    assert_int_equal(infer(&f), SF_OK);
    sf_table *table = build("loading=0 fuelStream=fuel:1 refinement=0.25");

    const double greatest[SPECIES] = {[ETHANOL] = 0.1, [METHANOL] = 0.025, [CO2] = 0.1};
    for (int step = 0; step < 6; ++step) {
        /* The air warms up to what was inferred, and the jet is hotter than that. */
        inflow(&f, "air", SF_INFLOW_OBSERVED, 5, 300 + 20 * step, AIR);
        inflow(&f, "jet", SF_INFLOW_OBSERVED, 1, 350, VAPOUR);
        sf_case_observe_spray(f.description, step, step + 1, (double[]){0.5});
        sf_case_check(f.description, f.settings, table, 1e5, greatest, step == 5);
    }
    assert_int_equal(warnings_with(&f, "set 'TFuel 350;'"), 1);
    assert_int_equal(warnings_with(&f, "set 'loading 0.5;'"), 1);
    assert_int_equal(warnings_with(&f, "CH3OH will not burn"), 1);
    assert_int_equal(warnings_with(&f, ""), 3);
    sf_table_destroy(table);
    destroy(&f);
}

TEST(advice_that_is_followed_is_not_taken_back) {
    sf_table *table = build("loading=0 fuelStream=fuel:1 refinement=0.25");
    const struct {
        const char *TOxidiser;
        size_t warnings;
    } runs[] = {{"400", 0}, {"600", 0}, {"500", 0}, {"450", 1}};
    for (size_t i = 0; i < sizeof runs / sizeof *runs; ++i) {
        fixture f;
        burner(&f, 1, 300);
        inflow(&f, "dilution", SF_INFLOW_INLET, 5, 600, AIR);
        assert_int_equal(sf_settings_set(f.settings, "TOxidiser", runs[i].TOxidiser, NULL), SF_OK);
        assert_int_equal(infer(&f), SF_OK);
        inflow(&f, "air", SF_INFLOW_OBSERVED, 5, 400, AIR);
        inflow(&f, "dilution", SF_INFLOW_OBSERVED, 5, 600, AIR);
        sf_case_check(f.description, f.settings, table, 1e5, NITROGEN, true);
        assert_int_equal(warnings_with(&f, "TOxidiser"), runs[i].warnings);
        destroy(&f);
    }
    sf_table_destroy(table);
}

RUN_TESTS(cmocka_unit_test(advice_that_is_followed_is_not_taken_back),
          cmocka_unit_test(a_burner_gives_its_streams_and_spray),
          cmocka_unit_test(the_nearest_inlet_of_air_carries_the_droplets),
          cmocka_unit_test(droplets_say_what_they_lack),
          cmocka_unit_test(droplets_are_refused_beside_a_loading_of_0),
          cmocka_unit_test(water_is_no_loading), cmocka_unit_test(several_liquids_make_one_fuel),
          cmocka_unit_test(a_second_fuel_stream_is_refused_unless_it_has_burnt),
          cmocka_unit_test(an_inlet_counts_while_it_brings_fuel),
          cmocka_unit_test(injectors_add_up_while_they_overlap),
          cmocka_unit_test(a_restart_keeps_its_table_and_tells_of_changes),
          cmocka_unit_test(a_premixed_stream_takes_the_hosts_mechanism),
          cmocka_unit_test(what_cannot_be_inferred_names_its_entry),
          cmocka_unit_test(a_lasting_difference_is_reported_once))
