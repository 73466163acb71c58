// What the Windows side shares: the system's header, its wide paths and its error codes.
#ifndef SCNTEX_PLATFORM_WINDOWS_WIN32_H
#define SCNTEX_PLATFORM_WINDOWS_WIN32_H

#include "platform/file.h"
#include "platform/path.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

// Other programs may go on reading, saving and renaming what we have open.
#define SCNTEX_SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

typedef struct scntex_wide_path {
    wchar_t text[SCNTEX_PATH_SIZE];
} scntex_wide_path;

// Gives the absolute form that starts \\?\, which may be longer than 260 characters. It refuses, with errno
// set, any spelling that means something other than the file it seems to: a device, a stream within a file,
// or a name whose last dot or space Windows would drop.
bool scntex_widen_path(const char *path, scntex_wide_path *wide);
// The other way: UTF-8 with forward slashes, and no \\?\. False if it does not fit.
bool scntex_narrow_path(const wchar_t *wide, char path[SCNTEX_PATH_SIZE]);

// Opens a file or folder to ask about it, through any links. INVALID_HANDLE_VALUE sets errno.
HANDLE scntex_open_for_facts(const char *path);
// Takes over the handle, even on failure, which sets errno. The stream is binary whatever the mode.
FILE *scntex_stream_of(HANDLE handle, const char *mode);

// Sets errno from GetLastError. Both are false, for `return`; the second then does as scntex_fail_system.
bool scntex_note_last_error(void);
bool scntex_fail_windows(const char *action, const char *path, scntex_error *error);

// Gives each file of a folder, but no folder in it. False, with errno set, if it cannot be read or `visit` is
// false.
typedef bool scntex_entry_visitor(void *context, const char *name, const WIN32_FIND_DATAW *entry);
bool scntex_list_entries(const char *folder, scntex_entry_visitor *visit, void *context);

// In Windows' own units of 100 nanoseconds.
static inline int64_t scntex_ticks_of(FILETIME time) {
    return (int64_t)((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime);
}

// The program or DLL that this code is part of.
HMODULE scntex_own_module(void);
bool scntex_path_beside_own_module(const char *name, char path[SCNTEX_PATH_SIZE]);

// Set for good by the first interrupt. NULL until they are caught.
HANDLE scntex_interrupt_event(void);

#endif
