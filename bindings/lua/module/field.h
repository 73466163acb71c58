// Fields as Lua values.
#ifndef SCNTEX_LUA_FIELD_H
#define SCNTEX_LUA_FIELD_H

#include "context.h"

typedef struct scntex_lua_field {
    int size;             // 1 or 3
    scntex_node nodes[3]; // a scalar's node is there three times
} scntex_lua_field;

// NULL when the value is no field.
const scntex_lua_field *scntex_lua_test_field(lua_State *L, int index);
// A field, or a number as one.
scntex_lua_field scntex_lua_check_field(lua_State *L, int index);
// Gathers the nodes of a list of fields and numbers, and returns how many there are.
size_t scntex_lua_check_nodes(lua_State *L, int index, scntex_node *nodes, size_t most);

// The graph, told that what it gains next comes from the user's current line.
scntex_graph *scntex_lua_building_graph(lua_State *L);
// Pushes one or three nodes as a field, or raises the graph's error if it failed to make them. Returns 1.
int scntex_lua_push_field(lua_State *L, int size, const scntex_node *nodes);

scntex_op scntex_lua_check_op(lua_State *L, int index);
// SCNTEX_NO_NODE depends on nothing.
bool scntex_lua_any_depends_on(lua_State *L, const scntex_node *nodes, size_t count, scntex_op input);

#endif
