/* What the parts of a progress table's build share. docs/theory/progress.md explains the method.
 *
 * A line is the way of one mixture from unburnt to burnt. It has a row of numbers at each node of
 * the progress axis: the table's variables, and then those below. A profile has such a row at each
 * point of a flamelet, from the oxidiser's side. A row that is missing has a temperature of 0. */
#ifndef SF_TABULATION_PROGRESS_MANIFOLD_H
#define SF_TABULATION_PROGRESS_MANIFOLD_H

#include "flamelet/counterflow/premixed.h"
#include "flamelet/reactor.h"
#include "tabulation/accuracy.h"
#include "tabulation/family.h"
#include "tabulation/progress/rate.h"

enum {
    SF_ROW_PROGRESS,
    SF_ROW_RATE, /* of progress [1/s]; in a line, its mean up to the next node */
    SF_ROW_Z,
    SF_ROW_S,
    SF_ROW_CARRIER, /* the carrier's fraction of the gas that is not evaporated liquid */
    SF_ROW_STRAIN,
    SF_ROW_DISSIPATION, /* of s */
    SF_ROW_RHO_MU,      /* density times viscosity */
    SF_ROW_CLOCK,       /* the time in an igniting flamelet [s] */
    SF_ROW_TIMED,       /* the share of igniting flamelets, by which that time is multiplied */
    SF_ROW_MASS,        /* of a steady flame's point [kg/m2] */
    SF_ROW_SHARE,       /* of a steady flame, beside the homogeneous mixture */
    SF_ROW_LACK,        /* the part of its progress for which the gas has no reactants */
    SF_ROW_EXTRAS,
    SF_ROW_SIZE = SF_MOST_QUANTITIES + SF_ROW_EXTRAS,
    SF_MOST_PROGRESS_NODES = 192,
    SF_MOST_PROFILES = 1000
};

/* A mixture that gets less progress than this has nothing to burn. */
#define SF_LEAST_PROGRESS 1e-6

/* A burnt homogeneous mixture lies at this c at most. */
#define SF_FURTHEST 1.6

/* The default, in K. */
#define SF_PROGRESS_TOLERANCE 15

typedef struct {
    const sf_input *input;
    const sf_streams *streams;
    const sf_mechanism *mechanism;
    sf_table *table;
    sf_family *family;
    sf_arena *arena;
    sf_plan plan;
    size_t variables, width; /* of the table, and of a row */
    size_t time;             /* the variable that is the time to the next node; 0 if unknown */
    size_t minor[SF_MOST_TABULATED];  /* each one's species */
    double *weight;                   /* of each species in the progress */
    double in_oxidiser, in_carrier;   /* the streams' weighted sums, which are no progress */
    double Z_carrier, Z_vapour, wait; /* the last is the longest delay that counts [s] */
    /* The progress over its reference, which is 1 at node `burnt`. */
    size_t nodes, burnt;
    double c[SF_MOST_PROGRESS_NODES];
    /* Homogeneous mixtures lie on `levels` of carrier gas, at these Z. */
    size_t levels;
    sf_nodes Z;
    const sf_profiles **mixture;
    /* At each node of chi: the fraction of its progress within which a gas is the steady flame. */
    double band[SF_MOST_NODES];
    bool ignites; /* whether any of them does so by itself */
    /* At the nodes of s: the nominal flamelet's Z, and the root of its dissipation per unit strain.
     */
    double nominal[SF_MOST_NODES], root_dissipation[SF_MOST_NODES];
    double *steady[SF_MOST_NODES]; /* of each loading, its branch: [profile][station][width] */
} sf_manifold;

static inline double *sf_extra(const sf_manifold *at, const double *row) {
    return (double *)row + at->variables;
}

static inline const sf_nodes *sf_list_of(const sf_manifold *at, size_t index) {
    return at->plan.nodes.list + index;
}

static inline bool sf_is_spray(const sf_manifold *at) { return at->plan.nominal_loading > 0; }

static inline const double *sf_profile_of(const sf_manifold *at, const sf_profiles *flamelet,
                                          size_t p) {
    return flamelet->row + p * (flamelet->points / flamelet->profiles) * at->width;
}

/* A branch may go beyond the strains that the table is for. */
static inline bool sf_is_strain_of(const sf_manifold *at, double strain) {
    const sf_nodes *strains = sf_list_of(at, SF_PLAN_STRAIN);
    return strain >= strains->at[0] && strain <= (1 + 1e-6) * strains->at[strains->count - 1];
}

/* nodes.c. The first nodes, which need no flamelet; and the strains, up to this extinction. */
sf_status sf_manifold_plan(sf_manifold *at, sf_error *error);
void sf_manifold_place_strains(sf_manifold *at, double extinction);

/* refine.c. It needs the branches, and leaves them on the stations. */
sf_status sf_manifold_refine(sf_manifold *at, sf_error *error);
sf_status sf_manifold_refine_variance(sf_manifold *at, sf_error *error); /* after that */

/* Adds a strain where the nominal flamelets cease to ignite, and if it fits, a node of chi. */
void sf_manifold_halve_ignition(sf_manifold *at);

/* trajectory.c. Fills a row from a gas, with the whole weighted sum as its progress. */
void sf_manifold_sample(const sf_manifold *at, const sf_reacting_gas *gas, double *row);

/* Linear, but for the rates. `row` may be either of the others. */
void sf_row_blend(const sf_manifold *at, const double *a, const double *b, double part,
                  double *row);

/* Puts a series of samples on a line, as far as their progress rises. */
typedef struct {
    double *rows;     /* zeros at first */
    double reference; /* the progress at c = 1 */
    double floor;     /* a progress below this is noise */
    bool begun;
    double c, time, fall, last[SF_ROW_SIZE]; /* `fall` is the greatest reversal of c */
    double covered[SF_MOST_PROGRESS_NODES];
} sf_recorder;

/* `time` is that of a reactor; if negative, the rate gives it. An interval that the samples do not
 * cover for the most part ends with a time and a rate of 0. */
void sf_recorder_add(const sf_manifold *at, sf_recorder *recorder, const double *sample,
                     double time);
void sf_recorder_finish(const sf_manifold *at, sf_recorder *recorder);

/* Moves a line, whose rows say their own progress, to the nodes of this reference. */
void sf_line_resample(const sf_manifold *at, const double *from, double reference, double *to);

/* stations.c. Flamelets are compared at stations: the nodes of s, and in a spray also the nodes of
 * Z, on the oxidiser's side of its maximum and then on the carrier's. */
typedef enum { SF_AT_S, SF_AT_LEAN_Z, SF_AT_FAR_Z, SF_STATION_KINDS } sf_station_kind;
static inline size_t sf_station(const sf_manifold *at, sf_station_kind kind, size_t node) {
    return node + (kind > SF_AT_S ? sf_list_of(at, SF_AXIS_ZC)->count +
                                        (kind - 1) * sf_list_of(at, SF_AXIS_Z)->count
                                  : 0);
}
size_t sf_stations(const sf_manifold *at);

static inline const double *sf_steady_row(const sf_manifold *at, size_t loading, size_t profile,
                                          size_t station) {
    return at->steady[loading] + (profile * sf_stations(at) + station) * at->width;
}

/* Writes a row for each station. False for lack of memory. */
bool sf_stations_sample(const sf_manifold *at, size_t points, const double *profile, double *rows);

/* A row's coordinate on the axis of chi. */
double sf_mixing_of(const sf_manifold *at, const double *row);

/* The stable flame of a loading at this coordinate, or else the nearest. Returns the profile that
 * follows it, or 0 if there is none. */
size_t sf_steady_state(const sf_manifold *at, size_t loading, size_t station, double mixing,
                       double *row);

/* Layers are looked up at one c. So all but the first take the progress that it has at c = 1, at
 * the place of these extras, for their `own`. */
double sf_reference_shared(const sf_manifold *at, const double *extra, double own);

/* The progress at c = 1 for a mixture whose steady flame, if any, is `steady`. */
double sf_reference_of(const sf_manifold *at, const double *steady, const double *mixture);

/* weights.c. Sets `weight`, as given or as chosen, and notes it in the table's settings. */
sf_status sf_manifold_weigh(sf_manifold *at, sf_error *error);

/* mixtures.c. The unburnt gas of this Z that holds so much carrier, from 0 to 1, of the most that
 * it could. `scratch` holds two numbers for each species. */
void sf_manifold_mix(const sf_manifold *at, double level, double Z, sf_mixed_gas *gas,
                     double *scratch);

/* The weighted sum of the unburnt gas at (s, Z). */
double sf_manifold_unburnt(const sf_manifold *at, double s, double Z);

/* The trajectory of one homogeneous mixture, by its place in `mixture`. NULL for lack of memory. A
 * premixed flamelet starts from that of the `similar` mixture, unless that is NULL. It has one if
 * its `seed_width` is not 0. */
sf_profiles *sf_manifold_solve_mixture(const sf_manifold *at, size_t place,
                                       const sf_profiles *similar);

/* The homogeneous row at (s, Z) and a node of progress. */
void sf_manifold_homogeneous(const sf_manifold *at, double s, double Z, size_t node, double *row);

/* Whether it gets halfway by itself, or in a premixed flame. */
bool sf_manifold_burns(const sf_manifold *at, double s, double Z);

/* The most progress that a mixture too rich to burn gets by mixing with burnt gas. For any other it
 * is 1e100, and also in layers with a premixed fuel stream: a hotter one may have a front in it. */
double sf_manifold_reach(const sf_manifold *at, double Z);

/* The whole line, on the nodes of this reference, or else of its own. Returns its own. `line`
 * has room for two. */
double sf_manifold_homogeneous_line(const sf_manifold *at, double s, double Z, double reference,
                                    double *line);

/* flamelets.c. An igniting flamelet has a line for each station, and any other its profiles. */
sf_profiles *sf_manifold_solve_flamelet(const sf_manifold *at, sf_member which);

/* overlay.c */
typedef struct {
    double s, Z, reference; /* at c = 1 */
    size_t loading;
    double *rows;
    bool burns; /* else only its rows from igniting flamelets count */
} sf_line;

typedef struct {
    const sf_manifold *at;
    double mixing, band; /* of the node of chi */
    double *scratch;     /* two lines */
} sf_slab;

static inline size_t sf_line_rows(const sf_manifold *at) { return at->nodes * at->width; }

/* False if no flamelet of this loading passes the station. */
bool sf_overlay(const sf_slab *work, size_t loading, size_t station, sf_line *made);

/* The same around one stable flame of the loading, whatever its chi. */
void sf_overlay_profile(const sf_slab *work, size_t loading, size_t station, size_t profile,
                        sf_line *made);

/* crossing.c. The lines of all loadings that pass one node of s or of Z, `along` the other. */
typedef struct {
    size_t count, along;
    sf_line *line;
} sf_crossing;

/* Failure shows in the arena. */
sf_crossing sf_crossing_open(const sf_manifold *at, size_t along, sf_arena *arena);
void sf_crossing_at_s(const sf_slab *work, size_t node, sf_crossing *all);
void sf_crossing_at_Z(const sf_slab *work, size_t node, sf_crossing *all);

/* Writes a line whose rows say their own progress, and returns its reference. */
double sf_crossings_interpolate(const sf_manifold *at, const sf_crossing *at_Z,
                                const sf_crossing *at_s, double s, double Z, double *rows);

/* laminar.c. The lines without a variance at one node of chi, for all nodes of s and Z. Each has
 * the variables at each node of progress, and then its reference. `clocks`, unless NULL, gets the
 * time at which igniting flamelets reach each node, or -1. False for lack of memory. */
bool sf_manifold_laminar(const sf_manifold *at, size_t chi, float *lines, double *clocks);

static inline size_t sf_line_size(const sf_manifold *at) { return at->nodes * at->variables + 1; }

/* stages.c. The c at which the laminar line of each node of s passes the stable flames, from the
 * most strained to the least, and then reaches 1. */
typedef struct {
    size_t count;
    double *c; /* [s][stage] */
} sf_stages;

/* Failure shows in the arena. */
sf_stages sf_stages_of(const sf_manifold *at, size_t chi, const float *laminar, sf_arena *arena);

/* Adds a line to a mean line, so that it passes its `own` stages where that passes the `mean` ones.
 * Without stages it is added at each c. In place of a time, the sum has P_ref over it, so that
 * times have a weighted harmonic mean. */
void sf_stages_add_line(const sf_manifold *at, size_t stages, const double *own, const double *mean,
                        const float *line, double weight, double *sum);

/* snapshots.c. The laminar states at all nodes of s, at a series of times of an igniting flamelet.
 */
typedef struct {
    size_t count;
    double *rows; /* [s][snapshot][width] */
} sf_snapshots;

/* Failure shows in the arena. */
sf_snapshots sf_snapshots_of(const sf_manifold *at, const double *clocks, const float *laminar,
                             const sf_stages *stages, sf_arena *arena);

/* From the means of `count` snapshots over s to the nodes of their own progress: [node][width]. */
void sf_snapshots_average(const sf_manifold *at, size_t count, const double *means,
                          double burnt_progress, double *rows);

/* fill.c */
sf_status sf_manifold_fill(const sf_manifold *at, sf_error *error);

/* build.c */
sf_status sf_build_progress_table(sf_family *family, sf_table *table, sf_error *error);

#endif
