// Analyses of photographs are kept between runs, and count against a script's caps.
#include "fixture.h"

#include "lua/module/analyses.h"

#include <string.h>

#define SAMPLE(seed, options)                                                    \
    "local picture = tex.bake(tex.noise { scale = 12, seed = " #seed " }, 64)\n" \
    "return tex.by_example(picture, " options "):sample { 0.3, 0.6, 0 }"

static void analyses_once(void) {
    scntex_analyses kept = {0};
    const scntex_script_options options = {.analyses = &kept};
    double unkept = number_from(run(SAMPLE(1, "{}")));
    CHECK(number_from(run_with(SAMPLE(1, "{}"), options)) == unkept);
    size_t first = kept.results.runs;
    CHECK(first > 0);

    CHECK(number_from(run_with(SAMPLE(1, "{}"), options)) == unkept);
    CHECK(number_from(run_with(SAMPLE(1, "{ seed = 5 }"), options)) != unkept);
    CHECK(kept.results.runs == first);

    double other = number_from(run(SAMPLE(2, "{}")));
    CHECK(number_from(run_with(SAMPLE(2, "{}"), options)) == other);
    CHECK(kept.results.runs == 2 * first);
    scntex_pass_cache_release(&kept.results);
}

static void asks_for_memory_first(void) {
    const char *body = "return tex.by_example(tex.bake(tex.noise {}, 1024))";
    CHECK(strstr(failure_of(run_with(body, (scntex_script_options){.max_bytes = 16 << 20})), "--max-memory"));
}

int main(void) {
    enter_scratch_folder();
    analyses_once();
    asks_for_memory_first();
    return check_summary();
}
