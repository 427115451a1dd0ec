/* Flamelets are compared where their mixtures are alike: at one s, and near a spray's flame at one
 * Z, since each loading has its flame at another s. */
#include "numerics/mesh.h"
#include "tabulation/progress/line.h"
#include "tabulation/progress/manifold.h"

#include <string.h>

/* Near extinction, sprays of one s, Z and chi have very different flames. A reference that followed
 * them would jump from node to node, so the burnt mixture lies at this c at most, if it can burn.
 */
static const double FURTHEST_IN_SPRAY = 1 + 0.1;

size_t sf_stations(const sf_manifold *at) {
    return sf_station(at, sf_is_spray(at) ? SF_STATION_KINDS : SF_AT_LEAN_Z, 0);
}

bool sf_stations_sample(const sf_manifold *at, size_t points, const double *profile, double *all) {
    SF_SCOPED_ARENA(arena);
    const size_t width = at->width;
    double *x = sf_arena_doubles(&arena, points),
           *rising = sf_arena_doubles(&arena, points * width);
    memset(all, 0, sf_stations(at) * width * sizeof *all);
    for (sf_station_kind kind = 0; !arena.failed && sf_station(at, kind, 0) < sf_stations(at);
         ++kind) {
        const bool spray = kind != SF_AT_S, side = kind == SF_AT_FAR_Z;
        const sf_nodes *nodes = sf_list_of(at, spray ? SF_AXIS_Z : SF_AXIS_ZC);
        double *rows = all + sf_station(at, kind, 0) * width;
        size_t count = 0, first = 0, end = 0;
        for (size_t i = 0; i < points; ++i) {
            const double *row = profile + (side ? points - 1 - i : i) * width;
            x[count] = sf_extra(at, row)[spray ? SF_ROW_Z : SF_ROW_S];
            if (count == 0 || x[count] > x[count - 1] + 1e-9) {
                memcpy(rising + width * count++, row, width * sizeof *row);
            }
        }
        /* The streams themselves have no flamelet. */
        for (size_t m = 0; m < nodes->count; ++m) {
            first += nodes->at[m] <= sf_max(x[0], 0);
            end += nodes->at[m] < x[count - 1] && (spray || m + 1 < nodes->count);
        }
        if (end > first) {
            sf_mesh_interpolate_cubic(count, x, rising, width, end - first, nodes->at + first,
                                      rows + first * width);
        }
    }
    return !arena.failed;
}

double sf_mixing_of(const sf_manifold *at, const double *row) {
    const sf_nodes *s = sf_list_of(at, SF_AXIS_ZC);
    const double *extra = sf_extra(at, row);
    double root = 0;
    sf_mesh_interpolate(s->count, s->at, at->root_dissipation, 1, 1, extra + SF_ROW_S, &root);
    return log((sf_max(extra[SF_ROW_DISSIPATION], 0) + 1e-30) / (sf_square(root) + 1e-30));
}

size_t sf_steady_state(const sf_manifold *at, size_t loading, size_t station, double mixing,
                       double *row) {
    const sf_profiles *branch =
        sf_family_branch(at->family, sf_list_of(at, SF_PLAN_LOADING)->at[loading]);
    size_t next = 0;
    for (size_t p = 0; p < branch->stable; ++p) {
        const double *own = sf_steady_row(at, loading, p, station);
        if (own[0] == 0) {
            continue;
        }
        const double high = sf_mixing_of(at, own);
        if (next > 0 && high > mixing) {
            const double low = sf_mixing_of(at, row);
            sf_row_blend(at, row, own, (mixing - low) / (high - low), row);
            break;
        }
        memcpy(row, own, at->width * sizeof *row);
        next = p + 1;
        if (high >= mixing) {
            break;
        }
    }
    return next;
}

double sf_reference_shared(const sf_manifold *at, const double *extra, double own) {
    if (!at->family->first) {
        return own;
    }
    const double s = extra[SF_ROW_S], Zc = 1 - sf_square(s),
                 chi = 4 * sf_square(s) * sf_max(extra[SF_ROW_DISSIPATION], 0);
    sf_trajectory way;
    sf_trajectory_find(at->family->first,
                       (const double *[SF_MOST_AXES]){&Zc, NULL, &chi, extra + SF_ROW_Z}, 0, &way);
    return way.burnt;
}

/* The axis must also reach the burnt homogeneous mixture. */
double sf_reference_of(const sf_manifold *at, const double *steady, const double *mixture) {
    const double *extra = sf_extra(at, mixture);
    double burnt[SF_ROW_SIZE];
    sf_manifold_homogeneous(at, extra[SF_ROW_CARRIER], extra[SF_ROW_Z], at->burnt, burnt);
    const bool near =
        sf_is_spray(at) && sf_manifold_burns(at, extra[SF_ROW_CARRIER], extra[SF_ROW_Z]);
    const double own = sf_extra(at, burnt)[SF_ROW_PROGRESS],
                 least = sf_min(own, sf_manifold_reach(at, extra[SF_ROW_Z])) /
                         (near ? FURTHEST_IN_SPRAY : SF_FURTHEST),
                 wanted = steady ? sf_max(sf_extra(at, steady)[SF_ROW_PROGRESS], least) : own;
    return sf_max(sf_reference_shared(at, extra, wanted), 1e-12);
}
