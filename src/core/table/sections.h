/* The container of a table's file: named arrays, compressed and checksummed.
 * docs/reference/table-format.md specifies it. */
#ifndef SF_TABLE_SECTIONS_H
#define SF_TABLE_SECTIONS_H

#include "base/parallel.h"
#include "sprayflamelet.h"

enum { SF_FORMAT = 2, SF_MOST_SECTIONS = 512, SF_SECTION_NAME_SIZE = 24 };

/* In bytes, when inflated. */
#define SF_LARGEST_SECTION (UINT64_C(1) << 30)

typedef struct {
    char name[SF_SECTION_NAME_SIZE];
    size_t width, count; /* bytes of an element: 1, 4 or 8 */
    const void *first;   /* to be packed: the first element; as found: the compressed bytes */
    size_t stride;       /* to be packed: bytes from one element to the next */
    size_t stored;       /* bytes when compressed */
} sf_section;

typedef struct {
    const char *path; /* for messages */
    unsigned format;
    size_t count;
    sf_section section[SF_MOST_SECTIONS];
} sf_sections;

/* The elements are not copied. */
sf_section *sf_sections_add(sf_sections *list, const char *name, size_t width, size_t count,
                            const void *first);

/* The ranks share the large sections, and the bytes are whole on their master alone. */
sf_status sf_sections_pack(const sf_sections *list, sf_workers workers, sf_arena *arena,
                           unsigned char **bytes, size_t *size, sf_error *error);

/* Reads no more of a file than its header vouches for. */
sf_status sf_sections_load(const char *path, sf_arena *arena, unsigned char **bytes, size_t *size,
                           sf_error *error);

/* Verifies every checksum, and lists the sections. They point into the bytes. */
sf_status sf_sections_list(const unsigned char *bytes, size_t size, const char *path,
                           sf_sections *list, sf_error *error);

bool sf_sections_has(const sf_sections *list, const char *name);

/* Refuses a section that is missing, or whose elements are not of this width and number. */
sf_status sf_sections_find(const sf_sections *list, const char *name, size_t width, size_t least,
                           size_t most, const sf_section **section, sf_error *error);
sf_status sf_sections_unpack(const sf_sections *list, const sf_section *section, void *first,
                             size_t stride, sf_error *error);

#endif
