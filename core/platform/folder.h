// Making and listing folders.
#ifndef SCNTEX_PLATFORM_FOLDER_H
#define SCNTEX_PLATFORM_FOLDER_H

#include <scntex/base.h>

bool scntex_is_folder(const char *path);
// One folder, in another that exists. False sets errno.
bool scntex_create_folder(const char *path);
// Makes the folders that lead to a file.
bool scntex_make_parent_folders(const char *path, scntex_error *error);

// Returns false, with the error set, to end the listing.
typedef bool scntex_name_visitor(void *context, const char *name, scntex_error *error);
// Gives the name of each file in a folder, in no order. Folders are left out, where the system says which
// they are.
bool scntex_list_folder(const char *folder, scntex_name_visitor *visit, void *context, scntex_error *error);

#endif
