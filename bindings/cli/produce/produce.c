#include "produce/produce.h"

#include "base/integers.h"
#include "platform/file.h"

#include <math.h>

bool cli_produce(cli_job *job, const cli_producer *producer, void *context, scntex_error *error) {
    cli_batch batch = {.job = job};
    bool done = scntex_proceed(&job->observer, 0, error) && producer->name(&batch, error) &&
                cli_batch_check_distinct(&batch, error) &&
                (!cli_batch_is_needed(&batch) || producer->fill(&batch, context, error)) &&
                cli_batch_commit(&batch, error);
    cli_batch_release(&batch);
    return done;
}

bool cli_produce_frames(cli_job *job, const cli_producer *producer, void *context, scntex_error *error) {
    cli_range frames = job->options->frames;
    if (!frames.given)
        return cli_produce(job, producer, context, error);
    cli_step whole = job->step;
    for (int frame = frames.first; frame <= frames.last; frame++) {
        cli_job_enter_step(job, whole, (size_t)(frame - frames.first),
                           (size_t)(frames.last - frames.first) + 1);
        if (!cli_job_seek(job, frame, job->seed, error) || !cli_produce(job, producer, context, error))
            return false;
    }
    return true;
}

size_t cli_part_count(const cli_job *job) {
    return job->mesh ? job->mesh->part_count : 1;
}

bool cli_name_parts(cli_batch *batch, cli_file_name name, scntex_error *error) {
    const cli_job *job = batch->job;
    for (size_t part = 0; part < cli_part_count(job); part++) {
        name.part = job->mesh ? &job->mesh->parts[part] : NULL;
        if (!cli_batch_add_maps(batch, name, error))
            return false;
    }
    return true;
}

// Whether the mesh was read from the very file that it would be saved to.
static bool is_saved_already(const cli_job *job) {
    cli_file_name name = cli_changed_mesh_name(job);
    scntex_text path = cli_path_of(job, &name);
    bool same = !path.failed && job->options->mesh && scntex_same_file(path.data, job->options->mesh);
    scntex_text_free(&path);
    return same;
}

// New UVs are the same in every frame, so the first writes them.
static bool is_mesh_changed(const cli_job *job) {
    const cli_range *frames = &job->options->frames;
    bool first = !frames->given || job->options->atlas || job->frame == frames->first;
    if (!job->mesh || job->options->displace)
        return job->mesh != NULL;
    return first && (job->mesh->unwrapped || (job->target.mesh && !is_saved_already(job)));
}

cli_file_name cli_changed_mesh_name(const cli_job *job) {
    return (cli_file_name){.suffix = "mesh", .timeless = !job->options->displace, .extension = "obj"};
}

bool cli_name_changed_mesh(cli_batch *batch, scntex_error *error) {
    cli_file_name name = cli_changed_mesh_name(batch->job);
    return !is_mesh_changed(batch->job) || cli_batch_add(batch, &name, error);
}

bool cli_save_changed_mesh(cli_batch *batch, const scntex_mesh *surface, scntex_error *error) {
    const cli_batch_file *file = &batch->files[batch->count - 1];
    return !is_mesh_changed(batch->job) || file->kept ||
           scntex_look_save_mesh(batch->job->script.look, surface, NULL,
                                 &(scntex_save_options){.observer = batch->job->mesh_observer}, file->path,
                                 error);
}

cli_grid cli_grid_for(int count, bool exact) {
    int square = (int)ceil(sqrt(count)), columns = square;
    while (count % columns != 0)
        columns++;
    if (!exact && columns > 2 * (count / columns))
        columns = square;
    cli_grid grid = {.columns = columns, .rows = scntex_divide_up(count, columns)};
    snprintf(grid.text, sizeof grid.text, "%dx%d", grid.columns, grid.rows);
    return grid;
}
