// What shading needs to know of the studio, for one tile: the uniforms of studio.glsl and paper.glsl.
#ifndef SCNTEX_PREVIEW_STUDIO_H
#define SCNTEX_PREVIEW_STUDIO_H

#include <stdint.h>

// shaders/preview/studio.glsl addresses the probes by these.
#define SCNTEX_VOLUME_PROBES 32  // along each side of a cube round the origin
#define SCNTEX_VOLUME_REACH 0.6f // half its side
#define SCNTEX_FLOOR_PROBES 128  // along each side of a square, at REACH x t x |t| for t in (-1, 1)
#define SCNTEX_FLOOR_REACH 3.0f

// See occlusion.h. From the lowest byte up, a probe is 128 + 510 x each part of its direction, then 255 x
// its last number.
typedef struct scntex_probes {
    uint32_t volume[SCNTEX_VOLUME_PROBES * SCNTEX_VOLUME_PROBES * SCNTEX_VOLUME_PROBES]; // all directions
    uint32_t floor[SCNTEX_FLOOR_PROBES * SCNTEX_FLOOR_PROBES]; // upward ones, weighted by the cosine
} scntex_probes;

// Matrices are by columns.
typedef struct scntex_studio {
    float eye[3];
    float ray_from_pixel[3][3], rig_from_world[3][3], world_from_model[3][3];
    float floor_level, shadow_strength, pool_radius;
} scntex_studio;

#endif
