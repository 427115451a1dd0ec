/* The worst error of each of a table's variables, and of the heat release that follows from them.
 * docs/theory/table.md defines them. */
#ifndef SF_TABULATION_ACCURACY_H
#define SF_TABULATION_ACCURACY_H

#include "tabulation/profiles.h"

/* The quantities are the table's variables, and after them the heat release. */
enum { SF_MOST_QUANTITIES = 2 + SF_MOST_SPECIES + SF_MOST_TABULATED };

typedef struct {
    double error;     /* the greatest, in the quantity's own unit */
    sf_member of;     /* the flamelet that has it */
    double low, high; /* the quantity's range in the flamelets */
} sf_worst;

typedef struct {
    size_t samples;
    sf_worst of[SF_MOST_QUANTITIES];
    sf_worst rate[SF_RATE_ERRORS]; /* the greatest relative ones; `high` is their scale */
} sf_accuracy;

/* Appends the heat release to the variables of a state. */
void sf_accuracy_add_heat(const sf_table *table, double *values);

/* Records how the quantities that were `found` differ from the `exact` ones of a flamelet. */
void sf_accuracy_compare(const sf_table *table, sf_member flamelet, const double *exact,
                         const double *found, sf_accuracy *accuracy);

/* Keeps the error of a flamelet if it is the greatest so far, relative to its own scale. */
void sf_accuracy_add_rate(size_t kind, sf_member flamelet, double error, double scale,
                          sf_accuracy *accuracy);

void sf_accuracy_merge(const sf_table *table, const sf_accuracy *part, sf_accuracy *accuracy);

/* Stores the errors in a table that has its other results, with a warning if any is large. */
void sf_accuracy_report(const sf_accuracy *accuracy, double nominal_loading, sf_table *table);

#endif
