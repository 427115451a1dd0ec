/* The balances of a run. docs/audit.md defines them. */
#ifndef SF_CLOSURE_AUDIT_H
#define SF_CLOSURE_AUDIT_H

#include "closure/model.h"

/* Mass, the elements in their order, and the energy with the fuels' heating value. */
enum { SF_MASS, SF_FIRST_ELEMENT, SF_ENERGY = SF_FIRST_ELEMENT + SF_ELEMENTS, SF_BALANCES };

typedef struct {
    char kind[SF_NAME_SIZE], name[256];
    double amount[SF_BALANCES]; /* of this rank, in kg and J */
    double rate[SF_BALANCES];   /* of all ranks in the last report, in kg/s and W */
} sf_account;

typedef struct sf_audit {
    double per_kg[SF_MOST_VARIABLES][SF_BALANCES]; /* of each carried species */
    bool open, reported; /* the second: nothing has flowed since the last report */
    size_t count;
    sf_account *account;
    double duration, held[SF_BALANCES]; /* of the accounts, and what the gas held when they began */
    double imbalance, disagreement; /* in that report: the greatest, and of the burnt fractions */
    char *json;
} sf_audit;

typedef struct {
    /* In kg/s and W. The imbalance is what appeared from nowhere, over all that there was. */
    double in[SF_BALANCES], out[SF_BALANCES], stored[SF_BALANCES], imbalance[SF_BALANCES];
    bool present[SF_BALANCES];
    double burnt, table_burnt; /* the fractions of the fuel in the domain */
    double duration;
} sf_balances;

/* Both are collective. The first needs the species, the density and the temperature as they are. */
sf_balances sf_audit_close(sf_model *model);
void sf_audit_warn(sf_model *model, const sf_balances *balances);

void sf_audit_free(sf_audit *audit);

extern const char *const sf_balance_name[SF_BALANCES];

#endif
