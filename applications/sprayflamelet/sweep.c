#include "command.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 10000, NUMBER_SIZE = 32 };

typedef struct {
    const char *setting;
    size_t count;
    char *value[MOST_VALUES]; /* all in one allocation, which starts at the first */
    size_t columns;
    const char *column[MOST_RESULTS];
    struct {
        bool known[MOST_RESULTS];
        double result[MOST_RESULTS];
    } row[MOST_VALUES];
} sweep;

static exit_code space_values(const options *given, sweep *work) {
    const char *from = option(given, "from"), *to = option(given, "to");
    const char *steps = option(given, "steps") ? option(given, "steps") : "11";
    const bool geometric = option(given, "log");
    double first = 0, last = 0, count = 0;
    if (!parse_number(from, &first) || !parse_number(to, &last) ||
        (geometric && (first <= 0 || last <= 0))) {
        return COMPLAIN(
            BAD_INPUT,
            "--from is '%s' and --to is '%s'; allowed: numbers, and with --log positive ones", from,
            to);
    }
    if (!parse_number(steps, &count) || count < 2 || count > MOST_VALUES || count != floor(count)) {
        return COMPLAIN(BAD_INPUT, "--steps is '%s'; allowed: a whole number from 2 to %d", steps,
                        MOST_VALUES);
    }
    char *text = calloc((size_t)count, NUMBER_SIZE);
    if (!text) {
        return COMPLAIN(FAILED, "out of memory");
    }
    work->count = (size_t)count;
    work->value[0] = text;
    for (size_t i = 0; i < work->count; ++i) {
        const double fraction = (double)i / (count - 1);
        work->value[i] = text + i * NUMBER_SIZE;
        snprintf(work->value[i], NUMBER_SIZE, "%.12g",
                 geometric ? first * pow(last / first, fraction)
                           : first * (1 - fraction) + last * fraction);
    }
    return DONE;
}

static exit_code choose_values(const options *given, sweep *work) {
    const char *values = option(given, "values");
    const bool from = option(given, "from"), to = option(given, "to");
    const bool range = from || to || option(given, "steps") || option(given, "log");
    work->setting = option(given, "vary");
    if (!work->setting || (values ? range : !(from && to))) {
        return COMPLAIN(BAD_INPUT, "sweep needs --vary SETTING, with either --values, or --from "
                                   "and --to. For an S-curve it needs --mechanism, and no --vary");
    }
    if (!values) {
        return space_values(given, work);
    }
    /* A composition has commas of its own. */
    work->count = split_list(values, strpbrk(values, ":;") ? ';' : ',', work->value, MOST_VALUES);
    return work->count <= MOST_VALUES
               ? DONE
               : COMPLAIN(BAD_INPUT, "--values has %zu items; allowed: up to %d", work->count,
                          MOST_VALUES);
}

static void write_json_row(FILE *stream, const sweep *work, size_t i, const sf_flamelet *flamelet,
                           const sf_error *error) {
    double number = 0;
    fprintf(stream, "%s{\"%s\": ", i ? ",\n " : "[", work->setting);
    if (parse_number(work->value[i], &number)) {
        fprintf(stream, "%.15g", number);
    } else {
        write_json_text(stream, work->value[i]);
    }
    fputs(", ", stream);
    if (flamelet) {
        write_json_results(stream, flamelet);
    } else {
        fputs("\"error\": ", stream);
        write_json_text(stream, error->message);
    }
    fputs(i + 1 == work->count ? "}]\n" : "}", stream);
}

static void write_csv(FILE *stream, const sweep *work) {
    fputs(work->setting, stream);
    for (size_t k = 0; k < work->columns; ++k) {
        fprintf(stream, ",%s", work->column[k]);
    }
    for (size_t i = 0; i < work->count; ++i) {
        fputc('\n', stream);
        write_csv_text(stream, work->value[i]);
        for (size_t k = 0; k < work->columns; ++k) {
            fputc(',', stream);
            if (work->row[i].known[k]) {
                fprintf(stream, "%.12g", work->row[i].result[k]);
            }
        }
    }
    fputc('\n', stream);
}

/* A flamelet that fails leaves an empty row, and the others are kept. */
static exit_code solve_all(const options *given, sweep *work, FILE *stream, size_t *solved) {
    exit_code outcome = DONE;
    for (size_t i = 0; i < work->count; ++i) {
        sf_flamelet *flamelet = NULL;
        sf_error error;
        char prefix[256];
        snprintf(prefix, sizeof prefix, "%s = %s: ", work->setting, work->value[i]);
        sf_status status = sf_settings_set(given->settings, work->setting, work->value[i], &error);
        status = status == SF_OK ? sf_flamelet_solve(given->settings, &flamelet, &error) : status;
        work->columns = list_results(flamelet, work->column, work->columns);
        if (flamelet) {
            ++*solved;
            show_warnings(flamelet, prefix);
            for (size_t k = 0; k < work->columns; ++k) {
                work->row[i].known[k] =
                    sf_flamelet_result(flamelet, work->column[k], &work->row[i].result[k]);
            }
        } else {
            outcome = COMPLAIN(status == SF_BAD_INPUT ? BAD_INPUT : FAILED, "%s%s", prefix,
                               error.message);
        }
        if (option(given, "json")) {
            write_json_row(stream, work, i, flamelet, &error);
        }
        sf_flamelet_destroy(flamelet);
    }
    if (!option(given, "json") && *solved > 0) {
        write_csv(stream, work);
    }
    return outcome;
}

static exit_code run(const options *given) {
    if (!option(given, "vary") && !option(given, "values") && !option(given, "steps") &&
        !option(given, "log") && sf_settings_get(given->settings, "mechanism")) {
        return sweep_s_curve(given);
    }
    if (option(given, "flameMaster")) {
        return COMPLAIN(
            BAD_INPUT,
            "--flameMaster is allowed only for an S-curve: with --mechanism, and without --vary");
    }
    sweep *work = calloc(1, sizeof *work);
    if (!work) {
        return COMPLAIN(FAILED, "out of memory");
    }
    exit_code code = choose_values(given, work);
    for (size_t i = 0; code == DONE && i < work->count; ++i) {
        sf_error error;
        code =
            report(sf_settings_set(given->settings, work->setting, work->value[i], &error), &error);
    }
    output_file file;
    code = code == DONE ? output_open(option(given, "output"), &file) : code;
    if (code == DONE) {
        size_t solved = 0;
        code = solve_all(given, work, file.stream, &solved);
        const exit_code written = output_close(&file, solved > 0 ? DONE : code);
        code = written == DONE ? code : written;
    }
    free(work->value[0]);
    free(work);
    return code;
}

const command sweep_command = {
    .name = "sweep",
    .usage = "--mechanism FILE [--from STRAIN] [--to STRAIN] [settings]\n   or: sprayflamelet "
             "sweep --vary SETTING (--values A,B,... | --from A --to B) [settings]",
    .summary = "Trace the S-curve, or solve a flamelet for each value of one setting, as CSV",
    .takes_settings = true,
    .flags = {{"settings", "FILE", "read settings from a file; flags take precedence"},
              {"vary", "SETTING",
               "the setting to vary; default: the strain, along the whole S-curve"},
              {"values", "A,B,...", "its values; separate compositions with semicolons"},
              {"from", "A", "its first value; for an S-curve by default 10"},
              {"to", "B", "its last value"},
              {"steps", "N", "the number of values, ends included; default: 11"},
              {"log", NULL, "space the values geometrically"},
              {"flameMaster", "FOLDER",
               "also write the S-curve's flamelets there, in FlameMaster's format"},
              {"json", NULL, "write a JSON array instead"},
              {"output", "FILE", "write to this file"}},
    .run = run};
