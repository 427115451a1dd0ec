/* When two values of a setting describe different flames. */
#ifndef SF_INFERENCE_WATCH_H
#define SF_INFERENCE_WATCH_H

#include "inference/case.h"

#define SF_TOLERATED_KELVINS 15.0

/* How far apart they are, in units of what is tolerated. */
double sf_setting_gap(const sf_case *description, const char *name, const char *one,
                      const char *other);

/* The mass fraction of a species in a list such as O2:0.233,N2:0.767. */
double sf_listed_fraction(const sf_case *description, const char *text, size_t species);

#endif
