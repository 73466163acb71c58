// What is learnt of a model is learnt once, roughly first if asked, and can be given up at any moment.
#include "check.h"
#include "pictures.h"

#include "preview/status.h"

#include <scntex/mesh.h>

#include <stdlib.h>

enum { SIDE = 24, CANCELS = 12 };

static scntex_node property(scntex_graph *graph, const char *name) {
    const scntex_option options[] = {{"property", .choice = name}, {"reach", .values = {0.25}}};
    scntex_node_desc desc = {.op = SCNTEX_OP_MODEL, .options = options, .option_count = 2};
    for (int axis = 0; axis < 3; axis++)
        desc.inputs[axis] = scntex_graph_input(graph, SCNTEX_OP_STEP_X + axis);
    return scntex_graph_add(graph, &desc);
}

// Each run of a script makes a new graph. The noise stands for what its author changes.
static bool show_edit(scntex_preview *preview, int edit, bool is_draft, scntex_observer observer,
                      scntex_error *error) {
    scntex_graph *graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    scntex_node sky = property(graph, "occlusion"), noise = grey_noise(graph, 4 + edit);
    scntex_material material = {.graph = graph,
                                .roughness = scntex_graph_binary(graph, SCNTEX_OP_MUL, sky, noise),
                                .metallic = property(graph, "edges")};
    scntex_preview_set_material(preview, &material);
    scntex_view view = {.width = SIDE + edit,
                        .height = SIDE,
                        .samples = 1,
                        .yaw = edit,
                        .seed = (uint32_t)edit,
                        .observer = observer};
    uint8_t *pixels = malloc((size_t)view.width * SIDE * 3);
    REQUIRE(pixels);
    bool done = scntex_preview_render_with(preview, &view, &(scntex_option){"draft", .values = {is_draft}}, 1,
                                           pixels, error);
    scntex_preview_set_material(preview, &(scntex_material){0});
    free(pixels);
    scntex_graph_destroy(graph);
    return done;
}

static size_t runs_after(scntex_preview *preview, int edit, bool is_draft) {
    CHECK(show_edit(preview, edit, is_draft, (scntex_observer){0}, NULL));
    return scntex_preview_count_model_passes(preview);
}

static void test_edits_repeat_nothing(scntex_preview *preview) {
    scntex_mesh *mesh = scntex_mesh_load("cube", NULL, NULL);
    REQUIRE(mesh && scntex_preview_set_mesh(preview, mesh, NULL));
    CHECK(runs_after(preview, 0, true) == 2);
    CHECK(runs_after(preview, 1, true) == 2);
    CHECK(runs_after(preview, 1, false) == 4);
    CHECK(runs_after(preview, 2, true) == 4);
    CHECK(runs_after(preview, 3, false) == 4);

    scntex_graph *graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    scntex_material relief = {.graph = graph, .height = property(graph, "edges"), .depth = 0.01};
    scntex_mesh *moved =
        scntex_mesh_displace(mesh, &relief, &(scntex_displace_options){.triangles = 2000}, NULL);
    REQUIRE(moved && scntex_preview_set_mesh(preview, moved, NULL));
    CHECK(runs_after(preview, 4, false) == 4);
    scntex_mesh_destroy(moved);
    scntex_mesh_destroy(mesh);
    scntex_graph_destroy(graph);
}

static bool count_down(void *user, double fraction) {
    (void)fraction;
    return --*(long *)user > 0;
}

static void test_cancelling(scntex_preview *preview) {
    use_shape(preview, "cylinder");
    for (long k = 0; k < CANCELS; k++) {
        long patience = 1 + 3 * k;
        scntex_error error;
        CHECK(!show_edit(preview, 0, true, (scntex_observer){.progress = count_down, .user = &patience},
                         &error));
        CHECK(error.status == SCNTEX_ERROR_CANCELLED);
    }
    CHECK(runs_after(preview, 0, true) == 2);
}

int main(void) {
    scntex_preview *preview = open_preview(SCNTEX_PREVIEW_CPU, 1);
    test_edits_repeat_nothing(preview);
    test_cancelling(preview);
    scntex_preview_destroy(preview);
    return check_summary();
}
