// An image for each map, flat or on each part of a mesh.
#include "bake/files.h"
#include "produce/produce.h"

static bool name_maps(cli_batch *batch, scntex_error *error) {
    return cli_name_parts(batch, (cli_file_name){0}, error) && cli_name_changed_mesh(batch, error);
}

static bool bake_part(cli_batch *batch, const scntex_mesh *surface, size_t part, scntex_error *error) {
    cli_job *job = batch->job;
    scntex_bake_settings options = cli_job_bake_settings(job, surface, part);
    scntex_baker *baker = scntex_baker_create(job->script.look, &options, error);
    scntex_output *const *outputs =
        baker ? cli_batch_open(batch, part * job->map_count, job->map_count, error) : NULL;
    bool done =
        outputs && scntex_bake_images(baker, 0, cli_job_image_format(job), outputs, job->losses, error);
    scntex_baker_destroy(baker);
    return done;
}

static bool fill_maps(cli_batch *batch, void *context, scntex_error *error) {
    (void)context;
    cli_job *job = batch->job;
    const scntex_mesh *surface = job->mesh ? cli_job_surface(job, error) : NULL;
    if (job->mesh && !surface)
        return false;
    cli_step whole = job->step;
    for (size_t part = 0; part < cli_part_count(job); part++) {
        cli_job_enter_step(job, whole, part, cli_part_count(job));
        if (!bake_part(batch, surface, part, error))
            return false;
    }
    return cli_save_changed_mesh(batch, surface, error);
}

bool cli_produce_maps(cli_job *job, scntex_error *error) {
    return cli_produce_frames(job, &(cli_producer){name_maps, fill_maps}, NULL, error);
}
