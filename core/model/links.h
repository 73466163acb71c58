// The neighbours of each point of a net, and the ways to them along the surface.
#ifndef SCNTEX_MODEL_LINKS_H
#define SCNTEX_MODEL_LINKS_H

#include "mesh/buckets.h"
#include "model/net.h"

// A bucket of neighbours for each point. Release them whether or not this succeeds.
bool scntex_net_find_links(const scntex_net *net, scntex_buckets *links, const scntex_effort *effort,
                           scntex_error *error);

// A point's plane is that of its triangle.
static inline vec3 net_normal(const scntex_net *net, uint32_t point) {
    return shell_normal(net->shell, net->triangles[point]);
}

// From a point to its neighbour, unfolded into the plane of the first.
vec3 scntex_net_way(const scntex_net *net, uint32_t from, uint32_t to);
// The slope that best fits the values at a point's neighbours.
vec3 scntex_net_gradient(const scntex_net *net, const scntex_buckets *links, const float *at_points,
                         uint32_t point);

#endif
