// The passes that make one tile of a picture: backdrop, surface points, material, relief and shading.
#ifndef SCNTEX_PREVIEW_PAINTER_H
#define SCNTEX_PREVIEW_PAINTER_H

#include "preview/model.h"
#include "preview/sampler.h"

enum { SCNTEX_PAINTER_SHADERS = 3, SCNTEX_PAINTER_IMAGES = 8 };
// What those images take for each sample: six of four floats, the picture and the depth.
enum { SCNTEX_PAINTER_SAMPLE_BYTES = 6 * 16 + 4 + 4 };

// Start from zeros but for `gl`.
typedef struct scntex_painter {
    scntex_gl *gl;
    GLuint shaders[SCNTEX_PAINTER_SHADERS];
    GLuint shading; // made for the picture's channels
    scntex_gl_image images[SCNTEX_PAINTER_IMAGES];
} scntex_painter;

typedef struct scntex_scene {
    const scntex_view_settings *settings;
    const scntex_model *model;
    scntex_view_sampler *sampler; // prepared
    scntex_camera camera;
    scntex_tile tile;
    double progress;
} scntex_scene;

// Call it before the first tile of each picture.
bool scntex_painter_prepare(scntex_painter *painter, const scntex_scene *scene, scntex_error *error);
// Writes the tile's samples as RGBA, bottom row first. Those on its border have no neighbours to take slopes
// from, and are to be thrown away.
bool scntex_painter_paint(scntex_painter *painter, const scntex_scene *scene, uint8_t *samples,
                          scntex_error *error);
void scntex_painter_release(scntex_painter *painter);

#endif
