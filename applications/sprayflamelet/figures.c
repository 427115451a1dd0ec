#include "figures.h"

#include "slice.h"

#include <string.h>

enum { TEXT_SIZE = 320, LONGEST_AXIS = 256 };

typedef struct {
    slices lines;
    sf_flamelet *states[MOST_LINES];
} family;

static exit_code follow(const sf_table *table, family *of) {
    exit_code code = slices_complete(table, &of->lines);
    for (size_t i = 0; code == DONE && i < of->lines.count; ++i) {
        code = slice_states(table, &of->lines, i, of->states + i);
    }
    return code;
}

static void release(family *of) {
    for (size_t i = 0; i < MOST_LINES; ++i) {
        sf_flamelet_destroy(of->states[i]);
    }
}

static const char *heading(const sf_flamelet *states, const char *name, char *text) {
    const char *own = NULL, *unit = "";
    for (size_t k = 0;
         (own = sf_flamelet_profile_name(states, k, &unit)) && strcmp(own, name) != 0;) {
        ++k;
    }
    snprintf(text, TEXT_SIZE, *unit ? "%s [%s]" : "%s%s", name, unit);
    return text;
}

static void draw(FILE *stream, const family *of, const char *x, const char *y, bool log_y,
                 const char *where) {
    char across[TEXT_SIZE], up[TEXT_SIZE], caption[2 * TEXT_SIZE];
    if (!y || !sf_flamelet_profile(of->states[0], y)) {
        return;
    }
    snprintf(caption, sizeof caption, "%s%s%s.", where, *of->lines.held ? ", with " : "",
             of->lines.held);
    chart drawn = {heading(of->states[0], x, across),
                   heading(of->states[0], y, up),
                   caption,
                   of->lines.logarithmic,
                   log_y,
                   of->lines.count,
                   {{0}}};
    for (size_t i = 0; i < drawn.count; ++i) {
        const sf_flamelet *states = of->states[i];
        drawn.line[i] =
            (chart_line){sf_flamelet_points(states), sf_flamelet_profile(states, x),
                         sf_flamelet_profile(states, y), of->lines.line[i].label, false};
    }
    write_chart(stream, &drawn);
}

static const char *across_flame(const sf_table *table) { return is_gaseous(table) ? "Z" : "s"; }

static void draw_curve(FILE *stream, const sf_flamelet *curve, const char *x, const char *y) {
    char across[TEXT_SIZE], up[TEXT_SIZE];
    chart drawn = {heading(curve, x, across), heading(curve, y, up),
                   "Steady flamelets of the table's settings, at its nominal loading and pressure.",
                   .log_x = true};
    const double *branch = sf_flamelet_profile(curve, "branch");
    const size_t points = sf_flamelet_points(curve);
    for (size_t i = 0; i < points; ++i) {
        if (i == 0 || branch[i] != branch[i - 1]) {
            if (drawn.count == MOST_LINES) {
                break;
            }
            const bool unstable = (int)branch[i] % 2;
            drawn.line[drawn.count++] = (chart_line){
                0, sf_flamelet_profile(curve, x) + i, sf_flamelet_profile(curve, y) + i,
                unstable                          ? "unstable"
                : branch[i] == 0                  ? "burning"
                : branch[i] == branch[points - 1] ? "extinguished"
                                                  : "cool flame",
                unstable};
        }
        ++drawn.line[drawn.count - 1].count;
    }
    write_chart(stream, &drawn);
}

/* The hottest state on each node of chi, against chi at the place of the first one's. */
static exit_code draw_peaks(FILE *stream, const sf_table *table) {
    const char *name = is_gaseous(table) ? "chiZ" : "chi";
    double chi[LONGEST_AXIS], T[LONGEST_AXIS], s = 0;
    char across[TEXT_SIZE] = "", caption[TEXT_SIZE];
    size_t count = 0, flame = 0;
    for (size_t node = sf_table_has_progress(table);
         node < sf_table_axis_nodes(table, SF_AXIS_CHI) && count < LONGEST_AXIS; ++node) {
        slices line = {.along = "s", .count = 1};
        sf_flamelet *states = NULL;
        cut_fix(line.line, "chiNode", (double)node);
        if (slice_states(table, &line, 0, &states) != DONE) {
            return FAILED;
        }
        flame = count == 0 ? peak_of(states, "T") : flame;
        s = sf_flamelet_profile(states, across_flame(table))[flame];
        chi[count] = sf_flamelet_profile(states, name)[flame];
        T[count++] = sf_flamelet_profile(states, "T")[peak_of(states, "T")];
        heading(states, name, across);
        sf_flamelet_destroy(states);
    }
    snprintf(caption, sizeof caption,
             "What the table holds: the peak of each of its burning or extinguished states, "
             "against %s at %s = %.2g.",
             name, across_flame(table), s);
    if (count > 1) {
        write_chart(
            stream,
            &(chart){
                across, "greatest T [K]", caption, true, false, 1, {{count, chi, T, "", false}}});
    }
    return DONE;
}

exit_code write_s_curve(FILE *stream, const sf_table *table, const char *path,
                        const char *mechanism) {
    sf_error why = {"", ""};
    const bool finite = sf_table_setting(table, "mechanism"),
               imported = sf_table_setting(table, "flamelets");
    sf_flamelet *curve = finite && !imported ? retrace(table, path, mechanism, &why) : NULL;
    if (!finite) {
        fputs("<p>The chemistry is infinitely fast, so the flame has no extinction and no "
              "S-curve.</p>\n",
              stream);
    } else if (imported) {
        fputs("<p>The table holds the stable branch of imported flamelets.</p>\n", stream);
    } else if (!curve) {
        say("warning: the page lacks the unstable branch, which needs the table's mechanism; "
            "--mechanism names its file. The cause: %s",
            why.message);
        fputs("<p>The unstable branch is not in the table, and could not be solved again: ",
              stream);
        write_html_text(stream, why.message);
        fputs("</p>\n", stream);
    }
    for (size_t i = 0; curve && sf_flamelet_warning(curve, i); ++i) {
        fputs("<p class=\"warning\">", stream);
        write_html_text(stream, sf_flamelet_warning(curve, i));
        fputs("</p>\n", stream);
    }
    fputs("<div>\n", stream);
    if (curve) {
        draw_curve(stream, curve, "strain", "TMax");
    }
    if (curve && is_gaseous(table)) {
        draw_curve(stream, curve, "chiStoichiometric", "TStoichiometric");
    }
    sf_flamelet_destroy(curve);
    const exit_code code = draw_peaks(stream, table);
    fputs("</div>\n", stream);
    return code;
}

/* Lines along `along`, at the place where the least strained of `across` is hottest. */
static exit_code follow_at_flame(const sf_table *table, const family *across, family *along,
                                 char *where) {
    const size_t flame = peak_of(across->states[0], "T");
    cut_fix(along->lines.line, "s", sf_flamelet_profile(across->states[0], "s")[flame]);
    snprintf(where, TEXT_SIZE, "At %s = %.2g", across_flame(table),
             sf_flamelet_profile(across->states[0], across_flame(table))[flame]);
    return follow(table, along);
}

exit_code write_slices(FILE *stream, const sf_table *table) {
    static const char *const shown[] = {"T", "fuel", "O2", "CO2", "H2O", "CO", "OH", "NO"};
    family across = {.lines = {.along = "s", .count = 1}};
    exit_code code = follow(table, &across);
    fputs("<div>\n", stream);
    for (size_t k = 0; code == DONE && k < sizeof shown / sizeof *shown; ++k) {
        draw(stream, &across, across_flame(table),
             sf_table_variable_name(table, sf_table_variable_index(table, shown[k])), false,
             "Across the flame");
    }
    if (code == DONE && !is_gaseous(table)) {
        draw(stream, &across, "s", "Z", false, "Across the flame");
    }
    for (size_t a = 0; code == DONE && a < sf_table_axes(table); ++a) {
        const bool progress = a == SF_AXIS_PROGRESS && sf_table_has_progress(table);
        if (a != SF_AXIS_ZC && a != SF_AXIS_CHI && a != SF_AXIS_Z &&
            sf_table_axis_nodes(table, a) > 1) {
            family along = {
                .lines = {.along = progress ? "c" : sf_table_axis_name(table, a), .count = 1}};
            char where[TEXT_SIZE];
            code = follow_at_flame(table, &across, &along, where);
            if (code == DONE) {
                draw(stream, &along, along.lines.along, "T", false, where);
            }
            release(&along);
        }
    }
    fputs("</div>\n", stream);
    release(&across);
    return code;
}

exit_code write_rates(FILE *stream, const sf_table *table) {
    static const char *const rates[] = {"progressRate",  "heatReleaseRate", "NOProduction",
                                        "NODestruction", "sootInception",   "sootGrowth",
                                        "sootOxidation"};
    family across = {.lines = {.along = "s", .count = 1}},
           along = {.lines = {.along = "c", .logarithmic = true, .count = 1}};
    exit_code code = follow(table, &across);
    if (!sf_table_has_progress(table)) {
        fputs("<p>The rates of progress and of heat release need <code>progress "
              "transported</code>, and those of NO and soot <code>pollutants</code>.</p>\n",
              stream);
    }
    fputs("<div>\n", stream);
    for (size_t k = 0; code == DONE && k < sizeof rates / sizeof *rates; ++k) {
        draw(stream, &across, across_flame(table), rates[k], k > 1, "Across the flame");
    }
    if (code == DONE && sf_table_has_progress(table)) {
        char where[TEXT_SIZE];
        code = follow_at_flame(table, &across, &along, where);
        for (size_t k = 0; code == DONE && k < 2; ++k) {
            draw(stream, &along, "c", rates[k], true, where);
        }
    }
    fputs("</div>\n", stream);
    release(&across);
    release(&along);
    return code;
}
