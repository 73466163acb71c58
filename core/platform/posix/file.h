// What the POSIX side shares about files.
#ifndef SCNTEX_PLATFORM_POSIX_FILE_H
#define SCNTEX_PLATFORM_POSIX_FILE_H

#include "platform/file.h"

#include <sys/stat.h>

// Refuses a mode from stat that is not a regular file's.
bool scntex_require_regular(const char *action, const char *path, mode_t mode, scntex_error *error);

#endif
