/* A part of sprayflamelet.h, which is the header to include. */
#ifndef SPRAYFLAMELET_MODEL_H
#define SPRAYFLAMELET_MODEL_H

/* ---- The whole combustion model of a CFD code ----
 * The host owns the mesh, the fields and the linear algebra. The model declares the fields that it
 * needs, and owns the order of a step, all formulas and all that the log says.
 * docs/reference/library.md has the outline of a host, and examples/diffusion_flame.c is one.
 *
 * Arrays hold the host's *points*: its cells, and then the faces of its physical boundaries. In a
 * parallel run every rank makes the same calls, also one without cells. */

typedef struct sf_model sf_model;

/* What the model reads. Those marked [cells] are not read at faces. */
typedef enum {
    SF_GET_VOLUME,           /* [cells] m3 */
    SF_GET_POSITION,         /* [cells] m, along axis `index` */
    SF_GET_INLET,            /* an sf_inlet, and SF_NO_INLET in cells */
    SF_GET_DENSITY,          /* kg/m3 */
    SF_GET_TEMPERATURE,      /* K */
    SF_GET_PRESSURE,         /* Pa */
    SF_GET_ENERGY,           /* [cells] what the energy equation conserves: sensible, J/kg */
    SF_GET_SPECIES,          /* the mass fraction of the table's variable `index` */
    SF_GET_INFLOW,           /* the same, with each inlet's own value even while gas leaves there */
    SF_GET_EVAPORATION,      /* [cells] its source from parcels, kg/m3/s */
    SF_GET_VISCOSITY,        /* molecular, kg/m/s */
    SF_GET_EDDY_DIFFUSIVITY, /* of species, kg/m/s */
    SF_GET_FILTER_WIDTH,     /* m, for SF_FILTERED */
    SF_GET_TURBULENT_ENERGY, /* k, m2/s2, for SF_AVERAGED */
    SF_GET_DISSIPATION,      /* epsilon, m2/s3, for SF_AVERAGED */
    SF_GET_STRAIN,           /* the mean strain rate, 1/s, for SF_AVERAGED_WITHOUT_K */
    SF_GET_FIELD,            /* the declared field `index` */
    SF_GET_GRADIENT_SQUARED, /* of that field, 1/m2 */
    /* [cells] The time scheme is  d(rho Y)/dt - Y d(rho)/dt = inertia (Y - start).  The inertia
     * [kg/m3/s] is 0 in a steady run, and the start is that of field `index`. */
    SF_GET_INERTIA,
    SF_GET_START,
    /* [cells] Of the equation  A x = b  that `assemble` last made, in kg/m3/s: diag(A), b - A x. */
    SF_GET_DIAGONAL,
    SF_GET_RESIDUAL,
    SF_GET_SPECIES_DIAGONAL, /* [cells] diag(A) of the matrix that `multiply` applies */
    SF_GET_SPACING /* [cells] m, between the cells' centres along the gradient of field `index` */
} sf_quantity;

typedef enum { SF_NO_INLET, SF_INLET, SF_CARRIER_INLET } sf_inlet;
typedef enum { SF_SUM, SF_MAX } sf_reduction;
typedef enum { SF_TIME_STEPS, SF_LOCAL_STEPS, SF_STEADY } sf_stepping;
typedef enum { SF_FILTERED, SF_AVERAGED, SF_AVERAGED_WITHOUT_K } sf_turbulence;

/* Each function gets `context` first. */
typedef struct {
    void *context;
    sf_stepping stepping;
    sf_turbulence turbulence; /* a laminar flow is SF_FILTERED, at the size of its cells */
    bool has_carrier;         /* whether any face is an SF_CARRIER_INLET */
    const bool *carried;      /* for each of the table's variables, whether it is a species here */
    double nozzle[3], direction[3]; /* from which lift-off is measured; all 0 without one */

    void (*count)(void *context, size_t *cells, size_t *points);
    void (*get)(void *context, sf_quantity quantity, size_t index, double *values);

    /* Whether a declared field was read from an earlier run, or given by the user. */
    bool (*stored)(void *context, size_t field);

    /* Sets a declared field. With `afresh`, its earlier time levels too. */
    void (*set)(void *context, size_t field, const double *values, bool afresh);

    /* Makes the equation of a transported field f, with the species' schemes and diffusivity G, and
     * with `inflow` on the inlets unless that is NULL. Without a `weight` it is that of a species,
     * and with one it is  rho Df/Dt = w div(G grad(f) / w). */
    void (*assemble)(void *context, size_t field, const double *inflow, const double *weight);

    /* Adds  source - sink f  [kg/m3/s] to that equation, relaxes it, and solves it. */
    void (*solve)(void *context, size_t field, const double *source, const double *sink);

    /* Writes to each Y[v] that is not NULL what the host's species would become in this step if
     * their chemical sources were source[v] [kg/m3/s]. It leaves the species as they are. */
    void (*predict)(void *context, const double *const *source, double *const *Y);

    /* [cells] The source A x [kg/m3/s] that would change such a prediction by x. */
    void (*multiply)(void *context, const double *x, double *source);

    /* [cells] The reverse, with a sink [kg/m3/s]: solves  A x + sink x = source,  from x = 0. */
    void (*divide)(void *context, const double *source, const double *sink, double *x);

    /* Over all ranks, in place. NULL in a serial run. */
    void (*reduce)(void *context, sf_reduction reduction, double *values, size_t count);

    /* Lines for the log, the same on all ranks. */
    void (*say)(void *context, bool warning, const char *text);
} sf_host;

/* The model keeps `table`, and a copy of `host`. It calls none of the host's functions yet. */
sf_status sf_model_create(const sf_table *table, const sf_settings *settings, const sf_host *host,
                          sf_model **model, sf_error *error);
void sf_model_destroy(sf_model *model);

/* Declares the field NAMEFlamelet, for the looked-up value of a variable. Before the first step. */
sf_status sf_model_show(sf_model *model, const char *variable, sf_error *error);

/* Burns the gas in a sphere [m] during a span of the host's clock. Before the first step. */
sf_status sf_model_spark(sf_model *model, const double position[3], double radius, double start,
                         double duration, sf_error *error);

/* Adds  div(G r grad(f / r))  to the sources of the equation that `assemble` has made for a field
 * f. On a face, r is the harmonic mean of `scale`, and G [kg/m/s] the mean of `diffusivity`. */
typedef void (*sf_diffuser)(void *context, size_t field, const double *diffusivity,
                            const double *scale);

/* Lets the model thicken premixed fronts. It may then declare more fields, and read SF_GET_SPACING
 * and, with SF_FILTERED too, SF_GET_TURBULENT_ENERGY. Before the first step. */
sf_status sf_model_thicken(sf_model *model, sf_diffuser diffuse, sf_error *error);

typedef enum {
    SF_FIELD_SHOWN,      /* only written */
    SF_FIELD_KEPT,       /* also read at a restart */
    SF_FIELD_TRANSPORTED /* also given to `assemble` and `solve` */
} sf_field_role;

typedef struct {
    char name[64];
    int unit[4]; /* the powers of kg, m, s and K */
    sf_field_role role;
    bool follows_species; /* it rises and falls with them, so it may share their flux limiter */
} sf_declared_field;

/* The fields that the host must hold, which start as zeros. NULL past the last. */
const sf_declared_field *sf_model_field(const sf_model *model, size_t index);

/* What a restart needs besides them: names and texts, with NULL past the last. A later run hands
 * them back before its first step. */
const char *sf_model_memory(const sf_model *model, size_t index, const char **value);
sf_status sf_model_remember(sf_model *model, const char *name, const char *value, sf_error *error);

typedef struct {
    long index;             /* of the time step or iteration; its outer correctors share it */
    double time, step, end; /* on the host's clock: at the end of this step, its size, the run's */
    bool reacting;          /* if not, the fields are only transported */
    double species_relaxation, energy_relaxation; /* of their equations; 1 for none */
} sf_step;

/* Call it before each solution of the species. It advances the declared fields, and writes to the
 * cells of source[v] [kg/m3/s], for each carried variable, and to those of `heat` [W/m3]. */
sf_status sf_model_step(sf_model *model, const sf_step *step, double *const *source, double *heat,
                        sf_error *error);

/* ---- The audit ---- */

/* What enters this rank's gas by one way, in kg/s and W. The energy is as in SF_GET_ENERGY, and
 * species[v] is read for each carried variable, unless `species` is NULL. */
typedef struct {
    const char *kind, *name; /* such as "patch" and "outlet" */
    double mass, energy;
    const double *species;
} sf_flow;

/* Notes what the gas holds. Call it once, before anything flows. */
sf_status sf_model_open_audit(sf_model *model, sf_error *error);

/* Adds what flowed in a step of `duration` [s]. Without time steps, call it in each iteration. */
sf_status sf_model_account(sf_model *model, const sf_flow *flows, size_t count, double duration,
                           sf_error *error);

/* For the efficiency, the exit's temperature and the emission indices: the mass [kg/s] that left
 * through each of the `faces` in that step, in the order of the points. It is negative where gas
 * enters. Call it just before sf_model_account. Without it, the domain counts as closed. */
sf_status sf_model_account_exit(sf_model *model, const double *outflow, size_t faces,
                                double duration, sf_error *error);

/* After a step: says how the flame is, and what the balances of mass, elements and energy have been
 * since the last report. `json` then holds the same, until the next call. `end` is the time at
 * which the run ends, as far as is known now; the last report warns of all that has not converged.
 */
sf_status sf_model_report(sf_model *model, double end, const char **json, sf_error *error);

#endif
