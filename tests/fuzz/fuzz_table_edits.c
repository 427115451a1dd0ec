/* The contents. Each 12 bytes of input change one element of a sound table, which is packed again.
 */
#include "table/sections.h"
#include "use_table.h"

#include <string.h>

enum { EDIT = 12 };

static void fuzz(const uint8_t *data, size_t size) {
    SF_SCOPED_ARENA(arena);
    static sf_sections list;
    unsigned char *bytes = NULL, *elements[SF_MOST_SECTIONS];
    size_t length = 0;
    REQUIRE(sf_sections_load(getenv("FUZZ_TABLE"), &arena, &bytes, &length, NULL) == SF_OK &&
            sf_sections_list(bytes, length, "", &list, NULL) == SF_OK && list.format == SF_FORMAT);
    for (size_t i = 0; i < list.count; ++i) {
        sf_section *section = list.section + i;
        elements[i] = sf_arena_take(&arena, section->count + 1, section->width);
        REQUIRE(sf_sections_unpack(&list, section, elements[i], section->width, NULL) == SF_OK);
        section->first = elements[i];
    }
    for (const uint8_t *edit = data; list.count > 0 && edit + EDIT <= data + size; edit += EDIT) {
        sf_section *section = list.section + edit[0] % list.count;
        const size_t index = (edit[1] + 256U * edit[2]) % (section->count + 1);
        if (edit[3] < 16) {
            section->count = index;
        } else {
            memcpy(elements[edit[0] % list.count] + index * section->width, edit + 4,
                   section->width);
        }
    }
    REQUIRE(sf_sections_pack(&list, SF_ALONE, &arena, &bytes, &length, NULL) == SF_OK);
    try_table(bytes, length);
}
