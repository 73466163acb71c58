// Only the command calls on this file, so it also holds what a program must say of itself. The arguments are
// UTF-8 because of its manifest, bindings/cli/windows/scntex.manifest.
#include "platform/terminal.h"

#include "platform/windows/win32.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>

// A * in an argument names a run of slices, so the C library must not expand it.
int _dowildcard = 0; // NOLINT(bugprone-reserved-identifier)

// On a laptop with two graphics cards, the drivers look for these and then give the program the faster.
__attribute__((dllexport)) DWORD NvOptimusEnablement = 1, AmdPowerXpressRequestHighPerformance = 1;

static UINT earlier_code_page;

// The console outlives us.
static void restore_console(void) {
    fflush(NULL);
    SetConsoleOutputCP(earlier_code_page);
}

void scntex_prepare_streams(void) {
    _fmode = _O_BINARY;
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    setvbuf(stderr, NULL, _IONBF, 0); // it is buffered here unless it is the console
    // No dialog for an empty drive or a DLL that will not load.
    SetErrorMode(GetErrorMode() | SEM_FAILCRITICALERRORS);
    earlier_code_page = GetConsoleOutputCP();
    if (earlier_code_page != 0 && earlier_code_page != CP_UTF8 && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
}

// The C library would count NUL as one.
bool scntex_is_terminal(FILE *stream) {
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &(DWORD){0});
}

bool scntex_reader_has_gone(void) {
    return _doserrno == ERROR_NO_DATA || _doserrno == ERROR_BROKEN_PIPE ||
           _doserrno == ERROR_PIPE_NOT_CONNECTED;
}
