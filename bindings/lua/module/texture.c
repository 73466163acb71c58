#include "texture.h"

#include "native.h"
#include "place.h"

#include <math.h>
#include <string.h>

static const char TEXTURE[] = "scntex.texture";

struct scntex_lua_texture {
    scntex_texture *texture;
    scntex_lua_context *context; // older than any handle, so finalised after all of them
    bool lent;                   // to the graph, where it outlives the handle
};

size_t scntex_lua_texture_bytes(const scntex_texture *texture) {
    return scntex_texture_plane_size(texture) * (size_t)texture->channels * sizeof(float);
}

static int release(lua_State *L) {
    scntex_lua_texture *handle = lua_touserdata(L, 1);
    if (handle->texture && !handle->lent)
        handle->context->texture_bytes -= scntex_lua_texture_bytes(handle->texture);
    scntex_texture_release(handle->texture);
    handle->texture = NULL;
    return 0;
}

scntex_lua_texture *scntex_lua_push_texture(lua_State *L) {
    scntex_lua_texture *handle = scntex_lua_push_owner(L, sizeof *handle, TEXTURE, release);
    handle->context = scntex_lua_context_of(L);
    return handle;
}

bool scntex_lua_adopt_texture(scntex_lua_texture *handle, scntex_texture *texture) {
    handle->texture = texture;
    if (texture)
        handle->context->texture_bytes += scntex_lua_texture_bytes(texture);
    return texture != NULL;
}

void scntex_lua_weigh_textures(lua_State *L, size_t new_bytes) {
    enum { LARGEST_STEP_KB = 1 << 20 };
    size_t kilobytes = new_bytes / 1024 + 1;
    if (lua_gc(L, LUA_GCISRUNNING) == 1)
        lua_gc(L, LUA_GCSTEP, kilobytes < LARGEST_STEP_KB ? (int)kilobytes : LARGEST_STEP_KB);
    scntex_lua_make_room(L, 0);
}

scntex_texture *scntex_lua_check_texture(lua_State *L, int index) {
    const scntex_lua_texture *handle = luaL_testudata(L, index, TEXTURE);
    if (!handle || !handle->texture)
        scntex_lua_raise(L, "expected a texture that has not been closed");
    return handle->texture;
}

scntex_texture *scntex_lua_lend_texture(lua_State *L, int index) {
    scntex_texture *texture = scntex_lua_check_texture(L, index);
    ((scntex_lua_texture *)lua_touserdata(L, index))->lent = true;
    return texture;
}

static int shape(lua_State *L) {
    const scntex_texture *texture = scntex_lua_check_texture(L, 1);
    lua_pushinteger(L, texture->width);
    lua_pushinteger(L, texture->height);
    lua_pushinteger(L, texture->depth);
    lua_pushinteger(L, texture->channels);
    return 4;
}

static size_t check_index(lua_State *L, int index, const char *what, int count) {
    lua_Integer value = luaL_checkinteger(L, index);
    if (value < 0 || value >= count)
        scntex_lua_raise(L, "there is no %s %I: they run from 0 to %d", what, value, count - 1);
    return (size_t)value;
}

// texel(handle, column, row from the top, slice)
static int texel(lua_State *L) {
    const scntex_texture *texture = scntex_lua_check_texture(L, 1);
    size_t width = (size_t)texture->width, height = (size_t)texture->height;
    size_t x = check_index(L, 2, "column", texture->width);
    size_t y = height - 1 - check_index(L, 3, "row", texture->height);
    size_t z = check_index(L, 4, "slice", texture->depth);
    for (int channel = 0; channel < texture->channels; channel++)
        lua_pushnumber(L, scntex_texture_plane(texture, channel)[(z * height + y) * width + x]);
    return texture->channels;
}

static float *alpha_of(lua_State *L, const scntex_texture *texture) {
    if (texture->channels % 2 != 0)
        scntex_lua_raise(L, "the texture has no alpha");
    return scntex_texture_plane(texture, texture->channels - 1);
}

// texture_peak(handle, above, below): the greatest size of a grey or a colour among the texels whose alpha is
// between those two, or nothing if there are none.
static int peak(lua_State *L) {
    const scntex_texture *texture = scntex_lua_check_texture(L, 1);
    const float *alpha = alpha_of(L, texture);
    double above = luaL_checknumber(L, 2), below = luaL_checknumber(L, 3);
    float greatest = -1;
    for (int channel = 0; channel < texture->channels - 1; channel++) {
        const float *values = scntex_texture_plane(texture, channel);
        for (size_t i = 0; i < scntex_texture_plane_size(texture); i++)
            if (alpha[i] > above && alpha[i] < below && fabsf(values[i]) > greatest)
                greatest = fabsf(values[i]);
    }
    lua_pushnumber(L, greatest);
    return greatest >= 0;
}

// weigh_texture(handle, least): multiplies grey or colour by alpha + least, in place, and raises any
// negative alpha to 0.
static int weigh(lua_State *L) {
    scntex_texture *texture = scntex_lua_check_texture(L, 1);
    luaL_argcheck(L, !((scntex_lua_texture *)lua_touserdata(L, 1))->lent, 1, "a field already reads it");
    float *alpha = alpha_of(L, texture), least = (float)luaL_checknumber(L, 2);
    size_t count = scntex_texture_plane_size(texture);
    for (size_t i = 0; i < count; i++)
        alpha[i] = alpha[i] < 0 ? 0 : alpha[i];
    for (int channel = 0; channel < texture->channels - 1; channel++) {
        float *values = scntex_texture_plane(texture, channel);
        for (size_t i = 0; i < count; i++)
            values[i] *= alpha[i] + least;
    }
    return 0;
}

// texture_range(handle, channel): least, greatest and mean.
static int range(lua_State *L) {
    const scntex_texture *texture = scntex_lua_check_texture(L, 1);
    const float *values = scntex_texture_plane(texture, (int)check_index(L, 2, "channel", texture->channels));
    size_t count = scntex_texture_plane_size(texture);
    float least = INFINITY, greatest = -INFINITY;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        least = values[i] < least ? values[i] : least;
        greatest = values[i] > greatest ? values[i] : greatest;
        sum += values[i];
    }
    lua_pushnumber(L, least);
    lua_pushnumber(L, greatest);
    lua_pushnumber(L, sum / (double)count);
    return 3;
}

// Pushes a handle to a new texture of zeros.
static scntex_texture *push_blank(lua_State *L, const int size[3], int channels) {
    scntex_lua_make_room(L, (size_t)size[0] * (size_t)size[1] * (size_t)size[2] * (size_t)channels *
                                sizeof(float));
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    scntex_error error;
    if (!scntex_lua_adopt_texture(handle, scntex_texture_create(size[0], size[1], size[2], channels, &error)))
        scntex_lua_raise(L, "%s", error.message);
    scntex_lua_weigh_textures(L, scntex_lua_texture_bytes(handle->texture));
    return handle->texture;
}

// gather_texture(width, height, depth, texel_at): texel_at(column, row from the top, slice) gives one number
// or three. The texture is grey until it first gives three.
static int gather(lua_State *L) {
    enum { TEXEL_AT = 4, HANDLE };
    int size[3];
    for (int axis = 0; axis < 3; axis++) {
        lua_Integer side = luaL_checkinteger(L, axis + 1);
        if (side < 1 || side > SCNTEX_MAX_TEXTURE_SIDE)
            scntex_lua_raise(L, "a texture's side must be from 1 to %d; got %I", SCNTEX_MAX_TEXTURE_SIDE,
                             side);
        size[axis] = (int)side;
    }
    lua_settop(L, TEXEL_AT);
    scntex_texture *texture = push_blank(L, size, 1);
    size_t width = (size_t)size[0], height = (size_t)size[1], count = scntex_texture_plane_size(texture);
    for (size_t n = 0; n < count; n++) {
        size_t column = n % width, row = n / width % height, slice = n / width / height;
        lua_pushvalue(L, TEXEL_AT);
        lua_pushinteger(L, (lua_Integer)column);
        lua_pushinteger(L, (lua_Integer)row);
        lua_pushinteger(L, (lua_Integer)slice);
        lua_call(L, 3, 3);
        bool is_color = !lua_isnil(L, -1);
        if (is_color && texture->channels == 1) {
            const scntex_texture *grey = texture;
            texture = push_blank(L, size, 3);
            for (int channel = 0; channel < 3; channel++)
                memcpy(scntex_texture_plane(texture, channel), grey->texels, count * sizeof(float));
            lua_replace(L, HANDLE);
        }
        for (int channel = 0; channel < texture->channels; channel++)
            scntex_texture_plane(texture, channel)[(slice * height + height - 1 - row) * width + column] =
                (float)lua_tonumber(L, HANDLE + 1 + (is_color ? channel : 0));
        lua_settop(L, HANDLE);
    }
    return 1;
}

void scntex_lua_open_textures(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"texture_shape", shape},
                                         {"texel", texel},
                                         {"texture_range", range},
                                         {"texture_peak", peak},
                                         {"weigh_texture", weigh},
                                         {"gather_texture", gather},
                                         {NULL, NULL}};
    luaL_setfuncs(L, FUNCTIONS, 0);
}
