// Times writing the three maps of a marble at 2048 x 2048, in each format, against stb_image_write's PNG.
#include "io/image/writer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

enum { SIDE = 2048, MAPS = 3, RUNS = 3 };

typedef struct cost {
    double milliseconds;
    size_t bytes;
} cost;

static double processor_milliseconds(void) {
    return 1e3 * (double)clock() / CLOCKS_PER_SEC;
}

static float veins(int x, int y) {
    float u = (float)x / SIDE, v = (float)y / SIDE, swirl = 0;
    for (int octave = 0; octave < 5; octave++) {
        float scale = (float)(9 << octave);
        swirl += fabsf(sinf(scale * u + 2 * sinf(scale * v * 0.7F + (float)octave))) * 3 / scale;
    }
    return sinf(19 * u + 12 * swirl) / 2 + 0.5F;
}

// Colour, roughness and normal, as smooth and as varied as a bake's.
static void paint(scntex_texture *const *maps) {
    for (int y = 0, at = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++, at++) {
            float band = veins(x, y), slopes[] = {band - veins(x + 1, y), band - veins(x, y + 1), 1};
            scntex_texture_plane(maps[1], 0)[at] = 0.35F - 0.25F * band;
            for (int channel = 0; channel < 3; channel++) {
                scntex_texture_plane(maps[0], channel)[at] = 0.03F + (0.9F - 0.03F * (float)channel) * band;
                scntex_texture_plane(maps[2], channel)[at] = slopes[channel] / 2 + 0.5F;
            }
        }
    }
}

static cost write_maps(scntex_texture *const *maps, scntex_image_format format) {
    cost spent = {.milliseconds = -processor_milliseconds()};
    for (int i = 0; i < MAPS; i++) {
        scntex_image_save_options options = {.format = format, .srgb = i == 0, .threads = 1};
        scntex_output *output = scntex_output_open_memory(NULL);
        if (!output || !scntex_image_write_texture(output, maps[i], 0, &options, NULL, NULL))
            exit(EXIT_FAILURE);
        spent.bytes += scntex_output_size(output);
        scntex_output_close(output);
    }
    spent.milliseconds += processor_milliseconds();
    return spent;
}

static void count_bytes(void *total, void *data, int size) {
    (void)data;
    *(size_t *)total += (size_t)size;
}

// The peer is handed bytes, so it pays nothing for sRGB or rounding.
static cost write_maps_with_stb(scntex_texture *const *maps) {
    static uint8_t pixels[SIDE * SIDE * 3];
    cost spent = {0};
    for (int i = 0; i < MAPS; i++) {
        int channels = maps[i]->channels;
        for (int at = 0; at < SIDE * SIDE * channels; at++) {
            float value = scntex_texture_plane(maps[i], at % channels)[at / channels];
            pixels[at] = (uint8_t)lrintf(255 * (i == 0 ? powf(value, 1 / 2.2F) : value));
        }
        spent.milliseconds -= processor_milliseconds();
        stbi_write_png_to_func(count_bytes, &spent.bytes, SIDE, SIDE, channels, pixels, 0);
        spent.milliseconds += processor_milliseconds();
    }
    return spent;
}

static void report(const char *name, cost spent) {
    printf("write 3 maps at %d, one thread, %-14s %7.1f ms %6.1f MB\n", SIDE, name, spent.milliseconds,
           (double)spent.bytes / 1e6);
}

int main(void) {
    scntex_texture *maps[MAPS];
    for (int i = 0; i < MAPS; i++)
        if (!(maps[i] = scntex_texture_create(SIDE, SIDE, 1, i == 1 ? 1 : 3, NULL)))
            return EXIT_FAILURE;
    paint(maps);
    for (int format = 0; format < (int)scntex_file_format_count; format++) {
        if (!scntex_file_formats[format].encoder)
            continue;
        cost best = {.milliseconds = INFINITY};
        for (int run = 0; run < RUNS; run++) {
            cost spent = write_maps(maps, (scntex_image_format)format);
            best = spent.milliseconds < best.milliseconds ? spent : best;
        }
        report(scntex_file_formats[format].name, best);
    }
    report("png by stb", write_maps_with_stb(maps));
    for (int i = 0; i < MAPS; i++)
        scntex_texture_release(maps[i]);
    return EXIT_SUCCESS;
}
