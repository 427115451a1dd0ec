#include "closure/audit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const sf_balance_name[] = {"mass", "C", "H", "O", "N", "energy"};

/* What an engineer's efficiency or emission index can bear. */
static const double MOST_IMBALANCE = 0.005, MOST_DISAGREEMENT = 0.1;

/* An element of which the gas holds less than this fraction has no balance to speak of. */
static const double TRACE = 1e-6;

/* Without time steps, the flows are means with a memory of so many iterations. Clouds are traced
 * anew every 10 or so, and the outflow of a single iteration answers their noise. A short run
 * remembers only this part of its iterations, and so forgets its start. */
static const double MEMORY = 20, RECENT = 1.0 / 30;

void sf_audit_free(sf_audit *audit) {
    free(audit->account);
    free(audit->json);
}

static void add_elements(const sf_gas *gas, double mass, double *amount) {
    double molar_mass = 1e-100;
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        molar_mass += gas->atoms[e] * sf_atomic_mass[e];
    }
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        amount[SF_FIRST_ELEMENT + e] += mass * gas->atoms[e] * sf_atomic_mass[e] / molar_mass;
    }
}

static void weigh_species(const sf_composition *of, sf_audit *audit) {
    memset(audit->per_kg, 0, sizeof audit->per_kg);
    for (size_t g = SF_O2; g < of->gases; ++g) {
        add_elements(of->mixture->gas + g, 1, audit->per_kg[1 + g]);
    }
    for (size_t j = 0; j < of->count; ++j) {
        double *amount = audit->per_kg[of->part[j].variable];
        for (size_t g = SF_O2; g < of->gases; ++g) {
            add_elements(of->mixture->gas + g, of->part[j].yield[g], amount);
        }
        amount[SF_ENERGY] = of->part[j].heat;
    }
}

static void add_species(const sf_model *model, size_t v, double mass, double *amount) {
    for (size_t b = SF_FIRST_ELEMENT; b < SF_BALANCES; ++b) {
        amount[b] += mass * model->audit->per_kg[v][b];
    }
}

/* What the gas of all ranks holds. Leaves the cells' masses in the first scratch array. */
static void take_stock(sf_model *model, double *held) {
    const sf_arrays *at = &model->at;
    double *mass = sf_get(model, SF_GET_VOLUME, 0, at->scratch[0]);
    const double *energy = sf_get(model, SF_GET_ENERGY, 0, at->scratch[1]);
    memset(held, 0, SF_BALANCES * sizeof *held);
    for (size_t i = 0; i < at->cells; ++i) {
        mass[i] *= at->density[i];
        held[SF_MASS] += mass[i];
        held[SF_ENERGY] += mass[i] * energy[i];
    }
    for (size_t v = 1; v < model->table->grid.variables; ++v) {
        double sum = 0;
        for (size_t i = 0; model->carried[v] && i < at->cells; ++i) {
            sum += mass[i] * at->Y[v][i];
        }
        add_species(model, v, sum, held);
    }
    sf_reduce(model, SF_SUM, held, SF_BALANCES);
}

sf_status sf_model_open_audit(sf_model *model, sf_error *error) {
    SF_TRY(sf_model_fit_arrays(model, error));
    sf_audit *audit = model->audit;
    weigh_species(&model->composition, audit);
    sf_get(model, SF_GET_DENSITY, 0, model->at.density);
    sf_get_species(model, SF_GET_SPECIES, model->at.Y);
    take_stock(model, audit->held);
    audit->open = audit->reported = true, audit->count = 0, audit->duration = 0;
    audit->imbalance = audit->disagreement = (sf_gap){HUGE_VAL, false, false};
    return SF_OK;
}

static sf_account *find_account(sf_audit *audit, const sf_flow *flow, size_t guess) {
    for (size_t tried = 0; tried < audit->count; ++tried) {
        sf_account *own = audit->account + (guess + tried) % audit->count;
        if (strncmp(own->name, flow->name, sizeof own->name - 1) == 0 &&
            strncmp(own->kind, flow->kind, sizeof own->kind - 1) == 0) {
            return own;
        }
    }
    sf_account *all = realloc(audit->account, (audit->count + 1) * sizeof *all);
    if (!all) {
        return NULL;
    }
    audit->account = all;
    sf_account *added = memset(all + audit->count++, 0, sizeof *added);
    snprintf(added->kind, sizeof added->kind, "%s", flow->kind);
    snprintf(added->name, sizeof added->name, "%s", flow->name);
    return added;
}

sf_status sf_audit_weigh(const sf_model *model, double *duration, double *kept, sf_error *error) {
    if (!model->audit->open) {
        return SF_REFUSE(error, "", "sf_model_account is allowed only after sf_model_open_audit");
    }
    const bool in_time = model->host.stepping == SF_TIME_STEPS;
    *duration = in_time ? *duration : 1;
    *kept = !in_time ? 1 - 1 / sf_clip(RECENT * (double)model->step.index, 1, MEMORY)
            : model->audit->reported ? 0
                                     : 1;
    return isfinite(*duration) && *duration > 0
               ? SF_OK
               : SF_REFUSE(error, "", "a step's duration is %g; allowed: above 0", *duration);
}

sf_status sf_model_account(sf_model *model, const sf_flow *flows, size_t count, double duration,
                           sf_error *error) {
    sf_audit *audit = model->audit;
    double kept = 0;
    SF_TRY(sf_audit_weigh(model, &duration, &kept, error));
    for (size_t k = 0; k < audit->count * SF_BALANCES; ++k) {
        audit->account[k / SF_BALANCES].amount[k % SF_BALANCES] *= kept;
    }
    audit->duration = kept * audit->duration + duration;
    audit->reported = false;
    for (size_t k = 0; k < count; ++k) {
        sf_account *own = find_account(audit, flows + k, k);
        if (!own) {
            return SF_OUT_OF_MEMORY(error);
        }
        own->amount[SF_MASS] += duration * flows[k].mass;
        own->amount[SF_ENERGY] += duration * flows[k].energy;
        for (size_t v = 1; flows[k].species && v < model->table->grid.variables; ++v) {
            add_species(model, v, model->carried[v] ? duration * flows[k].species[v] : 0,
                        own->amount);
        }
    }
    return SF_OK;
}

/* Of the fuel that has met enough oxygen to burn. */
static void compare_burnt(sf_model *model, const double *mass, double all, sf_balances *result) {
    const sf_composition *of = &model->composition;
    double sums[3] = {0, 0, 0};
    for (size_t i = 0; i < model->at.cells; ++i) {
        sf_cell cell;
        sf_cell_read(of, sf_const(model->at.Y), i, &cell);
        const double burnt = sf_composition_burnt(of, cell.gas),
                     fuel = burnt + sf_max(sf_mixture_unburnt(of->mixture, cell.gas), 0);
        sums[0] += mass[i] * fuel;
        sums[1] += mass[i] * burnt;
        sums[2] += mass[i] * (model->step.reacting ? sf_max(fuel - model->at.left[i], 0) : burnt);
    }
    sf_reduce(model, SF_SUM, sums, 3);
    result->burnt = sums[1] / (sums[0] + TRACE * all + 1e-100);
    result->table_burnt = sums[2] / (sums[0] + TRACE * all + 1e-100);
}

static size_t worst_of(const sf_balances *balances) {
    size_t worst = 0;
    for (size_t b = 0; b < SF_BALANCES; ++b) {
        worst = fabs(balances->imbalance[b]) > fabs(balances->imbalance[worst]) ? b : worst;
    }
    return worst;
}

static void note(double size, double most, bool in_time, sf_gap *gap) {
    *gap = (sf_gap){size, !in_time && size<gap->size, size> most};
}

sf_balances sf_audit_close(sf_model *model) {
    sf_audit *audit = model->audit;
    const bool in_time = model->host.stepping == SF_TIME_STEPS;
    sf_balances result = {.duration = in_time ? audit->duration : 0};
    double held[SF_BALANCES], scale[SF_BALANCES];
    take_stock(model, held);
    compare_burnt(model, model->at.scratch[0], held[SF_MASS], &result);
    for (size_t k = 0; k < audit->count; ++k) {
        double *rate = memcpy(audit->account[k].rate, audit->account[k].amount, sizeof held);
        sf_reduce(model, SF_SUM, rate, SF_BALANCES);
        for (size_t b = 0; b < SF_BALANCES; ++b) {
            rate[b] /= audit->duration;
            *(rate[b] > 0 ? result.in + b : result.out + b) += fabs(rate[b]);
        }
    }
    /* A sensible enthalpy is near 0 at room temperature, so that of the oxidiser from 0 K counts.
     */
    const sf_stream *oxidiser = &model->table->origin.streams.oxidiser;
    const double warmth =
        oxidiser->T * sf_composition_capacity(&model->composition, oxidiser->Y, oxidiser->T);
    for (size_t b = 0; b < SF_BALANCES; ++b) {
        result.stored[b] = in_time ? (held[b] - audit->held[b]) / audit->duration : 0;
        scale[b] = sf_max(result.in[b] + (in_time ? fabs(audit->held[b]) / audit->duration : 0),
                          result.out[b] + (in_time ? fabs(held[b]) / audit->duration : 0));
        scale[b] = b == SF_ENERGY ? sf_max(scale[b], warmth * scale[SF_MASS]) : scale[b];
        result.present[b] = scale[b] > TRACE * scale[SF_MASS];
        result.imbalance[b] =
            result.present[b] ? (result.out[b] + result.stored[b] - result.in[b]) / scale[b] : 0;
        audit->held[b] = held[b];
    }
    note(fabs(result.imbalance[worst_of(&result)]), MOST_IMBALANCE, in_time, &audit->imbalance);
    note(fabs(result.burnt - result.table_burnt), MOST_DISAGREEMENT, in_time, &audit->disagreement);
    audit->reported = true;
    return audit->last = result;
}

static const char *cause(const sf_model *model, const sf_balances *balances, size_t worst) {
    const bool in_time = model->host.stepping == SF_TIME_STEPS;
    bool only_energy = true;
    for (size_t b = 0; b < SF_ENERGY; ++b) {
        only_energy &= fabs(balances->imbalance[b]) <= MOST_IMBALANCE;
    }
    if (fabs(balances->imbalance[SF_MASS]) > 0.3 * fabs(balances->imbalance[worst])) {
        return in_time ? "The flow does not conserve mass: the step is too long for the pressure's "
                         "correctors, or a limit on pressure or density acts"
                       : "The flow does not conserve mass: it has not converged, or a limit on "
                         "pressure or density acts";
    }
    if (in_time && sf_min(model->step.species_relaxation, model->step.energy_relaxation) < 1) {
        return "The last corrector of a time step is under-relaxed, which does not conserve";
    }
    if (only_energy && model->follow_table) {
        return "'temperature table' sets the temperature, and does not conserve energy";
    }
    if (only_energy) {
        return in_time ? "The elements close, so a limit or a constraint on temperature acts, or "
                         "the step is too long for the outer correctors"
                       : "The elements close, so the energy has not converged, or a limit or a "
                         "constraint on temperature acts";
    }
    if (in_time && model->corrector == 0) {
        return "Mass closes. With one outer corrector the density changes after the species are "
               "solved, so shorten the step. More correctors help only if they converge. If it "
               "stays, look for an "
               "unbounded convection scheme, or a 'bounded' one beside parcels";
    }
    return in_time ? "Mass closes, so the outer correctors have not converged, or species are lost "
                     "by an unbounded convection scheme, a loose tolerance, or a 'bounded' scheme "
                     "beside parcels"
                   : "Mass closes, so the species have not converged, or they are lost by an "
                     "unbounded convection scheme, or by a 'bounded' one beside parcels";
}

static bool is_due(sf_gap *gap, bool last) {
    const bool due = gap->unsaid && (last || !gap->closing);
    gap->unsaid &= !due;
    return due;
}

void sf_audit_warn(sf_model *model, bool last) {
    const sf_balances *balances = &model->audit->last;
    const size_t worst = worst_of(balances);
    if (is_due(&model->audit->imbalance, last)) {
        sf_say(model, true, "the balance of %s does not close: %.2f %% is %s. %s",
               sf_balance_name[worst], 100 * fabs(balances->imbalance[worst]),
               balances->imbalance[worst] > 0 ? "gained" : "lost", cause(model, balances, worst));
    }
    if (is_due(&model->audit->disagreement, last)) {
        sf_say(
            model, true,
            "the solver's species have burnt %.0f %% of their fuel, and the table's "
            "state %.0f %%. %s",
            100 * balances->burnt, 100 * balances->table_burnt,
            balances->burnt > balances->table_burnt
                ? "The gas holds products that the flamelets do not: from an extinguished flame, "
                  "an inlet or the initial field. T is then above TFlamelet"
                : "Premixed gas is still burning at the limit on expansion, or the run has not "
                  "converged");
    }
}
