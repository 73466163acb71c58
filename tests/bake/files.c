// Baking to files gives what baking to memory does, or leaves the folder as it was.
#include "check.h"
#include "scene.h"
#include "scratch.h"

#include <scntex/volume_file.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Compares a file with a texture, and removes it.
static void check_file(const char *path, const scntex_texture *expected) {
    scntex_texture *loaded = expected->depth > 1 ? scntex_volume_load(path, NULL, NULL, NULL)
                                                 : scntex_image_load(path, SCNTEX_SRGB_NEVER, NULL, NULL);
    REQUIRE(loaded);
    size_t size = scntex_texture_plane_size(expected);
    REQUIRE(scntex_texture_plane_size(loaded) == size && loaded->channels == expected->channels);
    CHECK(memcmp(loaded->texels, expected->texels, size * (size_t)expected->channels * sizeof(float)) == 0);
    scntex_texture_release(loaded);
    CHECK(remove(path) == 0);
}

static void test_images(scene *s) {
    scntex_bake_options options = {.width = 530, .height = 203, .threads = 4};
    bake(s, &options);
    CHECK(scntex_bake_files(&s->material, &options, "a.b.EXR", NULL));
    check_file("a.b_color.EXR", s->baked[0]);
    check_file("a.b_normal.EXR", s->baked[1]);
    check_file("a.b_height.EXR", s->baked[2]);
}

static void test_volumes(scene *s) {
    scntex_bake_options options = {.width = 20, .height = 12, .depth = 7, .threads = 4};
    bake(s, &options);
    CHECK(scntex_bake_files(&s->material, &options, "a.nrrd", NULL));
    check_file("a_color.nrrd", s->baked[0]);
    check_file("a_height.nrrd", s->baked[1]);
}

static bool stop_half_way(void *user, double fraction) {
    (void)user;
    return fraction < 0.5;
}

static void test_failures(const scene *s) {
    scntex_error error;
    scntex_bake_options options = {.width = 300, .threads = 4, .observer.progress = stop_half_way};
    CHECK(!scntex_bake_files(&s->material, &options, "a.png", &error) &&
          error.status == SCNTEX_ERROR_CANCELLED);
    CHECK(!scntex_bake_files(&s->material, &options, "no_extension", &error));
    CHECK(!scntex_bake_files(&s->material, &options, "missing/a.png", &error));
    CHECK_CONTAINS(error.message, "missing/a_color.png");
    options.depth = 2;
    CHECK(!scntex_bake_files(&s->material, &options, "a.png", &error));
    CHECK_CONTAINS(error.message, ".nrrd");
}

int main(void) {
    enter_scratch_folder();
    scene s;
    scene_open(&s);
    add_stone(&s);
    test_images(&s);
    test_volumes(&s);
    test_failures(&s);
    scene_close(&s);
    CHECK(count_entries(".") == 0);
    return check_summary();
}
