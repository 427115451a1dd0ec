/* Reaches the time integration, which the library does not export, for tests/core/test_unsteady.py.
 * Usage: unsteady_driver DURATION TOLERANCE FIXED_MESH STOP_RISE [SETTING VALUE]...
 * It ignites the cold mixing layer, prints the time and the peak temperature of each step, and then
 * each profile of the last state after its name. */
#include "flamelet/counterflow/unsteady.h"

#include "base/error.h"

#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>

static bool observe(void *context, double time, sf_flame *flame) {
    const double peak = SF_T_SCALE * flame->now.u[sf_flame_hottest(flame, flame->now)];
    printf("step %.12g %.12g\n", time, peak);
    return peak < *(const double *)context;
}

static sf_status ignite(int count, char **words, sf_settings *settings, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    static sf_streams streams;
    sf_input input;
    sf_two_way problem;
    for (int i = 5; i + 1 < count; i += 2) {
        SF_TRY(sf_settings_set(settings, words[i], words[i + 1], error));
    }
    SF_TRY(sf_input_open(settings, false, &input, error));
    SF_TRY(sf_streams_read(&input, &arena, &streams, error));
    SF_TRY(sf_two_way_read(&input, &streams, input.strain, input.loading, &problem, error));
    SF_TRY(sf_flame_mix(&problem, &flame, error));
    double hottest = sf_max(streams.carrier.T, streams.oxidiser.T) + strtod(words[4], NULL);
    const sf_integration run = {
        problem.strain, strtod(words[1], NULL), strtod(words[2], NULL), *words[3] == '1', observe,
        &hottest};
    SF_TRY(sf_flame_integrate(flame, run, error));
    sf_flamelet *flamelet = NULL;
    SF_TRY(sf_flame_report(flame, &flamelet, error));
    const char *name = NULL;
    for (size_t k = 0; (name = sf_flamelet_profile_name(flamelet, k, NULL)); ++k) {
        printf("%s", name);
        for (size_t i = 0; i < flame->points; ++i) {
            printf(" %.12g", sf_flamelet_profile(flamelet, name)[i]);
        }
        printf("\n");
    }
    sf_flamelet_destroy(flamelet);
    return SF_OK;
}

int main(int count, char **words) {
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    sf_settings *settings = NULL;
    sf_error error = {"", "too few arguments"};
    const bool done = count > 4 && sf_settings_create(&settings, &error) == SF_OK &&
                      ignite(count, words, settings, &error) == SF_OK;
    fprintf(stderr, "%s", done ? "" : error.message);
    sf_settings_destroy(settings);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
