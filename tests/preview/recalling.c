// A live previewer runs only the generators that an edit changes, and its pictures are those of a new one.
#include "check.h"
#include "pictures.h"

#include "preview/status.h"

#include <scntex/graph.h>

#include <stdlib.h>

enum { OCTAVES = 14, ALL = OCTAVES + 3, WIDTH = 140, HEIGHT = 40, SIZE = 3 * WIDTH * HEIGHT };

// What an edit may change.
typedef struct recipe {
    double red, depth, octave_scale, warp_scale, cell_scale, radius;
    float texel;
    bool shows_cells, is_translucent;
} recipe;

static scntex_preview *live, *plain;
static scntex_graph *graph; // made anew for each picture, as a script's is

static scntex_node add_scaled(scntex_node sum, scntex_node term, double factor) {
    return scntex_graph_ternary(graph, SCNTEX_OP_MUL_ADD, term, scntex_graph_constant(graph, factor), sum);
}

static scntex_node generate(scntex_op op, scntex_node x, double scale) {
    return scntex_graph_add(
        graph, &(scntex_node_desc){.op = op,
                                   .inputs = {x, scntex_graph_input(graph, SCNTEX_OP_Y),
                                              scntex_graph_input(graph, SCNTEX_OP_Z)},
                                   .options = &(scntex_option){.name = "scale", .values = {scale}},
                                   .option_count = 1});
}

static scntex_node look_up(float texel, scntex_node x) {
    scntex_texture *image = scntex_texture_create(2, 1, 1, 1, NULL);
    REQUIRE(image);
    image->texels[1] = texel;
    const scntex_node node = scntex_graph_add(
        graph, &(scntex_node_desc){.op = SCNTEX_OP_TEXTURE, .inputs = {x, x, x}, .texture = image});
    scntex_texture_release(image);
    return node;
}

// Octaves; cells that a noise warps; and a noise that an image warps, inside a mask that prunes the program.
static scntex_material build(recipe r) {
    scntex_graph_destroy(graph);
    graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    const scntex_node x = scntex_graph_input(graph, SCNTEX_OP_X), half = scntex_graph_constant(graph, 0.5);
    scntex_node octaves = half;
    scntex_graph_set_location(graph, "a.lua", 1);
    for (int k = 0; k < OCTAVES; k++)
        octaves = add_scaled(octaves, generate(SCNTEX_OP_NOISE, x, r.octave_scale + k), 0.1);
    scntex_graph_set_location(graph, "a.lua", 2);
    const scntex_node warped = add_scaled(x, generate(SCNTEX_OP_NOISE, x, r.warp_scale), 0.1);
    const scntex_node cells = generate(SCNTEX_OP_VORONOI, warped, r.cell_scale);
    const scntex_node spots = generate(SCNTEX_OP_NOISE, look_up(r.texel, x), 5);
    const scntex_node mask =
        scntex_graph_binary(graph, SCNTEX_OP_STEP, scntex_graph_constant(graph, r.radius), warped);
    return (scntex_material){graph,
                             .color = {add_scaled(half, octaves, r.red),
                                       r.shows_cells ? scntex_graph_output(graph, cells, 1) : cells,
                                       scntex_graph_ternary(graph, SCNTEX_OP_MIX, octaves, spots, mask)},
                             .opacity = r.is_translucent ? octaves : SCNTEX_NO_NODE, .height = octaves,
                             .depth = r.depth};
}

static void check_same(const uint8_t *pixels, const scntex_material *material, scntex_view view) {
    uint8_t *expected = take_picture(plain, material, view);
    int wrong = 0;
    for (int k = 0; k < SIZE; k++)
        wrong += abs(pixels[k] - expected[k]) > 1;
    CHECK_NEAR(wrong, 0, 0);
    free(expected);
}

static size_t generators_run(recipe r, scntex_view view) {
    const scntex_material material = build(r);
    uint8_t *pixels = take_picture(live, &material, view);
    check_same(pixels, &material, view);
    free(pixels);
    CHECK_NEAR(scntex_preview_last_picture(live).generators, ALL, 0);
    return scntex_preview_last_picture(live).generators_run;
}

static bool is_recalled(recipe r, scntex_view view) {
    const scntex_material material = build(r);
    uint8_t pixels[SIZE];
    scntex_preview_set_material(live, &material);
    const bool recalled = scntex_preview_recall(live, &view, NULL, 0, pixels);
    if (recalled)
        check_same(pixels, &material, view);
    return recalled;
}

static bool stop_in_second_tile(void *user, double fraction) {
    (void)user;
    return fraction == 0;
}

static void cancel_halfway(recipe r, scntex_view view) {
    const scntex_material material = build(r);
    uint8_t pixels[SIZE];
    view.observer.progress = stop_in_second_tile;
    scntex_preview_set_material(live, &material);
    CHECK(!scntex_preview_render(live, &view, pixels, NULL));
}

static void test_edits(recipe r, scntex_view view) {
    CHECK_NEAR(generators_run(r, view), ALL, 0);
    r.red = 0.2;
    r.depth = 0.03;
    r.radius = -0.2;
    CHECK_NEAR(generators_run(r, view), 0, 0);
    r.cell_scale++;
    CHECK(!is_recalled(r, view));
    CHECK_NEAR(generators_run(r, view), 1, 0);
    r.warp_scale++;
    CHECK_NEAR(generators_run(r, view), 2, 0);
    r.octave_scale += 0.5;
    cancel_halfway(r, view);
    CHECK_NEAR(generators_run(r, view), OCTAVES, 0);
    r.texel = 0.7f;
    CHECK_NEAR(generators_run(r, view), 1, 0);
    r.shows_cells = true;
    CHECK_NEAR(generators_run(r, view), 1, 0);
    r.red = 0.1;
    CHECK(is_recalled(r, view));
}

static void test_views(recipe r, scntex_view view) {
    scntex_view sharp = view;
    sharp.samples = 1;
    generators_run(r, view);
    CHECK_NEAR(generators_run(r, sharp), ALL, 0);
    view.light = sharp.light = 1;
    CHECK_NEAR(generators_run(r, view) + generators_run(r, sharp), 0, 0);
    view.yaw = 0.1;
    CHECK(!is_recalled(r, view));
    CHECK_NEAR(generators_run(r, view), ALL, 0);
    view.seed++;
    CHECK_NEAR(generators_run(r, view), ALL, 0);
    use_shape(live, "torus");
    use_shape(plain, "torus");
    CHECK_NEAR(generators_run(r, view), ALL, 0);
}

// Too many for the room that a draft of this size has.
static void test_colors_of_a_large_material(void) {
    enum { CELLS = 60, SIDE = 830 };
    static uint8_t pixels[3 * SIDE * SIDE];
    const scntex_view view = {SIDE, SIDE, .samples = 1, .zoom = 2};
    for (int round = 0; round < 3; round++) {
        scntex_graph_destroy(graph);
        graph = scntex_graph_create(NULL);
        REQUIRE(graph);
        const scntex_node half = scntex_graph_constant(graph, 0.5);
        scntex_node sum = half;
        for (int k = 0; k < CELLS; k++)
            sum = scntex_graph_unary(
                graph, SCNTEX_OP_SIN,
                add_scaled(sum, generate(SCNTEX_OP_CELL, scntex_graph_input(graph, SCNTEX_OP_X), k + 1),
                           0.5 + k));
        const scntex_material material = {
            graph, .color = {add_scaled(half, sum, 0.1 * (round + 1)), add_scaled(half, sum, -0.2), half},
            .roughness = add_scaled(half, sum, 0.45)};
        scntex_preview_set_material(live, &material);
        CHECK(scntex_preview_render_with(live, &view, &(scntex_option){"draft", .values = {1}}, 1, pixels,
                                         NULL));
        CHECK_NEAR(scntex_preview_last_picture(live).generators_run, round < 2 ? CELLS : 0, 0);
    }
}

int main(void) {
    live = scntex_preview_create_live(&(scntex_preview_options){SCNTEX_PREVIEW_CPU, 2}, NULL);
    plain = open_preview(SCNTEX_PREVIEW_CPU, 1);
    REQUIRE(live);
    recipe r = {.red = 0.4, .depth = 0.01, .octave_scale = 2, .warp_scale = 3.3, .cell_scale = 6, .texel = 1};
    const scntex_view view = {WIDTH, HEIGHT, .samples = 4, .zoom = 1}; // in two tiles
    test_edits(r, view);
    r.is_translucent = true;
    test_edits(r, view);
    test_views(r, view);
    test_colors_of_a_large_material();
    scntex_preview_destroy(live);
    scntex_preview_destroy(plain);
    scntex_graph_destroy(graph);
    return check_summary();
}
