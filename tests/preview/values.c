// The values in a picture, against formulas.
#include "check.h"
#include "pictures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double srgb_byte(double linear) {
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055);
}

// Wider than a tile, so that a seam between two would show.
static void test_flat_view_repeats_the_bake(scntex_preview *preview, scntex_graph *graph) {
    enum { REPEAT = 180, SIDE = 3 * REPEAT };
    const scntex_material material = {graph, .color = {ramp(graph, SCNTEX_OP_X, 1, 0),
                                                       ramp(graph, SCNTEX_OP_Y, 1, 0),
                                                       ramp(graph, SCNTEX_OP_Z, 1, 0.5)}};
    uint8_t *pixels = take_picture(
        preview, &material, (scntex_view){SIDE, .samples = 1, .channel = SCNTEX_PREVIEW_COLOR, .flat = true});
    double worst = 0;
    for (int k = 0; k < SIDE * SIDE; k++) {
        const double place[3] = {(k % REPEAT + 0.5) / REPEAT, 1 - (k / SIDE % REPEAT + 0.5) / REPEAT, 0.5};
        for (int c = 0; c < 3; c++)
            worst = fmax(worst, fabs(pixels[3 * k + c] - srgb_byte(place[c])));
    }
    CHECK_NEAR(worst, 0, 0.6);
    free(pixels);
}

static void test_each_channel_shows_alone(scntex_preview *preview, scntex_graph *graph) {
    scntex_node at[8];
    for (int k = 0; k < 8; k++)
        at[k] = ramp(graph, SCNTEX_OP_Z, 1, 0.1 * (k + 1));
    const scntex_material set = {graph, {at[0], at[0], at[0]}, at[1], at[2],
                                 at[3], {at[4], at[4], at[4]}, at[5], .height = at[6]};
    const scntex_material unset = {.graph = graph};
    const struct {
        scntex_preview_channel channel;
        double when_set, when_unset;
    } cases[] = {
        {SCNTEX_PREVIEW_COLOR, srgb_byte(0.1), srgb_byte(0.8)},
        {SCNTEX_PREVIEW_ROUGHNESS, 51, 127.5},
        {SCNTEX_PREVIEW_METALLIC, 76.5, 0},
        {SCNTEX_PREVIEW_AO, 102, 255},
        {SCNTEX_PREVIEW_EMISSION, srgb_byte(0.5), 0},
        {SCNTEX_PREVIEW_OPACITY, 153, 255},
        {SCNTEX_PREVIEW_HEIGHT, 178.5, 127.5},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        for (int is_set = 0; is_set < 2; is_set++) {
            uint8_t *pixel = take_picture(preview, is_set ? &set : &unset,
                                          (scntex_view){1, .channel = cases[k].channel, .flat = true});
            CHECK_NEAR(pixel[1], is_set ? cases[k].when_set : cases[k].when_unset, 0.6);
            free(pixel);
        }
    }
}

// The degrees between a shown normal and the smooth one tilted by a gradient.
static double tilt_error(const uint8_t smooth[3], const uint8_t shown[3], const double gradient[3]) {
    double n[3], along = 0, dot = 0, expected_square = 0, shown_square = 0;
    for (int c = 0; c < 3; c++) {
        n[c] = smooth[c] / 127.5 - 1;
        along += n[c] * gradient[c];
    }
    for (int c = 0; c < 3; c++) {
        const double expected = n[c] - (gradient[c] - along * n[c]), actual = shown[c] / 127.5 - 1;
        dot += expected * actual;
        expected_square += expected * expected;
        shown_square += actual * actual;
    }
    return acos(fmin(dot / sqrt(expected_square * shown_square), 1)) * 180 / M_PI;
}

// The degrees that the smooth normal turns towards the more alike of two neighbours.
static double least_turn(const uint8_t *smooth, const uint8_t *mask, int step) {
    double least = 180;
    for (int side = -step; side <= step; side += 2 * step)
        if (mask[side] == 255)
            least = fmin(least, tilt_error(smooth, smooth + side, (double[3]){0}));
    return least;
}

// Every pixel counts, so those at silhouettes, creases, depth edges and the seams of tiles do. A difference
// is a chord, and may be off by as much as the surface turns along it.
static void test_relief_tilts_normals(scntex_preview *preview, scntex_graph *graph, const char *shape) {
    enum { SIDE = 530 };
    const scntex_bump bumps[] = {
        {.field = ramp(graph, SCNTEX_OP_X, 0.3, 0)},
        {ramp(graph, SCNTEX_OP_Y, -0.8, 0), scntex_graph_constant(graph, 0.5)},
    };
    const scntex_material plain = {.graph = graph};
    const scntex_material bumpy = {graph, .height = ramp(graph, SCNTEX_OP_Z, 1, 0.5), .depth = 0.25,
                                   .bumps = bumps, .bump_count = 2};
    use_shape(preview, shape);
    scntex_view view = {SIDE, .samples = 1, .channel = SCNTEX_PREVIEW_NORMAL, .pitch = -0.3};
    uint8_t *smooth = take_picture(preview, &plain, view), *shown = take_picture(preview, &bumpy, view);
    view.channel = SCNTEX_PREVIEW_OPACITY;
    uint8_t *mask = take_picture(preview, &plain, view);
    int covered = 0, wrong = 0;
    for (int k = 0; k < 3 * SIDE * SIDE; k += 3) {
        if (mask[k] != 255)
            continue;
        const double turn = least_turn(smooth + k, mask + k, 3) + least_turn(smooth + k, mask + k, 3 * SIDE);
        covered++;
        wrong += tilt_error(smooth + k, shown + k, (double[]){0.3, -0.4, 0.25}) > 1.5 + turn;
    }
    CHECK(covered > SIDE * SIDE / 8);
    CHECK_NEAR(wrong, 0, 0);
    free(smooth);
    free(shown);
    free(mask);
}

// The slope in the flat view is the normal map's, even where one repeat ends and the next begins.
static void test_flat_slopes(scntex_preview *preview, scntex_graph *graph) {
    enum { SIDE = 48 };
    const scntex_bump bump = {.field = ramp(graph, SCNTEX_OP_X, 0.6, 0)};
    const scntex_material material = {graph, .height = ramp(graph, SCNTEX_OP_Y, 1, 0), .depth = 0.2,
                                      .bumps = &bump, .bump_count = 1};
    uint8_t *shown =
        take_picture(preview, &material, (scntex_view){SIDE, .channel = SCNTEX_PREVIEW_NORMAL, .flat = true});
    double worst = 0;
    for (int k = 0; k < SIDE * SIDE; k++)
        worst = fmax(worst, tilt_error((uint8_t[]){128, 128, 255}, shown + 3 * k, (double[]){0.6, 0.2, 0}));
    CHECK_NEAR(worst, 0, 1);
    free(shown);
}

// On a sphere of radius one half, the position is half the normal.
static void test_solid_is_sampled_at_the_surface(scntex_preview *preview, scntex_graph *graph) {
    enum { SIDE = 32 };
    const scntex_material material = {graph, .roughness = ramp(graph, SCNTEX_OP_X, 1, 0.5),
                                      .metallic = ramp(graph, SCNTEX_OP_NORMAL_X, 0.5, 0.5)};
    use_shape(preview, "sphere");
    scntex_view view = {SIDE, .samples = 1, .channel = SCNTEX_PREVIEW_ROUGHNESS, .zoom = 1};
    uint8_t *position = take_picture(preview, &material, view);
    view.channel = SCNTEX_PREVIEW_METALLIC;
    uint8_t *normal = take_picture(preview, &material, view);
    int worst = 0;
    for (int k = 0; k < 3 * SIDE * SIDE; k++)
        worst = (int)fmax(worst, abs(position[k] - normal[k]));
    CHECK_NEAR(worst, 0, 1);
    CHECK(position[0] < 80 && position[3 * (SIDE - 1)] > 175); // x runs to the right
    free(position);
    free(normal);
}

static int contrast(const uint8_t *pixels, int count) {
    int low = 255, high = 0;
    for (int k = 0; k < count; k++) {
        low = pixels[3 * k] < low ? pixels[3 * k] : low;
        high = pixels[3 * k] > high ? pixels[3 * k] : high;
    }
    return high - low;
}

static void test_detail_fades_until_zoomed_in(scntex_preview *preview, scntex_graph *graph) {
    enum { SIDE = 32 };
    const scntex_node_desc fade = {
        .op = SCNTEX_OP_RESOLVED,
        .inputs = {ramp(graph, SCNTEX_OP_X, 1, 0), ramp(graph, SCNTEX_OP_Y, 1, 0),
                   ramp(graph, SCNTEX_OP_Z, 1, 0)},
        .options = &(scntex_option){.name = "scale", .values = {500}},
        .option_count = 1,
    };
    const scntex_material material = {graph, .roughness = scntex_graph_binary(graph, SCNTEX_OP_MUL,
                                                                              scntex_graph_add(graph, &fade),
                                                                              grey_noise(graph, 500))};
    scntex_view view = {SIDE, .samples = 1, .channel = SCNTEX_PREVIEW_ROUGHNESS, .zoom = 1};
    uint8_t *far = take_picture(preview, &material, view);
    view.zoom = 7;
    uint8_t *near = take_picture(preview, &material, view);
    CHECK(contrast(far, SIDE * SIDE) == 0);
    CHECK(contrast(near, SIDE * SIDE) > 100);
    free(far);
    free(near);
}

static uint8_t *busy_picture(scntex_preview_evaluator evaluator, int threads, scntex_graph *graph, int side) {
    scntex_bump bumps[2];
    const scntex_material material = busy_material(graph, bumps, 6);
    scntex_preview *preview = open_preview(evaluator, threads);
    use_shape(preview, "torus");
    uint8_t *pixels = take_picture(preview, &material, (scntex_view){side, .samples = 2, .seed = 3});
    scntex_preview_destroy(preview);
    return pixels;
}

static void test_evaluators_and_threads_agree(scntex_graph *graph) {
    enum { SIDE = 96, SIZE = 3 * SIDE * SIDE };
    uint8_t *one = busy_picture(SCNTEX_PREVIEW_CPU, 1, graph, SIDE);
    uint8_t *many = busy_picture(SCNTEX_PREVIEW_CPU, 5, graph, SIDE);
    uint8_t *gl = busy_picture(SCNTEX_PREVIEW_GL, 0, graph, SIDE);
    CHECK(memcmp(one, many, SIZE) == 0);
    int worst = 0;
    for (int k = 0; k < SIZE; k++)
        worst = (int)fmax(worst, abs(one[k] - gl[k]));
    CHECK_NEAR(worst, 0, 2);
    free(one);
    free(many);
    free(gl);
}

int main(void) {
    scntex_graph *graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    for (scntex_preview_evaluator evaluator = SCNTEX_PREVIEW_CPU; evaluator <= SCNTEX_PREVIEW_GL;
         evaluator++) {
        scntex_preview *preview = open_preview(evaluator, 0);
        test_flat_view_repeats_the_bake(preview, graph);
        test_each_channel_shows_alone(preview, graph);
        test_flat_slopes(preview, graph);
        test_relief_tilts_normals(preview, graph, "torus");
        test_relief_tilts_normals(preview, graph, "cube");
        test_solid_is_sampled_at_the_surface(preview, graph);
        test_detail_fades_until_zoomed_in(preview, graph);
        scntex_preview_destroy(preview);
    }
    test_evaluators_and_threads_agree(graph);
    scntex_graph_destroy(graph);
    return check_summary();
}
