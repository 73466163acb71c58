// The files of an engine's materials, which scripts/scntex/engines writes. Any thread may call this.
#ifndef SCNTEX_LUA_ENGINES_H
#define SCNTEX_LUA_ENGINES_H

#include <scntex/base.h>

// `text` is NULL for a file that the user has changed, which must stay. False, with the error set, to stop.
typedef bool scntex_engine_file_visitor(void *user, const char *path, const char *text, size_t length,
                                        scntex_error *error);

// `bake` is a scntex.Bake, as a table in Lua's syntax. This reads the files that are there, and writes none.
// The observer hears the warnings, and may be NULL.
bool scntex_list_engine_files(const char *bake, scntex_engine_file_visitor *visit, void *user,
                              const scntex_observer *observer, scntex_error *error);

#endif
