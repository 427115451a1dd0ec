#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

const char *sf_version(void) { return SF_VERSION; }

void sf_error_write(sf_error *error, const char *setting, const char *format, ...) {
    if (!error) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    snprintf(error->setting, sizeof error->setting, "%s", setting);
}
