#include "platform/windows/stamp.h"

#include "platform/windows/win32.h"

#include <string.h>

#define TICKS_BEFORE_1970 116444736000000000
#define NANOSECONDS_PER_TICK 100

static scntex_file_time time_of(int64_t ticks) {
    return ticks > TICKS_BEFORE_1970 ? (ticks - TICKS_BEFORE_1970) * NANOSECONDS_PER_TICK : 0;
}

scntex_file_time scntex_watcher_now(void) {
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return time_of(scntex_ticks_of(now));
}

// A step of FNV-1a.
static uint64_t mix(uint64_t hash, uint64_t value) {
    return (hash ^ value) * 0x100000001b3;
}

static uint64_t hash_facts(FILETIME created, FILETIME written, DWORD size_high, DWORD size_low) {
    const uint64_t times = mix(mix(0xcbf29ce484222325, scntex_ticks_of(created)), scntex_ticks_of(written));
    return mix(mix(times, size_high), size_low);
}

typedef struct folder_stamp {
    char folder[SCNTEX_PATH_SIZE]; // resolved
    const scntex_strings *ignored;
    uint64_t hash;
} folder_stamp;

static bool is_ignored(const folder_stamp *self, const char *name) {
    const size_t length = strlen(self->folder);
    for (size_t k = 0; k < self->ignored->count; k++) {
        const char *path = self->ignored->items[k];
        if (strncmp(path, self->folder, length) == 0 &&
            strcmp(path + length + (path[length] == '/'), name) == 0)
            return true;
    }
    return scntex_watcher_ignores_name(name);
}

static bool add_entry(void *context, const char *name, const WIN32_FIND_DATAW *entry) {
    folder_stamp *self = context;
    if (is_ignored(self, name))
        return true;
    uint64_t hash =
        hash_facts(entry->ftCreationTime, entry->ftLastWriteTime, entry->nFileSizeHigh, entry->nFileSizeLow);
    for (; *name; name++)
        hash = mix(hash, (unsigned char)*name);
    self->hash += hash;
    return true;
}

// Only a link is opened: an editor cannot rename its new copy over a file that anyone has open.
static bool find_facts(const char *path, WIN32_FILE_ATTRIBUTE_DATA *facts) {
    scntex_wide_path wide;
    char real[SCNTEX_PATH_SIZE];
    if (!scntex_widen_path(path, &wide) || !GetFileAttributesExW(wide.text, GetFileExInfoStandard, facts))
        return false;
    return !(facts->dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) ||
           (scntex_path_resolve(path, real) && scntex_widen_path(real, &wide) &&
            GetFileAttributesExW(wide.text, GetFileExInfoStandard, facts));
}

scntex_stamp scntex_stamp_of(const char *path, const scntex_strings *ignored) {
    WIN32_FILE_ATTRIBUTE_DATA facts;
    if (!find_facts(path, &facts))
        return (scntex_stamp){.is_empty = true};
    if (!(facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY))
        return (scntex_stamp){.hash = hash_facts(facts.ftCreationTime, facts.ftLastWriteTime,
                                                 facts.nFileSizeHigh, facts.nFileSizeLow),
                              .is_empty = facts.nFileSizeHigh == 0 && facts.nFileSizeLow == 0};
    folder_stamp folder = {.ignored = ignored, .hash = 1};
    if (scntex_path_resolve(path, folder.folder))
        scntex_list_entries(path, add_entry, &folder);
    return (scntex_stamp){.hash = folder.hash, .is_folder = true};
}

bool scntex_cut_to_folder(char *path) {
    const size_t root = scntex_root_length(path) + 1, length = (size_t)(scntex_path_name(path) - path);
    if (strlen(path) <= root)
        return false;
    path[length > root ? length - 1 : root] = '\0';
    return true;
}

// A name that is missing may have just been deleted, which the deepest folder that exists shows.
bool scntex_was_touched_since(const char *path, scntex_file_time since) {
    char existing[SCNTEX_PATH_SIZE];
    snprintf(existing, sizeof existing, "%s", path);
    HANDLE handle;
    while ((handle = scntex_open_for_facts(existing)) == INVALID_HANDLE_VALUE)
        if (!scntex_cut_to_folder(existing))
            return false;
    FILE_BASIC_INFO times = {0};
    GetFileInformationByHandleEx(handle, FileBasicInfo, &times, sizeof times);
    CloseHandle(handle);
    // FAT keeps no time of change.
    return time_of(times.ChangeTime.QuadPart ? times.ChangeTime.QuadPart : times.LastWriteTime.QuadPart) >=
           since;
}
