/* CO, and the pool of H2 and radicals that burns it. docs/how-to/pollutants.md derives their
 * sources.
 *
 * A cell holds at least what its flame zone does, by the table. The rest lies in its lean, burnt
 * part, and reacts at the cell's own temperature and pressure. */
#include "closure/scalars/scalar.h"
#include "pollutants/burnout.h"
#include "settings/input.h"

#include <string.h>

/* The least share of the lean part. A smaller one would only be stiffer. */
static const double LEAST_SHARE = 1e-3;

/* Gas that arrives has had this long [s] to build its pool. */
static const double AGE = 1;

/* The arrays of the scalar of CO: the terms of the pool, sf_co_burning, and each point's memory. */
enum {
    POOL_RESIDUAL,
    POOL_SOURCE,
    POOL_SINK,
    BURNING,
    MEMORY,
    ARRAYS = MEMORY + SF_BURNOUT_MEMORY
};

typedef struct {
    const sf_burnout *burnout;
    size_t CO,
        field; /* its variable, and where the model shows it if the host has no such species */
    bool warned;
} state;

static double *array(const sf_model *model, size_t which) {
    return model->at.own[sf_model_scalar(model, &sf_scalar_co)] + which * model->at.points;
}

const double *sf_co_burning(const sf_model *model) { return array(model, BURNING); }

static size_t pool_field(const sf_model *model) {
    return model->scalar[sf_model_scalar(model, &sf_scalar_pool)].field;
}

static sf_status read_steps(sf_model *model, const sf_settings *settings, state *is,
                            sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const sf_streams *streams = &model->table->origin.streams;
    sf_input input;
    sf_input_parse(settings, true, &input);
    if (!SF_GIVEN(&input, mechanism) || is->CO == model->table->grid.variables) {
        return SF_REFUSE(error, "pollutants",
                         "pollutants has 'CO'; that is allowed only if mechanism names the table's "
                         "mechanism, whose own reactions burn CO out");
    }
    sf_mechanism mechanism;
    SF_TRY(sf_mechanism_read(&arena, sf_input_mechanism(&input), &mechanism, error));
    return sf_burnout_create(&mechanism, &streams->mixture, streams->oxidiser.Y, &model->arena,
                             &is->burnout, error);
}

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    state *is = own;
    SF_TRY(sf_pollutant_declare(model, settings, SF_POLLUTANT_CO, wanted, error));
    if (!*wanted) {
        return SF_OK;
    }
    is->CO = sf_table_variable_index(model->table, "CO");
    SF_TRY(read_steps(model, settings, is, error));
    model->wanted[is->CO] = true;
    if (!model->carried[is->CO]) {
        is->field = sf_model_declare(model, "CO", SF_FIELD_SHOWN, 0, 0, 0);
    }
    return SF_OK;
}

/* The part of point i that is outside its flame zone, with all burnt that can. */
static sf_burnt_gas lean_part(const sf_model *model, double *const *Y, const double *p, size_t i) {
    const sf_composition *of = &model->composition;
    const sf_mixture *mixture = of->mixture;
    const size_t water = sf_mixture_product(mixture, SF_HYDROGEN),
                 dioxide = sf_mixture_product(mixture, SF_CARBON), *v = model->table->schema.of;
    double *const *target = model->at.target;
    sf_cell cell;
    sf_cell_read(of, sf_const(Y), i, &cell);
    /* The flame zone has left this oxygen to the rest: half a mole for each of its own. */
    const double oxygen = cell.gas[SF_O2] + mixture->yield[SF_O2] * cell.gas[SF_FUEL] +
                          target[v[SF_ZONE_CO]][i] * 16 / 28 + target[v[SF_ZONE_POOL]][i] * 16 / 2;
    sf_mixture_react(mixture, 0, cell.gas);
    for (size_t g = 0; g < mixture->count; ++g) {
        cell.gas[g] = sf_max(cell.gas[g], 0);
    }
    return (sf_burnt_gas){model->at.T[i],
                          p[i],
                          sf_mixture_burnt(mixture, cell.gas),
                          sf_max(oxygen, 0),
                          water < mixture->count ? cell.gas[water] : 0,
                          dioxide < mixture->count ? cell.gas[dioxide] : 0,
                          sf_mixture_molar_mass(mixture, cell.gas)};
}

/* The pool that is steady beside so much CO. */
static double steady_pool(const sf_model *model, const state *is, double *const *Y, const double *p,
                          double CO, size_t i) {
    const size_t *of = model->table->schema.of;
    double *const *target = model->at.target;
    const double share = 1 - target[of[SF_ZONE_SHARE]][i], excess = CO - target[of[SF_ZONE_CO]][i];
    if (excess <= 0 || share < 0.5 || model->at.T[i] < SF_BURNOUT_COLDEST) {
        return 0;
    }
    const sf_burnt_gas gas = lean_part(model, Y, p, i);
    sf_burnout_step step = {.from = {excess / share}, .exchange = {1e15, 1 / AGE}};
    sf_burnout_solve(is->burnout, &gas, array(model, MEMORY) + i * SF_BURNOUT_MEMORY, &step);
    return target[of[SF_ZONE_POOL]][i] + share * step.end[SF_BURNOUT_POOL];
}

static bool begin(sf_model *model, void *own, bool stored, double *values) {
    const state *is = own;
    const sf_host *host = &model->host;
    sf_arrays *at = &model->at;
    if (!stored) {
        memcpy(values, (model->carried[is->CO] ? at->Y : at->target)[is->CO],
               at->points * sizeof *values);
    }
    /* An inlet that has no species CO brings none. */
    for (size_t i = at->cells; !stored && !model->carried[is->CO] && i < at->points; ++i) {
        values[i] = 0;
    }
    if (!host->stored(host->context, pool_field(model))) {
        double *pool = at->scratch[0];
        const double *p = sf_get(model, SF_GET_PRESSURE, 0, at->scratch[1]);
        for (size_t i = 0; i < at->points; ++i) {
            pool[i] = steady_pool(model, is, at->Y, p, values[i], i);
        }
        host->set(host->context, pool_field(model), pool, true);
    }
    return !stored;
}

/* The two react together, so the pool's transport must be known before CO is solved. */
static bool prepare(sf_model *model, void *own, double *values) {
    (void)values;
    const state *is = own;
    sf_arrays *at = &model->at;
    const double *p = sf_get(model, SF_GET_PRESSURE, 0, at->scratch[0]);
    for (size_t i = at->cells; model->carried[is->CO] && i < at->points; ++i) {
        at->entering[i] = at->inlet[i] == SF_NO_INLET
                              ? 0
                              : steady_pool(model, is, at->inflow, p, at->inflow[is->CO][i], i);
    }
    model->host.assemble(model->host.context, pool_field(model),
                         model->carried[is->CO] ? at->entering : NULL, NULL);
    sf_get(model, SF_GET_RESIDUAL, pool_field(model), array(model, POOL_RESIDUAL));
    return true;
}

static bool inflow(sf_model *model, void *own, double *values) {
    return sf_pollutant_inflow(model, ((const state *)own)->CO, values);
}

/* Of one cell, by scalar. */
typedef struct {
    double value[SF_BURNOUT_SCALARS], residual[SF_BURNOUT_SCALARS];
    double diagonal, inertia;
    double source[SF_BURNOUT_SCALARS], sink[SF_BURNOUT_SCALARS];
} terms;

/* Transport is explicit as long as that is stable, and the reaction is implicit. So a steady flame
 * does not depend on the step, and frozen gas has no source. */
static bool react(const sf_model *model, const state *is, const double *p, size_t i, terms *with) {
    const sf_arrays *at = &model->at;
    const size_t *of = model->table->schema.of;
    const double least[] = {at->target[of[SF_ZONE_CO]][i], at->target[of[SF_ZONE_POOL]][i]},
                 frequency = sf_max(with->inertia, with->diagonal - with->inertia) + 1e-20,
                 mass = at->rate_factor[i] * at->density[i];
    double moved[SF_BURNOUT_SCALARS], excess[SF_BURNOUT_SCALARS], share = 1;
    for (size_t k = 0; k < SF_BURNOUT_SCALARS; ++k) {
        moved[k] = with->value[k] + with->residual[k] / frequency;
        excess[k] = sf_max(moved[k] - least[k], 0);
    }
    sf_burnout_step step = {.end = {excess[0], excess[1]}};
    bool solved = true;
    if (at->T[i] > SF_BURNOUT_COLDEST && mass > 0) {
        const sf_burnt_gas gas = lean_part(model, at->next, p, i);
        /* The lean part holds no more CO than it has carbon, and no more H2 than hydrogen. */
        share = sf_max(excess[SF_BURNOUT_CO] / (gas.CO2 * 28 / 44 + 1e-20),
                       excess[SF_BURNOUT_POOL] / (gas.H2O * 2 / 18 + 1e-20));
        share = sf_clip(sf_max(share, 1 - at->target[of[SF_ZONE_SHARE]][i]), LEAST_SHARE, 1);
        for (size_t k = 0; k < SF_BURNOUT_SCALARS; ++k) {
            step.end[k] = step.from[k] = sf_min(excess[k] / share, 1);
            step.exchange[k] = frequency / mass;
        }
        solved = sf_burnout_solve(is->burnout, &gas, array(model, MEMORY) + i * SF_BURNOUT_MEMORY,
                                  &step);
    }
    array(model, BURNING)[i] = share * mass * step.stiffness[SF_BURNOUT_CO];
    for (size_t k = 0; k < SF_BURNOUT_SCALARS; ++k) {
        const bool held = least[k] > sf_max(moved[k], 0);
        const double end = least[k] + share * step.end[k];
        with->sink[k] =
            held ? SF_HOLD * frequency : sf_min(mass * step.stiffness[k], SF_HOLD * frequency);
        with->source[k] =
            frequency * (end - (held ? moved[k] : least[k] + excess[k])) + with->sink[k] * end;
    }
    return solved;
}

static void sources(sf_model *model, void *own, size_t field, const double *values, double *source,
                    double *sink) {
    state *is = own;
    double *const *room = model->at.scratch, failed = 0;
    if (!model->step.reacting) {
        return;
    }
    const double *inertia = sf_get(model, SF_GET_INERTIA, 0, room[0]),
                 *diagonal = sf_get(model, SF_GET_DIAGONAL, field, room[1]),
                 *residual = sf_get(model, SF_GET_RESIDUAL, field, room[2]),
                 *pool = sf_get(model, SF_GET_FIELD, pool_field(model), room[3]),
                 *p = sf_get(model, SF_GET_PRESSURE, 0, room[4]),
                 *pool_residual = array(model, POOL_RESIDUAL);
    double *pool_source = array(model, POOL_SOURCE), *pool_sink = array(model, POOL_SINK);
    for (size_t i = 0; i < model->at.cells; ++i) {
        terms with = {{values[i], pool[i]},
                      {residual[i], pool_residual[i]},
                      diagonal[i],
                      .inertia = inertia[i]};
        failed += !react(model, is, p, i, &with);
        source[i] = with.source[SF_BURNOUT_CO], sink[i] = with.sink[SF_BURNOUT_CO];
        pool_source[i] = with.source[SF_BURNOUT_POOL], pool_sink[i] = with.sink[SF_BURNOUT_POOL];
    }
    sf_reduce(model, SF_SUM, &failed, 1);
    if (failed > 0 && !is->warned) {
        is->warned = true;
        sf_say(model, true,
               "the burn-out of CO did not converge in %.0f cells at time %g, and is frozen there "
               "for this step. This is said once",
               failed, model->step.time);
    }
}

static void raise_to(const sf_model *model, sf_derived least, double *values) {
    for (size_t i = 0; model->step.reacting && i < model->at.cells; ++i) {
        values[i] = sf_max(values[i], model->at.target[model->table->schema.of[least]][i]);
    }
}

/* The transported CO takes the place of the table's, and keeps its heat. */
static void finish(sf_model *model, void *own, double *values) {
    const state *is = own;
    const size_t gases = model->composition.gases;
    double *CO = model->at.target[is->CO];
    const double *equivalent = is->CO > gases
                                   ? model->table->origin.minor[is->CO - 1 - gases].equivalent
                                   : (const double[]){1, 0};
    raise_to(model, SF_ZONE_CO, values);
    for (size_t i = 0; i < model->at.points; ++i) {
        sf_pollutant_subtract(model, i, (values[i] - CO[i]) * equivalent[SF_FUEL],
                              (values[i] - CO[i]) * equivalent[SF_O2]);
        CO[i] = values[i];
    }
    if (!model->carried[is->CO]) {
        sf_set(model, is->field, values);
    }
}

const sf_scalar sf_scalar_co = {.name = "carbonMonoxide",
                                .state_size = sizeof(state),
                                .arrays = ARRAYS,
                                .needs_table = true,
                                .declare = declare,
                                .begin = begin,
                                .prepare = prepare,
                                .inflow = inflow,
                                .sources = sources,
                                .finish = finish};

static sf_status declare_pool(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                              sf_error *error) {
    (void)own;
    return sf_pollutant_declare(model, settings, SF_POLLUTANT_CO, wanted, error);
}

static void pool_sources(sf_model *model, void *own, size_t field, const double *values,
                         double *source, double *sink) {
    (void)own, (void)field, (void)values;
    if (model->step.reacting) {
        memcpy(source, array(model, POOL_SOURCE), model->at.cells * sizeof *source);
        memcpy(sink, array(model, POOL_SINK), model->at.cells * sizeof *sink);
    }
}

static void finish_pool(sf_model *model, void *own, double *values) {
    (void)own;
    raise_to(model, SF_ZONE_POOL, values);
}

const sf_scalar sf_scalar_pool = {.name = "radicalPool",
                                  .needs_table = true,
                                  .declare = declare_pool,
                                  .sources = pool_sources,
                                  .finish = finish_pool};
