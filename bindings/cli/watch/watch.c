#include "watch/watch.h"

#include "platform/file.h"
#include "platform/interrupt.h"
#include "watch/rebake.h"

#if SCNTEX_HAS_GL
#include "window/window.h"
#endif

#include <stdio.h>

static bool watch(const cli_options *options, const atomic_bool *interrupted, scntex_error *error) {
#if SCNTEX_HAS_GL
    if (cli_window_run(options, interrupted, error))
        return true;
    if (error->status != SCNTEX_ERROR_UNAVAILABLE)
        return false;
    const char *reason = error->message;
#else
    const char *reason = "this scntex was built without OpenGL and can use no display";
#endif
    fprintf(stderr, "scntex: %s; baking again on each save, until Ctrl-C\n", reason);
    return cli_rebake(options, interrupted, error);
}

int cli_watch(const cli_options *options) {
    scntex_error error = {0};
    const atomic_bool *interrupted = scntex_catch_interrupts();
    scntex_hold_interrupts(true);
    // Anything else can be mended while it is watched, but a mistyped name should not open a window.
    FILE *script = scntex_open_file(options->script, NULL, &error);
    if (script)
        fclose(script);
    const bool ok = script && watch(options, interrupted, &error);
    scntex_hold_interrupts(false);
    if (!ok)
        fprintf(stderr, "scntex: %s\n", error.message);
    return ok ? CLI_EXIT_DONE : CLI_EXIT_FAILED;
}
