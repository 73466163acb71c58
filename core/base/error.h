// Filling in errors and sending warnings.
#ifndef SCNTEX_BASE_ERROR_H
#define SCNTEX_BASE_ERROR_H

#include <scntex/base.h>

// To MinGW's GCC, plain "printf" is Microsoft's old dialect, which has no %zu.
#if defined(__MINGW32__) && !defined(__clang__)
#define SCNTEX_PRINTF_DIALECT gnu_printf
#else
#define SCNTEX_PRINTF_DIALECT printf
#endif
#define SCNTEX_PRINTF(format_index) \
    __attribute__((format(SCNTEX_PRINTF_DIALECT, format_index, (format_index) + 1)))
#define SCNTEX_VPRINTF(format_index) __attribute__((format(SCNTEX_PRINTF_DIALECT, format_index, 0)))

SCNTEX_PRINTF(3) void scntex_error_set(scntex_error *error, scntex_status status, const char *format, ...);

// These are false, for `return scntex_fail(...)`; as macros, the analyser can see it.
#define scntex_fail(error, status, ...) (scntex_error_set((error), (status), __VA_ARGS__), scntex_false())
#define scntex_fail_memory(error) scntex_fail((error), SCNTEX_ERROR_MEMORY, "out of memory")

static inline bool scntex_false(void) {
    return false;
}

// `observer` may be NULL.
SCNTEX_PRINTF(2) void scntex_warn(const scntex_observer *observer, const char *format, ...);
// Reports progress; false, with the error set, when the observer cancels.
bool scntex_proceed(const scntex_observer *observer, double fraction, scntex_error *error);

#endif
