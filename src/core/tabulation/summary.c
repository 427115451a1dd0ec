/* A table in words, for a host's log. */
#include "tabulation/table.h"

/* Above this fraction of the cells, the log says what to change. */
static const double MANY = 0.1;

void sf_table_summary(const sf_table *table, char *text, size_t size) {
    const sf_grid *grid = &table->grid;
    *text = '\0';
    for (size_t a = 0; a < grid->axes; ++a) {
        sf_text_append(text, size, "%s%s", a ? " x " : "", grid->declared[a].name);
    }
    for (size_t a = 0; a < grid->axes; ++a) {
        sf_text_append(text, size, "%s %zu", a ? "" : ":", grid->axis[a].size);
    }
    sf_text_append(text, size, " nodes");

    sf_text_append(text, size, "\nworst errors: T %s K",
                   sf_text_rounded(table->overall_error, 2).text);
    for (size_t v = 0; table->has_worst && v < grid->variables; ++v) {
        if (table->schema.role[v] < SF_ROLE_EQUIVALENT) {
            sf_text_append(
                text, size, ", %s %s %%", v ? grid->variable[v].name : "heatRelease",
                sf_text_rounded(100 * table->worst[v ? v : grid->variables].relative, 2).text);
        }
    }
    for (size_t r = 0; table->has_worst_rate && r < SF_RATE_ERRORS; ++r) {
        sf_text_append(text, size, ", %s %s %%", sf_rate_error_name[r],
                       sf_text_rounded(100 * table->worst_rate[r].relative, 2).text);
    }
    sf_text_append(text, size, "%s",
                   table->has_worst
                       ? ""
                       : "; heat release and species not measured until the table is built again");
    if (sf_table_has_progress(table)) {
        const char *weights = sf_table_setting(table, "progressWeights");
        sf_text_append(text, size, "\nprogress: %s; it falls back by at most %s %% of its range",
                       weights ? weights : "of unknown weights",
                       sf_text_rounded(100 * table->progress_fall, 2).text);
    }
    for (size_t i = 0; i < table->warnings; ++i) {
        sf_text_append(text, size, "\nwarning: %s", table->warning[i]);
    }
}

static double fraction_with(const double *cells, unsigned bits) {
    double some = 0, all = 0;
    for (unsigned pattern = 0; pattern < SF_OUTSIDE_PATTERNS; ++pattern) {
        some += pattern & bits ? cells[pattern] : 0;
        all += cells[pattern];
    }
    return all > 0 ? some / all : 0;
}

void sf_table_coverage(const sf_table *table, const double cells[SF_OUTSIDE_PATTERNS], char *text,
                       size_t size) {
    static const struct {
        unsigned bit;
        const char *advice, *setting;
    } remedies[] = {{SF_OUTSIDE_CHI_LOW, "mix more slowly than any flamelet: lower", "strainMin"},
                    {SF_OUTSIDE_CHI_HIGH, "mix faster than any flamelet: raise", "strainMax"},
                    {SF_OUTSIDE_Z_HIGH, "hold more fuel than any flamelet: raise", "loadingMax"}};
    *text = '\0';
    sf_text_append(
        text, size,
        "cells outside the table: Zc %.1f %%, variance %.1f %%, chi %.1f %%, loading %.1f %%",
        100 * fraction_with(cells, SF_OUTSIDE_ZC), 100 * fraction_with(cells, SF_OUTSIDE_VARIANCE),
        100 * fraction_with(cells, SF_OUTSIDE_CHI_LOW | SF_OUTSIDE_CHI_HIGH),
        100 * fraction_with(cells, SF_OUTSIDE_Z_LOW | SF_OUTSIDE_Z_HIGH));
    for (size_t a = SF_COMMON_AXES + sf_table_has_progress(table); a < table->grid.axes; ++a) {
        sf_text_append(text, size, "%s%s",
                       a > (size_t)SF_COMMON_AXES + sf_table_has_progress(table) ? " or " : ", ",
                       table->grid.declared[a].name);
        if (a + 1 == table->grid.axes) {
            sf_text_append(text, size, " %.1f %%", 100 * fraction_with(cells, SF_OUTSIDE_OTHER));
        }
    }
    for (size_t i = 0; i < sizeof remedies / sizeof *remedies; ++i) {
        const double fraction = fraction_with(cells, remedies[i].bit);
        const char *value = sf_table_setting(table, remedies[i].setting);
        if (fraction > MANY) {
            sf_text_append(text, size,
                           "\n%.1f %% of the cells %s %s in sprayFlameletCoeffs, now %s",
                           100 * fraction, remedies[i].advice, remedies[i].setting,
                           value ? value : "its default");
        }
    }
}
