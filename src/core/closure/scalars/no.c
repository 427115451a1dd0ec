/* NO, which forms too slowly to be looked up: fixed nitrogen is transported with the table's rates.
 * docs/pollutants.md derives them. */
#include "closure/scalars/scalar.h"
#include "tabulation/pollutants.h"

#include <string.h>

/* Where the flamelet has no fixed nitrogen to speak of, the cell's is all NO. */
static const double TRACE = 1e-9;

enum { NO, PRODUCTION, DESTRUCTION, CONVERTED, VARIABLES };
static const char *const NAMES[] = {"NO", "NOProduction", "NODestruction", "NOConverted"};

typedef struct {
    size_t variable[VARIABLES];
    bool carried; /* the host has the species NO */
    size_t field; /* or else the model shows it here */
} state;

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    state *is = own;
    const char *given = sf_settings_value(settings, "pollutants");
    SF_TRY(sf_pollutants_read(given, wanted, error));
    for (size_t k = 0; *wanted && k < VARIABLES; ++k) {
        is->variable[k] = sf_table_variable_index(model->table, NAMES[k]);
        if (is->variable[k] == model->table->grid.variables) {
            return SF_REFUSE(error, "pollutants",
                             "pollutants is '%s'; allowed: NO, with a table that was built with it",
                             given);
        }
        model->wanted[is->variable[k]] = true;
    }
    is->carried = model->carried[is->variable[NO]];
    if (*wanted && !is->carried) {
        is->field = sf_model_declare(model, NAMES[NO], SF_FIELD_SHOWN, 0, 0, 0);
    }
    return SF_OK;
}

static bool begin(sf_model *model, void *own, bool stored, double *values) {
    const state *is = own;
    if (is->carried && !stored) {
        memcpy(values, model->at.Y[is->variable[NO]], model->at.points * sizeof *values);
    }
    return is->carried && !stored;
}

static bool inflow(sf_model *model, void *own, double *values) {
    const state *is = own;
    const sf_arrays *at = &model->at;
    if (is->carried) {
        memcpy(values, at->inflow[is->variable[NO]] + at->cells,
               (at->points - at->cells) * sizeof *values);
    }
    return is->carried;
}

static void sources(sf_model *model, void *own, size_t field, const double *values, double *source,
                    double *sink) {
    (void)field, (void)values;
    const size_t *variable = ((const state *)own)->variable;
    const sf_arrays *at = &model->at;
    for (size_t i = 0; model->step.reacting && i < at->cells; ++i) {
        source[i] = at->density[i] * at->target[variable[PRODUCTION]][i];
        sink[i] = at->density[i] * at->target[variable[DESTRUCTION]][i];
    }
}

/* The transported NO takes the place of the table's. */
static void finish(sf_model *model, void *own, double *values) {
    const state *is = own;
    double *own_NO = model->at.target[is->variable[NO]];
    const double *converted = model->at.target[is->variable[CONVERTED]];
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
