// Passing a run's settings to Lua, and its parameters back.
#ifndef SCNTEX_LUA_SETTINGS_H
#define SCNTEX_LUA_SETTINGS_H

#include "run.h"

// Hands the parameter file and the settings to scntex.base.params, before the script runs.
void scntex_run_begin_params(lua_State *L);

// Appends a scntex.Setting to the list on top of the stack. `place` is NULL, or "file:line".
void scntex_run_append_setting(lua_State *L, const scntex_setting *setting, const char *place);
// Appends the entries of a parameter file to that list.
void scntex_run_append_params_file(lua_State *L, const char *path);

void scntex_param_free(scntex_param *param);

#endif
