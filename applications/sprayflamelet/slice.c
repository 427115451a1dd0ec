#include "slice.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { POINTS = 400, CELL_SIZE = 96 };

/* The range of c on a line along it. */
static const double LEAST_C = 1e-6, MOST_C = 1.25;

__attribute__((format(printf, 3, 4))) static void add_words(char *list, size_t size,
                                                            const char *format, ...) {
    size_t used = strlen(list);
    used += used > 0 && used + 3 < size ? (size_t)snprintf(list + used, 3, ", ") : 0;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(list + used, size - used, format, arguments);
    va_end(arguments);
}

static bool is_along(const slices *chosen, const char *name) {
    return strcmp(chosen->along, name) == 0;
}

static bool is_set(const slices *chosen, const char *name) {
    return is_along(chosen, name) || cut_has(chosen->line, name);
}

size_t peak_of(const sf_flamelet *states, const char *name) {
    const double *values = sf_flamelet_profile(states, name);
    size_t top = 0;
    for (size_t i = 1; i < sf_flamelet_points(states); ++i) {
        top = values[i] > values[top] ? i : top;
    }
    return top;
}

static exit_code multiply(const char *name, const char *text, slices *chosen) {
    char *items[MOST_SLICES];
    const size_t count = split_list(text, ',', items, MOST_SLICES), before = chosen->count;
    exit_code code =
        count * before <= MOST_SLICES
            ? DONE
            : COMPLAIN(BAD_INPUT, "--%s is '%s', which makes more than the allowed %d lines", name,
                       text, MOST_SLICES);
    for (size_t i = count * before; code == DONE && i-- > 0;) {
        cut *line = memmove(chosen->line + i, chosen->line + i % before, sizeof *line);
        double value = 0;
        code = read_input(name, items[i / before], &value);
        cut_fix(line, name, value);
        add_words(line->label, sizeof line->label, "%s %g", name, value);
    }
    chosen->count *= count;
    free(items[0]);
    return code;
}

/* The inputs at this Z_C, between the nodes of s, at one node of another axis and the first of the
 * rest. */
static void inputs_near(const sf_table *table, double Zc, size_t axis, size_t node,
                        double *inputs) {
    size_t index[SF_MOST_AXES] = {0};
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

/* `Zc` is that of the line, unless it runs across the flame. */
static double position(const sf_table *table, const slices *chosen, double Zc, double fraction) {
    const double s = sqrt(1 - Zc);
    if (is_along(chosen, "s")) {
        return chosen->logarithmic ? pow(1e-4, 1 - fraction) : fraction * fraction;
    }
    if (is_along(chosen, "c")) {
        return MOST_C * (chosen->logarithmic ? pow(LEAST_C, 1 - fraction) : fraction * fraction);
    }
    if (is_along(chosen, "variance")) {
        return fraction * fraction * s * (1 - s);
    }
    if (is_along(chosen, "chiNode")) {
        return fraction * (double)(sf_table_axis_nodes(table, SF_AXIS_CHI) - 1);
    }
    const size_t along = sf_table_axis_index(table, chosen->along);
    double low[SF_MOST_AXES], high[SF_MOST_AXES];
    inputs_near(table, Zc, along, 0, low);
    inputs_near(table, Zc, along, sf_table_axis_nodes(table, along) - 1, high);
    return low[along] + pow(fraction, along == SF_AXIS_Z ? 3 : 1) * (high[along] - low[along]);
}

static exit_code follow(const sf_table *table, const slices *chosen, const cut *line,
                        sf_flamelet **states) {
    double Zc = 0, values[POINTS];
    if (!is_along(chosen, "s")) {
        const exit_code code = cut_states(table, line, NULL, 1, NULL, states);
        if (code != DONE) {
            return code;
        }
        Zc = *sf_flamelet_profile(*states, "Zc");
        sf_flamelet_destroy(*states);
    }
    for (size_t i = 0; i < POINTS; ++i) {
        values[i] = position(table, chosen, Zc, (double)i / (POINTS - 1));
    }
    return cut_states(table, line, chosen->along, POINTS, values, states);
}

exit_code slice_states(const sf_table *table, const slices *chosen, size_t index,
                       sf_flamelet **states) {
    return follow(table, chosen, chosen->line + index, states);
}

/* The last node of chi whose flame rises half as far above the streams as the first's. And s where
 * that one is hottest. */
static exit_code find_burning(const sf_table *table, size_t first, size_t *last, double *flame) {
    const slices across = {.along = "s"};
    double threshold = 0;
    for (size_t node = *last = first; node < sf_table_axis_nodes(table, SF_AXIS_CHI); ++node) {
        cut line = {0};
        sf_flamelet *states = NULL;
        cut_fix(&line, "chiNode", (double)node);
        if (follow(table, &across, &line, &states) != DONE) {
            return FAILED;
        }
        const double *T = sf_flamelet_profile(states, "T"), peak = T[peak_of(states, "T")];
        if (node == first) {
            threshold = 0.5 * (peak + fmax(T[0], T[POINTS - 1]));
            *flame = sf_flamelet_profile(states, "s")[peak_of(states, "T")];
        }
        *last = peak >= threshold && node == *last + 1 ? node : *last;
        sf_flamelet_destroy(states);
    }
    return DONE;
}

static exit_code label_flamelet(const sf_table *table, double node, double flame, cut *line) {
    const bool gaseous = is_gaseous(table);
    const char *chi = gaseous ? "chiZ" : "chi", *place = gaseous ? "Z" : "Zc";
    cut at = {0};
    sf_flamelet *state = NULL;
    cut_fix(&at, "chiNode", node);
    cut_fix(&at, "s", gaseous ? flame : 0.5);
    const exit_code code = cut_states(table, &at, NULL, 1, NULL, &state);
    if (code == DONE) {
        add_words(line->label, sizeof line->label, "%s %s 1/s at %s %s", chi,
                  rounded(*sf_flamelet_profile(state, chi), 3).text, place,
                  rounded(*sf_flamelet_profile(state, place), 2).text);
    }
    sf_flamelet_destroy(state);
    return code;
}

/* Along a node of its axis, chi varies as it does in a flamelet. */
static exit_code follow_flamelets(const sf_table *table, slices *chosen) {
    const size_t first = sf_table_has_progress(table), before = chosen->count;
    size_t last = 0;
    double flame = 0;
    exit_code code = find_burning(table, first, &last, &flame);
    const size_t each = last == first || 3 * before > MOST_SLICES ? 1 : 3;
    chosen->count *= each;
    for (size_t i = chosen->count; code == DONE && i-- > 0;) {
        cut *line = memmove(chosen->line + i, chosen->line + i % before, sizeof *line);
        const size_t place = i / before;
        const double node = (double)first + 0.5 * (double)(place * (last - first));
        cut_fix(line, "chiNode", node);
        code = label_flamelet(table, node, flame, line);
    }
    return code;
}

static const char *default_of(const sf_table *table, size_t axis) {
    const char *name = sf_table_axis_name(table, axis);
    return axis == SF_AXIS_VARIANCE        ? "no variance"
           : axis == SF_AXIS_Z             ? "the nominal loading"
           : strcmp(name, "enthalpy") == 0 ? "no heat loss"
           : strcmp(name, "pressure") == 0 ? "the nominal pressure"
                                           : NULL;
}

exit_code slices_complete(const sf_table *table, slices *chosen) {
    for (size_t a = 0; a < sf_table_axes(table); ++a) {
        if (default_of(table, a) && (a == SF_AXIS_VARIANCE || sf_table_axis_nodes(table, a) > 1) &&
            !is_set(chosen, sf_table_axis_name(table, a))) {
            add_words(chosen->held, sizeof chosen->held, "%s", default_of(table, a));
        }
    }
    if (sf_table_has_progress(table) && !is_set(chosen, "progress") && !is_set(chosen, "c")) {
        add_words(chosen->held, sizeof chosen->held, "the steady flame's progress (c = 1)");
        for (size_t i = 0; i < chosen->count; ++i) {
            cut_fix(chosen->line + i, "c", 1);
        }
    }
    return is_set(chosen, "chi") || is_set(chosen, "chiZ") || is_set(chosen, "chiNode") ||
                   sf_table_axis_nodes(table, SF_AXIS_CHI) == 1
               ? DONE
               : follow_flamelets(table, chosen);
}

/* The input that varies on a line through one place in the flame, or NULL. */
static const char *input_for(const sf_table *table, const char *x) {
    const size_t axis = sf_table_axis_index(table, x);
    if (sf_table_has_progress(table) && (strcmp(x, "c") == 0 || axis == SF_AXIS_PROGRESS)) {
        return "c";
    }
    return axis == SF_AXIS_CHI || strcmp(x, "chiZ") == 0 ? "chiNode"
           : axis == SF_AXIS_VARIANCE ||
                   (axis > SF_AXIS_CHI && sf_table_axis_nodes(table, axis) > 1)
               ? sf_table_axis_name(table, axis)
               : NULL;
}

exit_code slices_choose(const options *given, const sf_table *table, slices *chosen) {
    const char *x = option(given, "x"), *place = option(given, "Zc")                       ? "Zc"
                                                 : option(given, "s")                      ? "s"
                                                 : option(given, "Z") && is_gaseous(table) ? "Z"
                                                                                           : NULL;
    *chosen = (slices){.along = !place ? "s" : x ? input_for(table, x) : NULL, .count = 1};
    chosen->logarithmic = option(given, "logx");
    if (!chosen->along && x && sf_table_axis_index(table, x) > SF_AXIS_Z &&
        sf_table_axis_index(table, x) < sf_table_axes(table)) {
        return COMPLAIN(BAD_INPUT,
                        "--x is '%s', an axis of one node; allowed: another axis, with a line for "
                        "each value in --%s A,B",
                        x, x);
    }
    exit_code code = DONE;
    for (size_t k = 0; code == DONE && input_name(table, k); ++k) {
        const char *name = input_name(table, k), *text = input_option(given, table, k);
        if (text && place && strcmp(name, x && chosen->along ? x : place) == 0) {
            return COMPLAIN(BAD_INPUT,
                            "--%s is '%s', but the lines run along it; allowed: --x with another "
                            "axis, such as chi, and a fixed --Zc",
                            name, text);
        }
        code = text ? multiply(name, text, chosen) : DONE;
    }
    return code == DONE && chosen->along ? slices_complete(table, chosen) : BAD_INPUT;
}

exit_code slice_read(const sf_table *table, const char *path, const slices *chosen, size_t index,
                     csv *result) {
    *result = (csv){.path = path, .rows = POINTS};
    sf_flamelet *states = NULL;
    exit_code code = slice_states(table, chosen, index, &states);
    while (code == DONE && sf_flamelet_profile_name(states, result->columns, NULL)) {
        ++result->columns;
    }
    const size_t columns = result->columns, cells = columns * (POINTS + 1);
    const char **cell = (const char **)calloc(cells + 1, sizeof *cell);
    result->cell = cell, result->text = calloc(cells + 1, CELL_SIZE);
    code = code != DONE || (cell && result->text) ? code : COMPLAIN(FAILED, "out of memory");
    for (size_t c = 0; code == DONE && c < columns; ++c) {
        const char *unit = NULL, *name = sf_flamelet_profile_name(states, c, &unit);
        const double *values = sf_flamelet_profile(states, name);
        cell[c] = result->text + c * CELL_SIZE;
        snprintf(result->text + c * CELL_SIZE, CELL_SIZE, *unit ? "%s [%s]" : "%s%s", name, unit);
        for (size_t i = 0, at = c + columns; i < POINTS; ++i, at += columns) {
            cell[at] = result->text + at * CELL_SIZE;
            snprintf(result->text + at * CELL_SIZE, CELL_SIZE, "%.12g", values[i]);
        }
    }
    sf_flamelet_destroy(states);
    return code;
}
