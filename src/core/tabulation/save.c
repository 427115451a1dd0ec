/* A table is written only if the reader would take it. The reader's own checks decide that, so the
 * two cannot drift apart. */
#include "tabulation/codec.h"

#include "base/error.h"
#include "base/file.h"

static sf_status read_back(const sf_table *table, const unsigned char *bytes, size_t size,
                           const char *path, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_sections *list = sf_arena_take(&arena, 1, sizeof *list);
    if (!list) {
        return SF_OUT_OF_MEMORY(error);
    }
    SF_TRY(sf_sections_list(bytes, size, path, list, error));
    sf_table *copy = NULL;
    SF_TRY(sf_table_create(&copy, error));
    const sf_status status = sf_decode_description(list, copy, error);
    sf_table_destroy(copy);
    return status == SF_OK ? sf_decode_check_arrays(path, table, error) : status;
}

/* A refusal by the reader becomes a failure to write. */
static sf_status as_unwritten(sf_status status, const sf_error *cause, sf_error *error) {
    if (status == SF_BAD_INPUT) {
        return SF_UNWRITTEN(error, "the table is not written, since it could not be read: %s",
                            cause->message);
    }
    return status == SF_OK ? SF_OK : SF_OUT_OF_MEMORY(error);
}

sf_status sf_save(const sf_table *table, sf_workers workers, const char *path, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_error cause = {"", ""};
    SF_TRY(as_unwritten(sf_decode_check_size(path, table, &cause), &cause, error));
    unsigned char *bytes = NULL;
    size_t size = 0;
    SF_TRY(sf_encode(table, workers, &arena, &bytes, &size, error));
    sf_status status = SF_OK;
    if (sf_comm_is_master(workers.comm)) {
        status = as_unwritten(read_back(table, bytes, size, path, &cause), &cause, error);
        status = status == SF_OK ? sf_file_replace(path, bytes, size, true, error) : status;
    }
    return sf_comm_agree(workers.comm, status, error);
}

sf_status sf_table_write(const sf_table *table, const char *path, sf_error *error) {
    return sf_save(table, SF_ALONE, path, error);
}
