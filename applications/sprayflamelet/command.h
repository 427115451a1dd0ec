/* What the subcommands of sprayflamelet share. */
#ifndef COMMAND_H
#define COMMAND_H

#include "sprayflamelet.h"

#include <stdio.h>

typedef enum { DONE = 0, FAILED = 1, BAD_INPUT = 2 } exit_code;

enum { MOST_FLAGS = 24, MOST_FILES = 16, MOST_VARIABLES = 256 };

typedef struct {
    const char *name;
    const char *argument; /* what the help calls its value; NULL for a switch */
    const char *help;
} flag;

typedef struct options options;

typedef struct {
    const char *name, *usage, *summary;
    bool takes_settings, for_tables, takes_files;
    const char *axis_suffix; /* unless NULL, each axis of its table is a flag, with this ending */
    flag flags[MOST_FLAGS];
    exit_code (*run)(const options *given);
} command;

struct options {
    const command *command;
    sf_settings *settings;
    const char *value[MOST_FLAGS];
    size_t file_count;
    const char *file[MOST_FILES];
    /* Flags that only the table can tell from mistakes. */
    size_t axis_count;
    struct {
        char name[64];
        const char *value;
    } axis[MOST_FLAGS];
};

extern const command solve_command, ignite_command, sweep_command, plot_command, table_command,
    info_command, lookup_command, export_command, report_command, fuels_command;

/* options.c */
exit_code options_parse(int count, char **words, options *given);
const char *option(const options *given, const char *name); /* NULL if absent */
const char *axis_option(const options *given, const sf_table *table, size_t axis);
exit_code check_axis_flags(const options *given, const sf_table *table); /* which may be NULL */
bool serves(const char *use, const char *model, bool tables); /* `use` as a setting describes it */
void options_help(const command *about);
const char *suggest_setting(const char *word, const command *with_flags_of);

/* Splits a copy of `text`, which stays in items[0] to be freed. Returns the number of items. */
size_t split_list(const char *text, char separator, char **items, size_t most);
bool parse_number(const char *text, double *value);

/* output.c */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));
#define COMPLAIN(code, ...) (say(__VA_ARGS__), (exit_code)(code))
exit_code report(sf_status status, const sf_error *error);

/* A number to be read, with at least so many digits, and no exponent from 1e-4 to 1e12. */
typedef struct {
    char text[32];
} number_text;
number_text rounded(double value, int digits);

void write_json_text(FILE *stream, const char *text);
void write_csv_text(FILE *stream, const char *text);

/* A file appears whole or not at all, so a failure leaves an earlier one as it was. */
typedef struct {
    FILE *stream;
    const char *path;
    char *target, *temporary;
} output_file;

exit_code output_open(const char *path, output_file *file); /* NULL is standard output */
exit_code output_close(output_file *file, exit_code outcome);

/* info.c */
typedef struct {
    const char *name, *unit, *meaning;
} table_figure;
extern const table_figure table_figures[]; /* it ends without a name */

/* The quantities whose errors a table may state; NULL past the last. */
const char *checked_quantity(const sf_table *table, size_t index, const char **unit);
bool error_of(const sf_table *table, const char *kind, const char *quantity, double *value);
void find_range(const sf_table *table, size_t axis, double *low, double *high);

exit_code open_table(const options *given, sf_table **table);
size_t node_at(const sf_table *table, const size_t *index); /* from its place along each axis */
void describe_table(const sf_table *table, const char *path, bool json, bool whole);

/* curve.c */
exit_code sweep_s_curve(const options *given);

/* results.c */
enum { MOST_RESULTS = 48 };

/* Adds the names that are not yet in the list. The paper's six results always come first. */
size_t list_results(const sf_flamelet *flamelet, const char **names, size_t count);
void write_profiles(FILE *stream, const sf_flamelet *flamelet);
void write_summary(const sf_flamelet *flamelet);
void write_json_results(FILE *stream, const sf_flamelet *flamelet);
void write_json_warnings(FILE *stream, const sf_flamelet *flamelet);
exit_code write_flamemaster(const options *given, const sf_flamelet *flamelet); /* if asked for */
void show_warnings(const sf_flamelet *flamelet, const char *prefix);

#endif
