// A progress bar on stderr, for long work on a terminal.
#ifndef SCNTEX_CLI_REPORT_PROGRESS_H
#define SCNTEX_CLI_REPORT_PROGRESS_H

#include <stdbool.h>

typedef struct cli_progress {
    bool enabled, visible;
    double start, next_draw;
} cli_progress;

// The bar stays hidden unless it is wanted and stderr is a terminal.
cli_progress cli_progress_start(bool wanted);
void cli_progress_show(cli_progress *progress, double fraction);
// Call before printing anything else.
void cli_progress_clear(cli_progress *progress);

#endif
