// Textures from files, and to them.
#include "analyses.h"
#include "field.h"
#include "native.h"
#include "place.h"
#include "texture.h"

#include "graph/shown.h"
#include "platform/folder.h"
#include "platform/path.h"

#include <scntex/mesh.h>
#include <scntex/volume_file.h>

#include <string.h>

static scntex_srgb_decoding check_decoding(lua_State *L, int index) {
    static const char *const NAMES[] = {[SCNTEX_SRGB_NEVER] = "never",
                                        [SCNTEX_SRGB_IF_INTEGER] = "if_integer",
                                        [SCNTEX_SRGB_ALWAYS] = "always",
                                        NULL};
    return (scntex_srgb_decoding)luaL_checkoption(L, index, NULL, NAMES);
}

// Returns the handle, which is on top of the stack, to Lua.
static int finish_loading(lua_State *L, scntex_lua_texture *handle, scntex_texture *texture,
                          const scntex_error *error) {
    size_t bytes = texture ? scntex_lua_texture_bytes(texture) : 0;
    scntex_lua_conclude(L, scntex_lua_adopt_texture(handle, texture), error);
    scntex_lua_weigh_textures(L, bytes);
    return 1;
}

// load_image(path, decoding, width?, height?): the handle, and whether the file holds integers
static int load_image(lua_State *L) {
    scntex_srgb_decoding decoding = check_decoding(L, 2);
    int size[2];
    for (int axis = 0; axis < 2; axis++) {
        lua_Integer side = luaL_optinteger(L, 3 + axis, 0);
        luaL_argcheck(L, side >= 0 && side <= SCNTEX_MAX_TEXTURE_SIDE, 3 + axis, "out of range");
        size[axis] = (int)side;
    }
    const char *path = scntex_lua_push_input_path(L, 1);
    scntex_lua_note_input(scntex_lua_context_of(L), path);
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    scntex_error error;
    const scntex_reach *reach = scntex_lua_context_of(L)->host->reach;
    scntex_sample_type type = {0};
    finish_loading(L, handle, scntex_image_load_within(reach, path, size, decoding, &type, &error), &error);
    lua_pushboolean(L, type.integer);
    return 2;
}

// load_volume(path, decoding, options)
static int load_volume(lua_State *L) {
    scntex_volume_load_options options = {
        .decoding = check_decoding(L, 2),
        .raw = scntex_lua_boolean_member(L, 3, "raw"),
        .model = (int)scntex_lua_integer_member(L, 3, "model", 0, 0, INT32_MAX),
        .columns = (int)scntex_lua_integer_member(L, 3, "columns", 0, 0, SCNTEX_MAX_TEXTURE_SIDE),
        .rows = (int)scntex_lua_integer_member(L, 3, "rows", 0, 0, SCNTEX_MAX_TEXTURE_SIDE),
        .slices = (int)scntex_lua_integer_member(L, 3, "slices", 0, 0, SCNTEX_MAX_TEXTURE_SIDE),
        .on_file = scntex_lua_note_input,
        .user = scntex_lua_context_of(L),
    };
    const char *path = scntex_lua_push_input_path(L, 1);
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    scntex_error error;
    const scntex_reach *reach = scntex_lua_context_of(L)->host->reach;
    return finish_loading(L, handle, scntex_volume_load_within(reach, path, &options, NULL, &error), &error);
}

static const char *check_mesh_source(lua_State *L, int index) {
    const char *name = luaL_checkstring(L, index);
    for (const char *const *shape = scntex_mesh_shapes(); *shape; shape++) {
        if (strcmp(name, *shape) == 0)
            return name;
    }
    return scntex_lua_push_input_path(L, index);
}

static scntex_texture *find_distances(scntex_analyses *kept, const scntex_mesh *mesh,
                                      const scntex_distance_field_options *field, scntex_error *error) {
    if (!kept)
        return scntex_mesh_distance_field(mesh, field, error);
    scntex_fingerprint key = {0};
    scntex_fingerprint_add(&key, mesh->vertices, mesh->vertex_count * sizeof *mesh->vertices);
    scntex_fingerprint_add(&key, mesh->triangles, mesh->triangle_count * sizeof *mesh->triangles);
    scntex_fingerprint_add(&key, (double[]){field->side, field->radius}, 2 * sizeof(double));
    scntex_texture *distances = scntex_analyses_find_copy(kept, key);
    if (!distances && (distances = scntex_mesh_distance_field(mesh, field, error)))
        scntex_analyses_keep_copy(kept, key, distances);
    return distances;
}

// mesh_distance(source, side, radius, up)
static int mesh_distance(lua_State *L) {
    static const char *const ups[] = {"auto", "x", "y", "z", "-x", "-y", "-z", "raw", NULL};
    scntex_up up = (scntex_up)luaL_checkoption(L, 4, "auto", ups);
    lua_Integer side = luaL_checkinteger(L, 2);
    double radius = luaL_checknumber(L, 3);
    luaL_argcheck(L, side > 0 && side <= SCNTEX_MAX_DISTANCE_FIELD_SIDE, 2, "out of range");
    scntex_lua_make_room(L, (size_t)(side * side * side) * sizeof(float));
    const char *source = check_mesh_source(L, 1);
    scntex_lua_context *context = scntex_lua_context_of(L);
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    scntex_mesh_options options = {
        .on_file = scntex_lua_note_input, .user = context, .observer = scntex_lua_observer(L)};
    scntex_distance_field_options field = {(int)side, radius, context->host->threads, options.observer};

    scntex_error error;
    scntex_mesh *mesh = scntex_mesh_load_within(context->host->reach, source, up, &options, &error);
    scntex_texture *distances = mesh ? find_distances(context->host->analyses, mesh, &field, &error) : NULL;
    scntex_mesh_destroy(mesh);
    return finish_loading(L, handle, distances, &error);
}

// save_texture(handle, path, srgb, deep)
static int save_texture(lua_State *L) {
    const scntex_texture *texture = scntex_lua_check_texture(L, 1);
    const char *name = luaL_checkstring(L, 2);
    scntex_image_save_options options = {.srgb = lua_toboolean(L, 3),
                                         .threads = scntex_lua_context_of(L)->host->threads,
                                         .observer = scntex_lua_observer(L)};
    scntex_error error;
    const scntex_file_format *volume =
        scntex_format_of_path(SCNTEX_VOLUME_FILE, scntex_format_is_written, name);
    bool as_volume = volume && scntex_has_extension(name, volume->extensions[0]); // not as a detached header
    if (!as_volume && texture->depth > 1)
        scntex_lua_raise(
            L, "%s: a volume can be saved only as %s", name,
            scntex_list_formats(SCNTEX_VOLUME_FILE, scntex_format_is_written, SCNTEX_BY_EXTENSION).text);
    if (!as_volume && !scntex_image_format_of_path(name, &options.format, &error))
        scntex_lua_raise(L, "%s", error.message);
    if (options.format == SCNTEX_IMAGE_PNG && lua_toboolean(L, 4))
        options.format = SCNTEX_IMAGE_PNG16;

    const char *path = scntex_lua_push_output_path(L, 2);
    bool saved = scntex_make_parent_folders(path, &error) &&
                 (as_volume ? scntex_volume_save(texture, path, &error)
                            : scntex_image_save(texture, &options, path, &error));
    scntex_lua_host *host = scntex_lua_context_of(L)->host;
    if (saved && host->note_output)
        host->note_output(host, path);
    scntex_lua_conclude(L, saved, &error);
    return 0;
}

// shows_texture(field, handle, any_product)
static int shows_texture(lua_State *L) {
    scntex_lua_field field = scntex_lua_check_field(L, 1);
    const scntex_texture *picture = scntex_lua_check_texture(L, 2);
    bool shows = false;
    scntex_error error;
    if (!scntex_graph_shows(scntex_lua_context_of(L)->graph, field.nodes, field.size, lua_toboolean(L, 3),
                            picture, &shows, &error))
        scntex_lua_raise(L, "%s", error.message);
    lua_pushboolean(L, shows);
    return 1;
}

// list_formats(kind, written): the titles of those that are read, or the extensions of those that are
// written.
static int list_formats(lua_State *L) {
    static const char *const KINDS[] = {[SCNTEX_IMAGE_FILE] = "image", [SCNTEX_VOLUME_FILE] = "volume", NULL};
    scntex_file_kind kind = (scntex_file_kind)luaL_checkoption(L, 1, NULL, KINDS);
    scntex_format_list list = lua_toboolean(L, 2)
                                  ? scntex_list_formats(kind, scntex_format_is_written, SCNTEX_BY_EXTENSION)
                                  : scntex_list_formats(kind, scntex_format_is_read, SCNTEX_BY_TITLE);
    lua_pushstring(L, list.text);
    return 1;
}

void scntex_lua_open_texture_files(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"list_formats", list_formats},
        {"load_image", load_image},
        {"load_volume", load_volume},
        {"mesh_distance", mesh_distance},
        {"save_texture", save_texture},
        {"shows_texture", shows_texture},
        {NULL, NULL},
    };
    luaL_setfuncs(L, FUNCTIONS, 0);
}
