/* The order of a step: predict the species, advance the scalars, look up, correct the species. */
#include "closure/scalars/scalar.h"
#include "tabulation/enthalpy.h"

#include <string.h>

static void advance(sf_model *model, size_t k) {
    const sf_host *host = &model->host;
    const sf_scalar *kind = model->scalar[k].kind;
    const size_t field = model->scalar[k].field;
    sf_arrays *at = &model->at;
    void *state = model->scalar[k].state;
    double *values = sf_get(model, SF_GET_FIELD, field, at->scalar[k]);
    if (!model->begun && kind->begin &&
        kind->begin(model, state, host->stored(host->context, field), values)) {
        host->set(host->context, field, values, true);
    }
    if (!kind->prepare || kind->prepare(model, state, values)) {
        const bool entering = kind->inflow && kind->inflow(model, state, at->entering + at->cells);
        host->assemble(host->context, field, entering ? at->entering : NULL,
                       kind->weighted ? at->weight : NULL);
        memset(at->source, 0, at->cells * sizeof *at->source);
        memset(at->sink, 0, at->cells * sizeof *at->sink);
        if (kind->sources) {
            kind->sources(model, state, field, values, at->source, at->sink);
        }
        host->solve(host->context, field, at->source, at->sink);
        sf_get(model, SF_GET_FIELD, field, values);
    }
    /* No equation takes a scalar below zero; a convection scheme or a solver's tolerance may. */
    for (size_t i = 0; i < at->points; ++i) {
        values[i] = values[i] < 0 ? 0 : values[i];
    }
    if (kind->finish) {
        kind->finish(model, state, values);
    }
    sf_set(model, field, values);
}

/* The species and the temperature are those before this step, and the table is read after it. The
 * gas that mixing brings in meanwhile has its streams' enthalpy. */
static void find_enthalpy(sf_model *model, double *enthalpy) {
    const sf_streams *streams = &model->table->origin.streams;
    sf_arrays *at = &model->at;
    double offset[SF_MOST_SPECIES];
    sf_enthalpy_offsets(&streams->mixture, offset);
    const double per_s =
        sf_unburnt_enthalpy(&streams->mixture, offset, streams->carrier.Y, streams->carrier.T) -
        sf_unburnt_enthalpy(&streams->mixture, offset, streams->oxidiser.Y, streams->oxidiser.T);
    sf_composition_enthalpy(&model->composition, at->points, sf_const(at->Y), at->T, enthalpy);
    for (size_t i = 0; i < at->points; ++i) {
        enthalpy[i] += per_s * at->s_change[i];
    }
}

/* All inputs but the progress, once s is known. */
static void find_surroundings(sf_model *model) {
    const size_t pressure = sf_table_axis_index(model->table, "pressure"),
                 enthalpy = sf_table_axis_index(model->table, "enthalpy");
    if (model->scalars < 2 || model->scalar[1].kind != &sf_scalar_variance) {
        sf_controls_resolved(model);
    }
    if (pressure < model->table->grid.axes) {
        sf_get(model, SF_GET_PRESSURE, 0, model->at.input[pressure]);
    }
    if (enthalpy < model->table->grid.axes) {
        find_enthalpy(model, model->at.input[enthalpy]);
    }
}

static sf_status look_up(sf_model *model, sf_error *error) {
    sf_arrays *at = &model->at;
    /* All ranks fail together, since the next call of the host may be a collective one. */
    const sf_status status = sf_table_interpolate(model->table, at->points, sf_const(at->input),
                                                  at->target, at->outside, error);
    double failed = status != SF_OK;
    sf_reduce(model, SF_MAX, &failed, 1);
    SF_TRY(status);
    if (failed > 0) {
        return SF_REFUSE(error, "", "another rank has a cell whose state is not finite");
    }
    sf_set(model, model->Zc_field, at->input[SF_AXIS_ZC]);
    sf_set(model, model->Z_field, at->input[SF_AXIS_Z]);
    sf_set(model, model->chi_field, at->input[SF_AXIS_CHI]);
    for (size_t v = 0; v < model->table->grid.variables; ++v) {
        if (model->shown[v]) {
            sf_set(model, model->shown[v] - 1, at->target[v]);
        }
    }
    return SF_OK;
}

static void find_other_air(sf_model *model) {
    const sf_arrays *at = &model->at;
    double found = 0;
    for (size_t i = at->cells; i < at->points; ++i) {
        found += at->inlet[i] != SF_NO_INLET &&
                 sf_composition_is_other_air(&model->composition, sf_const(at->inflow), i);
    }
    sf_reduce(model, SF_MAX, &found, 1);
    if (found == 0) {
        return;
    }
    model->composition.by_fuel = sf_composition_can_count_fuel(&model->composition);
    sf_say(
        model, !model->composition.by_fuel,
        "the air of some inlet has other oxygen than oxidiser. %s",
        model->composition.by_fuel
            ? "So Z follows from the fuel, burnt or not, and the table takes that air for its own"
            : "With droplet flamelets or a premixed oxidiser, the difference counts as fuel, so do "
              "not rely on CO, UHC and the efficiency. Give all air inlets the oxidiser's "
              "composition");
}

static sf_status check_step(const sf_step *step, sf_error *error) {
    const double factors[] = {step->species_relaxation, step->energy_relaxation};
    for (size_t k = 0; k < 2; ++k) {
        if (!isfinite(factors[k]) || factors[k] <= 0) {
            return SF_REFUSE(error, "", "a relaxation factor is %g; allowed: above 0", factors[k]);
        }
    }
    return isfinite(step->step) && step->step > 0 && isfinite(step->time)
               ? SF_OK
               : SF_REFUSE(error, "", "the step is %g, at time %g; allowed: above 0, and finite",
                           step->step, step->time);
}

sf_status sf_model_step(sf_model *model, const sf_step *step, double *const *source, double *heat,
                        sf_error *error) {
    const double entered = sf_clock();
    SF_TRY(check_step(step, error));
    SF_TRY(sf_model_fit_arrays(model, error));
    sf_arrays *at = &model->at;
    model->first_clock = model->begun ? model->first_clock : entered;
    model->reported_at = model->begun ? model->reported_at : step->time - step->step;
    model->corrector = model->begun && step->index == model->step.index ? model->corrector + 1 : 0;
    model->step = *step;

    sf_get(model, SF_GET_DENSITY, 0, at->density);
    sf_get(model, SF_GET_TEMPERATURE, 0, at->T);
    sf_get(model, SF_GET_INLET, 0, at->inlet);
    sf_get_species(model, SF_GET_SPECIES, at->Y);
    sf_species_predict(model, source);
    sf_get_species(model, SF_GET_INFLOW, at->inflow);
    if (!model->begun) {
        find_other_air(model);
    }
    sf_composition_Z(&model->composition, at->points, sf_const(at->next), at->input[SF_AXIS_Z]);
    sf_ignition_watch(model);

    advance(model, 0);
    find_surroundings(model);
    size_t k = 1;
    for (; k < model->scalars && !model->scalar[k].kind->needs_table; ++k) {
        advance(model, k);
    }
    SF_TRY(look_up(model, error));
    for (; k < model->scalars; ++k) {
        advance(model, k);
    }
    sf_species_correct(model, source, heat);

    model->begun = true;
    model->time_inside += sf_clock() - entered;
    return SF_OK;
}
