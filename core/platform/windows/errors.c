#include "platform/windows/win32.h"

#include <errno.h>
#include <string.h>

static int errno_of(DWORD code) {
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
    case ERROR_DELETE_PENDING: return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_NETWORK_ACCESS_DENIED: return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE: return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS: return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return ENOSPC;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
    case ERROR_COMMITMENT_LIMIT: return ENOMEM;
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_NO_UNICODE_TRANSLATION: return EILSEQ;
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER: return ENAMETOOLONG;
    case ERROR_DIRECTORY: return ENOTDIR;
    case ERROR_WRITE_PROTECT: return EROFS;
    case ERROR_FILE_TOO_LARGE: return EFBIG;
    case ERROR_TOO_MANY_OPEN_FILES: return EMFILE;
    case ERROR_OPERATION_ABORTED: return EINTR;
    default: return EIO;
    }
}

static const char *meaning_of(int code) {
    switch (code) {
    case EBUSY: return "another program has it open";
    case ENODEV: return "Windows keeps that name for a device";
    case EILSEQ:
        return "a name on Windows cannot hold < > : \" | ? * or end in a dot or a space, and must be UTF-8";
    case ENAMETOOLONG: return "File name too long";
    default: return strerror(code); // each thread has its own buffer
    }
}

bool scntex_note_last_error(void) {
    errno = errno_of(GetLastError());
    return false;
}

bool scntex_fail_system(const char *action, const char *path, scntex_error *error) {
    return scntex_fail(error, errno == ENOMEM ? SCNTEX_ERROR_MEMORY : SCNTEX_ERROR_IO, "cannot %s %s: %s",
                       action, path, meaning_of(errno));
}

bool scntex_fail_windows(const char *action, const char *path, scntex_error *error) {
    scntex_note_last_error();
    return scntex_fail_system(action, path, error);
}
