#include "platform/windows/win32.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <wchar.h>

// Gives "//server/share", or false for a path on a drive or one that cannot be opened.
static bool find_share(const char *path, char share[SCNTEX_PATH_SIZE]) {
    scntex_wide_path wide;
    if (!scntex_widen_path(*path ? path : ".", &wide) || !scntex_narrow_path(wide.text, share))
        return false;
    share[scntex_root_length(share)] = '\0';
    return share[0] == '/';
}

// A wildcard or a stream in the name would keep the path from being opened, but not its folder.
bool scntex_path_is_on_other_share(const char *path, const char *folder) {
    if (!scntex_is_separator(path[0]) || !scntex_is_separator(path[1]))
        return false;
    char root[SCNTEX_PATH_SIZE], share[SCNTEX_PATH_SIZE], own_share[SCNTEX_PATH_SIZE];
    const size_t length = scntex_root_length(path);
    snprintf(root, sizeof root, "%.*s/", (int)length, path);
    if (!find_share(root, share))
        return path[length - 1] != ':' || length != strlen("//?/C:") || path[2] != '?';
    return !folder || !find_share(folder, own_share) || !scntex_equal_ignoring_case(share, own_share);
}

// Replaces a path that exists with the name that its file has on the disk: past links and junctions, in its
// own case, and with no short names.
static bool find_real_name(scntex_wide_path *path) {
    HANDLE handle =
        CreateFileW(path->text, 0, SCNTEX_SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (handle == INVALID_HANDLE_VALUE)
        return scntex_note_last_error();
    scntex_wide_path real;
    DWORD length = GetFinalPathNameByHandleW(handle, real.text, SCNTEX_PATH_SIZE, FILE_NAME_NORMALIZED);
    CloseHandle(handle);
    errno = EIO;
    if (length == 0 || length >= SCNTEX_PATH_SIZE)
        return false;
    // Not every file system normalises. This fails where a folder on the way may not be listed.
    length = GetLongPathNameW(real.text, path->text, SCNTEX_PATH_SIZE);
    if (length == 0 || length >= SCNTEX_PATH_SIZE)
        *path = real;
    return true;
}

// The system resolves the part that exists, and the rest is appended.
bool scntex_path_resolve(const char *path, char resolved[SCNTEX_PATH_SIZE]) {
    scntex_wide_path whole, existing;
    if (!scntex_widen_path(*path ? path : ".", &whole))
        return false;
    existing = whole;
    size_t length = wcslen(whole.text);
    while (!find_real_name(&existing)) {
        // A dangling link could lead anywhere once it is written through.
        if (errno != ENOENT || GetFileAttributesW(existing.text) != INVALID_FILE_ATTRIBUTES)
            return false;
        // The slash before the name stays, as a root needs it.
        for (length--; length > 0 && whole.text[length - 1] != L'\\';)
            length--;
        if (length <= wcslen(L"\\\\?\\"))
            return false;
        existing.text[length] = L'\0';
    }
    const wchar_t *rest = whole.text + length;
    size_t used = wcslen(existing.text);
    if (used + wcslen(rest) + 1 >= SCNTEX_PATH_SIZE)
        return false;
    if (existing.text[used - 1] != L'\\')
        existing.text[used++] = L'\\';
    wcscpy(existing.text + used, rest);
    if (!scntex_narrow_path(existing.text, resolved))
        return false;
    used = strlen(resolved);
    if (resolved[used - 1] == '/' && used - 1 > scntex_root_length(resolved))
        resolved[used - 1] = '\0';
    resolved[0] = (char)toupper((unsigned char)resolved[0]); // the drive
    return true;
}
