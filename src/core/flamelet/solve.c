#include "flamelet/solve.h"

#include "base/error.h"
#include "flamelet/chemistry.h"
#include "flamelet/counterflow/solve.h"
#include "flamelet/potential/potential.h"
#include "flamelet/remedy.h"
#include "flamelet/shift.h"

sf_status sf_solve_member(const sf_input *input, const sf_streams *streams, double strain,
                          double loading, const double *seed, sf_flamelet **flamelet,
                          sf_error *error) {
    if (input->use == SF_POTENTIAL_TABLE) {
        return sf_potential_solve_real(input, streams, strain, loading, flamelet, error);
    }
    sf_two_way problem;
    SF_TRY(sf_two_way_read(input, streams, strain, loading, &problem, error));
    return streams->chemistry ? sf_finite_solve_from(&problem, seed, flamelet, error)
                              : sf_fast_solve(&problem, seed, flamelet, error);
}

sf_status sf_flamelet_solve(const sf_settings *settings, sf_flamelet **flamelet, sf_error *error) {
    *flamelet = NULL;
    sf_input parsed, *input = &parsed;
    SF_TRY(sf_input_open(settings, false, input, error));
    if (input->use == SF_POTENTIAL_SOLVE) {
        sf_potential problem;
        SF_TRY(sf_potential_read(input, &problem, error));
        return sf_potential_solve(&problem, flamelet, error);
    }
    SF_SCOPED_ARENA(arena);
    sf_streams *streams = sf_arena_take(&arena, 1, sizeof *streams);
    if (!streams) {
        return SF_OUT_OF_MEMORY(error);
    }
    SF_TRY(sf_streams_read(input, &arena, streams, error));
    SF_TRY(sf_streams_shift(streams, streams->pressure, 0, &arena, error));
    if (streams->chemistry) {
        sf_two_way problem;
        SF_TRY(sf_two_way_read(input, streams, input->strain, input->loading, &problem, error));
        SF_TRY(sf_finite_solve(&problem, input->target == SF_TARGET_EXTINCTION, flamelet, error));
        sf_remedy_add(input, problem.strain, *flamelet);
        sf_chemistry_warn(streams->chemistry, *flamelet);
        return SF_OK;
    }
    return sf_solve_member(input, streams, input->strain, input->loading, NULL, flamelet, error);
}
