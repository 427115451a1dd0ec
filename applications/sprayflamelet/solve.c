#include "command.h"

static void write_profiles(FILE *stream, const sf_flamelet *flamelet) {
    enum { MOST_COLUMNS = 4096 };
    const double *column[MOST_COLUMNS];
    size_t count = 0;
    for (const char *name = NULL;
         count < MOST_COLUMNS && (name = sf_flamelet_profile_name(flamelet, count, NULL));
         ++count) {
        fputs(count ? "," : "", stream);
        write_csv_text(stream, name);
        column[count] = sf_flamelet_profile(flamelet, name);
    }
    for (size_t i = 0; i < sf_flamelet_points(flamelet); ++i) {
        for (size_t k = 0; k < count; ++k) {
            fprintf(stream, "%c%.17g", k ? ',' : '\n', column[k][i]);
        }
    }
    fputc('\n', stream);
}

static void write_summary(const sf_flamelet *flamelet) {
    const char *name = NULL, *unit = NULL;
    for (size_t i = 0; (name = sf_flamelet_result_name(flamelet, i, &unit)); ++i) {
        double value = 0;
        sf_flamelet_result(flamelet, name, &value);
        printf("%-18s %13s  %s\n", name, rounded(value, 7).text, *unit ? unit : "-");
    }
}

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
              {"output", "FILE", "write the profiles as CSV"}},
    .run = run};
