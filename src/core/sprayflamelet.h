/* sprayFlamelet: spray flamelets in the cumulative mixture fraction Z_C.
 *
 * The library never prints or exits and keeps no global state. An object that is passed as const
 * may be shared among threads. Units are SI, and compositions are mass fractions. Strings and
 * arrays that a function returns belong to the object they came from.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef SPRAYFLAMELET_H
#define SPRAYFLAMELET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* ---- Errors ---- */

typedef enum {
    SF_OK = 0,
    SF_BAD_INPUT = 1,
    SF_NOT_CONVERGED = 2,
    SF_NO_MEMORY = 3,
    SF_CANNOT_WRITE = 4
} sf_status;

/* Filled when a call fails. Every `error` argument may be NULL. */
typedef struct {
    char setting[64]; /* the setting at fault, or empty */
    char message[1984];
} sf_error;

const char *sf_version(void);

/* ---- Settings ---- */

typedef struct sf_settings sf_settings;

sf_status sf_settings_create(sf_settings **settings, sf_error *error);
void sf_settings_destroy(sf_settings *settings);

/* Checks and stores a value, given as the user would type it, in the unit that docs/settings.md
 * lists for `name`. A refused value changes nothing. */
sf_status sf_settings_set(sf_settings *settings, const char *name, const char *value,
                          sf_error *error);

/* Sets all that a settings file holds; docs/settings.md gives its form. A refused file changes
 * nothing. */
sf_status sf_settings_read(sf_settings *settings, const char *path, sf_error *error);

/* The value as it was set, or NULL. */
const char *sf_settings_get(const sf_settings *settings, const char *name);

/* The same, or else the default for a table. NULL if that is derived from other settings. */
const char *sf_settings_value(const sf_settings *settings, const char *name);

typedef enum {
    SF_SETTING_NAME = 0,
    SF_SETTING_UNIT = 1,
    SF_SETTING_DEFAULT = 2,
    SF_SETTING_ALLOWED = 3,
    SF_SETTING_HELP = 4,
    SF_SETTING_USE = 5 /* which models take it, for one flamelet and for a table */
} sf_setting_field;

/* Writes one part of the declaration of setting `index` into `text`, which has room for `size`
 * bytes. False past the last setting. */
bool sf_setting_describe(size_t index, sf_setting_field field, char *text, size_t size);

/* The one of `count` candidates that `word` is most likely a mistyping of, or NULL. */
const char *sf_suggest(const char *word, size_t count, const char *const *candidates);

/* Named columns, as solve and sweep write them or a spreadsheet saves them; see docs/files.md. The
 * cells come row by row: the headings, and then `rows` more, whose numbers are as C writes them. */
typedef struct sf_csv sf_csv;
sf_status sf_csv_read(const char *path, sf_csv **csv, sf_error *error);
const char *const *sf_csv_cells(const sf_csv *csv, size_t *rows, size_t *columns);
void sf_csv_destroy(sf_csv *csv);

/* ---- Substances ---- */

/* The built-in fuels: a name, and its vapour's species name. NULL past the last. */
const char *sf_fuel_name(size_t index);
const char *sf_fuel_species(size_t index);

/* Writes enthalpy with formation [J/kg], heat capacity [J/kg/K], viscosity [Pa s] and
 * conductivity [W/m/K] at temperature T [K]. */
typedef void (*sf_gas_properties)(void *context, double T, double values[4]);

/* Writes vapour pressure [Pa], density [kg/m3] and latent heat [J/kg] at temperature T [K]. */
typedef void (*sf_liquid_properties)(void *context, double T, double values[3]);

/* A host code passes its own properties, which then replace all the built-in ones. The functions
 * are sampled during the call, with `context`, and not kept. The molar mass is in kg/kmol. */
sf_status sf_settings_define_gas(sf_settings *settings, const char *species, double molar_mass,
                                 sf_gas_properties properties, void *context, sf_error *error);

/* The fuel's liquid, from T_min to T_critical [K]. `diffusivity` [m2/s] is its vapour's around a
 * droplet at 300 K and 101325 Pa, or 0 to take it from the fuel's Lewis number. */
sf_status sf_settings_define_liquid(sf_settings *settings, double T_min, double T_critical,
                                    double diffusivity, sf_liquid_properties properties,
                                    void *context, sf_error *error);

/* The text of a Chemkin file with its THERMO part, which replaces the file that the setting
 * `mechanism` names. */
sf_status sf_settings_define_mechanism(sf_settings *settings, const char *text, sf_error *error);

/* Sets `diameter`, and `spread` unless the sizes are all alike, to the Rosin-Rammler distribution
 * with the same Sauter and mass-mean diameters as `count` droplets of these diameters [m] and
 * masses, in any unit. */
sf_status sf_settings_fit_sizes(sf_settings *settings, size_t count, const double *diameter,
                                const double *mass, sf_error *error);

/* ---- Building a mechanism ---- */

/* Takes species, and then reactions; docs/mechanisms.md has an example and the limits. Names match
 * whatever their letter case. A refused call changes nothing. */
typedef struct sf_builder sf_builder;

sf_status sf_builder_create(sf_builder **builder, sf_error *error);
void sf_builder_destroy(sf_builder *builder);

/* Optional: the file and line that refusals of what follows will name. */
void sf_builder_locate(sf_builder *builder, const char *source, size_t line);

/* Needed only for an atomic weight [kg/kmol] that is not the standard one, for which 0 stands. */
sf_status sf_builder_add_element(sf_builder *builder, const char *symbol, double weight,
                                 sf_error *error);

/* The atoms set a species' mass. If it gets none, its name is read as a formula, which must have
 * `molar_mass` [kg/kmol]. Otherwise that may be 0. */
sf_status sf_builder_add_species(sf_builder *builder, const char *name, double molar_mass,
                                 sf_error *error);
sf_status sf_builder_add_atoms(sf_builder *builder, const char *species, const char *element,
                               double count, sf_error *error);

/* NASA polynomials of cp/R, h/R and s/R at 101325 Pa, below and above T_mid [K]. */
sf_status sf_builder_set_nasa7(sf_builder *builder, const char *species, double T_mid,
                               const double low[7], const double high[7], sf_error *error);

/* Instead, NASA's nine coefficients, also at 101325 Pa, for each of `count` ranges, up to 8. These
 * lie between count + 1 rising `limits` [K]. */
sf_status sf_builder_set_nasa9(sf_builder *builder, const char *species, size_t count,
                               const double *limits, const double *coefficients, sf_error *error);

/* For all species or none: the geometry (0 atom, 1 linear, 2 nonlinear), Lennard-Jones well depth
 * [K] and diameter [m], dipole moment [C m], polarisability [m3], and rotational relaxation
 * number at 298 K. */
sf_status sf_builder_set_transport(sf_builder *builder, const char *species, int geometry,
                                   double well_depth, double diameter, double dipole,
                                   double polarisability, double relaxation, sf_error *error);

/* For formats whose equations do not say these things themselves. */
enum {
    SF_REACTION_IRREVERSIBLE = 1, /* as with => */
    SF_REACTION_THREE_BODY = 2,   /* as with + M */
    SF_REACTION_FALLOFF = 4,      /* as with (+M) */
    SF_REACTION_BACKWARD = 8      /* the sides change places */
};

/* An equation such as "H + O2 (+M) <=> HO2 (+M)" or "CH4^0.2 + 2 O2^1.3 => CO2 + 2 H2O", in which ^
 * gives an order. `options` is a sum of the above. The calls below act on the latest reaction. */
sf_status sf_builder_add_reaction(sf_builder *builder, const char *equation, unsigned options,
                                  sf_error *error);

/* With fall-off, the forward rate is the high-pressure limit. Without a reverse rate, equilibrium
 * gives it. */
typedef enum { SF_RATE_FORWARD = 0, SF_RATE_REVERSE = 1, SF_RATE_LOW = 2 } sf_rate_kind;

/* `rate` is A [(m3/kmol)^(order - 1)/s], b and Ta [K] of A T^b exp(-Ta/T). */
sf_status sf_builder_set_rate(sf_builder *builder, sf_rate_kind kind, const double rate[3],
                              sf_error *error);

/* The forward rate at one pressure [Pa]. Rates at the same pressure add up. */
sf_status sf_builder_add_plog(sf_builder *builder, double pressure, const double rate[3],
                              sf_error *error);

/* The forward rate as a Chebyshev series of log10 k, in the unit of A. It has `rows` terms in 1/T
 * between the temperatures `T` [K], each a row of `columns` terms in log p between `p` [Pa]. */
sf_status sf_builder_set_chebyshev(sf_builder *builder, const double T[2], const double p[2],
                                   size_t rows, size_t columns, const double *coefficients,
                                   sf_error *error);

/* Makes a reaction with (+M) chemically activated: its rate falls from the low-pressure limit as
 * the pressure rises. */
sf_status sf_builder_mark_activated(sf_builder *builder, sf_error *error);

/* Troe takes a, T3 [K], T1 [K] and perhaps T2 [K], and SRI a, b [K], c [K] and perhaps d and e. */
typedef enum { SF_LINDEMANN = 0, SF_TROE = 1, SF_SRI = 2 } sf_broadening;
sf_status sf_builder_set_falloff(sf_builder *builder, sf_broadening form, size_t count,
                                 const double *parameters, sf_error *error);

/* By default each efficiency is 1, and each order the stoichiometric coefficient. */
sf_status sf_builder_set_efficiency(sf_builder *builder, const char *species, double efficiency,
                                    sf_error *error);
sf_status sf_builder_set_order(sf_builder *builder, bool reverse, const char *species, double order,
                               sf_error *error);

/* The efficiency of each species that is given none. */
sf_status sf_builder_set_default_efficiency(sf_builder *builder, double efficiency,
                                            sf_error *error);

/* Allows another reaction with the same equation. */
sf_status sf_builder_mark_duplicate(sf_builder *builder, sf_error *error);

/* Other units for the reactions that are added next: that of volume per amount in A [m3/kmol], of
 * pressure [Pa], and of Ta [K]. Each starts as 1. */
sf_status sf_builder_set_units(sf_builder *builder, double volume, double pressure,
                               double activation, sf_error *error);

/* Checks the whole mechanism, which then replaces the file that the setting `mechanism` names. On
 * success the builder belongs to the settings, and must be neither used nor destroyed. */
sf_status sf_settings_take_mechanism(sf_settings *settings, sf_builder *builder, sf_error *error);

/* ---- One flamelet ---- */

typedef struct sf_flamelet sf_flamelet;

sf_status sf_flamelet_solve(const sf_settings *settings, sf_flamelet **flamelet, sf_error *error);

/* Follows a flamelet with a mechanism in time: from cold mixing, or if `burning` is not 0, from the
 * steady flame of that strain [1/s]. A `duration` [s] of 0 lets it end when it has settled. The
 * result's profiles run along "time". It has the result "ignitionDelay" [s] if some point gets 400
 * K hotter than the hotter stream, or "extinctionTime" [s] if none stays so. */
sf_status sf_flamelet_ignite(const sf_settings *settings, double burning, double duration,
                             sf_flamelet **flamelet, sf_error *error);
void sf_flamelet_destroy(sf_flamelet *flamelet);

/* Profiles have a value for each point, from the spray's side to the oxidiser's. NULL for an
 * unknown name. */
size_t sf_flamelet_points(const sf_flamelet *flamelet);
const double *sf_flamelet_profile(const sf_flamelet *flamelet, const char *name);

/* Single numbers, such as "TFlame". False if this flamelet has no such result. */
bool sf_flamelet_result(const sf_flamelet *flamelet, const char *name, double *value);

/* These list what a flamelet holds, and give NULL past the last. Unless it is NULL, `unit` receives
 * that of the profile or result. */
const char *sf_flamelet_profile_name(const sf_flamelet *flamelet, size_t index, const char **unit);
const char *sf_flamelet_result_name(const sf_flamelet *flamelet, size_t index, const char **unit);
const char *sf_flamelet_warning(const sf_flamelet *flamelet, size_t index);

/* ---- The coordinate ----
 * Arrays hold `count` samples. eta, Z, Z_C and its normaliser Z_C^T (`Zc_total`) have no unit. */

/* Z_C and Z_C^T from samples of Z >= 0 on increasing eta. */
sf_status sf_coordinate_from_Z(size_t count, const double *eta, const double *Z, double *Zc,
                               double *Zc_total, sf_error *error);

/* The way back: eta and Z_C^T from samples of Z on increasing Z_C. A sample at Z_C = 0 or 1 lies
 * at infinity, and gets eta = -SF_ETA_LIMIT or +SF_ETA_LIMIT. */
#define SF_ETA_LIMIT 37.0
sf_status sf_coordinate_to_eta(size_t count, const double *Zc, const double *Z, double *eta,
                               double *Zc_total, sf_error *error);

/* chi [1/s] = 2 D (dZ_C/d eta)^2 |grad eta|^2, with the `diffusivity` D [m2/s]. `gradient` holds
 * `dimensions` (1 to 3) components of grad eta [1/m]: one vector if `constant`, else one for each
 * sample. */
sf_status sf_coordinate_chi(size_t count, const double *eta, const double *Z, double Zc_total,
                            const double *diffusivity, const double *gradient, size_t dimensions,
                            bool constant, double *chi, sf_error *error);

/* ---- Tables ---- */

typedef struct sf_table sf_table;

/* Called with the caller's `context` as flamelets are done, never from two threads at once. The
 * total grows when the axes are refined. */
typedef void (*sf_progress)(void *context, size_t done, size_t total);

/* `threads` = 0 uses OpenMP's default. `progress` may be NULL. */
sf_status sf_table_build(const sf_settings *settings, int threads, sf_progress progress,
                         void *context, sf_table **table, sf_error *error);
void sf_table_destroy(sf_table *table);

/* docs/table-format.md specifies the file. A failed write leaves an earlier file as it was. */
sf_status sf_table_read(const char *path, sf_table **table, sf_error *error);
sf_status sf_table_write(const sf_table *table, const char *path, sf_error *error);

/* Processes that obtain a table together. All of them call `merge` at once, and it must leave in
 * each word the bitwise OR of all their values, as MPI_Allreduce does with MPI_BOR. */
typedef struct {
    int rank, ranks;
    void (*merge)(void *context, uint64_t *words, size_t count);
    void *context;
} sf_communicator;
typedef sf_communicator sf_team; /* its name in release 1.0.0 */

typedef enum {
    SF_TABLE_NAMED = 0,  /* read the file; refuse it if it differs from any setting that is given */
    SF_TABLE_CACHED = 1, /* read it if it has just these settings; else build, and try to save */
    SF_TABLE_NEW = 2     /* build, and save */
} sf_table_source;

/* A table by way of its file. An interrupted build resumes from the folder `path`.partial.
 * `comm` may be NULL. All its ranks must make the same call, and get the same status and error.
 * Those on one machine then share one copy of the table. With several, `threads` = 0 means one. */
sf_status sf_table_obtain(const sf_settings *settings, const char *path, sf_table_source source,
                          int threads, const sf_communicator *comm, sf_progress progress,
                          void *context, sf_table **table, sf_error *error);

/* The value with which the table was built, or NULL if it had none. */
const char *sf_table_setting(const sf_table *table, const char *name);

/* Single numbers, such as "interpolationError"; docs/table.md lists them and their units. False for
 * an unknown name. */
bool sf_table_result(const sf_table *table, const char *name, double *value);

/* Variable 0 is "T" [K], and the others are species' mass fractions. A table with finite rates ends
 * with two more, "fuelLeft" and "oxygenLeft", from which its sources follow. NULL past the last. */
size_t sf_table_variables(const sf_table *table);
const char *sf_table_variable_name(const sf_table *table, size_t index);
const char *sf_table_variable_unit(const sf_table *table, size_t index);
/* The variable of this name, which for a species may be any of its names, or else "fuel".
 * sf_table_variables(table) if there is none, or if several isomers fit. */
size_t sf_table_variable_index(const sf_table *table, const char *name);
const char *sf_table_warning(const sf_table *table, size_t index);

/* The axes, with NULL past the last. One that the table does not resolve has 1 node. Every table
 * begins with the four of sf_axis, and has no more than SF_MOST_AXES. */
enum { SF_MOST_AXES = 8 };
size_t sf_table_axes(const sf_table *table);
const char *sf_table_axis_name(const sf_table *table, size_t index);
const char *sf_table_axis_unit(const sf_table *table, size_t index);
size_t sf_table_axis_nodes(const sf_table *table, size_t index);

typedef enum {
    SF_AXIS_ZC = 0,             /* Z_C [-] */
    SF_AXIS_VARIANCE = 1,       /* of s = sqrt(1 - Z_C) [-] */
    SF_AXIS_CHI = 2,            /* the dissipation rate of Z_C [1/s] */
    SF_AXIS_Z = 3,              /* the mixture fraction [-] */
    SF_AXIS_PROGRESS = 4,       /* the progress [kg/kg], if sf_table_has_progress */
    SF_AXIS_LOADING = SF_AXIS_Z /* its name in release 1.0.0 */
} sf_axis;

/* Whether the table was built with `progress transported`. After "oxygenLeft" it then has the
 * variables "fuelBurnt", and "progressTime", which is the time [s] to the next node of progress. */
bool sf_table_has_progress(const sf_table *table);

/* Writes what a node stands for on each axis, and its variables unless `values` is NULL, each in
 * its unit. Nodes are numbered with the last axis varying fastest. False past the last. */
bool sf_table_at_node(const sf_table *table, size_t node, double *inputs, double *values);

/* Bits that say why a cell's state is not that of a tabulated flamelet. */
enum {
    SF_OUTSIDE_CHI_LOW = 1,
    SF_OUTSIDE_CHI_HIGH = 2,
    SF_OUTSIDE_Z_LOW = 4,
    SF_OUTSIDE_Z_HIGH = 8,
    SF_OUTSIDE_ZC = 16,
    SF_OUTSIDE_VARIANCE = 32,
    SF_OUTSIDE_OTHER = 64,                     /* on an axis after the first four */
    SF_OUTSIDE_LOADING_LOW = SF_OUTSIDE_Z_LOW, /* their names in release 1.0.0 */
    SF_OUTSIDE_LOADING_HIGH = SF_OUTSIDE_Z_HIGH
};

/* Lines for a log, in `size` bytes. The summary gives a table's axes, errors and warnings. The
 * coverage says how many cells lie outside it, and which setting would mend that; cells[p] is the
 * number whose bits are p. */
enum { SF_OUTSIDE_PATTERNS = 256 };
void sf_table_summary(const sf_table *table, char *text, size_t size);
void sf_table_coverage(const sf_table *table, const double cells[SF_OUTSIDE_PATTERNS], char *text,
                       size_t size);

/* Looks up `count` cells. inputs[a][cell] is a cell's value on axis a, in that axis's unit. If
 * inputs[a] is NULL the axis takes its default: no variance, and the Z of the nominal loading.
 * values[v][cell] receives variable v, unless values[v] is NULL. outside[cell] receives the bits
 * above, unless `outside` is NULL. */
sf_status sf_table_interpolate(const sf_table *table, size_t count, const double *const *inputs,
                               double *const *values, unsigned char *outside, sf_error *error);

/* sf_table_axis_nodes, sf_table_at_node and sf_table_interpolate for the first four axes. Any
 * others take their defaults. `controls` is in the order and the units of sf_axis. */
size_t sf_table_axis_size(const sf_table *table, sf_axis axis);
bool sf_table_node(const sf_table *table, size_t node, double controls[4], double *values);
sf_status sf_table_lookup(const sf_table *table, size_t count, const double *Zc, const double *chi,
                          const double *variance, const double *Z, double *const *values,
                          unsigned char *outside, sf_error *error);

/* ---- Settings from a CFD case ----
 * A host describes its case, and the library infers what the settings leave out. As the run goes,
 * the host reports what really enters, and the library warns where that differs. Each array Y
 * holds one mass fraction for each of the case's species. docs/own-case.md gives the rules. */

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

/* Chooses the times [s] at which to describe a patch in a run from `start` to `end`, and returns
 * their number. `mass_flow` gives the patch's inflow [kg/s] at any time. */
enum { SF_MOST_INFLOW_TIMES = 9 };
typedef double (*sf_mass_flow)(void *context, double time);
size_t sf_case_inflow_times(double start, double end, sf_mass_flow mass_flow, void *context,
                            double times[SF_MOST_INFLOW_TIMES]);

/* An injector that works from `start` to `end` [s], on a `patch` or else with NULL. It gives
 * `mass_flow` [kg/s] plus `loading` times the gas flow of its patch; both are 0 for a single puff.
 * Y holds the parts of its droplets that can reach the gas, and T [K] is their temperature. The
 * `droplets` of its sample have these diameters [m], and masses in any unit. */
sf_status sf_case_add_injector(sf_case *description, const char *patch, double start, double end,
                               double mass_flow, double loading, double T, const double *Y,
                               size_t droplets, const double *diameter, const double *mass,
                               sf_error *error);

/* The gas in the domain: T [K] and Y where it is richest in oxygen, and each species' greatest
 * mass fraction anywhere. */
sf_status sf_case_set_interior(sf_case *description, double T, const double *Y,
                               const double *greatest, sf_error *error);

/* The host's own value of `fuel`, `variance` or `transport`; a `mechanism` that it could supply;
 * and the pressure [Pa], as `p` where outlets fix it and as `pMean` in the cells. */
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

/* The case's name of the fuel, and the carrier's patches, with NULL past the last. */
const char *sf_case_fuel(const sf_case *description);
const char *sf_case_carrier(const sf_case *description, size_t index);

/* The mass [kg] that each injector has given between two times [s]. */
void sf_case_observe_spray(sf_case *description, double from, double to, const double *mass);

/* Compares the settings with what was observed since the last call, with the mean pressure `p`
 * [Pa], and with each species' `greatest` mass fraction. A gap that is closing, as while an inlet
 * ramps up, is borne with until the `last` call of the run. */
void sf_case_check(sf_case *description, const sf_settings *settings, const sf_table *table,
                   double p, const double *greatest, bool last);

/* All warnings so far, of which each is given once. NULL past the last. */
const char *sf_case_warning(const sf_case *description, size_t index);

/* After sf_case_infer: why the case would need `progress transported`, or NULL. */
const char *sf_case_advice(const sf_case *description);

/* ---- Cells of a CFD code ----
 * Arrays hold `count` cells. Z, Z_C, s, its variance and the model constants Cv and Cchi have no
 * unit. Y[v][cell] is the mass fraction of the table's variable v; entry 0 is not used. With finite
 * rates the code must carry the fuel, O2, their main products and the inert gases; Y[v] is NULL for
 * any other variable that it does not carry. */

/* The mixture fraction Z of each cell. */
void sf_cells_mixture_fraction(const sf_table *table, size_t count, const double *const *Y,
                               double *Z);

/* s = sqrt(1 - Z_C) from the composition. It is exact for a table without a loading axis. For a
 * spray it serves where the transported s is not known: on inlets, and in a field to start from. */
void sf_cells_estimate_s(const sf_table *table, size_t count, const double *const *Y, double *s);

/* The weight w = Z/s in the transport equation  rho Ds/Dt = w div(rho D grad(s)/w). */
void sf_cells_weight(size_t count, const double *Z, const double *s, double *weight);

/* The rate [1/s] at which the variance of s decays. Diffusivities are in m2/s, and `width` [m] is
 * the filter's. A model without a turbulent `energy` [m2/s2] passes NULL, and the mean `strain`
 * rate [1/s]. */
void sf_cells_frequency_les(size_t count, double Cv, const double *diffusivity,
                            const double *eddy_diffusivity, const double *width, double *frequency);
void sf_cells_frequency_ras(size_t count, double Cchi, const double *eddy_diffusivity,
                            const double *energy, const double *strain, double *frequency);

/* The variance at which production and decay balance. `gradient_squared` is |grad s|^2 [1/m2]; the
 * others are as above. */
void sf_cells_algebraic_variance(size_t count, const double *gradient_squared,
                                 const double *eddy_diffusivity, const double *frequency,
                                 double *variance);

/* Z_C, and chi [1/s] with its resolved and subgrid parts, from inputs as above. Bounds the variance
 * to what s allows. `variance` and `frequency` are NULL where there is no subgrid model. */
void sf_cells_controls(size_t count, const double *s, const double *gradient_squared,
                       const double *diffusivity, const double *frequency, double *variance,
                       double *Zc, double *chi);

/* Burns compositions Y towards the looked-up `target`, along the reaction's direction, never below
 * zero, and no further than changes the temperature T [K] by a fifth. change[v][cell] is the change
 * of mass fraction, and heat[cell] its heat [J/kg]. change[v] may be NULL, or the same array as
 * Y[v] or target[v]. With `follow`, the heat also takes T to target[0] within a few steps. With
 * finite rates, `target` must hold the last two variables, and all that Y does. */
void sf_cells_react(const sf_table *table, size_t count, const double *const *Y, const double *T,
                    bool follow, const double *const *target, double *const *change, double *heat);

/* What came before a steady iteration: anything else, a converged run of an earlier process, or the
 * last call with the same `memory`. */
typedef enum { SF_STEADY_FRESH, SF_STEADY_RESUMED, SF_STEADY_RUNNING } sf_steady_history;

/* The same for one iteration of a steady solver, which has no time step. With a rate k [kg/m3/s]
 * that is well above the cell's exchange with its neighbours, the heat release [W/m3] is k heat,
 * and the source of variable v is  k (change[v] - slope[v] (Y_new - Y[v])),  implicit in Y_new; the
 * slope has no unit. memory[v] is room for every variable, which the caller keeps between calls.
 * All of `target` is needed, and change[v] and slope[v] wherever Y[v] is given. change[v] may be
 * the same array as target[v]. */
void sf_cells_react_steady(const sf_table *table, size_t count, const double *const *Y,
                           const double *T, const double *const *target, sf_steady_history history,
                           double *const *memory, double *const *change, double *const *slope,
                           double *heat);

/* ---- Progress ----
 * For a table that has it. `inputs` are those of sf_table_interpolate, and must be finite. The
 * progress [kg/kg] is transported as a species is, and is 0 in fresh gas and in vapour. */

/* The progress that a cell's composition Y implies, for inlets and for a field to start from. It
 * does not read inputs[SF_AXIS_PROGRESS]. */
void sf_cells_estimate_progress(const sf_table *table, size_t count, const double *const *inputs,
                                const double *const *Y, double *progress);

/* The progress after each cell has reacted for its own `step` [s], however long. If `step` is NULL,
 * the cells are lit, and get at least that of burnt gas. */
void sf_cells_advance(const sf_table *table, size_t count, const double *const *inputs,
                      const double *step, double *progress);

/* Between the look-up and sf_cells_react: rewrites "fuelLeft" and "oxygenLeft" in `target`, so that
 * each cell of composition Y burns the table's fraction of what it could. Fresh gas then stays so,
 * even where its composition is not the table's. `target` must hold "fuelBurnt" too. */
void sf_cells_fit_target(const sf_table *table, size_t count, const double *const *Y,
                         double *const *target);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
