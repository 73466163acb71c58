#include "platform/folder.h"

#include "platform/file.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

bool scntex_create_folder(const char *path) {
    return mkdir(path, 0777) == 0;
}

bool scntex_list_folder(const char *folder, scntex_name_visitor *visit, void *context, scntex_error *error) {
    DIR *entries = opendir(folder);
    if (!entries)
        return scntex_fail_system("read", folder, error);
    bool done = true;
    for (const struct dirent *entry; done && (errno = 0, entry = readdir(entries));)
        done = entry->d_type == DT_DIR || visit(context, entry->d_name, error);
    done = done && (errno == 0 || scntex_fail_system("read", folder, error));
    closedir(entries);
    return done;
}
