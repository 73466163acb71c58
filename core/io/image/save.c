// Saving a whole texture through the image writer.
#include "io/image/writer.h"

#include "base/error.h"
#include "base/integers.h"
#include "io/image/r16.h"
#include "platform/output.h"
#include "platform/parallel.h"
#include "platform/path.h"

enum { STRIP_ROWS = 4 * SCNTEX_BAND_ROWS };

typedef struct save_job {
    scntex_image_writer *writer;
    const scntex_texture *texture;
    int z;
    const scntex_observer *observer;
} save_job;

static bool put_strip(void *context, size_t index, int worker, scntex_error *error) {
    const save_job *job = context;
    const scntex_texture *texture = job->texture;
    int top = (int)index * STRIP_ROWS, left = texture->height - top;
    scntex_strip strip = {.top = top, .rows = scntex_min(left, STRIP_ROWS), .stride = -texture->width};
    size_t row = (size_t)job->z * (size_t)texture->height + (size_t)left - 1;
    for (int channel = 0; channel < texture->channels; channel++)
        strip.planes[channel] = scntex_texture_plane(texture, channel) + row * (size_t)texture->width;
    // Only one worker reports, so the observer hears one call at a time.
    return (worker != 0 || scntex_proceed(job->observer, (double)top / texture->height, error)) &&
           scntex_image_writer_put(job->writer, &strip, error);
}

static void warn_of_losses(const scntex_observer *observer, const char *path,
                           const scntex_image_losses *losses) {
    if (losses->non_finite > 0)
        scntex_warn(observer, "%s: %zu values are NaN or infinite, the first at pixel (%d, %d)", path,
                    losses->non_finite, losses->non_finite_x, losses->non_finite_y);
    if (losses->clipped > 0)
        scntex_warn(observer, "%s: %zu of %zu values were clipped; EXR keeps them", path, losses->clipped,
                    losses->values);
}

static void warn_of_lost_size(const scntex_observer *observer, const char *path,
                              const scntex_image_layout *layout) {
    int width = layout->width, height = layout->height;
    if (layout->format == SCNTEX_IMAGE_R16 && !scntex_r16_name_suits(scntex_path_name(path), width, height))
        scntex_warn(observer, "%s: R16 does not record its size; to read it back, end its name in _%dx%d.r16",
                    path, width, height);
}

bool scntex_image_write_texture(scntex_output *output, const scntex_texture *texture, int z,
                                const scntex_image_save_options *options, scntex_image_losses *losses,
                                scntex_error *error) {
    scntex_image_layout layout = {options->format, texture->width, texture->height, texture->channels,
                                  .srgb = options->srgb};
    save_job job = {scntex_image_writer_open(output, &layout, error), texture, z, &options->observer};
    size_t strips = ((size_t)texture->height + STRIP_ROWS - 1) / STRIP_ROWS;
    scntex_image_losses unasked = {0};
    bool done = job.writer && scntex_parallel_for(options->threads, strips, put_strip, &job, error) &&
                scntex_proceed(&options->observer, 1, error) &&
                scntex_image_writer_finish(job.writer, losses ? losses : &unasked, error);
    scntex_image_writer_close(job.writer);
    if (done) {
        warn_of_losses(&options->observer, scntex_output_path(output), &unasked);
        warn_of_lost_size(&options->observer, scntex_output_path(output), &layout);
    }
    return done;
}

bool scntex_image_save(const scntex_texture *image, const scntex_image_save_options *options,
                       const char *path, scntex_error *error) {
    if (image->depth != 1)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "cannot write %s: a volume of %d slices does not fit an image; save it as NRRD",
                           path, image->depth);
    scntex_output *output = scntex_output_open(path, error);
    bool done = output && scntex_image_write_texture(output, image, 0, options, NULL, error) &&
                scntex_output_commit(&output, 1, error);
    scntex_output_close(output);
    return done;
}

bool scntex_image_format_of_path(const char *path, scntex_image_format *format, scntex_error *error) {
    const scntex_file_format *found =
        scntex_format_of_path(SCNTEX_IMAGE_FILE, scntex_format_is_written, path);
    if (!found)
        return scntex_fail(
            error, SCNTEX_ERROR_ARGUMENT, "%s: an image's name must end in %s", path,
            scntex_list_formats(SCNTEX_IMAGE_FILE, scntex_format_is_written, SCNTEX_BY_EXTENSION).text);
    *format = scntex_image_format_of_row(found);
    return true;
}
