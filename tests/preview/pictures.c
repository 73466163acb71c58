#include "pictures.h"

#include "check.h"

#include <stdio.h>
#include <stdlib.h>

static void require_success(bool succeeded, const scntex_error *error) {
    if (!succeeded)
        fprintf(stderr, "%s\n", error->message);
    REQUIRE(succeeded);
}

scntex_preview *open_preview(scntex_preview_evaluator evaluator, int threads) {
    scntex_error error;
    scntex_preview *preview = scntex_preview_create(&(scntex_preview_options){evaluator, threads}, &error);
    require_success(preview != NULL, &error);
    return preview;
}

void use_shape(scntex_preview *preview, const char *shape) {
    scntex_error error;
    scntex_mesh *mesh = scntex_mesh_load(shape, NULL, &error);
    require_success(mesh && scntex_preview_set_mesh(preview, mesh, &error), &error);
    scntex_mesh_destroy(mesh);
}

uint8_t *take_picture(scntex_preview *preview, const scntex_material *material, scntex_view view) {
    view.height = view.height ? view.height : view.width;
    uint8_t *pixels = calloc((size_t)view.width * view.height, 3);
    REQUIRE(pixels);
    scntex_error error;
    scntex_preview_set_material(preview, material);
    require_success(scntex_preview_render(preview, &view, pixels, &error), &error);
    return pixels;
}

static scntex_node scaled(scntex_graph *graph, scntex_node field, double factor, double offset) {
    return scntex_graph_ternary(graph, SCNTEX_OP_MUL_ADD, field, scntex_graph_constant(graph, factor),
                                scntex_graph_constant(graph, offset));
}

scntex_node ramp(scntex_graph *graph, scntex_op input, double factor, double offset) {
    return scaled(graph, scntex_graph_input(graph, input), factor, offset);
}

scntex_node grey_noise(scntex_graph *graph, double scale) {
    const scntex_node_desc noise = {
        .op = SCNTEX_OP_NOISE,
        .inputs = {scntex_graph_input(graph, SCNTEX_OP_X), scntex_graph_input(graph, SCNTEX_OP_Y),
                   scntex_graph_input(graph, SCNTEX_OP_Z)},
        .options = &(scntex_option){.name = "scale", .values = {scale}},
        .option_count = 1,
    };
    return scaled(graph, scntex_graph_add(graph, &noise), 0.5, 0.5);
}

scntex_material busy_material(scntex_graph *graph, scntex_bump bumps[2], double scale) {
    const scntex_node noise = grey_noise(graph, scale), up = ramp(graph, SCNTEX_OP_NORMAL_Y, 0.5, 0.5);
    const scntex_node across = ramp(graph, SCNTEX_OP_U, 1, 0), glow = scaled(graph, noise, 0.1, 0);
    bumps[0] = (scntex_bump){scaled(graph, noise, 0.01, 0), up};
    bumps[1] = (scntex_bump){.field = ramp(graph, SCNTEX_OP_X, 0.1, 0)};
    return (scntex_material){.graph = graph,
                             .color = {noise, up, across},
                             .roughness = scaled(graph, noise, 0.4, 0.4),
                             .metallic = up,
                             .ao = scaled(graph, noise, 0.2, 0.8),
                             .emission = {glow, glow, glow},
                             .opacity = scaled(graph, up, 0.3, 0.7),
                             .height = noise,
                             .depth = 0.01,
                             .bumps = bumps,
                             .bump_count = 2};
}
