#include "slice.h"

#include <string.h>

static void show_value(const sf_flamelet *state, const char *name, const char *unit, bool json,
                       size_t *shown) {
    const double value = *sf_flamelet_profile(state, name);
    if (json) {
        fputs((*shown)++ ? ", " : "{", stdout);
        write_json_text(stdout, name);
        printf(": %.9g", value);
    } else {
        printf("%-18s %13s  %s\n", name, rounded(value, 7).text, unit);
    }
}

/* The inputs are shown unless the user has placed the state by Zc and chi. */
static void show(const options *given, const sf_flamelet *state) {
    const bool json = option(given, "json");
    bool wanted = !option(given, "Zc") || !option(given, "chi");
    const char *name = NULL, *unit = NULL;
    for (size_t k = 0, shown = 0; (name = sf_flamelet_profile_name(state, k, &unit)); ++k) {
        wanted = wanted || strcmp(name, "T") == 0;
        if (wanted) {
            show_value(state, name, unit, json, &shown);
        }
    }
    fputs(json ? ", " : "", stdout);
    if (json) {
        write_json_warnings(stdout, state);
    }
    fputs(json ? "}\n" : "", stdout);
    for (size_t i = 0; sf_flamelet_warning(state, i); ++i) {
        say("warning: %s; this is the nearest state", sf_flamelet_warning(state, i));
    }
}

static exit_code run(const options *given) {
    sf_table *table = NULL;
    exit_code code = open_table(given, &table);
    cut at = {0};
    for (size_t k = 0; code == DONE && input_name(table, k); ++k) {
        const char *text = input_option(given, table, k);
        double value = 0;
        code = text ? read_input(input_name(table, k), text, &value) : DONE;
        if (text) {
            cut_fix(&at, input_name(table, k), value);
        }
    }
    if (code == DONE && !is_gaseous(table) && !option(given, "chi")) {
        code = COMPLAIN(BAD_INPUT,
                        "a table with droplets needs --Zc and --chi, as in --Zc 0.9 --chi 5");
    }
    sf_flamelet *state = NULL;
    code = code == DONE ? cut_states(table, &at, NULL, 1, NULL, &state) : code;
    if (code == DONE) {
        show(given, state);
    }
    if (code == DONE && sf_table_has_progress(table) && cut_has(&at, "chi") && !cut_has(&at, "c") &&
        !cut_has(&at, "progress")) {
        say("this is unburnt gas; --c 1 gives the flame");
    }
    sf_flamelet_destroy(state);
    sf_table_destroy(table);
    return code;
}

const command lookup_command = {
    .name = "lookup",
    .usage = "FILE (--Zc ZC | --s S | --Z Z) [--chi CHI] [--variance V] [--AXIS VALUE] [--json]",
    .summary = "Look up one state in a table",
    .takes_files = true,
    .axis_suffix = "",
    .flags =
        {{"Zc", "NUMBER", "cumulative mixture fraction"},
         {"s", "NUMBER", "or instead sqrt(1 - Zc)"},
         {"Z", "NUMBER",
          "mixture fraction. In a gaseous table it stands for Zc; with droplets its default is the "
          "nominal loading's"},
         {"chi", "NUMBER",
          "dissipation rate of Zc, in 1/s; default in a gaseous table: the least strained flame's"},
         {"chiZ", "NUMBER", "or instead, in a gaseous table, that of Z"},
         {"variance", "NUMBER", "variance of s; default: 0"},
         {"c", "NUMBER", "progress over the steady flame's; default: 1, but 0 if --chi is given"},
         {"json", NULL, "print the state as a JSON object"}},
    .run = run};
