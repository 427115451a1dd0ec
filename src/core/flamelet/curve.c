/* The S-curve as a result: a row for each flamelet. */
#include "flamelet/chemistry.h"
#include "flamelet/counterflow/s_curve.h"
#include "flamelet/result.h"
#include "flamelet/shift.h"
#include "numerics/mesh.h"

#include <string.h>

enum { STRAIN, T_MAX, CHI_ST, T_ST, HEAT_RELEASE, BRANCH, COLUMNS };
static const char *const columns[COLUMNS][2] = {
    {"strain", "1/s"},        {"TMax", "K"},           {"chiStoichiometric", "1/s"},
    {"TStoichiometric", "K"}, {"heatRelease", "W/m2"}, {"branch", ""}};

static void describe(const sf_flamelet *flamelet, double Z_stoichiometric, double *row) {
    const double *T = sf_flamelet_profile(flamelet, "T");
    row[T_MAX] = sf_mesh_peak(flamelet->points, sf_flamelet_profile(flamelet, "x"), T);
    row[CHI_ST] = sf_result_at_Z(flamelet, Z_stoichiometric, sf_flamelet_profile(flamelet, "chiZ"));
    row[T_ST] = sf_result_at_Z(flamelet, Z_stoichiometric, T);
    sf_flamelet_result(flamelet, "heatRelease", row + HEAT_RELEASE);
}

static sf_status publish(const sf_s_curve *curve, const sf_streams *streams, sf_flamelet **result,
                         sf_error *error) {
    SF_TRY(sf_result_create(curve->count, COLUMNS, result, error));
    sf_flamelet *made = *result;
    made->member = (sf_flamelet **)sf_arena_take(&made->arena, curve->count, sizeof(sf_flamelet *));
    if (!made->member) {
        sf_flamelet_destroy(made);
        *result = NULL;
        return SF_OUT_OF_MEMORY(error);
    }
    memcpy((void *)made->member, (const void *)curve->flamelet,
           curve->count * sizeof(sf_flamelet *));
    for (size_t k = 0; k < COLUMNS; ++k) {
        sf_result_add_profile(made, columns[k][0], columns[k][1]);
    }
    for (size_t i = 0; i < curve->count; ++i) {
        double row[COLUMNS] = {[STRAIN] = curve->strain[i], [BRANCH] = curve->branch[i]};
        describe(curve->flamelet[i], sf_streams_Z_scale(streams, 1, 1).flame, row);
        for (size_t k = 0; k < COLUMNS; ++k) {
            made->profile[k].values[i] = row[k];
        }
    }
    if (curve->extinction > 0) {
        sf_result_add(made, "extinctionStrain", "1/s", curve->extinction);
    }
    if (curve->ignition > 0) {
        sf_result_add(made, "ignitionStrain", "1/s", curve->ignition);
    }
    if (curve->branch[0] > 0) {
        sf_result_warn(made, "no flame: it is extinguished at every strain of the range");
    }
    if (curve->stalled > 0) {
        sf_result_warn(made,
                       "the curve is not whole: the continuation stalled at a strain of %s 1/s. "
                       "More points may carry it further",
                       sf_text_rounded(curve->stalled, 4).text);
    }
    sf_chemistry_warn(streams->chemistry, made);
    return SF_OK;
}

static sf_status check(const sf_input *input, double low, double high, sf_error *error) {
    if (!SF_GIVEN(input, mechanism)) {
        return SF_REFUSE(error, "mechanism",
                         "mechanism is missing. Infinitely fast chemistry has no S-curve; allowed: "
                         "the path of a mechanism's file");
    }
    const sf_entry *fixed = SF_GIVEN(input, strain) ? &input->entry.strain : &input->entry.target;
    if (fixed->given) {
        return SF_REFUSE(error, fixed->name,
                         "%s is '%s'; it is allowed only for one flamelet, not for an S-curve",
                         fixed->name, fixed->text);
    }
    return isfinite(low) && isfinite(high) && low >= 0.1 && high >= 1.01 * low && high <= 1e6
               ? SF_OK
               : SF_REFUSE(
                     error, "",
                     "the strains run from %g to %g 1/s; allowed: rising, within 0.1 to 1e+06", low,
                     high);
}

sf_status sf_flamelet_s_curve(const sf_settings *settings, double low, double high,
                              sf_flamelet **result, sf_error *error) {
    *result = NULL;
    SF_SCOPED_ARENA(arena);
    sf_streams *streams = sf_arena_take(&arena, 1, sizeof *streams);
    sf_s_curve *curve = sf_arena_take(&arena, 1, sizeof *curve);
    sf_input input;
    sf_two_way problem;
    low = low == 0 ? 10 : low, high = high == 0 ? 1e6 : high;
    SF_TRY(streams && curve ? SF_OK : SF_OUT_OF_MEMORY(error));
    sf_input_parse(settings, false, &input);
    SF_TRY(check(&input, low, high, error));
    SF_TRY(sf_input_open(settings, false, &input, error));
    SF_TRY(sf_streams_read(&input, &arena, streams, error));
    SF_TRY(sf_streams_shift(streams, streams->pressure, 0, &arena, error));
    SF_TRY(sf_two_way_read(&input, streams, low, input.loading, &problem, error));
    sf_status status = sf_s_curve_trace(&problem, low, high, curve, error);
    if (status == SF_OK) {
        status = curve->count > 0 ? publish(curve, streams, result, error)
                                  : SF_UNCONVERGED(error, "no flamelet of the S-curve converged");
    }
    if (status != SF_OK) {
        sf_result_destroy_members(curve->count, curve->flamelet);
    }
    return status;
}
