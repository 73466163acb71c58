// Any channel or output alone, by name and on either evaluator, has the values of its 8-bit map.
#include "check.h"

#include <scntex/preview.h>

#include <math.h>
#include <string.h>

enum { SIDE = 48, MIDDLE = SIDE / 2 };

// The flat view's middle pixel lies half a pixel from (0.5, 0.5).
static void check_shown(scntex_preview *preview, const char *name, double red) {
    uint8_t pixels[SIDE][SIDE][3];
    scntex_view view = {SIDE, SIDE, .samples = 1, .flat = true};
    scntex_error error;
    if (!scntex_preview_render_with(preview, &view, &(scntex_option){"channel", .choice = name}, 1,
                                    pixels[0][0], &error))
        check_abort(error.message, __FILE__, __LINE__);
    CHECK_NEAR(pixels[MIDDLE][MIDDLE][0], 255 * red, 0.51);
}

// Constant in the middle, but not so that the compiler can tell.
static scntex_node plateau(scntex_graph *graph, double value) {
    scntex_node edge = scntex_graph_constant(graph, 0.1), x = scntex_graph_input(graph, SCNTEX_OP_X);
    return scntex_graph_binary(graph, SCNTEX_OP_MUL, scntex_graph_binary(graph, SCNTEX_OP_STEP, edge, x),
                               scntex_graph_constant(graph, value));
}

static void set(scntex_look *look, const char *name, scntex_node field) {
    CHECK(scntex_look_set(look, name, &field, 1, NULL));
}

int main(void) {
    scntex_graph *graph = scntex_graph_create(NULL);
    scntex_look *look = scntex_look_create(graph, NULL);
    REQUIRE(look);
    set(look, "clearcoat", plateau(graph, 0.2));
    set(look, "sheen", plateau(graph, 0.2));
    set(look, "anisotropy_angle", plateau(graph, -M_PI / 2));
    set(look, "ior", scntex_graph_constant(graph, 2.5));
    scntex_node vector[] = {plateau(graph, 0.6), plateau(graph, 0), plateau(graph, 0.8)};
    CHECK(scntex_look_set(look, "normal", vector, 3, NULL));
    CHECK(scntex_look_add_output(look, "flow", vector, 3, NULL));
    CHECK(scntex_look_add_output(look, "wear", vector + 2, 1, NULL));
    CHECK(strcmp(scntex_preview_channel_name(look, SCNTEX_PREVIEW_CHANNEL_COUNT), "clearcoat") == 0);
    CHECK(strcmp(scntex_preview_channel_name(look, SCNTEX_PREVIEW_CHANNEL_COUNT + 5), "wear") == 0);
    CHECK(!scntex_preview_channel_name(look, SCNTEX_PREVIEW_CHANNEL_COUNT + 6));

    for (int evaluator = SCNTEX_PREVIEW_CPU; evaluator <= SCNTEX_PREVIEW_GL; evaluator++) {
        scntex_error error;
        scntex_preview *preview =
            scntex_preview_create(&(scntex_preview_options){.evaluator = evaluator}, &error);
        if (!preview)
            check_skip(error.message);
        scntex_preview_set_look(preview, look);
        check_shown(preview, "clearcoat", 0.2);
        check_shown(preview, "sheen", 1.055 * pow(0.2, 1 / 2.4) - 0.055);
        check_shown(preview, "anisotropy_angle", 0.75);
        check_shown(preview, "ior", 0.4);
        check_shown(preview, "transmission", 0);
        check_shown(preview, "normal", 0.8);
        check_shown(preview, "flow", 0.6);
        check_shown(preview, "wear", 0.8);
        check_shown(preview, "color", 1.055 * pow(0.8, 1 / 2.4) - 0.055);
        CHECK(!scntex_preview_render_with(preview, &(scntex_view){.width = 1, .height = 1},
                                          &(scntex_option){"channel", .choice = "waer"}, 1, NULL, &error));
        CHECK_CONTAINS(error.message, "did you mean 'wear'");
        scntex_preview_destroy(preview);
    }
    scntex_look_destroy(look);
    scntex_graph_destroy(graph);
    return check_summary();
}
