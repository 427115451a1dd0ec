#include "chart.h"

#include <math.h>

enum { WIDTH = 520, HEIGHT = 340, LEFT = 88, RIGHT = 28, TOP = 12, BOTTOM = 48 };

/* A logarithmic axis shows so many decades below its greatest value. */
static const double DECADES = 8;

/* Okabe and Ito's, which people with any colour vision tell apart. */
static const char *const colours[MOST_LINES] = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                                "#E69F00", "#56B4E9", "#000000", "#999999"};

/* Its ends and step are exponents if it is logarithmic. */
typedef struct {
    bool logarithmic;
    double low, high, step, from, to;
} axis;

void write_html_text(FILE *stream, const char *text) {
    for (const unsigned char *at = (const unsigned char *)text; *at; ++at) {
        const bool markup = *at == '<' || *at == '>' || *at == '&' || *at == '"' || *at == '\'';
        fprintf(stream, markup ? "&#%d;" : "%c", *at < ' ' ? ' ' : *at);
    }
}

static bool is_drawn(const chart *drawn, const chart_line *line, size_t i) {
    return (!drawn->log_x || line->x[i] > 0) && (!drawn->log_y || line->y[i] > 0);
}

static bool fit(const chart *drawn, bool upright, axis *made) {
    double low = INFINITY, high = -INFINITY;
    for (const chart_line *line = drawn->line; line < drawn->line + drawn->count; ++line) {
        for (size_t i = 0; i < line->count; ++i) {
            const double value = (upright ? line->y : line->x)[i];
            low = is_drawn(drawn, line, i) ? fmin(low, value) : low;
            high = is_drawn(drawn, line, i) ? fmax(high, value) : high;
        }
    }
    if (low > high) {
        return false;
    }
    if (made->logarithmic) {
        high = log10(high), low = fmax(log10(low), high - DECADES);
    }
    const double span = fmax(high - low, 1e-3 * fabs(high) + 1e-30),
                 unit = pow(10, floor(log10(span / 6)));
    made->step = made->logarithmic   ? ceil(span / 9)
                 : span <= 12 * unit ? 2 * unit
                 : span <= 30 * unit ? 5 * unit
                                     : 10 * unit;
    made->low = made->step * floor(low / made->step + 1e-6);
    made->high = fmax(made->step * ceil(high / made->step - 1e-6), made->low + made->step);
    return true;
}

static double place(const axis *on, double coordinate) {
    return on->from + (on->to - on->from) * (coordinate - on->low) / (on->high - on->low);
}

static void write_ticks(FILE *stream, const axis *on, bool upright) {
    for (int i = 0; i <= (int)lround((on->high - on->low) / on->step); ++i) {
        const double coordinate = on->step * round(on->low / on->step + i),
                     at = place(on, coordinate);
        if (upright) {
            fprintf(stream,
                    "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text x=\"%d\" y=\"%.1f\" "
                    "text-anchor=\"end\">",
                    LEFT, at, WIDTH - RIGHT, LEFT - 6, at + 4);
        } else {
            fprintf(stream,
                    "<path class=\"grid\" d=\"M%.1f %dV%d\"/><text x=\"%.1f\" y=\"%d\" "
                    "text-anchor=\"middle\">",
                    at, TOP, HEIGHT - BOTTOM, at, HEIGHT - BOTTOM + 18);
        }
        fprintf(stream, "%.5g</text>\n", on->logarithmic ? pow(10, coordinate) : coordinate + 0.0);
    }
}

static void write_line(FILE *stream, const chart *drawn, size_t k, const axis *x, const axis *y) {
    const chart_line *line = drawn->line + k;
    fprintf(stream, "<path class=\"line\" stroke=\"%s\"%s d=\"", colours[k],
            line->dashed ? " stroke-dasharray=\"6 4\"" : "");
    bool joined = false;
    for (size_t i = 0; i < line->count; ++i) {
        const bool shown = is_drawn(drawn, line, i);
        const double across = shown && x->logarithmic ? log10(line->x[i]) : line->x[i],
                     up = shown && y->logarithmic ? log10(line->y[i]) : line->y[i];
        const bool inside =
            shown && across > x->low - 1e-6 * x->step && up > y->low - 1e-6 * y->step;
        if (inside) {
            fprintf(stream, joined ? "L%.1f %.1f" : "M%.1f %.1fh0", place(x, across), place(y, up));
        }
        joined = inside;
    }
    fputs("\"/>\n", stream);
}

void write_chart(FILE *stream, const chart *drawn) {
    axis x = {drawn->log_x, .from = LEFT, .to = WIDTH - RIGHT},
         y = {drawn->log_y, .from = HEIGHT - BOTTOM, .to = TOP};
    if (!fit(drawn, false, &x) || !fit(drawn, true, &y)) {
        return;
    }
    fprintf(stream, "<figure><svg role=\"img\" viewBox=\"0 0 %d %d\"><title>", WIDTH, HEIGHT);
    write_html_text(stream, drawn->y);
    fputs(" against ", stream);
    write_html_text(stream, drawn->x);
    fputs("</title>\n", stream);
    write_ticks(stream, &x, false);
    write_ticks(stream, &y, true);
    for (size_t k = 0; k < drawn->count; ++k) {
        write_line(stream, drawn, k, &x, &y);
    }
    fprintf(stream, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">", (LEFT + WIDTH - RIGHT) / 2,
            HEIGHT - 8);
    write_html_text(stream, drawn->x);
    fprintf(stream,
            "</text><text transform=\"translate(14 %d) rotate(-90)\" text-anchor=\"middle\">",
            (TOP + HEIGHT - BOTTOM) / 2);
    write_html_text(stream, drawn->y);
    fputs("</text></svg>\n<figcaption>", stream);
    for (size_t k = 0; k < drawn->count; ++k) {
        if (*drawn->line[k].label) {
            fprintf(stream, "<span><i style=\"border-top:2px %s %s\"></i>",
                    drawn->line[k].dashed ? "dashed" : "solid", colours[k]);
            write_html_text(stream, drawn->line[k].label);
            fputs("</span> ", stream);
        }
    }
    fputs("<p>", stream);
    write_html_text(stream, drawn->caption);
    fputs("</p></figcaption></figure>\n", stream);
}
