/* Tables, built or by way of their files. Only the master rank touches the table's own file; the
 * other ranks get the bytes that it reads. After every step that can fail on one rank, all agree on
 * the outcome. */
#include "base/error.h"
#include "base/hash.h"
#include "flamelet/exchange/library.h"
#include "tabulation/layers/stack.h"
#include "tabulation/match.h"
#include "tabulation/minors.h"
#include "tabulation/origin.h"

#include <unistd.h>

typedef struct {
    sf_arena arena;
    const char *path;
    unsigned char *bytes;
    size_t size;
    sf_codec codec;
    sf_table *table;
    sf_input input;
    sf_arena imported; /* what the input points into */
} job;

static void release(job *work) {
    sf_table_destroy(work->table);
    work->table = NULL;
    sf_arena_free(&work->arena);
}

static sf_status describe(job *work, sf_error *error) {
    sf_table_destroy(work->table);
    SF_TRY(sf_table_create(&work->table, error));
    work->codec.status = sf_sections_list(work->bytes, work->size, work->path, &work->codec.list,
                                          &work->codec.error);
    sf_table_describe(&work->codec, work->table);
    return sf_codec_finish(&work->codec, error);
}

static sf_status read_arrays(job *work, sf_workers workers, sf_error *error) {
    sf_codec_arrays(&work->codec, &work->table->grid, workers);
    return sf_codec_finish(&work->codec, error);
}

static sf_status load(job *work, sf_error *error) {
    SF_TRY(sf_sections_load(work->path, &work->arena, &work->bytes, &work->size, error));
    return describe(work, error);
}

static sf_status finish(job *work, sf_status status, sf_table **table, sf_error *error) {
    if (status == SF_NO_MEMORY && *work->path) {
        sf_error_write(error, "", "out of memory for the table '%s'", work->path);
    }
    *table = status == SF_OK ? work->table : NULL;
    work->table = status == SF_OK ? NULL : work->table;
    release(work);
    sf_arena_free(&work->imported);
    return status;
}

sf_status sf_table_read(const char *path, sf_table **table, sf_error *error) {
    job work = {.path = path};
    sf_status status = load(&work, error);
    status = status == SF_OK ? read_arrays(&work, SF_ALONE, error) : status;
    return finish(&work, status, table, error);
}

/* From the master's bytes to a table on every rank. Those of one machine share its values. */
static sf_status distribute(job *work, sf_workers workers, sf_error *error) {
    SF_TRY(sf_comm_broadcast(workers.comm, &work->arena, &work->bytes, &work->size, error));
    SF_TRY(sf_comm_agree(workers.comm, describe(work, error), error));
    return sf_comm_agree(workers.comm, read_arrays(work, workers, error), error);
}

static sf_status open_named(const sf_settings *settings, job *work, sf_workers workers,
                            sf_error *error) {
    SF_TRY(sf_comm_agree(workers.comm, sf_comm_is_master(workers.comm) ? load(work, error) : SF_OK,
                         error));
    SF_TRY(distribute(work, workers, error));
    return sf_comm_agree(workers.comm, sf_match(settings, work->path, work->table, error), error);
}

/* False if it must be built. `cause` then says what is wrong with the file, if anything. */
static bool open_cached(uint64_t origin, job *work, sf_workers workers, sf_error *cause) {
    sf_status status = SF_OK;
    if (sf_comm_is_master(workers.comm)) {
        status = access(work->path, F_OK) == 0 ? load(work, cause) : SF_BAD_INPUT;
        status = status == SF_OK && work->table->origin.hash != origin ? SF_BAD_INPUT : status;
    }
    return sf_comm_agree(workers.comm, status, cause) == SF_OK &&
           distribute(work, workers, cause) == SF_OK;
}

/* `unsaved` gets the reason if the file cannot be written. */
static sf_status build_and_save(sf_family *family, job *work, sf_error *unsaved, sf_error *error) {
    const sf_workers workers = family->workers;
    sf_resume_open(work->path, work->table->origin.hash, &family->resume);
    SF_TRY(sf_build_table(family, work->table, error));
    if (sf_table_save(work->table, workers, work->path, unsaved) == SF_OK &&
        sf_comm_is_master(workers.comm)) {
        sf_resume_remove(work->path);
    }
    return SF_OK;
}

static sf_status read_origin(job *work, sf_error *error) {
    sf_input *input = &work->input;
    sf_table *table = work->table;
    SF_TRY(SF_GIVEN(input, flamelets) ? sf_library_read(input, &work->imported, error) : SF_OK);
    SF_TRY(sf_origin_read(input, &table->arena, &table->origin, error));
    const sf_library *library = input->library;
    if (!library) {
        return SF_OK;
    }
    table->origin.hash = sf_hash(table->origin.hash, &library->hash, sizeof library->hash);
    if (library->unstable > 0 || library->cold > 1) {
        sf_table_warn(table,
                      "it takes the %zu stable flames. The %zu unstable and %zu extinguished ones "
                      "have no place on an axis of chi",
                      library->count, library->unstable, library->cold);
    }
    if (library->lacking.most > 0) {
        sf_table_warn(table,
                      "the flamelets' species that the mechanism lacks are left out. Of those, %s "
                      "reaches %.2g",
                      library->lacking.name, library->lacking.most);
    }
    return sf_library_check(library, &table->origin.streams, error);
}

static sf_status prepare(const sf_settings *settings, sf_table_source source, sf_family *family,
                         job *work, sf_error *error) {
    SF_TRY(sf_input_open(settings, true, &work->input, error));
    family->input = &work->input;
    family->workers.interrupt = &settings->interrupt;
    SF_TRY(sf_table_create(&work->table, error));
    SF_TRY(read_origin(work, error));
    return source == SF_TABLE_NEW && sf_comm_is_master(family->workers.comm)
               ? sf_file_check_writable(work->path, error)
               : SF_OK;
}

static sf_status make(const sf_settings *settings, sf_table_source source, sf_family *family,
                      job *work, sf_error *error) {
    SF_TRY(
        sf_comm_agree(family->workers.comm, prepare(settings, source, family, work, error), error));
    sf_error damage = {"", ""}, unsaved = {"", ""};
    if (source == SF_TABLE_CACHED) {
        sf_table *wanted = work->table;
        work->table = NULL;
        if (open_cached(wanted->origin.hash, work, family->workers, &damage)) {
            sf_table_destroy(wanted);
            return SF_OK;
        }
        release(work);
        work->table = wanted;
    }
    SF_TRY(build_and_save(family, work, &unsaved, error));
    if (*unsaved.message && source == SF_TABLE_NEW) {
        return SF_UNWRITTEN(error, "%s", unsaved.message);
    }
    if (*damage.message) {
        sf_table_warn(work->table, "the cache was built anew, because %.350s", damage.message);
    }
    if (*unsaved.message) {
        sf_table_warn(work->table, "the table is not cached: %.350s", unsaved.message);
    }
    return SF_OK;
}

sf_status sf_table_obtain(const sf_settings *settings, const char *path, sf_table_source source,
                          int threads, const sf_communicator *comm, sf_progress progress,
                          void *context, sf_table **table, sf_error *error) {
    job work = {.path = path};
    sf_family family = {
        .workers = sf_workers_of(threads, comm), .progress = progress, .context = context};
    sf_error own = {"", ""};
    error = error ? error : &own;
    sf_status status = source == SF_TABLE_NAMED ? open_named(settings, &work, family.workers, error)
                                                : make(settings, source, &family, &work, error);
    if (status == SF_OK && source != SF_TABLE_NAMED && work.table->origin.mechanism) {
        status = sf_comm_agree(family.workers.comm,
                               sf_minors_adopt_host(settings, work.table, error), error);
    }
    return finish(&work, status, table, error);
}

sf_status sf_table_build(const sf_settings *settings, int threads, sf_progress progress,
                         void *context, sf_table **table, sf_error *error) {
    job work = {.path = ""};
    sf_family family = {
        .workers = sf_workers_of(threads, NULL), .progress = progress, .context = context};
    sf_status status = prepare(settings, SF_TABLE_CACHED, &family, &work, error);
    status = status == SF_OK ? sf_build_table(&family, work.table, error) : status;
    if (status == SF_OK && work.table->origin.mechanism) {
        status = sf_minors_adopt_host(settings, work.table, error);
    }
    return finish(&work, status, table, error);
}
