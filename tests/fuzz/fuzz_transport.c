#include "use_mechanism.h"

static void fuzz(const uint8_t *data, size_t size) {
    try_mechanism((sf_mechanism_source){"water", getenv("FUZZ_THERMO"), as_file(data, size), WATER,
                                        NULL, NULL});
}
