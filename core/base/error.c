#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void scntex_error_set(scntex_error *error, scntex_status status, const char *format, ...) {
    if (!error)
        return;
    // Formatted aside, so that a message may quote the one it replaces.
    scntex_error fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}

void scntex_warn(const scntex_observer *observer, const char *format, ...) {
    if (!observer || !observer->warn)
        return;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    observer->warn(observer->user, message);
}

bool scntex_proceed(const scntex_observer *observer, double fraction, scntex_error *error) {
    if (observer && observer->progress && !observer->progress(observer->user, fraction))
        return scntex_fail(error, SCNTEX_ERROR_CANCELLED, "cancelled");
    return true;
}
