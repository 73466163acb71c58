// Cutting polygons into triangles.
#ifndef SCNTEX_MESH_POLYGON_H
#define SCNTEX_MESH_POLYGON_H

#include "mesh/vec3.h"

#include <scntex/base.h>

// Clips one ear at a time, so that n corners always give n - 2 triangles, which cover a concave polygon
// exactly. Start from {0}; one clipper serves for many polygons.
typedef struct scntex_ear_clipper {
    struct scntex_ring_corner *ring;
    size_t capacity;
    uint32_t current, remaining;
    uint32_t first_reflex; // heads a list of the corners that began reflex; only they can spoil an ear
} scntex_ear_clipper;

// Corner k is at positions[corners[k]]; there are at least three.
bool scntex_ear_clipper_start(scntex_ear_clipper *clipper, const float (*positions)[3],
                              const uint32_t *corners, uint32_t count, scntex_error *error);
// Gives the next triangle as three values of k; false when there is none left.
bool scntex_ear_clipper_next(scntex_ear_clipper *clipper, uint32_t triangle[3]);
void scntex_ear_clipper_release(scntex_ear_clipper *clipper);

#endif
