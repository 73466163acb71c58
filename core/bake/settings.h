// Everything that is asked of a bake: the one form that the core works on, and which is free to grow.
//
// A new option is a member here and, for C programs, a row in settings.c and a line in scntex/bake.h.
#ifndef SCNTEX_BAKE_SETTINGS_H
#define SCNTEX_BAKE_SETTINGS_H

#include "graph/named.h"

#include <scntex/bake.h>

// Members that scntex_bake_options also has mean what they do there, and zeros ask for the defaults.
typedef struct scntex_bake_settings {
    int width, height, depth;
    int samples;
    double time;
    uint32_t seed;
    bool tile[3]; // along each axis, besides the look's own
    const struct scntex_mesh *mesh;
    size_t part;
    bool object_normals;
    const scntex_map *maps;
    size_t map_count;
    scntex_backend backend;
    int threads;
    scntex_observer observer;
} scntex_bake_settings;

// The door for the public forms. `options` may be NULL.
bool scntex_bake_settings_init(scntex_bake_settings *settings, const scntex_bake_options *options,
                               const scntex_option *named, size_t named_count, scntex_error *error);

#endif
