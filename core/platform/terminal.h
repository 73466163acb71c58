// The standard streams of a command.
#ifndef SCNTEX_PLATFORM_TERMINAL_H
#define SCNTEX_PLATFORM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

// Call it first. A write to a closed pipe, or past a limit on the size of files, then fails rather than
// ending the process, so that the run can clear up and say why. Text is UTF-8, and no stream changes line
// ends.
void scntex_prepare_streams(void);

bool scntex_is_terminal(FILE *stream);
// Whether a write has just failed because the reader of its pipe has gone.
bool scntex_reader_has_gone(void);

#endif
