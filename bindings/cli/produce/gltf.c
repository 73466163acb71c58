// A mesh and its maps in one .glb.
#include "bake/sheet.h"
#include "base/integers.h"
#include "base/memory.h"
#include "produce/produce.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PROBE_SIDE 256

typedef scntex_output *map_outputs[SCNTEX_MAX_MAPS];

// Where glTF keeps a map, or NULL if it has no place for it.
static scntex_png *slot_for(scntex_gltf_material *material, const scntex_map *map) {
    static const char *const names[] = {"color", "orm", "normal", "emission"};
    scntex_png *const slots[] = {&material->color, &material->orm, &material->normal, &material->emission};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(names); i++)
        if (strcmp(map->name, names[i]) == 0)
            return slots[i];
    return NULL;
}

// A PNG ends at 1, so a brighter emission is scaled down in its map and up again by the material. A small
// bake finds the peak; what little it misses clips.
static bool find_strength(const cli_job *job, scntex_bake_settings probe, const scntex_map *emission,
                          double *strength, scntex_error *error) {
    probe.height = (int)ceil(probe.height * fmin(1, (double)PROBE_SIDE / probe.width));
    probe.width = scntex_min(probe.width, PROBE_SIDE);
    scntex_texture *baked[1];
    const scntex_bake_options options = {probe.width,
                                         probe.height,
                                         .time = probe.time,
                                         .seed = probe.seed,
                                         .mesh = probe.mesh,
                                         .part = probe.part,
                                         .maps = emission,
                                         .map_count = 1,
                                         .backend = probe.backend,
                                         .threads = probe.threads};
    if (!scntex_look_bake(job->script.look, &options, NULL, 0, baked, error))
        return false;
    *strength = 1;
    for (size_t i = 0; i < scntex_texture_plane_size(baked[0]) * (size_t)baked[0]->channels; i++)
        if (isfinite(baked[0]->texels[i]))
            *strength = fmax(*strength, baked[0]->texels[i]);
    scntex_texture_release(baked[0]);
    return true;
}

static bool fit_emission(const cli_job *job, const scntex_bake_settings *options, scntex_map *map,
                         scntex_gltf_material *material, scntex_error *error) {
    if (slot_for(material, map) != &material->emission)
        return true;
    if (!find_strength(job, *options, map, &material->emission_strength, error))
        return false;
    for (int c = 0; c < map->channel_count; c++)
        map->channels[c].gain = (float)(1 / material->emission_strength);
    return true;
}

static bool bake_part(cli_job *job, scntex_bake_settings options, scntex_output **outputs,
                      scntex_gltf_material *material, scntex_error *error) {
    scntex_map maps[SCNTEX_MAX_MAPS];
    for (size_t i = 0; i < job->map_count; i++) {
        maps[i] = job->maps[i];
        outputs[i] = scntex_output_open_memory(error);
        if (!outputs[i] || !fit_emission(job, &options, &maps[i], material, error))
            return false;
    }
    options.maps = maps;
    scntex_baker *baker = scntex_baker_create(job->script.look, &options, error);
    bool done = baker && scntex_bake_images(baker, 0, cli_job_image_format(job), outputs, job->losses, error);
    scntex_baker_destroy(baker);
    for (size_t i = 0; done && i < job->map_count; i++) {
        scntex_png *slot = slot_for(material, &maps[i]);
        *slot = (scntex_png){scntex_output_data(outputs[i]), scntex_output_size(outputs[i])};
        material->blend |= slot == &material->color && maps[i].channel_count == 4;
    }
    return done;
}

// The plane that stands in for a mesh shows the flat maps.
static bool is_flat(const cli_options *options) {
    return !options->mesh && !options->displace;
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

static bool name_glb(cli_batch *batch, scntex_error *error) {
    return cli_batch_add(batch, &(cli_file_name){.extension = "glb"}, error);
}

static bool fill_glb(cli_batch *batch, void *context, scntex_error *error) {
    (void)context;
    cli_job *job = batch->job;
    const scntex_mesh *surface = cli_job_surface(job, error);
    if (!surface)
        return false;
    bool flat = is_flat(job->options);
    size_t count = surface->part_count;
    scntex_gltf_material *materials = scntex_alloc(count, sizeof *materials, error);
    map_outputs *outputs = scntex_alloc(count, sizeof *outputs, error);
    bool done = materials && outputs;
    cli_step whole = job->step;
    for (size_t part = 0; done && part < count; part++) {
        cli_job_enter_step(job, whole, part, count);
        done = bake_part(job, cli_job_bake_settings(job, flat ? NULL : surface, part), outputs[part],
                         &materials[part], error);
    }
    const char *path = batch->files[0].path;
    done =
        done && scntex_make_parent_folders(path, error) && scntex_mesh_save(surface, materials, path, error);
    for (size_t part = 0; outputs && part < count; part++)
        for (size_t i = 0; i < job->map_count; i++)
            scntex_output_close(outputs[part][i]);
    free(outputs);
    free(materials);
    return done;
}

bool cli_produce_gltf(cli_job *job, scntex_error *error) {
    size_t kept = 0;
    for (size_t i = 0; i < job->map_count; i++)
        if (slot_for(&(scntex_gltf_material){0}, &job->maps[i]))
            job->maps[kept++] = job->maps[i];
    job->map_count = kept;
    if (kept == 0)
        return scntex_fail(error, SCNTEX_ERROR_SCRIPT,
                           "a .glb holds only the maps color, orm, normal and emission");
    cli_size size = job->options->size;
    if (is_flat(job->options) && size.width != size.height)
        shape_plane(job->mesh, (float)size.height / (float)size.width);
    return cli_produce_frames(job, &(cli_producer){name_glb, fill_glb}, NULL, error);
}
