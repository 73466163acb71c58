// Letting an observer cancel long loops that have no progress of their own to report.
#ifndef SCNTEX_BASE_PACE_H
#define SCNTEX_BASE_PACE_H

#include "base/error.h"

#define SCNTEX_STEPS_BETWEEN_ASKING 16384

typedef struct scntex_pace {
    const scntex_observer *observer; // may be NULL
    double fraction;                 // the progress that it hears meanwhile
} scntex_pace;

// False, with the error set, when the observer cancels. `pace` may be NULL.
static inline bool scntex_pace_ask(const scntex_pace *pace, scntex_error *error) {
    return !pace || scntex_proceed(pace->observer, pace->fraction, error);
}

// For each step of a loop whose steps take up to a microsecond or so. It asks only now and then.
static inline bool scntex_pace_step(const scntex_pace *pace, size_t step, scntex_error *error) {
    return (step + 1) % SCNTEX_STEPS_BETWEEN_ASKING != 0 || scntex_pace_ask(pace, error);
}

#endif
