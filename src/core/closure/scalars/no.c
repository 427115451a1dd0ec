/* NO, which forms too slowly to be looked up: fixed nitrogen is transported with the table's rates.
 * docs/how-to/pollutants.md derives them. */
#include "closure/scalars/scalar.h"

#include <string.h>

/* Where the flamelet has no fixed nitrogen to speak of, the cell's is all NO. */
static const double TRACE = 1e-9;

typedef struct {
    size_t NO;    /* its variable */
    bool carried; /* the host has the species NO */
    size_t field; /* or else the model shows it here */
} state;

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    state *is = own;
    SF_TRY(sf_pollutant_declare(model, settings, SF_POLLUTANT_NO, wanted, error));
    is->NO = sf_table_variable_index(model->table, "NO");
    if (!*wanted) {
        return SF_OK;
    }
    if (is->NO == model->table->grid.variables) {
        return SF_REFUSE(error, "pollutants", "pollutants has 'NO', and the table lacks NO");
    }
    model->wanted[is->NO] = true;
    is->carried = model->carried[is->NO];
    if (!is->carried) {
        is->field = sf_model_declare(model, "NO", SF_FIELD_SHOWN, 0, 0, 0);
    }
    return SF_OK;
}

static bool begin(sf_model *model, void *own, bool stored, double *values) {
    const state *is = own;
    if (is->carried && !stored) {
        memcpy(values, model->at.Y[is->NO], model->at.points * sizeof *values);
    }
    return is->carried && !stored;
}

static bool inflow(sf_model *model, void *own, double *values) {
    return sf_pollutant_inflow(model, ((const state *)own)->NO, values);
}

static void sources(sf_model *model, void *own, size_t field, const double *values, double *source,
                    double *sink) {
    (void)own, (void)field, (void)values;
    const size_t *variable = model->table->schema.of;
    const sf_arrays *at = &model->at;
    for (size_t i = 0; model->step.reacting && i < at->cells; ++i) {
        source[i] = at->rate_factor[i] * at->density[i] * at->target[variable[SF_NO_PRODUCTION]][i];
        sink[i] = at->rate_factor[i] * at->density[i] * at->target[variable[SF_NO_DESTRUCTION]][i];
    }
}

/* The transported NO takes the place of the table's. */
static void finish(sf_model *model, void *own, double *values) {
    const state *is = own;
    double *own_NO = model->at.target[is->NO];
    const double *converted = model->at.target[model->table->schema.of[SF_NO_CONVERTED]];
    for (size_t i = 0; i < model->at.points; ++i) {
        own_NO[i] =
            values[i] * ((own_NO[i] + TRACE) / (own_NO[i] + sf_max(converted[i], 0) + TRACE));
    }
    if (!is->carried) {
        sf_set(model, is->field, own_NO);
    }
}

const sf_scalar sf_scalar_no = {.name = "fixedNitrogen",
                                .state_size = sizeof(state),
                                .needs_table = true,
                                .declare = declare,
                                .begin = begin,
                                .inflow = inflow,
                                .sources = sources,
                                .finish = finish};
