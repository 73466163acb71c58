#include "material.h"

#include "field.h"
#include "native.h"
#include "place.h"

#include "platform/print.h"

enum { MOST_BUMPS = 1000 };

static void require_done(lua_State *L, bool done, const scntex_error *error) {
    if (!done)
        scntex_lua_conclude(L, false, error);
}

// Its size is 0 if the member is not set.
static scntex_lua_field field_member(lua_State *L, int table, const char *key) {
    scntex_lua_field field = {0};
    if (scntex_lua_push_member(L, table, key) != LUA_TNIL)
        field = scntex_lua_check_field(L, -1);
    lua_pop(L, 1);
    return field;
}

// Pushes a member that is a list, and returns its length.
static size_t push_list(lua_State *L, int table, const char *key) {
    return scntex_lua_push_member(L, table, key) == LUA_TTABLE ? lua_rawlen(L, -1) : 0;
}

static void read_channels(lua_State *L, int table, scntex_look *look) {
    scntex_error error;
    scntex_lua_field field = field_member(L, table, "field");
    if (field.size)
        require_done(L, scntex_look_set_field(look, field.nodes, (size_t)field.size, &error), &error);
    const scntex_channel_info *channel;
    for (size_t i = 0; (channel = scntex_channel_describe(i)); i++) {
        field = field_member(L, table, channel->name);
        if (field.size)
            require_done(L, scntex_look_set(look, channel->name, field.nodes, (size_t)field.size, &error),
                         &error);
    }
}

static void read_outputs(lua_State *L, int table, scntex_look *look) {
    size_t count = push_list(L, table, "outputs");
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, -1, (lua_Integer)i + 1);
        scntex_lua_field field = field_member(L, -1, "field");
        const char *name = scntex_lua_string_member(L, -1, "name", "");
        scntex_error error;
        require_done(L, scntex_look_add_output(look, name, field.nodes, (size_t)field.size, &error), &error);
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

static void read_bumps(lua_State *L, int table, scntex_look *look) {
    size_t count = push_list(L, table, "bump");
    if (count > MOST_BUMPS)
        scntex_lua_raise(L, "a material may have at most %d bump passes", MOST_BUMPS);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, -1, (lua_Integer)i + 1);
        scntex_bump bump = {field_member(L, -1, "relief").nodes[0], field_member(L, -1, "weight").nodes[0]};
        lua_pop(L, 1);
        double weight;
        if (bump.weight && scntex_graph_is_constant(scntex_lua_context_of(L)->graph, bump.weight, &weight) &&
            weight == 1)
            bump.weight = SCNTEX_NO_NODE;
        scntex_error error;
        require_done(L, scntex_look_add_bump(look, bump, &error), &error);
    }
    lua_pop(L, 1);
}

static void read_options(lua_State *L, int table, scntex_look *look) {
    const scntex_option options[] = {
        {"depth", .values = {scntex_lua_number_member(L, table, "depth", 0)}},
        scntex_lua_tile_option(L, table),
    };
    scntex_error error;
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        require_done(L, scntex_look_set_option(look, &options[i], &error), &error);
}

scntex_option scntex_lua_tile_option(lua_State *L, int table) {
    const char *by_flag = scntex_lua_boolean_member(L, table, "tile") ? "all" : "none";
    return (scntex_option){"tile", .choice = scntex_lua_string_member(L, table, "tile", by_flag)};
}

static int release_look(lua_State *L) {
    scntex_look **look = lua_touserdata(L, 1);
    scntex_look_destroy(*look);
    *look = NULL;
    return 0;
}

scntex_look **scntex_lua_check_look(lua_State *L, int index) {
    index = lua_absindex(L, index);
    scntex_look **look = scntex_lua_push_owner(L, sizeof(scntex_look *), "scntex.look", release_look);
    scntex_error error;
    *look = scntex_look_create(scntex_lua_building_graph(L), &error);
    require_done(L, *look != NULL, &error);
    read_channels(L, index, *look);
    read_outputs(L, index, *look);
    read_bumps(L, index, *look);
    read_options(L, index, *look);
    return look;
}

// check_material(material): raises what the core has against it.
static int check_material(lua_State *L) {
    scntex_lua_check_look(L, 1);
    lua_toclose(L, -1);
    return 0;
}

static void set_text(lua_State *L, const char *key, const char *text) {
    lua_pushstring(L, text);
    lua_setfield(L, -2, key);
}

static void push_channel(lua_State *L, const scntex_channel_info *channel) {
    static const char *const kinds[] = {
        [SCNTEX_CHANNEL_FRACTION] = "fraction", [SCNTEX_CHANNEL_COLOR] = "color",
        [SCNTEX_CHANNEL_LIGHT] = "light",       [SCNTEX_CHANNEL_DIRECTION] = "direction",
        [SCNTEX_CHANNEL_ANGLE] = "angle",       [SCNTEX_CHANNEL_INDEX] = "index"};
    static const char *const blends[] = {[SCNTEX_BLEND_MIX] = "mix",
                                         [SCNTEX_BLEND_HEIGHT] = "height",
                                         [SCNTEX_BLEND_DIRECTION] = "direction",
                                         [SCNTEX_BLEND_ANGLE] = "angle",
                                         [SCNTEX_BLEND_TOP] = "top"};
    lua_newtable(L);
    set_text(L, "name", channel->name);
    set_text(L, "help", channel->help);
    set_text(L, "kind", kinds[channel->kind]);
    set_text(L, "blend", blends[channel->blend]);
    set_text(L, "strength", channel->strength);
    lua_createtable(L, channel->width, 0);
    for (int k = 0; k < channel->width; k++) {
        char text[SCNTEX_NUMBER_SIZE]; // 0.8f is to be the 0.8 that a script would write
        lua_pushnumber(L, scntex_strtod(scntex_format_float(channel->fallback[k], text), NULL));
        lua_rawseti(L, -2, k + 1);
    }
    lua_setfield(L, -2, "fallback");
}

// channels(): the table of channels, as a list.
static int channels(lua_State *L) {
    lua_newtable(L);
    for (size_t i = 0; scntex_channel_describe(i); i++) {
        push_channel(L, scntex_channel_describe(i));
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

void scntex_lua_open_materials(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"channels", channels}, {"check_material", check_material}, {NULL, NULL}};
    luaL_setfuncs(L, FUNCTIONS, 0);
}
