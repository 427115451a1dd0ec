/* A table of flamelet states. docs/table.md explains its axes. */
#ifndef SF_TABULATION_TABLE_H
#define SF_TABULATION_TABLE_H

#include "base/pages.h"
#include "flamelet/result.h"
#include "flamelet/streams.h"
#include "numerics/vector.h"
#include "spray/sizes.h"
#include "table/axis.h"

enum { SF_AXES = 4, SF_TABLE_LANES = 8, SF_MOST_VARIABLES = 256, SF_MOST_TABLE_WARNINGS = 8 };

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

struct sf_table {
    sf_arena arena;
    sf_origin origin;
    sf_Z_scale scale;
    /* In the order of sf_axis, the last varying fastest:
     * s;  sqrt(variance / (s (1 - s)));  log(dissipation of s / reference);  Z. */
    sf_axis_nodes axis[SF_AXES];
    size_t variables;
    struct {
        char name[SF_NAME_SIZE], unit[SF_NAME_SIZE];
    } variable[SF_MOST_VARIABLES];
    sf_pages pages; /* that hold the next two arrays */
    size_t width;   /* variables of a node, padded to whole SF_TABLE_LANES */
    float *
        values; /* T, the gases, the minors, and with finite rates the equivalent fuel and oxygen */
    unsigned char *outside; /* the SF_OUTSIDE_LOADING bits of each node */
    double *reference;      /* its square root, on the first two axes */
    float *quads; /* for vector instructions, or NULL: those of the four nodes from each one on */
    double *nominal_Z; /* Z at the nominal loading, on the first three */
    double tolerance, error, overall_error, overlap_strain, flamelets; /* as in sf_check */
    double extinction; /* its strain at the nominal loading, or 0 if the table ends before it */
    /* Of each variable, and then of the heat release: the worst error, and its share of the range.
     */
    struct {
        double error, share;
    } worst[SF_MOST_VARIABLES + 1];
    bool has_worst;
    unsigned format;
    size_t warnings;
    char warning[SF_MOST_TABLE_WARNINGS][SF_WARNING_SIZE];
};

/* The variable of the fuel that the equivalent mixture has left. That of oxygen follows it. */
static inline size_t sf_table_fuel_left(const sf_table *table) {
    return 1 + (table->origin.mechanism ? table->origin.streams.mixture.count + table->origin.minors
                                        : 0);
}

sf_status sf_table_create(sf_table **table, sf_error *error);

/* The index of a variable, whatever its letter case; their number if there is none. */
size_t sf_table_find(const sf_table *table, const char *name);

/* The nodes of the first so many axes together. */
size_t sf_table_count(const sf_table *table, size_t axes);

/* Takes the arrays of a table whose axes and variables are set. A `comm` calls it together. The
 * large arrays are then those of the whole machine, and only one rank must `fill` them. */
sf_status sf_table_allocate(sf_table *table, sf_arena *arena, const sf_communicator *comm,
                            bool *fill, sf_error *error);

/* Prepares a filled table for vector instructions, if the machine has them and they are wanted. */
sf_status sf_table_prepare(sf_table *table, sf_error *error);

void sf_table_warn(sf_table *table, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
