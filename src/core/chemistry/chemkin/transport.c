/* Transport data: a species and six numbers on each line. */
#include "chemistry/chemkin/reader.h"

#include <string.h>

sf_status sf_read_transport(sf_reader *reader, const sf_lines *block) {
    sf_builder *builder = reader->builder;
    for (size_t i = 0; i < block->count; ++i) {
        const char *text = sf_reader_visit(reader, block, i), *word = text + strspn(text, " ");
        const size_t length = strcspn(word, " "), k = sf_builder_find(builder, word, length);
        if (k == builder->species_count) {
            continue;
        }
        const char *name = builder->species[k].data.molecule.name;
        if (builder->species[k].has_transport) {
            sf_builder_warn(builder, "a further line of '%s' is ignored", name);
            continue;
        }
        double values[6];
        if (sf_chemkin_numbers(word + length, SIZE_MAX, values, 6) != 6 ||
            values[0] != floor(values[0])) {
            return SF_REFUSE_LINE(
                reader,
                "'%s' needs six numbers: geometry (0, 1 or 2), well depth, "
                "diameter, dipole moment, polarisability and rotational relaxation",
                name);
        }
        SF_TRY(sf_builder_set_transport_customary(builder, name, values, reader->error));
    }
    return SF_OK;
}
