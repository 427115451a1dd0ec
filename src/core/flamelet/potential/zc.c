/* The flamelet in Z_C space (eq. 25), with the paper's outer iteration on Z_C^T.
 *
 * The nodes are fixed values of Z_C; where they lie in x is an outcome. Both ends of Z_C are
 * singular, so a node is held as logit(Z_C), in which Z is smooth and no digit is lost near 1. */
#include "flamelet/potential/potential.h"

#include "base/error.h"
#include "flamelet/coordinate.h"
#include "numerics/mesh.h"

#include <string.h>

enum { WIDTH = SF_POTENTIAL_WIDTH, MOST_ITERATIONS = 100 };

typedef struct {
    double *node, *rise; /* logit(Z_C) of each node; rise of Z_C over each interval */
    double *Z, *Zc, *complement, *found; /* the present solution's Z, and eq. 17 applied to it */
    double *eta, *u;                     /* the solution before its nodes were put back */
    double total;                        /* Z_C^T */
} iteration;

static void integrate(const sf_potential_mesh *mesh, iteration *work) {
    for (size_t i = 0; i < mesh->points; ++i) {
        /* Far in the tail, rounding can leave an iterate without a sign. */
        const double Z = mesh->u[i * WIDTH + SF_POTENTIAL_Z];
        work->Z[i] = Z > 1e-100 || i == 0 ? Z : 0.5 * work->Z[i - 1];
    }
    work->total =
        sf_coordinate_integrate(mesh->points, mesh->eta, work->Z, work->Zc, work->complement);
    for (size_t i = 0; i < mesh->points; ++i) {
        work->found[i] =
            log(sf_max(work->Zc[i], 1e-300)) - log(sf_max(work->complement[i], 1e-300));
    }
}

/* Eq. 19: finds eta at each node of Z_C, and carries the solution there. */
static void locate_nodes(sf_potential_mesh *mesh, iteration *work) {
    const size_t n = mesh->points;
    memcpy(work->eta, mesh->eta, n * sizeof(double));
    memcpy(work->u, mesh->u, n * WIDTH * sizeof(double));
    sf_mesh_interpolate(n, work->found, work->u, WIDTH, n, work->node, mesh->u);
    for (size_t i = 0, j = 0; i < n; ++i) {
        j = sf_mesh_find(n, work->found, work->node[i], j);
        const double share =
            (work->node[i] - work->found[j]) / sf_max(work->found[j + 1] - work->found[j], 1e-9);
        mesh->eta[i] = sf_blend(work->eta[j], work->eta[j + 1], share);
        mesh->u[i * WIDTH + SF_POTENTIAL_Z] =
            work->Z[j] * exp(sf_clip(share * log(work->Z[j + 1] / work->Z[j]), -30, 30));
    }
}

/* Eq. 18: a volume's width is its rise in Z_C over the mean of dZ_C/d eta = g Z / Z_C^T. */
static void set_widths(sf_potential_mesh *mesh, const iteration *work) {
    for (size_t i = 0; i + 1 < mesh->points; ++i) {
        const double *eta = mesh->eta + i, *Z = mesh->u + i * WIDTH + SF_POTENTIAL_Z;
        const double g = sf_normal_between(eta[0], eta[1]) / (eta[1] - eta[0]);
        mesh->width[i] = work->rise[i] * work->total / sf_max(g * 0.5 * (Z[0] + Z[WIDTH]), 1e-300);
    }
}

sf_status sf_potential_relax_in_Zc(const sf_potential *problem, sf_potential_mesh *mesh, bool cold,
                                   double tolerance, int *iterations, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const size_t n = mesh->points;
    double *room = sf_arena_doubles(&arena, (7 + 2 * WIDTH) * n);
    if (!room) {
        return SF_OUT_OF_MEMORY(error);
    }
    iteration work = {room,         room + n,     room + 2 * n,
                      room + 3 * n, room + 4 * n, room + 5 * n,
                      room + 6 * n, room + 7 * n, 0};
    double *previous = work.u + WIDTH * n;
    integrate(mesh, &work);
    memcpy(work.node, work.found, n * sizeof(double));
    for (size_t i = 0; i + 1 < n; ++i) {
        work.rise[i] = work.Zc[i] < 0.5 ? work.Zc[i + 1] - work.Zc[i]
                                        : work.complement[i] - work.complement[i + 1];
    }
    double change = 0;
    for (*iterations = 1; *iterations <= MOST_ITERATIONS; ++*iterations) {
        const double total = work.total;
        memcpy(previous, mesh->u, n * WIDTH * sizeof(double));
        locate_nodes(mesh, &work);
        set_widths(mesh, &work);
        SF_TRY(sf_potential_relax(problem, mesh, cold && *iterations == 1, error));
        integrate(mesh, &work);
        change = fabs(work.total - total);
        for (size_t i = 0; i < n * WIDTH; ++i) {
            change +=
                i % WIDTH == SF_POTENTIAL_SIZE ? 0 : fabs(mesh->u[i] - previous[i]) / (double)n;
        }
        if (change < tolerance) {
            return SF_OK;
        }
    }
    return SF_UNCONVERGED(error,
                          "no convergence of Z_C^T after %d outer iterations on %zu points: the "
                          "last residual was %.3g, against a tolerance of %.3g",
                          MOST_ITERATIONS, n, change, tolerance);
}
