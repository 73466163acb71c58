#include "shorthand.h"

#include "check.h"
#include "fields.h"

#include <math.h>

static scntex_graph *graph;

scntex_graph *fields_begin(void) {
    fields_end();
    graph = new_graph();
    return graph;
}

void fields_end(void) {
    scntex_graph_destroy(graph);
    graph = NULL;
}

scntex_program *compile_fields(const scntex_node *fields, size_t count,
                               const scntex_compile_options *options) {
    scntex_error error;
    scntex_program *program = scntex_compile(graph, fields, count, options, &error);
    if (!program)
        check_abort(error.message, __FILE__, __LINE__);
    return program;
}

scntex_node number(double value) {
    return scntex_graph_constant(graph, value);
}

scntex_node input(scntex_op op) {
    return scntex_graph_input(graph, op);
}

scntex_node indexed_input(scntex_op op, int index) {
    return source_input(graph, op, index);
}

scntex_node unary(scntex_op op, scntex_node a) {
    return scntex_graph_unary(graph, op, a);
}

scntex_node binary(scntex_op op, scntex_node a, scntex_node b) {
    return scntex_graph_binary(graph, op, a, b);
}

scntex_node scaled(scntex_node a, double factor, double offset) {
    return scaled_field(graph, a, factor, offset);
}

scntex_node output(scntex_node generator, int index) {
    return scntex_graph_output(graph, generator, index);
}

place plain_place(void) {
    return (place){input(SCNTEX_OP_X), input(SCNTEX_OP_Y), input(SCNTEX_OP_Z)};
}

place kernel_place(void) {
    return (place){input(SCNTEX_OP_KERNEL_X), input(SCNTEX_OP_KERNEL_Y), input(SCNTEX_OP_KERNEL_Z)};
}

static scntex_node blend(scntex_node a, double a_weight, scntex_node b, double b_weight, double offset) {
    return binary(SCNTEX_OP_ADD, scaled(a, a_weight, offset), scaled(b, b_weight, 0));
}

place turned_place(void) {
    place p = plain_place();
    return (place){blend(p.x, 1.6, p.y, 1.2, -7.3), blend(p.y, 0.4, p.z, -0.5, 1e6),
                   blend(p.z, 0.8, p.x, 0.6, 0.2)};
}

place warped_place(void) {
    place p = plain_place();
    return (place){blend(p.x, 1, unary(SCNTEX_OP_SIN, scaled(p.y, 2 * M_PI, 0)), 0.1, 0),
                   blend(p.y, 1, unary(SCNTEX_OP_COS, scaled(p.x, 2 * M_PI, 0)), 0.1, 0), p.z};
}

static scntex_node add(scntex_node_desc desc, place at) {
    desc.inputs[0] = at.x;
    desc.inputs[1] = at.y;
    desc.inputs[2] = at.z;
    return scntex_graph_add(graph, &desc);
}

scntex_node generator(scntex_op op, place at, double scale, int seed, const scntex_option *extra) {
    scntex_option options[3] = {{.name = "scale", .values = {scale}}, {.name = "seed", .values = {seed}}};
    if (extra)
        options[2] = *extra;
    return add((scntex_node_desc){.op = op, .options = options, .option_count = extra ? 3 : 2}, at);
}

scntex_node noise(place at, double scale, double density, int seed) {
    return generator(SCNTEX_OP_NOISE, at, scale, seed,
                     &(scntex_option){.name = "density", .values = {density}});
}

scntex_node splat(place at, double scale, double density, const char *combine, const scntex_node *body,
                  size_t count) {
    scntex_option options[] = {{.name = "scale", .values = {scale}},
                               {.name = "density", .values = {density}},
                               {.name = "combine", .choice = combine}};
    return add(
        (scntex_node_desc){
            .op = SCNTEX_OP_SPLAT, .options = options, .option_count = 3, .body = body, .body_count = count},
        at);
}

scntex_node cubic_kernel(void) {
    return cubic_kernel_field(graph);
}

scntex_node turbulence(place at, double scale, int octaves, double gain, double lacunarity, int seed) {
    scntex_node sum = number(0);
    for (int k = 0; k < octaves; k++) {
        scntex_node octave = unary(SCNTEX_OP_ABS, noise(at, scale * pow(lacunarity, k), 30, seed + k));
        sum = binary(SCNTEX_OP_ADD, sum, scaled(octave, pow(gain, k), 0));
    }
    return sum;
}

scntex_node look_up(place at, const int size[4], const char *wrap, const char *filter, uint64_t seed) {
    scntex_texture *texture = random_texture(&seed, size[0], size[1], size[2], size[3]);
    scntex_option options[] = {{.name = "wrap", .choice = wrap}, {.name = "filter", .choice = filter}};
    scntex_node node = add(
        (scntex_node_desc){
            .op = SCNTEX_OP_TEXTURE, .options = options, .option_count = 2, .texture = texture},
        at);
    scntex_texture_release(texture);
    return node;
}
