/* The sections of a table's page that are drawn. */
#ifndef FIGURES_H
#define FIGURES_H

#include "chart.h"

/* `mechanism` is NULL, or the file to take in place of the one that the table names. */
exit_code write_s_curve(FILE *stream, const sf_table *table, const char *path,
                        const char *mechanism);
exit_code write_slices(FILE *stream, const sf_table *table);
exit_code write_rates(FILE *stream, const sf_table *table);

/* retrace.c. The S-curve of the table's own settings. If there is none, `why` gets the reason. */
sf_flamelet *retrace(const sf_table *table, const char *path, const char *mechanism, sf_error *why);

#endif
