/* A table as the sections of its file. docs/table-format.md specifies them. */
#ifndef SF_TABULATION_CODEC_H
#define SF_TABULATION_CODEC_H

#include "table/sections.h"
#include "tabulation/table.h"

/* The columns of the section "gases". */
enum {
    SF_GAS_MASS,
    SF_GAS_ATOMS,
    SF_GAS_FORMATION = SF_GAS_ATOMS + SF_ELEMENTS,
    SF_GAS_YIELD,
    SF_GAS_CARRIER,
    SF_GAS_OXIDISER,
    SF_GAS_COLUMNS
};

/* The columns of the section "blend". */
enum {
    SF_BLEND_VARIABLE,
    SF_BLEND_FRACTION,
    SF_BLEND_FORMATION,
    SF_BLEND_ATOMS,
    SF_BLEND_COLUMNS = SF_BLEND_ATOMS + SF_ELEMENTS
};

enum { SF_CONDITIONS = 9, SF_FIGURES = 6 };

static const char *const sf_axis_sections[SF_AXES] = {"axis.s", "axis.variance", "axis.chi",
                                                      "axis.Z"};

/* Where a table keeps the numbers of the sections "conditions" and "figures". */
#define SF_CONDITIONS_OF(table)                                                                    \
    {                                                                                              \
        &(table)->origin.streams.pressure, &(table)->origin.streams.carrier.T,                     \
            &(table)->origin.streams.oxidiser.T, &(table)->origin.streams.T_liquid,                \
            &(table)->origin.T_boil, &(table)->origin.latent_heat, &(table)->scale.flame,          \
            &(table)->scale.per_fuel, &(table)->scale.per_oxygen                                   \
    }
#define SF_FIGURES_OF(table)                                                                       \
    {                                                                                              \
        &(table)->tolerance, &(table)->error, &(table)->overall_error, &(table)->overlap_strain,   \
            &(table)->flamelets, &(table)->extinction                                              \
    }

/* encode.c. The bytes are whole on the master alone. */
sf_status sf_encode(const sf_table *table, sf_workers workers, sf_arena *arena,
                    unsigned char **bytes, size_t *size, sf_error *error);

/* decode.c. Both fill a new table: the first with all but its arrays, and the second with those.
 * A communicator calls the second together, and must then agree on the outcome before it uses them.
 */
sf_status sf_decode_description(const sf_sections *list, sf_table *table, sf_error *error);
sf_status sf_decode_arrays(const sf_sections *list, sf_workers workers, sf_table *table,
                           sf_error *error);

/* The reader's limits on a table's size and on the numbers in its arrays. `path` is for messages.
 */
sf_status sf_decode_check_size(const char *path, const sf_table *table, sf_error *error);
sf_status sf_decode_check_arrays(const char *path, const sf_table *table, sf_error *error);

/* save.c. The master writes, and all ranks get its outcome. */
sf_status sf_save(const sf_table *table, sf_workers workers, const char *path, sf_error *error);

#endif
