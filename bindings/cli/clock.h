// Time for measuring with.
#ifndef SCNTEX_CLI_CLOCK_H
#define SCNTEX_CLI_CLOCK_H

#include <time.h>

// Seconds from an arbitrary start. Safe in a signal handler.
static inline double cli_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#endif
