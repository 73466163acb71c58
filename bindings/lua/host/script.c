#include "settings.h"

#include "lua/module/library.h"
#include "lua/module/material.h"

#include <stdlib.h>

static int build_material(lua_State *L) {
    scntex_look **result = lua_touserdata(L, 1);
    scntex_lua_push_module(L, "scntex");
    scntex_run_begin_params(L);
    scntex_run_call_script(L);
    scntex_lua_call_module(L, "scntex.material", "flatten_result", 1, 1);
    scntex_lua_call_module(L, "scntex.base.params", "end_script", 0, 0);

    scntex_look **look = scntex_lua_check_look(L, -1);
    *result = *look;
    *look = NULL;
    return 0;
}

bool scntex_script_run(const scntex_script_options *options, scntex_script *script, scntex_error *error) {
    scntex_look *look = NULL;
    scntex_graph *graph;
    if (scntex_run_execute(options, build_material, &look, script, &graph, error)) {
        script->look = look;
        script->graph = graph;
        return true;
    }
    scntex_look_destroy(look);
    scntex_graph_destroy(graph);
    return false;
}

void scntex_script_free(scntex_script *script) {
    scntex_look_destroy(script->look);
    scntex_graph_destroy(script->graph);
    for (size_t i = 0; i < script->param_count; i++)
        scntex_param_free(&script->params[i]);
    free(script->params);
    scntex_strings_free(&script->files);
    scntex_strings_free(&script->written);
    scntex_strings_free(&script->warnings);
    *script = (scntex_script){0};
}
