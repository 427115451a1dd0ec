#include "slice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { POINTS = 400, CELL_SIZE = 64 };

bool is_table(const char *path) {
    const char *suffix = strrchr(path, '.');
    struct stat about;
    char start[4] = "";
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rb") : NULL;
    const bool signed_so =
        file && fread(start, 1, 4, file) == 4 && memcmp(start, "\x89SFT", 4) == 0;
    if (file) {
        fclose(file);
    }
    return signed_so || (suffix && strcasecmp(suffix, ".sft") == 0);
}

static exit_code multiply(const sf_table *table, size_t axis, const char *text, slices *chosen) {
    const char *name = sf_table_axis_name(table, axis);
    char *items[MOST_SLICES];
    const size_t count = split_list(text, ',', items, MOST_SLICES), before = chosen->count;
    exit_code code =
        count * before <= MOST_SLICES
            ? DONE
            : COMPLAIN(BAD_INPUT, "--%s is '%s', which makes more than the allowed %d lines", name,
                       text, MOST_SLICES);
    for (size_t i = count * before; code == DONE && i-- > 0;) {
        memmove(chosen->input[i], chosen->input[i % before], sizeof *chosen->input);
        memmove(chosen->label[i], chosen->label[i % before], sizeof *chosen->label);
        code = read_input(table, axis, items[i / before], &chosen->input[i][axis]);
        const size_t used = strlen(chosen->label[i]);
        snprintf(chosen->label[i] + used, sizeof *chosen->label - used, "%s%s %g", used ? ", " : "",
                 name, chosen->input[i][axis]);
    }
    chosen->count *= count;
    free(items[0]);
    return code;
}

/* The inputs at this Z_C, between the nodes of s, at one node of another axis and the first of the
 * rest, but for Z. */
static void inputs_near(const sf_table *table, double Zc, size_t Z_node, size_t axis, size_t node,
                        double *inputs) {
    size_t index[SF_MOST_AXES] = {[SF_AXIS_Z] = Z_node};
    index[axis] = node;
    double before[SF_MOST_AXES];
    sf_table_at_node(table, node_at(table, index), inputs, NULL);
    do {
        memcpy(before, inputs, sizeof before);
        ++index[SF_AXIS_ZC];
    } while (sf_table_at_node(table, node_at(table, index), inputs, NULL) &&
             inputs[SF_AXIS_ZC] > Zc);
    const double fraction =
        (before[SF_AXIS_ZC] - Zc) / (before[SF_AXIS_ZC] - inputs[SF_AXIS_ZC] + 1e-100);
    for (size_t a = 0; a < sf_table_axes(table); ++a) {
        inputs[a] = before[a] + fmin(fraction, 1) * (inputs[a] - before[a]);
    }
}

/* Three nodes of the chi axis that span it. Along each, chi varies as it does in a flamelet. */
static void follow_flamelets(const sf_table *table, slices *chosen) {
    const size_t last = sf_table_axis_size(table, SF_AXIS_CHI) - 1, before = chosen->count;
    chosen->count *= last < 2 || 3 * before > MOST_SLICES ? 1 : 3;
    for (size_t i = chosen->count; i-- > 0;) {
        memmove(chosen->input[i], chosen->input[i % before], sizeof *chosen->input);
        memmove(chosen->label[i], chosen->label[i % before], sizeof *chosen->label);
        double inputs[SF_MOST_AXES];
        chosen->chi_node[i] = (1 + 4 * (i / before)) * last / 10;
        inputs_near(table, 0.75, 0, SF_AXIS_CHI, chosen->chi_node[i], inputs);
        const size_t used = strlen(chosen->label[i]);
        if (last > 0) {
            snprintf(chosen->label[i] + used, sizeof *chosen->label - used, "%schi %s at Zc 0.75",
                     used ? ", " : "", rounded(inputs[SF_AXIS_CHI], 3).text);
        }
    }
}

exit_code slices_choose(const options *given, const sf_table *table, slices *chosen) {
    const char *x = option(given, "x");
    *chosen = (slices){.along = SF_AXIS_ZC, .count = 1};
    for (size_t a = 0; a < SF_MOST_AXES; ++a) {
        chosen->input[0][a] = a == SF_AXIS_VARIANCE ? 0 : NAN;
    }
    exit_code code = DONE;
    for (size_t a = 0; code == DONE && a < sf_table_axes(table); ++a) {
        const char *text = axis_option(given, table, a);
        chosen->along = x && strcmp(x, sf_table_axis_name(table, a)) == 0 && option(given, "Zc")
                            ? a
                            : chosen->along;
        code = text ? multiply(table, a, text, chosen) : DONE;
    }
    if (code == DONE && axis_option(given, table, chosen->along)) {
        return COMPLAIN(BAD_INPUT,
                        "--%s is '%s', but the lines run along it; allowed: --x with another axis, "
                        "such as chi, and a fixed --Zc",
                        sf_table_axis_name(table, chosen->along),
                        axis_option(given, table, chosen->along));
    }
    if (code == DONE && chosen->along > SF_AXIS_Z &&
        sf_table_axis_nodes(table, chosen->along) == 1) {
        return COMPLAIN(BAD_INPUT,
                        "--x is '%s', an axis of one node; allowed: another axis, with a line for "
                        "each value in --%s A,B",
                        x, x);
    }
    if (code == DONE && chosen->along != SF_AXIS_CHI && !option(given, "chi")) {
        follow_flamelets(table, chosen);
    }
    return code;
}

/* The progress spans as much as any mixture can make, up to the given Z. */
static double position(const sf_table *table, size_t along, const double *given, double fraction) {
    const double Zc = given[SF_AXIS_ZC];
    const size_t last = sf_table_axis_nodes(table, along) - 1;
    double low[SF_MOST_AXES], high[SF_MOST_AXES], other[SF_MOST_AXES];
    if (along == SF_AXIS_ZC) {
        return 1 - pow(1 - fraction, 2);
    }
    inputs_near(table, Zc, 0, along, 0, low);
    inputs_near(table, Zc, 0, along, last, high);
    for (size_t m = 1; along == sf_table_axis_index(table, "progress") &&
                       m < sf_table_axis_nodes(table, SF_AXIS_Z);
         ++m) {
        inputs_near(table, Zc, m, along, last, other);
        high[along] = fmax(high[along], other[along]);
        if (isgreater(other[SF_AXIS_Z], given[SF_AXIS_Z])) {
            break;
        }
    }
    const double s = sqrt(1 - Zc);
    return along == SF_AXIS_VARIANCE ? fraction * fraction * s * (1 - s)
                                     : low[along] + pow(fraction, along <= SF_AXIS_Z ? 3 : 1) *
                                                        (high[along] - low[along]);
}

exit_code slice_read(const sf_table *table, const char *path, const slices *chosen, size_t index,
                     csv *result) {
    /* The columns are the axes, s, and the variables. */
    const size_t axes = sf_table_axes(table), columns = axes + 1 + sf_table_variables(table),
                 cells = columns * (POINTS + 1);
    const char **cell = (const char **)calloc(cells, sizeof *cell);
    *result = (csv){.path = path,
                    .text = calloc(cells, CELL_SIZE),
                    .columns = columns,
                    .rows = POINTS,
                    .cell = cell};
    if (!result->text || !result->cell) {
        return COMPLAIN(FAILED, "out of memory");
    }
    double row[SF_MOST_AXES + 1 + MOST_VARIABLES], *values[MOST_VARIABLES];
    for (size_t c = 0; c < cells; ++c) {
        cell[c] = result->text + c * CELL_SIZE;
    }
    for (size_t c = 0; c < columns; ++c) {
        snprintf(result->text + c * CELL_SIZE, CELL_SIZE, "%s",
                 c < axes    ? sf_table_axis_name(table, c)
                 : c == axes ? "s"
                             : sf_table_variable_name(table, c - axes - 1));
        values[c <= axes ? 0 : c - axes - 1] = row + c;
    }
    for (size_t i = 0; i < POINTS; ++i) {
        memcpy(row, chosen->input[index], sizeof *chosen->input);
        row[chosen->along] = position(table, chosen->along, row, (double)i / (POINTS - 1));
        if (isnan(row[SF_AXIS_CHI])) {
            double near[SF_MOST_AXES];
            inputs_near(table, row[SF_AXIS_ZC], 0, SF_AXIS_CHI, chosen->chi_node[index], near);
            row[SF_AXIS_CHI] = near[SF_AXIS_CHI];
        }
        const double *inputs[SF_MOST_AXES] = {NULL};
        for (size_t a = 0; a < axes; ++a) {
            inputs[a] = isnan(row[a]) ? NULL : row + a;
        }
        row[axes] = sqrt(1 - row[SF_AXIS_ZC]);
        sf_table_interpolate(table, 1, inputs, values, NULL, NULL);
        if (!inputs[SF_AXIS_Z]) {
            sf_cells_mixture_fraction(table, 1, (const double *const *)values, row + SF_AXIS_Z);
        }
        for (size_t c = 0; c < columns; ++c) {
            if (!isnan(row[c])) {
                snprintf(result->text + ((i + 1) * columns + c) * CELL_SIZE, CELL_SIZE, "%.12g",
                         row[c]);
            }
        }
    }
    return DONE;
}
