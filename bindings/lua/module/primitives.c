// Adding any primitive to the graph, from its declaration alone.
#include "field.h"
#include "native.h"
#include "place.h"
#include "texture.h"

#include <float.h>
#include <math.h>

enum { MOST_OPTIONS = 16, LONGEST_BODY = 2 + SCNTEX_MAX_SPLAT_CHANNELS };

// Reads the value on top of the stack. A choice's text must outlive the option.
static scntex_option to_option(lua_State *L, const scntex_option_info *info) {
    scntex_option option = {.name = info->name};
    switch (lua_type(L, -1)) {
    case LUA_TNUMBER: option.values[0] = lua_tonumber(L, -1); break;
    case LUA_TBOOLEAN: option.values[0] = lua_toboolean(L, -1); break;
    case LUA_TSTRING: option.choice = lua_tostring(L, -1); break;
    case LUA_TTABLE:
        scntex_lua_check_triple(L, -1, option.values);
        option.per_axis = option.values[0] != option.values[1] || option.values[0] != option.values[2];
        break;
    default: scntex_lua_raise(L, "'%s' must be a plain value here, not a field", info->name);
    }
    return option;
}

// add(op, inputs, options, body, texture)
static int add(lua_State *L) {
    scntex_option options[MOST_OPTIONS];
    scntex_node body[LONGEST_BODY];
    scntex_node_desc desc = {.op = scntex_lua_check_op(L, 1), .options = options, .body = body};
    scntex_lua_check_nodes(L, 2, desc.inputs, SCNTEX_MAX_INPUTS);
    for (const scntex_option_info *const *info = scntex_op_describe(desc.op)->options; *info; info++) {
        if (scntex_lua_push_member(L, 3, (*info)->name) != LUA_TNIL && desc.option_count < MOST_OPTIONS)
            options[desc.option_count++] = to_option(L, *info);
        lua_pop(L, 1);
    }
    desc.body_count = scntex_lua_check_nodes(L, 4, body, LONGEST_BODY);
    if (!lua_isnoneornil(L, 5))
        desc.texture = scntex_lua_lend_texture(L, 5);
    scntex_node node = scntex_graph_add(scntex_lua_building_graph(L), &desc);
    return scntex_lua_push_field(L, 1, &node);
}

// output(node, index)
static int output(lua_State *L) {
    scntex_node owner = scntex_lua_check_field(L, 1).nodes[0];
    lua_Integer index = luaL_checkinteger(L, 2);
    luaL_argcheck(L, index >= 0 && index < SCNTEX_MAX_OUTPUTS, 2, "no such output");
    scntex_node node = scntex_graph_output(scntex_lua_building_graph(L), owner, (int)index);
    return scntex_lua_push_field(L, 1, &node);
}

// substitute(field, { input = value, ... })
static int substitute(lua_State *L) {
    scntex_lua_field field = scntex_lua_check_field(L, 1);
    scntex_op inputs[SCNTEX_OP_COUNT];
    scntex_node values[SCNTEX_OP_COUNT];
    size_t count = 0;
    // In the primitives' order rather than the table's, so that nodes are numbered alike in every run.
    for (int op = 0; op < SCNTEX_OP_COUNT; op++) {
        if (scntex_lua_push_member(L, 2, scntex_op_describe((scntex_op)op)->name) != LUA_TNIL) {
            inputs[count] = (scntex_op)op;
            values[count++] = scntex_lua_check_field(L, -1).nodes[0];
        }
        lua_pop(L, 1);
    }
    scntex_graph *graph = scntex_lua_building_graph(L);
    for (int i = 0; i < field.size; i++)
        field.nodes[i] = scntex_graph_substitute(graph, field.nodes[i], inputs, values, count);
    return scntex_lua_push_field(L, field.size, field.nodes);
}

// depends_on(field, op)
static int depends_on(lua_State *L) {
    scntex_lua_field field = scntex_lua_check_field(L, 1);
    scntex_op op = scntex_lua_check_op(L, 2);
    lua_pushboolean(L, scntex_lua_any_depends_on(L, field.nodes, (size_t)field.size, op));
    return 1;
}

static void set_number(lua_State *L, const char *key, double value) {
    lua_Integer whole;
    if (value == floor(value) && lua_numbertointeger(value, &whole))
        lua_pushinteger(L, whole);
    else
        lua_pushnumber(L, value);
    lua_setfield(L, -2, key);
}

// Pushes a declared option as a scntex.Slot.
static void push_slot(lua_State *L, const scntex_option_info *info) {
    static const char *const TYPES[] = {[SCNTEX_OPTION_NUMBER] = "number",
                                        [SCNTEX_OPTION_INTEGER] = "integer",
                                        [SCNTEX_OPTION_VECTOR] = "triple",
                                        [SCNTEX_OPTION_CHOICE] = "choice",
                                        [SCNTEX_OPTION_TEXT] = "string"};
    const char *const words[] = {info->name, TYPES[info->type], info->help};
    lua_createtable(L, 3, 3);
    for (int i = 0; i < 3; i++) {
        lua_pushstring(L, words[i]);
        lua_rawseti(L, -2, i + 1);
    }
    if (info->type == SCNTEX_OPTION_TEXT)
        return;
    if (info->type != SCNTEX_OPTION_CHOICE) {
        set_number(L, "default", info->fallback);
        if (info->min > -FLT_MAX)
            set_number(L, "min", info->min);
        if (info->max < FLT_MAX)
            set_number(L, "max", info->max);
        return;
    }
    lua_pushstring(L, info->choices[(int)info->fallback]);
    lua_setfield(L, -2, "default");
    lua_newtable(L);
    for (int i = 0; info->choices[i]; i++) {
        lua_pushstring(L, info->choices[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, "choices");
}

static int options_of(lua_State *L) {
    const scntex_option_info *const *options = scntex_op_describe(scntex_lua_check_op(L, 1))->options;
    lua_newtable(L);
    for (int i = 0; options[i]; i++) {
        push_slot(L, options[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

void scntex_lua_open_primitives(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"add", add},
        {"output", output},
        {"substitute", substitute},
        {"depends_on", depends_on},
        {"options_of", options_of},
        {NULL, NULL},
    };
    luaL_setfuncs(L, FUNCTIONS, 0);
}
