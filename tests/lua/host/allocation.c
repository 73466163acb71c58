// Running out of memory at each point of a run. The sanitizer build finds what then leaks.
#include "failing_alloc.h"
#include "fixture.h"

#include "lua/data.h"

#include <string.h>

static const char SCRIPT[] = PRELUDE
    "local cut = tex.param('cut', 'a', { choices = { 'a', 'b' } }) .. tex.param('label', 'x')\n"
    "local grain = tex.noise { scale = 2 }:translate(require 'module', 0) * tex.param('gain', 1)\n"
    "local image = tex.bake(tex.material { color = grain, bump = tex.bump(grain) }, { size = 2 }).color\n"
    "image:save 'image.exr'\n"
    "return tex.material { ao = grain:sample(0, 0, 0) * 0 + #cut:gsub('%a', '%0%0') / 4,\n"
    "                      bump = tex.bump(tex.image '../out/image.exr'.x) }";

static const scntex_setting SETTING = {"cut", "b", false};
static const scntex_script_options OPTIONS = {
    .path = "art/a.lua",
    .params_path = "a.params",
    .settings = &SETTING,
    .setting_count = 1,
    .output_folder = "out",
    .threads = 1,
};

// Lua answers a failure by collecting its garbage and asking again, so many runs still succeed.
static bool survives(long successes, long *errors) {
    scntex_script script;
    scntex_error error;
    failing_alloc_arm(successes);
    bool succeeded = scntex_script_run(&OPTIONS, &script, &error);
    bool failed_one = failing_alloc_disarm();
    scntex_node fields[3];
    double ao = 0;
    if (succeeded)
        CHECK(scntex_look_get(script.look, "ao", fields) &&
              scntex_graph_is_constant(script.graph, fields[0], &ao) && ao == 1 && script.param_count == 3 &&
              script.warnings.count > 0);
    else
        CHECK_CONTAINS(error.message, "memory");
    *errors += !succeeded;
    scntex_script_free(&script);
    return failed_one;
}

// The count of allocations before the script's first line varies little, and all are Lua loading the library.
static long count_start_up(void) {
    put_text("empty.lua", "return 1");
    long count = 0;
    for (long step = 1 << 16; step > 0; step /= 2) {
        scntex_script script;
        failing_alloc_arm(count + step);
        scntex_script_run(&(scntex_script_options){.path = "empty.lua"}, &script, NULL);
        count += failing_alloc_disarm() ? step : 0;
        scntex_script_free(&script);
    }
    return count;
}

static void fails_each_allocation_of_a_run(void) {
    enum { EDGE = 300, STRIDE = 101 };
    long start_up = count_start_up(), errors = 0;
    for (long i = 0; survives(i, &errors);)
        i += i > EDGE && i < start_up - EDGE ? STRIDE : 1;
    CHECK(errors > 50);
}

// Unlike the system's failure, the cap's lasts, so Lua's own allocations fail for good.
static void meets_the_cap_at_each_size(void) {
    scntex_script_options options = OPTIONS;
    const outcome *result;
    long errors = 0;
    for (options.max_bytes = 1; !(result = run_file(options))->succeeded; options.max_bytes += 2999, errors++)
        REQUIRE(CHECK_CONTAINS(result->error.message, "--max-memory") && options.max_bytes < 16 << 20);
    CHECK(errors > 50);
}

static void fails_each_allocation_of_data(void) {
    put_text("table.lua", "return { 'a', b = { c = 'd' } }");
    bool failed_one = true;
    for (long i = 0; failed_one; i++) {
        scntex_data data;
        scntex_error error;
        failing_alloc_arm(i);
        bool loaded = scntex_data_load_file(&(scntex_script_options){.path = "table.lua"}, &data, &error);
        failed_one = failing_alloc_disarm();
        CHECK(loaded ? data.member_count == 2 : strstr(error.message, "memory") != NULL);
        scntex_data_free(&data);
    }
}

int main(void) {
    enter_scratch_folder();
    put_text("art/a.lua", SCRIPT);
    put_text("art/module.lua", "return 0.5");
    put_text("a.params", "scntex-params 1\nlabel = y\nold = 1\n");
    fails_each_allocation_of_a_run();
    meets_the_cap_at_each_size();
    fails_each_allocation_of_data();
    return check_summary();
}
