#include "use_mechanism.h"

#include <string.h>

/* The name makes any text YAML. With a NUL in it, what follows is the name of a phase. */
static void fuzz(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    REQUIRE(text);
    memcpy(text, data, size);
    const size_t length = strlen(text);
    try_mechanism((sf_mechanism_source){.mechanism = "input.yaml",
                                        .text = text,
                                        .phase = length < size ? text + length + 1 : NULL});
    free(text);
}
