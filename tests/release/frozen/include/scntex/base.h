// Errors, warnings and progress, shared by the whole library.
//
// The library has no global state and never prints or exits. A function that can fail returns false or
// NULL and fills the caller's scntex_error, which may be NULL.
#ifndef SCNTEX_BASE_H
#define SCNTEX_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define SCNTEX_API extern "C" __attribute__((visibility("default")))
#else
#define SCNTEX_API __attribute__((visibility("default")))
#endif

typedef enum scntex_status {
    SCNTEX_OK,
    SCNTEX_ERROR_MEMORY,      // an allocation failed
    SCNTEX_ERROR_ARGUMENT,    // the caller asked for something meaningless
    SCNTEX_ERROR_LIMIT,       // a documented limit was passed
    SCNTEX_ERROR_IO,          // the system could not read or write a file
    SCNTEX_ERROR_FORMAT,      // a file's contents are damaged or unsupported
    SCNTEX_ERROR_UNAVAILABLE, // a driver, display or library is missing
    SCNTEX_ERROR_CANCELLED,   // the progress callback said stop
    SCNTEX_ERROR_SCRIPT,      // a script raised an error
} scntex_status;

typedef struct scntex_error {
    scntex_status status;
    char message[1024]; // UTF-8, for people; names the file and the cause
} scntex_error;

// Hears from long work. Every member is optional. Calls may come from any worker thread, one at a time.
typedef struct scntex_observer {
    void (*warn)(void *user, const char *message);
    bool (*progress)(void *user, double fraction); // return false to cancel
    void *user;
} scntex_observer;

// "MAJOR.MINOR.PATCH".
SCNTEX_API const char *scntex_version(void);

#endif
