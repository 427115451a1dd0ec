/* One page about a table, which needs no other file, no script and no network. */
#include "figures.h"

#include <string.h>
#include <strings.h>

static const char style[] =
    "body{font:15px/1.45 "
    "system-ui,sans-serif;color:#222;background:#fff;max-width:1120px;margin:auto;padding:0 16px "
    "32px}"
    "h1,td,p{overflow-wrap:anywhere}h2{border-bottom:1px solid #ccc;margin-top:1.6em}nav "
    "a{margin-right:1em}"
    "div{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(340px,100%),1fr));gap:16px}"
    "figure{margin:0}svg{width:100%;font-size:15px}.grid{stroke:#ddd}"
    ".line{fill:none;stroke-width:2.5;stroke-linecap:round;stroke-linejoin:round}"
    "figcaption{font-size:13px}figcaption p{margin:2px "
    "0;color:#555}span{white-space:nowrap;margin-right:8px}"
    "i{display:inline-block;width:20px;margin-right:4px;vertical-align:middle}"
    "table{border-collapse:collapse;margin:8px 0}td,th{text-align:left;padding:2px 20px 2px "
    "0;border-bottom:1px solid #eee}"
    ".warning{background:#fff4e0;border-left:4px solid #E69F00;padding:6px 10px}";

static void write_row(FILE *stream, const char *tag, const char *a, const char *b, const char *c,
                      const char *d) {
    const char *const cells[] = {a, b, c, d};
    fputs("<tr>", stream);
    for (size_t k = 0; k < 4 && cells[k]; ++k) {
        fprintf(stream, "<%s>", tag);
        write_html_text(stream, cells[k]);
        fprintf(stream, "</%s>", tag);
    }
    fputs("</tr>\n", stream);
}

static void write_overview(FILE *stream, const sf_table *table) {
    for (size_t i = 0; sf_table_warning(table, i); ++i) {
        fputs("<p class=\"warning\">", stream);
        write_html_text(stream, sf_table_warning(table, i));
        fputs("</p>\n", stream);
    }
    fputs("<table>\n", stream);
    write_row(stream, "th", "Axis", "Nodes", "Range", "Unit");
    for (size_t a = 0; a < sf_table_axes(table); ++a) {
        double low = 0, high = 0;
        char range[80];
        find_range(table, a, &low, &high);
        snprintf(range, sizeof range, "%s to %s", rounded(low * low > 1e-24 ? low : 0, 4).text,
                 rounded(high, 4).text);
        write_row(stream, "td", sf_table_axis_name(table, a),
                  rounded((double)sf_table_axis_nodes(table, a), 9).text, range,
                  sf_table_axis_unit(table, a));
    }
    fputs("</table>\n<p>Zc is the cumulative mixture fraction, and s = &radic;(1 &minus; Zc). chi "
          "and chiZ are the dissipation rates of Zc and of Z. "
          "c is the progress over that of the steady flame.</p>\n<table>\n",
          stream);
    for (const table_figure *figure = table_figures; figure->name; ++figure) {
        double value = 0;
        if (sf_table_result(table, figure->name, &value)) {
            write_row(stream, "td", figure->name, rounded(value, 4).text, figure->unit,
                      figure->meaning);
        }
    }
    fputs("</table>\n", stream);
}

static void write_errors(FILE *stream, const sf_table *table) {
    fputs("<p>The worst differences between the table and the flamelets that checked "
          "it.</p>\n<table>\n",
          stream);
    write_row(stream, "th", "Quantity", "Error", "Unit", "Of its range [%]");
    const char *name = NULL, *unit = NULL;
    for (size_t k = 0; (name = checked_quantity(table, k, &unit)); ++k) {
        double error = 0, relative = 0;
        const bool known = error_of(table, "worstError", name, &error),
                   compared = error_of(table, "worstRelativeError", name, &relative);
        if (known) {
            write_row(stream, "td", name, rounded(error, 3).text, unit,
                      compared ? rounded(100 * relative, 2).text : "");
        }
    }
    fputs("</table>\n", stream);
}

static void write_settings(FILE *stream, const sf_table *table) {
    char name[64], unit[64], help[256];
    fputs("<table>\n", stream);
    write_row(stream, "th", "Setting", "Value", "Unit", "Meaning");
    for (size_t i = 0; sf_setting_describe(i, SF_SETTING_NAME, name, sizeof name); ++i) {
        sf_setting_describe(i, SF_SETTING_UNIT, unit, sizeof unit);
        sf_setting_describe(i, SF_SETTING_HELP, help, sizeof help);
        if (sf_table_setting(table, name)) {
            write_row(stream, "td", name, sf_table_setting(table, name), unit, help);
        }
    }
    fputs("</table>\n", stream);
}

static exit_code write_page(FILE *stream, const sf_table *table, const char *path,
                            const char *mechanism) {
    enum { OVERVIEW, CURVE, SLICES, RATES, ERRORS, SETTINGS, SECTIONS };
    static const char *const titles[] = {"Overview", "S-curve", "Slices",
                                         "Rates",    "Errors",  "Settings"};
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<title>",
          stream);
    write_html_text(stream, name);
    fprintf(stream, "</title>\n<style>%s</style></head><body>\n<h1>Flamelet table ", style);
    write_html_text(stream, name);
    fputs("</h1>\n<nav>", stream);
    for (size_t k = 0; k < SECTIONS; ++k) {
        fprintf(stream, "<a href=\"#%s\">%s</a> ", titles[k], titles[k]);
    }
    fputs("</nav>\n", stream);
    exit_code code = DONE;
    for (size_t k = 0; code == DONE && k < SECTIONS; ++k) {
        fprintf(stream, "<h2 id=\"%s\">%s</h2>\n", titles[k], titles[k]);
        if (k == CURVE) {
            code = write_s_curve(stream, table, path, mechanism);
        } else if (k == SLICES || k == RATES) {
            code = (k == SLICES ? write_slices : write_rates)(stream, table);
        } else {
            (k == OVERVIEW ? write_overview
             : k == ERRORS ? write_errors
                           : write_settings)(stream, table);
        }
    }
    fprintf(stream, "<p>Written by sprayflamelet %s.</p>\n</body></html>\n", sf_version());
    return code;
}

static exit_code run(const options *given) {
    const char *path = option(given, "output"), *suffix = path ? strrchr(path, '.') : NULL;
    if (!path || (strcmp(path, "-") != 0 && (!suffix || strncasecmp(suffix, ".htm", 4) != 0))) {
        return COMPLAIN(BAD_INPUT, "-o is '%s'; allowed: a name that ends in .html",
                        path ? path : "");
    }
    sf_table *table = NULL;
    output_file file;
    exit_code code = open_table(given, &table);
    code = code == DONE ? output_open(path, &file) : code;
    if (code == DONE) {
        code = output_close(
            &file, write_page(file.stream, table, given->file[0], option(given, "mechanism")));
    }
    sf_table_destroy(table);
    return code;
}

const command report_command = {
    .name = "report",
    .usage = "FILE -o report.html",
    .summary = "Write one page with a table's settings, S-curve, slices, rates and errors",
    .takes_files = true,
    .flags = {{"mechanism", "FILE",
               "the table's mechanism, for the unstable branch, if it has moved"},
              {"output", "FILE", "the page"}},
    .run = run};
