/* Our look-up against the usual one: bisection on each axis, then one trilinear interpolation for
 * each variable from its own array. Both find the same coordinates, and their results are compared.
 */
#include "tabulation/plan.h"
#include "timing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VARIABLES = 8, VARIANCES = 24, CHIS = 12, REPEATS = 15 };

typedef struct {
    size_t count;
    double *Zc, *chi, *variance, *ours[VARIABLES], *theirs[VARIABLES];
} cells;

static double smooth(size_t v, double s, double root, double level) {
    return (1 + sin(3 * s + (double)v)) * (1 - 0.5 * root) * (2 + cos(0.4 * level));
}

/* The nodes are uneven, as in a real table. */
static sf_table *make_table(size_t rows, sf_arena *arena, double **separate) {
    sf_table *table = NULL;
    double node[SF_LONGEST_AXIS];
    const size_t sizes[SF_COMMON_AXES] = {rows, VARIANCES, CHIS, 1};
    if (sf_table_create(&table, NULL) != SF_OK) {
        exit(EXIT_FAILURE);
    }
    sf_grid *grid = &table->grid;
    sf_axes_declare(table);
    for (size_t a = 0; a < SF_COMMON_AXES; ++a) {
        for (size_t i = 0; i < sizes[a]; ++i) {
            const double t = (double)i / sf_max((double)sizes[a] - 1, 1);
            node[i] =
                (0.3 * t + 0.7 * t * t) * (a == SF_AXIS_CHI ? 6 : 1) + (a == SF_AXIS_CHI ? 2 : 0);
        }
        sf_axis_create(&grid->arena, sizes[a], node, grid->axis + a);
    }
    grid->variables = VARIABLES;
    const size_t nodes = sf_grid_count(grid, grid->axes);
    if (sf_grid_allocate(grid, NULL, &(bool){true}, NULL) != SF_OK) {
        exit(EXIT_FAILURE);
    }
    for (size_t v = 0; v < VARIABLES; ++v) {
        separate[v] = sf_arena_doubles(arena, nodes);
        for (size_t i = 0; i < nodes; ++i) {
            const double s = table->grid.axis[0].node[i / CHIS / VARIANCES],
                         root = table->grid.axis[1].node[i / CHIS % VARIANCES];
            separate[v][i] = table->grid.values[i * table->grid.variables + v] =
                (float)smooth(v, s, root, table->grid.axis[2].node[i % CHIS]);
            table->grid.field[SF_AXIS_CHI][SF_REFERENCE][i / CHIS] =
                0.1 + s * (1 - s) * (1 - 0.3 * root);
        }
    }
    sf_grid_vectorise(grid, NULL);
    return table;
}

static size_t bisect(const sf_axis_nodes *axis, double x, double *share) {
    size_t low = 0, high = axis->size - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (x < axis->node[middle]) {
            high = middle;
        } else {
            low = middle;
        }
    }
    *share = sf_clip((x - axis->node[low]) / (axis->node[high] - axis->node[low]), 0, 1);
    return low;
}

static double bilinear(const double *corner, size_t step, double a, double b) {
    return sf_blend(sf_blend(corner[0], corner[1], b), sf_blend(corner[step], corner[step + 1], b),
                    a);
}

static void usual(const sf_table *table, double *const *separate, const cells *at) {
    const size_t variances = table->grid.axis[1].size, chis = table->grid.axis[2].size;
    for (size_t c = 0; c < at->count; ++c) {
        double a = 0, b = 0, d = 0;
        const double s = sqrt(1 - sf_clip(at->Zc[c], 0, 1));
        const size_t i = bisect(&table->grid.axis[0], s, &a);
        const size_t j = bisect(&table->grid.axis[1],
                                sqrt(sf_max(at->variance[c], 0) / (s * (1 - s) + 1e-100)), &b);
        const double root =
            2 * s *
            bilinear(table->grid.field[SF_AXIS_CHI][SF_REFERENCE] + i * variances + j, variances, a,
                     b);
        const size_t k =
            bisect(&table->grid.axis[2], log((at->chi[c] + 1e-100) / (root * root + 1e-100)), &d);
        for (size_t v = 0; v < VARIABLES; ++v) {
            const double *corner = separate[v] + (i * variances + j) * chis + k;
            at->theirs[v][c] = sf_blend(bilinear(corner, chis, b, d),
                                        bilinear(corner + variances * chis, chis, b, d), a);
        }
    }
}

/* In mesh order, the cells are those of a cube with a wrinkled jet along its first axis. */
static cells make_cells(sf_arena *arena, size_t count, bool ordered) {
    cells made = {count,
                  sf_arena_doubles(arena, count),
                  sf_arena_doubles(arena, count),
                  sf_arena_doubles(arena, count),
                  {NULL},
                  {NULL}};
    for (size_t v = 0; v < VARIABLES; ++v) {
        made.ours[v] = sf_arena_doubles(arena, count);
        made.theirs[v] = sf_arena_doubles(arena, count);
    }
    const size_t side = (size_t)ceil(cbrt((double)count) - 1e-9);
    unsigned short seed[3] = {1, 2, 3};
    for (size_t c = 0; c < count; ++c) {
        const size_t row = c / side, layer = row / side;
        const double x = (double)(c % side) / (double)side,
                     y = (double)(row % side) / (double)side - 0.5,
                     z = (double)layer / (double)side - 0.5;
        const double wrinkle = sin(23 * x + 9 * y) * cos(17 * z - 11 * x);
        const double s =
            ordered ? 0.01 + 0.98 * exp(-(y * y + z * z) * (1 + 0.4 * wrinkle) / (0.02 + 0.1 * x)) /
                                 (1 + x)
                    : 0.01 + 0.98 * erand48(seed);
        made.Zc[c] = 1 - s * s;
        made.variance[c] =
            s * (1 - s) * sf_square(ordered ? 0.35 + 0.3 * sin(13 * x + 19 * z) : erand48(seed));
        made.chi[c] = sf_square(2 * s * (0.1 + s * (1 - s))) *
                      exp(ordered ? 5 + 2.5 * wrinkle : 2 + 6 * erand48(seed));
    }
    return made;
}

static double time_ours(const sf_table *table, const cells *at) {
    const double start = now();
    sf_table_lookup(table, at->count, at->Zc, at->chi, at->variance, NULL, at->ours, NULL, NULL);
    return now() - start;
}

/* Reading the inputs and writing the results, and nothing else. */
static double time_memory(const cells *at) {
    const double start = now();
    memcpy(at->ours[0], at->Zc, at->count * sizeof(double));
    memcpy(at->ours[1], at->chi, at->count * sizeof(double));
    memcpy(at->ours[2], at->variance, at->count * sizeof(double));
    for (size_t v = 3; v < VARIABLES; ++v) {
        memset(at->ours[v], 0, at->count * sizeof(double));
    }
    return now() - start;
}

static bool compare(const char *order, bool ordered) {
    SF_SCOPED_ARENA(arena);
    double *separate[VARIABLES], *unused[VARIABLES], worst = 0;
    sf_table *table = make_table(128, &arena, separate), *large = make_table(1280, &arena, unused);
    const cells at = make_cells(&arena, 1000000, ordered),
                many = make_cells(&arena, 10000000, ordered);
    for (int repeat = -1; repeat < REPEATS; ++repeat) {
        const double start = now();
        usual(table, separate, &at);
        const double theirs = now() - start, memory = time_memory(&at),
                     larger = time_ours(large, &at), more = time_ours(table, &many);
        const double ours = time_ours(table, &at);
        if (repeat >= 0) {
            printf("%s %g %g %g %g %g\n", order, ours, theirs, memory, larger, more);
        }
    }
    for (size_t i = 0; i < at.count * VARIABLES; ++i) {
        worst = sf_max(worst, fabs(at.ours[i % VARIABLES][i / VARIABLES] -
                                   at.theirs[i % VARIABLES][i / VARIABLES]));
    }
    sf_table_destroy(table);
    sf_table_destroy(large);
    return worst < 1e-4;
}

int main(void) {
    return compare("random", false) && compare("ordered", true) ? EXIT_SUCCESS : EXIT_FAILURE;
}
