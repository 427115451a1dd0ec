#include "flamelet/remedy.h"

#include "flamelet/counterflow/solve.h"
#include "flamelet/result.h"

#include <stdio.h>
#include <string.h>

/* In 1/s: low enough for most flames. */
static const double LOW_STRAIN = 10;

/* In K: few fuels go out against air that is as hot. */
static const double HOT_OXIDISER = 1000;

enum { MOST_CHANGES = 7 };

/* The user's settings with some changes. It owns nothing but those. */
typedef struct {
    sf_settings settings;
    size_t count;
    char value[MOST_CHANGES][SF_NAME_SIZE], flags[SF_WARNING_SIZE];
} trial;

static void change(trial *changed, const char *name, const char *value) {
    char *kept = changed->value[changed->count++];
    snprintf(kept, SF_NAME_SIZE, "%s", value);
    changed->settings.value[sf_declaration_find(name)] = kept;
    sf_text_append(changed->flags, sizeof changed->flags, " --%s %s", name, value);
}

static void change_number(trial *changed, const char *name, double value) {
    const sf_declaration *setting = sf_declaration_at(sf_declaration_find(name));
    change(changed, name, sf_text_rounded(sf_clip(value, setting->least, setting->most), 2).text);
}

/* A counterflow stays similar if its gap grows as its speeds fall, by the root of the strain. */
static void slow_down(const sf_input *input, double now, double wanted, trial *changed) {
    const double root = sqrt(wanted / now);
    if (root >= 1) {
        return;
    }
    if (SF_GIVEN(input, UFuel)) {
        change_number(changed, "UFuel", root * input->UFuel);
        change_number(changed, "UOxidiser", root * input->UOxidiser);
    } else {
        change_number(changed, "strain", wanted);
    }
    if (SF_GIVEN(input, gap)) {
        change_number(changed, "gap", input->gap / root);
    }
}

static bool burns(const sf_settings *settings) {
    SF_SCOPED_ARENA(arena);
    sf_streams *streams = sf_arena_take(&arena, 1, sizeof *streams);
    sf_input input;
    sf_two_way problem;
    sf_flamelet *flamelet = NULL;
    sf_error error;
    double T = 0;
    sf_input_parse(settings, false, &input);
    const bool lit =
        streams && sf_streams_read(&input, &arena, streams, &error) == SF_OK &&
        sf_two_way_read(&input, streams, input.strain, input.loading, &problem, &error) == SF_OK &&
        sf_finite_solve(&problem, false, &flamelet, &error) == SF_OK &&
        sf_flamelet_result(flamelet, "TFlame", &T);
    sf_flamelet_destroy(flamelet);
    return lit && T > SF_COOL_FLAME;
}

/* From the least change to the greatest. */
typedef enum { LESS_STRAIN, HOTTER_OXIDISER, PURE_STREAMS, REMEDIES } remedy;

static void apply(remedy kind, const sf_input *input, double strain, const sf_flamelet *flamelet,
                  trial *changed) {
    double extinction = 0;
    const bool goes_out = sf_flamelet_result(flamelet, "extinctionStrain", &extinction);
    if (goes_out || kind != LESS_STRAIN || sf_flamelet_result(flamelet, "TFlame", &(double){0})) {
        slow_down(input, strain, goes_out ? extinction / 2 : LOW_STRAIN, changed);
    }
    if (kind != LESS_STRAIN && input->TOxidiser < HOT_OXIDISER) {
        change_number(changed, "TOxidiser", HOT_OXIDISER);
    }
    if (kind == PURE_STREAMS) {
        change(changed, "loading", "0");
        change(changed, "fuelStream", "fuel:1");
        if (SF_GIVEN(input, oxidiser)) {
            change(changed, "oxidiser", "O2:0.233,N2:0.767");
        }
    }
}

void sf_remedy_add(const sf_input *input, double strain, sf_flamelet *flamelet) {
    char *warning = NULL, tried[SF_WARNING_SIZE] = "";
    for (size_t i = 0; i < flamelet->warning_count; ++i) {
        char *own = flamelet->warning[i];
        const bool cool = input->target != SF_TARGET_EXTINCTION && strstr(own, "no hot flame:");
        warning = cool || strstr(own, "no flame:") ? own : warning;
    }
    for (remedy kind = LESS_STRAIN; warning && kind < REMEDIES; ++kind) {
        trial changed = {.settings = *input->settings};
        apply(kind, input, strain, flamelet, &changed);
        if (strcmp(changed.flags, tried) != 0 && burns(&changed.settings)) {
            sf_text_append(warning, SF_WARNING_SIZE, ". It burns with%s", changed.flags);
            return;
        }
        memcpy(tried, changed.flags, sizeof tried);
    }
}
