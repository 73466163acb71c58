// A mesh and its maps in one .glb.
#include "bake/files.h"
#include "bake/maps.h"
#include "base/memory.h"
#include "platform/folder.h"
#include "produce/materials.h"
#include "produce/produce.h"

#include <stdlib.h>
#include <string.h>

// The job's maps are in order: those that go inside the .glb, then those of outputs, which go beside it.
typedef struct export {
    size_t embedded, loose;
}
export;

// For each of the job's maps of one part.
typedef struct part_files {
    scntex_map *maps;
    scntex_output **outputs;
    scntex_gltf_image *images;
} part_files;

// The plane that stands in for a mesh shows the flat maps.
static bool is_flat(const cli_options *options) {
    return !options->mesh && !options->displace;
}

// Only on the plane do the maps' edges meet as the material's do.
static bool repeats(const cli_job *job, int axis) {
    const char *mesh = job->options->mesh;
    return scntex_look_tiles(job->script.look, axis) && (!mesh || strcmp(mesh, "plane") == 0);
}

static bool survey_part(cli_job *job, scntex_bake_settings options, const export *plan,
                        scntex_gltf_part *material, scntex_error *error) {
    *material = (scntex_gltf_part){.repeats = {repeats(job, 0), repeats(job, 1)}};
    options.map_count = plan->embedded;
    cli_step whole = job->step;
    job->step.share = 0;
    bool done = scntex_survey_for_gltf(job->script.look, &options, material, error);
    job->step = whole;
    return done;
}

static bool bake_part(cli_job *job, scntex_bake_settings options, const export *plan, part_files files,
                      scntex_gltf_part *material, scntex_error *error) {
    if (!survey_part(job, options, plan, material, error))
        return false;
    memcpy(files.maps, job->maps, job->map_count * sizeof *files.maps);
    for (size_t i = 0; i < plan->embedded; i++) {
        cli_fit_emission(&files.maps[i], material->emission_strength);
        files.outputs[i] = scntex_output_open_memory(error);
        if (!files.outputs[i])
            return false;
    }
    options.maps = files.maps;
    scntex_baker *baker = scntex_baker_create(job->script.look, &options, error);
    bool done =
        baker && scntex_bake_images(baker, 0, cli_job_image_format(job), files.outputs, job->losses, error);
    scntex_baker_destroy(baker);
    for (size_t i = 0; done && i < plan->embedded; i++) {
        scntex_png png = {scntex_output_data(files.outputs[i]), scntex_output_size(files.outputs[i])};
        files.images[i] = (scntex_gltf_image){job->maps[i].name, png};
    }
    material->images = files.images;
    material->image_count = plan->embedded;
    return done;
}

// Keeps pixels square. The plane is centred, with u along x.
static void shape_plane(scntex_mesh *plane, float aspect) {
    for (int axis = 1; axis < 3; axis++) {
        for (size_t i = 0; i < plane->vertex_count; i++)
            plane->vertices[i].position[axis] *= aspect;
        plane->low[axis] *= aspect;
        plane->high[axis] *= aspect;
    }
}

static bool is_embedded(const cli_job *job, const scntex_map *map) {
    for (size_t i = 0; scntex_look_output_name(job->script.look, i); i++)
        if (strcmp(scntex_look_output_name(job->script.look, i), map->name) == 0)
            return false;
    const scntex_channel_info *channel;
    for (size_t i = 0; (channel = scntex_channel_describe(i)); i++)
        if (channel->gltf.image && strcmp(channel->gltf.image, map->name) == 0)
            return true;
    return false;
}

static bool holds_output(const scntex_map *map) {
    for (int c = 0; c < map->channel_count; c++)
        if (map->channels[c].value >= scntex_first_value(scntex_channel_count()))
            return true;
    return false;
}

static export plan_export(const cli_job *job) {
    export plan = {0};
    while (plan.embedded < job->map_count && is_embedded(job, &job->maps[plan.embedded]))
        plan.embedded++;
    plan.loose = job->map_count - plan.embedded;
    return plan;
}

static bool name_files(cli_batch *batch, scntex_error *error) {
    const cli_job *job = batch->job;
    bool named = cli_batch_add(batch, &(cli_file_name){.extension = "glb"}, error);
    for (size_t part = 0; part < cli_part_count(job); part++)
        for (size_t i = plan_export(job).embedded; named && i < job->map_count; i++) {
            cli_file_name name = {
                .part = &job->mesh->parts[part], .map = job->maps[i].name, .extension = "png"};
            named = cli_batch_add(batch, &name, error);
        }
    return named;
}

static bool open_loose_files(cli_batch *batch, const export *plan, size_t part, scntex_output **outputs,
                             scntex_error *error) {
    scntex_output *const *opened = cli_batch_open(batch, 1 + part * plan->loose, plan->loose, error);
    for (size_t i = 0; opened && i < plan->loose; i++)
        outputs[plan->embedded + i] = opened[i];
    return opened != NULL;
}

static bool fill_files(cli_batch *batch, void *context, scntex_error *error) {
    (void)context;
    cli_job *job = batch->job;
    const scntex_mesh *surface = cli_job_surface(job, error);
    if (!surface)
        return false;
    const export plan = plan_export(job);
    const scntex_mesh *baked_on = is_flat(job->options) ? NULL : surface;
    size_t count = surface->part_count, each = job->map_count;
    scntex_gltf_part *materials = scntex_alloc(count, sizeof *materials, error);
    part_files all = {scntex_alloc(each, sizeof *all.maps, error),
                      scntex_alloc(count * each, sizeof(scntex_output *), error),
                      scntex_alloc(count * each, sizeof *all.images, error)};
    bool done = materials && all.maps && all.outputs && all.images;
    cli_step whole = job->step;
    for (size_t part = 0; done && part < count; part++) {
        cli_job_enter_step(job, whole, part, count);
        part_files files = {all.maps, all.outputs + part * each, all.images + part * each};
        done =
            open_loose_files(batch, &plan, part, files.outputs, error) &&
            bake_part(job, cli_job_bake_settings(job, baked_on, part), &plan, files, &materials[part], error);
    }
    const scntex_save_options saving = {job->options->flatten, job->mesh_observer};
    const cli_batch_file *glb = &batch->files[0];
    done = done && (glb->kept ||
                    (scntex_make_parent_folders(glb->path, error) &&
                     scntex_look_save_mesh(job->script.look, surface, materials, &saving, glb->path, error)));
    for (size_t part = 0; all.outputs && part < count; part++)
        for (size_t i = 0; i < plan.embedded; i++)
            scntex_output_close(all.outputs[part * each + i]);
    free(all.maps);
    free(all.outputs);
    free(all.images);
    free(materials);
    return done;
}

// Puts the maps in the order of an export, and drops the rest, such as the height.
static bool sort_maps(cli_job *job, scntex_error *error) {
    scntex_map *sorted = scntex_alloc(job->map_count, sizeof *sorted, error);
    if (!sorted)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < job->map_count; i++)
        if (is_embedded(job, &job->maps[i]))
            sorted[kept++] = job->maps[i];
    for (size_t i = 0; i < job->map_count; i++)
        if (!is_embedded(job, &job->maps[i]) && holds_output(&job->maps[i]))
            sorted[kept++] = job->maps[i];
    for (size_t i = 0; job->options->maps && kept > 0 && i < job->map_count; i++)
        if (!is_embedded(job, &job->maps[i]) && !holds_output(&job->maps[i]))
            scntex_warn(&job->observer,
                        "a .glb has no place for the %s map, which is not written; bake it without --target",
                        job->maps[i].name);
    free(job->maps);
    job->maps = sorted;
    job->map_count = kept;
    return kept > 0 || scntex_fail(error, SCNTEX_ERROR_SCRIPT,
                                   "a .glb holds only the maps color, orm, normal and emission, and those of "
                                   "glTF's extensions");
}

bool cli_produce_gltf(cli_job *job, scntex_error *error) {
    if (!sort_maps(job, error))
        return false;
    for (size_t i = 0; !job->options->displace && i < job->map_count; i++)
        if (strcmp(job->maps[i].name, "normal") == 0)
            scntex_mesh_settle_quads(job->mesh);
    cli_size size = job->options->size;
    if (is_flat(job->options) && size.width != size.height)
        shape_plane(job->mesh, (float)size.height / (float)size.width);
    return cli_produce_frames(job, &(cli_producer){name_files, fill_files}, NULL, error);
}
