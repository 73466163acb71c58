// The scheduler runs a pass once for a field, a surface and a size, whichever graph asks.
#include "check.h"
#include "fields.h"
#include "pass/schedule.h"

#include <stdlib.h>

enum { SIDE = 32 };

// A material of one blur, as a fresh run of a script would build it.
typedef struct material {
    double radius, gain; // inside the blur, and outside it
    float texel;
    bool is_animated;
    double time;
    int side;
} material;

static float *bake(material asked, scntex_pass_cache *cache) {
    scntex_graph *graph = new_graph();
    position at = plain_position(graph);
    scaled_field(graph, at.axes[0], asked.gain, 0); // so that the nodes are numbered differently
    uint64_t state = 1;
    scntex_texture *image = random_texture(&state, 8, 8, 1, 1);
    image->texels[9] = asked.texel;
    scntex_node field =
        scntex_graph_add(graph, &(scntex_node_desc){.op = SCNTEX_OP_TEXTURE,
                                                    .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                                    .texture = image});
    scntex_texture_release(image);
    if (asked.is_animated)
        field = scntex_graph_binary(graph, SCNTEX_OP_ADD, field, scntex_graph_input(graph, SCNTEX_OP_TIME));
    field = scntex_graph_add(
        graph, &(scntex_node_desc){.op = SCNTEX_OP_FILTER,
                                   .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                   .options = &(scntex_option)NUMBER_OPTION("radius", asked.radius),
                                   .option_count = 1,
                                   .body = &field,
                                   .body_count = 1});
    field = scaled_field(graph, field, asked.gain, 0);
    scntex_grid grid = scntex_flat_grid(asked.side, asked.side);
    scntex_schedule schedule = {.options = {.flat = &grid, .time = asked.time}, .cache = cache};
    scntex_program *program = scntex_schedule_fields(graph, &field, 1, &schedule, NULL);
    REQUIRE(program);
    float *values = eval_on_grid(program, SCNTEX_SIMD_BEST, &grid);
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
    return values;
}

// Whether it ran the pass. Either way it must give what it would with no cache.
static bool runs_pass(material asked, scntex_pass_cache *cache) {
    size_t before = cache->runs;
    float *cached = bake(asked, cache), *fresh = bake(asked, NULL);
    size_t differing = 0;
    for (int i = 0; i < asked.side * asked.side; i++)
        differing += cached[i] != fresh[i];
    CHECK(differing == 0);
    free(cached);
    free(fresh);
    return cache->runs > before;
}

// How often a pass is run when it is read at its own place, a little way off, and through a blur.
static size_t runs_for_three_readers(scntex_op op, size_t body_count, double period) {
    scntex_graph *graph = new_graph();
    position at = plain_position(graph), beside = at;
    beside.axes[0] = scaled_field(graph, at.axes[0], 1, 0.001);
    scntex_node noise = generator_field(graph, SCNTEX_OP_PERLIN, at, NULL, 0), body[] = {noise, noise};
    scntex_node_desc desc = {.op = op,
                             .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                             .options = &(scntex_option)NUMBER_OPTION("detail", SIDE),
                             .option_count = op == SCNTEX_OP_EROSION,
                             .body = body,
                             .body_count = body_count};
    scntex_node fields[3] = {scntex_graph_add(graph, &desc)};
    fields[1] = scntex_graph_at(graph, fields[0], beside.axes);
    desc = (scntex_node_desc){.op = SCNTEX_OP_FILTER,
                              .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                              .options = &(scntex_option)NUMBER_OPTION("radius", 0.3),
                              .option_count = 1,
                              .body = fields,
                              .body_count = 1};
    fields[2] = scntex_graph_add(graph, &desc);
    scntex_grid grid = scntex_flat_grid(SIDE, SIDE);
    scntex_pass_cache cache = {0};
    scntex_schedule schedule = {.options = {.flat = &grid, .period = {period, period}}, .cache = &cache};
    scntex_program *program = scntex_schedule_fields(graph, fields, 3, &schedule, NULL);
    REQUIRE(program);
    size_t runs = cache.runs - 1; // less the blur
    scntex_program_destroy(program);
    scntex_pass_cache_release(&cache);
    scntex_graph_destroy(graph);
    return runs;
}

int main(void) {
    for (int period = 0; period < 2; period++) {
        CHECK(runs_for_three_readers(SCNTEX_OP_DISTANCE_FIELD, 1, period) == 1);
        CHECK(runs_for_three_readers(SCNTEX_OP_REGIONS, 1, period) == 1);
        CHECK(runs_for_three_readers(SCNTEX_OP_EROSION, 2, period) == 1);
    }
    scntex_pass_cache cache = {0};
    CHECK(runs_pass((material){.radius = 0.1, .gain = 1, .side = SIDE}, &cache));
    CHECK(!runs_pass((material){.radius = 0.1, .gain = 3, .side = SIDE}, &cache));
    CHECK(!runs_pass((material){.radius = 0.1, .gain = 1, .side = SIDE, .time = 2}, &cache));
    CHECK(runs_pass((material){.radius = 0.2, .gain = 1, .side = SIDE}, &cache));
    CHECK(runs_pass((material){.radius = 0.1, .gain = 1, .side = SIDE, .texel = 1}, &cache));
    CHECK(runs_pass((material){.radius = 0.1, .gain = 1, .side = 2 * SIDE}, &cache));
    CHECK(runs_pass((material){.radius = 0.1, .gain = 1, .side = SIDE, .is_animated = true}, &cache));
    CHECK(runs_pass((material){.radius = 0.1, .gain = 1, .side = SIDE, .is_animated = true, .time = 2},
                    &cache));
    CHECK(!runs_pass((material){.radius = 0.1, .gain = 2, .side = SIDE}, &cache));
    scntex_pass_cache_release(&cache);
    return check_summary();
}
