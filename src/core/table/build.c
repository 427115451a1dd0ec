/* Settings -> flamelets -> table. */
#include "base/error.h"
#include "table/average.h"
#include "table/pdf.h"

#include <stdio.h>

#ifdef _OPENMP
#include <omp.h>
#endif

enum { MOST_NODES = 256 };

static size_t scaled(double refinement, double count) { return (size_t)ceil(refinement * count); }

/* Both s and Z have a node on the flame, where the profiles have their kink. */
static void create_axes(const sf_family *family, sf_input input, sf_table *table) {
    const double refinement = sf_input_real(input, "refinement");
    double node[MOST_NODES] = {0};
    double flame = sf_family_flame(family, &table->streams);
    flame = flame > 0.005 && flame < 0.9 ? flame : 0.3;
    /* Droplets that cross the mixing layer put their flame at very small s. */
    const double crowding = family->loadings > 1 ? 2 : 1;
    size_t lean = scaled(refinement, 20 * sqrt(crowding)), rich = scaled(refinement, 36);
    for (size_t i = 1; i <= lean + rich; ++i) {
        const double t = ((double)i - (double)lean) / (double)rich;
        node[i] = i <= lean ? flame * pow((double)i / (double)lean, crowding)
                            : sf_blend(flame, 1, sf_blend(0.5 - 0.5 * cos(M_PI * t), t, 0.15));
    }
    node[lean + rich] = 1;
    sf_axis_create(&table->arena, lean + rich + 1, node, &table->axis[SF_AXIS_ZC]);

    /* Small variances already round off the peak, so their nodes are closer. */
    const size_t variances = sf_input_is(input, "variance", "none") ? 0 : scaled(refinement, 11);
    for (size_t i = 1; i <= variances; ++i) {
        node[i] = sf_max(pow((double)i / (double)variances, 1.5), sqrt(SF_PDF_LEAST_SEGREGATION));
    }
    sf_axis_create(&table->arena, variances + 1, node, &table->axis[SF_AXIS_VARIANCE]);

    const double Z_flame = table->scale.flame, Z_vapour = sf_Z_of(table->scale, 1, 0);
    lean = scaled(refinement, 16);
    rich = scaled(refinement, 28);
    for (size_t i = 1; i <= lean + rich; ++i) {
        node[i] =
            Z_flame * (i <= lean ? (double)i / (double)lean
                                 : pow(Z_vapour / Z_flame, (double)(i - lean) / (double)rich));
    }
    /* The carrier is a kink too: anything leaner has been mixed with oxidiser, and has burnt. */
    const double Z_carrier =
        sf_Z_of(table->scale, table->streams.carrier.Y[SF_FUEL], table->streams.carrier.Y[SF_O2]);
    for (size_t i = lean + 1; i < lean + rich && Z_carrier > 1.01 * Z_flame; ++i) {
        if (Z_carrier < 0.5 * (node[i] + node[i + 1])) {
            node[i] = Z_carrier;
            break;
        }
    }
    sf_axis_create(&table->arena, family->loadings > 1 ? lean + rich + 1 : 1, node,
                   &table->axis[SF_AXIS_LOADING]);

    for (size_t j = 0; j < family->strains; ++j) {
        node[j] = log(family->strain[j]);
    }
    sf_axis_create(&table->arena, family->strains, node, &table->axis[SF_AXIS_CHI]);
}

static void allocate(sf_table *table) {
    const size_t slices = table->axis[SF_AXIS_ZC].size * table->axis[SF_AXIS_VARIANCE].size;
    const size_t rows = slices * table->axis[SF_AXIS_CHI].size;
    const size_t nodes = rows * table->axis[SF_AXIS_LOADING].size;
    table->width =
        (sf_table_variables(table) + SF_TABLE_LANES - 1) / SF_TABLE_LANES * SF_TABLE_LANES;
    table->values = sf_arena_take(&table->arena, nodes * table->width, sizeof(float));
    table->outside = sf_arena_take(&table->arena, nodes, 1);
    table->reference = sf_arena_doubles(&table->arena, slices);
    table->nominal_Z = sf_arena_doubles(&table->arena, rows);
}

/* The first warning of the nominal flamelets stands for the rest. */
static void keep_warning(const sf_family *family, sf_table *table) {
    for (size_t j = family->strains; j-- > 0;) {
        const char *warning = sf_flamelet_warning(family->member[j][family->nominal], 0);
        if (warning) {
            snprintf(table->warning, sizeof table->warning, "at strain %.3g 1/s, %.360s",
                     family->strain[j], warning);
        }
    }
}

static sf_status fill(sf_input input, int threads, sf_progress progress, void *context,
                      sf_table *table, sf_error *error) {
    SF_TRY(sf_streams_read(input, &table->streams, error));
    table->scale = sf_streams_Z_scale(&table->streams, 1, 1);
    sf_family family = {0};
    sf_status status =
        sf_family_solve(input, &table->streams, threads, progress, context, &family, error);
    if (status == SF_OK) {
        keep_warning(&family, table);
        if (input.use == SF_POTENTIAL_TABLE) {
            /* States between flamelets must heat up as that model's own do. */
            sf_mixture_fix_heat_capacity(&table->streams.mixture, sf_input_real(input, "cp"));
        }
        create_axes(&family, input, table);
        allocate(table);
        status = table->arena.failed ? SF_OUT_OF_MEMORY(error)
                                     : sf_average_family(&family, threads, table, error);
    }
    sf_family_release(&family);
    return status;
}

sf_status sf_table_build(const sf_settings *settings, int threads, sf_progress progress,
                         void *context, sf_table **table, sf_error *error) {
    *table = NULL;
    sf_input input;
    SF_TRY(sf_input_open(settings, true, &input, error));
    sf_arena arena = {0};
    sf_table *made = sf_arena_take(&arena, 1, sizeof *made);
    if (!made) {
        return SF_OUT_OF_MEMORY(error);
    }
    made->arena = arena;
#ifdef _OPENMP
    threads = threads > 0 ? threads : omp_get_max_threads();
#endif
    const sf_status status = fill(input, threads, progress, context, made, error);
    if (status == SF_OK) {
        *table = made;
    } else {
        sf_table_destroy(made);
    }
    return status;
}
