#include "table/family.h"

#include "base/error.h"
#include "flamelet/result.h"
#include "flamelet/solve.h"

static sf_status plan(sf_input input, sf_family *family, sf_error *error) {
    const double low = sf_input_real(input, "strainMin"), high = sf_input_real(input, "strainMax");
    const double loading = sf_input_real(input, "loading");
    const double most = sf_input_real_or(input, "loadingMax", 3 * loading);
    const double refinement = sf_input_real(input, "refinement");
    if (high < 1.01 * low) {
        return SF_REFUSE(error, sf_input_given(input, "strainMax") ? "strainMax" : "strainMin",
                         "strainMax is %g and strainMin is %g; strainMax must be the greater, by "
                         "at least 1 %%",
                         high, low);
    }
    if (most < loading || (loading == 0 && most > 0)) {
        return SF_REFUSE(error, "loadingMax",
                         "loadingMax is %g; allowed: at least loading, %g, and 0 if that is 0",
                         most, loading);
    }
    /* Without droplets, an infinitely fast flame is the same at every strain. */
    family->strains = loading == 0 ? 1 : 1 + (size_t)ceil(refinement * log2(high / low));
    for (size_t j = 0; j < family->strains; ++j) {
        family->strain[j] =
            low * pow(high / low, loading == 0 ? 0.5 : (double)j / (double)(family->strains - 1));
    }
    family->nominal = loading == 0 ? 0 : (size_t)ceil(3 * refinement);
    const size_t above =
        most > 1.001 * loading
            ? (size_t)sf_min(ceil(refinement * log2(most / sf_max(loading, 1e-9))), 16)
            : 0;
    family->loadings = family->nominal + 1 + above;
    for (size_t k = 1; k <= family->nominal; ++k) {
        family->loading[k] = loading * pow((double)k / (double)family->nominal, 1.5);
    }
    for (size_t k = 1; k <= above; ++k) {
        const double share = (double)k / (double)above;
        family->loading[family->nominal + k] = pow(loading, 1 - share) * pow(most, share);
    }
    return SF_OK;
}

/* The table goes by each flamelet's own chi, not by its strain. So where the solver meets a rare
 * case that it cannot converge, a neighbouring strain serves as well. */
static sf_status solve_near(sf_input input, const sf_streams *streams, double strain,
                            double loading, sf_flamelet **flamelet, sf_error *error) {
    static const double factors[] = {1, 1.05, 0.95, 1.2, 0.85};
    sf_status status = SF_NOT_CONVERGED;
    for (size_t i = 0; status == SF_NOT_CONVERGED && i < sizeof factors / sizeof *factors; ++i) {
        status = sf_solve_member(input, streams, factors[i] * strain, loading, flamelet, error);
    }
    return status;
}

sf_status sf_family_solve(sf_input input, const sf_streams *streams, int threads,
                          sf_progress progress, void *context, sf_family *family, sf_error *error) {
    SF_TRY(plan(input, family, error));
    const size_t total = family->strains * family->loadings;
    size_t done = 0, first_failure = total;
    sf_status status = SF_OK;
    (void)threads; /* Unused in a build without OpenMP. */
#pragma omp parallel for schedule(dynamic) num_threads(threads)
    for (size_t index = 0; index < total; ++index) {
        const size_t j = index / family->loadings, k = index % family->loadings;
        sf_error own = {"", ""};
        const sf_status solved = solve_near(input, streams, family->strain[j], family->loading[k],
                                            &family->member[j][k], &own);
#pragma omp critical(sf_family)
        if (solved == SF_OK && progress) {
            progress(context, ++done, total);
        } else if (solved != SF_OK && index < first_failure) {
            first_failure = index;
            status = solved;
            if (solved == SF_NOT_CONVERGED) {
                sf_error_write(
                    error, "",
                    "the flamelet of strain %g 1/s and loading %g failed, as did its neighbours: "
                    "%s. Narrow strainMin, strainMax or loadingMax to leave it out",
                    family->strain[j], family->loading[k], own.message);
            } else {
                sf_error_write(error, own.setting, "%s", own.message);
            }
        }
    }
    return status;
}

void sf_family_release(sf_family *family) {
    for (size_t j = 0; j < family->strains; ++j) {
        for (size_t k = 0; k < family->loadings; ++k) {
            sf_flamelet_destroy(family->member[j][k]);
        }
    }
}

typedef struct {
    const double *s, *T, *chi, *Y[SF_MOST_SPECIES];
} profiles;

static profiles profiles_of(const sf_flamelet *member, const sf_mixture *mixture) {
    profiles found = {sf_flamelet_profile(member, "s"),
                      sf_flamelet_profile(member, "T"),
                      sf_flamelet_profile(member, "chi"),
                      {NULL}};
    for (size_t k = 0; k < mixture->count; ++k) {
        found.Y[k] = sf_flamelet_profile(member, mixture->gas[k].name);
    }
    return found;
}

static sf_state state_at(const profiles *member, const sf_mixture *mixture, size_t node) {
    double Y[SF_MOST_SPECIES];
    for (size_t k = 0; k < mixture->count; ++k) {
        Y[k] = member->Y[k][node];
    }
    return sf_state_of(mixture, Y, member->T[node],
                       member->chi[node] / (4 * sf_square(member->s[node]) + 1e-100));
}

double sf_family_flame(const sf_family *family, const sf_streams *streams) {
    const sf_flamelet *member = family->member[family->strains / 2][family->nominal];
    const profiles at = profiles_of(member, &streams->mixture);
    double lean = 0;
    for (size_t i = member->points; i-- > 0;) {
        const sf_state state = state_at(&at, &streams->mixture, i);
        const double excess = sf_mixture_excess(&streams->mixture, state.Y);
        if (excess > 0 && lean < 0) {
            return sf_blend(at.s[i + 1], at.s[i], lean / (lean - excess));
        }
        lean = excess;
    }
    return 0;
}

void sf_family_sample(const sf_flamelet *member, const sf_streams *streams, size_t count,
                      const double *s, sf_state *states) {
    const sf_mixture *mixture = &streams->mixture;
    const profiles at = profiles_of(member, mixture);
    size_t i = member->points - 1;
    for (size_t m = 1; m + 1 < count; ++m) {
        while (i > 1 && at.s[i - 1] < s[m]) {
            --i;
        }
        const sf_state lean = state_at(&at, mixture, i), rich = state_at(&at, mixture, i - 1);
        const double share = (s[m] - at.s[i]) / sf_max(at.s[i - 1] - at.s[i], 1e-100);
        states[m] = sf_state_blend(mixture, &lean, &rich, sf_clip(share, 0, 1));
    }
    states[0] = sf_state_of(mixture, streams->oxidiser.Y, streams->oxidiser.T, 0);
    states[count - 1] = sf_state_of(mixture, streams->carrier.Y, streams->carrier.T, 0);
}
