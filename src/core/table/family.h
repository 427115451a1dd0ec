/* The flamelets of a table, over strain and loading. */
#ifndef SF_TABLE_FAMILY_H
#define SF_TABLE_FAMILY_H

#include "table/state.h"

enum { SF_MOST_STRAINS = 48, SF_MOST_LOADINGS = 32 };

typedef struct {
    size_t strains, loadings, nominal; /* nominal: the index of the setting `loading` */
    double strain[SF_MOST_STRAINS], loading[SF_MOST_LOADINGS];
    sf_flamelet *member[SF_MOST_STRAINS][SF_MOST_LOADINGS];
} sf_family;

/* Whether it fails or not, the family must then be released. */
sf_status sf_family_solve(sf_input input, const sf_streams *streams, int threads,
                          sf_progress progress, void *context, sf_family *family, sf_error *error);
void sf_family_release(sf_family *family);

/* s at the flame of the nominal loading, or 0 if that has no flame. */
double sf_family_flame(const sf_family *family, const sf_streams *streams);

/* A member's states at increasing values of s, from 0 to 1. */
void sf_family_sample(const sf_flamelet *member, const sf_streams *streams, size_t count,
                      const double *s, sf_state *states);

#endif
