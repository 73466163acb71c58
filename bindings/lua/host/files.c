// Which files a script has read, and which it may read and write.
#include "run.h"

#include "lua/module/place.h"

#include "base/string_list.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/path.h"

#include <lualib.h>

#include <stdlib.h>
#include <string.h>

static bool is_among(const char *path, const char *const *paths, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (scntex_same_file(path, paths[i]))
            return true;
    }
    return false;
}

static bool is_listed(const char *path, const scntex_strings *list) {
    return is_among(path, (const char *const *)list->items, list->count);
}

// A file that the script wrote itself is no input: a watcher would run the script for ever.
static void note_input(scntex_lua_host *host, const char *path) {
    scntex_run *run = (scntex_run *)host;
    if (is_listed(path, &run->script->written))
        return;
    run->out_of_memory |= !scntex_strings_add(&run->script->files, path, NULL);
    if (run->options->on_file)
        run->options->on_file(run->options->user, path);
}

static void claim_output(lua_State *L, const char *name, const char *path) {
    scntex_run *run = scntex_run_of(L);
    const scntex_script_options *options = run->options;
    bool redirected = !options->trust && options->output_folder && scntex_path_is_bare(name);
    path = redirected ? lua_pushfstring(L, "%s/%s", options->output_folder, name) : lua_pushstring(L, path);
    if (!options->trust && !scntex_path_is_inside(path, options->output_folder))
        scntex_lua_raise(L, "cannot write %s: without --trust, a script may write only in the output folder",
                         path);
    if (!is_listed(path, &run->script->written) &&
        (is_listed(path, &run->script->files) || is_among(path, options->inputs, options->input_count)))
        scntex_lua_raise(L, "cannot write %s: it is one of this run's inputs", path);
    run->out_of_memory |= !scntex_strings_add(&run->script->written, path, NULL);
}

void scntex_run_begin_files(scntex_run *run) {
    run->host.note_input = note_input;
    run->host.claim_output = claim_output;
}

static const char *push_readable_path(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    const char *script = run->options->path ? run->options->path : "", *output = run->options->output_folder;
    const char *name = luaL_checkstring(L, 1);
    if (output && scntex_path_is_bare(name) &&
        is_listed(lua_pushfstring(L, "%s/%s", output, name), &run->script->written))
        return lua_tostring(L, -1);

    const char *folder = lua_pushlstring(L, script, (size_t)(scntex_path_name(script) - script));
    const char *path = scntex_lua_push_input_path(L, 1);
    if (!scntex_path_is_inside(path, folder) && !scntex_path_is_inside(path, output))
        scntex_lua_raise(
            L,
            "cannot read %s: without --trust, io reads only in the script's folder and the output "
            "folder",
            path);
    note_input(&run->host, path);
    return path;
}

static const char *push_writable_path(lua_State *L) {
    const char *path = scntex_lua_push_output_path(L, 1);
    scntex_error error;
    if (!scntex_make_parent_folders(path, &error))
        scntex_lua_raise(L, "%s", error.message);
    return path;
}

// Replaces the first argument with the path that it stands for, if the script may open that.
static void vet_path(lua_State *L, bool writing) {
    int arguments = lua_gettop(L);
    const char *path = writing ? push_writable_path(L) : push_readable_path(L);
    // A pipe or a device could block past the time cap, and a file's other names may be anywhere.
    scntex_file_status status = scntex_file_status_of(path);
    if (status.exists && (!status.is_plain || (writing && status.has_other_names)))
        scntex_lua_raise(L, "cannot open %s: it is not a plain file", path);
    lua_replace(L, 1);
    lua_settop(L, arguments);
}

static int open_confined(lua_State *L) {
    vet_path(L, strpbrk(luaL_optstring(L, 2, "r"), "wa+") != NULL);
    return scntex_run_call_original(L);
}

static int lines_confined(lua_State *L) {
    vet_path(L, false);
    return scntex_run_call_original(L);
}

void scntex_run_confine_files(lua_State *L) {
    scntex_run_wrap(L, LUA_IOLIBNAME, "open", open_confined);
    scntex_run_wrap(L, LUA_IOLIBNAME, "lines", lines_confined);
    // A script that reached this could give files a finaliser of its own.
    luaL_getmetatable(L, LUA_FILEHANDLE);
    lua_pushboolean(L, false);
    lua_setfield(L, -2, "__metatable");
    lua_pop(L, 1);
}
