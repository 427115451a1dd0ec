/* A part of sprayflamelet.h, which is the header to include. */
#ifndef SPRAYFLAMELET_TABLE_H
#define SPRAYFLAMELET_TABLE_H

/* ---- Tables ---- */

typedef struct sf_table sf_table;

/* Called with the caller's `context` as flamelets are done, never from two threads at once. The
 * total grows when the axes are refined. */
typedef void (*sf_progress)(void *context, size_t done, size_t total);

/* `threads` = 0 uses OpenMP's default. `progress` may be NULL. */
sf_status sf_table_build(const sf_settings *settings, int threads, sf_progress progress,
                         void *context, sf_table **table, sf_error *error);
void sf_table_destroy(sf_table *table);

/* docs/reference/table-format.md specifies the file. A failed write leaves an earlier file as it
 * was. */
sf_status sf_table_read(const char *path, sf_table **table, sf_error *error);
sf_status sf_table_write(const sf_table *table, const char *path, sf_error *error);

/* Processes that obtain a table together. All of them call `merge` at once, and it must leave in
 * each word the bitwise OR of all their values, as MPI_Allreduce does with MPI_BOR. */
typedef struct {
    int rank, ranks;
    void (*merge)(void *context, uint64_t *words, size_t count);
    void *context;
} sf_communicator;
typedef sf_communicator sf_team; /* its name in release 1.0.0 */

typedef enum {
    SF_TABLE_NAMED = 0,  /* read the file; refuse it if it differs from any setting that is given */
    SF_TABLE_CACHED = 1, /* read it if it has just these settings; else build, and try to save */
    SF_TABLE_NEW = 2     /* build, and save */
} sf_table_source;

/* A table by way of its file. An interrupted build resumes from the folder `path`.partial.
 * `comm` may be NULL. All its ranks must make the same call, and get the same status and error.
 * Those on one machine then share one copy of the table. With several, `threads` = 0 means one. */
sf_status sf_table_obtain(const sf_settings *settings, const char *path, sf_table_source source,
                          int threads, const sf_communicator *comm, sf_progress progress,
                          void *context, sf_table **table, sf_error *error);

/* The value with which the table was built, or NULL if it had none. */
const char *sf_table_setting(const sf_table *table, const char *name);

/* Single numbers, such as "interpolationError"; docs/theory/table.md lists them and their units.
 * False for an unknown name. */
bool sf_table_result(const sf_table *table, const char *name, double *value);

/* Variable 0 is "T" [K], and the others are species' mass fractions. A table with finite rates ends
 * with two more, "fuelLeft" and "oxygenLeft", from which its sources follow. NULL past the last. */
size_t sf_table_variables(const sf_table *table);
const char *sf_table_variable_name(const sf_table *table, size_t index);
const char *sf_table_variable_unit(const sf_table *table, size_t index);
/* The variable of this name, which for a species may be any of its names, or else "fuel".
 * sf_table_variables(table) if there is none, or if several isomers fit. */
size_t sf_table_variable_index(const sf_table *table, const char *name);
const char *sf_table_warning(const sf_table *table, size_t index);

/* The axes, with NULL past the last. One that the table does not resolve has 1 node. Every table
 * begins with the four of sf_axis, and has no more than SF_MOST_AXES. */
enum { SF_MOST_AXES = 8 };
size_t sf_table_axes(const sf_table *table);
const char *sf_table_axis_name(const sf_table *table, size_t index);
const char *sf_table_axis_unit(const sf_table *table, size_t index);
size_t sf_table_axis_nodes(const sf_table *table, size_t index);

typedef enum {
    SF_AXIS_ZC = 0,             /* Z_C [-] */
    SF_AXIS_VARIANCE = 1,       /* of s = sqrt(1 - Z_C) [-] */
    SF_AXIS_CHI = 2,            /* the dissipation rate of Z_C [1/s] */
    SF_AXIS_Z = 3,              /* the mixture fraction [-] */
    SF_AXIS_PROGRESS = 4,       /* the progress [kg/kg], if sf_table_has_progress */
    SF_AXIS_LOADING = SF_AXIS_Z /* its name in release 1.0.0 */
} sf_axis;

/* Whether the table was built with `progress transported`. After "oxygenLeft" it then has the
 * variables "fuelBurnt", and "progressTime", which is the time [s] to the next node of progress. */
bool sf_table_has_progress(const sf_table *table);

/* The axis of this name, or sf_table_axes(table) if there is none. `pressureRange` adds "pressure"
 * [Pa], and `heatLoss on` adds "enthalpy" [J/kg]. With droplets and a progress variable there is
 * always an "enthalpy": if it has one node, its input changes only T. */
size_t sf_table_axis_index(const sf_table *table, const char *name);

/* The input of the axis "enthalpy", for cells at T [K] whose mass fractions Y are those of
 * sf_cells_mixture_fraction: the sensible enthalpy, less the heat that its products released. */
void sf_cells_enthalpy(const sf_table *table, size_t count, const double *const *Y, const double *T,
                       double *enthalpy);

/* Writes what a node stands for on each axis, and its variables unless `values` is NULL, each in
 * its unit. Nodes are numbered with the last axis varying fastest. False past the last. */
bool sf_table_at_node(const sf_table *table, size_t node, double *inputs, double *values);

/* Bits that say why a cell's state is not that of a tabulated flamelet. */
enum {
    SF_OUTSIDE_CHI_LOW = 1,
    SF_OUTSIDE_CHI_HIGH = 2,
    SF_OUTSIDE_Z_LOW = 4,
    SF_OUTSIDE_Z_HIGH = 8,
    SF_OUTSIDE_ZC = 16,
    SF_OUTSIDE_VARIANCE = 32,
    SF_OUTSIDE_OTHER = 64,                     /* on an axis after the first four */
    SF_OUTSIDE_LOADING_LOW = SF_OUTSIDE_Z_LOW, /* their names in release 1.0.0 */
    SF_OUTSIDE_LOADING_HIGH = SF_OUTSIDE_Z_HIGH
};

/* Lines for a log, in `size` bytes. The summary gives a table's axes, errors and warnings. The
 * coverage says how many cells lie outside it, and which setting would mend that; cells[p] is the
 * number whose bits are p. */
enum { SF_OUTSIDE_PATTERNS = 256 };
void sf_table_summary(const sf_table *table, char *text, size_t size);
void sf_table_coverage(const sf_table *table, const double cells[SF_OUTSIDE_PATTERNS], char *text,
                       size_t size);

/* Looks up `count` cells. inputs[a][cell] is a cell's value on axis a, in that axis's unit. If
 * inputs[a] is NULL the axis takes its default: no variance, and the Z of the nominal loading.
 * values[v][cell] receives variable v, unless values[v] is NULL. outside[cell] receives the bits
 * above, unless `outside` is NULL. */
sf_status sf_table_interpolate(const sf_table *table, size_t count, const double *const *inputs,
                               double *const *values, unsigned char *outside, sf_error *error);

/* The same by name, for people rather than solvers: values[k] holds `count` values of the input
 * names[k]. docs/reference/command.md lists the inputs and their defaults. The result has a profile
 * for each input, each variable and each rate, and warns of states outside the table. It must be
 * destroyed before the table is. */
sf_status sf_table_states(const sf_table *table, size_t count, size_t inputs,
                          const char *const *names, const double *const *values,
                          sf_flamelet **states, sf_error *error);

/* sf_table_at_node for `count` nodes, `step` apart, from `first` on. Each gets a row of `inputs`,
 * and one of `values` unless that is NULL. False if they pass the last. */
bool sf_table_at_nodes(const sf_table *table, size_t first, size_t step, size_t count,
                       double *inputs, double *values);

/* sf_table_axis_nodes, sf_table_at_node and sf_table_interpolate for the first four axes. Any
 * others take their defaults. `controls` is in the order and the units of sf_axis. */
size_t sf_table_axis_size(const sf_table *table, sf_axis axis);
bool sf_table_node(const sf_table *table, size_t node, double controls[4], double *values);
sf_status sf_table_lookup(const sf_table *table, size_t count, const double *Zc, const double *chi,
                          const double *variance, const double *Z, double *const *values,
                          unsigned char *outside, sf_error *error);

#endif
