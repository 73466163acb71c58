#include "bake/canvas.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const float *scntex_channel_row(const scntex_channel *channel, const scntex_block_values *values,
                                size_t offset, int count, float *restrict spare) {
    float gain = channel->gain != 0 ? channel->gain : 1;
    float scale = channel->invert ? -gain : gain, bias = channel->invert ? 1 : 0;
    const float *plane = values->planes[channel->value];
    if (plane && scale == 1 && bias == 0)
        return plane + offset;
    if (plane) {
        for (int i = 0; i < count; i++)
            spare[i] = plane[offset + i] * scale + bias;
        return spare;
    }
    float constant =
        channel->value == SCNTEX_VALUE_CONSTANT ? channel->constant : scntex_value_fallback(channel->value);
    for (int i = 0; i < count; i++)
        spare[i] = constant * scale + bias;
    return spare;
}

const float *scntex_integer_channel_row(const scntex_channel *channel, const scntex_block_values *values,
                                        size_t offset, int count, float *spare) {
    const float *row = scntex_channel_row(channel, values, offset, count, spare);
    if (scntex_value_starts(channel->value, SCNTEX_CHANNEL_ANGLE)) {
        for (int i = 0; i < count; i++) {
            float turns = row[i] / (float)(2 * M_PI);
            spare[i] = turns - floorf(turns);
        }
        return spare;
    }
    if (scntex_value_starts(channel->value, SCNTEX_CHANNEL_INDEX)) {
        for (int i = 0; i < count; i++)
            spare[i] = 1 / row[i];
        return spare;
    }
    return row;
}

void scntex_copy_channel_row(const scntex_channel *channel, const scntex_block_values *values, size_t offset,
                             int count, float *out) {
    const float *row = scntex_channel_row(channel, values, offset, count, out);
    if (row != out)
        memcpy(out, row, (size_t)count * sizeof *out);
}

static bool put(scntex_canvas *self, const scntex_block *block, const scntex_block_values *values,
                scntex_error *error) {
    (void)error;
    const scntex_texture_canvas *canvas = (scntex_texture_canvas *)self;
    const scntex_bake_settings *options = canvas->options;
    // A texture's rows run upwards.
    size_t top =
        (size_t)(block->z - canvas->first_slice + 1) * (size_t)options->height - 1 - (size_t)block->y;
    for (size_t i = 0; i < options->map_count; i++)
        for (int c = 0; c < options->maps[i].channel_count; c++) {
            float *column = scntex_texture_plane(canvas->textures[i], c) + block->x;
            for (int row = 0; row < block->height; row++)
                scntex_copy_channel_row(&options->maps[i].channels[c], values, (size_t)row * values->stride,
                                        block->width, column + (top - (size_t)row) * (size_t)options->width);
        }
    return true;
}

bool scntex_texture_canvas_init(scntex_texture_canvas *canvas, const scntex_bake_settings *options,
                                int slices, scntex_error *error) {
    *canvas = (scntex_texture_canvas){.base.put = put, .options = options};
    canvas->textures = scntex_alloc(options->map_count, sizeof(scntex_texture *), error);
    if (!canvas->textures)
        return false;
    for (size_t i = 0; i < options->map_count; i++) {
        canvas->textures[i] = scntex_texture_create(options->width, options->height, slices,
                                                    options->maps[i].channel_count, error);
        if (!canvas->textures[i]) {
            scntex_texture_canvas_release(canvas);
            return false;
        }
    }
    return true;
}

void scntex_texture_canvas_release(scntex_texture_canvas *canvas) {
    for (size_t i = 0; canvas->textures && i < canvas->options->map_count; i++)
        scntex_texture_release(canvas->textures[i]);
    free(canvas->textures);
    *canvas = (scntex_texture_canvas){0};
}
