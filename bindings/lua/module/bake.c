// Baking to textures for Lua.
#include "analyses.h"
#include "material.h"
#include "native.h"
#include "place.h"
#include "texture.h"

#include "base/error.h"

#include <scntex/bake.h>

#include <string.h>

// Pushes an array that lives as long as it is on the stack.
static void *push_array(lua_State *L, size_t count, size_t size) {
    return lua_newuserdatauv(L, count * size, 0);
}

static scntex_map *push_maps(lua_State *L, const scntex_look *look, size_t *count) {
    *count = scntex_look_maps(look, NULL, NULL, 0);
    scntex_map *maps = push_array(L, *count, sizeof *maps);
    scntex_look_maps(look, NULL, maps, *count);
    return maps;
}

// The look lasts until the calling function returns.
static const scntex_look *push_look(lua_State *L, int index) {
    const scntex_look *look = *scntex_lua_check_look(L, index);
    lua_toclose(L, -1);
    return look;
}

// map_names(material): a set.
static int map_names(lua_State *L) {
    size_t count;
    const scntex_map *maps = push_maps(L, push_look(L, 1), &count);
    lua_createtable(L, 0, (int)count);
    for (size_t i = 0; i < count; i++) {
        lua_pushboolean(L, true);
        lua_setfield(L, -2, maps[i].name);
    }
    return 1;
}

// Keeps the maps that are in a set of names.
static size_t choose_maps(lua_State *L, int set, scntex_map *maps, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (scntex_lua_boolean_member(L, set, maps[i].name))
            maps[kept++] = maps[i];
    }
    return kept;
}

static scntex_bake_options check_options(lua_State *L, int table, const scntex_look *look) {
    scntex_lua_host *host = scntex_lua_context_of(L)->host;
    if (!scntex_lua_boolean_member(L, table, "time") && scntex_look_depends_on(look, SCNTEX_OP_TIME))
        host->sampled_time = true;
    bool on_gl = strcmp(scntex_lua_string_member(L, table, "backend", "cpu"), "gl") == 0;
    return (scntex_bake_options){
        .width = (int)scntex_lua_integer_member(L, table, "width", 1, 1, SCNTEX_MAX_BAKE_SIDE),
        .height = (int)scntex_lua_integer_member(L, table, "height", 1, 1, SCNTEX_MAX_BAKE_SIDE),
        .depth = (int)scntex_lua_integer_member(L, table, "depth", 1, 1, SCNTEX_MAX_VOLUME_SIDE),
        .samples = (int)scntex_lua_integer_member(L, table, "samples", 1, 1, SCNTEX_MAX_SAMPLES),
        .time = scntex_lua_number_member(L, table, "time", host->time),
        .seed = (uint32_t)scntex_lua_integer_member(L, table, "seed", host->seed, 0, UINT32_MAX),
        .backend = on_gl ? SCNTEX_BACKEND_GL : SCNTEX_BACKEND_CPU,
        .threads = (int)scntex_lua_integer_member(L, table, "threads", host->threads, 0, INT32_MAX),
    };
}

// Appends { name, srgb, deep, handle } to the list on top of the stack.
static scntex_lua_texture *append_result(lua_State *L, const scntex_map *map) {
    lua_createtable(L, 0, 4);
    lua_pushstring(L, map->name);
    lua_setfield(L, -2, "name");
    lua_pushboolean(L, map->srgb);
    lua_setfield(L, -2, "srgb");
    lua_pushboolean(L, map->deep);
    lua_setfield(L, -2, "deep");
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    lua_setfield(L, -2, "handle");
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
    return handle;
}

// Passes everything on, and notes whether there was a warning.
typedef struct relay {
    scntex_observer observer;
    bool has_warned;
} relay;

static void relay_warning(void *user, const char *message) {
    relay *self = user;
    self->has_warned = true;
    scntex_warn(&self->observer, "%s", message);
}

static bool relay_progress(void *user, double fraction) {
    return scntex_proceed(&((relay *)user)->observer, fraction, NULL);
}

static scntex_fingerprint key_of_map(scntex_fingerprint bake, const scntex_map *map) {
    scntex_fingerprint_add(&bake, map->name, strlen(map->name));
    return bake;
}

// All of them or none.
static bool recall_maps(scntex_analyses *kept, scntex_fingerprint key, const scntex_bake_options *options,
                        scntex_texture **textures) {
    size_t count = 0;
    while (count < options->map_count &&
           (textures[count] = scntex_analyses_find_copy(kept, key_of_map(key, &options->maps[count]))))
        count++;
    for (size_t i = 0; count < options->map_count && i < count; i++)
        scntex_texture_release(textures[i]);
    return count == options->map_count;
}

// The window runs a script again for each move of a slider. A bake that warns is not kept, so that it warns
// each time.
static bool bake_or_recall(scntex_analyses *kept, const scntex_look *look, scntex_bake_options options,
                           const scntex_option *tile, scntex_texture **textures, scntex_error *error) {
    scntex_fingerprint key = {0};
    if (!kept || !scntex_look_fingerprint(look, false, &key, NULL))
        return scntex_look_bake(look, &options, tile, 1, textures, error);
    const double numbers[] = {options.width, options.height, options.depth,  options.samples,
                              options.time,  options.seed,   options.backend};
    scntex_fingerprint_add(&key, numbers, sizeof numbers);
    scntex_fingerprint_add(&key, tile->choice, strlen(tile->choice));
    if (recall_maps(kept, key, &options, textures))
        return true;
    relay heard = {.observer = options.observer};
    options.observer = (scntex_observer){relay_warning, relay_progress, &heard};
    if (!scntex_look_bake(look, &options, tile, 1, textures, error))
        return false;
    for (size_t i = 0; !heard.has_warned && i < options.map_count; i++)
        scntex_analyses_keep_copy(kept, key_of_map(key, &options.maps[i]), textures[i]);
    return true;
}

// bake(material, options, set of map names)
static int bake(lua_State *L) {
    lua_settop(L, 3);
    const scntex_look *look = push_look(L, 1);
    scntex_bake_options options = check_options(L, 2, look);
    const scntex_option tile = scntex_lua_tile_option(L, 2);
    scntex_map *maps = push_maps(L, look, &options.map_count);
    options.maps = maps;
    options.map_count = choose_maps(L, 3, maps, options.map_count);
    scntex_lua_texture **handles = push_array(L, options.map_count, sizeof(scntex_lua_texture *));
    scntex_texture **textures = push_array(L, options.map_count, sizeof(scntex_texture *));

    lua_newtable(L);
    if (options.map_count == 0)
        return 1;
    size_t bytes = 0, pixels = (size_t)options.width * (size_t)options.height * (size_t)options.depth;
    for (size_t i = 0; i < options.map_count; i++) {
        handles[i] = append_result(L, &maps[i]);
        bytes += pixels * (size_t)maps[i].channel_count * sizeof(float);
    }
    scntex_lua_make_room(L, bytes);

    options.observer = scntex_lua_observer(L);
    scntex_error error;
    bool baked =
        bake_or_recall(scntex_lua_context_of(L)->host->analyses, look, options, &tile, textures, &error);
    for (size_t i = 0; baked && i < options.map_count; i++)
        scntex_lua_adopt_texture(handles[i], textures[i]);
    scntex_lua_conclude(L, baked, &error);
    scntex_lua_weigh_textures(L, bytes);
    return 1;
}

void scntex_lua_open_baking(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"map_names", map_names}, {"bake", bake}, {NULL, NULL}};
    luaL_setfuncs(L, FUNCTIONS, 0);
}
