/* The premixed front that a line of progress makes in a host, whose scalars diffuse with the
 * viscosity:  m dc/dx = d/dx (mu dc/dx) + rho rate. */
#ifndef SF_TABULATION_PROGRESS_FRONT_H
#define SF_TABULATION_PROGRESS_FRONT_H

#include "tabulation/progress/line.h"

/* The longest delay that counts, in flow times of the lowest strain. A mixture that does not ignite
 * by then has a premixed flamelet. */
#define SF_WAIT 10

/* The c below which a front's rate counts as nothing. */
#define SF_FRESH 0.01

/* A line has fewer intervals than this above SF_FRESH. */
enum { SF_FRONT_INTERVALS = 1024 };

typedef struct {
    sf_progress_interval in;
    double rho_mu[2]; /* at both ends */
    double flux;      /* found: mu dc/dx at the fresh end */
} sf_front_interval;

/* The mass flux m [kg/m2/s], between `low` and `high`. The intervals start at the burnt gas. */
double sf_front_mass_flux(sf_front_interval *way, size_t count, double low, double high);

/* Each is 0 where there is no front, and can be interpolated linearly. */
typedef struct {
    double share;      /* of the mixtures that have a front */
    double flux;       /* m, kg/m2/s */
    double speed;      /* S_L, m/s */
    double steepness;  /* 1 / delta = max dc/dx, 1/m */
    double per_length; /* 1 / l_F = m c_p / lambda where the rate peaks, 1/m */
} sf_front;

typedef struct sf_fronts sf_fronts;

/* Those of all lines without dissipation, or NULL if the table has none. */
sf_status sf_fronts_of_table(const sf_table *table, sf_arena *arena, sf_fronts **fronts,
                             sf_error *error);

/* That of cell i, at the inputs of sf_table_interpolate, and its dc/dx [1/m] at c. */
sf_front sf_front_of_cell(const sf_table *table, const sf_fronts *fronts,
                          const double *const *inputs, size_t i, double c, double *slope);

#endif
