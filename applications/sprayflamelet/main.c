#include "command.h"

#include <signal.h>
#include <string.h>

static const command *const commands[] = {
    &solve_command, &ignite_command, &sweep_command,  &plot_command,   &table_command,
    &info_command,  &lookup_command, &export_command, &report_command, &fuels_command};
enum { COMMANDS = 10 };

static void overview(FILE *stream) {
    fputs("Spray flamelets in the cumulative mixture fraction.\n\n"
          "Usage: sprayflamelet COMMAND [options]\n\n",
          stream);
    for (size_t i = 0; i < COMMANDS; ++i) {
        fprintf(stream, "  %-7s %s\n", commands[i]->name, commands[i]->summary);
    }
    fputs("\nsprayflamelet COMMAND --help lists the options; --version gives the version.\n"
          "The exit status is 0, 1 if the work failed, or 2 for bad input.\n",
          stream);
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static exit_code run(const command *chosen, int count, char **words) {
    for (int i = 0; i < count; ++i) {
        if (asks_for_help(words[i])) {
            options_help(chosen);
            return DONE;
        }
    }
    options given = {.command = chosen};
    sf_error error;
    exit_code code = report(sf_settings_create(&given.settings, &error), &error);
    code = code == DONE ? options_parse(count, words, &given) : code;
    code = code == DONE ? chosen->run(&given) : code;
    sf_settings_destroy(given.settings);
    return code;
}

static exit_code dispatch(int count, char **words) {
    if (count < 2 || asks_for_help(words[1])) {
        overview(count < 2 ? stderr : stdout);
        return count < 2 ? BAD_INPUT : DONE;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("sprayflamelet %s\n", sf_version());
        return DONE;
    }
    const char *names[COMMANDS];
    for (size_t i = 0; i < COMMANDS; ++i) {
        names[i] = commands[i]->name;
        if (strcmp(words[1], names[i]) == 0) {
            return run(commands[i], count - 2, words + 2);
        }
    }
    const char *near = sf_suggest(words[1], COMMANDS, names);
    if (near) {
        return COMPLAIN(BAD_INPUT, "unknown command '%s'. Did you mean %s?", words[1], near);
    }
    say("unknown command '%s'", words[1]);
    overview(stderr);
    return BAD_INPUT;
}

int main(int count, char **words) {
    /* A file-size limit then shows as a write error, and the half-written file is removed. */
    signal(SIGXFSZ, SIG_IGN);
    const exit_code code = dispatch(count, words);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return (int)COMPLAIN(FAILED, "cannot write to standard output");
    }
    return (int)code;
}
