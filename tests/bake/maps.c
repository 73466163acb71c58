// Which maps a material gives, and what their channels hold.
#include "check.h"
#include "scene.h"

#include <stdio.h>
#include <string.h>

static bool lists(const scene *s, const scntex_target *target, const char *expected) {
    scntex_map maps[SCNTEX_MAX_MAPS];
    size_t count = scntex_material_maps(&s->material, target, maps), length = 0;
    char text[256] = "";
    for (size_t i = 0; i < count; i++)
        length += (size_t)snprintf(text + length, sizeof text - length, "%s:%d%s%s ", maps[i].name,
                                   maps[i].channel_count, maps[i].srgb ? "s" : "", maps[i].deep ? "d" : "");
    return strcmp(text, expected) == 0;
}

static void test_lists(void) {
    static const scntex_target target = {
        .packed = {{.name = "base",
                    .channel_count = 4,
                    .channels = {{.value = SCNTEX_VALUE_RED},
                                 {.value = SCNTEX_VALUE_GREEN},
                                 {.value = SCNTEX_VALUE_BLUE},
                                 {.value = SCNTEX_VALUE_OPACITY}}},
                   {.name = "mr",
                    .channel_count = 2,
                    .channels = {{.value = SCNTEX_VALUE_METALLIC}, {.value = SCNTEX_VALUE_ROUGHNESS}}}},
        .packed_count = 2,
    };
    scene s;
    scene_open(&s);
    CHECK(lists(&s, NULL, ""));
    add_stone(&s);
    CHECK(lists(&s, NULL, "color:3s normal:3 height:1d "));
    CHECK(lists(&s, &target, "base:3 normal:3 height:1d "));
    s.material.opacity = s.material.roughness = s.material.ao = s.x;
    CHECK(lists(&s, &target, "base:4 mr:2 ao:1 normal:3 height:1d "));

    s.material = (scntex_material){.graph = s.graph, .field = {s.x}};
    CHECK(lists(&s, NULL, ":1 "));
    CHECK(lists(&s, &target, "base:3 "));
    s.material.field[1] = s.material.field[2] = s.y;
    CHECK(lists(&s, NULL, ":3s "));
    scene_close(&s);
}

static void test_channels(void) {
    scene s;
    scene_open(&s);
    s.material.roughness = number(&s, 0.25);
    scntex_map map = {"all", 4,
                      .channels = {{SCNTEX_VALUE_ROUGHNESS, .invert = true, .gain = 0.5f},
                                   {.constant = 7},
                                   {.value = SCNTEX_VALUE_RED},
                                   {.value = SCNTEX_VALUE_NORMAL_Z}}};
    bake(&s, &(scntex_bake_options){.width = 3, .maps = &map, .map_count = 1});
    static const double expected[] = {0.875, 7, 0.8, 1};
    for (int c = 0; c < 4; c++)
        CHECK_NEAR(pixel(s.baked[0], c, 2, 2), expected[c], 1e-7);

    // Nothing is left to evaluate.
    map = (scntex_map){"ao", 1, .channels = {{.value = SCNTEX_VALUE_AO}}};
    bake(&s, &(scntex_bake_options){.width = 3, .maps = &map, .map_count = 1, .tile = true});
    CHECK_NEAR(pixel(s.baked[0], 0, 0, 0), 1, 0);
    scene_close(&s);
}

static void test_refusals(void) {
    static const scntex_map unknown = {"m", 1, .channels = {{.value = SCNTEX_VALUE_COUNT}}},
                            wide = {"m", .channel_count = 5};
    static const struct {
        scntex_bake_options options;
        scntex_status status;
    } cases[] = {
        {{.width = -1}, SCNTEX_ERROR_ARGUMENT},
        {{.height = SCNTEX_MAX_BAKE_SIDE + 1}, SCNTEX_ERROR_LIMIT},
        {{.width = SCNTEX_MAX_VOLUME_SIDE + 1, .depth = 2}, SCNTEX_ERROR_LIMIT},
        {{.width = SCNTEX_MAX_BAKE_SIDE}, SCNTEX_ERROR_LIMIT}, // too many values for a texture
        {{.samples = SCNTEX_MAX_SAMPLES + 1}, SCNTEX_ERROR_ARGUMENT},
        {{.maps = &unknown, .map_count = 1}, SCNTEX_ERROR_ARGUMENT},
        {{.maps = &wide, .map_count = 1}, SCNTEX_ERROR_ARGUMENT},
        {{.maps = &wide}, SCNTEX_ERROR_ARGUMENT},
        {{.maps = &wide, .map_count = SCNTEX_MAX_MAPS + 1}, SCNTEX_ERROR_LIMIT},
    };
    scene s;
    scene_open(&s);
    add_stone(&s);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scntex_error error = {0};
        CHECK(!scntex_bake(&s.material, &cases[i].options, s.baked, &error) &&
              error.status == cases[i].status);
    }
    CHECK(!scntex_bake(&(scntex_material){0}, NULL, s.baked, NULL));
    scene_close(&s);
}

int main(void) {
    test_lists();
    test_channels();
    test_refusals();
    return check_summary();
}
