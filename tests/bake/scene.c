#include "scene.h"

#include "check.h"

#include <stdio.h>

void scene_open(scene *s) {
    *s = (scene){.graph = scntex_graph_create(NULL)};
    REQUIRE(s->graph);
    s->material.graph = s->graph;
    s->material.bumps = s->bumps;
    s->x = scntex_graph_input(s->graph, SCNTEX_OP_X);
    s->y = scntex_graph_input(s->graph, SCNTEX_OP_Y);
    s->z = scntex_graph_input(s->graph, SCNTEX_OP_Z);
}

static void release_baked(scene *s) {
    for (int i = 0; i < SCNTEX_MAX_MAPS; i++) {
        scntex_texture_release(s->baked[i]);
        s->baked[i] = NULL;
    }
}

void scene_close(scene *s) {
    release_baked(s);
    scntex_graph_destroy(s->graph);
}

scntex_node number(const scene *s, double value) {
    return scntex_graph_constant(s->graph, value);
}

scntex_node product(const scene *s, scntex_node a, scntex_node b) {
    return scntex_graph_binary(s->graph, SCNTEX_OP_MUL, a, b);
}

scntex_node noise(const scene *s, double scale) {
    scntex_option option = {.name = "scale", .values = {scale}};
    scntex_node_desc desc = {SCNTEX_OP_NOISE, {s->x, s->y, s->z}, .options = &option, .option_count = 1};
    return scntex_graph_add(s->graph, &desc);
}

void add_stone(scene *s) {
    scntex_node grain =
        scntex_graph_ternary(s->graph, SCNTEX_OP_MUL_ADD, noise(s, 8), number(s, 0.25), number(s, 0.5));
    s->material.color[0] = s->material.color[1] = s->material.height = grain;
    s->material.color[2] = number(s, 0.25);
    s->material.depth = 0.02;
    s->bumps[s->material.bump_count++] = (scntex_bump){product(s, noise(s, 16), number(s, 0.002)), grain};
}

void bake(scene *s, const scntex_bake_options *options) {
    release_baked(s);
    scntex_error error;
    bool baked = scntex_bake(&s->material, options, s->baked, &error);
    if (!baked)
        puts(error.message);
    REQUIRE(baked);
}

float pixel(const scntex_texture *texture, int channel, int column, int row) {
    int from_bottom = row / texture->height * texture->height + texture->height - 1 - row % texture->height;
    return scntex_texture_plane(texture, channel)[from_bottom * texture->width + column];
}
