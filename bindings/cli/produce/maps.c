// An image for each map, flat or on each part of a mesh, and the target's material.
#include "bake/files.h"
#include "base/memory.h"
#include "produce/materials.h"
#include "produce/produce.h"

#include <stdlib.h>

// Materials are named early only to learn whether all that --skip-existing would keep is there.
static bool name_maps(cli_batch *batch, scntex_error *error) {
    const cli_job *job = batch->job;
    return cli_name_parts(batch, (cli_file_name){0}, error) &&
           (!job->target.material || !job->options->skip_existing ||
            cli_write_materials(batch, NULL, error)) &&
           cli_name_changed_mesh(batch, error);
}

static bool bake_maps(cli_batch *batch, const scntex_bake_settings *options, size_t first_file,
                      scntex_map_losses *losses, scntex_error *error) {
    const cli_job *job = batch->job;
    scntex_baker *baker = scntex_baker_create(job->script.look, options, error);
    scntex_output *const *outputs =
        baker ? cli_batch_open(batch, first_file, options->map_count, error) : NULL;
    bool done = outputs && scntex_bake_images(baker, 0, cli_job_image_format(job), outputs, losses, error);
    scntex_baker_destroy(baker);
    return done;
}

// With `parts`, the emission is scaled to fit.
static bool bake_parts(cli_batch *batch, const scntex_mesh *surface, const scntex_gltf_part *parts,
                       scntex_error *error) {
    cli_job *job = batch->job;
    scntex_map *emission = cli_find_emission(job->maps, job->map_count);
    cli_step whole = job->step;
    for (size_t part = 0; part < cli_part_count(job); part++) {
        cli_job_enter_step(job, whole, part, cli_part_count(job));
        if (parts && emission)
            cli_fit_emission(emission, parts[part].emission_strength);
        scntex_bake_settings options = cli_job_bake_settings(job, surface, part);
        if (!bake_maps(batch, &options, part * job->map_count, job->losses, error))
            return false;
    }
    return true;
}

static bool add_scaled_emission(cli_batch *batch, const scntex_mesh *surface, const scntex_gltf_part *parts,
                                scntex_error *error) {
    cli_job *job = batch->job;
    const scntex_map *emission = cli_find_emission(job->maps, job->map_count);
    job->step = (cli_step){.start = job->step.start + job->step.share};
    for (size_t part = 0; emission && !job->target.scale_emission && part < cli_part_count(job); part++) {
        if (parts[part].emission_strength == 1)
            continue;
        scntex_map scaled = *emission;
        cli_fit_emission(&scaled, parts[part].emission_strength);
        scntex_bake_settings options = cli_job_bake_settings(job, surface, part);
        options.maps = &scaled;
        options.map_count = 1;
        cli_file_name name = {job->mesh ? &job->mesh->parts[part] : NULL, CLI_SCALED_EMISSION,
                              .extension = cli_job_format_of_map(job, emission)->extensions[0]};
        if (!cli_batch_add(batch, &name, error) || !cli_batch_check_distinct(batch, error) ||
            !bake_maps(batch, &options, batch->count - 1, &(scntex_map_losses){0}, error))
            return false;
    }
    return true;
}

// Once the emission's map is baked, that it did not clip says enough.
static bool is_emission_known_to_fit(const cli_job *job) {
    const scntex_map *emission = cli_find_emission(job->maps, job->map_count);
    return emission && job->losses[emission - job->maps].clipped == 0;
}

static bool fill_maps(cli_batch *batch, void *context, scntex_error *error) {
    (void)context;
    cli_job *job = batch->job;
    const scntex_mesh *surface = job->mesh ? cli_job_surface(job, error) : NULL;
    if (job->mesh && !surface)
        return false;
    if (!job->target.material)
        return bake_parts(batch, surface, NULL, error) && cli_save_changed_mesh(batch, surface, error);
    scntex_gltf_part *parts = scntex_alloc(cli_part_count(job), sizeof *parts, error);
    bool done = parts != NULL;
    if (job->target.scale_emission)
        done = done && cli_survey_parts(job, surface, true, parts, error) &&
               bake_parts(batch, surface, parts, error);
    else
        done = done && bake_parts(batch, surface, NULL, error) &&
               cli_survey_parts(job, surface, !is_emission_known_to_fit(job), parts, error);
    done = done && cli_save_changed_mesh(batch, surface, error) &&
           add_scaled_emission(batch, surface, parts, error) && cli_write_materials(batch, parts, error);
    free(parts);
    return done;
}

bool cli_produce_maps(cli_job *job, scntex_error *error) {
    if (job->mesh && job->target.mesh && !job->options->displace)
        scntex_mesh_settle_quads(job->mesh);
    return cli_produce_frames(job, &(cli_producer){name_maps, fill_maps}, NULL, error);
}
