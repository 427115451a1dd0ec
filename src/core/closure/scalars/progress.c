/* The progress variable P. docs/theory/progress.md derives its source.
 *
 * Each cell solves  dP/dt = omega(P) + T,  with its present rate of transport T, and the source is
 * the mean of omega on that way. Without transport this is the exact delay at any step, and in a
 * steady flame the cell stays where it is, so that the source is omega(P). This is balanced
 * splitting, after Speth and others (2013) and Wu, Ma and Ihme (2019). */
#include "closure/scalars/scalar.h"
#include "closure/thickening.h"
#include "closure/trajectory.h"

/* A stored field of unknown weights is kept if its sum is within this factor of the species'. */
static const double SAME_WEIGHTS = 1.25;

/* Implicit terms, which vanish in a steady flame: the least distance from burnt gas that is used
 * for one, in c, and the spark's hold on a cell, over that of its neighbours. */
static const double NEAREST = 0.01, SPARK_HOLD = 100;

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    (void)own, (void)error;
    const size_t OH = sf_table_variable_index(model->table, "OH");
    *wanted = sf_table_has_progress(model->table);
    if (*wanted) {
        model->wanted[model->table->schema.of[SF_FUEL_BURNT]] = true;
        model->wanted[OH % model->table->grid.variables] = true; /* for the lift-off */
        sf_thickening_declare(model, settings);
    }
    return SF_OK;
}

static bool same_weights(const char *a, const char *b) {
    sf_list one, other;
    if (!sf_text_list(a, &one) || !sf_text_list(b, &other)) {
        return false;
    }
    double difference = 0;
    for (size_t k = 0; k < one.count + other.count; ++k) {
        const char *name = k < one.count ? one.name[k] : other.name[k - one.count];
        double net = 0;
        for (size_t m = 0; m < SF_LIST_SIZE; ++m) {
            net += m < one.count && sf_text_same(name, one.name[m]) ? one.value[m] : 0;
            net -= m < other.count && sf_text_same(name, other.name[m]) ? other.value[m] : 0;
        }
        difference += fabs(net);
    }
    return difference < 1e-6;
}

/* A field is a sum with the weights of its own table. For any other table, the species tell the
 * progress of gas that has begun to burn, and the rest is scaled as that is. */
static bool begin(sf_model *model, void *own, bool stored, double *values) {
    (void)own;
    sf_arrays *at = &model->at;
    const char *now = sf_table_setting(model->table, "progressWeights"),
               *recalled = sf_model_recall(model, "progressWeights");
    const bool known = now && recalled, same = known && same_weights(now, recalled);
    if (now) {
        sf_model_remember(model, "progressWeights", now, &(sf_error){0});
    }
    if (stored && same) {
        return false;
    }
    double *estimate = at->scratch[0], sums[2] = {0, 0};
    sf_trajectory_estimate(&model->composition, at->points, sf_const(at->input), sf_const(at->Y),
                           estimate);
    for (size_t i = 0; i < at->cells; ++i) {
        sums[0] += estimate[i], sums[1] += estimate[i] > 0 ? values[i] : 0;
    }
    sf_reduce(model, SF_SUM, sums, 2);
    const double factor = sums[1] > 1e-3 * sums[0] ? sums[0] / sums[1] : 1;
    if (stored && !known && sums[0] <= SAME_WEIGHTS * sums[1] &&
        sums[1] <= SAME_WEIGHTS * sums[0]) {
        return false;
    }
    if (stored) {
        sf_say(model, false, "the stored progress %s, so it is found anew from the species",
               known ? "has other progressWeights than this table" : "does not fit this table");
    }
    for (size_t i = 0; i < at->points; ++i) {
        values[i] = estimate[i] > 0 ? estimate[i] : factor * values[i];
    }
    return true;
}

/* The axes after the progress are placed at it, also in the search for its own rate. */
static bool prepare(sf_model *model, void *own, double *values) {
    (void)own;
    model->at.input[SF_AXIS_PROGRESS] = values;
    return true;
}

/* What flows in has its own place in the table, even while the flow goes out. */
static bool inflow(sf_model *model, void *own, double *values) {
    (void)own;
    const size_t faces = model->at.points - model->at.cells;
    double *Zc = model->at.scratch[0], *Z = model->at.scratch[1];
    const double *Y[SF_MOST_VARIABLES], *const inputs[SF_MOST_AXES] = {Zc, NULL, NULL, Z};
    sf_faces_inflow(model, Y);
    sf_composition_Z(&model->composition, faces, Y, Z);
    sf_composition_s(&model->composition, faces, Y, Zc);
    for (size_t i = 0; i < faces; ++i) {
        Zc[i] = 1 - sf_square(Zc[i]);
    }
    sf_trajectory_estimate(&model->composition, faces, inputs, Y, values);
    return true;
}

/* Of one cell, per unit of its mass: 1/s, and for the transport, c/s. */
typedef struct {
    double inertia, diagonal, transport;
} exchange;

/* Transport is not constant for longer than the cell takes to exchange its gas. A cell whose
 * chemistry outruns it is followed for the whole step. */
static sf_arrival follow(const sf_trajectory *way, double c, exchange with, bool steady) {
    const sf_progress_interval in = sf_trajectory_interval(way, c);
    const double rate = sf_interval_rate(&in, c),
                 carried = steady || fabs(with.transport) >= rate ? 1 : fabs(with.transport) / rate;
    const double frequency = sf_blend(with.inertia, sf_max(with.diagonal, with.inertia), carried);
    sf_arrival end = sf_trajectory_follow(way, in, c, with.transport, 1 / sf_max(frequency, 1e-10));
    /* What a steady flame does not have of the source ends at c = 1, also if the neighbours get
     * there together with the cell. */
    const double distance = sf_max(1 - end.c, NEAREST);
    if (end.rate > distance * (with.inertia + end.stiffness)) {
        const double lasting =
            !way->table->rate_roots ? 0 : sf_trajectory_interval(way, 1 + 1e-6).rate;
        end.stiffness = sf_max(end.stiffness, (end.rate - lasting) / distance - with.inertia);
    }
    return end;
}

static void sources(sf_model *model, void *own, size_t field, const double *values, double *source,
                    double *sink) {
    (void)own;
    if (!model->step.reacting) {
        return;
    }
    sf_thickening_apply(model, field, values);
    const sf_arrays *at = &model->at;
    double *const *room = at->scratch;
    const double *inertia = sf_get(model, SF_GET_INERTIA, 0, room[0]),
                 *start = sf_get(model, SF_GET_START, field, room[1]),
                 *diagonal = sf_get(model, SF_GET_DIAGONAL, field, room[2]),
                 *residual = sf_get(model, SF_GET_RESIDUAL, field, room[3]), *distance = room[4];
    const double spark = sf_spark_fraction(model);
    if (spark > 0) {
        sf_spark_distance(model, room[4], room[5]);
    }
    const bool steady = model->host.stepping == SF_STEADY;
    sf_trajectory way;
    for (size_t i = 0; i < at->cells; ++i) {
        /* A lower rate factor is the same as less mass that reacts. */
        const double rho = at->volume_rate[i] * at->density[i],
                     from = steady ? values[i] : start[i];
        sf_trajectory_find(model->table, sf_const(at->input), i, &way);
        const double surface = way.burnt * at->surface_rate[i],
                     transport = residual[i] + inertia[i] * (values[i] - from) + surface;
        const exchange with = {inertia[i] / rho, diagonal[i] / rho, transport / (rho * way.burnt)};
        sf_arrival end = follow(&way, sf_max(from, 0) / way.burnt, with, steady);
        if (spark > 0 && distance[i] < sf_square(model->spark.radius) && end.c < spark) {
            end = (sf_arrival){spark, 0, SPARK_HOLD * with.diagonal};
        }
        sink[i] = rho * end.stiffness;
        source[i] = surface + way.burnt * (rho * end.rate + sink[i] * end.c);
    }
}

const sf_scalar sf_scalar_progress = {.name = "progress",
                                      .declare = declare,
                                      .begin = begin,
                                      .prepare = prepare,
                                      .inflow = inflow,
                                      .sources = sources};
