// Which files a script has read, and which it may read and write.
#include "run.h"

#include "lua/module/place.h"

#include "base/string_list.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/path.h"

#include <lualib.h>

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
    scntex_run_reveal_output(run, path);
    if (is_listed(path, &run->script->written))
        return;
    run->out_of_memory |= !scntex_strings_add(&run->script->files, path, NULL);
    if (run->options->on_file)
        run->options->on_file(run->options->user, path);
}

static void note_output(scntex_lua_host *host, const char *path) {
    scntex_run *run = (scntex_run *)host;
    run->out_of_memory |= !scntex_strings_add(&run->script->written, path, NULL);
}

static const char *push_destination(lua_State *L, const char *name, const char *path) {
    const scntex_script_options *options = scntex_run_of(L)->options;
    bool redirected = !options->trust && options->output_folder && scntex_path_is_bare(name);
    return redirected ? lua_pushfstring(L, "%s/%s", options->output_folder, name) : lua_pushstring(L, path);
}

// A run of slices, such as "cut_##.png", when the script has written a file that starts and ends so.
static bool names_written_slices(const char *path, const scntex_strings *written) {
    const char *name = scntex_path_name(path), *placeholder = strpbrk(name, "#*%");
    for (size_t i = 0; placeholder && i < written->count; i++) {
        if (strncmp(written->items[i], path, (size_t)(placeholder - path)) == 0 &&
            scntex_has_extension(written->items[i], scntex_path_extension(name)))
            return !scntex_file_exists(path);
    }
    return false;
}

static bool find_output(lua_State *L, const char *name, const char *path) {
    scntex_run *run = scntex_run_of(L);
    path = push_destination(L, name, path);
    scntex_run_reveal_output(run, path);
    if (is_listed(path, &run->script->written) || names_written_slices(path, &run->script->written))
        return true;
    lua_pop(L, 1);
    if (!scntex_strings_contain(&run->trusted_names, name))
        return false;
    lua_pushstring(L, name);
    return true;
}

static void claim_output(lua_State *L, const char *name, const char *path) {
    scntex_run *run = scntex_run_of(L);
    const scntex_script_options *options = run->options;
    path = push_destination(L, name, path);
    if (!options->trust && !scntex_path_is_inside(path, options->output_folder))
        scntex_lua_raise(L, "cannot write %s: without --trust, a script may write only in the output folder",
                         path);
    if (!is_listed(path, &run->script->written) &&
        (is_listed(path, &run->script->files) || is_among(path, options->inputs, options->input_count)))
        scntex_lua_raise(L, "cannot write %s: it is one of this run's inputs", path);
}

void scntex_run_begin_files(scntex_run *run) {
    const char *script = run->options->path ? run->options->path : "";
    snprintf(run->script_folder, sizeof run->script_folder, "%.*s", (int)(scntex_path_name(script) - script),
             script);
    run->reach = (scntex_reach){run->script_folder, run->options->output_folder};
    run->host.reach = run->options->trust ? NULL : &run->reach;
    run->host.note_input = note_input;
    run->host.note_output = note_output;
    run->host.find_output = find_output;
    run->host.claim_output = claim_output;
}

static const char *push_readable_path(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    const char *path = scntex_lua_push_input_path(L, 1);
    if (!scntex_reach_holds(&run->reach, path))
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

static bool is_for_writing(const char *mode) {
    return strpbrk(mode, "wa+") != NULL;
}

static int open_confined(lua_State *L) {
    const char *mode = luaL_optstring(L, 2, "r");
    vet_path(L, is_for_writing(mode));
    return is_for_writing(mode) ? scntex_run_open_output(L, lua_tostring(L, 1), mode)
                                : scntex_run_call_original(L);
}

static int lines_confined(lua_State *L) {
    vet_path(L, false);
    return scntex_run_call_original(L);
}

void scntex_run_confine_files(lua_State *L) {
    scntex_run_wrap(L, LUA_IOLIBNAME, "open", open_confined);
    scntex_run_wrap(L, LUA_IOLIBNAME, "lines", lines_confined);
    scntex_run_follow_writes(L);
    // A script that reached this could give files a finaliser of its own.
    luaL_getmetatable(L, LUA_FILEHANDLE);
    lua_pushboolean(L, false);
    lua_setfield(L, -2, "__metatable");
    lua_pop(L, 1);
}

// A trusted script has Lua's own io, whose names start from the working folder and not from the script's.
static int open_trusted(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    const char *name = luaL_checkstring(L, 1);
    bool writing = is_for_writing(luaL_optstring(L, 2, "r"));
    int results = scntex_run_call_original(L);
    if (writing && results == 1)
        run->out_of_memory |= !scntex_strings_add(&run->trusted_names, name, NULL);
    return results;
}

void scntex_run_follow_trusted_files(lua_State *L) {
    scntex_run_wrap(L, LUA_IOLIBNAME, "open", open_trusted);
}
