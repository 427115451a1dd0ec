/* A flamelet's history: from cold mixing through ignition, or from a flame through extinction. */
#include "base/error.h"
#include "flamelet/chemistry.h"
#include "flamelet/counterflow/continuation.h"
#include "flamelet/counterflow/unsteady.h"
#include "flamelet/result.h"
#include "flamelet/shift.h"

#include <stdlib.h>
#include <string.h>

/* A flamelet burns while some point is this much hotter than the hotter stream. */
static const double RISE = 400;

/* In flow times: how long it is watched, and how long after it has ignited or gone out. */
static const double PATIENCE = 50, SETTLING = 5;

/* The fronts that follow an ignition at high pressure take many thousands of steps to settle. */
enum { SETTLING_STEPS = 600 };

enum { TIME, T_MAX, Z_HOTTEST, HEAT_RELEASE, COLUMNS };
static const char *const columns[COLUMNS][2] = {
    {"time", "s"}, {"TMax", "K"}, {"ZHottest", ""}, {"heatRelease", "W/m2"}};

typedef struct {
    double threshold, settling;
    double crossed;            /* the time at which it passed the threshold, or -1 */
    size_t count, room, spare; /* the last is the steps that it may still take after that */
    double (*row)[COLUMNS];
    sf_status status;
} history;

static bool observe(void *context, double time, sf_flame *flame) {
    history *kept = context;
    if (kept->count == kept->room) {
        void *grown = realloc((void *)kept->row, (kept->room += 4096) * sizeof *kept->row);
        kept->status = grown ? SF_OK : SF_NO_MEMORY;
        kept->row = grown ? grown : kept->row;
    }
    sf_flamelet *now = NULL;
    kept->status = kept->status == SF_OK ? sf_flame_report(flame, &now, NULL) : kept->status;
    if (kept->status != SF_OK) {
        return false;
    }
    const size_t hottest = sf_flame_hottest(flame, flame->now) / flame->stride;
    double *row = kept->row[kept->count++];
    row[TIME] = time;
    row[T_MAX] = flame->node[hottest].gas.T;
    row[Z_HOTTEST] = sf_flamelet_profile(now, "Z")[hottest];
    sf_flamelet_result(now, "heatRelease", row + HEAT_RELEASE);
    sf_flamelet_destroy(now);
    const double *before = kept->row[kept->count - 1 - (kept->count > 1)];
    if (kept->crossed < 0 && (row[T_MAX] > kept->threshold) != (before[T_MAX] > kept->threshold)) {
        kept->crossed = sf_blend(before[TIME], time,
                                 (kept->threshold - before[T_MAX]) / (row[T_MAX] - before[T_MAX]));
    }
    return kept->crossed < 0 || (time < kept->crossed + kept->settling && --kept->spare > 0);
}

static sf_status light(const sf_two_way *problem, double strain, sf_arena *arena, sf_flame **flame,
                       sf_error *error) {
    sf_branch branch;
    SF_TRY(sf_flame_create(problem, problem->points, flame, error));
    SF_TRY(sf_branch_trace(arena, *flame, strain, strain, &branch, error));
    sf_outcome outcome = SF_GOES_OUT;
    for (size_t i = 0; i < branch.count && outcome != SF_BURNS; ++i) {
        if (i + 1 < branch.count ? *sf_flame_log_strain(*flame, branch.state[i + 1]) > log(strain)
                                 : !branch.ends) {
            sf_flame_copy(*flame, branch.state[i], (*flame)->now);
            *sf_flame_log_strain(*flame, (*flame)->now) = log(strain);
            outcome = sf_flame_converge(*flame, SF_FINAL_TOLERANCE);
        }
    }
    return outcome == SF_BURNS ? SF_OK
                               : SF_REFUSE(error, "",
                                           "there is no flame to start from at a strain of %g 1/s; "
                                           "allowed: one below that of extinction",
                                           strain);
}

static sf_status publish(const history *kept, bool lit, sf_flamelet **made, sf_error *error) {
    SF_TRY(sf_result_create(kept->count, COLUMNS, made, error));
    for (size_t k = 0; k < COLUMNS; ++k) {
        double *values = sf_result_add_profile(*made, columns[k][0], columns[k][1]);
        for (size_t i = 0; i < kept->count; ++i) {
            values[i] = kept->row[i][k];
        }
    }
    if (kept->crossed >= 0) {
        sf_result_add(*made, lit ? "extinctionTime" : "ignitionDelay", "s", kept->crossed);
    }
    sf_result_add(*made, "duration", "s", kept->row[kept->count - 1][TIME]);
    sf_result_add(*made, "TMax", "K", kept->row[kept->count - 1][T_MAX]);
    return SF_OK;
}

sf_status sf_flamelet_ignite(const sf_settings *settings, double burning, double duration,
                             sf_flamelet **flamelet, sf_error *error) {
    *flamelet = NULL;
    if (!sf_settings_get(settings, "mechanism")) {
        return SF_REFUSE(error, "mechanism",
                         "mechanism is missing. Infinitely fast chemistry has no delay; allowed: "
                         "the path of a mechanism's file");
    }
    if (!isfinite(burning) || !isfinite(duration) || duration < 0 || duration > 1e4 ||
        (burning != 0 && (burning < 0.1 || burning > 1e6))) {
        return SF_REFUSE(error, "",
                         "the duration is %g s and the first flame's strain %g 1/s; allowed: up to "
                         "10000, and 0.1 to 1e+06",
                         duration, burning);
    }
    SF_SCOPED_ARENA(arena);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    sf_streams *streams = sf_arena_take(&arena, 1, sizeof *streams);
    sf_input input;
    sf_two_way problem;
    SF_TRY(streams ? sf_input_open(settings, false, &input, error) : SF_OUT_OF_MEMORY(error));
    if (SF_GIVEN(&input, target)) {
        return SF_REFUSE(error, "target",
                         "target is '%s'; it is allowed only for a steady flamelet",
                         input.entry.target.text);
    }
    SF_TRY(sf_streams_read(&input, &arena, streams, error));
    SF_TRY(sf_streams_shift(streams, streams->pressure, 0, &arena, error));
    SF_TRY(sf_two_way_read(&input, streams, input.strain, input.loading, &problem, error));
    SF_TRY(burning > 0 ? light(&problem, burning, &arena, &flame, error)
                       : sf_flame_mix(&problem, &flame, error));
    history kept = {sf_max(streams->carrier.T, streams->oxidiser.T) + RISE,
                    duration > 0 ? duration : SETTLING / problem.strain, .crossed = -1,
                    .spare = duration > 0 ? SIZE_MAX : SETTLING_STEPS};
    sf_status status = sf_flame_integrate(
        flame,
        (sf_integration){problem.strain, duration > 0 ? duration : PATIENCE / problem.strain,
                         SF_TIME_TOLERANCE, false, observe, &kept},
        error);
    status = kept.status != SF_OK ? SF_OUT_OF_MEMORY(error) : status;
    status =
        status == SF_OK && kept.count > 0 ? publish(&kept, burning > 0, flamelet, error) : status;
    if (*flamelet) {
        sf_chemistry_warn(streams->chemistry, *flamelet);
    }
    free((void *)kept.row);
    return status;
}
