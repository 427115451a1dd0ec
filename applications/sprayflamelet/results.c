/* A flamelet's numbers and warnings, as the commands show them. */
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
    write_json_warnings(stream, flamelet);
}

exit_code write_flamemaster(const options *given, const sf_flamelet *flamelet) {
    const char *path = option(given, "flameMaster");
    sf_error error;
    return path ? report(sf_flamelet_write_flamemaster(flamelet, given->settings, path, &error),
                         &error)
                : DONE;
}

void write_json_warnings(FILE *stream, const sf_flamelet *flamelet) {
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

void write_profiles(FILE *stream, const sf_flamelet *flamelet) {
    enum { MOST_COLUMNS = 4096 };
    const double *column[MOST_COLUMNS];
    size_t count = 0;
    for (const char *name = NULL;
         count < MOST_COLUMNS && (name = sf_flamelet_profile_name(flamelet, count, NULL));
         ++count) {
        fputs(count ? "," : "", stream);
        write_csv_text(stream, name);
        column[count] = sf_flamelet_profile(flamelet, name);
    }
    for (size_t i = 0; i < sf_flamelet_points(flamelet); ++i) {
        for (size_t k = 0; k < count; ++k) {
            fprintf(stream, "%c%.17g", k ? ',' : '\n', column[k][i]);
        }
    }
    fputc('\n', stream);
}

void write_summary(const sf_flamelet *flamelet) {
    const char *name = NULL, *unit = NULL;
    for (size_t i = 0; (name = sf_flamelet_result_name(flamelet, i, &unit)); ++i) {
        double value = 0;
        sf_flamelet_result(flamelet, name, &value);
        printf("%-18s %13s  %s\n", name, rounded(value, 7).text, *unit ? unit : "-");
    }
}
