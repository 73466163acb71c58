#include "settings.h"

#include "lua/module/library.h"
#include "lua/module/material.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static int build_material(lua_State *L) {
    scntex_material *result = lua_touserdata(L, 1);
    scntex_lua_push_module(L, "scntex");
    scntex_run_begin_params(L);
    scntex_run_call_script(L);
    scntex_lua_call_module(L, "scntex.material", "flatten_result", 1, 1);
    scntex_lua_call_module(L, "scntex.base.params", "end_script", 0, 0);

    scntex_material material = scntex_lua_check_material(L, -1);
    scntex_bump *bumps = scntex_run_check_memory(L, scntex_alloc(material.bump_count, sizeof *bumps, NULL));
    material.bumps = memcpy(bumps, material.bumps, material.bump_count * sizeof *bumps);
    *result = material;
    return 0;
}

bool scntex_script_run(const scntex_script_options *options, scntex_script *script, scntex_error *error) {
    scntex_material material = {0};
    scntex_graph *graph;
    if (scntex_run_execute(options, build_material, &material, script, &graph, error)) {
        script->material = material;
        return true;
    }
    free((void *)material.bumps);
    scntex_graph_destroy(graph);
    return false;
}

void scntex_script_free(scntex_script *script) {
    scntex_graph_destroy((scntex_graph *)script->material.graph);
    free((void *)script->material.bumps);
    for (size_t i = 0; i < script->param_count; i++)
        scntex_param_free(&script->params[i]);
    free(script->params);
    scntex_strings_free(&script->files);
    scntex_strings_free(&script->written);
    scntex_strings_free(&script->warnings);
    *script = (scntex_script){0};
}
