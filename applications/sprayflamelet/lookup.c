#include "command.h"

static const struct {
    unsigned bit;
    const char *text;
} limits[] = {
    {SF_OUTSIDE_CHI_LOW, "chi is below that of any flamelet"},
    {SF_OUTSIDE_CHI_HIGH, "chi is above that of any flamelet"},
    {SF_OUTSIDE_LOADING_LOW, "Z is below that of any flamelet"},
    {SF_OUTSIDE_LOADING_HIGH, "Z is above that of any flamelet"},
    {SF_OUTSIDE_VARIANCE,
     "the variance is above the table's, which is s (1 - s) with s = sqrt(1 - Zc), or 0"}};

exit_code read_control(const char *name, const char *text, sf_axis axis, double *value) {
    static const double most[AXES] = {1, 0.25, 1e30, 1e30};
    if (!parse_number(text, value) || *value < 0 || *value > most[axis]) {
        return COMPLAIN(BAD_INPUT, "--%s is '%s'; allowed: a number from 0 to %g", name, text,
                        most[axis]);
    }
    return DONE;
}

static void show(const sf_table *table, const double *state, unsigned outside, bool json) {
    for (size_t v = 0; v < sf_table_variables(table); ++v) {
        if (json) {
            fputs(v ? ", " : "{", stdout);
            write_json_text(stdout, sf_table_variable_name(table, v));
            printf(": %.9g", state[v]);
        } else {
            printf("%-18s %13s  %s\n", sf_table_variable_name(table, v), rounded(state[v], 7).text,
                   sf_table_variable_unit(table, v));
        }
    }
    fputs(json ? ", \"warnings\": [" : "", stdout);
    for (size_t i = 0, count = 0; i < sizeof limits / sizeof *limits; ++i) {
        if (outside & limits[i].bit) {
            say("warning: %s; this is the nearest state", limits[i].text);
            if (json) {
                printf("%s\"%s\"", count++ ? ", " : "", limits[i].text);
            }
        }
    }
    fputs(json ? "]}\n" : "", stdout);
}

static exit_code run(const options *given) {
    double control[AXES] = {0}, state[MOST_VARIABLES], *values[MOST_VARIABLES];
    if (!option(given, "Zc") || !option(given, "chi")) {
        return COMPLAIN(BAD_INPUT, "lookup needs --Zc and --chi, as in --Zc 0.9 --chi 5");
    }
    exit_code code = DONE;
    for (sf_axis a = SF_AXIS_ZC; code == DONE && a <= SF_AXIS_Z; ++a) {
        const char *text = option(given, axis_names[a]);
        code = text ? read_control(axis_names[a], text, a, control + a) : DONE;
    }
    sf_table *table = NULL;
    code = code == DONE ? open_table(given, &table) : code;
    for (size_t v = 0; v < MOST_VARIABLES; ++v) {
        values[v] = state + v;
    }
    unsigned char outside = 0;
    sf_error error;
    if (code == DONE) {
        code = report(sf_table_lookup(table, 1, control + SF_AXIS_ZC, control + SF_AXIS_CHI,
                                      control + SF_AXIS_VARIANCE,
                                      option(given, "Z") ? control + SF_AXIS_Z : NULL, values,
                                      &outside, &error),
                      &error);
    }
    if (code == DONE) {
        show(table, state, outside, option(given, "json") != NULL);
    }
    sf_table_destroy(table);
    return code;
}

const command lookup_command = {
    .name = "lookup",
    .usage = "FILE --Zc ZC --chi CHI [--variance V] [--Z Z] [--json]",
    .summary = "Look up one state in a table",
    .takes_files = true,
    .flags = {{"Zc", "NUMBER", "cumulative mixture fraction"},
              {"chi", "NUMBER", "its dissipation rate, in 1/s"},
              {"variance", "NUMBER", "variance of s = sqrt(1 - Zc); default: 0"},
              {"Z", "NUMBER", "mixture fraction; default: that of the nominal loading"},
              {"json", NULL, "print the state as a JSON object"}},
    .run = run};
