// Lit pictures of a material on a model. They need no display, and OpenGL 3.3 only to be made by it.
//
// A previewer may own a GL context: create, use and destroy it on one thread.
#ifndef SCNTEX_PREVIEW_H
#define SCNTEX_PREVIEW_H

#include "mesh.h"

#define SCNTEX_MAX_PREVIEW_SIDE 16384
#define SCNTEX_MAX_PREVIEW_SAMPLES 8

typedef enum scntex_preview_evaluator {
    SCNTEX_PREVIEW_AUTO, // GL, unless it is a software renderer; the CPU, with a warning, where GL fails
    SCNTEX_PREVIEW_CPU,
    SCNTEX_PREVIEW_GL,
} scntex_preview_evaluator;

typedef struct scntex_preview_options {
    scntex_preview_evaluator evaluator;
    int threads; // 0 for all cores
} scntex_preview_options;

// What a picture shows. A channel alone is unlit, and has the values of its 8-bit map.
typedef enum scntex_preview_channel {
    SCNTEX_PREVIEW_LIT,
    SCNTEX_PREVIEW_COLOR, // or a lone field
    SCNTEX_PREVIEW_ROUGHNESS,
    SCNTEX_PREVIEW_METALLIC,
    SCNTEX_PREVIEW_NORMAL, // in model space
    SCNTEX_PREVIEW_HEIGHT,
    SCNTEX_PREVIEW_AO,
    SCNTEX_PREVIEW_EMISSION,
    SCNTEX_PREVIEW_OPACITY,
    SCNTEX_PREVIEW_CHANNEL_COUNT
} scntex_preview_channel;

// With only a size given: the whole model, lit and anti-aliased, from an angle that suits it.
typedef struct scntex_view {
    int width, height;
    int samples; // along each side of a pixel; 0 to suit the size
    scntex_preview_channel channel;
    bool flat; // the flat bake repeated 3 x 3, in place of the model

    double yaw, pitch; // radians that the camera has moved rightwards and upwards round the model
    double zoom;       // each 1 doubles the magnification
    double pan[2];     // how far right and up to look, in shorter sides of the unzoomed picture
    double light;      // radians that the lamps are turned round the vertical; they follow the camera's yaw

    double time;
    uint32_t seed;
    scntex_observer observer; // hears of progress and warnings, and may cancel
} scntex_view;

typedef struct scntex_preview scntex_preview;

// `options` may be NULL.
SCNTEX_API scntex_preview *scntex_preview_create(const scntex_preview_options *options, scntex_error *error);
SCNTEX_API void scntex_preview_destroy(scntex_preview *preview); // accepts NULL

// The material is copied, but its graph and bumps must live until another is set.
SCNTEX_API void scntex_preview_set_material(scntex_preview *preview, const scntex_material *material);
// The same for a look, which must live, unchanged, until another is set.
SCNTEX_API void scntex_preview_set_look(scntex_preview *preview, const scntex_look *look);

// Copies the model, which is a sphere until one is set. The camera frames it whatever its size. On failure
// the last model stays.
SCNTEX_API bool scntex_preview_set_mesh(scntex_preview *preview, const scntex_mesh *mesh,
                                        scntex_error *error);

// Writes width x height pixels of sRGB red, green and blue, top row first.
SCNTEX_API bool scntex_preview_render(scntex_preview *preview, const scntex_view *view, uint8_t *pixels,
                                      scntex_error *error);

// The same, with the options that scntex_view has no member for:
//
//     "channel"  "lit", or the name of any channel or output; it replaces the view's
//     "sheet"    a height, if the model lies where a flat bake does: from (0, 0) to (1, height) at z = 0. The
//                material then tiles and is filtered as in a bake of those proportions. 0 for any other model
//     "draft"    1 to let filters and the model's fields be rough, unless they are already known in full
SCNTEX_API bool scntex_preview_render_with(scntex_preview *preview, const scntex_view *view,
                                           const scntex_option *named, size_t named_count, uint8_t *pixels,
                                           scntex_error *error);

// What is worth showing of a look, which may be NULL: each scntex_preview_channel, then the other channels
// that it sets, then its outputs. NULL past the last.
SCNTEX_API const char *scntex_preview_channel_name(const scntex_look *look, size_t index);

#endif
