// Streams an image into an output, strip by strip, from any number of threads.
//
//     output = scntex_output_open(path)
//     writer = scntex_image_writer_open(output, &layout)
//     scntex_image_writer_put(writer, &strip)      on the workers, for every strip
//     scntex_image_writer_finish(writer, &losses)
//     scntex_image_writer_close(writer)
//     scntex_output_commit(&output, 1)
//     scntex_output_close(output)
//
// The bytes depend on the pixels alone: not on threads, order or the height of the strips.
#ifndef SCNTEX_IO_IMAGE_WRITER_H
#define SCNTEX_IO_IMAGE_WRITER_H

#include "io/formats.h"
#include "platform/output.h"

#include <scntex/image_file.h>

// Rows are compressed in bands of this many. A strip is whole bands, unless it ends the image.
#define SCNTEX_BAND_ROWS 16

typedef struct scntex_image_layout {
    scntex_image_format format;
    int width, height; // up to SCNTEX_MAX_TEXTURE_SIDE
    int channels;      // 1 grey, 2 grey and alpha, 3 RGB, 4 RGB and straight alpha
    bool srgb;         // encode all but alpha as sRGB, if the format holds integers
    bool opacity;      // alpha is the colour's opacity and no packed map, so EXR multiplies them
} scntex_image_layout;

typedef struct scntex_strip {
    int top;                // counted from the top of the image; a multiple of SCNTEX_BAND_ROWS
    int rows;               // a multiple of SCNTEX_BAND_ROWS, unless the strip ends the image
    const float *planes[4]; // for each channel, the leftmost value of the strip's top row
    ptrdiff_t stride;       // floats from a row to the one below it; negative for bottom-up planes
    const uint8_t *pixels;  // instead of planes: rows from scntex_image_writer_quantise, with no gaps
} scntex_strip;

// What the format could not hold. NaN is written as 0 and infinity as the end of the range, but in EXR, which
// keeps both; they are counted there too.
typedef struct scntex_image_losses {
    size_t values;                  // written in all: pixels x channels
    size_t clipped;                 // finite values outside the format's range by more than 1/512
    size_t non_finite;              // NaN and infinite values
    int non_finite_x, non_finite_y; // the first such pixel in reading order, y from the top
    int non_finite_channel;
} scntex_image_losses;

// The format for one of a bake's maps: the one asked for, or PNG where that holds only grey and the map more.
scntex_image_format scntex_image_format_for(scntex_image_format asked, int channels);

typedef struct scntex_image_writer scntex_image_writer;

// The output must be empty, and outlive the writer.
scntex_image_writer *scntex_image_writer_open(scntex_output *output, const scntex_image_layout *layout,
                                              scntex_error *error);
// Thread-safe, and does its work on the calling thread. Strips may come in any order; an early one waits in
// memory, compressed, so start them from the top. The planes are free for reuse on return.
bool scntex_image_writer_put(scntex_image_writer *writer, const scntex_strip *strip, scntex_error *error);
// Bytes in a quantised pixel; 0 if the format holds floats, and so takes only planes.
size_t scntex_image_writer_pixel_size(const scntex_image_writer *writer);
// Quantises part of a row while its floats are still in the cache. Thread-safe. Returns how many values were
// clipped; strips of such pixels add nothing to the writer's own losses.
size_t scntex_image_writer_quantise(const scntex_image_writer *writer, const float *const *rows, int width,
                                    uint8_t *pixels);
// After the last strip: ends the image and finishes the output. `losses` may be NULL.
bool scntex_image_writer_finish(scntex_image_writer *writer, scntex_image_losses *losses,
                                scntex_error *error);
void scntex_image_writer_close(scntex_image_writer *writer); // accepts NULL

// All of the above for one slice of a texture; `z` is 0 for an image. `losses` may be NULL, and when it is
// not, the observer gets no warnings.
bool scntex_image_write_texture(scntex_output *output, const scntex_texture *texture, int z,
                                const scntex_image_save_options *options, scntex_image_losses *losses,
                                scntex_error *error);

#endif
