// Time for measuring with.
#ifndef SCNTEX_PLATFORM_CLOCK_H
#define SCNTEX_PLATFORM_CLOCK_H

// Seconds from an arbitrary start. Safe in a signal handler.
double scntex_seconds(void);
// Quicker, right to some milliseconds, and from a start of its own.
double scntex_rough_seconds(void);

#endif
