// Grids of bakes: a flipbook of frames, or a contact sheet of seeds.
#include "bake/files.h"
#include "produce/produce.h"

static int picture_count(const cli_options *options) {
    return options->variations ? options->variations : options->frames.last - options->frames.first + 1;
}

static bool name_sheets(cli_batch *batch, scntex_error *error) {
    const cli_options *options = batch->job->options;
    cli_grid grid = cli_grid_for(picture_count(options), false);
    cli_file_name name = {.suffix = options->variations ? "variations" : grid.text,
                          .columns = grid.columns,
                          .rows = grid.rows,
                          .timeless = !options->variations};
    return cli_name_parts(batch, name, error) && (options->variations || cli_name_changed_mesh(batch, error));
}

static scntex_baker *prepare_picture(cli_job *job, size_t part, int index, scntex_error *error) {
    const cli_options *options = job->options;
    if (!(options->variations ? cli_job_seek(job, job->frame, options->seed + (uint32_t)index, error)
                              : cli_job_seek(job, options->frames.first + index, job->seed, error)))
        return NULL;
    scntex_bake_settings bake = cli_job_bake_settings(job, job->mesh, part);
    return scntex_baker_create(job->script.look, &bake, error);
}

static scntex_sheet *open_sheet(cli_batch *batch, size_t part, const scntex_baker *baker,
                                scntex_error *error) {
    const cli_job *job = batch->job;
    cli_grid grid = cli_grid_for(picture_count(job->options), false);
    scntex_sheet_layout layout = {cli_job_image_format(job), grid.columns, grid.rows};
    scntex_output *const *outputs = cli_batch_open(batch, part * job->map_count, job->map_count, error);
    return outputs ? scntex_sheet_open(baker, &layout, outputs, error) : NULL;
}

// Opens the sheet if the material may be a cut-out.
static bool look_ahead(cli_batch *batch, size_t part, scntex_sheet **sheet, scntex_error *error) {
    cli_job *job = batch->job;
    cli_step whole = job->step;
    job->step.share = 0; // this has no place on the progress bar
    bool done = true, settled = scntex_look_get(job->script.look, "opacity", NULL) == 0;
    for (int index = 0; done && !settled && index < picture_count(job->options); index++) {
        scntex_baker *baker = prepare_picture(job, part, index, error);
        if (baker && !*sheet)
            *sheet = open_sheet(batch, part, baker, error);
        done = baker && *sheet && scntex_sheet_look_ahead(*sheet, baker, &settled, error);
        scntex_baker_destroy(baker);
    }
    job->step = whole;
    return done;
}

static bool fill_sheet(cli_batch *batch, size_t part, scntex_error *error) {
    cli_job *job = batch->job;
    cli_step whole = job->step;
    scntex_sheet *sheet = NULL;
    bool done = look_ahead(batch, part, &sheet, error);
    for (int index = 0, count = picture_count(job->options); done && index < count; index++) {
        cli_job_enter_step(job, whole, (size_t)index, (size_t)count);
        scntex_baker *baker = prepare_picture(job, part, index, error);
        if (baker && !sheet)
            sheet = open_sheet(batch, part, baker, error);
        done = baker && sheet && scntex_sheet_add(sheet, baker, 0, 1, job->losses, error);
        scntex_baker_destroy(baker);
    }
    done = done && scntex_sheet_finish(sheet, job->losses, error);
    scntex_sheet_close(sheet);
    return done;
}

static bool fill_sheets(cli_batch *batch, void *context, scntex_error *error) {
    (void)context;
    cli_job *job = batch->job;
    cli_step whole = job->step;
    for (size_t part = 0; part < cli_part_count(job); part++) {
        cli_job_enter_step(job, whole, part, cli_part_count(job));
        if (!fill_sheet(batch, part, error))
            return false;
    }
    return job->options->variations || cli_save_changed_mesh(batch, job->mesh, error);
}

bool cli_produce_sheets(cli_job *job, scntex_error *error) {
    return cli_produce(job, &(cli_producer){name_sheets, fill_sheets}, NULL, error);
}
