/* A transported scalar. To add one, write its file here and list it in closure/declare.c. */
#ifndef SF_CLOSURE_SCALARS_SCALAR_H
#define SF_CLOSURE_SCALARS_SCALAR_H

#include "closure/model.h"

/* Each function gets the scalar's own `state`, which starts as zeros, and its `values` at all
 * points. All but `declare` may be NULL. */
struct sf_scalar {
    const char *name;
    size_t state_size;
    size_t arrays; /* of points, which start as zeros and last as long as the mesh's size does */
    bool follows_species; /* as in sf_declared_field */
    bool weighted;    /* its equation has the weight w of s, and evaporation does not dilute it */
    bool needs_table; /* it is solved after the look-up; else it is an input of that */

    /* Checks its settings, and says whether the run has it. */
    sf_status (*declare)(sf_model *model, const sf_settings *settings, void *state, bool *wanted,
                         sf_error *error);

    /* In a run's first step. True if it has replaced the values. */
    bool (*begin)(sf_model *model, void *state, bool stored, double *values);

    /* In every step. False if it has set the values itself, and no equation is to be solved. */
    bool (*prepare)(sf_model *model, void *state, double *values);

    /* Writes the faces' inlet values. False to leave those of the field. */
    bool (*inflow)(sf_model *model, void *state, double *values);

    /* Adds to  source - sink f  [kg/m3/s] in the cells, once the equation is assembled. */
    void (*sources)(sf_model *model, void *state, size_t field, const double *values,
                    double *source, double *sink);

    /* Bounds the new values, which are not negative, and derives from them what others need. */
    void (*finish)(sf_model *model, void *state, double *values);
};

/* In the order of their solution. s is every run's first. */
extern const sf_scalar sf_scalar_s, sf_scalar_variance, sf_scalar_progress, sf_scalar_no,
    sf_scalar_co, sf_scalar_pool, sf_scalar_hydrocarbons, sf_scalar_soot_number, sf_scalar_soot;

/* pollutant.c. Whether the settings name this one. The look-up then gives its variables. */
sf_status sf_pollutant_declare(sf_model *model, const sf_settings *settings, unsigned pollutant,
                               bool *wanted, sf_error *error);

/* The `inflow` of a scalar whose inlets bring the host's species v, if it has that. */
bool sf_pollutant_inflow(const sf_model *model, size_t v, double *values);

/* The looked-up state of point i gains so much of a species that counts as this fuel and oxygen,
 * and so has released less heat. */
void sf_pollutant_subtract(sf_model *model, size_t i, double fuel, double oxygen);

/* How firmly a cell is held at a bound, over its diagonal. */
#define SF_HOLD 1e4

/* The lower heating value of carbon, J/kg. */
#define SF_CARBON_HEAT 32.76e6

/* co.c. The gross rate at which each cell's lean part burns CO in this step, over Y: kg/m3/s. */
const double *sf_co_burning(const sf_model *model);

/* variance.c. Sets Z_C and chi where there is no variance. */
void sf_controls_resolved(sf_model *model);

/* The host's inflow at the faces alone, as arrays that begin with the first. */
void sf_faces_inflow(const sf_model *model, const double **Y);

#endif
