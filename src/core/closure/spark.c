/* The entry ignition: a sphere of gas that is made to burn. */
#include "closure/model.h"

/* Gas that burnt in fewer steps would expand faster than a solver can follow. Local steps
 * need more: over 30 of them a spark drove a laminar flow to 300 m/s, and over 100 to 20. */
static const double FEWEST_STEPS = 20, FEWEST_LOCAL_STEPS = 100;

void sf_spark_distance(const sf_model *model, double *squared, double *room) {
    for (size_t axis = 0; axis < 3; ++axis) {
        sf_get(model, SF_GET_POSITION, axis, room);
        for (size_t i = 0; i < model->at.cells; ++i) {
            squared[i] = (axis ? squared[i] : 0) + sf_square(room[i] - model->spark.position[axis]);
        }
    }
}

double sf_spark_kernel(const sf_model *model, const double *c, double *volume, double *room) {
    double moments[3][3] = {{0}}, spread = 0;
    sf_get(model, SF_GET_VOLUME, 0, volume);
    for (size_t axis = 0; axis < 3; ++axis) {
        double *sum = moments[axis];
        sf_get(model, SF_GET_POSITION, axis, room);
        for (size_t i = 0; i < model->at.cells; ++i) {
            const double x = room[i] - model->spark.position[axis],
                         weight = volume[i] * sf_square(c[i]);
            sum[0] += weight, sum[1] += weight * x, sum[2] += weight * x * x;
        }
        sf_reduce(model, SF_SUM, sum, 3);
        spread += sum[0] > 1e-100 ? sum[2] / sum[0] - sf_square(sum[1] / sum[0]) : 0;
    }
    return sqrt(5 * sf_max(spread, 0) / 3);
}

sf_status sf_model_spark(sf_model *model, const double position[3], double radius, double start,
                         double duration, sf_error *error) {
    if (!sf_table_has_progress(model->table)) {
        return SF_REFUSE(error, "ignition",
                         "ignition is allowed only with 'progress transported;'");
    }
    if (!isfinite(position[0] + position[1] + position[2] + radius + start + duration)) {
        return SF_REFUSE(error, "ignition",
                         "ignition has a value that is not finite; allowed: "
                         "numbers");
    }
    SF_TRY(sf_model_fit_arrays(model, error));
    model->spark = (sf_spark){.position = {position[0], position[1], position[2]}};
    double *squared = model->at.scratch[0], nearest = -1e200;
    sf_spark_distance(model, squared, model->at.scratch[1]);
    for (size_t i = 0; i < model->at.cells; ++i) {
        nearest = sf_max(nearest, -squared[i]);
    }
    sf_reduce(model, SF_MAX, &nearest, 1);
    nearest = sqrt(fabs(nearest));
    if (radius <= nearest || duration <= 0) {
        return SF_REFUSE(error, "ignition",
                         "ignition has radius %g and duration %g; allowed: a duration above 0, and "
                         "a radius above %g, the distance to the nearest cell's centre",
                         radius, duration, nearest);
    }
    model->spark.radius = radius, model->spark.start = start, model->spark.duration = duration;
    return SF_OK;
}

void sf_spark_judge(sf_model *model, bool ended) {
    sf_spark *spark = &model->spark;
    const sf_step *step = &model->step;
    const double end = spark->start + spark->duration;
    /* The gas in the sphere has as long again to show that it burns. */
    const bool due = spark->lit ? step->time >= end + (ended ? 0 : spark->duration) : ended;
    if (spark->radius == 0 || spark->judged || !due) {
        return;
    }
    spark->judged = true;
    if (sf_ignition_burns(model)) {
        return;
    }
    if (spark->lit) {
        sf_say(
            model, true,
            "ignition ended at %g, and has lit no lasting flame. Move it to where Z is near %.3g, "
            "which is stoichiometric, or start it once fuel has arrived",
            end, model->table->scale.flame);
    } else {
        sf_say(model, true, "the run ends at %g, before ignition starts at %g. Start that earlier",
               step->time, spark->start);
    }
}

double sf_spark_fraction(sf_model *model) {
    sf_spark *spark = &model->spark;
    const sf_step *step = &model->step;
    const double before = step->time - step->step,
                 shortest =
                     step->step *
                     (model->host.stepping == SF_LOCAL_STEPS ? FEWEST_LOCAL_STEPS : FEWEST_STEPS),
                 duration = spark->lit ? spark->duration : sf_max(spark->duration, shortest);
    const bool passed = before >= spark->start + duration,
               due = step->time > spark->start && !passed;
    if (spark->radius == 0) {
        return 0;
    }
    if (!spark->lit && !spark->judged && !due && (passed || spark->start >= step->end)) {
        spark->judged = true;
        if (!sf_ignition_burns(model)) {
            sf_say(model, true,
                   "ignition lasts from %g to %g, and this run from %g to %g, so it will light "
                   "nothing. Give it a start within the run; without time steps, count iterations",
                   spark->start, spark->start + spark->duration, before, step->end);
        }
    }
    if (due && !spark->lit) {
        if (spark->duration < (1 - 1e-6) * shortest) {
            sf_say(
                model, true,
                "ignition has duration %g, which is %.3g steps. Gas cannot expand so fast, so it "
                "lasts %g instead. Give at least that, or shorten the step",
                spark->duration, spark->duration / step->step, shortest);
        }
        spark->lit = true, spark->judged = false, spark->duration = duration;
    }
    sf_spark_judge(model, false);
    return due ? sf_min((step->time - spark->start) / duration, 1) : 0;
}
