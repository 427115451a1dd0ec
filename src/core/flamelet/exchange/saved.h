/* Steady counterflow flamelets, as other codes have saved them. */
#ifndef SF_FLAMELET_EXCHANGE_SAVED_H
#define SF_FLAMELET_EXCHANGE_SAVED_H

#include "base/error.h"
#include "chemistry/mechanism.h"

enum { SF_LEAST_SAVED_POINTS = 8, SF_MOST_SAVED_POINTS = 20000 };

/* Either in the mixture fraction, with Z and chi, or in space, with x, u and the density. */
typedef enum {
    SF_SAVED_T,
    SF_SAVED_Z,
    SF_SAVED_CHI,
    SF_SAVED_X,
    SF_SAVED_U,
    SF_SAVED_DENSITY,
    SF_SAVED_COLUMNS
} sf_saved_column;

typedef struct sf_saved {
    struct sf_saved *next;
    const char *source; /* the file, and the entry in it, for messages */
    size_t points;
    double pressure; /* 0 if the density is to give it */
    double *column[SF_SAVED_COLUMNS];
    double *Y; /* [point][species of the mechanism] */
    bool molar;
    /* What sf_saved_complete adds. The points then run from the fuel to the oxidiser. */
    double *eta;
    double strain; /* that of a layer of constant density with its chi at stoichiometry [1/s] */
    double peak;   /* of T */
} sf_saved;

/* Of the species that the mechanism lacks, that of the greatest fraction. */
typedef struct {
    char name[SF_NAME_SIZE];
    double most;
} sf_lacking;

typedef struct {
    sf_arena *arena;
    const sf_mechanism *mechanism;
    sf_saved *first;
    sf_error *error;
    sf_lacking lacking;
} sf_saved_list;

#define SF_REFUSE_SAVED(list, source, format, ...)                                                 \
    SF_REFUSE((list)->error, "flamelets", "flamelets: '%.600s' " format, source, __VA_ARGS__)

/* saved.c. Adds what a file holds, whatever its format. */
sf_status sf_saved_read(sf_saved_list *list, const char *path, const char *text);

/* For the readers. A new flamelet comes first in the list. A column has `points` values. */
sf_status sf_saved_begin(sf_saved_list *list, const char *source, double points);
sf_status sf_saved_add(sf_saved_list *list, sf_saved_column column, const double *values);
sf_status sf_saved_add_species(sf_saved_list *list, const char *name, const double *values);

/* complete.c. Checks the first flamelet of the list, and finds its coordinate. */
sf_status sf_saved_complete(sf_saved_list *list);

/* The O2 that 1 kg of this gas lacks for burning, or if negative has to spare [kmol]. */
double sf_saved_demand(const sf_mechanism *mechanism, const double *Y);

/* flamemaster.c and cantera.c. Each may change the text. */
sf_status sf_saved_read_flamemaster(sf_saved_list *list, const char *path, char *text);
sf_status sf_saved_read_cantera_csv(sf_saved_list *list, const char *path, char *text);
sf_status sf_saved_read_cantera_yaml(sf_saved_list *list, const char *path, const char *text);

#endif
