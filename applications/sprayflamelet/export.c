/* A table's nodes as CSV, or as a structured grid of legacy VTK. */
#include "command.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

/* The nodes of every variance, or of one. */
typedef struct {
    const sf_table *table;
    size_t size[AXES], first, variances, count;
} selection;

static void read_node(const selection *chosen, size_t index, double *numbers) {
    const size_t plane = chosen->size[SF_AXIS_CHI] * chosen->size[SF_AXIS_Z], slice = index / plane;
    const size_t node = slice / chosen->variances * chosen->size[SF_AXIS_VARIANCE] + chosen->first +
                        slice % chosen->variances;
    sf_table_node(chosen->table, node * plane + index % plane, numbers, numbers + AXES);
}

static const char *column_name(const sf_table *table, size_t column) {
    return column < AXES ? axis_names[column] : sf_table_variable_name(table, column - AXES);
}

static void write_csv(const selection *chosen, FILE *stream) {
    const size_t columns = AXES + sf_table_variables(chosen->table);
    for (size_t c = 0; c < columns; ++c) {
        fputs(c ? "," : "", stream);
        write_csv_text(stream, column_name(chosen->table, c));
    }
    for (size_t i = 0; i < chosen->count && !ferror(stream); ++i) {
        double numbers[AXES + MOST_VARIABLES];
        read_node(chosen, i, numbers);
        for (size_t c = 0; c < columns; ++c) {
            fprintf(stream, "%c%.*g", c ? ',' : '\n', c == SF_AXIS_ZC ? 15 : 8, numbers[c]);
        }
    }
    fputc('\n', stream);
}

static void write_big_endian(FILE *stream, double value) {
    const float single = (float)value;
    uint32_t bits = 0;
    memcpy(&bits, &single, sizeof bits);
    for (int shift = 24; shift >= 0; shift -= 8) {
        fputc((int)(bits >> shift & 0xff), stream);
    }
}

/* The grid fills a unit cube. Its depth is Z, or in a table without that axis the variance. */
static void write_vtk(const selection *chosen, FILE *stream) {
    const size_t *size = chosen->size, chis = size[SF_AXIS_CHI], loadings = size[SF_AXIS_Z];
    const bool by_Z = loadings > 1;
    fprintf(stream,
            "# vtk DataFile Version 3.0\nsprayFlamelet table\nBINARY\nDATASET "
            "STRUCTURED_GRID\nDIMENSIONS %zu %zu %zu\nPOINTS %zu float\n",
            by_Z ? loadings : chis, by_Z ? chis : chosen->variances, size[SF_AXIS_ZC],
            chosen->count);
    double numbers[AXES + MOST_VARIABLES];
    for (size_t i = 0; i < chosen->count; ++i) {
        read_node(chosen, i, numbers);
        write_big_endian(stream, sqrt(1 - numbers[SF_AXIS_ZC]));
        write_big_endian(stream, (double)(i / loadings % chis) / fmax((double)chis - 1, 1));
        write_big_endian(stream, by_Z ? (double)(i % loadings) / (double)(loadings - 1)
                                      : (double)(i / chis % chosen->variances) /
                                            fmax((double)chosen->variances - 1, 1));
    }
    fprintf(stream, "\nPOINT_DATA %zu\nFIELD variables %zu\n", chosen->count,
            AXES + sf_table_variables(chosen->table));
    for (size_t c = 0; column_name(chosen->table, c); ++c) {
        for (const char *at = column_name(chosen->table, c); *at; ++at) {
            fprintf(stream, isalnum((unsigned char)*at) ? "%c" : "%%%02X", (unsigned char)*at);
        }
        fprintf(stream, " 1 %zu float\n", chosen->count);
        for (size_t i = 0; i < chosen->count; ++i) {
            read_node(chosen, i, numbers);
            write_big_endian(stream, numbers[c]);
        }
        fputc('\n', stream);
    }
}

static exit_code choose(const options *given, bool vtk, selection *chosen) {
    size_t *size = chosen->size;
    for (sf_axis a = SF_AXIS_ZC; a <= SF_AXIS_Z; ++a) {
        size[a] = sf_table_axis_size(chosen->table, a);
    }
    const char *text = option(given, "varianceNode");
    double node = 0;
    if (text && (!parse_number(text, &node) || node < 0 || node != floor(node) ||
                 node >= (double)size[SF_AXIS_VARIANCE])) {
        return COMPLAIN(BAD_INPUT, "--varianceNode is '%s'; allowed: a whole number from 0 to %zu",
                        text, size[SF_AXIS_VARIANCE] - 1);
    }
    chosen->first = (size_t)node;
    chosen->variances = text || (vtk && size[SF_AXIS_Z] > 1) ? 1 : size[SF_AXIS_VARIANCE];
    chosen->count = size[SF_AXIS_ZC] * chosen->variances * size[SF_AXIS_CHI] * size[SF_AXIS_Z];
    return DONE;
}

static exit_code run(const options *given) {
    const char *path = option(given, "output"), *suffix = path ? strrchr(path, '.') : NULL;
    const bool vtk = suffix && strcasecmp(suffix, ".vtk") == 0;
    if (path && strcmp(path, "-") != 0 && !vtk && (!suffix || strcasecmp(suffix, ".csv") != 0)) {
        return COMPLAIN(BAD_INPUT, "-o is '%s'; allowed: a name that ends in .csv or .vtk", path);
    }
    sf_table *table = NULL;
    exit_code code = open_table(given, &table);
    selection chosen = {.table = table};
    code = code == DONE ? choose(given, vtk, &chosen) : code;
    output_file file;
    code = code == DONE ? output_open(path, &file) : code;
    if (code == DONE) {
        (vtk ? write_vtk : write_csv)(&chosen, file.stream);
        code = output_close(&file, DONE);
    }
    sf_table_destroy(table);
    return code;
}

const command export_command = {
    .name = "export",
    .usage = "FILE [--varianceNode N] -o OUTPUT",
    .summary = "Write a table's nodes as CSV, or as VTK for ParaView",
    .takes_files = true,
    .flags = {{"varianceNode", "N",
               "only this node of the variance; default: all, but 0 for the VTK of a spray"},
              {"output", "FILE",
               "a name that ends in .csv or .vtk; default: CSV on standard output"}},
    .run = run};
