/* Blocks are a few entries wide, where this beats LAPACK's banded solver: see
 * tests/benchmarks/blocks.c. */
#include "numerics/blocks.h"

#include <math.h>

static const double PERTURBATION = 1e-7;

sf_blocks sf_blocks_create(sf_arena *arena, size_t nodes, size_t width) {
    return (sf_blocks){nodes, width, sf_arena_doubles(arena, 3 * nodes * width * width),
                       sf_arena_take(arena, nodes * width, sizeof(size_t)),
                       sf_arena_doubles(arena, nodes)};
}

/* Nodes three apart share no residual, so one unknown of every third node is perturbed at once. */
void sf_blocks_differentiate(sf_blocks *matrix, sf_local_residual residual, void *context,
                             double *u, const double *base, double *scratch) {
    const size_t width = matrix->width, nodes = matrix->nodes;
    for (size_t pass = 0; pass / 3 < width; ++pass) {
        const size_t first = pass % 3, unknown = pass / 3;
        for (size_t node = first; node < nodes; node += 3) {
            matrix->kept[node] = u[node * width + unknown];
            u[node * width + unknown] += PERTURBATION * (1 + fabs(matrix->kept[node]));
        }
        residual(context, u, scratch);
        for (size_t node = first; node < nodes; node += 3) {
            const double scale = 1 / (u[node * width + unknown] - matrix->kept[node]);
            u[node * width + unknown] = matrix->kept[node];
            for (size_t near = node - (node > 0); near <= node + 1 && near < nodes; ++near) {
                for (size_t k = 0; k < width; ++k) {
                    sf_blocks_row(matrix, near, k)[(node + 1 - near) * width + unknown] =
                        scale * (base[near * width + k] - scratch[near * width + k]);
                }
            }
        }
    }
}

static void subtract(size_t count, double factor, const double *restrict from,
                     double *restrict to) {
    for (size_t k = 0; k < count; ++k) {
        to[k] -= factor * from[k];
    }
}

static void swap(double *a, double *b) {
    const double kept = *a;
    *a = *b;
    *b = kept;
}

/* Factors the diagonal block D, and turns the upper block U into inverse(D) U. The diagonal
 * of the factors is stored inverted. */
static bool factor_node(sf_blocks *matrix, size_t node) {
    const size_t width = matrix->width;
    for (size_t k = 0; k < width; ++k) {
        size_t best = k;
        for (size_t row = k + 1; row < width; ++row) {
            if (fabs(sf_blocks_row(matrix, node, row)[width + k]) >
                fabs(sf_blocks_row(matrix, node, best)[width + k])) {
                best = row;
            }
        }
        matrix->pivots[node * width + k] = best;
        double *pivot = sf_blocks_row(matrix, node, k) + width;
        for (size_t j = 0; best != k && j < 2 * width; ++j) {
            swap(pivot + j, sf_blocks_row(matrix, node, best) + width + j);
        }
        if (!(fabs(pivot[k]) > 1e-200)) {
            return false;
        }
        pivot[k] = 1 / pivot[k];
        for (size_t row = k + 1; row < width; ++row) {
            double *other = sf_blocks_row(matrix, node, row) + width;
            other[k] *= pivot[k];
            subtract(2 * width - k - 1, other[k], pivot + k + 1, other + k + 1);
        }
    }
    for (size_t k = width; k-- > 0;) {
        double *row = sf_blocks_row(matrix, node, k) + width;
        for (size_t j = k + 1; j < width; ++j) {
            subtract(width, row[j], sf_blocks_row(matrix, node, j) + 2 * width, row + width);
        }
        for (size_t j = 0; j < width; ++j) {
            row[width + j] *= row[k];
        }
    }
    return true;
}

bool sf_blocks_factor(sf_blocks *matrix) {
    const size_t width = matrix->width;
    for (size_t node = 0; node < matrix->nodes; ++node) {
        for (size_t k = 0; node > 0 && k < width; ++k) {
            double *row = sf_blocks_row(matrix, node, k);
            for (size_t j = 0; j < width; ++j) {
                subtract(width, row[j], sf_blocks_row(matrix, node - 1, j) + 2 * width,
                         row + width);
            }
        }
        if (!factor_node(matrix, node)) {
            return false;
        }
    }
    return true;
}

static double dot(size_t count, const double *a, const double *b) {
    double sum = 0;
    for (size_t k = 0; k < count; ++k) {
        sum += a[k] * b[k];
    }
    return sum;
}

void sf_blocks_solve(const sf_blocks *matrix, double *vector) {
    const size_t width = matrix->width;
    for (size_t node = 0; node < matrix->nodes; ++node) {
        double *part = vector + node * width;
        for (size_t k = 0; node > 0 && k < width; ++k) {
            part[k] -= dot(width, sf_blocks_row(matrix, node, k), part - width);
        }
        for (size_t k = 0; k < width; ++k) {
            swap(part + k, part + matrix->pivots[node * width + k]);
            part[k] -= dot(k, sf_blocks_row(matrix, node, k) + width, part);
        }
        for (size_t k = width; k-- > 0;) {
            const double *row = sf_blocks_row(matrix, node, k) + width;
            part[k] = row[k] * (part[k] - dot(width - k - 1, row + k + 1, part + k + 1));
        }
    }
    for (size_t node = matrix->nodes - 1; node-- > 0;) {
        double *part = vector + node * width;
        for (size_t k = 0; k < width; ++k) {
            part[k] -= dot(width, sf_blocks_row(matrix, node, k) + 2 * width, part + width);
        }
    }
}
