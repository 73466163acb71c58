// Turning Ctrl-C and its kin into a request to stop, so that a run can clear up after itself. This is
// for a command: it changes the whole process.
#ifndef SCNTEX_PLATFORM_INTERRUPT_H
#define SCNTEX_PLATFORM_INTERRUPT_H

#include <stdatomic.h>
#include <stdbool.h>

// Returns a flag that SIGINT, SIGTERM and SIGHUP set from now on. One that comes over a second after the
// first ends the process at once.
const atomic_bool *scntex_catch_interrupts(void);

// While they are held, this thread and those that it starts leave interrupts to the watchers' threads.
void scntex_hold_interrupts(bool held);

// Ends the process by the signal that was caught, if any, as a shell expects.
void scntex_pass_on_interrupt(void);

#endif
