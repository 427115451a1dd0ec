/* The settings of one use, parsed once. All the layers above read these, and no text. */
#ifndef SF_SETTINGS_INPUT_H
#define SF_SETTINGS_INPUT_H

#include "settings/settings.h"

/* The choices, in the order of their words in list.inc. SF_NO_CHOICE is a file's path, or nothing.
 */
enum { SF_NO_CHOICE = -1 };
enum { SF_MODEL_POTENTIAL_FLOW, SF_MODEL_TWO_WAY };
enum { SF_SPACE_ZC, SF_SPACE_X };
enum { SF_SCHEME_SECOND_ORDER, SF_SCHEME_UPWIND, SF_SCHEME_SHOOTING };
enum { SF_GEOMETRY_AXISYMMETRIC, SF_GEOMETRY_PLANAR };
enum {
    SF_DIFFUSION_CONSTANT_LEWIS,
    SF_DIFFUSION_UNITY_LEWIS,
    SF_DIFFUSION_UNITY_SCHMIDT,
    SF_DIFFUSION_MIXTURE_AVERAGED
};
enum { SF_TARGET_STRAIN, SF_TARGET_EXTINCTION };
enum { SF_VARIANCE_NONE, SF_VARIANCE_ALGEBRAIC, SF_VARIANCE_TRANSPORTED };
enum { SF_PROGRESS_NONE, SF_PROGRESS_TRANSPORTED };
enum { SF_CONSTANT_PRESSURE, SF_CONSTANT_VOLUME };
enum { SF_FUEL_GAS, SF_FUEL_LIQUID };
enum { SF_OFF, SF_ON };

/* The type of each kind of setting. One without a value or a default is 0, empty or NULL. */
typedef double sf_type_REAL, sf_type_BYTES;
typedef size_t sf_type_INTEGER;
typedef int sf_type_CHOICE, sf_type_CHOICE_OR_FILE;
typedef const char *sf_type_TEXT;
typedef sf_list sf_type_COMPOSITION, sf_type_NUMBERS;

/* A setting as it was written, for messages and for a table's header. */
typedef struct {
    const char *name, *text; /* the value, else the declared default, else NULL */
    bool given;
} sf_entry;

typedef struct sf_library sf_library;

typedef struct {
    const sf_settings *settings; /* for what a host has defined */
    const sf_library *library;   /* what `flamelets` names, once it is read */
    unsigned use;
#define SF_SETTING(name, unit, kind, ...) sf_type_##kind name;
#include "settings/list.inc"
#undef SF_SETTING
    union {
        struct {
#define SF_SETTING(name, ...) sf_entry name;
#include "settings/list.inc"
#undef SF_SETTING
        } entry;
        sf_entry entries[SF_MOST_SETTINGS]; /* in the order of their declarations */
    };
} sf_input;

#define SF_GIVEN(input, name) ((input)->entry.name.given)

/* The value, else the declared default, else `derived`. */
#define SF_VALUE_OR(input, name, derived) ((input)->entry.name.text ? (input)->name : (derived))

/* Parses the settings for one flamelet, or for a table. The input points into them. */
void sf_input_parse(const sf_settings *settings, bool table, sf_input *input);

/* The same, but refuses a setting that the chosen model would ignore. */
sf_status sf_input_open(const sf_settings *settings, bool table, sf_input *input, sf_error *error);

/* Whether a value of the setting transport is a file's path. */
bool sf_is_transport_file(const char *value);

sf_mechanism_source sf_input_mechanism(const sf_input *input);

/* How species diffuse, by either of the two settings. SF_NO_CHOICE if neither says. */
int sf_input_diffusion(const sf_input *input);

#endif
