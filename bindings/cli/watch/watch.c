#include "watch/watch.h"

#include "interrupt.h"
#include "io/file.h"
#include "watch/rebake.h"

#if SCNTEX_HAS_GL
#include "window/window.h"
#endif

#include <signal.h>
#include <stdio.h>

// Every thread made from here on inherits this, which leaves the signals to the watchers' threads.
static void block_interrupts(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
}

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
    const atomic_bool *interrupted = cli_catch_interrupts();
    sigset_t earlier;
    pthread_sigmask(SIG_SETMASK, NULL, &earlier);
    block_interrupts();
    // Anything else can be mended while it is watched, but a mistyped name should not open a window.
    FILE *script = scntex_open_file(options->script, NULL, &error);
    if (script)
        fclose(script);
    const bool ok = script && watch(options, interrupted, &error);
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    if (!ok)
        fprintf(stderr, "scntex: %s\n", error.message);
    return ok ? CLI_EXIT_DONE : CLI_EXIT_FAILED;
}
