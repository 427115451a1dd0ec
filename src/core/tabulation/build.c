#include "tabulation/build.h"

#include "table/sections.h"
#include "tabulation/progress/manifold.h"
#include "tabulation/steady/flamelets.h"

/* The Prandtl number hardly changes with temperature, so it is taken at this one. */
static const double FLAME_T = 1800;

sf_status sf_build_layer(sf_family *family, sf_table *table, sf_error *error) {
    sf_streams *streams = &table->origin.streams;
    if (family->input->use == SF_POTENTIAL_TABLE) {
        /* States between flamelets must heat up as that model's own do. */
        sf_mixture_fix_heat_capacity(&streams->mixture, family->input->cp);
    }
    if (streams->unity_schmidt && !streams->chemistry) {
        double viscosity = 0, conductivity = 0;
        sf_mixture_transport(&streams->mixture, streams->oxidiser.Y, FLAME_T, &viscosity,
                             &conductivity);
        streams->mixture.sheet_loss =
            1 - viscosity *
                    sf_mixture_heat_capacity(&streams->mixture, streams->oxidiser.Y, FLAME_T) /
                    conductivity;
    }
    family->table = table;
    family->streams = streams;
    table->scale = sf_streams_Z_scale(streams, 1, 1);
    table->format = SF_FORMAT;
    const bool progress = family->input->progress == SF_PROGRESS_TRANSPORTED;
    table->tolerance =
        SF_VALUE_OR(family->input, tolerance,
                    (progress ? SF_PROGRESS_TOLERANCE : 5) / sf_square(family->input->refinement));
    table->rate_roots = progress;
    sf_schema_declare(table, progress);
    (progress ? sf_axes_declare_progress : sf_axes_declare)(table);
    return (progress ? sf_build_progress_table : sf_build_steady_table)(family, table, error);
}
