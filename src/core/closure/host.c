/* The model's dealings with its host, and the arrays for them. */
#include "closure/scalars/scalar.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

void sf_get_species(const sf_model *model, sf_quantity quantity, double *const *Y) {
    for (size_t v = 1; v < model->table->grid.variables; ++v) {
        if (model->carried[v]) {
            sf_get(model, quantity, v, Y[v]);
        }
    }
}

void sf_faces_inflow(const sf_model *model, const double **Y) {
    for (size_t v = 0; v < model->table->grid.variables; ++v) {
        Y[v] = model->carried[v] ? model->at.inflow[v] + model->at.cells : NULL;
    }
}

void sf_reduce(const sf_model *model, sf_reduction reduction, double *values, size_t count) {
    if (model->host.reduce) {
        model->host.reduce(model->host.context, reduction, values, count);
    }
}

void sf_say(const sf_model *model, bool warning, const char *format, ...) {
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    model->host.say(model->host.context, warning, text);
}

double sf_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double *take(sf_arrays *at, bool needed) {
    return needed ? sf_arena_doubles(&at->arena, at->points + 1) : NULL;
}

sf_status sf_model_fit_arrays(sf_model *model, sf_error *error) {
    sf_arrays *at = &model->at;
    size_t cells = 0, points = 0;
    model->host.count(model->host.context, &cells, &points);
    if (points < cells) {
        return SF_REFUSE(error, "", "the host has %zu points; allowed: at least its %zu cells",
                         points, cells);
    }
    if (at->outside && cells == at->cells && points == at->points) {
        return SF_OK;
    }
    sf_arena_free(&at->arena);
    *at = (sf_arrays){.cells = cells, .points = points};
    double **const single[] = {&at->density,     &at->T,           &at->inlet,    &at->weight,
                               &at->s_change,    &at->burnt,       &at->allowed,  &at->left,
                               &at->source,      &at->sink,        &at->entering, &at->rate_factor,
                               &at->volume_rate, &at->surface_rate};
    for (size_t k = 0; k < sizeof single / sizeof *single; ++k) {
        *single[k] = take(at, true);
    }
    for (size_t v = 0; v < model->table->grid.variables; ++v) {
        at->Y[v] = take(at, model->carried[v]);
        at->next[v] = take(at, model->carried[v]);
        at->inflow[v] = take(at, model->carried[v]);
        at->target[v] = take(at, model->wanted[v]);
    }
    for (size_t j = 0; j < model->composition.count; ++j) {
        at->rate[j] = take(at, true);
        at->change[j] = take(at, true);
    }
    for (size_t k = 0; k < model->scalars; ++k) {
        at->scalar[k] = take(at, true);
        at->own[k] = sf_arena_doubles(&at->arena, model->scalar[k].kind->arrays * points + 1);
    }
    at->exit_mass = sf_arena_doubles(&at->arena, points - cells + 1);
    at->exit_heat = sf_arena_doubles(&at->arena, points - cells + 1);
    for (size_t k = 0; k < SF_SCRATCH; ++k) {
        at->scratch[k] = take(at, true);
    }
    /* The variance and the progress are scalars' own arrays. */
    for (size_t a = 0; a < model->table->grid.axes; ++a) {
        at->input[a] = take(at, a != SF_AXIS_VARIANCE && (a != SF_AXIS_PROGRESS ||
                                                          !sf_table_has_progress(model->table)));
    }
    for (size_t i = 0; !at->arena.failed && i < cells; ++i) {
        at->rate_factor[i] = at->volume_rate[i] = 1;
    }
    at->outside = at->arena.failed ? NULL : sf_arena_take(&at->arena, points + 1, 1);
    return at->outside ? SF_OK : SF_OUT_OF_MEMORY(error);
}
