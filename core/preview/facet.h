// A triangle as the CPU painter draws it into a block of samples, and the planes that it fills there.
#ifndef SCNTEX_PREVIEW_FACET_H
#define SCNTEX_PREVIEW_FACET_H

#include <scntex/cpu.h>

enum { SCNTEX_BLOCK_SIDE = SCNTEX_TILE_SIDE, SCNTEX_BLOCK_SIZE = SCNTEX_BLOCK_SIDE * SCNTEX_BLOCK_SIDE };

// What a vertex hands on to its samples, by the first of its numbers.
enum {
    SCNTEX_CARRIED_POSITION = 0, // at rest, as is the normal
    SCNTEX_CARRIED_NORMAL = 3,
    SCNTEX_CARRIED_UV = 6,
    SCNTEX_CARRIED_TANGENT = 8,
    SCNTEX_CARRIED_COUNT = 11,
};

// What is known of the surface at a sample, by the first of its planes; see shaders/preview/surface.frag.
enum {
    SCNTEX_PLANE_DISTANCE = 0, // along the view; negative on a back face, and 0 for a hole
    SCNTEX_PLANE_POSITION = 1,
    SCNTEX_PLANE_NORMAL = 4,
    SCNTEX_PLANE_TANGENT = 7, // and then the bitangent's sign
    SCNTEX_SHADED_PLANES = 11,
    SCNTEX_PLANE_UV = SCNTEX_SHADED_PLANES, // only the material and the depth test read the rest
    SCNTEX_PLANE_TRIANGLE = 13,
    SCNTEX_PLANE_DEPTH = 14,
    SCNTEX_SURFACE_PLANES = 15,
};

// A number that is linear in a sample's column and row in the tile.
typedef struct scntex_incline {
    float at_origin, across, up;
} scntex_incline;

typedef struct scntex_facet {
    int first_row, end_row; // in the block, as are the columns that it covers in each of them
    struct {
        int first, end;
    } spans[SCNTEX_BLOCK_SIDE];
    scntex_incline depth, nearness;               // the second is 1 over the distance
    scntex_incline carried[SCNTEX_CARRIED_COUNT]; // each times the nearness
    float side;                                   // 1 for a front face, and -1 for a back
    float triangle;
    float u_grows[3], uv_normal[3]; // the second is the first crossed with the way that v grows
} scntex_facet;

typedef struct scntex_surface_block {
    int x, y, width, height; // in the tile
    bool wrapped;            // the flat bake is shown through the UVs
    bool has_uv, has_tangents, has_triangles;
    float *planes; // SCNTEX_SURFACE_PLANES of SCNTEX_BLOCK_SIZE
} scntex_surface_block;

#endif
