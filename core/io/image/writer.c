#include "io/image/writer.h"

#include "base/dispatch.h"
#include "base/integers.h"
#include "base/memory.h"
#include "io/image/encoder.h"
#include "platform/thread.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define CLIP_TOLERANCE (1.0F / 512)

struct scntex_image_writer {
    scntex_output *output;
    scntex_image_layout layout;
    const scntex_image_encoder *encoder;
    scntex_quantiser quantiser;
    size_t band_count;

    scntex_lock lock; // guards the output and all below
    size_t bands_written;
    scntex_band_record *records;
    char **waiting; // for each band that came before its turn, the bytes
    scntex_image_losses losses;
};

static bool check_layout(const scntex_image_layout *layout, const char *path, scntex_error *error) {
    if ((size_t)layout->format >= scntex_file_format_count || !scntex_file_formats[layout->format].encoder)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "cannot write %s: unknown image format", path);
    if (layout->width < 1 || layout->height < 1 || layout->channels < 1 || layout->channels > 4)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "cannot write %s: an image cannot be %d x %d with %d channels", path,
                           layout->width, layout->height, layout->channels);
    if (layout->width > SCNTEX_MAX_TEXTURE_SIDE || layout->height > SCNTEX_MAX_TEXTURE_SIDE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "cannot write %s: %d x %d is past the limit of %d a side", path, layout->width,
                           layout->height, SCNTEX_MAX_TEXTURE_SIDE);
    const scntex_image_encoder *encoder = scntex_file_formats[layout->format].encoder;
    const char *objection = encoder->is_grey && layout->channels > 1
                                ? "this format holds only grey, such as a height"
                            : encoder->objection_to ? encoder->objection_to(layout)
                                                    : NULL;
    return !objection || scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "cannot write %s: %s", path, objection);
}

scntex_image_format scntex_image_format_for(scntex_image_format asked, int channels) {
    const scntex_image_encoder *encoder =
        (size_t)asked < scntex_file_format_count ? scntex_file_formats[asked].encoder : NULL;
    return encoder && encoder->is_grey && channels > 1 ? SCNTEX_IMAGE_PNG : asked;
}

scntex_image_writer *scntex_image_writer_open(scntex_output *output, const scntex_image_layout *layout,
                                              scntex_error *error) {
    if (!check_layout(layout, scntex_output_path(output), error))
        return NULL;
    scntex_image_writer *writer = scntex_alloc(1, sizeof *writer, error);
    if (!writer)
        return NULL;
    writer->output = output;
    writer->layout = *layout;
    const scntex_file_format *format = &scntex_file_formats[layout->format];
    writer->encoder = format->encoder;
    if (!format->alpha)
        writer->layout.channels = scntex_color_channels(layout->channels);
    if (format->integer)
        scntex_quantiser_init(&writer->quantiser, writer->layout.channels, writer->encoder->bits,
                              layout->srgb);
    writer->band_count = scntex_band_count(layout->height);
    writer->records = scntex_alloc(writer->band_count, sizeof *writer->records, error);
    writer->waiting = scntex_alloc(writer->band_count, sizeof *writer->waiting, error);
    if (writer->records && writer->waiting)
        return writer;
    scntex_image_writer_close(writer);
    return NULL;
}

void scntex_image_writer_close(scntex_image_writer *writer) {
    if (!writer)
        return;
    for (size_t i = 0; writer->waiting && i < writer->band_count; i++)
        free(writer->waiting[i]);
    free(writer->waiting);
    free(writer->records);
    free(writer);
}

// NaN counts as outside.
SCNTEX_INLINE void count_outside_inline(const float *values, int count, float least, float greatest,
                                        int *outside) {
    int inside = 0;
    for (int i = 0; i < count; i++)
        inside += (values[i] >= least) & (values[i] <= greatest);
    *outside = count - inside;
}

SCNTEX_DISPATCHED(count_outside, (const float *values, int count, float least, float greatest, int *outside),
                  (values, count, least, greatest, outside))

static int64_t place_of_non_finite(const scntex_image_losses *losses) {
    int64_t pixel = (int64_t)losses->non_finite_y * SCNTEX_MAX_TEXTURE_SIDE + losses->non_finite_x;
    return losses->non_finite ? pixel * 4 + losses->non_finite_channel : INT64_MAX;
}

static void add_losses(scntex_image_losses *total, const scntex_image_losses *part) {
    scntex_image_losses sum = place_of_non_finite(part) < place_of_non_finite(total) ? *part : *total;
    sum.values = total->values + part->values;
    sum.clipped = total->clipped + part->clipped;
    sum.non_finite = total->non_finite + part->non_finite;
    *total = sum;
}

// Gives only the counts.
static scntex_image_losses count_losses(const scntex_image_encoder *encoder, const float *values, int count) {
    int outside = 0, non_finite = 0;
    count_outside(values, count, encoder->least - CLIP_TOLERANCE, encoder->greatest + CLIP_TOLERANCE,
                  &outside);
    if (outside > 0)
        count_outside(values, count, -FLT_MAX, FLT_MAX, &non_finite);
    return (scntex_image_losses){(size_t)count, (size_t)(outside - non_finite),
                                 .non_finite = (size_t)non_finite};
}

static scntex_image_losses losses_of_band(const scntex_image_encoder *encoder, const scntex_band *band) {
    scntex_image_losses total = {0};
    for (int row = 0; !band->strip.pixels && row < band->strip.rows; row++) {
        for (int channel = 0; channel < band->layout->channels; channel++) {
            const float *values = scntex_band_row(band, channel, row);
            scntex_image_losses losses = count_losses(encoder, values, band->layout->width);
            losses.non_finite_y = band->strip.top + row;
            losses.non_finite_channel = channel;
            while (losses.non_finite > 0 && isfinite(values[losses.non_finite_x]))
                losses.non_finite_x++;
            add_losses(&total, &losses);
        }
    }
    return total;
}

size_t scntex_image_writer_pixel_size(const scntex_image_writer *writer) {
    return scntex_pixel_size(&writer->quantiser);
}

size_t scntex_image_writer_quantise(const scntex_image_writer *writer, const float *const *rows, int width,
                                    uint8_t *pixels) {
    size_t clipped = 0;
    for (int channel = 0; channel < writer->layout.channels; channel++)
        clipped += count_losses(writer->encoder, rows[channel], width).clipped;
    scntex_quantise_row(&writer->quantiser, rows, width, pixels);
    return clipped;
}

// Writes the band if its turn has come, and then those that waited for it; else keeps a copy.
static bool deliver(scntex_image_writer *writer, size_t index, const scntex_text *bytes,
                    scntex_error *error) {
    if (index != writer->bands_written) {
        scntex_text copy = {0};
        scntex_text_append_bytes(&copy, bytes->data, bytes->length);
        writer->waiting[index] = copy.data;
        return !copy.failed || scntex_fail_memory(error);
    }
    const char *next = bytes->data;
    while (next) {
        if (!scntex_output_write(writer->output, next, writer->records[index].size, error))
            return false;
        free(writer->waiting[index]);
        writer->waiting[index] = NULL;
        writer->bands_written = ++index;
        next = index < writer->band_count ? writer->waiting[index] : NULL;
    }
    return true;
}

static bool put_band(scntex_image_writer *writer, const scntex_band *band, scntex_text *scratch,
                     scntex_text *bytes, scntex_error *error) {
    scntex_image_losses losses = losses_of_band(writer->encoder, band);
    scntex_band_record record = {0};
    scntex_text_truncate(scratch, 0);
    scntex_text_truncate(bytes, 0);
    writer->encoder->encode_band(band, scratch, bytes, &record);
    if (scratch->failed || bytes->failed)
        return scntex_fail_memory(error);
    record.size = bytes->length;

    size_t index = (size_t)band->strip.top / SCNTEX_BAND_ROWS;
    scntex_lock_acquire(&writer->lock);
    bool done = writer->records[index].size == 0 ||
                scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "cannot write %s: row %d came twice",
                            scntex_output_path(writer->output), band->strip.top);
    if (done) {
        writer->records[index] = record;
        add_losses(&writer->losses, &losses);
        done = deliver(writer, index, bytes, error);
    }
    scntex_lock_release(&writer->lock);
    return done;
}

bool scntex_image_writer_put(scntex_image_writer *writer, const scntex_strip *strip, scntex_error *error) {
    int height = writer->layout.height;
    if (strip->top < 0 || strip->top % SCNTEX_BAND_ROWS != 0 || strip->rows < 1 ||
        strip->rows > height - strip->top ||
        (strip->rows % SCNTEX_BAND_ROWS != 0 && strip->top + strip->rows != height))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "cannot write %s: %d rows from row %d are not whole bands of it",
                           scntex_output_path(writer->output), strip->rows, strip->top);
    scntex_text scratch = {0}, bytes = {0};
    bool done = true;
    for (int row = 0; done && row < strip->rows; row += SCNTEX_BAND_ROWS) {
        scntex_band band = {&writer->layout, &writer->quantiser, *strip};
        band.strip.top += row;
        band.strip.rows = scntex_min(strip->rows - row, SCNTEX_BAND_ROWS);
        if (strip->pixels)
            band.strip.pixels +=
                (size_t)row * (size_t)writer->layout.width * scntex_pixel_size(&writer->quantiser);
        for (int channel = 0; !strip->pixels && channel < writer->layout.channels; channel++)
            band.strip.planes[channel] += row * strip->stride;
        done = put_band(writer, &band, &scratch, &bytes, error);
    }
    scntex_text_free(&scratch);
    scntex_text_free(&bytes);
    return done;
}

bool scntex_image_writer_finish(scntex_image_writer *writer, scntex_image_losses *losses,
                                scntex_error *error) {
    if (writer->bands_written < writer->band_count)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "cannot write %s: row %zu is missing",
                           scntex_output_path(writer->output), writer->bands_written * SCNTEX_BAND_ROWS);
    if (losses)
        *losses = writer->losses;
    const scntex_image_encoder *encoder = writer->encoder;
    return (!encoder->end || encoder->end(writer->output, writer->records, writer->band_count, error)) &&
           scntex_output_finish(writer->output, error);
}
