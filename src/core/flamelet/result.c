#include "flamelet/result.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

sf_status sf_result_create(size_t points, size_t profiles, sf_flamelet **flamelet,
                           sf_error *error) {
    sf_arena arena = {0};
    sf_flamelet *made = sf_arena_take(&arena, 1, sizeof *made);
    double *room = sf_arena_doubles(&arena, points * profiles);
    void *names = sf_arena_take(&arena, profiles, sizeof *made->profile);
    if (!made || !room || !names) {
        sf_arena_free(&arena);
        return SF_OUT_OF_MEMORY(error);
    }
    made->arena = arena;
    made->points = points;
    made->room = room;
    made->profile = names;
    *flamelet = made;
    return SF_OK;
}

static void release(sf_flamelet *flamelet) {
    sf_arena arena = flamelet->arena;
    sf_arena_free(&arena);
}

void sf_result_destroy_members(size_t count, sf_flamelet *const *members) {
    for (size_t i = 0; i < count; ++i) {
        if (i + 1 == count || members[i] != members[i + 1]) {
            release(members[i]);
        }
    }
}

void sf_flamelet_destroy(sf_flamelet *flamelet) {
    if (flamelet) {
        sf_result_destroy_members(flamelet->member ? flamelet->points : 0, flamelet->member);
        release(flamelet);
    }
}

const sf_flamelet *sf_flamelet_member(const sf_flamelet *curve, size_t index) {
    return curve->member && index < curve->points ? curve->member[index] : NULL;
}

double sf_result_at_Z(const sf_flamelet *flamelet, double Z, const double *profile) {
    const double *own = sf_flamelet_profile(flamelet, "Z");
    size_t richest = flamelet->points - 1;
    for (size_t i = richest; i-- > 0;) {
        if (own[i] >= Z && own[i + 1] < Z) {
            return sf_blend(profile[i + 1], profile[i], (Z - own[i + 1]) / (own[i] - own[i + 1]));
        }
        richest = own[i] > own[richest] ? i : richest;
    }
    return profile[richest];
}

double *sf_result_add_profile(sf_flamelet *flamelet, const char *name, const char *unit) {
    const size_t i = flamelet->profile_count++;
    snprintf(flamelet->profile[i].name, SF_NAME_SIZE, "%s", name);
    flamelet->profile[i].unit = unit;
    flamelet->profile[i].values = flamelet->room + i * flamelet->points;
    return flamelet->profile[i].values;
}

double *sf_result_add_species(sf_flamelet *flamelet, const char *name) {
    char marked[SF_NAME_SIZE];
    snprintf(marked, sizeof marked, "Y_%s", name);
    return sf_result_add_profile(flamelet, sf_flamelet_profile(flamelet, name) ? marked : name, "");
}

const double *sf_result_species(const sf_flamelet *flamelet, const char *name) {
    char marked[2 * SF_NAME_SIZE];
    snprintf(marked, sizeof marked, "Y_%s", name);
    const double *profile = sf_flamelet_profile(flamelet, marked);
    return profile ? profile : sf_flamelet_profile(flamelet, name);
}

void sf_result_add(sf_flamelet *flamelet, const char *name, const char *unit, double value) {
    const size_t i = flamelet->result_count++;
    flamelet->result[i].name = name;
    flamelet->result[i].unit = unit;
    flamelet->result[i].value = value;
}

void sf_result_warn(sf_flamelet *flamelet, const char *format, ...) {
    flamelet->warning_count -= flamelet->warning_count == SF_MOST_WARNINGS;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(flamelet->warning[flamelet->warning_count++], SF_WARNING_SIZE, format, arguments);
    va_end(arguments);
}

size_t sf_flamelet_points(const sf_flamelet *flamelet) { return flamelet->points; }

const double *sf_flamelet_profile(const sf_flamelet *flamelet, const char *name) {
    for (size_t i = 0; i < flamelet->profile_count; ++i) {
        if (strcmp(flamelet->profile[i].name, name) == 0) {
            return flamelet->profile[i].values;
        }
    }
    return NULL;
}

bool sf_flamelet_result(const sf_flamelet *flamelet, const char *name, double *value) {
    for (size_t i = 0; i < flamelet->result_count; ++i) {
        if (strcmp(flamelet->result[i].name, name) == 0) {
            *value = flamelet->result[i].value;
            return true;
        }
    }
    return false;
}

const char *sf_flamelet_profile_name(const sf_flamelet *flamelet, size_t index, const char **unit) {
    if (index >= flamelet->profile_count) {
        return NULL;
    }
    if (unit) {
        *unit = flamelet->profile[index].unit;
    }
    return flamelet->profile[index].name;
}

const char *sf_flamelet_result_name(const sf_flamelet *flamelet, size_t index, const char **unit) {
    if (index >= flamelet->result_count) {
        return NULL;
    }
    if (unit) {
        *unit = flamelet->result[index].unit;
    }
    return flamelet->result[index].name;
}

const char *sf_flamelet_warning(const sf_flamelet *flamelet, size_t index) {
    return index < flamelet->warning_count ? flamelet->warning[index] : NULL;
}
