// A cap on the time that some work takes, which a busy machine does not use up.
//
// Counted are the processor time of the thread that begins it and of the threads and child processes that it
// starts, and the time in which all of them are blocked. Waiting for a processor is free, and so is being
// suspended. The count never runs ahead of the clock, so more cores do not use it up sooner.
#ifndef SCNTEX_PLATFORM_ALLOWANCE_H
#define SCNTEX_PLATFORM_ALLOWANCE_H

#include <scntex/base.h>

#include <stdatomic.h>

typedef struct scntex_allowance scntex_allowance;

// Once the seconds are spent or `cancel` is set, a read or write that blocks the calling thread fails.
// `cancel` may be NULL. A thread has one allowance at a time.
scntex_allowance *scntex_allowance_begin(double seconds, const atomic_bool *cancel, scntex_error *error);
// On the same thread, when all that it started have ended. Accepts NULL.
void scntex_allowance_end(scntex_allowance *allowance);

// Quick, and for any thread. Once true, it stays so. NULL is never spent.
bool scntex_allowance_is_spent(scntex_allowance *allowance);

#endif
