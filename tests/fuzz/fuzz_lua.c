// The Lua API, in a confined script, and then a tiny bake of what the script returns.
#include "fuzz.h"

#include <scntex/bake.h>

void fuzz(scntex_bytes *input) {
    put_file("a.lua", input->data, input->size);
    scntex_script script;
    scntex_error error = {0};
    scntex_texture *maps[SCNTEX_MAX_MAPS] = {0};
    scntex_bake_options options = {.width = 6, .height = 4, .threads = 1};
    bool baked =
        run_script("a.lua", NULL, &script, &error) && scntex_bake(&script.material, &options, maps, &error);
    EXPECT(baked || *error.message);
    for (int i = 0; baked && i < SCNTEX_MAX_MAPS; i++)
        scntex_texture_release(maps[i]);
    scntex_script_free(&script);
}
