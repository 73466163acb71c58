// A mesh as the studio holds it: centred, one unit long and standing on the floor. That is world space.
#ifndef SCNTEX_PREVIEW_MODEL_H
#define SCNTEX_PREVIEW_MODEL_H

#include "preview/camera.h"
#include "preview/facet.h"
#include "preview/studio.h"

#include <scntex/mesh.h>

typedef struct scntex_model_vertex {
    float position[3];
    float carried[SCNTEX_CARRIED_COUNT];
} scntex_model_vertex;

// Zeros are no model.
typedef struct scntex_model {
    scntex_model_vertex *vertices;
    uint32_t (*triangles)[3];
    size_t vertex_count, triangle_count;
    float *ancestors; // for a subdivided mesh, the triangle of its original that each lies in; else NULL
    scntex_probes *probes;
    uint64_t serial; // tells it from a previewer's other models, past and present

    mat4 world_from_model;
    mat3 rotation; // of that
    float unit;    // the material's units in one of the world's
    float floor;
    float shadow_strength;
    bool displaced;
    scntex_framing framing;
} scntex_model;

// Both leave zeros on failure.
bool scntex_model_init(scntex_model *model, const scntex_mesh *mesh, int threads, scntex_error *error);
// An upright square that faces the camera, with UVs from 0 to 3.
bool scntex_model_init_sheet(scntex_model *model, scntex_error *error);
void scntex_model_release(scntex_model *model);

// The unit direction in which u grows over a triangle at rest, and its side from which v grows anticlockwise
// of that. Both are zero where the UVs give no direction.
void scntex_model_uv_frame(const scntex_model *model, size_t triangle, vec3 u_grows, vec3 uv_normal);

#endif
