#include "field.h"

#include "native.h"
#include "place.h"

#include <math.h>
#include <string.h>

// Their addresses are keys in the registry.
static const char FIELD_METATABLE, OP_NUMBERS;

const scntex_lua_field *scntex_lua_test_field(lua_State *L, int index) {
    if (lua_type(L, index) != LUA_TUSERDATA || !lua_getmetatable(L, index))
        return NULL;
    lua_rawgetp(L, LUA_REGISTRYINDEX, &FIELD_METATABLE);
    bool is_field = lua_rawequal(L, -1, -2);
    lua_pop(L, 2);
    return is_field ? lua_touserdata(L, index) : NULL;
}

static void raise_graph_error(lua_State *L) {
    scntex_error error;
    if (scntex_graph_take_error(scntex_lua_context_of(L)->graph, &error))
        scntex_lua_raise(L, "%s", error.message);
    scntex_lua_raise(L, "the field could not be made");
}

scntex_lua_field scntex_lua_check_field(lua_State *L, int index) {
    const scntex_lua_field *field = scntex_lua_test_field(L, index);
    if (field)
        return *field;
    if (lua_type(L, index) != LUA_TNUMBER)
        scntex_lua_raise(L, "expected a field or a number; got %s", luaL_typename(L, index));
    double value = lua_tonumber(L, index);
    // Only a constant that is not finite is ever blamed for anything, so only it needs a place.
    scntex_graph *graph = isfinite(value) ? scntex_lua_context_of(L)->graph : scntex_lua_building_graph(L);
    scntex_node node = scntex_graph_constant(graph, value);
    if (!node)
        raise_graph_error(L);
    return (scntex_lua_field){1, {node, node, node}};
}

size_t scntex_lua_check_nodes(lua_State *L, int index, scntex_node *nodes, size_t most) {
    luaL_checktype(L, index, LUA_TTABLE);
    size_t count = 0;
    for (lua_Integer i = 1; lua_rawgeti(L, index, i) != LUA_TNIL; i++) {
        scntex_lua_field field = scntex_lua_check_field(L, -1);
        if (count + (size_t)field.size > most)
            scntex_lua_raise(L, "expected at most %d scalars", (int)most);
        memcpy(nodes + count, field.nodes, (size_t)field.size * sizeof *nodes);
        count += (size_t)field.size;
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    return count;
}

scntex_graph *scntex_lua_building_graph(lua_State *L) {
    scntex_graph *graph = scntex_lua_context_of(L)->graph;
    lua_Debug frame;
    if (scntex_lua_find_user(L, &frame))
        scntex_graph_set_location(graph, scntex_lua_file_of(&frame), frame.currentline);
    return graph;
}

int scntex_lua_push_field(lua_State *L, int size, const scntex_node *nodes) {
    scntex_lua_field field = {.size = size};
    for (int i = 0; i < 3; i++) {
        field.nodes[i] = nodes[i < size ? i : 0];
        if (!field.nodes[i])
            raise_graph_error(L);
    }
    scntex_lua_make_room(L, 0);
    *(scntex_lua_field *)lua_newuserdatauv(L, sizeof field, 0) = field;
    lua_rawgetp(L, LUA_REGISTRYINDEX, &FIELD_METATABLE);
    lua_setmetatable(L, -2);
    return 1;
}

scntex_op scntex_lua_check_op(lua_State *L, int index) {
    const char *name = luaL_checkstring(L, index);
    lua_rawgetp(L, LUA_REGISTRYINDEX, &OP_NUMBERS);
    if (lua_getfield(L, -1, name) != LUA_TNUMBER)
        scntex_lua_raise(L, "there is no primitive '%s'", name);
    scntex_op op = (scntex_op)lua_tointeger(L, -1);
    lua_pop(L, 2);
    return op;
}

bool scntex_lua_any_depends_on(lua_State *L, const scntex_node *nodes, size_t count, scntex_op input) {
    const scntex_graph *graph = scntex_lua_context_of(L)->graph;
    for (size_t i = 0; i < count; i++) {
        if (nodes[i] && scntex_graph_depends_on(graph, nodes[i], input))
            return true;
    }
    return false;
}

static int size_of(lua_State *L) {
    const scntex_lua_field *field = scntex_lua_test_field(L, 1);
    if (field)
        lua_pushinteger(L, field->size);
    else
        lua_pushnil(L);
    return 1;
}

// From a number, or as a copy with an identity of its own.
static int new_field(lua_State *L) {
    scntex_lua_field field = scntex_lua_check_field(L, 1);
    return scntex_lua_push_field(L, field.size, field.nodes);
}

static int vector(lua_State *L) {
    scntex_node nodes[3];
    for (int i = 0; i < 3; i++) {
        scntex_lua_field part = scntex_lua_check_field(L, i + 1);
        if (part.size != 1)
            scntex_lua_raise(L, "the parts of a vector must be scalars");
        nodes[i] = part.nodes[0];
    }
    return scntex_lua_push_field(L, 3, nodes);
}

static int parts(lua_State *L) {
    scntex_lua_field field = scntex_lua_check_field(L, 1);
    for (int i = 0; i < 3; i++)
        scntex_lua_push_field(L, 1, &field.nodes[i]);
    return 3;
}

static int constant_value(lua_State *L) {
    scntex_lua_field field = scntex_lua_check_field(L, 1);
    for (int i = 0; i < field.size; i++) {
        double value;
        if (!scntex_graph_is_constant(scntex_lua_context_of(L)->graph, field.nodes[i], &value)) {
            lua_pushnil(L);
            return 1;
        }
        lua_pushnumber(L, value);
    }
    return field.size;
}

// apply(op, ...): part by part.
static int apply(lua_State *L) {
    scntex_node_desc desc = {.op = scntex_lua_check_op(L, 1)};
    int count = scntex_op_describe(desc.op)->input_count, size = 1;
    scntex_lua_field operands[SCNTEX_MAX_INPUTS];
    for (int k = 0; k < count; k++) {
        operands[k] = scntex_lua_check_field(L, k + 2);
        size = operands[k].size > size ? operands[k].size : size;
    }
    scntex_graph *graph = scntex_lua_building_graph(L);
    scntex_node nodes[3] = {0};
    for (int i = 0; i < size; i++) {
        for (int k = 0; k < count; k++)
            desc.inputs[k] = operands[k].nodes[i];
        nodes[i] = scntex_graph_add(graph, &desc);
    }
    return scntex_lua_push_field(L, size, nodes);
}

// Its upvalues are a primitive's name, and the function that makes a field of anything else.
static int operate(lua_State *L) {
    lua_settop(L, 2);
    for (int index = 1; index <= 2; index++) {
        if (lua_type(L, index) == LUA_TNUMBER || scntex_lua_test_field(L, index))
            continue;
        lua_pushvalue(L, lua_upvalueindex(2));
        lua_pushvalue(L, index);
        lua_call(L, 1, 1);
        lua_replace(L, index);
    }
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_insert(L, 1);
    return apply(L);
}

// operator(op, convert): a metamethod. It is not in Lua because large scripts spend much of their time in it.
static int make_operator(lua_State *L) {
    lua_settop(L, 2);
    lua_pushcclosure(L, operate, 2);
    return 1;
}

// Two fields are equal when they are the same expression.
static int equal(lua_State *L) {
    const scntex_lua_field *a = scntex_lua_test_field(L, 1), *b = scntex_lua_test_field(L, 2);
    lua_pushboolean(L, a && b && a->size == b->size && memcmp(a->nodes, b->nodes, sizeof a->nodes) == 0);
    return 1;
}

// The Lua half adds the other events.
static void push_metatable(lua_State *L) {
    lua_createtable(L, 0, 32);
    // Lua's own functions say "number expected, got NAME", which is the one place to put a hint.
    lua_pushliteral(L, "field: use tex.sin and so on, not math.sin; or field:sample for a number");
    lua_setfield(L, -2, "__name");
    lua_pushliteral(L, "scntex.Field");
    lua_setfield(L, -2, "__metatable");
    lua_pushcfunction(L, equal);
    lua_setfield(L, -2, "__eq");
}

void scntex_lua_open_fields(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"size", size_of},
        {"new_field", new_field},
        {"vector", vector},
        {"parts", parts},
        {"constant_value", constant_value},
        {"apply", apply},
        {"operator", make_operator},
        {NULL, NULL},
    };
    luaL_setfuncs(L, FUNCTIONS, 0);

    push_metatable(L);
    lua_pushvalue(L, -1);
    lua_rawsetp(L, LUA_REGISTRYINDEX, &FIELD_METATABLE);
    lua_setfield(L, -2, "field_metatable");

    lua_createtable(L, 0, SCNTEX_OP_COUNT);
    for (int op = 0; op < SCNTEX_OP_COUNT; op++) {
        lua_pushinteger(L, op);
        lua_setfield(L, -2, scntex_op_describe((scntex_op)op)->name);
    }
    lua_rawsetp(L, LUA_REGISTRYINDEX, &OP_NUMBERS);
}
