// Parameter files, for a script with a parameter of each type. What was read can be saved and read again.
#include "fuzz.h"

#include "lua/host/settings.h"

#include <math.h>

static const char source[] = "local tex = require 'scntex'\n"
                             "tex.param('number', 3, { min = 1, max = 12, step = 1 })\n"
                             "tex.param('free', 0.5)\n"
                             "tex.param('boolean', true)\n"
                             "tex.param('color', '#2b3a42')\n"
                             "tex.param('vector', { 1, 2, 3 })\n"
                             "tex.param('choice', 'oak', { choices = { 'oak', 'ash' } })\n"
                             "tex.param('string', 'text')\n"
                             "return tex.position.x\n";

static int parse(lua_State *L) {
    lua_newtable(L);
    scntex_run_append_params_file(L, "a.params");
    return 0;
}

void fuzz(scntex_bytes *input) {
    put_file("a.params", input->data, input->size);
    scntex_script script = {0}, again = {0};
    scntex_error error = {0};
    // Parsing alone is many times quicker than loading the library for a script.
    bool parsed = scntex_run_briefly(&(scntex_script_options){.max_seconds = INFINITY}, parse, NULL, &error);
    if (parsed)
        put_file("a.lua", source, sizeof source - 1);
    if (parsed && run_script("a.lua", "a.params", &script, &error)) {
        EXPECT(scntex_params_save("b.params", script.params, script.param_count, &error));
        EXPECT(run_script("a.lua", "b.params", &again, &error) ? again.warnings.count == 0
                                                               : error.status == SCNTEX_ERROR_CANCELLED);
        remove("b.params");
    } else {
        EXPECT(strstr(error.message, "a.params") || error.status == SCNTEX_ERROR_CANCELLED);
    }
    scntex_script_free(&script);
    scntex_script_free(&again);
}
