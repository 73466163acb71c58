// The CPU's painter, in each instruction set, against the driver's rasteriser running the shaders.
#include "check.h"
#include "pictures.h"

#include "base/memory.h"

#include <scntex/cpu.h>

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 150, HEIGHT = 70, PIXELS = WIDTH * HEIGHT };

static scntex_preview *on_cpu, *on_gl;

static void render(scntex_preview *preview, const scntex_look *look, const scntex_view *view,
                   const char *channel, uint8_t *pixels) {
    scntex_error error;
    scntex_preview_set_look(preview, look);
    if (!scntex_preview_render_with(preview, view, &(scntex_option){"channel", .choice = channel}, 1, pixels,
                                    &error))
        check_abort(error.message, __FILE__, __LINE__);
}

// A driver may round a few samples to the other side of an edge.
static void compare(const scntex_look *look, scntex_view view, const char *channel) {
    static uint8_t expected[PIXELS][3], actual[PIXELS][3];
    view.width = WIDTH;
    view.height = HEIGHT;
    render(on_gl, look, &view, channel, expected[0]);
    for (scntex_simd level = SCNTEX_SIMD_BASELINE; level <= SCNTEX_SIMD_AVX512; level++) {
        setenv("SCNTEX_SIMD", scntex_simd_name(level), 1);
        render(on_cpu, look, &view, channel, actual[0]);
        int wrong = 0;
        for (int k = 0; k < PIXELS; k++)
            for (int part = 0; part < 3; part++)
                wrong += abs(actual[k][part] - expected[k][part]) > 1;
        if (wrong > 0)
            printf("%s in %s: %d values are off\n", channel, scntex_simd_name(level), wrong);
        CHECK(wrong <= PIXELS / 1000);
    }
}

// Between `low` and `high`.
static scntex_node wave(scntex_graph *graph, scntex_op input, double rate, double low, double high) {
    const scntex_node sine = scntex_graph_unary(graph, SCNTEX_OP_SIN, ramp(graph, input, rate, 1));
    return scntex_graph_ternary(graph, SCNTEX_OP_MUL_ADD, sine,
                                scntex_graph_constant(graph, (high - low) / 2),
                                scntex_graph_constant(graph, (high + low) / 2));
}

// The table's first `count` channels vary, each in its own way.
static scntex_look *varied_look(scntex_graph *graph, size_t count) {
    static const scntex_op inputs[] = {SCNTEX_OP_X, SCNTEX_OP_Y, SCNTEX_OP_NORMAL_X, SCNTEX_OP_U};
    scntex_look *look = scntex_look_create(graph, NULL);
    REQUIRE(look);
    const scntex_channel_info *channel;
    for (size_t i = 0; i < count && (channel = scntex_channel_describe(i)); i++) {
        scntex_node fields[3] = {scntex_graph_constant(graph, 1.8)};
        for (int k = 0; k < channel->width && channel->kind != SCNTEX_CHANNEL_INDEX; k++)
            fields[k] = wave(graph, inputs[(i + k) % SCNTEX_COUNT_OF(inputs)], 3.0 + i + k, 0.05,
                             channel->kind == SCNTEX_CHANNEL_LIGHT ? 0.2 : 1);
        CHECK(scntex_look_set(look, channel->name, fields, channel->width, NULL));
    }
    return look;
}

static void use_shape_in_both(const char *shape) {
    use_shape(on_cpu, shape);
    use_shape(on_gl, shape);
}

int main(void) {
    enum { OPAQUE_CHANNELS = 5 };
    on_cpu = open_preview(SCNTEX_PREVIEW_CPU, 2);
    on_gl = open_preview(SCNTEX_PREVIEW_GL, 0);
    scntex_graph *graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    scntex_look *opaque = varied_look(graph, OPAQUE_CHANNELS), *full = varied_look(graph, SIZE_MAX);

    use_shape_in_both("torus");
    compare(opaque, (scntex_view){.samples = 4, .light = 1}, "lit"); // in two tiles
    compare(full, (scntex_view){.samples = 1, .zoom = 1}, "lit");
    compare(full, (scntex_view){.samples = 1, .flat = true}, "lit");
    static const char *const one_of_each_kind[] = {"roughness",        "sheen", "emission", "normal",
                                                   "anisotropy_angle", "ior"};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(one_of_each_kind); k++)
        compare(full, (scntex_view){.samples = 1, .zoom = 1}, one_of_each_kind[k]);
    use_shape_in_both("cube");
    compare(opaque, (scntex_view){.samples = 1, .zoom = 9, .pan = {0.1, 0.05}},
            "lit"); // clipped on all sides
    use_shape_in_both("plane");
    compare(opaque, (scntex_view){.samples = 2, .pitch = -1.2}, "lit"); // from beneath

    scntex_preview_destroy(on_cpu);
    scntex_preview_destroy(on_gl);
    scntex_look_destroy(opaque);
    scntex_look_destroy(full);
    scntex_graph_destroy(graph);
    return check_summary();
}
