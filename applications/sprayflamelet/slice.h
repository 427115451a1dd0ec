/* Lines through a table, in the form in which plot takes a CSV file. */
#ifndef SLICE_H
#define SLICE_H

#include "csv.h"

enum { MOST_SLICES = 16 };

/* The inputs of each line. Along `along` they vary instead; a NaN takes its default. */
typedef struct {
    size_t along, count;
    double input[MOST_SLICES][SF_MOST_AXES];
    size_t chi_node[MOST_SLICES]; /* which the default follows */
    char label[MOST_SLICES][96];
} slices;

bool is_table(const char *path);

/* One line for each combination of the values that the flags list. */
exit_code slices_choose(const options *given, const sf_table *table, slices *chosen);

/* Whether it fails or not, the result must then be freed. */
exit_code slice_read(const sf_table *table, const char *path, const slices *chosen, size_t index,
                     csv *result);

#endif
