#include "fuzz.h"
#include "spray/sizes.h"

#include <math.h>

static void fuzz(const uint8_t *data, size_t size) {
    sf_sizes sizes;
    sf_error error = {0};
    if (accepted(sf_sizes_read(as_file(data, size), 1 + size % 8, &sizes, &error), &error)) {
        double total = 0;
        for (size_t c = 0; c < sizes.count; ++c) {
            REQUIRE(sizes.fraction[c] > 0 && sizes.diameter[c] > 0.99e-7 &&
                    sizes.diameter[c] < 2.01e-3);
            total += sizes.fraction[c];
        }
        REQUIRE(fabs(total - 1) < 1e-9);
    }
}
