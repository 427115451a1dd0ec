/* Messages, quoting, and files that are replaced whole. */
#include "command.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("sprayflamelet: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

exit_code report(sf_status status, const sf_error *error) {
    return status == SF_OK
               ? DONE
               : COMPLAIN(status == SF_BAD_INPUT ? BAD_INPUT : FAILED, "%s", error->message);
}

number_text rounded(double value, int digits) {
    number_text number;
    snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    if (strstr(number.text, "e+") && value > -1e12 && value < 1e12) {
        snprintf(number.text, sizeof number.text, "%.0f", value);
    }
    return number;
}

/* The bytes of the well-formed UTF-8 character that starts here, or 0. */
static size_t character_size(const unsigned char *at) {
    const size_t size = *at < 0x80   ? 1
                        : *at < 0xC2 ? 0
                        : *at < 0xE0 ? 2
                        : *at < 0xF0 ? 3
                        : *at < 0xF5 ? 4
                                     : 0;
    for (size_t i = 1; i < size; ++i) {
        if ((at[i] & 0xC0) != 0x80) {
            return 0;
        }
    }
    return size;
}

void write_json_text(FILE *stream, const char *text) {
    fputc('"', stream);
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const size_t size = character_size(at);
        if (size == 0 || *at < ' ' || *at == '"' || *at == '\\') {
            fprintf(stream, "\\u%04x", *at++);
        } else {
            fwrite(at, 1, size, stream);
            at += size;
        }
    }
    fputc('"', stream);
}

void write_csv_text(FILE *stream, const char *text) {
    double number = 0;
    /* A spreadsheet would run such a cell as a formula. */
    const bool formula = *text && strchr("=+-@\t\r", *text) && !parse_number(text, &number);
    if (!formula && !strpbrk(text, ",;\"\r\n")) {
        fputs(text, stream);
        return;
    }
    fputs(formula ? "\"'" : "\"", stream);
    for (; *text; ++text) {
        fprintf(stream, "%c%s", *text, *text == '"' ? "\"" : "");
    }
    fputc('"', stream);
}

static FILE *open_temporary(output_file *file, const struct stat *earlier) {
    /* Through a link, replace the file that it points to. */
    file->target = earlier ? realpath(file->path, NULL) : strdup(file->path);
    const size_t size = file->target ? strlen(file->target) + sizeof ".XXXXXX" : 0;
    file->temporary = size ? malloc(size) : NULL;
    if (!file->temporary || (earlier && access(file->path, W_OK) != 0)) {
        return NULL;
    }
    snprintf(file->temporary, size, "%s.XXXXXX", file->target);
    const int descriptor = mkstemp(file->temporary);
    if (descriptor < 0) {
        return NULL;
    }
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, earlier ? earlier->st_mode & 0777 : 0666 & ~mask);
    return fdopen(descriptor, "w");
}

exit_code output_open(const char *path, output_file *file) {
    *file = (output_file){stdout, path, NULL, NULL};
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        return DONE;
    }
    struct stat earlier;
    const bool exists = stat(path, &earlier) == 0;
    file->stream = exists && !S_ISREG(earlier.st_mode)
                       ? fopen(path, "w")
                       : open_temporary(file, exists ? &earlier : NULL);
    if (!file->stream) {
        say("cannot write '%s': %s", path, strerror(errno));
        free(file->target);
        free(file->temporary);
        return BAD_INPUT;
    }
    return DONE;
}

/* Not every file system can be synced. */
static bool is_synced(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

/* The new name must reach the disk too, unless the folder may not be read. */
static bool put_in_place(output_file *file) {
    if (rename(file->temporary, file->target) != 0) {
        return false;
    }
    const int folder = open(dirname(file->target), O_RDONLY | O_DIRECTORY);
    const bool synced = folder < 0 || is_synced(folder);
    if (folder >= 0) {
        close(folder);
    }
    return synced;
}

exit_code output_close(output_file *file, exit_code outcome) {
    if (file->stream == stdout) {
        return outcome;
    }
    const bool written = fflush(file->stream) == 0 && !ferror(file->stream) &&
                         (outcome != DONE || !file->temporary || is_synced(fileno(file->stream)));
    const bool closed = fclose(file->stream) == 0;
    if (outcome == DONE && !(written && closed && (!file->temporary || put_in_place(file)))) {
        outcome = COMPLAIN(FAILED, "cannot write '%s': %s", file->path, strerror(errno));
    }
    if (outcome != DONE && file->temporary) {
        unlink(file->temporary);
    }
    free(file->target);
    free(file->temporary);
    return outcome;
}
