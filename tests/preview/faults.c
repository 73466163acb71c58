// Bad requests, cancelling, running out of memory, and leaks.
#include "check.h"
#include "failing_alloc.h"
#include "pictures.h"

#include "preview/status.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 8, SIZE = 3 * SIDE * SIDE };

static void test_bad_views_are_refused(scntex_preview *preview) {
    const struct {
        scntex_view view;
        scntex_status status;
        const char *words;
    } cases[] = {
        {{.width = 0, .height = 4}, SCNTEX_ERROR_ARGUMENT, "0 x 4"},
        {{.width = 4, .height = SCNTEX_MAX_PREVIEW_SIDE + 1}, SCNTEX_ERROR_LIMIT, "16384"},
        {{4, 4, .samples = 9}, SCNTEX_ERROR_ARGUMENT, "samples"},
        {{4, 4, .channel = SCNTEX_PREVIEW_CHANNEL_COUNT}, SCNTEX_ERROR_ARGUMENT, "channel"},
        {{4, 4, .yaw = NAN}, SCNTEX_ERROR_ARGUMENT, "finite"},
        {{4, 4, .zoom = 40}, SCNTEX_ERROR_ARGUMENT, "zoom"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        scntex_error error;
        CHECK(!scntex_preview_render(preview, &cases[k].view, NULL, &error));
        CHECK(error.status == cases[k].status);
        CHECK_CONTAINS(error.message, cases[k].words);
    }
}

static bool count_down(void *user, double fraction) {
    (void)fraction;
    return --*(int *)user > 0;
}

static void test_cancelling_leaves_it_usable(scntex_preview *preview, const scntex_material *material) {
    uint8_t *before = take_picture(preview, material, (scntex_view){.width = SIDE}), pixels[SIZE];
    for (int patience = 1; patience <= 2; patience++) {
        int calls = patience;
        scntex_error error;
        const scntex_view view = {SIDE, SIDE, .observer = {.progress = count_down, .user = &calls}};
        CHECK(!scntex_preview_render(preview, &view, pixels, &error) &&
              error.status == SCNTEX_ERROR_CANCELLED);
        CHECK(scntex_preview_render(preview, &(scntex_view){.width = SIDE, .height = SIDE}, pixels, &error));
        CHECK(memcmp(before, pixels, SIZE) == 0);
    }
    free(before);
}

// One previewer goes through every failure, and must then give the picture of one that had none.
static void test_failed_allocations(scntex_preview *healthy, const scntex_material *material) {
    uint8_t *expected = take_picture(healthy, material, (scntex_view){.width = SIDE}), pixels[SIZE];
    scntex_error error;
    scntex_preview *preview = NULL;
    for (long successes = 0; !preview; successes++) {
        failing_alloc_arm(successes);
        preview = scntex_preview_create(&(scntex_preview_options){SCNTEX_PREVIEW_CPU, 1}, &error);
        CHECK(failing_alloc_disarm() == !preview);
        REQUIRE(preview || error.status == SCNTEX_ERROR_MEMORY);
    }
    // What succeeds is kept, so it takes several rounds to come to every allocation.
    for (long successes = 0, rounds = 0; rounds < 2; successes++) {
        scntex_preview_set_material(preview, material);
        failing_alloc_arm(successes);
        const bool done =
            scntex_preview_render(preview, &(scntex_view){.width = SIDE, .height = SIDE}, pixels, &error);
        const bool failed = failing_alloc_disarm();
        REQUIRE(done || (failed && error.status == SCNTEX_ERROR_MEMORY));
        if (!failed) {
            CHECK(memcmp(expected, pixels, SIZE) == 0);
            successes = -1;
            rounds++;
        }
    }
    scntex_preview_destroy(preview);
    free(expected);
}

static size_t objects_after(scntex_preview *preview, int rounds) {
    for (int round = 0; round < rounds; round++) {
        scntex_graph *graph = scntex_graph_create(NULL);
        REQUIRE(graph);
        scntex_bump bumps[2];
        const scntex_material material = busy_material(graph, bumps, 2 + 0.01 * round);
        use_shape(preview, "cube");
        free(take_picture(preview, &material, (scntex_view){SIDE + round % 3, .flat = true}));
        free(take_picture(preview, &material, (scntex_view){.width = SIDE}));
        scntex_graph_destroy(graph);
    }
    return scntex_preview_count_gl_objects(preview);
}

static void test_no_gl_object_leaks(void) {
    scntex_preview *preview = open_preview(SCNTEX_PREVIEW_GL, 1);
    const size_t at_first = objects_after(preview, 1);
    CHECK(at_first > 0);
    CHECK_NEAR(objects_after(preview, 6), at_first, 0);
    scntex_preview_destroy(preview);
}

int main(void) {
    scntex_graph *graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    scntex_bump bumps[2];
    const scntex_material material = busy_material(graph, bumps, 3);
    scntex_preview *preview = open_preview(SCNTEX_PREVIEW_CPU, 1);
    test_bad_views_are_refused(preview);
    test_cancelling_leaves_it_usable(preview, &material);
    test_failed_allocations(preview, &material);
    scntex_preview_destroy(preview);
    scntex_graph_destroy(graph);
    test_no_gl_object_leaks();
    return check_summary();
}
