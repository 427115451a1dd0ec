#include "slice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { POINTS = 400, CELL_SIZE = 64, EXTRA = AXES + 1 /* the controls, and s */ };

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

static exit_code multiply(sf_axis axis, const char *text, slices *chosen) {
    char *items[MOST_SLICES];
    const size_t count = split_list(text, ',', items, MOST_SLICES), before = chosen->count;
    exit_code code =
        count * before <= MOST_SLICES
            ? DONE
            : COMPLAIN(BAD_INPUT, "--%s is '%s', which makes more than the allowed %d lines",
                       axis_names[axis], text, MOST_SLICES);
    for (size_t i = count * before; code == DONE && i-- > 0;) {
        memmove(chosen->control[i], chosen->control[i % before], sizeof *chosen->control);
        memmove(chosen->label[i], chosen->label[i % before], sizeof *chosen->label);
        code = read_control(axis_names[axis], items[i / before], axis, &chosen->control[i][axis]);
        const size_t used = strlen(chosen->label[i]);
        snprintf(chosen->label[i] + used, sizeof *chosen->label - used, "%s%s %g", used ? ", " : "",
                 axis_names[axis], chosen->control[i][axis]);
    }
    chosen->count *= count;
    free(items[0]);
    return code;
}

/* The controls at this Z_C, between the laminar nodes of s. */
static void controls_near(const sf_table *table, double Zc, size_t chi, size_t Z,
                          double *controls) {
    const size_t loadings = sf_table_axis_size(table, SF_AXIS_Z);
    const size_t plane = sf_table_axis_size(table, SF_AXIS_VARIANCE) *
                         sf_table_axis_size(table, SF_AXIS_CHI) * loadings;
    double values[MOST_VARIABLES], before[AXES];
    sf_table_node(table, chi * loadings + Z, controls, values);
    size_t i = 1;
    do {
        memcpy(before, controls, sizeof before);
    } while (sf_table_node(table, i++ * plane + chi * loadings + Z, controls, values) &&
             controls[SF_AXIS_ZC] > Zc);
    const double share =
        (before[SF_AXIS_ZC] - Zc) / (before[SF_AXIS_ZC] - controls[SF_AXIS_ZC] + 1e-100);
    for (size_t a = 0; a < AXES; ++a) {
        controls[a] = before[a] + fmin(share, 1) * (controls[a] - before[a]);
    }
}

/* Three nodes of the chi axis that span it. Along each, chi varies as it does in a flamelet. */
static void follow_flamelets(const sf_table *table, slices *chosen) {
    const size_t last = sf_table_axis_size(table, SF_AXIS_CHI) - 1, before = chosen->count;
    chosen->count *= last < 2 || 3 * before > MOST_SLICES ? 1 : 3;
    for (size_t i = chosen->count; i-- > 0;) {
        memmove(chosen->control[i], chosen->control[i % before], sizeof *chosen->control);
        memmove(chosen->label[i], chosen->label[i % before], sizeof *chosen->label);
        double controls[AXES];
        chosen->chi_node[i] = (1 + 4 * (i / before)) * last / 10;
        controls_near(table, 0.75, chosen->chi_node[i], 0, controls);
        const size_t used = strlen(chosen->label[i]);
        if (last > 0) {
            snprintf(chosen->label[i] + used, sizeof *chosen->label - used, "%schi %s at Zc 0.75",
                     used ? ", " : "", rounded(controls[SF_AXIS_CHI], 3).text);
        }
    }
}

exit_code slices_choose(const options *given, const sf_table *table, slices *chosen) {
    const char *x = option(given, "x");
    *chosen = (slices){.along = SF_AXIS_ZC, .count = 1, .control = {{-1, 0, -1, -1}}};
    exit_code code = DONE;
    for (sf_axis a = SF_AXIS_ZC; code == DONE && a <= SF_AXIS_Z; ++a) {
        chosen->along =
            x && strcmp(x, axis_names[a]) == 0 && (a == SF_AXIS_ZC || option(given, "Zc"))
                ? a
                : chosen->along;
        code =
            option(given, axis_names[a]) ? multiply(a, option(given, axis_names[a]), chosen) : DONE;
    }
    if (code == DONE && option(given, axis_names[chosen->along])) {
        return COMPLAIN(BAD_INPUT,
                        "--%s is '%s', but the lines run along it; allowed: --x chi, --x variance "
                        "or --x Z with a fixed --Zc",
                        axis_names[chosen->along], option(given, axis_names[chosen->along]));
    }
    if (code == DONE && chosen->along != SF_AXIS_CHI && !option(given, "chi")) {
        follow_flamelets(table, chosen);
    }
    return code;
}

static double position(const sf_table *table, sf_axis along, double Zc, double share) {
    double low[AXES], high[AXES];
    if (along == SF_AXIS_ZC) {
        return 1 - pow(1 - share, 2);
    }
    controls_near(table, Zc, 0, 0, low);
    controls_near(table, Zc, sf_table_axis_size(table, SF_AXIS_CHI) - 1,
                  sf_table_axis_size(table, SF_AXIS_Z) - 1, high);
    const double s = sqrt(1 - Zc);
    return along == SF_AXIS_VARIANCE ? share * share * s * (1 - s)
                                     : low[along] + pow(share, 3) * (high[along] - low[along]);
}

exit_code slice_read(const sf_table *table, const char *path, const slices *chosen, size_t index,
                     csv *result) {
    const size_t columns = EXTRA + sf_table_variables(table), cells = columns * (POINTS + 1);
    *result = (csv){.path = path,
                    .text = calloc(cells, CELL_SIZE),
                    .columns = columns,
                    .rows = POINTS,
                    .cell = calloc(cells, sizeof(char *))};
    if (!result->text || !result->cell) {
        return COMPLAIN(FAILED, "out of memory");
    }
    double row[EXTRA + MOST_VARIABLES], *values[MOST_VARIABLES];
    for (size_t c = 0; c < cells; ++c) {
        result->cell[c] = result->text + c * CELL_SIZE;
    }
    for (size_t c = 0; c < columns; ++c) {
        snprintf(result->cell[c], CELL_SIZE, "%s",
                 c < AXES    ? axis_names[c]
                 : c < EXTRA ? "s"
                             : sf_table_variable_name(table, c - EXTRA));
        values[c < EXTRA ? 0 : c - EXTRA] = row + c;
    }
    for (size_t i = 0; i < POINTS; ++i) {
        memcpy(row, chosen->control[index], sizeof *chosen->control);
        row[chosen->along] =
            position(table, chosen->along, row[SF_AXIS_ZC], (double)i / (POINTS - 1));
        if (row[SF_AXIS_CHI] < 0) {
            double controls[AXES];
            controls_near(table, row[SF_AXIS_ZC], chosen->chi_node[index], 0, controls);
            row[SF_AXIS_CHI] = controls[SF_AXIS_CHI];
        }
        row[AXES] = sqrt(1 - row[SF_AXIS_ZC]);
        sf_table_lookup(table, 1, row + SF_AXIS_ZC, row + SF_AXIS_CHI, row + SF_AXIS_VARIANCE,
                        row[SF_AXIS_Z] < 0 ? NULL : row + SF_AXIS_Z, values, NULL, NULL);
        if (row[SF_AXIS_Z] < 0) {
            sf_cells_mixture_fraction(table, 1, (const double *const *)values, row + SF_AXIS_Z);
        }
        for (size_t c = 0; c < columns; ++c) {
            snprintf(result->cell[(i + 1) * columns + c], CELL_SIZE, "%.12g", row[c]);
        }
    }
    return DONE;
}
