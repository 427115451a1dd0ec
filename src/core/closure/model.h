/* What the parts of an sf_model share. docs/theory/coupling.md gives the order of a step. */
#ifndef SF_CLOSURE_MODEL_H
#define SF_CLOSURE_MODEL_H

#include "base/error.h"
#include "closure/composition.h"
#include "tabulation/progress/front.h"

enum {
    SF_MOST_SCALARS = 9,
    SF_MOST_FIELDS = SF_MOST_VARIABLES + SF_MOST_PARTS + 32,
    SF_SCRATCH = 12
};

/* The ratio of shear stress to turbulent energy in equilibrium: the root of C_mu = 0.09. */
#define SF_STRUCTURE 0.3

typedef struct sf_scalar sf_scalar;

/* An ignition of the user's. Its radius is 0 if there is none. */
typedef struct {
    double position[3], radius, start, duration;
    bool lit, judged;
} sf_spark;

typedef struct {
    bool wanted, announced;
    double cells;      /* across a front */
    sf_fronts *fronts; /* of the table, or NULL if none is thickened */
    bool grown;        /* the spark's kernel has outgrown its front */
    size_t c_field, F_field, Xi_field;
} sf_thickening;

/* The arrays of points. All are made anew when the mesh changes its size, and none outlasts the
 * next step. */
typedef struct {
    sf_arena arena;
    size_t cells, points;
    double *density, *T, *inlet;
    /* The carried species as they are, as they are predicted, and as they flow in. */
    double *Y[SF_MOST_VARIABLES], *next[SF_MOST_VARIABLES], *inflow[SF_MOST_VARIABLES];
    double *input[SF_MOST_AXES], *target[SF_MOST_VARIABLES]; /* of the look-up */
    double *scalar[SF_MOST_SCALARS];
    double *own[SF_MOST_SCALARS];  /* the arrays that each scalar asks for, one after another */
    double *exit_mass, *exit_heat; /* the sums of each face's outflow, and of that times T */
    double *weight, *s_change;     /* w in the equation of s, and what this step has added to s */
    double *rate[SF_MOST_PARTS], *change[SF_MOST_PARTS];
    /* Fuel: what was burnt before this step, what it may add, and what the table leaves. */
    double *burnt, *allowed, *left;
    double *rate_factor;                /* the factor of a thickened front on the table's rates */
    double *volume_rate, *surface_rate; /* c has the source  volume_rate rho omega + surface_rate */
    double *source, *sink, *entering;
    double *scratch[SF_SCRATCH]; /* for one function, and no longer than it runs */
    unsigned char *outside;
} sf_arrays;

struct sf_model {
    sf_arena arena;
    const sf_table *table;
    sf_host host;
    sf_diffuser diffuse; /* the host's, or NULL */
    sf_composition composition;
    bool carried[SF_MOST_VARIABLES], wanted[SF_MOST_VARIABLES]; /* the latter from the look-up */
    bool follow_table, begun;
    size_t corrector; /* of this step, from 0 */

    size_t fields;
    sf_declared_field field[SF_MOST_FIELDS];
    size_t Zc_field, Z_field, chi_field, rate_field;
    size_t shown[SF_MOST_VARIABLES]; /* 1 + each variable's field, or 0 */

    size_t scalars;
    struct {
        const sf_scalar *kind;
        size_t field;
        void *state;
    } scalar[SF_MOST_SCALARS];

    sf_spark spark;
    sf_thickening thickening;
    struct {
        char name[SF_NAME_SIZE], value[1024];
    } memory[8];
    size_t memories;

    sf_step step;
    sf_arrays at;
    double heat_release;             /* of this rank, W */
    double reported_at;              /* on the host's clock; before any report, the start */
    double first_clock, time_inside; /* s */
    struct sf_audit *audit;
    struct sf_emissions *emissions;
};

/* host.c */
static inline double *sf_get(const sf_model *model, sf_quantity quantity, size_t index,
                             double *values) {
    model->host.get(model->host.context, quantity, index, values);
    return values;
}
static inline void sf_set(const sf_model *model, size_t field, const double *values) {
    model->host.set(model->host.context, field, values, false);
}
static inline const double *const *sf_const(double *const *arrays) {
    return (const double *const *)arrays;
}
void sf_get_species(const sf_model *model, sf_quantity quantity, double *const *Y);
void sf_reduce(const sf_model *model, sf_reduction reduction, double *values, size_t count);
void sf_say(const sf_model *model, bool warning, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
sf_status sf_model_fit_arrays(sf_model *model, sf_error *error);
double sf_clock(void);

/* declare.c. A field's unit is kg^mass m^length s^time. */
size_t sf_model_declare(sf_model *model, const char *name, sf_field_role role, int mass, int length,
                        int time);
const char *sf_model_recall(const sf_model *model, const char *name);
size_t sf_model_scalar(const sf_model *model, const sf_scalar *kind); /* `scalars` without it */
bool sf_setting_is(const sf_settings *settings, const char *name, const char *choice);
double sf_setting_number(const sf_settings *settings, const char *name);

/* species.c */
void sf_species_predict(sf_model *model, double *const *source);
void sf_species_correct(sf_model *model, double *const *source, double *heat);

/* The fuel [kg/m3/s] that the remembered sources burn in cell i. */
double sf_species_burning(const sf_model *model, size_t i);

/* spark.c. The part of their burnt progress that the spark gives its cells in this step, or 0. */
double sf_spark_fraction(sf_model *model);

/* Says so once if it has lit nothing, or if the run has `ended` before it. */
void sf_spark_judge(sf_model *model, bool ended);

/* The squared distance of each cell from the spark. `room` is overwritten. */
void sf_spark_distance(const sf_model *model, double *squared, double *room);

/* The radius of a sphere with the spread of the burnt gas, from c in the cells. */
double sf_spark_kernel(const sf_model *model, const double *c, double *volume, double *room);

/* ignition.c */
void sf_ignition_watch(sf_model *model);

/* Whether any cell of any rank is ignited now. */
bool sf_ignition_burns(const sf_model *model);

typedef struct {
    bool ignited, burning, lifted;
    double time, lift_off;
} sf_flame;
sf_flame sf_ignition_report(sf_model *model);

#endif
