// A model's buffers and textures in an OpenGL context.
#ifndef SCNTEX_PREVIEW_CARD_MODEL_H
#define SCNTEX_PREVIEW_CARD_MODEL_H

#include "gl/context.h"
#include "preview/model.h"

// Zeros are no model.
typedef struct scntex_card_model {
    uint64_t serial;
    GLuint vertex_array, buffers[2]; // of vertices and triangles
    GLsizei index_count;
    GLuint ancestors, ancestor_buffer; // or 0
    GLuint volume_probes, floor_probes;
} scntex_card_model;

// Costs nothing if it holds that model already. Leaves zeros on failure.
bool scntex_card_model_load(scntex_card_model *loaded, const scntex_model *model, scntex_error *error);
void scntex_card_model_release(scntex_card_model *loaded);

void scntex_card_model_draw(const scntex_card_model *loaded);

#endif
