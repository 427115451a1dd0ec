/* The subgrid variance of s, and the Z_C and chi that follow. closure/subgrid.c has the terms. */
#include "closure/scalars/scalar.h"

typedef struct {
    bool transported, evaporating;
    double Cv, Cchi;
} state;

/* The scratch arrays, which hold from `prepare` to `finish`. */
enum { GRADIENT, MOLECULAR, EDDY, FREQUENCY, GROWTH, ROOM };

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    state *is = own;
    *is = (state){sf_setting_is(settings, "variance", "transported"),
                  sf_setting_is(settings, "evaporationVariance", "on"),
                  sf_setting_number(settings, "Cv"), sf_setting_number(settings, "Cchi")};
    *wanted = !sf_setting_is(settings, "variance", "none");
    if (is->evaporating && !*wanted) {
        return SF_REFUSE(error, "evaporationVariance",
                         "evaporationVariance is 'on'; that is allowed only with variance "
                         "transported or algebraic");
    }
    if (is->evaporating && model->table->grid.axis[SF_AXIS_Z].size > 1) {
        return SF_REFUSE(
            error, "evaporationVariance",
            "evaporationVariance is 'on'; allowed with a table that has a Z axis: off. "
            "Evaporation moves a cell along that axis, and changes neither s nor its "
            "variance");
    }
    return SF_OK;
}

static double *get_per_mass(sf_model *model, sf_quantity quantity, size_t index, size_t count,
                            double *values) {
    sf_get(model, quantity, index, values);
    for (size_t i = 0; i < count; ++i) {
        values[i] /= model->at.density[i];
    }
    return values;
}

static void get_resolved(sf_model *model) {
    sf_arrays *at = &model->at;
    sf_get(model, SF_GET_GRADIENT_SQUARED, model->scalar[0].field, at->scratch[GRADIENT]);
    get_per_mass(model, SF_GET_VISCOSITY, 0, at->points, at->scratch[MOLECULAR]);
}

static void set_controls(sf_model *model, double *variance) {
    sf_arrays *at = &model->at;
    sf_cells_controls(at->points, at->scalar[0], at->scratch[GRADIENT], at->scratch[MOLECULAR],
                      at->scratch[FREQUENCY], variance, at->input[SF_AXIS_ZC],
                      at->input[SF_AXIS_CHI]);
    at->input[SF_AXIS_VARIANCE] = variance;
}

void sf_controls_resolved(sf_model *model) {
    get_resolved(model);
    set_controls(model, NULL);
}

static void find_frequency(sf_model *model, const state *is) {
    const size_t n = model->at.points;
    double *const *room = model->at.scratch, *frequency = room[FREQUENCY];
    if (model->host.turbulence == SF_FILTERED) {
        sf_cells_frequency_les(n, is->Cv, room[MOLECULAR], room[EDDY],
                               sf_get(model, SF_GET_FILTER_WIDTH, 0, room[ROOM]), frequency);
    } else if (model->host.turbulence == SF_AVERAGED_WITHOUT_K) {
        sf_cells_frequency_ras(n, is->Cchi, NULL, NULL, sf_get(model, SF_GET_STRAIN, 0, room[ROOM]),
                               frequency);
    } else {
        const double *k = sf_get(model, SF_GET_TURBULENT_ENERGY, 0, room[ROOM]);
        sf_get(model, SF_GET_DISSIPATION, 0, frequency);
        for (size_t i = 0; i < n; ++i) {
            frequency[i] = is->Cchi * sf_max(frequency[i], 0) / sf_max(k[i], 1e-15);
        }
    }
}

static void find_growth(sf_model *model) {
    sf_arrays *at = &model->at;
    double *growth = at->scratch[GROWTH], *one = at->scratch[ROOM + 1];
    for (size_t j = 0; j < model->composition.count; ++j) {
        const size_t v = model->composition.part[j].variable;
        const double *evaporated[SF_MOST_VARIABLES] = {NULL};
        evaporated[v] = get_per_mass(model, SF_GET_EVAPORATION, v, at->cells, at->scratch[ROOM]);
        sf_cells_evaporation_growth(model->table, at->cells, at->input[SF_AXIS_Z], evaporated, one);
        for (size_t i = 0; i < at->cells; ++i) {
            growth[i] = (j ? growth[i] : 0) + one[i];
        }
    }
}

static bool prepare(sf_model *model, void *own, double *values) {
    const state *is = own;
    sf_arrays *at = &model->at;
    double *const *room = at->scratch;
    get_resolved(model);
    get_per_mass(model, SF_GET_EDDY_DIFFUSIVITY, 0, at->points, room[EDDY]);
    find_frequency(model, is);
    if (is->evaporating) {
        find_growth(model);
    }
    if (!is->transported) {
        for (size_t i = 0; i < at->points; ++i) {
            const double growth = is->evaporating && i < at->cells ? room[GROWTH][i] : 0;
            room[ROOM][i] = sf_max(room[FREQUENCY][i] - growth, 0);
        }
        sf_cells_algebraic_variance(at->points, room[GRADIENT], room[EDDY], room[ROOM], values);
        for (size_t i = at->cells; i < at->points; ++i) {
            values[i] = at->inlet[i] == SF_NO_INLET ? values[i] : 0;
        }
    }
    return is->transported;
}

static void sources(sf_model *model, void *own, size_t field, const double *values, double *source,
                    double *sink) {
    (void)field;
    const sf_arrays *at = &model->at;
    double *const *room = at->scratch;
    for (size_t i = 0; i < at->cells; ++i) {
        /* The growth is without bound where there is no vapour yet, but the variance is not. */
        const double s = at->scalar[0][i],
                     grown = ((const state *)own)->evaporating
                                 ? room[GROWTH][i] * sf_min(values[i], s * (1 - s))
                                 : 0;
        source[i] = at->density[i] * (2 * room[EDDY][i] * room[GRADIENT][i] + grown);
        sink[i] = at->density[i] * room[FREQUENCY][i];
    }
}

static void finish(sf_model *model, void *own, double *values) {
    (void)own;
    set_controls(model, values);
}

const sf_scalar sf_scalar_variance = {.name = "sFlameletVariance",
                                      .state_size = sizeof(state),
                                      .weighted = true,
                                      .declare = declare,
                                      .prepare = prepare,
                                      .sources = sources,
                                      .finish = finish};
