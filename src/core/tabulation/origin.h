/* What a table is made from, and how its file holds that. */
#ifndef SF_TABULATION_ORIGIN_H
#define SF_TABULATION_ORIGIN_H

#include "table/codec.h"
#include "tabulation/table.h"

/* Its texts go into the arena. */
sf_status sf_origin_read(const sf_input *input, sf_arena *arena, sf_origin *origin,
                         sf_error *error);

/* Whether a setting is one of droplets or of a liquid, and a table has none. A new value of it then
 * neither rebuilds the table nor fails to match it. */
bool sf_origin_ignores(const char *name, bool droplets, bool liquid);

/* A setting's value for an origin, on one line. */
char *sf_origin_copy(sf_arena *arena, const char *text);

/* file.c. Reads or writes all of a table but its arrays. */
void sf_table_describe(sf_codec *codec, sf_table *table);
sf_status sf_table_save(const sf_table *table, sf_workers workers, const char *path,
                        sf_error *error);

#endif
