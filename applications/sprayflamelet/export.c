/* A table's nodes as CSV, or as a structured grid of legacy VTK. */
#include "command.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

/* Along each axis: all its nodes, or one. */
typedef struct {
    const sf_table *table;
    size_t axes, first[SF_MOST_AXES], size[SF_MOST_AXES], count;
    size_t depth; /* the third axis of a VTK grid */
} selection;

/* Writes the node's place among those that are chosen, and then its columns. */
static void read_node(const selection *chosen, size_t node, size_t *place, double *numbers) {
    size_t index[SF_MOST_AXES];
    for (size_t a = chosen->axes; a-- > 0; node /= chosen->size[a]) {
        place[a] = node % chosen->size[a];
        index[a] = chosen->first[a] + place[a];
    }
    sf_table_at_node(chosen->table, node_at(chosen->table, index), numbers, numbers + chosen->axes);
}

static const char *column_name(const sf_table *table, size_t column) {
    const size_t axes = sf_table_axes(table);
    return column < axes ? sf_table_axis_name(table, column)
                         : sf_table_variable_name(table, column - axes);
}

static void write_csv(const selection *chosen, FILE *stream) {
    const size_t columns = chosen->axes + sf_table_variables(chosen->table);
    for (size_t c = 0; c < columns; ++c) {
        fputs(c ? "," : "", stream);
        write_csv_text(stream, column_name(chosen->table, c));
    }
    for (size_t i = 0, place[SF_MOST_AXES]; i < chosen->count && !ferror(stream); ++i) {
        double numbers[SF_MOST_AXES + MOST_VARIABLES];
        read_node(chosen, i, place, numbers);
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

/* The grid fills a unit cube, along s, chi and its depth. */
static void write_vtk(const selection *chosen, FILE *stream) {
    const size_t *size = chosen->size, depth = chosen->depth;
    fprintf(stream,
            "# vtk DataFile Version 3.0\nsprayFlamelet table\nBINARY\nDATASET "
            "STRUCTURED_GRID\nDIMENSIONS %zu %zu %zu\nPOINTS %zu float\n",
            size[depth > SF_AXIS_CHI ? depth : SF_AXIS_CHI],
            size[depth > SF_AXIS_CHI ? SF_AXIS_CHI : depth], size[SF_AXIS_ZC], chosen->count);
    double numbers[SF_MOST_AXES + MOST_VARIABLES];
    size_t place[SF_MOST_AXES] = {0};
    for (size_t i = 0; i < chosen->count; ++i) {
        read_node(chosen, i, place, numbers);
        write_big_endian(stream, sqrt(1 - numbers[SF_AXIS_ZC]));
        write_big_endian(stream,
                         (double)place[SF_AXIS_CHI] / fmax((double)size[SF_AXIS_CHI] - 1, 1));
        write_big_endian(stream, (double)place[depth] / fmax((double)size[depth] - 1, 1));
    }
    fprintf(stream, "\nPOINT_DATA %zu\nFIELD variables %zu\n", chosen->count,
            chosen->axes + sf_table_variables(chosen->table));
    for (size_t c = 0; column_name(chosen->table, c); ++c) {
        for (const char *at = column_name(chosen->table, c); *at; ++at) {
            fprintf(stream, isalnum((unsigned char)*at) ? "%c" : "%%%02X", (unsigned char)*at);
        }
        fprintf(stream, " 1 %zu float\n", chosen->count);
        for (size_t i = 0; i < chosen->count; ++i) {
            read_node(chosen, i, place, numbers);
            write_big_endian(stream, numbers[c]);
        }
        fputc('\n', stream);
    }
}

/* The depth is the first axis from Z on that has several nodes to show, or else the variance. */
static exit_code choose(const options *given, bool vtk, selection *chosen) {
    const sf_table *table = chosen->table;
    *chosen = (selection){table, sf_table_axes(table), .count = 1, .depth = SF_AXIS_VARIANCE};
    for (size_t a = chosen->axes; a-- > 0;) {
        const char *text = axis_option(given, table, a);
        const size_t size = sf_table_axis_nodes(table, a);
        double node = 0;
        if (text && (!parse_number(text, &node) || node < 0 || node != floor(node) ||
                     node >= (double)size)) {
            return COMPLAIN(BAD_INPUT, "--%sNode is '%s'; allowed: a whole number from 0 to %zu",
                            sf_table_axis_name(table, a), text, size - 1);
        }
        chosen->first[a] = (size_t)node;
        chosen->size[a] = text ? 1 : size;
        chosen->depth = a >= SF_AXIS_Z && chosen->size[a] > 1 ? a : chosen->depth;
    }
    for (size_t a = 0; a < chosen->axes; ++a) {
        const bool shown = !vtk || a == SF_AXIS_ZC || a == SF_AXIS_CHI || a == chosen->depth;
        chosen->size[a] = shown ? chosen->size[a] : 1;
        chosen->count *= chosen->size[a];
    }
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
    .usage = "FILE [--varianceNode N] [--AXISNode N] -o OUTPUT",
    .summary = "Write a table's nodes as CSV, or as VTK for ParaView",
    .takes_files = true,
    .axis_suffix = "Node",
    .flags = {{"varianceNode", "N",
               "only this node of the variance; default: all, but 0 for the VTK of a spray"},
              {"output", "FILE",
               "a name that ends in .csv or .vtk; default: CSV on standard output"}},
    .run = run};
