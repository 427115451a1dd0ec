/* A table of flamelet states: a grid, what it was made from, and its errors. */
#ifndef SF_TABULATION_TABLE_H
#define SF_TABULATION_TABLE_H

#include "flamelet/result.h"
#include "flamelet/streams.h"
#include "numerics/vector.h"
#include "spray/sizes.h"
#include "tabulation/schema.h"

/* Every table begins with the axes of sf_axis. Any further ones are found by name. */
enum { SF_COMMON_AXES = 4, SF_MOST_TABLE_WARNINGS = 8 };

/* A tabulated species that is none of the global reaction's gases. */
typedef struct {
    char name[SF_NAME_SIZE];
    double molar_mass, formation;
    double equivalent[SF_MOST_SPECIES]; /* the gases with the elements and the enthalpy of 1 kg */
} sf_minor;

/* What a table was made from. */
typedef struct {
    char *setting[SF_MOST_SETTINGS]; /* as given or by default; NULL if derived or unused */
    char release[SF_NAME_SIZE];
    uint64_t
        hash; /* the same for all ways of writing the same settings; files count by their content */
    sf_streams streams;
    uint64_t mechanism; /* its hash; 0 for fast chemistry */
    size_t minors;
    sf_minor minor[SF_MOST_TABULATED];
    sf_sizes sizes;             /* of a histogram */
    double T_boil, latent_heat; /* 0 without droplets */
} sf_origin;

typedef struct {
    double error, relative;
} sf_miss;

/* The rate of progress errs at a point [1/s], and in its integral across a steady flame [kg/m2/s].
 */
enum { SF_RATE_AT_POINT, SF_RATE_INTEGRAL, SF_RATE_ERRORS };
extern const char *const sf_rate_error_name[SF_RATE_ERRORS];

struct sf_table {
    sf_arena arena;
    sf_origin origin;
    sf_Z_scale scale;
    sf_grid grid;
    sf_schema schema;
    double tolerance, error, overall_error, overlap_strain, flamelets; /* as in sf_check */
    double extinction;    /* its strain at the nominal loading, or 0 if the table ends before it */
    double progress_fall; /* the greatest in any homogeneous mixture, over the range */
    /* Of each variable, and then of the heat release: the worst error, and that over the range. */
    sf_miss worst[SF_MOST_VARIABLES + 1];
    sf_miss worst_rate[SF_RATE_ERRORS]; /* over the peak or the integral of that flamelet */
    bool has_worst, has_worst_rate;
    bool rate_roots; /* whether the rate of progress is interpolated in its fourth root */
    bool derives_T;  /* whether T follows from the gases and the input of enthalpy */
    unsigned format;
    size_t warnings;
    char warning[SF_MOST_TABLE_WARNINGS][SF_WARNING_SIZE];
};

sf_status sf_table_create(sf_table **table, sf_error *error);

void sf_table_warn(sf_table *table, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
