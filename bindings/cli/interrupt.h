// Turning Ctrl-C and its kin into a request to stop, so that a run can clear up after itself.
#ifndef SCNTEX_CLI_INTERRUPT_H
#define SCNTEX_CLI_INTERRUPT_H

#include <stdatomic.h>

// Returns a flag that SIGINT, SIGTERM and SIGHUP set from now on. One that comes over a second after the
// first ends the process at once.
const atomic_bool *cli_catch_interrupts(void);

// Ends the process by the signal that was caught, if any, as a shell expects.
void cli_pass_on_interrupt(void);

#endif
