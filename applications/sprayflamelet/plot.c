/* Draws CSV columns with gnuplot. It is started without a shell, and sees no path; users' words
 * reach it only as escaped strings, and their data only as numbers that were parsed here. */
#include "slice.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>

extern char **environ;

enum { MOST_CURVES = 16 };

/* Unless it is given a range, a logarithmic axis ends at this fraction of the greatest value. */
static const double LEAST_SHOWN = 1e-10;

typedef struct {
    const options *given;
    const char *x;
    size_t count;
    char *y[MOST_CURVES];
    FILE *script;
    size_t sources; /* the files, or the lines through one table */
    sf_table *table;
    slices lines;
    bool log_x, log_y;
    double top;       /* the greatest value so far */
    char heading[96]; /* of the first curve */
} figure;

static void write_string(FILE *script, const char *text) {
    fputc('"', script);
    for (const unsigned char *at = (const unsigned char *)text; *at; ++at) {
        fprintf(script, isalnum(*at) ? "%c" : "\\0%03o", *at < ' ' ? ' ' : *at);
    }
    fputc('"', script);
}

static void write_setting(FILE *script, const char *name, const char *text, const char *fallback) {
    fprintf(script, "set %s ", name);
    write_string(script, text ? text : fallback);
    fputc('\n', script);
}

static exit_code write_range(const figure *plot, const char *name, bool logarithmic) {
    const char *text = option(plot->given, name);
    if (!text) {
        return DONE;
    }
    char *ends[2];
    double low = 0, high = 0;
    const bool sound = split_list(text, ':', ends, 2) == 2 && parse_number(ends[0], &low) &&
                       parse_number(ends[1], &high) && low < high && (low > 0 || !logarithmic);
    free(ends[0]);
    fprintf(plot->script, "set %s [%.17g:%.17g]\n", name, low, high);
    return sound ? DONE
                 : COMPLAIN(BAD_INPUT, "--%s is '%s'; allowed: LOW:HIGH, as in %s", name, text,
                            logarithmic ? "1e-3:10, above 0 on this axis" : "-3:3");
}

/* That of an S-curve, whose branches are drawn apart, or else 0. */
static size_t branch_column(const csv *table) {
    const size_t last = table->columns - 1;
    return last > 0 && csv_is_headed(table, 0, "strain") && csv_is_headed(table, last, "branch")
               ? last
               : 0;
}

static exit_code write_curve(figure *plot, const csv *table, size_t x, size_t y, size_t number) {
    const size_t branch = branch_column(table);
    size_t points = 0;
    fprintf(plot->script, "$curve%zu << END\n", number);
    for (size_t row = 0; row < table->rows; ++row) {
        double across = 0, up = 0;
        /* A sweep over words, such as fuels, gets one labelled place for each. */
        const bool numeric = parse_number(csv_cell(table, row, x), &across);
        if (branch && row > 0 &&
            strcmp(csv_cell(table, row, branch), csv_cell(table, row - 1, branch)) != 0) {
            fputc('\n', plot->script);
        }
        if (*csv_cell(table, row, y) == '\0') {
            fputc('\n', plot->script);
        } else if (parse_number(csv_cell(table, row, y), &up)) {
            fprintf(plot->script, "%.17g %.17g\n", numeric ? across : (double)row, up);
            plot->top = fmax(plot->top, plot->log_x && across <= 0 ? 0 : up);
            ++points;
        } else {
            return COMPLAIN(BAD_INPUT, "'%s': row %zu has '%s' for %s; allowed: a number",
                            table->path, row + 1, csv_cell(table, row, y), table->cell[y]);
        }
    }
    fprintf(plot->script, "END\npoints%zu = %d\n", number, table->rows > 40 ? -1 : 7);
    return points > 0
               ? DONE
               : COMPLAIN(BAD_INPUT, "'%s' has no numbers for %s", table->path, table->cell[y]);
}

static exit_code write_word_tics(const figure *plot, const csv *table, size_t x) {
    size_t words = 0, last = 0;
    for (size_t row = 0; row < table->rows; ++row) {
        double number = 0;
        if (!parse_number(csv_cell(table, row, x), &number)) {
            ++words;
            last = row;
        }
    }
    if (words > 0 && (words < table->rows || plot->given->file_count > 1)) {
        return COMPLAIN(
            BAD_INPUT,
            "'%s': row %zu has '%s' for %s; allowed: only numbers or, in a single file, only words",
            table->path, last + 1, csv_cell(table, last, x), table->cell[x]);
    }
    for (size_t row = 0; row < words; ++row) {
        fputs(row ? "set xtics add (" : "set offsets 0.5, 0.5\nset xtics (", plot->script);
        write_string(plot->script, csv_cell(table, row, x));
        fprintf(plot->script, " %zu)\n", row);
    }
    return DONE;
}

static exit_code write_file(figure *plot, size_t index) {
    csv table;
    size_t x = 0, y = 0;
    exit_code code =
        plot->table ? slice_read(plot->table, plot->given->file[0], &plot->lines, index, &table)
                    : csv_read(plot->given->file[index], &table);
    if (code == DONE && plot->count == 0) {
        /* Profiles have T, sweeps have TFlame, and histories TMax. */
        const char *usual = table.columns > 2 && csv_is_headed(&table, 2, "TFlame") ? "TFlame"
                            : table.columns > 1 && csv_is_headed(&table, 1, "TMax") ? "TMax"
                                                                                    : "T";
        plot->count = split_list(usual, ',', plot->y, MOST_CURVES);
    }
    plot->log_x |= code == DONE && branch_column(&table) && !plot->x;
    code = code == DONE && plot->x ? csv_column(&table, plot->x, &x) : code;
    for (size_t k = 0; code == DONE && k < plot->count; ++k) {
        code = csv_column(&table, plot->y[k], &y);
        if (code != DONE && plot->table && !sf_table_has_progress(plot->table) &&
            strstr(plot->y[k], "Rate")) {
            say("the rates of progress and of heat release need a table with --progress "
                "transported");
        }
        code = code == DONE ? write_curve(plot, &table, x, y, index * plot->count + k) : code;
    }
    if (code == DONE) {
        snprintf(plot->heading, sizeof plot->heading, "%s",
                 plot->table ? table.cell[y] : plot->y[0]);
        write_setting(plot->script, "xlabel", option(plot->given, "xlabel"), table.cell[x]);
        code = write_word_tics(plot, &table, x);
    }
    csv_free(&table);
    return code;
}

static exit_code write_axes(const figure *plot) {
    if (plot->log_y && plot->top <= 0) {
        return COMPLAIN(BAD_INPUT, "--logy needs a value above 0, and %s has none here",
                        plot->y[0]);
    }
    fputs(plot->log_x   ? "set logscale x\nset format x '%g'\n"
          : plot->table ? "set autoscale xfix\nset format x '%.6g'\n"
                        : "",
          plot->script);
    if (plot->log_y) {
        fprintf(plot->script, "set logscale y\nset format y '%%g'\nset yrange [%.17g<*:*]\n",
                LEAST_SHOWN * plot->top);
    }
    const exit_code code = write_range(plot, "xrange", plot->log_x);
    return code == DONE ? write_range(plot, "yrange", plot->log_y) : code;
}

static exit_code write_script(figure *plot, bool svg) {
    const options *given = plot->given;
    fprintf(plot->script,
            "set encoding utf8\nset terminal %s size 900,600 noenhanced font ',12' background "
            "'white'\nset grid\nset key below height 1\nset rmargin 5\n",
            svg ? "svg" : "pngcairo");
    exit_code code = DONE;
    for (size_t i = 0; code == DONE && i < plot->sources; ++i) {
        code = write_file(plot, i);
    }
    code = code == DONE ? write_axes(plot) : code;
    if (code != DONE) {
        return code;
    }
    char held[sizeof plot->lines.held + 8] = "";
    snprintf(held, sizeof held, "%s%s", *plot->lines.held ? "With " : "", plot->lines.held);
    write_setting(plot->script, "title", option(given, "title"), held);
    write_setting(plot->script, "ylabel", option(given, "ylabel"),
                  plot->count > 1 ? option(given, "y") : plot->heading);
    for (size_t i = 0; i < plot->sources * plot->count; ++i) {
        fprintf(plot->script,
                "%s $curve%zu with linespoints pointtype points%zu linewidth 2 title ",
                i ? "," : "plot", i, i);
        write_string(plot->script, plot->y[i % plot->count]);
        if (plot->sources > 1 || (plot->table && *plot->lines.line[0].label)) {
            fputs(".', '.", plot->script);
            write_string(plot->script, plot->table ? plot->lines.line[i / plot->count].label
                                                   : given->file[i / plot->count]);
        }
    }
    fputc('\n', plot->script);
    return fflush(plot->script) == 0
               ? DONE
               : COMPLAIN(FAILED, "cannot write a temporary file: %s", strerror(errno));
}

static exit_code run_gnuplot(FILE *script, FILE *picture) {
    rewind(script);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(script), 0);
    posix_spawn_file_actions_adddup2(&actions, fileno(picture), 1);
    char name[] = "gnuplot", defaults[] = "--default-settings",
         *arguments[] = {name, defaults, NULL};
    pid_t child = 0;
    int status = posix_spawnp(&child, name, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0) {
        return COMPLAIN(FAILED, "cannot start gnuplot (Debian's gnuplot-nox): %s",
                        strerror(status));
    }
    return waitpid(child, &status, 0) == child && status == 0 ? DONE
                                                              : COMPLAIN(FAILED, "gnuplot failed");
}

static exit_code find_sources(figure *plot) {
    const options *given = plot->given;
    plot->sources = given->file_count;
    if (is_table(given->file[0])) {
        exit_code code = open_table(given, &plot->table);
        code = code == DONE ? slices_choose(given, plot->table, &plot->lines) : code;
        plot->sources = plot->lines.count;
        plot->x = plot->x || code != DONE ? plot->x : is_gaseous(plot->table) ? "Z" : "s";
        return code;
    }
    static const char *const axes[] = {"Zc", "variance", "chi", "Z", "s", "chiZ", "c"};
    for (size_t a = 0; a < sizeof axes / sizeof *axes; ++a) {
        if (option(given, axes[a])) {
            return COMPLAIN(BAD_INPUT,
                            "--%s is '%s'; it is allowed only for a table, which '%s' is not",
                            axes[a], option(given, axes[a]), given->file[0]);
        }
    }
    return check_axis_flags(given, NULL);
}

static exit_code run(const options *given) {
    const char *path = option(given, "output"), *suffix = path ? strrchr(path, '.') : NULL;
    if (given->file_count == 0 || !path) {
        return COMPLAIN(BAD_INPUT,
                        "plot needs a table or a CSV file from solve or sweep, and -o PICTURE");
    }
    if (!suffix || (strcasecmp(suffix, ".png") != 0 && strcasecmp(suffix, ".svg") != 0)) {
        return COMPLAIN(BAD_INPUT, "-o is '%s'; allowed: a name that ends in .png or .svg", path);
    }
    figure plot = {.given = given,
                   .x = option(given, "x"),
                   .script = tmpfile(),
                   .log_x = option(given, "logx"),
                   .log_y = option(given, "logy")};
    if (!plot.script) {
        return COMPLAIN(FAILED, "cannot create a temporary file: %s", strerror(errno));
    }
    if (option(given, "y")) {
        plot.count = split_list(option(given, "y"), ',', plot.y, MOST_CURVES);
    }
    exit_code code = plot.count <= MOST_CURVES
                         ? find_sources(&plot)
                         : COMPLAIN(BAD_INPUT, "--y names %zu columns; allowed: up to %d",
                                    plot.count, MOST_CURVES);
    code = code == DONE ? write_script(&plot, strcasecmp(suffix, ".svg") == 0) : code;
    output_file picture;
    code = code == DONE ? output_open(path, &picture) : code;
    if (code == DONE) {
        code = output_close(&picture, run_gnuplot(plot.script, picture.stream));
    }
    sf_table_destroy(plot.table);
    free(plot.y[0]);
    fclose(plot.script);
    return code;
}

const command plot_command = {
    .name = "plot",
    .usage = "FILE... [--x COLUMN] [--y COLUMN,...] -o PICTURE",
    .summary = "Draw the results of solve or sweep, or slices of a table, as PNG or SVG",
    .takes_files = true,
    .axis_suffix = "",
    .flags =
        {{"x", "COLUMN",
          "the horizontal axis; default: the first column, or for a table Z, and with droplets s"},
         {"y", "COLUMN,...", "the curves; default: T, or TFlame for a sweep"},
         {"chi", "NUMBER,...",
          "for a table: a line at each of these; default: along three burning flamelets"},
         {"chiZ", "NUMBER,...", "likewise, the dissipation rate of Z in a gaseous table"},
         {"c", "NUMBER,...", "likewise, the progress over the steady flame's; default: 1"},
         {"variance", "NUMBER,...", "likewise; default: 0"},
         {"Z", "NUMBER,...",
          "likewise; default: that of the nominal loading. In a gaseous table it stands for Zc"},
         {"Zc", "NUMBER,...", "likewise, with --x and the name of another axis"},
         {"s", "NUMBER,...", "or instead sqrt(1 - Zc)"},
         {"logx", NULL, "a logarithmic horizontal axis"},
         {"logy", NULL, "a logarithmic vertical axis"},
         {"xrange", "LOW:HIGH", "the part of the horizontal axis to show"},
         {"yrange", "LOW:HIGH", "the part of the vertical axis to show"},
         {"xlabel", "TEXT", "the horizontal axis's label"},
         {"ylabel", "TEXT", "the vertical axis's label"},
         {"title", "TEXT", "a title"},
         {"output", "FILE", "the picture: a name that ends in .png or .svg"}},
    .run = run};
