#include "closure/trajectory.h"

#include "closure/react.h"

/* A cell that seems less burnt than this is taken as fresh, since even a trace shortens a delay. */
static const double LEAST_BURNT = 0.02;

/* A jump of the rate at a node counts as a slope over this fraction of its c. Like any stiffness,
 * that steadies an iteration, and leaves its result alone. It must outweigh the inertia of any
 * relaxation, or cells at the end of the rate burn and stop in turn. */
static const double JUMP_WIDTH = 1e-4;

/* The time in which dc/dt = speed + slope dc covers `distance`, if that is under `most`. */
static double time_to_cover(double distance, double speed, double slope, double most) {
    const double fastest = sf_max(fabs(speed), fabs(speed + slope * distance));
    if (fabs(distance) >= most * fastest || fabs(speed) < 1e-100) {
        return most;
    }
    const double gain = slope * distance / speed;
    return gain <= -1 ? most : sf_min(slope == 0 ? distance / speed : log1p(gain) / slope, most);
}

sf_arrival sf_trajectory_follow(const sf_trajectory *way, sf_progress_interval in, double c,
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
            in = sf_trajectory_interval_at(way, rising ? in.index + 1 : in.index - 1);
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

/* Beyond c = 1 it goes on as far as the gas reacts. */
static double invert(const sf_trajectory *way, double wanted) {
    double before = 0;
    size_t k = 1;
    for (; k < way->axis->size &&
           (sf_trajectory_c(way, k) < 1 + 1e-6 ||
            (way->table->rate_roots && sf_trajectory_interval_at(way, k - 1).rate > 0));
         ++k) {
        const double own = sf_burnt_fraction(way->table, sf_trajectory_value(way, k, SF_FUEL_LEFT),
                                             sf_trajectory_value(way, k, SF_OXYGEN_LEFT),
                                             sf_trajectory_value(way, k, SF_FUEL_BURNT));
        if (own >= wanted) {
            return sf_blend(sf_trajectory_c(way, k - 1), sf_trajectory_c(way, k),
                            (wanted - before) / (own - before));
        }
        before = own;
    }
    return sf_trajectory_c(way, k - 1);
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
