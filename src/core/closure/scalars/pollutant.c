/* What the scalars of the pollutants share. */
#include "closure/react.h"
#include "closure/scalars/scalar.h"
#include "tabulation/pollutants.h"

#include <string.h>

sf_status sf_pollutant_declare(sf_model *model, const sf_settings *settings, unsigned pollutant,
                               bool *wanted, sf_error *error) {
    const char *given = sf_settings_value(settings, "pollutants"),
               *built = sf_table_setting(model->table, "pollutants");
    unsigned all = 0;
    SF_TRY(sf_pollutants_read(given, &all, error));
    *wanted = all & pollutant;
    for (sf_derived d = 0; *wanted && d < SF_FUEL_LEFT; ++d) {
        const size_t v = model->table->schema.of[d];
        if (!v && sf_derived_pollutants(d) == pollutant) {
            return SF_REFUSE(error, "pollutants",
                             "pollutants is '%s'; allowed are those that the table was built with: "
                             "%.100s",
                             given, built ? built : "none");
        }
        model->wanted[v] |= (sf_derived_pollutants(d) & pollutant) != 0;
    }
    return SF_OK;
}

bool sf_pollutant_inflow(const sf_model *model, size_t v, double *values) {
    const sf_arrays *at = &model->at;
    if (model->carried[v]) {
        memcpy(values, at->inflow[v] + at->cells, (at->points - at->cells) * sizeof *values);
    }
    return model->carried[v];
}

void sf_pollutant_subtract(sf_model *model, size_t i, double fuel, double oxygen) {
    const size_t *of = model->table->schema.of;
    double *const *target = model->at.target;
    const double before = sf_react_left(model->table, sf_const(target), i);
    target[of[SF_FUEL_LEFT]][i] += fuel;
    target[of[SF_OXYGEN_LEFT]][i] += oxygen;
    if (of[SF_FUEL_BURNT]) {
        target[of[SF_FUEL_BURNT]][i] -= sf_react_left(model->table, sf_const(target), i) - before;
    }
}
