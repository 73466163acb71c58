// Flat bakes and volumes in memory, against formulas.
#include "check.h"
#include "scene.h"

#include <math.h>
#include <string.h>

static void test_positions(int width, int height, int depth) {
    scene s;
    scene_open(&s);
    memcpy(s.material.field, (scntex_node[]){s.x, s.y, s.z}, sizeof s.material.field);
    bake(&s, &(scntex_bake_options){.width = width, .height = height, .depth = depth, .threads = 3});
    double worst = 0;
    for (int row = 0; row < height * depth; row++)
        for (int i = 0; i < width; i++) {
            int slice = row / height;
            double expected[] = {i + 0.5, height - row % height - 0.5, depth > 1 ? slice + 0.5 : 0};
            for (int c = 0; c < 3; c++)
                worst = fmax(worst, fabs(pixel(s.baked[0], c, i, row) * width - expected[c]));
        }
    CHECK_NEAR(worst, 0, 1e-3);
    scene_close(&s);
}

// Height x * y with depth 2, a bump y weighted by x, and a bump x weighted by 1/2. The weight x adds no slope
// of its own.
static void test_normals(int width, int height, int samples) {
    scene s;
    scene_open(&s);
    s.material.height = product(&s, s.x, s.y);
    s.material.depth = 2;
    s.bumps[0] = (scntex_bump){s.y, s.x};
    s.bumps[1] = (scntex_bump){s.x, number(&s, 0.5)};
    s.material.bump_count = 2;
    bake(&s, &(scntex_bake_options){.width = width, .height = height, .samples = samples, .threads = 3});
    double worst = 0;
    for (int j = 0; j < height; j++)
        for (int i = 0; i < width; i++) {
            double x = (i + 0.5) / width, y = (height - j - 0.5) / width;
            double normal[] = {-(2 * y + 0.5), -3 * x, 1}, length = hypot(hypot(normal[0], normal[1]), 1);
            for (int c = 0; c < 3; c++)
                worst = fmax(worst, fabs(pixel(s.baked[0], c, i, j) * 2 - 1 - normal[c] / length));
        }
    CHECK_NEAR(worst, 0, 2e-4);
    scene_close(&s);
}

// For any count, the samples are spread evenly along each axis.
static void test_coverage(int samples) {
    scene s;
    scene_open(&s);
    for (int covered = 0; covered <= samples; covered += samples / 4 + 1) {
        scntex_node edge = number(&s, 1 - (double)covered / samples);
        s.material.roughness = scntex_graph_binary(s.graph, SCNTEX_OP_STEP, edge, s.x);
        s.material.metallic = scntex_graph_binary(s.graph, SCNTEX_OP_STEP, edge, s.y);
        bake(&s, &(scntex_bake_options){.width = 1, .samples = samples});
        CHECK_NEAR(pixel(s.baked[0], 0, 0, 0), (double)covered / samples, 1e-6);
        CHECK_NEAR(pixel(s.baked[1], 0, 0, 0), (double)covered / samples, 1e-6);
    }
    scene_close(&s);
}

static void test_threads_change_no_bit(void) {
    scene one, many;
    scene_open(&one);
    scene_open(&many);
    add_stone(&one);
    add_stone(&many);
    bake(&one, &(scntex_bake_options){.width = 600, .height = 200, .samples = 2, .threads = 1});
    bake(&many, &(scntex_bake_options){.width = 600, .height = 200, .samples = 2, .threads = 5});
    for (int i = 0; i < 3; i++) {
        size_t bytes =
            scntex_texture_plane_size(one.baked[i]) * (size_t)one.baked[i]->channels * sizeof(float);
        CHECK(memcmp(one.baked[i]->texels, many.baked[i]->texels, bytes) == 0);
    }
    scene_close(&one);
    scene_close(&many);
}

static void test_defaults(void) {
    scene s;
    scene_open(&s);
    s.material.field[0] = scntex_graph_input(s.graph, SCNTEX_OP_TIME);
    bake(&s, NULL);
    CHECK(s.baked[0]->width == 1024 && s.baked[0]->height == 1024 && s.baked[0]->depth == 1);
    CHECK_NEAR(pixel(s.baked[0], 0, 5, 5), 0, 0);
    bake(&s, &(scntex_bake_options){.width = 2, .time = 1.5});
    CHECK_NEAR(pixel(s.baked[0], 0, 1, 1), 1.5, 0);
    scene_close(&s);
}

int main(void) {
    test_positions(1, 1, 1);
    test_positions(515, 131, 1);
    test_positions(260, 66, 3);
    test_normals(64, 64, 1);
    test_normals(509, 125, 1); // one pixel past whole blocks, both ways
    test_normals(300, 70, 5);
    for (int samples = 2; samples <= SCNTEX_MAX_SAMPLES; samples = samples * 3 - 2)
        test_coverage(samples);
    test_threads_change_no_bit();
    test_defaults();
    return check_summary();
}
