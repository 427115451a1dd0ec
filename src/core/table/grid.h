/* Named variables on the nodes of named axes, and their multilinear interpolation. Nothing here
 * knows what they stand for. docs/reference/table-format.md gives the same in words. */
#ifndef SF_TABLE_GRID_H
#define SF_TABLE_GRID_H

#include "base/pages.h"
#include "base/text.h"
#include "table/axis.h"

/* Of the SF_MOST_AXES that a grid may list, so many may have more than one node. */
enum { SF_MOST_RESOLVED = 7, SF_MOST_VARIABLES = 256, SF_GRID_LANES = 8 };

/* How the input x of a look-up gives the coordinate in which an axis is interpolated. Only the
 * first axis may have SF_MAP_ROOT, and the two maps after it use its coordinate s. */
typedef enum {
    SF_MAP_LINEAR,   /* x */
    SF_MAP_SCALED,   /* (x - offset) / reference */
    SF_MAP_ROOT,     /* sqrt(1 - x) */
    SF_MAP_VARIANCE, /* sqrt(x / (s (1 - s))) */
    SF_MAP_LOG,      /* ln(x / (2 s reference)^2) */
    SF_MAP_POWER     /* (x / reference)^(1/8), which spreads out many decades near 0 */
} sf_map;

/* Numbers that an axis may have on the nodes of the axes before it. The nominal one is the
 * coordinate of a look-up that gives no input; an axis without it then takes its first node. */
typedef enum { SF_REFERENCE, SF_OFFSET, SF_NOMINAL, SF_FIELDS } sf_field;

typedef struct {
    char name[SF_NAME_SIZE], unit[SF_NAME_SIZE]; /* of the input */
    unsigned map, has_nominal;
    unsigned below, above; /* the flags of an input beyond either end */
} sf_axis_declaration;

typedef struct {
    size_t axes, variables;
    sf_axis_declaration declared[SF_MOST_AXES];
    struct {
        char name[SF_NAME_SIZE], unit[SF_NAME_SIZE];
        bool rooted; /* it is stored and interpolated as its 16th root */
    } variable[SF_MOST_VARIABLES];
    sf_arena arena;
    sf_axis_nodes axis[SF_MOST_AXES];
    double *field[SF_MOST_AXES][SF_FIELDS];
    sf_pages pages;       /* that hold the next two arrays */
    float *values;        /* [node][variable], with the last axis varying fastest */
    unsigned char *flags; /* of each node, which the look-ups nearest to it get */
    bool vectorised;
    /* For vector instructions: each node of a field with its neighbours on its last two axes. */
    float *quads[SF_MOST_AXES][SF_NOMINAL];
} sf_grid;

static inline bool sf_axis_has(const sf_axis_declaration *axis, sf_field field) {
    return field == SF_NOMINAL
               ? axis->has_nominal
               : axis->map == SF_MAP_SCALED || (axis->map >= SF_MAP_LOG && field == SF_REFERENCE);
}

/* That root is nearly a logarithm, in which an Arrhenius rate is smooth, but it allows a rate of 0.
 * No root that a file holds gives more than 1e12. */
static inline double sf_grid_stored(const sf_grid *grid, size_t v, double value) {
    return grid->variable[v].rooted ? sqrt(sqrt(sqrt(sqrt(sf_max(value, 0))))) : value;
}
static inline double sf_grid_value(const sf_grid *grid, size_t v, double stored) {
    return grid->variable[v].rooted
               ? sf_square(sf_square(sf_square(sf_square(sf_min(fabs(stored), 5.6)))))
               : stored;
}

/* Between two values of a variable, as a look-up has it. */
static inline double sf_grid_blend(const sf_grid *grid, size_t v, double a, double b, double part) {
    return sf_grid_value(grid, v,
                         sf_blend(sf_grid_stored(grid, v, a), sf_grid_stored(grid, v, b), part));
}

/* The nodes of the first so many axes together. */
size_t sf_grid_count(const sf_grid *grid, size_t axes);

/* The bytes of the arrays, if the axes had so many nodes. */
double sf_grid_bytes(const sf_grid *grid, const size_t *sizes);

/* The index of a variable, whatever its letter case; their number if there is none. */
size_t sf_grid_find(const sf_grid *grid, const char *name);

/* Takes the arrays of a grid that has its nodes. All ranks call it together. The large arrays are
 * then those of the whole machine, and only one rank must `fill` them. */
sf_status sf_grid_allocate(sf_grid *grid, const sf_communicator *comm, bool *fill, sf_error *error);

/* Prepares a filled grid for vector instructions, if the machine has them and they are wanted. */
sf_status sf_grid_vectorise(sf_grid *grid, sf_error *error);

/* Frees the nodes and the arrays, and keeps the declarations. */
void sf_grid_release(sf_grid *grid);

/* The input that has the coordinate u. */
double sf_map_input(sf_map map, double u, double s, double reference, double offset);

/* portable.c. The same on axis `a`, at one cell's inputs on the axes before it. */
double sf_grid_input_at(const sf_grid *grid, size_t a, const double *const *inputs, size_t cell,
                        double u);

/* The inputs that lead to a node. */
void sf_grid_inputs(const sf_grid *grid, size_t node, double *inputs);

/* portable.c. The nodes along one axis, at one cell's inputs on all the others. The corners on the
 * axes before it are repeated in layers, which are the corners on the axes after it. */
typedef struct {
    size_t count, node[1 << SF_MOST_RESOLVED];
    double weight[1 << SF_MOST_RESOLVED], reference; /* the last is that axis's own */
    double part[1 << SF_MOST_RESOLVED];              /* what each corner adds to the reference */
    size_t stride, layers, layer[1 << SF_MOST_RESOLVED];
    double layer_weight[1 << SF_MOST_RESOLVED];
} sf_grid_line;
void sf_grid_find_line(const sf_grid *grid, size_t along, const double *const *inputs, size_t cell,
                       sf_grid_line *line);

static inline double sf_layer_value(const sf_grid *grid, const sf_grid_line *line, size_t layer,
                                    size_t node, size_t variable) {
    const float *values =
        grid->values + (node * line->stride + line->layer[layer]) * grid->variables + variable;
    double sum = 0;
    for (size_t c = 0; c < line->count; ++c) {
        sum += line->weight[c] * values[line->node[c] * grid->variables];
    }
    return sum;
}

/* lookup.c. The arguments are those of sf_table_interpolate. */
sf_status sf_grid_interpolate(const sf_grid *grid, size_t count, const double *const *inputs,
                              double *const *values, unsigned char *flags, sf_error *error);

#endif
