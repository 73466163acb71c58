#include "report/progress.h"

#include "platform/clock.h"
#include "platform/terminal.h"

#include <math.h>
#include <stdio.h>

#define PATIENCE 0.3 // seconds of work before the bar appears
#define INTERVAL 0.1
#define LINE_WIDTH 56

static const char full_bar[] = "##############################";

cli_progress cli_progress_start(bool wanted) {
    double now = scntex_seconds();
    return (cli_progress){
        .enabled = wanted && scntex_is_terminal(stderr), .start = now, .next_draw = now + PATIENCE};
}

void cli_progress_show(cli_progress *progress, double fraction) {
    double now = progress->enabled ? scntex_seconds() : 0;
    if (!progress->enabled || now < progress->next_draw || fraction <= 0)
        return;
    progress->next_draw = now + INTERVAL;
    progress->visible = true;
    int width = (int)sizeof full_bar - 1;
    int left = (int)fmin(ceil((now - progress->start) * (1 - fraction) / fraction), 999 * 60);
    fprintf(stderr, "\r[%-*.*s] %3d%% %3d:%02d left ", width, (int)(fraction * width), full_bar,
            (int)(fraction * 100), left / 60, left % 60);
}

void cli_progress_clear(cli_progress *progress) {
    if (progress->visible)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    progress->visible = false;
}
