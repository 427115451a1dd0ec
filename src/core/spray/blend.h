/* A liquid of several fuels, which mix ideally. Each part keeps its own vapour in a flamelet. For
 * the global reaction, a vapour is worth the mass of the whole blend that needs as much oxygen. */
#ifndef SF_SPRAY_BLEND_H
#define SF_SPRAY_BLEND_H

#include "gas/mixture.h"
#include "spray/liquid.h"

enum { SF_MOST_LIQUIDS = 8 };

typedef struct {
    sf_gas vapour;
    sf_liquid liquid;
    double fraction; /* of the mass that is injected */
    double worth, lewis;
    double yield[SF_MOST_SPECIES]; /* of the global reaction's gases, as in sf_mixture */
    double in_stream[2];           /* per kg of the fuel of the carrier, and of the oxidiser */
    size_t into, ambient; /* in a droplet: which vapour it becomes, and its place in the gas's Y */
} sf_liquid_part;

typedef struct {
    size_t count;
    sf_liquid_part part[SF_MOST_LIQUIDS];
    /* The gases of the global reaction, and from `first` on the parts' vapours. */
    sf_mixture gases;
    size_t first;
} sf_liquid_blend;

/* Whether a value of the setting fuel is a list such as n-heptane:0.7,ethanol:0.3. */
bool sf_fuel_is_list(const char *fuel);

/* The parts that are above 0, scaled to sum to 1. */
sf_status sf_fuel_list(const char *fuel, sf_list *list, sf_error *error);

/* As sf_liquid_value. A part may be dissolved in a liquid that is hotter than its own data reach.
 * Its density and its latent heat then stay at their last values. */
static inline double sf_part_value(const sf_liquid_part *part, int property, double T,
                                   double *slope) {
    if (property == SF_LOG_PRESSURE || T < part->liquid.T_max) {
        return sf_liquid_value(&part->liquid, property, T, slope);
    }
    if (slope) {
        *slope = 0;
    }
    return part->liquid.sample[SF_LIQUID_POINTS][property];
}

/* Of the liquid with these mass fractions. The enthalpy is on the scale of the gases'. */
double sf_liquid_blend_density(const sf_liquid_blend *blend, const double *fraction, double T);
double sf_liquid_blend_enthalpy(const sf_liquid_blend *blend, const double *fraction, double T);

/* The blend as it is injected, as one liquid. Its vapour pressure is that of the first bubble. */
sf_status sf_liquid_blend_mean(const sf_liquid_blend *blend, sf_liquid *mean, sf_error *error);

#endif
