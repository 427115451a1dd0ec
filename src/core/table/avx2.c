/* The look-up in single precision, a block of cells at a time. First eight cells at once find their
 * places; then each cell blends eight variables at once; and the results are turned into rows. */
#include "table/kernels.h"

#ifdef SF_HAS_AVX2

#include "table/avx2_place.h"

#include <string.h>

/* Corners are the nodes around a cell on all axes but the last, whose two nodes lie side by side.
 */
enum { CORNERS = 1 << (SF_AXES - 1) };

/* A table of more bytes than this is fetched ahead. */
static const size_t CACHED_TABLE = (size_t)1 << 21;

typedef struct {
    places at;
    _Alignas(64) float weight[CORNERS][BLOCK];
    float found[BLOCK / 4][4][LANES]; /* of four cells: variables v and v + 4 */
} block;

typedef struct {
    size_t axes;            /* that the table resolves */
    ptrdiff_t hop[CORNERS]; /* in floats, from the corner before */
    bool large;
} layout;

KERNEL size_t corners_of(size_t axes) { return (size_t)1 << (axes - 1); }

KERNEL void weigh(size_t axes, size_t count, block *cells) {
    EACH_VECTOR {
        floats weight[CORNERS] = {all(1)};
        for (size_t a = 0; a + 1 < axes; ++a) {
            const floats share = clip(AT(cells->at.share[a]), 0, 1);
            for (size_t c = 0; c < corners_of(a + 1); ++c) {
                weight[c + corners_of(a + 1)] = weight[c] * share;
                weight[c] *= 1 - share;
            }
        }
        for (size_t c = 0; c < corners_of(axes); ++c) {
            AT(cells->weight[c]) = weight[c];
        }
    }
}

KERNEL void fetch_ahead(const float *node, const layout *of, size_t axes, size_t width) {
    for (size_t c = 0; c < corners_of(axes); ++c) {
        node += c == 0 ? 0 : of->hop[c];
        __builtin_prefetch(node);
        __builtin_prefetch(node + width);
    }
}

KERNEL floats interpolate_cell(const float *node, const layout *of, size_t axes, size_t width,
                               const block *cells, size_t i) {
    floats low = cells->weight[0][i] * _mm256_load_ps(node),
           high = cells->weight[0][i] * _mm256_load_ps(node + width);
    for (size_t c = 1; c < corners_of(axes); ++c) {
        node += of->hop[c];
        /* An address of two registers would cost each load an operation more. */
        __asm__("" : "+r"(node));
        low = fused(all(cells->weight[c][i]), _mm256_load_ps(node), low);
        high = fused(all(cells->weight[c][i]), _mm256_load_ps(node + width), high);
    }
    return blend(low, high, all(cells->at.share[axes - 1][i]));
}

/* Constant `axes`, `width` and `ahead` let the compiler make one loop for each. The rows are only
 * fetched here. */
KERNEL void interpolate(const float *values, const layout *of, size_t axes, size_t width,
                        bool ahead, size_t count, block *cells, double *const *rows) {
    const layout own = *of;
    const unsigned *node = cells->at.node;
    for (size_t i = 0; ahead && i < AHEAD; ++i) {
        fetch_ahead(values + node[i] * width, &own, axes, width);
    }
    for (size_t i = 0; i < count; i += 4) {
        floats cell[4];
#pragma GCC unroll 4
        for (size_t k = 0; k < 4; ++k) {
            if (ahead) {
                fetch_ahead(values + node[i + k + AHEAD] * width, &own, axes, width);
            }
            cell[k] =
                interpolate_cell(values + node[i + k] * width, &own, axes, width, cells, i + k);
            __builtin_prefetch(rows[(i & 4) + k] + i, 1, 2);
        }
        transpose_fours(cell, (floats *)cells->found[i / 4]);
    }
}

KERNEL void interpolate_on(size_t axes, const sf_table *table, const layout *of, size_t group,
                           size_t count, block *cells, double *const *rows) {
    const float *values = table->values + group;
    weigh(axes, count, cells);
    if (table->width != LANES) {
        interpolate(values, of, axes, table->width, of->large, count, cells, rows);
    } else if (of->large) {
        interpolate(values, of, axes, LANES, true, count, cells, rows);
    } else {
        interpolate(values, of, axes, LANES, false, count, cells, rows);
    }
}

KERNEL void write_row(const block *cells, size_t v, size_t count, double *row) {
    const size_t half = v / 4 * 4;
#pragma GCC unroll 8
    for (size_t i = 0; i < count / 4; ++i) {
        _mm256_storeu_pd(row + 4 * i, _mm256_cvtps_pd(_mm_load_ps(cells->found[i][v % 4] + half)));
    }
    for (size_t i = count / 4 * 4; i < count; ++i) {
        row[i] = cells->found[i / 4][v % 4][half + i % 4];
    }
}

KERNEL void finish(const sf_table *table, const sf_query *query, const layout *of, size_t first,
                   size_t count, block *cells) {
    for (size_t group = 0; group < table->variables; group += LANES) {
        double *rows[LANES], *fetched[LANES], *any = NULL;
        for (size_t v = 0; v < LANES; ++v) {
            rows[v] = group + v < table->variables ? query->values[group + v] : NULL;
            any = rows[v] ? rows[v] : any;
        }
        if (!any) {
            continue;
        }
        for (size_t v = 0; v < LANES; ++v) {
            fetched[v] = (rows[v] ? rows[v] : any) + first;
        }
        switch (of->axes) {
        case 1:
            interpolate_on(1, table, of, group, count, cells, fetched);
            break;
        case 2:
            interpolate_on(2, table, of, group, count, cells, fetched);
            break;
        case 3:
            interpolate_on(3, table, of, group, count, cells, fetched);
            break;
        default:
            interpolate_on(4, table, of, group, count, cells, fetched);
        }
        for (size_t v = 0; v < LANES; ++v) {
            if (rows[v]) {
                write_row(cells, v, count, rows[v] + first);
            }
        }
    }
    for (size_t i = 0; query->outside && i < count; ++i) {
        query->outside[first + i] =
            (unsigned char)(cells->at.bits[i] |
                            (query->Z ? table->outside[cells->at.nearest[i]] : 0));
    }
}

static layout layout_of(const sf_table *table) {
    size_t step = sf_table_count(table, SF_AXES) * table->width;
    layout of = {.large = step * sizeof(float) > CACHED_TABLE};
    ptrdiff_t along[SF_AXES] = {0}, corner[CORNERS] = {0};
    for (size_t a = 0; a < SF_AXES; ++a) {
        step /= table->axis[a].size;
        along[of.axes] = (ptrdiff_t)step;
        of.axes += table->axis[a].size > 1;
    }
    for (size_t c = 1; c < CORNERS; ++c) {
        corner[c] = corner[c & (c - 1)] + along[__builtin_ctzl(c)];
        of.hop[c] = corner[c] - corner[c - 1];
    }
    return of;
}

/* The cells of a block, from a copy if they do not fill their last lanes. */
KERNEL const double *part_of(const double *values, size_t first, size_t count, double *spare) {
    if (count % LANES == 0) {
        return values + first;
    }
    memset(spare + count / LANES * LANES, 0, LANES * sizeof *spare);
    return memcpy(spare, values + first, count * sizeof *spare);
}

TARGET bool sf_lookup_avx2(const sf_table *table, const sf_query *query) {
    const layout of = layout_of(table);
    block cells;
    memset(cells.at.node, 0, sizeof cells.at.node);
    double spare[SF_AXES][BLOCK];
    for (size_t first = 0; first < query->count; first += BLOCK) {
        const size_t count = query->count - first < BLOCK ? query->count - first : BLOCK;
        const sf_query part = {
            .Zc = part_of(query->Zc, first, count, spare[0]),
            .chi = part_of(query->chi, first, count, spare[1]),
            .variance = query->variance ? part_of(query->variance, first, count, spare[2]) : NULL,
            .Z = query->Z ? part_of(query->Z, first, count, spare[3]) : NULL};
        if (!all_moderate(part.Zc, count) || !all_moderate(part.chi, count) ||
            (part.variance && !all_moderate(part.variance, count)) ||
            (part.Z && !all_moderate(part.Z, count))) {
            return false;
        }
        if (query->outside) {
            place(table, &part, count, true, &cells.at);
        } else {
            place(table, &part, count, false, &cells.at);
        }
        finish(table, query, &of, first, count, &cells);
    }
    return true;
}

#endif
