/* Line charts as SVG within a page, and text that stays text there. */
#ifndef CHART_H
#define CHART_H

#include "command.h"

enum { MOST_LINES = 8 };

typedef struct {
    size_t count;
    const double *x, *y;
    const char *label;
    bool dashed;
} chart_line;

typedef struct {
    const char *x, *y, *caption;
    bool log_x, log_y;
    size_t count;
    chart_line line[MOST_LINES];
} chart;

void write_html_text(FILE *stream, const char *text);

/* A figure with its legend and caption. Nothing, if no point can be shown. */
void write_chart(FILE *stream, const chart *drawn);

#endif
