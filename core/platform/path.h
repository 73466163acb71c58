// Paths. They are UTF-8, and a slash separates folders on every system; on Windows a backslash does too.
#ifndef SCNTEX_PLATFORM_PATH_H
#define SCNTEX_PLATFORM_PATH_H

#include "base/text.h"

// Holds the longest path that can be opened, and its zero byte.
#define SCNTEX_PATH_SIZE 4096

bool scntex_is_separator(char c);
// How much of a path is its drive or share, as in "C:" or "//server/share". Only Windows has those.
size_t scntex_root_length(const char *path);

// What follows the folders.
const char *scntex_path_name(const char *path);
// What follows the last dot of the name, or "". A leading dot starts no extension.
const char *scntex_path_extension(const char *path);
// `extension` has no dot; case is ignored.
bool scntex_has_extension(const char *path, const char *extension);

bool scntex_path_is_absolute(const char *path);
// Whether it names a share on the network other than the folder's, which may be NULL. Merely looking for such
// a file makes Windows call that machine and log in, so this touches nothing.
bool scntex_path_is_on_other_share(const char *path, const char *folder);
// Whether it is a name alone, with no folder.
bool scntex_path_is_bare(const char *path);
// Appends a path that is given relative to the folder of `file`, unless it is absolute.
void scntex_text_append_path_beside(scntex_text *text, const char *file, const char *path);

// The one spelling of a file that need not exist yet: absolute, with no links or dots. False if there is no
// telling where the path leads.
bool scntex_path_resolve(const char *path, char resolved[SCNTEX_PATH_SIZE]);
// Whether the path leads below the folder, through any links. The folder may be "" for the working folder,
// or NULL for none.
bool scntex_path_is_inside(const char *path, const char *folder);

#endif
