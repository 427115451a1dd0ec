/* A part of sprayflamelet.h, which is the header to include. */
#ifndef SPRAYFLAMELET_CASE_H
#define SPRAYFLAMELET_CASE_H

/* ---- Settings from a CFD case ----
 * A host describes its case, and the library infers what the settings leave out. As the run goes,
 * the host reports what really enters, and the library warns where that differs. Each array Y
 * holds one mass fraction for each of the case's species. docs/start/own-case.md gives the rules.
 */

typedef struct sf_case sf_case;

/* Molar masses are in kg/kmol. `inert` names the species that fills what the others leave. */
sf_status sf_case_create(size_t species, const char *const *names, const double *molar_mass,
                         const char *inert, sf_case **description, sf_error *error);
void sf_case_destroy(sf_case *description);

/* The index of a species by any of its names or by its formula, or else the number of species. */
size_t sf_case_find(const sf_case *description, const char *name);

typedef enum {
    SF_INFLOW_INLET = 0,   /* a stream, at one of several times in the run */
    SF_INFLOW_OPEN = 1,    /* what would enter where the flow is free to go either way */
    SF_INFLOW_OBSERVED = 2 /* what enters at this moment of the run */
} sf_inflow_kind;

/* The gas on a patch: its area [m2], mass flow [kg/s; 0 if unknown] and temperature [K].
 * `prescribed` says for which species the patch has a value of its own; NULL means all. */
sf_status sf_case_add_inflow(sf_case *description, const char *patch, sf_inflow_kind kind,
                             double area, double mass_flow, double T, const double *Y,
                             const bool *prescribed, sf_error *error);

/* A guess at the inflow [kg/m2/s] of gas of this density [kg/m3] through a patch at pressure
 * `outside`, into a case at `inside` [Pa]. It is 0 unless that drives one. */
double sf_case_pushed_flux(double outside, double inside, double density);

/* Chooses the times [s] at which to describe a patch in a run from `start` to `end`, and returns
 * their number. `mass_flow` gives the patch's inflow [kg/s] at any time. */
enum { SF_MOST_INFLOW_TIMES = 9 };
typedef double (*sf_mass_flow)(void *context, double time);
size_t sf_case_inflow_times(double start, double end, sf_mass_flow mass_flow, void *context,
                            double times[SF_MOST_INFLOW_TIMES]);

/* When a profile of flow first and last flows within its `duration`, for how long it does in all,
 * and its integral. `profile` gives its value at x, or with `summed` its integral from 0 to x. */
typedef struct {
    double first, last, flowing, integral;
} sf_schedule;
typedef double (*sf_flow_profile)(void *context, double x, bool summed);
sf_schedule sf_case_schedule(double duration, sf_flow_profile profile, void *context);

/* An injector that works from `start` to `end` [s], on a `patch` or else with NULL. It gives
 * `mass_flow` [kg/s] plus `loading` times the gas flow of its patch; both are 0 for a single puff.
 * Y holds the parts of its droplets that can reach the gas, and T [K] is their temperature. The
 * `droplets` of its sample have these diameters [m], and masses in any unit. */
sf_status sf_case_add_injector(sf_case *description, const char *patch, double start, double end,
                               double mass_flow, double loading, double T, const double *Y,
                               size_t droplets, const double *diameter, const double *mass,
                               sf_error *error);

/* The gas in the domain: T [K] and Y where it is richest in oxygen, and each species' greatest
 * mass fraction anywhere. Cells within this fraction of the most oxygen count as the richest. */
#define SF_SAME_OXYGEN 1e-6
sf_status sf_case_set_interior(sf_case *description, double T, const double *Y,
                               const double *greatest, sf_error *error);

/* The host's own value of `fuel`, `variance` or `transport`; a `mechanism` that it could supply;
 * the species that it writes as `fields`; the main injector's `distance PATCH` [m];
 * and the pressure [Pa], as `p` where outlets fix it and as `pMean` in the cells. An empty value is
 * no suggestion. */
sf_status sf_case_suggest(sf_case *description, const char *name, const char *value,
                          sf_error *error);

/* The user's choice of the patches through which the carrier gas enters. It may be empty. */
sf_status sf_case_choose_carrier(sf_case *description, size_t count, const char *const *patches,
                                 sf_error *error);

/* What a restart needs to keep its table. sf_case_memory lists names and values after
 * sf_case_infer, with NULL past the last; sf_case_remember takes them back before it. */
const char *sf_case_memory(const sf_case *description, size_t index, const char **value);
sf_status sf_case_remember(sf_case *description, const char *name, const char *value,
                           sf_error *error);

/* Completes the settings for a run from `start` to `end` [s]. What they hold already is kept. */
sf_status sf_case_infer(sf_case *description, double start, double end, sf_settings *settings,
                        sf_error *error);

/* The case's name of the fuel or of its greatest part, and the carrier's patches, with NULL past
 * the last. */
const char *sf_case_fuel(const sf_case *description);
const char *sf_case_carrier(const sf_case *description, size_t index);

/* The mass [kg] that each injector has given between two times [s]. */
void sf_case_observe_spray(sf_case *description, double from, double to, const double *mass);

/* Whether the step of this index is one for sf_case_check: every so often, and any that is written
 * or the last, but none twice. */
bool sf_case_due(sf_case *description, long step, bool written);

/* Compares the settings with what was observed since the last call, with the mean pressure `p`
 * [Pa], and with each species' `greatest` mass fraction. A gap that is closing, as while an inlet
 * ramps up, is borne with until the `last` call of the run. */
void sf_case_check(sf_case *description, const sf_settings *settings, const sf_table *table,
                   double p, const double *greatest, bool last);

/* All warnings so far, of which each is given once. NULL past the last. */
const char *sf_case_warning(const sf_case *description, size_t index);

/* After sf_case_infer: why the case would need `progress transported`, or NULL. */
const char *sf_case_advice(const sf_case *description);

#endif
