/* The sources of the host's own species, in one form for time steps, local time steps and steady
 * iterations. docs/theory/coupling.md derives it.
 *
 * The host predicts its species with the last sources m, from  A Y = b + m.  Each cell then reacts
 * by d, to the table's state, and the new sources are  m + A d.  The host's own solution is thus
 * that state, and in a steady flame d = 0, whatever the step. */
#include "closure/model.h"
#include "closure/react.h"

#include <string.h>

/* A local time step burns no faster than one of this many exchanges with the cell's neighbours.
 * Solvers shorten the step where the heat release is high, which must not raise that in turn. */
static const double FASTEST = 10;

/* The least fuel that stays beside oxygen, over that which could burn; it is worth 0.2 K. A species
 * that was left at the solver's rounding would set the flux limiter that all share, at random. */
static const double TRACE = 1e-4;

static void gather(const sf_composition *of, double *const *arrays, size_t i, double *parts) {
    for (size_t j = 0; j < of->count; ++j) {
        parts[j] = arrays[j][i];
    }
}

/* The fuel of the equivalent mixture that these sources take. */
static double burning(const sf_composition *of, const double *rate) {
    double fuel = 0;
    for (size_t j = 0; j < of->count; ++j) {
        fuel -= rate[j] * of->part[j].equivalent[SF_FUEL];
    }
    return fuel;
}

double sf_species_burning(const sf_model *model, size_t i) {
    double rate[SF_MOST_PARTS];
    gather(&model->composition, model->at.rate, i, rate);
    return burning(&model->composition, rate);
}

void sf_species_predict(sf_model *model, double *const *source) {
    const sf_composition *of = &model->composition;
    sf_arrays *at = &model->at;
    for (size_t j = 0; j < of->count; ++j) {
        if (model->step.reacting) {
            sf_get(model, SF_GET_FIELD, model->rate_field + j, at->rate[j]);
        } else {
            memset(at->rate[j], 0, at->points * sizeof(double));
        }
    }
    for (size_t i = 0; i < at->cells; ++i) {
        double rate[SF_MOST_PARTS];
        gather(of, at->rate, i, rate);
        sf_composition_complete(of, rate, source, i);
    }
    model->host.predict(model->host.context, sf_const(source), at->next);
}

/* Over a cell's diagonal: how firmly a burning cell is held at its extent, and the least response
 * that is used where nothing is relaxed. Neither acts on a steady flame. */
static const double HOLD = 1e8, LEAST_RESPONSE = 1e-3;

/* Of each cell, in this corrector. An extent is the fuel that burns beyond the prediction. */
typedef struct {
    const double *response; /* A 1, the source that raises a cell and its neighbours by 1 */
    const double *diagonal;
    double *wish;  /* the extent that reaches the table, or the limit on expansion */
    double *hold;  /* above 0 where the cell takes that extent */
    double *given; /* elsewhere, its source */
    double *burnt; /* the fuel that this corrector adds to the burnt, by any means */
} terms;

/* Relaxation is the inertia of a steady run. Within a time step it must leave no trace. */
static double response_of(const sf_model *model, const terms *with, size_t i) {
    const double relaxed =
        model->host.stepping == SF_STEADY ? 0 : 1 - model->step.species_relaxation;
    return sf_max(with->response[i] - relaxed * with->diagonal[i],
                  LEAST_RESPONSE * with->diagonal[i]);
}

/* The most fuel that this step may burn. */
static double limit(const sf_model *model, const terms *with, const sf_cell *now, size_t i) {
    const double exchanges = (with->diagonal[i] - with->response[i]) / response_of(model, with, i);
    return (model->host.stepping == SF_LOCAL_STEPS ? sf_clip(FASTEST * exchanges, 0, 1) : 1) *
           sf_react_limit(&model->composition, now, model->at.T[i]);
}

static void aim(sf_model *model, const terms *with, size_t i) {
    const sf_composition *of = &model->composition;
    sf_arrays *at = &model->at;
    const double *const *target = sf_const(at->target), response = response_of(model, with, i);
    sf_cell now, next;
    sf_cell_read(of, sf_const(at->Y), i, &now);
    sf_cell_read(of, sf_const(at->next), i, &next);
    const double before = sf_composition_burnt(of, now.gas),
                 predicted = sf_composition_burnt(of, next.gas),
                 unburnt = sf_mixture_unburnt(of->mixture, next.gas);
    if (model->corrector == 0) {
        at->burnt[i] = before, at->allowed[i] = limit(model, with, &now, i);
    }
    at->left[i] =
        sf_max(sf_table_has_progress(model->table) ? sf_react_left_of(of, &next, target, i)
                                                   : sf_react_left(model->table, target, i),
               TRACE * (predicted + unburnt));
    /* Gas does not expand by burning what transport takes away, nor by what that brings. So the
     * limit is on the rise of the burnt fuel, or on the source, whichever allows more. */
    const double own = sf_species_burning(model, i) / response, to_table = unburnt - at->left[i],
                 by_rise = at->allowed[i] - (predicted - at->burnt[i]),
                 by_source = at->allowed[i] - own;
    const bool stops = own + to_table <= 0, limited = by_rise < by_source && by_source < to_table;
    with->wish[i] = sf_min(to_table, stops || limited ? by_rise : sf_max(by_rise, by_source));
    with->hold[i] = stops || limited ? 0 : HOLD * with->diagonal[i];
    with->given[i] = limited ? response * at->allowed[i] : 0;
    with->burnt[i] = predicted - before;
}

/* Products never turn back: heat that swung both ways with the variance would drive sound. So a
 * cell either takes its extent, or has a given source: none, or the limit. This finds the extents d
 * of the latter, from  m + A d = given:  one step of the primal-dual active set method
 * (Hintermueller, Ito and Kunisch, 2002). */
static void find_extents(sf_model *model, const terms *with, double *extent) {
    const sf_host *host = &model->host;
    double *source = model->at.source;
    for (size_t i = 0; i < model->at.cells; ++i) {
        extent[i] = with->hold[i] > 0 ? with->wish[i] : 0;
    }
    host->multiply(host->context, extent, source);
    for (size_t i = 0; i < model->at.cells; ++i) {
        source[i] =
            with->hold[i] > 0 ? 0 : with->given[i] - source[i] - sf_species_burning(model, i);
    }
    host->divide(host->context, source, with->hold, extent);
    for (size_t i = 0; i < model->at.cells; ++i) {
        extent[i] = with->hold[i] > 0 ? with->wish[i] : sf_max(extent[i], with->wish[i]);
    }
}

/* False if the cell cannot react. */
static bool react(sf_model *model, const terms *with, double found, size_t i) {
    const sf_composition *of = &model->composition;
    sf_arrays *at = &model->at;
    sf_cell next;
    sf_cell_read(of, sf_const(at->next), i, &next);
    const double unburnt = sf_mixture_unburnt(of->mixture, next.gas);
    found = sf_min(found,
                   unburnt - 0.5 * TRACE * sf_max(sf_composition_burnt(of, next.gas) + unburnt, 0));
    const double extent = sf_react_extent(
        of, &next, at->left[i], with->given[i] > 0 ? sf_min(with->wish[i], found) : found, found);
    double change[SF_MOST_PARTS];
    const bool possible = sf_react_parts(of, &next, extent, sf_const(at->target), i, change);
    for (size_t j = 0; j < of->count; ++j) {
        at->change[j][i] = change[j];
    }
    with->burnt[i] += possible * extent;
    return possible;
}

/* The next prediction starts from these sources, unless they could not be brought to the table. */
static void remember(sf_model *model, bool possible, double *rate, size_t i) {
    const sf_composition *of = &model->composition;
    sf_arrays *at = &model->at;
    double fuels = 0, weight[SF_MOST_PARTS];
    for (size_t j = 0; j < of->count; ++j) {
        fuels += of->part[j].minor ? 0 : rate[j] * of->part[j].worth;
    }
    for (size_t j = 0; j < of->count; ++j) {
        /* Fuels burn as they are present, and where none is left, as they arrive. */
        weight[j] = sf_max(at->next[of->part[j].variable][i] + at->change[j][i], 0) +
                    1e-9 * sf_clip(rate[j] / copysign(fabs(fuels) + 1e-100, fuels), 0, 10);
        rate[j] = of->part[j].minor ? rate[j] : 0;
    }
    sf_composition_share(of, fuels, weight, rate);
    for (size_t j = 0; j < of->count; ++j) {
        at->rate[j][i] = possible ? rate[j] : 0;
    }
}

/* Heat [W/m3] beyond that of the reaction. Both parts vanish in a steady flame at the table's
 * temperature. */
static double further_heat(const sf_model *model, const terms *with, size_t i) {
    const sf_composition *of = &model->composition;
    const sf_arrays *at = &model->at;
    const double released = of->mixture->heat_of_combustion * with->burnt[i];
    /* Relaxation is an inertia, and the energy must have the same as the species that release it.
     */
    double heat = released * with->diagonal[i] *
                  (model->step.species_relaxation / model->step.energy_relaxation - 1);
    if (model->follow_table) {
        sf_cell next;
        sf_cell_read(of, sf_const(at->next), i, &next);
        const double gap = sf_mixture_enthalpy(of->mixture, next.gas, at->target[0][i]) -
                           sf_mixture_enthalpy(of->mixture, next.gas, at->T[i]);
        heat += SF_FOLLOWING * with->response[i] * (gap - released);
    }
    return heat;
}

static void burn(sf_model *model, double *const *source, double *heat) {
    const sf_composition *of = &model->composition;
    const sf_host *host = &model->host;
    sf_arrays *at = &model->at;
    double *const *scratch = at->scratch;
    double *response = scratch[0], *room = scratch[1], *possible = scratch[2];
    const terms with = {response,   sf_get(model, SF_GET_SPECIES_DIAGONAL, 0, scratch[3]),
                        scratch[4], scratch[5],
                        scratch[6], scratch[7]};
    for (size_t i = 0; i < at->cells; ++i) {
        room[i] = 1;
    }
    host->multiply(host->context, room, response);
    for (size_t i = 0; i < at->cells; ++i) {
        aim(model, &with, i);
    }
    find_extents(model, &with, room);
    for (size_t i = 0; i < at->cells; ++i) {
        possible[i] = react(model, &with, room[i], i);
    }
    for (size_t j = 0; j < of->count; ++j) {
        host->multiply(host->context, at->change[j], room);
        for (size_t i = 0; i < at->cells; ++i) {
            at->rate[j][i] += room[i];
        }
    }
    for (size_t i = 0; i < at->cells; ++i) {
        double rate[SF_MOST_PARTS];
        gather(of, at->rate, i, rate);
        heat[i] = sf_composition_complete(of, rate, source, i) + further_heat(model, &with, i);
        remember(model, possible[i] > 0, rate, i);
    }
}

void sf_species_correct(sf_model *model, double *const *source, double *heat) {
    sf_arrays *at = &model->at;
    memset(heat, 0, at->cells * sizeof *heat);
    if (model->step.reacting) {
        burn(model, source, heat);
    }
    for (size_t j = 0; j < model->composition.count; ++j) {
        sf_set(model, model->rate_field + j, at->rate[j]);
    }
    const double *volume = sf_get(model, SF_GET_VOLUME, 0, at->scratch[0]);
    model->heat_release = 0;
    for (size_t i = 0; i < at->cells; ++i) {
        model->heat_release += heat[i] * volume[i];
    }
}
