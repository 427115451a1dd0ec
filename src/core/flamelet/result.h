/* A solved flamelet: named profiles, named numbers and warnings. */
#ifndef SF_FLAMELET_RESULT_H
#define SF_FLAMELET_RESULT_H

#include "gas/mixture.h"

enum { SF_MOST_RESULTS = 32, SF_MOST_WARNINGS = 12, SF_WARNING_SIZE = 400 };

struct sf_flamelet {
    sf_arena arena;
    size_t points, profile_count, result_count, warning_count;
    struct {
        char name[SF_NAME_SIZE];
        const char *unit;
        double *values;
    } * profile;
    struct {
        const char *name, *unit;
        double value;
    } result[SF_MOST_RESULTS];
    char warning[SF_MOST_WARNINGS][SF_WARNING_SIZE];
    double *room;
    /* What the solver needs to start another flamelet from this one: so many numbers a point. */
    size_t seed_width;
    double *seed;
    double (
        *equivalent)[SF_MOST_SPECIES]; /* with finite rates: the equivalent gases of each point */
    sf_flamelet **member; /* of an S-curve: one for each point, the same on both sides of a turn */
};

/* Makes room for `profiles` profiles, so that adding them cannot fail. */
sf_status sf_result_create(size_t points, size_t profiles, sf_flamelet **flamelet, sf_error *error);

double *sf_result_add_profile(sf_flamelet *flamelet, const char *name, const char *unit);
/* A species whose name a quantity has, as the atom h of a mechanism in lower case, becomes Y_h. */
double *sf_result_add_species(sf_flamelet *flamelet, const char *name);
const double *sf_result_species(const sf_flamelet *flamelet, const char *name);
void sf_result_destroy_members(size_t count, sf_flamelet *const *members);

/* A profile's value where Z first reaches this, from the oxidiser's side, or else at the greatest
 * Z. */
double sf_result_at_Z(const sf_flamelet *flamelet, double Z, const double *profile);

void sf_result_add(sf_flamelet *flamelet, const char *name, const char *unit, double value);
void sf_result_warn(sf_flamelet *flamelet, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
