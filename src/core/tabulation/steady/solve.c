/* From a flamelet solver to the profiles that a table keeps. */
#include "tabulation/steady/flamelets.h"

#include "base/error.h"
#include "flamelet/counterflow/solve.h"
#include "flamelet/exchange/library.h"
#include "flamelet/solve.h"
#include "tabulation/pollutants.h"
#include "tabulation/steady/front.h"

#include <string.h>

static void copy_profile(const sf_flamelet *flamelet, const char *name, size_t column,
                         sf_profiles *profiles) {
    const double *profile = column < SF_COLUMN_SPECIES ? sf_flamelet_profile(flamelet, name)
                                                       : sf_result_species(flamelet, name);
    for (size_t i = 0; i < profiles->points; ++i) {
        profiles->row[i * profiles->columns + column] += profile[i];
    }
}

/* False for lack of memory. */
static bool copy_profiles(const sf_flamelet *flamelet, const sf_table *table,
                          sf_profiles *profiles) {
    const sf_origin *origin = &table->origin;
    const sf_mixture *mixture = &origin->streams.mixture;
    const size_t count = mixture->count,
                 real = SF_COLUMN_SPECIES + (flamelet->equivalent ? count : 0);
    copy_profile(flamelet, "s", SF_COLUMN_S, profiles);
    copy_profile(flamelet, "T", SF_COLUMN_T, profiles);
    copy_profile(flamelet, "chi", SF_COLUMN_DISSIPATION, profiles);
    const sf_fuel_blend *blend = &origin->streams.blend;
    const size_t components = flamelet->equivalent ? blend->count : 0;
    for (size_t c = 0; c < components; ++c) {
        copy_profile(flamelet, blend->component[c].name, real + SF_FUEL, profiles);
    }
    for (size_t c = 0; mixture->fast && c < blend->count; ++c) {
        copy_profile(flamelet, blend->component[c].name, real + 2 * count + c, profiles);
    }
    const size_t species = count + table->schema.species;
    for (size_t k = components > 0; k < species; ++k) {
        copy_profile(flamelet, k < count ? mixture->gas[k].name : origin->minor[k - count].name,
                     real + k, profiles);
    }
    for (size_t i = 0; i < profiles->points; ++i) {
        double *row = profiles->row + i * profiles->columns;
        row[SF_COLUMN_DISSIPATION] /= 4 * sf_square(row[SF_COLUMN_S]) + 1e-100;
        for (size_t k = 0; flamelet->equivalent && k < count; ++k) {
            row[SF_COLUMN_SPECIES + k] = sf_max(flamelet->equivalent[i][k], 0);
            row[real + k] -= row[SF_COLUMN_SPECIES + k];
        }
        if (profiles->seed_width > 0) {
            memcpy(row + profiles->columns - profiles->seed_width,
                   flamelet->seed + i * profiles->seed_width, profiles->seed_width * sizeof *row);
        }
    }
    return table->schema.species == origin->minors ||
           sf_pollutants_profile(table, flamelet, profiles->columns,
                                 profiles->row + real + species);
}

static double crossing_of(const sf_flamelet *flamelet) {
    const double *x = sf_flamelet_profile(flamelet, "x"),
                 *source = sf_flamelet_profile(flamelet, "Sv");
    double all = 1e-100, beyond = 0;
    for (size_t i = 1; x && source && i + 1 < flamelet->points; ++i) {
        const double vapour = fabs(source[i]) * (x[i + 1] - x[i - 1]);
        all += vapour;
        beyond += x[i] > 0 ? vapour : 0;
    }
    return beyond / all;
}

static const double *seed_between(sf_arena *arena, const sf_profiles *a, const sf_profiles *b) {
    if (!a || !b || a->seed_width == 0 || b->seed_width == 0) {
        return NULL;
    }
    const size_t width = a->seed_width;
    double *seed = sf_arena_doubles(arena, a->points * width);
    for (size_t i = 0; seed && i < a->points * width; ++i) {
        const size_t at = (i / width + 1) * a->columns - width + i % width;
        seed[i] = 0.5 * (a->row[at] + b->row[at]);
    }
    return seed;
}

static sf_profiles *create(size_t points, size_t columns, sf_status status, const sf_error *error) {
    sf_profiles *profiles = sf_profiles_create(points, columns);
    if (profiles) {
        profiles->status = status;
        if (status != SF_OK) {
            sf_error_write(&profiles->note, error->setting, "%s", error->message);
        }
    }
    return profiles;
}

static sf_profiles *trace(const sf_input *input, const sf_streams *streams, double loading) {
    SF_SCOPED_ARENA(arena);
    sf_error error = {"", ""};
    sf_two_way problem;
    sf_path path = {0};
    if (input->library) {
        sf_profiles *branch = create(0, 0, SF_OK, &error);
        if (branch) {
            branch->extinction = input->library->extinction, branch->burns = true;
        }
        return branch;
    }
    const double low = input->strainMin,
                 high = SF_GIVEN(input, strainMax) ? input->strainMax : SF_HIGHEST_STRAIN;
    sf_status status = sf_two_way_read(input, streams, low, loading, &problem, &error);
    status = status == SF_OK ? sf_finite_trace(&problem, low, high, &arena, &path, &error) : status;
    sf_profiles *profiles = create(path.count, path.width, status, &error);
    if (profiles && path.count > 0) {
        profiles->extinction = path.extinction;
        profiles->burns = true;
        memcpy(profiles->row, path.numbers, path.count * path.width * sizeof(double));
    }
    return profiles;
}

static sf_status solve(const sf_input *input, const sf_streams *streams, double strain,
                       double loading, const sf_profiles *branch, const double *seed,
                       sf_flamelet **flamelet, sf_error *error) {
    if (input->library) {
        return sf_library_member(input->library, streams, strain, flamelet, error);
    }
    if (!branch) {
        return sf_solve_member(input, streams, strain, loading, seed, flamelet, error);
    }
    sf_two_way problem;
    SF_TRY(sf_two_way_read(input, streams, strain, loading, &problem, error));
    return sf_finite_solve_on(
        &problem, &(sf_path){branch->points, branch->columns, branch->extinction, branch->row},
        flamelet, error);
}

sf_profiles *sf_profiles_solve(const sf_input *input, const sf_table *table, sf_member which,
                               const sf_profiles *const neighbours[2]) {
    const sf_streams *streams = &table->origin.streams;
    const double strain = which.strain, loading = which.loading;
    if (which.kind == SF_BRANCH) {
        return trace(input, streams, loading);
    }
    SF_SCOPED_ARENA(arena);
    const sf_profiles *branch =
        neighbours[0] && neighbours[0]->is.kind == SF_BRANCH ? neighbours[0] : NULL;
    const double *seed = seed_between(&arena, neighbours[0], neighbours[1]);
    sf_flamelet *flamelet = NULL;
    sf_error error = {"", ""};
    if (streams->chemistry && !branch && !(seed && neighbours[0]->burns && neighbours[1]->burns)) {
        return create(0, 0, SF_OK,
                      &error); /* There is nothing to check where the flame goes out. */
    }
    /* The table goes by each flamelet's own chi, not by its strain. So where the solver meets a
     * rare case that it cannot converge, a neighbouring strain serves as well. */
    static const double factors[] = {1, 0.98, 1.05, 0.85, 1.2};
    sf_status status = SF_NOT_CONVERGED;
    for (size_t i = 0; status == SF_NOT_CONVERGED &&
                       i < (streams->chemistry && !branch ? 1 : sizeof factors / sizeof *factors);
         ++i) {
        status = solve(input, streams, factors[i] * strain, loading, branch, i == 0 ? seed : NULL,
                       &flamelet, &error);
    }
    if (status != SF_OK) {
        return create(0, 0, status, &error);
    }
    sf_profiles *profiles = create(flamelet->points,
                                   SF_COLUMN_SPECIES + streams->mixture.count +
                                       streams->mixture.tabulated + flamelet->seed_width,
                                   status, &error);
    if (profiles) {
        profiles->is = which;
        profiles->seed_width = flamelet->seed_width;
        profiles->crossing = crossing_of(flamelet);
        profiles->burns = sf_flamelet_result(flamelet, "TFlame", &(double){0});
        const bool copied = copy_profiles(flamelet, table, profiles);
        sf_error_write(&profiles->note, "", "%s", flamelet->warning[0]);
        sf_front_hold_back(streams, profiles);
        profiles->status = copied ? SF_OK : SF_OUT_OF_MEMORY(&profiles->note);
    }
    sf_flamelet_destroy(flamelet);
    return profiles;
}
