/* Points of flamelets that a table was not built from. They outlast the flamelets, so that its
 * errors are measured on the finished table, with all its axes. */
#ifndef SF_TABULATION_PROBES_H
#define SF_TABULATION_PROBES_H

#include "tabulation/accuracy.h"

typedef struct {
    sf_member of; /* the flamelet, at its own strain */
    double pressure, s, dissipation, Z, progress;
    double rate;           /* of progress [1/s] */
    double mass;           /* that it stands for in a steady flame [kg/m2], or 0 */
    double peak, integral; /* of the rate, in the whole profile */
} sf_probe;

typedef struct {
    size_t count, room;
    sf_probe *probe;
    double *exact; /* [probe][variable] */
    bool failed;   /* for lack of memory */
    sf_accuracy of_variance;
    double nominal_loading;
} sf_probes;

/* Nearer to either stream, s no longer tells a flamelet's points apart. */
static inline bool sf_is_probed(double s) { return s > 0.01 && s < 0.99; }

/* Those of one flamelet must follow each other. */
void sf_probes_add(sf_probes *probes, const sf_table *table, sf_probe probe, const double *exact);
void sf_probes_free(sf_probes *probes);

/* Sets the errors of a finished table, and warns of large ones. */
sf_status sf_probes_measure(const sf_probes *probes, sf_table *table, sf_error *error);

#endif
