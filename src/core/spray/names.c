#include "spray/names.h"

#include "spray/fuel.h"

const char *sf_name_formula(const char *name) {
    static const char *const gases[][2] = {{"hydrogen", "H2"},
                                           {"methane", "CH4"},
                                           {"ethane", "C2H6"},
                                           {"ethylene", "C2H4"},
                                           {"propane", "C3H8"}};
    for (size_t i = 0; i < sizeof gases / sizeof *gases; ++i) {
        if (sf_text_same(name, gases[i][0])) {
            return gases[i][1];
        }
    }
    const int builtin = sf_fuel_find(name);
    return builtin < 0 ? name : sf_fuel_species((size_t)builtin);
}
