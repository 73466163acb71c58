// The strip writer: the same bytes however the work is shared, and an account of what was lost.
#include "check.h"
#include "io/image/writer.h"
#include "platform/output.h"
#include "platform/parallel.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 301, HEIGHT = 139 };

static float planes[4][HEIGHT][WIDTH];

typedef struct plan {
    int rows, threads;
    bool backwards;
    scntex_image_writer *writer;
} plan;

static scntex_strip strip_at(int top, int rows) {
    return (scntex_strip){
        top, rows, {planes[0][top], planes[1][top], planes[2][top], planes[3][top]}, .stride = WIDTH};
}

static bool put(void *context, size_t index, int worker, scntex_error *error) {
    (void)worker;
    const plan *how = context;
    int top = (how->backwards ? (HEIGHT - 1) / how->rows - (int)index : (int)index) * how->rows;
    scntex_strip strip = strip_at(top, HEIGHT - top < how->rows ? HEIGHT - top : how->rows);
    return scntex_image_writer_put(how->writer, &strip, error);
}

static scntex_image_writer *open_writer(scntex_output *output, scntex_image_format format, int channels) {
    scntex_image_layout layout = {format, WIDTH, HEIGHT, channels, .srgb = true};
    scntex_image_writer *writer = output ? scntex_image_writer_open(output, &layout, NULL) : NULL;
    REQUIRE(writer);
    return writer;
}

static bool same(const scntex_output *a, const scntex_output *b) {
    return scntex_output_size(a) == scntex_output_size(b) &&
           memcmp(scntex_output_data(a), scntex_output_data(b), scntex_output_size(a)) == 0;
}

static scntex_output *written(scntex_image_format format, int channels, plan how,
                              scntex_image_losses *losses) {
    scntex_output *output = scntex_output_open_memory(NULL);
    how.writer = open_writer(output, format, channels);
    REQUIRE(scntex_parallel_for(how.threads, (size_t)(HEIGHT - 1) / how.rows + 1, put, &how, NULL));
    REQUIRE(scntex_image_writer_finish(how.writer, losses, NULL));
    scntex_image_writer_close(how.writer);
    return output;
}

static void paint(void) {
    uint64_t seed = 1;
    for (int channel = 0; channel < 4; channel++)
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                planes[channel][y][x] = x < 100 ? 0.25F : (float)random_between(&seed, 0, (double)y / HEIGHT);
    planes[0][3][3] = 1.001F; // too little to count
    planes[0][4][4] = 2;
    planes[1][130][5] = -1;
    planes[0][90][0] = INFINITY;
    planes[0][40][8] = -INFINITY;
    planes[2][40][7] = NAN;
}

static void check_losses(scntex_image_format format, int channels, const scntex_image_losses *losses) {
    const scntex_file_format *traits = &scntex_file_formats[format];
    int kept = traits->alpha ? channels : channels < 3 ? 1 : 3;
    CHECK(losses->values == (size_t)WIDTH * HEIGHT * kept);
    CHECK(losses->clipped == (size_t)traits->integer + (kept > 1 && format != SCNTEX_IMAGE_EXR));
    CHECK(losses->non_finite == (kept > 2 ? 3U : 2U) && losses->non_finite_y == 40);
    CHECK(losses->non_finite_x == (kept > 2 ? 7 : 8) && losses->non_finite_channel == (kept > 2 ? 2 : 0));
}

static void test_any_plan_gives_the_same_file(scntex_image_format format, int channels) {
    static const plan plans[] = {{.rows = 16, 7}, {.rows = 48, 2}, {.rows = 32, 1, true}};
    scntex_output *expected = written(format, channels, (plan){.rows = HEIGHT, 1}, NULL);
    for (size_t i = 0; i < sizeof plans / sizeof *plans; i++) {
        scntex_image_losses losses;
        scntex_output *output = written(format, channels, plans[i], &losses);
        CHECK(same(output, expected));
        check_losses(format, channels, &losses);
        scntex_output_close(output);
    }
    scntex_output_close(expected);
}

static void test_quantising_ahead_gives_the_same_file(scntex_image_format format, int channels) {
    static uint8_t pixels[HEIGHT * WIDTH * 8];
    scntex_image_losses losses;
    scntex_output *expected = written(format, channels, (plan){.rows = HEIGHT, 1}, &losses);
    scntex_output *output = scntex_output_open_memory(NULL);
    scntex_image_writer *writer = open_writer(output, format, channels);
    size_t size = scntex_image_writer_pixel_size(writer), clipped = 0;
    if (CHECK((size > 0) == scntex_file_formats[format].integer) && size > 0) {
        for (int y = 0; y < HEIGHT; y++)
            clipped +=
                scntex_image_writer_quantise(writer, strip_at(y, 1).planes, WIDTH, pixels + size * y * WIDTH);
        CHECK(scntex_image_writer_put(writer, &(scntex_strip){.rows = HEIGHT, .pixels = pixels}, NULL));
        CHECK(scntex_image_writer_finish(writer, NULL, NULL) && same(output, expected) &&
              clipped == losses.clipped);
    }
    scntex_image_writer_close(writer);
    scntex_output_close(output);
    scntex_output_close(expected);
}

static bool accepts(scntex_image_writer *writer, int top, int rows) {
    scntex_strip strip = strip_at(top, rows);
    return scntex_image_writer_put(writer, &strip, NULL);
}

static void test_misuse(void) {
    scntex_error error;
    scntex_output *output = scntex_output_open_memory(NULL);
    scntex_image_layout layout = {SCNTEX_IMAGE_PNG, SCNTEX_MAX_TEXTURE_SIDE + 1, HEIGHT, .channels = 1};
    CHECK(!scntex_image_writer_open(output, &layout, &error) && error.status == SCNTEX_ERROR_LIMIT);
    layout.width = 0;
    CHECK(!scntex_image_writer_open(output, &layout, &error) && error.status == SCNTEX_ERROR_ARGUMENT);
    layout.width = WIDTH;
    scntex_image_writer *writer = scntex_image_writer_open(output, &layout, NULL);
    REQUIRE(writer);
    CHECK(!accepts(writer, 8, 16) && !accepts(writer, 0, 20) && !accepts(writer, 128, 16));
    CHECK(accepts(writer, 0, 16) && accepts(writer, 32, 16) && !accepts(writer, 32, 16));
    CHECK(!scntex_image_writer_finish(writer, NULL, &error));
    CHECK_CONTAINS(error.message, "row 16 is missing");
    scntex_image_writer_close(writer);
    scntex_output_close(output);
}

static void test_format_names(void) {
    scntex_image_format format;
    scntex_error error;
    CHECK(scntex_image_format_of_path("a.b/c.JPEG", &format, NULL) && format == SCNTEX_IMAGE_JPG);
    CHECK(scntex_image_format_of_path("c.tiff", &format, NULL) && format == SCNTEX_IMAGE_TIFF && format == 6);
    CHECK(scntex_image_format_of_path("c.r16", &format, NULL) && format == SCNTEX_IMAGE_R16 && format == 7);
    CHECK(scntex_image_format_of_path("c.Png", &format, NULL) && format == SCNTEX_IMAGE_PNG);
    CHECK(!scntex_image_format_of_path("c.png16", &format, NULL));
    CHECK(!scntex_image_format_of_path("c.gif", &format, &error));
    CHECK_CONTAINS(error.message, "c.gif: an image's name must end in .png");
}

int main(void) {
    paint();
    for (int format = 0; format < (int)scntex_file_format_count; format++)
        if (scntex_file_formats[format].encoder) {
            for (int channels = 1;
                 channels <= 4 && scntex_image_format_for(format, channels) == (scntex_image_format)format;
                 channels++) {
                test_any_plan_gives_the_same_file(format, channels);
                test_quantising_ahead_gives_the_same_file(format, channels);
            }
        }
    test_misuse();
    test_format_names();
    return check_summary();
}
