/* Soot's number and mass, with the table's rates. docs/how-to/pollutants.md gives their equations.
 */
#include "pollutants/soot.h"
#include "closure/scalars/scalar.h"

/* Particles drift down the gradient of T at this multiple of nu grad(T) / T (Waldmann). They hardly
 * diffuse, and keep this part of the gas's molecular diffusivity. */
static const double THERMOPHORESIS = 0.55, DIFFUSION = 0.01;

/* That burns 1 kg of carbon. */
static const double OXYGEN = 31.998 / 12.011;

static const double TRACE = 1e-20;

typedef struct {
    size_t fraction, absorption; /* their fields */
} state;

static sf_status declare_number(sf_model *model, const sf_settings *settings, void *own,
                                bool *wanted, sf_error *error) {
    (void)own;
    return sf_pollutant_declare(model, settings, SF_POLLUTANT_SOOT, wanted, error);
}

static sf_status declare(sf_model *model, const sf_settings *settings, void *own, bool *wanted,
                         sf_error *error) {
    state *is = own;
    SF_TRY(declare_number(model, settings, own, wanted, error));
    if (*wanted) {
        is->fraction = sf_model_declare(model, "sootVolumeFraction", SF_FIELD_SHOWN, 0, 0, 0);
        is->absorption = sf_model_declare(model, "sootAbsorption", SF_FIELD_SHOWN, 0, -1, 0);
    }
    return SF_OK;
}

/* G r grad(f / r) with r = 1 / T is G (grad f + f grad ln T). A second term takes that diffusion
 * back, and the gas's own. */
static void drift(const sf_model *model, size_t field) {
    const sf_arrays *at = &model->at;
    double *diffusivity = at->scratch[0], *scale = at->scratch[1];
    const double *viscosity = sf_get(model, SF_GET_VISCOSITY, 0, at->scratch[2]);
    for (size_t term = 0; model->diffuse && term < 2; ++term) {
        for (size_t i = 0; i < at->points; ++i) {
            diffusivity[i] =
                viscosity[i] * (term ? DIFFUSION - 1 - THERMOPHORESIS : THERMOPHORESIS);
            scale[i] = term ? 1 : 1 / sf_max(at->T[i], 1);
        }
        model->diffuse(model->host.context, field, diffusivity, scale);
    }
}

/* Per volume. The flamelets have no soot, so theirs is the carbon before any was taken. */
static sf_soot_rates rates_at(const sf_model *model, size_t i) {
    const size_t *of = model->table->schema.of;
    double *const *target = model->at.target;
    const double mass = model->at.rate_factor[i] * model->at.density[i];
    return (sf_soot_rates){
        mass * target[of[SF_SOOT_INCEPTION]][i], mass * target[of[SF_SOOT_GROWTH]][i],
        mass * target[of[SF_SOOT_OXIDATION]][i], sf_max(target[of[SF_SOOT_PRECURSOR]][i], TRACE)};
}

static void number_sources(sf_model *model, void *own, size_t field, const double *N,
                           double *source, double *sink) {
    (void)own;
    const sf_arrays *at = &model->at;
    drift(model, field);
    const double *Y =
        sf_get(model, SF_GET_FIELD, model->scalar[sf_model_scalar(model, &sf_scalar_soot)].field,
               at->scratch[0]);
    for (size_t i = 0; model->step.reacting && i < at->cells; ++i) {
        const double mass = sf_max(Y[i], 0), number = sf_max(N[i], 0),
                     loss = at->density[i] *
                            sf_soot_coagulation(at->T[i], at->density[i], mass, number);
        const sf_soot_rates rates = rates_at(model, i);
        source[i] = rates.inception * sf_max(1 - mass / rates.carbon, 0) + 5.0 / 6 * loss * number;
        sink[i] = 11.0 / 6 * loss;
    }
}

/* Below the mesh, soot lies in the rich gas, away from the oxygen. As far as the excess fuel can
 * hold it, it therefore burns no faster than that does (Magnussen and Hjertager). Both rates are
 * in kg/m3/s, over Y. */
static double oxidation(const sf_model *model, double kinetic, double Y, size_t i) {
    const double excess = sf_max(model->at.target[model->table->schema.of[SF_EXCESS_FUEL]][i], 0),
                 mixing = sf_max(sf_species_burning(model, i), 0) / (excess + TRACE);
    return sf_blend(kinetic, sf_min(kinetic, mixing), sf_min(excess / Y, 1));
}

static void sources(sf_model *model, void *own, size_t field, const double *Y, double *source,
                    double *sink) {
    (void)own;
    const sf_arrays *at = &model->at;
    const double *N = at->scalar[sf_model_scalar(model, &sf_scalar_soot_number)];
    drift(model, field);
    for (size_t i = 0; model->step.reacting && i < at->cells; ++i) {
        const double mass = sf_max(Y[i], TRACE), surface = sf_soot_surface(mass, N[i]);
        /* The precursor's depletion is implicit, so that no step takes more carbon than there is.
         */
        const sf_soot_rates rates = rates_at(model, i);
        source[i] = mass < rates.carbon ? rates.inception + rates.growth * sqrt(surface) : 0;
        sink[i] =
            source[i] / rates.carbon + oxidation(model, rates.oxidation * surface / mass, mass, i);
    }
}

/* The host's species still hold its carbon: as the fuel of the same heat, which has not burnt. */
static void finish(sf_model *model, void *own, double *Y) {
    const state *is = own;
    const sf_arrays *at = &model->at;
    const sf_mixture *mixture = model->composition.mixture;
    const double fuel = SF_CARBON_HEAT / mixture->heat_of_combustion,
                 oxygen = -fuel * mixture->yield[SF_O2] - OXYGEN;
    double *fraction = at->scratch[0], *absorption = at->scratch[1];
    for (size_t i = 0; i < at->points; ++i) {
        sf_pollutant_subtract(model, i, fuel * Y[i], oxygen * Y[i]);
        fraction[i] = at->density[i] * Y[i] / SF_SOOT_DENSITY;
        absorption[i] = sf_soot_absorption(at->T[i], fraction[i]);
    }
    sf_set(model, is->fraction, fraction);
    sf_set(model, is->absorption, absorption);
}

const sf_scalar sf_scalar_soot_number = {.name = "sootNumber",
                                         .needs_table = true,
                                         .declare = declare_number,
                                         .sources = number_sources};

const sf_scalar sf_scalar_soot = {.name = "sootMass",
                                  .state_size = sizeof(state),
                                  .needs_table = true,
                                  .declare = declare,
                                  .sources = sources,
                                  .finish = finish};
