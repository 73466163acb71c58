// A graph and a material to bake, and shorthand for building them.
#ifndef TESTS_BAKE_SCENE_H
#define TESTS_BAKE_SCENE_H

#include <scntex/bake.h>

typedef struct scene {
    scntex_graph *graph;
    scntex_node x, y, z;
    scntex_material material;
    scntex_bump bumps[2];
    scntex_texture *baked[SCNTEX_MAX_MAPS];
} scene;

void scene_open(scene *s);
void scene_close(scene *s);

scntex_node number(const scene *s, double value);
scntex_node product(const scene *s, scntex_node a, scntex_node b);
scntex_node noise(const scene *s, double scale);
// Gives the material a colour, a height and a masked bump, all from noise.
void add_stone(scene *s);

// Replaces `baked`, or ends the test.
void bake(scene *s, const scntex_bake_options *options);
// Rows count from the top, and go on into the next slices.
float pixel(const scntex_texture *texture, int channel, int column, int row);

#endif
