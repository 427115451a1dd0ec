/* Large arrays, which the ranks of one machine can hold together. */
#ifndef SF_BASE_PAGES_H
#define SF_BASE_PAGES_H

#include "sprayflamelet.h"

typedef struct {
    void *start;
    size_t size;
} sf_pages;

/* Zeroed pages. `start` is NULL for lack of memory. All ranks of a `comm`, which may be NULL, must
 * call it together. Those of one machine get the same pages, and just one of them is told to `fill`
 * them. A rank that cannot share gets its own to fill. */
sf_pages sf_pages_take(const sf_communicator *comm, size_t size, bool *fill);

void sf_pages_release(sf_pages *pages);

#endif
