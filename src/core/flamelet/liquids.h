/* The streams of a fuel that is a list, such as n-heptane:0.7,ethanol:0.3. */
#ifndef SF_FLAMELET_LIQUIDS_H
#define SF_FLAMELET_LIQUIDS_H

#include "flamelet/streams.h"

/* Sets the streams' liquids, their blend, their mean liquid, and the mixture's fuel. `chemistry` is
 * NULL for fast chemistry, and else gets the parts' species. */
sf_status sf_liquids_read(const sf_input *input, sf_arena *arena, sf_chemistry *chemistry,
                          sf_streams *streams, sf_error *error);

/* Sets the parts' yields and worth, once the mixture has its own yields. */
void sf_liquids_balance(sf_streams *streams);

/* The part that a name in the setting fuel, or a name of its vapour, stands for; else the count. */
size_t sf_liquids_find(const sf_input *input, const sf_streams *streams, const char *name);

/* Notes the mass fraction of each vapour in the carrier (end 0) or the oxidiser (end 1). That
 * stream's fuel must include their worth already. */
sf_status sf_liquids_enter(sf_streams *streams, size_t end, sf_entry entry, const double *vapour,
                           sf_error *error);

/* Lists the gases and the vapours together, once all else is read. */
sf_status sf_liquids_finish(const sf_input *input, sf_streams *streams, sf_error *error);

/* A stream in terms of those gases. */
void sf_liquids_stream(const sf_streams *streams, size_t end, double *Y);

/* Whether several of the liquids evaporate into one species. */
bool sf_liquids_lumped(const sf_streams *streams);

#endif
