/* Where the cells of a block lie in the table, eight at once. */
#ifndef SF_TABLE_AVX2_PLACE_H
#define SF_TABLE_AVX2_PLACE_H

#include "table/avx2.h"
#include "table/kernels.h"

enum { BLOCK = 128, AHEAD = 16 };

typedef struct {
    _Alignas(64) unsigned node[BLOCK + AHEAD], nearest[BLOCK], bits[BLOCK], bin[BLOCK];
    float share[SF_AXES][BLOCK]; /* along the axes that the table resolves */
    float s[BLOCK], root[BLOCK];
} places;

#define EACH_VECTOR for (size_t i = 0; i < count; i += LANES)
#define AT(array) (*(floats *)((array) + i))
#define WHOLE_AT(array) (*(wholes *)((array) + i))

KERNEL wholes flag(floats a, floats above, int bit) { return (a > above) & bit; }

/* Below 2^48, nothing that follows can overflow. The test is on the exponents, so a NaN cannot
 * trap. */
KERNEL bool all_moderate(const double *values, size_t count) {
    wholes excess = {0};
    for (size_t i = 0; i < count; i += LANES) {
        __builtin_prefetch(values + i + BLOCK);
        const floats tops = _mm256_shuffle_ps((floats)doubles_at(values + i),
                                              (floats)doubles_at(values + i + 4), 0xdd);
        excess |= ((1023 + 48) << 20) - ((wholes)tops & INT32_MAX);
    }
    return _mm256_movemask_ps((floats)excess) == 0;
}

/* Of a / b, both positive and normal: their exponents, and a series in the ratio of the rest. */
KERNEL floats log_of_ratio(floats a, floats b) {
    const wholes twos = ((wholes)a - (wholes)b + (1 << 22)) >> 23;
    a = (floats)((wholes)a - twos * (1 << 23));
    const floats t = (a - b) / (a + b), u = t * t;
    const floats series =
        fused(u * u, fused(u, all(2.0F / 7), all(2.0F / 5)), fused(u, all(2.0F / 3), all(2)));
    return fused(__builtin_convertvector(twos, floats), all((float)M_LN2), t * series);
}

/* Turns the coordinates in `share` into the shares of their intervals. */
KERNEL void add_axis(const sf_axis_nodes *axis, bool first, size_t count, bool flags, float *share,
                     places *cells) {
    const float low = axis->low, high = axis->high, bins = (float)axis->bins_per_unit,
                *pieces = axis->piece;
    const int size = (int)axis->size;
    EACH_VECTOR {
        AT(share) = clip(AT(share), low, high);
        WHOLE_AT(cells->bin) = __builtin_convertvector((AT(share) - low) * bins, wholes) * 4;
    }
    EACH_VECTOR {
        floats piece[SF_PIECE_SIZE];
        fetch_fours(pieces, cells->bin + i, piece);
        const floats gap = AT(share) - piece[SF_PIECE_NODE];
        const wholes below = (wholes)gap >> 31, index = (wholes)piece[SF_PIECE_INDEX] + below;
        const floats part =
            fused(gap, _mm256_blendv_ps(piece[SF_PIECE_ABOVE], piece[SF_PIECE_BELOW], gap),
                  (floats)(below & (wholes)all(1)));
        AT(share) = part;
        if (first) {
            WHOLE_AT(cells->node) = index;
        } else {
            WHOLE_AT(cells->node) = WHOLE_AT(cells->node) * size + index;
        }
        if (flags) {
            WHOLE_AT(cells->nearest) =
                WHOLE_AT(cells->nearest) * size + index + flag(part, all(0.5F), 1);
        }
    }
}

KERNEL void find_s(const sf_query *query, bool filtered, size_t count, bool flags, places *cells) {
    const floats slack = all((float)SF_SLACK);
    const double *Zc = query->Zc, *variances = query->variance;
    EACH_VECTOR {
        const floats square = narrow(1 - doubles_at(Zc + i), 1 - doubles_at(Zc + i + 4));
        const floats bounded = clip(square, 0, 1), s = root_of(bounded);
        AT(cells->share[0]) = AT(cells->s) = s;
        if (flags) {
            const floats variance = variances ? load(variances + i) : all(0);
            WHOLE_AT(cells->nearest) = (wholes){0};
            WHOLE_AT(cells->bits) =
                flag(most(square - bounded, bounded - square), slack, SF_OUTSIDE_ZC) |
                flag(most(-variance, variance - (float)filtered * (s - bounded)), slack,
                     SF_OUTSIDE_VARIANCE);
        }
    }
}

KERNEL void find_segregation(const sf_query *query, size_t count, places *cells) {
    const double *Zc = query->Zc, *variances = query->variance;
    EACH_VECTOR {
        /* s (1 - s) is s Zc / (1 + s), which keeps its digits at both ends. */
        const floats variance = variances ? most(load(variances + i), all(0)) : all(0),
                     greatest = AT(cells->s) * clip(load(Zc + i), 0, 1);
        AT(cells->share[1]) =
            root_of(least(variance * (1 + AT(cells->s)), greatest) / most(greatest, all(1e-30F)));
    }
}

KERNEL void find_level(const sf_table *table, const double *chi, size_t count, bool flags,
                       float *level, places *cells) {
    const sf_axis_nodes *axis = table->axis + SF_AXIS_CHI;
    const bool filtered = table->axis[SF_AXIS_VARIANCE].size > 1;
    const float *quads = table->quads;
    EACH_VECTOR { WHOLE_AT(cells->bin) = WHOLE_AT(cells->node) * 4; }
    EACH_VECTOR {
        floats corner[4];
        fetch_fours(quads, cells->bin + i, corner);
        const floats across = filtered ? AT(cells->share[1]) : all(0);
        AT(cells->root) = 2 * AT(cells->s) *
                          blend(blend(corner[0], corner[1], across),
                                blend(corner[2], corner[3], across), AT(cells->share[0]));
    }
    EACH_VECTOR {
        AT(level) = log_of_ratio(most(load(chi + i), all(1e-30F)),
                                 fused(AT(cells->root), AT(cells->root), all(1e-30F)));
        if (flags) {
            WHOLE_AT(cells->bits) |=
                flag(AT(cells->s) * (1 - AT(cells->s)), all((float)SF_STREAM_MARGIN), -1) &
                (flag(all(axis->low), AT(level), SF_OUTSIDE_CHI_LOW) |
                 flag(AT(level), all(axis->high), table->extinction > 0 ? 0 : SF_OUTSIDE_CHI_HIGH));
        }
    }
}

/* Short loops, one after another, let the processor overlap their long chains. */
KERNEL void place(const sf_table *table, const sf_query *query, size_t count, bool flags,
                  places *cells) {
    const sf_axis_nodes *axis = table->axis;
    const bool filtered = axis[SF_AXIS_VARIANCE].size > 1;
    float *next = cells->share[1];
    find_s(query, filtered, count, flags, cells);
    add_axis(axis + SF_AXIS_ZC, true, count, flags, cells->share[0], cells);
    if (filtered) {
        find_segregation(query, count, cells);
        add_axis(axis + SF_AXIS_VARIANCE, false, count, flags, next, cells);
        next = cells->share[2];
    }
    if (axis[SF_AXIS_CHI].size > 1) {
        find_level(table, query->chi, count, flags, next, cells);
        add_axis(axis + SF_AXIS_CHI, false, count, flags, next, cells);
        next = cells->share[2 + filtered];
    }
    if (axis[SF_AXIS_Z].size > 1 && query->Z) {
        EACH_VECTOR {
            AT(next) = load(query->Z + i);
            if (flags) {
                WHOLE_AT(cells->bits) |=
                    flag(-AT(next), all(1e3F * (float)SF_SLACK), SF_OUTSIDE_LOADING_LOW);
            }
        }
        add_axis(axis + SF_AXIS_Z, false, count, flags, next, cells);
    }
}

#endif
