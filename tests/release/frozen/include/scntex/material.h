// A material: which fields of a graph are which maps. Plain data that owns nothing.
#ifndef SCNTEX_MATERIAL_H
#define SCNTEX_MATERIAL_H

#include "graph.h"

// The surface's slope gains weight x the gradient of field. The weight is not differentiated, so a mask
// that fades a pass out leaves no ridge of its own.
typedef struct scntex_bump {
    scntex_node field;  // relief in units
    scntex_node weight; // SCNTEX_NO_NODE for 1
} scntex_bump;

// A channel that is not set is SCNTEX_NO_NODE. Colours are linear.
typedef struct scntex_material {
    const scntex_graph *graph;
    scntex_node color[3], roughness, metallic, ao, emission[3], opacity;
    scntex_node height; // 0 to 1; tilts the normal like a bump of height x depth
    double depth;       // the units that height spans
    const scntex_bump *bumps;
    size_t bump_count;
    bool tile;
    scntex_node field[3]; // a lone field in place of all the above: a scalar in field[0], or a vector
} scntex_material;

#endif
