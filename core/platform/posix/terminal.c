#include "platform/terminal.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

void scntex_prepare_streams(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool scntex_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

bool scntex_reader_has_gone(void) {
    return errno == EPIPE;
}
