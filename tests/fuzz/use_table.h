/* Whatever is accepted as a table must be safe to use. */
#ifndef USE_TABLE_H
#define USE_TABLE_H

#include "fuzz.h"
#include "tabulation/table.h"

static inline void use_table(const sf_table *table) {
    double state[SF_MOST_VARIABLES], own[SF_MOST_VARIABLES], controls[SF_MOST_AXES], s = 0,
                                                                                     heat = 0;
    double *values[SF_MOST_VARIABLES], *Y[SF_MOST_VARIABLES];
    for (size_t v = 0; v < SF_MOST_VARIABLES; ++v) {
        values[v] = state + v;
        Y[v] = own + v;
    }
    for (int i = 0; i < 12; ++i) {
        const double Zc = i / 11.0, chi = exp(3 * i - 9), variance = 0.02 * (i % 4), Z = i % 5;
        REQUIRE(sf_table_lookup(table, 1, &Zc, &chi, &variance, i % 2 ? &Z : NULL, values, NULL,
                                NULL) == SF_OK);
        for (size_t v = 0; v < SF_MOST_VARIABLES; ++v) {
            own[v] = 0.1;
        }
        sf_cells_estimate_s(table, 1, (const double *const *)Y, &s);
        sf_cells_react(table, 1, (const double *const *)Y, &(double){900}, true,
                       (const double *const *)values, Y, &heat);
        REQUIRE(isfinite(state[0]) && isfinite(s) && isfinite(heat));
    }
    const size_t last = sf_grid_count(&table->grid, table->grid.axes) - 1;
    REQUIRE(sf_table_at_node(table, last, controls, state));
    const double *inputs[SF_MOST_AXES];
    for (size_t a = 0; a < SF_MOST_AXES; ++a) {
        inputs[a] = controls + a;
    }
    REQUIRE(sf_table_interpolate(table, 1, inputs, values, &(unsigned char){0}, NULL) == SF_OK &&
            isfinite(state[0]));
    for (int i = 0; sf_table_has_progress(table) && i < 8; ++i) {
        REQUIRE(sf_table_at_node(table, last / 8 * (size_t)i, controls, state));
        sf_cells_advance(table, 1, inputs, &(double){exp(3 * i - 15)}, &s);
        sf_cells_estimate_progress(table, 1, inputs, (const double *const *)Y, &heat);
        sf_cells_fit_target(table, 1, (const double *const *)Y, values);
        REQUIRE(isfinite(s) && isfinite(heat));
    }
}

static inline void try_table(const uint8_t *data, size_t size) {
    sf_settings *settings = NULL;
    sf_table *table = NULL;
    sf_error error = {0};
    REQUIRE(sf_settings_create(&settings, NULL) == SF_OK &&
            sf_settings_set(settings, "TFuel", "300", NULL) == SF_OK &&
            sf_settings_set(settings, "oxidiser", "O2:0.233,N2:0.767", NULL) == SF_OK);
    if (accepted(sf_table_obtain(settings, as_file(data, size), SF_TABLE_NAMED, 1, NULL, NULL, NULL,
                                 &table, &error),
                 &error)) {
        use_table(table);
    }
    sf_table_destroy(table);
    sf_settings_destroy(settings);
}

#endif
