#include "command.h"

static exit_code run(const options *given) {
    const char *path = option(given, "output");
    output_file file;
    exit_code code = output_open(path, &file);
    if (code != DONE) {
        return code;
    }
    const bool profiles_only = path && file.stream == stdout;
    sf_flamelet *flamelet = NULL;
    sf_error error;
    code = report(sf_flamelet_solve(given->settings, &flamelet, &error), &error);
    if (code == DONE) {
        show_warnings(flamelet, "");
        if (path) {
            write_profiles(file.stream, flamelet);
        }
    }
    code = output_close(&file, code);
    code = code == DONE ? write_flamemaster(given, flamelet) : code;
    if (code == DONE && option(given, "json")) {
        fputc('{', stdout);
        write_json_results(stdout, flamelet);
        fputs("}\n", stdout);
    } else if (code == DONE && !profiles_only) {
        write_summary(flamelet);
    }
    sf_flamelet_destroy(flamelet);
    return code;
}

const command solve_command = {
    .name = "solve",
    .usage = "[settings] [--json] [-o FILE]",
    .summary = "Solve one flamelet",
    .takes_settings = true,
    .flags = {{"settings", "FILE", "read settings from a file; flags take precedence"},
              {"json", NULL, "print the results as a JSON object"},
              {"flameMaster", "PATH",
               "also write it in FlameMaster's format, to this file or into this folder"},
              {"output", "FILE", "write the profiles as CSV"}},
    .run = run};
