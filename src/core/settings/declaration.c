#include "settings/declaration.h"

#include "base/text.h"

#include <string.h>

enum {
    PAPER = SF_POTENTIAL_SOLVE,
    POTENTIAL = SF_POTENTIAL_SOLVE | SF_POTENTIAL_TABLE,
    TWO_WAY = SF_TWO_WAY_SOLVE | SF_TWO_WAY_TABLE,
    TABLE = SF_POTENTIAL_TABLE | SF_TWO_WAY_TABLE,
    RUN = TABLE | SF_RUN_ONLY,
    REAL = TWO_WAY | TABLE,
    ALL = POTENTIAL | TWO_WAY,
};

#define DIFFUSION "constantLewis, unityLewis, unitySchmidt, mixtureAveraged"

static const sf_declaration declarations[] = {
#define SF_SETTING(name, unit, kind, ...) {#name, unit, SF_##kind, __VA_ARGS__},
#include "settings/list.inc"
#undef SF_SETTING
};

enum { COUNT = sizeof declarations / sizeof *declarations };
_Static_assert((int)COUNT <= (int)SF_MOST_SETTINGS, "settings objects need more room");

const sf_declaration *sf_declaration_at(size_t index) {
    return index < COUNT ? declarations + index : NULL;
}

size_t sf_declaration_find(const char *name) {
    size_t i = 0;
    while (i < COUNT && strcmp(declarations[i].name, name) != 0) {
        ++i;
    }
    return i;
}

int sf_declaration_choice(const sf_declaration *setting, const char *value, char *hint,
                          size_t size) {
    char copy[128] = "", *words[8];
    sf_text_append(copy, sizeof copy, "%s", setting->allowed);
    const size_t count = sf_text_split(copy, ",", words, 8);
    for (size_t i = 0; i < count; ++i) {
        if (sf_text_same(words[i], value)) {
            return (int)i;
        }
    }
    const char *near = hint ? sf_suggest(value, count, (const char *const *)words) : NULL;
    if (near) {
        sf_text_append(hint, size, ". Did you mean %s?", near);
    }
    return -1;
}

static void describe_allowed(const sf_declaration *setting, char *text, size_t size) {
    switch (setting->kind) {
    case SF_REAL:
    case SF_INTEGER:
        sf_text_append(text, size, "a %snumber from %g to %g%s%s",
                       setting->kind == SF_INTEGER ? "whole " : "", setting->least, setting->most,
                       *setting->unit ? " " : "", setting->unit);
        break;
    case SF_BYTES:
        sf_text_append(text, size,
                       "from %g KiB to %g GiB, as in 512MiB, 2 GiB or a number of bytes",
                       setting->least / 0x1p10, setting->most / 0x1p30);
        break;
    case SF_CHOICE_OR_FILE:
        sf_text_append(text, size, "%s, or the path of a file", setting->allowed);
        break;
    case SF_COMPOSITION:
        sf_text_append(text, size, "mass fractions that sum to 1, as in O2:0.233,N2:0.767");
        break;
    case SF_NUMBERS:
        sf_text_append(text, size, "numbers from %g to %g by species, as in %s", setting->least,
                       setting->most, setting->allowed);
        break;
    default:
        sf_text_append(text, size, "%s", setting->allowed);
    }
}

static void describe_use(unsigned uses, char *text, size_t size) {
    static const char *const models[] = {"potentialFlow", "twoWay"};
    static const char *const kinds[] = {"", " flamelets", " tables", ""};
    for (unsigned model = 0; model < 2; ++model) {
        const unsigned bits = (uses >> (2 * model)) & 3;
        if (bits) {
            sf_text_append(text, size, "%s%s%s", *text ? ", " : "", models[model], kinds[bits]);
        }
    }
}

bool sf_setting_describe(size_t index, sf_setting_field field, char *text, size_t size) {
    const sf_declaration *setting = sf_declaration_at(index);
    if (!setting || size == 0) {
        return false;
    }
    *text = '\0';
    switch (field) {
    case SF_SETTING_DEFAULT:
        sf_text_append(text, size, "%s", setting->fallback);
        if (setting->paper) {
            sf_text_append(text, size, "; %s for one flamelet%s", setting->paper,
                           setting->kind == SF_CHOICE ? "" : " of potentialFlow");
        }
        break;
    case SF_SETTING_ALLOWED:
        describe_allowed(setting, text, size);
        break;
    case SF_SETTING_USE:
        describe_use(setting->uses, text, size);
        break;
    default:
        sf_text_append(text, size, "%s",
                       field == SF_SETTING_NAME   ? setting->name
                       : field == SF_SETTING_UNIT ? setting->unit
                                                  : setting->help);
    }
    return true;
}
