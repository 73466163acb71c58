// Any image comes back from a lossless format as it went in. The first two bytes choose format and shape.
#include "fuzz.h"
#include "io/image/decoder.h"
#include "io/image/writer.h"

void fuzz(scntex_bytes *input) {
    if (input->size < 2)
        return;
    // So far, the formats that keep alpha are the lossless ones.
    const scntex_file_format *format = &scntex_file_formats[input->data[0] / 4 % scntex_file_format_count];
    if (!format->encoder || !format->alpha)
        return;
    int channels = 1 + input->data[0] % 4, width = 1 + input->data[1];
    int height = (int)(input->size - 2) / channels / width;
    scntex_texture *image = scntex_texture_create(width, height, 1, channels, NULL);
    if (!image)
        return;
    size_t count = scntex_texture_plane_size(image) * (size_t)channels;
    for (size_t i = 0; i < count; i++)
        image->texels[i] = (float)(input->data[2 + i] / 255.0);

    scntex_image_save_options options = {.format = scntex_image_format_of_row(format), .threads = 1};
    scntex_output *output = scntex_output_open_memory(NULL);
    EXPECT(output && scntex_image_write_texture(output, image, 0, &options, NULL, NULL));
    scntex_bytes file = {(uint8_t *)scntex_output_data(output), scntex_output_size(output)};
    scntex_sample_type type;
    scntex_texture *back = scntex_decode_image(&file, "", SCNTEX_SRGB_NEVER, &type, NULL);
    EXPECT(back && back->width == width && back->height == height && back->channels == channels);
    for (size_t i = 0; i < count; i++)
        EXPECT(back->texels[i] == image->texels[i]);
    scntex_texture_release(back);
    scntex_texture_release(image);
    scntex_output_close(output);
}
