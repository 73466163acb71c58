// Solid textures: a NRRD, a folder of slices or an atlas of slices for each map.
#include "bake/files.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/print.h"
#include "produce/produce.h"

static bool is_sliced(const cli_options *options) {
    return !options->atlas && options->format && options->format->kind == SCNTEX_IMAGE_FILE;
}

// A folder loads as one volume, so the rest of an earlier, deeper one would spoil it.
static void warn_of_leftovers(cli_job *job, const char *last_slice) {
    int folder = (int)(scntex_path_name(last_slice) - last_slice);
    scntex_text next = {0};
    scntex_text_printf(&next, "%.*s%04d.%s", folder, last_slice, job->options->volume,
                       scntex_path_extension(last_slice));
    if (scntex_text_check(&next, NULL) && scntex_file_exists(next.data))
        scntex_warn(&job->observer, "%s and the slices after it are left from an earlier bake; delete them",
                    next.data);
    scntex_text_free(&next);
}

static bool name_volumes(cli_batch *batch, scntex_error *error) {
    cli_job *job = batch->job;
    const cli_options *options = job->options;
    cli_grid grid = cli_grid_for(options->volume, true);
    if (options->atlas)
        return cli_batch_add_maps(
            batch, (cli_file_name){.suffix = grid.text, .columns = grid.columns, .rows = grid.rows}, error);
    if (!is_sliced(options))
        return cli_batch_add_maps(batch, (cli_file_name){.extension = "nrrd"}, error);
    for (int slice = 0; slice < options->volume; slice++)
        if (!cli_batch_add_maps(batch, (cli_file_name){.sliced = true, .slice = slice}, error))
            return false;
    for (size_t i = batch->count - job->map_count; i < batch->count; i++)
        warn_of_leftovers(job, batch->files[i].path);
    return true;
}

static bool fill_slices(cli_batch *batch, scntex_baker *baker, scntex_error *error) {
    cli_job *job = batch->job;
    for (int slice = 0; slice < job->options->volume; slice++) {
        scntex_output *const *outputs =
            cli_batch_open(batch, (size_t)slice * job->map_count, job->map_count, error);
        if (!outputs ||
            !scntex_bake_images(baker, slice, cli_job_image_format(job), outputs, job->losses, error))
            return false;
    }
    return true;
}

static bool fill_atlases(cli_job *job, scntex_baker *baker, scntex_output *const *outputs,
                         scntex_error *error) {
    cli_grid grid = cli_grid_for(job->options->volume, true);
    scntex_sheet_layout layout = {cli_job_image_format(job), grid.columns, grid.rows};
    scntex_sheet *sheet = scntex_sheet_open(baker, &layout, outputs, error);
    bool settled;
    bool done = sheet && scntex_sheet_look_ahead(sheet, baker, &settled, error) &&
                scntex_sheet_add(sheet, baker, 0, job->options->volume, job->losses, error) &&
                scntex_sheet_finish(sheet, job->losses, error);
    scntex_sheet_close(sheet);
    return done;
}

static bool fill_from(cli_batch *batch, scntex_baker *baker, scntex_error *error) {
    cli_job *job = batch->job;
    if (is_sliced(job->options))
        return fill_slices(batch, baker, error);
    scntex_output *const *outputs = cli_batch_open(batch, 0, job->map_count, error);
    return outputs && (job->options->atlas ? fill_atlases(job, baker, outputs, error)
                                           : scntex_bake_volumes(baker, outputs, job->losses, error));
}

static bool fill_volumes(cli_batch *batch, void *context, scntex_error *error) {
    (void)context;
    scntex_bake_settings options = cli_job_bake_settings(batch->job, NULL, 0);
    scntex_baker *baker = scntex_baker_create(batch->job->script.look, &options, error);
    bool done = baker && fill_from(batch, baker, error);
    scntex_baker_destroy(baker);
    return done;
}

bool cli_produce_volumes(cli_job *job, scntex_error *error) {
    return cli_produce_frames(job, &(cli_producer){name_volumes, fill_volumes}, NULL, error);
}
