#include "closure/trajectory.h"

#include "closure/react.h"
#include "tabulation/progress/rate.h"

/* A cell that seems less burnt than this is taken as fresh, since even a trace shortens a delay. */
static const double LEAST_BURNT = 0.02;

/* A jump of the rate at a node counts as a slope over this fraction of its c. Like any stiffness,
 * that steadies an iteration, and leaves its result alone. */
static const double JUMP_WIDTH = 0.01;

static double c_at(const sf_trajectory *way, size_t node) {
    return sf_square(sf_square(sf_square(way->axis->node[node])));
}

static double value_in(const sf_trajectory *way, size_t layer, size_t node, size_t after_left) {
    return sf_layer_value(&way->table->grid, &way->line, layer, node,
                          sf_table_fuel_left(way->table) + after_left);
}

static double value_at(const sf_trajectory *way, size_t node, size_t after_left) {
    double sum = 0;
    for (size_t l = 0; l < way->line.layers; ++l) {
        sum += way->line.layer_weight[l] * value_in(way, l, node, after_left);
    }
    return sum;
}

/* A time is exponential in the pressure and the enthalpy. */
static double time_at(const sf_trajectory *way, size_t node) {
    double sum = 0;
    for (size_t l = 0; l < way->line.layers; ++l) {
        const double time = sf_clip(value_in(way, l, node, 3), 1e-15, SF_NEVER);
        if (way->line.layers == 1) {
            return time;
        }
        sum += way->line.layer_weight[l] * log(time);
    }
    return exp(sum);
}

void sf_trajectory_find(const sf_table *table, const double *const *inputs, size_t i,
                        sf_trajectory *way) {
    way->table = table, way->axis = table->grid.axis + SF_AXIS_PROGRESS;
    sf_grid_find_line(&table->grid, SF_AXIS_PROGRESS, inputs, i, &way->line);
    way->burnt = sf_max(way->line.reference, 1e-20);
}

static double mean_rate(const sf_trajectory *way, size_t k) {
    return (c_at(way, k + 1) - c_at(way, k)) / time_at(way, k);
}

/* Past the last node nothing reacts. */
static sf_interval interval(const sf_trajectory *way, size_t k) {
    const size_t last = way->axis->size - 1;
    sf_interval in = {k, c_at(way, k), k < last ? c_at(way, k + 1) : 1e100, 0, 0};
    const double time = k < last ? time_at(way, k) : SF_NEVER;
    if (time < 0.5 * SF_NEVER) {
        const double ratio =
            sf_rate_ratio(mean_rate(way, k - (k > 0)), mean_rate(way, k + (k + 1 < last)));
        in.rate = (in.to - in.from) / time * sf_rate_shape(ratio, 0);
        in.slope = log(ratio) / time;
    }
    return in;
}

sf_interval sf_trajectory_interval(const sf_trajectory *way, double c) {
    const size_t last = way->axis->size - 1;
    return interval(way, c >= c_at(way, last)
                             ? last
                             : sf_axis_locate(way->axis, sqrt(sqrt(sqrt(c))), &(double){0}));
}

/* The time in which dc/dt = speed + slope dc covers `distance`, if that is under `most`. */
static double time_to_cover(double distance, double speed, double slope, double most) {
    const double fastest = sf_max(fabs(speed), fabs(speed + slope * distance));
    if (fabs(distance) >= most * fastest || fabs(speed) < 1e-100) {
        return most;
    }
    const double gain = slope * distance / speed;
    return gain <= -1 ? most : sf_min(slope == 0 ? distance / speed : log1p(gain) / slope, most);
}

sf_arrival sf_trajectory_follow(const sf_trajectory *way, sf_interval in, double c,
                                double transport, double time) {
    const bool rising = sf_interval_rate(&in, c) + transport > 0;
    double left = time, reacted = 0, stiffness = 0;
    while (left > 0) {
        const double rate = sf_interval_rate(&in, c), speed = rate + transport,
                     end = rising ? in.to : in.from;
        const double taken = time_to_cover(end - c, speed, in.slope, left);
        const double moved =
            taken < left
                ? end - c
                : speed * (in.slope == 0 ? left : expm1(sf_min(in.slope * left, 200)) / in.slope);
        reacted += in.rate == 0 ? 0 : moved - transport * taken;
        stiffness = -in.slope;
        c = taken < left ? end : c + moved, left -= taken;
        if (left > 0 && !rising && in.index == 0) {
            reacted += in.rate * left;
            break;
        }
        if (left > 0) {
            const double before = sf_interval_rate(&in, c);
            in = interval(way, rising ? in.index + 1 : in.index - 1);
            const double after = sf_interval_rate(&in, c);
            if ((after + transport > 0) != rising) {
                reacted -= transport * left;
                stiffness = fabs(before - after) / (JUMP_WIDTH * c);
                break;
            }
        }
    }
    return (sf_arrival){c, sf_max(reacted, 0) / time, sf_max(stiffness, 0)};
}

void sf_cells_advance(const sf_table *table, size_t count, const double *const *inputs,
                      const double *step, double *progress) {
    sf_trajectory way;
    for (size_t i = 0; i < count; ++i) {
        const double start = sf_max(inputs[SF_AXIS_PROGRESS][i], 0);
        sf_trajectory_find(table, inputs, i, &way);
        double c = step ? start / way.burnt : 1;
        if (step && step[i] > 0) {
            c = sf_trajectory_follow(&way, sf_trajectory_interval(&way, c), c, 0, step[i]).c;
        }
        progress[i] = sf_max(start, way.burnt * c);
    }
}

static double invert(const sf_trajectory *way, double wanted) {
    double before = 0;
    for (size_t k = 1; k < way->axis->size && c_at(way, k) < 1 + 1e-6; ++k) {
        const double own = sf_burnt_fraction(way->table, value_at(way, k, 0), value_at(way, k, 1),
                                             value_at(way, k, 2));
        if (own >= wanted) {
            return sf_blend(c_at(way, k - 1), c_at(way, k), (wanted - before) / (own - before));
        }
        before = own;
    }
    return 1;
}

void sf_trajectory_estimate(const sf_composition *of, size_t count, const double *const *inputs,
                            const double *const *Y, double *progress) {
    const double *const common[SF_MOST_AXES] = {inputs[0], inputs[1], inputs[2], inputs[3]};
    sf_trajectory way;
    for (size_t i = 0; i < count; ++i) {
        sf_cell cell;
        sf_cell_read(of, Y, i, &cell);
        const double burnt = sf_composition_burnt(of, cell.gas),
                     unburnt = sf_max(sf_mixture_unburnt(of->mixture, cell.gas), 0),
                     fraction = burnt / (burnt + unburnt + 1e-5);
        if (fraction < LEAST_BURNT) {
            progress[i] = 0;
        } else {
            sf_trajectory_find(of->table, common, i, &way);
            progress[i] = way.line.reference * invert(&way, fraction);
        }
    }
}

void sf_cells_estimate_progress(const sf_table *table, size_t count, const double *const *inputs,
                                const double *const *Y, double *progress) {
    sf_composition of;
    sf_composition_describe(table, Y, &of);
    sf_trajectory_estimate(&of, count, inputs, Y, progress);
}
