/* What a run says at each write: its lines for the log, and the same as JSON. */
#include "closure/audit.h"
#include "closure/emissions.h"

#include <stdlib.h>

typedef struct {
    double peak[3]; /* T, the table's T, and the time inside the model */
    double heat_release, outside[SF_OUTSIDE_PATTERNS];
    sf_flame flame;
    sf_balances balances;
    sf_performance performance;
} figures;

static void measure(sf_model *model, figures *all) {
    sf_arrays *at = &model->at;
    sf_get(model, SF_GET_DENSITY, 0, at->density);
    sf_get(model, SF_GET_TEMPERATURE, 0, at->T);
    sf_get_species(model, SF_GET_SPECIES, at->Y);
    *all = (figures){.peak[2] = model->time_inside, .heat_release = model->heat_release};
    for (size_t i = 0; i < at->cells; ++i) {
        all->peak[0] = sf_max(all->peak[0], at->T[i]);
        all->peak[1] = sf_max(all->peak[1], at->target[0][i]);
        ++all->outside[at->outside[i]];
    }
    sf_reduce(model, SF_MAX, all->peak, 3);
    sf_reduce(model, SF_SUM, &all->heat_release, 1);
    sf_reduce(model, SF_SUM, all->outside, SF_OUTSIDE_PATTERNS);
    all->flame = sf_ignition_report(model);
    all->balances = sf_audit_close(model);
    all->performance = sf_emissions_close(model);
}

static void describe_performance(const sf_performance *is, char *text, size_t size) {
    if (is->open) {
        sf_text_append(text, size, "exit temperature %.0f K", is->exit_T);
        if (is->heated) {
            sf_text_append(text, size, ", pattern factor %.3f", is->pattern_factor);
        }
        sf_text_append(text, size, is->fuelled ? "; " : "\n");
    } else if (is->fuelled) {
        sf_text_append(text, size, "in the vessel: fuel %s kg, heat released %s J; ",
                       sf_text_rounded(is->total[SF_EMITTED_FUEL], 4).text,
                       sf_text_rounded(is->heat_released, 4).text);
    }
    if (is->fuelled) {
        sf_text_append(text, size, "combustion efficiency %.3f %%\nemission index [g/kg]:",
                       100 * is->efficiency);
        for (size_t e = 0, named = 0; e < SF_EMISSIONS; ++e) {
            if (is->known[e]) {
                sf_text_append(text, size, "%s %s %s", named++ ? "," : "", sf_emission_name[e],
                               sf_text_rounded(is->index[e], 3).text);
            }
        }
        sf_text_append(text, size, "\n");
    }
}

static void write_log(const sf_model *model, const figures *all) {
    char text[4000] = "", coverage[1024];
    const size_t size = sizeof text;
    sf_table_coverage(model->table, all->outside, coverage, sizeof coverage);
    sf_text_append(text, size, "peak T %.0f K (table %.0f K), heat release %s W; %s\n",
                   all->peak[0], all->peak[1], sf_text_rounded(all->heat_release, 4).text,
                   coverage);
    sf_text_append(text, size, "the model has taken %s s of %s s\n",
                   sf_text_rounded(all->peak[2], 4).text,
                   sf_text_rounded(sf_clock() - model->first_clock, 4).text);
    if (all->flame.ignited) {
        sf_text_append(text, size, "ignited at time %.9g", all->flame.time);
        if (all->flame.lifted) {
            sf_text_append(text, size, "; lift-off length %s m",
                           sf_text_rounded(all->flame.lift_off, 4).text);
        }
        sf_text_append(text, size,
                       all->flame.burning ? "\n" : "; extinction: the flame has gone out\n");
    } else if (sf_table_has_progress(model->table)) {
        sf_text_append(text, size, "no ignition yet\n");
    }
    describe_performance(&all->performance, text, size);
    sf_text_append(text, size, "imbalance:");
    for (size_t b = 0; b < SF_BALANCES; ++b) {
        if (all->balances.present[b]) {
            sf_text_append(text, size, "%s %s %+.3f %%", b ? "," : "", sf_balance_name[b],
                           100 * all->balances.imbalance[b]);
        }
    }
    sf_text_append(text, size, "; burnt fraction %.3f (table %.3f)", all->balances.burnt,
                   all->balances.table_burnt);
    sf_say(model, false, "%s", text);
}

typedef struct {
    char *text;
    size_t size;
} page;

static void put_text(page on, const char *key, const char *value) {
    sf_text_append(on.text, on.size, "\"%s\": \"", key);
    for (const unsigned char *c = (const unsigned char *)value; *c; ++c) {
        sf_text_append(on.text, on.size, *c < 32 || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
    }
    sf_text_append(on.text, on.size, "\", ");
}

static void put(page on, const char *key, bool known, double value, const char *after) {
    if (known && isfinite(value)) {
        sf_text_append(on.text, on.size, "\"%s\": %.9g%s", key, value, after);
    } else {
        sf_text_append(on.text, on.size, "\"%s\": null%s", key, after);
    }
}

static void put_performance(const sf_performance *is, page on) {
    const char *const next = ",\n  ";
    put(on, "combustionEfficiency", is->fuelled, is->efficiency, next);
    put(on, "exitTemperature", is->open, is->exit_T, next);
    put(on, "patternFactor", is->heated, is->pattern_factor, ",\n  \"emissionIndex\": {");
    for (size_t e = 0; e < SF_EMISSIONS; ++e) {
        put(on, sf_emission_name[e], is->fuelled && is->known[e], is->index[e],
            e + 1 < SF_EMISSIONS ? ", " : "},\n  \"totals\": {");
    }
    for (size_t e = 0; e <= SF_EMITTED_FUEL; ++e) {
        put(on, sf_emission_name[e], e == SF_EMITTED_FUEL || is->known[e], is->total[e], ", ");
    }
    put(on, "heatReleased", true, is->heat_released, "},\n  ");
}

static void write_json(const sf_model *model, const figures *all, page on) {
    const sf_balances *sums = &all->balances;
    const char *const next = ",\n  ";
    sf_text_append(on.text, on.size, "{\n  ");
    put(on, "time", true, model->step.time, next);
    put(on, "averagedOver", true, sums->duration, next);
    put(on, "peakTemperature", true, all->peak[0], next);
    put(on, "heatRelease", true, all->heat_release, next);
    put(on, "ignitionTime", all->flame.ignited, all->flame.time, next);
    put(on, "liftOffLength", all->flame.lifted, all->flame.lift_off, next);
    put_performance(&all->performance, on);
    put(on, "burntFraction", true, sums->burnt, next);
    put(on, "tableBurntFraction", true, sums->table_burnt, ",\n  \"balances\": {");
    for (size_t b = 0; b < SF_BALANCES; ++b) {
        sf_text_append(on.text, on.size, "%s\n    \"%s\": {", b ? "," : "", sf_balance_name[b]);
        put(on, "in", true, sums->in[b], ", ");
        put(on, "out", true, sums->out[b], ", ");
        put(on, "stored", true, sums->stored[b], ", ");
        put(on, "imbalance", true, sums->imbalance[b], "}");
    }
    sf_text_append(on.text, on.size, "\n  },\n  \"flows\": [");
    for (size_t k = 0; k < model->audit->count; ++k) {
        const sf_account *flow = model->audit->account + k;
        sf_text_append(on.text, on.size, "%s\n    {", k ? "," : "");
        put_text(on, "kind", flow->kind);
        put_text(on, "name", flow->name);
        for (size_t b = 0; b < SF_BALANCES; ++b) {
            put(on, sf_balance_name[b], true, flow->rate[b], b + 1 < SF_BALANCES ? ", " : "}");
        }
    }
    sf_text_append(on.text, on.size, "\n  ]\n}\n");
}

static sf_status describe(sf_model *model, sf_error *error) {
    sf_audit *audit = model->audit;
    figures all;
    measure(model, &all);
    write_log(model, &all);

    /* An escaped character takes six. */
    const size_t size = 4096 + audit->count * 6 * sizeof(sf_account);
    free(audit->json);
    audit->json = calloc(size, 1);
    if (!audit->json) {
        return SF_OUT_OF_MEMORY(error);
    }
    write_json(model, &all, (page){audit->json, size});
    return SF_OK;
}

/* A host may learn only after a report that its run has converged, and then reports again. */
sf_status sf_model_report(sf_model *model, double end, const char **json, sf_error *error) {
    sf_audit *audit = model->audit;
    size_t cells = 0, points = 0;
    model->host.count(model->host.context, &cells, &points);
    const bool remeshed = cells != model->at.cells || points != model->at.points;
    if (!model->begun || audit->duration == 0 || (remeshed && !audit->reported)) {
        return SF_REFUSE(error, "",
                         "sf_model_report is allowed only after sf_model_step and "
                         "sf_model_account, on the mesh of that step");
    }
    const double now = model->step.time, slack = 0.5 * model->step.step,
                 next = now + sf_max(now - model->reported_at, model->step.step);
    model->reported_at = now;
    SF_TRY(audit->reported ? SF_OK : describe(model, error));
    sf_audit_warn(model, next > end + slack);
    sf_spark_judge(model, now > end - slack);
    *json = audit->json;
    return SF_OK;
}
