#include "platform/folder.h"

#include "platform/windows/win32.h"

#include <wchar.h>

bool scntex_create_folder(const char *path) {
    scntex_wide_path wide;
    return scntex_widen_path(path, &wide) && (CreateDirectoryW(wide.text, NULL) || scntex_note_last_error());
}

bool scntex_list_entries(const char *folder, scntex_entry_visitor *visit, void *context) {
    scntex_wide_path pattern;
    if (!scntex_widen_path(folder, &pattern))
        return false;
    wcscat(pattern.text, pattern.text[wcslen(pattern.text) - 1] == L'\\' ? L"*" : L"\\*");
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileExW(pattern.text, FindExInfoBasic, &entry, FindExSearchNameMatch, NULL, 0);
    if (search == INVALID_HANDLE_VALUE) // an empty root has not even dots
        return GetLastError() == ERROR_FILE_NOT_FOUND || scntex_note_last_error();
    char name[SCNTEX_PATH_SIZE];
    bool done = true;
    do {
        if (!(entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY))
            done = scntex_narrow_path(entry.cFileName, name) && visit(context, name, &entry);
    } while (done && FindNextFileW(search, &entry));
    done = done && (GetLastError() == ERROR_NO_MORE_FILES || scntex_note_last_error());
    FindClose(search);
    return done;
}

typedef struct listing {
    scntex_name_visitor *visit;
    void *context;
    scntex_error *error;
    bool ended; // by the visitor
} listing;

static bool give_name(void *context, const char *name, const WIN32_FIND_DATAW *entry) {
    (void)entry;
    listing *self = context;
    self->ended = !self->visit(self->context, name, self->error);
    return !self->ended;
}

bool scntex_list_folder(const char *folder, scntex_name_visitor *visit, void *context, scntex_error *error) {
    listing self = {.visit = visit, .context = context, .error = error};
    return scntex_list_entries(folder, give_name, &self) ||
           (!self.ended && scntex_fail_system("read", folder, error));
}
