// Going straight on along a model's surface, over its edges and seams.
#ifndef SCNTEX_MODEL_WALK_H
#define SCNTEX_MODEL_WALK_H

#include "model/net.h"

typedef struct scntex_surface_walk {
    const scntex_shell *shell;
    size_t triangle;
    scntex_net_frame frame;
    vec3 duals[2];
    scntex_net_place place;
    vec3 heading; // a unit vector in the triangle's plane, for the caller to set
} scntex_surface_walk;

scntex_surface_walk scntex_walk_from(const scntex_net *net, uint32_t point);
// It stops early at an open edge, and then returns false.
bool scntex_walk_on(scntex_surface_walk *walk, double distance);
// Blends the values of the net's points around the walker.
float scntex_walk_read(const scntex_surface_walk *walk, const scntex_net *net, const float *at_points);

#endif
