/* A request to end long work, which may come from another thread. */
#ifndef SF_BASE_INTERRUPT_H
#define SF_BASE_INTERRUPT_H

#include "base/error.h"

#include <stdatomic.h>

/* NULL is never requested. */
static inline bool sf_is_interrupted(const atomic_bool *request) {
    return request && atomic_load(request);
}

static inline sf_status sf_check_interrupt(const atomic_bool *request, sf_error *error) {
    return sf_is_interrupted(request)
               ? (sf_error_write(error, "", "the work was interrupted"), SF_INTERRUPTED)
               : SF_OK;
}

#endif
