#include "platform/system.h"

#include "base/memory.h"
#include "platform/heap.h"
#include "platform/windows/win32.h"

#include <malloc.h>
#include <stdlib.h>

enum { MOST_FONT_FOLDERS = 4 };

static char font_paths[MOST_FONT_FOLDERS][SCNTEX_PATH_SIZE];
static const char *font_folders[MOST_FONT_FOLDERS + 1];

static bool path_below(const wchar_t *variable, const wchar_t *rest, char path[SCNTEX_PATH_SIZE]) {
    wchar_t wide[2 * MAX_PATH];
    const DWORD length = GetEnvironmentVariableW(variable, wide, MAX_PATH);
    return length > 0 && length < MAX_PATH && scntex_narrow_path(wcscat(wide, rest), path);
}

// The package's, MSYS2's, the system's and the user's.
static BOOL CALLBACK find_font_folders(INIT_ONCE *once, void *parameter, void **context) {
    (void)once, (void)parameter, (void)context;
    const bool known[MOST_FONT_FOLDERS] = {
        scntex_path_beside_own_module("fonts", font_paths[0]),
        path_below(L"MSYSTEM_PREFIX", L"/share/fonts/TTF", font_paths[1]),
        path_below(L"SystemRoot", L"/Fonts", font_paths[2]),
        path_below(L"LOCALAPPDATA", L"/Microsoft/Windows/Fonts", font_paths[3])};
    for (size_t i = 0, count = 0; i < MOST_FONT_FOLDERS; i++)
        if (known[i])
            font_folders[count++] = font_paths[i];
    return TRUE;
}

const char *const *scntex_font_folders(void) {
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    InitOnceExecuteOnce(&once, find_font_folders, NULL, NULL);
    return font_folders;
}

bool scntex_set_environment(const char *name, const char *value) {
    return _putenv_s(name, value) == 0;
}

size_t scntex_heap_in_use(void) {
    size_t bytes = 0;
    HANDLE heap = (HANDLE)_get_heap_handle();
    HeapLock(heap);
    for (PROCESS_HEAP_ENTRY entry = {0}; HeapWalk(heap, &entry);)
        bytes += entry.wFlags & PROCESS_HEAP_ENTRY_BUSY ? entry.cbData : 0;
    HeapUnlock(heap);
    return bytes;
}

// Windows gives large pages only to an account with a special right.
void scntex_prefer_large_pages(void) {
}
