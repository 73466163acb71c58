// How much of the sky a model hides, from itself and from the floor. It does not depend on the lamps.
//
// A probe holds the mean over directions of (direction, 1) where the model is in the way, and of zero where
// it is not: the first two bands of its spherical harmonics.
#ifndef SCNTEX_PREVIEW_OCCLUSION_H
#define SCNTEX_PREVIEW_OCCLUSION_H

#include "preview/vectors.h"

#include <scntex/base.h>

// shaders/preview/studio.glsl addresses the probes by these.
#define SCNTEX_VOLUME_PROBES 32  // along each side of a cube round the origin
#define SCNTEX_VOLUME_REACH 0.6f // half its side
#define SCNTEX_FLOOR_PROBES 128  // along each side of a square, at REACH x t x |t| for t in (-1, 1)
#define SCNTEX_FLOOR_REACH 3.0f

// Triangles inside the unit cube round the origin.
typedef struct scntex_occluder {
    const float *positions;
    const uint32_t *indices;
    size_t triangle_count;
    float floor, radius;
} scntex_occluder;

typedef struct scntex_occlusion {
    float volume[SCNTEX_VOLUME_PROBES * SCNTEX_VOLUME_PROBES * SCNTEX_VOLUME_PROBES][4]; // all directions
    float floor[SCNTEX_FLOOR_PROBES * SCNTEX_FLOOR_PROBES][4]; // upward ones, weighted by the cosine
} scntex_occlusion;

// Release with free.
scntex_occlusion *scntex_occlusion_create(const scntex_occluder *occluder, scntex_error *error);

#endif
