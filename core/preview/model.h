// A mesh as the studio holds it: centred, one unit long and standing on the floor. That is world space.
#ifndef SCNTEX_PREVIEW_MODEL_H
#define SCNTEX_PREVIEW_MODEL_H

#include "preview/camera.h"

#include "gl/context.h"

#include <scntex/mesh.h>

// Zeros are no model.
typedef struct scntex_model {
    GLuint vertex_array, buffers[3]; // of vertices, triangles and tangents
    GLsizei index_count;
    GLuint ancestors, ancestor_buffer;  // for a subdivided mesh: the triangles of its original; else 0
    GLuint volume_probes, floor_probes; // see occlusion.h

    mat4 world_from_model;
    mat3 rotation; // of that
    float unit;    // the material's units in one of the world's
    float floor;
    float shadow_strength;
    bool displaced;
    scntex_framing framing;
} scntex_model;

// Both leave zeros on failure.
bool scntex_model_init(scntex_model *model, const scntex_mesh *mesh, scntex_error *error);
// An upright square that faces the camera, with UVs from 0 to 3.
bool scntex_model_init_sheet(scntex_model *model, scntex_error *error);
void scntex_model_release(scntex_model *model);

void scntex_model_draw(const scntex_model *model);

#endif
