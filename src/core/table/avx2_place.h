/* Where the cells of a block lie in the table, eight at once. */
#ifndef SF_TABLE_AVX2_PLACE_H
#define SF_TABLE_AVX2_PLACE_H

#include "table/avx2.h"
#include "table/kernels.h"

enum { BLOCK = 128, AHEAD = 16 };

typedef struct {
    _Alignas(64) unsigned node[BLOCK + AHEAD], nearest[BLOCK], bits[BLOCK], bin[BLOCK];
    float fraction[SF_MOST_RESOLVED][BLOCK]; /* of its interval, along each resolved axis */
    float s[BLOCK], field[SF_NOMINAL][BLOCK];
    size_t axes, size[SF_MOST_RESOLVED]; /* those that have been added so far */
} places;

#define EACH_VECTOR for (size_t i = 0; i < count; i += LANES)
#define AT(array) (*(floats *)((array) + i))
#define WHOLE_AT(array) (*(wholes *)((array) + i))
#define ADD_FLAGS(which) (flags ? (void)(WHOLE_AT(cells->bits) |= (which)) : (void)0)

KERNEL wholes flag(floats a, floats above, unsigned bit) { return (a > above) & (int)bit; }

typedef struct {
    unsigned below, above;
} bounds;

KERNEL wholes beyond(bounds flags, floats x, float low, floats high, float slack) {
    return flag(all(low - slack), x, flags.below) | flag(x, high + slack, flags.above);
}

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

/* Turns the coordinates in the next row of `fraction` into the fractions of their intervals. */
KERNEL void add_axis(const sf_axis_nodes *axis, size_t count, bool flags, places *cells) {
    const float low = axis->low, high = axis->high, bins = (float)axis->bins_per_unit,
                *pieces = axis->piece;
    const int size = (int)axis->size, carried = cells->axes > 0 ? size : 0;
    float *fraction = cells->fraction[cells->axes];
    cells->size[cells->axes++] = axis->size;
    EACH_VECTOR {
        AT(fraction) = clip(AT(fraction), low, high);
        WHOLE_AT(cells->bin) = __builtin_convertvector((AT(fraction) - low) * bins, wholes) * 4;
    }
    EACH_VECTOR {
        floats piece[SF_PIECE_SIZE];
        fetch_fours(pieces, cells->bin + i, piece);
        const floats gap = AT(fraction) - piece[SF_PIECE_NODE];
        const wholes below = (wholes)gap >> 31, index = (wholes)piece[SF_PIECE_INDEX] + below;
        const floats part =
            fused(gap, _mm256_blendv_ps(piece[SF_PIECE_ABOVE], piece[SF_PIECE_BELOW], gap),
                  (floats)(below & (wholes)all(1)));
        AT(fraction) = part;
        WHOLE_AT(cells->node) = WHOLE_AT(cells->node) * carried + index;
        if (flags) {
            WHOLE_AT(cells->nearest) =
                WHOLE_AT(cells->nearest) * carried + index + flag(part, all(0.5F), 1);
        }
    }
}

/* Bilinear on the last two axes so far, and summed over the corners of those before them. */
KERNEL void interpolate_field(const float *quads, size_t count, places *cells, float *field) {
    static _Alignas(32) const float none[BLOCK];
    const size_t axes = cells->axes, outer = axes > 2 ? axes - 2 : 0;
    const float *across = axes > 0 ? cells->fraction[axes - 1] : none,
                *along = axes > 1 ? cells->fraction[axes - 2] : none;
    EACH_VECTOR { WHOLE_AT(cells->bin) = WHOLE_AT(cells->node) * (axes > 0 ? 4 : 0); }
    for (size_t c = 0; c < (size_t)1 << outer; ++c) {
        size_t offset = 0;
        for (size_t a = 0; a < axes; ++a) {
            offset = offset * cells->size[a] + (c >> a & 1);
        }
        EACH_VECTOR {
            floats corner[4];
            fetch_fours(quads + 4 * offset, cells->bin + i, corner);
            floats part = blend(blend(corner[0], corner[1], AT(across)),
                                blend(corner[2], corner[3], AT(across)), AT(along));
            for (size_t a = 0; a < outer; ++a) {
                const float upper = (float)(c >> a & 1);
                part *= blend(all(1 - upper), all(upper), AT(cells->fraction[a]));
            }
            if (c > 0) {
                part += AT(field);
            }
            AT(field) = part;
        }
    }
}

/* Writes the coordinates along axis `a` into `u`. An axis of one node needs only its flags. */
KERNEL void find_coordinates(const sf_grid *grid, size_t a, const double *const *inputs,
                             size_t count, bool flags, float *u, places *cells) {
    /* A copy, which the stores cannot be taken to change. */
    const bounds declared = {grid->declared[a].below, grid->declared[a].above};
    const unsigned map = grid->declared[a].map;
    const sf_axis_nodes *axis = grid->axis + a;
    const double *x = inputs[a], *first = inputs[0];
    const bool resolved = axis->size > 1, scaled = map == SF_MAP_SCALED;
    const float low = axis->low, high = axis->high, slack = (float)sf_linear_slack(axis),
                *s = cells->s, *reference = cells->field[SF_REFERENCE];
    for (sf_field f = 0; x && f < SF_NOMINAL && grid->quads[a][f]; ++f) {
        interpolate_field(grid->quads[a][f], count, cells, cells->field[f]);
    }
    if (!x) {
        EACH_VECTOR { AT(u) = all(low); }
    } else if (map == SF_MAP_ROOT) {
        EACH_VECTOR {
            const floats square = narrow(1 - doubles_at(x + i), 1 - doubles_at(x + i + 4));
            AT(u) = AT(cells->s) = root_of(clip(square, 0, 1));
            ADD_FLAGS(beyond(declared, 1 - square, 0, all(1), (float)SF_SLACK));
        }
    } else if (map == SF_MAP_VARIANCE) {
        for (size_t i = 0; resolved && i < count; i += LANES) {
            /* s (1 - s) is s (1 - s^2) / (1 + s), which keeps its digits at both ends. */
            const floats variance = load(x + i), greatest = AT(s) * clip(load(first + i), 0, 1);
            AT(u) = root_of(least(most(variance, all(0)) * (1 + AT(s)), greatest) /
                            most(greatest, all(1e-30F)));
        }
        EACH_VECTOR {
            ADD_FLAGS(beyond(declared, load(x + i), 0, (float)resolved * AT(s) * (1 - AT(s)),
                             (float)SF_SLACK));
        }
    } else if (resolved && map == SF_MAP_LOG) {
        EACH_VECTOR {
            const floats root = 2 * AT(s) * AT(reference);
            AT(u) = log_of_ratio(most(load(x + i), all(1e-30F)), fused(root, root, all(1e-30F)));
            ADD_FLAGS((AT(s) * (1 - AT(s)) > (float)SF_END_MARGIN) &
                      beyond(declared, AT(u), low, all(high), 0));
        }
    } else if (resolved) {
        EACH_VECTOR {
            AT(u) = load(x + i);
            if (scaled) {
                AT(u) = (AT(u) - AT(cells->field[SF_OFFSET])) / most(AT(reference), all(1e-20F));
            } else if (map == SF_MAP_POWER) {
                AT(u) = root_of(
                    root_of(root_of(clip(AT(u), 0, 1e10F) / most(AT(reference), all(1e-20F)))));
            }
            ADD_FLAGS(beyond(declared, AT(u), low, all(high), slack));
        }
    }
}

/* Short loops, one after another, let the processor overlap their long chains. */
KERNEL void place(const sf_grid *grid, const double *const *inputs, size_t count, bool flags,
                  places *cells) {
    _Alignas(32) float unused[BLOCK];
    cells->axes = 0;
    for (size_t i = 0; flags && i < count; i += LANES) {
        WHOLE_AT(cells->bits) = (wholes){0};
    }
    for (size_t a = 0; a < grid->axes; ++a) {
        const bool resolved = grid->axis[a].size > 1;
        find_coordinates(grid, a, inputs, count, flags,
                         resolved ? cells->fraction[cells->axes] : unused, cells);
        if (resolved) {
            add_axis(grid->axis + a, count, flags, cells);
        }
    }
}

#endif
