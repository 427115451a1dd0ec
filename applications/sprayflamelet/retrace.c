/* A table holds no unstable flamelets, so its S-curve is solved again from its settings. */
#include "figures.h"

#include <math.h>
#include <string.h>

/* A table has its extinction from fewer points, so the two differ by a little. */
static const double AGREEMENT = 0.05;

/* A default is left to be one, since giving it may change others. */
static sf_status copy_settings(const sf_table *table, sf_settings *settings, sf_error *error) {
    char name[64], use[256];
    sf_status status = sf_settings_set(settings, "model", "twoWay", error);
    for (size_t i = 0;
         status == SF_OK && sf_setting_describe(i, SF_SETTING_NAME, name, sizeof name); ++i) {
        const char *value = sf_table_setting(table, name),
                   *usual = sf_settings_value(settings, name);
        sf_setting_describe(i, SF_SETTING_USE, use, sizeof use);
        const bool streams = strcmp(name, "loading") == 0 || strcmp(name, "fuelStream") == 0;
        if (value && serves(use, "twoWay", false) && !sf_settings_get(settings, name) &&
            (streams || !usual || strcmp(value, usual) != 0)) {
            status = sf_settings_set(settings, name, value, error);
        }
    }
    return status;
}

static sf_status solve(const sf_table *table, const char *path, const char *mechanism,
                       bool constant_lewis, sf_flamelet **curve, sf_error *error) {
    sf_settings *settings = NULL;
    sf_table *same = NULL;
    double low = 0;
    parse_number(sf_table_setting(table, "strainMin"), &low);
    sf_status status = sf_settings_create(&settings, error);
    if (status == SF_OK && mechanism) {
        status = sf_settings_set(settings, "mechanism", mechanism, error);
    }
    status = status == SF_OK ? copy_settings(table, settings, error) : status;
    /* This refuses another mechanism. */
    status = status == SF_OK ? sf_table_obtain(settings, path, SF_TABLE_NAMED, 0, NULL, NULL, NULL,
                                               &same, error)
                             : status;
    sf_table_destroy(same);
    if (status == SF_OK && constant_lewis && !sf_settings_get(settings, "diffusion") &&
        (!sf_settings_get(settings, "transport") ||
         strpbrk(sf_settings_get(settings, "transport"), "./"))) {
        status = sf_settings_set(settings, "diffusion", "constantLewis", error);
    }
    status = status == SF_OK ? sf_flamelet_s_curve(settings, low, 0, curve, error) : status;
    sf_settings_destroy(settings);
    return status;
}

/* The settings do not say whether Lewis numbers of 1 were given, or were only the default beside
 * mixture-averaged diffusion. The strain of extinction tells. */
sf_flamelet *retrace(const sf_table *table, const char *path, const char *mechanism,
                     sf_error *why) {
    double wanted = 0, found = 0;
    /* With a range of pressure, that is the strain at the highest. */
    const bool known = sf_table_result(table, "extinctionStrain", &wanted) &&
                       !sf_table_setting(table, "pressureRange");
    for (int attempt = sf_table_has_progress(table); attempt < 2; ++attempt) {
        sf_flamelet *curve = NULL;
        if (solve(table, path, mechanism, attempt, &curve, why) != SF_OK) {
            return NULL;
        }
        sf_flamelet_result(curve, "extinctionStrain", &found);
        if (!known || fabs(found - wanted) < AGREEMENT * wanted) {
            return curve;
        }
        sf_flamelet_destroy(curve);
    }
    snprintf(why->message, sizeof why->message,
             "its settings give an extinction at %.0f 1/s, where the table has %.0f", found,
             wanted);
    return NULL;
}
