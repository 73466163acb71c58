// What the program carries for authors: reference text, editor stubs and examples. Any thread may call these.
#ifndef SCNTEX_LUA_MANUAL_H
#define SCNTEX_LUA_MANUAL_H

#include "base/text.h"

// Appends the reference of "noise", "tex.noise", "kernel.gabor" and so on, or for NULL an index of every
// name. An unknown name is SCNTEX_ERROR_ARGUMENT, with the nearest one.
bool scntex_manual_append_entry(scntex_text *text, const char *name, scntex_error *error);

// Appends the stubs for lua-language-server: save them as scntex.lua in a folder of `workspace.library`.
bool scntex_manual_append_stubs(scntex_text *text, scntex_error *error);

#endif
