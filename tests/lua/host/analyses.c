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

#define BAKED(field, options) \
    "return tex.image(tex.bake(" field ", { size = 8, " options " })):sample { 0.3, 0.6, 0 }"
#define BUMPED(depth, roughness)                                                                     \
    "local bump = tex.bump(tex.noise {}, { depth = " depth " })\n"                                   \
    "local maps = tex.bake(tex.material { bump = bump, roughness = " roughness " }, { size = 8 })\n" \
    "return (tex.image(maps.normal).x + tex.image(maps.roughness)):sample { 0.3, 0.6, 0 }"
#define SOLID(shape, options) \
    "return tex.noise { kernel = tex.kernel.mesh('" shape "', { " options " }) }:sample { 0.3, 0.6, 0 }"

// Each script differs from one before it in one way.
static void bakes_and_meshes_are_worked_out_once(void) {
    static const char *const scripts[] = {
        BAKED("tex.noise {} + tex.time", ""),
        BAKED("tex.noise {} + tex.time", "seed = 2"),
        BAKED("tex.noise {} + tex.time", "time = 1"),
        BAKED("tex.noise {} + tex.time", "samples = 4"),
        BAKED("tex.noise { scale = 3 }", ""),
        BAKED("tex.noise { scale = 3 }", "tile = true"),
        BUMPED("0.01", "0.5"),
        BUMPED("0.02", "0.5"),
        BUMPED("0.02", "0.7"),
        SOLID("torus", "resolution = 8"),
        SOLID("torus", "resolution = 10"),
        SOLID("cube", "resolution = 10"),
    };
    scntex_analyses kept = {0};
    for (size_t k = 0; k < sizeof scripts / sizeof *scripts; k++) {
        const double unkept = number_from(run(scripts[k]));
        for (int round = 0; round < 2; round++) {
            const size_t before = kept.results.runs;
            CHECK(number_from(run_with(scripts[k], (scntex_script_options){.analyses = &kept})) == unkept);
            CHECK((kept.results.runs > before) == (round == 0));
        }
    }
    scntex_pass_cache_release(&kept.results);
}

static void asks_for_memory_first(void) {
    const char *body = "return tex.by_example(tex.bake(tex.noise {}, 1024))";
    CHECK(strstr(failure_of(run_with(body, (scntex_script_options){.max_bytes = 16 << 20})), "--max-memory"));
}

int main(void) {
    enter_scratch_folder();
    analyses_once();
    bakes_and_meshes_are_worked_out_once();
    asks_for_memory_first();
    return check_summary();
}
