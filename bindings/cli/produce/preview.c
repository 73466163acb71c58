// A lit picture of the material.
#include "base/memory.h"
#include "io/image/writer.h"
#include "platform/path.h"
#include "produce/produce.h"

#include <stdlib.h>

#if SCNTEX_HAS_GL

static bool name_picture(cli_batch *batch, scntex_error *error) {
    const char *given = batch->job->options->preview, *dot = scntex_path_extension(given) - 1;
    scntex_text path = {0};
    scntex_text_append_bytes(&path, given, (size_t)(dot - given));
    cli_append_frame_number(&path, batch->job);
    scntex_text_append(&path, dot);
    return cli_batch_add_path(batch, &path, error);
}

// A 16-bit level is an 8-bit one twice over.
static bool put_picture(scntex_image_writer *writer, const scntex_view *view, const uint8_t *pixels,
                        scntex_error *error) {
    size_t repeats = scntex_image_writer_pixel_size(writer) / 3;
    if (repeats == 1)
        return scntex_image_writer_put(writer, &(scntex_strip){.rows = view->height, .pixels = pixels},
                                       error);
    size_t size = 3 * (size_t)view->width * (size_t)view->height * repeats;
    uint8_t *levels = scntex_alloc(size, 1, error);
    for (size_t i = 0; levels && i < size; i++)
        levels[i] = pixels[i / repeats];
    bool done = levels && scntex_image_writer_put(
                              writer, &(scntex_strip){.rows = view->height, .pixels = levels}, error);
    free(levels);
    return done;
}

static bool write_picture(cli_batch *batch, const scntex_view *view, const uint8_t *pixels,
                          scntex_error *error) {
    scntex_image_layout layout = {.width = view->width, .height = view->height, .channels = 3};
    if (!scntex_image_format_of_path(batch->files[0].path, &layout.format, error) ||
        !cli_batch_open(batch, 0, 1, error))
        return false;
    scntex_image_writer *writer = scntex_image_writer_open(batch->outputs[0], &layout, error);
    bool done =
        writer && put_picture(writer, view, pixels, error) && scntex_image_writer_finish(writer, NULL, error);
    scntex_image_writer_close(writer);
    return done;
}

static bool fill_picture(cli_batch *batch, void *context, scntex_error *error) {
    scntex_preview *preview = context;
    cli_job *job = batch->job;
    if (job->options->displace) {
        const scntex_mesh *surface = cli_job_surface(job, error);
        if (!surface || !scntex_preview_set_mesh(preview, surface, error))
            return false;
    }
    scntex_preview_set_look(preview, job->script.look);
    scntex_view view = cli_view(job->options);
    view.time = cli_time_of_frame(job->options, job->frame);
    view.observer = job->observer;
    const scntex_option sheet = {"sheet", .values = {cli_sheet_height(job->options, job->options->mesh)}};
    uint8_t *pixels = scntex_alloc((size_t)view.width * (size_t)view.height, 3, error);
    bool done = pixels && scntex_preview_render_with(preview, &view, &sheet, 1, pixels, error) &&
                write_picture(batch, &view, pixels, error);
    free(pixels);
    return done;
}

bool cli_produce_preview(cli_job *job, scntex_error *error) {
    cli_shape_sheet(job->mesh, cli_sheet_height(job->options, job->options->mesh));
    scntex_preview_options request = cli_preview_options(job->options);
    scntex_preview *preview = scntex_preview_create(&request, error);
    bool done =
        preview &&
        (!job->mesh || job->options->displace || scntex_preview_set_mesh(preview, job->mesh, error)) &&
        cli_produce_frames(job, &(cli_producer){name_picture, fill_picture}, preview, error);
    scntex_preview_destroy(preview);
    return done;
}

#else

bool cli_produce_preview(cli_job *job, scntex_error *error) {
    (void)job;
    return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,
                       "--preview needs OpenGL, which this scntex was built without");
}

#endif
