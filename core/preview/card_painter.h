// The passes that make each tile of a picture in OpenGL: backdrop, surface points, material, relief and
// shading.
#ifndef SCNTEX_PREVIEW_CARD_PAINTER_H
#define SCNTEX_PREVIEW_CARD_PAINTER_H

#include "gl/image.h"
#include "preview/card_model.h"
#include "preview/scene.h"

enum { SCNTEX_PAINTER_SHADERS = 3, SCNTEX_PAINTER_IMAGES = 8 };

// Start from zeros but for `gl`.
typedef struct scntex_card_painter {
    scntex_gl *gl;
    scntex_view_sampler sampler;
    scntex_card_model model;
    GLuint shaders[SCNTEX_PAINTER_SHADERS];
    GLuint shading; // made for the picture's channels
    scntex_gl_image images[SCNTEX_PAINTER_IMAGES];
    scntex_gl_image *layers; // one for each of the sampler's
    size_t layer_count, layer_capacity;
    uint32_t *colors; // of one tile
    size_t color_capacity;
    bool is_blameless; // for its last failure, which any painter would have met
} scntex_card_painter;

// For a scene that has been aimed. From its first new shader on, it reads neither the subject nor the model's
// arrays.
bool scntex_card_painter_paint(scntex_card_painter *painter, scntex_scene *scene, scntex_error *error);
// Frees all that it has in the context, which must be current, and leaves it as new.
void scntex_card_painter_release(scntex_card_painter *painter);

#endif
