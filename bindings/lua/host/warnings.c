// A run's warnings: the library's, and those of Lua's `warn`.
#include "run.h"

#include <stdio.h>
#include <string.h>

enum { MOST_WARNINGS = 100 };

static void keep(scntex_run *run, const char *message) {
    scntex_error shortened;
    scntex_error_set(&shortened, SCNTEX_OK, "%s", message);
    if (run->script->warnings.count < MOST_WARNINGS)
        run->out_of_memory |= !scntex_strings_add(&run->script->warnings, shortened.message, NULL);
}

static void hear_library(lua_State *L, const char *message) {
    keep(scntex_run_of(L), message);
}

// As in Lua's own interpreter, a lone piece that starts with @ is a command, and warnings start switched off.
static void hear_piece(void *user, const char *piece, int continues) {
    scntex_run *run = user;
    bool is_command = !run->warning.is_open && !continues && piece[0] == '@';
    size_t length = run->warning.is_open ? strlen(run->warning.text) : 0;
    snprintf(run->warning.text + length, sizeof run->warning.text - length, "%s", piece);
    run->warning.is_open = continues;
    if (is_command && (strcmp(piece, "@on") == 0 || strcmp(piece, "@off") == 0))
        run->warning.is_on = strcmp(piece, "@on") == 0;
    if (!is_command && !continues && run->warning.is_on)
        keep(run, run->warning.text);
}

void scntex_run_open_warnings(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    run->host.warn = hear_library;
    lua_setwarnf(L, hear_piece, run);
}
