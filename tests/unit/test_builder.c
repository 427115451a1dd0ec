/* The mechanism builder, against closed forms and against the same mechanism as Chemkin text. */
#include "settings/settings.h"
#include "support.h"

#define OK(call, ...) require(sf_builder_##call(builder, __VA_ARGS__, &error), &error)
#define REFUSED(expected, call)                                                                    \
    do {                                                                                           \
        assert_int_equal(call, SF_BAD_INPUT);                                                      \
        if (!strstr(error.message, expected)) {                                                    \
            fail_msg("%s", error.message);                                                         \
        }                                                                                          \
    } while (0)

enum { H, O2, HO2, N2, COUNT };
static const char *const names[COUNT] = {"H", "O2", "HO2", "N2"};
static const double masses[COUNT] = {1.008, 31.998, 33.006, 28.014}, Y[] = {0.01, 0.2, 0.09, 0.7};
static const double T = 1400, p = 3e5, rate[] = {2e9, 0.4, 900}, other[] = {7e13, -1, 300};
static sf_error error;

/* Only the enthalpies of formation differ. */
static sf_builder *with_species(void) {
    sf_builder *builder = NULL;
    require(sf_builder_create(&builder, &error), &error);
    for (size_t k = 0; k < COUNT; ++k) {
        const double nasa[7] = {3.50000000001, 0, 0, 0, 0, k == H ? 25000 : 0, 0};
        OK(add_species, names[k], masses[k]);
        OK(set_nasa7, names[k], 1000, nasa, nasa);
    }
    return builder;
}

static sf_builder *with_reaction(const char *equation, unsigned options) {
    sf_builder *builder = with_species();
    OK(add_reaction, equation, options);
    OK(set_rate, SF_RATE_FORWARD, rate);
    return builder;
}

static sf_mechanism finish(sf_arena *arena, sf_builder *builder) {
    sf_settings *settings = settings_of("");
    sf_mechanism mechanism;
    require(sf_settings_take_mechanism(settings, builder, &error), &error);
    require(sf_mechanism_read(arena, (sf_mechanism_source){.built = settings->built}, &mechanism,
                              &error),
            &error);
    sf_settings_destroy(settings);
    return mechanism;
}

static double progress(sf_builder *builder) {
    SF_SCOPED_ARENA(arena);
    const sf_mechanism mechanism = finish(&arena, builder);
    double production[COUNT], net = 0;
    sf_kinetics_production(&mechanism, p, T, Y,
                           sf_arena_doubles(&arena, sf_mechanism_scratch(&mechanism)), production,
                           &net);
    return net;
}

static double k(const double given[3]) { return given[0] * pow(T, given[1]) * exp(-given[2] / T); }

/* The concentration of a species, or of all for COUNT. */
static double c(size_t species) {
    double moles = 0;
    for (size_t i = 0; i < COUNT; ++i) {
        moles += Y[i] / masses[i];
    }
    return p / (SF_GAS_CONSTANT * T) * (species < COUNT ? Y[species] / masses[species] / moles : 1);
}

#define assert_rate(builder, expected) assert_near(progress(builder) / (expected), 1, 1e-9)

TEST(mass_action_follows_the_equation) {
    const double forward = k(rate) * c(H) * c(O2);
    const double Kc = exp(25000 / T + 3.5 * (1 - log(T))) * SF_GAS_CONSTANT * T / SF_ATMOSPHERE;
    assert_rate(with_reaction("H + O2 => HO2", 0), forward);
    assert_rate(with_reaction("ho2 = h + o2", SF_REACTION_IRREVERSIBLE | SF_REACTION_BACKWARD),
                forward);
    assert_rate(with_reaction("H + O2 <=> HO2", 0), forward - k(rate) / Kc * c(HO2));
    assert_rate(with_reaction("H^0.5 + O2 = HO2^1.5", 0),
                k(rate) * (sqrt(c(H)) * c(O2) - pow(c(HO2), 1.5) / Kc));
    sf_builder *builder = with_reaction("H + O2 = HO2", 0);
    OK(set_rate, SF_RATE_REVERSE, other);
    OK(set_order, true, "HO2", 2);
    assert_rate(builder, forward - k(other) * c(HO2) * c(HO2));
}

TEST(third_bodies_and_falloff) {
    const double M = c(COUNT) + 2 * c(N2), forward = k(rate) * c(H) * c(O2);
    sf_builder *builder = with_reaction("H + O2 => HO2", SF_REACTION_THREE_BODY);
    OK(set_efficiency, "N2", 3);
    assert_rate(builder, forward * M);

    const double Pr = k(other) * M / k(rate), parameters[] = {0.6, 200, 2000, 5000, 0.1};
    const double centre = log10(0.4 * exp(-T / 200) + 0.6 * exp(-T / 2000) + exp(-5000 / T));
    const double x = log10(Pr) - 0.4 - 0.67 * centre, n = 0.75 - 1.27 * centre;
    const double F[] = {
        1, pow(10, centre / (1 + sf_square(x / (n - 0.14 * x)))),
        5000 * pow(T, 0.1) *
            pow(0.6 * exp(-200 / T) + exp(-T / 2000), 1 / (1 + sf_square(log10(Pr))))};
    for (sf_broadening form = SF_LINDEMANN; form <= SF_SRI; ++form) {
        builder = with_reaction("H + O2 (+M) => HO2 (+M)", 0);
        OK(set_rate, SF_RATE_LOW, other);
        OK(set_efficiency, "N2", 3);
        OK(set_falloff, form, form ? 3U + form : 0, parameters);
        assert_rate(builder, forward * Pr / (1 + Pr) * F[form]);
    }
}

TEST(plog_in_other_units) {
    sf_builder *builder = with_species();
    OK(set_units, 1e-3, 1e5, 2);
    OK(add_reaction, "H + O2 => HO2", 0);
    OK(add_plog, 9, (double[]){1e3 * other[0], other[1], other[2] / 2});
    OK(add_plog, 1, (double[]){1e3 * rate[0], rate[1], rate[2] / 2});
    assert_rate(builder, sqrt(k(rate) * k(other)) * c(H) * c(O2));
}

TEST(atoms_and_transport_data) {
    SF_SCOPED_ARENA(arena);
    sf_builder *builder = NULL;
    require(sf_builder_create(&builder, &error), &error);
    const char *const fuels[] = {"NC7H16", "CH2(S)", "heavy"};
    const double stated[] = {100.2, 14.03, 0}, nasa[7] = {4};
    for (size_t i = 0; i < 3; ++i) {
        OK(add_species, fuels[i], stated[i]);
        OK(set_nasa7, fuels[i], 1000, nasa, nasa);
        OK(set_transport, fuels[i], 2, 572.4, 2.605e-10, 6.151e-30, 1.5e-30, 4);
    }
    OK(add_element, "X", 50);
    OK(add_atoms, "heavy", "x", 2);
    OK(add_atoms, "heavy", "O", 1);
    const sf_mechanism mechanism = finish(&arena, builder);
    const sf_species *species = mechanism.species;
    assert_memory_equal(species[0].atoms, ((double[]){7, 16, 0, 0}), sizeof species->atoms);
    assert_memory_equal(species[1].atoms, ((double[]){1, 2, 0, 0}), sizeof species->atoms);
    assert_near(species[2].molecule.molar_mass, 115.999, 1e-12);
    assert_true(mechanism.has_transport);
    assert_near(species->molecule.diameter, 2.605, 1e-12);
    assert_near(species->molecule.dipole, 1.844, 1e-3);
    assert_near(species->polarisability, 1.5, 1e-12);
}

TEST(the_identity_is_that_of_the_chemkin_text) {
    char text[4096] = "ELEMENTS H N O END SPECIES H O2 HO2 N2 END\nTHERMO\n";
    const char *const atoms[COUNT] = {"H   1", "O   2", "H   1O   2", "N   2"};
    for (size_t i = 0; i < COUNT; ++i) {
        const double h = i == H ? 25000 : 0;
        sf_text_append(text, sizeof text, "%-24s%-20sG\n3.5 0 0 0 0\n%g 0 3.5 0 0\n0 0 %g 0\n",
                       names[i], atoms[i], h, h);
    }
    sf_text_append(text, sizeof text,
                   "REACTIONS KELVINS\nH+O2(+M)=HO2(+M) 2e12 0.4 900\nLOW/7e19 -1 300/ N2/0.7/");
    SF_SCOPED_ARENA(arena);
    sf_mechanism read;
    require(sf_mechanism_read(&arena, (sf_mechanism_source){.mechanism = "text", .text = text},
                              &read, &error),
            &error);
    for (int changed = 0; changed < 3; ++changed) {
        sf_builder *builder = with_reaction("H + O2 = HO2", SF_REACTION_FALLOFF);
        OK(set_rate, SF_RATE_LOW, (double[]){changed == 1 ? 7.00000001e13 : 7e13, -1, 300});
        OK(set_efficiency, "N2", changed == 2 ? 0.70000001 : 0.7);
        assert_int_equal(finish(&arena, builder).hash == read.hash, !changed);
    }
}

TEST(a_refused_call_names_its_place_and_changes_nothing) {
    sf_builder *builder = with_species();
    REFUSED("before its parameters", sf_builder_set_rate(builder, SF_RATE_FORWARD, rate, &error));
    sf_builder_locate(builder, "reactions", 12);
    OK(add_reaction, "H + O2 => HO2", 0);
    REFUSED("'reactions', line 12: 'O3' is not declared",
            sf_builder_add_reaction(builder, "H + O3 = HO2", 0, &error));
    REFUSED("no order", sf_builder_add_reaction(builder, "H^x + O2 = HO2", 0, &error));
    REFUSED("A is nan", sf_builder_set_rate(builder, 0, (double[]){NAN, 0, 0}, &error));
    REFUSED("kind of rate is 7", sf_builder_set_rate(builder, (sf_rate_kind)7, rate, &error));
    REFUSED("fall-off", sf_builder_set_rate(builder, SF_RATE_LOW, rate, &error));
    REFUSED("reversible", sf_builder_set_rate(builder, SF_RATE_REVERSE, rate, &error));
    REFUSED("order of 'H' is inf", sf_builder_set_order(builder, false, "H", INFINITY, &error));
    REFUSED("positive pressure", sf_builder_add_plog(builder, NAN, rate, &error));
    REFUSED("before the first reaction", sf_builder_add_species(builder, "AR", 0, &error));
    REFUSED("weight", sf_builder_add_atoms(builder, "H", "Qq", 1, &error));
    REFUSED("unit of volume", sf_builder_set_units(builder, 0, 1, 1, &error));
    REFUSED("diameter", sf_builder_set_transport(builder, "H", 0, 145, 2.05, 0, 0, 0, &error));
    OK(set_rate, SF_RATE_FORWARD, rate);
    assert_rate(builder, k(rate) * c(H) * c(O2));
}

static void refuse_whole(const char *expected, sf_builder *builder) {
    sf_settings *settings = settings_of("");
    REFUSED(expected, sf_settings_take_mechanism(settings, builder, &error));
    assert_null(sf_settings_get(settings, "mechanism"));
    sf_builder_destroy(builder);
    sf_settings_destroy(settings);
}

TEST(the_whole_is_checked_when_it_is_handed_over) {
    refuse_whole("reaction 1: the reaction is unbalanced", with_reaction("H = HO2", 0));
    refuse_whole("needs LOW", with_reaction("H + O2 = HO2", SF_REACTION_FALLOFF));
    sf_builder *builder = with_reaction("H + O2 = HO2", 0);
    OK(add_reaction, "HO2 => O2 + H", 0);
    OK(set_rate, SF_RATE_FORWARD, rate);
    refuse_whole("also reaction 2", builder);
    builder = with_species();
    OK(add_reaction, "H + O2 = HO2", 0);
    refuse_whole("no rate", builder);
    builder = with_species();
    OK(add_species, "fuel", 100);
    refuse_whole("'fuel' has no thermo", builder);
    builder = with_species();
    OK(add_species, "fuel", 100);
    OK(set_nasa7, "fuel", 1000, (double[7]){4}, (double[7]){4});
    refuse_whole("'fuel' needs its elements", builder);
    builder = with_species();
    OK(set_transport, "H", 0, 145, 2.05e-10, 0, 0, 0);
    refuse_whole("'O2' has no transport", builder);
}

RUN_TESTS(cmocka_unit_test(mass_action_follows_the_equation),
          cmocka_unit_test(third_bodies_and_falloff), cmocka_unit_test(plog_in_other_units),
          cmocka_unit_test(atoms_and_transport_data),
          cmocka_unit_test(the_identity_is_that_of_the_chemkin_text),
          cmocka_unit_test(a_refused_call_names_its_place_and_changes_nothing),
          cmocka_unit_test(the_whole_is_checked_when_it_is_handed_over))
