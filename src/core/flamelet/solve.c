#include "flamelet/solve.h"

#include "base/error.h"
#include "flamelet/potential.h"

sf_status sf_solve_member(sf_input input, const sf_streams *streams, double strain, double loading,
                          sf_flamelet **flamelet, sf_error *error) {
    return sf_potential_solve_real(input, streams, strain, loading, flamelet, error);
}

sf_status sf_flamelet_solve(const sf_settings *settings, sf_flamelet **flamelet, sf_error *error) {
    *flamelet = NULL;
    sf_input input;
    SF_TRY(sf_input_open(settings, false, &input, error));
    sf_potential problem;
    SF_TRY(sf_potential_read(input, &problem, error));
    return sf_potential_solve(&problem, flamelet, error);
}
