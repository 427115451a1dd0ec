#include "command.h"

#include <math.h>

const table_figure table_figures[] = {
    {"format", "", "version of the file's format"},
    {"flamelets", "", "flamelets that were solved, tests included"},
    {"bytes", "", "memory"},
    {"tolerance", "K", "error of T down to which the axes are refined"},
    {"interpolationError", "K", "worst error of T where that tolerance applies"},
    {"plainStrain", "1/s", "strain up to which a steady table's inputs identify one flamelet"},
    {"overallError", "K", "worst error of T in any test"},
    {"extinctionStrain", "1/s", "at the nominal loading"},
    {"progressFall", "", "non-monotonicity of the progress variable, over its range"},
    {NULL, NULL, NULL}};

exit_code open_table(const options *given, sf_table **table) {
    *table = NULL;
    if (given->file_count != 1) {
        return COMPLAIN(BAD_INPUT, "%s needs one table, but has %zu files", given->command->name,
                        given->file_count);
    }
    sf_error error;
    /* No settings are given, so any table matches them. */
    const exit_code code = report(sf_table_obtain(given->settings, given->file[0], SF_TABLE_NAMED,
                                                  0, NULL, NULL, NULL, table, &error),
                                  &error);
    return code == DONE ? check_axis_flags(given, *table) : code;
}

size_t node_at(const sf_table *table, const size_t *index) {
    size_t node = 0;
    for (size_t a = 0; a < sf_table_axes(table); ++a) {
        node = node * sf_table_axis_nodes(table, a) + index[a];
    }
    return node;
}

typedef struct {
    bool json;
    size_t items; /* in the open group */
} layout;

static void begin(layout *out, const char *key, const char *heading, char bracket) {
    out->items = 0;
    if (out->json) {
        printf(", \"%s\": %c", key, bracket);
    } else {
        printf("\n%s\n", heading);
    }
}

static void item(layout *out, const char *name) {
    if (out->json) {
        fputs(out->items++ ? ", " : "", stdout);
        write_json_text(stdout, name);
        fputs(": ", stdout);
    } else {
        printf("  %-19s ", name);
    }
}

static void text_item(layout *out, const char *name, const char *text) {
    item(out, name);
    if (out->json) {
        write_json_text(stdout, text);
    } else {
        puts(text);
    }
}

/* What an axis's nodes stand for may depend on the axes before it, but not on those after. */
void find_range(const sf_table *table, size_t axis, double *low, double *high) {
    *low = INFINITY, *high = -INFINITY;
    size_t index[SF_MOST_AXES] = {0};
    index[axis] = 1;
    const size_t step = node_at(table, index), size = sf_table_axis_nodes(table, axis);
    double first[SF_MOST_AXES], last[SF_MOST_AXES];
    for (size_t node = 0; sf_table_at_node(table, node, first, NULL); node += size * step) {
        sf_table_at_node(table, node + (size - 1) * step, last, NULL);
        *low = fmin(*low, fmin(first[axis], last[axis]));
        *high = fmax(*high, fmax(first[axis], last[axis]));
    }
}

static void describe_axes(const sf_table *table, layout *out) {
    begin(out, "axes", "Axes", '{');
    for (size_t a = 0; a < sf_table_axes(table); ++a) {
        double low = 0, high = 0;
        find_range(table, a, &low, &high);
        item(out, sf_table_axis_name(table, a));
        const int digits = out->json ? 9 : 4;
        printf(out->json ? "{\"size\": %zu, \"min\": %s, \"max\": %s, \"unit\": "
                         : "%zu nodes, from %s to %s",
               sf_table_axis_nodes(table, a), rounded(low, digits).text,
               rounded(high, digits).text);
        const char *unit = sf_table_axis_unit(table, a);
        if (out->json) {
            write_json_text(stdout, unit);
            putchar('}');
        } else {
            printf("%s%s\n", *unit ? " " : "", unit);
        }
    }
    fputs(out->json ? "}" : "", stdout);
}

const char *checked_quantity(const sf_table *table, size_t index, const char **unit) {
    static const table_figure others[] = {{"heatRelease", "J/kg", ""},
                                          {"progressRate", "1/s", ""},
                                          {"progressRateIntegral", "kg/m2/s", ""}};
    const size_t variables = sf_table_variables(table),
                 other = index > variables ? index - variables : 0;
    if (index > 0 && index <= variables) {
        *unit = sf_table_variable_unit(table, index - 1);
        return sf_table_variable_name(table, index - 1);
    }
    if (other > (sf_table_has_progress(table) ? 2 : 0)) {
        return NULL;
    }
    *unit = others[other].unit;
    return others[other].name;
}

bool error_of(const sf_table *table, const char *kind, const char *quantity, double *value) {
    char name[96];
    snprintf(name, sizeof name, "%s.%s", kind, quantity);
    return sf_table_result(table, name, value);
}

static void describe_error(const sf_table *table, const char *quantity, const char *unit,
                           layout *out) {
    double error = 0, relative = 0;
    const bool known = error_of(table, "worstError", quantity, &error),
               compared = error_of(table, "worstRelativeError", quantity, &relative);
    item(out, quantity);
    if (out->json) {
        printf("{\"error\": %s, \"relative\": %s}", known ? rounded(error, 9).text : "null",
               compared ? rounded(relative, 9).text : "null");
    } else if (compared) {
        printf("%s %s, or %s %%\n", rounded(error, 3).text, unit, rounded(100 * relative, 2).text);
    } else if (known) {
        printf("%s %s\n", rounded(error, 3).text, unit);
    } else {
        puts("not measured");
    }
}

static void describe_errors(const sf_table *table, layout *out) {
    begin(out, "worstErrors", "Worst errors", '{');
    const char *name = NULL, *unit = NULL;
    for (size_t k = 0; (name = checked_quantity(table, k, &unit)); ++k) {
        describe_error(table, name, unit, out);
    }
    fputs(out->json ? "}" : "", stdout);
}

static void describe_contents(const sf_table *table, layout *out) {
    begin(out, "variables", "Variables", '{');
    for (size_t v = 0; v < sf_table_variables(table); ++v) {
        text_item(out, sf_table_variable_name(table, v), sf_table_variable_unit(table, v));
    }
    fputs(out->json ? "}" : "", stdout);
    begin(out, "settings", "Settings", '{');
    char name[64];
    for (size_t i = 0; sf_setting_describe(i, SF_SETTING_NAME, name, sizeof name); ++i) {
        if (sf_table_setting(table, name)) {
            text_item(out, name, sf_table_setting(table, name));
        }
    }
    fputs(out->json ? "}, \"warnings\": [" : "", stdout);
    for (size_t i = 0; sf_table_warning(table, i); ++i) {
        if (out->json) {
            fputs(i ? ", " : "", stdout);
            write_json_text(stdout, sf_table_warning(table, i));
        } else {
            printf("%s  %s\n", i ? "" : "\nWarnings\n", sf_table_warning(table, i));
        }
    }
    fputs(out->json ? "]}\n" : "", stdout);
}

void describe_table(const sf_table *table, const char *path, bool json, bool whole) {
    layout out = {json, 0};
    fputs(json ? "{" : "Table\n", stdout);
    text_item(&out, "file", path);
    for (size_t i = 0; table_figures[i].name; ++i) {
        double value = 0;
        if (!sf_table_result(table, table_figures[i].name, &value)) {
            continue;
        }
        item(&out, table_figures[i].name);
        fputs(rounded(value, json ? 9 : 4).text, stdout);
        if (!json) {
            printf("%s%s\n", *table_figures[i].unit ? " " : "", table_figures[i].unit);
        }
    }
    describe_errors(table, &out);
    describe_axes(table, &out);
    if (whole || json) {
        describe_contents(table, &out);
    }
}

static exit_code run(const options *given) {
    sf_table *table = NULL;
    const exit_code code = open_table(given, &table);
    if (code == DONE) {
        describe_table(table, given->file[0], option(given, "json") != NULL, true);
    }
    sf_table_destroy(table);
    return code;
}

const command info_command = {.name = "info",
                              .usage = "FILE [--json]",
                              .summary = "Show a table's settings, axes, variables and errors",
                              .takes_files = true,
                              .flags = {{"json", NULL, "print them as a JSON object"}},
                              .run = run};
