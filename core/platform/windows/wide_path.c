// Between our paths and the system's. Every file is opened through here.
#include "platform/windows/win32.h"

#include "base/memory.h"

#include <errno.h>
#include <string.h>
#include <wchar.h>

#define VERBATIM L"\\\\?\\"
#define VERBATIM_SHARE VERBATIM L"UNC\\"

bool scntex_is_separator(char c) {
    return c == '/' || c == '\\';
}

static bool has_drive(const char *path) {
    const int letter = scntex_ascii_lower(path[0]);
    return letter >= 'a' && letter <= 'z' && path[1] == ':';
}

static bool starts_as(const char *text, const char *lower_case) {
    for (; *lower_case; text++, lower_case++)
        if (*lower_case == '/' ? !scntex_is_separator(*text) : scntex_ascii_lower(*text) != *lower_case)
            return false;
    return true;
}

// Other programs hand on paths as \\?\C:\ and \\?\UNC\server\, which name plain files too.
static size_t verbatim_length(const char *path) {
    return starts_as(path, "//?/unc/")                                   ? strlen("//?/unc/")
           : starts_as(path, "//?/") && has_drive(path + strlen("//?/")) ? strlen("//?/")
                                                                         : 0;
}

size_t scntex_root_length(const char *path) {
    size_t length = verbatim_length(path);
    if (has_drive(path + length))
        return length + strlen("C:");
    if (!starts_as(path, "//"))
        return 0;
    length += strspn(path + length, "/\\");
    length += strcspn(path + length, "/\\");
    length += strspn(path + length, "/\\");
    return length + strcspn(path + length, "/\\");
}

// "nul", and as well "NUL.png" and "nul .tar.gz". Superscript digits count as digits.
static bool is_device_name(const char *name) {
    static const char *const NAMES[] = {"con", "prn", "aux", "nul", "conin$", "conout$"};
    size_t length = strcspn(name, "./\\:");
    while (length > 0 && name[length - 1] == ' ')
        length--;
    for (size_t i = 0; i < SCNTEX_COUNT_OF(NAMES); i++)
        if (length == strlen(NAMES[i]) && starts_as(name, NAMES[i]))
            return true;
    if (!starts_as(name, "com") && !starts_as(name, "lpt"))
        return false;
    return (length == 4 && name[3] >= '0' && name[3] <= '9') ||
           (length == 5 && name[3] == '\xC2' && strchr("\xB9\xB2\xB3", name[4]));
}

// The errno for a name of that length, or 0.
static int fault_of_name(const char *name, size_t length) {
    if (length <= strlen("..") && strspn(name, ".") == length)
        return 0;
    if (is_device_name(name))
        return ENODEV;
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)name[i] < ' ' || strchr("<>:\"|?*", name[i]))
            return EILSEQ;
    return name[length - 1] == '.' || name[length - 1] == ' ' ? EILSEQ : 0;
}

static int fault_of_path(const char *path) {
    if (!*path)
        return ENOENT;
    const char *name = path + verbatim_length(path);
    if (name == path && (starts_as(path, "//./") || starts_as(path, "//?/")))
        return ENODEV;
    int fault = 0;
    for (name += has_drive(name) ? strlen("C:") : 0; *name && !fault; name += strspn(name, "/\\")) {
        const size_t length = strcspn(name, "/\\");
        fault = fault_of_name(name, length);
        name += length;
    }
    return fault;
}

static bool is_wide_start(const wchar_t *text, const wchar_t *start) {
    return wcsncmp(text, start, wcslen(start)) == 0;
}

bool scntex_widen_path(const char *path, scntex_wide_path *wide) {
    errno = fault_of_path(path);
    if (errno != 0)
        return false;
    // The system settles dots and slashes only in a path that is not verbatim yet.
    const size_t skipped = verbatim_length(path), lead = skipped > strlen("//?/") ? strlen("//") : 0;
    wchar_t given[SCNTEX_PATH_SIZE] = L"//", full[SCNTEX_PATH_SIZE];
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path + skipped, -1, given + lead,
                             (int)(SCNTEX_PATH_SIZE - lead)))
        return scntex_note_last_error();
    const DWORD length = GetFullPathNameW(given, SCNTEX_PATH_SIZE, full, NULL);
    if (length == 0)
        return scntex_note_last_error();
    if (length + wcslen(VERBATIM_SHARE) >= SCNTEX_PATH_SIZE) {
        errno = ENAMETOOLONG;
        return false;
    }
    const bool is_verbatim = is_wide_start(full, VERBATIM); // as the working folder may be
    const bool is_shared = !is_verbatim && is_wide_start(full, L"\\\\");
    wcscpy(wide->text, is_verbatim ? L"" : is_shared ? VERBATIM_SHARE : VERBATIM);
    wcscat(wide->text, full + (is_shared ? wcslen(L"\\\\") : 0));
    return true;
}

bool scntex_narrow_path(const wchar_t *wide, char path[SCNTEX_PATH_SIZE]) {
    const bool is_shared = is_wide_start(wide, VERBATIM_SHARE);
    const size_t lead = is_shared ? strlen("//") : 0;
    wide += is_shared ? wcslen(VERBATIM_SHARE) : is_wide_start(wide, VERBATIM) ? wcslen(VERBATIM) : 0;
    memset(path, '/', lead);
    if (!WideCharToMultiByte(CP_UTF8, 0, wide, -1, path + lead, (int)(SCNTEX_PATH_SIZE - lead), NULL, NULL))
        return scntex_note_last_error();
    for (char *at = path; (at = strchr(at, '\\'));)
        *at = '/';
    return true;
}
