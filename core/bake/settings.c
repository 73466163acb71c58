#include "bake/settings.h"

static bool read_tile(void *settings, const scntex_option *option, scntex_error *error) {
    return scntex_read_axes(option, ((scntex_bake_settings *)settings)->tile, error);
}

static const scntex_named_option named_options[] = {{"tile", read_tile}, {0}};

bool scntex_bake_settings_init(scntex_bake_settings *settings, const scntex_bake_options *options,
                               const scntex_option *named, size_t named_count, scntex_error *error) {
    static const scntex_bake_options defaults = {0};
    options = options ? options : &defaults;
    *settings = (scntex_bake_settings){
        .width = options->width,
        .height = options->height,
        .depth = options->depth,
        .samples = options->samples,
        .time = options->time,
        .seed = options->seed,
        .tile = {options->tile, options->tile, options->tile},
        .mesh = options->mesh,
        .part = options->part,
        .object_normals = options->object_normals,
        .maps = options->maps,
        .map_count = options->map_count,
        .backend = options->backend,
        .threads = options->threads,
        .observer = options->observer,
    };
    return scntex_read_named(named_options, settings, named, named_count, error);
}
