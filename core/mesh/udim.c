#include "mesh/udim.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/buckets.h"
#include "mesh/original.h"
#include "mesh/split.h"
#include "mesh/topology.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_UDIM = 1001, COLUMNS = 10, ROWS = 100, TILE_COUNT = COLUMNS * ROWS, MAX_CUT_ROUNDS = 64 };

// Triangles across a border usually mean a repeating texture: a little overhang at a seam, or many repeats on
// a floor. Only a layout between those two is taken for UDIM.
#define MAX_OVERHANG 0.5
#define MAX_TILES_WITH_CROSSINGS 10

box3 scntex_tiles_reached(box3 uvs) {
    vec3 low = {floor(uvs.low.x + SCNTEX_TILE_SLACK), floor(uvs.low.y + SCNTEX_TILE_SLACK), 0};
    vec3 high = {floor(uvs.high.x - SCNTEX_TILE_SLACK), floor(uvs.high.y - SCNTEX_TILE_SLACK), 0};
    return (box3){low, vec3_max(low, high)};
}

box3 scntex_mesh_uv_bounds(const scntex_mesh *mesh, size_t first_triangle, size_t count) {
    box3 bounds = box3_empty();
    for (size_t c = first_triangle * 3; c < (first_triangle + count) * 3; c++)
        bounds =
            box3_include(bounds, (vec3){corner_vertex(mesh, c)->uv[0], corner_vertex(mesh, c)->uv[1], 0});
    return bounds;
}

static box3 tiles_of_triangle(const scntex_mesh *mesh, size_t triangle) {
    return scntex_tiles_reached(scntex_mesh_uv_bounds(mesh, triangle, 1));
}

static bool has_crossings(const scntex_mesh *mesh) {
    for (size_t t = 0; t < mesh->triangle_count; t++)
        if (box3_longest_side(tiles_of_triangle(mesh, t)) > 0)
            return true;
    return false;
}

static bool is_udim_layout(const scntex_mesh *mesh, box3 uvs, box3 tiles) {
    vec3 span = vec3_add(box3_size(tiles), (vec3){1, 1, 0});
    if (tiles.low.x < 0 || tiles.low.y < 0 || tiles.high.x >= COLUMNS || tiles.high.y >= ROWS ||
        span.x * span.y == 1)
        return false;
    return !has_crossings(mesh) ||
           (box3_longest_side(uvs) > 1 + MAX_OVERHANG && span.x * span.y <= MAX_TILES_WITH_CROSSINGS);
}

// How far along an edge it first crosses a border of one axis, rounded so that 1 less it is exact; or 0.
static float crossing(const scntex_mesh *mesh, size_t edge, int axis) {
    double from = corner_vertex(mesh, edge)->uv[axis], to = corner_vertex(mesh, next_corner(edge))->uv[axis];
    double border = floor(fmin(from, to) + SCNTEX_TILE_SLACK) + 1;
    if (fmax(from, to) - SCNTEX_TILE_SLACK < border)
        return 0;
    return (float)(round((border - from) / (to - from) * 0x1p23) * 0x1p-23);
}

// The other side of a UV seam is cut too, so that the surface stays closed.
static bool cut_once(scntex_mesh *mesh, int axis, const scntex_pace *pace, scntex_error *error) {
    uint32_t *points = scntex_mesh_weld(mesh, pace, error);
    uint32_t *opposite = points ? scntex_mesh_opposite_edges(mesh, points, pace, error) : NULL;
    float *cuts = opposite ? scntex_alloc(mesh->triangle_count * 3, sizeof *cuts, error) : NULL;
    for (size_t edge = 0; cuts && edge < mesh->triangle_count * 3; edge++) {
        if (cuts[edge] == 0)
            cuts[edge] = crossing(mesh, edge, axis);
        if (cuts[edge] > 0 && opposite[edge] != SCNTEX_NO_INDEX)
            cuts[opposite[edge]] = 1 - cuts[edge];
    }
    bool done = cuts && scntex_mesh_split_edges(mesh, cuts, pace, error);
    free(points);
    free(opposite);
    free(cuts);
    return done;
}

typedef struct division {
    const scntex_mesh *mesh;
    const scntex_mesh_part *slot; // being divided
    vec3 last_tile;
    scntex_mesh_part *parts;
    size_t count, capacity;
    uint32_t (*triangles)[3];
    scntex_triangle_origin *origins; // NULL if the mesh has none
    uint32_t *ancestors;             // NULL if it has no original
} division;

// A triangle with no area on the far border of the last tile belongs to that tile.
static void find_tile(const void *context, uint32_t item, size_t range[2]) {
    const division *job = context;
    vec3 tile = vec3_min(tiles_of_triangle(job->mesh, job->slot->first_triangle + item).low, job->last_tile);
    range[0] = range[1] = (size_t)(tile.x + COLUMNS * tile.y);
}

static bool add_part(division *into, scntex_mesh_part part, scntex_error *error) {
    if (into->count == SCNTEX_MAX_MESH_PARTS)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "the mesh needs more than %d sets of maps for its UDIM tiles",
                           SCNTEX_MAX_MESH_PARTS);
    if (!scntex_reserve(&into->parts, &into->capacity, into->count + 1, sizeof part, error))
        return false;
    into->parts[into->count++] = part;
    return true;
}

static bool divide_slot(division *into, const scntex_mesh_part *slot, scntex_error *error) {
    scntex_buckets by_tile;
    into->slot = slot;
    bool done = scntex_buckets_fill(&by_tile, TILE_COUNT, slot->triangle_count, find_tile, into, error);
    for (size_t i = 0; done && i < slot->triangle_count; i++) {
        size_t to = slot->first_triangle + i, from = slot->first_triangle + by_tile.items[i];
        memcpy(into->triangles[to], into->mesh->triangles[from], sizeof *into->triangles);
        if (into->ancestors)
            into->ancestors[to] = original_triangle(scntex_mesh_descent(into->mesh), from);
        if (into->origins)
            into->origins[to] = scntex_mesh_origins_of(into->mesh)->triangles[from];
    }
    for (int tile = 0; done && tile < TILE_COUNT; tile++) {
        scntex_mesh_part part = *slot;
        part.udim = FIRST_UDIM + tile;
        part.first_triangle += by_tile.starts[tile];
        part.triangle_count = by_tile.starts[tile + 1] - by_tile.starts[tile];
        done = part.triangle_count == 0 || add_part(into, part, error);
    }
    scntex_buckets_release(&by_tile);
    return done;
}

bool scntex_mesh_divide_by_udim(scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error) {
    box3 uvs = scntex_mesh_uv_bounds(mesh, 0, mesh->triangle_count), tiles = scntex_tiles_reached(uvs);
    if (!is_udim_layout(mesh, uvs, tiles))
        return true;
    for (int round = 0; round < MAX_CUT_ROUNDS && has_crossings(mesh); round++)
        if (!cut_once(mesh, round % 2, pace, error))
            return false;
    division into = {.mesh = mesh, .last_tile = tiles.high};
    into.triangles = scntex_alloc(mesh->triangle_count, sizeof *into.triangles, error);
    scntex_mesh_origins *origins = scntex_mesh_origins_of(mesh) ? scntex_mesh_edit_origins(mesh) : NULL;
    into.origins = origins ? scntex_alloc(mesh->triangle_count, sizeof *into.origins, error) : NULL;
    scntex_descent *descent = scntex_mesh_descent(mesh);
    bool has_original = descent && descent->original;
    into.ancestors = has_original ? scntex_alloc(mesh->triangle_count, sizeof *into.ancestors, error) : NULL;
    bool done = into.triangles && (into.origins || !origins) && (into.ancestors || !has_original);
    for (size_t p = 0; done && p < mesh->part_count; p++)
        done = divide_slot(&into, &mesh->parts[p], error);
    if (origins) {
        free(origins->triangles);
        origins->triangles = into.origins;
    }
    if (has_original) {
        free(descent->triangles);
        descent->triangles = into.ancestors;
    }
    scntex_mesh_replace_parts(mesh, into.parts, into.count);
    free(mesh->triangles);
    mesh->triangles = into.triangles;
    return done;
}
