/* A part of sprayflamelet.h, which is the header to include. */
#ifndef SPRAYFLAMELET_SETTINGS_H
#define SPRAYFLAMELET_SETTINGS_H

/* ---- Errors ---- */

typedef enum {
    SF_OK = 0,
    SF_BAD_INPUT = 1,
    SF_NOT_CONVERGED = 2,
    SF_NO_MEMORY = 3,
    SF_CANNOT_WRITE = 4,
    SF_INTERRUPTED = 5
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

/* May be called from another thread, or a signal handler. Work that uses these settings then ends
 * with SF_INTERRUPTED, and so does any later work with them. */
void sf_settings_interrupt(sf_settings *settings);

/* Checks and stores a value, given as the user would type it, in the unit that
 * docs/reference/settings.md lists for `name`. A refused value changes nothing. */
sf_status sf_settings_set(sf_settings *settings, const char *name, const char *value,
                          sf_error *error);

/* Sets all that a settings file holds; docs/reference/settings.md gives its form. A refused file
 * changes nothing. */
sf_status sf_settings_read(sf_settings *settings, const char *path, sf_error *error);

/* Sets an entry of a case's dictionary. A path that leads nowhere is also sought in the case's
 * `folder`, and the entries that are the plugin's own are passed over. */
sf_status sf_settings_set_entry(sf_settings *settings, const char *folder, const char *name,
                                const char *value, sf_error *error);

/* The reverse, for each setting that is set: writes its entry into `text`, which has room for
 * `size` bytes, and returns its name. NULL past the last. */
const char *sf_settings_entry(const sf_settings *settings, size_t index, char *text, size_t size);

/* The value as it was set, or NULL. A list of fuels in which one is the whole gives that name. */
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

/* Named columns, as solve and sweep write them or a spreadsheet saves them; see
 * docs/reference/settings.md. The cells come row by row: the headings, and then `rows` more, whose
 * numbers are as C writes them. */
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

/* The same for the liquid of one species. A fuel that is a list needs one for each of its parts. */
sf_status sf_settings_define_liquid_of(sf_settings *settings, const char *species, double T_min,
                                       double T_critical, double diffusivity,
                                       sf_liquid_properties properties, void *context,
                                       sf_error *error);

/* The text of a Chemkin file with its THERMO part, which replaces the file that the setting
 * `mechanism` names. */
sf_status sf_settings_define_mechanism(sf_settings *settings, const char *text, sf_error *error);

/* Sets `diameter`, and `spread` unless the sizes are all alike, to the Rosin-Rammler distribution
 * with the same Sauter and mass-mean diameters as `count` droplets of these diameters [m] and
 * masses, in any unit. */
sf_status sf_settings_fit_sizes(sf_settings *settings, size_t count, const double *diameter,
                                const double *mass, sf_error *error);

#endif
