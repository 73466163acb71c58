#include "fields.h"

#include "check.h"

#include <stdlib.h>

static void *required(void *made, const scntex_error *error) {
    if (!made)
        check_abort(error ? error->message : "memory", __FILE__, __LINE__);
    return made;
}

scntex_graph *new_graph(void) {
    return required(scntex_graph_create(NULL), NULL);
}

position plain_position(scntex_graph *graph) {
    position at;
    for (int axis = 0; axis < 3; axis++)
        at.axes[axis] = scntex_graph_input(graph, SCNTEX_OP_X + axis);
    return at;
}

scntex_node scaled_field(scntex_graph *graph, scntex_node a, double factor, double offset) {
    a = scntex_graph_binary(graph, SCNTEX_OP_MUL, a, scntex_graph_constant(graph, factor));
    return scntex_graph_binary(graph, SCNTEX_OP_ADD, a, scntex_graph_constant(graph, offset));
}

scntex_node generator_field(scntex_graph *graph, scntex_op op, position at, const scntex_option *options,
                            size_t count) {
    return scntex_graph_add(graph, &(scntex_node_desc){.op = op,
                                                       .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                                       .options = options,
                                                       .option_count = count});
}

scntex_node source_input(scntex_graph *graph, scntex_op op, int index) {
    return generator_field(graph, op, (position){0}, OPTION_LIST(NUMBER_OPTION("index", index)));
}

scntex_node cubic_kernel_field(scntex_graph *graph) {
    scntex_node t = scntex_graph_constant(graph, 1);
    for (int axis = 0; axis < 3; axis++) {
        scntex_node q = scntex_graph_input(graph, SCNTEX_OP_KERNEL_X + axis);
        t = scntex_graph_binary(graph, SCNTEX_OP_SUB, t, scntex_graph_binary(graph, SCNTEX_OP_MUL, q, q));
    }
    t = scntex_graph_binary(graph, SCNTEX_OP_POW, t, scntex_graph_constant(graph, 3));
    return scntex_graph_binary(graph, SCNTEX_OP_MUL, t, source_input(graph, SCNTEX_OP_SOURCE_VALUE, 0));
}

scntex_node splat_field(scntex_graph *graph, position at, const scntex_node body[3],
                        const scntex_option *options, size_t count) {
    return scntex_graph_add(graph, &(scntex_node_desc){.op = SCNTEX_OP_SPLAT,
                                                       .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                                       .options = options,
                                                       .option_count = count,
                                                       .body = body,
                                                       .body_count = 3});
}

scntex_texture *random_texture(uint64_t *state, int width, int height, int depth, int channels) {
    scntex_texture *texture = required(scntex_texture_create(width, height, depth, channels, NULL), NULL);
    for (size_t i = 0; i < scntex_texture_plane_size(texture) * (size_t)channels; i++)
        texture->texels[i] = (float)random_between(state, 0, 1);
    return texture;
}

scntex_program *compile_field(const scntex_graph *graph, scntex_node field,
                              const scntex_compile_options *options) {
    scntex_error error = {0};
    return required(scntex_compile(graph, &field, 1, options, &error), &error);
}

float *eval_on_grid(const scntex_program *program, scntex_simd simd, const scntex_grid *grid) {
    float *values = required(calloc((size_t)grid->width * (size_t)grid->height, sizeof *values), NULL);
    scntex_cpu *cpu = required(scntex_cpu_create(program, simd, NULL), NULL);
    scntex_cpu_eval_grid(cpu, grid, &values, 0);
    scntex_cpu_destroy(cpu);
    return values;
}

float *eval_on_points(const scntex_program *program, scntex_simd simd, const scntex_points *points) {
    float *values = required(calloc(points->width * points->height, sizeof *values), NULL);
    scntex_cpu *cpu = required(scntex_cpu_create(program, simd, NULL), NULL);
    scntex_cpu_eval_points(cpu, points, &values, 0);
    scntex_cpu_destroy(cpu);
    return values;
}
