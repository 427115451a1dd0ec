/* Points and lines in a table. */
#ifndef SLICE_H
#define SLICE_H

#include "csv.h"

enum { MOST_SLICES = 16, MOST_INPUTS = SF_MOST_AXES + 4 };

/* The inputs of sf_table_states that are held fixed. */
typedef struct {
    size_t count;
    const char *name[MOST_INPUTS];
    double value[MOST_INPUTS];
    char label[128];
} cut;

/* cut.c */
bool is_table(const char *path);
static inline bool is_gaseous(const sf_table *table) {
    return sf_table_axis_nodes(table, SF_AXIS_Z) == 1;
}

/* The axes, and then the other inputs that have a flag. NULL past the last. */
const char *input_name(const sf_table *table, size_t index);
const char *input_option(const options *given, const sf_table *table, size_t index);
exit_code read_input(const char *name, const char *text, double *value);

void cut_fix(cut *at, const char *name, double value);
bool cut_has(const cut *at, const char *name);

/* The states at `count` values of the input `along`, which may be NULL. */
exit_code cut_states(const sf_table *table, const cut *at, const char *along, size_t count,
                     const double *values, sf_flamelet **states);

/* slice.c */
typedef struct {
    const char *along; /* the input that varies */
    bool logarithmic;  /* whether its values are spaced for such an axis */
    size_t count;
    cut line[MOST_SLICES];
    char held[256]; /* what the defaults hold fixed */
} slices;

/* One line for each combination of the values that the flags list. */
exit_code slices_choose(const options *given, const sf_table *table, slices *chosen);

/* Gives the lines what they lack for a burning flame: burnt gas, and three values of chi. */
exit_code slices_complete(const sf_table *table, slices *chosen);

exit_code slice_states(const sf_table *table, const slices *chosen, size_t index,
                       sf_flamelet **states);

/* The same as columns. Whether it fails or not, the result must then be freed. */
exit_code slice_read(const sf_table *table, const char *path, const slices *chosen, size_t index,
                     csv *result);

/* The point at which a profile is greatest. */
size_t peak_of(const sf_flamelet *states, const char *name);

#endif
