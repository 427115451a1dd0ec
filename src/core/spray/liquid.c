#include "spray/liquid.h"

#include "base/error.h"

sf_status sf_liquid_sample(sf_liquid *liquid, double T_min, double T_critical,
                           sf_liquid_properties properties, void *context, sf_error *error) {
    if (!isfinite(T_min) || !isfinite(T_critical) || T_min < 10 || T_critical > 5000 ||
        SF_LIQUID_TOP * T_critical < T_min + 10) {
        return SF_REFUSE(error, "fuel",
                         "fuel: the liquid's data run from %g K to the critical point, %g K; "
                         "allowed is a range of more than 10 K, between 10 and 5000 K",
                         T_min, T_critical);
    }
    liquid->T_min = T_min;
    liquid->T_max = SF_LIQUID_TOP * T_critical;
    for (int i = 0; i < SF_LIQUID_POINTS; ++i) {
        const double T = sf_blend(T_min, liquid->T_max, (double)i / (SF_LIQUID_POINTS - 1));
        double *values = liquid->sample[i + 1];
        properties(context, T, values);
        for (int k = 0; k < SF_LIQUID_PROPERTIES; ++k) {
            if (!isfinite(values[k]) || values[k] <= 0 || values[k] > 1e12) {
                return SF_REFUSE(error, "fuel",
                                 "fuel: at %g K the liquid has vapour pressure %g, density %g and "
                                 "latent heat %g; all must be positive",
                                 T, values[0], values[1], values[2]);
            }
        }
        values[SF_LOG_PRESSURE] = log(values[SF_LOG_PRESSURE]);
    }
    double(*first)[SF_LIQUID_PROPERTIES] = liquid->sample;
    double(*last)[SF_LIQUID_PROPERTIES] = liquid->sample + SF_LIQUID_POINTS - 1;
    for (int k = 0; k < SF_LIQUID_PROPERTIES; ++k) {
        first[0][k] = 2 * first[1][k] - first[2][k];
        last[2][k] = 2 * last[1][k] - last[0][k];
    }
    return SF_OK;
}

double sf_liquid_boiling_point(const sf_liquid *liquid, double pressure) {
    double low = liquid->T_min, high = liquid->T_max;
    for (int i = 0; i < 50; ++i) {
        const double middle = 0.5 * (low + high);
        *(sf_liquid_value(liquid, SF_LOG_PRESSURE, middle, NULL) < log(pressure) ? &low : &high) =
            middle;
    }
    return high;
}
