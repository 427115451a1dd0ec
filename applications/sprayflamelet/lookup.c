#include "command.h"

static const struct {
    unsigned bit;
    const char *text;
} limits[] = {
    {SF_OUTSIDE_CHI_LOW, "chi is below that of any flamelet"},
    {SF_OUTSIDE_CHI_HIGH, "chi is above that of any flamelet"},
    {SF_OUTSIDE_Z_LOW, "Z is below that of any flamelet"},
    {SF_OUTSIDE_Z_HIGH, "Z is above that of any flamelet"},
    {SF_OUTSIDE_OTHER, "an input is beyond the range of its axis"},
    {SF_OUTSIDE_VARIANCE,
     "the variance is above the table's, which is s (1 - s) with s = sqrt(1 - Zc), or 0"}};

exit_code read_input(const sf_table *table, size_t axis, const char *text, double *value) {
    const double least = axis <= SF_AXIS_Z ? 0 : -1e30, most = axis == SF_AXIS_ZC         ? 1
                                                               : axis == SF_AXIS_VARIANCE ? 0.25
                                                                                          : 1e30;
    if (!parse_number(text, value) || *value < least || *value > most) {
        return COMPLAIN(BAD_INPUT, "--%s is '%s'; allowed: a number from %g to %g",
                        sf_table_axis_name(table, axis), text, least, most);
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
    const double *inputs[SF_MOST_AXES] = {NULL};
    double input[SF_MOST_AXES], state[MOST_VARIABLES], *values[MOST_VARIABLES];
    if (!option(given, "Zc") || !option(given, "chi")) {
        return COMPLAIN(BAD_INPUT, "lookup needs --Zc and --chi, as in --Zc 0.9 --chi 5");
    }
    sf_table *table = NULL;
    exit_code code = open_table(given, &table);
    for (size_t a = 0; code == DONE && a < sf_table_axes(table); ++a) {
        if (axis_option(given, table, a)) {
            code = read_input(table, a, axis_option(given, table, a), input + a);
            inputs[a] = input + a;
        }
    }
    for (size_t v = 0; v < MOST_VARIABLES; ++v) {
        values[v] = state + v;
    }
    unsigned char outside = 0;
    sf_error error;
    if (code == DONE) {
        code = report(sf_table_interpolate(table, 1, inputs, values, &outside, &error), &error);
    }
    if (code == DONE) {
        show(table, state, outside, option(given, "json") != NULL);
    }
    sf_table_destroy(table);
    return code;
}

const command lookup_command = {
    .name = "lookup",
    .usage = "FILE --Zc ZC --chi CHI [--variance V] [--Z Z] [--AXIS VALUE] [--json]",
    .summary = "Look up one state in a table",
    .takes_files = true,
    .axis_suffix = "",
    .flags = {{"Zc", "NUMBER", "cumulative mixture fraction"},
              {"chi", "NUMBER", "its dissipation rate, in 1/s"},
              {"variance", "NUMBER", "variance of s = sqrt(1 - Zc); default: 0"},
              {"Z", "NUMBER", "mixture fraction; default: that of the nominal loading"},
              {"json", NULL, "print the state as a JSON object"}},
    .run = run};
