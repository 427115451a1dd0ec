/* The closure for premixed fronts that the mesh does not resolve. docs/theory/fronts.md derives it.
 *
 * The progress diffuses until a front spans a few cells, and its source is set so that the front
 * burns Xi m. The species and the heat follow it through their sources, and mix as they did. */
#include "closure/thickening.h"

#include "closure/wrinkling.h"

/* A front ends at this c. Beyond it lie the burn-out and the steady flamelets. */
static const double BURNT = 0.97, FADE = 0.03;

/* Gas in which c is flatter than in a front of so many times the thickness reacts as a volume. */
static const double BROADEST = 8;

/* A change of c across a cell, or a share of gas that has a front. */
static const double NEGLIGIBLE = 1e-6;

/* Gas that can make less progress than this takes no part in a front. */
static const double LEAST_REFERENCE = 1e-9;

void sf_thickening_declare(sf_model *model, const sf_settings *settings) {
    model->thickening.cells = sf_setting_number(settings, "flameCells");
    model->thickening.wanted = !sf_setting_is(settings, "thickenedFlame", "off");
}

sf_status sf_model_thicken(sf_model *model, sf_diffuser diffuse, sf_error *error) {
    sf_thickening *is = &model->thickening;
    if (model->begun || model->diffuse || !diffuse) {
        return SF_REFUSE(
            error, "",
            "sf_model_thicken is allowed once, with a function, and before the first step");
    }
    SF_TRY(is->wanted ? sf_fronts_of_table(model->table, &model->arena, &is->fronts, error)
                      : SF_OK);
    model->diffuse = diffuse;
    if (is->fronts) {
        is->c_field = sf_model_declare(model, "normalisedProgress", SF_FIELD_SHOWN, 0, 0, 0);
        is->F_field = sf_model_declare(model, "frontThickening", SF_FIELD_SHOWN, 0, 0, 0);
        is->Xi_field = sf_model_declare(model, "frontWrinkling", SF_FIELD_SHOWN, 0, 0, 0);
    }
    return SF_OK;
}

static void announce(const sf_model *model) {
    const sf_thickening *is = &model->thickening;
    if (is->fronts) {
        sf_say(model, false, "premixed fronts are thickened to %g cells, with the wrinkling of %s",
               is->cells,
               model->host.turbulence == SF_FILTERED ? "Charlette and others" : "Peters");
    } else if (is->wanted) {
        sf_say(model, false,
               "no front is thickened, since all gas that burns ignites by itself within %d / "
               "strainMin. If it stays here for less than its delay, raise strainMin",
               SF_WAIT);
    }
}

/* The scratch arrays. */
enum {
    PROGRESS,
    REFERENCE,
    GRADIENT,
    MIXING,
    SPACING,
    MOLECULAR,
    EDDY,
    ENERGY,
    SCALE,
    FURTHER,
    THICKER,
    FASTER
};

/* The unresolved k, and the filter's width in an LES or else epsilon. */
static void get_eddies(const sf_model *model) {
    double *const *room = model->at.scratch;
    sf_get(model, SF_GET_VISCOSITY, 0, room[MOLECULAR]);
    sf_get(model, SF_GET_EDDY_DIFFUSIVITY, 0, room[EDDY]);
    for (size_t i = 0; i < model->at.cells; ++i) {
        room[MOLECULAR][i] = sf_max(room[MOLECULAR][i], 1e-12);
        room[EDDY][i] = sf_max(room[EDDY][i], 0);
    }
    if (model->host.turbulence != SF_AVERAGED_WITHOUT_K) {
        sf_get(model, SF_GET_TURBULENT_ENERGY, 0, room[ENERGY]);
        sf_get(model,
               model->host.turbulence == SF_FILTERED ? SF_GET_FILTER_WIDTH : SF_GET_DISSIPATION, 0,
               room[SCALE]);
        return;
    }
    sf_get(model, SF_GET_STRAIN, 0, room[SCALE]);
    for (size_t i = 0; i < model->at.cells; ++i) {
        const double stress = room[EDDY][i] / model->at.density[i] * room[SCALE][i];
        room[ENERGY][i] = stress / SF_STRUCTURE;
        room[SCALE][i] *= stress;
    }
}

/* In an LES, Kolmogorov's law takes the velocity from the filter's width to the front's. Where the
 * front is nearly resolved, the eddy diffusivity has the whole effect of the eddies. */
static double wrinkling(const sf_model *model, const sf_front *front, double F, size_t i) {
    double *const *room = model->at.scratch;
    const double u = sqrt(2 * sf_max(room[ENERGY][i], 0) / 3),
                 scale = sf_max(room[SCALE][i], 1e-30);
    if (model->host.turbulence != SF_FILTERED) {
        return sf_wrinkling_ras(u / front->speed, 0.37 * u * u * u / scale * front->per_length);
    }
    return sf_max(sf_wrinkling_les(F, u * cbrt(F / (front->steepness * scale)) / front->speed),
                  sqrt(1 + room[EDDY][i] / room[MOLECULAR][i]) / F);
}

/* In a diffusion flame the mixture changes faster than c does. Gas under half of the flame's Z
 * burns only if the oxidiser holds fuel. */
static double premixed(const sf_model *model, size_t i) {
    double *const *room = model->at.scratch;
    const double Z = sf_max(model->at.input[SF_AXIS_Z][i], 0.5 * fabs(model->table->scale.flame)),
                 ratio = Z * sqrt(room[GRADIENT][i] / (room[MIXING][i] + 1e-100));
    return sf_clip(2 * ratio - 1, 0, 1);
}

/* A front as the mesh holds it. */
typedef struct {
    double F, Xi;
    double rate_factor; /* of the plain thickened flame, whose source is  rate_factor rho omega */
    double unresolved;  /* the share of the source that is  2 c Xi m |grad c|  instead */
    double further;     /* the diffusivity beyond the host's, kg/m/s */
    double thickness;   /* 1 / max |grad c| */
} thick_front;

static thick_front widen(const sf_model *model, const sf_front *front, size_t i) {
    double *const *room = model->at.scratch;
    const double mu = room[MOLECULAR][i], own = mu + room[EDDY][i],
                 width = model->thickening.cells * room[SPACING][i];
    thick_front made = {.F = sf_max(width * front->steepness, 1)};
    made.Xi = wrinkling(model, front, made.F, i);
    const double plain = made.Xi * made.F * mu, flux = made.Xi * front->flux;
    made.rate_factor = sf_square(made.Xi) * mu / sf_max(own, plain);
    made.unresolved = sf_max(1 - made.rate_factor, 0);
    /* The source of the surface alone makes a logistic profile, of thickness 4 Gamma / (Xi m). */
    const double diffusivity = sf_max(own, sf_blend(plain, flux * width / 4, made.unresolved));
    made.further = diffusivity - own;
    made.thickness = sf_blend(made.Xi / (made.rate_factor * front->steepness),
                              4 * diffusivity / flux, made.unresolved);
    return made;
}

/* A kernel would go out in a front as thick as its radius, so the closure comes in as it grows to
 * twice that. True if it holds the closure back here. */
static bool thicken(sf_model *model, double kernel, size_t i) {
    sf_arrays *at = &model->at;
    double *const *room = at->scratch;
    const double c = room[PROGRESS][i], gradient = sqrt(room[GRADIENT][i]);
    double sensor = sf_clip((BURNT - c) / FADE, 0, 1) * premixed(model, i), slope = 0;
    if (sensor == 0 || gradient * room[SPACING][i] < NEGLIGIBLE) {
        return false;
    }
    const sf_front front =
        sf_front_of_cell(model->table, model->thickening.fronts, sf_const(at->input), i, c, &slope);
    if (front.share < NEGLIGIBLE) {
        return false;
    }
    const thick_front is = widen(model, &front, i);
    const double steepness = is.thickness * gradient / (4 * c * (1 - c) + 1e-30);
    sensor *= sf_min(2 * front.share, 1) * sf_clip(2 * BROADEST * steepness - 1, 0, 1);
    const bool held = sensor > 0.5 && kernel < 2 * is.thickness;
    sensor *= sf_clip(kernel / is.thickness - 1, 0, 1);
    /* With this factor any profile burns Xi m, whatever strain or the schemes have made of it. */
    const double exact = sf_min(is.Xi * gradient / (slope + 1e-30), 1),
                 rate_factor = is.rate_factor * pow(exact / is.rate_factor, is.unresolved);
    room[FURTHER][i] = sensor * is.further;
    room[THICKER][i] = sf_blend(1, is.F, sensor);
    room[FASTER][i] = sf_blend(1, is.Xi, sensor);
    at->rate_factor[i] = sf_blend(1, rate_factor, sensor);
    at->volume_rate[i] = sf_blend(1, sf_min(is.rate_factor, 1) * rate_factor, sensor);
    at->surface_rate[i] = sensor * is.unresolved * 2 * c / BURNT * is.Xi * front.flux * gradient;
    return held;
}

void sf_thickening_apply(sf_model *model, size_t field, const double *progress) {
    sf_thickening *is = &model->thickening;
    sf_arrays *at = &model->at;
    double *const *room = at->scratch;
    if (model->diffuse && !is->announced) {
        is->announced = true;
        announce(model);
    }
    if (!model->diffuse || !is->fronts) {
        return;
    }
    sf_trajectory way;
    for (size_t i = 0; i < at->points; ++i) {
        sf_trajectory_find(model->table, sf_const(at->input), i, &way);
        room[REFERENCE][i] = sf_max(way.burnt, LEAST_REFERENCE);
        room[PROGRESS][i] = sf_clip(progress[i] / room[REFERENCE][i], 0, 1);
        room[FURTHER][i] = 0;
        room[THICKER][i] = room[FASTER][i] = at->rate_factor[i] = at->volume_rate[i] = 1;
        at->surface_rate[i] = 0;
    }
    const bool young =
        model->spark.radius > 0 && model->step.time > model->spark.start && !is->grown;
    const double kernel =
        young ? sf_spark_kernel(model, room[PROGRESS], room[GRADIENT], room[SPACING]) : 1e30;
    sf_set(model, is->c_field, room[PROGRESS]);
    sf_get(model, SF_GET_GRADIENT_SQUARED, is->c_field, room[GRADIENT]);
    sf_get(model, SF_GET_SPACING, is->c_field, room[SPACING]);
    sf_set(model, model->Z_field, at->input[SF_AXIS_Z]);
    sf_get(model, SF_GET_GRADIENT_SQUARED, model->Z_field, room[MIXING]);
    get_eddies(model);
    double held = 0, further = 0;
    for (size_t i = 0; i < at->cells; ++i) {
        held += thicken(model, kernel, i);
        further += room[FURTHER][i];
    }
    if (young && model->step.time > model->spark.start + model->spark.duration) {
        sf_reduce(model, SF_SUM, &held, 1);
        is->grown = held == 0;
    }
    sf_set(model, is->F_field, room[THICKER]);
    sf_set(model, is->Xi_field, room[FASTER]);
    sf_reduce(model, SF_SUM, &further, 1);
    if (further > 0) {
        model->diffuse(model->host.context, field, room[FURTHER], room[REFERENCE]);
    }
}
