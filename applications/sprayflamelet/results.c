/* A flamelet's numbers and warnings, as solve and sweep both show them. */
#include "command.h"

#include <string.h>

static size_t add_name(const char *name, const char **names, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        if (strcmp(names[i], name) == 0) {
            return count;
        }
    }
    if (count < MOST_RESULTS) {
        names[count++] = name;
    }
    return count;
}

size_t list_results(const sf_flamelet *flamelet, const char **names, size_t count) {
    static const char *const always[] = {"xFlame", "TFlame",  "xVaporised",
                                         "ZMax",   "ZcTotal", "ZcFlame"};
    for (size_t i = 0; i < sizeof always / sizeof *always; ++i) {
        count = add_name(always[i], names, count);
    }
    for (size_t i = 0; flamelet && sf_flamelet_result_name(flamelet, i, NULL); ++i) {
        count = add_name(sf_flamelet_result_name(flamelet, i, NULL), names, count);
    }
    return count;
}

void write_json_results(FILE *stream, const sf_flamelet *flamelet) {
    const char *names[MOST_RESULTS];
    const size_t count = list_results(flamelet, names, 0);
    for (size_t i = 0; i < count; ++i) {
        double value = 0;
        if (sf_flamelet_result(flamelet, names[i], &value)) {
            fprintf(stream, "\"%s\": %.12g, ", names[i], value);
        } else {
            fprintf(stream, "\"%s\": null, ", names[i]);
        }
    }
    fputs("\"warnings\": [", stream);
    for (size_t i = 0; sf_flamelet_warning(flamelet, i); ++i) {
        fputs(i ? ", " : "", stream);
        write_json_text(stream, sf_flamelet_warning(flamelet, i));
    }
    fputc(']', stream);
}

void show_warnings(const sf_flamelet *flamelet, const char *prefix) {
    for (size_t i = 0; sf_flamelet_warning(flamelet, i); ++i) {
        say("warning: %s%s", prefix, sf_flamelet_warning(flamelet, i));
    }
}
