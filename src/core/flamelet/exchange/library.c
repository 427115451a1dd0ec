#include "flamelet/exchange/library.h"

#include "base/file.h"
#include "base/hash.h"
#include "flamelet/chemistry.h"
#include "numerics/scalar.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A flamelet burns if it is this much hotter than both streams [K]. */
static const double LEAST_RISE = 300;

/* The flow that has just put out a flame leaves a mixing layer of a lower chi, but of more than
 * this part of it. */
static const double COLD_CHI = 0.25;

/* A species at an end belongs to that stream from this mass fraction on. */
static const double LEAST_PART = 1e-4;

/* How far an end may be from its stream: in K, in a mass fraction, and in relative pressure. */
static const double T_GAP = 10, FRACTION_GAP = 0.02, PRESSURE_GAP = 0.01;

static sf_status read_file(sf_saved_list *list, const char *path) {
    SF_SCOPED_ARENA(arena);
    char *text = NULL;
    SF_TRY(sf_text_read(&arena, "flamelets", path, &text, list->error));
    return sf_saved_read(list, path, text);
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static sf_status read_path(sf_saved_list *list, const sf_input *input) {
    struct dirent **entries = NULL;
    const int count = scandir(input->flamelets, &entries, is_visible, by_name);
    sf_status status = count < 0 ? read_file(list, input->flamelets) : SF_OK;
    for (int i = 0; i < count; ++i) {
        char path[SF_PATH_SIZE];
        struct stat about;
        snprintf(path, sizeof path, "%s/%s", input->flamelets, entries[i]->d_name);
        status =
            status == SF_OK ? sf_check_interrupt(&input->settings->interrupt, list->error) : status;
        if (status == SF_OK && (stat(path, &about) != 0 || S_ISREG(about.st_mode))) {
            status = read_file(list, path);
        }
        free(entries[i]);
    }
    free((void *)entries);
    return status;
}

static bool burns(const sf_saved *saved) {
    const double *T = saved->column[SF_SAVED_T];
    return saved->peak > sf_max(T[0], T[saved->points - 1]) + LEAST_RISE;
}

static int by_strain(const void *a, const void *b) {
    const sf_saved *one = *(const sf_saved *const *)a, *other = *(const sf_saved *const *)b;
    return (one->strain > other->strain) - (one->strain < other->strain);
}

/* The stable branch is what is no colder than the flame of the highest strain. */
static sf_status choose(const sf_input *input, const sf_saved_list *list, sf_library *library) {
    const sf_saved *top = NULL;
    size_t all = 0;
    for (const sf_saved *saved = list->first; saved; saved = saved->next, ++all) {
        top = burns(saved) && (!top || saved->strain > top->strain) ? saved : top;
    }
    library->flame = (const sf_saved **)sf_arena_take(list->arena, all + 1, sizeof(sf_saved *));
    if (!library->flame) {
        return SF_OUT_OF_MEMORY(list->error);
    }
    for (const sf_saved *saved = list->first; top && saved; saved = saved->next) {
        if (saved->peak >= top->peak) {
            library->flame[library->count++] = saved;
            continue;
        }
        ++*(burns(saved) ? &library->unstable : &library->cold);
        library->extinction = burns(saved) || saved->strain > COLD_CHI * top->strain
                                  ? top->strain
                                  : library->extinction;
    }
    qsort((void *)library->flame, library->count, sizeof(sf_saved *), by_strain);
    if (!top || top->strain < 1.1 * sf_max(library->flame[0]->strain, 0.1) || top->strain > 5e5) {
        return SF_REFUSE_SAVED(list, input->flamelets,
                               "has %zu stable flames among %zu; allowed: at least two, whose "
                               "strains differ by a tenth or more, within 0.1 to 500000 1/s",
                               library->count, all);
    }
    return SF_OK;
}

static void hash_flames(sf_library *library) {
    uint64_t hash = sf_hash(SF_HASH_START, &(bool){library->extinction > 0}, sizeof(bool));
    for (size_t j = 0; j < library->count; ++j) {
        const sf_saved *saved = library->flame[j];
        const size_t bytes = saved->points * sizeof(double);
        hash = sf_hash(hash, saved->column[SF_SAVED_T], bytes);
        hash = sf_hash(hash, saved->column[SF_SAVED_CHI], bytes);
        hash = sf_hash(hash, saved->Y, bytes * library->mechanism.species_count);
    }
    library->hash = hash;
}

static const double *end_of(const sf_library *library, const sf_saved *saved, size_t end) {
    return saved->Y + end * (saved->points - 1) * library->mechanism.species_count;
}

/* Gives a setting this text, unless the user has given it. */
static bool imply(sf_arena *arena, sf_entry *entry, const char *text) {
    char *copy = entry->given ? NULL : sf_arena_take(arena, strlen(text) + 1, 1);
    if (copy) {
        entry->text = memcpy(copy, text, strlen(text) + 1);
        entry->given = true;
    }
    return copy != NULL;
}

/* With a decimal point in any locale. */
static sf_rounded plain(double number) {
    sf_rounded made = sf_text_rounded(number, 6);
    char *comma = strchr(made.text, ',');
    if (comma) {
        *comma = '.';
    }
    return made;
}

static void imply_number(sf_arena *arena, sf_entry *entry, double number, double *value) {
    if (imply(arena, entry, plain(number).text)) {
        sf_text_number(entry->text, value);
    }
}

static void imply_stream(sf_arena *arena, const sf_mechanism *mechanism, const double *Y,
                         sf_entry *entry, sf_list *list) {
    char text[SF_LIST_SIZE * (SF_NAME_SIZE + 16)] = "";
    for (size_t k = 0, count = 0; k < mechanism->species_count && count < SF_LIST_SIZE; ++k) {
        if (Y[k] > LEAST_PART) {
            sf_text_append(text, sizeof text, "%s%s:%s", count++ ? "," : "",
                           mechanism->species[k].molecule.name, plain(Y[k]).text);
        }
    }
    if (imply(arena, entry, text)) {
        sf_text_list(entry->text, list);
    }
}

/* The most strained flame is the thinnest, so its ends are the nearest to the streams. */
static void imply_settings(const sf_library *library, sf_arena *arena, sf_input *input) {
    const sf_mechanism *mechanism = &library->mechanism;
    const sf_saved *top = library->flame[library->count - 1];
    const double *T = top->column[SF_SAVED_T];
    size_t fuel = 0;
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        const bool burnable = sf_oxygen_demand(mechanism->species[k].atoms) > 0;
        fuel = burnable && (top->Y[k] > top->Y[fuel] ||
                            sf_oxygen_demand(mechanism->species[fuel].atoms) <= 0)
                   ? k
                   : fuel;
    }
    imply(arena, &input->entry.fuel, mechanism->species[fuel].molecule.name);
    input->fuel = input->entry.fuel.text;
    imply_number(arena, &input->entry.loading, 0, &input->loading);
    imply_number(arena, &input->entry.p, top->pressure, &input->p);
    imply_number(arena, &input->entry.TFuel, T[0], &input->TFuel);
    imply_number(arena, &input->entry.TOxidiser, T[top->points - 1], &input->TOxidiser);
    imply_stream(arena, mechanism, end_of(library, top, 0), &input->entry.fuelStream,
                 &input->fuelStream);
    imply_stream(arena, mechanism, end_of(library, top, 1), &input->entry.oxidiser,
                 &input->oxidiser);
    imply_number(arena, &input->entry.strainMin, sf_max(library->flame[0]->strain, 0.1),
                 &input->strainMin);
    if (library->extinction == 0) {
        imply_number(arena, &input->entry.strainMax, top->strain, &input->strainMax);
    }
}

static sf_status refuse_settings(const sf_input *input, sf_error *error) {
    if (!SF_GIVEN(input, mechanism)) {
        return SF_REFUSE(
            error, "mechanism",
            "mechanism is missing; flamelets needs the one that they were solved with");
    }
    const sf_entry *unfit = SF_GIVEN(input, loading) && input->loading > 0 ? &input->entry.loading
                            : input->progress == SF_PROGRESS_TRANSPORTED   ? &input->entry.progress
                            : input->heatLoss == SF_ON                     ? &input->entry.heatLoss
                            : input->fuelPhase == SF_FUEL_LIQUID           ? &input->entry.fuelPhase
                            : SF_GIVEN(input, pressureRange) ? &input->entry.pressureRange
                                                             : NULL;
    return unfit ? SF_REFUSE(error, unfit->name,
                             "%s is '%s'; it is not allowed together with flamelets, which give a "
                             "steady, gaseous table at one pressure and enthalpy",
                             unfit->name, unfit->text)
                 : SF_OK;
}

sf_status sf_library_read(sf_input *input, sf_arena *arena, sf_error *error) {
    SF_TRY(refuse_settings(input, error));
    sf_library *library = sf_arena_take(arena, 1, sizeof *library);
    if (!library) {
        return SF_OUT_OF_MEMORY(error);
    }
    SF_TRY(sf_mechanism_read(arena, sf_input_mechanism(input), &library->mechanism, error));
    sf_saved_list list = {arena, &library->mechanism, NULL, error, {"", 0}};
    SF_TRY(read_path(&list, input));
    SF_TRY(choose(input, &list, library));
    library->lacking = list.lacking;
    hash_flames(library);
    imply_settings(library, arena, input);
    input->library = library;
    return arena->failed ? SF_OUT_OF_MEMORY(error) : SF_OK;
}

static sf_status compare(const sf_saved *saved, const char *setting, const char *part, double own,
                         double wanted, double gap, sf_error *error) {
    return fabs(own - wanted) <= gap
               ? SF_OK
               : SF_REFUSE(
                     error, setting,
                     "flamelets: '%.600s' has %g for %s%s%s, where the table has %g; allowed: "
                     "flamelets of the same streams and pressure, in a domain so wide that "
                     "they do not reach its ends",
                     saved->source, own, part, *part ? " in " : "", setting, wanted);
}

sf_status sf_library_check(const sf_library *library, const sf_streams *streams, sf_error *error) {
    static const char *const names[2][2] = {{"TFuel", "fuelStream"}, {"TOxidiser", "oxidiser"}};
    const double *const wanted[] = {streams->chemistry->carrier, streams->chemistry->oxidiser};
    for (size_t j = 0; j < 2 * library->count; ++j) {
        const sf_saved *saved = library->flame[j / 2];
        const size_t end = j % 2;
        SF_TRY(compare(saved, "p", "", saved->pressure, streams->pressure,
                       PRESSURE_GAP * streams->pressure, error));
        SF_TRY(compare(saved, names[end][0], "",
                       saved->column[SF_SAVED_T][end * (saved->points - 1)],
                       end ? streams->oxidiser.T : streams->carrier.T, T_GAP, error));
        for (size_t k = 0; k < library->mechanism.species_count; ++k) {
            SF_TRY(compare(saved, names[end][1], library->mechanism.species[k].molecule.name,
                           end_of(library, saved, end)[k], wanted[end][k], FRACTION_GAP, error));
        }
    }
    return SF_OK;
}
