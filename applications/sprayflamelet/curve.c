/* sweep without --vary: the S-curve. */
#include "command.h"

static exit_code read_strain(const options *given, const char *name, double *value) {
    const char *text = option(given, name);
    return !text || (parse_number(text, value) && *value > 0)
               ? DONE
               : COMPLAIN(BAD_INPUT, "--%s is '%s'; allowed: a strain above 0, in 1/s", name, text);
}

static void write_json(FILE *stream, const sf_flamelet *curve) {
    for (size_t i = 0; i < sf_flamelet_points(curve); ++i) {
        const char *name = NULL;
        for (size_t k = 0; (name = sf_flamelet_profile_name(curve, k, NULL)); ++k) {
            fprintf(stream, "%s\"%s\": %.12g",
                    k   ? ", "
                    : i ? "},\n {"
                        : "[{",
                    name, sf_flamelet_profile(curve, name)[i]);
        }
    }
    fputs("}]\n", stream);
}

exit_code sweep_s_curve(const options *given) {
    double low = 0, high = 0;
    output_file file;
    exit_code code = read_strain(given, "from", &low);
    code = code == DONE ? read_strain(given, "to", &high) : code;
    code = code == DONE ? output_open(option(given, "output"), &file) : code;
    if (code != DONE) {
        return code;
    }
    sf_flamelet *curve = NULL;
    sf_error error;
    code = report(sf_flamelet_s_curve(given->settings, low, high, &curve, &error), &error);
    if (code == DONE) {
        show_warnings(curve, "");
        (option(given, "json") ? write_json : write_profiles)(file.stream, curve);
        const char *name = NULL;
        for (size_t k = 0; (name = sf_flamelet_result_name(curve, k, NULL)); ++k) {
            sf_flamelet_result(curve, name, &low);
            say("%s is %s 1/s", name, rounded(low, 4).text);
        }
    }
    code = output_close(&file, code);
    code = code == DONE ? write_flamemaster(given, curve) : code;
    sf_flamelet_destroy(curve);
    return code;
}
