#include "platform/shared_library.h"

#include "platform/windows/win32.h"

#include <stdlib.h>
#include <string.h>

HMODULE scntex_own_module(void) {
    static const wchar_t anything_in_it = 0;
    HMODULE module = NULL;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       &anything_in_it, &module);
    return module;
}

bool scntex_path_beside_own_module(const char *name, char path[SCNTEX_PATH_SIZE]) {
    scntex_wide_path wide;
    if (!GetModuleFileNameW(scntex_own_module(), wide.text, SCNTEX_PATH_SIZE) ||
        !scntex_narrow_path(wide.text, path))
        return false;
    const size_t length = (size_t)(scntex_path_name(path) - path);
    return (size_t)snprintf(path + length, SCNTEX_PATH_SIZE - length, "%s", name) < SCNTEX_PATH_SIZE - length;
}

// Beside us, as in the package, or else on PATH, as in MSYS2. Windows' own search would try the working
// folder, where anyone's material may have left a DLL.
static bool locate(const char *name, scntex_wide_path *found) {
    char beside[SCNTEX_PATH_SIZE];
    if (scntex_path_beside_own_module(name, beside) && scntex_file_exists(beside))
        return scntex_widen_path(beside, found);
    wchar_t wide_name[MAX_PATH];
    const wchar_t *folders = _wgetenv(L"PATH");
    const DWORD length = folders && MultiByteToWideChar(CP_UTF8, 0, name, -1, wide_name, MAX_PATH)
                             ? SearchPathW(folders, wide_name, NULL, SCNTEX_PATH_SIZE, found->text, NULL)
                             : 0;
    return length > 0 && length < SCNTEX_PATH_SIZE;
}

static bool fail_library(const char *name, const char *cause, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "reading this format needs the library %s: %s", name,
                       cause);
}

bool scntex_bind_library(const char *soname, const scntex_symbol *symbols, size_t count,
                         scntex_error *error) {
    HMODULE library = GetModuleHandleA(soname);
    scntex_wide_path path;
    if (!library && !locate(soname, &path))
        return fail_library(soname, "it is neither beside scntex nor on PATH", error);
    if (!library &&
        !(library = LoadLibraryExW(path.text, NULL,
                                   LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)))
        return fail_library(soname, "it cannot be loaded, or one that it needs is missing", error);
    for (size_t i = 0; i < count; i++) {
        const FARPROC address = GetProcAddress(library, symbols[i].name);
        memcpy(symbols[i].pointer, (const void *)&address, sizeof address);
        if (!address)
            return fail_library(soname, "this version lacks a function", error);
    }
    return true;
}
