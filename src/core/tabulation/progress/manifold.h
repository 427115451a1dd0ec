/* What the parts of a progress table's build share. docs/progress.md explains the method.
 *
 * A trajectory is the way of one mixture from unburnt to burnt. It is kept as a row of numbers at
 * each node of the progress axis: the table's variables, and then those below. */
#ifndef SF_TABULATION_PROGRESS_MANIFOLD_H
#define SF_TABULATION_PROGRESS_MANIFOLD_H

#include "flamelet/counterflow/premixed.h"
#include "flamelet/reactor.h"
#include "tabulation/accuracy.h"
#include "tabulation/family.h"
#include "tabulation/progress/rate.h"

/* After the variables: the progress and its rate [1/s], Z, the flamelet's strain and its
 * dissipation of s, the density times the viscosity, the time [s] in an igniting flamelet, and in a
 * test, s and the mass [kg/m2] of a steady flame's point. */
enum {
    SF_ROW_PROGRESS,
    SF_ROW_RATE,
    SF_ROW_Z,
    SF_ROW_STRAIN,
    SF_ROW_DISSIPATION,
    SF_ROW_RHO_MU,
    SF_ROW_CLOCK,
    SF_ROW_S,
    SF_ROW_MASS,
    SF_ROW_EXTRAS,
    SF_ROW_SIZE = SF_MOST_QUANTITIES + SF_ROW_EXTRAS,
    SF_MOST_PROGRESS_NODES = 136
};

typedef struct {
    const sf_input *input;
    const sf_streams *streams;
    const sf_mechanism *mechanism;
    sf_table *table;
    sf_family *family;
    sf_plan plan;
    size_t variables, width; /* of the table, and of a row */
    size_t time;             /* the variable that is the time to the next node; 0 if unknown */
    size_t minor[SF_MOST_TABULATED];  /* each one's species */
    double *weight;                   /* of each species in the progress */
    double in_oxidiser, in_carrier;   /* the streams' weighted sums, which are no progress */
    double Z_carrier, Z_vapour, wait; /* the last is the longest delay that counts [s] */
    /* The progress over that of the burnt homogeneous mixture, which is 1 at node `burnt`. */
    size_t nodes, burnt;
    double c[SF_MOST_PROGRESS_NODES];
    /* Homogeneous mixtures lie on `levels` of carrier gas, at these Z. */
    size_t levels;
    sf_nodes Z;
    const sf_profiles **mixture;
    bool ignites; /* whether any of them does so by itself */
} sf_manifold;

static inline double *sf_extra(const sf_manifold *at, const double *row) {
    return (double *)row + at->variables;
}

/* trajectory.c */
void sf_manifold_place_nodes(sf_manifold *at);

/* Fills a row from a gas, with the whole weighted sum as its progress. */
void sf_manifold_sample(const sf_manifold *at, const sf_reacting_gas *gas, double *row);

/* Puts a series of samples on the nodes, as far as their progress is monotonic. */
typedef struct {
    double *rows;     /* [node][width], zeros at first */
    double direction; /* 1 for rising progress, and -1 for falling */
    double floor;     /* a c below this is noise */
    bool begun;
    double c, time, fall, last[SF_ROW_SIZE]; /* `fall` is the greatest reversal of c */
    double top, highest[SF_ROW_SIZE];        /* the sample of the greatest c */
    double covered[SF_MOST_PROGRESS_NODES];
} sf_recorder;

/* `time` is that of a reactor; if negative, the rate gives it. */
void sf_recorder_add(const sf_manifold *at, sf_recorder *recorder, const double *sample,
                     double burnt_progress, double time);
void sf_recorder_finish(const sf_manifold *at, sf_recorder *recorder);

/* weights.c. Sets `weight`, as given or as chosen, and notes it in the table's settings. */
sf_status sf_manifold_weigh(sf_manifold *at, sf_error *error);

/* mixtures.c. The unburnt gas of this Z that holds so much carrier, from 0 to 1, of the most that
 * it could. `scratch` holds two numbers for each species. */
void sf_manifold_mix(const sf_manifold *at, double level, double Z, sf_mixed_gas *gas,
                     double *scratch);

/* The weighted sum of the unburnt gas at (s, Z). */
double sf_manifold_unburnt(const sf_manifold *at, double s, double Z);

/* The trajectory of one homogeneous mixture, by its place in `mixture`. NULL for lack of memory. */
sf_profiles *sf_manifold_solve_mixture(const sf_manifold *at, size_t place);

/* The homogeneous row at (s, Z) and a node of progress. */
void sf_manifold_homogeneous(const sf_manifold *at, double s, double Z, size_t node, double *row);

/* flamelets.c. A trajectory for each node of s. A test has its points instead. */
sf_profiles *sf_manifold_solve_flamelet(const sf_manifold *at, sf_member which);

/* moments.c. The laminar states at all nodes of s, at a series of moments of an igniting flamelet.
 */
typedef struct {
    size_t count;
    double *rows; /* [s][moment][width] */
} sf_moments;

/* `laminar` has a line for each node of s: the variables at each node of progress, and then the
 * progress of the burnt gas. Failure shows in the arena. */
sf_moments sf_moments_of(const sf_manifold *at, double strain, const float *laminar,
                         sf_arena *arena);

/* The mean over s, on the nodes of its own progress: [node][width]. */
void sf_moments_average(const sf_manifold *at, const sf_moments *moments, const double *weights,
                        double burnt_progress, double *rows);

/* fill.c */
sf_status sf_manifold_fill(const sf_manifold *at, sf_error *error);

/* build.c */
sf_status sf_build_progress_table(sf_family *family, sf_table *table, sf_error *error);

#endif
