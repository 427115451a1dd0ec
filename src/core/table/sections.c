#include "table/sections.h"

#include "base/error.h"
#include "base/pages.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#define ZLIB_CONST
#include <zlib.h>

static const unsigned char MAGIC[8] = {0x89, 'S', 'F', 'T', '\r', '\n', 0x1a, '\n'};

/* Offsets in the file's header, and in each section's. */
enum { FORMAT = 8, SECTIONS = 12, FILE_SIZE = 16, FILE_HEADER = 28 };
enum { WIDTH = 24, COUNT = 28, STORED = 36, CHECKSUM = 44, SECTION_HEADER = 52 };

static const uint64_t LARGEST_FILE = UINT64_C(1) << 33;

/* Deflate cannot shrink anything by more than this factor. */
static const uint64_t BEST_RATIO = 1032;

static uint64_t get(const unsigned char *at, size_t size) {
    uint64_t value = 0;
    while (size-- > 0) {
        value = value << 8 | at[size];
    }
    return value;
}

static void put(unsigned char *at, size_t size, uint64_t value) {
    for (size_t i = 0; i < size; ++i) {
        at[i] = (unsigned char)(value >> 8 * i);
    }
}

/* A header ends with the checksum of what comes before it. */
static void seal(unsigned char *header, size_t size) {
    put(header + size - 4, 4, crc32_z(0, header, size - 4));
}

static bool is_sealed(const unsigned char *header, size_t size) {
    return get(header + size - 4, 4) == crc32_z(0, header, size - 4);
}

static inline uint64_t load_element(const unsigned char *at, size_t width) {
    uint32_t half = 0;
    uint64_t whole = 0;
    return width == 1   ? *at
           : width == 4 ? (memcpy(&half, at, 4), half)
                        : (memcpy(&whole, at, 8), whole);
}

static inline void store_element(unsigned char *at, size_t width, uint64_t value) {
    const uint32_t half = (uint32_t)value;
    const unsigned char byte = (unsigned char)value;
    memcpy(at,
           width == 1   ? (const void *)&byte
           : width == 4 ? (const void *)&half
                        : (const void *)&value,
           width);
}

/* Neighbours are alike, so their differences have few bits. Bytes of equal significance then go
 * together, where they resemble each other. */
static inline void to_planes(const sf_section *section, size_t width,
                             unsigned char *restrict planes) {
    const size_t count = section->count, stride = section->stride;
    const unsigned char *element = section->first;
    uint64_t before = 0;
    for (size_t i = 0; i < count; ++i) {
        const uint64_t value = load_element(element + i * stride, width);
        for (size_t byte = 0; byte < width; ++byte) {
            planes[byte * count + i] = (unsigned char)((value - before) >> 8 * byte);
        }
        before = value;
    }
}

static inline void from_planes(const unsigned char *restrict planes, size_t width, size_t count,
                               unsigned char *element, size_t stride) {
    uint64_t value = 0;
    for (size_t i = 0; i < count; ++i) {
        for (size_t byte = 0; byte < width; ++byte) {
            value += (uint64_t)planes[byte * count + i] << 8 * byte;
        }
        store_element(element + i * stride, width, value);
    }
}

sf_section *sf_sections_add(sf_sections *list, const char *name, size_t width, size_t count,
                            const void *first) {
    sf_section *added = list->section + list->count++;
    *added = (sf_section){.width = width, .count = count, .first = first, .stride = width};
    snprintf(added->name, sizeof added->name, "%s", name);
    return added;
}

static size_t room_for(const sf_section *section) {
    return SECTION_HEADER + compressBound(section->width * section->count) + 1024;
}

static bool pack(const sf_section *section, unsigned char *out) {
    SF_SCOPED_ARENA(arena);
    const size_t width = section->width, count = section->count;
    unsigned char *planes = sf_arena_take(&arena, count + 1, width);
    z_stream stream = {0};
    if (!planes || deflateInit2(&stream, 1, Z_DEFLATED, 15, 8, Z_RLE) != Z_OK) {
        return false;
    }
    /* A constant width lets the compiler unroll the inner loop. */
    if (width == 4) {
        to_planes(section, 4, planes);
    } else {
        to_planes(section, width, planes);
    }
    stream.next_in = planes;
    stream.avail_in = (uInt)(width * count);
    stream.next_out = out + SECTION_HEADER;
    stream.avail_out = (uInt)(room_for(section) - SECTION_HEADER);
    const bool done = deflate(&stream, Z_FINISH) == Z_STREAM_END;
    memcpy(out, section->name, strlen(section->name));
    put(out + WIDTH, 4, width);
    put(out + COUNT, 8, count);
    put(out + STORED, 8, stream.total_out);
    put(out + CHECKSUM, 4, crc32_z(0, out + SECTION_HEADER, stream.total_out));
    seal(out, SECTION_HEADER);
    deflateEnd(&stream);
    return done;
}

/* The variables are dealt out. The rest is the master's, whose text and rounding count. */
static bool is_own(const sf_sections *list, size_t i, const sf_communicator *comm) {
    return list->section[i].stride > list->section[i].width ? sf_comm_owns(comm, i)
                                                            : sf_comm_is_master(comm);
}

sf_status sf_sections_pack(const sf_sections *list, sf_workers workers, sf_arena *arena,
                           unsigned char **bytes, size_t *size, sf_error *error) {
    sf_pages own[SF_MOST_SECTIONS] = {0};
    size_t length[SF_MOST_SECTIONS] = {0};
    bool packed = true;
#pragma omp parallel for schedule(dynamic) num_threads(workers.threads) reduction(&& : packed)
    for (size_t i = 0; i < list->count; ++i) {
        if (is_own(list, i, workers.comm)) {
            own[i] = sf_pages_take(NULL, room_for(list->section + i), &(bool){true});
            unsigned char *start = own[i].start;
            packed = start && pack(list->section + i, start) && packed;
            length[i] = start ? SECTION_HEADER + get(start + STORED, 8) : 0;
        }
    }
    sf_comm_or(workers.comm, length, sizeof length, true);
    *size = FILE_HEADER;
    for (size_t i = 0; i < list->count; ++i) {
        *size += length[i];
    }
    unsigned char *out = *bytes = sf_arena_take(arena, *size, 1);
    /* Each goes back to the system once it is copied, so the file's bytes are not in memory twice.
     */
    for (size_t i = 0, at = FILE_HEADER; i < list->count; at += length[i++]) {
        if (out && own[i].start) {
            memcpy(out + at, own[i].start, length[i]);
        }
        sf_pages_release(own + i);
    }
    SF_TRY(sf_comm_agree(workers.comm, out && packed ? SF_OK : SF_OUT_OF_MEMORY(error), error));
    sf_comm_or(workers.comm, out, *size, sf_comm_is_master(workers.comm));
    memcpy(out, MAGIC, sizeof MAGIC);
    put(out + FORMAT, 4, SF_FORMAT);
    put(out + SECTIONS, 4, list->count);
    put(out + FILE_SIZE, 8, *size);
    seal(out, FILE_HEADER);
    return SF_OK;
}

static sf_status check_header(const unsigned char *header, size_t size, const char *path,
                              sf_error *error) {
    if (size == 0) {
        return SF_REFUSE(error, "table", "'%s' is empty, and so is not a table", path);
    }
    if (memcmp(header, MAGIC, size < sizeof MAGIC ? size : sizeof MAGIC) != 0) {
        return SF_REFUSE(error, "table",
                         "'%s' is not a sprayFlamelet table: it lacks the signature", path);
    }
    if (size < FILE_HEADER) {
        return SF_REFUSE(error, "table", "'%s' is truncated: it ends within its header", path);
    }
    const bool sealed = is_sealed(header, FILE_HEADER);
    if (get(header + FORMAT, 4) > SF_FORMAT) {
        return SF_REFUSE(error, "table",
                         "'%s' %s of format version %u, which is newer than this release reads; "
                         "allowed: up to %d",
                         path, sealed ? "is" : "is damaged, or", (unsigned)get(header + FORMAT, 4),
                         SF_FORMAT);
    }
    if (!sealed || get(header + FORMAT, 4) == 0 || get(header + FILE_SIZE, 8) < FILE_HEADER) {
        return SF_REFUSE(error, "table", "'%s' is damaged: its header fails the checksum", path);
    }
    if (get(header + FILE_SIZE, 8) > LARGEST_FILE || get(header + SECTIONS, 4) > SF_MOST_SECTIONS) {
        return SF_REFUSE(error, "table",
                         "'%s' claims %.0f bytes in %u sections; the limits are %.0f and %d", path,
                         (double)get(header + FILE_SIZE, 8), (unsigned)get(header + SECTIONS, 4),
                         (double)LARGEST_FILE, SF_MOST_SECTIONS);
    }
    return SF_OK;
}

static sf_status check_size(const unsigned char *header, size_t size, const char *path,
                            sf_error *error) {
    const size_t claimed = get(header + FILE_SIZE, 8);
    if (size < claimed) {
        return SF_REFUSE(error, "table", "'%s' is truncated: it has %zu of its %zu bytes", path,
                         size, claimed);
    }
    return size == claimed
               ? SF_OK
               : SF_REFUSE(error, "table", "'%s' is damaged: it goes on after its %zu bytes", path,
                           claimed);
}

static sf_status load(FILE *file, const char *path, sf_arena *arena, unsigned char **bytes,
                      size_t *size, sf_error *error) {
    unsigned char header[FILE_HEADER];
    const size_t begun = fread(header, 1, sizeof header, file);
    SF_TRY(check_header(header, begun, path, error));
    struct stat about;
    if (fstat(fileno(file), &about) == 0 && S_ISREG(about.st_mode)) {
        SF_TRY(check_size(header, (size_t)about.st_size, path, error));
    }
    const size_t claimed = get(header + FILE_SIZE, 8);
    *bytes = sf_arena_take(arena, claimed + 1, 1);
    if (!*bytes) {
        return SF_OUT_OF_MEMORY(error);
    }
    memcpy(*bytes, header, sizeof header);
    *size = begun + fread(*bytes + begun, 1, claimed + 1 - begun, file);
    return SF_OK;
}

sf_status sf_sections_load(const char *path, sf_arena *arena, unsigned char **bytes, size_t *size,
                           sf_error *error) {
    FILE *file = fopen(path, "rb");
    const sf_status status = file ? load(file, path, arena, bytes, size, error) : SF_BAD_INPUT;
    const int cause = !file || ferror(file) ? errno : 0;
    if (file) {
        fclose(file);
    }
    return cause ? SF_REFUSE(error, "table", "cannot read '%s': %s", path, strerror(cause))
                 : status;
}

static sf_status list_section(const unsigned char *at, size_t left, sf_sections *list,
                              sf_error *error) {
    if (left < SECTION_HEADER || !is_sealed(at, SECTION_HEADER) || at[WIDTH - 1] != 0) {
        return SF_REFUSE(error, "table",
                         "'%s' is damaged: the header of section %zu fails the checksum",
                         list->path, list->count + 1);
    }
    sf_section *found = sf_sections_add(list, (const char *)at, get(at + WIDTH, 4),
                                        get(at + COUNT, 8), at + SECTION_HEADER);
    found->stored = get(at + STORED, 8);
    if (found->stored > left - SECTION_HEADER ||
        get(at + CHECKSUM, 4) != crc32_z(0, at + SECTION_HEADER, found->stored)) {
        return SF_REFUSE(error, "table", "'%s' is damaged: section '%s' fails the checksum",
                         list->path, found->name);
    }
    const double claimed = (double)found->width * (double)found->count;
    if (claimed > (double)SF_LARGEST_SECTION || found->stored > 2 * SF_LARGEST_SECTION ||
        claimed > (double)(BEST_RATIO * found->stored)) {
        return SF_REFUSE(error, "table",
                         "'%s' claims %.0f bytes for section '%s', from %zu compressed; the limits "
                         "are %.0f, and %d times as many",
                         list->path, claimed, found->name, found->stored,
                         (double)SF_LARGEST_SECTION, (int)BEST_RATIO);
    }
    return SF_OK;
}

sf_status sf_sections_list(const unsigned char *bytes, size_t size, const char *path,
                           sf_sections *list, sf_error *error) {
    SF_TRY(check_header(bytes, size, path, error));
    SF_TRY(check_size(bytes, size, path, error));
    list->path = path;
    list->format = (unsigned)get(bytes + FORMAT, 4);
    list->count = 0;
    size_t at = FILE_HEADER;
    while (list->count < get(bytes + SECTIONS, 4)) {
        SF_TRY(list_section(bytes + at, size - at, list, error));
        at += SECTION_HEADER + list->section[list->count - 1].stored;
    }
    return at == size ? SF_OK
                      : SF_REFUSE(error, "table",
                                  "'%s' is damaged: it goes on after its last section", path);
}

bool sf_sections_has(const sf_sections *list, const char *name) {
    for (size_t i = 0; i < list->count; ++i) {
        if (strcmp(list->section[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

sf_status sf_sections_find(const sf_sections *list, const char *name, size_t width, size_t least,
                           size_t most, const sf_section **section, sf_error *error) {
    for (const sf_section *one = list->section; one < list->section + list->count; ++one) {
        if (strcmp(one->name, name) != 0) {
            continue;
        }
        if (one->width != width || one->count < least || one->count > most) {
            return SF_REFUSE(error, "table",
                             "'%s' is not valid: section '%s' has %zu elements of %zu bytes; "
                             "allowed: %zu to %zu, of %zu",
                             list->path, name, one->count, one->width, least, most, width);
        }
        *section = one;
        return SF_OK;
    }
    return SF_REFUSE(error, "table", "'%s' is not valid: it lacks the section '%s'", list->path,
                     name);
}

sf_status sf_sections_unpack(const sf_sections *list, const sf_section *section, void *first,
                             size_t stride, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    const size_t width = section->width, count = section->count;
    unsigned char *planes = sf_arena_take(&arena, count + 1, width);
    if (!planes) {
        return SF_OUT_OF_MEMORY(error);
    }
    uLong made = width * count + 1, used = section->stored;
    if (uncompress2(planes, &made, section->first, &used) != Z_OK || made != width * count ||
        used != section->stored) {
        return SF_REFUSE(error, "table",
                         "'%s' is not valid: section '%s' does not inflate to its %zu bytes",
                         list->path, section->name, width * count);
    }
    if (width == 4) {
        from_planes(planes, 4, count, first, stride);
    } else {
        from_planes(planes, width, count, first, stride);
    }
    return SF_OK;
}
