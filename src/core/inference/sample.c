/* The times in a run at which a host evaluates an inlet or an injector. */
#include "sprayflamelet.h"

#include <math.h>

/* A flow that starts below this part of where it ends is ramping up from nothing. */
static const double RAMP = 0.2;

size_t sf_case_inflow_times(double start, double end, sf_mass_flow mass_flow, void *context,
                            double times[SF_MOST_INFLOW_TIMES]) {
    double first = 0, last = 0;
    bool rising = true;
    for (size_t i = 0; i < SF_MOST_INFLOW_TIMES; ++i) {
        times[i] = start + ((double)i + 0.5) / SF_MOST_INFLOW_TIMES * (end - start);
        const double flow = rising ? mass_flow(context, times[i]) : 0;
        rising = rising && (i == 0 || flow > last);
        first = i ? first : flow;
        last = flow;
    }
    /* A run that ends during the ramp is the start of a longer one. */
    double time = times[SF_MOST_INFLOW_TIMES - 1];
    for (int doublings = 0; rising && first < RAMP * last && doublings < 20; ++doublings) {
        const double later = start + ldexp(end - start, doublings);
        const double flow = mass_flow(context, later);
        if (flow <= last) {
            times[0] = time;
            return 1;
        }
        time = later;
        last = flow;
    }
    return SF_MOST_INFLOW_TIMES;
}

/* The earliest x in (0, end] at which the integral of a profile reaches a value. */
static double reaching(sf_flow_profile profile, void *context, double end, double integral) {
    double start = 0;
    for (int i = 0; i < 100; ++i) {
        const double middle = 0.5 * (start + end);
        *(profile(context, middle, true) >= integral ? &end : &start) = middle;
    }
    return end;
}

sf_schedule sf_case_schedule(double duration, sf_flow_profile profile, void *context) {
    enum { SAMPLES = 1000 };
    sf_schedule own = {.integral = profile(context, duration, true)};
    own.first = reaching(profile, context, duration, 1e-12 * own.integral);
    own.last = reaching(profile, context, duration, (1 - 1e-12) * own.integral);
    const double step = (own.last - own.first) / SAMPLES;
    for (int i = 0; i < SAMPLES; ++i) {
        own.flowing += profile(context, own.first + (i + 0.5) * step, false) > 0 ? step : 0;
    }
    return own;
}

/* Bernoulli's, which the run will check. */
double sf_case_pushed_flux(double outside, double inside, double density) {
    return outside - inside > 1e-9 * inside ? sqrt(2 * (outside - inside) * density) : 0;
}
