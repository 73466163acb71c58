#include "platform/windows/win32.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <string.h>

static HANDLE open_handle(const char *path, DWORD access, DWORD creation, DWORD flags) {
    scntex_wide_path wide;
    if (!scntex_widen_path(path, &wide))
        return INVALID_HANDLE_VALUE;
    HANDLE handle = CreateFileW(wide.text, access, SCNTEX_SHARE_ALL, NULL, creation, flags, NULL);
    if (handle == INVALID_HANDLE_VALUE)
        scntex_note_last_error();
    return handle;
}

HANDLE scntex_open_for_facts(const char *path) {
    return open_handle(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

FILE *scntex_stream_of(HANDLE handle, const char *mode) {
    if (handle == INVALID_HANDLE_VALUE)
        return NULL;
    const int descriptor =
        _open_osfhandle((intptr_t)handle, _O_BINARY | _O_NOINHERIT | (mode[0] == 'a' ? _O_APPEND : 0));
    const char binary_mode[] = {mode[0], 'b', strchr(mode, '+') ? '+' : '\0', '\0'};
    FILE *stream = descriptor >= 0 ? _fdopen(descriptor, binary_mode) : NULL;
    if (descriptor < 0)
        CloseHandle(handle);
    else if (!stream)
        _close(descriptor);
    return stream;
}

FILE *scntex_open_stream(const char *path, const char *mode) {
    const DWORD access = GENERIC_READ | (mode[0] != 'r' || strchr(mode, '+') ? GENERIC_WRITE : 0);
    const DWORD creation = mode[0] == 'w' ? CREATE_ALWAYS : mode[0] == 'a' ? OPEN_ALWAYS : OPEN_EXISTING;
    return scntex_stream_of(open_handle(path, access, creation, FILE_ATTRIBUTE_NORMAL), mode);
}

FILE *scntex_open_file(const char *path, size_t *size, scntex_error *error) {
    const scntex_file_status status = scntex_file_status_of(path);
    if (status.exists && !status.is_plain) {
        scntex_error_set(error, SCNTEX_ERROR_IO, "cannot read %s: it is a %s, not a file", path,
                         status.is_folder ? "folder" : "device");
        return NULL;
    }
    FILE *file = scntex_open_stream(path, "r");
    if (!file)
        scntex_fail_system("read", path, error);
    else if (size)
        *size = (size_t)_filelengthi64(_fileno(file));
    return file;
}

// Windows has no streams in memory. A temporary file stays in the cache, and goes when it is closed.
FILE *scntex_open_bytes(const void *bytes, size_t size) {
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH];
    HANDLE handle = INVALID_HANDLE_VALUE;
    if (GetTempPathW(MAX_PATH + 1, folder) && GetTempFileNameW(folder, L"scn", 0, path))
        handle = CreateFileW(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, CREATE_ALWAYS,
                             FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
    if (handle == INVALID_HANDLE_VALUE)
        scntex_note_last_error();
    FILE *file = scntex_stream_of(handle, "w+");
    if (!file || (fwrite(bytes, 1, size, file) == size && scntex_seek(file, 0, SEEK_SET)))
        return file;
    fclose(file);
    return NULL;
}

bool scntex_seek(FILE *file, int64_t offset, int origin) {
    return fseeko64(file, offset, origin) == 0;
}

scntex_file_status scntex_file_status_of(const char *path) {
    HANDLE handle = scntex_open_for_facts(path);
    if (handle == INVALID_HANDLE_VALUE)
        return (scntex_file_status){0};
    BY_HANDLE_FILE_INFORMATION facts = {0};
    const bool is_on_disk =
        GetFileType(handle) == FILE_TYPE_DISK && GetFileInformationByHandle(handle, &facts);
    CloseHandle(handle);
    const bool is_folder = facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
    return (scntex_file_status){.exists = true,
                                .is_folder = is_folder,
                                .is_plain = is_on_disk && !is_folder,
                                .has_other_names = facts.nNumberOfLinks > 1,
                                .size = (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow};
}

bool scntex_name_is_taken(const char *path) {
    scntex_wide_path wide;
    return scntex_widen_path(path, &wide) && GetFileAttributesW(wide.text) != INVALID_FILE_ATTRIBUTES;
}

static bool find_identity(const char *path, BY_HANDLE_FILE_INFORMATION *facts) {
    HANDLE handle = scntex_open_for_facts(path);
    if (handle == INVALID_HANDLE_VALUE)
        return false;
    const bool known = GetFileInformationByHandle(handle, facts);
    CloseHandle(handle);
    return known;
}

bool scntex_same_file(const char *a, const char *b) {
    BY_HANDLE_FILE_INFORMATION first, second;
    if (!find_identity(a, &first) || !find_identity(b, &second) ||
        first.dwVolumeSerialNumber != second.dwVolumeSerialNumber ||
        first.nFileIndexHigh != second.nFileIndexHigh || first.nFileIndexLow != second.nFileIndexLow)
        return false;
    // Some shares and cloud drives give every file the same index.
    char real_a[SCNTEX_PATH_SIZE], real_b[SCNTEX_PATH_SIZE];
    const bool has_index = (first.nFileIndexHigh | first.nFileIndexLow) != 0 &&
                           (first.nFileIndexHigh & first.nFileIndexLow) != MAXDWORD;
    return has_index ||
           (scntex_path_resolve(a, real_a) && scntex_path_resolve(b, real_b) && strcmp(real_a, real_b) == 0);
}

bool scntex_remove_file(const char *path) {
    scntex_wide_path wide;
    return scntex_widen_path(path, &wide) && (DeleteFileW(wide.text) || scntex_note_last_error());
}

bool scntex_shorten_file(const char *path, uint64_t size) {
    HANDLE handle = open_handle(path, GENERIC_WRITE, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL);
    if (handle == INVALID_HANDLE_VALUE)
        return false;
    const bool done =
        (SetFilePointerEx(handle, (LARGE_INTEGER){.QuadPart = (LONGLONG)size}, NULL, FILE_BEGIN) &&
         SetEndOfFile(handle)) ||
        scntex_note_last_error();
    CloseHandle(handle);
    return done;
}
