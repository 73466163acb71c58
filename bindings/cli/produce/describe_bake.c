// A bake as a Lua table, for the writers of materials. scripts/scntex/engines/files.lua lists its members.
#include "produce/materials.h"

#include "bake/maps.h"
#include "base/integers.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/print.h"
#include "produce/produce.h"

#include <math.h>

static void append_string(scntex_text *text, const char *key, const char *value) {
    scntex_text_printf(text, "%s = \"", key);
    for (; *value; value++)
        scntex_text_printf(text, "\\%d", (unsigned char)*value);
    scntex_text_append(text, "\", ");
}

static void append_flag(scntex_text *text, const char *key, bool value) {
    scntex_text_printf(text, "%s = %s, ", key, value ? "true" : "false");
}

// As a target spells it.
static void append_source(scntex_text *text, const scntex_look *look, const scntex_channel *channel) {
    scntex_text_append(text, "\"");
    for (size_t i = 0; i < scntex_look_slot_count(look); i++) {
        scntex_look_slot slot = scntex_look_slot_at(look, i);
        bool is_angle = slot.info->kind == SCNTEX_CHANNEL_ANGLE;
        int part = (int)channel->value - (int)slot.first;
        if (part < 0 || part >= (is_angle ? SCNTEX_CHANNEL_VALUES : slot.info->width))
            continue;
        scntex_text_printf(text, "%s%s", channel->invert ? CLI_INVERTED : "", slot.name);
        if (is_angle && part > 0)
            scntex_text_append(text, part == SCNTEX_ANGLE_COSINE ? ".cos" : ".sin");
        else if (slot.info->width > 1)
            scntex_text_printf(text, ".%c", "xyz"[part]);
    }
    scntex_text_append(text, "\", ");
}

// False for a map that --maps leaves out, unless an earlier run has written it.
static bool append_map(scntex_text *text, const cli_batch *batch, size_t part, const scntex_map *map,
                       const char *name) {
    const cli_job *job = batch->job;
    const scntex_file_format *format = cli_job_format_of_map(job, map);
    cli_file_name file = {job->mesh ? &job->mesh->parts[part] : NULL, name,
                          .extension = format->extensions[0]};
    scntex_text path = cli_path_of(job, &file);
    text->failed |= path.failed;
    bool is_there = !path.failed && (!job->options->maps || cli_batch_find(batch, path.data) < batch->count ||
                                     scntex_file_exists(path.data));
    if (is_there) {
        scntex_text_append(text, "{ ");
        for (int c = 0; c < map->channel_count; c++)
            append_source(text, job->script.look, &map->channels[c]);
        append_string(text, "name", name);
        append_string(text, "file", scntex_path_name(path.data));
        append_flag(text, "integer", format->integer);
        append_flag(text, "srgb", map->srgb);
        append_flag(text, "premultiplied",
                    !format->integer && map->srgb && map->channel_count == 4 &&
                        map->channels[3].value == SCNTEX_VALUE_OPACITY);
        scntex_text_append(text, "}, ");
    }
    scntex_text_free(&path);
    return is_there;
}

static void append_part(scntex_text *text, const cli_batch *batch, size_t index, scntex_gltf_part survey) {
    static const char *const modes[] = {
        [SCNTEX_ALPHA_OPAQUE] = "opaque", [SCNTEX_ALPHA_MASK] = "mask", [SCNTEX_ALPHA_BLEND] = "blend"};
    const cli_job *job = batch->job;
    const scntex_mesh_part *part = job->mesh ? &job->mesh->parts[index] : &(scntex_mesh_part){0};
    const scntex_map *emission = cli_find_emission(job->all_maps, job->all_map_count);
    scntex_text_append(text, "{ maps = { ");
    if (emission && survey.emission_strength > 1 && !job->target.scale_emission &&
        !append_map(text, batch, index, emission, CLI_SCALED_EMISSION))
        survey.emission_strength = 1;
    for (const scntex_map *map = job->all_maps; map < job->all_maps + job->all_map_count; map++)
        append_map(text, batch, index, map, map->name);
    scntex_text_printf(text, "}, udim = %d, strength = %.9g, ", part->udim, survey.emission_strength);
    append_string(text, "slot", part->name);
    append_string(text, "label", part->label);
    append_string(text, "alpha", modes[survey.alpha]);
    scntex_text_append(text, "}, ");
}

static void append_channels(scntex_text *text, const scntex_look *look) {
    scntex_text_append(text, "set = { ");
    for (size_t i = 0; scntex_channel_describe(i); i++) {
        scntex_look_slot slot = scntex_look_slot_at(look, i);
        double value;
        if (slot.is_set && slot.info->width == 1 &&
            scntex_graph_is_constant(look->graph, *slot.fields, &value) && isfinite(value))
            scntex_text_printf(text, "%s = %.9g, ", slot.name, value);
        else if (scntex_look_gives(look, slot.first))
            append_flag(text, slot.name, true);
    }
    scntex_text_append(text, "}, ");
}

static void append_names(scntex_text *text, const cli_job *job) {
    const char *out = job->options->out;
    char resolved[SCNTEX_PATH_SIZE];
    scntex_text folder = {0}, place = {0}, frame = {0};
    scntex_text_printf(&folder, "%s%s", out, *scntex_path_name(out) ? "/" : "");
    scntex_text_printf(&place, "%s/", scntex_path_resolve(out, resolved) ? resolved : out);
    cli_append_frame_number(&frame, job);
    cli_file_name mesh_name = cli_changed_mesh_name(job);
    scntex_text model = cli_path_of(job, &mesh_name);
    text->failed |= !scntex_text_check(&folder, NULL) || !scntex_text_check(&place, NULL) ||
                    !scntex_text_check(&frame, NULL) || !scntex_text_check(&model, NULL);
    if (!text->failed) {
        append_string(text, "name", job->name.data);
        append_string(text, "folder", folder.data);
        append_string(text, "place", place.data);
        append_string(text, "frame", frame.data);
        if (job->mesh && job->target.mesh)
            append_string(text, "model", scntex_path_name(model.data));
    }
    scntex_text_free(&folder);
    scntex_text_free(&place);
    scntex_text_free(&frame);
    scntex_text_free(&model);
}

void cli_describe_bake(scntex_text *text, const cli_batch *batch, const scntex_gltf_part *parts) {
    const cli_job *job = batch->job;
    const scntex_look *look = job->script.look;
    scntex_bake_settings bake = cli_job_bake_settings(job, job->mesh, 0);
    scntex_text_printf(text, "{ side = %d, depth = %.9g, ", scntex_max(bake.width, bake.height),
                       look->depth / (job->mesh ? job->mesh->scale : 1));
    append_string(text, "engine", job->target.material);
    append_names(text, job);
    append_channels(text, look);
    append_flag(text, "flat", !job->mesh);
    append_flag(text, "displaced", job->options->displace);
    append_flag(text, "object_normals", job->mesh && bake.object_normals);
    // A model's UVs may lie outside the unit square.
    scntex_text_append(text, "repeats = { ");
    for (int axis = 0; axis < 2; axis++)
        scntex_text_append(text, job->mesh || scntex_look_tiles(look, axis) ? "true, " : "false, ");
    scntex_text_append(text, "}, parts = { ");
    for (size_t i = 0; i < cli_part_count(job); i++)
        append_part(text, batch, i, parts ? parts[i] : (scntex_gltf_part){.emission_strength = 1});
    scntex_text_append(text, "} }");
}
