#include "table/codec.h"

#include "base/error.h"
#include "base/file.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_TEXT = 1 << 20 };

bool sf_codec_require(sf_codec *codec, bool condition, const char *format, ...) {
    if (!condition && codec->status == SF_OK) {
        char cause[256];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
        codec->status =
            SF_REFUSE(&codec->error, "table", "'%s' is not valid: %s", codec->list.path, cause);
    }
    return codec->status == SF_OK;
}

static const sf_section *find(sf_codec *codec, const char *name, size_t width, size_t least,
                              size_t most) {
    const sf_section *section = NULL;
    if (codec->status == SF_OK && !codec->writing) {
        codec->status =
            sf_sections_find(&codec->list, name, width, least, most, &section, &codec->error);
    }
    return section;
}

/* The elements that were read, or room for the `most` that will be written; then a zero. */
static void *begin(sf_codec *codec, const char *name, size_t width, size_t least, size_t most) {
    const sf_section *section = find(codec, name, width, least, most);
    if (codec->status != SF_OK) {
        return NULL;
    }
    snprintf(codec->name, sizeof codec->name, "%s", name);
    void *elements = sf_arena_take(&codec->arena, (section ? section->count : most) + 1, width);
    if (!elements) {
        codec->status = SF_OUT_OF_MEMORY(&codec->error);
    } else if (section) {
        codec->status = sf_sections_unpack(&codec->list, section, elements, width, &codec->error);
    } else {
        sf_sections_add(&codec->list, name, width, least, elements);
    }
    return codec->status == SF_OK ? elements : NULL;
}

size_t sf_codec_count(sf_codec *codec, const char *name, size_t own, size_t least, size_t most) {
    const sf_section *section = find(codec, name, sizeof(double), least, most);
    own = section ? section->count : own;
    return sf_codec_require(codec, own >= least && own <= most,
                            "section '%s' has %zu numbers; allowed: %zu to %zu", name, own, least,
                            most)
               ? own
               : 0;
}

void sf_codec_open(sf_codec *codec, const char *name, size_t count) {
    codec->number = begin(codec, name, sizeof(double), count, count);
}

void sf_codec_numbers(sf_codec *codec, double *numbers, size_t count, double least, double most) {
    for (size_t i = 0; i < count && codec->status == SF_OK; ++i, ++codec->number) {
        const double *from = codec->writing ? numbers + i : codec->number;
        /* By its bits first, since even to compare a NaN may trap. */
        uint64_t bits = 0;
        memcpy(&bits, from, sizeof bits);
        if (sf_codec_require(codec,
                             (bits >> 52 & 0x7ff) != 0x7ff && *from >= least && *from <= most,
                             "section '%s' has a number outside the allowed %g to %g", codec->name,
                             least, most)) {
            *(codec->writing ? codec->number : numbers + i) = *from;
        }
    }
}

void sf_codec_whole(sf_codec *codec, unsigned *number, size_t least, size_t most) {
    double real = *number;
    sf_codec_number(codec, &real, (double)least, (double)most);
    if (!codec->writing) {
        *number = (unsigned)real;
    }
}

void sf_codec_hash(sf_codec *codec, const char *name, uint64_t *hash) {
    uint64_t *stored = begin(codec, name, sizeof *hash, 1, 1);
    if (stored) {
        *(codec->writing ? stored : hash) = *(codec->writing ? hash : stored);
    }
}

bool sf_codec_row(sf_codec *codec, const char *name, size_t row, size_t *rows, size_t most) {
    codec->text = row == 0 ? begin(codec, name, 1, 0, LONGEST_TEXT) : codec->text;
    if (!codec->text || codec->status != SF_OK) {
        return false;
    }
    if (codec->writing) {
        if (row > 0) {
            codec->text[-1] = '\n';
        }
        return row < *rows;
    }
    codec->line = sf_text_line(&codec->text);
    const bool more =
        codec->line &&
        sf_codec_require(codec, row < most, "it has more %s than the limit of %zu", name, most);
    *rows = row + more;
    return more;
}

const char *sf_codec_column(sf_codec *codec, const char *own) {
    if (!codec->writing) {
        char *column = codec->line, *tab = column + strcspn(column, "\t");
        codec->line = tab + (*tab != '\0');
        *tab = '\0';
        return column;
    }
    size_t *length = &codec->list.section[codec->list.count - 1].count;
    if (sf_codec_require(codec, (*length += strlen(own) + 1) <= LONGEST_TEXT,
                         "section '%s' is longer than %d bytes", codec->name, LONGEST_TEXT)) {
        for (const char *at = own; *at; ++at) {
            *codec->text++ = (char)((unsigned char)*at < ' ' ? ' ' : *at);
        }
        *codec->text++ = '\t';
    }
    return own;
}

void sf_codec_word(sf_codec *codec, char *word, size_t size) {
    const char *column = sf_codec_column(codec, word);
    if (!codec->writing) {
        snprintf(word, size, "%s", column);
    }
}

sf_status sf_codec_finish(sf_codec *codec, sf_error *error) {
    sf_arena_free(&codec->arena);
    if (codec->writing && codec->status == SF_BAD_INPUT) {
        return SF_UNWRITTEN(error, "the table is not written, since it could not be read: %s",
                            codec->error.message);
    }
    if (codec->status != SF_OK) {
        sf_error_write(error, codec->error.setting, "%s", codec->error.message);
    }
    return codec->status;
}

sf_status sf_codec_save(sf_codec *codec, sf_workers workers, sf_error *error) {
    unsigned char *bytes = NULL;
    size_t size = 0;
    sf_error *cause = &codec->error;
    sf_status status = sf_comm_agree(workers.comm, codec->status, cause);
    if (status == SF_OK) {
        status = sf_sections_pack(&codec->list, workers, &codec->arena, &bytes, &size, cause);
    }
    if (status == SF_OK && sf_comm_is_master(workers.comm)) {
        status = sf_file_replace(codec->list.path, bytes, size, true, cause);
    }
    codec->status = sf_comm_agree(workers.comm, status, cause);
    return sf_codec_finish(codec, error);
}
