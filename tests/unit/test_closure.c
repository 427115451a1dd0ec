/* The closure for several fuels, on gases of a host's own. */
#include "support.h"

#include <stdlib.h>

enum { CELLS = 300, MOST = 12, GASES = 7, C = 0, H, O, ELEMENTS };

typedef struct {
    const char *name;
    double molar_mass, formation; /* J/kmol, from the JANAF tables */
    double atoms[ELEMENTS];
} gas;

static gas gases[GASES] = {
    {"CH4", 16.043, -74.87e6, {1, 4, 0}},  {"H2", 2.016, 0, {0, 2, 0}},
    {"CO", 28.010, -110.53e6, {1, 0, 1}},  {"O2", 31.998, 0, {0, 0, 2}},
    {"CO2", 44.009, -393.52e6, {1, 0, 2}}, {"H2O", 18.015, -241.83e6, {0, 2, 1}},
    {"N2", 28.014, 0, {0, 0, 0}}};

static void properties(void *context, double T, double values[4]) {
    const gas *own = context;
    values[1] = 38000 / own->molar_mass;
    values[0] = own->formation / own->molar_mass + values[1] * (T - 298.15);
    values[2] = 1e-6 * sqrt(T);
    values[3] = values[1] * values[2] / 0.7;
}

/* By way of its file, so that what is stored is tested too. */
static sf_table *blend_table(void) {
    sf_settings *settings = settings_of("fuel=CH4 fuelStream=CH4:0.2,H2:0.04,CO:0.1,N2:0.66 "
                                        "loading=0 refinement=0.5 variance=none");
    sf_table *table = NULL;
    sf_error error;
    for (gas *own = gases; own < gases + GASES; ++own) {
        require(
            sf_settings_define_gas(settings, own->name, own->molar_mass, properties, own, &error),
            &error);
    }
    char path[] = "/tmp/blendXXXXXX";
    fclose(fdopen(mkstemp(path), "w"));
    require(sf_table_build(settings, 1, NULL, NULL, &table, &error), &error);
    require(sf_table_write(table, path, &error), &error);
    sf_table_destroy(table);
    require(sf_table_obtain(settings, path, SF_TABLE_NAMED, 1, NULL, NULL, NULL, &table, &error),
            &error);
    remove(path);
    sf_settings_destroy(settings);
    return table;
}

static struct {
    double Y[MOST][CELLS], target[MOST][CELLS], change[MOST][CELLS], T[CELLS], heat[CELLS];
    const double *Ys[MOST], *targets[MOST];
    double *changes[MOST];
    size_t variable[GASES];
} cells;

/* Fuels in any proportions, and a target with none left. */
static void draw_cells(const sf_table *table) {
    uint64_t seed = 5;
    for (size_t v = 0; v < sf_table_variables(table); ++v) {
        cells.targets[v] = cells.target[v];
        for (size_t g = 0; g < GASES; ++g) {
            if (strcmp(sf_table_variable_name(table, v), gases[g].name) == 0) {
                cells.variable[g] = v, cells.Ys[v] = cells.Y[v], cells.changes[v] = cells.change[v];
            }
        }
        for (size_t i = 0; i < CELLS; ++i) {
            cells.Y[v][i] = sf_max(draw(&seed, -0.02, 0.06), 0) * (v == 2 ? 10 : 1);
            cells.T[i] = 1e6; /* so that no burning is too much for one step */
        }
    }
}

static void assert_conserved(size_t i) {
    double atoms[ELEMENTS] = {0}, mass = 0, heat = 0;
    for (size_t g = 0; g < GASES; ++g) {
        const double change = cells.change[cells.variable[g]][i];
        mass += change;
        heat -= change * gases[g].formation / gases[g].molar_mass;
        for (size_t e = 0; e < ELEMENTS; ++e) {
            atoms[e] += change * gases[g].atoms[e] / gases[g].molar_mass;
        }
    }
    assert_near(mass, 0, 1e-15);
    assert_near(fabs(atoms[C]) + fabs(atoms[H]) + fabs(atoms[O]), 0, 1e-15);
    assert_near(cells.heat[i], heat, 1e-6);
}

TEST(fuels_in_any_proportions_keep_elements_energy_and_Z) {
    sf_table *table = blend_table();
    double before[CELLS], after[CELLS];
    draw_cells(table);
    sf_cells_mixture_fraction(table, CELLS, cells.Ys, before);
    sf_cells_react(table, CELLS, cells.Ys, cells.T, false, cells.targets, cells.changes,
                   cells.heat);
    for (size_t i = 0; i < CELLS; ++i) {
        assert_conserved(i);
        double fuel = 0;
        for (size_t g = 0; g < GASES; ++g) {
            double *Y = cells.Y[cells.variable[g]] + i;
            *Y += cells.change[cells.variable[g]][i];
            assert_true(*Y > -1e-16);
            fuel += g < 3 ? *Y : 0;
        }
        assert_near(sf_min(fuel, cells.Y[2][i]), 0, 1e-15);
    }
    sf_cells_mixture_fraction(table, CELLS, cells.Ys, after);
    for (size_t i = 0; i < CELLS; ++i) {
        assert_near(after[i], before[i], 1e-13);
    }
    sf_table_destroy(table);
}

TEST(the_fuel_stream_is_at_Z_of_one) {
    sf_table *table = blend_table();
    draw_cells(table);
    const double stream[GASES] = {0.2, 0.04, 0.1, 0, 0, 0, 0.66};
    for (size_t g = 0; g < GASES; ++g) {
        cells.Y[cells.variable[g]][0] = stream[g];
    }
    double Z = 0, s = 0;
    sf_cells_mixture_fraction(table, 1, cells.Ys, &Z);
    sf_cells_estimate_s(table, 1, cells.Ys, &s);
    assert_near(Z, 1, 1e-12);
    assert_near(s, 1, 1e-6);
    sf_table_destroy(table);
}

RUN_TESTS(cmocka_unit_test(fuels_in_any_proportions_keep_elements_energy_and_Z),
          cmocka_unit_test(the_fuel_stream_is_at_Z_of_one))
