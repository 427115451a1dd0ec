#include "fuzz.h"
#include "spray/fuel.h"

static void fuzz(const uint8_t *data, size_t size) {
    static sf_fuel fuel;
    sf_error error = {0};
    if (accepted(sf_fuel_load(as_file(data, size), &fuel, &error), &error)) {
        const double boiling = sf_liquid_boiling_point(&fuel.liquid, 1e5);
        REQUIRE(fuel.vapour.molar_mass > 0 && boiling > 0 && boiling <= fuel.liquid.T_max);
    }
}
