// Where each corner of a mesh came from in its file, and what the file says there that a vertex has no room
// for. Origins follow the triangles through unwrapping and subdividing.
#ifndef SCNTEX_MESH_ORIGINS_H
#define SCNTEX_MESH_ORIGINS_H

#include "mesh/record_set.h"

#include <scntex/mesh.h>

#include <stdatomic.h>

#define SCNTEX_MAX_OTHER_UV_SETS 7

// A vertex of the file, in one of the places where it is drawn.
typedef struct scntex_source_point {
    uint32_t piece, vertex; // counted as they were given to scntex_mesh_assemble
} scntex_source_point;

typedef struct scntex_source_piece {
    char object[128]; // the name of its node or group, in UTF-8; may be empty
    bool has_colors;
} scntex_source_piece;

// Shared by a mesh and its copies, and never changed once they can see it.
typedef struct scntex_mesh_source {
    atomic_size_t holders;
    scntex_source_piece *pieces;
    scntex_source_point *points;
    size_t piece_count, point_count;
    float (*colors)[4];    // linear RGBA for each point; NULL if no piece has colours
    float (*other_uvs)[2]; // for each point, the sets that were not chosen, in the file's order
    size_t other_uv_count;
    void *document; // the whole file, from a reader whose format can be written back
    void (*release_document)(void *document);
    const char *why_flat; // set instead where such a file could be read but not kept
} scntex_mesh_source;

// A place on a triangle of the file. Points are in rising order, and those of weight 0 come last and are 0.
typedef struct scntex_blend {
    uint32_t points[3];
    float weights[3];
} scntex_blend;

typedef struct scntex_triangle_origin {
    uint32_t places[3]; // for each corner: a point, or the count of points plus the number of a blend
    uint32_t quad;      // the two halves of a quad have the same number; 0 for other triangles
} scntex_triangle_origin;

typedef struct scntex_mesh_origins {
    scntex_mesh_source *source; // NULL if the mesh is from no file, and then there is nothing else
    scntex_triangle_origin *triangles;
    scntex_record_set blends;
} scntex_mesh_origins;

// NULL for a mesh that is from no file.
const scntex_mesh_origins *scntex_mesh_origins_of(const scntex_mesh *mesh);
// NULL only for a mesh that a program has put together by itself.
scntex_mesh_origins *scntex_mesh_edit_origins(scntex_mesh *mesh);

// Gives empty origins an empty source.
bool scntex_origins_start(scntex_mesh_origins *origins, scntex_error *error);
bool scntex_origins_copy(scntex_mesh_origins *to, const scntex_mesh_origins *from, size_t triangle_count,
                         scntex_error *error);
void scntex_origins_release(scntex_mesh_origins *origins);

// The place that lies `along` the way between two places of one triangle; SCNTEX_NO_INDEX without memory.
uint32_t scntex_origins_between(scntex_mesh_origins *origins, uint32_t from, uint32_t to, float along,
                                scntex_error *error);

static inline uint32_t corner_place(const scntex_mesh_origins *origins, size_t corner) {
    return origins->triangles[corner / 3].places[corner % 3];
}

scntex_blend scntex_origins_blend(const scntex_mesh_origins *origins, uint32_t place);
uint32_t scntex_origins_piece(const scntex_mesh_origins *origins, size_t triangle);
// White where the file has no colour.
void scntex_origins_color(const scntex_mesh_origins *origins, uint32_t place, float color[4]);
void scntex_origins_other_uv(const scntex_mesh_origins *origins, uint32_t place, size_t set, float uv[2]);

#endif
