/* The time of ignition and the lift-off length. */
#include "closure/model.h"

#include <stdio.h>

/* The Engine Combustion Network's criteria: a rise of temperature, and a part of the peak of OH. */
static const double RISE = 400, LIFT_OFF_FRACTION = 0.14;

/* Most of that rise must be the heat of burnt fuel, and not that of compression or of a wall. */
static const double BY_BURNING = 2.0 / 3;

static double threshold(const sf_table *table) {
    const char *const names[] = {"TFuel", "TOxidiser"};
    double hotter = 0;
    for (size_t k = 0; k < 2; ++k) {
        const char *text = sf_table_setting(table, names[k]);
        double T = 0;
        hotter = text && sf_text_number(text, &T) ? sf_max(hotter, T) : hotter;
    }
    return hotter + RISE;
}

static bool has_ignited(const sf_model *model, double least, size_t i) {
    const sf_composition *of = &model->composition;
    if (model->at.T[i] <= least) {
        return false;
    }
    sf_cell cell;
    sf_cell_read(of, sf_const(model->at.Y), i, &cell);
    return of->mixture->heat_of_combustion * sf_composition_burnt(of, cell.gas) >
           BY_BURNING * RISE * sf_composition_capacity(of, cell.gas, model->at.T[i] - RISE / 2);
}

/* In a step's first corrector, the state is still that of the last step's end. */
void sf_ignition_watch(sf_model *model) {
    if (model->corrector > 0 || !sf_table_has_progress(model->table) ||
        sf_model_recall(model, "time")) {
        return;
    }
    const double least = threshold(model->table);
    double found = 0;
    for (size_t i = 0; i < model->at.cells && found == 0; ++i) {
        found = has_ignited(model, least, i) && sf_species_burning(model, i) > 0;
    }
    sf_reduce(model, SF_MAX, &found, 1);
    if (found > 0) {
        char text[32];
        snprintf(text, sizeof text, "%.9g", model->step.time - model->step.step);
        sf_model_remember(model, "time", text, &(sf_error){0});
        sf_say(model, false, "ignition at time %s", text);
    }
}

bool sf_ignition_burns(const sf_model *model) {
    const double least = threshold(model->table);
    double found = 0;
    for (size_t i = 0; i < model->at.cells && found == 0; ++i) {
        found = has_ignited(model, least, i);
    }
    sf_reduce(model, SF_MAX, &found, 1);
    return found > 0;
}

static double lift_off(sf_model *model, double least_T) {
    const sf_arrays *at = &model->at;
    const size_t v = sf_table_variable_index(model->table, "OH");
    const double *OH = v == model->table->grid.variables ? NULL
                       : model->carried[v]               ? at->Y[v]
                                                         : at->target[v];
    double *along = at->scratch[0], peak = 0, nearest = -1e200;
    for (size_t axis = 0; axis < 3; ++axis) {
        const double *x = sf_get(model, SF_GET_POSITION, axis, at->scratch[1]);
        for (size_t i = 0; i < at->cells; ++i) {
            along[i] = (axis ? along[i] : 0) +
                       (x[i] - model->host.nozzle[axis]) * model->host.direction[axis];
            peak = OH ? sf_max(peak, OH[i]) : 0;
        }
    }
    sf_reduce(model, SF_MAX, &peak, 1);
    for (size_t i = 0; i < at->cells; ++i) {
        if (OH && peak > 0 ? OH[i] > LIFT_OFF_FRACTION * peak : has_ignited(model, least_T, i)) {
            nearest = sf_max(nearest, -along[i]);
        }
    }
    sf_reduce(model, SF_MAX, &nearest, 1);
    return -nearest;
}

sf_flame sf_ignition_report(sf_model *model) {
    const char *time = sf_model_recall(model, "time");
    sf_flame flame = {0};
    flame.ignited = time && sf_text_number(time, &flame.time);
    if (!flame.ignited) {
        return flame;
    }
    const double *direction = model->host.direction;
    flame.burning = sf_ignition_burns(model);
    flame.lifted = flame.burning && (direction[0] != 0 || direction[1] != 0 || direction[2] != 0);
    flame.lift_off = flame.lifted ? lift_off(model, threshold(model->table)) : 0;
    return flame;
}
