/* Builds a table's layers one after another, and stacks them. */
#include "tabulation/build.h"

#include "base/error.h"
#include "base/hash.h"
#include "flamelet/chemistry.h"
#include "flamelet/shift.h"
#include "tabulation/enthalpy.h"
#include "tabulation/layers/stack.h"
#include "tabulation/origin.h"
#include "tabulation/progress/rate.h"

#include <string.h>

/* A steady layer burns if some state is this much hotter than both streams [K]. */
static const double LEAST_RISE = 300;

typedef struct {
    sf_stack stack;
    const sf_family *whole;
    sf_input input;
    sf_table **layer;             /* [pressure][defect]; NULL where there is none */
    sf_family *seeds;             /* likewise */
    size_t lowest[SF_MOST_NODES]; /* at each pressure: the coolest layer's node of defect */
    const sf_table *first;
    sf_probes probes;
    bool keeper, warned, burns;
    size_t done, total, layers_left; /* flamelets of the layers before, and of all as last said */
} stacking;

static void report_progress(void *context, size_t done, size_t total) {
    stacking *work = context;
    const size_t expected = work->done + total * work->layers_left;
    work->total = expected > work->total ? expected : work->total;
    work->whole->progress(work->whole->context, work->done + done, work->total);
}

static bool burns(const sf_table *layer) {
    const sf_grid *grid = &layer->grid;
    const sf_streams *streams = &layer->origin.streams;
    const double hot = sf_max(streams->carrier.T, streams->oxidiser.T) + LEAST_RISE;
    const bool progress = sf_table_has_progress(layer);
    for (size_t node = 0, nodes = sf_grid_count(grid, grid->axes); node < nodes; ++node) {
        const float *values = grid->values + node * grid->variables;
        if (values[0] > hot &&
            (!progress || values[layer->schema.of[SF_PROGRESS_TIME]] < 1e-6 * SF_NEVER)) {
            return true;
        }
    }
    return false;
}

/* Layers with a progress axis have the same nodes. The others are refined each for itself, and are
 * looked up at the stack's. */
static sf_status copy_layer(const sf_stack *stack, const sf_table *layer, size_t j, size_t k,
                            sf_error *error) {
    enum { BLOCK = 16 };
    const sf_grid *from = &layer->grid, *grid = &stack->table->grid;
    const bool alike = sf_table_has_progress(layer) ||
                       (j + 1 == stack->pressure.count && k == stack->adiabatic &&
                        from->axis[SF_AXIS_CHI].size == grid->axis[SF_AXIS_CHI].size);
    double at[SF_MOST_AXES][BLOCK], found[SF_MOST_VARIABLES][BLOCK], *values[SF_MOST_VARIABLES];
    const double *const inputs[SF_MOST_AXES] = {at[0], at[1], at[2], at[3]};
    unsigned char flags[BLOCK];
    for (size_t v = 0; v < grid->variables; ++v) {
        values[v] = found[v];
    }
    for (size_t first = 0; first < stack->nodes; first += BLOCK) {
        const size_t count = stack->nodes - first < BLOCK ? stack->nodes - first : BLOCK;
        for (size_t i = 0; !alike && i < count; ++i) {
            double own[SF_MOST_AXES];
            sf_grid_inputs(grid, sf_stack_node(stack, first + i, j, k), own);
            for (size_t a = 0; a < SF_COMMON_AXES; ++a) {
                at[a][i] = own[a];
            }
        }
        SF_TRY(alike ? SF_OK : sf_grid_interpolate(from, count, inputs, values, flags, error));
        for (size_t i = 0, node = first; i < count; ++i, ++node) {
            float *to = sf_stack_values(stack, node, j, k);
            for (size_t v = 0; v < grid->variables; ++v) {
                to[v] = alike ? from->values[node * grid->variables + v]
                              : (float)sf_grid_stored(grid, v, found[v][i]);
            }
            grid->flags[sf_stack_node(stack, node, j, k)] =
                alike ? from->flags[node] : flags[i] & (SF_OUTSIDE_Z_LOW | SF_OUTSIDE_Z_HIGH);
        }
    }
    return SF_OK;
}

/* The first layer gives the table its progress variable and its figures. */
static void adopt(stacking *work, const sf_table *layer) {
    work->first = layer;
    sf_table *table = work->stack.table;
    const size_t weights = sf_declaration_find("progressWeights");
    if (layer->origin.setting[weights]) {
        sf_text_list(layer->origin.setting[weights], &work->input.progressWeights);
        table->origin.setting[weights] =
            sf_origin_copy(&table->arena, layer->origin.setting[weights]);
    }
    table->scale = layer->scale;
    table->format = layer->format;
    table->rate_roots = layer->rate_roots;
    table->tolerance = layer->tolerance;
    table->overlap_strain = layer->overlap_strain;
    table->extinction = layer->extinction;
}

/* Of the other layers' warnings, those of the first that has any stand for the rest. */
static void add_figures(stacking *work, const sf_table *layer, bool first, const char *where) {
    sf_table *table = work->stack.table;
    table->error = sf_max(table->error, layer->error);
    table->progress_fall = sf_max(table->progress_fall, layer->progress_fall);
    const size_t before = table->warnings;
    for (size_t i = 0; !work->warned && i < layer->warnings; ++i) {
        char opening[13] = "";
        sf_text_append(opening, sizeof opening, "%.12s", layer->warning[i]);
        bool known = false;
        for (size_t w = 0; w < before; ++w) {
            known |= strstr(table->warning[w], opening) != NULL;
        }
        if (!known) {
            sf_table_warn(table, "%s%.380s", where, layer->warning[i]);
        }
    }
    work->warned |= !first && table->warnings > before;
}

static sf_status fill_layer(stacking *work, sf_table *layer, size_t j, size_t k, bool *burning,
                            sf_error *error) {
    const sf_stack *stack = &work->stack;
    const sf_communicator *comm = work->whole->workers.comm;
    const double shift[] = {stack->pressure.at[j], stack->defect.at[k]};
    const bool first = !work->first;
    const size_t probes = work->whole->probes->count;
    char where[96] = "";
    sf_text_append(where, sizeof where, "at %.3g Pa", shift[0]);
    if (stack->defect.count > 1) {
        sf_text_append(where, sizeof where, " and an enthalpy of %+.0f %%", 100 * shift[1]);
    }
    sf_text_append(where, sizeof where, ", ");

    layer->origin = stack->table->origin;
    SF_TRY(sf_comm_agree(
        comm, sf_streams_shift(&layer->origin.streams, shift[0], shift[1], &layer->arena, error),
        error));
    sf_family family = *work->whole;
    family.input = &work->input;
    family.first = work->first;
    family.resume.origin = sf_hash(family.resume.origin, shift, sizeof shift);
    family.progress = family.progress ? report_progress : NULL;
    family.context = work;
    sf_family *own = work->seeds + j * stack->defect.count + k;
    family.earlier = k < stack->adiabatic   ? own + 1
                     : k > stack->adiabatic ? own - 1
                     : first                ? NULL
                                            : own + stack->defect.count;
    sf_error cause = {"", ""};
    const sf_status status = sf_build_layer(&family, layer, &cause);
    work->done += family.count;
    sf_family_keep_seeds(&family);
    *own = family;
    if (status != SF_OK) {
        sf_error_write(error, cause.setting, "%s%s", strcmp(cause.setting, "memory") ? where : "",
                       cause.message);
        return status;
    }
    work->layers_left -= work->layers_left > 1;
    if (first) {
        adopt(work, layer);
    }
    *burning = burns(layer);
    work->burns |= *burning;
    if (*burning || first) {
        add_figures(work, layer, first, where);
    } else {
        work->whole->probes->count = probes;
    }
    return SF_OK;
}

static sf_status allocate(stacking *work, sf_error *error) {
    const sf_communicator *comm = work->whole->workers.comm;
    sf_nodes chi = {0};
    sf_stack_place_chi(&work->stack, work->first, work->layer, work->input.memory, &chi);
    sf_comm_follow(comm, &chi, sizeof chi);
    return sf_stack_allocate(&work->stack, &work->first->grid, &chi, comm, &work->keeper, error);
}

/* Moves a layer into the table, if it is not there yet. */
static sf_status move_layer(stacking *work, size_t j, size_t k, sf_error *error) {
    sf_table **layer = work->layer + j * work->stack.defect.count + k;
    if (!*layer) {
        return SF_OK;
    }
    const sf_status status = work->keeper ? copy_layer(&work->stack, *layer, j, k, error) : SF_OK;
    sf_table_destroy(*layer);
    *layer = NULL;
    return sf_comm_agree(work->whole->workers.comm, status, error);
}

/* With a progress axis the first layer settles the nodes, so the others need not wait. */
static sf_status add_layer(stacking *work, size_t j, size_t k, bool *burning, sf_error *error) {
    sf_table **layer = work->layer + j * work->stack.defect.count + k;
    if (!work->stack.flamelets[k]) {
        return SF_OK;
    }
    SF_TRY(sf_comm_agree(work->whole->workers.comm, sf_table_create(layer, error), error));
    SF_TRY(fill_layer(work, *layer, j, k, burning, error));
    work->lowest[j] = k <= work->stack.adiabatic ? k : work->lowest[j];
    return !sf_table_has_progress(*layer) ? SF_OK
           : *layer == work->first        ? allocate(work, error)
                                          : move_layer(work, j, k, error);
}

/* Cooler layers are built until one does not burn. */
static sf_status add_pressure(stacking *work, size_t j, sf_error *error) {
    const sf_stack *stack = &work->stack;
    bool burning = true;
    for (size_t k = stack->adiabatic + 1; burning && k-- > 0;) {
        SF_TRY(add_layer(work, j, k, &burning, error));
    }
    for (size_t k = stack->adiabatic + 1; k < stack->defect.count; ++k) {
        SF_TRY(add_layer(work, j, k, &burning, error));
    }
    return SF_OK;
}

/* Moves the layers of one pressure into the table. */
static sf_status stack_pressure(stacking *work, size_t j, sf_error *error) {
    const sf_stack *stack = &work->stack;
    const sf_workers workers = work->whole->workers;
    for (size_t k = 0; k < stack->defect.count; ++k) {
        SF_TRY(move_layer(work, j, k, error));
    }
    const bool measured = stack->defect.count == 1 || sf_stack_measure(stack, j, workers.threads);
    SF_TRY(sf_comm_agree(workers.comm, measured ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    if (stack->defect.count > 1 && work->keeper) {
        sf_stack_resample(stack, j, work->lowest[j], workers.threads);
    }
    return sf_comm_agree(workers.comm, SF_OK, error);
}

/* The flame withstands the most strain at the highest pressure, which therefore comes first. */
static sf_status build_stack(stacking *work, sf_error *error) {
    sf_stack *stack = &work->stack;
    const sf_family *whole = work->whole;
    const sf_communicator *comm = whole->workers.comm;
    work->input = *whole->input;
    work->input.memory /= whole->copies;
    for (size_t k = 0; k < stack->defect.count; ++k) {
        work->layers_left += stack->flamelets[k] * stack->pressure.count;
    }
    for (size_t j = stack->pressure.count; j-- > 0;) {
        SF_TRY(add_pressure(work, j, error));
    }
    stack->table->flamelets = (double)work->done;
    if (whole->progress && work->done < work->total) {
        whole->progress(whole->context, work->total, work->total);
    }
    SF_TRY(sf_table_has_progress(work->first) ? SF_OK : allocate(work, error));
    for (size_t j = stack->pressure.count; j-- > 0;) {
        SF_TRY(stack_pressure(work, j, error));
    }
    return sf_comm_agree(comm, sf_grid_vectorise(&stack->table->grid, error), error);
}

/* The table keeps the real gases, from which a host's sources follow. */
static sf_status build_single(sf_family *family, sf_table *table, sf_arena *arena,
                              sf_error *error) {
    sf_streams *streams = &table->origin.streams, *real = sf_arena_take(arena, 1, sizeof *real);
    SF_TRY(sf_comm_agree(family->workers.comm, real ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    *real = *streams;
    SF_TRY(sf_comm_agree(family->workers.comm,
                         sf_streams_shift(streams, streams->pressure, 0, arena, error), error));
    const sf_status status = sf_build_layer(family, table, error);
    sf_family_release(family);
    if (real->latent_heat > 0) {
        *streams = *real;
    }
    return status;
}

/* Without progress a table says that it has no flame. With it, a run would wait for one. */
static sf_status check_burning(const stacking *work, sf_error *error) {
    const sf_table *table = work->stack.table;
    if (!sf_table_has_progress(table) || (work->first ? work->burns : burns(table))) {
        return SF_OK;
    }
    const char *name = sf_table_setting(table, "mechanism");
    return table->origin.streams.chemistry->mechanism.reaction_count == 0
               ? SF_REFUSE(error, "mechanism",
                           "mechanism '%.200s' has no reactions; allowed with 'progress "
                           "transported': one that burns the fuel",
                           name)
               : SF_REFUSE(
                     error, "mechanism",
                     "nothing burns: with mechanism '%.200s', no mixture of these streams ignites "
                     "or holds a flame that is %.0f K hotter than they are. Check that it has the "
                     "fuel's reactions, and fuelStream, oxidiser and their temperatures",
                     name, LEAST_RISE);
}

sf_status sf_build_table(sf_family *family, sf_table *table, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const sf_communicator *comm = family->workers.comm;
    stacking *work = sf_arena_take(&arena, 1, sizeof *work);
    SF_TRY(sf_comm_agree(comm, work ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    sf_schema_declare(table, family->input->progress == SF_PROGRESS_TRANSPORTED);
    SF_TRY(sf_stack_plan(family->input, table, &work->stack, error));
    family->copies = sf_stack_copies(&work->stack);
    work->whole = family;
    const size_t layers = work->stack.pressure.count * work->stack.defect.count;
    work->layer = sf_arena_take(&arena, layers, sizeof(sf_table *));
    work->seeds = sf_arena_take(&arena, layers, sizeof *work->seeds);
    SF_TRY(
        sf_comm_agree(comm, work->layer && work->seeds ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    work->probes.nominal_loading = family->input->loading;
    family->probes = &work->probes;
    sf_status status =
        layers > 1 ? build_stack(work, error) : build_single(family, table, &arena, error);
    if (status == SF_OK) {
        sf_enthalpy_add_input(table);
        status = sf_comm_agree(
            comm, table->grid.arena.failed ? SF_OUT_OF_MEMORY(error) : check_burning(work, error),
            error);
    }
    status = status == SF_OK
                 ? sf_comm_agree(comm, sf_probes_measure(&work->probes, table, error), error)
                 : status;
    const sf_chemistry *chemistry = table->origin.streams.chemistry;
    for (size_t w = 0;
         chemistry && w < chemistry->mechanism.warnings && table->warnings < SF_MOST_TABLE_WARNINGS;
         ++w) {
        sf_table_warn(table, "%s", chemistry->mechanism.warning[w]);
    }
    for (size_t i = 0; i < layers; ++i) {
        sf_table_destroy(work->layer[i]);
        sf_family_release(work->seeds + i);
    }
    sf_probes_free(&work->probes);
    family->probes = NULL;
    return status;
}
