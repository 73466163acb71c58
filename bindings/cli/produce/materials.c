#include "produce/materials.h"

#include "lua/engines.h"
#include "produce/produce.h"

#include <math.h>
#include <string.h>

#define UNSEEN_EXCESS 1.002 // half a level, and no less than what a writer lets pass as not clipped

scntex_map *cli_find_emission(scntex_map *maps, size_t count) {
    for (scntex_map *map = maps; map < maps + count; map++) {
        bool is_emission = strcmp(map->name, "emission") == 0 && map->channel_count == 3;
        for (int c = 0; is_emission && c < 3; c++)
            is_emission =
                (int)map->channels[c].value == SCNTEX_VALUE_EMISSION_RED + c && !map->channels[c].invert;
        if (is_emission)
            return map;
    }
    return NULL;
}

void cli_fit_emission(scntex_map *map, double strength) {
    for (int c = 0; strcmp(map->name, "emission") == 0 && c < map->channel_count; c++)
        map->channels[c].gain = (float)(1 / strength);
}

static void make_tiles_agree(const scntex_mesh *mesh, scntex_gltf_part *parts) {
    for (size_t i = 0; i < mesh->part_count; i++)
        for (size_t other = 0; other < mesh->part_count; other++)
            if (strcmp(mesh->parts[i].label, mesh->parts[other].label) == 0) {
                parts[i].emission_strength = fmax(parts[i].emission_strength, parts[other].emission_strength);
                parts[i].alpha = parts[other].alpha > parts[i].alpha ? parts[other].alpha : parts[i].alpha;
            }
}

bool cli_survey_parts(cli_job *job, const scntex_mesh *surface, bool find_peak, scntex_gltf_part *parts,
                      scntex_error *error) {
    // The survey looks for glTF's maps: the emission, and a colour with an alpha.
    scntex_map maps[2];
    size_t map_count = 0;
    const scntex_map *emission = cli_find_emission(job->all_maps, job->all_map_count);
    if (find_peak && emission && scntex_file_formats[cli_job_image_format(job)].integer)
        maps[map_count++] = *emission;
    if (scntex_look_get(job->script.look, "opacity", NULL) > 0)
        maps[map_count++] = (scntex_map){"color", .channel_count = 4};

    cli_step whole = job->step;
    job->step.share = 0; // this has no place on the progress bar
    bool done = true;
    for (size_t i = 0; done && i < cli_part_count(job); i++) {
        scntex_bake_settings options = cli_job_bake_settings(job, surface, i);
        options.maps = maps;
        options.map_count = map_count;
        done = scntex_survey_for_gltf(job->script.look, &options, &parts[i], error);
        if (parts[i].emission_strength <= UNSEEN_EXCESS)
            parts[i].emission_strength = 1;
    }
    job->step = whole;
    if (done && surface)
        make_tiles_agree(surface, parts);
    return done;
}

static bool name_file(void *user, const char *path, const char *text, size_t length, scntex_error *error) {
    (void)text, (void)length;
    cli_batch *batch = user;
    scntex_text copy = {0};
    scntex_text_append(&copy, path);
    return cli_batch_add_path(batch, &copy, error);
}

static bool write_file(void *user, const char *path, const char *text, size_t length, scntex_error *error) {
    cli_batch *batch = user;
    size_t index = cli_batch_find(batch, path);
    if (index == batch->count && !name_file(batch, path, text, length, error))
        return false;
    batch->files[index].kept |= !text;
    if (batch->files[index].kept)
        return true;
    scntex_output *const *output = cli_batch_open(batch, index, 1, error);
    return output && scntex_output_write(*output, text, length, error) &&
           scntex_output_finish(*output, error);
}

bool cli_write_materials(cli_batch *batch, const scntex_gltf_part *parts, scntex_error *error) {
    scntex_text bake = {0};
    cli_describe_bake(&bake, batch, parts);
    bool done = scntex_text_check(&bake, error) &&
                scntex_list_engine_files(bake.data, parts ? write_file : name_file, batch,
                                         parts ? &batch->job->observer : NULL, error);
    scntex_text_free(&bake);
    return done;
}
