// One picture, as both painters see it. It is made in tiles, so that memory does not grow with its size and
// slow work can be cancelled.
#ifndef SCNTEX_PREVIEW_SCENE_H
#define SCNTEX_PREVIEW_SCENE_H

#include "preview/model.h"
#include "preview/sampler.h"

typedef struct scntex_scene {
    scntex_view_settings settings;
    scntex_subject *subject;
    const scntex_model *model;
    uint8_t *pixels; // or NULL, to throw the picture away
    scntex_camera camera;
    double footprint; // of a sample, in the material's units

    const scntex_view_sampler *sampler; // the painter's, once it is prepared
    scntex_tile tile;
    int tile_index, tile_count;
    double painting_seconds; // once it is painted
} scntex_scene;

// Sets the camera and the samples, from the first four members.
void scntex_scene_aim(scntex_scene *scene);

// These are for the tile in hand.
void scntex_scene_project(const scntex_scene *scene, mat4 clip_from_model);
scntex_studio scntex_scene_studio(const scntex_scene *scene);
// Tells the observer how far the picture has come. False if it cancels.
bool scntex_scene_proceed(const scntex_scene *scene, scntex_error *error);

static inline bool scntex_scene_needs_tangents(const scntex_scene *scene) {
    return scene->sampler->wrapped || scene->sampler->layers.needs_tangents;
}

// Through a translucent model its nearest back face shows, and through that the backdrop.
static inline bool scntex_scene_blends(const scntex_scene *scene) {
    return scene->sampler->layers.translucent && scene->settings.lit;
}

// A tile's samples, bottom row first: red, green and blue from the lowest byte up. Those on its border have
// no neighbours to take slopes from, and are thrown away.
typedef struct scntex_painted_tile {
    const uint32_t *colors;
    size_t stride;
} scntex_painted_tile;

typedef bool scntex_tile_painting(void *painter, const scntex_scene *scene, scntex_painted_tile *painted,
                                  scntex_error *error);

// Sizes the tiles for a painter that takes so many bytes for each sample.
void scntex_scene_divide(scntex_scene *scene, size_t sample_bytes, bool on_card);
bool scntex_scene_paint(scntex_scene *scene, scntex_tile_painting *paint, void *painter, scntex_error *error);

#endif
