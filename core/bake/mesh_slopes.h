// The slope of a solid relief on a mesh: the part of its gradient at right angles to the smooth normal.
#ifndef SCNTEX_BAKE_MESH_SLOPES_H
#define SCNTEX_BAKE_MESH_SLOPES_H

#include "bake/mesh_surface.h"

// Leaves the slopes in the patch's normal planes. The surface has a relief.
bool scntex_surface_measure_slopes(const scntex_surface *surface, scntex_patch *patch, scntex_error *error);

// The vector at right angles to the normal whose dot products with the steps are the rises; or `fallback`
// where the steps are in line. They should be of about unit length.
static inline lanes3 solve_slope(const lanes3 steps[2], const lanes rises[2], lanes3 normal,
                                 lanes3 fallback) {
    lanes3 first = lanes3_cross(steps[1], normal), second = lanes3_cross(normal, steps[0]);
    lanes volume = lanes3_dot(steps[0], first);
    lane_mask spread =
        volume * volume > 1e-6f * lanes3_dot(steps[0], steps[0]) * lanes3_dot(steps[1], steps[1]);
    lanes3 sum = lanes3_add(lanes3_scale(first, rises[0]), lanes3_scale(second, rises[1]));
    return lanes3_select(spread, lanes3_scale(sum, 1 / volume), fallback);
}

#endif
