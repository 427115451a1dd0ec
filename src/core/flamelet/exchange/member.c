/* From a saved flamelet to what a table takes of one. */
#include "flamelet/exchange/library.h"

#include "flamelet/chemistry.h"
#include "flamelet/coordinate.h"
#include "flamelet/result.h"
#include "numerics/scalar.h"

#include <string.h>

enum { T_, S, CHI, Z_, ZC, PROFILES };
static const char *const columns[PROFILES][2] = {
    {"T", "K"}, {"s", ""}, {"chi", "1/s"}, {"Z", ""}, {"Zc", ""}};

static const sf_saved *nearest(const sf_library *library, double strain) {
    size_t j = 0;
    while (j + 1 < library->count &&
           sf_square(strain) > library->flame[j]->strain * library->flame[j + 1]->strain) {
        ++j;
    }
    return library->flame[j];
}

/* The streams, mixed without reaction. Returns T. `cp` and `h` are room for each species. */
static double mix(const sf_streams *streams, double part, double *Y, double *cp, double *h) {
    const sf_chemistry *chemistry = streams->chemistry;
    double T = sf_blend(streams->oxidiser.T, streams->carrier.T, part);
    for (int step = 0; step < 6; ++step) {
        double lacking = sf_blend(streams->oxidiser.enthalpy, streams->carrier.enthalpy, part),
               slope = 0;
        sf_mechanism_thermo(&chemistry->mechanism, T, cp, h);
        for (size_t k = 0; k < chemistry->mechanism.species_count; ++k) {
            Y[k] = sf_blend(chemistry->oxidiser[k], chemistry->carrier[k], part);
            lacking -= Y[k] * h[k], slope += Y[k] * cp[k];
        }
        T += lacking / slope;
    }
    return T;
}

static void fill(const sf_saved *saved, const sf_streams *streams, bool cold, double *room,
                 sf_flamelet *made) {
    const sf_mechanism *mechanism = &streams->chemistry->mechanism;
    const size_t count = mechanism->species_count;
    const sf_Z_scale scale = sf_streams_Z_scale(streams, 1, 1);
    double *Y = room, *cp = Y + count, *h = cp + count;
    for (size_t i = 0; i < saved->points; ++i) {
        memcpy(Y, saved->Y + i * count, count * sizeof *Y);
        const double T = made->profile[T_].values[i] =
            cold ? mix(streams, sf_normal_integral(-saved->eta[i]), Y, cp, h)
                 : saved->column[SF_SAVED_T][i];
        sf_mechanism_thermo(mechanism, T, cp, h);
        double *gases = made->equivalent[i];
        sf_chemistry_equivalent(streams, Y, h, true, gases);
        made->profile[Z_].values[i] = sf_max(sf_Z_of(scale, gases[SF_FUEL], gases[SF_O2]), 0);
        for (size_t k = 0; k < count; ++k) {
            made->profile[PROFILES + k].values[i] = Y[k];
        }
    }
}

sf_status sf_library_member(const sf_library *library, const sf_streams *streams, double strain,
                            sf_flamelet **flamelet, sf_error *error) {
    const sf_saved *saved = nearest(library, strain);
    const size_t count = library->mechanism.species_count, n = saved->points;
    const bool cold = library->extinction > 0 && strain > library->extinction;
    SF_TRY(sf_result_create(n, PROFILES + count, flamelet, error));
    sf_flamelet *made = *flamelet;
    double *room = sf_arena_doubles(&made->arena, 3 * count);
    made->equivalent = sf_arena_take(&made->arena, n, sizeof *made->equivalent);
    if (made->arena.failed) {
        sf_flamelet_destroy(made);
        *flamelet = NULL;
        return SF_OUT_OF_MEMORY(error);
    }
    double *out[PROFILES];
    for (size_t k = 0; k < PROFILES; ++k) {
        out[k] = sf_result_add_profile(made, columns[k][0], columns[k][1]);
    }
    for (size_t k = 0; k < count; ++k) {
        sf_result_add_species(made, library->mechanism.species[k].molecule.name);
    }
    fill(saved, streams, cold, room, made);
    const double total =
        sf_coordinate_of_flamelet(n, saved->eta, out[Z_], out[CHI], out[ZC], out[S]);
    for (size_t i = 0; i < n; ++i) {
        /* dZ_C / d marker = -Z / Z_C^T */
        out[CHI][i] = saved->column[SF_SAVED_CHI][i] * sf_square(out[CHI][i] / total) *
                      (cold ? strain / saved->strain : 1);
    }
    if (!cold) {
        sf_result_add(made, "TFlame", "K", saved->peak);
    }
    return SF_OK;
}
