/* Writes FlameMaster's text. Its Z is our marker of the fuel stream, which diffuses as heat does.
 */
#include "base/file.h"
#include "flamelet/chemistry.h"
#include "flamelet/result.h"
#include "numerics/mesh.h"
#include "settings/settings.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

enum { Z_, T_, W, BILGER, CHI, DENSITY, LAMBDA, CP, LAMBDA_OVER_CP, MU, ENTHALPY, HEAT, SPECIES };
static const char *const headings[SPECIES] = {"Z",
                                              "temperature [K]",
                                              "W",
                                              "ZBilger",
                                              "chi [1/s]",
                                              "density",
                                              "lambda [W/m K]",
                                              "cp [J/kg K]",
                                              "lambdaOverCp [kg/ms]",
                                              "mu [kg/sm]",
                                              "TotalEnthalpy [J/kg]",
                                              "HeatRelease [J/m^3 s]"};

/* With seven digits, points that are nearer than this in Z would seem the same. */
static const double NEAREST = 1e-6;

/* The rows run from the oxidiser to the fuel. After SPECIES come the mass fractions, and then their
 * rates of production. */
typedef struct {
    const sf_streams *streams;
    const sf_mechanism *mechanism;
    size_t points, width;
    double *row;
    double Z_stoichiometric, chi_stoichiometric, T_stoichiometric;
    size_t hottest;
} sheet;

/* With a decimal point in any locale. */
static void put(FILE *stream, const char *before, double value, const char *after) {
    char text[32];
    snprintf(text, sizeof text, "%.6e", fabs(value) > 1e-99 ? value : 0);
    text[1 + (*text == '-')] = '.';
    fprintf(stream, "%s%s%s", before, text, after);
}

static const char *species_name(const sheet *of, size_t k) {
    return of->mechanism->species[k].molecule.name;
}

static void fill_row(const sheet *of, const sf_flamelet *flamelet, size_t i, double *room,
                     double *row) {
    const size_t count = of->mechanism->species_count;
    double *Y = row + SPECIES, *production = Y + count, *cp = room, *h = room + count, moles = 0;
    row[T_] = sf_flamelet_profile(flamelet, "T")[i];
    row[BILGER] = sf_flamelet_profile(flamelet, "Z")[i];
    row[DENSITY] = sf_flamelet_profile(flamelet, "rho")[i];
    for (size_t k = 0; k < count; ++k) {
        Y[k] = sf_result_species(flamelet, species_name(of, k))[i];
    }
    sf_mechanism_thermo(of->mechanism, row[T_], cp, h);
    sf_transport_mixture(of->mechanism, row[T_], Y, h + count, row + MU, row + LAMBDA, NULL);
    sf_kinetics_production(of->mechanism, of->streams->pressure, row[T_], Y, h + count, production,
                           NULL);
    for (size_t k = 0; k < count; ++k) {
        moles += Y[k] / of->mechanism->species[k].molecule.molar_mass;
        row[CP] += Y[k] * cp[k], row[ENTHALPY] += Y[k] * h[k], row[HEAT] -= production[k] * h[k];
    }
    row[W] = 1 / moles;
    row[LAMBDA_OVER_CP] = row[LAMBDA] / row[CP];
    row[CHI] = 2 * row[LAMBDA_OVER_CP] / row[DENSITY] *
               sf_square(sf_flamelet_profile(flamelet, "detadx")[i] *
                         sf_normal_density(sf_flamelet_profile(flamelet, "eta")[i]));
}

static double value_at(const sheet *of, size_t column, double Z) {
    const double *row = of->row;
    while (row[of->width + Z_] < Z) {
        row += of->width;
    }
    return sf_blend(row[column], row[of->width + column],
                    (Z - row[Z_]) / (row[of->width + Z_] - row[Z_]));
}

static bool fill(sheet *of, const sf_flamelet *flamelet, sf_arena *arena) {
    const size_t count = of->mechanism->species_count, last = flamelet->points - 1;
    const double *eta = sf_flamelet_profile(flamelet, "eta");
    double *room = sf_arena_doubles(arena, 2 * count + sf_mechanism_scratch(of->mechanism)),
           before = 0;
    of->width = SPECIES + 2 * count;
    of->row = sf_arena_doubles(arena, flamelet->points * of->width);
    if (!room || !of->row) {
        return false;
    }
    for (size_t i = last + 1; i-- > 0;) {
        const double Z = i == last ? 0 : i == 0 ? 1 : sf_normal_integral(-eta[i]);
        if (i == last || i == 0 || (Z > before + NEAREST && Z < 1 - NEAREST)) {
            double *row = of->row + of->points * of->width;
            fill_row(of, flamelet, i, room, row);
            row[Z_] = before = Z;
            row[CHI] *= i > 0 && i < last;
            of->hottest =
                row[T_] > of->row[of->hottest * of->width + T_] ? of->points : of->hottest;
            ++of->points;
        }
    }
    of->Z_stoichiometric = sf_clip(sf_streams_Z_scale(of->streams, 1, 1).flame, 0, 1);
    of->chi_stoichiometric = value_at(of, CHI, of->Z_stoichiometric);
    of->T_stoichiometric = value_at(of, T_, of->Z_stoichiometric);
    return true;
}

static void put_text(FILE *stream, const char *key, const char *text) {
    fprintf(stream, "%s = \"", key);
    for (; *text; ++text) {
        fputc(*text == '"' || (unsigned char)*text < ' ' ? '_' : *text, stream);
    }
    fputs("\"\n", stream);
}

static void put_stream(FILE *stream, const sheet *of, const char *side, double T, const double *Y) {
    fprintf(stream, "\n%s\nbegin\n", side);
    put(stream, "\tTemperature = ", T, " [K]\n");
    for (size_t k = 0; k < of->mechanism->species_count; ++k) {
        if (Y[k] > 0) {
            fprintf(stream, "\tMassfraction-%s", species_name(of, k));
            put(stream, " = ", Y[k], "\n");
        }
    }
    fputs("end\n", stream);
}

static const char *fuel_name(const sheet *of) {
    return species_name(of, of->streams->chemistry->species[SF_FUEL]);
}

static void put_header(FILE *stream, const sheet *of, const sf_input *input) {
    const sf_streams *streams = of->streams;
    const char *slash = strrchr(input->mechanism, '/');
    char date[32] = "";
    struct tm now;
    strftime(date, sizeof date, "%Y-%m-%d", gmtime_r(&(time_t){time(NULL)}, &now));
    fputs("header\n\n", stream);
    put_text(stream, "title",
             input->geometry == SF_GEOMETRY_PLANAR ? "planar counterflow diffusion flame"
                                                   : "axisymmetric counterflow diffusion flame");
    put_text(stream, "mechanism", slash ? slash + 1 : input->mechanism);
    put_text(stream, "author", "sprayFlamelet");
    put_text(stream, "date", date);
    fputc('\n', stream);
    put_text(stream, "fuel", fuel_name(of));
    put(stream, "pressure = ", streams->pressure / 1e5, " [bar]\n");
    put(stream, "Z_st = ", of->Z_stoichiometric, " [1/s]\n"); /* FlameMaster gives it this unit */
    put(stream, "chi_st = ", of->chi_stoichiometric, " [1/s]\n");
    put_text(stream, "ConstantLewisNumbers",
             streams->chemistry->mixture_averaged || streams->unity_schmidt ? "False" : "True");
    put(stream, "FlameLoc = ", of->row[of->hottest * of->width + Z_], "\n");
    put(stream, "Tmax = ", of->row[of->hottest * of->width + T_], " [K]\n");
    put_stream(stream, of, "FuelSide", streams->carrier.T, streams->chemistry->carrier);
    put_stream(stream, of, "OxidizerSide", streams->oxidiser.T, streams->chemistry->oxidiser);
    fprintf(stream, "\nnumOfSpecies = %zu\ngridPoints = %zu\n\nbody\n",
            of->mechanism->species_count, of->points);
}

static void put_columns(FILE *stream, const sheet *of, size_t first, size_t end) {
    const size_t count = of->mechanism->species_count;
    for (size_t c = first; c < end; ++c) {
        if (c < SPECIES) {
            fprintf(stream, "%s\n", headings[c]);
        } else {
            fprintf(stream, c < SPECIES + count ? "massfraction-%s\n" : "ProdRate%s [kg/m^3s]\n",
                    species_name(of, (c - SPECIES) % count));
        }
        for (size_t i = 0; i < of->points; ++i) {
            put(stream, "\t", of->row[i * of->width + c],
                i % 5 == 4 || i + 1 == of->points ? "\n" : "");
        }
    }
}

static void put_file(FILE *stream, const sheet *of, const sf_input *input) {
    const size_t count = of->mechanism->species_count;
    const sf_chemistry *chemistry = of->streams->chemistry;
    put_header(stream, of, input);
    put_columns(stream, of, Z_, W);
    put_columns(stream, of, SPECIES, SPECIES + count);
    put_columns(stream, of, W, ENTHALPY);
    put_columns(stream, of, SPECIES + count, of->width);
    put_columns(stream, of, ENTHALPY, SPECIES);
    fputs("trailer\n", stream);
    for (size_t k = 0; !chemistry->mixture_averaged && !of->streams->unity_schmidt && k < count;
         ++k) {
        fputs(species_name(of, k), stream);
        put(stream, "\t", chemistry->lewis[k], "\n");
    }
}

/* As in CH4_p01_0chi12.5tf0300to0300Tst1950. */
static void name_file(const sheet *of, const char *folder, char *path) {
    const long tenths = lround(of->streams->pressure / 1e4);
    const size_t start = strlen(folder) + 1;
    snprintf(path, SF_PATH_SIZE, "%s/%s_p%02ld_%ldchi%stf%04.0fto%04.0fTst%04.0f", folder,
             fuel_name(of), tenths / 10, tenths % 10,
             sf_text_rounded(of->chi_stoichiometric, 6).text, of->streams->carrier.T,
             of->streams->oxidiser.T, of->T_stoichiometric);
    for (size_t i = start; i < strlen(path); ++i) {
        path[i] = (char)(path[i] == '/' ? '_' : path[i] == ',' ? '.' : path[i]);
    }
}

static sf_status write_one(const sf_flamelet *flamelet, const sf_input *input,
                           const sf_streams *streams, const char *path, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sheet of = {.streams = streams, .mechanism = &streams->chemistry->mechanism};
    bool whole = flamelet->equivalent != NULL;
    for (size_t k = 0; whole && k < of.mechanism->species_count; ++k) {
        whole = sf_result_species(flamelet, species_name(&of, k)) != NULL;
    }
    if (!whole) {
        return SF_REFUSE(error, "",
                         "FlameMaster's format is allowed only for a steady flamelet, "
                         "with the settings that it was solved with");
    }
    char *text = NULL, named[SF_PATH_SIZE];
    size_t size = 0;
    FILE *stream = fill(&of, flamelet, &arena) ? open_memstream(&text, &size) : NULL;
    if (!stream) {
        return SF_OUT_OF_MEMORY(error);
    }
    put_file(stream, &of, input);
    struct stat about;
    name_file(&of, path, named);
    const sf_status status =
        ferror(stream) | fclose(stream)
            ? SF_OUT_OF_MEMORY(error)
            : sf_file_replace(stat(path, &about) == 0 && S_ISDIR(about.st_mode) ? named : path,
                              text, size, true, error);
    free(text);
    return status;
}

sf_status sf_flamelet_write_flamemaster(const sf_flamelet *flamelet, const sf_settings *settings,
                                        const char *path, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    sf_streams *streams = sf_arena_take(&arena, 1, sizeof *streams);
    sf_input input;
    SF_TRY(streams ? sf_input_open(settings, false, &input, error) : SF_OUT_OF_MEMORY(error));
    if (!SF_GIVEN(&input, mechanism) || input.loading > 0 || input.fuelPhase == SF_FUEL_LIQUID) {
        return SF_REFUSE(
            error, "",
            "FlameMaster's format holds a mechanism's species along a mixture fraction "
            "that only rises; allowed: a flamelet with a mechanism, loading 0 and "
            "fuelPhase gas");
    }
    SF_TRY(sf_streams_read(&input, &arena, streams, error));
    if (!flamelet->member) {
        return write_one(flamelet, &input, streams, path, error);
    }
    struct stat about;
    if (mkdir(path, 0777) != 0 &&
        (errno != EEXIST || stat(path, &about) != 0 || !S_ISDIR(about.st_mode))) {
        return SF_UNWRITTEN(error, "cannot make the folder '%.1000s': %s", path, strerror(errno));
    }
    for (size_t i = 0; i < flamelet->points; ++i) {
        SF_TRY(write_one(flamelet->member[i], &input, streams, path, error));
    }
    return SF_OK;
}
