#include "material.h"

#include "field.h"
#include "native.h"
#include "place.h"

#include <string.h>

enum { MOST_BUMPS = 1000 };

// Copies up to `most` nodes, if the member is set.
static void read_channel(lua_State *L, int table, const char *key, scntex_node *nodes, int most) {
    if (scntex_lua_push_member(L, table, key) != LUA_TNIL) {
        scntex_lua_field field = scntex_lua_check_field(L, -1);
        memcpy(nodes, field.nodes, (size_t)(field.size < most ? field.size : most) * sizeof *nodes);
    }
    lua_pop(L, 1);
}

static void push_bumps(lua_State *L, int table, scntex_material *material) {
    scntex_lua_push_member(L, table, "bump");
    int list = lua_gettop(L);
    size_t count = lua_istable(L, list) ? lua_rawlen(L, list) : 0;
    if (count > MOST_BUMPS)
        scntex_lua_raise(L, "a material may have at most %d bump passes", MOST_BUMPS);
    scntex_bump *bumps = lua_newuserdatauv(L, count * sizeof *bumps, 0);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, list, (lua_Integer)i + 1);
        bumps[i] = (scntex_bump){0};
        read_channel(L, -1, "relief", &bumps[i].field, 1);
        read_channel(L, -1, "weight", &bumps[i].weight, 1);
        lua_pop(L, 1);
        double weight;
        if (bumps[i].weight && scntex_graph_is_constant(material->graph, bumps[i].weight, &weight) &&
            weight == 1)
            bumps[i].weight = SCNTEX_NO_NODE;
    }
    lua_remove(L, list);
    material->bumps = bumps;
    material->bump_count = count;
}

scntex_material scntex_lua_check_material(lua_State *L, int index) {
    index = lua_absindex(L, index);
    scntex_material material = {
        .graph = scntex_lua_context_of(L)->graph,
        .depth = scntex_lua_number_member(L, index, "depth", 0),
        .tile = scntex_lua_boolean_member(L, index, "tile"),
    };
    read_channel(L, index, "field", material.field, 3);
    read_channel(L, index, "color", material.color, 3);
    read_channel(L, index, "roughness", &material.roughness, 1);
    read_channel(L, index, "metallic", &material.metallic, 1);
    read_channel(L, index, "ao", &material.ao, 1);
    read_channel(L, index, "emission", material.emission, 3);
    read_channel(L, index, "opacity", &material.opacity, 1);
    read_channel(L, index, "height", &material.height, 1);
    push_bumps(L, index, &material);
    return material;
}
