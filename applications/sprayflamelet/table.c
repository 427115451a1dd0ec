#include "command.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

typedef struct {
    bool terminal;
    double start, shown;
    size_t done;
    int pass;
} bar;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* A terminal has one line that is redrawn, and a log gets a line every few seconds. */
static void draw(void *context, size_t done, size_t total) {
    bar *state = context;
    const double time = now();
    if (state->done > 0 && done < total && time - state->shown < (state->terminal ? 0.1 : 5)) {
        return;
    }
    state->done = done;
    state->shown = time;
    const double left = ceil((time - state->start) * (double)(total - done) / (double)done);
    fputs(state->terminal ? "\r[" : "[", stderr);
    for (size_t i = 0; i < BAR_WIDTH; ++i) {
        fputc(i * total < done * BAR_WIDTH ? '#' : '-', stderr);
    }
    fprintf(stderr, "] %3zu %%  pass %d, flamelet %zu of %zu, %.0f:%02.0f remaining%s",
            100 * done / total, state->pass + 1, done, total, floor(left / 60), fmod(left, 60),
            state->terminal ? "  " : "\n");
    state->pass += done == total;
}

static exit_code run(const options *given) {
    const char *path = option(given, "output"), *text = option(given, "threads");
    double threads = 0;
    if (!sf_settings_get(given->settings, "fuel") &&
        !sf_settings_get(given->settings, "flamelets")) {
        return COMPLAIN(
            BAD_INPUT,
            "table needs --fuel; allowed: a fuel file, or a name that 'sprayflamelet fuels' lists");
    }
    if (!path) {
        return COMPLAIN(BAD_INPUT, "table needs -o FILE, such as -o flame.sft");
    }
    if (text && (!parse_number(text, &threads) || threads < 1 || threads > 1024 ||
                 threads != floor(threads))) {
        return COMPLAIN(BAD_INPUT, "--threads is '%s'; allowed: a whole number from 1 to 1024",
                        text);
    }
    bar state = {.terminal = isatty(STDERR_FILENO), .start = now()};
    sf_table *table = NULL;
    sf_error error;
    const sf_status status = sf_table_obtain(given->settings, path, SF_TABLE_NEW, (int)threads,
                                             NULL, draw, &state, &table, &error);
    fputs(state.terminal && state.done > 0 ? "\n" : "", stderr);
    if (status == SF_OK) {
        for (size_t i = 0; sf_table_warning(table, i); ++i) {
            say("warning: %s", sf_table_warning(table, i));
        }
        describe_table(table, path, option(given, "json") != NULL, false);
    }
    sf_table_destroy(table);
    return report(status, &error);
}

const command table_command = {
    .name = "table",
    .usage = "--fuel FUEL [settings] [SETTINGS-FILE] -o FILE",
    .summary = "Build a table; an interrupted build resumes",
    .takes_settings = true,
    .for_tables = true,
    .flags = {{"settings", "FILE", "read settings from a file; flags take precedence"},
              {"threads", "N", "the threads to use; default: all cores"},
              {"json", NULL, "describe the table as a JSON object"},
              {"output", "FILE", "the table"}},
    .run = run};
