/* s = sqrt(1 - Z_C). docs/theory/coupling.md derives its equation. */
#include "closure/scalars/scalar.h"

#include <string.h>

typedef struct {
    bool transported; /* a spray comes in a gas of its own; else the composition gives s */
} state;

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    (void)error;
    const char *carrier = sf_settings_value(settings, "fuelStream"),
               *oxidiser = sf_settings_value(settings, "oxidiser");
    ((state *)own)->transported =
        model->table->grid.axis[SF_AXIS_Z].size > 1 &&
        (model->host.has_carrier || strcmp(carrier ? carrier : "", oxidiser ? oxidiser : "") != 0);
    *wanted = true;
    return SF_OK;
}

static bool begin(sf_model *model, void *own, bool stored, double *values) {
    if (stored && ((state *)own)->transported) {
        return false;
    }
    sf_composition_s(&model->composition, model->at.points, sf_const(model->at.Y), values);
    return true;
}

static bool prepare(sf_model *model, void *own, double *values) {
    sf_arrays *at = &model->at;
    const bool transported = ((state *)own)->transported;
    memcpy(at->s_change, values, at->points * sizeof *values);
    if (transported) {
        sf_composition_Z(&model->composition, at->points, sf_const(at->Y), at->scratch[0]);
        sf_cells_weight(at->points, at->scratch[0], values, at->weight);
    } else {
        sf_composition_s(&model->composition, at->points, sf_const(at->next), values);
        for (size_t i = 0; i < at->points; ++i) {
            at->weight[i] = 1;
        }
    }
    return transported;
}

static bool inflow(sf_model *model, void *own, double *values) {
    (void)own;
    const sf_arrays *at = &model->at;
    const double *Y[SF_MOST_VARIABLES];
    sf_faces_inflow(model, Y);
    sf_composition_s(&model->composition, at->points - at->cells, Y, values);
    for (size_t i = at->cells; i < at->points; ++i) {
        values[i - at->cells] = at->inlet[i] == SF_CARRIER_INLET ? 1 : values[i - at->cells];
    }
    return true;
}

static void finish(sf_model *model, void *own, double *values) {
    (void)own;
    sf_arrays *at = &model->at;
    for (size_t i = 0; i < at->points; ++i) {
        values[i] = values[i] > 1 ? 1 : values[i];
        at->s_change[i] = values[i] - at->s_change[i];
    }
}

const sf_scalar sf_scalar_s = {.name = "sFlamelet",
                               .state_size = sizeof(state),
                               .follows_species = true,
                               .weighted = true,
                               .declare = declare,
                               .begin = begin,
                               .prepare = prepare,
                               .inflow = inflow,
                               .finish = finish};
