/* The balances of a run. docs/how-to/audit.md defines them. */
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

typedef struct {
    /* In kg/s and W. The imbalance is what appeared from nowhere, over all that there was. */
    double in[SF_BALANCES], out[SF_BALANCES], stored[SF_BALANCES], imbalance[SF_BALANCES];
    bool present[SF_BALANCES];
    double burnt, table_burnt; /* the fractions of the fuel in the domain */
    double duration;
} sf_balances;

/* How far something missed in the last report, and whether that still awaits its warning. */
typedef struct {
    double size;
    bool closing, unsaid;
} sf_gap;

typedef struct sf_audit {
    double per_kg[SF_MOST_VARIABLES][SF_BALANCES]; /* of each carried species */
    bool open, reported; /* the second: nothing has flowed since the last report */
    size_t count;
    sf_account *account;
    double duration, held[SF_BALANCES]; /* of the accounts, and what the gas held when they began */
    sf_balances last;
    sf_gap imbalance, disagreement; /* the greatest, and that of the burnt fractions */
    char *json;
} sf_audit;

/* A step enters the means with the weight `duration`, after they are multiplied by `kept`. */
sf_status sf_audit_weigh(const sf_model *model, double *duration, double *kept, sf_error *error);

/* Collective. It needs the species, the density and the temperature as they are. */
sf_balances sf_audit_close(sf_model *model);

/* Of those balances. An iteration that is still closing a gap gets no warning but at the `last`. */
void sf_audit_warn(sf_model *model, bool last);

void sf_audit_free(sf_audit *audit);

extern const char *const sf_balance_name[SF_BALANCES];

#endif
