/* The potential-flow flamelet for real streams and droplets, as a table needs it. */
#include "flamelet/potential/potential.h"

#include "base/error.h"
#include "flamelet/result.h"

#include <string.h>

/* The model has equations for fuel and oxygen alone. The other species follow from how far the
 * oxygen falls short of plain mixing, and fill what is left. */
static void complete_species(const sf_streams *streams, double eta, double fuel, double oxygen,
                             double *Y) {
    const sf_mixture *mixture = &streams->mixture;
    const double carrier = sf_normal_integral(-eta);
    const double burnt =
        sf_max((oxygen - (1 - carrier) * streams->oxidiser.Y[SF_O2]) / mixture->yield[SF_O2], 0);
    double sum = 1e-30;
    for (size_t k = SF_O2 + 1; k < mixture->count; ++k) {
        Y[k] = sf_blend(streams->oxidiser.Y[k], streams->carrier.Y[k], carrier) +
               burnt * mixture->yield[k];
        sum += Y[k];
    }
    for (size_t k = SF_O2 + 1; k < mixture->count; ++k) {
        Y[k] *= sf_max(1 - fuel - oxygen, 0) / sum;
    }
    Y[SF_FUEL] = fuel;
    Y[SF_O2] = oxygen;
}

static sf_status convert(const sf_flamelet *paper, const sf_streams *streams, double strain,
                         double loading, sf_flamelet **flamelet, sf_error *error) {
    const sf_mixture *mixture = &streams->mixture;
    const size_t n = paper->points;
    const double *eta = sf_flamelet_profile(paper, "eta"), *chi = sf_flamelet_profile(paper, "chi");
    const double *fuel = sf_flamelet_profile(paper, "YF"),
                 *oxygen = sf_flamelet_profile(paper, "YO");
    for (size_t i = 0; i < n; ++i) {
        if (fuel[i] > 1 + 1e-6) {
            return SF_REFUSE(
                error, "loadingMax",
                "at loading %g potentialFlow gives a fuel mass fraction above 1; lower "
                "loading or loadingMax",
                loading);
        }
    }
    SF_TRY(sf_result_create(n, 3 + mixture->count, flamelet, error));
    memcpy(sf_result_add_profile(*flamelet, "s", ""), sf_flamelet_profile(paper, "s"),
           n * sizeof(double));
    memcpy(sf_result_add_profile(*flamelet, "T", "K"), sf_flamelet_profile(paper, "T"),
           n * sizeof(double));
    double *rate = sf_result_add_profile(*flamelet, "chi", "1/s"), *species[SF_MOST_SPECIES];
    for (size_t k = 0; k < mixture->count; ++k) {
        species[k] = sf_result_add_profile(*flamelet, mixture->gas[k].name, "");
    }
    for (size_t i = 0; i < n; ++i) {
        double Y[SF_MOST_SPECIES];
        complete_species(streams, eta[i], fuel[i], oxygen[i], Y);
        rate[i] = strain * chi[i];
        for (size_t k = 0; k < mixture->count; ++k) {
            species[k][i] = Y[k];
        }
    }
    return SF_OK;
}

sf_status sf_potential_solve_real(const sf_input *input, const sf_streams *streams, double strain,
                                  double loading, sf_flamelet **flamelet, sf_error *error) {
    sf_potential problem;
    sf_flamelet *paper = NULL;
    SF_TRY(sf_potential_read_real(input, streams, strain, loading, &problem, error));
    SF_TRY(sf_potential_solve(&problem, &paper, error));
    const sf_status status = convert(paper, streams, strain, loading, flamelet, error);
    sf_flamelet_destroy(paper);
    if (status == SF_OK && problem.stokes > 0.1) {
        sf_result_warn(*flamelet, "St is above 0.1, where the drift approximation of "
                                  "potentialFlow no longer holds");
    }
    return status;
}
