// How much of the sky a model hides, from itself and from the floor. It does not depend on the lamps.
//
// A probe holds the mean over directions of (direction, 1) where the model is in the way, and of zero where
// it is not: the first two bands of its spherical harmonics.
#ifndef SCNTEX_PREVIEW_OCCLUSION_H
#define SCNTEX_PREVIEW_OCCLUSION_H

#include "preview/studio.h"

#include <scntex/base.h>

// Triangles inside the unit cube round the origin.
typedef struct scntex_occluder {
    const float *positions;
    const uint32_t *indices;
    size_t triangle_count;
    float floor, radius;
} scntex_occluder;

// Release with free.
scntex_probes *scntex_probes_create(const scntex_occluder *occluder, int threads, scntex_error *error);

#endif
