/* The parameters of the two-way flamelet, from the settings. */
#include "flamelet/counterflow/problem.h"

#include "base/error.h"

/* The default gap between the inlets, in thicknesses of the cold mixing layer. */
static const double GAP = 50;

static sf_status refuse_together(sf_entry one, sf_entry other, sf_error *error) {
    return one.given && other.given
               ? SF_REFUSE(error, one.name,
                           "%s is '%s' and %s is '%s'; only one of them is allowed", one.name,
                           one.text, other.name, other.text)
               : SF_OK;
}

static sf_status refuse_alone(sf_entry one, sf_entry other, sf_error *error) {
    return one.given && !other.given
               ? SF_REFUSE(error, one.name, "%s is '%s'; it is allowed only together with %s",
                           one.name, one.text, other.name)
               : SF_OK;
}

static sf_status read_spray(const sf_input *input, sf_two_way *problem, sf_error *error) {
    const sf_streams *streams = problem->streams;
    SF_TRY(refuse_together(input->entry.diameter, input->entry.histogram, error));
    SF_TRY(refuse_together(input->entry.spread, input->entry.histogram, error));
    SF_TRY(refuse_alone(input->entry.diameterMax, input->entry.spread, error));
    const size_t classes = input->classes;
    const double diameter = input->diameter;
    problem->sizes = (sf_sizes){1, {diameter}, {1}};
    if (SF_GIVEN(input, histogram)) {
        SF_TRY(sf_sizes_read(input->histogram, classes, &problem->sizes, error));
    } else if (SF_GIVEN(input, spread)) {
        sf_sizes_rosin_rammler(diameter, input->spread, SF_VALUE_OR(input, diameterMax, 1), classes,
                               &problem->sizes);
    }
    if (problem->loading == 0) {
        problem->sizes.count = 0;
        return SF_OK;
    }
    SF_TRY(sf_streams_need_liquid(streams, error));
    problem->T_top = sf_liquid_boiling_point(&streams->liquid, streams->pressure);
    if (streams->T_liquid >= problem->T_top || streams->T_liquid < streams->liquid.T_min) {
        const double margin = sf_min(10, 0.5 * (problem->T_top - streams->liquid.T_min));
        return SF_REFUSE(
            error, "TLiquid",
            "TLiquid is %g K; allowed: from %g K, where the liquid's data begin, to "
            "below %.1f K, where it boils or turns critical at %.0f Pa. Try --TLiquid %.0f",
            streams->T_liquid, streams->liquid.T_min, problem->T_top, streams->pressure,
            sf_clip(streams->T_liquid, streams->liquid.T_min + margin, problem->T_top - margin));
    }
    return SF_OK;
}

static double diffusivity_of(const sf_streams *streams, const sf_stream *stream, double *density) {
    double viscosity = 0, conductivity = 0;
    sf_mixture_transport(&streams->mixture, stream->Y, stream->T, &viscosity, &conductivity);
    *density = sf_mixture_density(&streams->mixture, stream->Y, stream->T, streams->pressure);
    return conductivity /
           (*density * sf_mixture_heat_capacity(&streams->mixture, stream->Y, stream->T));
}

sf_status sf_two_way_read(const sf_input *input, const sf_streams *streams, double strain,
                          double loading, sf_two_way *problem, sf_error *error) {
    SF_TRY(refuse_alone(input->entry.UFuel, input->entry.UOxidiser, error));
    SF_TRY(refuse_alone(input->entry.UOxidiser, input->entry.UFuel, error));
    SF_TRY(refuse_alone(input->entry.UFuel, input->entry.gap, error));
    SF_TRY(refuse_together(input->entry.strain, input->entry.UFuel, error));
    *problem = (sf_two_way){
        .streams = streams,
        .reaction = streams->chemistry ? NULL : &sf_reaction_fast,
        .loading = loading,
        .directions = input->geometry == SF_GEOMETRY_PLANAR ? 1 : 2,
        .nozzles = SF_GIVEN(input, UFuel),
        .strain = strain,
        .interrupt = &input->settings->interrupt,
        .points = SF_VALUE_OR(input, points,
                              streams->chemistry ? (input->use == SF_TWO_WAY_TABLE ? 80 : 160)
                                                 : (input->use == SF_TWO_WAY_TABLE ? 140 : 300))};
    double carrier_density = 0, lewis = 1, left_fraction = 0.55;
    const double diffusivity =
        sf_max(diffusivity_of(streams, &streams->carrier, &carrier_density),
               diffusivity_of(streams, &streams->oxidiser, &problem->density));
    if (problem->nozzles) {
        /* Without viscosity the streams meet where their momentum fluxes balance. */
        const double carrier = input->UFuel, oxidiser = input->UOxidiser;
        const double push = carrier * sqrt(carrier_density / problem->density);
        problem->carrier_flux = carrier_density * carrier;
        problem->oxidiser_flux = problem->density * oxidiser;
        left_fraction = push / (push + oxidiser);
        problem->strain = (problem->directions == 2 ? 2 : M_PI_2) * (push + oxidiser) / input->gap;
    }
    for (size_t k = 0; k < streams->mixture.count; ++k) {
        lewis = sf_min(lewis, streams->lewis[k]);
    }
    problem->thickness = sqrt(diffusivity / (lewis * problem->strain));
    const double gap = SF_VALUE_OR(input, gap, GAP * problem->thickness);
    problem->left = -left_fraction * gap;
    problem->right = gap + problem->left;
    if (!problem->nozzles) {
        problem->oxidiser_flux = problem->density * strain * problem->right;
    }
    return read_spray(input, problem, error);
}

sf_two_way sf_two_way_at_strain(const sf_two_way *problem, double strain) {
    const double root = sqrt(strain / problem->strain);
    sf_two_way scaled = *problem;
    scaled.strain = strain;
    scaled.thickness /= root;
    scaled.left /= root;
    scaled.right /= root;
    scaled.carrier_flux *= root;
    scaled.oxidiser_flux *= root;
    return scaled;
}
