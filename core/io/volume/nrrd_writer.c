#include "io/volume/nrrd_writer.h"

#include "base/memory.h"
#include "io/byte_order.h"
#include "io/volume/writer.h"

#include <stdio.h>
#include <stdlib.h>

enum { BUFFER_SIZE = 1 << 18 };

bool scntex_nrrd_write_header(scntex_output *output, const scntex_nrrd_layout *layout, scntex_error *error) {
    static const char *const kinds[] = {"", "2-vector ", "RGB-color ", "RGBA-color "};
    static const char *const channel_sizes[] = {"", "2 ", "3 ", "4 "};
    char header[256];
    int length = snprintf(header, sizeof header,
                          "NRRD0004\ntype: float\ndimension: %d\nsizes: %s%d %d %d\n"
                          "kinds: %sdomain domain domain\nendian: little\nencoding: raw\n\n",
                          layout->channels > 1 ? 4 : 3, channel_sizes[layout->channels - 1], layout->width,
                          layout->height, layout->depth, kinds[layout->channels - 1]);
    return scntex_output_write(output, header, (size_t)length, error);
}

bool scntex_nrrd_write_slice(scntex_output *output, const scntex_nrrd_layout *layout,
                             const float *const *planes, ptrdiff_t stride, scntex_error *error) {
    size_t voxel_size = sizeof(float) * (size_t)layout->channels,
           row_size = voxel_size * (size_t)layout->width;
    size_t capacity = (BUFFER_SIZE / row_size + 1) * row_size, filled = 0;
    uint8_t *buffer = scntex_alloc_aligned(capacity, 1, error);
    bool done = buffer != NULL;
    for (int y = 0; done && y < layout->height; y++) {
        for (int channel = 0; channel < layout->channels; channel++)
            scntex_store_floats(buffer + filled + sizeof(float) * (size_t)channel, voxel_size,
                                planes[channel] + y * stride, (size_t)layout->width);
        filled += row_size;
        if (filled == capacity || y == layout->height - 1) {
            done = scntex_output_write(output, buffer, filled, error);
            filled = 0;
        }
    }
    free(buffer);
    return done;
}

static bool write_nrrd(const scntex_texture *volume, scntex_output *output, scntex_error *error) {
    scntex_nrrd_layout layout = {volume->width, volume->height, volume->depth, volume->channels};
    bool done = scntex_nrrd_write_header(output, &layout, error);
    for (size_t z = 0; done && z < (size_t)volume->depth; z++) {
        const float *planes[4] = {0};
        for (int channel = 0; channel < volume->channels; channel++)
            planes[channel] = scntex_texture_plane(volume, channel) + z * volume->height * volume->width;
        done = scntex_nrrd_write_slice(output, &layout, planes, volume->width, error);
    }
    return done;
}

const scntex_volume_writer scntex_nrrd_writer = {write_nrrd};
