/* The paper's flamelet by shooting: Newton's method on the amplitudes of the two upstream tails. */
#include "flamelet/potential/march.h"

#include "base/error.h"
#include "numerics/scalar.h"

#include <stdlib.h>

enum { WIDTH = SF_POTENTIAL_WIDTH, MOST_ITERATIONS = 12, MOST_HALVINGS = 4, MOST_STAGES = 400 };

/* The local error of a step, and the miss that is accepted: during the search, and at the end. */
static const double LOOSE = 1e-5, NEAR = 1e-3, TIGHT = 1e-9, HIT = 1e-8;

/* The miss is nearly linear in the amplitude of Z. That of T shifts the evaporation by its
 * logarithm, and may be negative, so the aim is its inverse hyperbolic sine. */
typedef struct {
    double aim[2], miss[2];
    double slope[2][2];
} shot;

static bool fire(const sf_potential *problem, double tolerance, shot *one, sf_march_path *path) {
    return fabs(one->aim[0]) < 1e12 && fabs(one->aim[1]) < 200 &&
           sf_march(problem, (double[]){one->aim[0], sinh(one->aim[1])}, tolerance, one->miss,
                    path);
}

static double size_of(const shot *one) { return hypot(one->miss[0], one->miss[1]); }

static double determinant(const shot *one) {
    return one->slope[0][0] * one->slope[1][1] - one->slope[0][1] * one->slope[1][0];
}

static bool differentiate(const sf_potential *problem, shot *at) {
    const double nudge = 1e-6;
    for (size_t j = 0; j < 2; ++j) {
        shot near = *at;
        near.aim[j] += nudge;
        if (!fire(problem, LOOSE, &near, NULL)) {
            return false;
        }
        for (size_t i = 0; i < 2; ++i) {
            at->slope[i][j] = (near.miss[i] - at->miss[i]) / nudge;
        }
    }
    return fabs(determinant(at)) > 1e-100;
}

/* Newton's step, and its length. An error in the amplitude of Z is soon mended, and counts little.
 */
static double correction(const shot *at, double *step) {
    step[0] = (at->slope[0][1] * at->miss[1] - at->slope[1][1] * at->miss[0]) / determinant(at);
    step[1] = (at->slope[1][0] * at->miss[0] - at->slope[0][0] * at->miss[1]) / determinant(at);
    return hypot(0.01 * step[0] / (1 + fabs(at->aim[0])), step[1]);
}

/* A step is damped until the next one would be shorter. */
static bool improve(const sf_potential *problem, shot *best) {
    double step[2], after[2];
    const double length = correction(best, step);
    double share = 1 / sf_max(length, 1);
    for (int halving = 0; halving < MOST_HALVINGS; ++halving) {
        shot next = *best;
        for (size_t j = 0; j < 2; ++j) {
            next.aim[j] += share * step[j];
        }
        if (fire(problem, LOOSE, &next, NULL) && correction(&next, after) <= length) {
            *best = next;
            return true;
        }
        share *= 0.5;
    }
    return false;
}

static bool converge(const sf_potential *problem, shot *best) {
    bool going = fire(problem, LOOSE, best, NULL);
    for (int count = 0; going && count < MOST_ITERATIONS; ++count) {
        going = differentiate(problem, best) && improve(problem, best);
        if (going && size_of(best) < NEAR) {
            return true;
        }
    }
    return false;
}

/* The accurate shots take over the slopes, and mend them by Broyden's rule. */
static bool polish(const sf_potential *problem, shot *best, sf_march_path *path) {
    for (int count = 0; count < MOST_ITERATIONS && fabs(determinant(best)) > 1e-100; ++count) {
        double step[2];
        correction(best, step);
        for (size_t j = 0; j < 2; ++j) {
            best->aim[j] += step[j];
        }
        if (!fire(problem, TIGHT, best, path)) {
            return false;
        }
        if (size_of(best) < HIT) {
            return true;
        }
        for (size_t i = 0; count > 0 && i < 2; ++i) {
            for (size_t j = 0; j < 2; ++j) {
                best->slope[i][j] +=
                    best->miss[i] * step[j] / (step[0] * step[0] + step[1] * step[1] + 1e-100);
            }
        }
    }
    return false;
}

/* That of a gaseous flame with Lewis numbers of 1 and a constant conductivity. */
static shot first_guess(const sf_potential *problem) {
    double stream[2][WIDTH];
    sf_potential_gaseous(problem, 1, stream[0]);
    sf_potential_gaseous(problem, 1 / (1 + problem->strength), stream[1]);
    const double rise = sf_potential_evaluate(problem, stream[1]).T - problem->T_fuel;
    return (shot){.aim = {-1, asinh(rise * (1 + 1 / problem->strength) / SF_MARCH_KELVIN)}};
}

/* If the whole way from that flame is too far, it is taken in stages. */
static sf_status find_aim(const sf_potential *problem, shot *best, sf_error *error) {
    *best = first_guess(problem);
    double reached = 0, stride = 1, trend[2] = {0, 0};
    for (int stage = 0; stage < MOST_STAGES && stride > 1e-5; ++stage) {
        const double share = sf_min(reached + stride, 1);
        sf_potential nearer = *problem;
        nearer.spray_parameter *= share;
        nearer.gamma *= share;
        nearer.lewis_fuel = sf_blend(1, problem->lewis_fuel, share);
        nearer.lewis_oxygen = sf_blend(1, problem->lewis_oxygen, share);
        nearer.oxygen *= nearer.lewis_oxygen / problem->lewis_oxygen;
        shot next = *best;
        for (size_t j = 0; j < 2; ++j) {
            next.aim[j] += trend[j] * (share - reached);
        }
        if (!converge(share < 1 ? &nearer : problem, &next)) {
            stride = 0.3 * (share - reached);
            continue;
        }
        for (size_t j = 0; j < 2; ++j) {
            trend[j] = (next.aim[j] - best->aim[j]) / (share - reached);
        }
        *best = next;
        reached = share;
        stride *= 2;
        if (share == 1) {
            return SF_OK;
        }
    }
    return SF_UNCONVERGED(error,
                          "scheme shooting came only %.1f %% of the way from a gaseous flame; "
                          "scheme secondOrder reaches further",
                          100 * reached);
}

/* Even nodes on each side of one on the flame. What the shot missed by is spread over the profile,
 * so that Z keeps its digits in the oxidiser's tail. */
static void fill_mesh(const sf_potential *problem, const sf_march_path *path, const double *miss,
                      sf_potential_mesh *mesh) {
    const double first = path->point[0].eta, last = path->point[path->count - 1].eta;
    const size_t n = mesh->points,
                 flame = 1 + (size_t)((double)(n - 3) * (path->eta_flame - first) / (last - first));
    for (size_t i = 0, step = 0; i < n; ++i) {
        mesh->eta[i] = i < flame ? sf_blend(first, path->eta_flame, (double)i / (double)flame)
                                 : sf_blend(path->eta_flame, last,
                                            (double)(i - flame) / (double)(n - 1 - flame));
        while (step + 1 < path->count && path->point[step + 1].eta <= mesh->eta[i]) {
            ++step;
        }
        const sf_march_point at = sf_march_within(path->point + step, mesh->eta[i]);
        const bool far = i > flame && at.eta > 0 && fabs(at.y[SF_MARCH_FLUX_Z]) < 1e-12;
        const double Z = far ? sf_march_tail(&at, SF_MARCH_Z) : at.y[SF_MARCH_Z] - miss[0],
                     lean = i > flame ? sf_max(1 - Z * (1 + problem->strength), 0) : 0;
        sf_potential_unknowns(problem, far ? Z : Z + miss[0] * (1 - lean),
                              at.y[SF_MARCH_T] * SF_MARCH_KELVIN, at.y[SF_MARCH_SIZE],
                              mesh->u + i * WIDTH);
    }
}

sf_status sf_potential_shoot(const sf_potential *problem, sf_potential_mesh *mesh,
                             sf_error *error) {
    shot best;
    SF_TRY(find_aim(problem, &best, error));
    sf_march_path *path = malloc(sizeof *path);
    if (!path) {
        return SF_OUT_OF_MEMORY(error);
    }
    const bool landed = polish(problem, &best, path);
    if (landed) {
        fill_mesh(problem, path, best.miss, mesh);
    }
    free(path);
    return landed ? SF_OK
                  : SF_UNCONVERGED(error,
                                   "scheme shooting misses the oxidiser by %.3g, against a "
                                   "tolerance of %.3g; scheme secondOrder reaches further",
                                   size_of(&best), HIT);
}
