#include "command.h"

static exit_code read_flag(const options *given, const char *name, double *value) {
    const char *text = option(given, name);
    return !text || (parse_number(text, value) && *value > 0)
               ? DONE
               : COMPLAIN(BAD_INPUT, "--%s is '%s'; allowed: a number above 0", name, text);
}

static void write_json(const sf_flamelet *history) {
    static const char *const names[] = {"ignitionDelay", "extinctionTime", "duration", "TMax"};
    for (size_t i = 0; i < sizeof names / sizeof *names; ++i) {
        double value = 0;
        const bool known = sf_flamelet_result(history, names[i], &value);
        printf("%s\"%s\": %s", i ? ", " : "{", names[i], known ? rounded(value, 9).text : "null");
    }
    puts("}");
}

static exit_code run(const options *given) {
    const char *path = option(given, "output");
    double burning = 0, duration = 0;
    output_file file;
    exit_code code = read_flag(given, "burning", &burning);
    code = code == DONE ? read_flag(given, "duration", &duration) : code;
    code = code == DONE ? output_open(path, &file) : code;
    if (code != DONE) {
        return code;
    }
    const bool history_only = path && file.stream == stdout;
    sf_flamelet *history = NULL;
    sf_error error;
    code = report(sf_flamelet_ignite(given->settings, burning, duration, &history, &error), &error);
    if (code == DONE && path) {
        write_profiles(file.stream, history);
    }
    code = output_close(&file, code);
    if (code == DONE &&
        !sf_flamelet_result(history, burning > 0 ? "extinctionTime" : "ignitionDelay", &duration)) {
        sf_flamelet_result(history, "duration", &duration);
        say("it does not %s within %s s", burning > 0 ? "extinguish" : "ignite",
            rounded(duration, 3).text);
    }
    if (code == DONE && option(given, "json")) {
        write_json(history);
    } else if (code == DONE && !history_only) {
        write_summary(history);
    }
    sf_flamelet_destroy(history);
    return code;
}

const command ignite_command = {
    .name = "ignite",
    .usage = "--mechanism FILE [settings] [--json] [-o FILE]",
    .summary = "Follow one flamelet in time, through ignition or extinction",
    .takes_settings = true,
    .flags = {{"settings", "FILE", "read settings from a file; flags take precedence"},
              {"duration", "SECONDS",
               "default: 50 / strain, or until soon after ignition or extinction"},
              {"burning", "STRAIN", "start from the steady flame of this strain, not from cold"},
              {"json", NULL, "print the results as a JSON object"},
              {"output", "FILE", "write the history as CSV"}},
    .run = run};
