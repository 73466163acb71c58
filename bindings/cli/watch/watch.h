// --watch: the live window or, without a display or OpenGL, a bake on each save.
#ifndef CLI_WATCH_WATCH_H
#define CLI_WATCH_WATCH_H

struct cli_options;

// Runs until the window is closed or SIGINT or SIGTERM arrives, and returns the exit status.
int cli_watch(const struct cli_options *options);

#endif
