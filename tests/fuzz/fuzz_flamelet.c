#include "flamelet/exchange/saved.h"
#include "fuzz.h"

#include <math.h>

static void fuzz(const uint8_t *data, size_t size) {
    static sf_arena lasting;
    static sf_mechanism mechanism;
    if (mechanism.species_count == 0) {
        REQUIRE(sf_mechanism_read(&lasting,
                                  (sf_mechanism_source){.mechanism = getenv("FUZZ_MECHANISM")},
                                  &mechanism, NULL) == SF_OK);
    }
    SF_SCOPED_ARENA(arena);
    sf_error error = {0};
    sf_saved_list list = {.arena = &arena, .mechanism = &mechanism, .error = &error};
    char *text = NULL;
    if (accepted(sf_text_read(&arena, "flamelets", as_file(data, size), &text, &error), &error) &&
        accepted(sf_saved_read(&list, "file", text), &error)) {
        for (const sf_saved *saved = list.first; saved; saved = saved->next) {
            REQUIRE(isfinite(saved->strain) && saved->strain > 0 && saved->pressure > 0);
            for (size_t i = 0; i < saved->points; ++i) {
                REQUIRE(isfinite(saved->eta[i]) && isfinite(saved->column[SF_SAVED_CHI][i]));
            }
        }
    }
}
