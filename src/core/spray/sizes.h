/* The sizes of a spray's droplets, as a few classes. */
#ifndef SF_SPRAY_SIZES_H
#define SF_SPRAY_SIZES_H

#include "sprayflamelet.h"

enum { SF_MOST_CLASSES = 64, SF_MOST_BINS = 4000 };

typedef struct {
    size_t count;
    double diameter[SF_MOST_CLASSES], fraction[SF_MOST_CLASSES]; /* rising; fractions of the mass */
} sf_sizes;

typedef struct {
    double diameter, mass;
} sf_bin;

/* Bins of rising diameter become at most so many classes. */
void sf_sizes_merge(size_t count, const sf_bin *bins, size_t classes, sf_sizes *sizes);

/* The mass of droplets larger than d is exp(-(d / size)^spread), cut off at `largest`. */
void sf_sizes_rosin_rammler(double size, double spread, double largest, size_t classes,
                            sf_sizes *sizes);

/* Reads a CSV file; docs/theory/flamelets.md gives its form. More rows than `classes` are merged.
 */
sf_status sf_sizes_read(const char *path, size_t classes, sf_sizes *sizes, sf_error *error);

#endif
