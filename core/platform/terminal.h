// The standard streams of a command.
#ifndef SCNTEX_PLATFORM_TERMINAL_H
#define SCNTEX_PLATFORM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

// Call it first. A write to a closed pipe, or past a limit on the size of files, then fails rather than
// ending the process, so that the run can clear up and say why.
void scntex_prepare_streams(void);

bool scntex_is_terminal(FILE *stream);

#endif
