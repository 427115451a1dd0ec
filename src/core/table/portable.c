/* Multilinear look-up. A node's variables lie side by side, so they share one stencil. */
#include "table/kernels.h"

/* The corners around a point, on the axes that have been added so far. */
typedef struct {
    size_t count, nearest, node[1 << SF_AXES];
    double weight[1 << SF_AXES];
} stencil;

static inline void add_axis(stencil *corners, const sf_axis_nodes *axis, double x) {
    if (axis->size == 1) {
        return;
    }
    double share = 0;
    const size_t index = sf_axis_locate(axis, x, &share), count = corners->count;
    for (size_t c = 0; c < count; ++c) {
        corners->node[c] = corners->node[c] * axis->size + index;
        corners->node[c + count] = corners->node[c] + 1;
        corners->weight[c + count] = corners->weight[c] * share;
        corners->weight[c] *= 1 - share;
    }
    corners->nearest = corners->nearest * axis->size + index + (share > 0.5);
    corners->count = 2 * count;
}

static inline double interpolate(const stencil *corners, const double *values) {
    double sum = 0;
    for (size_t c = 0; c < corners->count; ++c) {
        sum += corners->weight[c] * values[corners->node[c]];
    }
    return sum;
}

/* Returns the cell's SF_OUTSIDE bits. Z is NULL for the nominal loading. */
static inline unsigned find_corners(const sf_table *table, double Zc, double chi, double variance,
                                    const double *Z, stencil *corners) {
    const sf_axis_nodes *axis = table->axis;
    const double s = sqrt(1 - sf_clip(Zc, 0, 1)), greatest = s * (1 - s);
    const double resolved = axis[SF_AXIS_VARIANCE].size > 1 ? greatest : 0;
    unsigned outside =
        (Zc < -SF_SLACK || Zc > 1 + SF_SLACK ? SF_OUTSIDE_ZC : 0U) |
        (variance < -SF_SLACK || variance > resolved + SF_SLACK ? SF_OUTSIDE_VARIANCE : 0U);
    corners->count = 1;
    corners->nearest = corners->node[0] = 0;
    corners->weight[0] = 1;
    add_axis(corners, &axis[SF_AXIS_ZC], s);
    add_axis(corners, &axis[SF_AXIS_VARIANCE],
             sqrt(sf_clip(variance, 0, greatest) / (greatest + 1e-100)));
    if (axis[SF_AXIS_CHI].size > 1) {
        const double reference = sf_square(2 * s * interpolate(corners, table->reference));
        const double level = log(sf_clip(chi, 1e-100, 1e100) / (reference + 1e-100));
        if (greatest > SF_STREAM_MARGIN) {
            outside |= level < axis[SF_AXIS_CHI].node[0] ? SF_OUTSIDE_CHI_LOW : 0U;
            outside |=
                level > axis[SF_AXIS_CHI].node[axis[SF_AXIS_CHI].size - 1] && table->extinction == 0
                    ? SF_OUTSIDE_CHI_HIGH
                    : 0U;
        }
        add_axis(corners, &axis[SF_AXIS_CHI], level);
    }
    if (axis[SF_AXIS_Z].size > 1) {
        add_axis(corners, &axis[SF_AXIS_Z], Z ? *Z : interpolate(corners, table->nominal_Z));
        outside |= Z && *Z < -1e3 * SF_SLACK ? SF_OUTSIDE_LOADING_LOW : 0U;
    }
    return outside | (Z ? table->outside[corners->nearest] : 0U);
}

void sf_lookup_portable(const sf_table *table, const sf_query *query) {
    const size_t count = query->count;
    const double *Zc = query->Zc, *chi = query->chi, *variance = query->variance, *Z = query->Z;
    double *const *values = query->values;
    unsigned char *outside = query->outside;
    const size_t variables = sf_table_variables(table);
    for (size_t i = 0; i < count; ++i) {
        stencil corners;
        const unsigned bits = find_corners(table, Zc[i], chi[i], variance ? variance[i] : 0,
                                           Z ? Z + i : NULL, &corners);
        if (outside) {
            outside[i] = (unsigned char)bits;
        }
        for (size_t first = 0; first < variables; first += SF_TABLE_LANES) {
            double sum[SF_TABLE_LANES] = {0};
            for (size_t c = 0; c < corners.count; ++c) {
                const float *node = table->values + corners.node[c] * table->width + first;
                for (size_t v = 0; v < SF_TABLE_LANES; ++v) {
                    sum[v] += corners.weight[c] * node[v];
                }
            }
            for (size_t v = 0; v < SF_TABLE_LANES && first + v < variables; ++v) {
                if (values[first + v]) {
                    values[first + v][i] = sum[v];
                }
            }
        }
    }
}
